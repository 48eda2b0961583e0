//! Fixed-radius near neighbours by a grid, after Bentley, Stanat and Williams.
//!
//! The grid's lines follow the points, as in Lenhof and Smid: along each axis, a strip starts at the
//! first point more than the radius beyond the start of the last. So no coordinate is ever divided,
//! and any radius suits any points. Close points lie in the same or adjacent strips, and a constant
//! share of the pairs within a cell are close, which pays for all the pairs that are tested.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};
use core::slice;
use core::sync::atomic::{AtomicUsize, Ordering};

use geo_kernel::space::{Points, Scalar, SpaceKernel, ToSpacePoint, compare_distances};
use geo_kernel::{Error, Filtered};
use geo_support::sort;

use crate::distance::{Margin, Radius};
use crate::{MAX_POINTS, batch};

/// The most axes that are cut into strips. A cell has 3ᵈ - 1 neighbours.
const MAX_AXES: usize = 3;

/// Every pair of points at most `radius` apart: [`Grid::pairs`] under the default kernel.
///
/// ```
/// let points = [[0.0, 0.0], [3.0, 4.0], [3.0, 4.0], [0.0, -5.5]];
/// assert_eq!(geo_search::pairs_within(&points, 5.0)?, [[0, 1], [0, 2], [1, 2]]);
/// # Ok::<(), geo_search::Error>(())
/// ```
pub fn pairs_within(
    points: &[impl ToSpacePoint<Filtered>],
    radius: f64,
) -> Result<Vec<[u32; 2]>, Error> {
    Grid::<Filtered>::new(points, radius)?.pairs(usize::MAX)
}

/// Points in cells of about one radius, for the pairs that are at most that far apart.
///
/// For doubles in up to three dimensions, building and listing take time linear in the points and the
/// pairs. In more, the grid spans the three axes that it cuts most often.
///
/// ```
/// let grid: geo_search::Grid = geo_search::Grid::new(&[[0], [1], [2], [7]], 1.0)?;
/// assert_eq!(grid.pairs(100)?, [[0, 1], [1, 2]]);
/// assert_eq!(grid.pairs(1), Err(geo_search::Error::TooLarge { limit: 1 }));
/// # Ok::<(), geo_search::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grid<K: SpaceKernel = Filtered>(Cells<K::Scalar>);

#[derive(Clone, Debug)]
struct Cells<S> {
    dimension: usize,
    /// In increasing order, the number of each point's cell, and in the last 32 bits its index.
    keys: Vec<u128>,
    /// The coordinates, in the same order.
    scalars: Vec<S>,
    /// What to add to a cell's number to reach the middle of each later row of three neighbours.
    rows: Vec<u128>,
    radius: Radius<S>,
    are_doubles: bool,
}

impl<K: SpaceKernel> Grid<K> {
    /// Sorts points of one dimension into cells. The radius must be finite and not negative; zero
    /// finds the repeated points.
    pub fn new(points: &[impl ToSpacePoint<K>], radius: K::Scalar) -> Result<Self, Error> {
        Error::check_size(points.len(), MAX_POINTS)?;
        let (points, radius) =
            (Points::<K>::new(points)?, Radius::new(radius, compare_distances::<K>)?);
        Ok(Self(Cells::new(points.scalars(), points.dimension().max(1), radius)))
    }

    /// Calls `visit` on each pair, with the lower index first, in no set order, until it breaks.
    pub fn try_for_each_pair<B>(
        &self,
        mut visit: impl FnMut([usize; 2]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        self.0.visit(0..self.0.keys.len(), &mut |pairs| {
            pairs.iter().try_for_each(|pair| visit(pair.map(|point| point as usize)))
        })
    }

    /// Every pair `[i, j]` with `i < j`, in increasing order. If there are more than `limit`, it
    /// stops soon after that with [`Error::TooLarge`].
    pub fn pairs(&self, limit: usize) -> Result<Vec<[u32; 2]>, Error> {
        self.0.pairs(limit)
    }
}

impl<S: Scalar> Cells<S> {
    fn new(scalars: &[S], dimension: usize, radius: Radius<S>) -> Self {
        let are_doubles = radius.is_double() && scalars.iter().all(S::is_double);
        let mut axes = Vec::new();
        for axis in 0..dimension.min(scalars.len()) {
            let column: Vec<_> = scalars[axis..].iter().step_by(dimension).cloned().collect();
            axes.push(strips(&column, &radius, are_doubles));
            axes.sort_by_key(|&(count, _)| u32::MAX - count);
            axes.truncate(MAX_AXES);
        }

        // The strip before the first and the one after the last are the same empty one.
        let mut keys: Vec<_> = (0..(scalars.len() / dimension) as u128).collect();
        let (mut stride, mut offsets) = (1u128 << 32, vec![0i128]);
        for (axis, (count, strips)) in axes.into_iter().enumerate() {
            keys.iter_mut().zip(strips).for_each(|(key, strip)| *key += u128::from(strip) * stride);
            if axis > 0 {
                let step = stride as i128;
                offsets = offsets.iter().flat_map(|&at| [at - step, at, at + step]).collect();
            }
            stride *= u128::from(count) + 1;
        }
        sort::radix(&mut keys, 32..stride.ilog2() + 1);
        let rows = offsets.into_iter().filter(|&at| at > 0).map(|at| at as u128 >> 32).collect();
        let point = |&key: &u128| &scalars[key as u32 as usize * dimension..][..dimension];
        let mut sorted = Vec::with_capacity(scalars.len());
        sorted.extend(keys.iter().flat_map(point).cloned());
        Self { dimension, keys, scalars: sorted, rows, radius, are_doubles }
    }

