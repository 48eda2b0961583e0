//! Who sees whom. Two points of a closed set see each other if it holds the segment between them, so
//! a line of sight may graze a corner or run along a wall.

mod expansion;
mod graph;
mod guards;
mod path;
mod plan;
mod rotation;
mod star;
#[cfg(test)]
mod tests;

pub use graph::{Route, VisibilityGraph};
pub use path::shortest_path;
pub use star::star_polygon;
