//! Jobs on whole features.

mod mesh;

pub use mesh::{Meshed, Meshing};
