//! The attributes that travel with features.

use std::borrow::Cow;
use std::collections::HashMap;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::read::quoted;
use crate::spelling::suggestion;
use crate::{DecimalMark, ReadError};

/// The value of a property.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// A null, or an empty cell.
    Null,
    /// An index or a count.
    Index(usize),
    /// A double. One that is not finite is written as a null.
    Number(f64),
    /// Any text.
    Text(&'a str),
    /// Valid JSON for a number, a Boolean, an array or an object, digit for digit as it was read.
    Json(&'a str),
}

/// The type of a column in a format that declares one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FieldType {
    /// Its values are the JSON `true` and `false`.
    Boolean,
    /// Whole numbers of 32 bits.
    Integer,
    /// Whole numbers of 64 bits.
    Long,
    /// Doubles. A reader spells each with a point or an exponent, so that GeoJSON keeps the type.
    Real,
    Text,
    /// Text of the form `2024-01-31`.
    Date,
    /// Text of the form `2024-01-31T12:00:00`, perhaps with a fraction and a zone.
    DateTime,
    /// Arrays and objects.
    Json,
    /// Bytes, as hexadecimal text.
    #[cfg_attr(not(any(feature = "flatgeobuf", feature = "geopackage")), allow(dead_code))]
    Binary,
}

/// The properties of a layer's rows: a sparse table whose text lies in one buffer.
#[derive(Clone, Debug, Default)]
pub struct Properties {
    names: Vec<String>,
    columns: HashMap<String, u32>,
    /// For each column, whether an untyped cell in it is no number.
    textual: Vec<bool>,
    /// For each column, the type that its file declares.
    declared: Vec<Option<FieldType>>,
    /// In order of rows.
    cells: Vec<Cell>,
    text: String,
    /// Stands for all the cells, where a file has too many to spell out.
    pub(crate) packed: Option<Arc<dyn Packed>>,
}

/// Rows that stay as their file stores them, and are decoded a value at a time.
pub(crate) trait Packed: Debug + RefUnwindSafe + Send + Sync {
    fn get(&self, row: usize, column: usize) -> Option<Value<'static>>;
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    row: u32,
    column: u32,
    class: Class,
    /// Where its text ends and the next cell's starts.
    end: usize,
}

/// How a cell's text is to be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Null,
    Text,
    Json,
    /// A number if its whole column is numbers, so that postcodes keep their leading zeros.
    Untyped,
}

