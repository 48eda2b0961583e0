//! The value that the text of a dBASE cell spells.

use std::borrow::Cow;

use crate::properties::{Class, FieldType};

/// What the C libraries print for doubles that are not finite starts so, after any sign.
const NOT_FINITE: [&str; 3] = ["nan", "inf", "1.#"];

/// A cell without its padding. A NUL ends the text, and what follows it is left from other rows.
pub(super) fn unpadded(cell: &[u8]) -> &[u8] {
    cell.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii()
}

/// The same for a number, which may have its padding before it.
pub(super) fn unpadded_number(cell: &[u8]) -> &[u8] {
    let start = cell.iter().position(|byte| !matches!(byte, b' ' | 0));
    unpadded(&cell[start.unwrap_or(cell.len())..])
}

/// The value in a column of some type. What is no value of that type stays text.
pub(super) fn value(field_type: FieldType, text: &str) -> (Class, Cow<'_, str>) {
    use FieldType::{Boolean, Date, Integer, Long, Real};
    let null = (Class::Null, "".into());
    match (field_type, text) {
        (_, "") | (Boolean, "?") | (Date, "0" | "00000000" | "********") => null,
        (Integer | Long | Real, _) => match number(text, field_type == Real) {
            Some(number) => (Class::Json, number.into()),
            None if is_no_number(text) => null,
            None => (Class::Text, text.into()),
        },
        (Boolean, "T" | "t" | "Y" | "y") => (Class::Json, "true".into()),
        (Boolean, "F" | "f" | "N" | "n") => (Class::Json, "false".into()),
        (Date, _) if text.len() == 8 && is_digits(text) => {
            (Class::Text, [&text[..4], &text[4..6], &text[6..]].join("-").into())
        }
        _ => (Class::Text, text.into()),
    }
}

/// A number as JSON spells it, without the zeros that fill its field. A real has a point or an
/// exponent, and may have come with a decimal comma: no writer groups thousands.
fn number(text: &str, is_real: bool) -> Option<String> {
    let (mantissa, exponent) = text.split_at(text.find(['e', 'E', 'd', 'D']).unwrap_or(text.len()));
    let marks: &[char] = if is_real { &['.', ','] } else { &['.'] };
    let (whole, fraction) =
        unsigned(mantissa).split_once(marks).unwrap_or((unsigned(mantissa), ""));
    let power = exponent.get(1..);
    if !(is_digits(whole) && is_digits(fraction))
        || (whole.is_empty() && fraction.is_empty())
        || power.map(unsigned).is_some_and(|digits| digits.is_empty() || !is_digits(digits))
    {
        return None;
    }
    let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
    let mut json = String::with_capacity(text.len() + 3);
    json.extend(text.starts_with('-').then_some('-'));
    json.push_str(if whole.is_empty() { "0" } else { whole });
    if !fraction.is_empty() {
        json.extend([".", fraction]);
    } else if is_real && power.is_none() {
        json.push_str(".0");
    }
    json.extend(power.into_iter().flat_map(|power| ["e", power]));
    Some(json)
}

/// Whether this is how a writer says that it has no number, or none that fits.
fn is_no_number(text: &str) -> bool {
    let word = unsigned(text).to_ascii_lowercase();
    matches!(&*word, "" | ".")
        || word.starts_with('*')
        || NOT_FINITE.iter().any(|start| word.starts_with(start))
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
