//! The pairs of segments whose boxes overlap, under a budget.

use alloc::vec::Vec;
use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::Relaxed;

use geo_support::{parallel, vectors};

use super::tree::{Block, LANES, Tree};

/// Pairs of blocks go down the tree this many at a time, so that they stay in the cache.
const BATCH: usize = 256;

/// Work is counted in tests of two blocks, or of two segments. This much is about what a sweep
/// would spend on a segment and a few crossings.
const PER_SEGMENT: usize = 64;
const ALLOWANCE: usize = 1 << 16;

/// Linear work that several threads draw on. Whether it runs out depends on the total alone.
pub(crate) struct Budget {
    spent: AtomicUsize,
    limit: usize,
}

impl Budget {
    pub(crate) fn new(segments: usize) -> Self {
        let limit = segments.saturating_mul(PER_SEGMENT).saturating_add(ALLOWANCE);
        Self { spent: AtomicUsize::new(0), limit: limit.min(1 << 31) }
    }

    /// `None` if this work was too much.
    #[inline]
    pub(crate) fn spend(&self, work: usize) -> Option<()> {
        (self.spent.fetch_add(work, Relaxed) + work <= self.limit).then_some(())
    }
}

impl Tree {
    /// Hands to `visit`, in batches, each two segments whose boxes overlap, if one is marked and
    /// neither follows the other in a chain. Each task has a state of its own, and the states come
    /// back in an order that does not depend on the threads. It is `None` if `visit` gives that, or
    /// if the budget runs out.
    pub(crate) fn join<S: Default + Send>(
        &self,
        budget: &Budget,
        visit: impl Fn(&mut S, &[[u32; 2]]) -> Option<()> + Sync,
    ) -> Option<Vec<S>> {
        let task = |pairs: &[[u32; 2]], height| {
            let (mut state, mut stack) = (S::default(), Vec::with_capacity(BATCH / 2));
            stack.extend_from_slice(pairs);
            let visit = &mut |pairs: &[[u32; 2]]| visit(&mut state, pairs);
            self.join_below(&mut stack, 0, height, budget, visit).map(|()| state)
        };
        let root = [[self.blocks.len() as u32 - 1; 2]];
        if self.height >= 4 && parallel::threads() > 1 {
            let mut pairs = root.to_vec();
            for _ in 0..3 {
                let above = pairs.len();
                split(self, &mut pairs, 0..above, false);
                pairs.drain(..above);
                budget.spend(pairs.len())?;
            }
            let tasks =
                parallel::shares(pairs.len(), 1, |share| task(&pairs[share], self.height - 3));
            return tasks.into_iter().collect();
        }
        task(&root, self.height).map(|state| alloc::vec![state])
    }

    /// Deals with the pairs of blocks at this height, which are on the stack from `start` on.
    fn join_below(
        &self,
        stack: &mut Vec<[u32; 2]>,
        start: usize,
        height: u32,
        budget: &Budget,
        visit: &mut dyn FnMut(&[[u32; 2]]) -> Option<()>,
    ) -> Option<()> {
        let end = stack.len();
        for first in (start..end).step_by(BATCH) {
            split(self, stack, first..end.min(first + BATCH), height == 0);
            budget.spend(stack.len() - end)?;
            match height.checked_sub(1) {
                Some(below) => self.join_below(stack, end, below, budget, visit)?,
                None => visit(&stack[end..])?,
            }
            stack.truncate(end);
        }
        Some(())
    }
}

/// Pairs of lanes from two blocks, as a matrix of bits. Bit 8j + i, in column i of row j, stands for
/// lane i of the first block and lane j of the second.
struct LanePairs(u64);

impl LanePairs {
    const FIRST_COLUMN: u64 = 0x0101_0101_0101_0101;
    const DIAGONAL: u64 = 0x8040_2010_0804_0201;
    /// The pairs with i ≤ j: of a block with itself, each pair once.
    const ORDERED: u64 = 0xff7f_3f1f_0f07_0301;
    /// The pairs with i + 1 < j: those of a leaf with itself that are not neighbours.
    const APART: u64 = Self::ORDERED & !Self::DIAGONAL & !(Self::DIAGONAL >> 1);

    /// The pairs whose first lane is one of these, which each row repeats.
    #[inline(always)]
    fn columns(lanes: u8) -> u64 {
        u64::from(lanes) * Self::FIRST_COLUMN
    }

    /// The pairs whose second lane is one of these. Row j keeps bit j of them; adding 127 carries that
    /// into the row's top bit, which is then spread over the row.
    #[inline(always)]
    fn rows(lanes: u8) -> u64 {
        let carried = (Self::columns(lanes) & Self::DIAGONAL) + Self::columns(127);
        (carried >> 7 & Self::FIRST_COLUMN) * 0xff
    }

    #[inline(always)]
    fn remove_if(&mut self, condition: bool, [i, j]: [u8; 2]) {
        self.0 &= !(u64::from(condition) << (8 * j + i));
    }

    /// Takes out the pair with the lowest bit.
    #[inline(always)]
    fn pop(&mut self) -> Option<[u32; 2]> {
        let bit = (self.0 != 0).then(|| self.0.trailing_zeros())?;
        self.0 &= self.0 - 1;
        Some([bit % 8, bit / 8])
    }
}

/// Pushes the overlapping lanes of some of the pairs of blocks on the stack.
fn split(tree: &Tree, stack: &mut Vec<[u32; 2]>, pairs: core::ops::Range<usize>, leaves: bool) {
    vectors::wide(
        #[inline(always)]
        move || {
            for pair in pairs {
                let (a, b) = (stack[pair][0] as usize, stack[pair][1] as usize);
                let (first, second) = (tree.headers[a], tree.headers[b]);
                let mut lanes = overlaps(&tree.blocks[a], &tree.blocks[b]);
                if first.marked & second.marked != u8::MAX {
                    lanes.0 &= LanePairs::columns(first.marked) | LanePairs::rows(second.marked);
                }
                if leaves {
                    lanes.0 &= if a == b { LanePairs::APART } else { u64::MAX };
                    lanes.remove_if(first.after == second.first, [first.lanes - 1, 0]);
                    lanes.remove_if(second.after == first.first, [0, second.lanes - 1]);
                } else if a == b {
                    lanes.0 &= LanePairs::ORDERED;
                }
                while let Some([i, j]) = lanes.pop() {
                    let (i, j) = (first.first + i, second.first + j);
                    let child = |at: u32| tree.children[at as usize].block;
                    stack.push(if leaves { [i, j] } else { [child(i), child(j)] });
                }
            }
        },
    )
}

#[inline(always)]
fn overlaps(a: &Block, b: &Block) -> LanePairs {
    let mut rows = [0u32; LANES];
    for i in 0..LANES {
        for (j, row) in rows.iter_mut().enumerate() {
            let along = |axis: usize| {
                (a.low[axis][i] <= b.high[axis][j]) & (a.high[axis][i] >= b.low[axis][j])
            };
            *row |= if along(0) & along(1) { 1 << i } else { 0 };
        }
    }
    LanePairs(u64::from_le_bytes(rows.map(|row| row as u8)))
}
