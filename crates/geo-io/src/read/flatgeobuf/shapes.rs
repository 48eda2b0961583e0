//! The geometry of a feature.

use std::ops::Range;

use super::buffer::{Table, damaged};
use crate::flatgeobuf::geometry;
use crate::geometry::Role;
use crate::read::{check_depth, wkb};
use crate::{Kind, Layer, ReadError, Vertex};

/// Reads the parts of a geometry. It needs no type of its own if the header, or the geometry that it
/// is a member of, implies one.
pub(super) fn read<P: Vertex>(
    shape: Table,
    implied: Option<Kind>,
    layer: &mut Layer<P>,
    depth: usize,
) -> Result<Kind, ReadError> {
    check_depth(depth)?;
    let kind = match (shape.byte(geometry::TYPE)?, implied) {
        (0, Some(implied)) => implied,
        (code, _) => wkb::kind_of_code(code.into())?,
    };
    let (members, vertices) = (shape.tables(geometry::PARTS)?, Vertices::new(shape)?);
    layer.has_measures |= !vertices.m.is_empty();
    let has_members = kind == Kind::Collection || kind.member().is_some();
    let is_misplaced = depth > 0 && implied.is_some_and(|implied| implied != kind);
    if is_misplaced || !(members.is_empty() || (has_members && vertices.xy.is_empty())) {
        return Err(damaged());
    }
    for member in members {
        read(member, kind.member(), layer, depth + 1)?;
    }
    match kind {
        _ if vertices.xy.is_empty() => {}
        Kind::Point if vertices.xy.len() > 1 => return Err(damaged()),
        Kind::Point | Kind::MultiPoint => {
            for vertex in (0..vertices.xy.len()).filter(|&vertex| !vertices.is_empty(vertex)) {
                vertices.push(vertex..vertex + 1, Role::Point, layer)?;
            }
        }
        Kind::LineString => vertices.push(0..vertices.xy.len(), Role::Path, layer)?,
        Kind::MultiLineString | Kind::Polygon | Kind::MultiPolygon => {
            for path in paths(shape, vertices.xy.len())? {
                let is_line = kind == Kind::MultiLineString;
                let role = if is_line { Role::Path } else { Role::of_ring(path.start) };
                vertices.push(path, role, layer)?;
            }
        }
        Kind::Collection => return Err(damaged()),
    }
    Ok(kind)
}

/// The vertices of each line or ring. A single one needs no end.
fn paths(shape: Table, count: usize) -> Result<Vec<Range<usize>>, ReadError> {
    let ends = shape.vector(geometry::ENDS)?.iter().map(|&end| u32::from_le_bytes(end) as usize);
    let mut bounds = Vec::from_iter([0].into_iter().chain(ends));
    if bounds.len() == 1 {
        bounds.push(count);
    }
    if !bounds.is_sorted() || bounds.last() != Some(&count) {
        return Err(damaged());
    }
    Ok(bounds.windows(2).map(|pair| pair[0]..pair[1]).collect())
}

type Double = [u8; 8];

/// The heights and the measures are as many as the positions, or none.
struct Vertices<'a> {
    xy: &'a [[Double; 2]],
    z: &'a [Double],
    m: &'a [Double],
}

impl<'a> Vertices<'a> {
    fn new(shape: Table<'a>) -> Result<Self, ReadError> {
        let (xy, odd) = shape.vector(geometry::XY)?.as_chunks();
        let (z, m) = (shape.vector(geometry::Z)?, shape.vector(geometry::M)?);
        let fits = |further: &[Double]| further.is_empty() || further.len() == xy.len();
        (odd.is_empty() && fits(z) && fits(m)).then_some(Self { xy, z, m }).ok_or_else(damaged)
    }

    /// Whether this is the empty point, which is two NaNs as in WKB.
    fn is_empty(&self, vertex: usize) -> bool {
        self.xy[vertex].iter().all(|&bytes| f64::from_le_bytes(bytes).is_nan())
    }

    fn push<P: Vertex>(
        &self,
        vertices: Range<usize>,
        role: Role,
        layer: &mut Layer<P>,
    ) -> Result<(), ReadError> {
        for vertex in vertices {
            let [x, y] = self.xy[vertex].map(f64::from_le_bytes);
            let further = |all: &[Double]| all.get(vertex).copied().map(f64::from_le_bytes);
            match (further(self.z), further(self.m)) {
                (None, _) => layer.push_doubles(&[x, y]),
                (Some(z), None) => layer.push_doubles(&[x, y, z]),
                (Some(z), Some(m)) => layer.push_doubles(&[x, y, z, m]),
            }?;
        }
        layer.end_part(role);
        Ok(())
    }
}
