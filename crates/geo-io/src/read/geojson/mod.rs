//! GeoJSON: geometries, features and collections, alone, in an array or one after another.
//!
//! `serde_json` parses it. Coordinates stay text until the type is known, which may come after them,
//! and so that they can be read exactly; a GeoJSON crate would give only doubles, and no lines.

mod coordinates;
mod objects;

use std::borrow::Cow;

use objects::{Expect, Node, Object, Text};
use serde::de::DeserializeSeed;
use serde_json::value::RawValue;

use super::scanner::Scanner;
use super::{check_depth, quoted};
use crate::properties::Class;
use crate::{CoordinateSystem, Kind, Layer, ReadError, ReadOptions, Source, Vertex};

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
    let layer = Layer::new(Source::GeoJson, options.dimension);
    let mut start = Scanner::new(text);
    if start.accept(b'[') && start.accept(b'[') {
        return coordinates::read_array(text, layer);
    }
    let mut reader = Reader { text, layer, foreign: Vec::new() };
    let (mut stream, mut fault) = (serde_json::Deserializer::from_str(text), None);
    let each = &mut |node| {
        fault = reader.rows(&node).err();
        fault.as_ref().map_or(Ok(()), |_| Err("refused"))
    };
    let first = Expect::Rows(each).deserialize(&mut stream);
    let first = first.map_err(|error| match fault {
        Some(fault) if fault.line().is_some() => fault,
        Some(fault) => fault.on_line(error.line()),
        None => malformed(error),
    })?;
    if !matches!(first, Node::List(_)) {
        reader.rows(&first)?;
    }
    for node in stream.into_iter() {
        reader.rows(&node.map_err(malformed)?)?;
    }
    Ok(reader.finish())
}

fn malformed(error: serde_json::Error) -> ReadError {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    ReadError::new(format!("not GeoJSON: {cause} at column {}", error.column()))
        .on_line(error.line())
}

/// How many of the members that are left out a note names.
const NAMED_MEMBERS: usize = 5;

struct Reader<'a, P: Vertex> {
    text: &'a str,
    layer: Layer<P>,
    /// The first names of members that are left out.
    foreign: Vec<String>,
}

