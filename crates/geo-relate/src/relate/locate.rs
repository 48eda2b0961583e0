//! Where a point lies, by the crossings of a ray to its right.
//!
//! A run whose box does not hold the point crosses the ray as its chord does, so only the boxes that
//! hold the point are opened. A vertex on the ray counts as below it.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::ControlFlow::{self, Break, Continue};

use geo_kernel::{Error, Kernel, Side, batch};

use super::network;
use crate::tree::{Bounds, Edge, Node, Shape, set_of};

/// What the chains around a point say of it.
#[derive(Default)]
struct Tally {
    /// The polygon of each ring that encloses it. The first is apart, as most points have no second.
    first_odd: Option<u32>,
    more_odd: Vec<u32>,
    /// How many rings pass through it, and an edge of the last that does.
    rings: usize,
    edge: Option<Edge>,
    is_on_path: bool,
    path_ends: usize,
}

impl Tally {
    #[inline]
    fn add_odd(&mut self, polygon: u32) {
        match self.first_odd {
            None => self.first_odd = Some(polygon),
            Some(first) if first == polygon => self.first_odd = None,
            Some(_) => self.more_odd.push(polygon),
        }
    }

    /// Whether an odd number of rings enclose the point, of some polygon but this one.
    #[inline]
    fn encloses(mut self, except: Option<u32>) -> bool {
        if self.more_odd.is_empty() {
            return self.first_odd.is_some() && self.first_odd != except;
        }
        self.more_odd.extend(self.first_odd);
        self.more_odd.sort_unstable();
        let mut polygons = self.more_odd.chunk_by(|a, b| a == b);
        polygons.any(|rings| rings.len() % 2 == 1 && Some(rings[0]) != except)
    }
}

impl<K: Kernel> Shape<'_, K> {
    /// Whether a point is in the interior, on the boundary or in the exterior.
    #[inline]
    pub(crate) fn locate(self, point: &K::Point, limit: usize) -> Result<Side, Error> {
        match self.encloses(point) {
            Some(is_inside) => Ok(if is_inside { Side::Inside } else { Side::Outside }),
            None => self.locate_on_chain(point, limit),
        }
    }

    #[inline(never)]
    fn locate_on_chain(self, point: &K::Point, limit: usize) -> Result<Side, Error> {
        let tally = self.tally(point);
        let Tally { rings, edge, path_ends, .. } = tally;
        let is_enclosed = tally.encloses(edge.and_then(|edge| edge.polygon));
        let is_solid = |edge| self.is_solid(edge, Bounds::at(K::nearest(point)));
        Ok(match edge {
            None if is_enclosed => Side::Inside,
            None if path_ends % 2 == 1 => Side::On,
            None => Side::Inside,
            Some(edge) if rings == 1 && !is_enclosed && is_solid(edge) => Side::On,
            Some(_) => network::locate(self, point, limit)?,
        })
    }

    /// Whether a point is inside the area, unless it is on a chain.
    #[inline]
    pub(super) fn encloses(self, point: &K::Point) -> Option<bool> {
        let root = &self.root.node;
        if root.polygon().is_some() {
            let place = Bounds::at(K::nearest(point));
            return if root.bounds.meets(place) {
                self.cast(root, point, place).continue_value()
            } else {
                Some(false)
            };
        }
        let tally = self.tally(point);
        (tally.rings == 0 && !tally.is_on_path).then(|| tally.encloses(None))
    }

    fn tally(self, point: &K::Point) -> Tally {
        let (mut tally, place) = (Tally::default(), Bounds::at(K::nearest(point)));
        self.any_chain(place, &mut |chain| {
            match (self.cast(chain, point, place), chain.polygon()) {
                (Continue(true), Some(polygon)) => tally.add_odd(polygon),
                (Continue(_), _) => {}
                (Break(edge), Some(_)) => (tally.rings, tally.edge) = (tally.rings + 1, Some(edge)),
                (Break(_), None) => {
                    let is_here = |&&end: &&u32| K::compare_xy(self.vertex(end), point).is_eq();
                    tally.path_ends += chain.ends.iter().filter(is_here).count();
                    tally.is_on_path = true;
                }
            }
            false
        });
        tally
    }

    /// Whether a run crosses the ray an odd number of times, or else an edge through the point.
    #[inline]
    fn cast(self, run: &Node, point: &K::Point, place: Bounds) -> ControlFlow<Edge, bool> {
        if run.is_leaf() {
            self.cast_leaf(run, point)
        } else {
            self.cast_children(run, point, place)
        }
    }

    fn cast_children(self, run: &Node, point: &K::Point, place: Bounds) -> ControlFlow<Edge, bool> {
        let (mut is_odd, [x, y]) = (false, place.low);
        let meets_ray = |Bounds { low, high }| (low[1] <= y) & (y <= high[1]) & (x <= high[0]);
        for child in run.children_where(self.nodes, meets_ray) {
            let is_above = |end| K::compare_y(self.vertex(end), point).is_gt();
            is_odd ^= match x < child.bounds.low[0] {
                true => is_above(child.ends[0]) != is_above(child.ends[1]),
                false => self.cast(child, point, place)?,
            };
        }
        Continue(is_odd)
    }

    #[inline]
    fn cast_leaf(self, leaf: &Node, point: &K::Point) -> ControlFlow<Edge, bool> {
        let heights = || self.run(leaf).iter().map(|vertex| K::compare_y(vertex, point));
        let above = set_of(heights().map(Ordering::is_gt));
        let below = set_of(heights().map(Ordering::is_lt));
        // The edges with both ends above the ray, or both below.
        let clear = above & above >> 1 | below & below >> 1;
        let mut is_odd = false;
        for edge in leaf.edges_in(batch::first_rows(leaf.edge_count()) & !clear) {
            let (a, b) = (self.vertex(edge.ends[0]), self.vertex(edge.ends[1]));
            let (from, to) = (K::compare_y(a, point), K::compare_y(b, point));
            if from != to {
                let side = K::orientation(a, b, point).sign();
                if side.is_eq() {
                    return Break(edge);
                }
                is_odd ^= (from.is_gt() != to.is_gt()) & (side.is_gt() == to.is_gt());
            } else if to.is_eq() {
                let (start, end) = (K::compare_x(a, point), K::compare_x(b, point));
                if (start != end || end.is_eq()) && !self.is_void(edge) {
                    return Break(edge);
                }
            }
        }
        Continue(is_odd)
    }
}
