//! Dismisses whole groups of pairs of polygons, of which the earlier cannot hide the later.
//!
//! A point f hides b if b - f is a negative multiple of the line of sight from f to the viewer. So one
//! convex hull hides nothing of another if some normal has a positive product with every such line, and
//! a negative one with no b - f. It is enough to ask this of the corners.
//!
//! A tree holds each group of polygons in the hull of three boxes, which stays thin where they are
//! thin. It is walked against itself, and two groups are opened only if no such normal is found.

use alloc::vec;
use alloc::vec::Vec;
use core::array;

use geo_kernel::space::{Scalar, Viewpoint, compare_points};
use geo_support::box_tree::{Bounds, sort_by_place};
use ordered_float::OrderedFloat;

use super::half_space;

/// A box around some corners.
struct Cluster<'a, S> {
    bounds: Bounds<3>,
    /// The point, if they are all the same, as at the hub of a fan.
    only: Option<&'a [S; 3]>,
}

impl<'a, S: Scalar> Cluster<'a, S> {
    fn at(point: &'a [S; 3]) -> Self {
        let bound = |step: fn(f64) -> f64| {
            point.each_ref().map(|x| if x.is_double() { x.nearest() } else { step(x.nearest()) })
        };
        let bounds = Bounds { low: bound(f64::next_down), high: bound(f64::next_up) };
        Self { bounds, only: Some(point) }
    }

    fn is_same_point(&self, other: &Self) -> bool {
        self.only.zip(other.only).is_some_and(|(a, b)| compare_points(a, b).is_eq())
    }

    fn union(&self, other: &Self) -> Self {
        let only = self.only.filter(|_| self.is_same_point(other));
        Self { bounds: self.bounds.union(other.bounds), only }
    }

    /// Three that hold all the corners of a polygon. Like polygons have theirs in the same order.
    fn around(corners: &'a [[S; 3]]) -> [Self; 3] {
        let gap = |a: &[S; 3], b: &[S; 3]| {
            OrderedFloat(
                a.iter().zip(b).map(|(a, b)| (a.nearest() - b.nearest()).abs()).sum::<f64>(),
            )
        };
        let furthest = |from: &[&[S; 3]]| {
            let clearance = |corner: &&[S; 3]| from.iter().map(|seed| gap(seed, corner)).min();
            corners.iter().max_by_key(clearance).unwrap_or(&corners[0])
        };
        let first = furthest(&[&corners[0]]);
        let second = furthest(&[first]);
        let mut seeds = [first, second, furthest(&[first, second])];
        seeds.sort_unstable_by(|a, b| compare_points(*a, *b));
        let mut clusters = seeds.map(Self::at);
        for corner in corners {
            let nearest = (0..3).min_by_key(|&at| gap(seeds[at], corner)).unwrap_or(0);
            clusters[nearest] = clusters[nearest].union(&Self::at(corner));
        }
        clusters
    }
}

/// The vectors from one box to another, with each bound rounded to nearest.
fn offsets(from: &Bounds<3>, to: &Bounds<3>) -> Bounds<3> {
    Bounds {
        low: array::from_fn(|axis| to.low[axis] - from.high[axis]),
        high: array::from_fn(|axis| to.high[axis] - from.low[axis]),
    }
}

/// Some polygons.
struct Group<'a, S> {
    clusters: [Cluster<'a, S>; 3],
    /// The number of the earliest.
    first: usize,
    /// That of the latest.
    last: usize,
    /// The two groups that make it up, unless it is one polygon.
    halves: Option<[usize; 2]>,
}

impl<S> Group<'_, S> {
    /// How loosely it holds its polygons. This only guides the walk.
    fn slack(&self) -> f64 {
        let girth = |Bounds { low, high }: Bounds<3>| (0..3).map(move |at| high[at] - low[at]);
        self.clusters.iter().flat_map(|cluster| girth(cluster.bounds)).sum()
    }
}

