//! From cycles of darts to faces.
//!
//! Each connected set of chains has one cycle around its outside, which passes its least vertex. A ray
//! falls from just left of that vertex, and the cycle belongs to the face above the first edge hit.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use geo_kernel::{Error, Kernel};
use geo_map::Dart;
use geo_support::{Partition, parallel};

use super::{Kind, Linked};
use crate::NONE;
use crate::exact::{Line, Node};
use crate::topology::graph::{Anchor, Border, Graph, StrandId};
use crate::topology::node::{Budget, Survey, Tree};
use crate::topology::{Network, SHARE};

/// The vertex at the start of a segment.
#[derive(Clone, Copy)]
struct Vertex {
    chain: u32,
    segment: u32,
}

/// A connected set of chains, and the cycle that the ray from it hits.
#[derive(Clone, Copy)]
struct Component {
    outside: Outside,
    below: u32,
}

#[derive(Clone, Copy)]
enum Outside {
    LeftOf(Dart),
    /// The set is this junction alone.
    Around(u32),
}

/// The part of a segment between two neighbouring vertices, in lexicographic order.
struct Hit {
    dart: Dart,
    line: Line,
    low: Node,
}

impl<'a, K: Kernel> Linked<'a, K> {
    /// The network with its faces, or `None` if the budget runs out.
    pub(in crate::topology) fn nest(
        mut self,
        survey: &Survey,
        tree: &Tree,
        budget: &Budget,
    ) -> Result<Option<Network<'a, K>>, Error> {
        let (least, cycles) = (self.least_vertices(survey), self.network.graph.number_cycles()?);
        let cast = |&vertex: &Vertex| {
            let (from, mut best) = (self.network.segments.start_node(vertex.segment), None);
            if least.len() > 1 {
                let visit =
                    &mut |chain, segment| self.try_hit(Vertex { chain, segment }, &from, &mut best);
                budget.spend(tree.descend(from.nearest, visit) as usize)?;
            }
            let below = best.map_or(0, |hit| self.network.graph[hit.dart].face);
            Some(Component { outside: self.outside(vertex), below })
        };
        let cast_all = |share: Range<usize>| {
            let mut found = Vec::with_capacity(share.len());
            least[share].iter().try_for_each(|start| cast(start).map(|one| found.push(one)))?;
            Some(found)
        };
        let components = match parallel::parts(least.len(), SHARE / 32) {
            1 => cast_all(0..least.len()),
            _ => {
                let shares = parallel::shares(least.len(), SHARE / 32, cast_all).into_iter();
                shares.collect::<Option<Vec<_>>>().map(|shares| shares.concat())
            }
        };
        let Some(components) = components else { return Ok(None) };
        self.network.graph.join_cycles(cycles, components)?;
        debug_assert!(self.network.graph.is_lawful());
        Ok(Some(self.network))
    }

    /// The least vertex of each component.
    fn least_vertices(&mut self, survey: &Survey) -> Vec<Vertex> {
        let segments = self.network.segments;
        let order =
            |a, b| segments.points.compare(&segments.start_node(a), &segments.start_node(b));
        let mut least = vec![Vertex { chain: NONE, segment: NONE }; survey.least.len()];
        for (chain, &segment) in (0..).zip(&survey.least).filter(|&(_, &segment)| segment != NONE) {
            let best = &mut least[self.components.find(chain) as usize];
            if best.chain == NONE || order(segment, best.segment).is_lt() {
                *best = Vertex { chain, segment };
            }
        }
        least.retain(|vertex| vertex.chain != NONE);
        least
    }

    /// The last strand of a chain that starts before a vertex's segment, or on it and is `passed`.
    #[inline]
    fn strand_at(&self, vertex: Vertex, passed: impl Fn(StrandId) -> bool) -> StrandId {
        let Vertex { chain, segment } = vertex;
        let [mut last, mut end] = [chain, chain + 1].map(|at| self.first_strands[at as usize]);
        while end - last > 1 {
            let middle = StrandId(last.midpoint(end));
            let first = self.network.graph[middle].segments[0];
            if first < segment || (first == segment && passed(middle)) {
                last = middle.0;
            } else {
                end = middle.0;
            }
        }
        StrandId(last)
    }

    /// The outside of a component, given its least vertex.
    fn outside(&self, vertex: Vertex) -> Outside {
        let (Network { segments, graph, .. }, segment) = (&self.network, vertex.segment);
        let at_start = |strand: StrandId| graph[StrandId(strand.0 - 1)].segments[1] != segment;
        let strand = self.strand_at(vertex, at_start);
        let mut before = segment.wrapping_sub(1);
        if graph[strand].segments[0] == segment {
            let junction = graph[strand.dart(true)].origin;
            if self.passes[junction as usize].kind == Kind::Star {
                return match graph.anchors[junction as usize] {
                    Anchor::Leaving(last) => Outside::LeftOf(last),
                    _ => Outside::Around(junction),
                };
            }
            before = self.network.departure(self.back_from(strand)).segment;
        }
        let [arriving, leaving] = [before, segment].map(|at| segments.directed_line(at, true));
        Outside::LeftOf(strand.dart(segments.points.turn(arriving, leaving).is_le()))
    }

    /// If the ray from a node hits a vertex's segment above `best`, that becomes the best, and the
    /// result is a height that it does not pass below.
    fn try_hit(&self, vertex: Vertex, from: &Node, best: &mut Option<Hit>) -> Option<f64> {
        let Network { segments, graph, junctions, .. } = &self.network;
        let (points, segment) = (&segments.points, vertex.segment);
        let ends = [segments.start_node(segment), segments.end_node(segment)];
        let way = points.compare(&ends[0], from);
        if way.is_eq()
            || way != points.compare(from, &ends[1])
            || segments.side_of(segment, from) != way.reverse()
        {
            return None;
        }
        let junction = |dart: Dart| &junctions[graph[dart].origin as usize];
        let strand =
            self.strand_at(vertex, |s| points.compare(junction(s.dart(true)), from) == way);
        let (dart, low_end) = (strand.dart(way.is_lt()), usize::from(way.is_gt()));
        if !graph[dart].is_linked() {
            return None;
        }
        let starts_here = graph[strand].segments[low_end] == segment;
        let low = if starts_here { *junction(dart) } else { ends[low_end] };
        let hit = Hit { dart, line: segments.directed_line(segment, way.is_lt()), low };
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

impl Graph {
    /// Gives each cycle a face of its own, from 1 on, and returns one more than the last.
    fn number_cycles(&mut self) -> Result<u32, Error> {
        let (darts, mut count) = (&mut self.darts[..], 1);
        for first in 0..darts.len() {
            if darts[first].face == NONE && darts[first].is_linked() {
                let mut dart = first;
                while darts[dart].face == NONE && darts[dart].is_linked() {
                    darts[dart].face = count;
                    dart = darts[dart].next.index();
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

    /// Gives the cycle around each component the face of the one below it.
    fn join_cycles(&mut self, cycles: u32, components: Vec<Component>) -> Result<(), Error> {
        let mut faces = Partition::new(cycles);
        for component in &components {
            if let Outside::LeftOf(dart) = component.outside {
                self[dart].is_linked().then_some(()).ok_or(Error::Inconsistent)?;
                faces.join(self[dart].face, component.below);
            }
        }
        let faces = faces.into_numbers();
        for links in &mut self.darts {
            links.face = faces.get(links.face as usize).copied().unwrap_or(NONE);
        }
        self.holes.reserve(components.len());
        for Component { outside, below } in components {
            let face = faces[below as usize];
            match outside {
                Outside::LeftOf(dart) => self.holes.push(Border { face, dart }),
                Outside::Around(at) => self.anchors[at as usize] = Anchor::Isolated { face },
            }
        }
        self.holes.sort_unstable_by_key(Border::rank);
        self.face_count = faces.iter().max().map_or(1, |&last| last as usize + 1);
        Ok(())
    }
}
