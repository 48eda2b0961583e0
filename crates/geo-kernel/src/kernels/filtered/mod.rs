//! The default kernel. Each tier either proves a sign or passes the question on.
//!
//! | Tier | Orientation, turn, in-circle, distances | Any other formula |
//! |---|---|---|
//! | 1 | [`floating`]: doubles and a derived bound | balls |
//! | 2 | [`level`]: equal coordinates; [`fixed`]: machine integers, if the exponents are close | double-doubles |
//! | 3 | [`adaptive`]: expansions, away from overflow and underflow | big integers |
//! | 4 | tiers 2 and 3 of any other formula | |

mod adaptive;
mod fixed;
pub(super) mod floating;
mod level;
#[cfg(test)]
mod tests;

use core::cmp::Ordering;

use super::{compare, vectorized};
use crate::batch::{Column, Signs};
use crate::formula::{self, Construction, Lengths, Predicate, RootPredicate};
use crate::number::Ball;
use crate::{
    Coordinates, ExactKernel, Kernel, Lazy, LazyPoint, Orientation, Point, RationalPoint, Side,
};

/// Doubles, with exact predicates at nearly the speed of rounded ones. This is the default kernel.
///
/// It is exact over the whole range of doubles, subnormals included. Its constructions are exact
/// too: they are points of [`Lazy`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Filtered;

impl ExactKernel for Filtered {}

impl Kernel for Filtered {
    type Point = Point;
    type Closed = Lazy;

    #[inline]
    fn point(coordinates: [f64; 2]) -> Option<Point> {
        Point::new(coordinates)
    }

    #[inline]
    fn lift(point: &Point) -> LazyPoint {
        (*point).into()
    }

    #[inline]
    fn nearest(point: &Point) -> [f64; 2] {
        point.coordinates()
    }

    #[inline]
    fn nearest_crossing(points: [&Point; 4]) -> Option<super::Rounded> {
        super::crossing::filtered(points)
    }

    #[inline]
    fn is_doubles(_: &Point) -> bool {
        true
    }

    fn to_rational(point: &Point) -> RationalPoint {
        (*point).into()
    }

    fn from_rational(point: &RationalPoint) -> Option<LazyPoint> {
        Some(point.into())
    }

    #[inline]
    fn sign<F: Predicate<N>, const N: usize>(points: [&Point; N]) -> Ordering {
        let ball = F::value(&points.map(Point::vector::<Ball>));
        ball.sign().unwrap_or_else(|| refined_sign::<F, N>(points))
    }

    fn nearest_circumcenters(columns: [&Column<Point>; 3], centers: &mut [[f64; 2]]) -> Option<()> {
        super::vectorized::circumcenters(columns, centers);
        let [a, b, c] = columns;
        for (center, row) in centers.iter_mut().zip(0..a.len()) {
            if center[0].is_nan() | center[1].is_nan() {
                let corners = [&a[row], &b[row], &c[row]];
                *center = Self::construct::<formula::Circumcenter, 3>(corners)?.nearest();
            }
        }
        Some(())
    }

    #[inline]
    fn root_sign<F: RootPredicate<N>, const N: usize>(points: [&Point; N]) -> Ordering {
        super::roots::sign::<F, _, N>(points)
    }

    #[inline]
    fn nearest_lengths<F: Lengths<N, M>, const N: usize, const M: usize>(
        points: [&Point; N],
    ) -> Option<[f64; M]> {
        super::roots::lengths::<F, _, N, M>(points)
    }

    #[inline]
    fn construct<F: Construction<N>, const N: usize>(points: [&Point; N]) -> Option<LazyPoint> {
        LazyPoint::construct::<F, N>(points.map(|point| *point))
    }

    #[inline]
    fn circumcenter(a: &Point, b: &Point, c: &Point) -> Option<LazyPoint> {
        LazyPoint::circumcenter([*a, *b, *c])
    }

    #[inline]
    fn compare_x(a: &Point, b: &Point) -> Ordering {
        compare(a.x(), b.x())
    }

    #[inline]
    fn compare_y(a: &Point, b: &Point) -> Ordering {
        compare(a.y(), b.y())
    }

    #[inline(always)]
    fn orientation(a: &Point, b: &Point, c: &Point) -> Orientation {
        let sign = floating::cross([a, b, a, c]).unwrap_or_else(|| exact_orientation(a, b, c));
        Orientation::from_sign(sign)
    }

    #[inline(always)]
    fn turn(a: &Point, b: &Point, c: &Point, d: &Point) -> Orientation {
        let sign = floating::cross([a, b, c, d]).unwrap_or_else(|| exact_turn(a, b, c, d));
        Orientation::from_sign(sign)
    }

    #[inline(always)]
    fn in_circle(a: &Point, b: &Point, c: &Point, d: &Point) -> Side {
        let sign = floating::in_circle([a, b, c, d]).unwrap_or_else(|| exact_in_circle(a, b, c, d));
        Side::from_sign(sign)
    }

    #[inline]
    fn compare_distances(a: &Point, b: &Point, c: &Point, d: &Point) -> Ordering {
        floating::distances([a, b, c, d]).unwrap_or_else(|| exact_distances([a, b, c, d]))
    }

    #[inline]
    fn orientations(columns @ [a, b, c]: [&Column<Point>; 3], count: usize) -> Signs {
        vectorized::orientations::<true>(columns, count)
            .refine(|row| exact_orientation(&a[row], &b[row], &c[row]))
    }

    #[inline]
    fn in_circles(columns @ [a, b, c, d]: [&Column<Point>; 4], count: usize) -> Signs {
        vectorized::in_circles::<true>(columns, count)
            .refine(|row| exact_in_circle(&a[row], &b[row], &c[row], &d[row]))
    }
}

#[cold]
#[inline(never)]
fn exact_orientation(a: &Point, b: &Point, c: &Point) -> Ordering {
    level::turn([a, b, a, c])
        .or_else(|| fixed::orientation([a, b, c]))
        .or_else(|| adaptive::orientation([a, b, c]))
        .unwrap_or_else(|| refined_sign::<formula::Area, 3>([a, b, c]))
}

#[cold]
#[inline(never)]
fn exact_turn(a: &Point, b: &Point, c: &Point, d: &Point) -> Ordering {
    level::turn([a, b, c, d])
        .or_else(|| fixed::turn([a, b, c, d]))
        .unwrap_or_else(|| refined_sign::<formula::Cross, 4>([a, b, c, d]))
}

#[cold]
#[inline(never)]
fn exact_in_circle(a: &Point, b: &Point, c: &Point, d: &Point) -> Ordering {
    level::in_circle([a, b, c, d])
        .or_else(|| fixed::in_circle([a, b, c, d]))
        .or_else(|| adaptive::in_circle([a, b, c, d]))
        .unwrap_or_else(|| refined_sign::<formula::InCircle, 4>([a, b, c, d]))
}

#[cold]
#[inline(never)]
fn exact_distances(points: [&Point; 4]) -> Ordering {
    fixed::distances(points).unwrap_or_else(|| refined_sign::<formula::Distances, 4>(points))
}

#[inline(never)]
fn refined_sign<F: Predicate<N>, const N: usize>(points: [&Point; N]) -> Ordering {
    super::lazy::refined_sign::<F, N>(points.map(Filtered::lift).each_ref())
}
