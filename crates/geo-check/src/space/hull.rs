//! Convex hulls. Facets that are no simplices are first triangulated, from their incidences alone.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use geo_kernel::ExactKernel;
use geo_kernel::space::{SpaceKernel, ToSpacePoint};
use geo_support::Partition;

use super::Violation;
use super::cells::Cells;
use super::cloud::Cloud;
use super::surface::Surface;

/// Proves that facets, whole or cut into simplices, are the boundary of the hull of some points.
///
/// The vertices must be the extreme points, each by its first index. A single point has no facets.
/// It takes linear time in the facets, and a short walk for each point that is no vertex.
pub fn hull<K: SpaceKernel + ExactKernel>(
    points: &[impl ToSpacePoint<K>],
    facets: impl IntoIterator<Item = impl AsRef<[u32]>>,
) -> Result<(), Violation> {
    check(&Cloud::<K>::new(points)?, &Lists::new(facets), false)
}

/// As [`hull`], and no two facets may lie in one hyperplane.
pub fn merged_hull<K: SpaceKernel + ExactKernel>(
    points: &[impl ToSpacePoint<K>],
    facets: impl IntoIterator<Item = impl AsRef<[u32]>>,
) -> Result<(), Violation> {
    check(&Cloud::<K>::new(points)?, &Lists::new(facets), true)
}

struct Lists {
    items: Vec<u32>,
    /// Where each list starts, and where the last one ends.
    starts: Vec<usize>,
}

impl Lists {
    fn new(lists: impl IntoIterator<Item = impl AsRef<[u32]>>) -> Self {
        let (mut items, mut starts) = (Vec::new(), vec![0]);
        for list in lists {
            items.extend_from_slice(list.as_ref());
            starts.push(items.len());
        }
        Self { items, starts }
    }

    fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.starts.windows(2).map(|ends| &self.items[ends[0]..ends[1]])
    }
}

/// For each of `count` vertices, the distinct labels of the lists that hold it, ascending.
fn incidences<'a>(count: usize, lists: impl Iterator<Item = (&'a [u32], u32)>) -> Vec<Vec<u32>> {
    let mut labels = vec![Vec::new(); count];
    for (list, label) in lists {
        list.iter().for_each(|&vertex| labels[vertex as usize].push(label));
    }
    for labels in &mut labels {
        labels.sort_unstable();
        labels.dedup();
    }
    labels
}

fn check<K: SpaceKernel>(cloud: &Cloud<K>, facets: &Lists, merged: bool) -> Result<(), Violation> {
    cloud.require(&facets.items)?;
    let (cells, owners) = triangulate(cloud, facets)?;
    match cloud.dimension() {
        0 => return Ok(()),
        1 => return cloud.require_ends(&cells.corners),
        _ => {}
    }
    let surface = Surface::new(cloud, &cells)?;
    let pairs = surface.coplanar.iter().map(|pair| pair.map(|cell| owners[cell as usize]));
    if let Some(pair) = pairs.filter(|_| merged).find(|[a, b]| a != b) {
        return Err(Violation::Unmerged(pair));
    }
    require_extreme(&surface)?;
    surface.require_inside(&cells.used(cloud.points.len()))
}

/// The simplices of the facets, and the position of the facet of each.
fn triangulate<K: SpaceKernel>(
    cloud: &Cloud<K>,
    facets: &Lists,
) -> Result<(Cells, Vec<usize>), Violation> {
    let (width, mut owners) = (cloud.dimension(), Vec::new());
    let mut cells = Cells::new(width);
    let mut around = Vec::new();
    for (position, facet) in facets.iter().enumerate() {
        let start = cells.corners.len();
        if facet.len() <= width || width < 2 {
            cells.push(facet)?;
        } else {
            if around.is_empty() {
                around = incidences(cloud.points.len(), facets.iter().zip(0..));
            }
            let mut face = facet.to_vec();
            face.sort_unstable_by_key(|&vertex| (Reverse(around[vertex as usize].len()), vertex));
            if face.windows(2).any(|pair| pair[0] == pair[1]) || cloud.rank(&face) != width {
                return Err(Violation::WrongDimension(facet.to_vec()));
            }
            pull(cloud, &around, &face, &[], &mut cells)?;
            let mut used = cells.corners[start..].to_vec();
            used.sort_unstable();
            if facet.iter().any(|vertex| used.binary_search(vertex).is_err()) {
                return Err(Violation::Open(facet.to_vec()));
            }
        }
        owners.resize(cells.iter().len(), position);
    }
    Ok((cells, owners))
}

/// Adds the cone from some `apexes` over a face, which is in turn a cone from its first vertex over
/// those of its sides that lack it. The sides are what it shares with facets.
///
/// All faces list their vertices in one order, so their cones agree where they meet.
fn pull<K: SpaceKernel>(
    cloud: &Cloud<K>,
    around: &[Vec<u32>],
    face: &[u32],
    apexes: &[u32],
    cells: &mut Cells,
) -> Result<(), Violation> {
    let rank = cells.width - apexes.len();
    if face.len() == rank || rank == 1 {
        return cells.push(&[apexes, face].concat());
    }
    let lacks_first = |facet: &&u32| around[face[0] as usize].binary_search(facet).is_err();
    let mut shared = Vec::new();
    for (at, &vertex) in face.iter().enumerate().skip(1) {
        shared.extend(around[vertex as usize].iter().filter(lacks_first).map(|&facet| (facet, at)));
    }
    shared.sort_unstable();
    let runs = shared.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() + 1 >= rank);
    let mut sides = Vec::from_iter(runs.map(|run| Vec::from_iter(run.iter().map(|p| face[p.1]))));
    sides.sort_unstable();
    sides.dedup();
    let apexes = &[apexes, &face[..1]].concat();
    let mut sides = sides.iter().filter(|side| cloud.rank(side) + 1 == rank);
    sides.try_for_each(|side| pull(cloud, around, side, apexes, cells))
}

/// A vertex that is not extreme has a neighbour in all of its own hyperplanes.
fn require_extreme<K: SpaceKernel>(surface: &Surface<'_, K>) -> Result<(), Violation> {
    if surface.coplanar.is_empty() {
        return Ok(());
    }
    let mut hyperplanes = Partition::new(surface.positive.len() as u32);
    surface.coplanar.iter().for_each(|&[a, b]| _ = hyperplanes.join(a, b));
    let labelled = surface.cells.iter().zip(hyperplanes.into_numbers());
    let around = incidences(surface.cloud.points.len(), labelled);
    let covers = |outer: &[u32], inner: &[u32]| {
        inner.len() <= outer.len() && inner.iter().all(|label| outer.binary_search(label).is_ok())
    };
    for cell in surface.cells.iter() {
        for &vertex in cell {
            let own = &around[vertex as usize];
            if cell.iter().any(|&other| other != vertex && covers(&around[other as usize], own)) {
                return Err(Violation::NotExtreme(vertex));
            }
        }
    }
    Ok(())
}
