//! Convex polygons, and the questions that convexity makes cheap.

mod calipers;
mod outwards;
mod queries;

use alloc::vec::Vec;

pub use calipers::{Diameter, Rectangle, Strip};
use geo_kernel::{Error, Filtered, Kernel, Orientation, ToPoint, to_points};

use crate::Hull;

/// A convex polygon. It may also be a segment, a point or empty.
///
/// Its vertices are its extreme points, counter-clockwise from the lexicographically smallest.
/// Answers name them by their indices in the input that it was built from.
///
/// ```
/// use geo_hull::ConvexPolygon;
/// use geo_kernel::Side;
///
/// let polygon: ConvexPolygon = ConvexPolygon::hull_of(&[[1, 1], [0, 0], [4, 0], [0, 3]])?;
/// assert_eq!(polygon.side(&[1, 1])?, Side::Inside);
/// assert_eq!(polygon.extreme(&[0, 1])?, Some(3));
/// assert_eq!(polygon.tangents(&[4, 4])?, Some([2, 3]));
/// assert_eq!(polygon.diameter().unwrap().length, 5.0);
/// assert_eq!(polygon.narrowest_strip()?.unwrap().width, 2.4);
/// assert_eq!(polygon.smallest_rectangle()?.unwrap().area, 12.0);
/// # Ok::<(), geo_hull::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ConvexPolygon<K: Kernel = Filtered> {
    points: Vec<K::Point>,
    indices: Vec<usize>,
    /// The position of the largest vertex, where the lower chain ends and the upper begins.
    largest: usize,
}

impl<K: Kernel> ConvexPolygon<K> {
    /// The polygon that a ring runs once around, in either direction, in O(n) time.
    ///
    /// The ring may repeat points and go straight on at some. It is [`Error::Invalid`] if it is not
    /// convex.
    pub fn new(ring: &[impl ToPoint<K>]) -> Result<Self, Error> {
        const NOT_CONVEX: Error = Error::Invalid("the ring is not convex");
        let points = to_points::<K>(ring)?;
        let compare = |a: usize, b: usize| K::compare_xy(&points[a], &points[b]);
        let mut cycle: Vec<_> = (0..points.len()).collect();
        cycle.dedup_by(|a, b| compare(*a, *b).is_eq());
        if matches!(cycle[..], [first, .., last] if compare(first, last).is_eq()) {
            cycle.pop();
        }
        let count = cycle.len();
        let (mut indices, mut turns, mut reversals) = (Vec::new(), [false; 2], 0);
        for at in 0..count {
            let [a, b, c] = [at + count - 1, at, at + 1].map(|at| cycle[at % count]);
            let turn = K::orientation(&points[a], &points[b], &points[c]);
            let reverses = compare(a, b) != compare(b, c);
            reversals += usize::from(reverses);
            if turn != Orientation::Collinear {
                turns[usize::from(turn == Orientation::Clockwise)] = true;
            } else if !reverses && count > 1 {
                continue;
            }
            indices.push(b);
        }
        // Two monotone chains that turn one way cannot double back at an end, unless both are flat.
        if reversals > 2 || turns == [true; 2] {
            return Err(NOT_CONVEX);
        }
        if turns[1] {
            indices.reverse();
        }
        let smallest = (0..indices.len()).min_by(|&a, &b| compare(indices[a], indices[b]));
        indices.rotate_left(smallest.unwrap_or(0));
        Self::from_vertices(ring, indices)
    }

    /// The convex hull of some points, in O(n log n) time.
    pub fn hull_of(points: &[impl ToPoint<K>]) -> Result<Self, Error> {
        Self::from_vertices(points, Hull::<K>::new(points)?.vertices().to_vec())
    }

    fn from_vertices(input: &[impl ToPoint<K>], indices: Vec<usize>) -> Result<Self, Error> {
        let point = |&index: &usize| input[index].to_point().ok_or(Error::NotFinite { index });
        let points = indices.iter().map(point).collect::<Result<Vec<_>, _>>()?;
        let largest = (0..points.len()).max_by(|&a, &b| K::compare_xy(&points[a], &points[b]));
        Ok(Self { points, indices, largest: largest.unwrap_or(0) })
    }

    /// The vertices, as indices into the input.
    pub fn vertices(&self) -> &[usize] {
        &self.indices
    }

    /// The vertices, as points.
    pub fn points(&self) -> &[K::Point] {
        &self.points
    }

    /// The vertex at a position, which may be some laps on.
    fn at(&self, position: usize) -> &K::Point {
        &self.points[position % self.points.len()]
    }

    fn index(&self, position: usize) -> usize {
        self.indices[position % self.indices.len()]
    }

    /// The edge that leaves the vertex at a position.
    fn edge(&self, position: usize) -> [&K::Point; 2] {
        [self.at(position), self.at(position + 1)]
    }
}
