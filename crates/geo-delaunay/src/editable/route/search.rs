//! A* over the corners of the floor, whose steps are found as they are needed.
//!
//! A funnel is what a settled corner sees between two rays. It crosses one triangle at a time, and the
//! opposite vertex may part it in two. A ray ends at the first corner on it, so no step has one inside.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::{Ordering, Reverse};

use geo_kernel::{Error, Kernel};
use geo_map::Dart;
use geo_map::mesh::{Triangles, next, previous, triangle, triangle_of};

use super::choice::{Graph, Step};
use super::estimate::{Doubt, clearance, detour, distance};
use super::floor::{Bend, Corner, Floor, GOAL, START};

/// The positions of the ends among the stops.
const FIRST: usize = 0;
const LAST: usize = 1;

/// A vertex that has been seen.
struct Stop {
    vertex: u32,
    corner: Corner,
    /// The least length of any way to it.
    best: f64,
    /// That of the ways that can take each bend, and whether it is final.
    ways: [Option<f64>; 2],
    is_settled: [bool; 2],
}

/// A settled stop, from which funnels spread.
struct Root {
    stop: usize,
    vertex: u32,
    length: f64,
    /// Its distance from the goal.
    rest: f64,
    /// Only rounded predicates part its funnels more often than there are vertices.
    partings: usize,
}

/// A direction from a root.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Ray {
    /// The root is one of these two.
    line: [u32; 2],
    /// Whether no corner has ended it, so that the points on it belong to the funnel.
    is_closed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Funnel {
    root: u32,
    /// The edge that it crosses next, which has the root on its left.
    exit: Dart,
    /// On the right, and on the left.
    rays: [Ray; 2],
    /// How many triangles it has crossed.
    depth: u32,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    Cross(Funnel),
    Settle(u32, Bend),
}

pub(super) struct Search<'a, K: Kernel> {
    floor: &'a Floor<'a, K>,
    /// The triangles that hold the goal, in order.
    targets: Vec<usize>,
    doubt: Doubt,
    /// The position of each vertex among the stops, or zero.
    positions: Vec<u32>,
    stops: Vec<Stop>,
    roots: Vec<Root>,
    steps: Vec<Step>,
    /// By the bits of a lower bound on the whole path.
    queue: BinaryHeap<Reverse<(u64, Event)>>,
}

impl<'a, K: Kernel> Search<'a, K> {
    pub(super) fn new(floor: &'a Floor<'a, K>, targets: Vec<usize>) -> Self {
        let count = floor.level.vertices.len();
        let doubt = Doubt::new(count, floor.ends.map(K::nearest));
        let stops = vec![Stop::new(START, Corner::Open), Stop::new(GOAL, Corner::Nook)];
        let (roots, steps, queue) = Default::default();
        Self { floor, targets, doubt, positions: vec![0; count], stops, roots, steps, queue }
    }

    /// The steps of every path that may be the shortest, from a start in these triangles.
    pub(super) fn run(mut self, sources: &[usize], limit: usize) -> Result<Option<Graph>, Error> {
        self.stops[FIRST].best = 0.0;
        let (root, mesh) = (self.add_root(FIRST, 0.0), &self.floor.level.mesh);
        for &source in sources {
            self.look_within(root, source);
            for exit in triangle(source) {
                if self.floor.side([mesh.origin(exit), mesh.target(exit)], START).is_gt() {
                    self.open(root, exit, [None; 2]);
                }
            }
        }
        let mut events = 0..limit;
        while let Some(Reverse((bound, event))) = self.queue.pop()
            && !self.doubt.rules_out(f64::from_bits(bound), self.stops[LAST].best)
        {
            events.next().ok_or(Error::TooLarge { limit })?;
            match event {
                Event::Cross(funnel) => self.cross(funnel)?,
                Event::Settle(stop, bend) => self.settle(stop as usize, bend),
            }
        }
        let Self { mut steps, stops, doubt, .. } = self;
        steps.retain(|step| !doubt.rules_out(step.length, stops[step.to].best));
        let stops = Vec::from_iter(stops.iter().map(|stop| (stop.vertex, stop.best)));
        Ok(Graph::leading_to(LAST, &stops, steps))
    }

