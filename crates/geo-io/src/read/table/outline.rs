//! Finding a table's delimiter, header and first row.

use std::cmp::Reverse;

use super::names::{self, Named};
use super::numerals::{is_missing, is_numeral};
use super::records::{Record, Records};
use super::{frames, is_geometry, is_value, margins, strip_comment_mark};
use crate::ReadOptions;
use crate::read::{wkb, wkt};

/// The delimiters to try. Of those that fit equally well, the first is taken.
pub(super) const DELIMITERS: [u8; 5] = *b"\t;|, ";

/// How many records are looked at. The header must be among them.
const SAMPLE: usize = 100;

/// The top of a table.
pub(super) struct Outline<'a> {
    pub(super) delimiter: u8,
    pub(super) header: Option<Record<'a>>,
    /// The first records below the header, comments among them.
    pub(super) rows: Vec<Record<'a>>,
    /// The comments between those and the header or title.
    pub(super) comments_above: Vec<Record<'a>>,
    /// Whether the header was written without a cell for the first column.
    pub(super) has_row_names: bool,
    /// The number of columns.
    pub(super) width: usize,
}

impl<'a> Outline<'a> {
    /// The outline under the delimiter that fits best. That is the one which finds a header with
    /// known names; or else the most whole geometries, the most rows of data, or the fewest cells of
    /// text in those; or which splits a header that has no rows.
    pub(super) fn find(text: &'a str, options: &ReadOptions) -> Self {
        let (declared, start) = match text.as_bytes() {
            [b's', b'e', b'p', b'=', mark, b'\n', ..] => (Some(*mark), 6),
            _ => (None, 0),
        };
        let under = |delimiter| {
            let mut sample = Records::new(text, start..text.len(), delimiter).sample(SAMPLE);
            if options.comments != Some(true) && has_only_marked_rows(&sample) {
                unmark_rows(&mut sample);
            }
            let data = || sample.iter().filter(|record| is_data(record));
            let cells = || data().flat_map(|row| &row.cells);
            let geometries = cells().filter(|cell| is_whole(cell)).count();
            let words = cells().filter(|cell| !is_numeral(cell) && !is_whole(cell)).count();
            let named = named_header(&sample, delimiter, options);
            let splits = sample.len() == 1 && sample[0].cells.len() > 1;
            let fit = (named.is_some(), geometries, data().count(), Reverse(words), splits);
            (fit, Self::new(sample, delimiter, named, options))
        };
        if let Some(delimiter) = options.delimiter.or(declared) {
            return under(delimiter).1;
        }
        let better = |best: (_, Self), next: (_, Self)| if next.0 > best.0 { next } else { best };
        DELIMITERS[1..].iter().map(|&next| under(next)).fold(under(DELIMITERS[0]), better).1
    }

    fn new(
        mut sample: Vec<Record<'a>>,
        delimiter: u8,
        named: Option<usize>,
        options: &ReadOptions,
    ) -> Self {
        let (header, first) = match named {
            Some(header) => (Some(header), header + 1),
            // Its names would be taken for positions.
            None if options.columns.is_empty() && frames::has_numbered_header(&sample) => {
                (Some(0), 1)
            }
            None => unnamed_top(&sample, delimiter),
        };
        let rows = sample.split_off(first);
        let above = sample.iter().rposition(|record| !record.marked).max(header);
        let comments_above = sample.split_off(above.map_or(0, |above| above + 1));
        let mut header = header.map(|header| strip_comment_mark(&sample[header], delimiter));
        let short =
            header.as_mut().filter(|header| frames::has_row_names(header, &rows, delimiter));
        let has_row_names = short.map(|header| header.cells.insert(0, "".into())).is_some();
        let width = header.as_ref().map_or_else(|| usual_width(&rows), |header| header.cells.len());
        Self { delimiter, header, rows, comments_above, has_row_names, width }
    }

    /// The first rows, without comments.
    pub(super) fn data(&self) -> impl Iterator<Item = &Record<'a>> {
        self.rows.iter().filter(|row| !row.marked)
    }
}

/// Whether all records but a header are marked, as where each row starts with a colour.
fn has_only_marked_rows(sample: &[Record]) -> bool {
    matches!(sample, [first, rest @ ..] if !is_data(first) && rest.iter().all(|row| row.marked))
}

/// Lets the marked records that hold data stand for the rows. A mark that stands alone starts prose.
fn unmark_rows(sample: &mut [Record]) {
    for record in sample.iter_mut().filter(|record| record.marked) {
        let has_label = !record.cell(0).trim_matches(['#', '/']).is_empty();
        record.marked = false;
        record.marked = !(has_label && is_data(record));
    }
}

