//! The best annulus of a few points, in quadratic time, after Ebara, Fukuyama, Nakano and Nakanishi.
//!
//! Its centre is a vertex of the overlay of the nearest-site and the furthest-site Voronoi diagram:
//! a vertex of either, a crossing of two edges or, for the width, a point at infinity.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_hull::ConvexPolygon;
use geo_kernel::formula::Circumcenter;
use geo_kernel::{ClosedPoint, Error, Kernel};
use geo_map::{Dart, Dimension, PlaneMap, Triangulation};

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
        let ends = furthest.darts().next().map_or([0; 2], |dart| furthest.ends(dart));
        search.offer_center(K::midpoint(&points[ends[0]], &points[ends[1]]));
    }
    for corners in nearest.triangles().chain(furthest.triangles()) {
        search.offer_center(K::construct::<Circumcenter, 3>(corners.map(|at| &points[at])));
    }
    for near in nearest.edges() {
        furthest.edges().for_each(|far| search.offer_crossing([&nearest, &furthest], [near, far]));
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

/// The best annulus so far: its centre, an inner point and an outer point.
struct Search<'a, K: Kernel> {
    points: &'a [K::Point],
    measure: Measure,
    best: Option<(ClosedPoint<K>, [usize; 2])>,
}

impl<K: Kernel> Search<'_, K> {
    fn offer_center(&mut self, center: Option<ClosedPoint<K>>) {
        let Some(center) = center else { return };
        let order = |&a: &usize, &b: &usize| compare_from::<K>(&center, self.points, a, b);
        let all = 0..self.points.len();
        if let Some(limits) = all.clone().min_by(order).zip(all.max_by(order)) {
            self.offer(center, limits.into());
        }
    }

    /// Offers the crossing of the Voronoi edges that are dual to two darts, if they cross inside both.
    fn offer_crossing(&mut self, maps: [&Triangulation; 2], darts: [Dart; 2]) {
        let [[a, b], [c, d]] = [0, 1].map(|which| maps[which].ends(darts[which]));
        let Some(center) = K::construct::<Bisectors, 4>([a, b, c, d].map(|at| &self.points[at]))
        else {
            return;
        };
        let is_on_edge = |which: usize, expected: Ordering| {
            let (map, dart) = (maps[which], darts[which]);
            let sides = [dart, map.reverse(dart)].into_iter();
            sides.filter(|&side| map.triangle_of(side).is_some()).all(|side| {
                let [apex, site] = map.ends(map.previous(side));
                compare_from::<K>(&center, self.points, apex, site) == expected
            })
        };
        if is_on_edge(0, Ordering::Greater) && is_on_edge(1, Ordering::Less) {
            self.offer(center, [a, c]);
        }
    }

    fn offer(&mut self, center: ClosedPoint<K>, limits: [usize; 2]) {
        let is_better = self.best.as_ref().is_none_or(|(best, best_limits)| {
            let [[a, b], [c, d]] =
                [limits, *best_limits].map(|pair| pair.map(|at| K::lift(&self.points[at])));
            let both = [&center, &a, &b, best, &c, &d];
            let order = match self.measure {
                Measure::Area => K::Closed::sign::<Areas, 6>(both),
                Measure::Width => K::Closed::root_sign::<Widths<Width, Width>, 6>(both),
            };
            order.then_with(|| K::Closed::compare_xy(&center, best)).is_lt()
        });
        if is_better {
            self.best = Some((center, limits));
        }
    }
}
