//! Points, and how a caller's points become them.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::{Deref, Index};
use core::slice::ChunksExact;

use geo_support::parallel;

use super::{Fraction, Scalar, SpaceKernel};
use crate::{Error, Filtered, Rational, RationalPoint};

/// A point of any dimension that doubles describe exactly. Implement it to pass your own type.
///
/// Arrays, slices, vectors, pairs and triples of `f64`, `f32` and the integers of up to 32 bits have
/// it already.
pub trait SpaceCoordinates: Sync {
    /// The number of coordinates.
    fn dimension(&self) -> usize;

    /// The coordinate along an axis below the dimension.
    fn coordinate(&self, axis: usize) -> f64;
}

macro_rules! sequence {
    ($([$($generics:tt)*] $sequence:ty),*) => {$(
        impl<T: Copy + Into<f64> + Sync, $($generics)*> SpaceCoordinates for $sequence {
            #[inline]
            fn dimension(&self) -> usize {
                self.len()
            }

            #[inline]
            fn coordinate(&self, axis: usize) -> f64 {
                self[axis].into()
            }
        }
    )*};
}

sequence!([const N: usize] [T; N], [] [T], [] Vec<T>);

impl<P: SpaceCoordinates + ?Sized> SpaceCoordinates for &P {
    #[inline]
    fn dimension(&self) -> usize {
        (**self).dimension()
    }

    #[inline]
    fn coordinate(&self, axis: usize) -> f64 {
        (**self).coordinate(axis)
    }
}

macro_rules! fixed {
    ($([$($generics:tt)*] $point:ty, $dimension:literal, $array:expr;)*) => {$(
        impl<$($generics)*> SpaceCoordinates for $point {
            #[inline]
            fn dimension(&self) -> usize {
                $dimension
            }

            #[inline]
            fn coordinate(&self, axis: usize) -> f64 {
                $array(*self)[axis].into()
            }
        }
    )*};
}

fixed! {
    [T: Copy + Into<f64> + Sync] (T, T), 2, <[T; 2]>::from;
    [T: Copy + Into<f64> + Sync] (T, T, T), 3, <[T; 3]>::from;
    [] crate::Point, 2, |point: Self| [point.x(), point.y()];
}

/// An input point of any dimension for algorithms that run under the kernel `K`.
///
/// Anything with [`SpaceCoordinates`] serves every kernel. A `Point<Fraction>` serves the closed
/// kernels, and so does a planar [`RationalPoint`].
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a point in space of the kernel `{K}`",
    note = "implement `SpaceCoordinates` for a point that doubles describe, also in the plane",
    note = "constructed and rational points need a closed kernel: `Lazy` or `Exact`"
)]
pub trait ToSpacePoint<K: SpaceKernel>: Sync {
    /// The coordinates in order, with `None` for one that is not finite.
    fn to_scalars(&self) -> impl ExactSizeIterator<Item = Option<K::Scalar>>;
}

impl<K: SpaceKernel, T: SpaceCoordinates> ToSpacePoint<K> for T {
    #[inline]
    fn to_scalars(&self) -> impl ExactSizeIterator<Item = Option<K::Scalar>> {
        (0..self.dimension()).map(|axis| Scalar::from_double(self.coordinate(axis)))
    }
}

impl<K: SpaceKernel<Closed = K>> ToSpacePoint<K> for Point<Fraction> {
    fn to_scalars(&self) -> impl ExactSizeIterator<Item = Option<K::Scalar>> {
        self.iter().map(Scalar::from_fraction)
    }
}

impl<K: SpaceKernel<Closed = K>> ToSpacePoint<K> for RationalPoint {
    fn to_scalars(&self) -> impl ExactSizeIterator<Item = Option<K::Scalar>> {
        let coordinates = <[Rational; 2]>::from(self.to_vector());
        coordinates.into_iter().map(|value| Scalar::from_fraction(&value.into()))
    }
}

/// A point that owns its finite coordinates. It dereferences to the slice that predicates take.
#[derive(Clone, Debug)]
pub struct Point<S = f64>(Box<[S]>);

impl<S: Scalar> Point<S> {
    /// The point with these coordinates, or `None` if one is NaN or infinite.
    pub fn new(coordinates: &[f64]) -> Option<Self> {
        coordinates.iter().map(|&value| S::from_double(value)).collect::<Option<_>>().map(Self)
    }

    /// The point with these exact coordinates. Doubles round, and give `None` on overflow.
    pub fn from_rationals(coordinates: impl IntoIterator<Item = Rational>) -> Option<Self> {
        let scalars = coordinates.into_iter().map(|value| S::from_fraction(&value.into()));
        scalars.collect::<Option<_>>().map(Self)
    }

    /// A point that has another type of scalar. Doubles round, and give `None` on overflow.
    pub fn from_scalars(coordinates: &[impl Scalar]) -> Option<Self> {
        let scalars = coordinates.iter().map(|value| S::from_fraction(&value.to_fraction()));
        scalars.collect::<Option<_>>().map(Self)
    }

