//! The triangles that a path may use, and their shape at a vertex.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{FillRule, Kernel};
use geo_map::Dart;
use geo_map::mesh::{GHOST, Triangles, triangle_of};

use crate::editable::queries::{is_solid, triangles_at};
use crate::point_set::level::Level;
use crate::point_set::walk::Spot;

/// The two ends go by these numbers among the vertices, even where they lie on one.
pub(super) const START: u32 = GHOST - 2;
pub(super) const GOAL: u32 = GHOST - 1;

pub(super) struct Floor<'a, K: Kernel> {
    pub(super) level: &'a Level<K>,
    pub(super) windings: &'a [i32],
    pub(super) rule: FillRule,
    pub(super) ends: [&'a K::Point; 2],
}

/// How a shortest path may pass a vertex.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Corner {
    /// Straight through: there is floor all around.
    Inner,
    /// Not at all: the floor is less than a half-plane.
    Nook,
    /// Around one obstacle. The floor reaches counter-clockwise from the first dart to the second.
    Convex([Dart; 2]),
    /// In any way: several obstacles touch there.
    Open,
}

/// The way that a path bends around a corner.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Bend {
    Left,
    Right,
}

impl<'a, K: Kernel> Floor<'a, K> {
    #[inline]
    pub(super) fn holds(&self, triangle: usize) -> bool {
        is_solid(&self.level.mesh, triangle) && self.rule.fills(self.windings[triangle])
    }

    /// Those of its triangles that hold a point at this spot, in order.
    pub(super) fn triangles_at(&self, spot: Spot) -> Vec<usize> {
        let mut numbers = triangles_at(self.level, spot);
        numbers.retain(|&number| self.holds(number));
        numbers.sort_unstable();
        numbers
    }

    #[inline]
    pub(super) fn point(&self, vertex: u32) -> &'a K::Point {
        match vertex {
            START => self.ends[0],
            GOAL => self.ends[1],
            _ => self.level.point(vertex),
        }
    }

    #[inline]
    pub(super) fn nearest(&self, vertex: u32) -> [f64; 2] {
        K::nearest(self.point(vertex))
    }

    /// `Greater` if a vertex lies left of a line.
    #[inline]
    pub(super) fn side(&self, [from, to]: [u32; 2], vertex: u32) -> Ordering {
        if vertex == from || vertex == to {
            return Ordering::Equal;
        }
        K::orientation(self.point(from), self.point(to), self.point(vertex)).sign()
    }

    /// The shape at a vertex that touches the floor.
    pub(super) fn corner(&self, vertex: u32) -> Corner {
        let (mesh, mut walls) = (&self.level.mesh, [None; 2]);
        for dart in self.level.star(vertex) {
            let [left, right] =
                [dart, mesh.reverse(dart)].map(|side| self.holds(triangle_of(side)));
            if left != right && walls[usize::from(right)].replace(dart).is_some() {
                return Corner::Open;
            }
        }
        let [Some(first), Some(last)] = walls else { return Corner::Inner };
        match self.side([mesh.target(first), vertex], mesh.target(last)) {
            Ordering::Less => Corner::Nook,
            _ => Corner::Convex([first, last]),
        }
    }

    /// How a path that comes straight from a vertex can bend around a corner, if it is tangent there.
    pub(super) fn bend(&self, from: u32, vertex: u32, corner: Corner) -> Option<Bend> {
        let walls = match corner {
            Corner::Inner | Corner::Nook => return None,
            // One way stands for both.
            Corner::Open => return Some(Bend::Left),
            Corner::Convex(walls) => walls.map(|wall| self.level.mesh.target(wall)),
        };
        match walls.map(|end| self.side([from, vertex], end) as i8) {
            // It runs along a straight wall.
            [0, 0] => {
                let order = |other| K::compare_xy(self.point(other), self.point(vertex));
                Some(if order(from) == order(walls[0]) { Bend::Left } else { Bend::Right })
            }
            [0 | 1, 0 | 1] => Some(Bend::Left),
            [-1 | 0, -1 | 0] => Some(Bend::Right),
            _ => None,
        }
    }
}
