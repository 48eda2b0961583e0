//! Insertion into one level by flips, and removal by filling the hole.

use alloc::vec::Vec;

use geo_kernel::Orientation::{Clockwise, Collinear, CounterClockwise};
use geo_kernel::{Error, Kernel, Side};

use super::level::{GHOST, Level, NONE, Vertex, next, previous};
use super::walk::Spot;
use crate::cavity::{Beyond, Cavity};

/// Buffers that spare each update its allocations.
#[derive(Clone, Debug, Default)]
pub(super) struct Scratch {
    suspects: Vec<u32>,
    /// The first dart of each triangle of a hole.
    hole: Vec<u32>,
    /// Each vertex around it, and the dart outside the edge to the next.
    rim: Vec<[u32; 2]>,
    cavity: Cavity,
}

impl<K: Kernel> Level<K> {
    /// Adds a vertex whose point lies at this spot.
    pub(super) fn insert(
        &mut self,
        spot: Spot,
        vertex: Vertex<K::Point>,
        scratch: &mut Scratch,
    ) -> u32 {
        let new = self.add_vertex(vertex);
        match spot {
            Spot::Empty => {}
            // Only rounded predicates ask to insert at a vertex.
            Spot::Beyond(end) | Spot::Vertex(end) => self.extend(end, new),
            // A point on an edge leaves a flat triangle, which the first flip removes.
            Spot::Edge(dart) | Spot::Face(dart) | Spot::Outside(dart) => {
                scratch.suspects.extend(self.split(dart, new));
                self.legalize(&mut scratch.suspects);
            }
        }
        new
    }

    /// Joins a new vertex to the end of a path.
    fn extend(&mut self, end: u32, new: u32) {
        let to_ghost = self.star(end).min_by_key(|&dart| self.target(dart));
        let beyond = to_ghost.map_or(GHOST, |dart| self.target(dart));
        let (out, back) = (self.add_triangle(), self.add_triangle());
        self.set_corners(out, [end, new, beyond]);
        self.set_corners(back, [new, end, beyond]);
        self.link(out, back);
        self.link(next(out), previous(back));
        match to_ghost {
            None => self.link(previous(out), next(back)),
            Some(dart) => {
                self.link(next(back), self.reverse(dart));
                self.link(previous(out), dart);
            }
        }
    }

    /// Joins a new vertex to the corners of a triangle, and returns the darts opposite it.
    #[inline]
    fn split(&mut self, dart: u32, new: u32) -> [u32; 3] {
        let [a, b, c] = self.corners(dart);
        let (second, third) = (self.add_triangle(), self.add_triangle());
        self.link(second, self.reverse(next(dart)));
        self.link(third, self.reverse(previous(dart)));
        for (own, following, ends) in
            [(dart, second, [a, b]), (second, third, [b, c]), (third, dart, [c, a])]
        {
            self.set_corners(own, [ends[0], ends[1], new]);
            self.link(next(own), previous(following));
        }
        [dart, second, third]
    }

    /// Flips the edges opposite a new vertex until all are legal.
    ///
    /// ```text
    ///       c                 c
    ///     /   \             / | \
    ///    a-----b    →      a  |  b
    ///     \   /             \ | /
    ///       d                 d
    /// ```
    #[inline]
    fn legalize(&mut self, suspects: &mut Vec<u32>) {
        while let Some(dart) = suspects.pop() {
            let reverse = self.reverse(dart);
            let ([a, b, c], d) = (self.corners(dart), self.apex(reverse));
            if self.is_illegal([a, b, c, d]) {
                let (from_c, from_d) = (previous(dart), previous(reverse));
                let (beyond_c, beyond_d) = (self.reverse(from_c), self.reverse(from_d));
                self.set_corners(dart, [d, b, c]);
                self.set_corners(reverse, [c, a, d]);
                self.link(dart, beyond_d);
                self.link(reverse, beyond_c);
                self.link(from_c, from_d);
                suspects.extend([dart, next(reverse)]);
            }
        }
    }

    /// Takes out a vertex, in expected time linear in its degree. On an error nothing has changed.
    pub(super) fn remove(&mut self, vertex: u32, scratch: &mut Scratch) -> Result<(), Error> {
        let heir = self.neighbors(vertex).next().unwrap_or(GHOST);
        let folds_back = |dart| self.apex(self.reverse(next(dart))) == vertex;
        if self.len() > 2 && self.star(vertex).any(folds_back) {
            // Next to the end of a path the hole would border on itself. That end moves up instead.
            let is_end = |&other: &u32| self.star(other).nth(2).is_none();
            let end = self.neighbors(vertex).find(is_end).ok_or(Error::Inconsistent)?;
            self.close_hole(end, scratch)?;
            for dart in Vec::from_iter(self.star(vertex)) {
                self.set_corners(dart, [end, self.target(dart), self.apex(dart)]);
            }
        } else {
            self.close_hole(vertex, scratch)?;
        }
        self.free_vertex(vertex, heir);
        Ok(())
    }

