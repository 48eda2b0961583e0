//! The boxes or balls that `range` is asked about.

use std::cmp::Ordering;
use std::path::Path;

use geo_io::{Layer, Number, Numbering, Vertex};
use ordered_float::OrderedFloat;

use crate::commands::search::cloud::{self, Row, Space};
use crate::context::Context;
use crate::failure::Failure;
use crate::input::Expect;

pub(super) struct Ranges<P: Vertex> {
    /// The centre of each ball, or the low and the high corner of each box.
    coordinates: Vec<P::Number>,
    dimension: usize,
    are_balls: bool,
    pub(super) numbering: Numbering,
    /// The file, unless there is only a box from the command line.
    pub(super) layer: Option<Layer<P>>,
    /// The row of each in the file.
    pub(super) rows: Vec<usize>,
}

impl<P: Vertex> Ranges<P> {
    /// A ball around each vertex of a file.
    pub(super) fn balls(context: &Context, path: &Path, space: Space) -> Result<Self, Failure> {
        let cloud = space.read::<P>(context, path)?;
        let rows = (0..cloud.len()).filter_map(|at| cloud.layer.row_of_point(at)).collect();
        let (coordinates, numbering, layer) =
            (cloud.coordinates().to_vec(), cloud.numbering, Some(cloud.layer));
        Ok(Self {
            coordinates,
            dimension: space.dimension,
            are_balls: true,
            numbering,
            layer,
            rows,
        })
    }

    /// The box around each row of a file. Beyond the plane, a row is two corners.
    pub(super) fn boxes(context: &Context, path: &Path, space: Space) -> Result<Self, Failure> {
        let Space { dimension } = space;
        let (expect, width) = match dimension {
            2 => (Expect::Segments, 2),
            _ => (Expect::Coordinates(2 * dimension), 2 * dimension),
        };
        let layer = context.read::<P>(path, expect)?;
        let (all, mut coordinates, mut rows) =
            (cloud::coordinates(&layer, width), Vec::new(), Vec::new());
        for (row, feature) in layer.features().enumerate() {
            let vertices = feature.vertices();
            rows.extend((!vertices.is_empty()).then_some(row));
            enclose(
                &all[vertices.start * width..vertices.end * width],
                dimension,
                &mut coordinates,
            );
        }
        if dimension == 2 && !rows.is_empty() && all.len() == coordinates.len() / 2 {
            context
                .note(path, "each box is a single point; --radius asks for the points around it");
        } else if layer.features().any(|feature| feature.vertices().len() > 5) {
            context.note(path, "each shape stands for its bounding box; `locate` follows outlines");
        }
        let numbering = layer.row_numbering();
        Ok(Self { coordinates, dimension, are_balls: false, numbering, layer: Some(layer), rows })
    }

    /// The box between two opposite corners.
    pub(super) fn one_box(texts: &[String], Space { dimension }: Space) -> Result<Self, Failure> {
        if texts.len() != 2 * dimension {
            let cause = format!("expected {} numbers with commas between", 2 * dimension);
            return Err(Failure::in_file("--box", cause));
        }
        let corners: Result<Vec<_>, _> =
            texts.iter().map(|text| Number::parse(text.trim())).collect();
        let mut coordinates = Vec::new();
        enclose(
            &corners.map_err(|error| Failure::in_file("--box", error))?,
            dimension,
            &mut coordinates,
        );
        let numbering = Numbering::default();
        Ok(Self { coordinates, dimension, are_balls: false, numbering, layer: None, rows: vec![0] })
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    /// The centres, or the corners two by two.
    pub(super) fn points(&self) -> Vec<Row<'_, P::Number>> {
        self.coordinates.chunks(self.dimension).map(Row).collect()
    }

    /// Each one seen from above: a centre, or the four corners of a box.
    pub(super) fn outlines(&self) -> impl Iterator<Item = Vec<[f64; 2]>> {
        let flat =
            |at: &[P::Number]| [0, 1].map(|axis| at.get(axis).map_or(0.0, Number::to_double));
        let width = if self.are_balls { self.dimension } else { 2 * self.dimension };
        self.coordinates.chunks(width).map(move |range| match range.split_at(self.dimension) {
            (center, []) => vec![flat(center)],
            (low, high) => {
                let ([left, bottom], [right, top]) = (flat(low), flat(high));
                vec![[left, bottom], [right, bottom], [right, top], [left, top]]
            }
        })
    }
}

/// Appends the low and the high corner of the box around some points, if there are any.
fn enclose<N: Number>(points: &[N], dimension: usize, corners: &mut Vec<N>) {
    let compare =
        |a: &&N, b: &&N| match OrderedFloat(a.to_double()).cmp(&OrderedFloat(b.to_double())) {
            Ordering::Equal if a != b => a.to_rational().cmp(&b.to_rational()),
            order => order,
        };
    let column = |axis| points.iter().skip(axis).step_by(dimension);
    corners.extend((0..dimension).filter_map(|axis| column(axis).min_by(compare)).cloned());
    corners.extend((0..dimension).filter_map(|axis| column(axis).max_by(compare)).cloned());
}