    fn pairs(&self, limit: usize) -> Result<Vec<[u32; 2]>, Error> {
        let bits = self.keys.len().max(1).ilog2() + 1;
        let total = AtomicUsize::new(0);
        let parts = batch::tasks(self.keys.len(), &|positions| {
            let mut codes = Vec::new();
            if total.load(Ordering::Relaxed) > limit {
                return codes;
            }
            let _ = self.visit(positions, &mut |pairs| {
                if total.fetch_add(pairs.len(), Ordering::Relaxed) + pairs.len() > limit {
                    return ControlFlow::Break(());
                }
                codes.extend(pairs.iter().map(|&[i, j]| u64::from(i) << bits | u64::from(j)));
                ControlFlow::Continue(())
            });
            codes
        });
        Error::check_size(total.into_inner(), limit)?;
        let mut codes = parts.concat();
        drop(parts);
        sort::radix(&mut codes, 0..2 * bits);
        Ok(codes
            .into_iter()
            .map(|code| [(code >> bits) as u32, (code % (1 << bits)) as u32])
            .collect())
    }

    /// Hands out, some at a time, the pairs whose earlier point lies at one of these positions.
    fn visit<B>(&self, positions: Range<usize>, take: Take<B>) -> ControlFlow<B> {
        let Some(&first) = self.keys.get(positions.start) else { return ControlFlow::Continue(()) };
        // Cells come in order, so the start of each row of neighbours only moves forwards.
        let start =
            |row: &u128| self.keys.partition_point(|key| (key >> 32) + 1 < (first >> 32) + row);
        let mut starts: Vec<_> = self.rows.iter().map(start).collect();
        let mut pairs = Vec::new();
        for position in positions {
            let cell = self.keys[position] >> 32;
            self.test(position, position + 1, cell + 1, &mut pairs);
            for (start, row) in starts.iter_mut().zip(&self.rows) {
                while self.keys.get(*start).is_some_and(|key| (key >> 32) + 1 < cell + row) {
                    *start += 1;
                }
                self.test(position, *start, cell + row + 1, &mut pairs);
            }
            if pairs.len() >= 1024 {
                take(&pairs)?;
                pairs.clear();
            }
        }
        take(&pairs)
    }

    /// Tests the point at `position` against those from `start` to the end of the cell `last`.
    #[inline]
    fn test(&self, position: usize, start: usize, last: u128, pairs: &mut Vec<[u32; 2]>) {
        let point = &self.scalars[position * self.dimension..][..self.dimension];
        let (index, margin) = (self.keys[position] as u32, Margin::around(point, self.are_doubles));
        let keys = self.keys[start..].iter().take_while(|&key| key >> 32 <= last);
        for (&key, other) in keys.zip(self.scalars[start * self.dimension..].chunks(self.dimension))
        {
            if self.radius.reaches(point, other, margin) {
                pairs.push([index.min(key as u32), index.max(key as u32)]);
            }
        }
    }
}

type Take<'a, B> = &'a mut dyn FnMut(&[[u32; 2]]) -> ControlFlow<B>;

/// The number of strips along an axis, and the strip of each of these coordinates.
fn strips<S: Scalar>(values: &[S], radius: &Radius<S>, are_doubles: bool) -> (u32, Vec<u32>) {
    let key = |(value, index): (&S, u32)| {
        let bits = sort::radix_key(value.nearest());
        u128::from(bits) << 32 | u128::from(index)
    };
    let mut keys: Vec<_> = values.iter().zip(0..).map(key).collect();
    sort::radix(&mut keys, 32..96);
    let value = |key: u128| &values[key as u32 as usize];
    if !are_doubles {
        for run in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32) {
            run.sort_unstable_by(|&a, &b| value(a).compare(value(b)));
        }
    }
    let (mut strips, mut strip) = (vec![0; values.len()], 0);
    let mut start = slice::from_ref(value(keys[0]));
    for key in keys {
        let next = slice::from_ref(value(key));
        if !radius.reaches(start, next, Margin::around(start, are_doubles)) {
            (start, strip) = (next, strip + 1);
        }
        strips[key as u32 as usize] = strip;
    }
    (strip + 1, strips)
}
