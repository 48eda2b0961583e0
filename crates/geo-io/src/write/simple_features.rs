//! WKT and GeoJSON, which nest coordinates alike and differ in punctuation.

use std::io;

use super::text::{Positions, in_batches, is_open, push_double, push_integer};
use super::{Column, Document, Sink};
use crate::geometry::{Part, Role};
use crate::{Geometry, Kind, Value};

pub(super) fn write_wkt(document: &Document, sink: Sink) -> io::Result<()> {
    let wkt = Wkt::new(document);
    in_batches(sink, document.shapes.len(), |range, text| {
        wkt.positions.fetch(document.shapes, range.clone());
        document.shapes.visit(range, |_, shape| {
            wkt.geometry(text, shape);
            text.push(b'\n');
        });
    })
}

pub(super) fn write_geojson(document: &Document, sink: Sink) -> io::Result<()> {
    let geojson = GeoJson::new(document);
    let key = |column: &Column| format!("{}:", serde_json::Value::from(column.name.as_str()));
    let keys: Vec<_> = document.columns.iter().map(key).collect();
    let crs = document.crs.as_ref().map(|crs| format!(r#""crs":{crs},"#)).unwrap_or_default();
    write!(sink, r#"{{"type":"FeatureCollection",{crs}"features":["#)?;
    in_batches(sink, document.shapes.len(), |range, text| {
        geojson.positions.fetch(document.shapes, range.clone());
        document.shapes.visit(range, |position, shape| {
            text.extend_from_slice(if position == 0 { b"\n" } else { b",\n" });
            text.extend_from_slice(br#"{"type":"Feature","properties":{"#);
            let values = document.columns.iter().map(|column| (column.values)(position));
            let members = keys.iter().zip(values).filter_map(|(key, value)| Some((key, value?)));
            join(text, b",", members, |text, (key, value)| {
                text.extend_from_slice(key.as_bytes());
                push_json(text, value);
            });
            text.extend_from_slice(br#"},"geometry":"#);
            geojson.geometry(text, shape);
            text.push(b'}');
        });
    })?;
    sink.write_all(b"\n]}\n")
}

fn push_json(text: &mut Vec<u8>, value: Value) {
    match value {
        Value::Number(number) if number.is_finite() => push_double(text, number),
        Value::Null | Value::Number(_) => text.extend_from_slice(b"null"),
        Value::Index(index) => push_integer(text, index),
        Value::Json(json) => text.extend_from_slice(json.as_bytes()),
        Value::Text(string) => {
            serde_json::to_writer(text, string).expect("a vector takes any text")
        }
    }
}

#[inline]
fn join<T>(
    text: &mut Vec<u8>,
    comma: &[u8],
    items: impl IntoIterator<Item = T>,
    mut push: impl FnMut(&mut Vec<u8>, T),
) {
    for (position, item) in items.into_iter().enumerate() {
        if position > 0 {
            text.extend_from_slice(comma);
        }
        push(text, item);
    }
}

pub(super) type Wkt<'a> = Notation<'a, false>;
type GeoJson<'a> = Notation<'a, true>;

/// Spells geometries on a document's points.
pub(super) struct Notation<'a, const JSON: bool> {
    pub(super) positions: Positions<'a>,
}

impl<'a, const JSON: bool> Notation<'a, JSON> {
    pub(super) fn new(document: &Document<'a>) -> Self {
        Self { positions: Positions::new(document, if JSON { b',' } else { b' ' }) }
    }

    pub(super) fn geometry(&self, text: &mut Vec<u8>, geometry: &Geometry) {
        let Geometry { kind, parts } = geometry;
        if JSON && *kind == Kind::Collection && parts.is_empty() {
            return text.extend_from_slice(b"null");
        }
        if let (Kind::Polygon, [ring], None) = (kind, &parts[..], self.positions.heights)
            && let &[a, b, c] = &ring.vertices[..]
        {
            return self.triangle(text, [a, b, c]);
        }
        self.tagged(text, *kind, |text| match kind {
            _ if parts.is_empty() => text.extend_from_slice(if JSON { b"[]" } else { b"EMPTY" }),
            Kind::Point | Kind::LineString | Kind::Polygon => self.member(text, parts),
            Kind::Collection => Self::list(text, geometry.members(), |text, member| {
                self.tagged(text, member[0].role.kind(), |text| self.member(text, member));
            }),
            _ => Self::list(text, geometry.members(), |text, member| self.member(text, member)),
        });
    }

    /// Meshes are the bulk of all output, so their punctuation comes ready.
    #[inline]
    fn triangle(&self, text: &mut Vec<u8>, corners: [u32; 3]) {
        let [open, comma, close] = match JSON {
            true => [r#"{"type":"Polygon","coordinates":[[["#, "],[", "]]]}"],
            false => ["POLYGON ((", ", ", "))"],
        };
        text.extend_from_slice(open.as_bytes());
        for corner in corners {
            self.positions.push(text, corner);
            text.extend_from_slice(comma.as_bytes());
        }
        self.positions.push(text, corners[0]);
        text.extend_from_slice(close.as_bytes());
    }

    #[inline]
    fn tagged(&self, text: &mut Vec<u8>, kind: Kind, body: impl FnOnce(&mut Vec<u8>)) {
        if JSON {
            let key = if kind == Kind::Collection { "geometries" } else { "coordinates" };
            for piece in [r#"{"type":""#, kind.name(), r#"",""#, key, r#"":"#] {
                text.extend_from_slice(piece.as_bytes());
            }
            body(text);
            text.push(b'}');
        } else {
            text.extend(kind.name().bytes().map(|letter| letter.to_ascii_uppercase()));
            text.extend_from_slice(if self.positions.heights.is_some() { b" Z " } else { b" " });
            body(text);
        }
    }

    /// A point, a path, or a shell with its holes.
    #[inline]
    fn member(&self, text: &mut Vec<u8>, parts: &[Part]) {
        match parts[0].role {
            Role::Point if JSON => self.position(text, parts[0].vertices[0]),
            Role::Point | Role::Line => self.path(text, &parts[0]),
            Role::Shell | Role::Hole => Self::list(text, parts, |text, ring| self.path(text, ring)),
        }
    }

    #[inline]
    fn path(&self, text: &mut Vec<u8>, Part { role, vertices }: &Part) {
        let Positions { points, heights, .. } = self.positions;
        let closing =
            vertices.first().filter(|_| role.is_ring() && is_open(vertices, points, heights));
        Self::list(text, vertices.iter().chain(closing), |text, &vertex| {
            self.position(text, vertex)
        });
    }

    #[inline]
    fn position(&self, text: &mut Vec<u8>, vertex: u32) {
        text.extend(JSON.then_some(b'['));
        self.positions.push(text, vertex);
        text.extend(JSON.then_some(b']'));
    }

    #[inline]
    fn list<T>(
        text: &mut Vec<u8>,
        items: impl IntoIterator<Item = T>,
        push: impl FnMut(&mut Vec<u8>, T),
    ) {
        text.push(if JSON { b'[' } else { b'(' });
        join(text, if JSON { b"," } else { b", " }, items, push);
        text.push(if JSON { b']' } else { b')' });
    }
}
