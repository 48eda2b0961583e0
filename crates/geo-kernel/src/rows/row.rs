use alloc::vec::Vec;
use core::ops::Range;

use super::{Part, Role, ToParts};

/// One geometry of some [`Rows`](super::Rows). No part of it is without vertices.
#[derive(Debug)]
pub struct Row<'a, P = [f64; 2]> {
    /// Those of all the rows.
    pub(super) vertices: &'a [P],
    pub(super) parts: &'a [Part],
}

impl<P> Clone for Row<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Row<'_, P> {}

impl<'a, P> Row<'a, P> {
    /// Whether it has no vertex.
    pub fn is_empty(self) -> bool {
        self.parts.is_empty()
    }

    /// Where its vertices lie among those of all the rows.
    pub fn span(self) -> Range<usize> {
        match (self.parts.first(), self.parts.last()) {
            (Some(first), Some(last)) => first.span.start..last.span.end,
            _ => 0..0,
        }
    }

    /// Every vertex, part by part.
    pub fn vertices(self) -> &'a [P] {
        &self.vertices[self.span()]
    }

    /// Each point, path and ring, by where it lies among the vertices of all the rows.
    pub fn spans(self) -> impl ExactSizeIterator<Item = (Role, Range<usize>)> + Clone + use<'a, P> {
        self.parts.iter().map(|part| (part.role, part.span.clone()))
    }

    /// Each point, path and ring.
    pub fn parts(self) -> impl ExactSizeIterator<Item = (Role, &'a [P])> + Clone + use<'a, P> {
        self.spans().map(move |(role, span)| (role, &self.vertices[span]))
    }

    /// Each point, path and polygon, as a geometry of its own.
    pub fn members(self) -> impl Iterator<Item = Self> + Clone + use<'a, P> {
        let members = self.parts.chunk_by(|_, next| next.role == Role::Hole);
        members.map(move |parts| Self { parts, ..self })
    }

    /// The members that are points.
    pub fn points(self) -> impl Iterator<Item = &'a P> + Clone + use<'a, P> {
        self.parts().filter(|part| part.0 == Role::Point).flat_map(|part| part.1)
    }

    /// The members that are paths.
    pub fn paths(self) -> impl Iterator<Item = &'a [P]> + Clone + use<'a, P> {
        self.parts().filter(|part| part.0 == Role::Path).map(|part| part.1)
    }

    /// The members that are polygons, each a shell and then its holes.
    pub fn polygons(self) -> impl Iterator<Item = Vec<&'a [P]>> + Clone + use<'a, P> {
        let polygons = self.members().filter(|member| member.parts[0].role.is_ring());
        polygons.map(|polygon| polygon.parts().map(|ring| ring.1).collect())
    }
}

impl<P> ToParts for Row<'_, P> {
    type Vertex = P;

    fn visit_parts(&self, visit: &mut dyn FnMut(Role, &[P])) {
        self.parts().for_each(|(role, vertices)| visit(role, vertices));
    }
}
