//! The four set operations, and dissolving.

use std::collections::HashMap;
use std::path::PathBuf;

use clap::Args;
use geo_io::{Geometry, Properties, Value};
use geo_jobs::geo_polygon::Operation;
use geo_jobs::{Layer, Origins, Polygons};

use super::features::{Backdrops, Indexed, read_result, summary};
use super::source::{Reading, read};
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::input::Name;
use crate::limit::Limit;
use crate::terminal::counted;
use crate::writer::Writer;

// A doc comment would replace the commands' help.
#[derive(Args, Debug)]
struct Files {
    /// The operands: each file is the union of its polygons, which need not be valid
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    reading: Reading,

    /// Leave out the vertices that lie on the segment between their neighbours, unless rings meet there
    #[arg(long)]
    drop_collinear: bool,
}

/// What any of the files covers, as one valid multipolygon
#[derive(Args, Debug)]
pub(super) struct Union {
    #[command(flatten)]
    files: Files,

    /// Dissolve: give a feature for each value of this property. Neighbours still share their edges
    #[arg(long, value_name = "PROPERTY")]
    by: Option<String>,

    #[command(flatten)]
    limit: Limit,
}

/// What all the files cover
#[derive(Args, Debug)]
pub(super) struct Intersection {
    #[command(flatten)]
    files: Files,

    #[command(flatten)]
    limit: Limit,
}

/// What the first file covers, and no other
#[derive(Args, Debug)]
pub(super) struct Difference {
    #[command(flatten)]
    files: Files,

    #[command(flatten)]
    limit: Limit,
}

/// What an odd number of the files cover
#[derive(Args, Debug)]
pub(super) struct Xor {
    #[command(flatten)]
    files: Files,

    #[command(flatten)]
    limit: Limit,
}

/// "points" and "polygons", or any file of polygons: the last FILE, after the operands
#[derive(Args, Debug)]
pub(super) struct Check<const OPERATION: usize> {
    #[command(flatten)]
    files: Files,
}

impl Command for Union {
    const NAME: &str = "union";
    const EXAMPLE: &str = "counties.geojson --by state -o states.geojson";

    fn run(self, context: &Context) -> Outcome {
        match &self.by {
            Some(property) => self.files.dissolve(property, self.limit, context),
            None => self.files.combine(Operation::Union, self.limit, context),
        }
    }
}

impl Command for Intersection {
    const NAME: &str = "intersection";
    const EXAMPLE: &str = "parcels.geojson flood.geojson -o at-risk.geojson";

    fn run(self, context: &Context) -> Outcome {
        self.files.combine(Operation::Intersection, self.limit, context)
    }
}

impl Command for Difference {
    const NAME: &str = "difference";
    const EXAMPLE: &str = "land.wkt lakes.wkt --grid 0.01";

    fn run(self, context: &Context) -> Outcome {
        self.files.combine(Operation::Difference, self.limit, context)
    }
}

impl Command for Xor {
    const NAME: &str = "xor";
    const EXAMPLE: &str = "before.wkt after.wkt -o changes.svg";

    fn run(self, context: &Context) -> Outcome {
        self.files.combine(Operation::Xor, self.limit, context)
    }
}

impl<const OPERATION: usize> Command for Check<OPERATION> {
    const NAME: &str = [Union::NAME, Intersection::NAME, Difference::NAME, Xor::NAME][OPERATION];
    const EXAMPLE: &str = "a.wkt b.wkt result.wkt";

    fn run(self, context: &Context) -> Outcome {
        self.files.judge(Operation::ALL[OPERATION], context)
    }
}

/// A file, and a row in it.
type Row = (usize, usize);

impl Files {
    fn read(&self, context: &Context) -> Result<Vec<Layer>, Failure> {
        self.files.iter().map(|path| read(context, path)).collect()
    }

    fn straighten(&self, mut result: Polygons, context: &Context) -> Result<Polygons, Failure> {
        if self.drop_collinear {
            context.job().drop_collinear(&mut result)?;
        }
        Ok(result)
    }

    fn combine(&self, operation: Operation, limit: Limit, context: &Context) -> Outcome {
        let layers = self.read(context)?;
        let result = limit.run(context, |job| {
            job.combine(&Vec::from_iter(&layers), operation, self.reading.rules())
        })?;
        let result = self.straighten(result, context)?;
        let is_cut_from_first =
            matches!(operation, Operation::Intersection | Operation::Difference);
        let sources = rows(if is_cut_from_first { &layers[..1] } else { &layers });
        context.write(|writer| self.write(writer, &layers, &[sources.collect()], &result))?;
        Ok(summary(&result, "polygon"))
    }

