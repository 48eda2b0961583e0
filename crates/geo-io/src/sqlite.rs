//! What the reader and the writer of GeoPackages share.

/// The most bytes in a database, which SQLite must hold in one allocation.
pub(crate) const MAX_BYTES: usize = 2_000_000_000;

/// The row by which GDAL says that nothing is known of a system. It takes those that the standard
/// has for this, -1 and 0, for systems in their own right.
pub(crate) const UNDEFINED_SYSTEM: (&str, i32) = ("GDAL", 99_999);

/// A name as SQL must have it to take it for nothing but a name.
pub(crate) fn identifier(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}
