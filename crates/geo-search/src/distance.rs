//! Squared distances in doubles, and when they prove which of two distances is greater.
//!
//! With u = 2⁻⁵³, the rounded sum s of d squared differences of doubles is within (d + 2)u s of the
//! true one, but for underflow. Rounding a coordinate to its nearest double moves it by u times its
//! size. So if the query's coordinates are at most m, rounding both ends changes a distance t by at
//! most u t + e, with e = 2u m √d. Since (t + e)² ≤ (1 + 2⁻²⁰) t² + 2²¹ e², both errors together fit
//! in a [`Margin`] of the form a s + b. What lies within the margin goes to the kernel.

use core::cmp::Ordering;

use geo_kernel::Error;
use geo_kernel::space::Scalar;

/// [`compare_distances`](geo_kernel::space::compare_distances) under some kernel. It is seldom
/// called, and as a pointer it lets kernels with the same scalar share all other code.
pub(crate) type Compare<S> = fn(&[S], &[S], &[S], &[S]) -> Ordering;

/// The error of the estimates of distances from one point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Margin {
    factor: f64,
    offset: f64,
}

impl Margin {
    /// `are_doubles` tells whether the other points, and the radius, equal their nearest doubles.
    #[inline]
    pub(crate) fn around<S: Scalar>(center: &[S], are_doubles: bool) -> Self {
        let dimension = center.len() as f64;
        let (factor, offset) = (1.0 + (dimension + 4.0) * 4.0 * f64::EPSILON, dimension * 1e-300);
        if are_doubles && center.iter().all(S::is_double) {
            return Self { factor, offset };
        }
        let size = center.iter().fold(0.0, |size, value| value.nearest().abs().max(size));
        // 4e-6 exceeds 2 · 2⁻²⁰ and 1e-24 exceeds 2 · 2²¹ · 4u²: each of two estimates may be off.
        Self { factor: factor + 4e-6, offset: offset + size * size * dimension * 1e-24 }
    }

    /// An estimate above this belongs to a greater distance than `estimate` does. After an overflow
    /// it is infinite or NaN, and nothing is above it.
    #[inline(always)]
    pub(crate) fn beyond(self, estimate: f64) -> f64 {
        estimate * self.factor + self.offset
    }

    /// The order of two distances, if their estimates prove it.
    #[inline(always)]
    pub(crate) fn order(self, first: f64, second: f64) -> Option<Ordering> {
        if first > self.beyond(second) {
            Some(Ordering::Greater)
        } else {
            (second > self.beyond(first)).then_some(Ordering::Less)
        }
    }
}

/// The estimate of the squared distance between two points.
#[inline(always)]
pub(crate) fn estimate<S: Scalar>(a: &[S], b: &[S]) -> f64 {
    sum_of_squares(a.iter().zip(b).map(|(a, b)| a.nearest() - b.nearest()))
}

/// The estimate for the nearest point of a box, whose low corner precedes its high one.
#[inline(always)]
pub(crate) fn estimate_gap<S: Scalar>(point: &[S], corners: &[S]) -> f64 {
    let (low, high) = corners.split_at(point.len());
    sum_of_squares(point.iter().zip(low).zip(high).map(|((value, low), high)| {
        let (value, low, high) = (value.nearest(), low.nearest(), high.nearest());
        // Unlike `min` and `max`, each of these is one instruction.
        let raised = if value > low { value } else { low };
        value - if raised < high { raised } else { high }
    }))
}

#[inline(always)]
pub(crate) fn sum_of_squares(terms: impl Iterator<Item = f64>) -> f64 {
    terms.map(|term| term * term).sum()
}

/// The coordinates of the point of a box that is nearest to `point`.
pub(crate) fn clamp<'a, S: Scalar>(point: &'a [S], corners: &'a [S]) -> impl Iterator<Item = S> {
    let (low, high) = corners.split_at(point.len());
    point.iter().zip(low).zip(high).map(|((value, low), high)| {
        let raised = if value.compare(low).is_gt() { value } else { low };
        if raised.compare(high).is_lt() { raised } else { high }.clone()
    })
}

/// Whether two points are equally far from a centre because their offsets are the same doubles, up to
/// sign and order. Most ties on rasters are of this kind, and their squares need big numbers.
pub(crate) fn are_mirrored<S: Scalar>(center: &[S], a: &[S], b: &[S]) -> bool {
    let offsets = |point: &[S]| {
        let mut sizes = [0; 3];
        for (axis, (value, origin)) in point.iter().zip(center).enumerate() {
            let (to, from) = (value.nearest(), origin.nearest());
            // Taking the greater term from a rounded sum is exact, so one of these reveals any rounding.
            let is_exact = to - (to - from) == from && (to - from) + from == to;
            *sizes.get_mut(axis)? = (is_exact && value.is_double() && origin.is_double())
                .then_some((to - from).abs().to_bits())?;
        }
        sizes.sort_unstable();
        Some(sizes)
    };
    offsets(a).is_some_and(|sizes| offsets(b) == Some(sizes))
}

/// A length that distances are compared with.
#[derive(Clone, Debug)]
pub(crate) struct Radius<S> {
    /// The length and zero: two points on a line.
    ends: [S; 2],
    pub(crate) estimate: f64,
    pub(crate) compare: Compare<S>,
}

impl<S: Scalar> Radius<S> {
    pub(crate) fn new(length: S, compare: Compare<S>) -> Result<Self, Error> {
        let is_finite = !length.is_double() || length.nearest().is_finite();
        let zero = S::from_double(0.0).filter(|zero| is_finite && length.compare(zero).is_ge());
        let zero = zero.ok_or(Error::Invalid("a radius must be finite and not negative"))?;
        Ok(Self { estimate: length.nearest() * length.nearest(), ends: [length, zero], compare })
    }

    pub(crate) fn is_double(&self) -> bool {
        self.ends[0].is_double()
    }

    /// Whether two points are at most this far apart. The margin is around the first.
    #[inline(always)]
    pub(crate) fn reaches(&self, a: &[S], b: &[S], margin: Margin) -> bool {
        match margin.order(estimate(a, b), self.estimate) {
            Some(order) => order.is_lt(),
            None => self.reaches_exactly(a, b),
        }
    }

    #[cold]
    pub(crate) fn reaches_exactly(&self, a: &[S], b: &[S]) -> bool {
        (self.compare)(a, b, &self.ends[..1], &self.ends[1..]).is_le()
    }
}
