//! The default algorithm: insertion within blocks, and divide and conquer between them.
//!
//! A kd-tree parts the points into blocks that fit the cache. Each block is triangulated by
//! Bowyer and Watson's insertion, in random rounds along a Hilbert curve, and the tree's cuts are
//! then merged away. Blocks depend on the input alone, so threads cannot change the result.
//!
//! Batches do not suit few points, nor points along a convex curve, so those go other ways.

mod block;
mod circles;
mod curve;
mod input;
mod insertion;
mod padded;
mod partition;
mod rounds;
#[cfg(test)]
mod scalar;
mod small;

use alloc::vec::Vec;

use geo_hull::Hull;
use geo_kernel::{Error, Kernel};
use geo_map::mesh::{Mesh, Part, Sides};
use geo_map::{Dart, Triangulation};
use geo_support::parallel;
use geo_support::sort::Duplicate;

use self::block::Builder;
use self::input::Input;
use self::partition::{Node, Partition};
pub(crate) use self::rounds::shuffle;
use crate::classical::{Sites, dwyer};
use crate::delaunay::Built;
use crate::merge::merge;

/// About the most points in a block. Its triangles then take half a megabyte.
const BLOCK_SIZE: usize = 8192;

pub(crate) fn triangulate<K: Kernel>(points: &dyn Input<K>) -> Built {
    if points.len() <= small::LIMIT
        && let Some(built) = small::triangulate::<K>(&points.all()?)?
    {
        return Ok(built);
    }
    if is_mostly_convex::<K>(points) {
        return dwyer::<K>(Sites::sorted(points.all()?));
    }
    // Blocks meet the rows out of order, and the error must name the first that is not finite.
    let first_error = || (0..points.len()).find_map(|row| points.point(row).err());
    triangulate_in_blocks::<K>(points, BLOCK_SIZE).map_err(|error| first_error().unwrap_or(error))
}

/// Whether nearly all of a sample is on its own hull. The triangles of such points are long and meet at
/// few hubs, so the cavities of a batch collide, while merges have little to remove.
fn is_mostly_convex<K: Kernel>(points: &dyn Input<K>) -> bool {
    const SAMPLE: usize = 64;
    let sample = (0..points.len()).step_by(points.len().div_ceil(SAMPLE).max(1));
    let sample: Vec<_> = sample.filter_map(|row| points.point(row).ok()).collect();
    Hull::<K>::new(&sample).is_ok_and(|hull| hull.vertices().len() > SAMPLE * 7 / 8)
}

fn triangulate_in_blocks<K: Kernel>(points: &dyn Input<K>, block_size: usize) -> Built {
    let partition = Partition::new::<K>(points, block_size);
    let mut mesh = Mesh::new(2 * points.len());
    let job = Job { points, partition: &partition };
    // Several tasks for each thread keep the pool busy.
    let tasks = match parallel::parts(points.len(), block_size / 2) {
        1 => 1,
        threads => 8 * threads,
    };
    let piece = job.build(&mut mesh.part(), Partition::ROOT, tasks, &mut Builder::new())?;
    drop(partition);

    let Piece { outer, free, mut duplicates } = piece;
    duplicates.sort_unstable();
    let map = match outer {
        Some(outer) => {
            let unused = duplicates.iter().map(|duplicate| duplicate.index as u32).collect();
            mesh.resize(2 * points.len() - 2);
            free.into_iter().for_each(|sides| mesh.free_triangle(sides));
            mesh.finish(outer, points.len(), unused)?
        }
        None => Triangulation::from_path(points.len(), &[0][..points.len().min(1)])
            .map_err(|_| Error::Inconsistent)?,
    };
    Ok((map, duplicates))
}

/// The positions of the points, in random rounds along a Hilbert curve.
pub(crate) fn insertion_order<K: Kernel>(
    points: &[K::Point],
) -> impl Iterator<Item = usize> + use<K> {
    let (mut sorter, mut order) = (curve::CurveSorter::default(), Vec::new());
    let along_curve = sorter.sort::<K>(points);
    shuffle(points.len(), &mut order);
    order.iter_mut().for_each(|at| *at = along_curve[*at as usize]);
    order.into_iter().map(|position| position as usize)
}

