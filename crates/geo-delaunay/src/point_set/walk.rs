//! Walks within one level.

use core::cmp::Ordering;
use core::hint::black_box;

use geo_kernel::Kernel;
use geo_kernel::Orientation::{Clockwise, Collinear, CounterClockwise};
use geo_map::Dart;
use geo_map::mesh::{GHOST, Triangles, next, previous, sides};

use super::level::{Level, NONE};

/// Where a point lies in a level.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Spot {
    /// The level has no point.
    Empty,
    Vertex(u32),
    Edge(Dart),
    Face(Dart),
    /// Strictly left of this dart, whose triangle is a ghost.
    Outside(Dart),
    /// On the line of all the points, past this one.
    Beyond(u32),
}

/// After this many steps a walk picks at random between two ways on.
const PATIENCE: usize = 64;

impl<K: Kernel> Level<K> {
    /// Where a point lies, by a walk from a vertex.
    #[inline]
    pub(crate) fn locate(&self, start: u32, query: &K::Point) -> Spot {
        if self.vertex(start).dart == NONE {
            return self.locate_on_line(start, query);
        }
        let first = self.mesh.solid(self.vertex(start).dart);
        self.walk(first, query, 2 * self.len()).unwrap_or_else(|| self.scan(first, query))
    }

    /// The visibility walk from a dart between two points, unless it takes too many steps.
    ///
    /// In a Delaunay triangulation it enters no triangle twice. Among constraints it may go in a
    /// circle, which random choices break.
    #[inline]
    pub(super) fn walk(&self, mut dart: Dart, query: &K::Point, steps: usize) -> Option<Spot> {
        let mesh = &self.mesh;
        let (mut a, mut b) = (self.point(mesh.origin(dart)), self.point(mesh.target(dart)));
        let side = K::orientation(a, b, query);
        if side == Clockwise || side == Collinear && mesh.apex(dart) == GHOST {
            (dart, a, b) = (mesh.reverse(dart), b, a);
        }
        let mut on_entry = side == Collinear;
        for step in 0..steps {
            if mesh.apex(dart) == GHOST {
                return Some(match on_entry {
                    true => self.locate_on_line(mesh.origin(dart), query),
                    false => Spot::Outside(dart),
                });
            }
            // Both ways on are fetched while the apex is, and not after it has chosen one.
            for entry in [mesh.reverse(next(dart)), mesh.reverse(previous(dart))] {
                black_box(mesh.origin(entry) ^ mesh.reverse(entry).0);
            }
            let c = self.point(mesh.apex(dart));
            let right = K::orientation(b, c, query);
            let prefers_left =
                || step >= PATIENCE && coin(step) && K::orientation(c, a, query) == Clockwise;
            if right == Clockwise && !prefers_left() {
                (dart, a, on_entry) = (mesh.reverse(next(dart)), c, false);
                continue;
            }
            return Some(match (on_entry, right, K::orientation(c, a, query)) {
                (_, _, Clockwise) => {
                    (dart, b, on_entry) = (mesh.reverse(previous(dart)), c, false);
                    continue;
                }
                (false, CounterClockwise, CounterClockwise) => Spot::Face(dart),
                (false, Collinear, Collinear) => Spot::Vertex(mesh.apex(dart)),
                (false, Collinear, _) => Spot::Edge(next(dart)),
                (false, _, _) => Spot::Edge(previous(dart)),
                (true, Collinear, _) => Spot::Vertex(mesh.target(dart)),
                (true, _, Collinear) => Spot::Vertex(mesh.origin(dart)),
                (true, _, _) => Spot::Edge(dart),
            });
        }
        None
    }

    /// Tries every triangle. Under rounded predicates none may fit, and that of `any` must do.
    #[cold]
    fn scan(&self, any: Dart, query: &K::Point) -> Spot {
        let mesh = &self.mesh;
        let side = |dart| {
            K::orientation(self.point(mesh.origin(dart)), self.point(mesh.target(dart)), query)
        };
        let holds = |&dart: &Dart| match mesh.corners(dart) {
            [GHOST, ..] | [_, GHOST, _] => false,
            [.., GHOST] => side(dart) == CounterClockwise,
            _ => sides(dart).into_iter().all(|dart| side(dart) != Clockwise),
        };
        let found = mesh.darts().find(holds).and_then(|dart| self.walk(dart, query, 1));
        found.unwrap_or(if mesh.apex(any) == GHOST { Spot::Outside(any) } else { Spot::Face(any) })
    }

    /// Locates a point that is collinear with all those of the level.
    #[cold]
    fn locate_on_line(&self, start: u32, query: &K::Point) -> Spot {
        let vertex = self.nearest(start, query);
        let towards = |point| K::compare_xy(self.point(vertex), point);
        if towards(query).is_eq() {
            return Spot::Vertex(vertex);
        }
        let mut darts = self.star(vertex).filter(|&dart| self.mesh.target(dart) != GHOST);
        let edge =
            darts.find(|&dart| towards(self.point(self.mesh.target(dart))) == towards(query));
        edge.map_or(Spot::Beyond(vertex), Spot::Edge)
    }

    /// The least vertex [by distance](closer). Any other has a lesser neighbour.
    #[inline]
    pub(super) fn nearest(&self, mut best: u32, query: &K::Point) -> u32 {
        for _ in 0..self.len() {
            let from = best;
            for other in self.neighbors(from) {
                if closer::<K>(query, self.point(other), self.point(best)).is_lt() {
                    best = other;
                }
            }
            if best == from {
                break;
            }
        }
        best
    }

    /// A vertex near a point that lies at this spot, which is not `Empty`. It only guides walks.
    #[inline]
    pub(super) fn near(&self, spot: Spot, query: &K::Point) -> u32 {
        let dart = match spot {
            Spot::Empty => return GHOST,
            Spot::Vertex(vertex) | Spot::Beyond(vertex) => return vertex,
            Spot::Face(dart) | Spot::Edge(dart) if self.mesh.apex(dart) != GHOST => dart,
            Spot::Face(dart) | Spot::Edge(dart) | Spot::Outside(dart) => {
                return self.nearest(self.mesh.origin(dart), query);
            }
        };
        let [x, y] = K::nearest(query);
        let distance = |vertex: u32| {
            let [other_x, other_y] = K::nearest(self.point(vertex));
            ((other_x - x) * (other_x - x) + (other_y - y) * (other_y - y), vertex)
        };
        let least = |a: (f64, u32), b: (f64, u32)| if a.0 <= b.0 { a } else { b };
        let [a, b, c] = self.mesh.corners(dart);
        least(least(distance(a), distance(b)), distance(c)).1
    }
}

/// A bit that looks random from one step to the next.
fn coin(step: usize) -> bool {
    (step as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15).count_ones().is_multiple_of(2)
}

/// The order of two points by their distance from a third, and then lexicographically.
#[inline(always)]
pub(super) fn closer<K: Kernel>(query: &K::Point, a: &K::Point, b: &K::Point) -> Ordering {
    K::compare_distances(query, a, query, b).then_with(|| K::compare_xy(a, b))
}
