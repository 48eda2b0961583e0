//! From contacts to a plane map.
//!
//! The [`stops`] cut the chains into strands, whose darts are linked around each junction. Then one ray
//! for each connected set of chains tells how they [`nest`]. A network that is [`swept`] needs neither.

mod nest;
mod stops;
mod swept;

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::Kernel;
use geo_map::Dart;
use geo_support::{Partition, sort};
use stops::Key;
pub(super) use swept::owners;

use super::graph::{Anchor, Graph, Links, Strand, StrandId, Tip, reverse};
use super::node::{Contacts, Stop};
use super::{Chains, Network, Scene};
use crate::NONE;
use crate::exact::Line;

/// A network whose faces are not known yet. Its junctions are numbered as the contacts are.
pub(super) struct Linked<'a, K: Kernel> {
    network: Network<'a, K>,
    /// The first strand of each chain, and one past the last of all.
    first_strands: Vec<u32>,
    /// The chains, in connected sets.
    components: Partition,
    /// By contact.
    passes: Vec<Passes>,
}

#[derive(Clone, Copy)]
struct Passes {
    /// The strand that starts at each stop, or `StrandId::NONE` if the stop repeats another.
    strands: [StrandId; 2],
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// One ring passes, and nothing else.
    Alone,
    /// Two segments cross, and nothing else.
    Crossing,
    /// Anything else, for which the darts must be sorted. It is anchored at the one that comes last
    /// counter-clockwise from straight down.
    Star,
}

/// A strand that starts at a star, packed so that rays sort by junction as integers.
#[derive(Clone, Copy)]
struct Ray(u64);

impl Ray {
    fn new(junction: u32, strand: StrandId) -> Self {
        Self(u64::from(junction) << 32 | u64::from(strand.0))
    }

    fn junction(self) -> u32 {
        (self.0 >> 32) as u32
    }

    fn strand(self) -> StrandId {
        StrandId(self.0 as u32)
    }
}

/// A dart as it leaves a star.
#[derive(Clone, Copy)]
struct Spoke {
    dart: Dart,
    line: Line,
    /// Whether it runs against the lexicographic order.
    backward: bool,
}

impl<'a, K: Kernel> Linked<'a, K> {
    pub(super) fn new(Scene { chains, parts }: &'a Scene<K>, contacts: Contacts) -> Self {
        let (segments, keys) = (chains.segments(), stops::in_order(chains.segments(), &contacts));
        let kind = |stops: [Stop; 2]| match stops {
            [_, Stop::NONE] => Kind::Alone,
            [first, second] if first.is_inside() && second.is_inside() => Kind::Crossing,
            _ => Kind::Star,
        };
        let pass = |&stops| Passes { strands: [StrandId::NONE; 2], kind: kind(stops) };
        let passes: Vec<_> = contacts.stops.iter().map(pass).collect();
        drop(contacts.stops);
        let graph = Graph {
            strands: Vec::with_capacity(keys.len()),
            darts: Vec::with_capacity(2 * keys.len()),
            anchors: vec![Anchor::Merged; passes.len()],
            ..Graph::default()
        };
        let mut same = Partition::new(passes.len() as u32);
        let mut linked = Self {
            network: Network { segments, parts, junctions: contacts.nodes, graph },
            first_strands: Vec::with_capacity(chains.len() + 1),
            components: Partition::new(chains.len() as u32),
            passes,
        };
        linked.cut_strands(chains, keys, &mut same);
        linked.link(same);
        linked
    }

    /// Starts a strand at each distinct stop. Contacts at the same point become one star.
    fn cut_strands(&mut self, chains: &Chains<K>, keys: Vec<Key>, same: &mut Partition) {
        let Graph { strands, darts, .. } = &mut self.network.graph;
        let (mut chain_end, mut chain_start, mut latest) = (0, NONE, NONE);
        for key in keys {
            let contact = key.contact();
            if key.is_repeated() {
                same.join(contact, latest);
                self.passes[contact as usize].kind = Kind::Star;
                self.passes[latest as usize].kind = Kind::Star;
                continue;
            }
            // A strand runs to the end of its chain, until a later stop on that chain cuts it short.
            let (segment, strand) = (key.stop().segment(), strands.len());
            if segment < chain_end {
                strands[strand - 1].segments[1] = segment - u32::from(!key.stop().is_inside());
                darts[2 * strand - 1].origin = contact;
            }
            while segment >= chain_end {
                chain_end = chains.range(self.first_strands.len()).end as u32;
                chain_start = contact;
                self.first_strands.push(strand as u32);
            }
            let chain = self.first_strands.len() as u32 - 1;
            strands.push(Strand {
                chain,
                segments: [segment, chain_end - 1],
                twin: StrandId::NONE,
            });
            darts.extend([Links::unlinked(contact), Links::unlinked(chain_start)]);
            self.passes[contact as usize].strands[key.slot()] = StrandId(strand as u32);
            latest = contact;
        }
        self.first_strands.resize(chains.len() + 1, strands.len() as u32);
    }