/// Whether a cell is one geometry: neither a piece of one, nor one and more.
fn is_whole(cell: &str) -> bool {
    wkt::extent(cell) == Some(cell.len()) && cell.ends_with([')', 'Y', 'y'])
        || wkb::recognizes(cell)
}

/// Whether a record has two numbers or a geometry.
fn is_data(record: &Record) -> bool {
    let cells = || record.cells.iter();
    !record.marked
        && (cells().filter(|cell| is_numeral(cell)).nth(1).is_some()
            || cells().any(|cell| is_geometry(cell)))
}

/// The width that most rows of data have, or of those that tie, the first.
fn usual_width(records: &[Record]) -> usize {
    let widths: Vec<_> =
        records.iter().filter(|row| is_data(row)).map(|row| row.cells.len()).collect();
    let count = |width: &usize| widths.iter().filter(|other| *other == width).count();
    widths.iter().copied().rev().max_by_key(count).unwrap_or(records.len().min(1))
}

/// The position of the record that names the coordinate columns.
///
/// A comment can be the header, as NumPy writes it, if it stands right above rows of its width.
fn named_header(sample: &[Record], delimiter: u8, options: &ReadOptions) -> Option<usize> {
    let wanted = options.columns.iter().chain(&options.geometry);
    let wanted: Vec<_> = wanted.filter(|name| name.parse::<usize>().is_err()).collect();
    let has_names = |record: &Record| {
        let has = |name: &&String| record.cells.iter().any(|cell| names::same(cell, name));
        (!wanted.is_empty() && wanted.iter().all(has))
            || !matches!(names::coordinates(&record.cells, false), Named::Nothing)
    };
    let is_header = |position: usize| {
        let (record, below) = (&sample[position], sample.get(position + 1));
        let header = strip_comment_mark(record, delimiter);
        // Prose splits at spaces too, and may well speak of x and y.
        let may_be_prose = record.marked || delimiter == b' ';
        let heads = |row: &Record| is_data(row) && row.cells.len() == header.cells.len();
        let is_short =
            || !record.marked && frames::has_row_names(record, &sample[position + 1..], delimiter);
        has_names(&header) && (!may_be_prose || below.map_or(!record.marked, heads) || is_short())
    };
    let header = (0..sample.len()).find(|&position| is_header(position))?;
    // Rows of numbers above it belong to the table: the header is a stray.
    let numbers = |row: &Record| is_data(row) && row.cells.iter().all(|cell| is_value(cell));
    (!sample[..header].iter().any(numbers)).then_some(header)
}

/// The positions of the header and the first row, in a table whose names say nothing.
///
/// Whatever could be a damaged row counts as a row, so that it is refused and not dropped.
fn unnamed_top(sample: &[Record], delimiter: u8) -> (Option<usize>, usize) {
    let width = usual_width(sample);
    let is_row = |record: &Record| {
        let cells = || record.cells.iter();
        let values = cells().filter(|cell| is_value(cell)).count();
        let starts_with_digit = |cell: &str| {
            cell.trim_start_matches(['-', '+', '.']).starts_with(|c: char| c.is_ascii_digit())
        };
        !record.marked
            && ((values > 0 && record.width() == width)
                || (is_data(record) && record.cells.len() == width)
                || cells().any(|cell| is_geometry(cell))
                || (cells().all(|cell| is_missing(cell) || is_numeral(cell)))
                || (record.width() == width && cells().all(|cell| starts_with_digit(cell))))
    };
    let Some(first) = sample.iter().position(is_row) else {
        let header = sample.iter().position(|record| !record.marked);
        return (header, header.map_or(sample.len(), |header| header + 1));
    };
    let unmarked_above = |row: usize| sample[..row].iter().rposition(|record| !record.marked);
    let above = unmarked_above(first);
    // A spreadsheet pads a title with empty cells.
    let heads = |row: &Record| row.cells.len() == width && row.width() >= width.min(2);
    let is_short =
        |row: &Record| row.starts_quoted && frames::has_row_names(row, &sample[first..], delimiter);
    let units = above.filter(|&above| margins::has_only_units(&sample[above]));
    let over_units = units.and_then(unmarked_above).filter(|&above| heads(&sample[above]));
    (over_units.or(above).filter(|&above| heads(&sample[above]) || is_short(&sample[above])), first)
}
