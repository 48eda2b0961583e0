//! The largest empty circle with its centre in the hull, after Toussaint.
//!
//! Its centre is a Voronoi vertex in the hull, or a crossing of a Voronoi edge with the hull's
//! boundary. The cells of the ends of a hull edge hold the normals there, so what lies beyond that edge
//! is one tree, which hangs from the edge's own ray. Walking these trees finds all the crossings and
//! all the vertices outside, in linear time.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::mem::replace;

use geo_kernel::formula::{Circumcenter, Construction, Predicate, Ring};
use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, ToPoint, Vector};
use geo_map::PlaneMap;

use super::Disc;
use crate::Delaunay;
use crate::voronoi::BisectorCrossing;

/// The largest empty circle under the default kernel: [`Delaunay::largest_empty_circle`].
///
/// ```
/// // The circle through all three is larger, but its centre is outside their triangle.
/// let disc = geo_delaunay::largest_empty_circle(&[[0, 0], [10, 0], [2, 1]])?.unwrap();
/// assert_eq!((disc.center().nearest(), disc.rim()), ([5.9375, 0.0], &[1, 2][..]));
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn largest_empty_circle(points: &[impl ToPoint<Filtered>]) -> Result<Option<Disc>, Error> {
    Delaunay::<Filtered>::new(points)?.largest_empty_circle(points)
}

/// A centre, and a site on its circle.
type Candidate<K> = (ClosedPoint<K>, usize);

impl<K: Kernel> Delaunay<K> {
    /// The largest circle that has none of the points it was built from inside, and its centre in
    /// their convex hull or on its boundary.
    ///
    /// Of equally large ones it gives that with the lexicographically least centre. One distinct
    /// point gives radius zero, and none gives `None`. It takes linear time.
    pub fn largest_empty_circle(
        &self,
        points: &[impl ToPoint<K>],
    ) -> Result<Option<Disc<K>>, Error> {
        let (points, map) = (self.nearest_sites(points)?, self.triangulation());
        let Some(first) = points.first() else { return Ok(None) };
        let mut best: Candidate<K> = (K::lift(first), 0);
        let mut offer = |center: Option<ClosedPoint<K>>, site: usize| {
            let center = center.ok_or(Error::Inconsistent)?;
            let [own, other] = [site, best.1].map(|site| K::lift(&points[site]));
            let order = K::Closed::compare_distances(&center, &own, &best.0, &other);
            if order.then_with(|| K::Closed::compare_xy(&best.0, &center)).is_gt() {
                best = (center, site);
            }
            Ok::<_, Error>(())
        };

        let corners = |triangle: usize| map.indices()[triangle].map(|at| &points[at as usize]);
        let (mut outside, mut pending) = (vec![false; map.triangles().len()], Vec::new());
        for outer in map.outer_darts() {
            let [from, to] = map.ends(outer).map(|site| &points[site]);
            pending.push(map.reverse(outer));
            while let Some(dart) = pending.pop() {
                let is_beyond = |&triangle: &usize| {
                    let [a, b, c] = corners(triangle);
                    K::sign::<CenterSide, 5>([a, b, c, from, to]).is_gt()
                };
                if let Some(triangle) = map.triangle_of(dart).filter(is_beyond) {
                    if !replace(&mut outside[triangle], true) {
                        pending
                            .extend([map.next(dart), map.previous(dart)].map(|d| map.reverse(d)));
                    }
                } else {
                    let [a, b] = map.ends(dart);
                    let ends = [from, to, &points[a], &points[b]];
                    offer(K::construct::<BisectorCrossing, 4>(ends), a)?;
                }
            }
        }

        // Only the largest triangles need their centres made.
        let mut largest = Vec::new();
        for triangle in (0..outside.len()).filter(|&triangle| !outside[triangle]) {
            let order = largest.first().map_or(Ordering::Equal, |&other| {
                let ([a, b, c], [d, e, f]) = (corners(triangle), corners(other));
                K::sign::<Radii, 6>([a, b, c, d, e, f])
            });
            if order.is_gt() {
                largest.clear();
            }
            largest.extend(order.is_ge().then_some(triangle));
        }
        let center = |triangle| (K::construct::<Circumcenter, 3>(corners(triangle)), triangle);
        let least = largest.into_iter().map(center).min_by(|a, b| match (&a.0, &b.0) {
            (Some(a), Some(b)) => K::Closed::compare_xy(a, b),
            (a, b) => a.is_some().cmp(&b.is_some()),
        });
        if let Some((center, triangle)) = least {
            offer(center, map.indices()[triangle][0] as usize)?;
        }
        Disc::new(best.0, best.1, &points).map(Some)
    }
}

/// Positive if the centre of a counter-clockwise triangle lies left of the line of the last two points.
struct CenterSide;

impl Predicate<5> for CenterSide {
    fn value<R: Ring>([a, b, c, from, to]: &[Vector<R>; 5]) -> R {
        let (offset, divisor) = Circumcenter::offset(&[a, b, c].map(Clone::clone));
        (to - from).cross(&(&(a - from).scaled(&divisor) + &offset))
    }
}

/// The order of the radii of the circles of two triangles. A radius is the product of the sides over
/// four times the area.
struct Radii;

impl Predicate<6> for Radii {
    #[inline(always)]
    fn value<R: Ring>([a, b, c, d, e, f]: &[Vector<R>; 6]) -> R {
        let squares = |a: &Vector<R>, b: &Vector<R>, c: &Vector<R>| {
            let (first, second) = (b - a, c - a);
            let area = first.cross(&second);
            let sides = first.squared_length() * second.squared_length() * (c - b).squared_length();
            (sides, area.times(&area))
        };
        let (own, other) = (squares(a, b, c), squares(d, e, f));
        own.0 * other.1 - other.0 * own.1
    }
}
