//! Trees and neighbours. They may break ties between equal lengths in any way.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{ExactKernel, Kernel, ToPoint};
use geo_map::PlaneMap;

use super::ProximityViolation::{self, Cycle, Shorter, WrongCount};
use super::certify;
use crate::ensure;
use crate::points::laws::ends;

/// Checks that `edges` form a shortest tree through all the points, repeats included.
///
/// No edge of the Delaunay triangulation `proof` may be shorter than the longest on the tree's path
/// between its ends. It takes O(n log n) time.
///
/// ```
/// use geo_check::{ProximityViolation, spanning_tree};
/// use geo_check::Filtered;
///
/// let points = [[0, 0], [4, 0], [0, 3]];
/// let proof = geo_map::Triangulation::from_triangles(3, [[0, 1, 2]]).unwrap();
/// assert_eq!(spanning_tree::<Filtered>(&points, &proof, &[[0, 1], [0, 2]]), Ok(()));
/// assert_eq!(
///     spanning_tree::<Filtered>(&points, &proof, &[[1, 2], [0, 2]]),
///     Err(ProximityViolation::Shorter { edge: [0, 1], than: [1, 2] })
/// );
/// ```
pub fn spanning_tree<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    proof: &(impl PlaneMap + Sync),
    edges: &[[usize; 2]],
) -> Result<(), ProximityViolation> {
    let points = certify::<K>(points, proof, edges.as_flattened())?;
    let expected = points.len().saturating_sub(1);
    ensure(edges.len() == expected, WrongCount { expected })?;
    let mut edges = edges.to_vec();
    edges.sort_by(|&a, &b| compare::<K>(&points, a, b));
    let forest = Forest::new(points.len(), &edges)?;
    rivals::<K>(&points, proof).try_for_each(|edge| {
        require_no_shorter::<K>(&points, edge, edges[forest.joining_edge(edge)])
    })
}

/// Checks that no two points are closer together than `pair`, which is `None` for fewer than two.
///
/// `proof` is their Delaunay triangulation.
pub fn closest_pair<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    proof: &(impl PlaneMap + Sync),
    pair: Option<[usize; 2]>,
) -> Result<(), ProximityViolation> {
    let points = certify::<K>(points, proof, pair.as_slice().as_flattened())?;
    let Some(pair) = pair else { return ensure(points.len() < 2, WrongCount { expected: 1 }) };
    ensure(pair[0] != pair[1], Cycle(pair))?;
    rivals::<K>(&points, proof).try_for_each(|edge| require_no_shorter::<K>(&points, edge, pair))
}

/// Checks that `neighbors` has a nearest other point for each point, or is empty for fewer than two.
///
/// `proof` is their Delaunay triangulation.
pub fn nearest_neighbors<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    proof: &(impl PlaneMap + Sync),
    neighbors: &[usize],
) -> Result<(), ProximityViolation> {
    let points = certify::<K>(points, proof, neighbors)?;
    let expected = if points.len() < 2 { 0 } else { points.len() };
    ensure(neighbors.len() == expected, WrongCount { expected })?;
    (0..expected).try_for_each(|own| ensure(neighbors[own] != own, Cycle([own; 2])))?;
    rivals::<K>(&points, proof).flat_map(|[a, b]| [[a, b], [b, a]]).try_for_each(
        |edge @ [own, _]| require_no_shorter::<K>(&points, edge, [own, neighbors[own]]),
    )
}

/// The Delaunay edges, and one from each repeated point to its first row.
fn rivals<K: Kernel>(
    points: &[K::Point],
    proof: &(impl PlaneMap + Sync),
) -> impl Iterator<Item = [usize; 2]> {
    let has_repeats = proof.vertices().count() < points.len();
    let repeats = if has_repeats { geo_kernel::distinct::<K>(points).1 } else { Vec::new() };
    let repeats = repeats.into_iter().map(|repeat| [repeat.first, repeat.index]);
    repeats.chain(proof.edges().map(|dart| ends(proof, dart)))
}

fn compare<K: Kernel>(points: &[K::Point], [a, b]: [usize; 2], [c, d]: [usize; 2]) -> Ordering {
    if [a, b] == [c, d] || [a, b] == [d, c] {
        return Ordering::Equal;
    }
    K::compare_distances(&points[a], &points[b], &points[c], &points[d])
}

fn require_no_shorter<K: Kernel>(
    points: &[K::Point],
    edge: [usize; 2],
    than: [usize; 2],
) -> Result<(), ProximityViolation> {
    ensure(compare::<K>(points, edge, than).is_ge(), Shorter { edge, than })
}

/// The history of joining a tree's edges in order. The smaller part hangs on the larger, so no point
/// is more than log n links from the root, and later links are nearer to it.
struct Forest {
    /// The position of the edge that hung each point on another, and that other.
    links: Vec<(usize, usize)>,
}

impl Forest {
    const ROOT: usize = usize::MAX;

    fn new(count: usize, edges: &[[usize; 2]]) -> Result<Self, ProximityViolation> {
        let (mut links, mut sizes) = (vec![(Self::ROOT, 0); count], vec![1usize; count]);
        for (position, &edge) in edges.iter().enumerate() {
            let [a, b] = edge.map(|mut point| {
                while links[point].0 != Self::ROOT {
                    point = links[point].1;
                }
                point
            });
            ensure(a != b, Cycle(edge))?;
            let (smaller, larger) = if sizes[a] < sizes[b] { (a, b) } else { (b, a) };
            links[smaller] = (position, larger);
            sizes[larger] += sizes[smaller];
        }
        Ok(Self { links })
    }

    /// The position of the last edge on the path between two distinct points of a spanning tree.
    fn joining_edge(&self, mut ends: [usize; 2]) -> usize {
        let mut last = 0;
        while ends[0] != ends[1] {
            let earlier = usize::from(self.links[ends[1]].0 < self.links[ends[0]].0);
            (last, ends[earlier]) = self.links[ends[earlier]];
        }
        last
    }
}
