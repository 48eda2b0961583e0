//! Many tests of one kind at once, which lets a kernel use vector instructions.
//!
//! ```
//! use geo_kernel::batch::WIDTH;
//! use geo_kernel::{Filtered, Kernel, Point};
//!
//! let point = |x: usize, y: usize| Point::new([x as f64, y as f64]).unwrap();
//! let (a, b) = ([point(0, 0); WIDTH], [point(1, 1); WIDTH]);
//! let c = std::array::from_fn(|row| point(2, row));
//!
//! let turns = Filtered::orientations([&a, &b, &c], 5);
//! assert_eq!([turns.negative, turns.zero, turns.positive], [0b00011, 0b00100, 0b11000]);
//! ```

use core::cmp::Ordering;

use crate::{Kernel, Side};

/// The most tests in a batch.
pub const WIDTH: usize = 64;

/// One argument of each test of a batch.
pub type Column<P> = [P; WIDTH];

/// The answers to a batch, as sets of rows: bit `i` stands for test `i`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Signs {
    /// Counter-clockwise, or inside.
    pub positive: u64,
    /// Collinear, or on the circle.
    pub zero: u64,
    /// Clockwise, or outside.
    pub negative: u64,
}

/// The members of a set of rows, in increasing order.
#[inline(always)]
pub fn rows(mut set: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let row = (set != 0).then(|| set.trailing_zeros() as usize % WIDTH);
        set &= set.wrapping_sub(1);
        row
    })
}

/// The set of the first `count` rows, or of all if there are fewer.
#[inline(always)]
pub fn first_rows(count: usize) -> u64 {
    if count < WIDTH { (1 << count) - 1 } else { u64::MAX }
}

/// Tests whether pairs of segments cross, a batch at a time.
///
/// ```
/// use geo_kernel::{Filtered, Point, batch::Crossings};
///
/// let [a, b, c, d] = [[0.0, 0.0], [2.0, 2.0], [0.0, 2.0], [2.0, 0.0]].map(|xy| Point::new(xy).unwrap());
/// let pairs = [[&a, &b, &c, &d], [&a, &b, &b, &c], [&a, &c, &b, &d]];
/// let found = Crossings::<Filtered>::default().test(pairs.into_iter());
/// assert_eq!([found.positive, found.zero, found.negative], [0b001, 0b010, 0b100]);
/// ```
#[derive(Clone, Debug)]
pub struct Crossings<K: Kernel>([Column<K::Point>; 4]);

impl<K: Kernel> Default for Crossings<K> {
    fn default() -> Self {
        let origin = K::point([0.0; 2]).expect("the origin is finite");
        Self(core::array::from_fn(|_| core::array::from_fn(|_| origin.clone())))
    }
}

impl<K: Kernel> Crossings<K> {
    /// Takes up to [`WIDTH`] rows of the ends of two segments. A row is positive if they cross inside
    /// both, and negative if one lies strictly on one side of the other. The rest may touch.
    #[inline]
    pub fn test<'a>(&mut self, rows: impl Iterator<Item = [&'a K::Point; 4]>) -> Signs {
        let mut count = 0;
        for ends in rows.take(WIDTH) {
            for (column, end) in self.0.iter_mut().zip(ends) {
                column[count % WIDTH].clone_from(end);
            }
            count += 1;
        }
        let [a, b, c, d] = &self.0;
        let (mut positive, mut negative) = (first_rows(count), 0);
        for [from, to, start, end] in [[a, b, c, d], [c, d, a, b]] {
            let start = K::orientations([from, to, start], count);
            let end = K::orientations([from, to, end], count);
            positive &= start.positive & end.negative | start.negative & end.positive;
            negative |= start.positive & end.positive | start.negative & end.negative;
        }
        Signs { positive, zero: first_rows(count) & !(positive | negative), negative }
    }
}

impl Signs {
    /// The answers in a set of rows, and none in the others.
    #[inline]
    pub fn within(self, rows: u64) -> Self {
        Self {
            positive: self.positive & rows,
            zero: self.zero & rows,
            negative: self.negative & rows,
        }
    }

    /// The answer in one row of a batch of in-circle tests.
    #[inline]
    pub fn side(&self, row: usize) -> Side {
        Side::from_sign((self.positive >> row & 1).cmp(&(self.negative >> row & 1)))
    }

    /// The first `count` rows, by whether their values lie beyond their bounds. The rest are zero.
    #[inline(always)]
    pub(crate) fn estimate(count: usize, estimate: impl Fn(usize) -> (f64, f64)) -> Self {
        let (all, mut positive, mut negative) = (first_rows(count), 0, 0);
        // Whole groups of eight leave no scalar remainder.
        for row in 0..count.min(WIDTH).next_multiple_of(8) {
            let (value, bound) = estimate(row);
            positive |= u64::from(value > bound) << row;
            negative |= u64::from(value < -bound) << row;
        }
        Self {
            positive: positive & all,
            zero: all & !(positive | negative),
            negative: negative & all,
        }
    }

    /// The first `count` rows, one by one.
    #[inline]
    pub(crate) fn evaluate(count: usize, sign: impl Fn(usize) -> Ordering) -> Self {
        Self { zero: first_rows(count), ..Self::default() }.refine(sign)
    }

    /// Asks again about the rows that are zero.
    #[inline(always)]
    pub(crate) fn refine(mut self, sign: impl Fn(usize) -> Ordering) -> Self {
        for row in rows(self.zero) {
            let sign = sign(row);
            self.positive |= u64::from(sign.is_gt()) << row;
            self.negative |= u64::from(sign.is_lt()) << row;
        }
        self.zero &= !(self.positive | self.negative);
        self
    }
}
