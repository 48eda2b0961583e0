//! The properties and ids of a document's shapes.

use std::mem;
use std::sync::Arc;

use super::Document;
use crate::properties::FieldType;
use crate::{Layer, Properties, Value, Vertex};

/// Gives a value for the shape at a position.
pub(super) type Values<'a> = Arc<dyn Fn(usize) -> Option<Value<'a>> + Send + Sync + 'a>;

/// A property of the shapes.
#[derive(Clone)]
pub(super) struct Column<'a> {
    pub(super) name: String,
    pub(super) values: Values<'a>,
    /// The type that it had in the file that it came from.
    pub(super) declared: Option<FieldType>,
}

impl<'a> Document<'a> {
    /// Adds a property, given for each shape by its position. `None` leaves it out of that shape.
    ///
    /// A name that is taken, in any case of its letters, gets an underscore at its end.
    pub fn property(
        mut self,
        name: &str,
        value: impl Fn(usize) -> Option<Value<'a>> + Send + Sync + 'a,
    ) -> Self {
        let name = self.free_name(name, self.columns.len());
        self.columns.push(Column { name, values: Arc::new(value), declared: None });
        self
    }

    /// Gives each shape the properties of the row that `row` names for its position.
    pub fn properties(
        mut self,
        properties: &'a Properties,
        row: impl Fn(usize) -> Option<usize> + Copy + Send + Sync + 'a,
    ) -> Self {
        let earlier = self.columns.len();
        for (column, name) in properties.names().iter().enumerate() {
            self.columns.push(Column {
                name: self.free_name(name, earlier),
                values: Arc::new(move |shape| properties.get(row(shape)?, column)),
                declared: properties.declared_type(column),
            });
        }
        self
    }

    /// Gives the property that was added last the type that this column has in its file, as far as
    /// the values fit it. Otherwise a format with types takes the narrowest that holds them.
    pub fn typed_as(mut self, properties: &Properties, column: usize) -> Self {
        if let Some(last) = self.columns.last_mut().filter(|_| column < properties.names().len()) {
            last.declared = properties.declared_type(column);
        }
        self
    }

    /// Makes each shape stand for the row that `row` names for its position, with its properties and
    /// its id. If a row has several shapes, the ids are [joined](Self::joined) instead.
    pub fn rows<P: Vertex>(
        self,
        layer: &'a Layer<P>,
        row: impl Fn(usize) -> Option<usize> + Copy + Send + Sync + 'a,
    ) -> Self {
        if !layer.has_ids() || repeats((0..self.shapes.len()).filter_map(row), layer.row_count()) {
            return self.joined(layer, row);
        }
        let ids: Values = Arc::new(move |shape| layer.id(row(shape)?));
        Self { ids: Some(ids), ..self.properties(layer.properties(), row) }
    }

    /// Gives each shape the properties of a row, and its id as one more unless it is among them.
    pub fn joined<P: Vertex>(
        self,
        layer: &'a Layer<P>,
        row: impl Fn(usize) -> Option<usize> + Copy + Send + Sync + 'a,
    ) -> Self {
        let document = self.properties(layer.properties(), row);
        match layer.has_ids() {
            true => document.with_id_column(Arc::new(move |shape| layer.id(row(shape)?))),
            false => document,
        }
    }

    /// Adds a column of ids, unless one has them already.
    pub(super) fn with_id_column(mut self, ids: Values<'a>) -> Self {
        let has_ids = |column: &Column| {
            let is_kept = |shape| ids(shape).is_none_or(|id| (column.values)(shape) == Some(id));
            (0..self.shapes.len()).all(is_kept)
        };
        if !self.columns.iter().any(has_ids) {
            let name = self.free_name("id", self.columns.len());
            self.columns.push(Column { name, values: ids, declared: None });
        }
        self
    }

    /// A name that no column has, and none of the first `strangers` even in another case. Databases
    /// ignore case, but the names that one file gives are its author's choice.
    fn free_name(&self, name: &str, strangers: usize) -> String {
        let folded = |name: &str| name.to_lowercase();
        let (strangers, own) = self.columns.split_at(strangers);
        let mut name = name.to_owned();
        while own.iter().any(|column| column.name == name)
            || strangers.iter().any(|column| folded(&column.name) == folded(&name))
        {
            name.push('_');
        }
        name
    }
}

/// Whether one of the first `count` rows comes twice.
fn repeats(rows: impl Iterator<Item = usize>, count: usize) -> bool {
    let mut seen = vec![false; count];
    rows.filter(|&row| row < count).any(|row| mem::replace(&mut seen[row], true))
}
