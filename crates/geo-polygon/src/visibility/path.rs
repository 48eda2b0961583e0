//! One shortest path, by Hart, Nilsson and Raphael's A* search.
//!
//! A shortest path bends only around convex corners of obstacles, and its steps are tangent to them.
//! So only such steps are tried, only from the points that the search reaches, and a step is held
//! against the walls only if it would be an improvement. No step has another point inside it.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{ClosedPoint, Error, Kernel, Paths, ToPoint};
use geo_support::box_tree::{Bounds, BoxTree, sort_by_place};

use super::Route;
use super::plan::Plan;
use crate::Region;

/// The shortest path between two points that stays out of the interior of some obstacles, or `None` if
/// there is none. An error names an end that is not finite.
///
/// It is the path that a [`VisibilityGraph`](crate::VisibilityGraph) gives, with every corner on its
/// way. For n corners it takes O(n log n) time, and a search of the walls for each tangent from a
/// corner that could be on a path no longer than it. There are O(n²) of those at worst.
///
/// ```
/// use geo_polygon::{Polygon, Region, shortest_path};
///
/// let pond: Region = Region::new(&[Polygon::from(vec![[4, -5], [5, 0], [4, 3], [3, 0]])])?;
/// let route = shortest_path(&pond, &[[0, 0], [8, 0]])?.unwrap();
/// assert_eq!((route.points[1].nearest(), route.length), ([4.0, 3.0], 10.0));
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub fn shortest_path<K: Kernel>(
    obstacles: &Region<K>,
    ends: &[impl ToPoint<K>; 2],
) -> Result<Option<Route<ClosedPoint<K>>>, Error> {
    let Plan { points, firsts, order, walls, is_free, .. } = Plan::new(obstacles, ends)?;
    let ends = [firsts[0], firsts[1]];
    if ends.iter().any(|&end| !is_free[end]) {
        return Ok(None);
    }
    let walls = walls.iter().map(|wall| wall.map(|end| order[end as usize])).collect();
    let route = Maze::<K::Closed>::new(&points, walls, ends).search();
    Ok(route.map(|Route { points: way, length }| Route {
        points: way.into_iter().map(|at| points[at].clone()).collect(),
        length,
    }))
}

struct Maze<'a, K: Kernel> {
    points: &'a [K::Point],
    ends: [usize; 2],
    /// An obstacle lies on the left of each.
    walls: Vec<[usize; 2]>,
    /// Over the walls.
    tree: BoxTree<2>,
    /// The walls that end at each point.
    incident: Vec<Vec<usize>>,
    corners: Vec<Corner>,
}

/// How a shortest path may pass a point.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Corner {
    /// Only along its walls: the obstacle is flat or concave there.
    Blunt,
    /// Along lines that have these two neighbours on one side.
    Convex([usize; 2]),
    /// In any way: it is an end, or obstacles touch there.
    Open,
}

/// The best way to a point so far, as numbers of [`Paths`].
#[derive(Clone, Copy)]
struct Way {
    path: usize,
    /// That path, and then straight on to the end.
    estimate: usize,
    /// The point before the last, and the path to it.
    previous: usize,
    before: usize,
}

impl<'a, K: Kernel> Maze<'a, K> {
    fn new(points: &'a [K::Point], walls: Vec<[usize; 2]>, ends: [usize; 2]) -> Self {
        let mut order = Vec::from_iter(0..walls.len());
        sort_by_place(&mut order, &|wall| K::nearest(&points[walls[wall][0]]));
        let walls = Vec::from_iter(order.into_iter().map(|wall| walls[wall]));
        let tree = BoxTree::new(
            walls.iter().map(|wall| around::<K>(wall.map(|at| &points[at]))).collect(),
        );
        let mut incident = vec![Vec::new(); points.len()];
        for (wall, ends) in walls.iter().enumerate() {
            ends.iter().for_each(|&end| incident[end].push(wall));
        }
        let corner = |(point, own): (usize, &Vec<usize>)| match own[..] {
            [a, b] if !ends.contains(&point) => {
                let [arriving, leaving] = if walls[a][1] == point { [a, b] } else { [b, a] };
                let [from, to] = [walls[arriving][0], walls[leaving][1]];
                let turn = K::orientation(&points[from], &points[point], &points[to]);
                if turn.sign().is_gt() { Corner::Convex([from, to]) } else { Corner::Blunt }
            }
            _ => Corner::Open,
        };
        let corners = incident.iter().enumerate().map(corner).collect();
        Self { points, ends, walls, tree, incident, corners }
    }

    fn search(&self) -> Option<Route> {
        let ([start, end], mut paths) = (self.ends, Paths::<K>::new(self.points));
        let (mut best, mut is_settled) =
            (vec![None; self.points.len()], vec![false; self.points.len()]);
        let path = paths.start(start);
        best[start] = Some(Way { path, estimate: path, previous: start, before: path });
        let (mut open, mut blocker) = (vec![start], 0);
        loop {
            // Of equal estimates the shorter path goes first, so every best way to a point is seen.
            let ways = open.iter().enumerate().filter_map(|(at, &point)| Some((at, best[point]?)));
            let (position, Way { path: before, .. }) =
                ways.min_by(|(_, a): &(_, Way), (_, b)| {
                    paths
                        .compare(a.estimate, b.estimate)
                        .then_with(|| paths.compare(a.path, b.path))
                })?;
            let point = open.swap_remove(position);
            if point == end {
                return Some(Route { points: paths.points(before), length: paths.length(before) });
            }
            is_settled[point] = true;
            for next in self.tangents(point).into_iter().filter(|&next| !is_settled[next]) {
                let path = paths.extend(before, next);
                let is_better = best[next].is_none_or(|known| {
                    let order = paths.compare(path, known.path);
                    let order = order.then_with(|| paths.compare(before, known.before));
                    order.then(point.cmp(&known.previous)).is_lt()
                });
                if is_better && self.sees(point, next, &mut blocker) {
                    open.extend(best[next].is_none().then_some(next));
                    let estimate = paths.extend(path, end);
                    best[next] = Some(Way { path, estimate, previous: point, before });
                } else {
                    paths.forget(path);
                }
            }
        }
    }

