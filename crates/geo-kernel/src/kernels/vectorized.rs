//! The floating formulas on batches, compiled for each vector unit and picked at run time.

use geo_support::vectors;

use super::filtered::floating;
use crate::batch::{Column, Signs, WIDTH};
use crate::{Coordinates, Point, number};

/// The orientations in doubles. With `FILTER`, a sign that rounding may have changed is zero.
pub(super) fn orientations<const FILTER: bool>(
    columns: [&Column<Point>; 3],
    count: usize,
) -> Signs {
    vectors::widest(
        #[inline(always)]
        move || {
            let [a, b, c] = columns;
            Signs::estimate(
                count,
                #[inline(always)]
                |row| {
                    let (value, bound) =
                        floating::cross_estimate([&a[row], &b[row], &a[row], &c[row]]);
                    (value, if FILTER { bound } else { 0.0 })
                },
            )
        },
    )
}

/// The in-circle tests in doubles, likewise.
pub(super) fn in_circles<const FILTER: bool>(columns: [&Column<Point>; 4], count: usize) -> Signs {
    vectors::widest(
        #[inline(always)]
        move || {
            let [a, b, c, d] = columns;
            Signs::estimate(
                count,
                #[inline(always)]
                |row| {
                    let (value, bound) =
                        floating::in_circle_estimate([&a[row], &b[row], &c[row], &d[row]]);
                    (value, if FILTER { bound } else { 0.0 })
                },
            )
        },
    )
}

/// The nearest doubles of circumcentres, with NaN for those that need more precision.
pub(super) fn circumcenters(columns: [&Column<Point>; 3], centers: &mut [[f64; 2]]) {
    vectors::widest(
        #[inline(always)]
        move || {
            let [a, b, c] = columns;
            // Whole vectors of one coordinate suit the vectoriser, where pairs do not.
            let (mut xs, mut ys) = ([0.0; WIDTH], [0.0; WIDTH]);
            for row in 0..centers.len().min(WIDTH).next_multiple_of(8) {
                let corners = [a[row].coordinates(), b[row].coordinates(), c[row].coordinates()];
                [xs[row], ys[row]] = number::circumcenter(corners);
            }
            centers
                .iter_mut()
                .zip(xs.iter().zip(&ys))
                .for_each(|(center, (&x, &y))| *center = [x, y]);
        },
    )
}
