//! The concave hull: which edges are long, and in which order they give way.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::formula::{Predicate, Real, Ring, RootPredicate};
use geo_kernel::space::Scalar;
use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, ToPoint, Vector};
use geo_map::{Concavity, Dart, Dimension, EdgeLimit, PlaneMap, Triangulation};

use super::erosion::erode;
use super::{Shape, outline, size};
use crate::Delaunay;

/// The concave hull of some points under the default kernel: [`Delaunay::concave_hull`].
///
/// ```
/// use geo_delaunay::{Concavity, concave_hull};
///
/// let points = [[0, 0], [4, 1], [8, 0], [4, 4]];
/// assert!(concave_hull(&points, Concavity::ratio(0.9))?.polygons().eq([[[0, 1, 2, 3]]]));
/// assert!(concave_hull(&points, Concavity::max_length(8.0))?.polygons().eq([[[0, 2, 3]]]));
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn concave_hull(
    points: &[impl ToPoint<Filtered>],
    concavity: Concavity,
) -> Result<Shape, Error> {
    Delaunay::<Filtered>::new(points)?.concave_hull(points, &concavity)
}

impl<K: Kernel> Delaunay<K> {
    /// One valid polygon that holds all the points, and has only points for vertices.
    ///
    /// The triangle behind the longest edge of the boundary is taken away again and again, while that
    /// edge is [long](EdgeLimit). A triangle whose third corner is on the boundary stays, so a long
    /// edge can remain. Then, if holes are wanted, each triangle with a long edge and no corner on the
    /// boundary opens a hole that grows in the same way. No two rings touch.
    ///
    /// Of equal edges that with the larger triangle goes first, and then that with the
    /// lexicographically lesser ends, so the order of the points does not matter.
    ///
    /// Collinear points give one loose edge between the extreme two, and equal points one loose
    /// point. A ratio outside 0 to 1, or a length that is negative or not finite, is
    /// [`Error::Invalid`]. `points` must be those that it was built from. It takes O(n log n) time.
    pub fn concave_hull(
        &self,
        points: &[impl ToPoint<K>],
        concavity: &Concavity<impl Scalar>,
    ) -> Result<Shape, Error> {
        let limit = match &concavity.limit {
            EdgeLimit::Ratio(ratio) => size::<K>(ratio)
                .filter(|ratio| K::Closed::sign::<Rest, 1>([ratio]).is_ge())
                .map(EdgeLimit::Ratio)
                .ok_or(Error::Invalid("the ratio must be from 0 to 1")),
            EdgeLimit::Length(length) => size::<K>(length)
                .map(EdgeLimit::Length)
                .ok_or(Error::Invalid("the length must be finite and not negative")),
        };
        let edges = Edges::<K> { map: self.triangulation(), points: self.nearest_sites(points)? };
        Ok(edges.hull(&limit?, concavity.holes))
    }
}

struct Edges<'a, K: Kernel> {
    map: &'a Triangulation,
    points: Vec<K::Point>,
}

impl<K: Kernel> Edges<'_, K> {
    fn hull(&self, limit: &EdgeLimit<ClosedPoint<K>>, holes: bool) -> Shape {
        let map = self.map;
        let Some(extremes) = self.extremes().filter(|_| map.dimension() == Dimension::Plane) else {
            return flat(map);
        };
        let lifted = |dart| self.ends(dart).map(K::lift);
        let [[c, d], [e, f]] = &extremes.map(lifted);
        let is_long = |dart| match (limit, &lifted(dart)) {
            (EdgeLimit::Length(length), [a, b]) => {
                K::Closed::sign::<Excess, 3>([a, b, length]).is_gt()
            }
            (EdgeLimit::Ratio(ratio), [a, b]) => {
                // On a lattice most edges tie with the shortest, which roots are slow to prove.
                K::Closed::sign::<Rest, 1>([ratio]).is_gt()
                    && (K::Closed::sign::<Share, 1>([ratio]).is_eq()
                        || K::Closed::root_sign::<Reaches, 7>([a, b, c, d, e, f, ratio]).is_ge())
            }
        };
        let kept = erode(map, holes, &is_long, &|first, second| self.urgency(first, second));
        Shape::new(outline::polygons(map, &kept), Vec::new(), Vec::new())
    }

    fn ends(&self, dart: Dart) -> [&K::Point; 2] {
        self.map.ends(dart).map(|end| &self.points[end])
    }

    fn compare_lengths(&self, first: Dart, second: Dart) -> Ordering {
        let ([a, b], [c, d]) = (self.ends(first), self.ends(second));
        K::compare_distances(a, b, c, d)
    }

    /// A shortest and a longest edge.
    fn extremes(&self) -> Option<[Dart; 2]> {
        let mut edges = self.map.edges();
        let [mut shortest, mut longest] = [edges.next()?; 2];
        for edge in edges {
            if self.compare_lengths(edge, shortest).is_lt() {
                shortest = edge;
            } else if self.compare_lengths(edge, longest).is_gt() {
                longest = edge;
            }
        }
        Some([shortest, longest])
    }

    /// The order of two darts of triangles, in which the greatest gives way first.
    fn urgency(&self, first: Dart, second: Dart) -> Ordering {
        self.compare_lengths(first, second).then_with(|| {
            let apex = |dart| &self.points[self.map.origin(self.map.previous(dart))];
            let ([a, b], [c, d]) = (self.ends(first), self.ends(second));
            K::sign::<Areas, 6>([a, b, apex(first), c, d, apex(second)])
                .then_with(|| K::compare_xy(c, a))
                .then_with(|| K::compare_xy(d, b))
        })
    }
}

/// The hull of a triangulation without triangles.
fn flat(map: &Triangulation) -> Shape {
    let turns_back = |&dart: &Dart| map.next(dart) == map.reverse(dart);
    match Vec::from_iter(map.darts().filter(turns_back).map(|dart| map.target(dart)))[..] {
        [first, last] => Shape::new(Vec::new(), Vec::from([[first, last]]), Vec::new()),
        _ => Shape::new(Vec::new(), Vec::new(), map.vertices().collect()),
    }
}

/// A ratio.
struct Share;

impl Predicate<1> for Share {
    #[inline(always)]
    fn value<R: Ring>([ratio]: &[Vector<R>; 1]) -> R {
        ratio.x.clone()
    }
}

/// One less a ratio.
struct Rest;

impl Predicate<1> for Rest {
    #[inline(always)]
    fn value<R: Ring>([ratio]: &[Vector<R>; 1]) -> R {
        ratio.y.minus(&ratio.x)
    }
}

/// Positive if an edge is longer than the x of the last point.
struct Excess;

impl Predicate<3> for Excess {
    #[inline(always)]
    fn value<R: Ring>([a, b, length]: &[Vector<R>; 3]) -> R {
        (b - a).squared_length() - length.x.times(&length.x)
    }
}

/// How far the length of the first edge is past a share of the way from the second's to the third's.
struct Reaches;

impl RootPredicate<7> for Reaches {
    fn value<R: Real>([a, b, c, d, e, f, ratio]: &[Vector<R>; 7]) -> R {
        let [own, least, most] = [b - a, d - c, f - e].map(|edge| edge.squared_length().sqrt());
        own.minus(&least).times(&ratio.y) - most.minus(&least).times(&ratio.x)
    }
}

/// The area of the first triangle less that of the second, doubled.
struct Areas;

impl Predicate<6> for Areas {
    #[inline(always)]
    fn value<R: Ring>([a, b, c, d, e, f]: &[Vector<R>; 6]) -> R {
        (b - a).cross(&(c - a)) - (e - d).cross(&(f - d))
    }
}
