//! Stored forms and their version. Needs the feature `serde`.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The field `version` of a stored map, triangulation or region. It loads from no other number than
/// [`CURRENT`](Self::CURRENT).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Version;

impl Version {
    /// It rises with every change to a stored form.
    pub const CURRENT: u32 = 1;
}

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(Self::CURRENT)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            Self::CURRENT => Ok(Self),
            other => Err(Error::custom(format_args!(
                "the format has version {other}, and this geox reads {}",
                Self::CURRENT
            ))),
        }
    }
}

/// Implements `Serialize` and `Deserialize` for a type by way of a plain form: one closure makes the
/// form, and the other validates it, giving a `Result` whose error has `Display`.
#[macro_export]
macro_rules! stored_as {
    (
        impl[$($generics:tt)*] $type:ty as $form:ty $(where $point:ty)?,
        |$value:ident| $save:expr, |$loaded:pat_param| $load:expr $(,)?
    ) => {
        impl<$($generics)*> ::serde::Serialize for $type $(where $point: ::serde::Serialize)? {
            fn serialize<S: ::serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                let form: $form = $save;
                ::serde::Serialize::serialize(&form, serializer)
            }
        }

        impl<'de, $($generics)*> ::serde::Deserialize<'de> for $type
        $(where $point: ::serde::Deserialize<'de>)?
        {
            fn deserialize<D: ::serde::Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
                let $loaded: $form = ::serde::Deserialize::deserialize(source)?;
                $load.map_err(::serde::de::Error::custom)
            }
        }
    };
}
