//! The four set operations, and dissolving.

use std::collections::HashMap;
use std::path::PathBuf;

use clap::Args;
use geo_io::{Layer, Value, Vertex};
use geo_polygon::Operation;

use super::features::{Column, Features, read_result};
use super::source::{Rules, read};
use crate::commands::{Command, Outcome};
use crate::context::Context;
use crate::failure::Failure;
use crate::mode::Mode;
use crate::terminal::counted;

// A doc comment would replace the commands' help.
#[derive(Args, Debug)]
struct Files {
    /// The operands: each file is the union of its polygons, which need not be valid
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    rules: Rules,
}

/// What any of the files covers, as one valid multipolygon
#[derive(Args, Debug)]
pub(super) struct Union {
    #[command(flatten)]
    files: Files,

    /// Dissolve: give a feature for each value of this property. Neighbours still share their edges
    #[arg(long, value_name = "PROPERTY")]
    by: Option<String>,
}

/// What all the files cover
#[derive(Args, Debug)]
pub(super) struct Intersection {
    #[command(flatten)]
    files: Files,
}

/// What the first file covers, and no other
#[derive(Args, Debug)]
pub(super) struct Difference {
    #[command(flatten)]
    files: Files,
}

/// What an odd number of the files cover
#[derive(Args, Debug)]
pub(super) struct Xor {
    #[command(flatten)]
    files: Files,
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

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        match &self.by {
            Some(property) => self.files.dissolve::<M>(property, context),
            None => self.files.combine::<M>(Operation::Union, context),
        }
    }
}

impl Command for Intersection {
    const NAME: &str = "intersection";
    const EXAMPLE: &str = "parcels.geojson flood.geojson -o at-risk.geojson";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        self.files.combine::<M>(Operation::Intersection, context)
    }
}

impl Command for Difference {
    const NAME: &str = "difference";
    const EXAMPLE: &str = "land.wkt lakes.wkt --grid 0.01";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        self.files.combine::<M>(Operation::Difference, context)
    }
}

impl Command for Xor {
    const NAME: &str = "xor";
    const EXAMPLE: &str = "before.wkt after.wkt -o changes.svg";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        self.files.combine::<M>(Operation::Xor, context)
    }
}

impl<const OPERATION: usize> Command for Check<OPERATION> {
    const NAME: &str = [Union::NAME, Intersection::NAME, Difference::NAME, Xor::NAME][OPERATION];
    const EXAMPLE: &str = "a.wkt b.wkt result.wkt";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        self.files.judge::<M>(Operation::ALL[OPERATION], context)
    }
}

/// A file, and a row in it.
type Row = (usize, usize);

impl Files {
    fn read<P: Vertex>(&self, context: &Context) -> Result<Vec<Layer<P>>, Failure> {
        self.files.iter().map(|path| read(context, path)).collect()
    }

    fn combine<M: Mode>(&self, operation: Operation, context: &Context) -> Outcome {
        let (layers, rules) = (self.read::<M::Point>(context)?, &self.rules);
        let operands: Vec<_> = context
            .compute(|| layers.iter().map(|layer| rules.operand(layer.features())).collect());
        let precision = rules.precision(context);
        let result =
            context.compute(|| rules.combine::<M::Kernel>(operation, &operands, precision))?;
        context.check(|| {
            rules.check::<M::Checker>(operation, &operands, (&result, 0), rules.tolerance(0.0))
        })?;
        rules.check_rounding(context, &result)?;
        let is_cut_from_first =
            matches!(operation, Operation::Intersection | Operation::Difference);
        let sources = rows(if is_cut_from_first { &layers[..1] } else { &layers });
        write(context, &layers, &[sources.collect()], &result)?;
        Ok(result.summary("polygon"))
    }

