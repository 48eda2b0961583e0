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
mod insertion;
mod partition;
mod rounds;
mod small;

use alloc::vec::Vec;

use geo_hull::Hull;
use geo_kernel::{Error, Kernel, ToPoint};
use geo_map::Triangulation;
use geo_support::parallel;
use geo_support::sort::Duplicate;

use self::block::Builder;
use self::partition::{Node, Partition};
pub(crate) use self::rounds::shuffle;
use crate::classical;
use crate::delaunay::Built;
use crate::mesh::{Mesh, Storage, merge};

/// About the most points in a block. Its triangles then take half a megabyte.
const BLOCK_SIZE: usize = 8192;

pub(crate) fn triangulate<K: Kernel>(points: &[impl ToPoint<K>]) -> Built {
    if points.len() <= small::LIMIT
        && let Some(built) = small::triangulate::<K>(points)?
    {
        return Ok(built);
    }
    if is_mostly_convex::<K>(points) {
        return classical::dwyer::<K>(points);
    }
    triangulate_in_blocks::<K>(points, BLOCK_SIZE).map_err(|error| {
        let first = points.iter().position(|point| point.to_point().is_none());
        first.map_or(error, |index| Error::NotFinite { index })
    })
}

/// Whether nearly all of a sample is on its own hull. The triangles of such points are long and meet at
/// few hubs, so the cavities of a batch collide, while merges have little to remove.
fn is_mostly_convex<K: Kernel>(points: &[impl ToPoint<K>]) -> bool {
    const SAMPLE: usize = 64;
    let sample = points.iter().step_by(points.len().div_ceil(SAMPLE).max(1));
    let sample: Vec<_> = sample.filter_map(ToPoint::to_point).collect();
    Hull::<K>::new(&sample).is_ok_and(|hull| hull.vertices().len() > SAMPLE * 7 / 8)
}

fn triangulate_in_blocks<K: Kernel>(points: &[impl ToPoint<K>], block_size: usize) -> Built {
    let partition = Partition::new::<K>(points, block_size);
    let mut storage = Storage::new(points.len());
    let job = Job { points, partition: &partition };
    // Several tasks for each thread keep the pool busy.
    let tasks = match parallel::parts(points.len(), block_size / 2) {
        1 => 1,
        threads => 8 * threads,
    };
    let piece = job.build::<K>(&mut storage.mesh(), Partition::ROOT, tasks, &mut Builder::new())?;
    drop(partition);

    let Piece { outer, free, mut duplicates } = piece;
    duplicates.sort_unstable();
    let map = match outer {
        Some(outer) => {
            let unused = duplicates.iter().map(|duplicate| duplicate.index as u32).collect();
            storage.finish(outer, &free, points.len(), unused)?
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
    outer: Option<u32>,
    /// The room that repeated points leave free.
    free: Vec<u32>,
    duplicates: Vec<Duplicate>,
}

struct Job<'a, P> {
    points: &'a [P],
    partition: &'a Partition,
}

impl<P> Job<'_, P> {
    /// Builds a subtree as up to `tasks` parallel tasks.
    fn build<K: Kernel>(
        &self,
        mesh: &mut Mesh<'_>,
        node: usize,
        tasks: usize,
        builder: &mut Builder<K>,
    ) -> Result<Piece, Error>
    where
        P: ToPoint<K>,
    {
        let (axis, count, [low, high]) = match self.partition.node(node) {
            Node::Block(rows) => return builder.build(mesh, self.points, rows),
            Node::Cut { axis, count, children } => (axis, count, children),
        };
        let [mut first, mut second] = mesh.split(count);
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
        let point = |row: u32| self.points[row as usize].to_point().ok_or(Error::Inconsistent);
        piece.outer = Some(merge::<K, _>(mesh, count, outers.into(), axis, point)?);
        piece.free.extend(second.free);
        piece.duplicates.extend(second.duplicates);
        Ok(piece)
    }
}

#[cfg(test)]
mod tests {
    use geo_generate::Points;
    use geo_generate::strategies::{config, points};
    use geo_kernel::{Filtered, Float};
    use geo_map::Proximity;
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;

    #[test]
    fn only_points_along_a_convex_curve_leave_the_blocks() {
        for &kind in Points::ALL {
            let points = kind.generate(3000, 1);
            assert_eq!(is_mostly_convex::<Filtered>(&points), kind == Points::Circle, "{kind}");
            let in_blocks = triangulate_in_blocks::<Filtered>(&points, 1000).unwrap().0;
            let chosen = triangulate::<Filtered>(&points).unwrap().0;
            assert_eq!(in_blocks.sorted_triangles(), chosen.sorted_triangles(), "{kind}");
        }
    }

    #[test]
    fn tiny_blocks_give_the_triangles_of_the_sweep() {
        let block_sizes = select(&[2, 3, 5, 11, 40, BLOCK_SIZE]);
        proptest!(config(1200), |(points in points(0..160), block_size in block_sizes)| {
            let whole = triangulate::<Filtered>(&points).unwrap();
            let (map, duplicates) = triangulate_in_blocks::<Filtered>(&points, block_size).unwrap();
            assert_eq!(geo_check::delaunay::<Filtered>(&points, &map, Proximity::Nearest), Ok(()));
            assert_eq!((map.sorted_triangles(), duplicates), (whole.0.sorted_triangles(), whole.1));
            match triangulate_in_blocks::<Float>(&points, block_size) {
                Ok((map, _)) => assert_eq!(geo_map::genus(&map), 0),
                Err(error) => assert_eq!(error, Error::Inconsistent),
            }
        });
    }
}
