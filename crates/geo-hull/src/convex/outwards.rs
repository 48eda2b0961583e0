//! Rounding a rectangle so that it still holds its polygon.
//!
//! The sides of a rectangle, drawn on past a corner, bound a quadrant that faces away from it. If each
//! corner moves into its own quadrant, every side stays clear of the exact rectangle.

use geo_kernel::{ClosedPoint, Kernel};

use super::ConvexPolygon;
use crate::formulas::dot;

/// For each corner, whether its quadrant lies ahead along the first side, and whether to its left.
const QUADRANTS: [[bool; 2]; 4] = [[false, false], [true, false], [true, true], [false, true]];

/// How many ulps are tried each way. A quadrant holds a disc of radius √½ within 1.71 of its corner,
/// and so a lattice point; the nearest doubles are half an ulp off, and the next binade is coarser.
const STEPS: i32 = 3;

impl<K: Kernel> ConvexPolygon<K> {
    /// The corners, in doubles, of a rectangle that has its first side along an edge.
    pub(super) fn round_outwards(
        &self,
        corners: &[ClosedPoint<K>; 4],
        edge: usize,
    ) -> Option<[[f64; 2]; 4]> {
        let mut rounded = corners.each_ref().map(K::Closed::nearest);
        if self.is_held_by(rounded)? {
            return Some(rounded);
        }
        let direction = match self.points.len() {
            1 => [K::Closed::point([0.0, 0.0])?, K::Closed::point([1.0, 0.0])?],
            _ => self.edge(edge).map(K::lift),
        };
        for (at, corner) in corners.iter().enumerate() {
            rounded[at] = in_quadrant::<K::Closed>(corner, direction.each_ref(), QUADRANTS[at])?;
        }
        Some(rounded)
    }

    /// Whether four corners hold the polygon, or `None` if one is not finite.
    fn is_held_by(&self, corners: [[f64; 2]; 4]) -> Option<bool> {
        let [a, b, c, d] = corners.map(K::point);
        let corners = [a?, b?, c?, d?];
        let holds = |point: &K::Point| {
            let turn = |at: usize| K::orientation(&corners[at], &corners[(at + 1) % 4], point);
            // Corners in one line have all of that line on their left, so its ends count too.
            (0..4).all(|at| turn(at).sign().is_ge())
                && corners.iter().any(|corner| K::compare_xy(corner, point).is_le())
                && corners.iter().any(|corner| K::compare_xy(corner, point).is_ge())
        };
        Some(self.points.iter().all(holds))
    }
}

/// Doubles near a corner, in a closed quadrant of the axes that run along and across `ab`.
fn in_quadrant<K: Kernel>(
    corner: &K::Point,
    [a, b]: [&K::Point; 2],
    [is_ahead, is_left]: [bool; 2],
) -> Option<[f64; 2]> {
    let [x, y] = K::nearest(corner);
    let largest = x.abs().max(y.abs()).min(f64::MAX.next_down());
    let ulp = largest.next_up() - largest;
    let moved = |[i, j]: [i32; 2]| [x + f64::from(i) * ulp, y + f64::from(j) * ulp];
    let is_within = |point: K::Point| {
        let along = dot::<K>([a, b], [corner, &point]);
        let across = K::turn(a, b, corner, &point).sign();
        (along.is_eq() || along.is_gt() == is_ahead)
            && (across.is_eq() || across.is_gt() == is_left)
    };
    let steps = (-STEPS..=STEPS).flat_map(|i| (-STEPS..=STEPS).map(move |j| [i, j]));
    let fitting = steps.filter(|&step| K::point(moved(step)).is_some_and(is_within));
    fitting.min_by_key(|[i, j]| i * i + j * j).map(moved)
}
