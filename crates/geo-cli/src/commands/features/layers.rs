//! The two layers of `relate`, `distance` and `join`.

use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Format, Geometry, Kind, Shapes, Value};
use geo_jobs::geo_relate::Predicate;
use geo_jobs::{Job, Layer, Numbers};

use crate::context::Context;
use crate::failure::Failure;
use crate::input::{Expect, Name};
use crate::terminal::counted;
use crate::writer::Writer;

#[derive(Args, Debug)]
pub(super) struct Layers {
    /// The first layer: points, lines, polygons or any mix
    a: PathBuf,
    /// The second layer
    b: PathBuf,
}

impl Layers {
    pub(super) fn read(&self, context: &Context) -> Result<[Layer; 2], Failure> {
        Ok([context.read(&self.a, Expect::Points)?, context.read(&self.b, Expect::Points)?])
    }

    /// Reads layers that are taken row by row, and gives their pairs of rows.
    pub(super) fn read_pairs(
        &self,
        context: &Context,
    ) -> Result<([Layer; 2], Vec<[u32; 2]>), Failure> {
        let layers = self.read(context)?;
        let pairs = Job::row_pairs(layers.each_ref()).map_err(|error| {
            let [first, second] =
                layers.each_ref().map(|own| counted(own.rows().features().len(), "row"));
            let (a, b) = (Name(&self.a), Name(&self.b));
            Failure::Unusable(format!(
                "{a} has {first} and {b} has {second}: {error}; `join` tries all pairs"
            ))
        })?;
        Ok((layers, pairs))
    }
}

/// The predicates that only hold of rows that meet.
pub(super) const MEETING: &[Predicate] = &[
    Predicate::Intersects,
    Predicate::Contains,
    Predicate::Within,
    Predicate::Covers,
    Predicate::CoveredBy,
    Predicate::Touches,
    Predicate::Crosses,
    Predicate::Overlaps,
    Predicate::Equals,
];

/// Reads the value of `--within-distance` as coordinates are read.
pub(super) fn reach(context: &Context, text: Option<&str>) -> Result<Option<Numbers>, Failure> {
    text.map(|text| context.options.input.numbers("--within-distance", &[text])).transpose()
}

/// JSON, where the default would be WKT, which has no place for the answers.
pub(super) fn default_format(context: &Context) -> Option<Format> {
    (context.format() == Some(Format::Wkt)).then_some(Format::Json)
}

/// A document for the JSON form alone.
pub(super) fn bare<'a>() -> Document<'a> {
    Document::new(&[], Shapes::Points(&[]))
}

/// The geometries of some rows of a layer. A layer of single points stays one, for the columns of a table.
pub(super) struct Copies<'a> {
    layer: &'a geo_io::Layer,
    points: Option<Vec<u32>>,
    geometries: Vec<Geometry>,
}

impl<'a> Copies<'a> {
    pub(super) fn new(layer: &'a Layer, rows: &mut dyn Iterator<Item = usize>) -> Self {
        let layer = layer.rows();
        let rows = rows.filter_map(|row| layer.row(row));
        if layer.features().all(|row| row.kind() == Kind::Point && row.vertices().len() == 1) {
            let points = rows.map(|row| row.vertices().start as u32).collect();
            return Self { layer, points: Some(points), geometries: Vec::new() };
        }
        Self { layer, points: None, geometries: rows.map(|row| row.geometry()).collect() }
    }

    pub(super) fn document(&self) -> Document<'_> {
        let shapes =
            self.points.as_deref().map_or(Shapes::Geometries(&self.geometries), Shapes::Points);
        Document::new(self.layer.points(), shapes).known_heights(self.layer.heights())
    }
}

/// The shapes of a result, each for a row of the first layer and perhaps one of the second.
pub(super) struct Table<'a> {
    pub(super) layers: &'a [Layer; 2],
    pub(super) rows: Vec<(u32, Option<u32>)>,
}

impl<'a> Table<'a> {
    pub(super) fn of_pairs(layers: &'a [Layer; 2], pairs: &[[u32; 2]]) -> Self {
        Self { layers, rows: pairs.iter().map(|&[a, b]| (a, Some(b))).collect() }
    }

    /// Gives each shape the numbers and the properties of its rows.
    pub(super) fn describe<'b>(&'b self, document: Document<'b>) -> Document<'b> {
        let first = |at: usize| Some(self.rows[at].0 as usize);
        let second = |at: usize| self.rows[at].1.map(|row| row as usize);
        document
            .rows(self.layers[0].rows(), first)
            .property("a_index", move |at| first(at).map(Value::Index))
            .property("b_index", move |at| Some(second(at).map_or(Value::Null, Value::Index)))
            .joined("b_", self.layers[1].rows(), second)
    }

    /// Writes the geometries of the first layer, with one more property if there is any.
    pub(super) fn write<'b>(
        &'b self,
        writer: Writer,
        property: Option<(&str, &'b (dyn Fn(usize) -> Value<'b> + Sync))>,
    ) -> Result<(), Failure> {
        let second = self.layers[1].rows();
        let copies =
            Copies::new(&self.layers[0], &mut self.rows.iter().map(|&(row, _)| row as usize));
        let backdrop = if writer.format == Format::Svg { second.geometries() } else { Vec::new() };
        let document = copies.document().backdrop(second.points(), Shapes::Geometries(&backdrop));
        writer.write(match property {
            Some((name, value)) => {
                self.describe(document).property(name, move |at| Some(value(at)))
            }
            None => self.describe(document),
        })
    }
}
