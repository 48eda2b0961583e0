//! Rasters, and Esri's ASCII grid.

use std::io;

use super::text::{in_batches, push_double, push_integer};
use super::{Document, Sink};

/// A value for each square cell of a grid.
///
/// ```
/// use geo_io::{Document, Format, Raster, Shapes};
///
/// let raster = Raster { corner: [10.0, 20.0], cell: 0.5, columns: 2, values: &[Some(1.5), None] };
/// let mut text = Vec::new();
/// Document::new(&[], Shapes::Points(&[])).raster(raster).write(Format::AsciiGrid, &mut text)?;
/// assert!(text.starts_with(b"ncols 2\nnrows 1\n") && text.ends_with(b"\n1.5 -9999\n"));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Raster<'a> {
    /// The least x and y of the grid.
    pub corner: [f64; 2],
    /// The side of a cell.
    pub cell: f64,
    /// The number of cells in a row.
    pub columns: usize,
    /// Row by row from the greatest y, and by increasing x in a row. Each is finite or missing.
    pub values: &'a [Option<f64>],
}

impl Raster<'_> {
    pub(super) fn rows(&self) -> usize {
        self.values.len() / self.columns
    }

    /// The point that lies so many cells right of and below the top left corner.
    pub(super) fn node(&self, column: usize, row: usize) -> [f64; 2] {
        let [x, y] = self.corner;
        [x + column as f64 * self.cell, y + (self.rows() - row) as f64 * self.cell]
    }

    pub(super) fn validate(&self) -> io::Result<()> {
        let is_whole = !self.values.is_empty() && self.values.len().is_multiple_of(self.columns);
        let is_finite = || {
            let far = self.node(self.columns, 0);
            self.values.iter().flatten().chain(&far).all(|value| value.is_finite())
        };
        let cause = "a raster needs whole rows, cells of some size and finite numbers";
        (is_whole && self.cell > 0.0 && is_finite()).then_some(()).ok_or_else(|| invalid(cause))
    }
}

pub(super) fn write(document: &Document, sink: Sink) -> io::Result<()> {
    let raster = document.raster.ok_or_else(|| invalid("an ASCII grid can hold only a raster"))?;
    let missing = no_data(raster.values)?;
    let mut header = Vec::new();
    for (key, count) in [("ncols ", raster.columns), ("nrows ", raster.rows())] {
        header.extend_from_slice(key.as_bytes());
        push_integer(&mut header, count);
        header.push(b'\n');
    }
    let keys = ["xllcorner ", "yllcorner ", "cellsize ", "NODATA_value "];
    for (key, number) in keys.iter().zip([raster.corner[0], raster.corner[1], raster.cell, missing])
    {
        header.extend_from_slice(key.as_bytes());
        push_double(&mut header, number);
        header.push(b'\n');
    }
    sink.write_all(&header)?;
    in_batches(sink, raster.values.len(), |cells, text| {
        for cell in cells {
            push_double(text, raster.values[cell].unwrap_or(missing));
            text.push(if (cell + 1).is_multiple_of(raster.columns) { b'\n' } else { b' ' });
        }
    })
}

/// The customary -9999 or, if a value is near that, the first of -99999, -999999 and so on that none
/// is near. Readers hold cells in single precision, and compare them with some tolerance.
fn no_data(values: &[Option<f64>]) -> io::Result<f64> {
    let is_free =
        |mark: &f64| !values.iter().flatten().any(|value| (value / mark - 1.0).abs() < 1e-6);
    let marks = std::iter::successors(Some(-9999.0), |mark| Some(10.0 * mark - 9.0));
    marks.take(30).find(is_free).ok_or_else(|| invalid("no number is left to mark the empty cells"))
}

fn invalid(cause: &'static str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, cause)
}
