use alloc::vec::Vec;
use core::ops::{Index, IndexMut};

use slotmap::{Key, SlotMap};

/// A slot map that also gives each item a small number, for the tables that traversals keep.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
#[cfg_attr(feature = "serde", serde(bound(serialize = "T: serde::Serialize")))]
#[cfg_attr(feature = "serde", serde(bound(deserialize = "T: serde::Deserialize<'de>")))]
pub(super) struct Table<K: Key, T> {
    slots: SlotMap<K, (usize, T)>,
    /// The numbers of removed items, which new ones take first.
    free: Vec<usize>,
}

impl<K: Key, T> Table<K, T> {
    pub(super) fn new() -> Self {
        Self { slots: SlotMap::with_key(), free: Vec::new() }
    }

    pub(super) fn insert(&mut self, item: T) -> K {
        self.slots.insert((self.free.pop().unwrap_or(self.slots.len()), item))
    }

    /// Takes out an item that is known to be there.
    pub(super) fn remove(&mut self, key: K) -> T {
        let (number, item) = self.slots.remove(key).expect("the handle was checked");
        self.free.push(number);
        item
    }

    pub(super) fn get(&self, key: K) -> Option<&T> {
        self.slots.get(key).map(|slot| &slot.1)
    }

    pub(super) fn get_mut(&mut self, key: K) -> Option<&mut T> {
        self.slots.get_mut(key).map(|slot| &mut slot.1)
    }

    pub(super) fn keys(&self) -> impl ExactSizeIterator<Item = K> {
        self.slots.keys()
    }

    pub(super) fn number(&self, key: K) -> usize {
        self.slots[key].0
    }

    /// Whether each number below the bound is taken or free, once.
    #[cfg(feature = "serde")]
    pub(super) fn is_numbered(&self) -> bool {
        let mut numbers = self.free.clone();
        numbers.extend(self.slots.values().map(|slot| slot.0));
        numbers.sort_unstable();
        numbers.into_iter().eq(0..self.bound())
    }

    pub(super) fn bound(&self) -> usize {
        self.slots.len() + self.free.len()
    }
}

impl<K: Key, T> Index<K> for Table<K, T> {
    type Output = T;

    fn index(&self, key: K) -> &T {
        &self.slots[key].1
    }
}

impl<K: Key, T> IndexMut<K> for Table<K, T> {
    fn index_mut(&mut self, key: K) -> &mut T {
        &mut self.slots[key].1
    }
}
