//! The faces of a plane graph whose edges and vertices are numbered as in a [replay](super::replay).

use alloc::vec::Vec;

use geo_support::Partition;

use super::{NONE, SegmentViolation};
use crate::ensure;

/// The connected parts of the graph, and the face that each lies in.
pub(super) struct Parts {
    /// By vertex.
    parts: Vec<u32>,
    /// By part.
    pub(super) around: Vec<usize>,
}

impl Parts {
    /// Requires labels that give each face a number of its own below `face_count`, and 0 to the
    /// unbounded one. The caller must show that every number is in use.
    ///
    /// `edge` gives the left and right vertex of an edge, and the labels below and above it. If all
    /// edges that face each other agree, a face has one label; Euler's formula then counts them.
    pub(super) fn of_labelled(
        beside: &[[u32; 2]],
        edge_count: usize,
        edge: impl Fn(usize) -> ([usize; 2], [usize; 2]),
        face_count: usize,
    ) -> Result<Self, SegmentViolation> {
        let label = |at: u32, side: usize| if at == NONE { 0 } else { edge(at as usize).1[side] };
        let agree = |a: usize, b: usize| ensure(a == b, SegmentViolation::WrongFace(a.max(b)));
        let (mut sets, mut edges) =
            (Partition::new(beside.len() as u32), (0..edge_count).map(&edge));
        let mut next = edges.next();
        for (vertex, &[below, above]) in beside.iter().enumerate() {
            let mut gap = label(below, 1);
            while let Some(([_, right], [lower, upper])) = next.filter(|e| e.0[0] == vertex) {
                agree(gap, lower)?;
                sets.join(vertex as u32, right as u32);
                (gap, next) = (upper, edges.next());
            }
            agree(gap, label(above, 0))?;
        }
        let (parts, mut around) = (sets.into_numbers(), Vec::new());
        for (&part, &[below, _]) in parts.iter().zip(beside) {
            if part as usize == around.len() {
                around.push(label(below, 1));
            }
        }
        let (expected, found) = (edge_count + around.len() - beside.len(), face_count - 1);
        ensure(expected == found, SegmentViolation::FaceCount { expected, found })?;
        Ok(Self { parts, around })
    }

    pub(super) fn part(&self, vertex: usize) -> usize {
        self.parts[vertex] as usize
    }

    /// Whether the part with this vertex lies in the face. If it does not but borders on the face, it
    /// holds the face's outer boundary.
    pub(super) fn lies_in(&self, vertex: usize, face: usize) -> bool {
        self.around[self.part(vertex)] == face
    }
}
