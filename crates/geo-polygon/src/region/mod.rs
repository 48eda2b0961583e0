//! Regular polygonal sets, and what can be asked of them.

mod boundary;
mod clip;
mod queries;

use alloc::vec;
use alloc::vec::Vec;

pub use boundary::{Cycle, Edge, Origin};
pub use clip::Stretch;
use geo_kernel::{ClosedPoint, Coordinates, Error, Filtered, Kernel, ToPoint};
use geo_sweep::{Precision, Rings, Sketch};
pub use queries::Relation;

use crate::engine::{Tile, group, round};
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
    /// Simple, with the region on their left. They meet only at vertices.
    pub(crate) rings: Rings<K>,
    /// In nesting order, so only the first can be unbounded.
    pub(crate) tiles: Vec<Tile>,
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
        Self { tiles: vec![Tile { label: 0, rings: 0, bounded: false }], ..Self::default() }
    }

    /// Whether it has no point.
    pub fn is_empty(&self) -> bool {
        self.tiles.is_empty()
    }

    /// Whether it is the whole plane.
    pub fn is_plane(&self) -> bool {
        self.rings.is_empty() && !self.is_empty()
    }

    /// Whether it fits in a box.
    pub fn is_bounded(&self) -> bool {
        self.tiles.first().is_none_or(|tile| tile.bounded)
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
        let polygons = round(&Sketch::new(&self.rings), &self.tiles, precision)?;
        Ok(polygons.into_iter().map(|(_, polygon)| polygon).collect())
    }

    /// The region as OGC-valid polygons with exact vertices, in nesting order, or
    /// [`Error::Invalid`] if it is unbounded.
    pub fn exact_polygons(&self) -> Result<Vec<Polygon<ClosedPoint<K>>>, Error> {
        if !self.is_bounded() {
            return Err(Error::Invalid("an unbounded region has no polygons"));
        }
        let rings = self.cycles().map(|cycle| cycle.points().collect());
        Ok(group(&self.tiles, rings).map(|(_, polygon)| polygon).collect())
    }
}
