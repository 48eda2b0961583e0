//! What goes into jobs and comes out. Everything has doubles, and may have fractions beside them.

mod cloud;
mod features;
mod layer;
mod places;
mod polygons;
mod subset;

pub(crate) use cloud::Row;
pub use cloud::{Cloud, Numbers};
pub use features::Features;
pub use layer::Layer;
pub use places::{Places, Points};
pub use polygons::Polygons;
pub(crate) use polygons::borrowed;
