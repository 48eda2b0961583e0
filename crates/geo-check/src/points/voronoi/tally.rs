//! The cells one by one, and the edges that they leave to be cancelled.
//!
//! Most cells are *plain*: their vertices are the nearest doubles of the centres around their site,
//! in order. Those are in place, and the edges between two of them cancel, without a further test.

use alloc::vec::Vec;

use geo_kernel::{Coordinates, Point};
use geo_map::{Dart, PlaneMap, Triangulation};
use ordered_float::OrderedFloat;

use super::tiling::{Edge, is_convex, outline, require_simple};
use crate::ProximityViolation::{self, BrokenCell, NoCell, Trespass};
use crate::bits::Bits;
use crate::{Violation, ensure};

/// A site, and a dart that leaves it unless it is alone.
type Owner = (u32, Option<Dart>);

/// What the cells are held against: a Delaunay triangulation that has been checked.
pub(super) struct Dual<'a> {
    pub(super) mesh: &'a Triangulation,
    /// By triangle, in nearest doubles.
    pub(super) centers: Vec<[f64; 2]>,
    pub(super) leaving: Vec<Option<Dart>>,
    /// Whether a vertex of the cell of the first site lies too far on the side of the second.
    pub(super) trespasses: &'a (dyn Fn(Point, [usize; 2]) -> bool + Sync),
}

impl Dual<'_> {
    /// The owner of each ring, if those of a site come together and it may have a cell.
    pub(super) fn owners(&self, sites: Vec<usize>) -> Result<Vec<Owner>, ProximityViolation> {
        let (mut seen, alone) = (Bits::new(self.leaving.len()), self.mesh.vertices().next());
        let mut owners = Vec::with_capacity(sites.len());
        for (at, &site) in sites.iter().enumerate() {
            let first = *self.leaving.get(site).ok_or(Violation::OutOfRange(site))?;
            let is_together = seen.insert(site) || sites[at - 1] == site;
            ensure(is_together && (first.is_some() || alone == Some(site)), NoCell(site))?;
            owners.push((site as u32, first));
        }
        Ok(owners)
    }

    /// The edges of all the cells that no reverse cancels.
    pub(super) fn outline(&self, tallies: Vec<Tally>) -> Vec<Edge> {
        let (mesh, mut plain, mut edges) = (self.mesh, Bits::new(self.leaving.len()), Vec::new());
        for tally in tallies {
            plain = plain.union(&tally.plain);
            edges.extend(tally.edges);
        }
        let others = (0..mesh.vertex_bound()).filter(|&site| !plain.contains(site));
        for dart in others.filter_map(|site| self.leaving[site]).flat_map(|dart| mesh.star(dart)) {
            if plain.contains(mesh.target(dart)) {
                let center = |dart| Point::new(self.centers[mesh.triangle_of(dart)?]);
                edges.extend(center(dart).zip(center(mesh.reverse(dart))).map(Edge::from));
            }
        }
        outline(edges)
    }
}

/// The cells that one thread has seen.
pub(super) struct Tally<'a> {
    dual: &'a Dual<'a>,
    plain: Bits,
    /// Those of the cells that are not plain.
    edges: Vec<Edge>,
}

impl<'a> Tally<'a> {
    pub(super) fn new(dual: &'a Dual) -> Self {
        Self { dual, plain: Bits::new(dual.leaving.len()), edges: Vec::new() }
    }

    /// Takes in the rings of a site, which end at these positions among the corners.
    pub(super) fn add(
        &mut self,
        (site, first): Owner,
        corners: &[Point],
        ends: &[usize],
    ) -> Result<(), ProximityViolation> {
        let (site, is_one_ring) = (site as usize, ends.len() == 1);
        let is_plain = is_one_ring && first.is_some_and(|first| self.is_plain(first, corners));
        let is_convex = is_one_ring && is_convex(corners);
        if is_plain {
            self.plain.insert(site);
            if is_convex {
                return Ok(());
            }
        }

        let start = self.edges.len();
        for (&from, &to) in [0].iter().chain(ends).zip(ends) {
            let ring = &corners[from..to];
            self.edges.extend((0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()]]));
        }
        if !is_convex {
            require_simple(&self.edges[start..]).map_err(|near| BrokenCell { site, near })?;
        }
        if is_plain {
            self.edges.truncate(start);
            return Ok(());
        }
        first.map_or(Ok(()), |first| self.require_in_place(first, corners))
    }

    /// Whether a ring is once through the centres around the origin of a dart, but for repeats.
    #[inline]
    fn is_plain(&self, first: Dart, ring: &[Point]) -> bool {
        let Dual { mesh, centers, .. } = self.dual;
        let center = |dart| mesh.triangle_of(dart).map(|triangle| centers[triangle]);
        let Some(mut here) = center(first) else { return false };
        let Some(mut at) = ring.iter().position(|corner| corner.coordinates() == here) else {
            return false;
        };
        let (mut dart, mut steps) = (first, 0);
        loop {
            dart = mesh.counter_clockwise(dart);
            let Some(next) = center(dart) else { return false };
            if next != here {
                (at, steps) = (if at + 1 == ring.len() { 0 } else { at + 1 }, steps + 1);
                here = ring[at].coordinates();
            }
            if next != here || dart == first {
                return next == here && steps == ring.len();
            }
        }
    }

    /// Requires each corner to be a centre around the origin of a dart, or to keep to its side.
    fn require_in_place(&self, first: Dart, corners: &[Point]) -> Result<(), ProximityViolation> {
        let Dual { mesh, centers, trespasses, .. } = self.dual;
        let key = |point: [f64; 2]| point.map(OrderedFloat);
        let triangles = mesh.star(first).filter_map(|dart| mesh.triangle_of(dart));
        let mut around: Vec<_> = triangles.map(|triangle| key(centers[triangle])).collect();
        around.sort_unstable();
        let is_center = |corner: &Point| around.binary_search(&key(corner.coordinates())).is_ok();
        corners.iter().filter(|corner| !is_center(corner)).try_for_each(|&corner| {
            let mut pairs = mesh.star(first).map(|dart| mesh.ends(dart));
            pairs.try_for_each(|pair| ensure(!trespasses(corner, pair), Trespass(pair)))
        })
    }
}