impl Properties {
    /// The name of each column, in order of first appearance.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The value in a row and a column, or `None` if the row lacks that property.
    pub fn get(&self, row: usize, column: usize) -> Option<Value<'_>> {
        if let Some(packed) = &self.packed {
            return packed.get(row, column);
        }
        let first = self.cells.partition_point(|cell| (cell.row as usize) < row);
        let mut cells = self.cells[first..].iter().take_while(|cell| cell.row as usize == row);
        // Most rows have every column, in order.
        let position = match self.cells.get(first.checked_add(column)?) {
            Some(cell) if (cell.row as usize, cell.column as usize) == (row, column) => column,
            _ => cells.position(|cell| cell.column as usize == column)?,
        } + first;
        let start = position.checked_sub(1).map_or(0, |previous| self.cells[previous].end);
        let Cell { class, end, .. } = self.cells[position];
        Some(match class {
            Class::Null => Value::Null,
            Class::Text => Value::Text(&self.text[start..end]),
            Class::Untyped if self.textual[column] => Value::Text(&self.text[start..end]),
            Class::Json | Class::Untyped => Value::Json(&self.text[start..end]),
        })
    }

    /// The column with this name, or else the first with this name in another case. The error suggests
    /// the nearest name, and lists them.
    ///
    /// ```
    /// let layer: geo_io::Layer = geo_io::read("x,y,Rain\n1,2,3\n", &Default::default())?;
    /// assert_eq!(layer.properties().find("rain"), Ok(0));
    /// let error = layer.properties().find("rian").unwrap_err();
    /// assert!(error.to_string().ends_with(r#"(did you mean "Rain"?)"#));
    /// # Ok::<(), geo_io::ReadError>(())
    /// ```
    pub fn find(&self, name: &str) -> Result<usize, ReadError> {
        const LISTED: usize = 20;
        let (names, folded) = (self.names.iter(), name.to_lowercase());
        let column = names.clone().position(|known| known == name);
        column
            .or_else(|| names.clone().position(|known| known.to_lowercase() == folded))
            .ok_or_else(|| {
                let list = Vec::from_iter(names.take(LISTED).map(|known| quoted(known))).join(", ");
                let known = match self.names.len() {
                    0 => "nor any other".to_owned(),
                    1..=LISTED => format!("only {list}"),
                    _ => format!("only {list}, ..."),
                };
                let (unknown, question) = (quoted(name), suggestion(name, &self.names));
                ReadError::new(format!("there is no property {unknown}, {known}{question}"))
            })
    }

    /// The column of this name, which is added if there is none.
    pub(crate) fn column(&mut self, name: &str) -> u32 {
        self.columns.get(name).copied().unwrap_or_else(|| self.add_column(name))
    }

    /// A new column. If the name is taken, it gets a number.
    pub(crate) fn add_column(&mut self, name: &str) -> u32 {
        let (column, mut name) = (self.names.len() as u32, name.to_owned());
        while self.columns.contains_key(&name) {
            name = format!("{name}_{}", column + 1);
        }
        self.columns.insert(name.clone(), column);
        self.names.push(name);
        self.textual.push(false);
        self.declared.push(None);
        column
    }

    /// A new column of a type that the file declares.
    pub(crate) fn declare_column(&mut self, name: &str, field_type: FieldType) -> u32 {
        let column = self.add_column(name);
        self.declared[column as usize] = Some(field_type);
        column
    }

    pub(crate) fn declared_type(&self, column: usize) -> Option<FieldType> {
        self.declared[column]
    }

    /// The same columns, without rows.
    pub(crate) fn sequel(&self) -> Self {
        let (names, textual) = (self.names.clone(), self.textual.clone());
        Self { names, textual, declared: self.declared.clone(), ..Self::default() }
    }

    /// Adds the cells of a [sequel](Self::sequel), whose rows start at `first`.
    pub(crate) fn append(&mut self, first: usize, sequel: Self) {
        let (first, before) = (first as u32, self.text.len());
        let moved = |cell: Cell| Cell { row: first + cell.row, end: before + cell.end, ..cell };
        self.cells.extend(sequel.cells.into_iter().map(moved));
        self.text.push_str(&sequel.text);
        self.textual.iter_mut().zip(sequel.textual).for_each(|(own, other)| *own |= other);
    }

    /// Adds a cell to the last row or a later one.
    pub(crate) fn push(&mut self, row: usize, column: u32, class: Class, text: &str) {
        let class = if class == Class::Untyped && text.is_empty() { Class::Null } else { class };
        let textual = &mut self.textual[column as usize];
        *textual = *textual || (class == Class::Untyped && !is_json_number(text));
        self.text.push_str(text);
        self.cells.push(Cell { row: row as u32, column, class, end: self.text.len() });
    }

    /// The cells that have no type of their own, in order of rows.
    pub(crate) fn untyped_cells(&self) -> impl Iterator<Item = UntypedCell<'_>> {
        let mut start = 0;
        self.cells.iter().filter_map(move |cell| {
            let text = &self.text[std::mem::replace(&mut start, cell.end)..cell.end];
            let (row, column) = (cell.row as usize, cell.column as usize);
            let is_number = !self.textual[column];
            (cell.class == Class::Untyped).then_some(UntypedCell { row, column, text, is_number })
        })
    }

    /// Makes numbers of the columns that have a mark. A cell for which `number` gives none is a null.
    pub(crate) fn respell(
        &mut self,
        marks: &[Option<DecimalMark>],
        number: fn(&str, DecimalMark) -> Option<Cow<'_, str>>,
    ) {
        let (mut text, mut start) = (String::with_capacity(self.text.len()), 0);
        for cell in &mut self.cells {
            let written = &self.text[std::mem::replace(&mut start, cell.end)..cell.end];
            match marks[cell.column as usize].map(|mark| number(written, mark)) {
                None => text.push_str(written),
                Some(Some(number)) => text.push_str(&number),
                Some(None) => cell.class = Class::Null,
            }
            cell.end = text.len();
        }
        self.text = text;
        self.textual.iter_mut().zip(marks).for_each(|(textual, mark)| *textual &= mark.is_none());
    }
}

/// A cell of a table.
pub(crate) struct UntypedCell<'a> {
    pub(crate) row: usize,
    pub(crate) column: usize,
    pub(crate) text: &'a str,
    /// Whether its whole column is numbers as JSON spells them.
    pub(crate) is_number: bool,
}

/// Whether the text is one number in JSON, with nothing around it.
pub(crate) fn is_json_number(text: &str) -> bool {
    /// What follows one or more digits.
    fn after_digits(text: &[u8]) -> Option<&[u8]> {
        let digits = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        (digits > 0).then_some(&text[digits..])
    }
    let after_whole = match text.strip_prefix('-').unwrap_or(text).as_bytes() {
        [b'0', rest @ ..] => Some(rest),
        digits => after_digits(digits),
    };
    let after_fraction = match after_whole {
        Some([b'.', fraction @ ..]) => after_digits(fraction),
        rest => rest,
    };
    let after_exponent = match after_fraction {
        Some([b'e' | b'E', b'+' | b'-', digits @ ..] | [b'e' | b'E', digits @ ..]) => {
            after_digits(digits)
        }
        rest => rest,
    };
    matches!(after_exponent, Some([]))
}
