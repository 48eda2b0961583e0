//! Work on whole features, row by row.

mod mesh;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family =
    Family { heading: "Whole features", commands: &[entry::<mesh::Mesh>()], checks: &[] };
