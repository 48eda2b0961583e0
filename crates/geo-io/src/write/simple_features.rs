//! WKT and GeoJSON, which nest coordinates alike and differ in punctuation.

use std::cmp::Ordering;
use std::io;

use super::text::{Positions, in_batches, is_open, push_double, push_integer};
use super::{Document, Sink};
use crate::geometry::{Part, Role};
use crate::winding::winding;
use crate::{Geometry, Kind, Value};

pub(super) fn write_wkt(document: &Document, sink: Sink) -> io::Result<()> {
    let positions = Positions::new(document, b' ');
    in_batches(sink, document.shapes.len(), |range, text| {
        positions.fetch(document.shapes, range.clone());
        document.shapes.visit(range, |_, shape| {
            Wkt::write(text, document, &positions, shape);
            text.push(b'\n');
        });
    })
}

pub(super) fn write_geojson(document: &Document, sink: Sink) -> io::Result<()> {
    let positions = Positions::new(document, b',');
    let string = |text: &str| serde_json::Value::from(text);
    let keys = Vec::from_iter(document.columns.iter().map(|own| format!("{}:", string(&own.name))));
    let name = document.name.map(|name| format!(r#""name":{},"#, string(name))).unwrap_or_default();
    let crs = document.geojson_crs().map(|crs| format!(r#""crs":{crs},"#)).unwrap_or_default();
    write!(sink, r#"{{"type":"FeatureCollection",{name}{crs}"features":["#)?;
    in_batches(sink, document.shapes.len(), |range, text| {
        positions.fetch(document.shapes, range.clone());
        document.shapes.visit(range, |position, shape| {
            text.extend_from_slice(if position == 0 { b"\n" } else { b",\n" });
            text.extend_from_slice(br#"{"type":"Feature","#);
            if let Some(id) = document.ids.as_ref().and_then(|ids| ids.get(position)) {
                text.extend_from_slice(br#""id":"#);
                push_json(text, id);
                text.push(b',');
            }
            text.extend_from_slice(br#""properties":{"#);
            let values = document.columns.iter().map(|column| column.values.get(position));
            let members = keys.iter().zip(values).filter_map(|(key, value)| Some((key, value?)));
            join(text, b",", members, |text, (key, value)| {
                text.extend_from_slice(key.as_bytes());
                push_json(text, value);
            });
            text.extend_from_slice(br#"},"geometry":"#);
            GeoJson::write(text, document, &positions, shape);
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

/// Spells one geometry on a document's points.
pub(super) struct Notation<'a, const JSON: bool> {
    positions: &'a Positions<'a>,
    /// The document's heights, if this geometry has them.
    heights: Option<&'a [f64]>,
    /// Whether rings are written to wind as RFC 7946 asks.
    rewinds: bool,
}

impl<const JSON: bool> Notation<'_, JSON> {
    #[inline]
    pub(super) fn write(
        text: &mut Vec<u8>,
        document: &Document,
        positions: &Positions,
        geometry: &Geometry,
    ) {
        let (heights, rewinds) =
            (document.heights_for(geometry), JSON && document.rewinds && !document.in_space);
        Notation::<JSON> { positions, heights, rewinds }.geometry(text, geometry);
    }

    fn geometry(&self, text: &mut Vec<u8>, geometry: &Geometry) {
        let Geometry { kind, parts } = geometry;
        if JSON && *kind == Kind::Collection && parts.is_empty() {
            return text.extend_from_slice(b"null");
        }
        if let (Kind::Polygon, [ring], None) = (kind, &parts[..], self.heights)
            && let &[a, b, c] = &ring.vertices[..]
        {
            return self.triangle(text, if self.must_turn(ring) { [a, c, b] } else { [a, b, c] });
        }
        self.tagged(text, *kind, |text| match kind {
            _ if parts.is_empty() => text.extend_from_slice(if JSON { b"[]" } else { b"EMPTY" }),
            Kind::Point | Kind::LineString | Kind::Polygon => self.member(text, parts),
            Kind::Collection => Self::list(text, geometry.members(), |text, member| {
                self.tagged(text, Kind::of(member[0].role), |text| self.member(text, member));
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
            self.positions.push(text, corner, None);
            text.extend_from_slice(comma.as_bytes());
        }
        self.positions.push(text, corners[0], None);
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
            text.extend_from_slice(if self.heights.is_some() { b" Z " } else { b" " });
            body(text);
        }
    }

    /// A point, a path, or a shell with its holes.
    #[inline]
    fn member(&self, text: &mut Vec<u8>, parts: &[Part]) {
        match parts[0].role {
            Role::Point if JSON => self.position(text, parts[0].vertices[0]),
            Role::Point | Role::Path => self.path(text, &parts[0]),
            Role::Shell | Role::Hole => Self::list(text, parts, |text, ring| self.path(text, ring)),
        }
    }

    #[inline]
    fn path(&self, text: &mut Vec<u8>, part: &Part) {
        let Part { role, vertices } = part;
        let is_open = role.is_ring() && is_open(vertices, self.positions.points, self.heights);
        let vertices = vertices.iter().chain(vertices.first().filter(|_| is_open));
        let push = |text: &mut Vec<u8>, &vertex: &u32| self.position(text, vertex);
        match self.must_turn(part) {
            true => Self::list(text, vertices.rev(), push),
            false => Self::list(text, vertices, push),
        }
    }

    /// Whether a ring runs against RFC 7946, which has shells counter-clockwise and holes clockwise.
    #[inline]
    fn must_turn(&self, Part { role, vertices }: &Part) -> bool {
        let ring = vertices.iter().map(|&vertex| self.positions.points[vertex as usize]);
        let wrong = if *role == Role::Shell { Ordering::Less } else { Ordering::Greater };
        self.rewinds && role.is_ring() && winding(ring) == wrong
    }

    #[inline]
    fn position(&self, text: &mut Vec<u8>, vertex: u32) {
        text.extend(JSON.then_some(b'['));
        self.positions.push(text, vertex, self.heights);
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