    fn turn(&self, a: usize, b: usize, c: usize) -> i8 {
        if a == c || b == c {
            return 0;
        }
        K::orientation(&self.points[a], &self.points[b], &self.points[c]) as i8
    }

    /// The other ends of the walls at a point.
    fn neighbours(&self, point: usize) -> impl Iterator<Item = usize> {
        let walls = self.incident[point].iter().map(|&wall| self.walls[wall]);
        walls.map(move |[from, to]| if from == point { to } else { from })
    }

    /// The points to which a shortest path might go on from one, if no wall is in the way.
    fn tangents(&self, point: usize) -> Vec<usize> {
        let is_tangent = |at: usize, other: usize| match self.corners[at] {
            Corner::Blunt => false,
            Corner::Convex([a, b]) => self.turn(at, other, a) * self.turn(at, other, b) >= 0,
            Corner::Open => true,
        };
        let may_hold = |bounds: &Bounds<2>| match self.corners[point] {
            Corner::Blunt => false,
            Corner::Convex(neighbours) => {
                let [a, b] =
                    neighbours.map(|to| side::<K>([point, to].map(|at| &self.points[at]), bounds));
                a as i8 * b as i8 >= 0
            }
            Corner::Open => true,
        };
        let mut found = Vec::from_iter(self.neighbours(point));
        let mut consider = |next: usize| {
            if next != point && is_tangent(next, point) && is_tangent(point, next) {
                found.push(next);
            }
            false
        };
        consider(self.ends[1]);
        self.tree.find(&may_hold, &mut |wall| consider(self.walls[wall][0]));
        found
    }

    /// Whether a step is free, and has no point inside it. The wall that blocked the last one is the
    /// likeliest to block this one.
    fn sees(&self, from: usize, to: usize, blocker: &mut usize) -> bool {
        if self.neighbours(from).any(|next| next == to) {
            return true;
        }
        let line = [from, to].map(|at| &self.points[at]);
        let mut blocks = |wall: usize| {
            let Some(&[a, b]) = self.walls.get(wall) else { return false };
            let is_between = || {
                let order = K::compare_xy(line[0], &self.points[a]);
                order.is_ne() && order == K::compare_xy(&self.points[a], line[1])
            };
            match self.turn(from, to, a) {
                0 => is_between(),
                side => {
                    side * self.turn(from, to, b) < 0
                        && self.turn(a, b, from) * self.turn(a, b, to) < 0
                }
            }
        };
        if blocks(*blocker) || self.leads_into_obstacle(from, to) {
            return false;
        }
        let own = around::<K>(line);
        let may_hold = |bounds: &Bounds<2>| bounds.meets(own) && side::<K>(line, bounds).is_eq();
        self.tree.find(&may_hold, &mut blocks).map(|wall| *blocker = wall).is_none()
    }

    /// Whether the first wall that is clockwise from a step leaves its start.
    fn leads_into_obstacle(&self, from: usize, to: usize) -> bool {
        let origin = &self.points[from];
        let order = |a: usize, b: usize| {
            K::compare_angles(origin, &self.points[a], origin, &self.points[b])
        };
        let is_before = |end: usize| order(end, to).is_lt();
        let walls = self.incident[from].iter().zip(self.neighbours(from));
        let first = walls
            .max_by(|&(_, a), &(_, b)| is_before(a).cmp(&is_before(b)).then_with(|| order(a, b)));
        first.is_some_and(|(&wall, _)| self.walls[wall][0] == from)
    }
}

/// A box that holds two exact points.
fn around<K: Kernel>(ends: [&K::Point; 2]) -> Bounds<2> {
    let [a, b] = ends.map(|end| Bounds::at(K::nearest(end)));
    let Bounds { low, high } = a.union(b);
    Bounds { low: low.map(f64::next_down), high: high.map(f64::next_up) }
}

/// `Greater` if all of a box is left of a line, `Less` if all is right of it, and else `Equal`.
fn side<K: Kernel>([a, b]: [&K::Point; 2], bounds: &Bounds<2>) -> Ordering {
    let leftward = [K::compare_y(a, b).is_gt(), K::compare_x(a, b).is_lt()];
    let is_all = |side: Ordering| {
        // This corner is the least likely to be on that side.
        let corner = [0, 1]
            .map(|i| if leftward[i] == side.is_gt() { bounds.low[i] } else { bounds.high[i] });
        K::point(corner).is_some_and(|corner| K::orientation(a, b, &corner).sign() == side)
    };
    [Ordering::Greater, Ordering::Less]
        .into_iter()
        .find(|&side| is_all(side))
        .unwrap_or(Ordering::Equal)
}