    fn dissolve<M: Mode>(&self, property: &str, context: &Context) -> Outcome {
        let (layers, rules) = (self.read::<M::Point>(context)?, &self.rules);
        let groups = self.groups(&layers, property)?;
        let features: Vec<Vec<_>> = layers.iter().map(|layer| layer.features().collect()).collect();
        let operand = |group: &Vec<Row>| {
            rules.operand(group.iter().map(|&(file, row)| features[file][row].clone()))
        };
        let operands: Vec<_> = context.compute(|| groups.iter().map(operand).collect());
        let result = context.compute(|| match rules.precision(context) {
            Some(precision) => rules.round_together::<M::Kernel>(&operands, precision),
            None => {
                let each = operands
                    .chunks(1)
                    .map(|own| rules.combine::<M::Kernel>(Operation::Union, own, None));
                each.collect::<Result<_, _>>().map(Features::concat)
            }
        })?;
        context.check(|| rules.check_each::<M::Checker, _>(&operands, &result, true))?;
        rules.check_rounding(context, &result)?;
        write(context, &layers, &groups, &result)?;
        Ok(format!("{}: {}", counted(groups.len(), "feature"), result.summary("polygon")))
    }

    fn judge<M: Mode>(mut self, operation: Operation, context: &Context) -> Outcome {
        let Some(path) = self.files.pop().filter(|_| !self.files.is_empty()) else {
            return Err(Failure::Unusable("give the operands, and then the result".to_owned()));
        };
        let (layers, rules) = (self.read::<M::Point>(context)?, &self.rules);
        let operands: Vec<_> = layers.iter().map(|layer| rules.operand(layer.features())).collect();
        let result = read_result(context, &path)?;
        context.judge(|| {
            rules.check::<M::Checker>(operation, &operands, (&result, 0), rules.tolerance(0.0))
        })?;
        if let Features::Rounded(_) = result {
            context.proves_only(rules.nearness());
        }
        Ok(result.summary("polygon"))
    }

    /// The rows with each value of a property, in order of first appearance. No value counts as null.
    fn groups<P: Vertex>(
        &self,
        layers: &[Layer<P>],
        property: &str,
    ) -> Result<Vec<Vec<Row>>, Failure> {
        for (layer, path) in layers.iter().zip(&self.files) {
            let names = layer.properties().names();
            if layer.features().len() > 0 && !names.iter().any(|name| name == property) {
                let cause = format!("there is no property {property:?}, only {names:?}");
                return Err(Failure::in_file(crate::input::Name(path), cause));
            }
        }
        let (mut groups, mut known) = (Vec::new(), HashMap::new());
        for row in rows(layers) {
            let key = format!("{:?}", value(layers, row, property).unwrap_or(Value::Null));
            let group = *known.entry(key).or_insert(groups.len());
            groups.resize(known.len(), Vec::new());
            groups[group].push(row);
        }
        Ok(groups)
    }
}

fn rows<P: Vertex>(layers: &[Layer<P>]) -> impl Iterator<Item = Row> {
    let files = layers.iter().enumerate();
    files.flat_map(|(file, layer)| (0..layer.features().len()).map(move |row| (file, row)))
}

fn value<'a, P: Vertex>(layers: &'a [Layer<P>], (file, row): Row, name: &str) -> Option<Value<'a>> {
    let properties = layers[file].properties();
    properties.get(row, properties.names().iter().position(|known| known == name)?)
}

/// Writes each feature with the properties on which all the rows of its group agree.
fn write<P: Vertex>(
    context: &Context,
    layers: &[Layer<P>],
    groups: &[Vec<Row>],
    result: &Features,
) -> Result<(), Failure> {
    context.write(|writer| {
        let mut columns: Vec<Column> = Vec::new();
        for name in layers.iter().flat_map(|layer| layer.properties().names()) {
            let agreed = |group: &Vec<Row>| {
                let mut values = group.iter().map(|&row| value(layers, row, name));
                values.next()?.filter(|&first| values.all(|other| other == Some(first)))
            };
            let values: Vec<_> = groups.iter().map(agreed).collect();
            if values.iter().any(Option::is_some) && columns.iter().all(|column| column.0 != *name)
            {
                columns.push((name.clone(), values));
            }
        }
        let indexed = result.indexed(&writer);
        let members = Vec::from_iter((groups.len() != 1).then(|| indexed.owners()));
        indexed.write(writer, &indexed.geometries(), layers, &columns, &members)
    })
}
