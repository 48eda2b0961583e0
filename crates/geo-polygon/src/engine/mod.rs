//! The stages that every set operation and overlay goes through.
//!
//! 1. **Node.** A [`Network`](geo_sweep::Network) cuts the plane into faces along all the rings.
//! 2. **[Label](label).** A walk from face to face counts [`windings`], and labels each face.
//! 3. **[Trace](trace).** The edges between different labels become simple rings, in polygons.
//! 4. **[Round](round).** On the way out, and only then, the vertices move to doubles.

mod label;
mod round;
mod trace;
mod windings;

pub(crate) use label::{Labels, label};
pub(crate) use round::round;
pub(crate) use trace::{Outline, Tile, group};
pub(crate) use windings::{Parts, Windings};
