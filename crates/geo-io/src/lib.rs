//! File formats for plane geometry.
//!
//! [`read`] takes CSV, WKT, hex WKB, GeoJSON or a shapefile as people save them, and gives a [`Layer`] of
//! doubles or of exact fractions. Where a file is ambiguous, the error names the [`Setting`] that
//! settles it. A result becomes a [`Document`], which can be written in every [`Format`].
//!
//! ```
//! use geo_io::{Document, Format, Layer, ReadOptions, Shapes};
//!
//! let file = "Name;Lat;Lon\nBern;46,95;7,45\nGraz;47,07;15,44\nPisa;43,72;10,4\n";
//! let layer: Layer = geo_io::read(file, &ReadOptions::default())?;
//! assert_eq!(layer.points()[0], [7.45, 46.95]);
//!
//! let mut wkt = Vec::new();
//! Document::new(layer.points(), Shapes::Triangles(&[[0, 2, 1]])).write(Format::Wkt, &mut wkt)?;
//! assert_eq!(wkt, b"POLYGON ((7.45 46.95, 10.4 43.72, 15.44 47.07, 7.45 46.95))\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod figure;
#[cfg(feature = "flatgeobuf")]
mod flatgeobuf;
mod geometry;
mod hex;
mod layer;
mod number;
mod numbering;
mod picture;
mod properties;
mod read;
mod spelling;
#[cfg(feature = "geopackage")]
mod sqlite;
mod system;
mod vertex;
mod winding;
mod write;

pub use figure::Figure;
// What the signatures name, so that this crate alone is enough.
#[doc(no_inline)]
pub use geo_kernel::{self, Point, Rational, RationalPoint};
pub use geometry::{Geometry, Kind};
pub use layer::{Feature, Layer, RegionSeed, Seeds};
pub use number::Number;
pub use numbering::Numbering;
pub use properties::{Properties, Value};
pub use read::{DecimalMark, Model, ReadError, ReadOptions, Setting, Source, read, read_file};
pub use system::CoordinateSystem;
pub use vertex::Vertex;
pub use write::{Document, Format, MeshTags, Raster, Shapefile, Shapes};
// For the `geox` command alone, and no part of the supported interface.
#[doc(hidden)]
pub use {picture::Picture, read::decode};
