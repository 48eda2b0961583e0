//! Boxes that lie inside a convex surface, one over each cell of a grid.
//!
//! A line along the last axis passes through each node of the grid. On it, two points are proved to be
//! inside. A box whose edges along that axis lie between such points is inside too.

use alloc::vec::Vec;

use geo_kernel::space::{Scalar, SpaceKernel};
use geo_support::parallel;

use super::surface::Surface;

/// There is at most one line for so many points.
const POINTS_PER_LINE: usize = 128;

/// How many heights may be tried on a line.
const HEIGHTS: usize = 1024;

const EMPTY: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

pub(super) struct Columns {
    /// The steps of the grid along each axis but the last.
    axes: Vec<Ticks>,
    /// The open range of heights that is inside, by the least node of a cell.
    ranges: Vec<[f64; 2]>,
}

/// Doubles that never fall, at nearly equal steps.
struct Ticks {
    values: Vec<f64>,
    per_unit: f64,
}

impl Ticks {
    /// They keep a little away from the ends of the range, where nothing is inside.
    fn new([low, high]: [f64; 2], count: usize) -> Self {
        let step = (high - low) / (count as f64 - 0.875);
        let values = (0..count).map(|tick| low + (tick as f64 + 0.0625) * step).collect();
        Self { values, per_unit: 1.0 / step }
    }

    fn scalars<S: Scalar>(&self) -> Option<Vec<S>> {
        self.values.iter().map(|&value| S::from_double(value)).collect()
    }
}

impl Columns {
    /// Columns that repay their cost on so many points, if any do.
    pub(super) fn new<K: SpaceKernel>(surface: &Surface<'_, K>, points: usize) -> Option<Self> {
        let (cloud, last) = (surface.cloud, surface.cloud.points.dimension() - 1);
        let side = libm::pow((points / POINTS_PER_LINE) as f64, 1.0 / last as f64) as usize;
        if side < 4 || cloud.dimension() <= last {
            return None;
        }
        let bounds = cloud.bounds(surface.cells.corners.iter().copied());
        let axes = Vec::from_iter(bounds[..last].iter().map(|&range| Ticks::new(range, side)));
        let places: Vec<Vec<K::Scalar>> = axes.iter().map(Ticks::scalars).collect::<Option<_>>()?;
        let upward: Vec<K::Scalar> = Ticks::new(bounds[last], HEIGHTS).scalars()?;
        let downward = Vec::from_iter(upward.iter().rev().cloned());
        let strides = Vec::from_iter((0..last as u32).rev().map(|power| side.pow(power)));

        let mut ranges = alloc::vec![EMPTY; side * strides[0]];
        parallel::rows_mut(&mut ranges, 1, 1 << 9, |first, share| {
            let (mut point, mut cells) = (cloud.at(0).to_vec(), [0; 2]);
            for (range, node) in share.iter_mut().zip(first..) {
                for ((scalar, places), stride) in point.iter_mut().zip(&places).zip(&strides) {
                    scalar.clone_from(&places[node / stride % side]);
                }
                let floor = first_inside(surface, &mut point, &upward, &mut cells[0]);
                let ceiling = first_inside(surface, &mut point, &downward, &mut cells[1]);
                *range = floor.zip(ceiling).map_or(EMPTY, Into::into);
            }
        });
        // Along one axis after another, each node keeps what it shares with the next.
        for stride in strides {
            for node in 0..ranges.len() - stride {
                let [own, next] = [ranges[node], ranges[node + stride]];
                ranges[node] = [own[0].max(next[0]), own[1].min(next[1])];
            }
        }
        Some(Self { axes, ranges })
    }

    /// Whether a point is strictly inside a column. Strict order of nearest doubles is exact.
    #[inline]
    pub(super) fn hold(&self, point: &[impl Scalar]) -> bool {
        let (mut node, mut is_inside) = (0, true);
        for (Ticks { values, per_unit }, scalar) in self.axes.iter().zip(point) {
            let at = scalar.nearest();
            let step = (((at - values[0]) * per_unit) as u32 as usize).min(values.len() - 2);
            is_inside &= (values[step] < at) & (at < values[step + 1]);
            node = node * values.len() + step;
        }
        let ([floor, ceiling], height) = (self.ranges[node], point[self.axes.len()].nearest());
        is_inside & (floor < height) & (height < ceiling)
    }
}

/// The first of some heights, which run one way, at which a point is strictly inside.
///
/// Each cell that the point is not beneath rules out all the heights up to its hyperplane.
fn first_inside<K: SpaceKernel>(
    surface: &Surface<'_, K>,
    point: &mut [K::Scalar],
    mut heights: &[K::Scalar],
    cell: &mut u32,
) -> Option<f64> {
    let last = point.len() - 1;
    loop {
        let mut is_beyond = |height: &K::Scalar| {
            point[last].clone_from(height);
            surface.depth(*cell, point).is_le()
        };
        if is_beyond(heights.first()?) {
            heights = &heights[1 + heights[1..].partition_point(is_beyond)..];
        }
        point[last].clone_from(heights.first()?);
        if surface.locate(point, cell).is_gt() {
            return Some(point[last].nearest());
        }
    }
}