    fn dissolve(&self, property: &str, limit: Limit, context: &Context) -> Outcome {
        let layers = self.read(context)?;
        let groups = self.groups(&layers, property)?;
        let result = limit.run(context, |job| {
            job.dissolve(&Vec::from_iter(&layers), &groups, self.reading.rules())
        })?;
        let result = self.straighten(result, context)?;
        context.write(|writer| self.write(writer, &layers, &groups, &result))?;
        Ok(format!("{}: {}", counted(groups.len(), "feature"), summary(&result, "polygon")))
    }

    fn judge(mut self, operation: Operation, context: &Context) -> Outcome {
        let Some(path) = self.files.pop().filter(|_| !self.files.is_empty()) else {
            return Err(Failure::Unusable("give the operands, and then the result".to_owned()));
        };
        let (layers, result) = (self.read(context)?, read_result(context, &path)?);
        context.job().check_combination(
            &Vec::from_iter(&layers),
            operation,
            self.reading.rules(),
            &result,
        )?;
        if self.drop_collinear && self.straighten(result.clone(), context)?.size() != result.size()
        {
            return Err(crate::failure::rejected("the result has collinear vertices"));
        }
        Ok(summary(&result, "polygon"))
    }

    /// The rows with each value of a property, in order of first appearance. No value counts as null.
    fn groups(&self, layers: &[Layer], property: &str) -> Result<Vec<Vec<Row>>, Failure> {
        let column =
            |(layer, path): (&Layer, &PathBuf)| match layer.rows().properties().find(property) {
                Err(error) if layer.rows().features().len() > 0 => {
                    Err(Failure::in_file(Name(path), error))
                }
                found => Ok(found.unwrap_or_default()),
            };
        let columns = layers.iter().zip(&self.files).map(column).collect::<Result<Vec<_>, _>>()?;
        let (mut groups, mut known) = (Vec::new(), HashMap::new());
        for row @ (file, number) in rows(layers) {
            let value = layers[file].rows().properties().get(number, columns[file]);
            let key = format!("{:?}", value.unwrap_or(Value::Null));
            let group = *known.entry(key).or_insert(groups.len());
            groups.resize(known.len(), Vec::new());
            groups[group].push(row);
        }
        Ok(groups)
    }
}

fn rows(layers: &[Layer]) -> impl Iterator<Item = Row> {
    let files = layers.iter().enumerate();
    files.flat_map(|(file, layer)| (0..layer.rows().features().len()).map(move |row| (file, row)))
}

fn value<'a>(layers: &'a [Layer], (file, row): Row, name: &str) -> Option<Value<'a>> {
    let properties = layers[file].rows().properties();
    properties.get(row, properties.names().iter().position(|known| known == name)?)
}

/// A property on which all the rows of some groups agree.
struct Agreed<'a> {
    name: &'a str,
    /// Where it first stands.
    properties: &'a Properties,
    column: usize,
    /// One for each group.
    values: Vec<Option<Value<'a>>>,
}

fn agreed<'a>(layers: &'a [Layer], groups: &[Vec<Row>]) -> Vec<Agreed<'a>> {
    let mut all: Vec<Agreed> = Vec::new();
    for properties in layers.iter().map(|layer| layer.rows().properties()) {
        for (column, name) in properties.names().iter().enumerate() {
            let common = |group: &Vec<Row>| {
                let mut values = group.iter().map(|&row| value(layers, row, name));
                values.next()?.filter(|&first| values.all(|other| other == Some(first)))
            };
            let values: Vec<_> = groups.iter().map(common).collect();
            if values.iter().any(Option::is_some) && all.iter().all(|known| known.name != name) {
                all.push(Agreed { name, properties, column, values });
            }
        }
    }
    all
}

impl Files {
    /// Writes each feature with the properties on which all the rows of its group agree.
    fn write(
        &self,
        writer: Writer,
        layers: &[Layer],
        groups: &[Vec<Row>],
        result: &Polygons,
    ) -> Result<(), Failure> {
        let (indexed, input) = (Indexed::new(result), Backdrops::new(&writer, layers));
        let geometries =
            Vec::from_iter(indexed.features.iter().cloned().map(Geometry::multi_polygon));
        let mut document = input.under(indexed.document(&writer, &geometries));
        for Agreed { name, properties, column, values } in agreed(layers, groups) {
            document =
                document.property(name, move |shape| values[shape]).typed_as(properties, column);
        }
        if groups.len() != 1 {
            document = document.member("features", indexed.owners());
        }
        let before =
            |file| layers[..file].iter().map(|layer| layer.rows().features().len()).sum::<usize>();
        let rows =
            |group: usize| groups[group].iter().map(|&(file, row)| before(file) + row).collect();
        // A single feature may have the vertices of any file.
        let origins =
            || if groups.len() == 1 { Origins::default() } else { indexed.origins(&rows) };
        writer.write_draped(document, &|| self.reading.relief(layers), &origins)
    }
}
