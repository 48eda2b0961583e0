//! A GeoPackage with one layer and no spatial index, built in memory.
//!
//! Names enter SQL only as quoted identifiers, and values only as parameters.

mod blob;
mod catalog;

use std::io;

use blob::Blob;
use rusqlite::types::Null;
use rusqlite::{Connection, ErrorCode, MAIN_DB, Statement};

use super::layout::{self, Layout, Reference};
use super::schema::{self, Field, Typed};
use super::{Document, Sink};
use crate::properties::FieldType;
use crate::sqlite::{MAX_BYTES, identifier};
use crate::{Value, hex};

/// The columns that come before the properties.
const KEY: &str = "fid";
const GEOMETRY: &str = "geom";

/// SQLite's 2,000 columns, less those.
const MAX_PROPERTIES: usize = 1998;

const PAGE_SIZE: usize = 4096;

pub(super) fn write(document: &Document, sink: Sink, notes: &mut Vec<String>) -> io::Result<()> {
    let keys = keys(document);
    let mut document = document.clone();
    if let (None, Some(ids)) = (&keys, document.ids.take()) {
        let cause = "the ids are not whole numbers that rise from row to row";
        notes.push(format!("{cause}, so they were written as a property and not as `{KEY}`"));
        document = document.with_id_column("", ids);
    }
    let document = &document;
    if document.columns.len() > MAX_PROPERTIES {
        return Err(io::Error::other(format!("a GeoPackage holds {MAX_PROPERTIES} properties")));
    }
    let fields = schema::fields(document, notes);
    let names = layout::distinct_names(&fields, &[KEY, GEOMETRY], notes);
    let (table, layout) = (table_name(document.name, notes), Layout::new(document));
    let system = document.system.and_then(|system| Reference::new(system, notes));

    let mut database = begin().map_err(failure)?;
    let srs_id = catalog::create(&database, &table, &layout, system).map_err(failure)?;
    let mut insert = create_table(&database, &table, &layout, &fields, &names).map_err(failure)?;
    let mut bytes = Vec::new();
    layout::each_shape(document, &mut |position, shape| {
        bytes.clear();
        let blob = (!layout::is_null(shape)).then(|| {
            let heights = match shape.parts[..] {
                // An empty shape has heights where all others have.
                [] => document.heights.filter(|_| layout.raised > 0 && layout.flat == 0),
                _ => document.heights_for(shape),
            };
            Blob { bytes: &mut bytes, points: document.points, heights }.push(shape, srs_id);
            &bytes[..]
        });
        let key = keys.as_ref().map_or(position as i64 + 1, |keys| keys[position]);
        insert_row(&mut insert, key, blob, &fields, position).map_err(failure)
    })?;
    drop(insert);
    database.execute_batch("COMMIT").map_err(failure)?;
    sink.write_all(&database.serialize(MAIN_DB).map_err(failure)?)
}

/// The identifiers, if they can be the keys of the rows. A table is in the order of its keys, so
/// they must rise.
fn keys(document: &Document) -> Option<Vec<i64>> {
    let ids = document.ids.as_ref()?;
    let key = |position| match ids.get(position)? {
        Value::Json(digits) => digits.parse().ok().filter(|&key| key >= 0),
        Value::Index(index) => i64::try_from(index).ok(),
        _ => None,
    };
    let keys: Vec<i64> = (0..document.shapes.len()).map(key).collect::<Option<_>>()?;
    keys.is_sorted_by(|a, b| a < b).then_some(keys)
}

/// The layer's name, apart from those that SQLite and the standard keep for themselves.
fn table_name(name: Option<&str>, notes: &mut Vec<String>) -> String {
    let name = name.filter(|name| !name.is_empty()).unwrap_or("layer");
    let lower = name.to_ascii_lowercase();
    let is_reserved = lower.starts_with("gpkg_") || lower.starts_with("sqlite_");
    let table = format!("{}{name}", if is_reserved { "layer_" } else { "" }).replace('\0', "_");
    if table != name {
        notes.push(format!("the layer {name:?} was written as {table:?}"));
    }
    table
}

fn begin() -> rusqlite::Result<Connection> {
    let database = Connection::open_in_memory()?;
    database.execute_batch(&format!(
        "PRAGMA page_size = {PAGE_SIZE}; PRAGMA max_page_count = {}; BEGIN",
        MAX_BYTES / PAGE_SIZE
    ))?;
    Ok(database)
}

/// Creates the layer's table, and gives the statement that adds a row to it.
fn create_table<'a>(
    database: &'a Connection,
    table: &str,
    layout: &Layout,
    fields: &[Field],
    names: &[String],
) -> rusqlite::Result<Statement<'a>> {
    let geometry_type = catalog::geometry_type(layout);
    let mut columns = format!("{KEY} INTEGER PRIMARY KEY NOT NULL, {GEOMETRY} {geometry_type}");
    let mut json = Vec::new();
    for (field, name) in fields.iter().zip(names) {
        columns += &format!(", {} {}", identifier(name), type_name(field.field_type));
        json.extend((field.field_type == FieldType::Json).then_some(name.as_str()));
    }
    catalog::mark_as_json(database, table, &json)?;
    let table = identifier(table);
    database.execute(&format!("CREATE TABLE {table} ({columns})"), [])?;
    database.prepare(&format!("INSERT INTO {table} VALUES (?, ?{})", ", ?".repeat(fields.len())))
}

fn type_name(field_type: FieldType) -> &'static str {
    match field_type {
        FieldType::Boolean => "BOOLEAN",
        FieldType::Integer => "MEDIUMINT",
        FieldType::Long => "INTEGER",
        FieldType::Real => "REAL",
        FieldType::Text | FieldType::Json => "TEXT",
        FieldType::Date => "DATE",
        FieldType::DateTime => "DATETIME",
        FieldType::Binary => "BLOB",
    }
}

fn insert_row(
    insert: &mut Statement,
    key: i64,
    blob: Option<&[u8]>,
    fields: &[Field],
    position: usize,
) -> rusqlite::Result<()> {
    insert.raw_bind_parameter(1, key)?;
    insert.raw_bind_parameter(2, blob)?;
    for (index, field) in (3_usize..).zip(fields) {
        match (field.get(position), field.field_type) {
            (Typed::Null, _) => insert.raw_bind_parameter(index, Null),
            (Typed::Boolean(flag), _) => insert.raw_bind_parameter(index, flag),
            (Typed::Integer(whole), _) => insert.raw_bind_parameter(index, whole),
            (Typed::Real(real), _) => insert.raw_bind_parameter(index, real),
            (Typed::Text(digits), FieldType::Binary) => {
                insert.raw_bind_parameter(index, hex::decode(&digits))
            }
            (Typed::Text(day), FieldType::DateTime) if !day.contains('T') => {
                insert.raw_bind_parameter(index, format!("{day}T00:00:00"))
            }
            (Typed::Text(text), _) => insert.raw_bind_parameter(index, &*text),
        }?;
    }
    insert.raw_execute().map(drop)
}

fn failure(error: rusqlite::Error) -> io::Error {
    match error.sqlite_error_code() {
        Some(ErrorCode::DiskFull) => {
            io::Error::other(format!("the GeoPackage would pass the limit of {MAX_BYTES} bytes"))
        }
        _ => io::Error::other(error),
    }
}
