//! The best annulus of some of the points, after Ebara, Fukuyama, Nakano and Nakanishi.
//!
//! Its centre is a vertex of the overlay of the nearest-site and the furthest-site Voronoi diagram:
//! a vertex of either, a crossing of two edges or, for the width, a point at infinity. The
//! crossings are found by following each edge of the first through the cells of the second.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_hull::ConvexPolygon;
use geo_kernel::{ClosedPoint, Error, Kernel, Orientation};
use geo_map::{Dart, Dimension, PlaneMap, Triangulation, vertex_darts};

use super::formulas::{Areas, Bisectors, StripWidth, Width, Widths};
use crate::Delaunay;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Measure {
    Area,
    Width,
}

/// An annulus or a strip, by the indices of points on its boundary.
pub(super) enum Solution<K: Kernel> {
    Annulus { center: ClosedPoint<K>, inner: usize, outer: usize },
    Strip { side: [usize; 2], opposite: usize },
}

impl<K: Kernel> Solution<K> {
    /// A point on the inner boundary and one on the outer.
    pub(super) fn limits(&self) -> [usize; 2] {
        match *self {
            Self::Annulus { inner, outer, .. } => [inner, outer],
            Self::Strip { side: [from, _], opposite } => [from, opposite],
        }
    }

    /// The order of two points from the inner boundary to the outer.
    #[inline]
    pub(super) fn compare(&self, points: &[K::Point], a: usize, b: usize) -> Ordering {
        match self {
            Self::Annulus { center, .. } => compare_from::<K>(center, points, a, b),
            &Self::Strip { side: [from, to], .. } => {
                K::turn(&points[from], &points[to], &points[b], &points[a]).sign()
            }
        }
    }
}

#[inline]
fn compare_from<K: Kernel>(
    center: &ClosedPoint<K>,
    points: &[K::Point],
    a: usize,
    b: usize,
) -> Ordering {
    if a == b {
        return Ordering::Equal;
    }
    K::Closed::compare_distances(center, &K::lift(&points[a]), center, &K::lift(&points[b]))
}

/// The best for the points in `rows`, which are at least one, and span what all the points do.
pub(super) fn solve<K: Kernel>(
    all: &[K::Point],
    rows: &[usize],
    measure: Measure,
) -> Result<Solution<K>, Error> {
    let points: Vec<_> = rows.iter().map(|&row| all[row].clone()).collect();
    let nearest = Delaunay::<K>::new(&points)?.into_triangulation();
    let furthest = Delaunay::<K>::furthest(&points)?.into_triangulation();
    let mut search = Search::<K> { points: &points, measure, best: None };
    if nearest.dimension() < Dimension::Plane {
        // The bisector of the two ends is the furthest-site diagram, and all its points are as good.
        let [a, b] = furthest.darts().next().map_or([0; 2], |dart| furthest.ends(dart));
        let center = K::midpoint(&points[a], &points[b]).ok_or(Error::Inconsistent)?;
        let inner = (0..points.len()).min_by(|&a, &b| compare_from::<K>(&center, &points, a, b));
        search.offer(center, [inner.unwrap_or(a), a]);
    } else {
        let [near, far] =
            [&nearest, &furthest].map(|map| Graph { map, leaving: vertex_darts(map) });
        search.offer_nearest_diagram(&nearest, &far).ok_or(Error::Inconsistent)?;
        search.offer_furthest_vertices(&furthest, &near).ok_or(Error::Inconsistent)?;
    }
    let (center, [inner, outer]) = search.best.ok_or(Error::Inconsistent)?;

    if measure == Measure::Width
        && points.len() > 2
        && let Some(strip) = ConvexPolygon::<K>::hull_of(&points)?.narrowest_strip()?
    {
        let ([from, to], opposite) = (strip.edge, strip.vertex);
        let [a, b, c] = [from, to, opposite].map(|at| K::lift(&points[at]));
        let [near, far] = [inner, outer].map(|at| K::lift(&points[at]));
        let both = [&a, &b, &c, &center, &near, &far];
        if K::Closed::root_sign::<Widths<StripWidth, Width>, 6>(both).is_lt() {
            return Ok(Solution::Strip { side: [rows[from], rows[to]], opposite: rows[opposite] });
        }
    }
    Ok(Solution::Annulus { center, inner: rows[inner], outer: rows[outer] })
}

/// A triangulation, with the way into it at each site.
struct Graph<'a> {
    map: &'a Triangulation,
    leaving: Vec<Option<Dart>>,
}

impl Graph<'_> {
    /// The sites whose bisectors with this one bound its cell.
    fn neighbors(&self, site: usize) -> impl Iterator<Item = usize> {
        let darts = self.leaving[site].into_iter().flat_map(|dart| self.map.star(dart));
        darts.map(|dart| self.map.target(dart))
    }
}

/// How far the search has got with a vertex of the nearest-site diagram.
#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Unseen,
    Pending,
    Done,
}

/// The best annulus so far: its centre, an inner point and an outer point.
struct Search<'a, K: Kernel> {
    points: &'a [K::Point],
    measure: Measure,
    best: Option<(ClosedPoint<K>, [usize; 2])>,
}

