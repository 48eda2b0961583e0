//! Forcing edges into a Delaunay triangulation, after Shewchuk and Brown.
//!
//! Walk along the segment, take out the triangles that it crosses, and fill the cavity on each side.
//! That takes expected time linear in their number.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Orientation::{Clockwise, Collinear, CounterClockwise};
use geo_kernel::{Error, Kernel};
use geo_map::{Dart, PlaneMap, Proximity, Triangulation};

use crate::blocks::shuffle;
use crate::cavity::{Beyond, Cavity, Verdict};
use crate::criterion::is_illegal;

/// The label of a dart on no constraint. Otherwise a label is twice the least constraint on the
/// edge, plus one if the dart runs against it.
pub(super) const FREE: u32 = u32::MAX >> 1;

/// While a cavity is open, the label of a dart on its rim is this plus its position there.
const ON_RIM: u32 = 1 << 31;

/// A constraint between two vertices, and the label of the darts that run its way.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) ends: [usize; 2],
    pub(super) label: u32,
}

/// Why the edges could not go in.
pub(super) enum Halt {
    /// Two of them cross, or they overlap so much that merging them first is cheaper.
    Tangled,
    Failed(Error),
}

const INCONSISTENT: Halt = Halt::Failed(Error::Inconsistent);

/// Forces the edges into the triangulation, and returns the label of each dart.
pub(super) fn constrain<K: Kernel>(
    map: &mut Triangulation,
    points: &[K::Point],
    edges: &[Edge],
) -> Result<Vec<u32>, Halt> {
    let Some(any) = map.darts().next() else { return Ok(Vec::new()) };
    let mut leaving = vec![any; points.len()];
    map.darts().for_each(|dart| leaving[map.origin(dart)] = dart);
    let mut inserter = Inserter::<K> {
        labels: vec![FREE; map.dart_bound()],
        repeats_left: 8 * (points.len() + edges.len()),
        map,
        points,
        leaving,
        crossed: Vec::new(),
        sides: Default::default(),
        rim: Vec::new(),
        cavity: Cavity::default(),
    };
    // In a random order, an edge of the mesh is seldom crossed twice.
    let mut order = Vec::new();
    shuffle(edges.len(), &mut order);
    order.iter().try_for_each(|&edge| inserter.insert(edges[edge as usize]))?;
    Ok(inserter.labels)
}

struct Inserter<'a, K: Kernel> {
    map: &'a mut Triangulation,
    points: &'a [K::Point],
    labels: Vec<u32>,
    /// A dart that leaves each vertex.
    leaving: Vec<Dart>,
    /// How many more steps may run along edges that are already constrained.
    repeats_left: usize,
    /// A dart in each triangle that the segment crosses.
    crossed: Vec<Dart>,
    /// Their darts to the right and to the left of it.
    sides: [Vec<Dart>; 2],
    rim: Vec<RimEdge>,
    cavity: Cavity,
}

/// An edge of a cavity, with the cavity on its left.
#[derive(Clone, Copy)]
struct RimEdge {
    origin: usize,
    label: u32,
    /// Its dart in the cavity: at first the old, and then the new.
    inside: Dart,
    outside: Outside,
}

#[derive(Clone, Copy)]
enum Outside {
    Dart(Dart),
    /// The edge has a cavity on both sides, and this is its other position on the rim.
    Rim(usize),
}

