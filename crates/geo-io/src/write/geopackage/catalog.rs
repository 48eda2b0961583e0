//! The tables in which a GeoPackage describes its layer. The standard fixes their columns.

use rusqlite::{Connection, Result, params};

use super::GEOMETRY;
use crate::CoordinateSystem;
use crate::sqlite::UNDEFINED_SYSTEM;
use crate::write::layout::{Layout, Reference};

/// The application is `GPKG` in ASCII, and the version is 1.4.
const CORE: &str = "
PRAGMA application_id = 0x47504B47;
PRAGMA user_version = 10400;
CREATE TABLE gpkg_spatial_ref_sys (
    srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
CREATE TABLE gpkg_contents (
    table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
    description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
    srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
CREATE TABLE gpkg_geometry_columns (
    table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name),
    column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
    srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));";

/// The extension by which a column can say that its text is JSON.
const SCHEMA_EXTENSION: &str = "
CREATE TABLE gpkg_extensions (
    table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL,
    scope TEXT NOT NULL, UNIQUE (table_name, column_name, extension_name));
CREATE TABLE gpkg_data_columns (
    table_name TEXT NOT NULL, column_name TEXT NOT NULL, name TEXT, title TEXT, description TEXT,
    mime_type TEXT, constraint_name TEXT,
    PRIMARY KEY (table_name, column_name), UNIQUE (table_name, name));
CREATE TABLE gpkg_data_column_constraints (
    constraint_name TEXT NOT NULL, constraint_type TEXT NOT NULL, value TEXT,
    min NUMERIC, min_is_inclusive BOOLEAN, max NUMERIC, max_is_inclusive BOOLEAN, description TEXT,
    UNIQUE (constraint_name, constraint_type, value));
INSERT INTO gpkg_extensions
    SELECT column1, NULL, 'gpkg_schema', 'http://www.geopackage.org/spec/#extension_schema',
        'read-write'
    FROM (VALUES ('gpkg_data_columns'), ('gpkg_data_column_constraints'));";

/// A fixed time, so that one document always gives the same bytes.
const LAST_CHANGE: &str = "1970-01-01T00:00:00.000Z";

/// The `srs_id` of a system that has no code.
const OWN_SYSTEM: i32 = 100_000;

/// Describes the one layer, and gives the `srs_id` of its system.
pub(super) fn create(
    database: &Connection,
    table: &str,
    layout: &Layout,
    system: Option<Reference>,
) -> Result<i32> {
    database.execute_batch(CORE)?;
    let srs_id = add_systems(database, system)?;
    let [left, bottom, right, top] =
        [0, 1, 2, 3].map(|side| layout.bounds.map(|bounds| bounds.as_flattened()[side]));
    database.execute(
        "INSERT INTO gpkg_contents VALUES (?1, 'features', ?1, '', ?2, ?3, ?4, ?5, ?6, ?7)",
        params![table, LAST_CHANGE, left, bottom, right, top, srs_id],
    )?;
    let (forbidden, required, allowed) = (0, 1, 2);
    let heights = match layout {
        Layout { raised: 0, .. } => forbidden,
        // GeoPandas cannot open a layer of mixed types that requires heights.
        Layout { flat: 0, .. } if layout.kind().is_some() => required,
        _ => allowed,
    };
    database.execute(
        "INSERT INTO gpkg_geometry_columns VALUES (?, ?, ?, ?, ?, ?)",
        params![table, GEOMETRY, geometry_type(layout), srs_id, heights, forbidden],
    )?;
    Ok(srs_id)
}

pub(super) fn geometry_type(layout: &Layout) -> String {
    layout.kind().map_or("Geometry", |kind| kind.name()).to_ascii_uppercase()
}

pub(super) fn mark_as_json(database: &Connection, table: &str, columns: &[&str]) -> Result<()> {
    if !columns.is_empty() {
        database.execute_batch(SCHEMA_EXTENSION)?;
    }
    let insert = "INSERT INTO gpkg_data_columns (table_name, column_name, mime_type) \
                  VALUES (?, ?, 'application/json')";
    columns.iter().try_for_each(|column| database.execute(insert, params![table, column]).map(drop))
}

/// Adds the three systems that every GeoPackage has, and the layer's, whose `srs_id` it gives.
fn add_systems(database: &Connection, system: Option<Reference>) -> Result<i32> {
    let add = |name: &str, srs_id: i32, (organization, code): (&str, i32), wkt: Option<&str>| {
        let insert = "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?, ?, ?, ?, ?, NULL)";
        let definition = wkt.unwrap_or("undefined");
        database.execute(insert, params![name, srs_id, organization, code, definition])?;
        Ok(srs_id)
    };
    add("Undefined Cartesian SRS", -1, ("NONE", -1), None)?;
    add("Undefined geographic SRS", 0, ("NONE", 0), None)?;
    add("WGS 84", 4326, ("EPSG", 4326), CoordinateSystem::from_epsg(4326).wkt())?;
    let Some(Reference { code, wkt }) = system else {
        return add("Undefined SRS", UNDEFINED_SYSTEM.1, UNDEFINED_SYSTEM, None);
    };
    let (organization, code) = code.unwrap_or(("NONE".to_owned(), OWN_SYSTEM));
    let srs_id = if organization == "EPSG" { code } else { OWN_SYSTEM };
    // The first text in a definition is the name.
    let name = wkt.and_then(|wkt| wkt.split('"').nth(1)).map(str::to_owned);
    let name = name.unwrap_or_else(|| format!("{organization}:{code}"));
    add(&name, srs_id, (&organization, code), wkt)
}
