//! Evenly spaced numbers, counted in decimals as people mean them.

use alloc::format;
use alloc::vec::Vec;

use geo_kernel::{BigInt, Error, Rational, nearest_double};

/// The numbers (`base` + k `step`) / `scale`, for every integer k.
pub(crate) struct Steps {
    base: BigInt,
    step: BigInt,
    scale: BigInt,
}

impl Steps {
    pub(crate) fn new(step: f64, base: f64) -> Result<Self, Error> {
        if !(step > 0.0 && step.is_finite() && base.is_finite()) {
            return Err(Error::Invalid(
                "a spacing must be positive and finite, and its base finite",
            ));
        }
        let (step, base) = (decimal(step), decimal(base));
        Ok(Self {
            base: base.numer() * step.denom(),
            step: step.numer() * base.denom(),
            scale: step.denom() * base.denom(),
        })
    }

    /// The double nearest to the one with this number.
    pub(crate) fn at(&self, number: &BigInt) -> f64 {
        nearest_double(&Rational::new_raw(&self.base + number * &self.step, self.scale.clone()))
    }

    /// How many steps lead from the base to a finite value.
    pub(crate) fn count_to(&self, value: f64) -> Rational {
        (decimal(value) * &self.scale - &self.base) / &self.step
    }

    /// The distinct finite ones from the last that is at most `low` to the first above `high`.
    pub(crate) fn around(&self, [low, high]: [f64; 2], limit: usize) -> Result<Vec<f64>, Error> {
        let [first, last] = [low, high].map(|value| self.count_to(value).floor().to_integer());
        let count = usize::try_from(last - &first + 2).unwrap_or(usize::MAX);
        Error::check_size(count, limit.min(crate::MAX_POINTS))?;
        let all = (0..count).map(|step| self.at(&(&first + step)));
        let mut levels = Vec::from_iter(all.filter(|level| level.is_finite()));
        levels.dedup();
        Ok(levels)
    }
}

/// The shortest decimal that reads back as a finite double.
fn decimal(value: f64) -> Rational {
    // Doubles are displayed without an exponent.
    let text = format!("{value}");
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    let digits: BigInt = [whole, fraction].concat().parse().unwrap_or_default();
    Rational::new(digits, BigInt::from(10).pow(fraction.len() as u32))
}
