//! The reference: every segment against every other.

use geo_kernel::{Error, Kernel};

use super::{Cuts, Halt, Report};
use crate::exact::Sorted;

pub(super) fn pairs<K: Kernel>(sorted: &Sorted<K>, report: &mut Report) -> Result<(), Halt> {
    for (count, second) in sorted.spans.iter().enumerate() {
        for first in sorted.spans[..count].iter().filter(|first| sorted.meet(first, second)) {
            report.pair(first.index(), second.index())?;
        }
    }
    Ok(())
}

pub(super) fn crossings<K: Kernel>(sorted: &Sorted<K>, cuts: &mut Cuts<K>) -> Result<(), Error> {
    for second in 0..sorted.spans.len() as u32 {
        for first in 0..second {
            if let Some(crossing) = sorted.crossing(sorted.span(first), sorted.span(second)) {
                cuts.add(crossing, &[first, second])?;
            }
        }
    }
    Ok(())
}
