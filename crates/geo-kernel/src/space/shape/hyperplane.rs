use alloc::vec::Vec;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::{Line, Ray, Segment, Vector};
use crate::Filtered;
use crate::space::sign::{bareiss, integers};
use crate::space::{ClosedPoint, Orientation, Point, SpaceKernel, affine_rank, orientation};

/// The oriented hyperplane through d points of dimension d.
///
/// ```
/// use geo_kernel::space::{Hyperplane, Line};
///
/// let slope: Hyperplane =
///     Hyperplane::through(&[&[1.0, 0.0, 0.0], &[0.0, 1.0, 0.0], &[0.0, 0.0, 1.0]]).unwrap();
/// let diagonal = Line::new(&[0.0; 3], &[1.0; 3]).unwrap();
/// assert_eq!(slope.crossing(&diagonal).unwrap().nearest(), [1.0 / 3.0; 3]);
/// ```
#[derive(Clone, Debug)]
pub struct Hyperplane<K: SpaceKernel = Filtered> {
    points: Vec<Point<K::Scalar>>,
}

impl<K: SpaceKernel> Hyperplane<K> {
    /// It is `None` unless there are d affinely independent points of dimension d.
    pub fn through(points: &[&[K::Scalar]]) -> Option<Self> {
        let fits =
            points.first()?.len() == points.len() && affine_rank::<K>(points)? == points.len();
        fits.then(|| Self { points: points.iter().map(|&point| point.into()).collect() })
    }

    /// The points that define it, in order.
    pub fn points(&self) -> impl ExactSizeIterator<Item = &[K::Scalar]> {
        self.points.iter().map(|point| &**point)
    }

    /// The orientation of its points followed by this one, or `None` for another dimension.
    pub fn side(&self, point: &[K::Scalar]) -> Option<Orientation> {
        orientation::<K>(&Vec::from_iter(self.points().chain([point])))
    }

    /// A vector that is perpendicular to it and points to its positive side.
    pub fn normal(&self) -> Vector {
        let (mut corners, unit) = integers::big(&Vec::from_iter(self.points()));
        let dimension = corners.len();
        let component = |axis: usize| {
            corners.truncate(dimension);
            corners.push(corners[0].clone());
            corners[dimension][axis] += 1;
            unit.measure(bareiss::big_volume(&corners), &BigInt::one(), dimension as u32 - 1)
        };
        (0..dimension).map(component).collect()
    }

    /// The one point that it shares with a line.
    ///
    /// It is `None` if the line is parallel to it, lies in it or has another dimension, and if a
    /// kernel that rounds overflows.
    pub fn crossing(&self, line: &Line<K>) -> Option<ClosedPoint<K>> {
        self.crossing_if(line.points(), |_, _| true)
    }

    /// The [`crossing`](Self::crossing) of a ray's line, if the ray holds it.
    pub fn ray_crossing(&self, ray: &Ray<K>) -> Option<ClosedPoint<K>> {
        self.crossing_if(ray.line().points(), |from, to| !(from * (from - to)).is_negative())
    }

    /// The [`crossing`](Self::crossing) of a segment's line, if the segment holds it.
    pub fn segment_crossing(&self, segment: &Segment<K>) -> Option<ClosedPoint<K>> {
        self.crossing_if(segment.ends(), |from, to| !(from * to).is_positive())
    }

    /// `reaches` is given the heights of the two points above the hyperplane, in some unit.
    fn crossing_if(
        &self,
        ends: [&[K::Scalar]; 2],
        reaches: fn(&BigInt, &BigInt) -> bool,
    ) -> Option<ClosedPoint<K>> {
        let dimension = self.points.len();
        (ends[0].len() == dimension).then_some(())?;
        let (mut corners, unit) = integers::big(&Vec::from_iter(self.points().chain(ends)));
        let from = bareiss::big_volume(&corners[..=dimension]);
        corners.swap(dimension, dimension + 1);
        let to = bareiss::big_volume(&corners[..=dimension]);
        let drop = Some(&from - &to).filter(|drop| !drop.is_zero() && reaches(&from, &to))?;
        let ends = corners[dimension].iter().zip(&corners[dimension + 1]);
        Point::from_rationals(ends.map(|(b, a)| unit.measure(&from * b - &to * a, &drop, 1)))
    }
}
