//! Forcing edges into a Delaunay triangulation, after Shewchuk and Brown.
//!
//! Walk along the segment, take out the triangles that it crosses, and fill the cavity on each side.
//! That takes expected time linear in their number.

use alloc::vec::Vec;

use geo_kernel::Orientation::{Clockwise, Collinear, CounterClockwise};
use geo_kernel::{Error, Kernel};
use geo_map::mesh::{Cavity, Flag, GHOST, Mesh, RimEdge, Triangles, next, previous, sides};
use geo_map::{Dart, Proximity};

use crate::blocks::shuffle;
use crate::criterion::is_illegal;
use crate::polygon::{Polygon, Verdict};

/// A constraint between two vertices, and the flag of the darts that run its way.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) ends: [usize; 2],
    pub(super) flag: Flag,
}

/// Why the edges could not go in.
pub(super) enum Halt {
    /// Two of them cross, or they overlap so much that merging them first is cheaper.
    Tangled,
    Failed(Error),
}

const INCONSISTENT: Halt = Halt::Failed(Error::Inconsistent);

/// Forces the edges into the mesh, and flags their darts.
pub(super) fn constrain<K: Kernel>(
    mesh: &mut Mesh,
    points: &[K::Point],
    edges: &[Edge],
) -> Result<(), Halt> {
    let (cavity, left, polygon) = Default::default();
    let (leaving, repeats_left) = (mesh.leaving(points.len()), 8 * (points.len() + edges.len()));
    let mut inserter = Inserter::<K> { mesh, points, leaving, repeats_left, cavity, left, polygon };
    // In a random order, an edge of the mesh is seldom crossed twice.
    let mut order = Vec::new();
    shuffle(edges.len(), &mut order);
    order.iter().try_for_each(|&edge| inserter.insert(edges[edge as usize]))
}

struct Inserter<'a, K: Kernel> {
    mesh: &'a mut Mesh,
    points: &'a [K::Point],
    /// A dart that leaves each vertex.
    leaving: Vec<Dart>,
    /// How many more steps may run along edges that are already constrained.
    repeats_left: usize,
    /// The triangles that the segment crosses.
    cavity: Cavity,
    /// Their darts to the left of it, as it meets them.
    left: Vec<Dart>,
    polygon: Polygon,
}

