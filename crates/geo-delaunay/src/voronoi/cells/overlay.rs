//! Valid cells from rings that may cross, and from a region.
//!
//! All edges are rounded together so that none cross. Each face then goes to the first site whose
//! ring winds around it, and the faces of each site are joined into polygons.

use alloc::vec::Vec;
use core::iter::once;

use geo_kernel::{Error, FillRule};
use geo_sweep::topology::Scene;

use super::{CellRing, Rings};

/// The cells that `rings` enclose, one to a site, within the region if there is one.
#[inline]
pub(super) fn overlay(
    rings: &mut dyn Iterator<Item = CellRing>,
    region: Option<&[Vec<[f64; 2]>]>,
) -> Result<Rings, Error> {
    let (mut scene, mut sites, mut points) = (<Scene>::default(), Vec::new(), Vec::new());
    for ring in rings {
        points.clear();
        points.extend(ring.points());
        scene.push_rings([&points], FillRule::Positive, |_| {})?;
        scene.end_operand();
        sites.push(ring.site() as u32);
    }
    // The region is the operand after the last ring.
    scene.push_rings(region.unwrap_or_default(), FillRule::EvenOdd, |_| {})?;
    let owner = &mut |covering: &[u32]| {
        let is_inside = region.is_none() || covering.contains(&(sites.len() as u32));
        let first = covering.iter().filter_map(|&ring| sites.get(ring as usize)).min();
        first.copied().filter(|_| is_inside)
    };
    let mut tiles = scene.rounded_tiles(owner)?;
    tiles.sort_by_key(|tile| tile.label);

    let mut cells = Rings::default();
    for tile in &tiles {
        for (position, ring) in once(&tile.shell).chain(&tile.holes).enumerate() {
            ring.iter().for_each(|&point| cells.push_point(point));
            cells.close(tile.label as usize, position > 0)?;
        }
    }
    Ok(cells)
}
