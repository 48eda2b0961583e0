//! The properties as a table of dBASE III, in UTF-8.

use std::borrow::Cow;
use std::io;

use super::{ADVICE, allocate, names, refusal};
use crate::Value;
use crate::properties::FieldType;
use crate::write::schema::{self, Field, Typed};
use crate::write::{Document, Format, losses};

const MAX_FIELDS: usize = 255;
const MAX_TEXT: usize = 254;

/// The length of the header, and of the description of a field.
const BLOCK: usize = 32;

/// The version, and the date of the last change. That is fixed, so that equal tables are equal files.
const START: [u8; 4] = [3, 80, 1, 1];

/// The widest fields that GDAL takes for integers of 32 and of 64 bits.
const INTEGER_WIDTH: usize = 9;
const LONG_WIDTH: usize = 18;

/// The usual size of a field of reals. It has room for the shortest decimal of any double.
const REAL_WIDTH: usize = 24;
const REAL_DECIMALS: u8 = 15;

/// How a field is stored.
struct Layout {
    letter: u8,
    width: usize,
    decimals: u8,
}

pub(super) fn write(document: &Document, notes: &mut Vec<String>) -> io::Result<Vec<u8>> {
    let mut document = losses::with_id_column(document, Format::Shapefile).into_owned();
    // Many programs refuse a table without a field.
    if document.columns.is_empty() {
        document = document.property("FID", |position| Some(Value::Index(position)));
    }
    let count = document.shapes.len();
    if document.columns.len() > MAX_FIELDS {
        let found = document.columns.len();
        return Err(refusal(&format!(
            "a shapefile has up to {MAX_FIELDS} fields, and not {found}"
        )));
    }
    let fields = schema::fields(&document, notes);
    let names = names::shortened(&Vec::from_iter(fields.iter().map(|field| field.name)), notes);
    let layouts = Vec::from_iter(fields.iter().map(|field| Layout::of(field, count, notes)));

    let start = BLOCK * (1 + fields.len()) + 1;
    let width = 1 + layouts.iter().map(|layout| layout.width).sum::<usize>();
    let mut table = allocate("dbf", count.saturating_mul(width).saturating_add(start + 1))?;
    table.extend(START);
    table.extend((count as u32).to_le_bytes());
    table.extend([start, width].into_iter().flat_map(|length| (length as u16).to_le_bytes()));
    table.resize(BLOCK, 0);
    for (name, layout) in names.iter().zip(&layouts) {
        let mut block = [0; BLOCK];
        block[..name.len()].copy_from_slice(name.as_bytes());
        (block[11], block[16], block[17]) = (layout.letter, layout.width as u8, layout.decimals);
        table.extend(block);
    }
    table.push(b'\r');
    for position in 0..count {
        // The row is not deleted.
        table.push(b' ');
        for (field, layout) in fields.iter().zip(&layouts) {
            layout.push(field.get(position), &mut table);
        }
    }
    table.push(0x1a);
    Ok(table)
}

impl Layout {
    /// The layout for a field with so many values. Notes what it cannot keep.
    fn of(field: &Field, count: usize, notes: &mut Vec<String>) -> Self {
        let values = || (0..count).map(|position| field.get(position));
        let widest = || values().map(|value| spelt(value).len()).max().unwrap_or(0);
        let mut note = |what: &str| notes.push(format!("the property {:?} {what}", field.name));
        let (letter, width, decimals) = match field.field_type {
            FieldType::Boolean => (b'L', 1, 0),
            FieldType::Date => (b'D', 8, 0),
            FieldType::Real => (b'N', REAL_WIDTH, REAL_DECIMALS),
            FieldType::Integer | FieldType::Long => {
                let (usual, wider) = match field.field_type {
                    FieldType::Integer => (INTEGER_WIDTH, "integers of 64 bits"),
                    _ => (LONG_WIDTH, "reals, and round them"),
                };
                let width = widest().max(usual);
                if width > usual {
                    note(&format!("has numbers so long that other programs take them for {wider}"));
                }
                (b'N', width, 0)
            }
            other => {
                if other != FieldType::Text {
                    note(&format!("has a type that a shapefile lacks, and became text; {ADVICE}"));
                }
                let width = widest();
                if width > MAX_TEXT {
                    note(&format!("was cut to {MAX_TEXT} bytes; {ADVICE}"));
                }
                if values().any(|value| matches!(value, Typed::Text(text) if is_fragile(&text))) {
                    note("has empty text, outer spaces or a NUL, which a shapefile loses");
                }
                (b'C', width.clamp(1, MAX_TEXT), 0)
            }
        };
        Self { letter, width, decimals }
    }

    /// Adds a cell. Numbers stand at its right end, and a null is blank.
    fn push(&self, value: Typed, table: &mut Vec<u8>) {
        let text = match (self.letter, value) {
            (b'D', Typed::Text(date)) => date.replace('-', "").into(),
            (b'D', Typed::Null) => "00000000".into(),
            (b'L', Typed::Null) => "?".into(),
            (_, value) => spelt(value),
        };
        let text = &text[..text.floor_char_boundary(self.width)];
        let end = table.len() + self.width;
        if self.letter == b'N' {
            table.resize(end - text.len(), b' ');
        }
        table.extend(text.as_bytes());
        table.resize(end, b' ');
    }
}

fn spelt(value: Typed<'_>) -> Cow<'_, str> {
    match value {
        Typed::Null => "".into(),
        Typed::Boolean(value) => if value { "T" } else { "F" }.into(),
        Typed::Integer(integer) => integer.to_string().into(),
        Typed::Real(real) => zmij::Buffer::new().format(real).to_owned().into(),
        Typed::Text(text) => text,
    }
}

/// Whether a reader cannot tell some of a text from the padding of its cell.
fn is_fragile(text: &str) -> bool {
    text.is_empty() || text.trim_ascii() != text || text.contains('\0')
}
