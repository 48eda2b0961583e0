//! Voronoi diagrams: the exact plane map, and its cells as polygons in doubles.

mod cells;
mod clip;
mod map;

pub(crate) use cells::Bisectors;
pub use cells::{CellRing, Cells, voronoi_cells};
pub use clip::Clip;
use geo_kernel::Vector;
use geo_kernel::formula::{Construction, Ring};
pub use map::{Voronoi, VoronoiEdge, VoronoiVertex, voronoi};

/// Where the line through the first two points crosses the bisector of the last two.
pub(crate) struct BisectorCrossing;

impl Construction<4> for BisectorCrossing {
    #[inline(always)]
    fn offset<R: Ring>([from, to, a, b]: &[Vector<R>; 4]) -> (Vector<R>, R) {
        let (along, normal) = (to - from, b - a);
        let rate = along.dot(&normal);
        (along.scaled(&normal.dot(&(&(a - from) + &(b - from)))), rate.plus(&rate))
    }
}
