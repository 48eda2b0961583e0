//! Jobs in three and more dimensions. `hull` and `delaunay` come here when given `--dimension`.

mod cloud;
pub(super) mod delaunay;
mod depth_sort;
pub(super) mod hull;

pub(super) use cloud::dimension;

use crate::command::{Family, entry};

pub(super) const FAMILY: Family =
    Family { heading: "Space", commands: &[entry::<depth_sort::DepthSort>()], checks: &[] };
