//! The formats of finite elements, as text: Triangle's `.node` and `.ele`, Gmsh's MSH 2.2, legacy VTK
//! and PLY. They hold triangles alone.

use std::borrow::Cow;
use std::io;

use super::text::{in_batches, is_open, push_double, push_integer, push_pair};
use super::{Document, Format, Shapes, Sink};
use crate::Geometry;
use crate::geometry::Role;

/// What the formats of finite elements say about a mesh, besides its points and triangles. Each list
/// may be empty.
#[derive(Clone, Copy, Debug, Default)]
pub struct MeshTags<'a> {
    /// The region of each triangle.
    pub regions: &'a [u32],
    /// A number for each region, which is written in place of the region's own.
    pub attributes: &'a [f64],
    /// The edges on the boundary and on other segments.
    pub edges: &'a [[u32; 2]],
    /// The segment of each edge.
    pub edge_segments: &'a [u32],
    /// The marker of each edge, for a boundary condition.
    pub edge_markers: &'a [i32],
    /// The marker of each point.
    pub point_markers: &'a [i32],
}

impl<'a> Document<'a> {
    /// Tags its triangles, in the formats of finite elements.
    pub fn mesh_tags(self, tags: MeshTags<'a>) -> Self {
        Self { tags, ..self }
    }
}

pub(super) fn write(
    document: &Document,
    format: Format,
    sink: Sink,
    notes: &mut Vec<String>,
) -> io::Result<()> {
    let mesh = Mesh::new(document)?;
    match format {
        Format::Node => mesh.node(sink),
        Format::Ele => mesh.ele(sink),
        Format::Msh => mesh.msh(sink, notes),
        Format::Vtk => mesh.vtk(sink),
        _ => mesh.ply(sink),
    }
}

struct Mesh<'a> {
    points: &'a [[f64; 2]],
    heights: Option<&'a [f64]>,
    triangles: Cow<'a, [[u32; 3]]>,
    tags: MeshTags<'a>,
}

impl<'a> Mesh<'a> {
    fn new(document: &Document<'a>) -> io::Result<Self> {
        let invalid = |cause| io::Error::new(io::ErrorKind::InvalidData, cause);
        let Document { points, heights, tags, .. } = *document;
        let triangles = match document.shapes {
            Shapes::Triangles(triangles) => Some(Cow::Borrowed(triangles)),
            Shapes::Geometries(all) => triangles_of(document, all).map(Cow::Owned),
            _ => None,
        };
        let triangles = triangles.ok_or_else(|| invalid("this format holds triangles alone"))?;
        let has_attribute =
            |&region: &u32| tags.attributes.get(region as usize).is_some_and(|at| at.is_finite());
        let fit = [0, triangles.len()].contains(&tags.regions.len())
            && (tags.attributes.is_empty() || tags.regions.iter().all(has_attribute))
            && [0, tags.edges.len()].contains(&tags.edge_segments.len())
            && [0, tags.edges.len()].contains(&tags.edge_markers.len())
            && [0, points.len()].contains(&tags.point_markers.len());
        Shapes::Segments(tags.edges).validate(points)?;
        fit.then_some(Self { points, heights, triangles, tags })
            .ok_or_else(|| invalid("the tags do not fit the mesh"))
    }

    fn node(&self, sink: Sink) -> io::Result<()> {
        let markers = self.tags.point_markers;
        let [heights, marked] = [self.heights.is_some(), !markers.is_empty()].map(u8::from);
        writeln!(sink, "{} 2 {heights} {marked}", self.points.len())?;
        lines(sink, self.points.len(), &|at, text| {
            push_integers(text, &[at + 1]);
            self.push_point(text, at, self.heights.is_some());
            markers.get(at).into_iter().for_each(|&marker| push_marker(text, marker));
        })
    }

    fn ele(&self, sink: Sink) -> io::Result<()> {
        writeln!(sink, "{} 3 {}", self.triangles.len(), u8::from(self.has_regions()))?;
        lines(sink, self.triangles.len(), &|at, text| {
            push_integers(text, &[at + 1]);
            push_integers(text, &self.corners(at, 1));
            self.push_attribute(text, at);
        })
    }

