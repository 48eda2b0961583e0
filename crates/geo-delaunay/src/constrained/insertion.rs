//! Forcing edges into a Delaunay triangulation, after Shewchuk and Brown.
//!
//! Walk along the segment, take out the triangles that it crosses, and fill the cavity on each side.
//! That takes expected time linear in their number.

use alloc::vec::Vec;
use core::marker::PhantomData;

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

/// Forces the edges into the mesh, and flags their darts.
pub(super) fn constrain<K: Kernel>(
    mesh: &mut Mesh,
    points: &[K::Point],
    edges: &[Edge],
) -> Result<(), Halt> {
    let vertices = Fixed::<K> { points, leaving: mesh.leaving(points.len()) };
    let buffers = &mut Buffers::default();
    let mut inserter = Inserter::new(mesh, vertices, buffers);
    // How many more steps may run along edges that are already constrained.
    let mut repeats_left = 8 * (points.len() + edges.len());
    // In a random order, an edge of the mesh is seldom crossed twice.
    let mut order = Vec::new();
    shuffle(edges.len(), &mut order);
    for Edge { ends, mut flag } in order.iter().map(|&edge| edges[edge as usize]) {
        let [mut from, mut to] = ends.map(|end| end as u32);
        while from != to {
            let Step { start, progress } = inserter.step(from, to).map_err(Halt::Failed)?;
            if start != from {
                (to, flag) = (from, flag.reversed());
            }
            let Progress::Edge(edge) = progress else { return Err(Halt::Tangled) };
            if inserter.mesh.flag(edge) != Flag::FREE {
                repeats_left = repeats_left.checked_sub(1).ok_or(Halt::Tangled)?;
            }
            inserter.mesh.constrain(edge, flag);
            from = inserter.mesh.target(edge);
        }
    }
    Ok(())
}

/// What the vertices of a mesh stand for.
pub(crate) trait Vertices<K: Kernel> {
    fn point(&self, vertex: u32) -> &K::Point;

    /// A dart that leaves a vertex.
    fn leaving(&self, vertex: u32) -> Dart;

    fn set_leaving(&mut self, vertex: u32, dart: Dart);

    /// Whether the edge `ab` of the triangles `abc` and `bad` must give way to `cd`.
    fn is_illegal(&self, quad: [u32; 4]) -> bool;
}

/// The vertices of a static triangulation.
struct Fixed<'a, K: Kernel> {
    points: &'a [K::Point],
    leaving: Vec<Dart>,
}

impl<K: Kernel> Vertices<K> for Fixed<'_, K> {
    #[inline(always)]
    fn point(&self, vertex: u32) -> &K::Point {
        &self.points[vertex as usize]
    }

    fn leaving(&self, vertex: u32) -> Dart {
        self.leaving[vertex as usize]
    }

    fn set_leaving(&mut self, vertex: u32, dart: Dart) {
        self.leaving[vertex as usize] = dart;
    }

    #[inline(always)]
    fn is_illegal(&self, quad: [u32; 4]) -> bool {
        is_illegal::<K>(quad.map(|vertex| self.point(vertex)), Proximity::Nearest)
    }
}

/// A step along a segment, from one of its two ends.
pub(crate) struct Step {
    pub(crate) start: u32,
    pub(crate) progress: Progress,
}

pub(crate) enum Progress {
    /// This dart now leads to the next vertex on the way.
    Edge(Dart),
    /// The way crosses the constrained edge of this dart first. Nothing has changed.
    Blocked(Dart),
}

/// What spares each step its allocations.
#[derive(Clone, Debug, Default)]
pub(crate) struct Buffers {
    /// The triangles that the segment crosses.
    cavity: Cavity,
    /// Their darts to the left of it, as it meets them.
    left: Vec<Dart>,
    polygon: Polygon,
}

pub(crate) struct Inserter<'a, K: Kernel, V> {
    mesh: &'a mut Mesh,
    vertices: V,
    buffers: &'a mut Buffers,
    kernel: PhantomData<K>,
}

impl<'a, K: Kernel, V: Vertices<K>> Inserter<'a, K, V> {
    pub(crate) fn new(mesh: &'a mut Mesh, vertices: V, buffers: &'a mut Buffers) -> Self {
        Self { mesh, vertices, buffers, kernel: PhantomData }
    }

    /// Makes the first or the last edge of the way between two vertices, and leaves its flag alone.
    pub(crate) fn step(&mut self, from: u32, to: u32) -> Result<Step, Error> {
        let (dart, is_along) = self.departure(from, to)?;
        let start = self.mesh.origin(dart);
        let goal = if start == from { to } else { from };
        let progress =
            if is_along { Progress::Edge(dart) } else { self.break_through(dart, goal)? };
        if let Progress::Edge(edge) = progress {
            let reached = self.mesh.target(edge);
            if reached != goal && !self.is_between([start, reached, goal]) {
                return Err(Error::Inconsistent);
            }
        }
        Ok(Step { start, progress })
    }

