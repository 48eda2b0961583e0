//! Regular polygonal sets, and what can be asked of them.

mod boundary;
mod clip;
mod queries;

use alloc::vec;
use alloc::vec::Vec;

pub use boundary::{Cycle, Edge, Origin};
use geo_kernel::{ClosedPoint, Coordinates, Error, Filtered, Kernel, ToPoint};
use geo_sweep::Precision;
use geo_sweep::topology::{Scene, Tiling};
pub use queries::Relation;

use crate::{FillRule, Operands, Operation, Polygon};

/// An exact polygonal set that is the closure of its interior. It may be empty or unbounded.
///
/// Every edge lies on the line of an input edge, and every vertex is an input point or the crossing
/// of two such lines. So the numbers never grow, however long a chain of operations is, and nothing
/// is rounded before [`polygons`](Self::polygons). Input vertices that stay on the boundary remain
/// vertices even where it runs straight, unless they lie inside another input edge that covers them.
///
/// ```
/// use geo_polygon::{Polygon, Precision, Region};
///
/// let a: Region = Region::new(&[Polygon::from(vec![[0, 0], [7, 1], [1, 5]])])?;
/// let b: Region = Region::new(&[Polygon::from(vec![[2, -1], [6, 4], [3, 5]])])?;
/// let again = a.intersection(&b)?.union(&a.difference(&b)?)?;
/// assert_eq!(again.polygons(Precision::Double)?[0].shell, [[0.0, 0.0], [7.0, 1.0], [1.0, 5.0]]);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Region<K: Kernel = Filtered> {
    /// Its rings meet only at vertices.
    pub(crate) tiling: Tiling<K>,
    /// By segment.
    pub(crate) origins: Vec<Origin>,
    /// How many inputs it was made from.
    pub(crate) inputs: u32,
}

impl<K: Kernel> Region<K> {
    /// The union of these polygons, which need not be valid. An error names the first that is not
    /// finite.
    pub fn new<P: ToPoint<K>>(polygons: &[Polygon<P>]) -> Result<Self, Error> {
        let mut operands = Operands::default();
        operands.push_polygons(polygons)?;
        operands.region(Operation::Union)
    }

    /// What any rings enclose under a fill rule. An error names the first that is not finite.
    pub fn from_rings<P: ToPoint<K>>(
        rings: impl IntoIterator<Item = impl AsRef<[P]>>,
        rule: FillRule,
    ) -> Result<Self, Error> {
        let mut operands = Operands::default();
        operands.push_rings(rings, rule)?;
        operands.region(Operation::Union)
    }

    /// The union of upright rectangles, each given by two opposite corners. Its
    /// [`cycles`](Self::cycles) are their contour. An error names the first that is not finite.
    pub fn from_rectangles<P: Coordinates>(rectangles: &[[P; 2]]) -> Result<Self, Error> {
        let polygon = |corners: &[P; 2]| {
            let [[x0, y0], [x1, y1]] = corners.each_ref().map(P::coordinates);
            Polygon::from(vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]])
        };
        Self::new(&rectangles.iter().map(polygon).collect::<Vec<_>>())
    }

    /// The empty set.
    pub fn empty() -> Self {
        Self::default()
    }

    /// The whole plane.
    pub fn plane() -> Self {
        Self { tiling: Tiling::plane(), ..Self::default() }
    }

    /// Whether it has no point.
    pub fn is_empty(&self) -> bool {
        self.origins.is_empty() && self.is_bounded()
    }

    /// Whether it is the whole plane.
    pub fn is_plane(&self) -> bool {
        self.origins.is_empty() && !self.is_bounded()
    }

    /// Whether it fits in a box.
    pub fn is_bounded(&self) -> bool {
        self.tiling.is_bounded()
    }

    /// The result of an operation on any number of regions. See [`Operands::region`].
    pub fn combine<'a>(
        operation: Operation,
        regions: impl IntoIterator<Item = &'a Self>,
    ) -> Result<Self, Error> {
        let mut operands = Operands::default();
        regions.into_iter().try_for_each(|region| operands.push_region(region))?;
        operands.region(operation)
    }

    /// What is in either.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        Self::combine(Operation::Union, [self, other])
    }

    /// The closure of what is inside both.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        Self::combine(Operation::Intersection, [self, other])
    }

    /// The closure of what is in this region and not in the other.
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        Self::combine(Operation::Difference, [self, other])
    }

    /// The closure of what is in just one of the two.
    pub fn xor(&self, other: &Self) -> Result<Self, Error> {
        Self::combine(Operation::Xor, [self, other])
    }

    /// The closure of the rest of the plane.
    pub fn complement(&self) -> Result<Self, Error> {
        Self::plane().difference(self)
    }

    /// The region as OGC-valid polygons with the chosen precision, or [`Error::Invalid`] if it is
    /// unbounded.
    ///
    /// No boundary moves more than 4 ulps of the largest coordinate, or 1.5 steps of a grid; what is
    /// thinner than that may vanish. Where nothing conflicts, input vertices keep their values. Each
    /// ring starts at its lexicographically least point, and polygons and holes are sorted by that.
    pub fn polygons(&self, precision: Precision) -> Result<Vec<Polygon>, Error> {
        Ok(self.tiling.round(precision)?.into_iter().map(Polygon::of_tile).collect())
    }

    /// The region as OGC-valid polygons with exact vertices, in nesting order, or
    /// [`Error::Invalid`] if it is unbounded.
    pub fn exact_polygons(&self) -> Result<Vec<Polygon<ClosedPoint<K>>>, Error> {
        Ok(self.tiling.exact()?.into_iter().map(Polygon::of_tile).collect())
    }

    /// Adds it to a scene as an operand.
    pub(crate) fn push_onto(&self, scene: &mut Scene<K>) -> Result<(), Error> {
        scene.push_boundary(self.tiling.rings(), self.is_bounded())?;
        scene.end_operand();
        Ok(())
    }
}
