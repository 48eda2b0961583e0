//! Whether a convex surface holds all the points.
//!
//! A point is found in the cone from the centre over one cell, and compared with that cell. Points
//! are taken in the order of a kd-tree, and a box whose corners are inside settles all that it holds.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::parallel;
use geo_kernel::space::{Point, Scalar, SpaceKernel, compare_points};

use super::Violation;
use super::surface::Surface;

/// The most points in a leaf. A box is tried if it has as many for each of its corners.
const LEAF: usize = 8;

/// The fewest points that repay a thread.
const SHARE: usize = 1 << 13;

impl<K: SpaceKernel> Surface<'_, K> {
    /// Requires each point not to be `used` as a vertex to be inside or on the surface, and to repeat
    /// no later vertex.
    pub(super) fn require_inside(&self, used: &[bool]) -> Result<(), Violation> {
        let mut rows = Vec::from_iter((0..used.len() as u32).filter(|&row| !used[row as usize]));
        if let Some(core) = self.core(&rows) {
            let holds = |(x, [low, high]): (&K::Scalar, &[f64; 2])| {
                (*low <= x.nearest()) & (x.nearest() <= *high)
            };
            rows.retain(|&row| !self.cloud.at(row).iter().zip(&core).all(holds));
        }
        self.require_rows(&mut rows, &mut 0)
    }

    /// Whether a box is worth its corners for so many points.
    fn pays(&self, count: usize) -> bool {
        let dimension = self.cloud.points.dimension();
        (count / LEAF).checked_ilog2().is_some_and(|log| log as usize >= dimension)
            && self.cloud.dimension() == dimension
    }

    fn bounds(&self, rows: impl Iterator<Item = u32>) -> Vec<[f64; 2]> {
        let mut bounds =
            alloc::vec![[f64::INFINITY, f64::NEG_INFINITY]; self.cloud.points.dimension()];
        for row in rows {
            for ([low, high], scalar) in bounds.iter_mut().zip(self.cloud.at(row)) {
                (*low, *high) = (low.min(scalar.nearest()), high.max(scalar.nearest()));
            }
        }
        bounds
    }

    /// A large box that is inside: that around a sample of the points, shrunk as little as will do.
    fn core(&self, rows: &[u32]) -> Option<Vec<[f64; 2]>> {
        self.pays(rows.len() / LEAF).then_some(())?;
        let bounds = self.bounds(rows.iter().copied().step_by(LEAF));
        let shrunk = |share: f64| {
            let inset =
                |&[low, high]: &[f64; 2]| [low + (high - low) * share, high - (high - low) * share];
            Vec::from_iter(bounds.iter().map(inset))
        };
        let mut cell = 0;
        let shares = core::iter::successors(Some(0.002), |share| Some(1.5 * share));
        shares
            .take_while(|&share| share < 0.4)
            .map(shrunk)
            .find(|core| self.holds_box(core, &mut cell))
    }

    fn require_rows(&self, rows: &mut [u32], cell: &mut u32) -> Result<(), Violation> {
        if rows.len() <= LEAF {
            return rows.iter().try_for_each(|&row| self.require_row(row, cell));
        }
        let bounds = self.bounds(rows.iter().copied());
        if self.pays(rows.len()) && self.holds_box(&bounds, cell) {
            return Ok(());
        }
        let extent = |axis: usize| bounds[axis][1] - bounds[axis][0];
        let axis = (0..bounds.len()).max_by(|&a, &b| extent(a).total_cmp(&extent(b))).unwrap_or(0);
        let key = |row: u32| self.cloud.at(row)[axis].nearest();
        rows.select_nth_unstable_by(rows.len() / 2, |&a, &b| key(a).total_cmp(&key(b)));
        let (low, high) = rows.split_at_mut(rows.len() / 2);
        if low.len() < SHARE {
            return self.require_rows(low, cell).and_then(|()| self.require_rows(high, cell));
        }
        let half = |rows| self.require_rows(rows, &mut { *cell });
        let (low, high) = parallel::join(true, || half(low), || half(high));
        low.and(high)
    }

    /// Whether everything that rounds into a box is strictly inside.
    fn holds_box(&self, bounds: &[[f64; 2]], cell: &mut u32) -> bool {
        (0..1usize << bounds.len()).all(|corner| {
            let end = |(axis, [low, high]): (usize, &[f64; 2])| match corner >> axis & 1 {
                0 => low.next_down(),
                _ => high.next_up(),
            };
            let corner = Point::new(&Vec::from_iter(bounds.iter().enumerate().map(end)));
            corner.is_some_and(|corner| self.locate(&corner, cell).is_gt())
        })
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
    fn locate(&self, point: &[K::Scalar], cell: &mut u32) -> Ordering {
        let width = self.cells.width;
        // Steps among coplanar cells gain nothing. A corner that varies breaks their cycles.
        let mut turn = 1u32;
        loop {
            turn = turn.wrapping_mul(0x2c92_77b5).wrapping_add(1);
            let corners = (0..width).map(|step| ((turn >> 20) as usize + step) % width);
            match corners.into_iter().find(|&corner| self.weight(*cell, corner, point).is_lt()) {
                Some(corner) => *cell = self.neighbors[*cell as usize * width + corner],
                None => return self.depth(*cell, point),
            }
        }
    }
}
