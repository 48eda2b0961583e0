//! The reference: every segment against every other.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use geo_kernel::{Error, Kernel};

use super::{Halt, Report};
use crate::exact::{Node, Sorted};

pub(super) fn pairs<K: Kernel>(
    sorted: &Sorted<K>,
    report: &mut Report<impl FnMut([usize; 2]) -> ControlFlow<()>>,
) -> Result<(), Halt> {
    for (count, second) in sorted.spans.iter().enumerate() {
        for first in sorted.spans[..count].iter().filter(|first| sorted.meet(first, second)) {
            report.pair(first.index(), second.index())?;
        }
    }
    Ok(())
}

pub(super) fn crossings<K: Kernel>(sorted: &Sorted<K>, limit: usize) -> Result<Vec<Node>, Error> {
    let mut crossings = Vec::new();
    for (count, second) in sorted.spans.iter().enumerate() {
        let earlier = sorted.spans[..count].iter();
        crossings.extend(earlier.filter_map(|first| sorted.crossing(first, second)));
        if crossings.len() / 2 > limit {
            crossings.sort_by(|a, b| sorted.points.compare(a, b));
            crossings.dedup_by(|a, b| sorted.points.compare(a, b).is_eq());
            Error::check_size(crossings.len(), limit)?;
        }
    }
    Ok(crossings)
}
