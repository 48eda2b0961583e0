//! What the chains show before any two segments are compared.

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

/// Whether the boxes of the segments of paths lie more than eight deep on average, as in hatching.
/// Testing each segment against that many costs as much as to sweep it.
pub(crate) fn is_hatched<K: Kernel>(chains: &Chains<K>) -> bool {
    let segments = chains.segments();
    let area = |[a, b]: [[f64; 2]; 2]| ((b[0] - a[0]) * (b[1] - a[1])).abs();
    let (mut sum, mut low, mut high) = (0.0, [f64::MAX; 2], [f64::MIN; 2]);
    for segment in chains.ranges().filter(|chain| chains.is_path(chain)).flatten() {
        let [start, end] = segments.nearest_ends(segment);
        sum += area([start, end]);
        low = [low[0].min(start[0]), low[1].min(start[1])];
        high = [high[0].max(start[0]), high[1].max(start[1])];
    }
    sum > 8.0 * area([low, high])
}
