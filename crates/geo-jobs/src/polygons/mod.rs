//! Set operations, overlay, validity, triangles, skeletons and sight.

mod combine;
mod medial;
mod minkowski;
mod overlay;
mod pairs;
mod route;
mod sight;
mod source;
mod structure;
mod tiles;
mod validate;

pub use medial::Skeleton;
pub use overlay::Overlaid;
pub use pairs::Paired;
pub use sight::{Route, Sights, View};
pub use source::Rules;
pub(crate) use source::{Source, check_drawn, check_operation};
pub use tiles::{Tiles, Tiling};
pub use validate::Fault;
