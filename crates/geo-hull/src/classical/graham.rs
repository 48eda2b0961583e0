//! Graham's scan: in order of angle about the smallest point, the points form a star-shaped polygon,
//! whose reflex corners a stack removes.

use alloc::vec::Vec;
use core::iter;

use geo_kernel::Kernel;
use geo_support::sort;

use super::Sites;

pub(super) fn hull<K: Kernel>(sites: Sites<K>) -> Vec<usize> {
    let Some(pivot) = sites.smallest() else { return Vec::new() };
    let mut others: Vec<_> =
        (0..sites.len()).filter(|&point| sites.compare(pivot, point).is_ne()).collect();
    // Along a ray from the smallest point, the nearer point is the smaller.
    sort::tolerant_by(&mut others, |&a, &b| {
        sites.orientation(pivot, b, a).sign().then_with(|| sites.compare(a, b))
    });
    sites.scan(iter::once(pivot).chain(others))
}
