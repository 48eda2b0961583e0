//! Lee's rotational sweep. A ray turns about one point, from straight down to straight up, and keeps
//! the walls that it crosses in order of distance. Only the nearest can hide a point, and its side
//! tells whether the ray starts within an obstacle.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{Kernel, Orientation};
use geo_support::sort;
use geo_support::status::{RIM, Slot, Status};

/// Distinct points in lexicographic order, and the walls between them.
pub(super) struct Scene<'a, K: Kernel> {
    points: &'a [K::Point],
    /// An obstacle lies on the left of each. No point lies inside one.
    walls: &'a [[u32; 2]],
    /// The walls that end at each point.
    incident: Vec<Vec<u32>>,
    is_blocked_afar: bool,
}

impl<'a, K: Kernel> Scene<'a, K> {
    pub(super) fn new(
        points: &'a [K::Point],
        walls: &'a [[u32; 2]],
        is_blocked_afar: bool,
    ) -> Self {
        let mut incident = vec![Vec::new(); points.len()];
        for (wall, ends) in (0..).zip(walls) {
            ends.iter().for_each(|&end| incident[end as usize].push(wall));
        }
        Self { points, walls, incident, is_blocked_afar }
    }

    fn turn(&self, a: u32, b: u32, c: u32) -> Orientation {
        if a == b || b == c || c == a {
            return Orientation::Collinear;
        }
        let [a, b, c] = [a, b, c].map(|at| &self.points[at as usize]);
        K::orientation(a, b, c)
    }

    /// Reports each later point that `eye` sees with no other point between.
    pub(super) fn look(&self, eye: u32, mut report: impl FnMut(u32)) {
        let mut targets: Vec<_> = (eye + 1..self.points.len() as u32).collect();
        sort::tolerant_by(&mut targets, |&a, &b| self.turn(eye, b, a).sign());
        // The ends of a wall as the ray meets them. A wall in line with the eye has none.
        let span = |wall: u32| {
            let [a, b] = self.walls[wall as usize];
            match self.turn(eye, a, b) {
                Orientation::CounterClockwise => Some([a, b]),
                Orientation::Clockwise => Some([b, a]),
                Orientation::Collinear => None,
            }
        };
        let is_reached = |&[a, b]: &[u32; 2]| a.max(b) > eye;
        let spans: Vec<_> = (0..)
            .zip(self.walls)
            .map(|(wall, ends)| is_reached(ends).then(|| span(wall))?)
            .collect();
        let (mut status, mut slots) = (Status::new(), vec![RIM; self.walls.len()]);
        let insert = |status: &mut Status, wall: u32, own: [u32; 2]| -> Slot {
            let order =
                |other| spans[other as usize].map_or(Ordering::Less, |s| self.depth(own, s));
            let (Ok(before) | Err(before)) = status.search(order);
            status.insert(before, wall)
        };
        for (wall, span) in (0..).zip(&spans) {
            if let Some(span) = span.filter(|span| span[0] < eye) {
                slots[wall as usize] = insert(&mut status, wall, span);
            }
        }

        for ray in targets.chunk_by(|&a, &b| self.turn(eye, a, b) == Orientation::Collinear) {
            let (target, front) = (ray[0], status.above(RIM));
            let is_open = if front == RIM {
                !self.is_blocked_afar
            } else {
                let wall @ [a, b] = self.walls[status.item(front) as usize];
                spans[status.item(front) as usize] != Some(wall)
                    && self.turn(a, b, target) != Orientation::CounterClockwise
            };
            let walls = |point: u32| self.incident[point as usize].iter().map(|&at| at as usize);
            if is_open || walls(target).any(|wall| self.walls[wall].contains(&eye)) {
                report(target);
            }
            for wall in ray.iter().flat_map(|&point| walls(point)) {
                if slots[wall] != RIM {
                    status.remove(core::mem::replace(&mut slots[wall], RIM));
                }
            }
            for (point, wall) in ray.iter().flat_map(|&at| walls(at).map(move |wall| (at, wall))) {
                if let Some(span) = spans[wall].filter(|span| span[0] == point) {
                    slots[wall] = insert(&mut status, wall as u32, span);
                }
            }
        }
    }

    /// Less if the first wall is the nearer. One ray crosses both, and the eye is left of each.
    fn depth(&self, first: [u32; 2], second: [u32; 2]) -> Ordering {
        let lead = |[a, b]: [u32; 2], [c, d]: [u32; 2]| {
            (self.turn(a, b, c) as i8 + self.turn(a, b, d) as i8).cmp(&0)
        };
        lead(first, second).then_with(|| lead(second, first).reverse())
    }
}
