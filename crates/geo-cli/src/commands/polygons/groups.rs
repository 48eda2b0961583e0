//! Rows in groups, and the properties that a group has.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use clap::Args;
use geo_io::{Document, Value};
use geo_jobs::Layer;
use geo_jobs::geo_polygon::Operation;

use super::total::Total;
use crate::failure::Failure;
use crate::input::Name;
use crate::writer::Writer;

// A doc comment would replace the command's help.
#[derive(Args, Debug)]
pub(super) struct Grouping {
    /// Dissolve: give a feature for each value of this property, or of several, as A,B. Neighbours
    /// still share their edges
    #[arg(long, value_name = "PROPERTY")]
    by: Vec<String>,

    /// Add up this property, or several, under its own name. Empty values are skipped
    #[arg(long, value_name = "PROPERTY")]
    sum: Vec<String>,

    /// Give each feature the number of its rows, as "count"
    #[arg(long)]
    count: bool,
}

/// A file, and a row in it.
type Row = (usize, usize);

pub(crate) struct Groups {
    /// Those of each group.
    pub(super) rows: Vec<Vec<Row>>,
    /// Each property that is added up, with its sum in each group.
    sums: Vec<(String, Vec<Option<String>>)>,
    has_counts: bool,
    /// What a note on dropped properties ends with. A set operation on whole files needs no such note.
    advice: Option<&'static str>,
}

impl Grouping {
    pub(super) fn is_asked(&self) -> bool {
        !self.by.is_empty() || !self.sum.is_empty() || self.count
    }

    /// The rows with each value of the keys, in order of first appearance. No value counts as null.
    pub(super) fn groups(&self, layers: &[Layer], paths: &[PathBuf]) -> Result<Groups, Failure> {
        let keys = Column::all(&self.by, layers, paths)?;
        let (mut groups, mut known) = (Vec::new(), HashMap::new());
        for row in rows(layers) {
            let values = keys.iter().map(|key| key.value(layers, row).unwrap_or(Value::Null));
            let group =
                *known.entry(format!("{:?}", Vec::from_iter(values))).or_insert(groups.len());
            groups.resize(known.len(), Vec::new());
            groups[group].push(row);
        }
        let mut sums = Vec::new();
        for column in Column::all(&self.sum, layers, paths)? {
            if keys.iter().any(|key| key.name == column.name) {
                return Err(Failure::Unusable(format!(
                    "\"{}\" cannot be a key and a sum",
                    column.name
                )));
            }
            let totals = groups.iter().map(|group| column.sum(group, layers, paths));
            sums.push((column.name.clone(), totals.collect::<Result<_, _>>()?));
        }
        Ok(Groups {
            rows: groups,
            sums,
            has_counts: self.count,
            advice: Some("; --sum adds up numbers"),
        })
    }
}

/// A property that the user named.
struct Column {
    /// As the first file with rows spells it.
    name: String,
    /// Its position in each file that has rows.
    positions: Vec<Option<usize>>,
}

impl Column {
    /// The properties that some options name. Commas part names, unless one has the whole text.
    fn all(texts: &[String], layers: &[Layer], paths: &[PathBuf]) -> Result<Vec<Self>, Failure> {
        let mut columns = Vec::<Self>::new();
        for text in texts {
            let named = match Self::find(text, layers, paths) {
                Err(_) if text.contains(',') => text
                    .split(',')
                    .map(|name| Self::find(name, layers, paths))
                    .collect::<Result<_, _>>()?,
                whole => vec![whole?],
            };
            for column in named {
                if columns.iter().all(|known| known.name != column.name) {
                    columns.push(column);
                }
            }
        }
        Ok(columns)
    }

    fn find(name: &str, layers: &[Layer], paths: &[PathBuf]) -> Result<Self, Failure> {
        let (mut spelt, mut positions) = (None, Vec::new());
        for (layer, path) in layers.iter().map(Layer::rows).zip(paths) {
            let position = match layer.properties().find(name) {
                Err(error) if layer.features().len() > 0 => {
                    return Err(Failure::in_file(Name(path), error));
                }
                found => found.ok(),
            };
            spelt = spelt.or(position.map(|at| layer.properties().names()[at].clone()));
            positions.push(position);
        }
        Ok(Self { name: spelt.unwrap_or_else(|| name.to_owned()), positions })
    }

