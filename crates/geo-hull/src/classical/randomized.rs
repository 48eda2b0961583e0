//! Clarkson and Shor's randomised incremental construction. Each point that is still outside the
//! chain is listed with the one edge that spans it, so an insertion needs no search.

use alloc::vec;
use alloc::vec::Vec;
use core::mem;

use geo_kernel::{Error, Kernel};

use super::sites::{Cap, Sites};
use crate::shuffle::shuffle;

/// A vertex of the chain, and the edge that leaves it.
struct Link {
    point: usize,
    previous: usize,
    next: usize,
    conflicts: Vec<usize>,
}

pub(super) fn chain<K: Kernel>(
    sites: Sites<K>,
    cap: Cap,
    vertices: &mut Vec<usize>,
) -> Result<(), Error> {
    const FIRST: usize = 0;
    const LAST: usize = 1;
    let along = sites.along(&cap);
    let Cap { from, to, outside: mut points } = cap;
    shuffle(&mut points);
    let end = |point, conflicts| Link { point, previous: FIRST, next: LAST, conflicts };
    let mut links = vec![end(from, (0..points.len()).collect()), end(to, Vec::new())];
    let mut edges = vec![Some(FIRST); points.len()];

    for (rank, &point) in points.iter().enumerate() {
        let Some(mut before) = edges[rank] else { continue };
        let mut after = links[before].next;
        let mut conflicts = mem::take(&mut links[before].conflicts);
        while before != FIRST
            && !sites.turns_left(links[links[before].previous].point, links[before].point, point)
        {
            before = links[before].previous;
            conflicts.extend(mem::take(&mut links[before].conflicts));
        }
        while after != LAST
            && !sites.turns_left(point, links[after].point, links[links[after].next].point)
        {
            conflicts.extend(mem::take(&mut links[after].conflicts));
            after = links[after].next;
        }
        let new = links.len();
        links.push(Link { point, previous: before, next: after, conflicts: Vec::new() });
        (links[before].next, links[after].previous) = (new, new);

        for other in conflicts.into_iter().filter(|&other| other != rank) {
            let is_before = along(points[other], point).is_lt();
            let [edge, end] = if is_before { [before, new] } else { [new, after] };
            let is_outside = sites.turns_right(links[edge].point, links[end].point, points[other]);
            edges[other] = is_outside.then_some(edge);
            links[edge].conflicts.extend(is_outside.then_some(other));
        }
    }

    let mut link = FIRST;
    while link != LAST {
        vertices.push(links[link].point);
        link = links[link].next;
    }
    Ok(())
}
