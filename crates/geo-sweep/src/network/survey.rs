//! What each ring shows without regard to the others.

use alloc::vec::Vec;

use geo_kernel::Kernel;

use crate::{NONE, Rings};

pub(super) struct Survey {
    /// By ring: the segment that starts at its least vertex, or `NONE` if it has none.
    pub(super) least: Vec<u32>,
    /// Each two segments in a row of which the second runs back along the first.
    pub(super) spikes: Vec<[u32; 2]>,
}

impl Survey {
    pub(super) fn new<K: Kernel>(rings: &Rings<K>) -> Self {
        let (segments, mut spikes) = (rings.segments(), Vec::new());
        let least = (0..rings.len()).map(|ring| rings.ring(ring)).map(|ring| {
            if ring.is_empty() {
                return NONE;
            }
            let (mut least, mut before) = (ring.start as u32, ring.end as u32 - 1);
            let mut best = segments.start_node(least);
            for segment in ring.start as u32..ring.end as u32 {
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