    /// An element's first tag is its physical group, and its second its region or segment, from 1.
    fn msh(&self, sink: Sink, notes: &mut Vec<String>) -> io::Result<()> {
        let MeshTags { regions, attributes, edges, edge_segments, edge_markers, .. } = self.tags;
        writeln!(sink, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{}", self.points.len())?;
        lines(sink, self.points.len(), &|at, text| {
            push_integers(text, &[at + 1]);
            self.push_point(text, at, true);
        })?;
        writeln!(sink, "$EndNodes\n$Elements\n{}", edges.len() + self.triangles.len())?;
        let entity = |all: &[u32], at: usize| all.get(at).map_or(1, |&own| own as usize + 1);
        lines(sink, edges.len(), &|at, text| {
            let [from, to] = edges[at].map(|end| end as usize + 1);
            push_integers(text, &[at + 1, 1, 2]);
            push_marker(text, edge_markers.get(at).copied().unwrap_or(0));
            push_integers(text, &[entity(edge_segments, at), from, to]);
        })?;
        let is_tag =
            |value: &f64| value.fract() == 0.0 && (0.0..=f64::from(i32::MAX)).contains(value);
        let groups = if attributes.iter().all(is_tag) { attributes } else { &[] };
        if groups.len() < attributes.len() {
            let cause = "a physical group is a whole number, so the regions go by their own from 1";
            notes.push(format!("{cause}, and not by their attributes"));
        }
        lines(sink, self.triangles.len(), &|at, text| {
            let region = entity(regions, at);
            let group = groups.get(region - 1).map_or(region, |&group| group as usize);
            push_integers(text, &[edges.len() + at + 1, 2, 2, group, region]);
            push_integers(text, &self.corners(at, 1));
        })?;
        writeln!(sink, "$EndElements")
    }

    fn vtk(&self, sink: Sink) -> io::Result<()> {
        const TRIANGLE: usize = 5;
        let count = self.triangles.len();
        writeln!(sink, "# vtk DataFile Version 3.0\nTriangles\nASCII\nDATASET UNSTRUCTURED_GRID")?;
        writeln!(sink, "POINTS {} double", self.points.len())?;
        lines(sink, self.points.len(), &|at, text| self.push_point(text, at, true))?;
        writeln!(sink, "CELLS {count} {}", 4 * count)?;
        lines(sink, count, &|at, text| self.push_face(text, at))?;
        writeln!(sink, "CELL_TYPES {count}")?;
        lines(sink, count, &|_, text| push_integers(text, &[TRIANGLE]))?;
        if !self.has_regions() {
            return Ok(());
        }
        let kind = self.attribute_type();
        writeln!(sink, "CELL_DATA {count}\nSCALARS region {kind} 1\nLOOKUP_TABLE default")?;
        lines(sink, count, &|at, text| self.push_attribute(text, at))
    }

    fn ply(&self, sink: Sink) -> io::Result<()> {
        writeln!(sink, "ply\nformat ascii 1.0\nelement vertex {}", self.points.len())?;
        writeln!(sink, "property double x\nproperty double y\nproperty double z")?;
        writeln!(sink, "element face {}", self.triangles.len())?;
        writeln!(sink, "property list uchar int vertex_indices")?;
        if self.has_regions() {
            writeln!(sink, "property {} region", self.attribute_type())?;
        }
        writeln!(sink, "end_header")?;
        lines(sink, self.points.len(), &|at, text| self.push_point(text, at, true))?;
        lines(sink, self.triangles.len(), &|at, text| {
            self.push_face(text, at);
            self.push_attribute(text, at);
        })
    }

    fn has_regions(&self) -> bool {
        !self.tags.regions.is_empty()
    }

    fn attribute_type(&self) -> &'static str {
        if self.tags.attributes.is_empty() { "int" } else { "double" }
    }

    /// Those of a triangle, where the first point has this number.
    fn corners(&self, triangle: usize, first: usize) -> [usize; 3] {
        self.triangles[triangle].map(|corner| corner as usize + first)
    }

    fn push_face(&self, text: &mut Vec<u8>, triangle: usize) {
        push_integers(text, &[3]);
        push_integers(text, &self.corners(triangle, 0));
    }

    fn push_point(&self, text: &mut Vec<u8>, point: usize, with_height: bool) {
        push_pair(text, self.points[point], b' ');
        text.push(b' ');
        if with_height {
            let height = self.heights.map(|heights| heights[point]).filter(|at| !at.is_nan());
            push_double(text, height.unwrap_or(0.0));
            text.push(b' ');
        }
    }

    fn push_attribute(&self, text: &mut Vec<u8>, triangle: usize) {
        if let Some(&region) = self.tags.regions.get(triangle) {
            push_double(
                text,
                self.tags.attributes.get(region as usize).map_or(region.into(), |&own| own),
            );
            text.push(b' ');
        }
    }
}

/// The members of some geometries, if each is a triangle.
fn triangles_of(document: &Document, all: &[Geometry]) -> Option<Vec<[u32; 3]>> {
    let parts = all.iter().flat_map(|geometry| &geometry.parts);
    let triangles = parts.map(|part| match part.vertices[..] {
        _ if part.role != Role::Shell => None,
        [a, b, c] => Some([a, b, c]),
        [a, b, c, _] if !is_open(&part.vertices, document.points, document.heights) => {
            Some([a, b, c])
        }
        _ => None,
    });
    triangles.collect()
}

/// Writes a line for each item, whose words each end in a space.
fn lines(sink: Sink, count: usize, line: &(dyn Fn(usize, &mut Vec<u8>) + Sync)) -> io::Result<()> {
    in_batches(sink, count, |range, text| {
        for item in range {
            line(item, text);
            text.pop();
            text.push(b'\n');
        }
    })
}

fn push_integers(text: &mut Vec<u8>, values: &[usize]) {
    for &value in values {
        push_integer(text, value);
        text.push(b' ');
    }
}

fn push_marker(text: &mut Vec<u8>, marker: i32) {
    text.extend_from_slice(itoa::Buffer::new().format(marker).as_bytes());
    text.push(b' ');
}
