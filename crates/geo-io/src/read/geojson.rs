//! GeoJSON: geometries, features and collections, alone, in an array or one after another.
//!
//! Coordinates stay text until the type is known, which may come after them, and so that they can
//! be read exactly.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use super::quoted;
use super::scanner::Scanner;
use crate::geometry::Role;
use crate::properties::Class;
use crate::{Kind, Layer, ReadError, Source, Vertex};

const BRACKETS: [u8; 2] = *b"[]";

/// Whether the text starts as JSON does. A table may start with `[m]` or with `{` and a GUID.
pub(super) fn recognizes(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    match (scanner.accept(b'['), scanner.accept(b'{')) {
        (_, true) => matches!(scanner.peek(), None | Some(b'"' | b'\'' | b'}')),
        (true, _) => matches!(scanner.peek(), None | Some(b'[' | b']')),
        _ => false,
    }
}

pub(super) fn read<P: Vertex>(text: &str) -> Result<Layer<P>, ReadError> {
    let mut reader = Reader { text, layer: Layer::new(Source::GeoJson) };
    let stream = serde_json::Deserializer::from_str(text);
    if text.trim_start().starts_with('[') {
        for objects in stream.into_iter::<Vec<Object>>() {
            objects.map_err(malformed)?.iter().try_for_each(|object| reader.rows(object))?;
        }
    } else {
        for object in stream.into_iter() {
            reader.rows(&object.map_err(malformed)?)?;
        }
    }
    Ok(reader.layer)
}

fn malformed(error: serde_json::Error) -> ReadError {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    ReadError::new(format!("not GeoJSON: {cause} at column {}", error.column()))
        .on_line(error.line())
}

/// The members that any GeoJSON object may have.
#[derive(Deserialize)]
#[serde(expecting = "a geometry, a feature or a collection")]
struct Object<'a> {
    #[serde(borrow, rename = "type")]
    name: &'a RawValue,
    coordinates: Option<&'a RawValue>,
    geometries: Option<Vec<Object<'a>>>,
    geometry: Option<Box<Object<'a>>>,
    features: Option<Vec<Object<'a>>>,
    properties: Option<Members<'a>>,
    id: Option<&'a RawValue>,
}

/// The members of an object, in their order.
struct Members<'a>(Vec<(Text<'a>, &'a RawValue)>);

/// A string, borrowed unless it has escapes.
#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'de: 'a, 'a> Deserialize<'de> for Members<'a> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(Members(Vec::new()))
    }
}

impl<'de: 'a, 'a> Visitor<'de> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object of properties")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }

    /// PHP writes an empty object as `[]`. The parser refuses an array with anything left in it.
    fn visit_seq<S: SeqAccess<'de>>(self, _: S) -> Result<Self, S::Error> {
        Ok(self)
    }
}

struct Reader<'a, P> {
    text: &'a str,
    layer: Layer<P>,
}