impl<P: Vertex> Reader<'_, P> {
    /// Adds a row for a geometry or a feature, or one for each feature of a collection.
    fn rows(&mut self, node: &Node) -> Result<(), ReadError> {
        let (object, type_name) = typed(node)?;
        self.name_system(object);
        object.foreign.iter().for_each(|member| self.leave_out(&member.0));
        let is = |name: &str| type_name.get().trim_matches('"').eq_ignore_ascii_case(name);
        if is("FeatureCollection") {
            return self.collection(object, type_name);
        }
        if let Some(Node::List(_)) = object.features {
            let error = ReadError::new(format!("a {type_name} cannot have \"features\""));
            return Err(self.place(error, type_name, 0));
        }
        let kind = match &object.geometry {
            _ if !is("Feature") => self.geometry(node, 0),
            Some(geometry) if !geometry.is_empty() => self.geometry(geometry, 0),
            _ if object.coordinates.is_some() => Err(self.lacks(type_name, "geometry")),
            _ => Ok(Kind::Collection),
        };
        let kind = kind.map_err(|error| match error.line() {
            Some(_) => error,
            None => self.place(error, type_name, 0),
        })?;
        self.attributes(object);
        self.layer.end_row(kind);
        Ok(())
    }

    fn collection(&mut self, object: &Object, type_name: &RawValue) -> Result<(), ReadError> {
        if self.layer.name.is_none() {
            self.layer.name = object.name.and_then(|name| serde_json::from_str(name.get()).ok());
        }
        for (name, member) in [("properties", &object.properties), ("geometry", &object.geometry)] {
            if member.as_ref().is_some_and(|member| !member.is_empty()) {
                self.leave_out(name);
            }
        }
        match &object.features {
            Some(Node::List(features)) => features.iter().try_for_each(|row| self.rows(row)),
            Some(Node::Null) => Ok(()),
            _ => Err(self.lacks(type_name, "features")),
        }
    }

    /// Takes the id and the properties of a row. The id is a property too, unless that name is taken.
    fn attributes(&mut self, object: &Object) {
        let members = match &object.properties {
            Some(Node::Properties(members)) => &members[..],
            Some(other) if !other.is_empty() => {
                self.leave_out("properties");
                &[]
            }
            _ => &[],
        };
        if object.name.is_some() {
            self.leave_out("name");
        }
        if let Some(id) = object.id {
            let (class, text) = classify(id);
            self.layer.push_id(class, &text);
            if members.iter().all(|(key, _)| key.0 != "id") {
                self.property("id", id);
            }
        }
        for (key, value) in members {
            self.property(&key.0, value);
        }
    }

    fn property(&mut self, key: &str, value: &RawValue) {
        let (row, (class, text)) = (self.layer.row_count(), classify(value));
        let column = self.layer.properties.column(key);
        self.layer.properties.push(row, column, class, &text);
    }

    fn geometry(&mut self, node: &Node, depth: usize) -> Result<Kind, ReadError> {
        let (object, type_name) = typed(node)?;
        check_depth(depth).map_err(|error| self.place(error, type_name, 0))?;
        self.name_system(object);
        let name = type_name.get().trim_matches('"');
        let Some(kind) = Kind::from_name(name) else {
            let error = ReadError::new(format!("{} is not a GeoJSON geometry", quoted(name)));
            return Err(self.place(error, type_name, 0));
        };
        match (kind, &object.geometries, object.coordinates) {
            (Kind::Collection, Some(Node::List(members)), _) => {
                for member in members.iter().filter(|member| !member.is_empty()) {
                    self.geometry(member, depth + 1)?;
                }
            }
            (Kind::Collection, Some(Node::Null), _) => {}
            (Kind::Collection, ..) => return Err(self.lacks(type_name, "geometries")),
            (_, _, None) => return Err(self.lacks(type_name, "coordinates")),
            (_, _, Some(json)) if json.get() == "null" => {}
            (_, _, Some(json)) => {
                let mut scanner = Scanner::new(json.get());
                coordinates::read(&mut scanner, kind, &mut self.layer)
                    .map_err(|error| self.place(error, json, scanner.offset))?;
            }
        }
        Ok(kind)
    }

    /// The first member `crs` names the system. PostGIS writes one into each geometry.
    fn name_system(&mut self, object: &Object) {
        let Some(member) = object.crs.map(RawValue::get) else { return };
        if self.layer.crs.as_deref() == Some(member) {
            return;
        }
        let system = CoordinateSystem::from_geojson(member);
        self.layer.name_srid(system.as_ref().and_then(CoordinateSystem::epsg).unwrap_or(0));
        if self.layer.crs.is_none() {
            (self.layer.crs, self.layer.system) = (Some(member.to_owned()), system);
        }
    }

    fn leave_out(&mut self, member: &str) {
        if self.foreign.len() < NAMED_MEMBERS && !self.foreign.iter().any(|known| known == member) {
            self.foreign.push(member.to_owned());
        }
    }

    fn finish(mut self) -> Layer<P> {
        if !self.foreign.is_empty() {
            let names = Vec::from_iter(self.foreign.iter().map(|name| quoted(name))).join(", ");
            self.layer.notes.push(format!("foreign members were left out, such as {names}"));
        }
        if self.layer.crs.is_some() && self.layer.system.is_none() {
            let note = "its member \"crs\" is not understood, and is passed on only to GeoJSON";
            self.layer.notes.push(note.to_owned());
        }
        self.layer
    }

    fn lacks(&self, type_name: &RawValue, member: &str) -> ReadError {
        self.place(ReadError::new(format!("a {type_name} has no \"{member}\"")), type_name, 0)
    }

    /// Places an error so many bytes into a value, which is a slice of the text.
    fn place(&self, error: ReadError, value: &RawValue, offset: usize) -> ReadError {
        error.at(self.text, value.get().as_ptr().addr() - self.text.as_ptr().addr() + offset)
    }
}

/// The object that a node must be, and the name of its type.
fn typed<'n, 'a>(node: &'n Node<'a>) -> Result<(&'n Object<'a>, &'a RawValue), ReadError> {
    let Node::Object(object) = node else {
        return Err(ReadError::new("not GeoJSON: expected a geometry, a feature or a collection"));
    };
    let missing = || ReadError::new("not GeoJSON: missing field `type`");
    Ok((object, object.type_name.ok_or_else(missing)?))
}

/// A value as a cell.
fn classify(value: &RawValue) -> (Class, Cow<'_, str>) {
    let json = value.get();
    match json.starts_with('"').then(|| serde_json::from_str(json)) {
        Some(Ok(Text(text))) => (Class::Text, text),
        _ if json == "null" => (Class::Null, Cow::Borrowed("")),
        _ => (Class::Json, Cow::Borrowed(json)),
    }
}
