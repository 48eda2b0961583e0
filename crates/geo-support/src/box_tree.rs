//! A tree of boxes over items that lie in a good order: along a ring, or [by place](sort_by_place).

use alloc::vec;
use alloc::vec::Vec;
use core::array;

use ordered_float::OrderedFloat;

/// A closed box. Where those around the nearest doubles of two sets are apart, so are the sets' hulls.
#[derive(Clone, Copy, Debug)]
pub struct Bounds<const D: usize> {
    /// The least coordinates.
    pub low: [f64; D],
    /// The greatest.
    pub high: [f64; D],
}

impl<const D: usize> Bounds<D> {
    /// The box of one point.
    #[inline]
    pub fn at(point: [f64; D]) -> Self {
        Self { low: point, high: point }
    }

    /// The box around both.
    #[inline]
    pub fn union(self, Self { low, high }: Self) -> Self {
        // Unlike `min` and `max`, each of these is one instruction.
        let least = |a: f64, b: f64| if a < b { a } else { b };
        let greatest = |a: f64, b: f64| if a > b { a } else { b };
        Self {
            low: array::from_fn(|axis| least(self.low[axis], low[axis])),
            high: array::from_fn(|axis| greatest(self.high[axis], high[axis])),
        }
    }

    /// Whether they share a point.
    #[inline]
    pub fn meets(self, Self { low, high }: Self) -> bool {
        let along = |axis: usize| (self.low[axis] <= high[axis]) & (low[axis] <= self.high[axis]);
        (0..D).fold(true, |all, axis| all & along(axis))
    }
}

/// The first level has the box of each item. Box `i` of any other holds boxes `2i` and `2i + 1` of the
/// one before, and the last has at most one.
#[derive(Clone, Debug)]
pub struct BoxTree<const D: usize> {
    levels: Vec<Vec<Bounds<D>>>,
}

impl<const D: usize> BoxTree<D> {
    /// The tree of items with these boxes, in O(n) time.
    pub fn new(boxes: Vec<Bounds<D>>) -> Self {
        let mut levels = vec![boxes];
        while let Some(below) = levels.last().filter(|level| level.len() > 1) {
            levels.push(below.chunks(2).map(|pair| pair[0].union(pair[pair.len() - 1])).collect());
        }
        Self { levels }
    }

    /// The box of an item.
    pub fn bounds(&self, item: usize) -> Bounds<D> {
        self.levels[0][item]
    }

    /// The first item that `accept` takes, of those whose box and all boxes around it `may_hold` it.
    pub fn find(
        &self,
        may_hold: &dyn Fn(&Bounds<D>) -> bool,
        accept: &mut dyn FnMut(usize) -> bool,
    ) -> Option<usize> {
        let mut pending = vec![(self.levels.len() - 1, 0)];
        while let Some((level, node)) = pending.pop() {
            match (self.levels[level].get(node).is_some_and(may_hold), level) {
                (true, 0) if accept(node) => return Some(node),
                (true, 1..) => pending.extend([(level - 1, 2 * node + 1), (level - 1, 2 * node)]),
                _ => {}
            }
        }
        None
    }

    /// Visits the items whose boxes have a `gap` of at most a bound, the nearer of two siblings first.
    /// Each visit gives the bound from then on. A box's gap must not exceed that of any item in it.
    pub fn visit_near(
        &self,
        gap: &dyn Fn(&Bounds<D>) -> f64,
        mut bound: f64,
        visit: &mut dyn FnMut(usize) -> f64,
    ) {
        let entry = |level: usize, node| Some((gap(self.levels[level].get(node)?), level, node));
        let mut pending = Vec::from_iter(entry(self.levels.len() - 1, 0));
        while let Some((own_gap, level, node)) = pending.pop() {
            if own_gap > bound {
                continue;
            }
            let Some(below) = level.checked_sub(1) else {
                bound = visit(node);
                continue;
            };
            let mut children = [entry(below, 2 * node), entry(below, 2 * node + 1)];
            if children[0] < children[1] {
                children.reverse();
            }
            pending.extend(children.into_iter().flatten());
        }
    }

    /// Whether `test` passes each pair of items `a <= b` whose boxes meet, within a budget of tests.
    /// It says how many it took, if it passes.
    pub fn all_pairs(
        &self,
        mut budget: usize,
        mut test: impl FnMut(usize, usize) -> Option<usize>,
    ) -> bool {
        // Pairs of nodes on one level, whose boxes meet. A node is also paired with itself.
        let mut pending = vec![(self.levels.len() - 1, 0, 0); self.levels[0].len().min(1)];
        while let Some((level, a, b)) = pending.pop() {
            let Some(left) = budget.checked_sub(4) else { return false };
            budget = left;
            let Some(below) = level.checked_sub(1).map(|level| &self.levels[level]) else {
                let Some(tests) = test(a, b) else { return false };
                budget = budget.saturating_sub(tests);
                continue;
            };
            for [a, b] in [[0, 0], [0, 1], [1, 0], [1, 1]].map(|[i, j]| [2 * a + i, 2 * b + j]) {
                if a <= b && b < below.len() && below[a].meets(below[b]) {
                    pending.push((level - 1, a, b));
                }
            }
        }
        true
    }
}

/// Orders items so that each subtree has those on one side of a cut across its parent's longest axis.
pub fn sort_by_place<const D: usize>(items: &mut [usize], place: &dyn Fn(usize) -> [f64; D]) {
    let boxes = items.iter().map(|&item| Bounds::at(place(item)));
    let Some(all) = boxes.reduce(Bounds::union).filter(|_| items.len() > 2) else { return };
    let axis = (0..D).max_by_key(|&axis| OrderedFloat(all.high[axis] - all.low[axis])).unwrap_or(0);
    let middle = items.len().next_power_of_two() / 2;
    items.select_nth_unstable_by_key(middle, |&item| OrderedFloat(place(item)[axis]));
    let (low, high) = items.split_at_mut(middle);
    sort_by_place(low, place);
    sort_by_place(high, place);
}
