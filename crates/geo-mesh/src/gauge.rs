//! Estimates in doubles. They choose where new points go, and settle the tests that are not close.
//!
//! Their unit is about the ulp of the largest coordinate, so no product overflows, and one that
//! underflows is far below the resolution.

use core::ops::{Add, Mul, Sub};

/// The resolution, in ulps of the largest coordinate. Rounding would move a new point by too large a
/// share of a lower triangle's height.
const RESOLUTION: f64 = 32.0;

/// Converts between coordinates and the unit of the estimates, by a power of two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gauge {
    scale: f64,
    unit: f64,
    /// Of the largest coordinate, as coordinates have it.
    pub(crate) ulp: f64,
    /// In the unit of the estimates.
    pub(crate) resolution: f64,
}

impl Gauge {
    pub(crate) fn new(points: &[[f64; 2]]) -> Self {
        let largest = points.as_flattened().iter().fold(0.0, |most: f64, at| most.max(at.abs()));
        let largest = largest.min(f64::MAX.next_down());
        let ulp = largest.next_up() - largest;
        let unit = ulp.max(f64::MIN_POSITIVE);
        Self { scale: 1.0 / unit, unit, ulp, resolution: RESOLUTION * (ulp / unit) }
    }

    #[inline(always)]
    pub(crate) fn place(&self, [x, y]: [f64; 2]) -> Place {
        Place(x * self.scale, y * self.scale)
    }

    #[inline(always)]
    pub(crate) fn area(&self, area: f64) -> f64 {
        area * self.scale * self.scale
    }

    /// The nearest finite coordinates.
    #[inline(always)]
    pub(crate) fn coordinates(&self, Place(x, y): Place) -> [f64; 2] {
        [x, y].map(|value| (value * self.unit).clamp(f64::MIN, f64::MAX))
    }

    /// Whether a triangle's least height is at most so many times the resolution.
    #[inline]
    pub(crate) fn is_flat(&self, shape: &Shape, times: f64) -> bool {
        let height = times * self.resolution;
        shape.cross * shape.cross <= height * height * shape.longest
    }
}

/// A point or a vector in the unit of a [`Gauge`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Place(pub(crate) f64, pub(crate) f64);

impl Place {
    #[inline(always)]
    pub(crate) fn dot(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    #[inline(always)]
    pub(crate) fn cross(self, other: Self) -> f64 {
        self.0 * other.1 - self.1 * other.0
    }

    #[inline(always)]
    pub(crate) fn square(self) -> f64 {
        self.dot(self)
    }

    pub(crate) fn length(self) -> f64 {
        libm::sqrt(self.square())
    }

    /// Turned a quarter to the left.
    #[inline(always)]
    pub(crate) fn left(self) -> Self {
        Self(-self.1, self.0)
    }
}

impl Add for Place {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Place {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for Place {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

/// The measures of a counter-clockwise triangle.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    /// The position of its shortest side, which faces the least angle.
    pub(crate) base: usize,
    /// The square of that side.
    pub(crate) shortest: f64,
    /// The square of the longest.
    pub(crate) longest: f64,
    /// The cross product of the sides at the least angle, which is twice the area.
    pub(crate) cross: f64,
    /// Their dot product.
    pub(crate) dot: f64,
}

impl Shape {
    #[inline(always)]
    pub(crate) fn new([a, b, c]: [Place; 3]) -> Self {
        let [ab, bc, ca] = [b - a, c - b, a - c].map(Place::square);
        let lesser = |a: f64, b: f64| if a < b { a } else { b };
        let greater = |a: f64, b: f64| if a > b { a } else { b };
        let (shortest, longest) = (lesser(lesser(ab, bc), ca), greater(greater(ab, bc), ca));
        let base = if ab == shortest { 0 } else { 1 + usize::from(bc != shortest) };
        let dot = 0.5 * (ab + bc + ca) - shortest;
        Self { base, shortest, longest, cross: (b - a).cross(c - b), dot }
    }

    /// Whether an estimate is positive, if that is certain. The estimate sums the products, with
    /// factors of at most 1, and perhaps an exact number.
    ///
    /// Each product is off by under 16 roundoffs of the longest square, and so is the choice of the
    /// least angle. The margin is 512 of those, and more than underflow can take.
    #[inline(always)]
    pub(crate) fn is_positive(&self, estimate: f64) -> Option<bool> {
        let margin = 256.0 * f64::EPSILON * self.longest + f64::MIN_POSITIVE;
        (estimate.abs() > margin).then_some(estimate > 0.0)
    }

    /// The square of its least height.
    pub(crate) fn height_squared(&self) -> f64 {
        self.cross * self.cross / self.longest
    }
}

/// The least angle of a triangle in radians, however small its sides are beside its coordinates.
pub(crate) fn least_angle([a, b, c]: [[f64; 2]; 3]) -> f64 {
    let direction = |from: [f64; 2], to: [f64; 2]| {
        let whole = Place(to[0] - from[0], to[1] - from[1]);
        let half = Place(to[0] / 2.0 - from[0] / 2.0, to[1] / 2.0 - from[1] / 2.0);
        let Place(x, y) = if whole.0.is_finite() && whole.1.is_finite() { whole } else { half };
        let size = x.abs().max(y.abs());
        Place(x / size, y / size)
    };
    let angle = |[apex, first, second]: [[f64; 2]; 3]| {
        let (first, second) = (direction(apex, first), direction(apex, second));
        libm::atan2(first.cross(second).abs(), first.dot(second))
    };
    angle([a, b, c]).min(angle([b, c, a])).min(angle([c, a, b]))
}