/// The triangulation of the points below one node of the partition.
struct Piece {
    /// An outer dart, unless there are fewer than two distinct points.
    outer: Option<Dart>,
    /// The triangles that repeated points leave free.
    free: Vec<Sides>,
    duplicates: Vec<Duplicate>,
}

struct Job<'a, K> {
    points: &'a dyn Input<K>,
    partition: &'a Partition,
}

impl<K: Kernel> Job<'_, K> {
    /// Builds a subtree as up to `tasks` parallel tasks.
    fn build(
        &self,
        mesh: &mut Part<'_>,
        node: usize,
        tasks: usize,
        builder: &mut Builder<K>,
    ) -> Result<Piece, Error> {
        let (axis, count, [low, high]) = match self.partition.node(node) {
            Node::Block(rows) => return builder.build(mesh, self.points, rows),
            Node::Cut { axis, count, children } => (axis, count, children),
        };
        let [mut first, mut second] = mesh.divide(count);
        let (first, second) = if tasks > 1 {
            parallel::join(
                true,
                || self.build(&mut first, low, tasks / 2, builder),
                || self.build(&mut second, high, tasks / 2, &mut Builder::new()),
            )
        } else {
            (self.build(&mut first, low, 1, builder), self.build(&mut second, high, 1, builder))
        };
        let (mut piece, second) = (first?, second?);
        let outers = piece.outer.zip(second.outer).ok_or(Error::Inconsistent)?;
        let point = |row: u32| self.points.point(row as usize);
        piece.outer = Some(merge::<K, _>(mesh, count, outers.into(), axis, point)?);
        piece.free.extend(second.free);
        piece.duplicates.extend(second.duplicates);
        Ok(piece)
    }
}

#[cfg(test)]
mod tests {
    use geo_generate::strategies::{config, points};
    use geo_generate::{Points, degenerate_points};
    use geo_kernel::{Filtered, Float, to_points};
    use geo_map::Proximity;
    use geo_map::mesh::Triangles;
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;

    #[test]
    fn only_points_along_a_convex_curve_leave_the_blocks() {
        for &kind in Points::ALL {
            let points = &&kind.generate(3000, 1)[..];
            assert_eq!(is_mostly_convex::<Filtered>(points), kind == Points::Circle, "{kind}");
            let in_blocks = triangulate_in_blocks::<Filtered>(points, 1000).unwrap().0;
            let chosen = triangulate::<Filtered>(points).unwrap().0;
            assert_eq!(in_blocks.sorted_triangles(), chosen.sorted_triangles(), "{kind}");
        }
    }

    #[test]
    fn batches_give_the_triangles_of_one_insertion_at_a_time() {
        let large = Points::ALL.iter().map(|kind| kind.generate(1000, 2));
        for points in large.chain((0..100).map(|seed| degenerate_points(60, seed))) {
            let points = Sites::<Filtered>::sorted(to_points::<Filtered>(&points).unwrap()).points;
            let batched = triangulate_in_blocks::<Filtered>(&&points[..], BLOCK_SIZE).unwrap().0;
            let single = scalar::triangulate::<Filtered>(&points).map(|mesh| {
                assert_eq!(mesh.validate(), Ok(()));
                let outer = mesh.darts().find(|&dart| mesh.apex(dart) == geo_map::mesh::GHOST);
                mesh.finish(outer.unwrap(), points.len(), Vec::new()).unwrap().sorted_triangles()
            });
            assert_eq!(batched.sorted_triangles(), single.unwrap_or_default());
        }
    }

    #[test]
    fn tiny_blocks_give_the_triangles_of_the_sweep() {
        let block_sizes = select(&[2, 3, 5, 11, 40, BLOCK_SIZE]);
        proptest!(config(1200), |(points in points(0..160), block_size in block_sizes)| {
            let points = &&points[..];
            let whole = triangulate::<Filtered>(points).unwrap();
            let (map, duplicates) = triangulate_in_blocks::<Filtered>(points, block_size).unwrap();
            assert_eq!(geo_check::delaunay::<Filtered>(points, &map, Proximity::Nearest), Ok(()));
            assert_eq!((map.sorted_triangles(), duplicates), (whole.0.sorted_triangles(), whole.1));
            match triangulate_in_blocks::<Float>(points, block_size) {
                Ok((map, _)) => assert_eq!(geo_map::genus(&map), 0),
                Err(error) => assert_eq!(error, Error::Inconsistent),
            }
        });
    }
}
