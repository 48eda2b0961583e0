//! An SQLite database that is not trusted.
//!
//! Only stored columns of ordinary tables are read, from the first row to the last. Views, virtual
//! tables and computed columns are programs of the file's author, and none is run. A damaged tree of
//! pages can still repeat itself, so steps and bytes are held to a multiple of the file's length.

use rusqlite::config::DbConfig;
use rusqlite::limits::Limit;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, ErrorCode, MAIN_DB, Row};

use crate::ReadError;
use crate::read::quoted;
use crate::read::typed::{Stored, text};
use crate::sqlite::{MAX_BYTES, identifier};

/// How many steps, and how many bytes of values, each byte of a file may lead to. A sound file stays
/// far below, unless it has very long default values.
const EXPANSION: usize = 32;

/// SQLite's steps from one look at the budget to the next.
const STRIDE: usize = 1000;

pub(super) struct Database {
    connection: Connection,
    budget: usize,
}

pub(super) struct Table {
    name: String,
    pub(super) columns: Vec<Column>,
    /// The names of the columns that are not stored.
    pub(super) computed: Vec<String>,
}

pub(super) struct Column {
    pub(super) name: String,
    /// In capitals, and without any width.
    pub(super) type_name: String,
    /// Whether it is the primary key, or a part of that.
    pub(super) is_key: bool,
}

impl Database {
    pub(super) fn open(bytes: Vec<u8>) -> Result<Self, ReadError> {
        if bytes.len() > MAX_BYTES {
            let cause = format!("the GeoPackage is beyond the limit of {MAX_BYTES} bytes");
            return Err(ReadError::new(cause));
        }
        let budget = bytes.len().saturating_mul(EXPANSION);
        Ok(Self { connection: guarded(&bytes, budget).map_err(damaged)?, budget })
    }

    /// The table of this name in any case, if there is one.
    pub(super) fn table(&self, name: &str) -> Result<Option<Table>, ReadError> {
        let mut table = None;
        let entries = "SELECT sql LIKE 'CREATE TABLE %' FROM sqlite_schema \
                       WHERE name = ?1 COLLATE NOCASE AND lower(type) IN ('table', 'view')";
        self.query(entries, &[name], &mut |entry| {
            if entry.integer(0) != Some(1) {
                let cause =
                    "is a view or a virtual table, and those are not run; save it as a table";
                return Err(ReadError::new(format!("{} {cause}", quoted(name))));
            }
            table = Some(Table { name: name.into(), columns: Vec::new(), computed: Vec::new() });
            Ok(())
        })?;
        let Some(mut table) = table else { return Ok(None) };
        let columns = "SELECT name, upper(type), pk > 0, hidden = 2 FROM pragma_table_xinfo(?1)";
        self.query(columns, &[name], &mut |column| {
            let (name, declared) = (column.text(0), column.text(1));
            let type_name = declared.split('(').next().unwrap_or_default().trim().to_owned();
            let is_key = column.integer(2) == Some(1);
            match column.integer(3) {
                Some(1) => table.computed.push(name),
                _ => table.columns.push(Column { name, type_name, is_key }),
            }
            Ok(())
        })?;
        Ok(Some(table))
    }

    /// Visits each row in the order of the key, with the values of these columns.
    pub(super) fn scan(
        &self,
        table: &Table,
        columns: &[&str],
        visitor: &mut dyn FnMut(Record) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        if let Some(missing) = columns.iter().find(|name| table.column(name).is_none()) {
            let (table, missing) = (quoted(&table.name), quoted(missing));
            return Err(ReadError::new(format!("the table {table} has no column {missing}")));
        }
        let columns = Vec::from_iter(columns.iter().map(|name| identifier(name))).join(", ");
        let query = format!("SELECT {columns} FROM {} NOT INDEXED", identifier(&table.name));
        self.query(&query, &[], visitor)
    }

