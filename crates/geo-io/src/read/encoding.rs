//! From bytes to text whose lines end in a line feed.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::quoted;
use crate::{ReadError, Setting};

/// The first bytes of files that are often mistaken for readable ones.
const SIGNATURES: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", ZIP),
    (b"\xd0\xcf\x11\xe0", "a workbook; save it as CSV"),
    (b"\x1f\x8b", GZIP),
    (b"\x28\xb5\x2f\xfd", "compressed with Zstandard; unpack it"),
    (b"\xfd7zXZ\0", "compressed with xz; unpack it"),
    (b"7z\xbc\xaf", "a 7-Zip archive; unpack it"),
    (b"SQLite format 3", "a GeoPackage or another database; export it as GeoJSON"),
    (b"PAR1", "in Parquet; export it as GeoJSON or CSV"),
    (b"\xff\xfe\0\0", "in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "in UTF-32; save it as UTF-8"),
];

const ZIP: &str = match cfg!(feature = "archives") {
    true => "a ZIP archive or a workbook; unpack it, or save it as CSV",
    false => {
        "a ZIP archive or a workbook; unpack it, save it as CSV, or use a build with the feature \
         `archives`"
    }
};

const GZIP: &str = match cfg!(feature = "archives") {
    true => "compressed with gzip; unpack it",
    false => "compressed with gzip; unpack it, or use a build with the feature `archives`",
};

/// A file's text, with `\n` for every kind of line ending.
///
/// A byte-order mark decides the encoding. Without one it is UTF-16 if the zero bytes say so, UTF-8
/// if that is valid, and otherwise Windows-1252.
pub fn decode(content: Vec<u8>) -> Result<String, ReadError> {
    Ok(decode_with_note(content, None)?.0)
}

/// The text, and a note if its encoding is a guess.
pub(super) fn decode_with_note(
    content: Vec<u8>,
    label: Option<&str>,
) -> Result<(String, Option<String>), ReadError> {
    if let Some((_, what)) = SIGNATURES.iter().find(|(start, _)| content.starts_with(start)) {
        return Err(ReadError::new(format!("the file is {what}")));
    }
    let marked = Encoding::for_bom(&content).map(|(encoding, _)| encoding);
    let known = marked.or(label.map(by_label).transpose()?).or_else(|| utf16(&content));
    let mut note = None;
    let text = match known {
        Some(encoding) if encoding != UTF_8 => strictly(&content, encoding)?,
        _ => match String::from_utf8(content) {
            Ok(text) => text,
            Err(error) if known.is_some() => strictly(error.as_bytes(), UTF_8)?,
            Err(error) => {
                note = Some("the text is not UTF-8, and was read as Windows-1252".to_owned());
                strictly(error.as_bytes(), WINDOWS_1252)?
            }
        },
    };
    let text = unfenced(tidy(text));
    match memchr::memchr(0, text.as_bytes()) {
        Some(offset) => Err(ReadError::new("the file is not text").at(&text, offset)),
        None => Ok((text, note)),
    }
}

pub(super) fn by_label(label: &str) -> Result<&'static Encoding, ReadError> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or_else(|| ReadError::new(format!("there is no encoding called {}", quoted(label))))
}

/// Digits and punctuation in UTF-16 leave every other byte zero.
fn utf16(content: &[u8]) -> Option<&'static Encoding> {
    let units = content[..content.len().min(1024)].as_chunks::<2>().0;
    let narrow = |high: usize| {
        4 * units.iter().filter(|unit| unit[high] == 0 && unit[1 - high] != 0).count() > units.len()
    };
    narrow(1).then_some(UTF_16LE).or(narrow(0).then_some(UTF_16BE))
}

fn strictly(content: &[u8], encoding: &'static Encoding) -> Result<String, ReadError> {
    let (text, malformed) = encoding.decode_without_bom_handling(content);
    if malformed {
        let error = ReadError::new(format!("the text is not valid {}", encoding.name()));
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        return Err(error.settled_by(Setting::Encoding).at(&text, offset));
    }
    Ok(text.into_owned())
}

/// Empties the lines of a Markdown fence around the text.
fn unfenced(mut text: String) -> String {
    let inside = text.trim_end().strip_prefix("```").and_then(|rest| rest.strip_suffix("\n```"));
    if let Some(inside) = inside {
        text = inside[inside.find('\n').unwrap_or(inside.len())..].to_owned();
    }
    text
}

/// Drops byte-order marks, the end-of-file mark of DOS and the record marks of JSON sequences.
fn tidy(mut text: String) -> String {
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    text.truncate(text.trim_end_matches('\x1a').len());
    if memchr::memchr2(b'\r', b'\x1e', text.as_bytes()).is_none() {
        return text;
    }
    let (mut tidy, mut start) = (String::with_capacity(text.len()), 0);
    for mark in memchr::memchr2_iter(b'\r', b'\x1e', text.as_bytes()) {
        tidy.push_str(&text[start..mark]);
        start = mark + 1;
        if text.as_bytes()[mark] == b'\r' && !text[start..].starts_with('\n') {
            tidy.push('\n');
        }
    }
    tidy + &text[start..]
}
