//! Squares, named by integers, and their place in the plane.

use num_traits::float::FloatCore;

/// The level of the smallest cells.
pub(super) const FINEST: u8 = 62;

/// A square of a [`Quadtree`](super::Quadtree): the root, or a quarter of a cell. It holds its left
/// and bottom sides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    level: u8,
    position: [u64; 2],
}

/// A side of a cell, with the y axis pointing north.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Towards greater x.
    East,
    /// Towards greater y.
    North,
    /// Towards smaller x.
    West,
    /// Towards smaller y.
    South,
}

impl Direction {
    /// All four, counter-clockwise.
    pub const ALL: [Self; 4] = [Self::East, Self::North, Self::West, Self::South];
}

impl Cell {
    pub(super) const ROOT: Self = Self { level: 0, position: [0; 2] };

    pub(super) fn finest(position: [u64; 2]) -> Self {
        Self { level: FINEST, position }
    }

    /// How many times the root was halved to make it: at most 62.
    pub fn level(self) -> u32 {
        self.level.into()
    }

    /// Its column and row among the cells of its level, from the south-west.
    pub fn position(self) -> [u64; 2] {
        self.position
    }

    /// The cell that holds this one on a level that is not deeper.
    #[inline]
    pub(super) fn ancestor(self, level: u8) -> Self {
        Self { level, position: self.position.map(|at| at >> (self.level - level)) }
    }

    pub(super) fn parent(self) -> Option<Self> {
        Some(self.ancestor(self.level.checked_sub(1)?))
    }

    #[inline]
    pub(super) fn contains(self, other: Self) -> bool {
        other.level >= self.level && other.ancestor(self.level) == self
    }

    /// The smallest cell that holds both.
    pub(super) fn join(self, other: Self) -> Self {
        let level = self.level.min(other.level);
        let ([a, b], [c, d]) = (self.ancestor(level).position, other.ancestor(level).position);
        self.ancestor(level - (64 - ((a ^ c) | (b ^ d)).leading_zeros()) as u8)
    }

    /// Quarters are numbered south-west, south-east, north-west, north-east.
    pub(super) fn quarter(self, number: usize) -> Self {
        let ([x, y], number) = (self.position, number as u64);
        Self { level: self.level + 1, position: [2 * x + number % 2, 2 * y + number / 2] }
    }

    /// The number of the quarter that holds a smaller cell.
    #[inline]
    pub(super) fn quarter_of(self, inner: Self) -> usize {
        let [x, y] = inner.ancestor(self.level + 1).position;
        (x % 2 + 2 * (y % 2)) as usize
    }

    /// The adjacent cell of the same size, if the root has one.
    pub(super) fn step(mut self, direction: Direction) -> Option<Self> {
        let (axis, change) = (direction as usize % 2, if (direction as u8) < 2 { 1 } else { -1 });
        self.position[axis] = self.position[axis].checked_add_signed(change)?;
        (self.position[axis] >> self.level == 0).then_some(self)
    }

    /// The first and the last column or row of finest cells within it.
    #[inline]
    pub(super) fn extent(self, axis: usize) -> [i128; 2] {
        let (at, shift) = (i128::from(self.position[axis]), FINEST - self.level);
        [at << shift, ((at + 1) << shift) - 1]
    }
}

/// The grid of finest cells. Their side is a power of two, so a double finds its own exactly.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    exponent: i32,
    /// The root's corner, in sides of a finest cell.
    origin: [i128; 2],
}

impl Frame {
    /// A frame whose root holds a box with finite corners.
    pub(super) fn around(low: [f64; 2], high: [f64; 2]) -> Self {
        let largest = low.iter().chain(&high).fold(f64::MIN_POSITIVE, |a, b| b.abs().max(a));
        // Starting here keeps every coordinate of the box below 2¹²⁰ sides.
        let mut frame = Self { exponent: libm::ilogb(largest) - 119, origin: [0; 2] };
        while (0..2).any(|axis| (frame.line(high, axis) - frame.line(low, axis)) >> FINEST > 0) {
            frame.exponent += 1;
        }
        Self { origin: [0, 1].map(|axis| frame.line(low, axis)), ..frame }
    }

    /// The column or row of a point. It grows with the coordinate, and levels off far from the root.
    #[inline]
    pub(super) fn line(&self, point: [f64; 2], axis: usize) -> i128 {
        const FAR: i128 = 1 << 126;
        let (mantissa, exponent, sign) = FloatCore::integer_decode(point[axis]);
        let signed = i128::from(mantissa) * i128::from(sign);
        let floor = match i32::from(exponent) - self.exponent {
            shift if shift <= 0 => signed >> (-shift).min(127),
            shift if shift + 64 - mantissa.leading_zeros() as i32 <= 126 => signed << shift,
            _ => FAR * signed.signum(),
        };
        floor - self.origin[axis]
    }

    /// The finest cell that holds a point, if the root does.
    #[inline]
    pub(super) fn cell(&self, point: [f64; 2]) -> Option<Cell> {
        let line = |axis| u64::try_from(self.line(point, axis)).ok().filter(|at| at >> FINEST == 0);
        Some(Cell::finest([line(0)?, line(1)?]))
    }

    pub(super) fn corners(&self, cell: Cell) -> [[f64; 2]; 2] {
        let place = |axis: usize, end: usize| {
            let line = self.origin[axis] + cell.extent(axis)[end] + end as i128;
            libm::ldexp(line as f64, self.exponent)
        };
        [0, 1].map(|end| [place(0, end), place(1, end)])
    }
}