    fn query(
        &self,
        query: &str,
        parameters: &[&str],
        visitor: &mut dyn FnMut(Record) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let mut statement = self.connection.prepare(query).map_err(damaged)?;
        let (width, mut budget) = (statement.column_count(), self.budget);
        let mut rows = statement.query(rusqlite::params_from_iter(parameters)).map_err(damaged)?;
        while let Some(row) = rows.next().map_err(damaged)? {
            let values = Vec::from_iter((0..width).map(|column| stored(row, column)));
            budget = budget.checked_sub(values.iter().map(cost).sum()).ok_or_else(endless)?;
            visitor(Record(&values))?;
        }
        Ok(())
    }
}

impl Table {
    pub(super) fn column(&self, name: &str) -> Option<&Column> {
        self.columns.iter().find(|column| column.name.eq_ignore_ascii_case(name))
    }
}

/// The values in a row, one for each column that was asked for.
#[derive(Clone, Copy)]
pub(super) struct Record<'a>(pub(super) &'a [Stored<'a>]);

impl Record<'_> {
    /// The text in a column, which is empty for any other value.
    pub(super) fn text(self, column: usize) -> String {
        match self.0[column] {
            Stored::Text(bytes) => text(bytes).into_owned(),
            _ => String::new(),
        }
    }

    pub(super) fn integer(self, column: usize) -> Option<i64> {
        match self.0[column] {
            Stored::Integer(whole) => whole.try_into().ok(),
            _ => None,
        }
    }
}

/// A connection that only reads, to a copy of the bytes in memory.
fn guarded(bytes: &[u8], budget: usize) -> rusqlite::Result<Connection> {
    let mut connection = Connection::open_in_memory()?;
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, true)?;
    for setting in [
        DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA,
        DbConfig::SQLITE_DBCONFIG_ENABLE_TRIGGER,
        DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW,
        // With this, the quoted name of a column that is missing would be a text.
        DbConfig::SQLITE_DBCONFIG_DQS_DML,
    ] {
        connection.set_db_config(setting, false)?;
    }
    connection.set_limit(Limit::SQLITE_LIMIT_LENGTH, budget.try_into().unwrap_or(i32::MAX))?;
    connection.execute_batch("PRAGMA cell_size_check = ON")?;
    let mut steps = 0_usize;
    let is_spent = move || {
        steps = steps.saturating_add(STRIDE);
        steps > budget
    };
    connection.progress_handler(STRIDE as i32, Some(is_spent))?;
    connection.deserialize_read_exact(MAIN_DB, bytes, bytes.len(), true)?;
    Ok(connection)
}

fn stored<'a>(row: &'a Row, column: usize) -> Stored<'a> {
    match row.get_ref(column) {
        Ok(ValueRef::Integer(whole)) => Stored::Integer(whole.into()),
        Ok(ValueRef::Real(real)) => Stored::Real(real),
        Ok(ValueRef::Text(bytes)) => Stored::Text(bytes),
        Ok(ValueRef::Blob(bytes)) => Stored::Bytes(bytes),
        Ok(ValueRef::Null) | Err(_) => Stored::Null,
    }
}

/// What a value takes from the budget. Even a null takes memory.
fn cost(value: &Stored) -> usize {
    match value {
        Stored::Text(bytes) | Stored::Bytes(bytes) => 4 + bytes.len(),
        _ => 4,
    }
}

fn damaged(error: rusqlite::Error) -> ReadError {
    let cause = match error {
        _ if error.sqlite_error_code() == Some(ErrorCode::OperationInterrupted) => {
            return endless();
        }
        rusqlite::Error::SqlInputError { msg, .. } => msg,
        error => error.to_string(),
    };
    // SQLite's message may cite the file.
    let cause = String::from_iter(cause.chars().filter(|letter| !letter.is_control()).take(120));
    ReadError::new(format!("the GeoPackage is damaged: {cause}"))
}

fn endless() -> ReadError {
    ReadError::new(format!("the GeoPackage expands past the limit of {EXPANSION} times its size"))
}
