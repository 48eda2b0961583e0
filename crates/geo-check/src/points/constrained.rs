//! Constrained Delaunay triangulations. Delaunay's lemma holds for them too: it is enough to test each
//! edge that is not constrained against its two triangles.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::batch::{Signs, rows};
use geo_kernel::{ExactKernel, Kernel, Orientation, ToPoint};
use geo_map::{PlaneMap, Proximity};

use super::Violation;
use super::delaunay::not_delaunay;
use super::sites::Sites;
use super::subdivision::require_outline;
use super::triangulation::{join, require_triangles};
use crate::ensure;

/// Checks that triangles are a constrained Delaunay triangulation of the points and of the edges
/// between these pairs of them, however they break cocircular ties.
///
/// They must pass [`triangles`](crate::triangles). It takes O(n + e log e) time for e edges.
pub fn constrained_delaunay<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    triangles: impl IntoIterator<Item = [usize; 3]>,
    constrained: &[[usize; 2]],
) -> Result<(), Violation> {
    let sites = Sites::new(points)?;
    sites.require(constrained.as_flattened())?;
    let unordered = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
    let Some(mesh) = join(&sites, triangles)? else {
        let path = sites.distinct();
        return require_edges(constrained, path.array_windows().copied().map(unordered));
    };
    let mut fixed: Vec<_> = constrained.iter().copied().map(unordered).collect();
    fixed.sort_unstable();
    let outer = require_outline(&sites, &mesh, Proximity::Nearest)?;
    let judge = |darts: &[_], sides: Signs| {
        let is_free = |&dart: &_| fixed.binary_search(&unordered(mesh.ends(dart))).is_err();
        let wrong = rows(sides.positive).map(|row| darts[row]).find(is_free);
        wrong.map_or(Ok(()), |dart| Err(not_delaunay(&mesh, dart)))
    };
    require_triangles(&sites, &mesh, &outer, Some(&judge))?;
    require_edges(constrained, mesh.edges().map(|dart| unordered(mesh.ends(dart))))
}

/// Requires each wanted pair among the edges, which give their lesser end first.
fn require_edges(
    wanted: &[[usize; 2]],
    edges: impl Iterator<Item = [usize; 2]>,
) -> Result<(), Violation> {
    let mut is_end = vec![false; wanted.as_flattened().iter().max().map_or(0, |last| last + 1)];
    wanted.as_flattened().iter().for_each(|&end| is_end[end] = true);
    let is_candidate = |ends: &[usize; 2]| ends.iter().all(|&end| is_end.get(end) == Some(&true));
    let mut edges: Vec<_> = edges.filter(is_candidate).collect();
    edges.sort_unstable();
    wanted.iter().try_for_each(|&[a, b]| {
        ensure(edges.binary_search(&[a.min(b), a.max(b)]).is_ok(), Violation::NotAnEdge([a, b]))
    })
}

/// Checks that constrained edges are the segments, no more and no less, and that the points from
/// `first_added` on are all ends or crossings of segments. Each end must be a point.
///
/// With [`constrained_delaunay`], which shows that the edges do not cross, this ties a triangulation
/// to its input. It takes O(n log n) time, however the segments overlap.
pub fn constraints<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    first_added: usize,
    constrained: &[[usize; 2]],
    segments: &[[impl ToPoint<K>; 2]],
) -> Result<(), Violation> {
    let sites = Sites::new(points)?;
    sites.require(constrained.as_flattened())?;
    let chains = Chains::new(&sites, constrained);
    let rows = sites.distinct();
    // A point is needed if a segment ends there, or two chains pass through it.
    let mut uses = vec![0u8; sites.len()];
    chains.vertices.iter().for_each(|&(vertex, _)| uses[vertex] = uses[vertex].saturating_add(1));
    let mut depth_changes = vec![0isize; chains.vertices.len()];
    for (index, ends) in segments.iter().enumerate() {
        let lost = Violation::LostConstraint(index);
        let [Some(a), Some(b)] = ends.each_ref().map(|end| {
            let end = end.to_point()?;
            let order = |&row: &usize| K::compare_xy(&sites.at(row), &end);
            rows.get(rows.partition_point(|row| order(row).is_lt()))
                .filter(|row| order(row).is_eq())
        }) else {
            return Err(lost);
        };
        (uses[*a], uses[*b]) = (2, 2);
        if a != b {
            let [start, end] = chains.run(&sites, forward(&sites, [*a, *b])).ok_or(lost)?;
            depth_changes[start] += 1;
            depth_changes[end] -= 1;
        }
    }
    let mut depth = 0;
    for (&[(a, end), (b, next_end)], change) in chains.vertices.array_windows().zip(depth_changes) {
        depth += change;
        ensure(depth > 0 || end != next_end, Violation::FalseConstraint([a, b]))?;
    }
    (first_added..sites.len())
        .try_for_each(|row| ensure(uses[row] >= 2, Violation::NeedlessPoint(row)))
}

