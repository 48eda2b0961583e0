//! Delaunay complexes.
//!
//! Simplices that meet in pairs, from opposite sides of their facets, cover each point as often as
//! their boundary winds around it. So they tile a convex body if their boundary is its surface. Such a
//! tiling is Delaunay if it is so at each facet.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::space::{SpaceKernel, ToSpacePoint, compare_points};
use geo_kernel::{ExactKernel, Side};
use geo_map::Proximity;

use super::Violation;
use super::cells::{Cells, Face};
use super::cloud::Cloud;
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
    check(&cloud, &cells, proximity)
}

fn check<K: SpaceKernel>(
    cloud: &Cloud<K>,
    cells: &Cells,
    proximity: Proximity,
) -> Result<(), Violation> {
    let used = &cells.used(cloud.points.len());
    if cloud.dimension() == 0 {
        ensure(cells.corners.len() <= 1, Violation::Overlap(Vec::new()))?;
        return require_all(cloud, used);
    }
    let alone = require_local(cloud, cells, proximity)?;
    let mut boundary = Cells::new(cloud.dimension());
    alone.iter().try_for_each(|&face| boundary.push(&cells.vertices(face)))?;
    if cloud.dimension() == 1 {
        cloud.require_ends(&boundary.corners)?;
    } else {
        let surface = Surface::new(cloud, &boundary)?;
        for (cell, tip) in (0..).zip(alone.iter().map(|&face| cells.tip(face))) {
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

/// Tests each simplex and each shared facet, and returns the facets of the boundary.
fn require_local<K: SpaceKernel>(
    cloud: &Cloud<K>,
    cells: &Cells,
    proximity: Proximity,
) -> Result<Vec<Face>, Violation> {
    let orient = |cell: &[u32]| match cloud.orientation(cloud.at(cell[0]), &cell[1..], None) {
        Ordering::Equal => Err(Violation::WrongDimension(cell.to_vec())),
        sign => Ok(sign.is_gt()),
    };
    let positive: Vec<_> = cells.iter().map(orient).collect::<Result<_, _>>()?;
    let wrong = match proximity {
        Proximity::Nearest => [Side::Outside, Side::Inside],
        Proximity::Furthest => [Side::Inside, Side::Outside],
    };
    cells.match_faces(cloud.points.len(), &mut |pairs| {
        for &[a, b] in pairs {
            if a.side(&positive) == b.side(&positive) {
                return Err(Violation::Overlap(cells.vertices(a)));
            }
            let (simplex, point) = (cells.at(a.cell), cells.tip(b));
            if cloud.in_sphere(simplex, point) == wrong[usize::from(positive[a.cell as usize])] {
                return Err(Violation::NotDelaunay { simplex: simplex.to_vec(), point });
            }
        }
        Ok(())
    })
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