    /// The dart that runs back along the chain from where a strand starts. At the start of a path, it
    /// is of the strand of zero length at the end.
    #[inline]
    fn back_from(&self, strand: StrandId) -> Dart {
        let chain = self.network.graph[strand].chain as usize;
        let is_first = strand.0 == self.first_strands[chain];
        StrandId(if is_first { self.first_strands[chain + 1] } else { strand.0 } - 1).dart(false)
    }

    /// Links the darts that leave a junction, given counter-clockwise and with the last of them.
    #[inline(always)]
    fn link_around(&mut self, junction: u32, darts: impl IntoIterator<Item = Dart>, last: Dart) {
        let (graph, mut clockwise) = (&mut self.network.graph, last);
        graph.anchors[junction as usize] = Anchor::Leaving(last);
        for dart in darts {
            graph[reverse(dart)].next = clockwise;
            graph[clockwise].previous = reverse(dart);
            clockwise = dart;
        }
    }

    #[inline]
    fn connect(&mut self, first: StrandId, second: StrandId) {
        let graph = &self.network.graph;
        self.components.join(graph[first].chain, graph[second].chain);
    }

    fn link(&mut self, mut same: Partition) {
        let mut rays = Vec::new();
        for contact in 0..self.passes.len() as u32 {
            let Passes { strands: [a, b], kind } = self.passes[contact as usize];
            match kind {
                Kind::Alone => {
                    let back = self.back_from(a);
                    self.link_around(contact, [a.dart(true), back], back);
                }
                Kind::Crossing => {
                    // No chain starts inside a segment, so the strands before are the neighbours.
                    let [back_a, back_b] = [a, b].map(|strand| StrandId(strand.0 - 1).dart(false));
                    self.link_around(contact, [a.dart(true), b.dart(true), back_a, back_b], back_b);
                    self.connect(a, b);
                }
                Kind::Star => {
                    let (star, nodes) = (same.find(contact), &mut self.network.junctions);
                    // The simplest definition makes the cheapest predicates.
                    if nodes[star as usize].is_crossing() {
                        nodes[star as usize] = nodes[contact as usize];
                    }
                    let strands = [a, b].into_iter().filter(|&strand| strand != StrandId::NONE);
                    rays.extend(strands.map(|strand| Ray::new(star, strand).0));
                }
            }
        }
        sort::radix(&mut rays, 32..33 + self.passes.len().ilog2());
        let (rays, mut spokes) = (Vec::from_iter(rays.into_iter().map(Ray)), Vec::new());
        for star in rays.chunk_by(|a, b| a.junction() == b.junction()) {
            self.link_star(star, &mut spokes);
        }
    }

    fn link_star(&mut self, rays: &[Ray], spokes: &mut Vec<Spoke>) {
        let (junction, segments) = (rays[0].junction(), self.network.segments);
        spokes.clear();
        for strand in rays.iter().map(|ray| ray.strand()) {
            self.connect(rays[0].strand(), strand);
            for dart in [strand.dart(true), self.back_from(strand)] {
                self.network.graph[dart].origin = junction;
                let corner = self.network.departure(dart);
                if segments.is_tip(corner.segment) {
                    let chain = self.network.graph[strand].chain;
                    self.network.graph.tips.push(Tip { junction, chain });
                } else {
                    let line = segments.directed_line(corner.segment, corner.forward);
                    spokes.push(Spoke { dart, line, backward: !segments.ascends(line) });
                }
            }
        }
        self.sort_and_merge(spokes);
        if let Some(last) = spokes.last() {
            self.link_around(junction, spokes.iter().map(|spoke| spoke.dart), last.dart);
        }
    }

    /// Sorts spokes counter-clockwise from straight down, and keeps the first of those that coincide.
    fn sort_and_merge(&mut self, spokes: &mut Vec<Spoke>) {
        let Network { segments, graph, .. } = &mut self.network;
        let by_angle = |a: &Spoke, b: &Spoke| {
            a.backward.cmp(&b.backward).then_with(|| match segments.same_line(a.line, b.line) {
                true => Ordering::Equal,
                false => segments.points.turn(b.line, a.line),
            })
        };
        sort::tolerant_by(spokes, |a, b| by_angle(a, b).then(a.dart.cmp(&b.dart)));
        let mut latest_twin = None;
        spokes.dedup_by(|spoke, kept| {
            let strand = StrandId::of(spoke.dart);
            let before = latest_twin.unwrap_or(StrandId::of(kept.dart));
            // Twins increase, so their lists end under any kernel.
            let coincides = before < strand && by_angle(kept, spoke).is_eq();
            if coincides {
                graph[before].twin = strand;
            }
            latest_twin = coincides.then_some(strand);
            coincides
        });
    }
}
