//! Delimited text: find the outline, choose the columns, settle the decimal mark, read the rows.
//!
//! The splitting is our own, for the line of each fault, for speed on several threads, and for the
//! forms that a CSV parser cannot be told of: runs of blanks, and WKT without quotes.

mod columns;
mod comments;
mod frames;
mod heights;
mod margins;
mod names;
mod numerals;
mod outline;
mod plain;
mod records;
mod values;

use std::ops::Range;

use columns::Columns;
use numerals::{is_missing, is_numeral};
use outline::Outline;
use plain::PlainRows;
use records::{Record, Records};

use super::{chunks, quoted, wkb, wkt};
use crate::properties::Class;
use crate::{DecimalMark, Kind, Layer, Number, ReadError, ReadOptions, Setting, Source, Vertex};

pub(super) fn read<P: Vertex>(text: &str, options: &ReadOptions) -> Result<Layer<P>, ReadError> {
    if options.delimiter.is_some_and(|mark| !mark.is_ascii() || matches!(mark, b'"' | b'\n')) {
        return Err(ReadError::new("the delimiter must be ASCII, and no quote or line feed"));
    }
    let mut layer = Layer::new(Source::Table, options.dimension);
    let outline = Outline::find(text, options);
    let Some(top) = outline.header.as_ref().or(outline.rows.first()) else { return Ok(layer) };
    let columns = Columns::choose(&outline, options, &mut layer.notes)
        .map_err(|error| error.at(text, top.offset))?;
    let heights = columns.heights(&outline, options).map_err(|error| error.at(text, top.offset))?;
    if let (Some(header), Columns::Coordinates(columns)) = (&outline.header, &columns) {
        layer.names_degrees =
            columns.iter().take(2).all(|&at| names::is_in_degrees(header.cell(at)));
    }
    if outline.has_row_names {
        layer.note("the header is one cell short, so the first column was taken as names of rows");
    }
    let (properties, unnamed) = property_columns(&outline, &columns, &mut layer);
    let mut table =
        Table { text, outline, columns, properties, unnamed, mark: DecimalMark::Point, options };
    let start = table.start(&mut layer.notes);
    table.mark = match (options.decimal, &table.columns) {
        (None, Columns::Coordinates(columns)) => {
            numerals::decimal_mark(table.records(start..text.len()), columns)?
        }
        (mark, _) => mark.unwrap_or(DecimalMark::Point),
    };
    table.read(start, &mut layer)?;
    table.settle_properties(&heights, &mut layer);
    Ok(layer)
}

fn is_value(cell: &str) -> bool {
    is_numeral(cell) || is_geometry(cell)
}

fn read_geometry<P: Vertex>(cell: &str, layer: &mut Layer<P>) -> Result<(), ReadError> {
    if wkb::recognizes(cell) { wkb::read_cell(cell, layer) } else { wkt::read_cell(cell, layer) }
}

fn is_geometry(cell: &str) -> bool {
    wkb::recognizes(cell) || wkt::extent(cell).is_some()
}

/// A header without the mark that makes it a comment.
fn strip_comment_mark<'a>(header: &Record<'a>, delimiter: u8) -> Record<'a> {
    let mut header = header.clone();
    if header.marked {
        header.cells[0] = header.cell(0).trim_start_matches(['#', '/', ' ']).to_owned().into();
        if delimiter == b' ' && header.cell(0).is_empty() {
            header.cells.remove(0);
        }
    }
    header
}

/// Each column that travels on, with its place among the properties; and those that do not, having no
/// name and nothing in their first rows.
fn property_columns<P: Vertex>(
    outline: &Outline,
    columns: &Columns,
    layer: &mut Layer<P>,
) -> (Vec<(usize, u32)>, Vec<usize>) {
    let (mut properties, mut unnamed) = (Vec::new(), Vec::new());
    for column in (0..outline.width).filter(|column| !columns.all().contains(column)) {
        let name = match outline.header.as_ref().map_or("", |header| header.cell(column)) {
            "" if outline.data().all(|row| row.cell(column).is_empty()) => {
                unnamed.push(column);
                continue;
            }
            "" => &format!("column_{}", column + 1),
            name => name,
        };
        properties.push((column, layer.properties.add_column(name)));
    }
    (properties, unnamed)
}

