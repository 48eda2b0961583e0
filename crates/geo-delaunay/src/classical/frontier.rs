//! Gift wrapping, after McLain: a frontier of edges advances, one Delaunay triangle at a time.
//!
//! Of the points left of a Delaunay edge, its triangle takes the one whose circle holds no other. The
//! search spreads from the edge along the x axis, until it has left the best circle so far.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Orientation};

use super::reach::Reach;
use super::sites::Sites;
use crate::criterion::encircles;
use crate::delaunay::Built;

pub(crate) fn frontier<K: Kernel>(sites: Sites<K>) -> Built {
    sites.join(|points| {
        // The first edge of the lower hull. Of collinear points the earlier is the nearer.
        let is_lower = |best: usize, other: usize| {
            K::orientation(&points[0], &points[best], &points[other]) == Orientation::Clockwise
        };
        let second =
            (2..points.len()).fold(1, |best, at| if is_lower(best, at) { at } else { best });
        let (mut frontier, mut triangles) = (BTreeSet::from([[0, second]]), Vec::new());
        while let Some([a, b]) = frontier.pop_first() {
            let Some(c) = apex::<K>(points, [a, b]) else { continue };
            if triangles.len() == 2 * points.len() {
                return Err(Error::Inconsistent);
            }
            triangles.push([a, b, c]);
            for [from, to] in [[b, c], [c, a]] {
                if !frontier.remove(&[from, to]) {
                    frontier.insert([to, from]);
                }
            }
        }
        Ok(triangles)
    })
}

/// The third corner of the triangle left of an edge, unless the edge is on the hull.
fn apex<K: Kernel>(points: &[K::Point], edge: [usize; 2]) -> Option<usize> {
    let ([a, b], mut best) = (edge.map(|end| &points[end]), None::<usize>);
    let (mut left, mut right) = (0..edge[0], edge[0] + 1..points.len());
    while !(left.is_empty() && right.is_empty()) {
        for candidate in [left.next_back(), right.next()].into_iter().flatten() {
            let c = &points[candidate];
            if candidate == edge[1]
                || K::orientation(a, b, c) != Orientation::CounterClockwise
                || best.is_some_and(|best| !encircles::<K>([a, b, &points[best]], c))
            {
                continue;
            }
            best = Some(candidate);
            // Rounding is monotone, so what is beyond in nearest doubles is beyond.
            let x = |point: &K::Point| K::nearest(point)[0];
            if let Some(least) = K::nearest_length::<Reach, 3>([a, c, b]) {
                left.start += points[left.clone()].partition_point(|point| x(point) < least);
            }
            if let Some(most) = K::nearest_length::<Reach, 3>([a, b, c]) {
                right.end =
                    right.start + points[right.clone()].partition_point(|point| x(point) <= most);
            }
        }
    }
    best
}
