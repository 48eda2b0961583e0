//! The dBASE table of a shapefile: a row of fixed-width text for each shape.

use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::bytes::Bytes;
use crate::properties::{Class, is_json_number};
use crate::read::encoding::by_label;
use crate::{Properties, ReadError, ReadOptions, Setting};

/// The length of the header, and of the description of a field.
const BLOCK: usize = 32;

/// The code pages that the header's language byte can name, as far as they can be decoded.
const LANGUAGES: [(&[u8], &str); 12] = [
    (&[0x13, 0x7b], "shift_jis"),
    (&[0x4d, 0x7a], "gbk"),
    (&[0x4e, 0x79], "euc-kr"),
    (&[0x4f, 0x78], "big5"),
    (&[0x50, 0x7c], "windows-874"),
    (&[0x26, 0x65], "ibm866"),
    (&[0x7d], "windows-1255"),
    (&[0x7e], "windows-1256"),
    (&[0xc8], "windows-1250"),
    (&[0xc9], "windows-1251"),
    (&[0xca], "windows-1254"),
    (&[0xcb], "windows-1253"),
];

pub(super) struct Attributes<'a> {
    rows: Vec<&'a [u8]>,
    fields: Vec<Field>,
    encoding: &'static Encoding,
    /// Says that the encoding is a guess.
    pub(super) note: Option<String>,
}

struct Field {
    column: u32,
    letter: u8,
    bytes: Range<usize>,
}

impl<'a> Attributes<'a> {
    /// Reads the header of a table for `count` shapes, and adds its columns.
    pub(super) fn new(
        table: &'a [u8],
        count: usize,
        code_page: Option<&[u8]>,
        options: &ReadOptions,
        properties: &mut Properties,
    ) -> Result<Self, ReadError> {
        let header = Bytes(table).take(BLOCK)?;
        let mut sizes = Bytes(&header[4..]);
        let (found, start, width) = (sizes.integer()?, sizes.short()?, sizes.short()?);
        if found != count {
            return Err(ReadError::new(format!("it has {found} rows for {count} shapes")));
        }
        let mut body = Bytes(table);
        let blocks = body.take(start.max(BLOCK))?[BLOCK..].as_chunks::<BLOCK>().0;
        let rows = (0..count).map(|_| body.take(width.max(1))).collect::<Result<Vec<_>, _>>()?;

        let declared = match (&options.encoding, code_page.map(String::from_utf8_lossy)) {
            (Some(label), _) => Some(by_label(label)?),
            (_, Some(page)) if !page.trim().is_empty() => Some(by_code_page(&page)?),
            _ => by_language(header[29]),
        };
        let is_utf8 = || rows.iter().all(|row| str::from_utf8(row).is_ok());
        let known = declared.or_else(|| is_utf8().then_some(UTF_8));
        let guess = "the attributes are not UTF-8, and were read as Windows-1252";
        let (encoding, note) =
            (known.unwrap_or(WINDOWS_1252), known.is_none().then(|| guess.into()));

        // A row starts with the mark of deletion.
        let (mut fields, mut end) = (Vec::new(), 1);
        for block in blocks.iter().take_while(|block| block[0] != b'\r') {
            let name = block[..11].split(|&byte| byte == 0).next().unwrap_or_default();
            let column = properties.add_column(encoding.decode_without_bom_handling(name).0.trim());
            let bytes = end..end + usize::from(block[16]);
            end = bytes.end;
            fields.push(Field { column, letter: block[11], bytes });
        }
        if end > width.max(1) {
            return Err(ReadError::new("its fields are wider than its rows"));
        }
        Ok(Self { rows, fields, encoding, note })
    }

    pub(super) fn is_deleted(&self, row: usize) -> bool {
        self.rows[row][0] == b'*'
    }

    pub(super) fn read(&self, row: usize, properties: &mut Properties) {
        for Field { column, letter, bytes } in &self.fields {
            let text = self.encoding.decode_without_bom_handling(&self.rows[row][bytes.clone()]).0;
            let text = text.trim_matches([' ', '\0']);
            let (class, text) = match (letter, text.as_bytes()) {
                (_, []) | (b'N' | b'F', [b'*', ..]) | (b'L', b"?") | (b'D', b"00000000") => {
                    (Class::Null, "")
                }
                (b'N' | b'F', _) if is_json_number(text) => (Class::Json, without_padding(text)),
                (b'L', b"T" | b"t" | b"Y" | b"y") => (Class::Json, "true"),
                (b'L', b"F" | b"f" | b"N" | b"n") => (Class::Json, "false"),
                (b'D', digits) if digits.len() == 8 && digits.is_ascii() => {
                    (Class::Text, &*[&text[..4], &text[4..6], &text[6..]].join("-"))
                }
                _ => (Class::Text, text),
            };
            properties.push(row, *column, class, text);
        }
    }
}

/// A number without the zeros that fill its field. A real keeps one decimal.
fn without_padding(number: &str) -> &str {
    match number.find('.') {
        Some(point) if !number.contains(['e', 'E']) => {
            &number[..number.trim_end_matches('0').len().max(point + 2)]
        }
        _ => number,
    }
}

fn by_language(byte: u8) -> Option<&'static Encoding> {
    by_label(LANGUAGES.iter().find(|(bytes, _)| bytes.contains(&byte))?.1).ok()
}

/// The encoding that a `.cpg` file names, by a label or by the number that Windows gives it.
fn by_code_page(page: &str) -> Result<&'static Encoding, ReadError> {
    let page = page.trim_start_matches('\u{feff}').trim();
    let label = match page.trim_start_matches(|c: char| !c.is_ascii_digit()) {
        "65001" => "utf-8",
        "932" => "shift_jis",
        "936" => "gbk",
        "949" => "euc-kr",
        "950" => "big5",
        "866" => "ibm866",
        number => &match number.strip_prefix("8859") {
            Some(part) => format!("iso-8859-{}", part.trim_start_matches(['-', '_'])),
            None => format!("windows-{number}"),
        },
    };
    by_label(label).or_else(|_| by_label(page)).map_err(|error| error.settled_by(Setting::Encoding))
}
