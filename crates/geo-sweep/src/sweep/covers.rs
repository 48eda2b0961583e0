use alloc::vec::Vec;
use core::iter::successors;

use crate::NONE;
use crate::exact::Span;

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
        successors(self.cells.get(list as usize), |cell| self.cells.get(cell.next as usize))
            .filter(move |cell| cell.until >= rank)
            .map(|cell| cell.directed)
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
