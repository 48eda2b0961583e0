//! Seeded inputs for tests and benchmarks.
//!
//! Each kind of [`Points`], [`Segments`], [`Rings`] and [`Layers`] is hard for a different reason.
//! A kind, a count and a seed give the same finite doubles on every platform. With the feature
//! `proptest`, the module `strategies` draws small degenerate inputs that shrink.
//!
//! ```
//! use geo_generate::{Points, Segments};
//!
//! let sites = Points::Clusters.generate(1000, 7);
//! assert_eq!(sites, Points::Clusters.generate(1000, 7));
//!
//! for &kind in Segments::ALL {
//!     assert_eq!(kind.generate(50, 7).len(), 50, "{kind}");
//! }
//! ```

#![cfg_attr(not(test), no_std)]

extern crate alloc;

mod cocircular;
mod degenerate;
mod layers;
mod points;
mod random;
mod rings;
mod segments;
#[cfg(feature = "proptest")]
pub mod strategies;

pub use cocircular::cocircular_points;
pub use degenerate::degenerate_points;
pub use layers::Layers;
pub use points::Points;
pub use rings::Rings;
pub use segments::Segments;
