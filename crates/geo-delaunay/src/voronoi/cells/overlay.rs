//! Valid cells from rings that may cross, and from a region.
//!
//! All edges are rounded together so that none cross. Each face then goes to the first site whose
//! ring winds around it, and the faces of each site are joined into polygons.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;

use geo_kernel::Error;
use geo_map::{Dart, PlaneMap, Subdivision};
use geo_support::Partition;
use geo_sweep::{Precision, Rounding};

use super::{CellRing, Rings, edges};

/// The cells that `rings` enclose, within the region if there is one.
pub(super) fn overlay<'a>(
    rings: impl Iterator<Item = CellRing<'a>>,
    region: Option<&[Vec<[f64; 2]>]>,
) -> Result<Rings, Error> {
    let (mut segments, mut sites) = (Vec::new(), Vec::new());
    for ring in rings {
        segments.extend(ring.edges());
        sites.resize(segments.len(), ring.site() as u32);
    }
    segments.extend(region.into_iter().flatten().flat_map(|ring| edges(ring.iter().copied())));
    let rounding = Rounding::new(&segments, Precision::Double)?;
    drop(segments);
    let owners = owners(&rounding, &sites, region.is_none());

    let arrangement = rounding.arrangement();
    let points =
        arrangement.map().vertices().map(|vertex| arrangement.nearest_doubles(vertex)).collect();
    let mut rings = Rings { points, ..Rings::default() };
    let (corners, mut loops) = loops(arrangement.map(), &owners);
    loops.sort_by_key(|ring| (ring.site, ring.polygon, ring.is_hole));
    for Loop { site, is_hole, corners: [start, end], .. } in loops {
        rings.corners.extend_from_slice(&corners[start..end]);
        rings.close(site as usize, is_hole)?;
    }
    Ok(rings)
}

/// The site of each face. Segments beyond those in `sites` bound the region.
fn owners(rounding: &Rounding, sites: &[u32], is_all_inside: bool) -> Vec<Option<u32>> {
    let map = rounding.arrangement().map();
    // The rings that wind around each face, with how often. Nearly always it is one ring, once.
    let (mut windings, mut starts) = (Vec::<(u32, i32)>::new(), vec![0, 0]);
    let (mut inside, mut owners) = (vec![is_all_inside], vec![None]);
    let mut terms = Vec::new();
    for dart in (1..map.face_count()).filter_map(|face| map.outer_boundary(face)) {
        let across = map.face_of(map.reverse(dart));
        let mut is_inside = inside[across];
        terms.clear();
        terms.extend_from_slice(&windings[starts[across]..starts[across + 1]]);
        for cover in rounding.covers(dart) {
            match sites.get(cover.segment) {
                Some(&site) => terms.push((site, if cover.forward { 1 } else { -1 })),
                None => is_inside = !is_inside,
            }
        }
        terms.sort_unstable();
        let start = windings.len();
        let sum = |run: &[(u32, i32)]| (run[0].0, run.iter().map(|term| term.1).sum());
        windings.extend(terms.chunk_by(|a, b| a.0 == b.0).map(sum).filter(|sum| sum.1 != 0));
        let owner = windings[start..].iter().find(|winding| winding.1 > 0);
        owners.push(owner.map(|winding| winding.0).filter(|_| is_inside));
        inside.push(is_inside);
        starts.push(windings.len());
    }
    owners
}

/// A simple ring of a cell.
struct Loop {
    site: u32,
    /// The least face of the polygon that it bounds.
    polygon: u32,
    is_hole: bool,
    corners: [usize; 2],
}

/// The corners of all the rings, and the rings.
///
/// A walk along the boundary of a polygon can pass a vertex twice, where a hole touches another ring.
/// It is cut into loops there.
fn loops(map: &Subdivision, owners: &[Option<u32>]) -> (Vec<u32>, Vec<Loop>) {
    let owner = |dart: Dart| owners[map.face_of(dart)];
    let is_boundary = |dart: Dart| owner(dart) != owner(map.reverse(dart));
    let mut polygons = Partition::new(owners.len() as u32);
    for dart in map.edges().filter(|&dart| !is_boundary(dart)) {
        polygons.join(map.face_of(dart) as u32, map.face_of(map.reverse(dart)) as u32);
    }
    let (mut corners, mut loops, mut path) = (Vec::new(), Vec::new(), Vec::new());
    let mut walked = vec![false; map.dart_bound()];
    let mut depths = vec![None::<u32>; map.vertex_bound()];
    for mut dart in map.darts().filter(|&dart| is_boundary(dart)) {
        let Some(site) = owner(dart) else { continue };
        let polygon = polygons.find(map.face_of(dart) as u32);
        let on_shell = map.outer_boundary(polygon as usize);
        while !replace(&mut walked[dart.index()], true) {
            depths[map.origin(dart)] = Some(path.len() as u32);
            path.push(dart);
            if let Some(depth) = depths[map.target(dart)] {
                let (start, mut is_hole) = (corners.len(), true);
                for dart in path.drain(depth as usize..) {
                    is_hole &= Some(dart) != on_shell;
                    depths[map.origin(dart)] = None;
                    corners.push(map.origin(dart) as u32);
                }
                loops.push(Loop { site, polygon, is_hole, corners: [start, corners.len()] });
            }
            dart = map.next(dart);
            while !is_boundary(dart) {
                dart = map.clockwise(dart);
            }
        }
    }
    (corners, loops)
}
