//! Coordinates, from text to doubles or to exact fractions.

use std::fmt::Debug;

use geo_kernel::{BigInt, Rational, nearest_double};

use crate::read::quoted;
use crate::{ReadError, Setting};

/// The most characters in a number.
pub(crate) const MAX_LENGTH: usize = 10_000;

/// The largest power of ten in a number that is read exactly.
const MAX_EXPONENT: u32 = 10_000;

/// A coordinate as a reader gives it.
///
/// `f64` is the nearest double to what was written. [`Rational`] takes decimals, integers of any
/// size and fractions such as `7/3` as the exact numbers that they spell. The trait is sealed.
pub trait Number: Sealed + Clone + Debug + PartialEq + Send + Sync + 'static {
    /// The number that a text spells. NaN and infinity are errors.
    fn parse(text: &str) -> Result<Self, ReadError>;

    /// The same number, or `None` if it is not finite.
    fn from_double(value: f64) -> Option<Self>;

    /// The nearest double.
    fn to_double(&self) -> f64;

    /// The exact value, or `None` if it is not finite.
    fn to_rational(&self) -> Option<Rational>;
}

/// It has no name outside this crate.
pub trait Sealed {}

impl Sealed for f64 {}

impl Sealed for Rational {}

impl Number for f64 {
    #[inline]
    fn parse(text: &str) -> Result<Self, ReadError> {
        let value = (text.len() <= MAX_LENGTH).then(|| fast_float2::parse(text).ok()).flatten();
        value.and_then(Self::from_double).ok_or_else(|| why_no_double(text))
    }

    #[inline]
    fn from_double(value: f64) -> Option<Self> {
        value.is_finite().then_some(value)
    }

    fn to_double(&self) -> f64 {
        *self
    }

    fn to_rational(&self) -> Option<Rational> {
        Rational::from_float(*self)
    }
}

impl Number for Rational {
    fn parse(text: &str) -> Result<Self, ReadError> {
        rational(text)
    }

    fn from_double(value: f64) -> Option<Self> {
        Self::from_float(value)
    }

    fn to_double(&self) -> f64 {
        nearest_double(self)
    }

    fn to_rational(&self) -> Option<Rational> {
        Some(self.clone())
    }
}

/// Whether the text has the form of a number or a fraction, whatever its value.
pub(crate) fn is_number(text: &str) -> bool {
    text.splitn(2, '/').all(|term| term.parse::<f64>().is_ok())
}

#[cold]
fn why_no_double(text: &str) -> ReadError {
    let cause = match check_form(text) {
        Err(error) => return error,
        Ok(()) if text.contains('/') => "is a fraction",
        Ok(()) => "is beyond the range of doubles",
    };
    ReadError::new(format!("{} {cause}", quoted(text))).settled_by(Setting::Exact)
}

fn check_form(text: &str) -> Result<(), ReadError> {
    let cause = if text.len() > MAX_LENGTH {
        &format!("is longer than the limit of {MAX_LENGTH} characters")
    } else if !is_number(text) {
        "is not a number"
    } else if text.contains(['n', 'N']) {
        "is not finite"
    } else {
        return Ok(());
    };
    Err(ReadError::new(format!("{} {cause}", quoted(text))))
}

fn rational(text: &str) -> Result<Rational, ReadError> {
    check_form(text)?;
    let refuse = |cause: &str| ReadError::new(format!("{} {cause}", quoted(text)));
    let term = |term| {
        decimal(term)
            .ok_or_else(|| refuse(&format!("has an exponent beyond the limit of {MAX_EXPONENT}")))
    };
    let Some((numerator, denominator)) = text.split_once('/') else { return term(text) };
    match term(denominator)? {
        zero if *zero.numer() == BigInt::ZERO => Err(refuse("divides by zero")),
        denominator => Ok(term(numerator)? / denominator),
    }
}

/// The value of a well-formed decimal, or `None` if its exponent is beyond the limit.
fn decimal(text: &str) -> Option<Rational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let exponent = exponent.parse::<i32>().ok().filter(|e| e.unsigned_abs() <= MAX_EXPONENT)?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits: BigInt = [whole, fraction].concat().parse().ok()?;
    let exponent = exponent - fraction.len() as i32;
    let power = BigInt::from(10).pow(exponent.unsigned_abs());
    Some(if exponent < 0 { Rational::new(digits, power) } else { (digits * power).into() })
}
