//! Numbers as spreadsheets spell them: decimal commas, grouped thousands and typographic signs.

use std::borrow::Cow;

use super::records::{Record, Records};
use crate::number::is_number;
use crate::read::quoted;
use crate::{DecimalMark, ReadError, Setting};

/// Marks that group thousands whatever the decimal mark is.
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// Whether a cell says that there is no value.
pub(super) fn is_missing(cell: &str) -> bool {
    ["", "NA", "N/A", "#N/A", "NULL", "None", "\\N"].iter().any(|m| cell.eq_ignore_ascii_case(m))
}

/// Whether a cell is a number under either decimal mark.
pub(super) fn is_numeral(cell: &str) -> bool {
    [DecimalMark::Point, DecimalMark::Comma].into_iter().any(|mark| plain(cell, mark).is_some())
}

/// The number with a decimal point and no grouping, or `None` if the cell is no number.
pub(super) fn plain(cell: &str, mark: DecimalMark) -> Option<Cow<'_, str>> {
    let (decimal, grouping) = match mark {
        DecimalMark::Point => ('.', ','),
        DecimalMark::Comma => (',', '.'),
    };
    if !cell.contains(grouping) && is_number(cell) {
        return Some(cell.into());
    }
    let cell = cell.trim_end_matches('°');
    let (sign, digits) = match cell.strip_prefix(['-', '−', '–']) {
        Some(digits) => ("-", digits),
        None => ("", cell.strip_prefix('+').unwrap_or(cell)),
    };
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, "0"));
    let groups: Vec<_> = whole.split(|c| c == grouping || SPACERS.contains(&c)).collect();
    let grouped = (1..=3).contains(&groups[0].len())
        && !whole.starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    let mut number = [sign, &groups.concat()].concat();
    if whole.len() < digits.len() {
        number = format!("{number}.{fraction}");
    }
    let sound = (groups.len() == 1 || grouped) && !fraction.is_empty() && is_number(&number);
    sound.then_some(number.into())
}

/// The decimal mark of some columns, which the first number that only one mark fits decides.
///
/// If all fit both, a comma is ambiguous, except between semicolons: those are the delimiter of
/// the places that write decimal commas.
pub(super) fn decimal_mark(
    mut records: Records,
    columns: &[usize],
) -> Result<DecimalMark, ReadError> {
    if !records.may_hold_commas() {
        return Ok(DecimalMark::Point);
    }
    let mut record = Record::default();
    let (mut doubt, mut has_points) = (None, false);
    while records.next(&mut record)? {
        for cell in columns.iter().filter(|_| !record.marked).map(|&column| record.cell(column)) {
            if !cell.contains(['.', ',']) {
                continue;
            }
            match [DecimalMark::Point, DecimalMark::Comma].map(|mark| plain(cell, mark).is_some()) {
                [true, false] => return Ok(DecimalMark::Point),
                [false, true] => return Ok(DecimalMark::Comma),
                [true, true] if cell.contains('.') => has_points = true,
                [true, true] => doubt = doubt.or_else(|| Some((quoted(cell), record.offset))),
                [false, false] => {}
            }
        }
    }
    match doubt {
        None => Ok(DecimalMark::Point),
        Some(_) if records.delimiter == b';' && !has_points => Ok(DecimalMark::Comma),
        Some((cell, offset)) => {
            let cause = format!("the comma in {cell} may be a decimal mark or may group thousands");
            Err(ReadError::new(cause).settled_by(Setting::Decimal).at(records.text, offset))
        }
    }
}
