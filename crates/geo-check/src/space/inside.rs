//! Whether a convex surface holds all the points.
//!
//! [`Columns`] settle most points at a glance. Each of the rest is found in the cone from the centre
//! over one cell, and compared with that cell. They are taken in the order of a kd-tree, so that the
//! walks are short.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::space::{Scalar, SpaceKernel, compare_points};
use geo_support::parallel;
use ordered_float::OrderedFloat;

use super::columns::Columns;
use super::surface::Surface;
use super::{SHARE, Violation};

/// The most points in a leaf.
const LEAF: usize = 8;

impl<K: SpaceKernel> Surface<'_, K> {
    /// Requires each point not to be `used` as a vertex to be inside or on the surface, and to repeat
    /// no later vertex.
    pub(super) fn require_inside(&self, used: &[bool]) -> Result<(), Violation> {
        let columns = Columns::new(self, used.iter().filter(|&&used| !used).count());
        let is_settled = |row: u32| {
            used[row as usize] || columns.as_ref().is_some_and(|all| all.hold(self.cloud.at(row)))
        };
        let open = parallel::shares(used.len(), SHARE, |share| {
            Vec::from_iter((share.start as u32..share.end as u32).filter(|&row| !is_settled(row)))
        });
        self.require_rows(&mut open.concat(), &mut 0)
    }

    fn require_rows(&self, rows: &mut [u32], cell: &mut u32) -> Result<(), Violation> {
        if rows.len() <= LEAF {
            return rows.iter().try_for_each(|&row| self.require_row(row, cell));
        }
        let bounds = self.cloud.bounds(rows.iter().copied().step_by(rows.len() / LEAF));
        let extent = |axis: usize| bounds[axis][1] - bounds[axis][0];
        let axis = (0..bounds.len()).max_by_key(|&axis| OrderedFloat(extent(axis))).unwrap_or(0);
        let key = |&row: &u32| OrderedFloat(self.cloud.at(row)[axis].nearest());
        rows.select_nth_unstable_by_key(rows.len() / 2, key);
        let (low, high) = rows.split_at_mut(rows.len() / 2);
        if low.len() < SHARE / LEAF {
            return self.require_rows(low, cell).and_then(|()| self.require_rows(high, cell));
        }
        let half = |rows| self.require_rows(rows, &mut { *cell });
        let (low, high) = parallel::join(true, || half(low), || half(high));
        low.and(high)
    }

    fn require_row(&self, row: u32, cell: &mut u32) -> Result<(), Violation> {
        let point = self.cloud.at(row);
        let repeats = |&&vertex: &&u32| compare_points(self.cloud.at(vertex), point).is_eq();
        match self.locate(point, cell) {
            Ordering::Less => Err(self.beyond(*cell, row)),
            Ordering::Equal => match self.cells.at(*cell).iter().find(repeats) {
                Some(&vertex) if vertex > row => Err(Violation::NotFirstRow { vertex, first: row }),
                _ => Ok(()),
            },
            Ordering::Greater => Ok(()),
        }
    }

    /// Moves to a cell whose cone holds a point, and gives the point's depth there. The surface is
    /// convex, so no step takes the hyperplane further along the ray, and the walk ends.
    pub(super) fn locate(&self, point: &[K::Scalar], cell: &mut u32) -> Ordering {
        let width = self.cells.width;
        // Steps among coplanar cells gain nothing. A corner that varies breaks their cycles.
        let mut turn = 1u32;
        loop {
            turn = turn.wrapping_mul(0x2c92_77b5).wrapping_add(1);
            let first = ((turn >> 16) as usize * width) >> 16;
            let mut corners = (first..width).chain(0..first);
            match corners.find(|&corner| self.weight(*cell, corner, point).is_lt()) {
                Some(corner) => *cell = self.neighbors[*cell as usize * width + corner],
                None => return self.depth(*cell, point),
            }
        }
    }
}
