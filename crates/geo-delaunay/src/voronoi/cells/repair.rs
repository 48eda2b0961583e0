//! Mending the cells that rounding has tangled, without touching the rest if that will do.
//!
//! The tangled cells and their neighbours form a patch. If its overlay has the outline that the patch
//! had, the winding numbers still add up to one, and the other cells stand as they are.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Error;
use geo_map::{PlaneMap, Triangulation};
use ordered_float::OrderedFloat;

use super::overlay::overlay;
use super::{CellRing, Rings};

/// How often the patch grows by a layer of neighbours before all cells are overlaid.
const LAYERS: usize = 3;

#[inline]
pub(super) fn repair(
    rings: Rings,
    tangled: &[usize],
    map: &Triangulation,
    bounds: [[f64; 2]; 2],
) -> Result<Rings, Error> {
    let mut patch = vec![false; map.vertex_bound()];
    tangled.iter().for_each(|&site| patch[site] = true);
    for _ in 0..LAYERS {
        let core = patch.clone();
        for corners in map.triangles().filter(|corners| corners.iter().any(|&site| core[site])) {
            corners.into_iter().for_each(|site| patch[site] = true);
        }
        let old = rings.iter().filter(|ring| patch[ring.site()]);
        if 4 * old.clone().count() > rings.records.len() {
            break;
        }
        let new = overlay(&mut old.clone(), None)?;
        if outline(old, bounds) == outline(new.iter(), bounds) {
            return replace(rings, &patch, &new);
        }
    }
    overlay(&mut rings.iter(), None)
}

/// The edges off the box's sides that no reverse cancels, each with its net count.
fn outline<'a>(
    rings: impl Iterator<Item = CellRing<'a>>,
    bounds: [[f64; 2]; 2],
) -> Vec<([[OrderedFloat<f64>; 2]; 2], i32)> {
    let is_on_side = |[from, to]: &[[f64; 2]; 2]| {
        let along = |axis: usize| bounds.iter().any(|at| [from[axis], to[axis]] == [at[axis]; 2]);
        along(0) || along(1)
    };
    let term = |edge: [[f64; 2]; 2]| {
        let [from, to] = edge.map(|end| end.map(OrderedFloat));
        if from < to { ([from, to], 1) } else { ([to, from], -1) }
    };
    let edges = rings.flat_map(|ring| ring.edges());
    let mut terms: Vec<_> = edges.filter(|edge| !is_on_side(edge)).map(term).collect();
    terms.sort_unstable();
    let runs = terms.chunk_by(|a, b| a.0 == b.0);
    runs.map(|run| (run[0].0, run.iter().map(|term| term.1).sum())).filter(|n| n.1 != 0).collect()
}

/// Swaps the rings of the sites in the patch for new ones.
fn replace(mut rings: Rings, patch: &[bool], new: &Rings) -> Result<Rings, Error> {
    let (mut read, mut written) = (0, 0);
    rings.records.retain_mut(|record| {
        let corners = core::mem::replace(&mut read, record.end as usize)..record.end as usize;
        let stays = !patch[record.site as usize];
        if stays {
            rings.corners.copy_within(corners.clone(), written);
            written += corners.len();
            record.end = written as u32;
        }
        stays
    });
    rings.corners.truncate(written);
    for ring in new.iter() {
        ring.points().for_each(|point| rings.push_point(point));
        rings.close(ring.site(), ring.is_hole())?;
    }
    Ok(rings)
}
