//! The exactly shortest of the paths that doubles cannot tell apart. Usually there is just one.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::iter::successors;

use geo_kernel::{Error, Kernel, Paths};

use super::Route;

/// A straight step between two stops, and the length of the way that ends with it.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) length: f64,
}

/// Steps that lead from the first of some vertices to another.
pub(super) struct Graph {
    /// By their rounded distance from the first.
    pub(super) vertices: Vec<u32>,
    goal: usize,
    /// Between positions among them, in order.
    steps: Vec<[usize; 2]>,
}

impl Graph {
    /// The steps from which a goal can be reached, unless there is none. A stop is a vertex and its
    /// distance, and all the steps descend from the first.
    pub(super) fn leading_to(goal: usize, stops: &[(u32, f64)], steps: Vec<Step>) -> Option<Self> {
        let mut backward = Vec::from_iter(steps.into_iter().map(|step| [step.to, step.from]));
        backward.sort_unstable();
        backward.dedup();
        let (mut kept, mut steps, mut positions) =
            (vec![goal], Vec::new(), vec![None; stops.len()]);
        positions[goal] = Some(0);
        let mut done = 0;
        while let Some(&stop) = kept.get(done) {
            for &[to, from] in starting_at(stop, &backward) {
                steps.push([from, to]);
                kept.extend(positions[from].replace(0).is_none().then_some(from));
            }
            done += 1;
        }
        positions[0]?;
        kept.sort_unstable_by_key(|&stop| (stops[stop].1.to_bits(), stop));
        kept.iter().zip(0..).for_each(|(&stop, position)| positions[stop] = Some(position));
        for end in steps.as_flattened_mut() {
            *end = positions[*end]?;
        }
        steps.sort_unstable();
        let vertices = kept.iter().map(|&stop| stops[stop].0).collect();
        Some(Self { vertices, goal: positions[goal]?, steps })
    }
}

fn starting_at(first: usize, sorted: &[[usize; 2]]) -> &[[usize; 2]] {
    let rest = &sorted[sorted.partition_point(|pair| pair[0] < first)..];
    &rest[..rest.partition_point(|pair| pair[0] == first)]
}

/// The best way to a point so far, as numbers of [`Paths`].
#[derive(Clone, Copy)]
struct Way {
    path: usize,
    /// The point before the last, and the path to it.
    previous: usize,
    before: usize,
}

/// Bellman and Ford's rounds. One is enough unless a step is so short that its ends are out of order.
pub(super) fn shortest<K: Kernel<Closed = K>>(
    points: &[K::Point],
    graph: &Graph,
    preference: &dyn Fn(usize, usize) -> Ordering,
) -> Result<Route<K>, Error> {
    let mut paths = Paths::<K>::new(points);
    let (mut best, mut is_new) = (vec![None; points.len()], vec![false; points.len()]);
    let start = paths.start(0);
    (best[0], is_new[0]) = (Some(Way { path: start, previous: 0, before: start }), true);
    while is_new.contains(&true) {
        for from in 0..points.len() {
            let way = best[from].filter(|_| core::mem::take(&mut is_new[from]));
            let Some(Way { path: before, .. }) = way else { continue };
            for &[_, to] in starting_at(from, &graph.steps) {
                let path = paths.extend(before, to);
                let order =
                    best[to].map_or(Ordering::Less, |known| paths.compare(path, known.path));
                let wins_tie = |known: Way| {
                    let order = paths.compare(before, known.before);
                    order.then_with(|| preference(from, known.previous)).is_lt()
                };
                if order.is_lt() || order.is_eq() && best[to].is_some_and(wins_tie) {
                    best[to] = Some(Way { path, previous: from, before });
                    is_new[to] |= order.is_lt();
                }
            }
        }
    }
    let back = |&at: &usize| best[at].filter(|_| at != 0).map(|way| way.previous);
    let mut way = Vec::from_iter(successors(Some(graph.goal), back).take(points.len()));
    way.reverse();
    // Only rounded predicates leave two vertices at one point, and so a circle of no length.
    let [0, rest @ ..] = &way[..] else { return Err(Error::Inconsistent) };
    let whole = rest.iter().fold(start, |path, &to| paths.extend(path, to));
    let points = way.iter().map(|&at| points[at].clone()).collect();
    Ok(Route { points, length: paths.length(whole) })
}
