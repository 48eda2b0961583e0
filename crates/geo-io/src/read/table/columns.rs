//! Choosing the columns that hold a table's geometry.

use std::collections::HashSet;

use super::names::{self, Named};
use super::numerals::{is_missing, is_numeral};
use super::outline::Outline;
use super::records::Record;
use super::{frames, is_geometry, read_geometry};
use crate::read::quoted;
use crate::spelling::suggestion;
use crate::{Layer, ReadError, ReadOptions, Setting, Source};

/// Where the geometry is.
pub(super) enum Columns {
    /// The coordinates of a point, or the x and y of each end of a segment. On a line, x comes twice.
    Coordinates(Vec<usize>),
    /// WKT or hex WKB.
    Geometry(usize),
}

impl Columns {
    /// The columns that the options ask for; or else a column of geometries, columns with known
    /// names, or the only numbers that can be meant. A guess leaves a note.
    pub(super) fn choose(
        outline: &Outline,
        options: &ReadOptions,
        notes: &mut Vec<String>,
    ) -> Result<Self, ReadError> {
        if let Some(name) = &options.geometry {
            return find(outline, name, Setting::Geometry).map(Self::Geometry);
        }
        let (mut geometries, named) = (holding(outline, is_geometry), named(outline, options));
        let candidates = geometries.len();
        if !matches!(named, Named::Nothing) {
            geometries.retain(|&column| holds_geometries(outline, column));
        }
        let has_lookalikes = geometries.len() < candidates;
        let (columns, guessed) = match (&geometries[..], named) {
            _ if !options.columns.is_empty() => {
                match (requested(outline, options), &geometries[..]) {
                    // The names may be meant for another file of the same job.
                    (Err(_), &[column]) => (Self::Geometry(column), true),
                    (columns, _) => (Self::Coordinates(columns?), false),
                }
            }
            (&[column], Named::Nothing) => (Self::Geometry(column), false),
            (&[column], _) => (Self::Geometry(column), true),
            ([_, _, ..], _) => {
                let cause = format!("{} all hold geometries", list(outline, &geometries));
                return Err(ReadError::new(cause).settled_by(Setting::Geometry));
            }
            (_, named) if options.dimension != 2 || options.first_columns => {
                let (columns, guessed) = in_space(outline, named, options.dimension)?;
                (Self::Coordinates(columns), guessed)
            }
            (_, Named::Found { columns, among_others }) => {
                (Self::Coordinates(columns), among_others || has_lookalikes)
            }
            (_, Named::Ambiguous) => return Err(unclear(outline)),
            (_, Named::Nothing) => match empty_geometry_column(outline) {
                Some(column) => (Self::Geometry(column), false),
                None => {
                    let columns = by_position(outline, options).ok_or_else(|| unclear(outline))?;
                    let guessed = outline.header.is_some() || columns.len() < outline.width;
                    (Self::Coordinates(columns), guessed)
                }
            },
        };
        if guessed {
            notes.push(format!("the coordinates were taken from {}", list(outline, columns.all())));
        }
        if outline.header.is_none() {
            notes.extend(doubts_without_header(outline, options, &columns));
        }
        Ok(match columns {
            Self::Coordinates(columns) if columns.len() == 1 => {
                Self::Coordinates(columns.repeat(2))
            }
            columns => columns,
        })
    }

    /// The column of heights for each vertex of a row, or none. It is z by name, or a third column
    /// that the options ask for.
    pub(super) fn heights(
        &self,
        outline: &Outline,
        options: &ReadOptions,
    ) -> Result<Vec<usize>, ReadError> {
        let (Self::Coordinates(columns), 2) = (self, options.dimension) else {
            return Ok(Vec::new());
        };
        if let [_, _, height] = &options.columns[..] {
            return Ok(vec![find(outline, height, Setting::Columns)?]);
        }
        let names = outline.header.as_ref().map_or(&[][..], |header| &header.cells);
        let heights = columns.iter().step_by(2).map(|&x| names::height(names, x));
        Ok(heights.collect::<Option<_>>().unwrap_or_default())
    }

    pub(super) fn all(&self) -> &[usize] {
        match self {
            Self::Coordinates(columns) => columns,
            Self::Geometry(column) => std::slice::from_ref(column),
        }
    }
}

/// What a table without a header may mean besides.
fn doubts_without_header(
    outline: &Outline,
    options: &ReadOptions,
    columns: &Columns,
) -> Vec<String> {
    let mut notes = Vec::new();
    let is_numbered =
        |row: &Record| frames::numbers_columns(&row.cells[usize::from(row.cell(0).is_empty())..]);
    if outline.data().next().is_some_and(is_numbered) {
        let cause = "the first row was read as data, but may be a header that numbers the columns";
        notes.push(format!("{cause}, as pandas writes it"));
    }
    if let (&[x, y], &[_, _, third]) = (columns.all(), &holding(outline, is_numeral)[..])
        && (options.dimension, options.columns.len()) == (2, 0)
    {
        let [x, y, third] = [x, y, third].map(|column| column + 1);
        notes.push(format!(
            "column {third} is a property; to make it the heights too, name the columns {x},{y},{third}"
        ));
    }
    notes
}

/// Whether a column is named for geometries, or most of its first cells can be read as such. An id
/// of many digits may start as WKB does, and a label as WKT.
fn holds_geometries(outline: &Outline, column: usize) -> bool {
    let is_readable = |cell: &&str| {
        let mut layer: Layer = Layer::new(Source::Table, 2);
        read_geometry(cell, &mut layer)
            .err()
            .is_none_or(|error| error.setting() == Some(Setting::Exact))
    };
    let cells = || outline.data().map(|row| row.cell(column)).filter(|cell| !is_missing(cell));
    outline.header.as_ref().is_some_and(|header| names::is_geometry(header.cell(column)))
        || 2 * cells().filter(is_readable).count() > cells().count()
}

