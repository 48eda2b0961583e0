//! Points of any dimension, as the search commands read and show them.

use std::path::Path;
use std::sync::OnceLock;

use clap::Args;
use clap::builder::RangedU64ValueParser;
use geo_check::SearchViolation;
use geo_io::{Document, Layer, Number, Numbering, Shapes, Value, Vertex};
use geo_kernel::Error;
use geo_kernel::space::{Points, Scalar, SpaceKernel, ToSpacePoint};
use geo_search::KdTree;

use crate::context::Context;
use crate::failure::Failure;
use crate::indices;
use crate::input::Expect;

/// What a check proves of a result that is written with the [distances](Cloud::distance).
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
pub(super) struct Cloud<P: Vertex> {
    pub(super) layer: Layer<P>,
    pub(super) numbering: Numbering,
    coordinates: OnceLock<Vec<P::Number>>,
    dimension: usize,
}

/// The coordinates of one point.
pub(super) struct Row<'a, N>(pub(super) &'a [N]);

impl<K: SpaceKernel, N: Number> ToSpacePoint<K> for Row<'_, N> {
    #[inline]
    fn to_scalars(&self) -> impl ExactSizeIterator<Item = Option<K::Scalar>> {
        self.0.iter().map(scalar)
    }
}

#[inline]
fn scalar<S: Scalar, N: Number>(number: &N) -> Option<S> {
    match N::from_double(number.to_double()) {
        Some(double) if double == *number => S::from_double(number.to_double()),
        _ => S::from_fraction(&number.to_rational()?.into()),
    }
}

/// The coordinates of a layer that was read with so many to each vertex.
pub(super) fn coordinates<P: Vertex>(layer: &Layer<P>, dimension: usize) -> Vec<P::Number> {
    match dimension {
        2 => layer.points().iter().flat_map(P::numbers).collect(),
        _ => layer.clone().into_coordinates(),
    }
}

/// The value of `--radius`, which is read as coordinates are.
pub(super) fn radius<K: SpaceKernel, P: Vertex>(text: &str) -> Result<K::Scalar, Failure> {
    let number = P::Number::parse(text).map_err(|error| Failure::in_file("--radius", error))?;
    let is_negative = number.to_rational().is_some_and(|value| value < Default::default());
    let cause = if is_negative { "it must not be negative" } else { "it is too large" };
    scalar(&number).filter(|_| !is_negative).ok_or_else(|| Failure::in_file("--radius", cause))
}

impl Space {
    pub(super) fn read<P: Vertex>(
        self,
        context: &Context,
        path: &Path,
    ) -> Result<Cloud<P>, Failure> {
        let Self { dimension } = self;
        let expect = if dimension == 2 { Expect::Points } else { Expect::Coordinates(dimension) };
        let (layer, numbering) = context.read_vertices::<P>(path, expect)?;
        Ok(Cloud { layer, numbering, coordinates: OnceLock::new(), dimension })
    }
}

impl<P: Vertex> Cloud<P> {
    pub(super) fn len(&self) -> usize {
        self.layer.points().len()
    }

    pub(super) fn coordinates(&self) -> &[P::Number] {
        self.coordinates.get_or_init(|| coordinates(&self.layer, self.dimension))
    }

    pub(super) fn rows(&self) -> Vec<Row<'_, P::Number>> {
        self.coordinates().chunks(self.dimension).map(Row).collect()
    }

    pub(super) fn tree<K: SpaceKernel>(&self) -> Result<KdTree<K>, Error> {
        if self.dimension != 2 {
            return KdTree::new(&self.rows());
        }
        let mut points = Points::default();
        self.layer.points().iter().try_for_each(|point| points.push(&Row(&point.numbers())))?;
        points.try_into()
    }

    /// Turns lists of numbers that were read into lists of indices.
    pub(super) fn resolve(&self, mut lists: Vec<Vec<usize>>) -> Result<Vec<Vec<u32>>, Failure> {
        indices::resolve(lists.iter_mut().flatten(), &self.numbering, self.len())?;
        Ok(lists.into_iter().map(indices::narrow).collect())
    }

    pub(super) fn witness(&self, violation: SearchViolation) -> String {
        indices::witness(violation, &self.numbering)
    }

    pub(super) fn number(&self, index: u32) -> Option<Value<'static>> {
        Some(Value::Index(self.numbering.number(index as usize)))
    }

    /// The distance between the nearest doubles of a point and of one of another cloud.
    pub(super) fn distance(
        &self,
        index: u32,
        other: &Self,
        other_index: u32,
    ) -> Option<Value<'static>> {
        let both = self.point(index).iter().zip(other.point(other_index));
        Some(Value::Number(both.map(|(a, b)| a.to_double() - b.to_double()).fold(0.0, f64::hypot)))
    }

    fn point(&self, index: u32) -> &[P::Number] {
        &self.coordinates()[index as usize * self.dimension..][..self.dimension]
    }
}

/// The first three coordinates of the points of some clouds, one cloud after another.
pub(super) struct Scene {
    points: Vec<[f64; 2]>,
    heights: Vec<f64>,
}

impl Scene {
    pub(super) fn of<P: Vertex>(clouds: &[&Cloud<P>]) -> Self {
        let mut scene = Self { points: Vec::new(), heights: Vec::new() };
        for cloud in clouds {
            scene.points.extend_from_slice(&Vertex::to_doubles(cloud.layer.points()));
            if cloud.dimension > 2 {
                let rows = cloud.coordinates().chunks(cloud.dimension);
                scene.heights.extend(rows.map(|row| row[2].to_double()));
            }
        }
        scene
    }

    pub(super) fn points(&self) -> &[[f64; 2]] {
        &self.points
    }

    pub(super) fn document<'a>(&'a self, shapes: Shapes<'a>) -> Document<'a> {
        let document = Document::new(&self.points, shapes).dots(&self.points);
        if self.heights.is_empty() { document } else { document.heights(&self.heights) }
    }
}
