use alloc::collections::{BTreeMap, BinaryHeap};
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::iter::successors;

use crate::NONE;
use crate::exact::Span;

/// The most cells of a list that are read to find its least segment.
const SHORT: usize = 8;

/// Lists of collinear segments that share their tails.
///
/// Each edge needs the segments that cover it, and n segments on one line can cover its edges n²
/// times. So a list only grows at its head, a reader skips the segments that have ended, and the
/// sweep starts a fresh list when those are the majority. This is Chazelle's filtering search: the
/// space is linear, and reading takes time in proportion to what is read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Covers {
    cells: Vec<Cell>,
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    /// As in [`Span`].
    directed: u32,
    /// The rank of the segment's high end.
    until: u32,
    next: u32,
}

/// The least of the segments that cover an edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct First {
    pub(crate) edge: u32,
    /// As in [`Span`].
    pub(crate) directed: u32,
}

impl Covers {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        Self { cells: Vec::with_capacity(capacity) }
    }

    /// A new list of one span.
    #[inline]
    pub(super) fn single(&mut self, span: &Span) -> u32 {
        self.cells.push(Cell { directed: span.directed, until: span.high, next: NONE });
        self.cells.len() as u32 - 1
    }

    /// Continues a list of one span with another list.
    pub(super) fn attach(&mut self, single: u32, tail: u32) {
        self.cells[single as usize].next = tail;
    }

    /// A fresh list of the segments of `list` that reach beyond the end with this rank.
    pub(super) fn pruned(&mut self, mut list: u32, rank: u32) -> u32 {
        let mut fresh = NONE;
        while let Some(&cell) = self.cells.get(list as usize) {
            if cell.until > rank {
                self.cells.push(Cell { next: fresh, ..cell });
                fresh = self.cells.len() as u32 - 1;
            }
            list = cell.next;
        }
        fresh
    }

    /// The segments of a list whose high end has at least this rank, each as in [`Span::directed`].
    #[inline]
    pub(crate) fn reaching(&self, list: u32, rank: u32) -> impl Iterator<Item = u32> {
        self.cells_of(list).filter(move |cell| cell.until >= rank).map(|cell| cell.directed)
    }

    #[inline]
    fn cells_of(&self, list: u32) -> impl Iterator<Item = &Cell> {
        successors(self.cells.get(list as usize), |cell| self.cells.get(cell.next as usize))
    }

    /// The least segment of each edge whose list is long, in O(log n) time for each edge and cell.
    ///
    /// `lists` has the list of each edge, and `rank` gives the rank that its segments reach. That must
    /// not decrease from one edge to the next.
    pub(crate) fn firsts(&self, lists: &[u32], rank: &dyn Fn(usize) -> u32) -> Vec<First> {
        if self.cells.iter().all(|cell| cell.next == NONE) {
            return Vec::new();
        }
        let mut heaps = Heaps::default();
        let edges = lists.iter().enumerate();
        let deep = edges.filter(|&(_, &list)| self.cells_of(list).nth(SHORT).is_some());
        deep.filter_map(|(edge, &list)| {
            Some(First { edge: edge as u32, directed: heaps.least(self, list, rank(edge))? })
        })
        .collect()
    }

    /// Takes over other lists, and returns what to add to their numbers.
    pub(crate) fn append(&mut self, other: &Self) -> u32 {
        let shift = self.cells.len() as u32;
        let moved = |cell: &Cell| Cell { next: cell.next.saturating_add(shift), ..*cell };
        self.cells.extend(other.cells.iter().map(moved));
        shift
    }

    /// Replaces each rank. The new ones must have the same order.
    pub(crate) fn rerank(&mut self, ranks: &[u32]) {
        self.cells.iter_mut().for_each(|cell| cell.until = ranks[cell.until as usize]);
    }
}

/// The segments of some lists, least first. A list takes over the heap of its tail, so that the edges
/// along a line read each cell once between them.
#[derive(Default)]
struct Heaps {
    /// Each segment comes with the rank of its high end.
    by_list: BTreeMap<u32, BinaryHeap<Reverse<(u32, u32)>>>,
    #[cfg(test)]
    cells_read: usize,
}

impl Heaps {
    /// The least segment of a list that reaches a rank, which is no less than any before.
    fn least(&mut self, covers: &Covers, list: u32, rank: u32) -> Option<u32> {
        let (mut newer, mut tail) = (Vec::new(), list);
        while tail != NONE && !self.by_list.contains_key(&tail) {
            let cell = covers.cells[tail as usize];
            newer.push(Reverse((cell.directed, cell.until)));
            tail = cell.next;
        }
        #[cfg(test)]
        (self.cells_read += newer.len());
        let mut heap = self.by_list.remove(&tail).unwrap_or_default();
        heap.extend(newer);
        while heap.peek().is_some_and(|&Reverse((_, until))| until < rank) {
            heap.pop();
        }
        let least = heap.peek().map(|&Reverse((directed, _))| directed);
        self.by_list.insert(list, heap);
        least
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_edges_of_two_lines_read_each_cell_once() {
        let cell = |at: u32| Cell {
            directed: at * 389 % 1000,
            until: at + 2 + at * 7 % 300,
            next: at.checked_sub(2).unwrap_or(NONE),
        };
        let (covers, mut heaps) =
            (Covers { cells: (0..1000).map(cell).collect() }, Heaps::default());
        for rank in 0..1400 {
            let list = rank.min(998 + rank % 2);
            assert_eq!(heaps.least(&covers, list, rank), covers.reaching(list, rank).min());
        }
        assert_eq!(heaps.cells_read, 1000);
    }
}
