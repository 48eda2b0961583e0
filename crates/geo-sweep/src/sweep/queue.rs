use alloc::vec::Vec;

use geo_kernel::Kernel;
use geo_support::status::Slot;
use ordered_float::OrderedFloat;

use crate::NONE;
use crate::exact::{Node, Points};

/// The crossings ahead of the sweep line, in a binary heap.
///
/// It holds at most one for each slot, that with its upper neighbour, so its size is linear however
/// many crossings there are (Brown).
pub(super) struct Queue<'a, K: Kernel> {
    points: &'a Points<K>,
    heap: Vec<Entry>,
    /// By slot: the position in the heap, or `NONE`.
    positions: Vec<u32>,
    /// By slot.
    crossings: Vec<Node>,
}

#[derive(Clone, Copy)]
struct Entry {
    /// The nearest double to the x of the crossing. Only equal ones leave the order in doubt.
    x: OrderedFloat<f64>,
    slot: Slot,
}

impl<'a, K: Kernel> Queue<'a, K> {
    pub(super) fn new(points: &'a Points<K>) -> Self {
        Self { points, heap: Vec::new(), positions: Vec::new(), crossings: Vec::new() }
    }

    /// The least crossing.
    #[inline]
    pub(super) fn first(&self) -> Option<(Slot, &Node)> {
        self.heap.first().map(|&Entry { slot, .. }| (slot, &self.crossings[slot as usize]))
    }

    #[inline]
    fn position(&self, slot: Slot) -> Option<usize> {
        self.positions.get(slot as usize).filter(|&&at| at != NONE).map(|&at| at as usize)
    }

    /// The crossing of a slot with its upper neighbour.
    #[inline]
    pub(super) fn get(&self, slot: Slot) -> Option<&Node> {
        self.position(slot).map(|_| &self.crossings[slot as usize])
    }

    #[inline(always)]
    pub(super) fn set(&mut self, slot: Slot, crossing: Node) {
        if self.positions.len() <= slot as usize {
            self.positions.resize(slot as usize + 1, NONE);
            self.crossings.resize(slot as usize + 1, crossing);
        }
        self.crossings[slot as usize] = crossing;
        let entry = Entry { x: OrderedFloat(crossing.nearest[0]), slot };
        let hole = self.position(slot).unwrap_or_else(|| {
            self.heap.push(entry);
            self.heap.len() - 1
        });
        self.settle(hole, entry);
    }

    #[inline]
    pub(super) fn clear(&mut self, slot: Slot) {
        if let Some(hole) = self.position(slot) {
            self.positions[slot as usize] = NONE;
            if let Some(last) = self.heap.pop().filter(|last| last.slot != slot) {
                self.settle(hole, last);
            }
        }
    }

    #[inline(always)]
    fn precedes(&self, first: Entry, second: Entry) -> bool {
        if first.x == second.x {
            self.precedes_at_same_x(first.slot, second.slot)
        } else {
            first.x < second.x
        }
    }

    #[cold]
    fn precedes_at_same_x(&self, first: Slot, second: Slot) -> bool {
        let crossing = |slot: Slot| &self.crossings[slot as usize];
        self.points.compare(crossing(first), crossing(second)).is_lt()
    }

    /// Puts an entry into a hole in the heap, and moves it up or down to where it belongs.
    fn settle(&mut self, mut hole: usize, entry: Entry) {
        let start = hole;
        while hole > 0 && self.precedes(entry, self.heap[(hole - 1) / 2]) {
            self.put(hole, self.heap[(hole - 1) / 2]);
            hole = (hole - 1) / 2;
        }
        while hole >= start && 2 * hole + 1 < self.heap.len() {
            let (left, right) = (2 * hole + 1, 2 * hole + 2);
            let take_right =
                right < self.heap.len() && self.precedes(self.heap[right], self.heap[left]);
            let child = left + usize::from(take_right);
            if !self.precedes(self.heap[child], entry) {
                break;
            }
            self.put(hole, self.heap[child]);
            hole = child;
        }
        self.put(hole, entry);
    }

    #[inline(always)]
    fn put(&mut self, position: usize, entry: Entry) {
        self.heap[position] = entry;
        self.positions[entry.slot as usize] = position as u32;
    }
}
