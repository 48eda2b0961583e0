//! The faces that are not as a coverage has them.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_support::Partition;

use super::ground::Ground;

/// A connected overlap of the same rows, or a stretch of a narrow gap between the same rows.
pub(super) struct Sliver {
    pub(super) faces: Vec<usize>,
    /// The rows that cover it, or else those beside it. Sorted.
    pub(super) rows: Vec<u32>,
    pub(super) is_gap: bool,
}

impl<K: Kernel> Ground<'_, K> {
    /// All overlaps, and the gaps that are narrower than a width.
    pub(super) fn slivers(&self, width: f64) -> Result<Vec<Sliver>, Error> {
        let is_gap = self.narrow_gaps(width)?;
        let rows = |face: usize| match is_gap[face] {
            true => Some(self.rows_beside(face)),
            false => (self.depth(face) > 1).then(|| self.rows(face).collect()),
        };
        let mut rows = Vec::from_iter((0..is_gap.len()).map(rows));
        let groups = self.groups(&|face| rows[face].is_some(), &|[a, b]| {
            self.labels[a] == self.labels[b] && (!is_gap[a] || rows[a] == rows[b])
        });
        let sliver = |faces: Vec<usize>| Sliver {
            rows: rows[faces[0]].take().unwrap_or_default(),
            is_gap: is_gap[faces[0]],
            faces,
        };
        Ok(groups.into_iter().map(sliver).collect())
    }

    /// By face, whether it is part of one.
    fn narrow_gaps(&self, width: f64) -> Result<Vec<bool>, Error> {
        let mut is_gap = vec![false; self.labels.len()];
        for face in (1..is_gap.len()).filter(|&face| width > 0.0 && self.depth(face) == 0) {
            is_gap[face] = self.is_narrow(&[face], width)?;
        }
        // A bridge may cut through a disc, and a ring without area may enclose ground far from any row.
        for faces in self.groups(&|face| is_gap[face], &|_| true) {
            let is_remote = faces.iter().all(|&face| self.rows_beside(face).is_empty());
            if is_remote || (faces.len() > 1 && !self.is_narrow(&faces, width)?) {
                faces.into_iter().for_each(|face| is_gap[face] = false);
            }
        }
        Ok(is_gap)
    }

    fn rows_beside(&self, face: usize) -> Vec<u32> {
        let mut rows =
            Vec::from_iter(self.darts(face).flat_map(|dart| self.rows(self.beyond(dart))));
        rows.sort_unstable();
        rows.dedup();
        rows
    }

    /// The faces that are members, in sets that are connected by edges between faces that are alike.
    fn groups(
        &self,
        is_member: &dyn Fn(usize) -> bool,
        are_alike: &dyn Fn([usize; 2]) -> bool,
    ) -> Vec<Vec<usize>> {
        let mut sets = Partition::new(self.labels.len() as u32);
        for [a, b] in self.neighbors() {
            if is_member(a) && is_member(b) && are_alike([a, b]) {
                sets.join(a as u32, b as u32);
            }
        }
        let mut groups = vec![Vec::new(); self.labels.len()];
        for face in (0..groups.len()).filter(|&face| is_member(face)) {
            groups[sets.find(face as u32) as usize].push(face);
        }
        groups.retain(|faces| !faces.is_empty());
        groups
    }
}
