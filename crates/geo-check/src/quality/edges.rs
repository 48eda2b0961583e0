//! The edges of a mesh: those that are listed, and the patches of triangles between them.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Coordinates, Filtered, Kernel, Side};
use geo_support::box_tree::{Bounds, BoxTree, sort_by_place};

use super::QualityViolation::{self, Encroached, StrayPoint, UnlistedEdge, WrongEdge};
use super::bounds::Dot;
use super::{Case, Verdict};
use crate::bits::Bits;
use crate::groups::Groups;
use crate::{InteriorViolation, ensure};

/// The sides of the triangles. Side `3t + k` leaves corner `k` of triangle `t`.
struct Sides {
    /// By origin: the target and the number of each, sorted.
    leaving: Groups<[u32; 2]>,
}

impl Sides {
    fn new(case: &Case) -> Self {
        let sides =
            case.mesh.triangles.iter().zip(0..).flat_map(|(&[a, b, c], number): (_, u32)| {
                let first = 3 * number;
                [
                    (a as usize, [b, first]),
                    (b as usize, [c, first + 1]),
                    (c as usize, [a, first + 2]),
                ]
            });
        let mut leaving = Groups::new(case.points.len(), sides);
        (0..case.points.len()).for_each(|point| leaving.of_mut(point).sort_unstable());
        Self { leaving }
    }

    fn find(&self, from: u32, to: u32) -> Option<usize> {
        let leaving = self.leaving.of(from as usize);
        Some(leaving[leaving.binary_search_by_key(&to, |side| side[0]).ok()?][1] as usize)
    }

    /// The sides of the listed edges, once each is found to be what it is listed as.
    fn listed(&self, case: &Case) -> Result<Bits, QualityViolation> {
        let mut is_listed = Bits::new(3 * case.mesh.triangles.len());
        let edges = case.mesh.edges.iter().zip(case.mesh.edge_segments).enumerate();
        for (position, (&edge @ [from, to], &segment)) in edges {
            let (side, reverse) =
                (self.find(from, to).ok_or(WrongEdge(edge))?, self.find(to, from));
            let is_right = !is_listed.contains(side)
                && reverse.is_none() == (position < case.mesh.boundary)
                && case.at(edge).iter().all(|end| case.is_on(segment, end));
            ensure(is_right, WrongEdge(edge))?;
            reverse.into_iter().chain([side]).for_each(|side| _ = is_listed.insert(side));
        }
        Ok(is_listed)
    }
}

/// The triangles of each patch. Across each edge that is not listed there must be a triangle of the
/// same region, and the edge must be locally Delaunay.
pub(super) fn patches(case: &Case) -> Result<Groups<u32>, QualityViolation> {
    const UNSEEN: u32 = u32::MAX;
    let (sides, triangles, regions) = (Sides::new(case), case.mesh.triangles, case.mesh.regions);
    let is_listed = sides.listed(case)?;
    let (mut patches, mut count, mut pending) = (vec![UNSEEN; triangles.len()], 0, Vec::new());
    for first in 0..triangles.len() {
        if patches[first] == UNSEEN {
            (patches[first], count) = (count, count + 1);
            pending.push(first);
        }
        while let Some(own) = pending.pop() {
            for corner in (0..3).filter(|corner| !is_listed.contains(3 * own + corner)) {
                let [a, b, c] = [0, 1, 2].map(|step| triangles[own][(corner + step) % 3]);
                let reverse = sides.find(b, a).filter(|side| regions[side / 3] == regions[own]);
                let reverse = reverse.ok_or(UnlistedEdge([a, b]))?;
                let other = reverse / 3;
                let [p, q, r, s] = case.at([a, b, c, triangles[other][(reverse + 2) % 3]]);
                let is_legal = a > b || Filtered::in_circle(p, q, r, s) != Side::Inside;
                ensure(is_legal, InteriorViolation::NotDelaunay([a, b]))?;
                if patches[other] == UNSEEN {
                    patches[other] = patches[own];
                    pending.push(other);
                }
            }
        }
    }
    Ok(Groups::new(count as usize, patches.iter().map(|&patch| patch as usize).zip(0..)))
}

/// Requires that no point lies inside the circle on a listed edge. A constrained Delaunay mesh is then
/// Delaunay.
pub(super) fn require_empty_circles(case: &Case) -> Verdict {
    let points = case.mesh.points;
    let mut order = Vec::from_iter(0..points.len());
    sort_by_place(&mut order, &|point| points[point]);
    let tree = BoxTree::new(order.iter().map(|&point| Bounds::at(points[point])).collect());
    case.mesh.edges.iter().try_for_each(|&edge| {
        let [from, to] = case.at(edge);
        // The circle leaves the box of its diameter by less than half of that box's longer side.
        let own = Bounds::at(from.coordinates()).union(Bounds::at(to.coordinates()));
        let margin = (own.high[0] - own.low[0]).max(own.high[1] - own.low[1]) * 0.75;
        let around = widened(own, margin);
        let mut is_inside =
            |at: usize| Filtered::sign::<Dot, 3>([&case.points[order[at]], from, to]).is_lt();
        ensure(tree.find(&|all| all.meets(around), &mut is_inside).is_none(), Encroached(edge))
    })
}

/// Requires each point of the boundary to be a vertex, or to lie on two segments.
pub(super) fn require_whole_boundary(case: &Case) -> Verdict {
    let (domain, mesh, reach) = (case.domain, case.mesh, 4.0 * case.ulp);
    let ends = |segment: usize| domain.segments[segment].map(|end| domain.vertices[end as usize]);
    let mut order = Vec::from_iter(0..domain.segments.len());
    sort_by_place(&mut order, &|segment| ends(segment)[0]);
    let boxes = order.iter().map(|&at| Bounds::at(ends(at)[0]).union(Bounds::at(ends(at)[1])));
    let tree = BoxTree::new(boxes.collect());
    let mut edges = mesh.edges[..mesh.boundary].iter().zip(mesh.edge_segments);
    edges.try_for_each(|(&[point, _], &own)| {
        let around = widened(Bounds::at(mesh.points[point as usize]), reach);
        let mut is_other = |at: usize| {
            order[at] as u32 != own && case.is_on(order[at] as u32, case.at([point])[0])
        };
        let is_vertex = (point as usize) < mesh.sources.len();
        ensure(
            is_vertex || tree.find(&|all| all.meets(around), &mut is_other).is_some(),
            StrayPoint(point),
        )
    })
}

fn widened(Bounds { low, high }: Bounds<2>, margin: f64) -> Bounds<2> {
    Bounds { low: low.map(|at| at - margin), high: high.map(|at| at + margin) }
}
