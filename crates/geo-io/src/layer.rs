//! What a file holds.

use std::ops::Range;

use crate::geometry::Role;
use crate::{Geometry, Kind, Numbering, Properties, Source};

/// The features of a file, one to a row, exactly as they were written.
///
/// All vertices lie in one array. A table of points or segments takes no memory beyond it.
#[derive(Clone, Debug)]
pub struct Layer<P = [f64; 2]> {
    points: Vec<P>,
    /// The leading rows that are one point each, or one segment each, and so need no entries.
    plain_rows: usize,
    /// The vertices in each of those.
    plain_width: usize,
    /// The other rows: their types, and where in `parts` they end.
    rows: Vec<(Kind, usize)>,
    parts: Vec<(Role, Range<usize>)>,
    pub(crate) properties: Properties,
    pub(crate) notes: Vec<String>,
    source: Source,
}

impl<P> Layer<P> {
    /// Every vertex, in the order of the file. A closed ring's first vertex comes twice.
    pub fn points(&self) -> &[P] {
        &self.points
    }

    /// The same vertices, without the memory that the rest takes.
    pub fn into_points(self) -> Vec<P> {
        self.points
    }

    /// The numbers by which the [`points`](Self::points) go.
    pub fn point_numbering(&self) -> Numbering {
        let rows = (self.plain_rows..self.row_count()).map(|row| self.feature(row));
        Numbering::new(rows.map(|row| row.vertices().len()), self.plain_rows * self.plain_width)
    }

    /// Each row, also those without a geometry.
    pub fn features(&self) -> impl ExactSizeIterator<Item = Feature<'_, P>> {
        (0..self.row_count()).map(|row| self.feature(row))
    }

    /// The row that holds the point at this index, in O(log n) time.
    pub fn row_of_point(&self, index: usize) -> Option<usize> {
        if index < self.plain_rows * self.plain_width {
            return Some(index / self.plain_width);
        }
        let part = self.parts.partition_point(|part| part.1.end <= index);
        let entry = self.rows.partition_point(|&(_, end)| end <= part);
        (entry < self.rows.len()).then_some(self.plain_rows + entry)
    }

    /// The geometry of each row, ready to be written with the [`points`](Self::points).
    pub fn geometries(&self) -> Vec<Geometry> {
        self.features().map(|feature| feature.geometry()).collect()
    }

    /// The columns or members that are not geometry.
    pub fn properties(&self) -> &Properties {
        &self.properties
    }

    /// What the reader assumed, where a user may want to know.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The format that the content turned out to have.
    pub fn source(&self) -> Source {
        self.source
    }

    pub(crate) fn row_count(&self) -> usize {
        self.plain_rows + self.rows.len()
    }

    fn feature(&self, row: usize) -> Feature<'_, P> {
        let points = &self.points;
        let Some(entry) = row.checked_sub(self.plain_rows) else {
            let role = plain_role(self.plain_width);
            let plain = Some((role, row * self.plain_width..(row + 1) * self.plain_width));
            return Feature { points, kind: role.kind(), plain, parts: &[] };
        };
        let start = entry.checked_sub(1).map_or(0, |previous| self.rows[previous].1);
        let (kind, end) = self.rows[entry];
        Feature { points, kind, plain: None, parts: &self.parts[start..end] }
    }
}

impl<P: Clone + PartialEq> Layer<P> {
    /// The edges of every path and ring, in the order of the file.
    ///
    /// A ring that was left open gets its closing edge, and a lone point is a segment of no length.
    pub fn segments(&self) -> Vec<[P; 2]> {
        let edges = self.features().flat_map(|feature| feature.edges());
        edges.map(|ends| ends.map(|end| self.points[end].clone())).collect()
    }

    /// The numbers by which the [`segments`](Self::segments) go.
    pub fn segment_numbering(&self) -> Numbering {
        Numbering::new(self.features().map(|feature| feature.edges().count()), 0)
    }
}

/// Building: a reader pushes vertices, and ends each part and each row after them.
impl<P> Layer<P> {
    pub(crate) fn new(source: Source) -> Self {
        Self {
            points: Vec::new(),
            plain_rows: 0,
            plain_width: 0,
            rows: Vec::new(),
            parts: Vec::new(),
            properties: Properties::default(),
            notes: Vec::new(),
            source,
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, point: P) {
        self.points.push(point);
    }

    /// Makes a part of the vertices since the last part, if there are any.
    pub(crate) fn end_part(&mut self, role: Role) {
        let start = self.parts.last().map_or(self.plain_rows * self.plain_width, |last| last.1.end);
        if start < self.points.len() {
            self.parts.push((role, start..self.points.len()));
        }
    }

    pub(crate) fn end_row(&mut self, kind: Kind) {
        self.rows.push((kind, self.parts.len()));
    }

    /// Ends a row of one point or one segment. All such rows of a layer have the same width.
    #[inline]
    pub(crate) fn end_plain_row(&mut self, width: usize) {
        if self.rows.is_empty() {
            (self.plain_rows, self.plain_width) = (self.plain_rows + 1, width);
        } else {
            self.end_part(plain_role(width));
            self.end_row(plain_role(width).kind());
        }
    }
}

fn plain_role(width: usize) -> Role {
    if width == 1 { Role::Point } else { Role::Line }
}

/// The geometry of one row. Nested collections are flattened, and empty members left out.
#[derive(Clone, Debug)]
pub struct Feature<'a, P> {
    points: &'a [P],
    kind: Kind,
    plain: Option<(Role, Range<usize>)>,
    parts: &'a [(Role, Range<usize>)],
}

impl<'a, P> Feature<'a, P> {
    /// The type that it was written as.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Where its vertices lie among the layer's points.
    pub fn vertices(&self) -> Range<usize> {
        self.parts().map(|part| part.1).reduce(|a, b| a.start..b.end).unwrap_or_default()
    }

    /// Its paths.
    pub fn lines(&self) -> impl Iterator<Item = &'a [P]> + use<'a, P> {
        let points = self.points;
        self.parts().filter(|part| part.0 == Role::Line).map(move |part| &points[part.1])
    }

    /// Its polygons, each a shell and then its holes.
    ///
    /// The rings are as written: they may wind either way, be open, or be too short.
    pub fn polygons(&self) -> impl Iterator<Item = Vec<&'a [P]>> + use<'a, P> {
        let points = self.points;
        let members = self.parts.chunk_by(|_, next| next.0 == Role::Hole);
        members
            .filter(|parts| parts[0].0.is_ring())
            .map(move |rings| rings.iter().map(|ring| &points[ring.1.clone()]).collect())
    }

    /// The geometry, ready to be written with the layer's points.
    pub fn geometry(&self) -> Geometry {
        let indices = |range: Range<usize>| (range.start as u32..range.end as u32).collect();
        Geometry::new(self.kind, self.parts().map(|(role, range)| (role, indices(range))))
    }

    fn parts(&self) -> impl Iterator<Item = (Role, Range<usize>)> + use<'a, P> {
        self.plain.clone().into_iter().chain(self.parts.iter().cloned())
    }
}

impl<'a, P: PartialEq> Feature<'a, P> {
    fn edges(&self) -> impl Iterator<Item = [usize; 2]> + use<'a, P> {
        let points = self.points;
        self.parts().flat_map(move |(role, range)| {
            let (first, last) = (range.start, range.end - 1);
            let closes = first == last || (role.is_ring() && points[first] != points[last]);
            (first..last).map(|start| [start, start + 1]).chain(closes.then_some([last, first]))
        })
    }
}
