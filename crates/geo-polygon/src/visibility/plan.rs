//! Obstacles and sites, as distinct points and the walls between them.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Kernel, Orientation, ToPoint};

use crate::Region;

pub(super) struct Plan<K: Kernel> {
    /// The sites, and then the corners.
    pub(super) points: Vec<ClosedPoint<K>>,
    /// The first point that equals each.
    pub(super) firsts: Vec<usize>,
    /// Those first points in lexicographic order, by index and by value.
    pub(super) order: Vec<usize>,
    pub(super) sorted: Vec<ClosedPoint<K>>,
    /// Between positions in that order. An obstacle lies on the left of each, and no point inside one.
    pub(super) walls: Vec<[u32; 2]>,
    /// Whether each first point is outside the interior of the obstacles.
    pub(super) is_free: Vec<bool>,
}

impl<K: Kernel> Plan<K> {
    pub(super) fn new(obstacles: &Region<K>, sites: &[impl ToPoint<K>]) -> Result<Self, Error> {
        let mut points: Vec<_> = geo_kernel::to_points::<K>(sites)?.iter().map(K::lift).collect();
        let mut walls = Vec::new();
        for cycle in obstacles.cycles() {
            let start = points.len();
            points.extend(cycle.points());
            let ring = start..points.len();
            walls.extend(ring.clone().zip(ring.cycle().skip(1)).map(<[usize; 2]>::from));
        }
        Error::check_size(points.len(), i32::MAX as usize)?;
        let (order, repeats) = geo_kernel::distinct::<K::Closed>(&points);
        let mut firsts: Vec<_> = (0..points.len()).collect();
        repeats.iter().for_each(|repeat| firsts[repeat.index] = repeat.first);
        let mut ranks = vec![0; points.len()];
        order.iter().zip(0..).for_each(|(&point, rank)| ranks[point] = rank);
        let sorted: Vec<_> = order.iter().map(|&point| points[point].clone()).collect();
        let mut walls: Vec<_> =
            walls.iter().map(|wall| wall.map(|end| ranks[firsts[end]])).collect();

        let mut is_free = vec![true; points.len()];
        for site in (0..sites.len()).filter(|&site| firsts[site] == site) {
            let crossed = place::<K::Closed>(&sorted, &mut walls, ranks[site]);
            is_free[site] = crossed.is_none_or(|is_odd| is_odd != obstacles.is_bounded());
        }
        Ok(Self { points, firsts, order, sorted, walls, is_free })
    }
}

/// Whether an odd number of walls pass below a site, or `None` if it lies on one. It then splits that.
fn place<K: Kernel>(points: &[K::Point], walls: &mut Vec<[u32; 2]>, site: u32) -> Option<bool> {
    let mut is_odd = false;
    for at in 0..walls.len() {
        let [a, b] = walls[at];
        if a == site || b == site {
            return None;
        } else if (a < site) != (b < site) {
            let [low, high, point] = [a.min(b), a.max(b), site].map(|at| &points[at as usize]);
            match K::orientation(low, high, point) {
                Orientation::Collinear => {
                    walls[at] = [a, site];
                    walls.push([site, b]);
                    return None;
                }
                side => is_odd ^= side == Orientation::CounterClockwise,
            }
        }
    }
    Some(is_odd)
}
