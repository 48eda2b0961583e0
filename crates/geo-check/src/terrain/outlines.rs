//! The true bands of a surface, at their nearest doubles.
//!
//! Each triangle is cut by itself, and gives each level one edge. Winding numbers do not depend on how
//! edges are joined, so the edges of a band make rings in any way.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::formula::{Construction, Ring};
use geo_kernel::{Filtered, Kernel, Point, Vector};

use super::{Place, Tin, key};

/// For each band, rings that wind once around it. `hull` has the counter-clockwise edges of that.
pub(super) fn outlines(tin: Tin, hull: &[[usize; 2]], levels: &[f64]) -> Vec<Vec<Vec<Place>>> {
    let band = |height: &f64| levels.partition_point(|level| level <= height);
    let bands = Vec::from_iter(tin.heights.iter().map(band));
    let mut edges = vec![Vec::new(); levels.len() + 1];
    for &[a, b, c] in tin.triangles {
        let sides = [[a, b], [b, c], [c, a]];
        for falling in sides {
            for level in bands[falling[1]]..bands[falling[0]] {
                let rises = |&[from, to]: &[usize; 2]| (bands[from]..bands[to]).contains(&level);
                let rising = sides.into_iter().find(rises).expect("what falls must rise again");
                let [from, to] = [falling, rising].map(|side| cut(tin, side, levels[level]));
                edges[level + 1].push([from, to]);
                edges[level].push([to, from]);
            }
        }
    }
    for &[from, to] in hull {
        let (mut band, mut start) = (bands[from], tin.points[from]);
        while band != bands[to] {
            let next = if band < bands[to] { band + 1 } else { band - 1 };
            let end = cut(tin, [from, to], levels[band.min(next)]);
            edges[band].push([start, end]);
            (band, start) = (next, end);
        }
        edges[band].push([start, tin.points[to]]);
    }
    edges.into_iter().map(rings).collect()
}

/// The nearest doubles of the point where an edge passes a level.
fn cut(tin: Tin, [from, to]: [usize; 2], level: f64) -> Place {
    let numbers = [[tin.heights[from], tin.heights[to]], [level; 2]];
    let points = [tin.points[from], tin.points[to], numbers[0], numbers[1]];
    let points = points.map(|point| Point::new(point).expect("all numbers are finite"));
    Filtered::construct::<Cut, 4>(points.each_ref()).expect("the heights differ").nearest()
}

/// The point of an edge at a level. The third point has the heights of its ends.
struct Cut;

impl Construction<4> for Cut {
    fn offset<R: Ring>([from, to, heights, level]: &[Vector<R>; 4]) -> (Vector<R>, R) {
        ((to - from).scaled(&level.x.minus(&heights.x)), heights.y.minus(&heights.x))
    }
}

/// Joins edges, of which as many leave each point as reach it.
fn rings(mut edges: Vec<[Place; 2]>) -> Vec<Vec<Place>> {
    edges.retain(|[from, to]| from != to);
    edges.sort_unstable_by_key(|edge| key(edge[0]));
    // At the first edge from each point: how many of those have been taken.
    let mut taken = vec![0; edges.len()];
    let mut leave = |point: Place| {
        let first = edges.partition_point(|edge| key(edge[0]) < key(point));
        let edge = edges.get(first + *taken.get(first)?).filter(|edge| edge[0] == point)?;
        taken[first] += 1;
        Some(edge[1])
    };
    let ring = |edge: &[Place; 2]| {
        Vec::from_iter(core::iter::successors(leave(edge[0]), |&point| leave(point)))
    };
    edges.iter().map(ring).filter(|ring| !ring.is_empty()).collect()
}
