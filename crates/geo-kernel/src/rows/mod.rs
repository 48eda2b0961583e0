//! Geometries of any kind, in flat arrays.

mod parts;
mod row;

use alloc::vec::Vec;
use core::ops::Range;

pub use parts::{Role, ToParts};
pub use row::Row;

use crate::{Error, Kernel, ToPoint};

/// A list of geometries, with all their vertices in one array.
///
/// A row is the union of its members, and a polygon is what its own rings enclose an odd number of
/// times. Vertices stay as they were given, repeated ones too.
///
/// ```
/// use geo_kernel::{Role, Rows};
///
/// let mut rows = Rows::default();
/// rows.push_part(Role::Path, [[0, 0], [3, 4]]);
/// rows.push_part(Role::Point, [[5, 5]]);
/// rows.end_row();
/// rows.end_row();
/// assert_eq!((rows.row(0).paths().count(), rows.row(1).is_empty()), (1, true));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rows<P = [f64; 2]> {
    vertices: Vec<P>,
    /// Their spans follow each other without a gap, and none is empty. A hole follows a ring of its row.
    parts: Vec<Part>,
    /// Where the parts of each row end.
    ends: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Part {
    role: Role,
    span: Range<usize>,
}

impl<P> Default for Rows<P> {
    fn default() -> Self {
        Self { vertices: Vec::new(), parts: Vec::new(), ends: Vec::new() }
    }
}

impl<P> Rows<P> {
    /// A row for each geometry, on a kernel's points. An error names the first row that is not finite.
    pub fn convert<K: Kernel<Point = P>>(
        geometries: impl IntoIterator<Item: ToParts<Vertex: ToPoint<K>>>,
    ) -> Result<Self, Error> {
        let mut rows = Self::default();
        for (index, geometry) in geometries.into_iter().enumerate() {
            let mut is_finite = true;
            geometry.visit_parts(&mut |role, vertices| {
                let end = rows.vertices.len() + vertices.len();
                rows.vertices.reserve(vertices.len());
                rows.push_part(role, vertices.iter().map_while(ToPoint::to_point));
                is_finite &= rows.vertices.len() == end;
            });
            if !is_finite {
                return Err(Error::NotFinite { index });
            }
            rows.end_row();
        }
        Ok(rows)
    }

    /// Adds a part to the row that is being built.
    ///
    /// Without vertices it is left out. Several vertices as a point are several points, and a hole
    /// that follows no ring is a shell.
    pub fn push_part(&mut self, role: Role, vertices: impl IntoIterator<Item = P>) {
        let start = self.vertices.len();
        self.vertices.extend(vertices);
        let span = start..self.vertices.len();
        let own_parts = &self.parts[self.ends.last().copied().unwrap_or(0)..];
        let follows_ring = own_parts.last().is_some_and(|part| part.role.is_ring());
        match role {
            _ if span.is_empty() => {}
            Role::Point => self.parts.extend(span.map(|at| Part { role, span: at..at + 1 })),
            Role::Hole if !follows_ring => self.parts.push(Part { role: Role::Shell, span }),
            _ => self.parts.push(Part { role, span }),
        }
    }

    /// Ends the row that is being built, which may be empty.
    pub fn end_row(&mut self) {
        self.ends.push(self.parts.len());
    }

    /// Adds the parts of a geometry, and ends the row.
    pub fn push(&mut self, geometry: &(impl ToParts<Vertex = P> + ?Sized))
    where
        P: Clone,
    {
        geometry.visit_parts(&mut |role, vertices| self.push_part(role, vertices.iter().cloned()));
        self.end_row();
    }

    /// The number of rows that have ended.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no row.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The row with this number. Beyond the last, it is empty.
    pub fn row(&self, row: usize) -> Row<'_, P> {
        let start = || row.checked_sub(1).map_or(0, |before| self.ends[before]);
        let parts = self.ends.get(row).map_or(&[][..], |&end| &self.parts[start()..end]);
        Row { vertices: &self.vertices, parts }
    }

    /// Each row.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Row<'_, P>> + Clone {
        (0..self.len()).map(|row| self.row(row))
    }

    /// The collection of all the rows.
    pub fn together(&self) -> Row<'_, P> {
        Row { vertices: &self.vertices, parts: &self.parts }
    }

    /// Every vertex, row by row.
    pub fn vertices(&self) -> &[P] {
        &self.vertices
    }

    /// The same rows, with a function applied to each vertex.
    pub fn map<Q>(&self, function: impl FnMut(&P) -> Q) -> Rows<Q> {
        let vertices = self.vertices.iter().map(function).collect();
        Rows { vertices, parts: self.parts.clone(), ends: self.ends.clone() }
    }
}

impl<G: ToParts<Vertex: Clone>> FromIterator<G> for Rows<G::Vertex> {
    /// A row for each geometry.
    fn from_iter<I: IntoIterator<Item = G>>(geometries: I) -> Self {
        let mut rows = Self::default();
        geometries.into_iter().for_each(|geometry| rows.push(&geometry));
        rows
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Filtered;

    #[test]
    fn parts_are_made_well_formed() {
        let mut rows = Rows::default();
        rows.push_part(Role::Shell, [0, 1, 2]);
        rows.push_part(Role::Hole, [3, 4, 5]);
        rows.end_row();
        rows.push_part(Role::Hole, [6, 7, 8]);
        rows.push_part(Role::Path, []);
        rows.push_part(Role::Point, [9, 10]);
        rows.end_row();
        assert!(rows.row(0).polygons().eq([[[0, 1, 2], [3, 4, 5]]]));
        let spans = [(Role::Shell, 6..9), (Role::Point, 9..10), (Role::Point, 10..11)];
        assert!(rows.row(1).spans().eq(spans));
        assert_eq!((rows.together().members().count(), rows.row(2).is_empty()), (4, true));
    }

    #[test]
    fn an_error_names_the_row_that_is_not_finite() {
        let points = [[0.0, 0.0], [1.0, f64::NAN]];
        assert_eq!(Rows::convert::<Filtered>(points), Err(Error::NotFinite { index: 1 }));
    }
}
