use geo_kernel::{Coordinates, Error, ToParts};
use geo_types::MultiPolygon;

use crate::Style;

/// Buffers of the geometries of `geo-types`, under the names that `geo` gives them.
///
/// ```
/// use geo_buffer::Buffer;
/// use geo_types::line_string;
///
/// let river = line_string![(x: 0.0, y: 0.0), (x: 4.0, y: 3.0)];
/// let banks = river.buffer(1.0)?;
/// assert_eq!((banks.0.len(), banks.buffer(-1.5)?.0.len()), (1, 0));
/// # Ok::<(), geo_buffer::Error>(())
/// ```
pub trait Buffer: ToParts<Vertex: Coordinates> {
    /// Its [`buffer`](crate::buffer).
    fn buffer(&self, distance: f64) -> Result<MultiPolygon, Error> {
        self.buffer_with_style(distance, &Style::default())
    }

    /// Its buffer in a style.
    fn buffer_with_style(&self, distance: f64, style: &Style) -> Result<MultiPolygon, Error> {
        style.buffer(self, distance).map(MultiPolygon::from_iter)
    }
}

impl<G: ToParts<Vertex: Coordinates> + ?Sized> Buffer for G {}
