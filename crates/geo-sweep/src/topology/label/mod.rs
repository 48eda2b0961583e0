//! A depth-first walk over the faces, which counts [`windings`] and looks at no coordinate. How edges
//! and vertices lie to the operands follows from the faces around them: see [`sides`].

mod by_face;
mod sets;
mod sides;
mod windings;

use alloc::vec;
use alloc::vec::Vec;
use core::mem::{replace, swap};

use geo_kernel::Error;
use geo_map::Dart;
pub use sets::Covers;
use sets::{Set, Sets};
pub use sides::Labels;
use windings::Windings;

use super::Choice;
use super::graph::{Border, Graph, StrandId, reverse};
use super::scene::Parts;
use crate::NONE;

/// The faces of a graph, each with a label unless it is left out.
pub(super) struct Faces {
    pub(super) labels: Vec<Option<u32>>,
    /// The darts across which the walk stepped into a labelled face from one with another label, in
    /// order. The new face is on the left.
    pub(super) entries: Vec<Dart>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unseen,
    UnseenWithHoles,
    Seen(Option<u32>),
}

impl State {
    fn label(self) -> Option<u32> {
        if let Self::Seen(label) = self { label } else { None }
    }

    fn is_unseen(self) -> bool {
        matches!(self, Self::Unseen | Self::UnseenWithHoles)
    }
}

/// What the walk has yet to do: cross a dart from its right to its left.
#[derive(Clone, Copy)]
enum Step {
    /// Into a face that may be new. The walk enters each face through its outer boundary.
    Into(Dart),
    /// Back to the face that it came from.
    Back(Dart),
}

struct Walk<'a> {
    graph: &'a Graph,
    /// By face.
    states: Vec<State>,
    steps: Vec<Step>,
}

impl Faces {
    /// Labels each face by the operands that cover it, in linear time.
    pub(super) fn new(graph: &Graph, parts: &Parts, choose: Choice) -> Result<Self, Error> {
        Self::walk(graph, parts, |windings, _| choose(windings.covering()))
    }

    /// `choose` is told the dart that the walk has crossed and the label behind it, but for the first face.
    fn walk(
        graph: &Graph,
        parts: &Parts,
        mut choose: impl FnMut(&Windings, Option<(Dart, Option<u32>)>) -> Option<u32>,
    ) -> Result<Self, Error> {
        let (mut windings, mut entries) = (Windings::new(parts), Vec::new());
        let mut states = vec![State::Unseen; graph.face_count];
        for hole in &graph.holes {
            states[hole.face as usize] = State::UnseenWithHoles;
        }
        let mut walk = Walk { graph, states, steps: Vec::with_capacity(64) };
        walk.enter(0, choose(&windings, None));
        let mut seen = 1;
        while seen < graph.face_count {
            // Only a kernel that rounds can leave a face out of reach.
            match walk.steps.pop().ok_or(Error::Inconsistent)? {
                Step::Back(dart) => windings.cross(graph, dart),
                Step::Into(dart) if walk.states[graph[dart].face as usize].is_unseen() => {
                    windings.cross(graph, dart);
                    let behind = walk.states[graph[reverse(dart)].face as usize].label();
                    let label = choose(&windings, Some((dart, behind)));
                    if label.is_some() && behind != label {
                        entries.push(dart);
                    }
                    walk.steps.push(Step::Back(reverse(dart)));
                    walk.enter(graph[dart].face, label);
                    walk.look_across(dart);
                    seen += 1;
                }
                Step::Into(_) => {}
            }
        }
        Ok(Self { labels: walk.states.into_iter().map(State::label).collect(), entries })
    }

    /// A label for each set of operands that covers a face, and those sets.
    #[inline]
    pub(super) fn by_operands(graph: &Graph, parts: &Parts) -> Result<(Self, Covers), Error> {
        let mut sets = Sets::default();
        let mut faces = Self::walk(graph, parts, |windings, step| {
            let Some((dart, behind)) = step.filter(|_| !sets.is_full()) else {
                let covering = windings.covering().iter().filter(|_| step.is_none());
                return covering.fold(None, |set, &at| Some(sets.with(set, at))).map(|set| set.0);
            };
            let operand = |own| parts.of_chain(graph[StrandId::of(own)].chain).operand;
            let crossed = || graph.along(dart).map(operand);
            let mut set = behind.map(Set);
            for left in crossed().filter(|&operand| !windings.covers(operand)) {
                set = set.and_then(|set| sets.without(set, left));
            }
            for entered in crossed().filter(|&operand| windings.covers(operand)) {
                set = Some(sets.with(set, entered));
            }
            set.map(|set| set.0)
        })?;
        if sets.is_full() {
            return Err(Error::TooLarge { limit: graph.face_count });
        }
        // Rounding breaks ties by label, so labels must not depend on the order of the walk.
        let covers = sets.into_covers(&mut faces.labels);
        Ok((faces, covers))
    }
}

impl Walk<'_> {
    /// Labels a face, and plans the steps into its holes.
    #[inline(always)]
    fn enter(&mut self, face: u32, label: Option<u32>) {
        let before = replace(&mut self.states[face as usize], State::Seen(label));
        if matches!(before, State::UnseenWithHoles) {
            let holes = &self.graph.holes;
            let rest = holes[holes.partition_point(|hole| hole.face < face)..].iter();
            rest.take_while(|hole| hole.face == face).for_each(|hole| self.look_across(hole.dart));
        }
    }

    /// Plans a step into each unseen face across a cycle, the one with the least number first. Faces
    /// are numbered as the chains lie in memory, so that keeps the walk in the cache.
    #[inline(always)]
    fn look_across(&mut self, first: Dart) {
        let (links, states) = (&self.graph.darts[..], &self.states[..]);
        let (mut dart, mut least) = (first, Border { face: NONE, dart: first });
        loop {
            let mut beyond =
                Border { face: links[reverse(dart).index()].face, dart: reverse(dart) };
            if states[beyond.face as usize].is_unseen() {
                if beyond.rank() < least.rank() {
                    swap(&mut beyond, &mut least);
                }
                if beyond.face != NONE {
                    self.steps.push(Step::Into(beyond.dart));
                }
            }
            dart = links[dart.index()].next;
            if dart == first {
                break;
            }
        }
        if least.face != NONE {
            self.steps.push(Step::Into(least.dart));
        }
    }
}