/// Its walks pass no site twice. One that does, or finds no centre, gives `None`.
impl<K: Kernel> Search<'_, K> {
    /// Offers each vertex of the nearest-site diagram, and the crossings on its edges.
    ///
    /// It goes from vertex to vertex along the edges, so it arrives with a furthest site in hand.
    fn offer_nearest_diagram(&mut self, nearest: &Triangulation, far: &Graph) -> Option<()> {
        let mut visits = vec![Visit::Unseen; nearest.triangles().len()];
        let mut pending = vec![(0, far.map.vertices().next()?)];
        while let Some((triangle, outer)) = pending.pop() {
            visits[triangle] = Visit::Done;
            let corners = nearest.indices()[triangle].map(|corner| corner as usize);
            let center = self.center(corners)?;
            let outer = self.climb(far, &center, outer, Ordering::Greater, |_| true)?;
            self.offer(center, [corners[0], outer]);
            for dart in nearest.darts_of(triangle)? {
                let neighbor = nearest.triangle_of(nearest.reverse(dart));
                if neighbor.is_some_and(|neighbor| visits[neighbor] == Visit::Done) {
                    continue;
                }
                let outer = self.offer_crossings(nearest, dart, far, outer)?;
                if let Some(neighbor) = neighbor.filter(|&at| visits[at] == Visit::Unseen) {
                    visits[neighbor] = Visit::Pending;
                    pending.push((neighbor, outer));
                }
            }
        }
        Some(())
    }

    fn offer_furthest_vertices(&mut self, furthest: &Triangulation, near: &Graph) -> Option<()> {
        let mut inner = near.map.vertices().next()?;
        for corners in furthest.triangles() {
            let center = self.center(corners)?;
            // A nearer point only makes the annulus worse.
            let may_win = |inner| self.is_better(&center, [inner, corners[0]]);
            inner = self.climb(near, &center, inner, Ordering::Less, may_win)?;
            self.offer(center, [inner, corners[0]]);
        }
        Some(())
    }

    /// Follows the Voronoi edge across a dart from its left end, where `outer` is a furthest site.
    /// Returns one at the other end.
    fn offer_crossings(
        &mut self,
        nearest: &Triangulation,
        dart: Dart,
        far: &Graph,
        mut outer: usize,
    ) -> Option<usize> {
        let (points, [a, b], reverse) = (self.points, nearest.ends(dart), nearest.reverse(dart));
        let apex = nearest.triangle_of(reverse).map(|_| nearest.origin(nearest.previous(reverse)));
        for _ in 0..points.len() {
            // Of the neighbours that gain on it along the edge, the first to become the furthest.
            let mut first = None::<(ClosedPoint<K>, usize)>;
            for other in far.neighbors(outer) {
                let all @ [p, q, r, s] = [a, b, outer, other].map(|at| &points[at]);
                let is_earlier =
                    |(at, _): &(_, _)| compare_from::<K>(at, points, other, outer).is_gt();
                if K::turn(p, q, r, s) == Orientation::CounterClockwise
                    && first.as_ref().is_none_or(is_earlier)
                {
                    first = Some((K::construct::<Bisectors, 4>(all)?, other));
                }
            }
            let is_on_edge = |(at, _): &(_, _)| {
                apex.is_none_or(|apex| compare_from::<K>(at, points, apex, a).is_gt())
            };
            let Some((center, next)) = first.filter(is_on_edge) else { return Some(outer) };
            self.offer(center, [a, outer]);
            outer = next;
        }
        None
    }

    /// Steps to neighbours whose distance from a centre has this order, while that is worthwhile.
    /// It takes the first such, since the hub of a wheel has all the others for neighbours.
    fn climb(
        &self,
        graph: &Graph,
        center: &ClosedPoint<K>,
        mut site: usize,
        way: Ordering,
        is_worthwhile: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        for _ in 0..self.points.len() {
            let gains = |&other: &usize| compare_from::<K>(center, self.points, other, site) == way;
            match is_worthwhile(site).then(|| graph.neighbors(site).find(gains)).flatten() {
                Some(next) => site = next,
                None => return Some(site),
            }
        }
        None
    }

    fn center(&self, [a, b, c]: [usize; 3]) -> Option<ClosedPoint<K>> {
        K::circumcenter(&self.points[a], &self.points[b], &self.points[c])
    }

    fn is_better(&self, center: &ClosedPoint<K>, limits: [usize; 2]) -> bool {
        self.best.as_ref().is_none_or(|(best, best_limits)| {
            let [[a, b], [c, d]] =
                [limits, *best_limits].map(|pair| pair.map(|at| K::lift(&self.points[at])));
            let both = [center, &a, &b, best, &c, &d];
            let order = match self.measure {
                Measure::Area => K::Closed::sign::<Areas, 6>(both),
                Measure::Width => K::Closed::root_sign::<Widths<Width, Width>, 6>(both),
            };
            order.then_with(|| K::Closed::compare_xy(center, best)).is_lt()
        })
    }

    fn offer(&mut self, center: ClosedPoint<K>, limits: [usize; 2]) {
        if self.is_better(&center, limits) {
            self.best = Some((center, limits));
        }
    }
}
