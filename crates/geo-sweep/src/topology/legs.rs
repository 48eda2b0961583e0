//! The way of each path and ring through a network, for those who make lines and points of it.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Kernel;
use geo_map::{Dart, PlaneMap};

use super::Network;
use super::graph::{Anchor, StrandId};

/// One passage of a path or a ring along an edge.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Leg {
    /// The position of the path or the ring among all those of the scene.
    pub chain: u32,
    /// Whether that is a ring.
    pub is_ring: bool,
    /// The edge, in the direction of the passage.
    pub dart: Dart,
    /// Whether it starts at a point of the chain's own, and not inside one of its segments.
    pub starts_at_corner: bool,
}

#[doc(hidden)]
impl<K: Kernel> Network<'_, K> {
    /// The legs of the paths, and perhaps of the rings, in the order in which they run.
    pub fn legs(&self, with_rings: bool) -> Vec<Leg> {
        let mut reached = None;
        let steps = self.steps(with_rings, &mut |_| true).into_iter();
        let legs = steps.map(|step| Leg {
            chain: step.chain,
            is_ring: self.parts.of_chain(step.chain).rule.is_some(),
            dart: step.along,
            starts_at_corner: reached.replace(step.segments[1]) != Some(step.segments[0]),
        });
        legs.collect()
    }

    /// The face around a vertex, if it has no edge.
    pub fn face_around(&self, vertex: usize) -> Option<usize> {
        match self.graph.anchors[vertex] {
            Anchor::Isolated { face } => Some(face as usize),
            _ => None,
        }
    }

    /// Whether it has rings alone, which meet only where two segments cross inside both.
    pub fn only_crosses(&self) -> bool {
        let graph = &self.graph;
        if !graph.tips.is_empty() || graph.strands.iter().any(|at| at.twin != StrandId::NONE) {
            return false;
        }
        // A strand starts at each passage of a ring through a vertex. One at a corner counts twice.
        let mut passages = vec![0_u8; self.junctions.len()];
        graph.edges().all(|edge| {
            let corner = self.segments.start_node(graph[StrandId::of(edge)].segments[0]);
            let vertex = self.origin(edge);
            passages[vertex] += 1 + u8::from(self.junctions[vertex].nearest == corner.nearest);
            passages[vertex] <= 2
        })
    }
}
