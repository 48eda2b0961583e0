//! The record of one shape.

use std::ops::Range;

use geo_kernel::Point;

use super::bytes::Bytes;
use super::rings;
use crate::geometry::Role;
use crate::{Kind, Layer, ReadError, Vertex};

/// The lengths of the bounds that precede the coordinates in the plane, and the heights or
/// the measures.
const BOX: usize = 32;
const INTERVAL: usize = 16;

/// A measure below this stands for none.
const NO_MEASURE: f64 = -1e38;

/// Adds the parts of a shape, and gives its type.
pub(super) fn read<P: Vertex>(mut bytes: Bytes, layer: &mut Layer<P>) -> Result<Kind, ReadError> {
    let code = bytes.integer()?;
    let kind = match code {
        0 => return Ok(Kind::Collection),
        1 | 11 | 21 => Kind::Point,
        3 | 13 | 23 => Kind::LineString,
        5 | 15 | 25 => Kind::Polygon,
        8 | 18 | 28 => Kind::MultiPoint,
        _ => return Err(ReadError::new(format!("type {code} is no point, line or polygon"))),
    };
    let (parts, count) = parts(&mut bytes, kind)?;
    let plane: Vec<_> = bytes.doubles(count.saturating_mul(2))?.collect();
    let points: Option<Vec<_>> = plane.as_chunks().0.iter().map(|&xy| Point::new(xy)).collect();
    let points = points.ok_or_else(|| ReadError::new("a coordinate is not finite"))?;
    let mut heights = Vec::new();
    let mut further = || {
        bytes.take(if kind == Kind::Point { 0 } else { INTERVAL })?;
        bytes.doubles(count)
    };
    if code / 10 == 1 && count > 0 {
        heights.extend(further()?);
    }
    // A record may end before its measures.
    if code > 10
        && let Ok(mut measures) = further()
    {
        layer.has_measures |= measures.any(|measure| measure >= NO_MEASURE);
    }

    let (role, multiple) = match kind {
        Kind::LineString => (Role::Path, Kind::MultiLineString),
        Kind::Polygon => (Role::Shell, Kind::MultiPolygon),
        _ => (Role::Point, Kind::MultiPoint),
    };
    let parts = match role {
        Role::Shell => rings::nest(&points, parts),
        _ => parts.into_iter().map(|part| (role, part)).collect(),
    };
    let members = parts.iter().filter(|part| part.0 != Role::Hole).count();
    for (role, vertices) in parts {
        for vertex in vertices {
            let (x, y) = (points[vertex].x(), points[vertex].y());
            match heights.get(vertex) {
                Some(&z) => layer.push_doubles(&[x, y, z])?,
                None => layer.push_doubles(&[x, y])?,
            }
        }
        layer.end_part(role);
    }
    Ok(if members > 1 { multiple } else { kind })
}

/// The vertices of each part that has any, and the number of all.
fn parts(bytes: &mut Bytes, kind: Kind) -> Result<(Vec<Range<usize>>, usize), ReadError> {
    if kind == Kind::Point {
        return Ok((Vec::from_iter(std::iter::once(0..1)), 1));
    }
    bytes.take(BOX)?;
    let mut starts: Vec<_>;
    if kind == Kind::MultiPoint {
        let count = bytes.integer()?;
        Bytes(bytes.0).items::<16>(count)?;
        starts = (0..=count).collect();
    } else {
        let (parts, count) = (bytes.integer()?, bytes.integer()?);
        starts = (0..parts).map(|_| bytes.integer()).collect::<Result<_, _>>()?;
        starts.push(count);
    }
    if starts[0] != 0 || !starts.is_sorted() {
        return Err(ReadError::new("its parts are out of order"));
    }
    let parts = starts.windows(2).map(|ends| ends[0]..ends[1]).filter(|part| !part.is_empty());
    Ok((parts.collect(), starts[starts.len() - 1]))
}
