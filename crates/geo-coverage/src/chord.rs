//! Distances to a segment in doubles, with a bound on their error.
//!
//! Coordinates are first multiplied by a power of two that brings them below 4, so nothing overflows,
//! and what underflows is far below the bound.

/// The most by which a scaled distance is wrong.
///
/// Write u = 2⁻⁵³. No two scaled points are 12 apart. Rounding fractions to doubles moves a distance
/// by 12u at most, and taking differences by 24u. The foot slides along the segment by less than
/// 8u · 12, and the steps after that cost less than 6u · 12. That is under half of this.
pub(crate) const SLACK: f64 = 256.0 * f64::EPSILON;

/// The power of two for some finite points.
pub(crate) fn scale_of(points: impl IntoIterator<Item = [f64; 2]>) -> f64 {
    let largest = points.into_iter().fold(0.0, |most, [x, y]| x.abs().max(y.abs()).max(most));
    libm::ldexp(1.0, -libm::ilogb(largest).clamp(-900, 1022))
}

#[inline]
pub(crate) fn dot(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

#[inline]
pub(crate) fn cross(a: [f64; 2], b: [f64; 2]) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

/// The scaled vector from one point to another.
#[inline]
pub(crate) fn step(from: [f64; 2], to: [f64; 2], scale: f64) -> [f64; 2] {
    [to[0] * scale - from[0] * scale, to[1] * scale - from[1] * scale]
}

/// A segment. Its methods take points as they are, and give scaled lengths.
#[derive(Clone, Copy)]
pub(crate) struct Chord {
    start: [f64; 2],
    /// From its start to its end, scaled.
    pub(crate) step: [f64; 2],
    /// One over its squared length, or zero if it is as good as a point.
    inverse: f64,
    scale: f64,
}

impl Chord {
    #[inline]
    pub(crate) fn new(start: [f64; 2], end: [f64; 2], scale: f64) -> Self {
        let step = step(start, end, scale);
        let square = dot(step, step);
        Self { start, step, inverse: if square > 1e-280 { 1.0 / square } else { 0.0 }, scale }
    }

    pub(crate) fn length(&self) -> f64 {
        libm::sqrt(dot(self.step, self.step))
    }

    /// Where a point lies along it: 0 at its start, and 1 at its end.
    #[inline]
    pub(crate) fn share(&self, point: [f64; 2]) -> f64 {
        dot(step(self.start, point, self.scale), self.step) * self.inverse
    }

    /// The vector to a point from the nearest one of the segment.
    #[inline]
    pub(crate) fn offset(&self, point: [f64; 2]) -> [f64; 2] {
        let ([x, y], share) = (step(self.start, point, self.scale), self.share(point));
        let share = share.clamp(0.0, 1.0);
        [x - share * self.step[0], y - share * self.step[1]]
    }

    #[inline]
    pub(crate) fn squared_distance(&self, point: [f64; 2]) -> f64 {
        let offset = self.offset(point);
        dot(offset, offset)
    }

    #[inline]
    pub(crate) fn distance(&self, point: [f64; 2]) -> f64 {
        libm::sqrt(self.squared_distance(point))
    }
}
