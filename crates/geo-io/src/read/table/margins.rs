//! The rows around the data that a spreadsheet's author adds: units above, and totals below.

use super::numerals::is_numeral;
use super::records::{Record, Records};
use crate::{Layer, Number, Vertex};

const UNITS: [&str; 13] = [
    "m", "mm", "cm", "km", "ft", "feet", "meters", "metres", "px", "°", "deg", "degree", "degrees",
];

const TOTALS: [&str; 8] =
    ["total", "totals", "grand total", "sum", "summe", "gesamt", "somme", "totale"];

/// Whether a row has no number, and units such as `m`, `[ft]` or `degrees_east` for coordinates.
///
/// Dashes may stand for those in a row that has nothing else but units.
pub(super) fn is_units(row: &Record, columns: &[usize]) -> bool {
    let coordinates = || columns.iter().map(|&column| row.cell(column));
    (coordinates().all(is_unit) && !row.cells.iter().any(|cell| is_numeral(cell)))
        || (has_only_units(row) && coordinates().all(|cell| !cell.is_empty()))
}

/// Whether each cell is a unit, a dash or empty.
pub(super) fn has_only_units(row: &Record) -> bool {
    row.cells.iter().all(|cell| is_unit(cell) || ["", "-", "[-]", "(-)"].contains(&&**cell))
}

fn is_unit(cell: &str) -> bool {
    let word = cell.split(['(', ')', '[', ']', '_', ' ']).find(|word| !word.is_empty());
    word.is_some_and(|word| UNITS.iter().any(|unit| word.eq_ignore_ascii_case(unit)))
}

/// The last line below `start`, if it is labelled as the totals.
pub(super) fn labelled_totals(text: &str, start: usize, delimiter: u8) -> Option<Record<'_>> {
    let blank = |letter: char| letter.is_whitespace() || letter == char::from(delimiter);
    let offset = start + text[start..].trim_end_matches(blank).rfind('\n')? + 1;
    let row = Records::new(text, offset..text.len(), delimiter).sample(1).pop()?;
    let is_label =
        |cell: &str| TOTALS.iter().any(|t| cell.trim_end_matches(':').eq_ignore_ascii_case(t));
    row.cells.iter().any(|cell| is_label(cell)).then_some(row)
}

/// Whether a row has words or nothing where its geometry would be.
pub(super) fn lacks_coordinates(row: &Record, columns: &[usize]) -> bool {
    columns.iter().map(|&column| row.cell(column)).any(|cell| !is_numeral(cell))
}

/// Whether the points of one row are the sums of those of several, to three digits. The label is
/// not proof enough: a place may be called Total.
pub(super) fn adds_up<P: Vertex>(totals: &Layer<P>, rows: &Layer<P>) -> bool {
    let width = totals.points().len();
    let agrees = |end: usize, axis: usize| {
        let value = |point: &P| point.numbers()[axis].to_double();
        let sum: f64 = rows.points().iter().skip(end).step_by(width).map(value).sum();
        (value(&totals.points()[end]) - sum).abs() <= sum.abs() / 1000.0
    };
    rows.row_count() > 1 && (0..width).all(|end| agrees(end, 0) && agrees(end, 1))
}