    fn add_root(&mut self, stop: usize, length: f64) -> u32 {
        let vertex = self.stops[stop].vertex;
        let rest = distance(self.floor.nearest(vertex), self.floor.nearest(GOAL));
        self.roots.push(Root { stop, vertex, length, rest, partings: 0 });
        self.roots.len() as u32 - 1
    }

    /// Opens the funnels in which a path can leave a corner and still touch its obstacle.
    fn settle(&mut self, position: usize, bend: Bend) {
        let stop = &mut self.stops[position];
        let was_settled = core::mem::replace(&mut stop.is_settled[bend as usize], true);
        let is_useful = |&length: &f64| !was_settled && !self.doubt.rules_out(length, stop.best);
        let Some(length) = stop.ways[bend as usize].filter(is_useful) else { return };
        let (vertex, corner, floor) = (stop.vertex, stop.corner, self.floor);
        let (root, mesh) = (self.add_root(position, length), &floor.level.mesh);
        for spoke in floor.level.star(vertex).filter(|&spoke| floor.holds(triangle_of(spoke))) {
            self.look_within(root, triangle_of(spoke));
            if corner == Corner::Open {
                self.open(root, next(spoke), [None; 2]);
            }
        }
        let Corner::Convex([first, last]) = corner else { return };

        // They lie between the wall ahead and the line of the wall behind.
        let (ahead, behind, inward) = match bend {
            Bend::Left => (last, first, Ordering::Greater),
            Bend::Right => (first, last, Ordering::Less),
        };
        let straight = Ray { line: [mesh.target(behind), vertex], is_closed: true };
        let side = |spoke| floor.side(straight.line, mesh.target(spoke));
        self.see(root, mesh.target(ahead));
        let mut spoke = ahead;
        while side(spoke) == inward {
            let (exit, onward) = match bend {
                Bend::Left => (previous(mesh.reverse(spoke)), next(mesh.reverse(spoke))),
                Bend::Right => (next(spoke), mesh.reverse(previous(spoke))),
            };
            let mut rays = [None; 2];
            rays[bend as usize] = (side(onward) == inward.reverse()).then_some(straight);
            self.open(root, exit, rays);
            spoke = onward;
        }
    }

    /// Steps to the goal, if it lies in a triangle of the root's own.
    fn look_within(&mut self, root: u32, triangle: usize) {
        if self.targets.binary_search(&triangle).is_ok() {
            self.reach(root, LAST);
        }
    }

    /// Starts a funnel through an edge of such a triangle. Where no ray is given, it sees that end.
    fn open(&mut self, root: u32, exit: Dart, [right, left]: [Option<Ray>; 2]) {
        let mesh = &self.floor.level.mesh;
        let right = right.unwrap_or_else(|| self.see(root, mesh.origin(exit)));
        let left = left.unwrap_or_else(|| self.see(root, mesh.target(exit)));
        self.push(Funnel { root, exit, rays: [right, left], depth: 0 });
    }

    /// Queues a funnel, unless it has met a wall.
    fn push(&mut self, funnel: Funnel) {
        let (floor, mesh) = (self.floor, &self.floor.level.mesh);
        if !floor.holds(triangle_of(mesh.reverse(funnel.exit))) {
            return;
        }
        let root = &self.roots[funnel.root as usize];
        let [from, goal] = [root.vertex, GOAL].map(|vertex| floor.nearest(vertex));
        let hiding =
            self.sides(funnel, GOAL).into_iter().zip(funnel.rays).filter(|at| at.0.is_lt());
        let detours = hiding.map(|(_, ray)| {
            let edge = [mesh.origin(funnel.exit), mesh.target(funnel.exit)];
            let reach = clearance(from, edge.map(|end| floor.nearest(end)));
            detour(from, ray.line.map(|end| floor.nearest(end)), reach, goal)
        });
        let rest = detours.reduce(f64::min).map_or(root.rest, |rest| rest.max(root.rest));
        self.queue.push(Reverse(((root.length + rest).to_bits(), Event::Cross(funnel))));
    }

