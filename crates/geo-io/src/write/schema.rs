//! The types of properties, for the formats that declare one for each column.

use std::borrow::Cow;

use super::{Column, Document};
use crate::Value;
use crate::properties::FieldType;

/// A column with its type.
pub(super) struct Field<'a> {
    /// It may be empty, and may differ from another only in case.
    pub(super) name: &'a str,
    pub(super) field_type: FieldType,
    column: &'a Column<'a>,
}

/// A value in the type of its field. Dates, JSON and bytes are text.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Typed<'a> {
    Null,
    Boolean(bool),
    Integer(i64),
    Real(f64),
    Text(Cow<'a, str>),
}

/// The types that values alone can call for. None holds all that a later one does.
const NARROWEST_FIRST: [FieldType; 8] = {
    use FieldType::{Boolean, Date, DateTime, Integer, Json, Long, Real, Text};
    [Boolean, Integer, Long, Real, Date, DateTime, Text, Json]
};

/// Each column with the type that its file declared, if its values fit that, and else with the
/// narrowest that holds them all. Notes the columns whose values become text.
pub(super) fn fields<'a>(document: &'a Document<'a>, notes: &mut Vec<String>) -> Vec<Field<'a>> {
    let field = |column: &'a Column<'a>| {
        let field_type = field_type(column, document.shapes.len()).unwrap_or_else(|cause| {
            notes.push(format!("the property {:?} {cause}, and became text", column.name));
            FieldType::Text
        });
        Field { name: &column.name, field_type, column }
    };
    document.columns.iter().map(field).collect()
}

/// The type of a column of so many rows, or why it has none.
fn field_type(column: &Column, count: usize) -> Result<FieldType, &'static str> {
    let values = || (0..count).filter_map(|position| column.values.get(position));
    let mut found = Vec::new();
    for own in values().filter_map(narrowest) {
        if !found.contains(&own) {
            found.push(own);
        }
    }
    let holds_all = |candidate: &FieldType| found.iter().all(|&own| holds(*candidate, own));
    let field_type = match (column.declared, &found[..]) {
        (None, []) => Some(FieldType::Text),
        // FlatGeobuf has one type for both.
        (Some(FieldType::DateTime), [FieldType::Date]) => Some(FieldType::Date),
        (declared, _) => declared.into_iter().chain(NARROWEST_FIRST).find(holds_all),
    };
    match field_type {
        Some(FieldType::Real) if values().any(is_beyond_doubles) => {
            Err("has numbers that fit no type")
        }
        _ => field_type.ok_or("has several types"),
    }
}

impl<'a> Field<'a> {
    /// The value for the shape at a position.
    pub(super) fn get(&self, position: usize) -> Typed<'a> {
        let text = match self.column.values.get(position) {
            Some(Value::Text(text) | Value::Json(text)) => Cow::Borrowed(text),
            Some(Value::Index(index)) => Cow::Owned(index.to_string()),
            Some(Value::Number(number)) if number.is_finite() => match self.field_type {
                FieldType::Real => return Typed::Real(number),
                _ => Cow::Owned(number.to_string()),
            },
            None | Some(Value::Null | Value::Number(_)) => return Typed::Null,
        };
        let number = match self.field_type {
            FieldType::Boolean => Some(Typed::Boolean(text == "true")),
            FieldType::Integer | FieldType::Long => text.parse().ok().map(Typed::Integer),
            FieldType::Real => text.parse().ok().map(Typed::Real),
            _ => None,
        };
        number.unwrap_or(Typed::Text(text))
    }
}

/// The narrowest type of a value, unless it is null.
fn narrowest(value: Value) -> Option<FieldType> {
    let whole = |fits: bool| if fits { FieldType::Integer } else { FieldType::Long };
    Some(match value {
        Value::Null => return None,
        Value::Number(number) => return number.is_finite().then_some(FieldType::Real),
        Value::Index(index) => whole(i32::try_from(index).is_ok()),
        Value::Json("true" | "false") => FieldType::Boolean,
        Value::Json(json) if json.starts_with(['[', '{', '"']) => FieldType::Json,
        Value::Json(json) => match json.parse::<i64>() {
            Ok(integer) => whole(i32::try_from(integer).is_ok()),
            Err(_) => FieldType::Real,
        },
        Value::Text(text) => time_type(text).unwrap_or(FieldType::Text),
    })
}

/// Whether a column of one type keeps a value of another as what it is.
fn holds(column: FieldType, value: FieldType) -> bool {
    use FieldType::{Binary, Date, DateTime, Integer, Json, Long, Real, Text};
    match column {
        Long => matches!(value, Integer | Long),
        Real => matches!(value, Integer | Long | Real),
        DateTime => matches!(value, Date | DateTime),
        Text | Binary => matches!(value, Text | Date | DateTime),
        Json => !matches!(value, Text | Date | DateTime),
        _ => column == value,
    }
}

/// Whether this is a number that overflows a double, or an integer that loses digits in one.
fn is_beyond_doubles(value: Value) -> bool {
    let Value::Json(text) = value else { return false };
    let Ok(double) = text.parse::<f64>() else { return true };
    let is_long_integer = text.len() > 15 && !text.contains(['.', 'e', 'E']);
    !double.is_finite() || (is_long_integer && format!("{double:.0}") != text)
}

/// The type of a day of the calendar, or of a time on one, as RFC 3339 spells them.
fn time_type(text: &str) -> Option<FieldType> {
    let (day, rest) = text.split_at_checked(10)?;
    let [year, month, day] = numbers(day, '-', [4, 2, 2])?;
    let is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    let days = match month {
        2 => 28 + u32::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    if !(1..=12).contains(&month) || !(1..=days).contains(&day) {
        return None;
    }
    if rest.is_empty() {
        return Some(FieldType::Date);
    }
    let (time, rest) = rest.strip_prefix('T')?.split_at_checked(8)?;
    let [hour, minute, second] = numbers(time, ':', [2, 2, 2])?;
    let zone = rest
        .strip_prefix('.')
        .filter(|fraction| fraction.starts_with(|c: char| c.is_ascii_digit()))
        .map_or(rest, |rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()));
    let offset = zone.strip_prefix(['+', '-']).and_then(|zone| numbers(zone, ':', [2, 2]));
    let has_zone = matches!(zone, "" | "Z") || offset.is_some_and(|[h, m]| h < 24 && m < 60);
    (hour < 24 && minute < 60 && second < 61 && has_zone).then_some(FieldType::DateTime)
}

/// The numbers between separators, if each has just so many digits.
fn numbers<const N: usize>(text: &str, separator: char, widths: [usize; N]) -> Option<[u32; N]> {
    let (mut pieces, mut numbers) = (text.split(separator), [0; N]);
    for (number, width) in numbers.iter_mut().zip(widths) {
        let is_digits =
            |piece: &&str| piece.len() == width && piece.bytes().all(|b| b.is_ascii_digit());
        *number = pieces.next().filter(is_digits)?.parse().ok()?;
    }
    pieces.next().is_none().then_some(numbers)
}
