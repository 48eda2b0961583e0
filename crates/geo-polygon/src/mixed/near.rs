//! The part of a window or a blade that matters to a row.
//!
//! Each path and ring has a tree of boxes over its runs of edges. A blade drops the runs that are far
//! from the row. A window has a chord stand for each: the run and the chord enclose only points of the
//! run's box, so no winding number changes outside it.

use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{Kernel, Orientation, Role, Row};

use super::boxes::{Forest, Probe, Tree, bounds_of};

/// The edges in a leaf.
const LEAF: usize = 4;

/// Rings are a pile if the box of each meets more than this many on average.
const CROWD: usize = 24;

/// The parts of a geometry, ready to be searched.
pub(super) struct Index<'a, K: Kernel> {
    chains: Vec<Chain<'a, K::Point>>,
    forest: Forest,
    /// Over the chains, and the chain of each leaf.
    top: (Tree, Vec<usize>),
}

struct Chain<'a, P> {
    points: &'a [P],
    is_ring: bool,
    /// The member of the geometry that it belongs to.
    member: usize,
    tree: Tree,
}

/// Hears of a chain, and of the probes that come near it.
type Visit<'a, P> = &'a mut dyn FnMut(&Chain<P>, &[Probe]);

impl<P> Chain<'_, P> {
    /// The positions of the points that start the edges of a leaf.
    fn starts(&self, leaf: usize) -> Range<usize> {
        LEAF * leaf..self.points.len().min(LEAF * (leaf + 1))
    }
}

/// The point at which the edges of a leaf end.
fn end_of<P>(points: &[P], is_ring: bool, leaf: usize) -> &P {
    points.get(LEAF * (leaf + 1)).unwrap_or(&points[if is_ring { 0 } else { points.len() - 1 }])
}

/// A polygon that holds the same points of some probes as one of a window does.
pub(super) struct Abridged<P> {
    member: usize,
    pub(super) rings: Vec<Vec<P>>,
    /// Whether its rings are known to miss the probes.
    pub(super) is_clear: bool,
}

impl<'a, K: Kernel> Index<'a, K> {
    /// The index of the parts whose role is `wanted`.
    pub(super) fn new(geometry: Row<'a, K::Point>, wanted: fn(Role) -> bool) -> Self {
        let leaves = geometry.parts().map(|(_, points)| points.len().div_ceil(LEAF) + 1).sum();
        let (mut chains, mut forest) = (Vec::new(), Forest::with_capacity(leaves));
        for (member, parts) in geometry.members().enumerate() {
            for (role, points) in parts.parts().filter(|part| wanted(part.0)) {
                let is_ring = role.is_ring();
                let bounds = |leaf: usize| {
                    let starts = &points[LEAF * leaf..points.len().min(LEAF * (leaf + 1))];
                    let end = core::slice::from_ref(end_of(points, is_ring, leaf));
                    bounds_of::<K>(starts).union(bounds_of::<K>(end))
                };
                let tree = forest.grow(points.len().div_ceil(LEAF), &bounds);
                chains.push(Chain { points, is_ring, member, tree });
            }
        }
        let boxes = Vec::from_iter(chains.iter().map(|chain| forest.bounds(&chain.tree)));
        let top = forest.grow_by_place(&boxes);
        Self { chains, forest, top }
    }

    /// Visits the chains that some probes come near, with those.
    fn search(&self, probes: &[Probe], visit: Visit<K::Point>) {
        self.forest.search(&self.top.0, probes, &mut |leaf, near| {
            if !near.is_empty() {
                visit(&self.chains[self.top.1[leaf]], near);
            }
        });
    }

    /// Whether a sample of the rings lie so deep that each row would pay for many of their crossings.
    pub(super) fn is_pile(&self) -> bool {
        let sample = self.chains.iter().step_by(self.chains.len() / 64 + 1);
        let crowd = |chain: &Chain<K::Point>| {
            let mut count = 0;
            self.search(&[Probe::of_box(self.forest.bounds(&chain.tree))], &mut |_, _| count += 1);
            // One shell around many holes is no pile.
            count.min(4 * CROWD)
        };
        sample.clone().map(crowd).sum::<usize>() > CROWD * sample.len()
    }

    /// The polygons that may hold a point of some probes, in their order.
    pub(super) fn polygons(&self, probes: &[Probe]) -> Vec<Abridged<K::Point>> {
        let mut polygons = Vec::new();
        self.search(probes, &mut |chain, probes| {
            let (mut ring, mut is_clear) = (Vec::with_capacity(16), true);
            self.forest.search(&chain.tree, probes, &mut |leaf, near| match near {
                [] => ring.push(chain.points[LEAF * leaf].clone()),
                _ => {
                    ring.extend_from_slice(&chain.points[chain.starts(leaf)]);
                    is_clear = false;
                }
            });
            if ring.len() > 2 {
                polygons.push(Abridged { member: chain.member, rings: [ring].into(), is_clear });
            }
        });
        polygons.sort_by_key(|polygon| polygon.member);
        polygons.dedup_by(|next, polygon| {
            if next.member == polygon.member {
                polygon.rings.append(&mut next.rings);
                polygon.is_clear &= next.is_clear;
            }
            next.member == polygon.member
        });
        polygons
    }

    /// Paths along the parts, which have all that those have of some probes.
    pub(super) fn paths(&self, probes: &[Probe]) -> Vec<Vec<K::Point>> {
        let mut paths: Vec<Vec<_>> = Vec::new();
        self.search(probes, &mut |chain, probes| {
            let mut path = Vec::new();
            self.forest.search(&chain.tree, probes, &mut |leaf, near| {
                if !near.is_empty() {
                    path.pop();
                    path.extend_from_slice(&chain.points[chain.starts(leaf)]);
                    path.push(end_of(chain.points, chain.is_ring, leaf).clone());
                } else if !path.is_empty() {
                    paths.push(core::mem::take(&mut path));
                }
            });
            paths.extend((!path.is_empty()).then_some(path));
        });
        paths
    }
}

impl<P> Abridged<P> {
    /// Whether its rings enclose a point an odd number of times, or `None` if one may pass through it.
    pub(super) fn encloses<K: Kernel<Point = P>>(&self, point: &P) -> Option<bool> {
        let mut is_odd = false;
        for ring in &self.rings {
            let mut from = &ring[ring.len() - 1];
            let mut start = K::compare_xy(from, point);
            for to in ring {
                let end = K::compare_xy(to, point);
                if start != end || end.is_eq() {
                    let side = K::orientation(from, to, point);
                    if side == Orientation::Collinear {
                        return None;
                    }
                    is_odd ^= (side == Orientation::Clockwise) == end.is_gt();
                }
                (from, start) = (to, end);
            }
        }
        Some(is_odd)
    }
}

/// A probe for each segment of a path, or one for its only point.
pub(super) fn probes_along<K: Kernel>(path: &[K::Point]) -> Vec<Probe> {
    let segments = path.windows(2.min(path.len()));
    segments.map(|ends| Probe::around(ends.iter().map(K::nearest), 0)).collect()
}

/// A probe around each polygon.
pub(super) fn probes_around<K: Kernel>(row: Row<K::Point>) -> Vec<Probe> {
    super::polygons(row)
        .map(|polygon| Probe::around(polygon.vertices().iter().map(K::nearest), 0))
        .collect()
}
