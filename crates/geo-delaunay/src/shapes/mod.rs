//! The shapes of point sets: some of the Delaunay triangles, joined into polygons.

mod alpha;
mod concave;
mod erosion;
mod outline;

use alloc::vec::Vec;
use core::cmp::Ordering;

pub use alpha::alpha_shape;
pub use concave::concave_hull;
use geo_kernel::space::Scalar;
use geo_kernel::{ClosedPoint, Kernel, Role, Row, Rows};

use crate::number::as_point;

/// An alpha shape or a concave hull, as indices into the points that it was built from.
///
/// A repeated point goes by its first index. Each ring and edge starts at its least index, and
/// polygons, holes, edges and points are sorted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shape {
    /// One row.
    parts: Rows<usize>,
}

/// A shell, and then holes.
type Polygon = Vec<Vec<usize>>;

impl Shape {
    fn new(polygons: Vec<Polygon>, mut edges: Vec<[usize; 2]>, points: Vec<usize>) -> Self {
        let mut parts = Rows::default();
        for (position, ring) in polygons.into_iter().flat_map(|rings| rings.into_iter().enumerate())
        {
            parts.push_part(Role::of_ring(position), ring);
        }
        edges.iter_mut().for_each(|edge| *edge = [edge[0].min(edge[1]), edge[0].max(edge[1])]);
        edges.sort_unstable();
        edges.into_iter().for_each(|edge| parts.push_part(Role::Path, edge));
        parts.push_part(Role::Point, points);
        parts.end_row();
        Self { parts }
    }

    /// Each a counter-clockwise shell and then its clockwise holes; together an OGC-valid
    /// multipolygon. No ring repeats its first point, and every point on a ring is a vertex of it.
    pub fn polygons(&self) -> impl Iterator<Item = Vec<&[usize]>> + Clone {
        self.parts().polygons()
    }

    /// Its edges that no polygon holds.
    pub fn loose_edges(&self) -> impl Iterator<Item = [usize; 2]> + Clone {
        self.parts().paths().map(|edge| [edge[0], edge[1]])
    }

    /// The points that no polygon or edge holds.
    pub fn loose_points(&self) -> impl Iterator<Item = usize> + Clone {
        self.parts().points().copied()
    }

    /// All three as one geometry, which is how the checkers take it.
    pub fn parts(&self) -> Row<'_, usize> {
        self.parts.row(0)
    }
}

/// A number [as a point](as_point), if it is finite and not negative.
fn size<K: Kernel>(number: &impl Scalar) -> Option<ClosedPoint<K>> {
    as_point::<K>(number).filter(|size| against::<K>(size, 0.0).is_ge())
}

/// The order of such a number against a finite double.
fn against<K: Kernel>(number: &ClosedPoint<K>, double: f64) -> Ordering {
    as_point::<K>(&double).map_or(Ordering::Equal, |other| K::Closed::compare_x(number, &other))
}
