//! An index of points that grows, after Bentley and Saxe: a few kd-trees, each over twice the size of
//! the next. An item is sorted into O(log n) of them in all.

use alloc::vec;
use alloc::vec::Vec;

use geo_support::box_tree::Bounds;
use ordered_float::OrderedFloat;

/// The most entries in a leaf.
const LEAF: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Entry<const D: usize> {
    pub(super) key: [f64; D],
    pub(super) item: usize,
}

#[derive(Default)]
pub(super) struct Forest<const D: usize> {
    trees: Vec<Tree<D>>,
}

/// Node 1 has all the entries, and the nodes 2i and 2i + 1 have the two halves of those of node i.
struct Tree<const D: usize> {
    entries: Vec<Entry<D>>,
    /// By node.
    boxes: Vec<Bounds<D>>,
}

impl<const D: usize> Forest<D> {
    pub(super) fn add(&mut self, mut entries: Vec<Entry<D>>) {
        while let Some(older) = self.trees.pop_if(|last| last.entries.len() <= 2 * entries.len()) {
            entries.extend(older.entries);
        }
        if let Some(first) = entries.first() {
            let leaves = entries.len().div_ceil(LEAF).next_power_of_two();
            let mut boxes = vec![Bounds::at(first.key); 2 * leaves];
            arrange(&mut entries, 1, &mut boxes);
            self.trees.push(Tree { entries, boxes });
        }
    }

    /// Whether `accept` takes an entry, of those in the leaves where all boxes around `may_hold` it.
    pub(super) fn any(
        &self,
        may_hold: &impl Fn(&Bounds<D>) -> bool,
        accept: &mut impl FnMut(&Entry<D>) -> bool,
    ) -> bool {
        let mut trees = self.trees.iter().filter(|tree| may_hold(&tree.boxes[1]));
        trees.any(|tree| tree.any(&tree.entries, 1, may_hold, accept))
    }
}

/// Halves the entries of a node across the longest side of their box, and so on below it.
fn arrange<const D: usize>(entries: &mut [Entry<D>], node: usize, boxes: &mut [Bounds<D>]) {
    let keys = entries.iter().map(|entry| Bounds::at(entry.key));
    let all = keys.fold(Bounds::at(entries[0].key), Bounds::union);
    boxes[node] = all;
    if entries.len() > LEAF {
        let longest = (0..D).max_by_key(|&axis| OrderedFloat(all.high[axis] - all.low[axis]));
        let (axis, middle) = (longest.unwrap_or(0), entries.len() / 2);
        entries.select_nth_unstable_by(middle, |a, b| a.key[axis].total_cmp(&b.key[axis]));
        let (low, high) = entries.split_at_mut(middle);
        arrange(low, 2 * node, boxes);
        arrange(high, 2 * node + 1, boxes);
    }
}

impl<const D: usize> Tree<D> {
    fn any(
        &self,
        entries: &[Entry<D>],
        node: usize,
        may_hold: &impl Fn(&Bounds<D>) -> bool,
        accept: &mut impl FnMut(&Entry<D>) -> bool,
    ) -> bool {
        if entries.len() <= LEAF {
            return entries.iter().any(accept);
        }
        let (low, high) = entries.split_at(entries.len() / 2);
        (may_hold(&self.boxes[2 * node]) && self.any(low, 2 * node, may_hold, accept))
            || (may_hold(&self.boxes[2 * node + 1])
                && self.any(high, 2 * node + 1, may_hold, accept))
    }
}
