//! A shortest path among walls, without the whole visibility graph.
//!
//! Each step of the claim must be free, by the definition. Then its length is a bound, and ways from
//! the start are relaxed as by Bellman and Ford for as long as they could still beat it. A shortest
//! path has a wall on the inner side of each bend, so its steps part no corner's two walls.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use geo_kernel::{ExactKernel, Paths, ToPoint};
use geo_support::box_tree::{Bounds, BoxTree, sort_by_place};
use ordered_float::OrderedFloat;

use super::{InteriorViolation, cross, encloses, finite, is_within};
use crate::ensure;

/// Checks that `path` is a shortest one between two points of the free space, or is `None` only if there
/// is none. Lengths are compared exactly, and the path from a point to itself is that point.
///
/// The walls form closed paths, and neither cross nor overlap. The free space is what they enclose an
/// odd number of times if `is_inside`, and else the rest; the walls belong to it. For n walls it takes
/// O(n log n) time, and a search of them for each tangent that could be on a shorter path.
///
/// ```
/// use geo_check::{InteriorViolation, Lazy, shortest_route};
///
/// let walls = [[[4, -5], [5, 0]], [[5, 0], [4, 3]], [[4, 3], [4, -5]]];
/// let check = |bend| {
///     shortest_route::<Lazy>(&walls, false, &[[0, 0], [8, 0]], Some(&[[0, 0], bend, [8, 0]]))
/// };
/// assert_eq!(check([4, 3]), Ok(()));
/// assert_eq!(check([4, -5]), Err(InteriorViolation::NotShortest));
/// assert_eq!(check([4, 2]), Err(InteriorViolation::NotAPath));
/// ```
pub fn shortest_route<K: ExactKernel<Closed = K>>(
    walls: &[[impl ToPoint<K>; 2]],
    is_inside: bool,
    ends: &[impl ToPoint<K>; 2],
    path: Option<&[impl ToPoint<K>]>,
) -> Result<(), InteriorViolation> {
    let space = Space::<K>::new(&finite::<K>(walls.as_flattened())?, is_inside);
    let (ends, path) = (finite::<K>(ends)?, path.map(finite::<K>).transpose()?);
    let same = |a: &K::Point, b: &K::Point| K::compare_xy(a, b).is_eq();
    let are_free = ends.iter().all(|end| space.holds(end));
    if let Some(path) = &path {
        let has_ends = path
            .first()
            .zip(path.last())
            .is_some_and(|(first, last)| same(first, &ends[0]) && same(last, &ends[1]));
        let is_step = |[a, b]: &[K::Point; 2]| !same(a, b) && space.holds_step([a, b], &mut 0);
        ensure(
            are_free && has_ends && path.array_windows().all(is_step),
            InteriorViolation::NotAPath,
        )?;
    }
    let is_beaten =
        are_free && Corners::new(&space, ends, path.as_deref()).have_shorter_way(&space);
    ensure(!is_beaten, InteriorViolation::NotShortest)
}

/// The free space.
struct Space<K: ExactKernel> {
    walls: Vec<[K::Point; 2]>,
    tree: BoxTree<2>,
    is_inside: bool,
}

impl<K: ExactKernel<Closed = K>> Space<K> {
    fn new(ends: &[K::Point], is_inside: bool) -> Self {
        let mut order = Vec::from_iter(0..ends.len() / 2);
        sort_by_place(&mut order, &|wall| K::nearest(&ends[2 * wall]));
        let walls =
            Vec::from_iter(order.into_iter().map(|at| [0, 1].map(|i| ends[2 * at + i].clone())));
        let boxes = walls.iter().map(|[a, b]| around::<K>(a).union(around::<K>(b)));
        Self { tree: BoxTree::new(boxes.collect()), walls, is_inside }
    }