    /// A caller's point as one of the kernel `K`, or `None` if a coordinate is not finite.
    pub fn of<K: SpaceKernel<Scalar = S>>(point: &impl ToSpacePoint<K>) -> Option<Self> {
        point.to_scalars().collect::<Option<_>>().map(Self)
    }

    /// The double nearest to each coordinate; infinite beyond the range of doubles.
    pub fn nearest(&self) -> Vec<f64> {
        self.iter().map(S::nearest).collect()
    }
}

impl<S: Scalar> From<&[S]> for Point<S> {
    /// A copy of a point's coordinates.
    fn from(coordinates: &[S]) -> Self {
        Self(coordinates.into())
    }
}

impl FromIterator<Fraction> for Point<Fraction> {
    fn from_iter<I: IntoIterator<Item = Fraction>>(coordinates: I) -> Self {
        Self(coordinates.into_iter().collect())
    }
}

impl<S> Deref for Point<S> {
    type Target = [S];

    #[inline]
    fn deref(&self) -> &[S] {
        &self.0
    }
}

impl SpaceCoordinates for Point {
    #[inline]
    fn dimension(&self) -> usize {
        self.len()
    }

    #[inline]
    fn coordinate(&self, axis: usize) -> f64 {
        self[axis]
    }
}

/// Points of one dimension in one flat array. Indexing gives the coordinates of a point.
#[derive(Clone, Debug)]
pub struct Points<K: SpaceKernel = Filtered> {
    /// Zero until the first point sets it.
    dimension: usize,
    scalars: Vec<K::Scalar>,
}

impl<K: SpaceKernel> Points<K> {
    /// Converts every point, with the errors of [`push`](Self::push).
    pub fn new(points: &[impl ToSpacePoint<K>]) -> Result<Self, Error> {
        let dimension = points.first().map_or(0, |point| point.to_scalars().len());
        let is_even = points.iter().all(|point| point.to_scalars().len() == dimension);
        if let Some(zero) = K::Scalar::from_double(0.0).filter(|_| is_even && dimension > 0) {
            let mut scalars = alloc::vec![zero; dimension * points.len()];
            let filled = parallel::rows_mut(&mut scalars, dimension, 1 << 15, |first, rows| {
                for (row, point) in rows.chunks_exact_mut(dimension).zip(&points[first..]) {
                    for (place, scalar) in row.iter_mut().zip(point.to_scalars()) {
                        *place = scalar?;
                    }
                }
                Some(())
            });
            if !filled.contains(&None) {
                return Ok(Self { dimension, scalars });
            }
        }
        let mut table = Self::default();
        points.iter().try_for_each(|point| table.push(point))?;
        Ok(table)
    }

    /// Adds a point. It fails, and changes nothing, if a coordinate is not finite, if there is none,
    /// or if earlier points have another dimension.
    #[inline]
    pub fn push(&mut self, point: &impl ToSpacePoint<K>) -> Result<(), Error> {
        let (scalars, start) = (point.to_scalars(), self.scalars.len());
        let dimension = scalars.len();
        if dimension == 0 {
            return Err(Error::Invalid("a point needs at least one coordinate"));
        }
        if start > 0 && dimension != self.dimension {
            return Err(Error::Invalid("all points must have the same dimension"));
        }
        for scalar in scalars {
            let Some(scalar) = scalar else {
                self.scalars.truncate(start);
                return Err(Error::NotFinite { index: start / dimension });
            };
            self.scalars.push(scalar);
        }
        self.dimension = dimension;
        Ok(())
    }

    /// The points at some indices, in that order.
    #[must_use]
    pub fn select(&self, indices: &[u32]) -> Self {
        let mut scalars = Vec::with_capacity(indices.len() * self.dimension);
        indices.iter().for_each(|&index| scalars.extend_from_slice(&self[index as usize]));
        Self { dimension: if scalars.is_empty() { 0 } else { self.dimension }, scalars }
    }

    /// Removes the points from an index on.
    pub fn truncate(&mut self, len: usize) {
        self.scalars.truncate(len.saturating_mul(self.dimension));
        self.dimension = if len == 0 { 0 } else { self.dimension };
    }

    /// The number of coordinates of each point, or zero if there are no points.
    #[inline]
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The number of points.
    #[inline]
    pub fn len(&self) -> usize {
        self.iter().len()
    }

    /// Whether there are no points.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.scalars.is_empty()
    }

    /// The points in order.
    #[inline]
    pub fn iter(&self) -> ChunksExact<'_, K::Scalar> {
        self.scalars.chunks_exact(self.dimension.max(1))
    }

    /// All coordinates, point after point.
    #[inline]
    pub fn scalars(&self) -> &[K::Scalar] {
        &self.scalars
    }

    /// The same coordinates, without a copy.
    pub fn into_scalars(self) -> Vec<K::Scalar> {
        self.scalars
    }
}

impl<K: SpaceKernel> Default for Points<K> {
    fn default() -> Self {
        Self { dimension: 0, scalars: Vec::new() }
    }
}

impl<K: SpaceKernel> Index<usize> for Points<K> {
    type Output = [K::Scalar];

    #[inline]
    fn index(&self, index: usize) -> &[K::Scalar] {
        &self.scalars[index * self.dimension..][..self.dimension]
    }
}
