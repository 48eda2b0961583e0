//! Other crates' types and traits, each behind the feature of its name.

#[cfg(feature = "geo-types")]
mod geo_types;
#[cfg(feature = "serde")]
mod stored;
#[cfg(feature = "geo-traits")]
mod traits;

#[cfg(feature = "geo-types")]
pub use geo_types::{BooleanOps, unary_union};
#[cfg(feature = "geo-traits")]
pub use traits::MultiPolygon;
