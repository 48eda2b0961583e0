//! From the integers of a record to numbers.

use std::ops::RangeInclusive;

use geo_kernel::{BigInt, Rational, nearest_double};

use crate::{Number, ReadError, Vertex};

/// The integers up to this are doubles, and so are the powers of ten up to `MAX_PLACES`.
const MAX_INTEGER: u128 = 1 << f64::MANTISSA_DIGITS;
const MAX_PLACES: u32 = 22;

/// The map from steps to `scale × steps + offset`, where both are the shortest decimals that read as
/// the file's doubles. So 3 steps of 0.1 are 0.3, and not 0.30000000000000004.
#[derive(Clone, Debug)]
pub(super) struct Scaling {
    scale: Rational,
    offset: Rational,
    decimal: Option<Decimal>,
}

/// A scale and an offset in units of the same decimal place.
#[derive(Clone, Copy, Debug)]
struct Decimal {
    scale: i64,
    offset: i128,
    places: u32,
    /// Ten to the `places`.
    divisor: f64,
}

impl Scaling {
    /// `None` unless both are finite.
    pub(super) fn new(scale: f64, offset: f64) -> Option<Self> {
        let exact = |value: f64| Rational::parse(&format!("{value:e}")).ok();
        let (scale, offset) = (exact(scale)?, exact(offset)?);
        let decimal = (0..=MAX_PLACES).find_map(|places| {
            let power = 10_i128.pow(places);
            let units = |value: &Rational| {
                let units = value * BigInt::from(power);
                units.is_integer().then(|| i128::try_from(units.numer()).ok())?
            };
            let (scale, offset) = (units(&scale)?.try_into().ok()?, units(&offset)?);
            Some(Decimal { scale, offset, places, divisor: power as f64 })
        });
        Some(Self { scale, offset, decimal })
    }

    fn exact(&self, steps: i128) -> Rational {
        &self.scale * BigInt::from(steps) + &self.offset
    }

    /// The same map on a double, in the arithmetic of doubles.
    pub(super) fn of_double(&self, value: f64) -> f64 {
        nearest_double(&self.scale) * value + nearest_double(&self.offset)
    }

    /// The nearest double, which is infinite beyond their range.
    #[inline]
    pub(super) fn nearest(&self, steps: i128) -> f64 {
        let from_decimal = |Decimal { scale, offset, places, divisor }| {
            let units = offset.checked_add(i128::from(scale).checked_mul(steps)?)?;
            match units.unsigned_abs() <= MAX_INTEGER {
                // The quotient of two doubles is rounded once.
                true => Some(units as i64 as f64 / divisor),
                false => format!("{units}e-{places}").parse().ok(),
            }
        };
        self.decimal.and_then(from_decimal).unwrap_or_else(|| nearest_double(&self.exact(steps)))
    }
}

/// One of x, y and z.
#[derive(Clone, Debug)]
pub(super) struct Axis {
    scaling: Scaling,
    /// The steps within the header's bounds, which its writer may have taken before rounding.
    bounds: RangeInclusive<f64>,
}

impl Axis {
    pub(super) fn new(scale: f64, offset: f64, bounds: [f64; 2]) -> Result<Self, ReadError> {
        let scaling = Scaling::new(scale, offset).filter(|_| scale != 0.0);
        let scaling = scaling.ok_or_else(|| ReadError::new("the header has no valid scale"))?;
        let [a, b] = bounds.map(|bound| (bound - offset) / scale);
        Ok(Self { scaling, bounds: a.min(b).round() - 1.0..=a.max(b).round() + 1.0 })
    }

    #[inline]
    pub(super) fn coordinate<P: Vertex>(&self, steps: i32) -> Result<P::Number, ReadError> {
        if !P::ROUNDS {
            return Number::parse(&self.scaling.exact(steps.into()).to_string());
        }
        Number::from_double(self.scaling.nearest(steps.into()))
            .ok_or_else(|| ReadError::new("a coordinate is beyond the range of doubles"))
    }

    #[inline]
    pub(super) fn is_beyond_bounds(&self, steps: i32) -> bool {
        !self.bounds.contains(&steps.into())
    }
}
