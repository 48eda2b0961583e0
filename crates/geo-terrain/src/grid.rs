use geo_kernel::{Coordinates, Error};
use geo_support::box_tree::Bounds;

use crate::steps::Steps;

/// The square cells of a raster.
///
/// ```
/// let grid = geo_terrain::Grid::covering(&[[0.35, 0.0], [0.5, 0.1]], 0.1, 1000)?;
/// assert_eq!((grid.corner, grid.columns, grid.rows), ([0.3, 0.0], 2, 1));
/// # Ok::<(), geo_terrain::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Grid {
    /// Its least x and y.
    pub corner: [f64; 2],
    /// The side of a cell.
    pub cell: f64,
    /// The number of cells along x.
    pub columns: usize,
    /// The number of cells along y.
    pub rows: usize,
}

impl Grid {
    /// The least grid that covers some points and has its lines on multiples of `cell`, taken as its
    /// shortest decimal. So grids of one size line up.
    ///
    /// It has at least one cell. More than `limit` are [`Error::TooLarge`]; no points, or a grid
    /// beyond the range of doubles, are [`Error::Invalid`].
    pub fn covering(points: &[impl Coordinates], cell: f64, limit: usize) -> Result<Self, Error> {
        let places = || points.iter().map(Coordinates::coordinates);
        if let Some(index) = places().position(|[x, y]| !(x.is_finite() && y.is_finite())) {
            return Err(Error::NotFinite { index });
        }
        let bounds = places().map(Bounds::at).reduce(Bounds::union);
        Self::around(bounds.ok_or(Error::Invalid("a grid needs a point to cover"))?, cell, limit)
    }

    fn around(Bounds { low, high }: Bounds<2>, cell: f64, limit: usize) -> Result<Self, Error> {
        let steps = Steps::new(cell, 0.0)?;
        let firsts = low.map(|value| steps.count_to(value).floor().to_integer());
        let [columns, rows] = [0, 1].map(|axis| {
            let count = steps.count_to(high[axis]).ceil().to_integer() - &firsts[axis];
            usize::try_from(count).unwrap_or(usize::MAX).max(1)
        });
        Error::check_size(columns.saturating_mul(rows), limit.min(u32::MAX as usize))?;
        let corner @ [x, y] = firsts.map(|first| steps.at(&first));
        if !((x + columns as f64 * cell).is_finite() && (y + rows as f64 * cell).is_finite()) {
            return Err(Error::Invalid("the grid is beyond the range of doubles"));
        }
        Ok(Self { corner, cell, columns, rows })
    }

    /// The centre of each cell, row by row from the greatest y, and by increasing x in a row.
    pub fn centers(self) -> impl Iterator<Item = [f64; 2]> {
        let center =
            move |axis: usize, at: usize| self.corner[axis] + (at as f64 + 0.5) * self.cell;
        let row = move |y| (0..self.columns).map(move |x| [center(0, x), center(1, y)]);
        (0..self.rows).rev().flat_map(row)
    }
}
