//! The shoelace sums of rings of doubles, exactly, in machine integers.
//!
//! Each axis gets a grid whose unit is 2⁻⁶⁰ of its largest coordinate. That holds every double down
//! to 2⁻⁷ of the largest, so only the edges close to an axis stray from it. Those are summed in
//! [`Dyadic`] numbers.

use core::mem::take;

use geo_kernel::{BigInt, Rational, Vector};

use super::dyadic::Dyadic;

/// Coordinates are below 2⁶⁰ units, so offsets are below 2⁶¹ and their cross products below 2¹²³.
const BITS: i32 = 60;

/// A cross product is cut here, so that each half times the sum of two offsets is below 2¹²⁴.
const HALF: i32 = 62;

/// The least exponent of a unit. Both it and its inverse are normal doubles.
const FINEST: i32 = -1000;

#[derive(Clone, Copy)]
pub(super) struct Grid {
    exponents: [i32; 2],
    units: [f64; 2],
    scales: [f64; 2],
    /// A point near the rings, in units. The sums are taken around it.
    origin: [i64; 2],
}

/// The sum of fewer than 2⁶³ terms of 128 bits: `low` + 2¹²⁸ `high`.
#[derive(Clone, Copy, Default)]
struct Wide {
    low: i128,
    high: i64,
}

/// Twice the area of some rings, and six times their first moments around the origin of a grid.
#[derive(Clone, Default)]
pub(super) struct Sums {
    twice: Wide,
    /// By axis, those of the low halves of the cross products, and of the high.
    moments: [[Wide; 2]; 2],
    /// What the edges off the grid add to the three sums, if there are any.
    strays: Option<[Dyadic; 3]>,
}

/// 2 to the power of an exponent of normal doubles.
fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl Grid {
    pub(super) fn new(largest: [f64; 2], near: [f64; 2]) -> Self {
        let exponents =
            largest.map(|size| ((size.to_bits() >> 52) as i32 - 1022 - BITS).max(FINEST));
        let scales = exponents.map(|exponent| power_of_two(-exponent));
        let origin = [0, 1].map(|axis| (near[axis] * scales[axis]) as i64);
        Self { exponents, units: exponents.map(power_of_two), scales, origin }
    }

    /// The offset of a point from the origin in units, if it is whole.
    #[inline(always)]
    fn place(&self, [x, y]: [f64; 2]) -> Option<[i64; 2]> {
        let (across, up) = ((x * self.scales[0]) as i64, (y * self.scales[1]) as i64);
        let is_whole = (across as f64 * self.units[0] == x) & (up as f64 * self.units[1] == y);
        is_whole.then(|| [across - self.origin[0], up - self.origin[1]])
    }

    /// The origin, which is doubles: it is some with their last bits cut off.
    fn origin(&self) -> [f64; 2] {
        [0, 1].map(|axis| self.origin[axis] as f64 * self.units[axis])
    }

    /// The sums of one ring of finite points. Without `MOMENTS`, only its area is right.
    #[inline(always)]
    pub(super) fn sum<const MOMENTS: bool>(
        &self,
        ring: impl DoubleEndedIterator<Item = [f64; 2]> + Clone,
    ) -> Sums {
        let (mut twice, mut moments, mut strays) = <(Wide, [[Wide; 2]; 2], _)>::default();
        let mut from = ring.clone().next_back().unwrap_or_default();
        let mut start = self.place(from);
        for to in ring {
            let end = self.place(to);
            if let (Some(a), Some(b)) = (start, end) {
                let cross = product(a[0], b[1]) - product(a[1], b[0]);
                twice.add(cross);
                let halves = [(cross & ((1 << HALF) - 1)) as i64, (cross >> HALF) as i64];
                for axis in (0..2).filter(|_| MOMENTS) {
                    moments[axis][0].add(product(halves[0], a[axis] + b[axis]));
                    moments[axis][1].add(product(halves[1], a[axis] + b[axis]));
                }
            } else {
                self.add_stray([from, to], MOMENTS, &mut strays);
            }
            (from, start) = (to, end);
        }
        Sums { twice, moments, strays }
    }

    #[cold]
    fn add_stray(&self, edge: [[f64; 2]; 2], has_moments: bool, strays: &mut Option<[Dyadic; 3]>) {
        let origin = self.origin();
        let [a, b] = edge.map(|end| [0, 1].map(|k| Dyadic::of(end[k]) - Dyadic::of(origin[k])));
        let cross = &a[0] * &b[1] - &a[1] * &b[0];
        let [twice, moments @ ..] = strays.get_or_insert_default();
        *twice = take(twice) + &cross;
        for ((moment, a), b) in moments.iter_mut().zip(a).zip(&b).filter(|_| has_moments) {
            *moment = take(moment) + &(&cross * &(a + b));
        }
    }
}

