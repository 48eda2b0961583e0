//! The `geox` binary as its users call it, with a module for each family of commands.

mod harness;

mod buffer;
mod convex;
#[cfg(feature = "demo")]
mod demo;
#[cfg(all(feature = "archives", feature = "epsg", feature = "flatgeobuf", feature = "geopackage"))]
mod formats;
mod heights;
mod identity;
mod interior;
#[cfg(unix)]
mod manual;
mod medial;
mod points;
mod polygons;
mod proximity;
mod released;
mod search;
mod segments;
mod space;
mod terminal;
mod terrain;
mod tools;
mod written;