struct Table<'a> {
    text: &'a str,
    outline: Outline<'a>,
    columns: Columns,
    properties: Vec<(usize, u32)>,
    /// The columns that are left out.
    unnamed: Vec<usize>,
    /// That of the coordinates.
    mark: DecimalMark,
    options: &'a ReadOptions,
}

impl<'a> Table<'a> {
    fn records(&self, range: Range<usize>) -> Records<'a> {
        Records::new(self.text, range, self.outline.delimiter).with_comments(self.options.comments)
    }

    /// Where the rows start: below any units, and at any comment above them that may be a row.
    fn start(&self, notes: &mut Vec<String>) -> usize {
        let Outline { rows, comments_above, .. } = &self.outline;
        let may_be_row = |row: &&Record| {
            self.reads_as_data(row) || (self.options.comments.is_none() && self.resembles_data(row))
        };
        let has_units = rows.first().is_some_and(|row| margins::is_units(row, self.columns.all()));
        notes.extend(has_units.then(|| "the first row holds units, and was left out".to_owned()));
        let first = comments_above.iter().find(may_be_row).or(rows.get(usize::from(has_units)));
        first.map_or(self.text.len(), |row| row.offset)
    }

    /// Makes numbers of the numeric properties, and heights of those in some columns.
    fn settle_properties<P: Vertex>(&self, heights: &[usize], layer: &mut Layer<P>) {
        let coordinates = || {
            let rows = self.outline.data();
            let cells =
                rows.flat_map(|row| self.columns.all().iter().map(|&column| row.cell(column)));
            cells.filter(|cell| is_numeral(cell))
        };
        let shows_points =
            coordinates().any(|cell| numerals::plain(cell, DecimalMark::Comma).is_none());
        let is_known =
            self.options.decimal.is_some() || self.mark == DecimalMark::Comma || shows_points;
        let known = is_known.then_some(self.mark);
        let mark =
            values::settle(&mut layer.properties, known, self.outline.delimiter, &mut layer.notes)
                .unwrap_or(self.mark);
        if mark != self.mark && coordinates().any(|cell| cell.contains('.')) {
            layer.note("the points in the coordinates were read as decimal marks, though other columns have decimal commas");
        }
        let property = |column: &usize| {
            Some(self.properties.iter().find(|property| property.0 == *column)?.1 as usize)
        };
        let heights: Option<Vec<_>> = heights.iter().map(property).collect();
        if let Some(heights) = heights.filter(|heights| self.options.heights && !heights.is_empty())
        {
            heights::lift(layer, &heights, mark);
        }
    }

    /// Reads the rows from `start` on, except for a last one of totals.
    fn read<P: Vertex>(&self, start: usize, layer: &mut Layer<P>) -> Result<(), ReadError> {
        let totals = margins::labelled_totals(self.text, start, self.outline.delimiter);
        // Geometries have no sums, and the line may be the end of one.
        let totals = totals.filter(|totals| match self.columns {
            Columns::Coordinates(_) => true,
            Columns::Geometry(column) => totals.cell(column).is_empty(),
        });
        let end = totals.as_ref().map_or(self.text.len(), |totals| totals.offset);
        let rows = |range, layer: &mut _| self.read_rows(range, layer);
        let reached = chunks::read(&self.text[..end], start, layer, &rows)?;
        let Some(totals) = totals.filter(|_| reached <= end) else { return Ok(()) };
        if !margins::lacks_coordinates(&totals, self.columns.all()) {
            let mut last = layer.sequel();
            rows(end..self.text.len(), &mut last)?;
            if !margins::adds_up(&last, layer) {
                layer.append(last);
                return Ok(());
            }
        }
        layer.notes.push("the last row holds totals, and was left out".to_owned());
        Ok(())
    }

    fn read_rows<P: Vertex>(
        &self,
        range: Range<usize>,
        layer: &mut Layer<P>,
    ) -> Result<usize, ReadError> {
        let (text, delimiter) = (self.text, self.outline.delimiter);
        let columns = self.plain_columns().filter(|_| P::ROUNDS);
        let mut plain = columns.map(|columns| PlainRows::new(delimiter, columns, self.arity()));
        let (mut records, mut record) = (self.records(range.clone()), Record::default());
        loop {
            if let Some(plain) = &mut plain {
                records.offset = plain.read(text.as_bytes(), records.offset..range.end, layer)?;
            }
            if !records.next(&mut record)? {
                return Ok(records.offset);
            }
            self.read_row(&record, layer).map_err(|error| error.at(text, record.offset))?;
        }
    }

    /// The coordinate columns, if the table has no others.
    fn plain_columns(&self) -> Option<&[usize]> {
        let Columns::Coordinates(columns) = &self.columns else { return None };
        let width = self.outline.width;
        let alone = columns.len() == width && (0..width).all(|column| columns.contains(&column));
        let usual = outline::DELIMITERS.contains(&self.outline.delimiter);
        (alone && usual && self.mark == DecimalMark::Point).then_some(columns)
    }

    /// The columns of one vertex.
    fn arity(&self) -> usize {
        self.options.dimension.max(2)
    }

    #[inline]
    fn read_row<P: Vertex>(&self, record: &Record, layer: &mut Layer<P>) -> Result<(), ReadError> {
        if record.marked && self.is_comment(record, layer)? {
            return Ok(());
        }
        // Files that were joined end to end repeat their header.
        if self.outline.header.as_ref().is_some_and(|header| header.cells == record.cells) {
            return Ok(());
        }
        if record.cells.len() != self.outline.width {
            self.check_width(record)?;
        }
        let row = layer.row_count();
        match &self.columns {
            Columns::Coordinates(columns) => self.read_coordinates(record, columns, layer)?,
            Columns::Geometry(column) => match record.cell(*column) {
                cell if is_missing(cell) => layer.end_row(Kind::Collection),
                cell => read_geometry(cell, layer)?,
            },
        }
        for &(column, property) in &self.properties {
            layer.properties.push(row, property, Class::Untyped, record.text(column));
        }
        if self.unnamed.iter().any(|&column| !record.cell(column).is_empty()) {
            layer.note("a column was left out that has no name, and nothing in its first rows");
        }
        Ok(())
    }

    #[inline]
    fn read_coordinates<P: Vertex>(
        &self,
        record: &Record,
        columns: &[usize],
        layer: &mut Layer<P>,
    ) -> Result<(), ReadError> {
        let is_empty = |&column: &usize| {
            let cell = record.cell(column);
            is_missing(cell) || cell.eq_ignore_ascii_case("NaN")
        };
        if self.options.skip_empty && columns.iter().any(is_empty) {
            layer.end_row(Kind::Collection);
            return Ok(());
        }
        let number = |column: usize| {
            let cell = record.cell(column);
            let plain = (self.mark == DecimalMark::Point).then(|| Number::parse(cell).ok());
            plain.flatten().map_or_else(|| Number::parse(&self.respell(cell)?), Ok)
        };
        columns.chunks(self.arity()).try_for_each(|vertex| layer.push(vertex, number))?;
        layer.end_plain_row(if columns.len() == self.arity() { 1 } else { 2 });
        Ok(())
    }

    fn respell<'c>(&self, cell: &'c str) -> Result<std::borrow::Cow<'c, str>, ReadError> {
        numerals::plain(cell, self.mark).ok_or_else(|| {
            if is_missing(cell) {
                ReadError::new("a coordinate is empty").settled_by(Setting::SkipEmpty)
            } else if is_numeral(cell) {
                let cause = format!("{} does not have the file's decimal mark", quoted(cell));
                ReadError::new(cause).settled_by(Setting::Decimal)
            } else {
                ReadError::new(format!("{} is not a number", quoted(cell)))
            }
        })
    }

    /// Empty cells may be left off a row's end, or added to it. Any other difference may mean that
    /// the coordinates have moved to other columns.
    fn check_width(&self, record: &Record) -> Result<(), ReadError> {
        let (found, expected) = (record.cells.len(), self.outline.width);
        let complete = self.columns.all().iter().all(|&column| column < found);
        let fits = match found < expected {
            true => self.outline.delimiter != b' ' && (complete || self.options.skip_empty),
            false => record.width() <= expected,
        };
        if fits {
            return Ok(());
        }
        let cells = if found == 1 { "cell" } else { "cells" };
        let error = ReadError::new(format!(
            "the row has {found} {cells}, and the table {expected} columns"
        ));
        Err(if found > expected { error.settled_by(Setting::Delimiter) } else { error })
    }
}
