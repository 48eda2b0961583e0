//! The points in a box or a ball.

use alloc::vec::Vec;

use geo_kernel::space::Scalar;

use super::Tree;
use super::partition::LEAF;
use crate::distance::{self, Margin, Radius};
use crate::query::Hits;

/// A closed set of points.
trait Range<S> {
    /// A constant, where the type can make it one.
    fn dimension(&self) -> usize;

    fn holds(&self, point: &[S]) -> bool;

    /// Whether it holds all the points of a box, or none; `None` if it holds some.
    fn holds_box(&self, corners: &[S]) -> Option<bool>;
}

impl<S: Scalar> Tree<S> {
    pub(super) fn in_box(&self, corners: &[S], hits: Hits) {
        match self.dimension {
            0 => {}
            2 => self.report(0, &Window::<S, 2>(corners), hits),
            _ => self.report(0, &Window::<S, 0>(corners), hits),
        }
    }

    pub(super) fn in_ball(&self, center: &[S], radius: &Radius<S>, hits: Hits) {
        let margin = Margin::around(center, self.are_doubles && radius.is_double());
        match self.dimension {
            0 => {}
            2 => self.report(0, &Ball::<S, 2> { center, radius, margin }, hits),
            _ => self.report(0, &Ball::<S, 0> { center, radius, margin }, hits),
        }
    }

    fn report(&self, number: usize, range: &impl Range<S>, hits: Hits) {
        let (node, dimension) = (self.nodes[number], range.dimension());
        let indices = &self.indices[node.start as usize..node.end as usize];
        match (range.holds_box(self.corners(number, dimension)), node.children as usize) {
            (Some(false), _) => {}
            (Some(true), _) => hits(indices),
            (None, 0) => {
                let (mut found, mut count) = ([0; LEAF], 0);
                for (point, &index) in
                    self.points(node, dimension).chunks_exact(dimension).zip(indices)
                {
                    found[count % LEAF] = index;
                    count += usize::from(range.holds(point));
                }
                hits(&found[..count]);
            }
            (None, first) => {
                self.report(first, range, hits);
                self.report(first + 1, range, hits);
            }
        }
    }
}

/// The corners of a box. `D` is its dimension, or zero if that is not a constant.
struct Window<'a, S, const D: usize>(&'a [S]);

/// Whether no coordinate of `a` exceeds that of `b`.
#[inline(always)]
fn is_below<S: Scalar>(a: &[S], b: &[S]) -> bool {
    a.iter().zip(b).fold(true, |all, (a, b)| all & !a.compare(b).is_gt())
}

impl<S, const D: usize> Window<'_, S, D> {
    #[inline(always)]
    fn corners(&self) -> (&[S], &[S]) {
        let corners = if D == 0 { self.0 } else { &self.0[..2 * D] };
        corners.split_at(corners.len() / 2)
    }
}

impl<S: Scalar, const D: usize> Range<S> for Window<'_, S, D> {
    #[inline(always)]
    fn dimension(&self) -> usize {
        self.corners().0.len()
    }

    #[inline(always)]
    fn holds(&self, point: &[S]) -> bool {
        let (low, high) = self.corners();
        is_below(low, point) & is_below(point, high)
    }

    #[inline(always)]
    fn holds_box(&self, corners: &[S]) -> Option<bool> {
        let ((low, high), (first, last)) = (self.corners(), corners.split_at(self.dimension()));
        if !(is_below(low, last) & is_below(first, high)) {
            return Some(false);
        }
        (is_below(low, first) & is_below(last, high)).then_some(true)
    }
}

struct Ball<'a, S, const D: usize> {
    center: &'a [S],
    radius: &'a Radius<S>,
    margin: Margin,
}

impl<S: Scalar, const D: usize> Ball<'_, S, D> {
    #[inline(always)]
    fn center(&self) -> &[S] {
        if D == 0 { self.center } else { &self.center[..D] }
    }

    #[cold]
    fn holds_nearest_point(&self, corners: &[S]) -> bool {
        let nearest: Vec<_> = distance::clamp(self.center, corners).collect();
        self.radius.reaches_exactly(self.center, &nearest)
    }

    #[cold]
    fn holds_furthest_corner(&self, low: &[S], high: &[S]) -> bool {
        let further = |axis: usize| {
            let [center, low, high] = [self.center, low, high].map(|point| &point[axis..=axis]);
            let is_low = (self.radius.compare)(center, low, center, high).is_gt();
            if is_low { low[0].clone() } else { high[0].clone() }
        };
        self.radius.reaches_exactly(self.center, &(0..low.len()).map(further).collect::<Vec<_>>())
    }
}

impl<S: Scalar, const D: usize> Range<S> for Ball<'_, S, D> {
    #[inline(always)]
    fn dimension(&self) -> usize {
        self.center().len()
    }

    #[inline(always)]
    fn holds(&self, point: &[S]) -> bool {
        self.radius.reaches(self.center(), point, self.margin)
    }

    #[inline(always)]
    fn holds_box(&self, corners: &[S]) -> Option<bool> {
        let (center, (low, high)) = (self.center(), corners.split_at(self.dimension()));
        let is_within = |estimate| Some(self.margin.order(estimate, self.radius.estimate)?.is_lt());
        let gap = distance::estimate_gap(center, corners);
        if !is_within(gap).unwrap_or_else(|| self.holds_nearest_point(corners)) {
            return Some(false);
        }
        let reach =
            distance::sum_of_squares(center.iter().zip(low).zip(high).map(|((at, low), high)| {
                (at.nearest() - low.nearest()).max(high.nearest() - at.nearest())
            }));
        is_within(reach).unwrap_or_else(|| self.holds_furthest_corner(low, high)).then_some(true)
    }
}
