//! Directed edges between distinct sites, which are numbered in lexicographic order.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Kernel;
use geo_support::sort;
use geo_support::status::{RIM, Status};

use super::cross;
use crate::groups::Groups;

/// Requires that edges meet only at their ends, and run right and left in turn from the bottom up.
///
/// This is Shamos and Hoey's test: if any two cross, two that cross become neighbours first.
pub(super) fn require_plane<K: Kernel>(
    sites: &[K::Point],
    edges: &[[u32; 2]],
) -> Result<(), [u32; 2]> {
    let span = |edge: u32| {
        let [a, b] = edges[edge as usize];
        [a.min(b), a.max(b)]
    };
    let ends = |edge: u32| span(edge).map(|site| &sites[site as usize]);
    let [starting, ending] = [0, 1].map(|end| {
        Groups::new(
            sites.len(),
            (0..edges.len() as u32).map(move |edge| (span(edge)[end] as usize, edge)),
        )
    });
    let (mut status, mut slots, mut fan) = (Status::new(), vec![RIM; edges.len()], Vec::new());
    let require_neighbors = |status: &Status, below| {
        let [lower, upper] =
            [below, status.above(below)].map(|at| (at != RIM).then(|| status.item(at)));
        let is_floor = |edge: u32| edges[edge as usize] == span(edge);
        let is_right = match (lower, upper) {
            (Some(a), Some(b)) => {
                let [[from, to], [other_from, other_to]] = [span(a), span(b)];
                let share_an_end = from == other_from || to == other_to;
                is_floor(a) != is_floor(b) && (share_an_end || !cross::<K>(ends(a), ends(b)))
            }
            _ => upper.is_none_or(is_floor) && !lower.is_some_and(is_floor),
        };
        lower.or(upper).filter(|_| !is_right).map_or(Ok(()), |edge| Err(edges[edge as usize]))
    };
    for (site, point) in sites.iter().enumerate() {
        let side = |edge: u32| K::orientation(ends(edge)[0], ends(edge)[1], point).sign();
        let mut below = None;
        for &edge in ending.of(site) {
            below = Some(status.below(slots[edge as usize]));
            status.remove(slots[edge as usize]);
        }
        fan.clear();
        fan.extend_from_slice(starting.of(site));
        let mut below = match below {
            Some(below) => below,
            None if fan.is_empty() => continue,
            None => status.search(side).unwrap_or_else(|below| below),
        };
        for (slot, expected) in [(below, 1), (status.above(below), -1)] {
            if slot != RIM && side(status.item(slot)) as i8 != expected {
                return Err(edges[status.item(slot) as usize]);
            }
        }
        let order = |a: &u32, b: &u32| K::orientation(point, ends(*b)[1], ends(*a)[1]).sign();
        sort::tolerant_by(&mut fan, order);
        if let Some(pair) = fan.windows(2).find(|pair| order(&pair[0], &pair[1]).is_eq()) {
            return Err(edges[pair[0] as usize]);
        }
        for &edge in &fan {
            slots[edge as usize] = status.insert(below, edge);
            require_neighbors(&status, below)?;
            below = slots[edge as usize];
        }
        require_neighbors(&status, below)?;
    }
    Ok(())
}

/// The simple cycles of edges that have passed [`require_plane`]. Each bounds one connected interior.
pub(super) fn rings<K: Kernel>(sites: &[K::Point], edges: &[[u32; 2]]) -> Vec<Vec<u32>> {
    let mut edges = edges.to_vec();
    let point = |site: u32| &sites[site as usize];
    let order = |[a, b]: [u32; 2], [c, d]: [u32; 2]| {
        a.cmp(&c).then_with(|| K::compare_angles(point(a), point(b), point(c), point(d)))
    };
    sort::tolerant_by(&mut edges, |&a, &b| order(a, b));
    // The walk keeps to its own face: it leaves by the first edge clockwise from the way back.
    let next = |[from, to]: [u32; 2]| {
        let at = edges.partition_point(|&edge| order(edge, [to, from]).is_lt());
        let wraps = at == 0 || edges[at - 1][0] != to;
        if wraps { edges.partition_point(|edge| edge[0] <= to) - 1 } else { at - 1 }
    };
    let (mut is_done, mut is_on_path) = (vec![false; edges.len()], vec![false; sites.len()]);
    let (mut rings, mut path) = (Vec::new(), Vec::new());
    for mut at in 0..edges.len() {
        while !core::mem::replace(&mut is_done[at], true) {
            let [from, to] = edges[at];
            path.push(from);
            is_on_path[from as usize] = true;
            if is_on_path[to as usize] {
                let ring = path.split_off(path.iter().rposition(|&site| site == to).unwrap_or(0));
                ring.iter().for_each(|&site| is_on_path[site as usize] = false);
                rings.push(ring);
            }
            at = next(edges[at]);
        }
    }
    rings
}
