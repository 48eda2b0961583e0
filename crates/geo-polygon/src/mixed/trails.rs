//! Lines from the passages of paths through a network. A *trail* is a line, or a point if it has one
//! vertex. It has the vertices of the path that it follows, and no new one but its ends.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Kernel, Side};
use geo_sweep::topology::{Leg, Network, Scene};
use geo_sweep::{Dart, PlaneMap};

use super::rows::Allowance;

pub(super) type Trails<K> = Vec<Vec<ClosedPoint<K>>>;

/// A path is cut this many segments at a time, so that most of its own crossings are never found.
const SECTION: usize = 32;

/// What to make of a path, given a cutter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    Inside,
    Outside,
    /// All of it, in pieces.
    Both,
}

/// How a section of a path lies to a cutter.
pub(super) enum Lie<K: Kernel> {
    Within,
    Apart,
    /// It may meet what this scene has as its first operand.
    Near(Scene<K>),
}

/// Tells how a section lies.
type Survey<'a, K> = &'a dyn Fn(&[<K as Kernel>::Point]) -> Result<Lie<K>, Error>;

/// How the cutter lies to one step along a path.
#[derive(Clone, Copy)]
struct Step {
    holds_start: bool,
    /// Whether more than two of its edges meet at the start.
    branches: bool,
    holds_rest: bool,
    starts_at_corner: bool,
}

/// Follows one path, and adds what is kept of it to some trails.
struct Walker<'a, P> {
    keep: Keep,
    trails: &'a mut Vec<Vec<P>>,
    /// Whether the cutter held the last step, if there was one.
    was_held: Option<bool>,
}

impl<P> Walker<'_, P> {
    fn keeps(&self, is_held: bool) -> bool {
        self.keep == Keep::Both || is_held == (self.keep == Keep::Inside)
    }

    fn is_drawing(&self) -> bool {
        self.was_held.is_some_and(|was_held| self.keeps(was_held))
    }

    fn step(&mut self, step: Step, points: &mut dyn Iterator<Item = P>) {
        let runs_along = self.was_held == Some(true) && step.holds_rest && !step.branches;
        let is_cut = self.keep == Keep::Both && step.holds_start && !runs_along;
        if !self.keeps(step.holds_rest) {
            if self.keep == Keep::Inside && step.holds_start && !self.is_drawing() {
                self.trails.push(points.take(1).collect());
            }
        } else if self.is_drawing()
            && !is_cut
            && let Some(trail) = self.trails.last_mut()
        {
            prolong(trail, step.starts_at_corner, points);
        } else {
            self.trails.push(points.collect());
        }
        self.was_held = Some(step.holds_rest);
    }

    fn finish(self, end: P, is_held: bool) {
        let is_lone = self.was_held.is_none() || self.keep == Keep::Inside;
        if is_lone && self.keeps(is_held) && !self.is_drawing() {
            self.trails.push(vec![end]);
        }
    }
}

/// Adds points to a trail that ends at their first. That one stays only if it is a corner.
fn prolong<P>(trail: &mut Vec<P>, at_corner: bool, points: &mut dyn Iterator<Item = P>) {
    trail.truncate(trail.len() - usize::from(!at_corner));
    trail.extend(points.skip(1));
}

/// Adds what is kept of a path or a point to some trails.
pub(super) fn cut_path<K: Kernel>(
    path: &[K::Point],
    keep: Keep,
    lie: Survey<K>,
    allowance: &Allowance,
    trails: &mut Trails<K>,
) -> Result<(), Error> {
    let mut path = path.to_vec();
    path.dedup_by(|a, b| K::compare_xy(a, b).is_eq());
    let (mut walker, mut holds_end) = (Walker { keep, trails, was_held: None }, false);
    for first in (0..(path.len() - 1).max(1)).step_by(SECTION) {
        let section = &path[first..path.len().min(first + SECTION + 1)];
        holds_end = match lie(section)? {
            Lie::Near(scene) => walk(scene, section, &mut walker, allowance)?,
            whole => {
                let is_held = matches!(whole, Lie::Within);
                if section.len() > 1 {
                    let (holds_start, holds_rest) = (is_held, is_held);
                    let step =
                        Step { holds_start, holds_rest, branches: false, starts_at_corner: true };
                    walker.step(step, &mut section.iter().map(K::lift));
                }
                is_held
            }
        };
    }
    walker.finish(K::lift(&path[path.len() - 1]), holds_end);
    Ok(())
}