    fn value<'a>(&self, layers: &'a [Layer], (file, row): Row) -> Option<Value<'a>> {
        layers[file].rows().properties().get(row, self.positions[file]?)
    }

    /// The sum over some rows as JSON, unless none has a value.
    fn sum(
        &self,
        group: &[Row],
        layers: &[Layer],
        paths: &[PathBuf],
    ) -> Result<Option<String>, Failure> {
        let mut total = Total::default();
        for &row @ (file, number) in group {
            total.add(self.value(layers, row).unwrap_or(Value::Null)).map_err(|text| {
                let fault =
                    format!("row {number} has {text:?} as \"{}\", which is no number", self.name);
                Failure::in_file(Name(&paths[file]), fault)
            })?;
        }
        total.to_json().map_err(|()| {
            Failure::Unusable(format!(
                "the sum of \"{}\" is beyond the range of doubles",
                self.name
            ))
        })
    }
}

fn rows(layers: &[Layer]) -> impl Iterator<Item = Row> {
    let files = layers.iter().enumerate();
    files.flat_map(|(file, layer)| (0..layer.rows().features().len()).map(move |row| (file, row)))
}

impl Groups {
    /// Groups that a job has made.
    pub(crate) fn new(rows: Vec<Vec<Row>>) -> Self {
        Self { rows, sums: Vec::new(), has_counts: false, advice: Some("") }
    }

    /// The rows that the result of a set operation is cut from, as one group.
    pub(super) fn sources(layers: &[Layer], operation: Operation) -> Self {
        let is_cut_from_first =
            matches!(operation, Operation::Intersection | Operation::Difference);
        let all = rows(if is_cut_from_first { &layers[..1] } else { layers });
        Self { advice: None, ..Self::new(vec![all.collect()]) }
    }

    /// Gives each shape of a document the sums of its group, and the properties on which all its rows
    /// agree. A note about the file at `path` names the others.
    pub(crate) fn describe<'a>(
        &'a self,
        mut document: Document<'a>,
        layers: &'a [Layer],
        writer: &Writer,
        path: &Path,
    ) -> Document<'a> {
        let (mut seen, mut dropped) = (Vec::new(), Vec::new());
        for properties in layers.iter().map(|layer| layer.rows().properties()) {
            for (column, name) in properties.names().iter().enumerate() {
                if seen.contains(&name) {
                    continue;
                }
                seen.push(name);
                if let Some((_, sums)) = self.sums.iter().find(|sum| sum.0 == *name) {
                    let sum = |group: usize| {
                        Some(sums[group].as_deref().map_or(Value::Null, Value::Json))
                    };
                    document = document.property(name, sum);
                    continue;
                }
                let (values, is_dropped) = self.agreed(name, layers);
                dropped.extend(is_dropped.then(|| format!("\"{name}\"")));
                if values.iter().any(Option::is_some) {
                    document = document
                        .property(name, move |group| values[group])
                        .typed_as(properties, column);
                }
            }
        }
        if let Some(advice) = self.advice
            && writer.format.has_properties()
            && !dropped.is_empty()
        {
            let names = dropped.join(", ");
            let note = format!("dropped {names} where the rows of a feature differ{advice}");
            writer.context.note(path, note);
        }
        if self.has_counts {
            document =
                document.property("count", |group| Some(Value::Index(self.rows[group].len())));
        }
        document
    }

    /// For each group, the value of a property that all its rows have; and whether any group's differ.
    fn agreed<'a>(&self, name: &str, layers: &'a [Layer]) -> (Vec<Option<Value<'a>>>, bool) {
        let position =
            |layer: &Layer| layer.rows().properties().names().iter().position(|at| at == name);
        let column =
            Column { name: name.to_owned(), positions: layers.iter().map(position).collect() };
        let mut is_dropped = false;
        let common = |group: &Vec<Row>| {
            let mut values = group.iter().map(|&row| column.value(layers, row));
            let first = values.next()?;
            let agree = values.all(|other| other == first);
            is_dropped |= !agree;
            first.filter(|_| agree)
        };
        (self.rows.iter().map(common).collect(), is_dropped)
    }
}
