//! Simplices as sorted lists, and the faces that they share.

use alloc::vec;
use alloc::vec::Vec;
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

use geo_kernel::Error;
use geo_support::parallel;

use super::{SHARE, Violation};

/// Simplices of `width` corners each, which are ascending.
pub(super) struct Cells {
    pub(super) width: usize,
    pub(super) corners: Vec<u32>,
}

/// A cell without the corner at one position.
#[derive(Clone, Copy)]
struct Face {
    cell: u32,
    omitted: u32,
}

impl Cells {
    pub(super) fn new(width: usize) -> Self {
        Self { width, corners: Vec::new() }
    }

    #[inline]
    pub(super) fn push(&mut self, corners: &[u32]) -> Result<(), Violation> {
        let start = self.corners.len();
        Error::check_size(start, u32::MAX as usize / 2).map_err(Violation::Input)?;
        // Counting the smaller corners sorts a few of them without a branch.
        if corners.len() == self.width && self.width > 0 {
            self.corners.resize(start + self.width, u32::MAX);
            for &corner in corners {
                self.corners[start + corners.iter().filter(|&&other| other < corner).count()] =
                    corner;
            }
            if !self.corners[start..].contains(&u32::MAX) {
                return Ok(());
            }
        }
        Err(Violation::WrongDimension(corners.to_vec()))
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.corners.chunks_exact(self.width.max(1))
    }

    #[inline]
    pub(super) fn at(&self, cell: u32) -> &[u32] {
        &self.corners[cell as usize * self.width..][..self.width]
    }

    /// The corners of a cell, but for the one at a position.
    pub(super) fn without(&self, cell: u32, omitted: usize) -> Vec<u32> {
        [&self.at(cell)[..omitted], &self.at(cell)[omitted + 1..]].concat()
    }

    /// The position in `corners` of the corner that a face lacks.
    #[inline]
    fn slot(&self, face: Face) -> usize {
        face.cell as usize * self.width + face.omitted as usize
    }

    /// For each of `count` points, whether it is a corner.
    pub(super) fn used(&self, count: usize) -> Vec<bool> {
        let mut used = vec![false; count];
        self.corners.iter().for_each(|&corner| used[corner as usize] = true);
        used
    }

    /// For each corner the other cell that has the face opposite, or `u32::MAX`.
    ///
    /// Cells need two corners or more, among `count` points. Faces are grouped by their least vertex,
    /// and matched within a group by a hash table.
    pub(super) fn neighbors(&self, count: usize) -> Result<Vec<u32>, Violation> {
        // A cell has faces in the groups of its first two corners. Each group is a linked list.
        let least = |entry: usize| self.corners[entry / 2 * self.width + entry % 2];
        let (entries, mut heads) = (2 * self.iter().len(), vec![u32::MAX; count]);
        let link = |entry| core::mem::replace(&mut heads[least(entry) as usize], entry as u32);
        let next = Vec::from_iter((0..entries).map(link));
        let neighbors = Vec::from_iter(self.corners.iter().map(|_| AtomicU32::new(u32::MAX)));
        // Groups are taken as their cells come, which keeps to whatever locality those have.
        let verdicts = parallel::shares(entries, SHARE, |share| {
            let mut group = Group::default();
            for head in share.filter(|&entry| heads[least(entry) as usize] == entry as u32) {
                let later = |&entry: &u32| Some(next[entry as usize]).filter(|&at| at != u32::MAX);
                let cells = core::iter::successors(Some(head as u32), later).map(|entry| entry / 2);
                match self.width {
                    3 => group.fill(self, 3, least(head), cells),
                    4 => group.fill(self, 4, least(head), cells),
                    width => group.fill(self, width, least(head), cells),
                }
                group.pair_up(self, &neighbors)?;
            }
            Ok(())
        });
        verdicts.into_iter().collect::<Result<(), _>>()?;
        Ok(neighbors.into_iter().map(AtomicU32::into_inner).collect())
    }
}

/// The faces with one least vertex.
#[derive(Default)]
struct Group {
    /// Each with a key of its other vertices. Up to two of them fit it exactly.
    faces: Vec<(u64, Face)>,
    matched: Vec<bool>,
    /// Positions in `faces`, from one.
    table: Vec<u32>,
}

const ODD: u64 = 0x9e37_79b9_7f4a_7c15;

impl Group {
    #[inline(always)]
    fn fill(
        &mut self,
        cells: &Cells,
        width: usize,
        vertex: u32,
        members: impl Iterator<Item = u32>,
    ) {
        self.faces.clear();
        for cell in members {
            let corners = &cells.corners[cell as usize * width..][..width];
            let face = |omitted: usize| {
                let others = (0..width).filter(|&at| at != omitted).skip(1);
                let spread = |key: u64| if width > 4 { key.wrapping_mul(ODD) } else { key };
                let key =
                    others.fold(0, |key, at| spread(key).rotate_left(32) ^ u64::from(corners[at]));
                (key, Face { cell, omitted: omitted as u32 })
            };
            match corners[0] == vertex {
                true => self.faces.extend((1..width).map(face)),
                false => self.faces.push(face(0)),
            }
        }
    }

    fn pair_up(&mut self, cells: &Cells, neighbors: &[AtomicU32]) -> Result<(), Violation> {
        let bits = (4 * self.faces.len() + 2).ilog2();
        self.table.clear();
        self.table.resize(1 << bits, 0);
        self.matched.clear();
        self.matched.resize(self.faces.len(), false);
        let others = |face: Face| {
            cells.at(face.cell).iter().filter(move |&&v| v != cells.corners[cells.slot(face)])
        };
        for (position, &(key, face)) in self.faces.iter().enumerate() {
            let mut slot = ((key ^ key >> 29).wrapping_mul(ODD) >> (64 - bits)) as usize;
            loop {
                let Some(earlier) = (self.table[slot] as usize).checked_sub(1) else {
                    self.table[slot] = position as u32 + 1;
                    break;
                };
                let (other_key, other) = self.faces[earlier];
                if other_key == key && (cells.width <= 4 || others(face).eq(others(other))) {
                    if self.matched[earlier] {
                        return Err(Violation::Overlap(
                            cells.without(face.cell, face.omitted as usize),
                        ));
                    }
                    self.matched[earlier] = true;
                    neighbors[cells.slot(face)].store(other.cell, Relaxed);
                    neighbors[cells.slot(other)].store(face.cell, Relaxed);
                    break;
                }
                slot = (slot + 1) & (self.table.len() - 1);
            }
        }
        Ok(())
    }
}
