//! Bridges over the cracks between rows.
//!
//! From each end of a shore, a bridge leads to the nearest shore of another row that runs beside it.
//! Bridges enclose nothing themselves. They only cut the bare ground into faces, whose widths are then
//! tested as any others are. So doubles may choose them.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_support::box_tree::{Bounds, BoxTree, sort_by_place};
use geo_sweep::topology::Scene;
use ordered_float::OrderedFloat;

use crate::chord::{Chord, SLACK, cross, dot, scale_of, step};

/// Shores run side by side if they part by less than one in this many.
const SLOPE: f64 = 8.0;

/// A straight border with bare ground on its left, and a row on its right.
#[derive(Clone, Copy)]
pub(super) struct Shore {
    pub(super) ends: [[f64; 2]; 2],
    pub(super) row: u32,
}

/// The vertices of a layer, to be found by their nearest doubles.
struct Vertices<'a, K: Kernel> {
    points: &'a [K::Point],
    order: Vec<usize>,
}

impl<K: Kernel> Vertices<'_, K> {
    /// It is `None` at a crossing.
    fn at(&self, place: [f64; 2]) -> Option<K::Point> {
        let nearest = |&vertex: &usize| K::nearest(&self.points[vertex]);
        let vertex =
            self.order.get(self.order.partition_point(|vertex| nearest(vertex) < place))?;
        (nearest(vertex) == place).then(|| self.points[*vertex].clone())
    }
}

/// Adds the bridges that are shorter than `width` to a scene, as paths.
pub(super) fn build<K: Kernel>(
    shores: &[Shore],
    width: f64,
    points: &[K::Point],
    scene: &mut Scene<K>,
) -> Result<(), Error> {
    let plans = Coast::new(shores).plans(width);
    if plans.is_empty() {
        return Ok(());
    }
    let mut order = Vec::from_iter(0..points.len());
    order.sort_by_key(|&vertex| K::nearest(&points[vertex]).map(OrderedFloat));
    let vertices = Vertices::<K> { points, order };
    for Plan { start, corner, inland } in plans {
        let end = corner.and_then(|corner| vertices.at(corner)).or_else(|| K::point(inland));
        if let Some((start, end)) = vertices.at(start).zip(end) {
            scene.push_path(&[start, end])?;
        }
    }
    Ok(())
}

struct Plan {
    start: [f64; 2],
    /// An end of the other shore, if one is about as near as any point of it.
    corner: Option<[f64; 2]>,
    /// A point just past the other shore, since doubles may have none on it.
    inland: [f64; 2],
}

struct Coast<'a> {
    shores: &'a [Shore],
    scale: f64,
    /// The shores, in the order of the tree.
    order: Vec<usize>,
    /// The third coordinate is the row, so that a search can skip its own.
    tree: BoxTree<3>,
}

impl<'a> Coast<'a> {
    fn new(shores: &'a [Shore]) -> Self {
        let scale = scale_of(shores.iter().flat_map(|shore| shore.ends));
        let mut order = Vec::from_iter(0..shores.len());
        sort_by_place(&mut order, &|shore| shores[shore].ends[0]);
        let boxes = order.iter().map(|&shore| {
            let Shore { ends, row } = shores[shore];
            let [start, end] = ends.map(|[x, y]| Bounds::at([x * scale, y * scale, row.into()]));
            start.union(end)
        });
        Self { shores, scale, tree: BoxTree::new(boxes.collect()), order }
    }

    fn plans(&self, width: f64) -> Vec<Plan> {
        let mut plans = Vec::new();
        for shore in self.shores {
            for start in shore.ends {
                let other = self.opposite(shore, start, width * self.scale);
                let plan = other.map(|other| self.plan(start, other));
                plans.extend(plan.filter(|plan| plan.corner != Some(start)));
            }
        }
        // Two shores end at a vertex, and a bridge between two vertices may be planned from both.
        let ends = |plan: &Plan| {
            let [a, b] =
                [plan.start, plan.corner.unwrap_or(plan.inland)].map(|at| at.map(OrderedFloat));
            [a.min(b), a.max(b)]
        };
        plans.sort_by_key(ends);
        plans.dedup_by_key(|plan| ends(plan));
        plans
    }

    fn chord(&self, shore: &Shore) -> Chord {
        Chord::new(shore.ends[0], shore.ends[1], self.scale)
    }

    /// The shore of another row that is nearest to an end of one, and runs beside it. The search goes no
    /// further than the nearest shore of any other row or its own length, whichever is more.
    fn opposite(&self, own: &Shore, point: [f64; 2], width: f64) -> Option<&Shore> {
        let (row, [x, y]) = (f64::from(own.row), point.map(|value| value * self.scale));
        let gap = |&Bounds { low, high }: &Bounds<3>| {
            let apart = [(low[0] - x).max(x - high[0]), (low[1] - y).max(y - high[1])];
            let apart = apart.map(|length| length.max(0.0));
            if [low[2], high[2]] == [row; 2] {
                f64::INFINITY
            } else {
                libm::sqrt(dot(apart, apart))
            }
        };
        let (length, mut bound, mut best) = (self.chord(own).length(), width.min(f64::MAX), None);
        self.tree.visit_near(&gap, bound, &mut |at| {
            let other = &self.shores[self.order[at]];
            let distance = self.chord(other).distance(point);
            if distance < bound && self.run_side_by_side(own, other, point) {
                (bound, best) = (distance, Some(other));
            }
            bound = bound.min(distance.max(length) + SLACK);
            bound
        });
        best
    }

    /// Whether two shores face each other, as seen from an end of the first.
    fn run_side_by_side(&self, own: &Shore, other: &Shore, point: [f64; 2]) -> bool {
        let [near, far] = [own, other].map(|shore| self.chord(shore));
        let offset = far.offset(point);
        SLOPE * cross(near.step, far.step).abs() < -dot(near.step, far.step)
            && far.share(own.ends[0]) > 0.0
            && far.share(own.ends[1]) < 1.0
            && cross(far.step, offset) >= -SLACK * far.length()
            && cross(offset, near.step) >= -SLACK * near.length()
    }

    fn plan(&self, start: [f64; 2], other: &Shore) -> Plan {
        let (chord, scale) = (self.chord(other), self.scale);
        let (offset, distance) = (chord.offset(start), chord.distance(start));
        let is_near = |&end: &[f64; 2]| {
            let way = step(start, end, scale);
            libm::sqrt(dot(way, way)) <= distance * (1.0 + 1.0 / SLOPE)
        };
        let depth = (distance / SLOPE).max(SLACK) / chord.length();
        let right = [chord.step[1] * depth, -chord.step[0] * depth];
        let inland = [0, 1].map(|axis| (start[axis] * scale - offset[axis] + right[axis]) / scale);
        let corner = if chord.share(start) < 0.5 { other.ends[0] } else { other.ends[1] };
        Plan { start, corner: Some(corner).filter(is_near), inland }
    }
}
