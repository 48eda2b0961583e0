//! What is to be meshed.

use alloc::vec::Vec;

use geo_kernel::{Coordinates, Error, FillRule, Filtered, Role, ToParts};

use crate::{Quality, QualityMesh};

/// Vertices and segments that a mesh must contain, and the regions that they bound.
///
/// Segments may cross, overlap, dangle and have no length. They are numbered in the order of the input:
/// each edge of a path or a ring, and after a ring that was left open its closing edge.
///
/// ```
/// use geo_mesh::{Domain, Quality};
///
/// let points = [[0, 0], [6, 0], [6, 6], [0, 6], [2, 2], [4, 2], [3, 4]];
/// let edges = [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 4]];
/// let domain = Domain::from_edges(&points, &edges)?.with_seeds(&[], &[[3.0, 3.0]])?;
/// let mesh = domain.mesh(&Quality::default().max_areas(&[0.01]))?;
/// assert!(mesh.regions().iter().filter(|&&region| region == 0).count() >= 200);
/// # Ok::<(), geo_mesh::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Domain {
    pub(crate) vertices: Vec<[f64; 2]>,
    pub(crate) segments: Vec<[u32; 2]>,
    /// In the order of their segments.
    pub(crate) rings: Vec<Ring>,
    pub(crate) fill: Fill,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ring {
    pub(crate) segments: core::ops::Range<usize>,
    /// Polygons are numbered on from row to row.
    pub(crate) polygon: u32,
    pub(crate) row: u32,
}

/// How the regions are told.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Fill {
    #[default]
    Rows,
    Pooled(FillRule),
    Seeds {
        holes: Vec<[f64; 2]>,
        regions: Vec<[f64; 2]>,
    },
}

/// The most vertices and segments, as in a constrained triangulation.
const MAX_ITEMS: usize = 1 << 27;

impl Domain {
    /// The union of the polygons in some rows, with their paths and points as inner constraints.
    ///
    /// A polygon is what its rings enclose an odd number of times. Each row is the region of its
    /// number, and where rows overlap the first has it. An error names the row that is not finite.
    pub fn new(rows: impl IntoIterator<Item: ToParts<Vertex: Coordinates>>) -> Result<Self, Error> {
        let mut domain = Self::default();
        for (index, row) in rows.into_iter().enumerate() {
            let start = domain.vertices.len();
            row.visit_parts(&mut |role, vertices| {
                let first = domain.vertices.len();
                domain.vertices.extend(vertices.iter().map(Coordinates::coordinates));
                domain.end_part(role, first, index as u32);
            });
            Error::check_size(domain.vertices.len().max(index), MAX_ITEMS)?;
            require_finite(&domain.vertices[start..]).map_err(|_| Error::NotFinite { index })?;
        }
        Ok(domain)
    }

    /// All that segments between pairs of points enclose, as region 0. An index past the points is
    /// [`Error::Invalid`].
    pub fn from_edges(points: &[impl Coordinates], edges: &[[usize; 2]]) -> Result<Self, Error> {
        Error::check_size(points.len().max(edges.len()), MAX_ITEMS)?;
        if edges.as_flattened().iter().any(|&end| end >= points.len()) {
            return Err(Error::Invalid("a segment ends at an index past the points"));
        }
        let vertices = Vec::from_iter(points.iter().map(Coordinates::coordinates));
        require_finite(&vertices)?;
        let segments = edges.iter().map(|ends| ends.map(|end| end as u32)).collect();
        Self { vertices, segments, ..Self::default() }.with_seeds(&[], &[])
    }

    /// The same segments, with what all the rings enclose under a fill rule as region 0.
    pub fn with_fill_rule(self, rule: FillRule) -> Self {
        Self { fill: Fill::Pooled(rule), ..self }
    }

    /// The same segments, with all that they enclose except the faces that hold one of the `holes`.
    ///
    /// A face is the region of the last of the `regions` that it holds, or else region `regions.len()`.
    /// Meshing refuses a seed within 4 ulps of a segment. An error counts the regions after the holes.
    pub fn with_seeds(self, holes: &[[f64; 2]], regions: &[[f64; 2]]) -> Result<Self, Error> {
        Error::check_size(regions.len(), MAX_ITEMS)?;
        require_finite(&[holes, regions].concat())?;
        Ok(Self { fill: Fill::Seeds { holes: holes.to_vec(), regions: regions.to_vec() }, ..self })
    }

    /// Every vertex of the input in order, repeated ones too.
    pub fn vertices(&self) -> &[[f64; 2]] {
        &self.vertices
    }

    /// The ends of each segment among the vertices.
    pub fn segments(&self) -> &[[u32; 2]] {
        &self.segments
    }

    /// Its mesh, under the default kernel.
    pub fn mesh(&self, quality: &Quality) -> Result<QualityMesh, Error> {
        QualityMesh::new::<Filtered>(self, quality)
    }

    pub(crate) fn ends(&self, segment: usize) -> [[f64; 2]; 2] {
        self.segments[segment].map(|end| self.vertices[end as usize])
    }

    /// The ring that a segment belongs to.
    pub(crate) fn ring_of(&self, segment: usize) -> Option<&Ring> {
        let ring = self.rings.partition_point(|ring| ring.segments.end <= segment);
        self.rings.get(ring).filter(|ring| ring.segments.start <= segment)
    }

    /// Joins the vertices from `first` on.
    fn end_part(&mut self, role: Role, first: usize, row: u32) {
        if role == Role::Point || first == self.vertices.len() {
            return;
        }
        let (start, last) = (self.segments.len(), self.vertices.len() - 1);
        self.segments.extend((first as u32..last as u32).map(|from| [from, from + 1]));
        if role.is_ring() {
            let is_open = self.vertices[first] != self.vertices[last];
            self.segments.extend(is_open.then_some([last as u32, first as u32]));
            let polygon = self.rings.last().map_or(0, |before| {
                before.polygon + u32::from(role == Role::Shell || before.row != row)
            });
            self.rings.push(Ring { segments: start..self.segments.len(), polygon, row });
        }
    }
}

fn require_finite(points: &[[f64; 2]]) -> Result<(), Error> {
    let fault = points.iter().position(|[x, y]| !(x.is_finite() && y.is_finite()));
    fault.map_or(Ok(()), |index| Err(Error::NotFinite { index }))
}
