//! The encoding of a dBASE table.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use oem_cp::code_table::DECODING_TABLE_CP_MAP;
use oem_cp::code_table_type::TableType;

use crate::read::encoding::by_label;
use crate::{ReadError, Setting};

/// Each code page, with the bytes of the language drivers that use it. Those for Windows-1252 are
/// not among them, because writers put them on tables of any encoding.
const LANGUAGES: [(u16, &[u8]); 25] = [
    (437, &[0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b]),
    (737, &[0x6a, 0x86]),
    (850, &[0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37]),
    (852, &[0x1f, 0x22, 0x23, 0x40, 0x64, 0x87]),
    (857, &[0x6b, 0x88]),
    (860, &[0x24]),
    (861, &[0x67]),
    (862, &[0x85]),
    (863, &[0x1c, 0x6c]),
    (865, &[0x08, 0x17, 0x66]),
    (866, &[0x26, 0x65]),
    (874, &[0x50, 0x7c]),
    (932, &[0x13, 0x7b]),
    (936, &[0x4d, 0x7a]),
    (949, &[0x4e, 0x79]),
    (950, &[0x4f, 0x78]),
    (1250, &[0x9b, 0xc8]),
    (1251, &[0xc9]),
    (1253, &[0xcb]),
    (1254, &[0xca]),
    (1255, &[0x7d]),
    (1256, &[0x7e]),
    (1257, &[0xcc]),
    (10000, &[0x04]),
    (10007, &[0x96]),
];

/// What a `.cpg` file says to mean the code page of the machine that wrote it.
const UNSPECIFIC: [&str; 4] = ["", "ansi", "oem", "system"];

#[derive(Clone, Copy)]
pub(super) enum CodePage {
    /// One of the WHATWG Encoding Standard.
    Standard(&'static Encoding),
    Dos(&'static TableType),
}

impl CodePage {
    /// The encoding of a table with these texts, by the first to name one: the user's label, the
    /// `.cpg` file, the language driver. Notes a guess.
    pub(super) fn choose<'a>(
        label: Option<&str>,
        file: Option<&[u8]>,
        language: u8,
        texts: impl Iterator<Item = &'a [u8]>,
        notes: &mut Vec<String>,
    ) -> Result<Self, ReadError> {
        if let Some(label) = label {
            return Self::by_name(label);
        }
        let file = String::from_utf8_lossy(file.unwrap_or_default()).to_lowercase();
        let name = file.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\0'));
        let unknown = match Self::by_name(name) {
            Ok(page) => return Ok(page),
            Err(error) => Some(error).filter(|_| !UNSPECIFIC.contains(&name)),
        };
        let mut foreign = texts.filter(|text| !text.is_ascii()).peekable();
        if foreign.peek().is_none() {
            return Ok(Self::Standard(UTF_8));
        }
        if let Some(error) = unknown {
            return Err(error.settled_by(Setting::Encoding));
        }
        let is_utf8 = foreign.all(|text| str::from_utf8(text).is_ok());
        let driver = LANGUAGES.iter().find(|(_, drivers)| drivers.contains(&language));
        Ok(match driver.and_then(|&(number, _)| Self::by_number(number)) {
            // In these pages, the bytes that lead most letters of UTF-8 draw boxes.
            Some(Self::Dos(_)) if is_utf8 => {
                let cause =
                    "the .dbf file names a DOS code page, but was read as UTF-8, which fits";
                notes.push(cause.to_owned());
                Self::Standard(UTF_8)
            }
            Some(page) => page,
            None if is_utf8 => Self::Standard(UTF_8),
            None => {
                notes.push("the attributes are not UTF-8, and were read as Windows-1252".into());
                Self::Standard(WINDOWS_1252)
            }
        })
    }

    /// The text, and whether it has bytes that this encoding lacks.
    pub(super) fn decode(self, bytes: &[u8]) -> (Cow<'_, str>, bool) {
        match self {
            Self::Standard(encoding) => encoding.decode_without_bom_handling(bytes),
            Self::Dos(table) => {
                let text = table.decode_string_lossy(bytes);
                let is_malformed = text.contains(char::REPLACEMENT_CHARACTER);
                (text.into(), is_malformed)
            }
        }
    }

    /// By a label, or by a number after any word, as in `ANSI 1251`, `CP852` and `88592`.
    fn by_name(name: &str) -> Result<Self, ReadError> {
        let number = name.trim_start_matches(|c: char| !c.is_ascii_digit());
        let numbered = || match number.strip_prefix("8859") {
            Some(part) => Self::iso(part.trim_start_matches(['-', '_']).parse().ok()?),
            None => Self::by_number(number.parse().ok()?),
        };
        by_label(name).map(Self::Standard).or_else(|error| numbered().ok_or(error))
    }

    /// By the number that Windows gives it.
    fn by_number(number: u16) -> Option<Self> {
        let label = match number {
            866 => "ibm866",
            932 => "shift_jis",
            936 => "gbk",
            949 => "euc-kr",
            950 => "big5",
            874 | 1250..=1258 => &format!("windows-{number}"),
            10000 => "macintosh",
            10007 => "x-mac-cyrillic",
            20866 => "koi8-r",
            28591..=28606 => return Self::iso(number - 28590),
            65001 => "utf-8",
            _ => return DECODING_TABLE_CP_MAP.get(&number).map(Self::Dos),
        };
        by_label(label).ok().map(Self::Standard)
    }

    fn iso(part: u16) -> Option<Self> {
        by_label(&format!("iso-8859-{part}")).ok().map(Self::Standard)
    }
}
