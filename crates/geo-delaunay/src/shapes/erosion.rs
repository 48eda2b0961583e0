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

/// The order in which the greatest dart gives way first.
type Urgency<'a> = &'a dyn Fn(Dart, Dart) -> Ordering;

/// For each triangle, whether it stays.
pub(super) fn erode(
    map: &Triangulation,
    holes: bool,
    is_long: &dyn Fn(Dart) -> bool,
    urgency: Urgency,
) -> Vec<bool> {
    let mut erosion = Erosion {
        map,
        is_long,
        urgency,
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
    is_long: &'a dyn Fn(Dart) -> bool,
    urgency: Urgency<'a>,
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
        if !self.on_boundary[self.apex(dart)] && (self.is_long)(dart) {
            self.exposed.push(Exposed { dart, urgency: self.urgency });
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
        while let Some(Exposed { dart, .. }) = self.exposed.pop() {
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
        let map = self.map;
        let is_seed = |&dart: &Dart| self.is_buried(dart) && (self.is_long)(dart);
        let mut seeds = Vec::from_iter(map.darts().filter(is_seed));
        sort::tolerant_by(&mut seeds, |&first, &second| (self.urgency)(second, first));
        for seed in seeds {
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
    dart: Dart,
    urgency: Urgency<'a>,
}

impl Ord for Exposed<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.urgency)(self.dart, other.dart)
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
