//! The erosion of Duckham, Kulik, Worboys and Galton, with holes. It looks at no coordinate.
//!
//! A triangle goes only if that brings new vertices to the boundary. So the rings stay simple and
//! apart, the rest stays connected, and no vertex loses its last triangle. A vertex never leaves the
//! boundary, so an edge that cannot give way now never will.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_map::{Dart, PlaneMap, Triangulation};
use geo_support::sort;

/// What the erosion asks about the darts of triangles.
pub(super) trait Gauge {
    fn is_long(&self, dart: Dart) -> bool;

    fn measure(&self, dart: Dart) -> Measured;

    /// The order in which the greatest gives way first.
    fn compare(&self, first: &Measured, second: &Measured) -> Ordering;
}

/// A dart, with the nearest doubles of its length and of the height of its triangle.
#[derive(Clone, Copy)]
pub(super) struct Measured {
    pub(super) dart: Dart,
    pub(super) length: f64,
    pub(super) height: f64,
}

/// For each triangle, whether it stays.
pub(super) fn erode(map: &Triangulation, gauge: &dyn Gauge, holes: bool) -> Vec<bool> {
    let mut erosion = Erosion {
        map,
        gauge,
        kept: vec![true; map.indices().len()],
        on_boundary: vec![false; map.vertex_bound()],
        exposed: BinaryHeap::new(),
    };
    map.outer_darts().for_each(|outer| erosion.on_boundary[map.origin(outer)] = true);
    map.outer_darts().for_each(|outer| erosion.expose(map.reverse(outer)));
    erosion.spread();
    if holes {
        erosion.open_holes();
    }
    erosion.kept
}

struct Erosion<'a> {
    map: &'a Triangulation,
    gauge: &'a dyn Gauge,
    /// By triangle.
    kept: Vec<bool>,
    /// By vertex.
    on_boundary: Vec<bool>,
    /// Long darts of the boundary, with their triangle on the left.
    exposed: BinaryHeap<Exposed<'a>>,
}

impl Erosion<'_> {
    fn apex(&self, dart: Dart) -> usize {
        self.map.origin(self.map.previous(dart))
    }

    fn expose(&mut self, dart: Dart) {
        if !self.on_boundary[self.apex(dart)] && self.gauge.is_long(dart) {
            self.exposed.push(Exposed { edge: self.gauge.measure(dart), gauge: self.gauge });
        }
    }

    /// Takes away the triangle of a dart, and exposes its other two sides.
    fn remove(&mut self, dart: Dart) {
        let (map, apex) = (self.map, self.apex(dart));
        if let Some(triangle) = map.triangle_of(dart) {
            (self.kept[triangle], self.on_boundary[apex]) = (false, true);
            self.expose(map.reverse(map.next(dart)));
            self.expose(map.reverse(map.previous(dart)));
        }
    }

    fn spread(&mut self) {
        while let Some(dart) = self.exposed.pop().map(|exposed| exposed.edge.dart) {
            if !self.on_boundary[self.apex(dart)] {
                self.remove(dart);
            }
        }
    }

    /// Whether a dart has a triangle with no corner on the boundary.
    fn is_buried(&self, dart: Dart) -> bool {
        let [from, to] = self.map.ends(dart);
        [from, to, self.apex(dart)].into_iter().all(|corner| !self.on_boundary[corner])
    }

    fn open_holes(&mut self) {
        let (map, gauge) = (self.map, self.gauge);
        let is_seed = |&dart: &Dart| self.is_buried(dart) && gauge.is_long(dart);
        let mut seeds = Vec::from_iter(map.darts().filter(is_seed).map(|dart| gauge.measure(dart)));
        sort::tolerant_by(&mut seeds, |first, second| gauge.compare(second, first));
        for Measured { dart: seed, .. } in seeds {
            if self.is_buried(seed) {
                map.ends(seed).into_iter().for_each(|end| self.on_boundary[end] = true);
                self.remove(seed);
                self.expose(map.reverse(seed));
                self.spread();
            }
        }
    }
}

struct Exposed<'a> {
    edge: Measured,
    gauge: &'a dyn Gauge,
}

impl Ord for Exposed<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.gauge.compare(&self.edge, &other.edge)
    }
}

impl PartialOrd for Exposed<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Exposed<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Exposed<'_> {}
