//! An index of boxes that grows, after Bentley and Saxe: a few trees, each over twice the size of the
//! next. An item is sorted into O(log n) of them in all.

use alloc::vec::Vec;

use geo_support::box_tree::{Bounds, BoxTree, sort_by_place};

#[derive(Default)]
pub(super) struct Forest {
    /// The items of each tree, in its order.
    trees: Vec<(Vec<usize>, BoxTree<2>)>,
}

impl Forest {
    /// Adds items. `bounds` gives the box of any item, old or new.
    pub(super) fn add(&mut self, mut items: Vec<usize>, bounds: &dyn Fn(usize) -> Bounds<2>) {
        while let Some((older, _)) = self.trees.pop_if(|last| last.0.len() <= 2 * items.len()) {
            items.extend(older);
        }
        sort_by_place(&mut items, &|item| bounds(item).low);
        let tree = BoxTree::new(items.iter().map(|&item| bounds(item)).collect());
        self.trees.push((items, tree));
    }

    /// Whether `accept` takes an item, of those whose box and all boxes around it `may_hold` it.
    pub(super) fn any(
        &self,
        may_hold: &dyn Fn(&Bounds<2>) -> bool,
        accept: &mut dyn FnMut(usize) -> bool,
    ) -> bool {
        let mut trees = self.trees.iter();
        trees.any(|(items, tree)| tree.find(may_hold, &mut |at| accept(items[at])).is_some())
    }
}