impl<K: Kernel> Inserter<'_, K> {
    fn insert(&mut self, Edge { ends, mut flag }: Edge) -> Result<(), Halt> {
        let [mut from, mut to] = ends.map(|end| end as u32);
        while from != to {
            let (dart, is_along) = self.departure(from, to)?;
            if self.mesh.origin(dart) != from {
                (from, to, flag) = (to, from, flag.reversed());
            }
            let edge = if is_along { dart } else { self.break_through(dart, to)? };
            if self.mesh.flag(edge) != Flag::FREE {
                self.repeats_left = self.repeats_left.checked_sub(1).ok_or(Halt::Tangled)?;
            }
            self.mesh.constrain(edge, flag);
            let reached = self.mesh.target(edge);
            if reached != to && !self.is_between([from, reached, to]) {
                return Err(INCONSISTENT);
            }
            from = reached;
        }
        Ok(())
    }

    fn is_between(&self, vertices: [u32; 3]) -> bool {
        let [a, b, c] = vertices.map(|vertex| &self.points[vertex as usize]);
        K::compare_xy(a, b).is_ne() && K::compare_xy(a, b) == K::compare_xy(b, c)
    }

    /// A dart from one end of a segment that runs along it, or else whose triangle it enters.
    ///
    /// Both ends are searched in step, since one may have a great many darts.
    fn departure(&self, from: u32, to: u32) -> Result<(Dart, bool), Halt> {
        let (mesh, point) = (&*self.mesh, |vertex: u32| &self.points[vertex as usize]);
        let star = |vertex: u32| mesh.star(self.leaving[vertex as usize]);
        let in_turn = |(first, second)| [(first, to), (second, from)];
        let mut darts = star(from).zip(star(to)).flat_map(in_turn);
        if let Some((dart, _)) = darts.find(|&(dart, goal)| mesh.target(dart) == goal) {
            return Ok((dart, true));
        }
        let solid = |vertex| star(vertex).filter(|&dart| mesh.target(dart) != GHOST);
        for (dart, goal) in solid(from).zip(solid(to)).flat_map(in_turn) {
            let [start, right, left] = mesh.corners(dart);
            let side = |vertex| K::orientation(point(start), point(goal), point(vertex));
            match side(right) {
                Collinear if self.is_between([start, right, goal]) => return Ok((dart, true)),
                Clockwise if left != GHOST && side(left) == CounterClockwise => {
                    return Ok((dart, false));
                }
                _ => {}
            }
        }
        Err(INCONSISTENT)
    }

    /// Makes the edge from the origin of `first` to the next vertex on the way to `goal`.
    fn break_through(&mut self, first: Dart, goal: u32) -> Result<Dart, Halt> {
        let line = [self.mesh.origin(first), self.walk(first, goal)?];
        // The rim runs around the right side and then the left, and the new edge closes each.
        let Self { mesh, cavity, left, .. } = self;
        let (right, all) = (cavity.rim.len(), cavity.rim.len() + left.len() + 1);
        cavity.rim.push(RimEdge::cut(line[1], all));
        cavity.rim.extend(left.iter().rev().map(|&dart| RimEdge::new(mesh, dart)));
        cavity.rim.push(RimEdge::cut(line[0], right));
        cavity.open(mesh);
        self.fill(0..right + 1, 0, line);
        self.fill(right + 1..all + 1, right - 1, [line[1], line[0]]);
        self.cavity.seal(self.mesh);
        self.cavity.rim.iter().for_each(|edge| self.leaving[edge.origin as usize] = edge.inside);
        Ok(self.cavity.rim[all].inside)
    }

    /// Collects the triangles that the segment crosses and the rim to its right, and changes nothing.
    /// Returns the vertex that it reaches.
    fn walk(&mut self, first: Dart, goal: u32) -> Result<u32, Halt> {
        let Self { mesh, points, cavity: Cavity { triangles, rim, .. }, left, .. } = self;
        let (start, point) = (mesh.origin(first), |vertex: u32| &points[vertex as usize]);
        triangles.splice(.., [sides(first)]);
        rim.splice(.., [RimEdge::new(mesh, first)]);
        left.splice(.., [previous(first)]);
        let mut exit = next(first);
        loop {
            let crossed @ [entry, forward, backward] = sides(mesh.reverse(exit));
            let apex = mesh.origin(backward);
            if mesh.flag(entry) != Flag::FREE {
                return Err(Halt::Tangled);
            }
            // Even rounded predicates keep each vertex on one side, so a walk that came back to a
            // triangle would do so at its start.
            if apex == GHOST || apex == start {
                return Err(INCONSISTENT);
            }
            triangles.push(crossed);
            let side = match apex == goal {
                true => Collinear,
                false => K::orientation(point(start), point(goal), point(apex)),
            };
            if side != CounterClockwise {
                rim.push(RimEdge::new(mesh, forward));
            }
            left.extend((side != Clockwise).then_some(backward));
            exit = match side {
                Clockwise => backward,
                CounterClockwise => forward,
                Collinear => return Ok(apex),
            };
        }
    }

    /// Triangulates a part of the rim, which lies right of `line`, in the crossed triangles from
    /// `first` on.
    fn fill(&mut self, part: core::ops::Range<usize>, first: usize, line: [u32; 2]) {
        let Self { mesh, points, cavity, polygon, .. } = self;
        let rim = &mut cavity.rim[part];
        let point = |corner: usize| &points[rim[corner].origin as usize];
        let [a, b] = line.map(|vertex| &points[vertex as usize]);
        // Without a corner that is nearer the line than both its neighbours, the polygon might fold.
        let may_leave = |[before, corner, after]: [usize; 3]| {
            [before, after]
                .iter()
                .any(|&other| K::turn(a, b, point(corner), point(other)) != Clockwise)
        };
        polygon.fill(rim.len(), may_leave, |corners| {
            let quad @ [a, b, c, _] = corners.map(point);
            match K::orientation(a, b, c) {
                CounterClockwise => is_illegal::<K>(quad, Proximity::Nearest).into(),
                _ => Verdict::Unfold,
            }
        });
        polygon.copy_to(mesh, rim, &cavity.triangles[first..]);
    }
}