    /// Takes out the vertex that two opposite darts leave, whose other edges are free. Returns the
    /// free edge that then leads from the target of the first to that of the second.
    ///
    /// The new triangles on each side of it have the numbers of old ones from that side.
    pub(crate) fn bypass(&mut self, [back, ahead]: [Dart; 2]) -> Result<Dart, Error> {
        let (mesh, Buffers { cavity, left, .. }) = (&*self.mesh, &mut *self.buffers);
        let line = [mesh.target(back), mesh.target(ahead)];
        let half = |first, end| mesh.star(first).take_while(move |&dart| dart != end);
        cavity.rim.splice(.., half(back, ahead).map(|dart| RimEdge::new(mesh, next(dart))));
        left.splice(.., half(ahead, back).map(next));
        left.reverse();
        if line[0] == line[1] || cavity.rim.len() < 2 || left.len() < 2 {
            return Err(Error::Inconsistent);
        }
        let room = half(back, ahead).skip(1).chain(half(ahead, back).skip(1));
        cavity.triangles.splice(.., room.map(sides));
        let edge = self.refill(line)?;
        [back, ahead].into_iter().for_each(|dart| self.mesh.free_triangle(sides(dart)));
        Ok(edge)
    }

    fn is_between(&self, vertices: [u32; 3]) -> bool {
        let [a, b, c] = vertices.map(|vertex| self.vertices.point(vertex));
        K::compare_xy(a, b).is_ne() && K::compare_xy(a, b) == K::compare_xy(b, c)
    }

    /// A dart from one end of a segment that runs along it, or else whose triangle it enters.
    ///
    /// Both ends are searched in step, since one may have a great many darts.
    fn departure(&self, from: u32, to: u32) -> Result<(Dart, bool), Error> {
        let (mesh, point) = (&*self.mesh, |vertex| self.vertices.point(vertex));
        let star = |vertex: u32| mesh.star(self.vertices.leaving(vertex));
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
        Err(Error::Inconsistent)
    }

    /// Makes the edge from the origin of `first` to the next vertex on the way to `goal`.
    fn break_through(&mut self, first: Dart, goal: u32) -> Result<Progress, Error> {
        match self.walk(first, goal)? {
            Ok(reached) => self.refill([self.mesh.origin(first), reached]).map(Progress::Edge),
            Err(wall) => Ok(Progress::Blocked(wall)),
        }
    }

    /// Cuts the cavity in two by an edge, which it returns, and fills both sides.
    fn refill(&mut self, line: [u32; 2]) -> Result<Dart, Error> {
        // The rim runs around the right side and then the left, and the new edge closes each.
        let Self { mesh, buffers: Buffers { cavity, left, .. }, .. } = self;
        let (right, all) = (cavity.rim.len(), cavity.rim.len() + left.len() + 1);
        cavity.rim.push(RimEdge::cut(line[1], all));
        cavity.rim.extend(left.iter().rev().map(|&dart| RimEdge::new(mesh, dart)));
        cavity.rim.push(RimEdge::cut(line[0], right));
        cavity.open(mesh);
        self.fill(0..right + 1, 0, line);
        self.fill(right + 1..all + 1, right - 1, [line[1], line[0]]);
        let Self { mesh, vertices, buffers: Buffers { cavity, .. }, .. } = self;
        cavity.seal(mesh);
        cavity.rim.iter().for_each(|edge| vertices.set_leaving(edge.origin, edge.inside));
        // Only rounded predicates join a vertex that the rim meets twice to itself.
        let is_loop = |&dart: &Dart| mesh.origin(dart) == mesh.target(dart);
        match cavity.triangles.as_flattened().iter().any(is_loop) {
            true => Err(Error::Inconsistent),
            false => Ok(cavity.rim[all].inside),
        }
    }

    /// Collects the triangles that the segment crosses and the rim to its right, and changes nothing.
    /// Returns the vertex that it reaches, or else the constrained edge that stops it.
    fn walk(&mut self, first: Dart, goal: u32) -> Result<Result<u32, Dart>, Error> {
        let Self { mesh, vertices, buffers, .. } = self;
        let Buffers { cavity: Cavity { triangles, rim, .. }, left, .. } = buffers;
        let (start, point) = (mesh.origin(first), |vertex| vertices.point(vertex));
        triangles.splice(.., [sides(first)]);
        rim.splice(.., [RimEdge::new(mesh, first)]);
        left.splice(.., [previous(first)]);
        let mut exit = next(first);
        loop {
            let crossed @ [entry, forward, backward] = sides(mesh.reverse(exit));
            let apex = mesh.origin(backward);
            if mesh.flag(entry) != Flag::FREE {
                return Ok(Err(entry));
            }
            // Even rounded predicates keep each vertex on one side, so a walk that came back to a
            // triangle would do so at its start.
            if apex == GHOST || apex == start {
                return Err(Error::Inconsistent);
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
                Collinear => return Ok(Ok(apex)),
            };
        }
    }

    /// Triangulates a part of the rim, which lies right of `line`, in the crossed triangles from
    /// `first` on.
    fn fill(&mut self, part: core::ops::Range<usize>, first: usize, line: [u32; 2]) {
        let Self { mesh, vertices, buffers: Buffers { cavity, polygon, .. }, .. } = self;
        let rim = &mut cavity.rim[part];
        let point = |corner: usize| vertices.point(rim[corner].origin);
        let [a, b] = line.map(|vertex| vertices.point(vertex));
        // Without a corner that is nearer the line than both its neighbours, the polygon might fold.
        let may_leave = |[before, corner, after]: [usize; 3]| {
            [before, after]
                .iter()
                .any(|&other| K::turn(a, b, point(corner), point(other)) != Clockwise)
        };
        polygon.fill(rim.len(), may_leave, |corners| {
            let quad @ [a, b, c, _] = corners.map(|corner| rim[corner].origin);
            match K::orientation(vertices.point(a), vertices.point(b), vertices.point(c)) {
                CounterClockwise => vertices.is_illegal(quad).into(),
                _ => Verdict::Unfold,
            }
        });
        polygon.copy_to(mesh, rim, &cavity.triangles[first..]);
    }
}
