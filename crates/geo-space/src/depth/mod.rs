//! Hidden surfaces: orders in which triangles can be painted, each over those before it.

mod bsp;
mod face;
mod fragment;
mod occlusion;
mod overlaps;
mod sort;

pub use bsp::BspTree;
pub use face::face_triangles;
pub use fragment::Fragment;
pub use sort::depth_sort;
