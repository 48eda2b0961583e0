//! A closed curve of the input, whose right side gets a buffer.

use alloc::vec::Vec;

use geo_kernel::Orientation;

use super::vector::{Heading, cross, dot, orientation, step};
use crate::{Cap, Flank, Join, Style, Xy};

/// A ring, or a path there and back.
pub(super) struct Track<'a> {
    /// At least three, of which the last repeats the first and no other repeats the one before.
    pub(super) vertices: &'a [Xy],
    /// By edge.
    pub(super) headings: Vec<Heading>,
    /// The vertex at which a path turns back. That and the first have caps.
    pub(super) far_end: Option<usize>,
    /// It is positive.
    pub(super) distance: f64,
    pub(super) style: Style,
}

/// A vertex, with the normals between which the outline goes around it.
#[derive(Clone, Copy)]
pub(super) struct Corner {
    pub(super) vertex: u32,
    pub(super) normals: [Xy; 2],
    /// Whether those are still the normals of its own two edges.
    pub(super) is_whole: bool,
}

/// An edge, with how much the outline leaves out at its start and at its end.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) from: u32,
    pub(super) heading: Heading,
    pub(super) trims: [f64; 2],
}

/// A part of a track that the outline follows.
#[derive(Clone, Copy)]
pub(super) enum Site {
    Corner(Corner),
    Edge(Edge),
}

/// Below this sine, rounding may have given a turn the wrong sign. Exact tests take over there.
const DOUBTFUL: f64 = 1e-9;

impl<'a> Track<'a> {
    pub(super) fn new(
        vertices: &'a [Xy],
        far_end: Option<usize>,
        distance: f64,
        style: Style,
    ) -> Self {
        let edges = vertices.array_windows();
        let headings = edges.map(|&[from, to]| Heading::new(from, to, distance)).collect();
        Self { vertices, headings, far_end, distance, style }
    }

    #[inline]
    pub(super) fn at(&self, vertex: u32) -> Xy {
        self.vertices[vertex as usize]
    }

    /// The vector between two vertices.
    #[inline]
    pub(super) fn step(&self, from: u32, to: u32) -> Xy {
        step(self.at(from), self.at(to), self.distance)
    }

    /// The edges before and after a vertex.
    #[inline]
    fn edges_at(&self, vertex: u32) -> [usize; 2] {
        let (vertex, count) = (vertex as usize, self.headings.len());
        [vertex.checked_sub(1).unwrap_or(count - 1), if vertex == count { 0 } else { vertex }]
    }

    #[inline]
    pub(super) fn corner(&self, vertex: u32) -> Corner {
        let [before, after] = self.edges_at(vertex);
        let normals = [self.headings[before].normal, self.headings[after].normal];
        Corner { vertex, normals, is_whole: true }
    }

    #[inline]
    pub(super) fn has_cap(&self, vertex: u32) -> bool {
        let vertex = vertex as usize;
        self.far_end.is_some_and(|end| vertex == 0 || vertex == end || vertex == 2 * end)
    }

    /// Whether the outline turns right there. To turn straight back is to turn left.
    #[inline]
    pub(super) fn is_concave(&self, corner: &Corner) -> bool {
        let [before, after] = corner.normals;
        let sine = cross(before, after);
        if sine.abs() > DOUBTFUL || dot(before, after) > 0.0 {
            return sine < 0.0;
        }
        // An arc too many does no harm, but a mitre might.
        let [before, after] = self.edges_at(corner.vertex);
        let points = [before, after, after + 1].map(|vertex| self.vertices[vertex]);
        corner.is_whole && orientation(points) == Orientation::Clockwise
    }

    /// Whether a corner has a join or a cap that reaches beyond its disc, and so must stay whole.
    #[inline]
    pub(super) fn juts(&self, corner: &Corner) -> bool {
        match self.has_cap(corner.vertex) {
            true => self.style.cap != Cap::Round,
            false => self.style.join != Join::Round && corner.is_whole && !self.is_concave(corner),
        }
    }

    /// Whether the buffer holds all that is within the distance of the track, as far from this vertex
    /// as a ball that rolls over it has any effect.
    #[inline]
    pub(super) fn holds_discs_near(&self, vertex: u32) -> bool {
        let is_far = |end: usize| {
            let way = self.step(vertex, end as u32);
            dot(way, way) > 25.0
        };
        let clears_caps = |end| self.style.cap != Cap::Flat || (is_far(0) && is_far(end));
        self.style.join != Join::Bevel
            && self.style.flank == Flank::Both
            && self.far_end.is_none_or(clears_caps)
    }
}
