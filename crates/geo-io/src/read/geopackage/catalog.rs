//! The tables in which a GeoPackage describes its layers.

use super::database::Database;
use crate::read::{quoted, typed};
use crate::sqlite::UNDEFINED_SYSTEM;
use crate::{CoordinateSystem, ReadError, Setting};

/// A layer of features.
pub(super) struct Entry {
    pub(super) table: String,
    /// The name of the column of geometries.
    pub(super) geometry: String,
    srs_id: Option<i64>,
}

/// The layer of this name, or else the only one.
pub(super) fn choose(database: &Database, name: Option<&str>) -> Result<Entry, ReadError> {
    let mut entries = entries(database)?;
    let cause = match name {
        None if entries.len() == 1 => return Ok(entries.remove(0)),
        None => format!("the GeoPackage has {} layers", entries.len()),
        // SQLite has no two tables whose names differ only in case.
        Some(name) => match entries.iter().position(|e| e.table.eq_ignore_ascii_case(name)) {
            Some(position) => return Ok(entries.remove(position)),
            None => {
                format!("the GeoPackage has no layer of features called {}, only", quoted(name))
            }
        },
    };
    let names = Vec::from_iter(entries.iter().map(|entry| format!("{:?}", entry.table)));
    Err(ReadError::new(format!("{cause}: {}", names.join(", "))).settled_by(Setting::Layer))
}

/// At least one.
fn entries(database: &Database) -> Result<Vec<Entry>, ReadError> {
    if database.table("gpkg_contents")?.is_none() {
        let cause = "the file is an SQLite database but no GeoPackage; export it as one";
        return Err(ReadError::new(cause));
    }
    let mut entries = Vec::new();
    if let Some(table) = database.table("gpkg_geometry_columns")? {
        database.scan(&table, &["table_name", "column_name", "srs_id"], &mut |row| {
            let (table, geometry, srs_id) = (row.text(0), row.text(1), row.integer(2));
            entries.push(Entry { table, geometry, srs_id });
            Ok(())
        })?;
    }
    if entries.is_empty() {
        return Err(ReadError::new("the GeoPackage has no layer of features"));
    }
    Ok(entries)
}

impl Entry {
    pub(super) fn system(
        &self,
        database: &Database,
        notes: &mut Vec<String>,
    ) -> Result<Option<CoordinateSystem>, ReadError> {
        let Some(srs_id) = self.srs_id.filter(|id| !matches!(id, -1 | 0)) else { return Ok(None) };
        let mut found = None;
        if let Some(table) = database.table("gpkg_spatial_ref_sys")? {
            let mut columns =
                vec!["srs_id", "organization", "organization_coordsys_id", "definition"];
            // An extension defines the systems that the first version of WKT cannot.
            columns.extend(table.column("definition_12_063").map(|column| column.name.as_str()));
            database.scan(&table, &columns, &mut |row| {
                if row.integer(0) == Some(srs_id) {
                    let mut definitions = (3..columns.len()).map(|column| row.text(column));
                    let definition = definitions.find(|text| text.contains('['));
                    found = Some((row.text(1), row.integer(2).unwrap_or(0), definition));
                }
                Ok(())
            })?;
        }
        let Some((organization, code, definition)) = found else {
            notes.push(format!("the GeoPackage does not define its coordinate system {srs_id}"));
            return Ok(None);
        };
        if organization == UNDEFINED_SYSTEM.0 && code == i64::from(UNDEFINED_SYSTEM.1) {
            return Ok(None);
        }
        Ok(typed::system(&organization, code, &definition.unwrap_or_default(), notes))
    }

    /// The names of the columns whose text is JSON.
    pub(super) fn json_columns(&self, database: &Database) -> Result<Vec<String>, ReadError> {
        let mut names = Vec::new();
        if let Some(table) = database.table("gpkg_data_columns")? {
            database.scan(&table, &["table_name", "column_name", "mime_type"], &mut |row| {
                let is_own = row.text(0).eq_ignore_ascii_case(&self.table);
                if is_own && row.text(2).eq_ignore_ascii_case("application/json") {
                    names.push(row.text(1));
                }
                Ok(())
            })?;
        }
        Ok(names)
    }
}