/// Edges joined into the longest straight paths, which run in lexicographic order.
struct Chains {
    /// Each edge, by start and then by slope, and where its start stands in `vertices`.
    edges: Vec<([usize; 2], usize)>,
    /// The vertices of one chain after another, each with the position after its chain's last.
    vertices: Vec<(usize, usize)>,
}

impl Chains {
    fn new<K: Kernel>(sites: &Sites<K, impl ToPoint<K>>, edges: &[[usize; 2]]) -> Self {
        const LOOSE: usize = usize::MAX;
        let proper = edges.iter().filter(|&&[a, b]| sites.compare(a, b).is_ne());
        let mut edges: Vec<_> = proper.map(|&ends| (forward(sites, ends), LOOSE)).collect();
        edges.sort_unstable_by(|&([a, b], _), &([c, d], _)| {
            sites.compare(a, c).then(a.cmp(&c)).then_with(|| sites.orientation([a, d, b]).sign())
        });
        edges.dedup();
        let mut chains = Self { edges, vertices: Vec::new() };
        for first in 0..chains.edges.len() {
            let (start, mut at) = (chains.vertices.len(), Some(first));
            while let Some(edge) = at.filter(|&edge| chains.edges[edge].1 == LOOSE) {
                let [a, b] = chains.edges[edge].0;
                chains.vertices.extend((edge == first).then_some((a, 0)));
                chains.edges[edge].1 = chains.vertices.len() - 1;
                chains.vertices.push((b, 0));
                at = chains.leaving(sites, b, [a, b]);
            }
            let end = chains.vertices.len();
            chains.vertices[start..].iter_mut().for_each(|vertex| vertex.1 = end);
        }
        chains
    }

    /// The edge that leaves a vertex along a line through it.
    fn leaving<K: Kernel>(
        &self,
        sites: &Sites<K, impl ToPoint<K>>,
        vertex: usize,
        [from, to]: [usize; 2],
    ) -> Option<usize> {
        let order = |&([a, b], _): &([usize; 2], usize)| {
            let start = sites.compare(a, vertex).then(a.cmp(&vertex));
            let side =
                || if b == to { Orientation::Collinear } else { sites.orientation([from, to, b]) };
            start.then_with(|| side().sign())
        };
        self.edges.binary_search_by(order).ok()
    }

    /// The positions of two vertices on one chain.
    fn run<K: Kernel>(
        &self,
        sites: &Sites<K, impl ToPoint<K>>,
        [a, b]: [usize; 2],
    ) -> Option<[usize; 2]> {
        let start = self.edges[self.leaving(sites, a, [a, b])?].1;
        let rest = &self.vertices[start..self.vertices[start].1];
        let length = rest.binary_search_by(|&(vertex, _)| sites.compare(vertex, b)).ok()?;
        Some([start, start + length])
    }
}

fn forward<K: Kernel>(sites: &Sites<K, impl ToPoint<K>>, [a, b]: [usize; 2]) -> [usize; 2] {
    if sites.compare(a, b).is_gt() { [b, a] } else { [a, b] }
}
