//! Hidden surfaces: orders in which triangles can be painted, each over those before it.

mod bsp;
mod bundle;
mod components;
mod face;
mod fragment;
mod occlusion;
mod shadows;
mod sort;

pub use bsp::BspTree;
pub use face::face_triangles;
pub use fragment::Fragment;
pub use sort::{depth_sort, depth_sort_with_limit};
