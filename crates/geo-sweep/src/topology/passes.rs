//! Which segments of a scene pass through the vertices of its network.

use geo_kernel::Kernel;

use super::Network;
use super::graph::Links;

/// A segment at a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Pass {
    /// The vertex of the network.
    pub vertex: u32,
    /// The position of the segment in the scene.
    pub segment: u32,
    /// Whether the vertex is neither of its ends.
    pub is_inside: bool,
}

impl<K: Kernel> Network<'_, K> {
    /// Each segment of some length at each vertex that it holds, in no set order. One that has the
    /// vertex inside it comes twice.
    pub fn passes(&self) -> impl Iterator<Item = Pass> {
        let strands = self.graph.strands.iter().zip(self.graph.darts.as_chunks().0);
        let strands = strands.filter(|(strand, _)| !self.segments.is_tip(strand.segments[0]));
        strands.flat_map(|(strand, [forward, backward])| {
            let pass = |links: &Links, segment, end| {
                let junction = &self.junctions[links.origin as usize];
                let is_inside = self.segments.points.compare(junction, &end).is_ne();
                Pass { vertex: links.origin, segment, is_inside }
            };
            let [first, last] = strand.segments;
            [
                pass(forward, first, self.segments.start_node(first)),
                pass(backward, last, self.segments.end_node(last)),
            ]
        })
    }
}
