//! The dBASE table of a shapefile: a row of fixed-width text for each shape.

use std::cmp::Ordering;
use std::ops::Range;

use super::bytes::Bytes;
use super::cells::{self, unpadded, unpadded_number};
use super::code_page::CodePage;
use crate::properties::FieldType;
use crate::read::quoted;
use crate::{Properties, ReadError, ReadOptions};

/// The length of the header, and of the description of a field.
const BLOCK: usize = 32;

/// The letters of the types that later databases added, whose cells are no text or point elsewhere.
const BINARY: &[u8] = b"0+@BGIMOPQTWY";

/// The least whole number from which on doubles leave gaps.
const BEYOND_DOUBLES: u64 = 1 << f64::MANTISSA_DIGITS;

pub(super) struct Attributes<'a> {
    /// As many as the header counts and the file holds.
    rows: Vec<&'a [u8]>,
    columns: Vec<Column>,
    code_page: CodePage,
    /// The cells so far that are not valid in the code page.
    malformed: usize,
    notes: Vec<String>,
}

/// A field as the header describes it.
struct Field<'a> {
    name: &'a [u8],
    letter: u8,
    decimals: u8,
    bytes: Range<usize>,
}

/// A field that is read.
struct Column {
    index: u32,
    field_type: FieldType,
    bytes: Range<usize>,
}

impl<'a> Attributes<'a> {
    /// Reads the header of a table, and adds its columns.
    pub(super) fn new(
        table: &'a [u8],
        code_page: Option<&[u8]>,
        options: &ReadOptions,
        properties: &mut Properties,
    ) -> Result<Self, ReadError> {
        let header = Bytes(table).take(BLOCK)?;
        let mut sizes = Bytes(&header[4..]);
        let (count, start, width) = (sizes.integer()?, sizes.short()?, sizes.short()?.max(1));
        let mut body = Bytes(table);
        let fields = fields(&body.take(start.max(BLOCK))?[BLOCK..], width)?;
        let (binary, fields): (Vec<_>, Vec<_>) =
            fields.into_iter().partition(|field| BINARY.contains(&field.letter));
        let rows = Vec::from_iter(body.0.chunks_exact(width).take(count));

        let mut notes = Vec::new();
        let cells = rows
            .iter()
            .filter(|row| !row.is_ascii())
            .flat_map(|row| fields.iter().map(|field| unpadded(&row[field.bytes.clone()])));
        let texts = fields.iter().map(|field| field.name).chain(cells);
        let label = options.encoding.as_deref();
        let code_page = CodePage::choose(label, code_page, header[29], texts, &mut notes)?;

        notes.extend(binary.iter().map(|field| {
            let name = quoted(&code_page.decode(field.name).0);
            format!("the attribute {name} is a memo or binary, and was dropped")
        }));
        let column = |field: Field| {
            let field_type = field.field_type(&rows);
            let index = properties.declare_column(&code_page.decode(field.name).0, field_type);
            Column { index, field_type, bytes: field.bytes }
        };
        let columns = fields.into_iter().map(column).collect();
        Ok(Self { rows, columns, code_page, malformed: 0, notes })
    }

    pub(super) fn is_deleted(&self, row: usize) -> bool {
        self.rows.get(row).is_some_and(|row| row[0] == b'*')
    }

    /// Adds the cells of a row, if the table has it.
    pub(super) fn read(&mut self, row: usize, properties: &mut Properties) {
        let Some(cells) = self.rows.get(row) else { return };
        for Column { index, field_type, bytes } in &self.columns {
            let cell = match field_type {
                FieldType::Text => unpadded(&cells[bytes.clone()]),
                _ => unpadded_number(&cells[bytes.clone()]),
            };
            let (text, is_malformed) = self.code_page.decode(cell);
            self.malformed += usize::from(is_malformed);
            let (class, text) = cells::value(*field_type, &text);
            properties.push(row, *index, class, &text);
        }
    }

    /// What was assumed or lost in reading the rows for so many shapes.
    pub(super) fn into_notes(mut self, shapes: usize) -> Vec<String> {
        let counts = format!("the .dbf file has {} rows for {shapes} shapes", self.rows.len());
        self.notes.extend(match self.rows.len().cmp(&shapes) {
            Ordering::Less => Some(format!("{counts}, so the last shapes have no attributes")),
            Ordering::Equal => None,
            Ordering::Greater => Some(format!("{counts}, so its last rows were dropped")),
        });
        if self.malformed > 0 {
            let cause = "attributes have bytes that their encoding lacks, which became U+FFFD";
            self.notes.push(format!("{cause} ({} in all)", self.malformed));
        }
        self.notes
    }
}

/// The fields of rows of some width, from their descriptions.
fn fields(descriptions: &[u8], width: usize) -> Result<Vec<Field<'_>>, ReadError> {
    let blocks = descriptions.as_chunks::<BLOCK>().0.iter().take_while(|block| block[0] != b'\r');
    // Clipper keeps the high byte of the width of a text in place of the decimals.
    let long_width = |block: &[u8; BLOCK]| {
        usize::from(u16::from_le_bytes([block[16], if block[11] == b'C' { block[17] } else { 0 }]))
    };
    // A row starts with the mark of deletion.
    let (mut fields, mut end) = (Vec::new(), 1);
    let is_long = end + blocks.clone().map(long_width).sum::<usize>() == width;
    for block in blocks {
        let bytes = end..end + if is_long { long_width(block) } else { block[16].into() };
        end = bytes.end;
        // A field of no width holds nothing, and must not cost a cell in each row.
        if !bytes.is_empty() {
            let name = unpadded(&block[..11]);
            fields.push(Field { name, letter: block[11], decimals: block[17], bytes });
        }
    }
    if end > width {
        return Err(ReadError::new("its fields are wider than its rows"));
    }
    Ok(fields)
}

impl Field<'_> {
    /// The type that GDAL gives it, unless that would round integers of 64 bits.
    fn field_type(&self, rows: &[&[u8]]) -> FieldType {
        match (self.letter, self.decimals, self.bytes.len()) {
            (b'N' | b'F', 0, ..10) => FieldType::Integer,
            (b'N' | b'F', 0, width) if width < 19 || self.has_long_integer(rows) => FieldType::Long,
            (b'N' | b'F', ..) => FieldType::Real,
            (b'L', ..) => FieldType::Boolean,
            (b'D', ..) => FieldType::Date,
            _ => FieldType::Text,
        }
    }

    fn has_long_integer(&self, rows: &[&[u8]]) -> bool {
        let integer = |row: &&[u8]| {
            str::from_utf8(unpadded_number(&row[self.bytes.clone()])).ok()?.parse::<i128>().ok()
        };
        rows.iter().filter_map(integer).any(|value| value.unsigned_abs() > BEYOND_DOUBLES.into())
    }
}
