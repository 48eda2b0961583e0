//! The order in which the chains pass their contacts.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::Kernel;
use geo_support::parallel;
use geo_support::sort::radix;

use crate::Segments;
use crate::exact::Node;
use crate::topology::SHARE;
use crate::topology::node::{Contacts, Stop};

/// One of the two stops of a contact, packed so that keys sort by stop as integers.
///
/// ```text
///  63         62 ... 32   31 ... 1   0
///  repeated   stop        contact    slot
/// ```
#[derive(Clone, Copy)]
pub(super) struct Key(u64);

impl Key {
    const REPEATED: u64 = 1 << 63;

    /// The stop of a key that is not repeated.
    pub(super) fn stop(self) -> Stop {
        Stop((self.0 >> 32) as u32)
    }

    pub(super) fn contact(self) -> u32 {
        self.0 as u32 / 2
    }

    /// Which of the contact's stops it is.
    pub(super) fn slot(self) -> usize {
        self.0 as usize % 2
    }

    /// Whether it is at the same point of the same segment as the key before it.
    pub(super) fn is_repeated(self) -> bool {
        self.0 & Self::REPEATED != 0
    }

    fn repeat(&mut self) {
        self.0 |= Self::REPEATED;
    }
}

/// The stops of all contacts, by segment and then along it.
pub(super) fn in_order<K: Kernel>(segments: &Segments<K>, contacts: &Contacts) -> Vec<Key> {
    let mut keys = Vec::with_capacity(2 * contacts.stops.len());
    for (contact, &[first, second]) in (0..).zip(&contacts.stops) {
        let pack = |stop: Stop, slot: u64| u64::from(stop.0) << 32 | (2 * contact + slot);
        keys.push(pack(first, 0));
        if second != Stop::NONE {
            keys.push(pack(second, 1));
        }
    }
    let stop_bits = segments.len().ilog2() + 2;
    radix(&mut keys, 32..32 + stop_bits);
    let mut keys: Vec<_> = keys.into_iter().map(Key).collect();
    sort_along(segments, &contacts.nodes, &mut keys);
    keys
}

/// Orders the keys within each segment along it, and marks those that are repeated.
fn sort_along<K: Kernel>(segments: &Segments<K>, nodes: &[Node], keys: &mut [Key]) {
    if keys.len() > 2 * SHARE {
        let middle = keys.partition_point(|key| key.stop() < keys[keys.len() / 2].stop());
        if middle > SHARE / 2 {
            let (first, second) = keys.split_at_mut(middle);
            let sort = |keys| sort_along(segments, nodes, keys);
            parallel::join(true, || sort(first), || sort(second));
            return;
        }
    }
    let node = |key: Key| &nodes[key.contact() as usize];
    for run in keys.chunk_by_mut(|a, b| a.stop() == b.stop()).filter(|run| run.len() > 1) {
        let stop = run[0].stop();
        if !stop.is_inside() {
            run[1..].iter_mut().for_each(Key::repeat);
            continue;
        }
        let ascends = segments.ascends(segments.directed_line(stop.segment(), true));
        let order = |a: Key, b: Key| {
            let order = segments.points.compare(node(a), node(b));
            if ascends { order } else { order.reverse() }
        };
        if let [first, second] = run {
            match order(*first, *second) {
                Ordering::Less => {}
                Ordering::Equal => second.repeat(),
                Ordering::Greater => core::mem::swap(first, second),
            }
            continue;
        }
        run.sort_unstable_by(|&a, &b| order(a, b));
        for at in 1..run.len() {
            let (before, own) = (run[at - 1], run[at]);
            if node(before).nearest == node(own).nearest && order(before, own).is_eq() {
                run[at].repeat();
            }
        }
    }
}
