//! The definition: a pair is an edge if every other point lies on its left or between its ends.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Orientation};

use super::Sites;

/// `order` lists the distinct points lexicographically.
pub(super) fn hull<K: Kernel>(sites: Sites<K>, order: &[usize]) -> Result<Vec<usize>, Error> {
    let &[start, _, ..] = order else { return Ok(order.to_vec()) };
    let is_edge = |a, b| {
        (0..sites.len()).all(|point| match sites.orientation(a, b, point) {
            Orientation::Collinear => sites.compare(point, a) != sites.compare(point, b),
            side => side == Orientation::CounterClockwise,
        })
    };
    let mut next = vec![None; sites.len()];
    for &a in order {
        next[a] = order.iter().copied().find(|&b| a != b && is_edge(a, b));
    }
    let (mut vertices, mut vertex) = (Vec::new(), start);
    while let Some(following) = next[vertex].take() {
        vertices.push(vertex);
        if following == start {
            return Ok(vertices);
        }
        vertex = following;
    }
    Err(Error::Inconsistent)
}
