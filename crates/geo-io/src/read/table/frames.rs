//! The headers that data frames get when they are saved: R's and those of pandas.

use std::collections::HashSet;

use super::names;
use super::numerals::is_numeral;
use super::records::Record;

/// Whether each row starts with a name for which the header has no cell, as R writes a table.
///
/// The surplus cell may as well be the last, so the first must look the part: a count of the rows,
/// text where a coordinate would be, or quoted among cells that are not.
pub(super) fn has_row_names(header: &Record, below: &[Record], delimiter: u8) -> bool {
    let rows = || below.iter().filter(|row| !row.marked);
    let mut seen = HashSet::new();
    let is_shaped = |row: &Record| row.cells.len() == header.cells.len() + 1;
    if !rows().all(|row| is_shaped(row) && seen.insert(row.cell(0)))
        || !rows().any(|row| row.width() == row.cells.len())
    {
        return false;
    }
    let is_text = rows().all(|row| !is_numeral(row.cell(0)));
    // Between commas, the surplus cell may be the fraction of the first.
    let counts = delimiter != b','
        && rows().count() > 1
        && rows().zip(1_usize..).all(|(row, number)| row.cell(0).parse() == Ok(number));
    let is_quoted = rows().all(|row| row.starts_quoted && row.quoted < row.cells.len());
    let is_first_column = names::is_identifier(header.cell(0)) && (is_text || !is_quoted);
    !is_first_column && (counts || is_quoted || (is_text && names::is_axis(header.cell(0))))
}

/// Whether cells are 0, 1 and so on, as pandas heads columns that have no names.
pub(super) fn numbers_columns(cells: &[impl AsRef<str>]) -> bool {
    cells.len() > 1 && cells.iter().enumerate().all(|(at, cell)| cell.as_ref() == at.to_string())
}

/// Whether the first record is such a header with an empty cell above the index, which no row has.
pub(super) fn has_numbered_header(sample: &[Record]) -> bool {
    let [header, rows @ ..] = sample else { return false };
    header.cell(0).is_empty()
        && numbers_columns(&header.cells[1..])
        && rows.iter().all(|row| row.cell(0).parse::<u64>().is_ok())
}