impl<P: Vertex> Reader<'_, P> {
    /// Adds a row for a geometry or a feature, or one for each feature of a collection.
    fn rows(&mut self, object: &Object) -> Result<(), ReadError> {
        let name = object.name.get().trim_matches('"');
        let kind = if name.eq_ignore_ascii_case("FeatureCollection") {
            let features =
                object.features.as_ref().ok_or_else(|| self.lacks(object, "features"))?;
            return features.iter().try_for_each(|feature| self.rows(feature));
        } else if !name.eq_ignore_ascii_case("Feature") {
            self.geometry(object)?
        } else if let Some(geometry) = &object.geometry {
            self.geometry(geometry)?
        } else if object.coordinates.is_some() {
            return Err(self.lacks(object, "geometry"));
        } else {
            Kind::Collection
        };
        let members = object.properties.as_ref().map_or(&[][..], |members| &members.0);
        if let Some(id) = object.id.filter(|_| members.iter().all(|(key, _)| key.0 != "id")) {
            self.property("id", id);
        }
        for (key, value) in members {
            self.property(&key.0, value);
        }
        self.layer.end_row(kind);
        Ok(())
    }

    fn property(&mut self, key: &str, value: &RawValue) {
        let (row, json) = (self.layer.row_count(), value.get());
        let properties = &mut self.layer.properties;
        let column = properties.column(key);
        match json.starts_with('"').then(|| serde_json::from_str(json)) {
            Some(Ok(Text(text))) => properties.push(row, column, Class::Text, &text),
            _ if json == "null" => properties.push(row, column, Class::Null, ""),
            _ => properties.push(row, column, Class::Json, json),
        }
    }

    fn geometry(&mut self, object: &Object) -> Result<Kind, ReadError> {
        let name = object.name.get().trim_matches('"');
        let Some(kind) = Kind::from_name(name) else {
            let error = ReadError::new(format!("{} is not a GeoJSON geometry", quoted(name)));
            return Err(self.place(error, object.name, 0));
        };
        if kind == Kind::Collection {
            let members = object.geometries.as_ref();
            for member in members.ok_or_else(|| self.lacks(object, "geometries"))? {
                self.geometry(member)?;
            }
        } else {
            let json = object.coordinates.ok_or_else(|| self.lacks(object, "coordinates"))?;
            let mut scanner = Scanner::new(json.get());
            coordinates(&mut scanner, kind, &mut self.layer)
                .map_err(|error| self.place(error, json, scanner.offset))?;
        }
        Ok(kind)
    }

    fn lacks(&self, object: &Object, member: &str) -> ReadError {
        let error = ReadError::new(format!("a {} has no \"{member}\"", object.name));
        self.place(error, object.name, 0)
    }

    /// Places an error so many bytes into a value, which is a slice of the text.
    fn place(&self, error: ReadError, value: &RawValue, offset: usize) -> ReadError {
        error.at(self.text, value.get().as_ptr().addr() - self.text.as_ptr().addr() + offset)
    }
}

fn coordinates<P: Vertex>(
    scanner: &mut Scanner,
    kind: Kind,
    layer: &mut Layer<P>,
) -> Result<(), ReadError> {
    let start = layer.points().len();
    match (kind, kind.member()) {
        (_, Some(member)) => {
            scanner.list(BRACKETS, |scanner, _| coordinates(scanner, member, layer))
        }
        (Kind::Polygon, _) => scanner.list(BRACKETS, |scanner, _| {
            path(scanner, Role::of_ring(layer.points().len() - start), layer)
        }),
        (Kind::LineString, _) => path(scanner, Role::Line, layer),
        _ => {
            if let Some(point) = position(scanner)? {
                layer.push(point);
                layer.end_part(Role::Point);
            }
            Ok(())
        }
    }
}

fn path<P: Vertex>(
    scanner: &mut Scanner,
    role: Role,
    layer: &mut Layer<P>,
) -> Result<(), ReadError> {
    scanner.list(BRACKETS, |scanner, _| {
        layer.push(position(scanner)?.ok_or_else(|| ReadError::new("a position is empty"))?);
        Ok(())
    })?;
    layer.end_part(role);
    Ok(())
}

/// The first two numbers of an array, or `None` if it is empty. They may be in quotes.
fn position<P: Vertex>(scanner: &mut Scanner) -> Result<Option<P>, ReadError> {
    let mut numbers = [None; 2];
    scanner.list(BRACKETS, |scanner, axis| {
        let in_quotes = scanner.accept(b'"');
        let number = Some(scanner.word()).filter(|word| !word.is_empty());
        let number = number.ok_or_else(|| scanner.expected("a number"))?;
        if let Some(slot) = numbers.get_mut(axis) {
            *slot = Some(number);
        }
        if in_quotes { scanner.expect(b'"') } else { Ok(()) }
    })?;
    match numbers {
        [Some(x), Some(y)] => P::parse(x, y).map(Some),
        [None, _] => Ok(None),
        _ => Err(ReadError::new("a position has only one number")),
    }
}