impl<K: Kernel> Inserter<'_, K> {
    fn insert(&mut self, Edge { ends: [mut from, mut to], mut label }: Edge) -> Result<(), Halt> {
        while from != to {
            let (dart, is_along) = self.departure(from, to)?;
            if self.map.origin(dart) != from {
                (from, to, label) = (to, from, label ^ 1);
            }
            let edge = if is_along { dart } else { self.break_through(dart, to)? };
            if self.labels[edge.index()] != FREE {
                self.repeats_left = self.repeats_left.checked_sub(1).ok_or(Halt::Tangled)?;
            }
            for (dart, label) in [(edge, label), (self.map.reverse(edge), label ^ 1)] {
                self.labels[dart.index()] = label.min(self.labels[dart.index()]);
            }
            let reached = self.map.target(edge);
            if reached != to && !self.is_between([from, reached, to]) {
                return Err(INCONSISTENT);
            }
            from = reached;
        }
        Ok(())
    }

    fn is_between(&self, vertices: [usize; 3]) -> bool {
        let [a, b, c] = vertices.map(|vertex| &self.points[vertex]);
        K::compare_xy(a, b).is_ne() && K::compare_xy(a, b) == K::compare_xy(b, c)
    }

    /// A dart from one end of a segment that runs along it, or else whose triangle it enters.
    ///
    /// Both ends are searched in step, since one may have a great many darts.
    fn departure(&self, from: usize, to: usize) -> Result<(Dart, bool), Halt> {
        let map = &*self.map;
        let in_step = || map.star(self.leaving[from]).zip(map.star(self.leaving[to]));
        let darts = || in_step().flat_map(|(first, second)| [(first, to), (second, from)]);
        if let Some((dart, _)) = darts().find(|&(dart, goal)| map.target(dart) == goal) {
            return Ok((dart, true));
        }
        for (dart, goal) in darts() {
            let [start, right] = map.ends(dart);
            let [a, b] = [start, goal].map(|vertex| &self.points[vertex]);
            let side = |vertex: usize| K::orientation(a, b, &self.points[vertex]);
            match side(right) {
                Collinear if self.is_between([start, right, goal]) => return Ok((dart, true)),
                Clockwise
                    if map.triangle_of(dart).is_some()
                        && side(map.origin(map.previous(dart))) == CounterClockwise =>
                {
                    return Ok((dart, false));
                }
                _ => {}
            }
        }
        Err(INCONSISTENT)
    }

    /// Makes the edge from the origin of `first` to the next vertex on the way to `goal`.
    fn break_through(&mut self, first: Dart, goal: usize) -> Result<Dart, Halt> {
        self.walk(first, goal)?;
        let (right, all) = self.open_rim();
        let line = [self.rim[0].origin, self.rim[right].origin];
        self.fill(0..right + 1, 0, line);
        self.fill(right + 1..all + 1, right - 1, [line[1], line[0]]);
        for at in 0..self.rim.len() {
            let RimEdge { origin, label, inside, outside } = self.rim[at];
            self.map.link(
                inside,
                match outside {
                    Outside::Dart(dart) => dart,
                    Outside::Rim(twin) => self.rim[twin].inside,
                },
            );
            self.labels[inside.index()] = label;
            self.leaving[origin] = inside;
        }
        Ok(self.rim[all].inside)
    }

    /// Collects the triangles that the segment crosses, and changes nothing.
    fn walk(&mut self, first: Dart, goal: usize) -> Result<(), Halt> {
        let Self { map, points, crossed, sides: [right, left], .. } = self;
        let start = map.origin(first);
        crossed.splice(.., [first]);
        right.splice(.., [first]);
        left.splice(.., [map.previous(first)]);
        let mut exit = map.next(first);
        loop {
            let entry = map.reverse(exit);
            let (forward, backward) = (map.next(entry), map.previous(entry));
            let apex = map.origin(backward);
            if self.labels[entry.index()] != FREE {
                return Err(Halt::Tangled);
            }
            // Even rounded predicates keep each vertex on one side, so a walk that came back to a
            // triangle would do so at its start.
            if map.triangle_of(entry).is_none() || apex == start {
                return Err(INCONSISTENT);
            }
            crossed.push(entry);
            let side = match apex == goal {
                true => Collinear,
                false => K::orientation(&points[start], &points[goal], &points[apex]),
            };
            right.extend((side != CounterClockwise).then_some(forward));
            left.extend((side != Clockwise).then_some(backward));
            exit = match side {
                Clockwise => backward,
                CounterClockwise => forward,
                Collinear => return Ok(()),
            };
        }
    }

    /// Lists the edges around the right cavity and then the left, each closed by the new edge.
    /// Returns the two positions of that.
    fn open_rim(&mut self) -> (usize, usize) {
        let Self { map, labels, sides: [right, left], rim, .. } = self;
        left.reverse();
        let closing = (right.len(), right.len() + left.len() + 1);
        rim.clear();
        for (side, twin) in [(&*right, closing.1), (&*left, closing.0)] {
            for &inside in side {
                let label =
                    core::mem::replace(&mut labels[inside.index()], ON_RIM + rim.len() as u32);
                let outside = Outside::Dart(map.reverse(inside));
                rim.push(RimEdge { origin: map.origin(inside), label, inside, outside });
            }
            let inside = side[side.len() - 1];
            let outside = Outside::Rim(twin);
            rim.push(RimEdge { origin: map.target(inside), label: FREE, inside, outside });
        }
        for edge in rim {
            if let Outside::Dart(dart) = edge.outside
                && let Some(twin) = labels[dart.index()].checked_sub(ON_RIM)
            {
                edge.outside = Outside::Rim(twin as usize);
            }
        }
        closing
    }

    /// Triangulates a part of the rim, which lies right of `line`, in the crossed triangles from
    /// `first` on.
    fn fill(&mut self, part: core::ops::Range<usize>, first: usize, line: [usize; 2]) {
        let Self { map, points, labels, crossed, cavity, .. } = self;
        let rim = &mut self.rim[part];
        let point = |corner: usize| &points[rim[corner].origin];
        let [a, b] = line.map(|vertex| &points[vertex]);
        // Without a corner that is nearer the line than both its neighbours, the polygon might fold.
        let may_leave = |[before, corner, after]: [usize; 3]| {
            [before, after]
                .iter()
                .any(|&other| K::turn(a, b, point(corner), point(other)) != Clockwise)
        };
        cavity.fill(rim.len(), may_leave, |corners| {
            let quad @ [a, b, c, _] = corners.map(point);
            match K::orientation(a, b, c) {
                CounterClockwise => is_illegal::<K>(quad, Proximity::Nearest).into(),
                _ => Verdict::Unfold,
            }
        });
        for (number, (corners, sides)) in cavity.triangles().enumerate() {
            let darts = |triangle: usize, map: &Triangulation| {
                let dart = crossed[first + triangle];
                [dart, map.next(dart), map.previous(dart)]
            };
            for ((dart, corner), side) in darts(number, map).into_iter().zip(corners).zip(sides) {
                map.set_origin(dart, rim[corner].origin);
                labels[dart.index()] = FREE;
                match side {
                    Beyond::Rim(edge) => rim[edge].inside = dart,
                    Beyond::Triangle(other, at) => map.link(dart, darts(other, map)[at as usize]),
                }
            }
        }
    }
}
