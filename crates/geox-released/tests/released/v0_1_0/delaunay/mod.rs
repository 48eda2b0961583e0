//! `geo-delaunay`.
//!
//! Released in 0.1.0: never edit this file to get a pass.

mod diagrams;
mod point_set;
