//! Coordinates, from text to doubles or to exact fractions.

use std::borrow::Cow;

use geo_kernel::{BigInt, Point, Rational, RationalPoint};

use crate::read::quoted;
use crate::{ReadError, Setting};

/// The most characters in a number.
const MAX_LENGTH: usize = 10_000;

/// The largest power of ten in a number that is read exactly.
const MAX_EXPONENT: u32 = 10_000;

/// A point as a reader gives it.
///
/// `[f64; 2]` takes the nearest double to each number. [`RationalPoint`] takes decimals, integers
/// of any size and fractions such as `7/3` as the exact numbers that they spell.
pub trait Vertex: Clone + PartialEq + Send + Sync + 'static {
    /// The point that two numbers spell. NaN and infinity are errors.
    fn parse(x: &str, y: &str) -> Result<Self, ReadError>;

    /// The same point.
    fn from_point(point: Point) -> Self;

    /// The exact coordinates, or `None` if one is not finite.
    fn to_rational(&self) -> Option<RationalPoint>;

    /// The nearest doubles to each point.
    fn to_doubles(points: &[Self]) -> Cow<'_, [[f64; 2]]>;
}

impl Vertex for [f64; 2] {
    #[inline]
    fn parse(x: &str, y: &str) -> Result<Self, ReadError> {
        Ok([double(x)?, double(y)?])
    }

    fn from_point(point: Point) -> Self {
        [point.x(), point.y()]
    }

    fn to_rational(&self) -> Option<RationalPoint> {
        Point::new(*self).map(RationalPoint::from)
    }

    fn to_doubles(points: &[Self]) -> Cow<'_, [[f64; 2]]> {
        Cow::Borrowed(points)
    }
}

impl Vertex for RationalPoint {
    fn parse(x: &str, y: &str) -> Result<Self, ReadError> {
        Ok(Self::new(&rational(x)?, &rational(y)?))
    }

    fn from_point(point: Point) -> Self {
        point.into()
    }

    fn to_rational(&self) -> Option<RationalPoint> {
        Some(self.clone())
    }

    fn to_doubles(points: &[Self]) -> Cow<'_, [[f64; 2]]> {
        points.iter().map(Self::nearest).collect()
    }
}

/// Whether the text has the form of a number or a fraction, whatever its value.
pub(crate) fn is_number(text: &str) -> bool {
    text.splitn(2, '/').all(|term| term.parse::<f64>().is_ok())
}

#[inline]
fn double(text: &str) -> Result<f64, ReadError> {
    match text.parse::<f64>() {
        Ok(value) if value.is_finite() && text.len() <= MAX_LENGTH => Ok(value),
        _ => Err(why_no_double(text)),
    }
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
