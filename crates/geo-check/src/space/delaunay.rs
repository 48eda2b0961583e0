//! Delaunay complexes.
//!
//! Simplices that meet in pairs, from opposite sides of their facets, cover each point as often as
//! their boundary winds around it. So they tile a convex body if their boundary is its surface. Such a
//! tiling is Delaunay if it is so at each facet.

use alloc::vec::Vec;

use geo_kernel::ExactKernel;
use geo_kernel::space::{SpaceKernel, ToSpacePoint, compare_points};
use geo_map::Proximity;

use super::Violation;
use super::cells::Cells;
use super::cloud::Cloud;
use super::links::{self, Row};
use super::surface::Surface;
use crate::ensure;

/// Proves that simplices are a Delaunay complex of some points, with ties broken in any way.
///
/// No simplex may be flat. The vertices must be all the distinct points, or for the furthest sites the
/// extreme ones, each by its first index. It takes linear time if all points are vertices.
pub fn delaunay<K: SpaceKernel + ExactKernel>(
    points: &[impl ToSpacePoint<K>],
    simplices: impl IntoIterator<Item = impl AsRef<[u32]>>,
    proximity: Proximity,
) -> Result<(), Violation> {
    let cloud = Cloud::<K>::new(points)?;
    let mut cells = Cells::new(cloud.basis.len());
    for simplex in simplices {
        cloud.require(simplex.as_ref())?;
        cells.push(simplex.as_ref())?;
    }
    let neighbors = match cells.width {
        0 | 1 => alloc::vec![u32::MAX; cells.corners.len()],
        _ => cells.neighbors(cloud.points.len())?,
    };
    let width = cells.width;
    let row = |cell: usize| Some((cells.at(cell as u32), &neighbors[cell * width..][..width]));
    check(&cloud, cells.iter().len(), &row, proximity)
}

/// As [`delaunay`], for simplices that know their neighbours. It proves the links too, and is faster.
///
/// `row` gives the simplex at an index below `bound`, if there is one: its corners, and the index of
/// the neighbour opposite each. An index without a simplex stands for the outside.
pub fn linked_delaunay<'a, K: SpaceKernel + ExactKernel>(
    points: &[impl ToSpacePoint<K>],
    bound: usize,
    row: impl Fn(usize) -> Option<(&'a [u32], &'a [u32])> + Sync,
    proximity: Proximity,
) -> Result<(), Violation> {
    check(&Cloud::<K>::new(points)?, bound, &row, proximity)
}

fn check<'a, K: SpaceKernel>(
    cloud: &Cloud<K>,
    bound: usize,
    row: &(impl Fn(usize) -> Option<Row<'a>> + Sync),
    proximity: Proximity,
) -> Result<(), Violation> {
    let (rims, used) = &links::require_local(cloud, bound, row, proximity)?;
    if cloud.dimension() == 0 {
        ensure((0..bound).filter_map(row).count() <= 1, Violation::Overlap(Vec::new()))?;
        return require_all(cloud, used);
    }
    let mut boundary = Cells::new(cloud.dimension());
    for &(corners, tip) in rims {
        boundary.push(&[&corners[..tip], &corners[tip + 1..]].concat())?;
    }
    if cloud.dimension() == 1 {
        cloud.require_ends(&boundary.corners)?;
    } else {
        let surface = Surface::new(cloud, &boundary)?;
        for (cell, tip) in (0..).zip(rims.iter().map(|&(corners, tip)| corners[tip])) {
            if surface.depth(cell, cloud.at(tip)).is_le() {
                return Err(surface.beyond(cell, tip));
            }
        }
        if proximity == Proximity::Furthest {
            surface.require_inside(used)?;
        }
    }
    if proximity == Proximity::Nearest { require_all(cloud, used) } else { Ok(()) }
}

/// Requires the vertices to be the first rows of all the distinct points.
fn require_all<K: SpaceKernel>(cloud: &Cloud<K>, used: &[bool]) -> Result<(), Violation> {
    // The vertices of a tiling are distinct.
    if !used.contains(&false) {
        return Ok(());
    }
    let order = |&a: &u32, &b: &u32| compare_points(cloud.at(a), cloud.at(b));
    let mut rows = Vec::from_iter(0..used.len() as u32);
    rows.sort_by(order);
    rows.chunk_by(|a, b| order(a, b).is_eq()).try_for_each(|equal| {
        match equal[1..].iter().find(|&&row| used[row as usize]) {
            Some(&vertex) => Err(Violation::NotFirstRow { vertex, first: equal[0] }),
            None => ensure(used[equal[0] as usize], Violation::MissingPoint(equal[0])),
        }
    })
}
