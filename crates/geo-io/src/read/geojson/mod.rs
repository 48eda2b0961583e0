//! GeoJSON: geometries, features and collections, alone, in an array or one after another.
//!
//! `serde_json` parses it. Coordinates stay text until the type is known, which may come after them,
//! and so that they can be read exactly; a GeoJSON crate would give only doubles, and no lines.

mod coordinates;
mod objects;

use objects::{First, Object, Text};
use serde::de::DeserializeSeed;
use serde_json::value::RawValue;

use super::scanner::Scanner;
use super::{check_depth, quoted};
use crate::properties::Class;
use crate::{Kind, Layer, ReadError, ReadOptions, Source, Vertex};

/// Whether the text starts as JSON does. A table may start with `[m]` or with `{` and a GUID.
pub(super) fn recognizes(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    match (scanner.accept(b'['), scanner.accept(b'{')) {
        (_, true) => matches!(scanner.peek(), None | Some(b'"' | b'\'' | b'}')),
        (true, _) => matches!(scanner.peek(), None | Some(b'[' | b']')),
        _ => false,
    }
}

pub(super) fn read<P: Vertex>(text: &str, options: &ReadOptions) -> Result<Layer<P>, ReadError> {
    read_json(text, options).or_else(|error| match with_nulls(text) {
        Some(mended) => read_json(&mended, options),
        None => Err(error),
    })
}

/// The text with null for each member that is NaN or infinite, as Python writes it, if it has any.
fn with_nulls(text: &str) -> Option<String> {
    let (mut mended, mut copied, mut in_string, mut escaped) = (String::new(), 0, false, false);
    for (offset, byte) in text.bytes().enumerate() {
        in_string ^= byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        if byte == b':' && !in_string {
            let mut value = Scanner::new(&text[offset + 1..]);
            if let word @ ("NaN" | "Infinity" | "-Infinity") = value.word() {
                let end = offset + 1 + value.offset;
                mended.extend([&text[copied..end - word.len()], "null"]);
                copied = end;
            }
        }
    }
    (copied > 0).then(|| mended + &text[copied..])
}

fn read_json<P: Vertex>(text: &str, options: &ReadOptions) -> Result<Layer<P>, ReadError> {
    let mut reader = Reader { text, layer: Layer::new(Source::GeoJson, options.dimension) };
    let mut start = Scanner::new(text);
    if start.accept(b'[') && start.accept(b'[') {
        return coordinates::read_array(text, reader.layer);
    }
    let (mut stream, mut fault) = (serde_json::Deserializer::from_str(text), None);
    let each = &mut |object| reader.rows(&object).map_err(|error| fault = Some(error)).is_ok();
    let first = First { each }.deserialize(&mut stream);
    if let Some(first) = first.map_err(|error| fault.unwrap_or_else(|| malformed(error)))? {
        reader.rows(&first)?;
    }
    for object in stream.into_iter() {
        reader.rows(&object.map_err(malformed)?)?;
    }
    Ok(reader.layer)
}

fn malformed(error: serde_json::Error) -> ReadError {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    ReadError::new(format!("not GeoJSON: {cause} at column {}", error.column()))
        .on_line(error.line())
}

struct Reader<'a, P: Vertex> {
    text: &'a str,
    layer: Layer<P>,
}

impl<P: Vertex> Reader<'_, P> {
    /// Adds a row for a geometry or a feature, or one for each feature of a collection.
    fn rows(&mut self, object: &Object) -> Result<(), ReadError> {
        let name = object.name.get().trim_matches('"');
        if self.layer.crs.is_none() {
            self.layer.crs = object.crs.map(|crs| crs.get().to_owned());
        }
        let kind = if name.eq_ignore_ascii_case("FeatureCollection") {
            let features =
                object.features.as_ref().ok_or_else(|| self.lacks(object, "features"))?;
            return features.iter().try_for_each(|feature| self.rows(feature));
        } else if object.features.is_some() {
            let error = ReadError::new(format!("a {} cannot have \"features\"", quoted(name)));
            return Err(self.place(error, object.name, 0));
        } else if !name.eq_ignore_ascii_case("Feature") {
            self.geometry(object, 0)?
        } else if let Some(geometry) = &object.geometry {
            self.geometry(geometry, 0)?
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

    fn geometry(&mut self, object: &Object, depth: usize) -> Result<Kind, ReadError> {
        check_depth(depth).map_err(|error| self.place(error, object.name, 0))?;
        let name = object.name.get().trim_matches('"');
        let Some(kind) = Kind::from_name(name) else {
            let error = ReadError::new(format!("{} is not a GeoJSON geometry", quoted(name)));
            return Err(self.place(error, object.name, 0));
        };
        if kind == Kind::Collection {
            let members = object.geometries.as_ref();
            for member in members.ok_or_else(|| self.lacks(object, "geometries"))? {
                self.geometry(member, depth + 1)?;
            }
        } else {
            let json = object.coordinates.ok_or_else(|| self.lacks(object, "coordinates"))?;
            let mut scanner = Scanner::new(json.get());
            coordinates::read(&mut scanner, kind, &mut self.layer)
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
