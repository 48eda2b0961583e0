//! From cycles of darts to faces.
//!
//! Each connected set of rings has one cycle around its outside, which passes its least vertex. A ray
//! falls from just left of that vertex, and the cycle belongs to the face above the first edge hit.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use geo_kernel::{Error, Kernel};
use geo_support::{Partition, parallel};

use super::join::Budget;
use super::link::Linked;
use super::survey::Survey;
use super::tree::Tree;
use super::{Network, SHARE};
use crate::NONE;
use crate::exact::{Line, Node};

/// The part of a segment between two neighbouring vertices, in lexicographic order.
struct Hit {
    dart: u32,
    line: Line,
    low: Node,
}

impl<'a, K: Kernel> Linked<'a, K> {
    /// The network with its faces, or `None` if the budget runs out.
    pub(super) fn nest(
        mut self,
        survey: &Survey,
        tree: &Tree,
        budget: &Budget,
    ) -> Result<Option<Network<'a, K>>, Error> {
        let (least, cycles) = (self.least_vertices(survey), self.number_cycles()?);
        // The outer dart of each component, and the face below it.
        let cast = |&[ring, segment]: &[u32; 2]| {
            let (from, mut below) = (self.network.segments.start_node(segment), None);
            if least.len() > 1 {
                let visit =
                    &mut |ring, segment| self.try_hit(ring, segment as u32, &from, &mut below);
                budget.spend(tree.descend(from.nearest, visit) as usize)?;
            }
            let face = below.map_or(0, |hit| self.network.face(hit.dart));
            Some([face, self.outer_dart(ring as usize, segment)])
        };
        let cast_all = |share: Range<usize>| {
            let mut holes = Vec::with_capacity(share.len());
            least[share].iter().try_for_each(|start| cast(start).map(|hole| holes.push(hole)))?;
            Some(holes)
        };
        let holes = match parallel::parts(least.len(), SHARE / 32) {
            1 => cast_all(0..least.len()),
            _ => {
                let shares = parallel::shares(least.len(), SHARE / 32, cast_all).into_iter();
                shares.collect::<Option<Vec<_>>>().map(|shares| shares.concat())
            }
        };
        let Some(mut holes) = holes else { return Ok(None) };
        let mut faces = Partition::new(cycles);
        for &[below, dart] in &holes {
            if self.network.face(dart) == NONE {
                return Err(Error::Inconsistent);
            }
            faces.join(self.network.face(dart), below);
        }
        let (faces, mut network) = (faces.into_numbers(), self.network);
        for links in &mut network.darts {
            links.face = faces.get(links.face as usize).copied().unwrap_or(NONE);
        }
        holes.iter_mut().for_each(|[face, _]| *face = faces[*face as usize]);
        holes.sort_unstable();
        network.holes = holes;
        network.face_count = faces.iter().max().map_or(1, |&last| last as usize + 1);
        Ok(Some(network))
    }

    /// For each component, the ring and the segment that start at its least vertex.
    fn least_vertices(&mut self, survey: &Survey) -> Vec<[u32; 2]> {
        let (segments, mut least) = (&self.network.segments, vec![[NONE; 2]; survey.least.len()]);
        let order =
            |a, b| segments.points.compare(&segments.start_node(a), &segments.start_node(b));
        for (ring, &segment) in (0..).zip(&survey.least).filter(|&(_, &segment)| segment != NONE) {
            let best = &mut least[self.components.find(ring) as usize];
            if best[0] == NONE || order(segment, best[1]).is_lt() {
                *best = [ring, segment];
            }
        }
        least.retain(|&[ring, _]| ring != NONE);
        least
    }

    /// Gives each cycle a face of its own, from 1 on, and returns one more than the last.
    fn number_cycles(&mut self) -> Result<u32, Error> {
        let (darts, mut count) = (&mut self.network.darts, 1);
        for first in 0..darts.len() {
            if darts[first].face == NONE && darts[first].next != NONE {
                let mut dart = first;
                while darts[dart].face == NONE && darts[dart].next != NONE {
                    darts[dart].face = count;
                    dart = darts[dart].next as usize;
                }
                // Under a kernel that rounds, strands may coincide at one end only.
                if dart != first {
                    return Err(Error::Inconsistent);
                }
                count += 1;
            }
        }
        Ok(count)
    }

    /// The last strand of a ring that starts before a segment, or on it at a node that is `passed`.
    #[inline]
    fn strand_at(&self, ring: usize, segment: u32, passed: impl Fn(u32) -> bool) -> u32 {
        let (mut last, mut end) = (self.first_strands[ring], self.first_strands[ring + 1]);
        while end - last > 1 {
            let middle = last.midpoint(end);
            let first = self.network.strands[middle as usize].segments[0];
            if first < segment || (first == segment && passed(middle)) {
                last = middle;
            } else {
                end = middle;
            }
        }
        last
    }

    /// A dart with the outside on its left, given the segment that starts at the least vertex.
    fn outer_dart(&self, ring: usize, segment: u32) -> u32 {
        let Network { segments, strands, .. } = &self.network;
        let at_start = |strand: u32| strands[strand as usize - 1].segments[1] != segment;
        let strand = self.strand_at(ring, segment, at_start);
        let mut before = segment.wrapping_sub(1);
        if strands[strand as usize].segments[0] == segment {
            if let Some(dart) = self.last_dart(self.network.origin(2 * strand)) {
                return dart;
            }
            before = strands[self.previous(strand) as usize].segments[1];
        }
        let [arriving, leaving] = [before, segment].map(|at| segments.directed_line(at, true));
        2 * strand + u32::from(segments.points.turn(arriving, leaving).is_gt())
    }

    /// If the ray from a node hits a segment above `best`, that becomes the best, and the result is
    /// a height that it does not pass below.
    fn try_hit(
        &self,
        ring: usize,
        segment: u32,
        from: &Node,
        best: &mut Option<Hit>,
    ) -> Option<f64> {
        let Network { segments, strands, junctions, .. } = &self.network;
        let (points, ends) =
            (&segments.points, [segments.start_node(segment), segments.end_node(segment)]);
        let way = points.compare(&ends[0], from);
        if way.is_eq()
            || way != points.compare(from, &ends[1])
            || segments.side_of(segment, from) != way.reverse()
        {
            return None;
        }
        let junction = |dart: u32| &junctions[self.network.origin(dart) as usize];
        let strand =
            self.strand_at(ring, segment, |s| points.compare(junction(2 * s), from) == way);
        let back = usize::from(way.is_gt());
        let dart = 2 * strand + back as u32;
        if self.network.face(dart) == NONE {
            return None;
        }
        let starts_here = strands[strand as usize].segments[back] == segment;
        let low = if starts_here { *junction(dart) } else { ends[back] };
        let hit = Hit { dart, line: segments.directed_line(segment, back == 0), low };
        let side =
            |hit: &Hit, node| points.side([&points[hit.line[0]], &points[hit.line[1]]], node);
        let is_above = best.as_ref().is_none_or(|best| match points.compare(&hit.low, &best.low) {
            Ordering::Less => side(&hit, &best.low).is_lt(),
            Ordering::Equal => points.turn(best.line, hit.line).is_gt(),
            Ordering::Greater => side(best, &hit.low).is_gt(),
        });
        is_above.then(|| {
            *best = Some(hit);
            ends[0].nearest[1].min(ends[1].nearest[1])
        })
    }
}
