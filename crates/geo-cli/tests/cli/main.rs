//! The `geox` binary as its users call it, with a module for each family of commands.

mod harness;

mod buffer;
mod contour;
mod convex;
mod coverage;
#[cfg(feature = "demo")]
mod demo;
#[cfg(all(feature = "archives", feature = "epsg", feature = "flatgeobuf", feature = "geopackage"))]
mod formats;
mod heights;
mod identity;
mod interior;
#[cfg(unix)]
mod manual;
mod measures;
mod medial;
mod mesh;
mod mixed;
mod points;
mod polygons;
mod proximity;
mod relations;
mod released;
mod search;
mod segments;
mod shapes;
mod space;
mod terminal;
mod terrain;
mod tools;
mod written;
