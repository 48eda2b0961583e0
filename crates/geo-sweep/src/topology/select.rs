//! Keeping some faces of a network, or some stretches of its paths.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel};
use geo_map::{Dart, PlaneMap};
use geo_support::sort;

use super::graph::{StrandId, is_forward, reverse};
use super::label::{Covers, Faces};
use super::trace::Outline;
use super::{Network, Tile, Tiling};
use crate::Precision;

/// Gives a face its label, or `None` to leave it out, from the operands whose areas cover it, in any
/// order. It is asked once for each face, the unbounded one first.
pub type Choice<'a> = &'a mut dyn FnMut(&[u32]) -> Option<u32>;

/// A connected stretch of a path.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Stretch<P> {
    /// The index of the path.
    pub path: usize,
    /// Its exact start, the path's own points after that, and its exact end.
    pub points: Vec<P>,
}

/// A strand of a chain, with whether it is kept.
#[derive(Clone, Copy)]
pub(super) struct Step {
    dart: Dart,
    /// The dart of its edge that runs the same way.
    pub(super) along: Dart,
    pub(super) chain: u32,
    pub(super) segments: [u32; 2],
    is_kept: bool,
}

impl<K: Kernel> Network<'_, K> {
    /// The chosen faces, joined where they share an edge and a label; and for each segment of the
    /// result, the first segment of the scene that it lies on.
    pub fn select(&self, choose: Choice) -> Result<(Tiling<K>, Vec<u32>), Error> {
        self.outline(choose)?.cut(self)
    }

    /// That selection, if the first of the segments that overlap is the one of the least `rank`.
    #[doc(hidden)]
    pub fn select_by_rank(
        &self,
        choose: Choice,
        rank: &dyn Fn(u32) -> u64,
    ) -> Result<(Tiling<K>, Vec<u32>), Error> {
        let mut outline = self.outline(choose)?;
        outline.follow_least(&self.graph, rank);
        outline.cut(self)
    }

    /// What [`Tiling::round`] makes of that [selection](Self::select), at less cost.
    pub fn into_tiles(self, choose: Choice, precision: Precision) -> Result<Vec<Tile>, Error> {
        let sketch = self.outline(choose)?.sketch(&self);
        drop(self);
        sketch.round::<Filtered>(precision)
    }

    /// The tiles in which the same operands, at least one, cover every point; and by label, those
    /// operands. It takes O(log² n) time for each edge, however deep they lie.
    pub fn overlay(&self) -> Result<(Tiling<K>, Covers), Error> {
        let (faces, covers) = Faces::by_operands(&self.graph, self.parts)?;
        Ok((Outline::new(&self.graph, &faces)?.cut(self)?.0, covers))
    }

    pub(super) fn outline(&self, choose: Choice) -> Result<Outline, Error> {
        Outline::new(&self.graph, &Faces::new(&self.graph, self.parts, choose)?)
    }

    /// The longest stretches of the paths in which each dart is kept, in the order and direction of
    /// the paths. `keep` is asked each time that a path runs along a dart. Points make no stretch.
    pub fn stretches(&self, keep: &mut dyn FnMut(Dart) -> bool) -> Vec<Stretch<ClosedPoint<K>>> {
        let chains = 0..self.parts.owners.len() as u32;
        let paths = Vec::from_iter(chains.filter(|&at| self.parts.of_chain(at).rule.is_none()));
        let steps = self.steps(false, keep);
        let runs = steps.chunk_by(|a, b| (a.chain, a.is_kept) == (b.chain, b.is_kept));
        let stretch = |run: &[Step]| {
            let mut points = vec![self.point(self.origin(run[0].dart))];
            for (position, step) in run.iter().enumerate() {
                let [first, last] = step.segments;
                let start = |at| self.segments.points.closed(&self.segments.start_node(at));
                points.extend((first + 1..last + 1).map(start));
                // A junction inside a segment is no point of the path.
                if run.get(position + 1).is_none_or(|next| next.segments[0] != last) {
                    points.push(self.point(self.target(step.dart)));
                }
            }
            Stretch { path: paths.partition_point(|&chain| chain < run[0].chain), points }
        };
        runs.filter(|run| run[0].is_kept).map(stretch).collect()
    }

    /// The strands of all the paths, and perhaps of the rings, in the order in which they run.
    pub(super) fn steps(&self, with_rings: bool, keep: &mut dyn FnMut(Dart) -> bool) -> Vec<Step> {
        let mut steps = Vec::new();
        for edge in self.graph.edges() {
            for own in self.graph.along(edge) {
                let strand = self.graph[StrandId::of(own)];
                if with_rings || self.parts.of_chain(strand.chain).rule.is_none() {
                    let along = if is_forward(own) { edge } else { reverse(edge) };
                    let is_kept = keep(along);
                    let (dart, chain) = (StrandId::of(own).dart(true), strand.chain);
                    steps.push(Step { dart, along, chain, segments: strand.segments, is_kept });
                }
            }
        }
        steps.sort_unstable_by_key(|step| (step.segments[0], step.dart));
        for run in steps.chunk_by_mut(|a, b| a.segments[0] == b.segments[0]) {
            let start = |step: &Step| &self.junctions[self.origin(step.dart)];
            let line = self.segments.directed_line(run[0].segments[0], true);
            sort::tolerant_by(run, |a, b| self.segments.points.compare(start(a), start(b)));
            if !self.segments.ascends(line) {
                run.reverse();
            }
        }
        steps
    }
}
