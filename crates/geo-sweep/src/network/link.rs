//! From contacts to strands, and to the order of their darts around each junction.

use alloc::borrow::Cow;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::Kernel;
use geo_support::sort::radix;
use geo_support::{Partition, parallel, sort};

use super::contacts::Contacts;
use super::{Links, Network, SHARE, Strand};
use crate::exact::{Line, Node};
use crate::{NONE, Rings, Segments};

/// A key has a stop in its upper half, and in its lower half twice the contact plus which of its two
/// stops that is. This bit marks a key at the same point as the one before it.
const REPEATED: u64 = 1 << 63;

/// A network whose faces are not known yet.
pub(super) struct Linked<'a, K: Kernel> {
    pub(super) network: Network<'a, K>,
    /// The first strand of each ring, and one past the last of all.
    pub(super) first_strands: Vec<u32>,
    /// The rings, in connected sets.
    pub(super) components: Partition,
    /// By contact: the strands that it starts, and then what [`Self::last_dart`] needs.
    passes: Vec<Passes>,
}

#[derive(Clone, Copy)]
struct Passes {
    strands: [u32; 2],
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// One ring passes, and nothing else.
    Alone,
    /// Two segments cross, and nothing else.
    Crossing,
    /// Anything else, for which the darts must be sorted.
    Star,
}

/// A dart as it leaves a star.
#[derive(Clone, Copy)]
struct Spoke {
    dart: u32,
    line: Line,
    /// Whether it runs against the lexicographic order.
    backward: bool,
}

impl<'a, K: Kernel> Linked<'a, K> {
    pub(super) fn new(rings: &'a Rings<K>, Contacts { nodes, stops }: Contacts) -> Self {
        let (mut keys, mut passes) =
            (Vec::with_capacity(2 * stops.len()), Vec::with_capacity(stops.len()));
        for (contact, &[first, second]) in (0..).zip(&stops) {
            keys.push(u64::from(first) << 32 | (2 * contact));
            let kind = if second == NONE {
                Kind::Alone
            } else {
                keys.push(u64::from(second) << 32 | (2 * contact + 1));
                if first & second & 1 == 1 { Kind::Crossing } else { Kind::Star }
            };
            passes.push(Passes { strands: [NONE; 2], kind });
        }
        drop(stops);
        radix(&mut keys, 32..34 + rings.segments().len().ilog2());
        sort_stops(rings.segments(), &nodes, &mut keys);
        let network = Network {
            segments: Cow::Borrowed(rings.segments()),
            junctions: nodes,
            strands: Vec::with_capacity(keys.len()),
            darts: Vec::with_capacity(2 * keys.len()),
            holes: Vec::new(),
            face_count: 0,
        };
        let (first_strands, components) =
            (Vec::with_capacity(rings.len() + 1), Partition::new(rings.len() as u32));
        let mut linked = Self { network, first_strands, components, passes };
        let mut same = Partition::new(linked.passes.len() as u32);
        linked.cut_strands(rings, &keys, &mut same);
        keys.clear();
        linked.link(keys, same);
        linked
    }

    /// Starts a strand at each distinct stop. Contacts at the same point become one star.
    fn cut_strands(&mut self, rings: &Rings<K>, keys: &[u64], same: &mut Partition) {
        let Network { strands, darts, .. } = &mut self.network;
        let (mut ring_end, mut ring_start, mut latest) = (0, NONE, NONE);
        for &key in keys {
            let contact = key as u32 / 2;
            if key & REPEATED != 0 {
                same.join(contact, latest);
                self.passes[contact as usize].kind = Kind::Star;
                self.passes[latest as usize].kind = Kind::Star;
                continue;
            }
            let (segment, inside, strand) = ((key >> 33) as u32, key >> 32 & 1 == 1, strands.len());
            if segment < ring_end {
                strands[strand - 1].segments[1] = segment - u32::from(!inside);
                darts[2 * strand - 1].origin = contact;
            }
            while segment >= ring_end {
                ring_end = rings.ring(self.first_strands.len()).end as u32;
                ring_start = contact;
                self.first_strands.push(strand as u32);
            }
            let ring = self.first_strands.len() as u32 - 1;
            strands.push(Strand { ring, segments: [segment, ring_end - 1], twin: NONE });
            darts.extend([Links::unlinked(contact), Links::unlinked(ring_start)]);
            self.passes[contact as usize].strands[key as usize % 2] = strand as u32;
            latest = contact;
        }
        self.first_strands.resize(rings.len() + 1, strands.len() as u32);
    }

    /// The strand that ends where this one starts.
    #[inline]
    pub(super) fn previous(&self, strand: u32) -> u32 {
        let ring = self.network.strands[strand as usize].ring as usize;
        (if strand == self.first_strands[ring] { self.first_strands[ring + 1] } else { strand }) - 1
    }

    /// At a star, the dart that comes last counter-clockwise from straight down.
    pub(super) fn last_dart(&self, junction: u32) -> Option<u32> {
        let Passes { strands: [dart, _], kind } = self.passes[junction as usize];
        (kind == Kind::Star).then_some(dart)
    }

