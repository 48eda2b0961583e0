//! Coordinates that come back with the value that they had.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::Rational;

/// The most characters in a fraction, whose reduction takes quadratic time.
const MAX_LENGTH: usize = 100_000;
const TOO_LONG: &str = "a fraction is longer than the limit of 100,000 characters";

pub(super) struct Double(pub(super) f64);

impl Serialize for Double {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match serializer.is_human_readable() {
            true => serializer.serialize_str(&format!("{:?}", self.0)),
            false => serializer.serialize_f64(self.0),
        }
    }
}

impl<'de> Deserialize<'de> for Double {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_any(Self(0.0)),
            false => f64::deserialize(deserializer).map(Self),
        }
    }
}

/// People write plain numbers, so those load too.
impl de::Visitor<'_> for Double {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a double, as a string or a number")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Self, E> {
        text.parse().map(Self).map_err(|_| E::invalid_value(de::Unexpected::Str(text), &self))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Self, E> {
        Ok(Self(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Self, E> {
        Ok(Self(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Self, E> {
        Ok(Self(value as f64))
    }
}

pub(super) struct Ratio(pub(super) Rational);

impl Serialize for Ratio {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0.to_string() {
            text if text.len() > MAX_LENGTH => Err(ser::Error::custom(TOO_LONG)),
            text => serializer.serialize_str(&text),
        }
    }
}

impl<'de> Deserialize<'de> for Ratio {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match String::deserialize(deserializer)? {
            text if text.len() > MAX_LENGTH => Err(de::Error::custom(TOO_LONG)),
            text => text.parse().map(Self).map_err(de::Error::custom),
        }
    }
}
