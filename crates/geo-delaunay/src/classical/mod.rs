//! The textbook algorithms, one to a file.

mod chew;
mod dwyer;
mod guibas_stolfi;
mod lawson;
mod sites;
mod sweep;

pub(crate) use chew::chew;
pub(crate) use dwyer::dwyer;
pub(crate) use guibas_stolfi::guibas_stolfi;
pub(crate) use lawson::{lawson, lawson_from};
pub use sweep::sweep_triangulation;
