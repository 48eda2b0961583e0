use super::{Construction, Ring};
use crate::Vector;

pub(crate) struct Midpoint;

impl Construction<2> for Midpoint {
    #[inline(always)]
    fn offset<R: Ring>([a, b]: &[Vector<R>; 2]) -> (Vector<R>, R) {
        (b - a, R::from_integer(2))
    }
}

/// The crossing of the line through the first two points with the line through the last two.
pub(crate) struct Crossing;

impl Construction<4> for Crossing {
    #[inline(always)]
    fn offset<R: Ring>([a, b, c, d]: &[Vector<R>; 4]) -> (Vector<R>, R) {
        let (along, across) = (b - a, d - c);
        (along.scaled(&(c - a).cross(&across)), along.cross(&across))
    }
}

/// The centre of the circle through three points, for use in other formulas. Its denominator is
/// positive if they run counter-clockwise.
#[derive(Clone, Copy, Debug)]
pub struct Circumcenter;

impl Construction<3> for Circumcenter {
    #[inline(always)]
    fn offset<R: Ring>([a, b, c]: &[Vector<R>; 3]) -> (Vector<R>, R) {
        let (b, c) = (b - a, c - a);
        let numerator = &b.scaled(&c.squared_length()) - &c.scaled(&b.squared_length());
        let area = b.cross(&c);
        (numerator.perpendicular(), area.plus(&area))
    }
}

/// The first point, moved as from the second to the third.
#[derive(Clone, Copy, Debug)]
pub struct Shift;

impl Construction<3> for Shift {
    #[inline(always)]
    fn offset<R: Ring>([_, from, to]: &[Vector<R>; 3]) -> (Vector<R>, R) {
        (to - from, R::from_integer(1))
    }
}
