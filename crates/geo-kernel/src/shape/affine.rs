use num_traits::{One, Zero};

use crate::{ClosedPoint, Kernel, Rational, Vector};

/// An affine map with exact rational coefficients.
///
/// ```
/// use geo_kernel::{Affine, Filtered, Lazy, Kernel, Point};
///
/// let turn = Affine::rotation(0.5, 1e-12).unwrap();
/// let point = Point::new([3.0, 4.0]).unwrap();
/// let turned = turn.apply::<Filtered>(&point).unwrap();
///
/// let origin = Point::default().into();
/// assert!(Lazy::compare_distances(&origin, &turned, &origin, &point.into()).is_eq());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Affine {
    pub(crate) x_axis: Vector<Rational>,
    pub(crate) y_axis: Vector<Rational>,
    pub(crate) offset: Vector<Rational>,
}

impl Affine {
    /// The map that takes (x, y) to x · `x_axis` + y · `y_axis` + `offset`.
    pub fn new(
        x_axis: Vector<Rational>,
        y_axis: Vector<Rational>,
        offset: Vector<Rational>,
    ) -> Self {
        Self { x_axis, y_axis, offset }
    }

    /// The map that moves every point by `offset`.
    pub fn translation(offset: Vector<Rational>) -> Self {
        Self { offset, ..Self::default() }
    }

    /// The map that scales about the origin.
    pub fn scaling(factor: Rational) -> Self {
        Self::similarity(Vector { x: factor, y: Rational::zero() })
    }

    /// An exact rotation about the origin, within `tolerance` radians of `angle`, counter-clockwise.
    ///
    /// Its sine and cosine are fractions whose squares sum to one; a looser tolerance gives shorter
    /// ones. The angle is worked out in doubles, so no tolerance is met below 10⁻¹⁵ times the lesser
    /// of one and the angle's size, or below 10⁻³⁰⁰. The result is `None` unless the angle is finite
    /// and the tolerance positive.
    #[inline]
    pub fn rotation(angle: f64, tolerance: f64) -> Option<Self> {
        // The tangent t of half an angle gives the point ((1 - t²)/(1 + t²), 2t/(1 + t²)). Taking out
        // a half turn keeps |t| ≤ 1, and the angle changes at most twice as fast as t does.
        let (sine, cosine) = libm::sincos(angle);
        let half_turn = cosine < 0.0;
        let tangent = if half_turn { -sine } else { sine } / (1.0 + cosine.abs());
        let tolerance = Some(tolerance).filter(|&value| value > 0.0)?.clamp(1e-300, 1.0);
        let bits = 2 - libm::ilogb(tolerance);
        let t = Rational::from_float(libm::ldexp(libm::round(libm::ldexp(tangent, bits)), -bits))?;
        let (one, square) = (Rational::one(), &t * &t);
        let x_axis = Vector { x: &one - &square, y: &t + &t }.scaled(&(one + square).recip());
        Some(Self::similarity(if half_turn { -x_axis } else { x_axis }))
    }

    fn similarity(x_axis: Vector<Rational>) -> Self {
        Self { y_axis: x_axis.clone().perpendicular(), x_axis, offset: Vector::default() }
    }

    /// This map followed by `next`.
    #[must_use]
    pub fn then(&self, next: &Self) -> Self {
        Self {
            x_axis: next.apply_to_vector(&self.x_axis),
            y_axis: next.apply_to_vector(&self.y_axis),
            offset: &next.apply_to_vector(&self.offset) + &next.offset,
        }
    }

    /// The factor by which it scales signed areas: negative for a reflection.
    pub fn determinant(&self) -> Rational {
        self.x_axis.cross(&self.y_axis)
    }

    /// The map that undoes this one, or `None` if it flattens the plane.
    #[inline]
    pub fn inverse(&self) -> Option<Self> {
        let factor = Some(self.determinant()).filter(|value| !value.is_zero())?.recip();
        let Self { x_axis: a, y_axis: b, offset } = self.clone();
        let linear = Self {
            x_axis: Vector { x: b.y, y: -a.y }.scaled(&factor),
            y_axis: Vector { x: -b.x, y: a.x }.scaled(&factor),
            offset: Vector::default(),
        };
        Some(Self::translation(-offset).then(&linear))
    }

    /// The image of a point. It is `None` only if a kernel that rounds overflows.
    pub fn apply<K: Kernel>(&self, point: &K::Point) -> Option<ClosedPoint<K>> {
        let linear = self.apply_to_vector(&K::to_rational(point).to_vector());
        K::from_rational(&(&linear + &self.offset).into())
    }

    /// The image of a displacement, which the offset does not affect.
    pub fn apply_to_vector(&self, vector: &Vector<Rational>) -> Vector<Rational> {
        &self.x_axis.scaled(&vector.x) + &self.y_axis.scaled(&vector.y)
    }
}

impl Default for Affine {
    /// The identity.
    fn default() -> Self {
        Self::scaling(Rational::one())
    }
}