/// Takes a walker along a section, and tells whether the cutter holds its end.
fn walk<K: Kernel>(
    mut scene: Scene<K>,
    section: &[K::Point],
    walker: &mut Walker<ClosedPoint<K>>,
    allowance: &Allowance,
) -> Result<bool, Error> {
    // The section comes last, so the legs of the last chain are its own.
    scene.end_operand();
    scene.push_path(section)?;
    let network = Network::limited(&scene, allowance.limit)?;
    let (labels, legs) = (network.labels()?, network.legs(false));
    let holds = |vertex| labels.vertex(vertex, 0) != Side::Outside;
    let Some(last) = legs.last().filter(|_| section.len() > 1) else {
        return Ok(network.vertices().any(|at| labels.vertex(at, 1) != Side::Outside && holds(at)));
    };
    let legs = &legs[legs.partition_point(|leg| leg.chain < last.chain)..];
    allowance.spend(0, legs.iter().filter(|leg| !leg.starts_at_corner).count())?;
    let follows = |dart| labels.edge(dart, 0) != Side::Outside;
    let degrees = (walker.keep == Keep::Both).then(|| degrees(&network, &follows));
    for &Leg { dart, starts_at_corner, .. } in legs {
        let start = network.origin(dart);
        let branches = degrees.as_ref().is_some_and(|degrees| degrees[start] > 2);
        let step = Step {
            holds_start: holds(start),
            holds_rest: follows(dart),
            branches,
            starts_at_corner,
        };
        walker.step(step, &mut network.points(dart));
    }
    Ok(holds(network.target(last.dart)))
}

/// By vertex, how many of the darts that leave it are `counted`.
pub(super) fn degrees<K: Kernel>(network: &Network<K>, counted: &dyn Fn(Dart) -> bool) -> Vec<u32> {
    let mut degrees = vec![0; network.vertex_bound()];
    network
        .darts()
        .filter(|&dart| counted(dart))
        .for_each(|dart| degrees[network.origin(dart)] += 1);
    degrees
}

/// Trails that have each edge once whose darts are `kept`. An edge goes to the first leg along it. A
/// trail ends where its path does, and at each vertex that has other than two such edges.
pub(super) fn follow_once<K: Kernel>(
    network: &Network<K>,
    legs: &[Leg],
    kept: &dyn Fn(Dart) -> bool,
) -> Trails<K> {
    let (degrees, mut is_taken) = (degrees(network, kept), vec![false; network.dart_bound()]);
    let mut trails: Trails<K> = Vec::new();
    for chain in legs.chunk_by(|a, b| a.chain == b.chain) {
        let (first, mut is_drawing, mut has_start) = (trails.len(), false, false);
        for (position, &Leg { dart, starts_at_corner, .. }) in chain.iter().enumerate() {
            let goes_on = is_drawing && degrees[network.origin(dart)] == 2;
            is_drawing = !is_taken[dart.index()] && kept(dart);
            if is_drawing {
                (is_taken[dart.index()], is_taken[network.reverse(dart).index()]) = (true, true);
                has_start |= position == 0;
                match trails.last_mut().filter(|_| goes_on) {
                    Some(trail) => prolong(trail, starts_at_corner, &mut network.points(dart)),
                    None => trails.push(network.points(dart).collect()),
                }
            }
        }
        // Nothing happens where a ring starts.
        let wraps = chain[0].is_ring && has_start && is_drawing && trails.len() > first + 1;
        if wraps
            && degrees[network.origin(chain[0].dart)] == 2
            && let Some(mut trail) = trails.pop()
        {
            trail.extend(trails[first].drain(..).skip(1));
            trails[first] = trail;
        }
    }
    trails
}
