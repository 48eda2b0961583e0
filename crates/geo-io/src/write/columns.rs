//! The properties and ids of a document's shapes.

use std::marker::PhantomData;
use std::mem;
use std::sync::Arc;

use super::Document;
use crate::properties::FieldType;
use crate::{Layer, Properties, Value, Vertex};

/// A value for the shape at each position. Unlike a bare function that returns borrowed text, it lets
/// a document take a shorter life, and so borrow what is made after it.
#[derive(Clone)]
pub(super) struct Values<'a>(Arc<dyn Lookup + 'a>);

trait Lookup: Send + Sync {
    fn get(&self, position: usize) -> Option<Value<'_>>;
}

impl<'a, F: Fn(usize) -> Option<Value<'a>> + Send + Sync> Lookup for (F, PhantomData<&'a ()>) {
    fn get(&self, position: usize) -> Option<Value<'_>> {
        self.0(position)
    }
}

impl<'a> Values<'a> {
    fn new(value: impl Fn(usize) -> Option<Value<'a>> + Send + Sync + 'a) -> Self {
        Self(Arc::new((value, PhantomData)))
    }

    pub(super) fn get(&self, position: usize) -> Option<Value<'_>> {
        self.0.get(position)
    }
}

/// Gives the row of the shape at a position.
type Rows<'a> = Arc<dyn Fn(usize) -> Option<usize> + Send + Sync + 'a>;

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
        let name = self.free_name("", name, self.columns.len());
        self.columns.push(Column { name, values: Values::new(value), declared: None });
        self
    }

    /// Gives each shape the properties of the row that `row` names for its position.
    pub fn properties(
        self,
        properties: &'a Properties,
        row: impl Fn(usize) -> Option<usize> + Copy + Send + Sync + 'a,
    ) -> Self {
        self.add_columns("", properties, Arc::new(row))
    }

    fn add_columns(mut self, prefix: &str, properties: &'a Properties, row: Rows<'a>) -> Self {
        let earlier = self.columns.len();
        for (column, name) in properties.names().iter().enumerate() {
            let row = Arc::clone(&row);
            self.columns.push(Column {
                name: self.free_name(prefix, name, earlier),
                values: Values::new(move |shape| properties.get(row(shape)?, column)),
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
            return self.joined("", layer, row);
        }
        let ids = Values::new(move |shape| layer.id(row(shape)?));
        Self { ids: Some(ids), ..self.properties(layer.properties(), row) }
    }

    /// Gives each shape the properties of a row, and its id as one more unless it is among them.
    ///
    /// A name that is taken, in any case of its letters, gets the `prefix`, and then underscores at its end.
    pub fn joined<P: Vertex>(
        self,
        prefix: &str,
        layer: &'a Layer<P>,
        row: impl Fn(usize) -> Option<usize> + Copy + Send + Sync + 'a,
    ) -> Self {
        let document = self.add_columns(prefix, layer.properties(), Arc::new(row));
        match layer.has_ids() {
            true => {
                document.with_id_column(prefix, Values::new(move |shape| layer.id(row(shape)?)))
            }
            false => document,
        }
    }

    /// Adds a column of ids, unless one has them already.
    pub(super) fn with_id_column(mut self, prefix: &str, ids: Values<'a>) -> Self {
        let has_ids = |column: &Column| {
            let is_kept =
                |shape| ids.get(shape).is_none_or(|id| column.values.get(shape) == Some(id));
            (0..self.shapes.len()).all(is_kept)
        };
        if !self.columns.iter().any(has_ids) {
            let name = self.free_name(prefix, "id", self.columns.len());
            self.columns.push(Column { name, values: ids, declared: None });
        }
        self
    }

    /// A name that no column has, and none of the first `strangers` even in another case. Databases
    /// ignore case, but the names that one file gives are its author's choice.
    fn free_name(&self, prefix: &str, name: &str, strangers: usize) -> String {
        let (strangers, own) = self.columns.split_at(strangers);
        let is_taken = |name: &str| {
            let folded = name.to_lowercase();
            own.iter().any(|column| column.name == name)
                || strangers.iter().any(|column| column.name.to_lowercase() == folded)
        };
        let mut name = if is_taken(name) { format!("{prefix}{name}") } else { name.to_owned() };
        while is_taken(&name) {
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
