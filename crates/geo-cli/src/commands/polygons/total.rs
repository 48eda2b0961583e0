//! The exact sum of some values of a property.

use geo_io::Value;
use geo_jobs::geo_kernel::{BigInt, Rational, nearest_double};

/// Whole numbers stay whole and keep every digit. Other numbers count as their doubles, and their sum
/// is rounded once, so it does not depend on the order of the rows.
#[derive(Default)]
pub(super) struct Total {
    whole: Option<BigInt>,
    /// In units of the least double.
    doubles: Option<BigInt>,
}

/// The least double is 2 to the minus this.
const PLACES: usize = 1074;

impl Total {
    /// Adds a value, unless it is empty. If it is no finite number, that is the error.
    pub(super) fn add(&mut self, value: Value) -> Result<(), String> {
        let text = match value {
            Value::Index(count) => count.to_string(),
            Value::Number(number) if number.is_finite() => format!("{number:?}"),
            Value::Text(text) | Value::Json(text) if !text.trim().is_empty() => {
                text.trim().to_owned()
            }
            _ => return Ok(()),
        };
        let digits = text.strip_prefix(['-', '+']).unwrap_or(&text);
        // Longer numbers are beyond doubles, and slow to parse.
        let is_whole = digits.len() < 400 && digits.bytes().all(|byte| byte.is_ascii_digit());
        if let Some(whole) = is_whole.then(|| text.parse::<BigInt>().ok()).flatten() {
            *self.whole.get_or_insert_default() += whole;
        } else {
            let number = text.parse::<f64>().ok().and_then(Rational::from_float).ok_or(text)?;
            *self.doubles.get_or_insert_default() += (number.numer() << PLACES) / number.denom();
        }
        Ok(())
    }

    /// The sum, unless nothing was added. It fails beyond the range of doubles.
    pub(super) fn to_json(&self) -> Result<Option<String>, ()> {
        let Some(doubles) = &self.doubles else {
            return Ok(self.whole.as_ref().map(BigInt::to_string));
        };
        let units = doubles + (self.whole.clone().unwrap_or_default() << PLACES);
        let sum = nearest_double(&Rational::new_raw(units, BigInt::from(1) << PLACES));
        sum.is_finite().then(|| Some(format!("{sum:?}"))).ok_or(())
    }
}