    /// Replaces the triangles around a vertex by two fewer that do without it.
    fn close_hole(&mut self, vertex: u32, scratch: &mut Scratch) -> Result<(), Error> {
        let Scratch { hole, rim, cavity, .. } = scratch;
        hole.clear();
        rim.clear();
        for dart in self.star(vertex) {
            hole.push(dart - dart % 4);
            rim.push([self.target(dart), self.reverse(next(dart))]);
        }
        match rim[..] {
            [] => {}
            [[a, _], [b, _]] if self.len() == 2 => self.anchor(a.max(b), NONE),
            [[a, to_a], [b, to_b]] => {
                self.link(to_a, to_b);
                self.anchor(a, to_b);
                self.anchor(b, to_a);
            }
            _ => self.fill(hole, rim, cavity)?,
        }
        hole.iter().rev().take(2).for_each(|&dart| self.free_triangle(dart));
        Ok(())
    }

    fn fill(&mut self, hole: &[u32], rim: &[[u32; 2]], cavity: &mut Cavity) -> Result<(), Error> {
        let at = |corner: usize| rim[corner][0];
        let judge = |[a, b, c, d]: [usize; 4]| self.is_illegal([at(a), at(b), at(c), at(d)]).into();
        cavity.fill(rim.len(), |_| true, judge);
        let has_loop = |[a, b, c]: [usize; 3]| at(a) == at(b) || at(b) == at(c) || at(c) == at(a);
        if cavity.triangles().any(|(corners, _)| has_loop(corners)) {
            return Err(Error::Inconsistent);
        }
        for (([a, b, c], sides), &first) in cavity.triangles().zip(hole) {
            self.set_corners(first, [at(a), at(b), at(c)]);
            for (dart, side) in (first..).zip(sides) {
                let reverse = match side {
                    Beyond::Rim(corner) => rim[corner][1],
                    Beyond::Triangle(triangle, corner) => hole[triangle] + corner,
                };
                self.link(dart, reverse);
            }
        }
        Ok(())
    }

    /// Whether the edge `ab` of the triangles `abc` and `bad` must give way to `cd`.
    ///
    /// Lifted to the paraboloid, the rim of a hole is convex as seen from the vertex that went. Only
    /// the sign of the determinant counts there, and a triangle may well be clockwise.
    #[inline(always)]
    fn is_illegal(&self, vertices @ [a, b, c, d]: [u32; 4]) -> bool {
        if a == GHOST || b == GHOST || c == GHOST || d == GHOST || c == d {
            return self.is_illegal_at_hull(vertices);
        }
        let points = [self.point(a), self.point(b), self.point(c), self.point(d)];
        match K::in_circle(points[0], points[1], points[2], points[3]) {
            Side::On => loses_tie::<K>(points),
            side => side == Side::Inside,
        }
    }

    #[cold]
    fn is_illegal_at_hull(&self, vertices: [u32; 4]) -> bool {
        let turn = |a, b, c| K::orientation(self.point(a), self.point(b), self.point(c));
        match vertices {
            [a, b, c, d] if c == d || a == b => c != d,
            [GHOST, b, c, d] => turn(b, c, d) == CounterClockwise,
            [a, GHOST, c, d] => turn(c, a, d) == CounterClockwise,
            // A point inside a hull edge must be joined to the ghost.
            [a, b, GHOST, d] => turn(a, b, d) != Clockwise,
            [a, b, c, _] => turn(b, a, c) != Clockwise,
        }
    }
}

/// Raises each lifted point by an infinitesimal that dwarfs those of all points of lesser rank.
///
/// Ranks are hashes of the coordinates. Were they lexicographic, as in a static triangulation, the
/// points of an arc would form a fan, and removing them would take quadratic time.
#[inline(never)]
fn loses_tie<K: Kernel>(points: [&K::Point; 4]) -> bool {
    let mix = |bits: u64| (bits ^ bits >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let ranks = points.map(|point| {
        let [x, y] = K::nearest(point).map(|value| (value + 0.0).to_bits());
        mix(mix(mix(mix(x)) ^ y))
    });
    let by_rank = |&a: &usize, &b: &usize| {
        ranks[a].cmp(&ranks[b]).then_with(|| K::compare_xy(points[a], points[b]))
    };
    let is_on_edge = (0..4).max_by(by_rank) < Some(2);
    match K::orientation(points[0], points[1], points[2]) {
        Collinear => false,
        turn => is_on_edge == (turn == CounterClockwise),
    }
}
