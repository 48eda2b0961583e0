//! Whether rings tile a box or a region.
//!
//! If the edges of all the cells cancel but for one lap of the box, their winding numbers add up to
//! one inside it and nought outside. If no cell's is ever negative, each point is in just one.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{Coordinates, Filtered, Kernel, Orientation, Point};
use geo_support::status::{RIM, Slot, Status};

use crate::{Tolerance, set_operation};

/// From its first point to its second.
pub(super) type Edge = [Point; 2];

fn order(a: &Point, b: &Point) -> Ordering {
    Filtered::compare_xy(a, b)
}

/// An edge from its lesser end, and whether that is the way it runs.
fn upright([from, to]: Edge) -> (Edge, bool) {
    if order(&from, &to).is_lt() { ([from, to], true) } else { ([to, from], false) }
}

/// Whether a ring goes once around a convex polygon, counter-clockwise.
#[inline]
pub(super) fn is_convex(ring: &[Point]) -> bool {
    let [.., _, a, b] = ring else { return false };
    let is_before = |a: &Point, b: &Point| (a.x() < b.x()) | (a.x() == b.x()) & (a.y() < b.y());
    let (mut a, mut b, mut laps) = (a, b, 0);
    for c in ring {
        if Filtered::orientation(a, b, c) != Orientation::CounterClockwise {
            return false;
        }
        laps += usize::from(is_before(b, a) & is_before(b, c));
        (a, b) = (b, c);
    }
    laps == 1
}

/// Requires that the edges of closed rings meet only at their ends, and wind around every point once
/// or not at all. The error is a vertex near a fault.
///
/// This is the sweep of Shamos and Hoey. From the bottom, edges must run right and left in turn.
pub(super) fn require_simple(edges: &[Edge]) -> Result<(), Point> {
    let edges: Vec<_> = edges.iter().copied().map(upright).collect();
    let point = |&(edge, end): &(usize, usize)| &edges[edge].0[end];
    let side = |edge: usize, at: &Point| {
        let [from, to] = &edges[edge].0;
        Filtered::orientation(from, to, at).sign()
    };
    let straddles = |a: usize, b: usize| {
        let [first, second] = edges[b].0.map(|end| side(a, &end));
        first.is_ne() && first == second.reverse()
    };
    if let Some(([at, _], _)) = edges.iter().find(|([from, to], _)| from == to) {
        return Err(*at);
    }
    let mut events: Vec<_> = (0..edges.len()).flat_map(|edge| [(edge, 0), (edge, 1)]).collect();
    events.sort_unstable_by(|a, b| order(point(a), point(b)).then(b.1.cmp(&a.1)));

    let (mut line, mut slots) = (Status::new(), vec![RIM; edges.len()]);
    let agree = |line: &Status, lower: Slot| {
        let [a, b] =
            [lower, line.above(lower)].map(|at| (at != RIM).then(|| line.item(at) as usize));
        a.is_some_and(|a| edges[a].1) != b.is_none_or(|b| edges[b].1)
            && a.zip(b).is_none_or(|(a, b)| !(straddles(a, b) && straddles(b, a)))
    };
    for group in events.chunk_by_mut(|a, b| point(a) == point(b)) {
        let at = *point(&group[0]);
        let (ending, starting) = group.split_at_mut(group.partition_point(|event| event.1 == 1));
        ending.iter().for_each(|&(edge, _)| line.remove(slots[edge]));
        let Err(mut below) = line.search(|edge| side(edge as usize, &at)) else { return Err(at) };
        let slope = |a: &(usize, usize), b: &(usize, usize)| side(b.0, &edges[a.0].0[1]);
        starting.sort_unstable_by(slope);
        if starting.array_windows().any(|[a, b]| slope(a, b).is_eq()) {
            return Err(at);
        }
        for &(edge, _) in &*starting {
            slots[edge] = line.insert(below, edge as u32);
            agree(&line, below).then_some(()).ok_or(at)?;
            below = slots[edge];
        }
        agree(&line, below).then_some(()).ok_or(at)?;
    }
    Ok(())
}

/// The edges that are left when each has cancelled one reverse.
pub(super) fn outline(edges: Vec<Edge>) -> Vec<Edge> {
    let mut edges: Vec<_> = edges.into_iter().map(upright).collect();
    edges.sort_unstable_by(|([a, b], _), ([c, d], _)| order(a, c).then_with(|| order(b, d)));
    let runs = edges.chunk_by(|a, b| a.0 == b.0).filter(|run| run[0].0[0] != run[0].0[1]);
    let rest = runs.flat_map(|run| {
        let ([from, to], forward) = (run[0].0, run.iter().filter(|edge| edge.1).count());
        let edge = if 2 * forward > run.len() { [from, to] } else { [to, from] };
        core::iter::repeat_n(edge, run.len().abs_diff(2 * forward))
    });
    rest.collect()
}

/// Requires that closed rings add up to one counter-clockwise lap of a box. The error is a place where
/// they do not.
pub(super) fn require_lap(outline: &[Edge], [low, high]: [[f64; 2]; 2]) -> Result<(), [f64; 2]> {
    let mut laps = 0;
    for [from, to] in outline.iter().map(|edge| edge.map(|end| end.coordinates())) {
        let is_within = |at: [f64; 2]| (0..2).all(|i| low[i] <= at[i] && at[i] <= high[i]);
        let is_level = |i: usize| from[i] == to[i] && (from[i] == low[i] || from[i] == high[i]);
        if !(is_within(from) && (is_level(0) || is_level(1))) {
            return Err(from);
        }
        laps += isize::from(from == low && to[1] == low[1]);
        laps -= isize::from(to == low && from[1] == low[1]);
    }
    if laps == 1 { Ok(()) } else { Err(low) }
}

/// Requires that an [`outline`] bound the region of some rings, up to rounding. The error is a place
/// where it does not.
pub(super) fn require_region(
    mut outline: Vec<Edge>,
    rings: &[Vec<[f64; 2]>],
) -> Result<(), [f64; 2]> {
    require_simple(&outline).map_err(|at| at.coordinates())?;
    outline.sort_unstable_by(|a, b| order(&a[0], &b[0]));
    // Any way to chain the edges encloses the same points an odd number of times.
    let (mut walks, mut taken) = (Vec::new(), vec![0; outline.len()]);
    for [mut at, _] in outline.iter().copied() {
        let mut walk = Vec::new();
        loop {
            let first = outline.partition_point(|edge| order(&edge[0], &at).is_lt());
            let Some(edge) = outline.get(first + taken[first]).filter(|edge| edge[0] == at) else {
                break;
            };
            taken[first] += 1;
            walk.push(at.coordinates());
            at = edge[1];
        }
        walks.extend((!walk.is_empty()).then_some(walk));
    }
    let operands = [rings, &walks].map(|rings| vec![rings.iter().map(Vec::as_slice).collect()]);
    let nothing: &[Vec<&[Point]>] = &[];
    let (is_odd, differ) = (|winding| winding % 2 != 0, |covering: &[usize]| covering.len() == 1);
    set_operation::<Filtered>(&operands, is_odd, differ, nothing, Tolerance::Doubles)
        .map_err(|fault| fault.place.unwrap_or([f64::NAN; 2]))
}
