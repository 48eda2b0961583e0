//! Jobs on whole features.

mod buffer;
mod coverage;
mod cut;
mod enclose;
mod join;
mod lines;
mod made;
mod measure;
mod mesh;
mod regroup;
mod relate;
mod sets;
mod simplify;

pub use buffer::{BufferKind, Buffering};
pub use coverage::{Mended, Misfits};
pub use cut::Clipped;
pub use enclose::{Around, Surrounds};
pub use join::JoinBy;
pub use lines::{Enclosed, MergedLines, Merging};
pub use measure::Measured;
pub use mesh::{Meshed, Meshing};
pub use relate::Distances;
pub use simplify::Simplification;
