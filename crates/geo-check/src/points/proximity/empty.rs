//! The largest empty circle. The distance to the nearest point is convex within each Voronoi cell, so
//! it is greatest at a corner of a cell that is cut to the hull.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::formula::{Circumcenter, Construction, Predicate, Ring};
use geo_kernel::{ClosedPoint, ExactKernel, Kernel, Orientation, ToPoint, Vector};
use geo_map::{PlaneMap, Triangulation, vertex_darts};

use super::ProximityViolation::{self, CenterOutside, Larger};
use super::certify;
use super::circles::{Dot, contacts};
use crate::ensure;

/// Checks that the circle around `center` through the points `rim` has no point inside, has its centre
/// in their hull, and is as large as any other such circle.
///
/// `proof` is their Delaunay triangulation. It takes O(n log n) time, and the degree of a point for
/// each edge of the hull that its Voronoi cell meets.
pub fn empty_circle<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    proof: &Triangulation,
    center: &ClosedPoint<K>,
    rim: &[usize],
) -> Result<(), ProximityViolation> {
    let points = certify::<K>(points, proof, rim)?;
    let on_rim = contacts::<K>(&points, center, rim, Ordering::Less)?.swap_remove(0);
    let hull = Hull::<K>::new(&points, proof);
    hull.excluding_edge(center).map_or(Ok(()), |edge| Err(CenterOutside(edge)))?;
    let is_larger = |other: &ClosedPoint<K>, site: usize| {
        K::Closed::compare_distances(other, &K::lift(&points[site]), center, &on_rim).is_gt()
    };

    for [a, b, c] in proof.triangles() {
        let [p, q, r] = [a, b, c].map(|corner| K::lift(&points[corner]));
        if K::Closed::sign::<Excess, 5>([&p, &q, &r, center, &on_rim]).is_gt() {
            let other = K::circumcenter(&points[a], &points[b], &points[c]);
            ensure(other.is_none_or(|at| hull.excluding_edge(&at).is_some()), Larger([a, b]))?;
        }
    }

    // Along an edge of the hull, each cell gives way to the neighbour whose bisector comes first.
    let leaving = vertex_darts(proof);
    for [start, end] in proof.outer_darts().map(|dart| proof.ends(dart)) {
        let (from, to, mut site) = (&points[start], &points[end], start);
        let direction = K::compare_xy(from, to);
        while site != end {
            let star = leaving[site].into_iter().flat_map(|dart| proof.star(dart));
            let handovers = star.map(|dart| proof.target(dart)).filter_map(|other| {
                let all = [from, to, &points[site], &points[other]];
                let is_ahead = K::sign::<Dot, 4>(all).is_gt();
                Some((is_ahead.then(|| K::construct::<Handover, 4>(all))??, other))
            });
            let Some((place, next)) = handovers.min_by(|a, b| match direction {
                Ordering::Less => K::Closed::compare_xy(&a.0, &b.0),
                _ => K::Closed::compare_xy(&b.0, &a.0),
            }) else {
                break;
            };
            ensure(!is_larger(&place, site), Larger([site, next]))?;
            site = next;
        }
    }
    Ok(())
}

/// Positive if the radius of the circle through three points exceeds the distance between two more.
struct Excess;

impl Predicate<5> for Excess {
    fn value<R: Ring>([a, b, c, from, to]: &[Vector<R>; 5]) -> R {
        let (offset, divisor) = Circumcenter::offset(&[a, b, c].map(Clone::clone));
        offset.squared_length() - (to - from).scaled(&divisor).squared_length()
    }
}

/// The point on the line of the first two points that is equally far from the last two.
struct Handover;

impl Construction<4> for Handover {
    fn offset<R: Ring>([from, to, a, b]: &[Vector<R>; 4]) -> (Vector<R>, R) {
        let excess = |at: &Vector<R>| (b - at).squared_length() - (a - at).squared_length();
        let start = excess(from);
        ((to - from).scaled(&start), start - excess(to))
    }
}

/// The lower and the upper side of the hull, each in lexicographic order, with what is outside it.
struct Hull<'a, K: Kernel> {
    points: &'a [K::Point],
    chains: [(Vec<usize>, Orientation); 2],
}

impl<'a, K: Kernel> Hull<'a, K> {
    fn new(points: &'a [K::Point], map: &Triangulation) -> Self {
        let order = |&a: &usize, &b: &usize| K::compare_xy(&points[a], &points[b]);
        let chain = |direction: Ordering| {
            let edges = map.outer_darts().map(|dart| map.ends(dart));
            let mut chain: Vec<_> =
                edges.filter(|[a, b]| order(a, b) == direction).flatten().collect();
            chain.sort_by(order);
            chain.dedup();
            chain.extend(chain.is_empty().then_some(0));
            chain
        };
        let lower = (chain(Ordering::Greater), Orientation::Clockwise);
        Self { points, chains: [lower, (chain(Ordering::Less), Orientation::CounterClockwise)] }
    }

    /// An edge that a point lies outside of, or twice the vertex at an end that it lies beyond.
    fn excluding_edge(&self, point: &ClosedPoint<K>) -> Option<[usize; 2]> {
        let at = |row: usize| K::lift(&self.points[row]);
        self.chains.iter().find_map(|(chain, outside)| {
            let after =
                chain.binary_search_by(|&row| K::Closed::compare_xy(&at(row), point)).err()?;
            let edge @ [a, b] = [chain[after.saturating_sub(1)], chain[after.min(chain.len() - 1)]];
            (a == b || K::Closed::orientation(&at(a), &at(b), point) == *outside).then_some(edge)
        })
    }
}
