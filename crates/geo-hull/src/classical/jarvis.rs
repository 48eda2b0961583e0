//! Jarvis's march: the next vertex is the point that leaves no other on the right of the edge to it.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};

use super::Sites;

pub(super) fn hull<K: Kernel>(sites: Sites<K>) -> Result<Vec<usize>, Error> {
    let Some(start) = sites.smallest() else { return Ok(Vec::new()) };
    let (mut vertices, mut vertex) = (Vec::new(), start);
    while vertices.len() < sites.len() {
        vertices.push(vertex);
        vertex = sites.wrap(vertex, 0..sites.len());
        if sites.compare(vertex, start).is_eq() {
            return Ok(vertices);
        }
    }
    Err(Error::Inconsistent)
}
