//! The stored form of a Delaunay triangulation.
//!
//! It has no coordinates, so loading validates its structure alone: the triangles form a disc, and
//! each repeat names an earlier point. `geo_check::delaunay` ties it to the points.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_map::{PlaneMap, Proximity, Triangulation, components, genus, vertex_darts};
use geo_support::sort::Duplicate;
use geo_support::stored::Version;
use geo_support::stored_as;
use serde::{Deserialize, Serialize};

use crate::Delaunay;

#[derive(Deserialize, Serialize)]
struct Form {
    version: Version,
    triangulation: Triangulation,
    /// Each repeated point, and the first that equals it.
    duplicates: Vec<[usize; 2]>,
    furthest: bool,
}

stored_as! {
    impl[K: Kernel] Delaunay<K> as Form,
    |mesh| Form {
        version: Version,
        triangulation: mesh.triangulation().clone(),
        duplicates: mesh.duplicates().iter().map(|repeat| [repeat.index, repeat.first]).collect(),
        furthest: mesh.proximity() == Proximity::Furthest,
    },
    |form| {
        let proximity = if form.furthest { Proximity::Furthest } else { Proximity::Nearest };
        Self::adopt(validated(form), proximity)
    },
}

fn validated(form: Form) -> Result<(Triangulation, Vec<Duplicate>), Error> {
    let Form { triangulation: mesh, duplicates, .. } = form;
    let rim = mesh.outer_darts().next().map_or(0, |dart| mesh.cycle(dart).count());
    let is_closed = rim == 0 && mesh.dart_bound() > 0;
    if is_closed
        || rim < mesh.outer_darts().len()
        || components(&mesh).len() > 1
        || genus(&mesh) > 0
    {
        return Err(Error::Invalid("the triangles do not form a disc"));
    }
    let darts = vertex_darts(&mesh);
    let repeats = |&[index, first]: &[usize; 2]| first < index && darts.get(index) == Some(&None);
    if !duplicates.iter().all(repeats) || !duplicates.is_sorted_by(|a, b| a[0] < b[0]) {
        return Err(Error::Invalid("the repeated points do not fit the triangles"));
    }
    Ok((mesh, duplicates.into_iter().map(|[index, first]| Duplicate { index, first }).collect()))
}
