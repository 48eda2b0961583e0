//! A geometry as a GeoPackage stores it: a header, and then well-known binary in the dialect of ISO.

use crate::geometry::{Part, Role};
use crate::write::layout::{closed, code, extended};
use crate::{Geometry, Kind};

/// The flags of the header.
const LITTLE_ENDIAN: u8 = 1;
const HAS_ENVELOPE: u8 = 1 << 1;
const IS_EMPTY: u8 = 1 << 4;

/// Appends geometries on some points.
pub(super) struct Blob<'a> {
    pub(super) bytes: &'a mut Vec<u8>,
    pub(super) points: &'a [[f64; 2]],
    pub(super) heights: Option<&'a [f64]>,
}

impl Blob<'_> {
    pub(super) fn push(&mut self, shape: &Geometry, srs_id: i32) {
        // A point is its own envelope.
        let bounds = extended(None, shape, self.points).filter(|_| shape.kind != Kind::Point);
        let flags = match bounds {
            Some(_) => LITTLE_ENDIAN | HAS_ENVELOPE,
            None if shape.parts.is_empty() => LITTLE_ENDIAN | IS_EMPTY,
            None => LITTLE_ENDIAN,
        };
        self.bytes.extend([b'G', b'P', 0, flags]);
        self.bytes.extend(srs_id.to_le_bytes());
        if let Some([[left, bottom], [right, top]]) = bounds {
            self.doubles(&[left, right, bottom, top]);
        }
        self.well_known(shape);
    }

    fn well_known(&mut self, shape: &Geometry) {
        self.header(shape.kind);
        match shape.kind {
            Kind::Point if shape.parts.is_empty() => {
                self.doubles(&[f64::NAN; 3][..2 + usize::from(self.heights.is_some())]);
            }
            _ if shape.parts.is_empty() => self.integer(0),
            Kind::Point | Kind::LineString | Kind::Polygon => self.member(&shape.parts),
            _ => {
                self.integer(shape.members().count());
                for member in shape.members() {
                    self.header(Kind::of(member[0].role));
                    self.member(member);
                }
            }
        }
    }

    fn header(&mut self, kind: Kind) {
        self.bytes.push(LITTLE_ENDIAN);
        self.integer(usize::from(code(kind)) + if self.heights.is_some() { 1000 } else { 0 });
    }

    /// A point, a path, or a shell with its holes.
    fn member(&mut self, parts: &[Part]) {
        if parts[0].role.is_ring() {
            self.integer(parts.len());
        }
        for part in parts {
            let vertices = closed(part, self.points, self.heights);
            if part.role != Role::Point {
                self.integer(vertices.clone().count());
            }
            for vertex in vertices {
                let height = self.heights.map(|heights| heights[vertex]);
                self.doubles(&self.points[vertex]);
                self.doubles(height.as_slice());
            }
        }
    }

    fn integer(&mut self, value: usize) {
        self.bytes.extend((value as u32).to_le_bytes());
    }

    fn doubles(&mut self, values: &[f64]) {
        values.iter().for_each(|value| self.bytes.extend(value.to_le_bytes()));
    }
}
