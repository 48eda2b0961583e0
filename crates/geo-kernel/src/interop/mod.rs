//! The types of other crates, each behind the feature of its name.

#[cfg(feature = "geo-types")]
mod geo_types;
#[cfg(feature = "mint")]
mod mint;
#[cfg(feature = "geo-traits")]
pub mod traits;