    /// For each ray, `Greater` if a vertex is on the funnel's side of it.
    fn sides(&self, Funnel { rays: [right, left], .. }: Funnel, vertex: u32) -> [Ordering; 2] {
        [self.floor.side(right.line, vertex), self.floor.side(left.line, vertex).reverse()]
    }

    fn cross(&mut self, funnel: Funnel) -> Result<(), Error> {
        let (Funnel { root, exit, mut rays, depth }, mesh) = (funnel, &self.floor.level.mesh);
        let (entry, partings) = (mesh.reverse(exit), self.roots[root as usize].partings);
        if depth as usize > mesh.triangles().len() || partings > self.positions.len() {
            return Err(Error::Inconsistent);
        }
        if self.targets.binary_search(&triangle_of(entry)).is_ok() {
            let admits =
                |(side, ray): (Ordering, Ray)| side.is_gt() || side.is_eq() && ray.is_closed;
            if self.sides(funnel, GOAL).into_iter().zip(rays).all(admits) {
                self.reach(root, LAST);
            }
        }
        let (apex, exits) = (mesh.apex(entry), [next(entry), previous(entry)]);
        let onward = |exit, rays| Funnel { root, exit, rays, depth: depth + 1 };
        let sides = self.sides(funnel, apex);
        if let Some(missed) = sides.iter().position(|side| side.is_le()) {
            if sides[missed].is_eq() && rays[missed].is_closed {
                rays[missed] = self.see(root, apex);
            }
            self.push(onward(exits[1 - missed], rays));
        } else {
            let middle = self.see(root, apex);
            self.roots[root as usize].partings += 1;
            self.push(onward(exits[0], [rays[0], middle]));
            self.push(onward(exits[1], [middle, rays[1]]));
        }
        Ok(())
    }

    /// Notes that a root sees a vertex, and returns the ray through it.
    fn see(&mut self, root: u32, vertex: u32) -> Ray {
        if self.positions[vertex as usize] == 0 {
            self.positions[vertex as usize] = self.stops.len() as u32;
            self.stops.push(Stop::new(vertex, self.floor.corner(vertex)));
        }
        let position = self.positions[vertex as usize] as usize;
        let corner = self.stops[position].corner;
        if !matches!(corner, Corner::Inner | Corner::Nook) {
            self.reach(root, position);
        }
        Ray { line: [self.roots[root as usize].vertex, vertex], is_closed: corner == Corner::Inner }
    }

    /// Takes the step from a root to a stop.
    fn reach(&mut self, root: u32, to: usize) {
        let (floor, root, stop) = (self.floor, &self.roots[root as usize], &mut self.stops[to]);
        let point = floor.nearest(stop.vertex);
        let length = root.length + distance(floor.nearest(root.vertex), point);
        stop.best = stop.best.min(length);
        if self.doubt.rules_out(length, stop.best) {
            return;
        }
        let bend = floor.bend(root.vertex, stop.vertex, stop.corner);
        if bend.is_some() || to == LAST {
            self.steps.push(Step { from: root.stop, to, length });
        }
        if let Some(bend) = bend
            && stop.ways[bend as usize].is_none_or(|known| length < known)
        {
            stop.ways[bend as usize] = Some(length);
            let bound = length + distance(point, floor.nearest(GOAL));
            self.queue.push(Reverse((bound.to_bits(), Event::Settle(to as u32, bend))));
        }
    }
}

impl Stop {
    fn new(vertex: u32, corner: Corner) -> Self {
        Self { vertex, corner, best: f64::INFINITY, ways: [None; 2], is_settled: [false; 2] }
    }
}
