//! OGC GeoPackages: SQLite databases with a table for each layer, and WKB in a column of it.

mod catalog;
mod database;
mod journal;

use database::{Column, Database, Table};

use super::typed::{Cells, Stored};
use super::{Content, quoted, wkb};
use crate::properties::{Class, FieldType};
use crate::{Kind, Layer, Properties, ReadError, ReadOptions, Source, Vertex};

pub(super) fn read<P: Vertex>(
    content: Content,
    options: &ReadOptions,
) -> Result<Layer<P>, ReadError> {
    let mut layer = Layer::new(Source::GeoPackage, options.dimension);
    let database = Database::open(journal::settle(content.bytes, content.path, &mut layer.notes)?)?;
    let entry = catalog::choose(&database, options.layer.as_deref())?;
    let missing = || ReadError::new(format!("the layer {} has no table", quoted(&entry.table)));
    let table = database.table(&entry.table)?.ok_or_else(missing)?;
    layer.system = entry.system(&database, &mut layer.notes)?;
    layer.notes.extend(table.computed.iter().map(|name| {
        format!("the column {} is a formula, which is not run, and was dropped", quoted(name))
    }));

    // Each row is asked for its geometry, its properties, and its id if that says anything.
    let key = key(&table);
    let mut columns = vec![entry.geometry.as_str()];
    let json = entry.json_columns(&database)?;
    for column in &table.columns {
        if Some(&*column.name) != key && !column.name.eq_ignore_ascii_case(&entry.geometry) {
            declare(column, &json, &mut layer.properties);
            columns.push(&column.name);
        }
    }
    let after_properties = columns.len();
    if let Some(key) = key
        && !counts_from_one(&database, &table, key)?
    {
        columns.push(key);
    }

    let mut cells = Cells::default();
    database.scan(&table, &columns, &mut |record| {
        let row = layer.row_count();
        for (column, &value) in (0..).zip(&record.0[1..after_properties]) {
            cells.push(&mut layer.properties, row, column, value);
        }
        if let Some(&Stored::Integer(id)) = record.0.get(after_properties) {
            layer.push_id(Class::Json, itoa::Buffer::new().format(id));
        }
        let kind = match record.0[0] {
            Stored::Null => Ok(Kind::Collection),
            value => well_known(value).and_then(|bytes| wkb::read(bytes, &mut layer)),
        };
        layer.end_row(kind.map_err(|error| error.within(format_args!("row {row}")))?);
        Ok(())
    })?;
    layer.notes.extend(cells.notes(&layer.properties));
    layer.name = Some(entry.table);
    Ok(layer)
}

/// The name of the column that numbers the rows, if one does.
fn key(table: &Table) -> Option<&str> {
    match Vec::from_iter(table.columns.iter().filter(|column| column.is_key))[..] {
        [key] if key.type_name == "INTEGER" => Some(&key.name),
        _ => None,
    }
}

fn counts_from_one(database: &Database, table: &Table, key: &str) -> Result<bool, ReadError> {
    let (mut count, mut agrees) = (0, true);
    database.scan(table, &[key], &mut |record| {
        count += 1;
        agrees &= record.integer(0) == Some(count);
        Ok(())
    })?;
    Ok(agrees)
}

/// Adds a column, with its type if that is one of the standard's.
fn declare(column: &Column, json: &[String], properties: &mut Properties) -> u32 {
    let is_json = || json.iter().any(|name| name.eq_ignore_ascii_case(&column.name));
    let field_type = match column.type_name.as_str() {
        "BOOLEAN" => FieldType::Boolean,
        "TINYINT" | "SMALLINT" | "MEDIUMINT" => FieldType::Integer,
        "INT" | "INTEGER" => FieldType::Long,
        "FLOAT" | "DOUBLE" | "REAL" => FieldType::Real,
        "TEXT" if is_json() => FieldType::Json,
        "TEXT" => FieldType::Text,
        "DATE" => FieldType::Date,
        "DATETIME" => FieldType::DateTime,
        "BLOB" => FieldType::Binary,
        _ => return properties.add_column(&column.name),
    };
    properties.declare_column(&column.name, field_type)
}

/// The WKB of a geometry, which follows a signature, a version, flags, a system and an envelope.
fn well_known(value: Stored<'_>) -> Result<&[u8], ReadError> {
    const IS_EXTENDED: u8 = 1 << 5;
    let foreign = || ReadError::new("the geometry is not in the form of a GeoPackage");
    let Stored::Bytes([b'G', b'P', 0, flags, _, _, _, _, rest @ ..]) = value else {
        return Err(foreign());
    };
    if flags & IS_EXTENDED != 0 {
        return Err(ReadError::new("the geometry is of a type that an extension defines"));
    }
    let envelope = [0, 32, 48, 48, 64].get(usize::from(flags >> 1 & 0b111));
    envelope.and_then(|&length| rest.get(length..)).ok_or_else(foreign)
}
