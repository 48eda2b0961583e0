//! The textbook algorithms, one to a file.

mod chew;
mod dwyer;
mod fortune;
mod frontier;
mod guibas_stolfi;
mod lawson;
mod reach;
mod sites;
mod sweep;

pub(crate) use chew::chew;
pub(crate) use dwyer::dwyer;
pub(crate) use fortune::fortune;
pub(crate) use frontier::frontier;
pub(crate) use guibas_stolfi::guibas_stolfi;
pub(crate) use lawson::{lawson, lawson_from};
pub(crate) use sites::Sites;
pub use sweep::sweep_triangulation;
