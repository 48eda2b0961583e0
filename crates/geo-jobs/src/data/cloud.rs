//! Points of any dimension.

use std::cmp::Ordering;
use std::ops::Range;

use geo_kernel::space::{Scalar, SpaceKernel, ToSpacePoint};
use geo_kernel::{Rational, nearest_double};
use ordered_float::OrderedFloat;

/// Numbers, as doubles or as fractions.
#[derive(Clone, Debug, Default)]
pub struct Numbers {
    doubles: Vec<f64>,
    exact: Option<Vec<Rational>>,
}

impl Numbers {
    /// The nearest doubles.
    pub fn doubles(&self) -> &[f64] {
        &self.doubles
    }

    /// The exact value at an index, if there is one and it is finite.
    pub fn fraction(&self, index: usize) -> Option<Rational> {
        self.cloud(1).fraction(index)
    }

    /// The points that have these coordinates, so many to each and at least one.
    pub fn cloud(&self, dimension: usize) -> Cloud<'_> {
        Cloud { exact: self.exact.as_deref(), ..Cloud::new(&self.doubles, dimension) }
    }
}

impl From<Vec<f64>> for Numbers {
    fn from(doubles: Vec<f64>) -> Self {
        Self { doubles, exact: None }
    }
}

impl From<Vec<Rational>> for Numbers {
    fn from(exact: Vec<Rational>) -> Self {
        Self { doubles: exact.iter().map(nearest_double).collect(), exact: Some(exact) }
    }
}

/// Points of any dimension, as a job takes them.
#[derive(Clone, Copy, Debug)]
pub struct Cloud<'a> {
    doubles: &'a [f64],
    exact: Option<&'a [Rational]>,
    dimension: usize,
}

impl<'a> Cloud<'a> {
    /// The points that have these coordinates, so many to each and at least one.
    pub fn new(doubles: &'a [f64], dimension: usize) -> Self {
        Self { doubles, exact: None, dimension: dimension.max(1) }
    }

    /// The number of points.
    pub fn len(self) -> usize {
        self.doubles.len() / self.dimension
    }

    /// Whether there are none.
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The nearest doubles of each point in turn.
    pub fn doubles(self) -> std::slice::ChunksExact<'a, f64> {
        self.doubles.chunks_exact(self.dimension)
    }

    /// The low and the high corner of the box around each range of points that is not empty.
    pub fn boxes(self, ranges: &mut dyn Iterator<Item = Range<usize>>) -> Numbers {
        let compare = |&a: &usize, &b: &usize| {
            let exactly = || self.exact.map_or(Ordering::Equal, |exact| exact[a].cmp(&exact[b]));
            OrderedFloat(self.doubles[a]).cmp(&OrderedFloat(self.doubles[b])).then_with(exactly)
        };
        let mut corners = Vec::new();
        for range in ranges.map(|range| range.start..range.end.min(self.len())) {
            let column = |axis| range.clone().map(move |point| point * self.dimension + axis);
            corners.extend((0..self.dimension).filter_map(|axis| column(axis).min_by(compare)));
            corners.extend((0..self.dimension).filter_map(|axis| column(axis).max_by(compare)));
        }
        match self.exact {
            Some(exact) => Vec::from_iter(corners.iter().map(|&at| exact[at].clone())).into(),
            None => Vec::from_iter(corners.iter().map(|&at| self.doubles[at])).into(),
        }
    }

    pub(crate) fn is_exact(self) -> bool {
        self.exact.is_some()
    }

    /// The same points at their nearest doubles, if those are finite and not all the points themselves.
    pub(crate) fn rounded(self) -> Option<Self> {
        let pairs = || self.doubles.iter().zip(self.exact.unwrap_or_default());
        let is_moved =
            pairs().any(|(&near, exact)| Rational::from_float(near).as_ref() != Some(exact));
        (is_moved && self.doubles.iter().all(|value| value.is_finite()))
            .then_some(Self { exact: None, ..self })
    }

    /// The exact number at an index among all the coordinates.
    pub(crate) fn fraction(self, index: usize) -> Option<Rational> {
        match self.exact {
            Some(exact) => exact.get(index).cloned(),
            None => Rational::from_float(*self.doubles.get(index)?),
        }
    }

    /// A kernel's number for the one at an index among all the coordinates.
    #[inline]
    pub(crate) fn scalar<S: Scalar>(&self, index: usize) -> Option<S> {
        let double = *self.doubles.get(index)?;
        match self.exact.map(|exact| &exact[index]) {
            Some(exact) if Rational::from_float(double).as_ref() != Some(exact) => {
                S::from_fraction(&exact.clone().into())
            }
            _ => S::from_double(double),
        }
    }

    pub(crate) fn row(&self, index: usize) -> Row<'_> {
        Row { cloud: self, start: index * self.dimension }
    }

    pub(crate) fn rows(&self) -> Vec<Row<'_>> {
        (0..self.len()).map(|index| self.row(index)).collect()
    }
}

/// One point of a cloud: the input of every kernel in space.
#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    cloud: &'a Cloud<'a>,
    start: usize,
}

impl<K: SpaceKernel> ToSpacePoint<K> for Row<'_> {
    #[inline]
    fn to_scalars(&self) -> impl ExactSizeIterator<Item = Option<K::Scalar>> {
        (self.start..self.start + self.cloud.dimension).map(|index| self.cloud.scalar(index))
    }
}