    fn holds(&self, point: &K::Point) -> bool {
        let ([x, y], mut below) = (K::nearest(point), Vec::new());
        let ray = Bounds { low: [x, f64::NEG_INFINITY], high: [x, y] };
        self.tree.find(&|bounds| bounds.meets(ray), &mut |wall| {
            below.push(self.walls[wall].clone());
            false
        });
        encloses::<K>(&below, point).is_none_or(|is_odd| is_odd == self.is_inside)
    }

    /// No wall may cross a step, and between the corners on it, it must be free. The `suspect` is tried
    /// first, and becomes the wall that crosses.
    fn holds_step(&self, step @ [from, to]: [&K::Point; 2], suspect: &mut usize) -> bool {
        let crosses = |wall: &[K::Point; 2]| cross::<K>(step, wall.each_ref());
        if self.walls.get(*suspect).is_some_and(crosses) {
            return false;
        }
        let (own, mut stops) = (around::<K>(from).union(around::<K>(to)), step.to_vec());
        let is_near = |bounds: &Bounds<2>| bounds.meets(own) && side::<K>(step, bounds) == 0;
        let crossing = self.tree.find(&is_near, &mut |wall| {
            stops.extend(self.walls[wall].iter().filter(|end| is_within::<K>(step, end)));
            crosses(&self.walls[wall])
        });
        if let Some(wall) = crossing {
            *suspect = wall;
            return false;
        }
        stops.sort_unstable_by(|a, b| K::compare_xy(a, b));
        stops.dedup_by(|a, b| K::compare_xy(a, b).is_eq());
        stops.array_windows().all(|[a, b]| K::midpoint(a, b).is_some_and(|at| self.holds(&at)))
    }
}

/// The points at which a way may bend. Equal points go by the first.
struct Corners<K: ExactKernel> {
    /// The two ends, the claimed path and the ends of the walls.
    points: Vec<K::Point>,
    ends: [usize; 2],
    claim: Vec<usize>,
    /// The other ends of the walls at each point, if it is no end and they are just two.
    wedges: Vec<Option<[usize; 2]>>,
    /// The ends of walls at which those do not run straight on, and a tree of them.
    bends: Vec<usize>,
    tree: BoxTree<2>,
}

impl<K: ExactKernel<Closed = K>> Corners<K> {
    fn new(space: &Space<K>, mut points: Vec<K::Point>, path: Option<&[K::Point]>) -> Self {
        for point in path.unwrap_or_default() {
            // Equal lengths are slow to compare, so a straight stretch is one step.
            if let [_, _, .., before, last] = &points[..]
                && is_within::<K>([before, point], last)
            {
                points.pop();
            }
            points.push(point.clone());
        }
        let first_wall = points.len();
        points.extend_from_slice(space.walls.as_flattened());
        let mut firsts = Vec::from_iter(0..points.len());
        let (mut bends, repeats) = geo_kernel::distinct::<K>(&points);
        repeats.iter().for_each(|repeat| firsts[repeat.index] = repeat.first);
        let mut neighbors = vec![Vec::new(); points.len()];
        for &[a, b] in firsts[first_wall..].as_chunks().0 {
            neighbors[a].push(b);
            neighbors[b].push(a);
        }
        let (ends, claim) = ([firsts[0], firsts[1]], firsts[2..first_wall].to_vec());
        let wedge = |at: usize| {
            <[usize; 2]>::try_from(&neighbors[at][..]).ok().filter(|_| !ends.contains(&at))
        };
        let wedges = Vec::from_iter((0..points.len()).map(wedge));
        let is_flat =
            |at: usize, [a, b]: [usize; 2]| is_within::<K>([&points[a], &points[b]], &points[at]);
        bends.retain(|&at| {
            !neighbors[at].is_empty() && wedges[at].is_none_or(|wedge| !is_flat(at, wedge))
        });
        sort_by_place(&mut bends, &|at| K::nearest(&points[at]));
        let tree = BoxTree::new(bends.iter().map(|&at| around::<K>(&points[at])).collect());
        Self { points, ends, claim, wedges, bends, tree }
    }