/// A tree of polygons, as one viewer sees them.
pub(super) struct Screen<'a, S> {
    /// Each polygon alone, then each larger group after its halves.
    groups: Vec<Group<'a, S>>,
    viewpoint: Viewpoint<Bounds<3>>,
}

impl<'a, S: Scalar> Screen<'a, S> {
    /// The polygons come in the order of painting, and each has a corner.
    pub(super) fn new(polygons: &[&'a [[S; 3]]], viewpoint: &Viewpoint<[S; 3]>) -> Self {
        let alone = |(at, corners): (usize, &&'a [[S; 3]])| Group {
            clusters: Cluster::around(corners),
            first: at,
            last: at,
            halves: None,
        };
        let mut groups = Vec::from_iter(polygons.iter().enumerate().map(alone));
        let mut level = Vec::from_iter(0..groups.len());
        sort_by_place::<9>(&mut level, &|at| {
            array::from_fn(|axis| groups[at].clusters[axis / 3].bounds.low[axis % 3])
        });
        while level.len() > 1 {
            let join = |pair: &[usize]| {
                let &[left, right] = pair else { return pair[0] };
                let (a, b) = (&groups[left], &groups[right]);
                groups.push(Group {
                    clusters: array::from_fn(|at| a.clusters[at].union(&b.clusters[at])),
                    first: a.first.min(b.first),
                    last: a.last.max(b.last),
                    halves: Some([left, right]),
                });
                groups.len() - 1
            };
            level = level.chunks(2).map(join).collect();
        }
        let viewpoint = match viewpoint {
            Viewpoint::At(eye) => Viewpoint::At(Cluster::at(eye).bounds),
            Viewpoint::Far(vector) => Viewpoint::Far(Cluster::at(vector).bounds),
        };
        Self { groups, viewpoint }
    }

    /// Asks `hides` about an earlier and a later polygon, for each such pair that it cannot dismiss.
    /// It fails with the first that does hide, or returns how many pairs of groups it has tried.
    pub(super) fn search(
        &self,
        hides: &mut dyn FnMut([usize; 2]) -> bool,
    ) -> Result<usize, [usize; 2]> {
        let Some(root) = self.groups.len().checked_sub(1) else { return Ok(0) };
        let (mut pending, mut vectors, mut tried) = (vec![[root, root]], Vec::new(), 0);
        while let Some(pair @ [earlier, later]) = pending.pop() {
            let (front, back) = (&self.groups[earlier], &self.groups[later]);
            tried += 1;
            if front.first >= back.last
                || (earlier != later && self.is_clear(front, back, &mut vectors))
            {
                continue;
            }
            match (front.halves, back.halves) {
                (Some([a, b]), _) if earlier == later => {
                    pending.extend([[a, a], [a, b], [b, a], [b, b]]);
                }
                (Some(halves), other) if other.is_none() || front.slack() > back.slack() => {
                    pending.extend(halves.map(|half| [half, later]));
                }
                (_, Some(halves)) => pending.extend(halves.map(|half| [earlier, half])),
                _ if hides(pair) => return Err(pair),
                _ => {}
            }
        }
        Ok(tried)
    }

    /// True only if no point of `front` hides a point of `back`. The `vectors` are room to work in.
    fn is_clear(
        &self,
        front: &Group<'a, S>,
        back: &Group<'a, S>,
        vectors: &mut Vec<Bounds<3>>,
    ) -> bool {
        vectors.clear();
        for from in &front.clusters {
            let others = back.clusters.iter().filter(|to| !from.is_same_point(to));
            vectors.extend(others.map(|to| offsets(&from.bounds, &to.bounds)));
        }
        match &self.viewpoint {
            Viewpoint::At(eye) => {
                vectors.extend(front.clusters.iter().map(|from| offsets(&from.bounds, eye)));
            }
            Viewpoint::Far(vector) => vectors.push(*vector),
        }
        half_space::holds_all(vectors)
    }
}
