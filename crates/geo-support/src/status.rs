//! The order of the items on a sweep line.
//!
//! ```
//! use geo_support::status::{RIM, Status};
//!
//! let mut status = Status::new();
//! let low = status.insert(RIM, 10);
//! let high = status.insert(low, 30);
//! assert_eq!(status.search(|item| 20.cmp(&item)), Err(low));
//! status.remove(low);
//! assert_eq!(status.above(RIM), high);
//! ```

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

/// A place in the [`Status`]. It stays valid until it is removed, and is then used again.
pub type Slot = u32;

/// The slot below the lowest and above the highest. It holds no item, and stands for "no child".
pub const RIM: Slot = 0;

/// After this many insertions side by side, a search looks there first.
const STREAK: u8 = 4;

/// The items on the sweep line from bottom to top: a treap, after Aragon and Seidel, whose nodes
/// also form a ring.
///
/// Only a search compares, and takes O(log n) expected steps. Everything else goes by slot, takes
/// O(1) expected steps and so holds up under any kernel.
#[derive(Clone, Debug)]
pub struct Status {
    /// The rim is the root, and the tree is its upper subtree.
    entries: Vec<Entry>,
    free: Vec<Slot>,
    random: u32,
    /// The slot that was inserted last, unless it has been removed.
    latest: Slot,
    /// How many insertions in a row have been next to the one before.
    streak: u8,
}

/// Pairs hold the lower, then the upper.
#[derive(Clone, Copy, Debug, Default)]
struct Entry {
    item: u32,
    children: [Slot; 2],
    neighbors: [Slot; 2],
    parent: Slot,
    priority: u32,
}

impl Default for Status {
    fn default() -> Self {
        Self::new()
    }
}

impl Status {
    /// A sweep line without items.
    pub fn new() -> Self {
        let rim = Entry { priority: u32::MAX, ..Entry::default() };
        Self { entries: vec![rim], free: Vec::new(), random: 0x9e37_79b9, latest: RIM, streak: 0 }
    }

    #[inline]
    fn entry(&mut self, slot: Slot) -> &mut Entry {
        &mut self.entries[slot as usize]
    }

    /// The item in a slot.
    #[inline]
    pub fn item(&self, slot: Slot) -> u32 {
        self.entries[slot as usize].item
    }

    /// Replaces the item in a slot.
    #[inline]
    pub fn set_item(&mut self, slot: Slot, item: u32) {
        self.entry(slot).item = item;
    }

    /// The next slot down. Below the rim is the highest.
    #[inline]
    pub fn below(&self, slot: Slot) -> Slot {
        self.entries[slot as usize].neighbors[0]
    }

    /// The next slot up. Above the rim is the lowest.
    #[inline]
    pub fn above(&self, slot: Slot) -> Slot {
        self.entries[slot as usize].neighbors[1]
    }

    /// A slot whose item holds the target, or else the slot below the target. `side` tells where
    /// the target lies relative to an item. While items arrive in order, it takes O(1) steps.
    #[inline]
    pub fn search(&self, side: impl Fn(u32) -> Ordering) -> Result<Slot, Slot> {
        self.search_slots(|slot| side(self.item(slot)))
    }

    /// The same, where `side` is given a slot. Data that is kept by slot then loads beside the tree.
    #[inline]
    pub fn search_slots(&self, side: impl Fn(Slot) -> Ordering) -> Result<Slot, Slot> {
        let root = self.entries[RIM as usize].children[1];
        // The side of the latest item, once known, while the gap on that side is tried. With both
        // kinds of step in one loop, `side` has one call and is inlined.
        let mut trial = (self.streak >= STREAK).then_some(Ordering::Equal);
        let (mut below, mut slot) = (RIM, if trial.is_some() { self.latest } else { root });
        while slot != RIM {
            let entry = &self.entries[slot as usize];
            let side = side(slot);
            if side.is_eq() {
                return Ok(slot);
            }
            match trial {
                None => {
                    below = core::hint::select_unpredictable(side.is_gt(), slot, below);
                    slot = entry.children[usize::from(side.is_gt())];
                }
                Some(Ordering::Equal) => {
                    below = if side.is_gt() { slot } else { entry.neighbors[0] };
                    (slot, trial) = (entry.neighbors[usize::from(side.is_gt())], Some(side));
                }
                Some(first) if first == side => (below, slot, trial) = (RIM, root, None),
                Some(_) => break,
            }
        }
        Err(below)
    }

    /// Adds an item just above the slot `below`.
    pub fn insert(&mut self, below: Slot, item: u32) -> Slot {
        self.random ^= self.random << 13;
        self.random ^= self.random >> 17;
        self.random ^= self.random << 5;
        let (above, priority) = (self.above(below), self.random);
        let (parent, side) =
            if self.entry(below).children[1] == RIM { (below, 1) } else { (above, 0) };
        let slot = self.free.pop().unwrap_or_else(|| {
            self.entries.push(Entry::default());
            self.entries.len() as Slot - 1
        });
        let neighbors = [below, above];
        let in_order = (below == self.latest) | (above == self.latest);
        (self.latest, self.streak) = (slot, self.streak.saturating_add(1) * u8::from(in_order));
        *self.entry(slot) = Entry { item, children: [RIM; 2], neighbors, parent, priority };
        self.entry(parent).children[side] = slot;
        self.entry(below).neighbors[1] = slot;
        self.entry(above).neighbors[0] = slot;
        while self.entries[self.entries[slot as usize].parent as usize].priority < priority {
            self.rotate_up(slot);
        }
        slot
    }

    /// Frees a slot, which must hold an item.
    pub fn remove(&mut self, slot: Slot) {
        let heir = loop {
            match self.entry(slot).children {
                [RIM, only] | [only, RIM] => break only,
                [lower, upper] => {
                    let lower_first = self.entry(lower).priority > self.entry(upper).priority;
                    self.rotate_up(if lower_first { lower } else { upper });
                }
            }
        };
        let Entry { parent, neighbors: [below, above], .. } = *self.entry(slot);
        self.replace_child(parent, slot, heir);
        self.entry(below).neighbors[1] = above;
        self.entry(above).neighbors[0] = below;
        self.free.push(slot);
        if slot == self.latest {
            (self.latest, self.streak) = (RIM, 0);
        }
    }

    /// The rim's own parent is never read, so `new` may be the rim.
    #[inline]
    fn replace_child(&mut self, parent: Slot, old: Slot, new: Slot) {
        let children = &mut self.entry(parent).children;
        children[usize::from(children[1] == old)] = new;
        self.entry(new).parent = parent;
    }

    #[inline]
    fn rotate_up(&mut self, slot: Slot) {
        let parent = self.entry(slot).parent;
        let grandparent = self.entry(parent).parent;
        let inner = usize::from(self.entry(parent).children[0] == slot);
        let handed_over = core::mem::replace(&mut self.entry(slot).children[inner], parent);
        self.replace_child(parent, slot, handed_over);
        self.replace_child(grandparent, parent, slot);
        self.entry(parent).parent = slot;
    }
}
