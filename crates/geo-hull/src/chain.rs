//! The two chains of a hull, each from the smallest point to the largest.

use alloc::vec::Vec;

use geo_kernel::{Kernel, Orientation, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Chain {
    Lower,
    Upper,
}

impl Chain {
    pub(crate) const BOTH: [Self; 2] = [Self::Lower, Self::Upper];

    /// Where a point lies relative to the line of an edge, whose ends are in lexicographic order.
    #[inline]
    pub(crate) fn side<K: Kernel>(self, [a, b]: [&K::Point; 2], point: &K::Point) -> Side {
        match (self, K::orientation(a, b, point)) {
            (_, Orientation::Collinear) => Side::On,
            (Self::Lower, Orientation::Clockwise) => Side::Outside,
            (Self::Upper, Orientation::CounterClockwise) => Side::Outside,
            _ => Side::Inside,
        }
    }

    /// Where a point lies in a hull, from where it lies relative to each chain.
    pub(crate) fn locate(side: impl Fn(Self) -> Side) -> Side {
        match Self::BOTH.map(side) {
            [Side::Outside, _] | [_, Side::Outside] => Side::Outside,
            [Side::Inside, Side::Inside] => Side::Inside,
            _ => Side::On,
        }
    }

    /// The vertices of a hull, counter-clockwise, from those of each chain.
    pub(crate) fn join(vertices: impl Fn(Self) -> Vec<usize>) -> Vec<usize> {
        let [mut lower, upper] = Self::BOTH.map(vertices);
        lower.extend(upper.iter().skip(1).rev().skip(1));
        lower
    }
}
