//! The concave hull: which edges are long, and in which order they give way.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::formula::{Lengths, Predicate, Real, Ring, RootPredicate};
use geo_kernel::space::Scalar;
use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, ToPoint, Vector};
use geo_map::{Concavity, Dart, Dimension, EdgeLimit, PlaneMap, Triangulation};

use super::erosion::{Gauge, Measured, erode};
use super::{Shape, against, outline, size};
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
    /// Of equal edges that goes first whose triangle's height has the greater nearest double, and then
    /// that with the lexicographically lesser ends. So the order of the points does not matter.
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
                .filter(|ratio| against::<K>(ratio, 1.0).is_le())
                .map(EdgeLimit::Ratio)
                .ok_or(Error::Invalid("the ratio must be from 0 to 1")),
            EdgeLimit::Length(length) => size::<K>(length)
                .map(EdgeLimit::Length)
                .ok_or(Error::Invalid("the length must be finite and not negative")),
        };
        let (map, points, limit) = (self.triangulation(), &self.nearest_sites(points)?, limit?);
        let Some(extremes) = extremes::<K>(map, points) else { return Ok(flat(map)) };
        let kept = erode(map, &Edges::<K> { map, points, limit, extremes }, concavity.holes);
        Ok(Shape::new(outline::polygons(map, &kept), Vec::new(), Vec::new()))
    }
}

/// The ends of a shortest and of a longest edge, if there are triangles.
fn extremes<K: Kernel>(
    map: &Triangulation,
    points: &[K::Point],
) -> Option<[[ClosedPoint<K>; 2]; 2]> {
    let mut edges = map.edges().map(|dart| map.ends(dart).map(|end| &points[end]));
    let [mut shortest, mut longest] =
        [edges.next().filter(|_| map.dimension() == Dimension::Plane)?; 2];
    for edge @ [a, b] in edges {
        if K::compare_distances(a, b, shortest[0], shortest[1]).is_lt() {
            shortest = edge;
        } else if K::compare_distances(a, b, longest[0], longest[1]).is_gt() {
            longest = edge;
        }
    }
    Some([shortest, longest].map(|edge| edge.map(K::lift)))
}

struct Edges<'a, K: Kernel> {
    map: &'a Triangulation,
    points: &'a [K::Point],
    limit: EdgeLimit<ClosedPoint<K>>,
    extremes: [[ClosedPoint<K>; 2]; 2],
}

impl<K: Kernel> Edges<'_, K> {
    fn ends(&self, dart: Dart) -> [&K::Point; 2] {
        self.map.ends(dart).map(|end| &self.points[end])
    }
}

impl<K: Kernel> Gauge for Edges<'_, K> {
    fn is_long(&self, dart: Dart) -> bool {
        let ([a, b], [[c, d], [e, f]]) = (&self.ends(dart).map(K::lift), &self.extremes);
        match &self.limit {
            EdgeLimit::Length(length) => K::Closed::sign::<Excess, 3>([a, b, length]).is_gt(),
            // On a lattice most edges tie with the shortest, which roots are slow to prove.
            EdgeLimit::Ratio(ratio) if against::<K>(ratio, 0.0).is_eq() => true,
            EdgeLimit::Ratio(ratio) => {
                against::<K>(ratio, 1.0).is_lt()
                    && K::Closed::root_sign::<Reaches, 7>([a, b, c, d, e, f, ratio]).is_ge()
            }
        }
    }

    fn measure(&self, dart: Dart) -> Measured {
        let ([a, b], apex) = (self.ends(dart), self.map.origin(self.map.previous(dart)));
        let sizes = K::nearest_lengths::<Sizes, 3, 2>([a, b, &self.points[apex]]);
        let [length, height] = sizes.unwrap_or([f64::INFINITY; 2]);
        Measured { dart, length, height }
    }

    /// Rounding is monotone, so only equal doubles leave the lengths in doubt.
    fn compare(&self, first: &Measured, second: &Measured) -> Ordering {
        first.length.total_cmp(&second.length).then_with(|| {
            let ([a, b], [c, d]) = (self.ends(first.dart), self.ends(second.dart));
            K::compare_distances(a, b, c, d)
                .then(first.height.total_cmp(&second.height))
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

/// The base and the height of a counter-clockwise triangle.
struct Sizes;

impl Lengths<3, 2> for Sizes {
    #[inline(always)]
    fn quotients<R: Real>([a, b, c]: &[Vector<R>; 3]) -> ([R; 2], R) {
        let base = b - a;
        let square = base.squared_length();
        let length = square.sqrt();
        ([square, base.cross(&(c - a))], length)
    }
}