    /// Links darts that leave a junction, given counter-clockwise.
    #[inline(always)]
    fn link_around(&mut self, mut clockwise: u32, darts: impl IntoIterator<Item = u32>) {
        for dart in darts {
            self.network.darts[dart as usize ^ 1].next = clockwise;
            clockwise = dart;
        }
    }

    #[inline]
    fn connect(&mut self, first: u32, second: u32) {
        let ring = |strand: u32| self.network.strands[strand as usize].ring;
        self.components.join(ring(first), ring(second));
    }

    fn link(&mut self, mut stars: Vec<u64>, mut same: Partition) {
        for contact in 0..self.passes.len() {
            let Passes { strands: [a, b], kind } = self.passes[contact];
            match kind {
                Kind::Alone => {
                    let back = 2 * self.previous(a) + 1;
                    self.link_around(back, [2 * a, back]);
                }
                Kind::Crossing => {
                    self.link_around(2 * b - 1, [2 * a, 2 * b, 2 * a - 1, 2 * b - 1]);
                    self.connect(a, b);
                }
                Kind::Star => {
                    let (star, nodes) = (same.find(contact as u32), &mut self.network.junctions);
                    // The simplest definition makes the cheapest predicates.
                    if nodes[star as usize].is_crossing() {
                        nodes[star as usize] = nodes[contact];
                    }
                    let strands = [a, b].into_iter().filter(|&strand| strand != NONE);
                    stars.extend(strands.map(|strand| u64::from(star) << 32 | u64::from(strand)));
                }
            }
        }
        radix(&mut stars, 32..33 + self.passes.len().ilog2());
        let mut spokes = Vec::new();
        for star in stars.chunk_by(|a, b| a >> 32 == b >> 32) {
            let junction = (star[0] >> 32) as u32;
            spokes.clear();
            for strand in star.iter().map(|&key| key as u32) {
                self.connect(star[0] as u32, strand);
                for dart in [2 * strand, 2 * self.previous(strand) + 1] {
                    self.network.darts[dart as usize].origin = junction;
                    let (segments, corner) = (&self.network.segments, self.network.departure(dart));
                    let line = segments.directed_line(corner.segment, corner.forward);
                    spokes.push(Spoke { dart, line, backward: !segments.ascends(line) });
                }
            }
            self.sort_and_merge(&mut spokes);
            let last = spokes[spokes.len() - 1].dart;
            self.passes[junction as usize].strands[0] = last;
            self.link_around(last, spokes.iter().map(|spoke| spoke.dart));
        }
    }

    /// Sorts spokes counter-clockwise from straight down, and keeps the first of those that coincide.
    fn sort_and_merge(&mut self, spokes: &mut Vec<Spoke>) {
        let Network { segments, strands, .. } = &mut self.network;
        let by_angle = |a: &Spoke, b: &Spoke| {
            a.backward.cmp(&b.backward).then_with(|| match segments.same_line(a.line, b.line) {
                true => Ordering::Equal,
                false => segments.points.turn(b.line, a.line),
            })
        };
        sort::tolerant_by(spokes, |a, b| by_angle(a, b).then(a.dart.cmp(&b.dart)));
        let mut latest = 0;
        spokes.dedup_by(|spoke, kept| {
            let (strand, before) = (spoke.dart / 2, latest.max(kept.dart / 2));
            // Twins increase, so their lists end under any kernel.
            let coincides = before < strand && by_angle(kept, spoke).is_eq();
            if coincides {
                strands[before as usize].twin = strand;
            }
            latest = if coincides { strand } else { 0 };
            coincides
        });
    }
}

/// Orders the keys within each segment along it, and marks those that are `REPEATED`.
fn sort_stops<K: Kernel>(segments: &Segments<K>, nodes: &[Node], keys: &mut [u64]) {
    if keys.len() > 2 * SHARE {
        let middle = keys.partition_point(|key| key >> 32 < keys[keys.len() / 2] >> 32);
        if middle > SHARE / 2 {
            let (first, second) = keys.split_at_mut(middle);
            parallel::join(
                true,
                || sort_stops(segments, nodes, first),
                || sort_stops(segments, nodes, second),
            );
            return;
        }
    }
    let node = |key: u64| &nodes[key as u32 as usize / 2];
    for stops in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|stops| stops.len() > 1) {
        if stops[0] >> 32 & 1 == 0 {
            stops[1..].iter_mut().for_each(|key| *key |= REPEATED);
            continue;
        }
        let ascends = segments.ascends(segments.directed_line((stops[0] >> 33) as u32, true));
        let order = |a: u64, b: u64| {
            let order = segments.points.compare(node(a), node(b));
            if ascends { order } else { order.reverse() }
        };
        if let [first, second] = stops {
            match order(*first, *second) {
                Ordering::Less => {}
                Ordering::Equal => *second |= REPEATED,
                Ordering::Greater => core::mem::swap(first, second),
            }
            continue;
        }
        stops.sort_unstable_by(|&a, &b| order(a, b));
        for at in 1..stops.len() {
            let (before, own) = (stops[at - 1], stops[at]);
            if node(before).nearest == node(own).nearest && order(before, own).is_eq() {
                stops[at] |= REPEATED;
            }
        }
    }
}
