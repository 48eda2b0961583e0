//! Which of a table's properties are numbers, and how they are spelt.
//!
//! A column is numeric if, under one decimal mark, each cell is a number or says that there is none.
//! That is known only when all rows are read, so the cells are stored as written and respelt here.

use std::borrow::Cow;

use super::numerals::{self, is_missing};
use crate::properties::is_json_number;
use crate::read::quoted;
use crate::{DecimalMark, Properties};

/// What the cells of a column allow.
#[derive(Clone, Copy, Default)]
struct Spelling {
    /// Whether a cell is no number under the decimal point, and under the decimal comma.
    defies_point: bool,
    defies_comma: bool,
    has_number: bool,
    has_point: bool,
    has_comma: bool,
    /// Whether a cell is not as JSON would have it.
    is_unusual: bool,
}

impl Spelling {
    #[inline]
    fn add(&mut self, cell: &str) {
        if self.defies_point && self.defies_comma {
            return;
        }
        let is_json = is_json_number(cell);
        self.is_unusual |= !is_json;
        if !is_json && is_null(cell) {
            return;
        }
        let has_point = cell.bytes().any(|byte| byte == b'.');
        self.has_number = true;
        self.has_point |= has_point;
        self.has_comma |= !is_json && cell.contains(',');
        let defies = |mark| number(cell, mark).is_none();
        self.defies_point = self.defies_point || (!is_json && defies(DecimalMark::Point));
        self.defies_comma =
            self.defies_comma || ((has_point || !is_json) && defies(DecimalMark::Comma));
    }

    /// The only mark under which its points and commas make numbers.
    fn shown_mark(&self) -> Option<DecimalMark> {
        match (self.defies_point, self.defies_comma) {
            _ if !self.has_point && !self.has_comma => None,
            (false, true) => Some(DecimalMark::Point),
            (true, false) if self.has_comma => Some(DecimalMark::Comma),
            _ => None,
        }
    }

    /// The mark under which it is numeric. Decimal points are so in any table, but `1,5` among them
    /// may be a list, and `1,500` in a table without a mark is either of two numbers.
    fn mark(&self, table: Option<DecimalMark>) -> Option<DecimalMark> {
        match table {
            _ if !self.has_number => None,
            Some(DecimalMark::Comma) if !self.defies_comma => table,
            None if self.has_comma && !self.defies_comma => None,
            _ => (!self.defies_point).then_some(DecimalMark::Point),
        }
    }
}

/// Respells the numeric columns as JSON. Gives the table's mark: the known one, or else that which
/// the columns show.
pub(super) fn settle(
    properties: &mut Properties,
    known: Option<DecimalMark>,
    delimiter: u8,
    notes: &mut Vec<String>,
) -> Option<DecimalMark> {
    let mut columns = vec![Spelling::default(); properties.names().len()];
    properties.untyped_cells().for_each(|cell| columns[cell.column].add(cell.text));
    let table = known.or_else(|| shown_mark(&columns, delimiter));
    let may_group =
        |column: &Spelling| column.has_point && !column.defies_point && !column.defies_comma;
    if let (None, b';', Some(column)) = (table, delimiter, columns.iter().position(may_group)) {
        let name = quoted(&properties.names()[column]);
        notes.push(format!(
            "the points in {name} were read as decimal marks, but may group thousands"
        ));
    }
    let mark_if_respelt = |column: &Spelling| {
        let mark = column.mark(table)?;
        (column.is_unusual || (mark == DecimalMark::Comma && column.has_point)).then_some(mark)
    };
    let marks = Vec::from_iter(columns.iter().map(mark_if_respelt));
    if marks.iter().any(Option::is_some) {
        properties.respell(&marks, number);
    }
    table
}

/// The mark that the columns agree on. Semicolons are the delimiter of the places that write decimal
/// commas, and between commas a comma more likely parts a list.
fn shown_mark(columns: &[Spelling], delimiter: u8) -> Option<DecimalMark> {
    let is_shown = |mark| columns.iter().any(|column| column.shown_mark() == Some(mark));
    let fits_commas =
        |column: &Spelling| column.has_comma && !column.has_point && !column.defies_comma;
    if is_shown(DecimalMark::Point) {
        Some(DecimalMark::Point)
    } else {
        let has_commas = match delimiter {
            b',' => false,
            b';' => is_shown(DecimalMark::Comma) || columns.iter().any(fits_commas),
            _ => is_shown(DecimalMark::Comma),
        };
        has_commas.then_some(DecimalMark::Comma)
    }
}

/// Whether a cell among numbers says that there is none.
pub(super) fn is_null(cell: &str) -> bool {
    let cell = cell.trim();
    is_missing(cell) || ["NaN", "<NA>", "#NV"].iter().any(|null| cell.eq_ignore_ascii_case(null))
}

/// A cell as a number in JSON, with all its digits.
///
/// What a coordinate may have but a property would lose makes it text: leading zeros, a plus, a unit.
/// So do spaces, as in a telephone number, except where they group thousands before a decimal comma.
fn number(cell: &str, mark: DecimalMark) -> Option<Cow<'_, str>> {
    let cell = cell.trim();
    if cell.starts_with('+')
        || cell.ends_with('°')
        || (mark == DecimalMark::Point && cell.contains(' '))
    {
        return None;
    }
    let plain = numerals::plain(cell, mark)?;
    let number = match plain.split_once('.') {
        Some((sign @ ("" | "-"), fraction)) => format!("{sign}0.{fraction}").into(),
        _ => plain,
    };
    is_json_number(&number).then_some(number)
}
