//! What GeoPackage and FlatGeobuf have alike: typed values, and a system by code and definition.

use std::borrow::Cow;
use std::collections::BTreeSet;

use encoding_rs::WINDOWS_1252;
use serde::de::IgnoredAny;

use super::quoted;
use crate::properties::{Class, FieldType};
use crate::{CoordinateSystem, Properties, hex};

/// A value as a file stores it, which need not be of the type of its column.
#[derive(Clone, Copy)]
pub(super) enum Stored<'a> {
    Null,
    Integer(i128),
    Real(f64),
    Text(&'a [u8]),
    Bytes(&'a [u8]),
}

/// Turns stored values into properties, and remembers the columns in which that changed one.
#[derive(Default)]
pub(super) struct Cells {
    not_finite: BTreeSet<u32>,
    not_utf8: BTreeSet<u32>,
}

impl Cells {
    pub(super) fn push(&mut self, to: &mut Properties, row: usize, column: u32, value: Stored) {
        let declared = to.declared_type(column as usize);
        let mut push = |class, text: &str| to.push(row, column, class, text);
        match (value, declared) {
            (Stored::Null, _) => push(Class::Null, ""),
            (Stored::Integer(0), Some(FieldType::Boolean)) => push(Class::Json, "false"),
            (Stored::Integer(1), Some(FieldType::Boolean)) => push(Class::Json, "true"),
            (Stored::Integer(whole), _) => push(Class::Json, itoa::Buffer::new().format(whole)),
            (Stored::Real(real), _) if real.is_finite() => {
                push(Class::Json, zmij::Buffer::new().format_finite(real));
            }
            (Stored::Real(_), _) => {
                self.not_finite.insert(column);
                push(Class::Null, "");
            }
            (Stored::Bytes(bytes), _) | (Stored::Text(bytes), Some(FieldType::Binary)) => {
                push(Class::Text, &hex::encode(bytes));
            }
            (Stored::Text(bytes), _) => {
                let text = text(bytes);
                if matches!(text, Cow::Owned(_)) {
                    self.not_utf8.insert(column);
                }
                let (class, text) = match declared {
                    Some(FieldType::Json) => json(&text),
                    Some(FieldType::DateTime) => (Class::Text, time(&text)),
                    _ => (Class::Text, text),
                };
                push(class, &text);
            }
        }
    }

    pub(super) fn notes(self, properties: &Properties) -> Vec<String> {
        let name = |column: u32| quoted(&properties.names()[column as usize]);
        let nulls = self.not_finite.into_iter().map(|column| {
            format!("the numbers of {} that are not finite became null", name(column))
        });
        let guesses = self.not_utf8.into_iter().map(|column| {
            format!("text in {} is not UTF-8, and was read as Windows-1252", name(column))
        });
        nulls.chain(guesses).collect()
    }
}

/// Text in UTF-8, which is borrowed, or else in Windows-1252.
pub(super) fn text(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}

/// A value in a column of JSON. What is not valid stays text.
fn json(text: &str) -> (Class, Cow<'_, str>) {
    let trimmed = text.trim_ascii();
    if trimmed == "null" {
        (Class::Null, "".into())
    } else if trimmed.starts_with('"') {
        (Class::Text, serde_json::from_str::<String>(text).map_or(text.into(), Cow::Owned))
    } else if serde_json::from_str::<IgnoredAny>(text).is_ok() {
        // Valid JSON breaks lines only between its tokens.
        (Class::Json, trimmed.replace(['\n', '\r'], " ").into())
    } else {
        (Class::Text, text.into())
    }
}

/// A time with a `T` after its day, where SQL has a space.
fn time(text: &str) -> Cow<'_, str> {
    match text.as_bytes() {
        [_, _, _, _, b'-', _, _, b'-', _, _, b' ', _, _, b':', ..] => {
            format!("{}T{}", &text[..10], &text[11..]).into()
        }
        _ => text.into(),
    }
}

/// The system that a file gives by a code of an organization, by a definition, or by both. One that
/// is given and cannot be understood gets a note.
pub(super) fn system(
    organization: &str,
    code: i64,
    definition: &str,
    notes: &mut Vec<String>,
) -> Option<CoordinateSystem> {
    let has_definition = !definition.is_empty() && !definition.eq_ignore_ascii_case("undefined");
    let has_code = code > 0 && !organization.eq_ignore_ascii_case("NONE");
    let defined = || has_definition.then(|| CoordinateSystem::parse(definition)).flatten();
    let system = match u32::try_from(code) {
        Ok(code @ 1..) if organization.eq_ignore_ascii_case("EPSG") => {
            // The code decides. The file's definition only stands in for one that is not known.
            let listed = CoordinateSystem::from_epsg(code);
            let stand_in = listed.wkt().is_none().then(defined).flatten();
            Some(stand_in.filter(|own| own.epsg() == listed.epsg()).unwrap_or(listed))
        }
        _ if has_code => {
            defined().or_else(|| CoordinateSystem::parse(&format!("{organization}:{code}")))
        }
        _ => defined(),
    };
    if system.is_none() && (has_definition || has_code) {
        notes.push("the coordinate system was not understood, and was dropped".to_owned());
    }
    system
}
