//! Points of any dimension, as the search commands read and show them.

use std::path::Path;

use clap::Args;
use clap::builder::RangedU64ValueParser;
use geo_io::{Document, Numbering, Shapes, Value};
use geo_jobs::{Cloud, Layer, Numbers};

use crate::context::Context;
use crate::failure::Failure;
use crate::indices::resolve_lists;
use crate::input::Expect;

/// What a check proves of a result that is written with the [distances](Table::distance).
pub(super) const UNCHECKED_DISTANCES: &str =
    "which points are listed, and not their distances, which are computed in doubles";

#[derive(Args, Clone, Copy, Debug)]
pub(super) struct Space {
    /// Take this many coordinates of each point
    #[arg(long, value_name = "D", default_value_t = 2)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=1 << 16))]
    pub(super) dimension: usize,
}

/// The vertices of a file.
pub(super) struct Table {
    pub(super) layer: Layer,
    pub(super) numbering: Numbering,
    /// The coordinates, unless they are just the layer's doubles.
    numbers: Option<Numbers>,
    dimension: usize,
}

/// The value of `--radius`, which is read as coordinates are.
pub(super) fn radius(context: &Context, text: &str) -> Result<Numbers, Failure> {
    let radius = context.options.input.numbers("--radius", &[text])?;
    match radius.fraction(0).is_some_and(|value| value < Default::default()) {
        true => Err(Failure::in_file("--radius", "it must not be negative")),
        false => Ok(radius),
    }
}

impl Space {
    pub(super) fn read(self, context: &Context, path: &Path) -> Result<Table, Failure> {
        let Self { dimension } = self;
        let expect = if dimension == 2 { Expect::Points } else { Expect::Coordinates(dimension) };
        let (layer, numbering) = context.read_vertices(path, expect)?;
        context.note_vertices(path, &layer);
        let numbers =
            (dimension != 2 || context.options.input.as_typed).then(|| layer.coordinates());
        Ok(Table { layer, numbering, numbers, dimension })
    }
}

impl Table {
    pub(super) fn len(&self) -> usize {
        self.layer.points().len()
    }

    pub(super) fn points(&self) -> Cloud<'_> {
        match &self.numbers {
            Some(numbers) => numbers.cloud(self.dimension),
            None => Cloud::new(self.layer.rows().points().as_flattened(), 2),
        }
    }

    /// Turns lists of numbers that were read into lists of indices.
    pub(super) fn indices(&self, lists: Vec<Vec<usize>>) -> Result<Vec<Vec<u32>>, Failure> {
        resolve_lists(lists, &self.numbering, self.len())
    }

    pub(super) fn number(&self, index: u32) -> Option<Value<'static>> {
        Some(Value::Index(self.numbering.number(index as usize)))
    }

    /// The distance between the nearest doubles of a point and of one of another table.
    pub(super) fn distance(
        &self,
        index: u32,
        other: &Self,
        other_index: u32,
    ) -> Option<Value<'static>> {
        let at = self.points().doubles().nth(index as usize)?;
        let both = at.iter().zip(other.points().doubles().nth(other_index as usize)?);
        Some(Value::Number(both.map(|(a, b)| a - b).fold(0.0, f64::hypot)))
    }
}

/// The first three coordinates of the points of some tables, one table after another.
pub(super) struct Scene {
    points: Vec<[f64; 2]>,
    /// The third coordinates in space. In the plane, the heights if any point has one.
    heights: Vec<f64>,
    is_plane: bool,
}

impl Scene {
    pub(super) fn of(tables: &[&Table]) -> Self {
        let is_plane = tables.iter().all(|table| table.dimension == 2);
        let mut scene = Self { points: Vec::new(), heights: Vec::new(), is_plane };
        for table in tables {
            if let Some(heights) = table.layer.rows().heights() {
                scene.heights.resize(scene.points.len(), f64::NAN);
                scene.heights.extend(heights);
            }
            scene.points.extend_from_slice(table.layer.rows().points());
            scene.heights.extend(table.points().doubles().map_while(|point| point.get(2)));
        }
        if !scene.heights.is_empty() {
            scene.heights.resize(scene.points.len(), f64::NAN);
        }
        scene
    }

    pub(super) fn points(&self) -> &[[f64; 2]] {
        &self.points
    }

    pub(super) fn document<'a>(&'a self, shapes: Shapes<'a>) -> Document<'a> {
        let document = Document::new(&self.points, shapes).dots(&self.points);
        match (&self.heights[..], self.is_plane) {
            ([], _) => document,
            (heights, true) => document.known_heights(Some(heights)),
            (heights, false) => document.heights(heights),
        }
    }
}
