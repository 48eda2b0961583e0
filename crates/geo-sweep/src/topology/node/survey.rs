//! What each chain shows without regard to the others.

use alloc::vec::Vec;

use geo_kernel::Kernel;

use crate::NONE;
use crate::topology::Chains;

pub(crate) struct Survey {
    /// By chain: the segment that starts at its least vertex, or `NONE` if it has none.
    pub(crate) least: Vec<u32>,
    /// Each two segments in a row of which the second runs back along the first. A tip may
    /// count as one of them, which only repeats contacts.
    pub(crate) spikes: Vec<[u32; 2]>,
}

impl Survey {
    pub(crate) fn new<K: Kernel>(chains: &Chains<K>) -> Self {
        let (segments, mut spikes) = (chains.segments(), Vec::new());
        let least = chains.ranges().map(|chain| {
            if chain.is_empty() {
                return NONE;
            }
            let (mut least, mut before) = (chain.start as u32, chain.end as u32 - 1);
            let mut best = segments.start_node(least);
            for segment in chain.start as u32..chain.end as u32 {
                if segments.doubles_back(before, segment) {
                    spikes.push([before, segment]);
                }
                let node = segments.start_node(segment);
                if node.nearest[0] <= best.nearest[0]
                    && segments.points.compare(&node, &best).is_lt()
                {
                    (least, best) = (segment, node);
                }
                before = segment;
            }
            least
        });
        Self { least: least.collect(), spikes }
    }
}