    /// Whether there is a way to the end that is shorter than the claim, or any if that is empty.
    fn have_shorter_way(&self, space: &Space<K>) -> bool {
        let ([start, end], mut paths) = (self.ends, Paths::<K>::new(&self.points));
        let (mut best, mut queue) = (vec![None; self.points.len()], BinaryHeap::new());
        // The claim's own steps come first, so that comparisons with it skip what they share.
        let mut claimed = paths.start(start);
        best[start] = Some(claimed);
        queue.push((Reverse(OrderedFloat(0.0)), [start; 2], claimed));
        for &[previous, point] in self.claim.array_windows() {
            claimed = paths.extend(claimed, point);
            if best[point].is_none() {
                best[point] = Some(claimed);
                queue.push((
                    Reverse(OrderedFloat(paths.length(claimed))),
                    [previous, point],
                    claimed,
                ));
            }
        }
        let could_win = |paths: &mut Paths<K>, path: usize| {
            let hope = paths.extend(path, end);
            let is_shorter = self.claim.is_empty() || paths.compare(hope, claimed).is_lt();
            paths.forget(hope);
            is_shorter
        };
        let mut suspect = 0;
        while let Some((_, [previous, point], path)) = queue.pop() {
            if best[point] != Some(path) || !could_win(&mut paths, path) {
                continue;
            } else if point == end {
                return true;
            }
            // A way that goes straight on is tried from the point before.
            let [from, here] = [previous, point].map(|at| &self.points[at]);
            let bends = |&next: &usize| !is_within::<K>([from, &self.points[next]], here);
            for next in self.steps_from(point).into_iter().filter(bends) {
                let longer = paths.extend(path, next);
                if best[next].is_none_or(|known| paths.compare(longer, known).is_lt())
                    && could_win(&mut paths, longer)
                    && space.holds_step([&self.points[point], &self.points[next]], &mut suspect)
                {
                    best[next] = Some(longer);
                    queue.push((
                        Reverse(OrderedFloat(paths.length(longer))),
                        [point, next],
                        longer,
                    ));
                } else {
                    paths.forget(longer);
                }
            }
        }
        false
    }

    /// The end, and the bends to which the line from a point parts the walls of neither.
    fn steps_from(&self, point: usize) -> Vec<usize> {
        let line = |from: usize, to: usize| [&self.points[from], &self.points[to]];
        let parts = |at: usize, other: usize| {
            let turn = |end: usize| {
                K::orientation(&self.points[at], &self.points[other], &self.points[end]) as i8
            };
            self.wedges[at].is_some_and(|[a, b]| turn(a) * turn(b) < 0)
        };
        let may_hold = |bounds: &Bounds<2>| {
            let side = |end: usize| side::<K>(line(point, end), bounds);
            self.wedges[point].is_none_or(|[a, b]| side(a) * side(b) >= 0)
        };
        let mut found = vec![self.ends[1]];
        self.tree.find(&may_hold, &mut |at| {
            let next = self.bends[at];
            found.extend(
                (next != point && !parts(next, point) && !parts(point, next)).then_some(next),
            );
            false
        });
        found
    }
}

/// A box that holds an exact point.
fn around<K: ExactKernel>(point: &K::Point) -> Bounds<2> {
    let nearest = K::nearest(point);
    Bounds { low: nearest.map(f64::next_down), high: nearest.map(f64::next_up) }
}

/// The sign of the side of a line on which all four corners of a box lie, or zero.
fn side<K: ExactKernel>([a, b]: [&K::Point; 2], &Bounds { low, high }: &Bounds<2>) -> i8 {
    let side = |corner| K::point(corner).map_or(0, |corner| K::orientation(a, b, &corner) as i8);
    let first = side(low);
    let others = [high, [low[0], high[1]], [high[0], low[1]]];
    if others.into_iter().all(|corner| side(corner) == first) { first } else { 0 }
}
