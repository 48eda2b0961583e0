//! Pairs from the [sweep](crate::sweep), each at the first point that its segments share.

use alloc::vec::Vec;

use geo_kernel::Kernel;

use super::{Halt, Report};
use crate::exact::Sorted;
use crate::sweep::{Crossings, Sweep};

/// Reports the pairs of indices for which `is_new` holds.
pub(super) fn pairs<K: Kernel>(
    sorted: &Sorted<K>,
    report: &mut Report,
    is_new: &dyn Fn(u32, u32) -> bool,
) -> Result<(), Halt> {
    let mut sweep = Sweep::new(sorted, Crossings::Unknown);
    // The segments through the vertex so far, by set.
    let mut seen: [Vec<u32>; 2] = Default::default();
    let split = report.split;
    let set = |segment: u32| usize::from(split.is_some_and(|split| segment >= split));
    let partners = |segment: u32| set(segment) ^ usize::from(split.is_some());
    while sweep.advance()? {
        let event = &sweep.event;
        if event.ending.len() + event.starting.len() < 2 {
            continue;
        }
        seen.iter_mut().for_each(Vec::clear);
        let mut meet = |segment: u32, others: &[u32]| {
            let mut new = others.iter().filter(|&&other| is_new(segment, other));
            new.try_for_each(|&other| report.pair(segment, other))
        };
        for &list in &event.ending_covers {
            // Segments on one track have met before.
            let earlier = seen.each_ref().map(Vec::len);
            for segment in sweep.covers.reaching(list, event.rank).map(|directed| directed / 2) {
                meet(segment, &seen[partners(segment)][..earlier[partners(segment)]])?;
                seen[set(segment)].push(segment);
            }
        }
        for segment in event.starting.iter().map(|span| span.index()) {
            meet(segment, &seen[partners(segment)])?;
            seen[set(segment)].push(segment);
        }
    }
    Ok(())
}
