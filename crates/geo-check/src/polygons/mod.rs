//! Checkers for polygons: validity, boundaries, set operations and overlays.
//!
//! A polygon is a list of rings, its shell first. A ring's last point may repeat its first.
//!
//! Everything here rests on one [`sweep`] over [`chains`] of edges. [`nesting`] uses it on rings that
//! must not cross. [`gaps`] keeps the winding numbers between the chains, from which [`compare`] finds
//! the exact boundary of a result. Where a rounded result departs from that [`outline`], [`zones`]
//! proves it close. The polygons of a [`pile`] are united among neighbours first, and so are the groups
//! of rings in a [`pool`].

mod buffer;
mod chains;
mod compare;
mod gaps;
mod layers;
pub(crate) mod matrices;
mod minkowski;
mod nesting;
mod operation;
mod outline;
mod pile;
mod pool;
mod sweep;
#[cfg(test)]
mod tests;
mod validity;
mod violation;
mod zones;

pub use buffer::{BufferViolation, Core, Reach, buffer, offset_curve};
pub use compare::Tolerance;
pub use layers::{LayerRule, LayerViolation, cleaning, coverage, simplification};
pub use minkowski::{Minkowski, minkowski};
pub use operation::{overlay, set_operation};
pub use validity::{boundary, valid_paths, valid_polygons};
pub use violation::{PolygonRule, PolygonViolation};

/// The index that stands for none.
const NONE: u32 = u32::MAX;
