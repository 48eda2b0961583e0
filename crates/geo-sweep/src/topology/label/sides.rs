//! How edges and vertices lie to an operand, from the faces around them and the paths along them.

use alloc::vec::Vec;
use core::iter::successors;

use geo_kernel::{Error, Side};
use geo_map::Dart;

use super::Faces;
use crate::topology::graph::{Anchor, Graph, StrandId, reverse};
use crate::topology::scene::Parts;

/// How each vertex, edge and face of a [`Network`](crate::topology::Network) lies to each operand.
///
/// [`Side::Inside`], [`Side::On`] and [`Side::Outside`] are the interior, boundary and exterior of the
/// OGC. The union of an operand's areas comes first: whatever is in it or on its boundary is judged
/// by it alone, and a ring counts only where it bounds some area. Elsewhere, a point is on the boundary
/// if an odd number of ends of paths lie there, and the rest of the paths and points is interior.
///
/// A question takes time in proportion to the rings and paths that pass there. It may panic on a
/// handle that is not from the network.
#[derive(Debug)]
pub struct Labels<'a> {
    graph: &'a Graph,
    parts: &'a Parts,
    /// By face, a position in `operands`.
    faces: Vec<Option<u32>>,
    operands: Vec<Vec<u32>>,
}

impl<'a> Labels<'a> {
    pub(in crate::topology) fn new(graph: &'a Graph, parts: &'a Parts) -> Result<Self, Error> {
        let (faces, covers) = Faces::by_operands(graph, parts)?;
        let labels = 0..covers.label_count() as u32;
        let operands = labels.map(|label| covers.operands(label).collect()).collect();
        Ok(Self { graph, parts, faces: faces.labels, operands })
    }

    /// The operands whose areas cover a face, in increasing order. It is outside the others.
    #[inline]
    pub fn face(&self, face: usize) -> &[u32] {
        self.faces[face].map_or(&[], |label| &self.operands[label as usize])
    }

    /// How a dart's edge, without its ends, lies to an operand.
    pub fn edge(&self, dart: Dart, operand: u32) -> Side {
        match [dart, reverse(dart)].map(|dart| self.covers(self.graph[dart].face, operand)) {
            [true, true] => Side::Inside,
            [false, false] if self.follows(dart, operand) => Side::Inside,
            [false, false] => Side::Outside,
            _ => Side::On,
        }
    }

    /// How a vertex lies to an operand.
    pub fn vertex(&self, vertex: usize, operand: u32) -> Side {
        let graph = self.graph;
        let (first, face) = match graph.anchors[vertex] {
            Anchor::Leaving(dart) => (Some(dart), graph[dart].face),
            Anchor::Isolated { face } => (None, face),
            Anchor::Merged => return Side::Outside,
        };
        let clockwise =
            |&dart: &Dart| Some(graph[reverse(dart)].next).filter(|&d| Some(d) != first);
        let star = || successors(first, clockwise);
        let is_covered = self.covers(face, operand);
        if star().skip(1).any(|dart| self.covers(graph[dart].face, operand) != is_covered) {
            return Side::On;
        } else if is_covered {
            return Side::Inside;
        }
        let rest =
            &graph.tips[graph.tips.partition_point(|tip| (tip.junction as usize) < vertex)..];
        let tips = rest.iter().take_while(|tip| tip.junction as usize == vertex);
        match tips.filter(|tip| self.is_path_of(tip.chain, operand)).count() {
            0 if !star().any(|dart| self.follows(dart, operand)) => Side::Outside,
            ends if ends % 2 == 1 => Side::On,
            _ => Side::Inside,
        }
    }

    fn covers(&self, face: u32, operand: u32) -> bool {
        self.face(face as usize).binary_search(&operand).is_ok()
    }

    /// Whether a path of an operand runs along a dart's edge.
    fn follows(&self, dart: Dart, operand: u32) -> bool {
        let chain = |own| self.graph[StrandId::of(own)].chain;
        self.graph.along(dart).any(|own| self.is_path_of(chain(own), operand))
    }

    fn is_path_of(&self, chain: u32, operand: u32) -> bool {
        let part = self.parts.of_chain(chain);
        part.rule.is_none() && part.operand == operand
    }
}
