//! The boxes or balls that `range` is asked about.

use std::path::Path;

use geo_io::Numbering;
use geo_jobs::{Layer, Numbers, Ranges, Structure};

use crate::commands::search::cloud::{Space, Table};
use crate::context::Context;
use crate::failure::Failure;
use crate::input::Expect;

pub(super) struct Queries {
    /// The centre of each ball, or the low and the high corner of each box.
    coordinates: Numbers,
    dimension: usize,
    /// That of the balls.
    radius: Option<Numbers>,
    pub(super) numbering: Numbering,
    /// The file, unless there is only a box from the command line.
    pub(super) layer: Option<Layer>,
    /// The row of each in the file.
    pub(super) rows: Vec<usize>,
}

impl Queries {
    /// A ball around each vertex of a file.
    pub(super) fn balls(
        context: &Context,
        path: &Path,
        space: Space,
        radius: Numbers,
    ) -> Result<Self, Failure> {
        let Table { layer, numbering, .. } = space.read(context, path)?;
        let rows =
            (0..layer.points().len()).filter_map(|at| layer.rows().row_of_point(at)).collect();
        let (coordinates, dimension) = (layer.coordinates(), space.dimension);
        Ok(Self {
            coordinates,
            dimension,
            radius: Some(radius),
            numbering,
            layer: Some(layer),
            rows,
        })
    }

    /// The box around each row of a file. Beyond the plane, a row is two corners.
    pub(super) fn boxes(
        context: &Context,
        path: &Path,
        Space { dimension }: Space,
    ) -> Result<Self, Failure> {
        let (expect, corners) = match dimension {
            2 => (Expect::Segments, 1),
            _ => (Expect::Coordinates(2 * dimension), 2),
        };
        let layer = context.read(path, expect)?;
        let vertices = || layer.rows().features().map(|row| row.vertices());
        let rows =
            Vec::from_iter(vertices().enumerate().filter(|row| !row.1.is_empty()).map(|row| row.0));
        let mut ranges = vertices().map(|row| corners * row.start..corners * row.end);
        let coordinates = layer.coordinates().cloud(dimension).boxes(&mut ranges);
        drop(ranges);
        if dimension == 2 && !rows.is_empty() && layer.points().len() == rows.len() {
            context
                .note(path, "each box is a single point; --radius asks for the points around it");
        } else if vertices().any(|row| row.len() > 5) {
            context.note(path, "each shape stands for its bounding box; `locate` follows outlines");
        }
        let numbering = layer.rows().row_numbering();
        Ok(Self { coordinates, dimension, radius: None, numbering, layer: Some(layer), rows })
    }

    /// The box between two opposite corners.
    pub(super) fn one_box(
        context: &Context,
        texts: &[String],
        Space { dimension }: Space,
    ) -> Result<Self, Failure> {
        if texts.len() != 2 * dimension {
            let cause = format!("expected {} numbers with commas between", 2 * dimension);
            return Err(Failure::in_file("--box", cause));
        }
        let corners = context
            .options
            .input
            .numbers("--box", &Vec::from_iter(texts.iter().map(String::as_str)))?;
        let coordinates = corners.cloud(dimension).boxes(&mut std::iter::once(0..2));
        Ok(Self {
            coordinates,
            dimension,
            radius: None,
            numbering: Numbering::default(),
            layer: None,
            rows: vec![0],
        })
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn ranges(&self, structure: Structure) -> Ranges<'_> {
        let points = self.coordinates.cloud(self.dimension);
        self.radius
            .as_ref()
            .map_or(Ranges::Boxes(points, structure), |radius| Ranges::Balls(points, radius))
    }

    /// Each one seen from above: a centre, or the four corners of a box.
    pub(super) fn outlines(&self) -> impl Iterator<Item = Vec<[f64; 2]>> {
        let flat = |at: &[f64]| [0, 1].map(|axis| at.get(axis).copied().unwrap_or_default());
        let width = if self.radius.is_some() { self.dimension } else { 2 * self.dimension };
        self.coordinates.doubles().chunks(width).map(move |range| {
            match range.split_at(self.dimension) {
                (center, []) => vec![flat(center)],
                (low, high) => {
                    let ([left, bottom], [right, top]) = (flat(low), flat(high));
                    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
                }
            }
        })
    }
}
