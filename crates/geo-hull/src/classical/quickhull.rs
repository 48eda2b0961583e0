//! Quickhull, after Eddy and Bykat: the point furthest from a chord is a vertex, and the triangle
//! that it makes with the chord holds no other.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};

use super::sites::{Cap, Sites};

pub(super) fn chain<K: Kernel>(
    sites: Sites<K>,
    cap: Cap,
    vertices: &mut Vec<usize>,
) -> Result<(), Error> {
    let mut caps = vec![cap];
    while let Some(Cap { from, to, mut outside }) = caps.pop() {
        // Of several that are equally far, only the first and the last are extreme.
        let depth = |&a: &usize, &b: &usize| {
            sites.turn([from, to], [a, b]).sign().then_with(|| sites.compare(a, b))
        };
        let Some(apex) = outside.iter().copied().max_by(depth) else {
            vertices.push(from);
            continue;
        };
        let mut later = Vec::new();
        outside.retain(|&point| {
            let is_earlier = point != apex && sites.turns_right(from, apex, point);
            if !is_earlier && point != apex && sites.turns_right(apex, to, point) {
                later.push(point);
            }
            is_earlier
        });
        caps.push(Cap { from: apex, to, outside: later });
        caps.push(Cap { from, to: apex, outside });
    }
    Ok(())
}
