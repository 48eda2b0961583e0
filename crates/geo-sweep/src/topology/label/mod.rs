//! A depth-first walk over the faces, which counts [`windings`] and looks at no coordinate. How edges
//! and vertices lie to the operands follows from the faces around them: see [`sides`].

mod sides;
mod windings;

use alloc::borrow::ToOwned;
use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;
use core::mem::{replace, swap};

use geo_kernel::Error;
use geo_map::Dart;
pub use sides::Labels;
use windings::Windings;

use super::Choice;
use super::graph::{Border, Graph, reverse};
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
        let (mut windings, mut entries) = (Windings::new(parts), Vec::new());
        let mut states = vec![State::Unseen; graph.face_count];
        for hole in &graph.holes {
            states[hole.face as usize] = State::UnseenWithHoles;
        }
        let mut walk = Walk { graph, states, steps: Vec::with_capacity(64) };
        walk.enter(0, choose(windings.covering()));
        let mut seen = 1;
        while seen < graph.face_count {
            // Only a kernel that rounds can leave a face out of reach.
            match walk.steps.pop().ok_or(Error::Inconsistent)? {
                Step::Back(dart) => windings.cross(graph, dart),
                Step::Into(dart) if walk.states[graph[dart].face as usize].is_unseen() => {
                    windings.cross(graph, dart);
                    let label = choose(windings.covering());
                    let behind = walk.states[graph[reverse(dart)].face as usize];
                    if label.is_some() && behind != State::Seen(label) {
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
        let label = |state| if let State::Seen(label) = state { label } else { None };
        Ok(Self { labels: walk.states.into_iter().map(label).collect(), entries })
    }

    /// A label for each set of operands that covers a face, and those sets, sorted. The `limit` is
    /// on the operands after the second, over all faces.
    pub(super) fn by_operands(
        graph: &Graph,
        parts: &Parts,
        limit: usize,
    ) -> Result<(Self, Vec<Vec<u32>>), Error> {
        let (mut known, mut sorted) = (BTreeMap::<Vec<u32>, u32>::new(), Vec::new());
        let mut listed = 0_usize;
        let mut faces = Self::new(graph, parts, &mut |covering| {
            listed = listed.saturating_add(covering.len().saturating_sub(2));
            covering.first().filter(|_| listed <= limit)?;
            covering.clone_into(&mut sorted);
            sorted.sort_unstable();
            let fresh = known.len() as u32;
            known
                .get(&sorted)
                .copied()
                .or_else(|| Some(*known.entry(sorted.clone()).or_insert(fresh)))
        })?;
        Error::check_size(listed, limit)?;
        // Rounding breaks ties by label, so labels must not depend on the order of the walk.
        let mut ranks = vec![0; known.len()];
        known.values().zip(0..).for_each(|(&label, rank)| ranks[label as usize] = rank);
        faces.labels.iter_mut().flatten().for_each(|label| *label = ranks[*label as usize]);
        Ok((faces, known.into_keys().collect()))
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
