//! The commands, in families.
//!
//! A command is a file in its family's folder, and an entry in that folder's `mod.rs`. A kind of
//! `geox check` is a command too, listed under [`Family::checks`].

mod convex;
mod features;
mod points;
mod polygons;
mod proximity;
mod search;
mod segments;
mod space;
mod tools;

use crate::command::Family;

/// In the order of the help.
pub(crate) const FAMILIES: [Family; 9] = [
    points::FAMILY,
    proximity::FAMILY,
    convex::FAMILY,
    segments::FAMILY,
    polygons::FAMILY,
    features::FAMILY,
    search::FAMILY,
    space::FAMILY,
    tools::FAMILY,
];