#[inline(always)]
fn product(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

impl Wide {
    #[inline(always)]
    fn add(&mut self, term: i128) {
        let (low, has_wrapped) = self.low.overflowing_add(term);
        self.low = low;
        if has_wrapped {
            self.high += term.signum() as i64;
        }
    }

    #[inline]
    fn merge(&mut self, other: Self, is_negated: bool) {
        if is_negated {
            // The complement is one less than the negative, and cannot overflow.
            self.add(!other.low);
            self.add(1);
            self.high -= other.high;
        } else {
            self.add(other.low);
            self.high += other.high;
        }
    }

    /// The nearest double, if it has 128 bits.
    #[inline]
    fn nearest(self) -> Option<f64> {
        (self.high == 0).then_some(self.low as f64)
    }

    fn exact(self, exponent: i32) -> Dyadic {
        Dyadic::new((BigInt::from(self.high) << 128) + self.low, exponent)
    }
}

impl Sums {
    pub(super) fn is_negative(&self, grid: &Grid) -> bool {
        match self.strays {
            None => (self.twice.high, self.twice.low) < (0, 0),
            Some(_) => self.twice_area(grid).is_negative(),
        }
    }

    /// Adds the sums of another ring, or takes them away.
    pub(super) fn merge(&mut self, ring: Self, is_negated: bool) {
        self.twice.merge(ring.twice, is_negated);
        for (total, &term) in self.moments.iter_mut().flatten().zip(ring.moments.as_flattened()) {
            total.merge(term, is_negated);
        }
        let Some(terms) = ring.strays else { return };
        for (total, term) in self.strays.get_or_insert_default().iter_mut().zip(terms) {
            *total = take(total) + &if is_negated { -term } else { term };
        }
    }

    fn with_strays(&self, on_grid: Dyadic, which: usize) -> Dyadic {
        self.strays.iter().fold(on_grid, |sum, strays| sum + &strays[which])
    }

    fn twice_area(&self, grid: &Grid) -> Dyadic {
        self.with_strays(self.twice.exact(grid.exponents[0] + grid.exponents[1]), 0)
    }

    pub(super) fn area(&self, grid: &Grid) -> Rational {
        (&self.twice_area(grid) * &Dyadic::new(1, -1)).to_rational()
    }

    /// The first moments around (0, 0), and the area, all times six.
    pub(super) fn moments(&self, grid: &Grid) -> (Vector<Rational>, Rational) {
        let (weight, origin) = (&self.twice_area(grid) * &Dyadic::new(3, 0), grid.origin());
        let [x, y] = [0, 1].map(|axis| {
            let exponent = grid.exponents[0] + grid.exponents[1] + grid.exponents[axis];
            let [low, high] = self.moments[axis];
            let own =
                self.with_strays(low.exact(exponent) + &high.exact(exponent + HALF), 1 + axis);
            (own + &(&weight * &Dyadic::of(origin[axis]))).to_rational()
        });
        (Vector { x, y }, weight.to_rational())
    }

    /// The double nearest to the area, if that takes no big number.
    pub(super) fn quick_area(&self, grid: &Grid) -> Option<f64> {
        let twice = self.twice.nearest().filter(|_| self.strays.is_none())?;
        let exponent = grid.exponents[0] + grid.exponents[1] - 1;
        // A whole number times a normal power of two is exact, or rightly infinite.
        (-1022..=1023).contains(&exponent).then(|| twice * power_of_two(exponent))
    }

    /// The doubles nearest to the centroid, if an estimate of its offset from the origin settles them.
    /// It does where the rings are small beside their coordinates, as on a map.
    pub(super) fn quick_centroid(&self, grid: &Grid) -> Option<[f64; 2]> {
        let weight = 3.0 * self.twice.nearest().filter(|_| self.strays.is_none())?;
        let coordinate = |axis: usize| {
            let [low, high] = self.moments[axis].map(Wide::nearest);
            let (low, high) = (low? / weight, high? * power_of_two(HALF) / weight);
            // Each term has had four roundings. Their sum and each bound have one more.
            let error = (low.abs() + high.abs()) * (4.0 * f64::EPSILON);
            let bound = |error: f64| grid.origin[axis] as f64 + (low + high + error);
            // A whole unit or more is a normal double, so scaling rounds nothing.
            let is_settled = bound(-error) == bound(error) && bound(error).abs() >= 1.0;
            is_settled.then(|| bound(error) * grid.units[axis])
        };
        Some([coordinate(0)?, coordinate(1)?])
    }
}