fn named(outline: &Outline, options: &ReadOptions) -> Named {
    let header = outline.header.as_ref();
    header
        .map_or(Named::Nothing, |header| names::coordinates(&header.cells, options.expect_segments))
}

fn requested(outline: &Outline, options: &ReadOptions) -> Result<Vec<usize>, ReadError> {
    let (count, dimension) = (options.columns.len(), options.dimension);
    let coordinates = if (count, dimension) == (3, 2) { 2 } else { count };
    if coordinates != dimension && (count, dimension) != (4, 2) {
        let others = if dimension == 2 { ", or 3 with heights, and segments 4" } else { "" };
        let cause = format!("points need {dimension} columns{others}, not {count}");
        return Err(ReadError::new(cause).settled_by(Setting::Columns));
    }
    options.columns[..coordinates]
        .iter()
        .map(|name| find(outline, name, Setting::Columns))
        .collect()
}

/// The column with this name, or with this name in another case, or at this position.
fn find(outline: &Outline, name: &str, setting: Setting) -> Result<usize, ReadError> {
    let names = outline.header.as_ref().map_or(&[][..], |header| &header.cells);
    let by_position = || name.parse::<usize>().ok()?.checked_sub(1).filter(|&c| c < outline.width);
    let column = names.iter().position(|cell| cell == name);
    let column = column.or_else(|| names.iter().position(|cell| names::same(cell, name)));
    column.or_else(by_position).ok_or_else(|| {
        let (all, question) = (list_all(outline), suggestion(name, names));
        let cause = format!("there is no column {} among {all}{question}", quoted(name));
        ReadError::new(cause).settled_by(setting)
    })
}

/// The columns in which any of the first rows passes a test.
fn holding(outline: &Outline, test: fn(&str) -> bool) -> Vec<usize> {
    (0..outline.width).filter(|&column| outline.data().any(|row| test(row.cell(column)))).collect()
}

/// A column that is named for geometries, though the first rows have none.
fn empty_geometry_column(outline: &Outline) -> Option<usize> {
    outline.header.as_ref()?.cells.iter().position(|name| names::is_geometry(name))
}

/// The numeric columns, if there is only one way to take them.
fn by_position(outline: &Outline, options: &ReadOptions) -> Option<Vec<usize>> {
    let filled = holding(outline, |cell| !is_missing(cell));
    let mut numeric = holding(outline, is_numeral);
    let may_be_id = |column| outline.data().all(|row| !row.cell(column).contains(['.', ',']));
    if let Some(header) = &outline.header {
        numeric.retain(|&column| !names::is_identifier(header.cell(column)));
        // Beside other data, two numbers may as well be a population and an area.
        let is_known = |column: &usize| match numeric.contains(column) {
            true => !names::is_axis(header.cell(*column)),
            false => names::is_identifier(header.cell(*column)),
        };
        filled.iter().all(is_known).then_some(())?;
    }
    match numeric[..] {
        [_, _] => Some(numeric),
        [_, _, _, _] if options.expect_segments => Some(numeric),
        [x, y, _] if outline.header.is_none() && !may_be_id(x) => Some(vec![x, y]),
        _ => None,
    }
}

/// The columns of a point that is not in the plane, and whether they are a guess: those named x, y,
/// z and w, and then the first other numbers that are no ids.
fn in_space(
    outline: &Outline,
    named: Named,
    dimension: usize,
) -> Result<(Vec<usize>, bool), ReadError> {
    let mut others = holding(outline, is_numeral);
    let mut columns = Vec::new();
    if let Some(header) = &outline.header {
        if outline.data().next().is_none() {
            others.extend(0..outline.width);
        }
        others.retain(|&column| !names::is_identifier(header.cell(column)));
        if let Named::Found { columns: pair, .. } = named
            && pair.len() == 2
        {
            columns.extend(pair.into_iter().chain(names::further_axes(&header.cells)));
        }
    } else if others.len() > dimension && counts_rows(outline, others[0]) {
        return Err(unclear(outline));
    }
    others.retain(|column| !columns.contains(column));
    let guessed = columns.len() < dimension && columns.len() + others.len() > dimension;
    columns.extend(others);
    if columns.len() < dimension {
        let cause = format!("{} have fewer than {dimension} coordinates", list_all(outline));
        return Err(ReadError::new(cause).settled_by(Setting::Columns));
    }
    columns.truncate(dimension);
    Ok((columns, guessed))
}

/// Whether the first rows have whole numbers in a column, no two the same.
fn counts_rows(outline: &Outline, column: usize) -> bool {
    let mut seen = HashSet::new();
    outline.data().all(|row| row.cell(column).parse::<u64>().is_ok_and(|id| seen.insert(id)))
}

fn unclear(outline: &Outline) -> ReadError {
    let cause = match outline.width {
        0 | 1 => return ReadError::new("found no coordinates: this is not CSV, WKT or GeoJSON"),
        _ => format!("cannot tell which of {} are the coordinates", list_all(outline)),
    };
    ReadError::new(cause).settled_by(Setting::Columns)
}

fn list_all(outline: &Outline) -> String {
    list(outline, &Vec::from_iter(0..outline.width))
}

/// Columns as a message names them.
fn list(outline: &Outline, columns: &[usize]) -> String {
    let name = |&column: &usize| match &outline.header {
        Some(header) => quoted(header.cell(column)),
        None => (column + 1).to_string(),
    };
    let names: Vec<_> = columns.iter().take(20).map(name).collect();
    let more = if names.len() < columns.len() { ", ..." } else { "" };
    format!("the column{} {}{more}", if columns.len() == 1 { "" } else { "s" }, names.join(", "))
}
