//! The attributes that travel with features.

use std::collections::HashMap;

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
}

pub(crate) fn is_json_number(text: &str) -> bool {
    if text.bytes().all(|byte| byte.is_ascii_digit()) {
        return matches!(text.as_bytes(), [_] | [b'1'..=b'9', ..]);
    }
    text.starts_with(|first: char| first == '-' || first.is_ascii_digit())
        && serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok()
}
