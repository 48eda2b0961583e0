//! Preparata and Hong's divide and conquer: the chains of a left and a right half are joined by
//! their common tangent, which a walk outwards from the gap finds.

use alloc::vec::Vec;

use geo_kernel::Kernel;

use super::Sites;

/// `order` lists the distinct points lexicographically.
pub(super) fn hull<K: Kernel>(sites: Sites<K>, mut order: Vec<usize>) -> Vec<usize> {
    if order.len() < 2 {
        return order;
    }
    let mut back: Vec<_> = order.iter().rev().copied().collect();
    let (lower, upper) = (chain(sites, &mut order), chain(sites, &mut back));
    order.truncate(lower - 1);
    order.extend(&back[..upper - 1]);
    order
}

/// Moves the vertices of the chain on the right of sorted points to the front, and counts them.
fn chain<K: Kernel>(sites: Sites<K>, points: &mut [usize]) -> usize {
    if points.len() <= 2 {
        return points.len();
    }
    let middle = points.len() / 2;
    let mut left = chain(sites, &mut points[..middle]) - 1;
    let end = middle + chain(sites, &mut points[middle..]);
    let mut right = middle;
    loop {
        let (a, b) = (points[left], points[right]);
        if left > 0 && !sites.turns_left(points[left - 1], a, b) {
            left -= 1;
        } else if right + 1 < end && !sites.turns_left(a, b, points[right + 1]) {
            right += 1;
        } else {
            points.copy_within(right..end, left + 1);
            return left + 1 + end - right;
        }
    }
}
