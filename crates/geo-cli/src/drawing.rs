//! Constructed points on their way to a writer or a checker.

use std::ops::RangeInclusive;

use geo_check::{PolygonViolation, Tolerance};
use geo_io::{Document, Geometry, Numbering, Shapes, Vertex};
use geo_kernel::{Error, Kernel, Lazy, LazyPoint, RationalPoint};
use geo_polygon::{Precision, Region};

use crate::context::Context;
use crate::failure::Failure;

pub(crate) const BEYOND_DOUBLES: &str =
    "a point of the result is beyond the range of doubles; give --fractions";

/// What the checkers prove of polygons that were rounded.
pub(crate) const ROUNDED_POLYGONS: &str =
    "that the polygons are valid, and right to within a few ulps";

/// The points of a result: in doubles, and exact too under `--fractions`.
#[derive(Default)]
pub(crate) struct Drawing {
    pub(crate) doubles: Vec<[f64; 2]>,
    pub(crate) exact: Option<Vec<RationalPoint>>,
    /// Whether rounding has moved a point that was pushed.
    is_rounded: bool,
    numbering: Numbering,
}

impl Drawing {
    pub(crate) fn new(context: &Context) -> Self {
        Self { exact: context.options.output.fractions.then(Vec::new), ..Self::default() }
    }

    /// Adds points, and gives their indices.
    pub(crate) fn push<K: Kernel>(&mut self, points: &[K::Point]) -> Result<Vec<u32>, Failure> {
        let start = self.doubles.len();
        self.doubles.extend(points.iter().map(K::nearest));
        let is_moved = |point: &K::Point| {
            K::point(K::nearest(point)).is_none_or(|near| K::compare_xy(&near, point).is_ne())
        };
        self.is_rounded = self.is_rounded || self.exact.is_none() && points.iter().any(is_moved);
        match &mut self.exact {
            Some(exact) => exact.extend(points.iter().map(K::to_rational)),
            None if self.doubles[start..].as_flattened().iter().all(|value| value.is_finite()) => {}
            None => return Err(Failure::Unusable(BEYOND_DOUBLES.to_owned())),
        }
        Error::check_size(self.doubles.len(), u32::MAX as usize)?;
        Ok((start as u32..self.doubles.len() as u32).collect())
    }

    /// Has the summary say that it was the exact points that were checked, if those are not written.
    pub(crate) fn own_up(&self, context: &Context) {
        if self.is_rounded {
            context
                .proves_only("the exact result, whose points are written as their nearest doubles");
        }
    }

    /// Checks that some of its polygons are, as written, what a set operation gives.
    pub(crate) fn check_polygons(
        &self,
        polygons: &[Vec<Vec<u32>>],
        operands: &[Vec<Vec<&[LazyPoint]>>],
    ) -> Result<(), PolygonViolation> {
        let point = |&at: &u32| match &self.exact {
            Some(exact) => Some(LazyPoint::from(&exact[at as usize])),
            None => Lazy::point(self.doubles[at as usize]),
        };
        let ring = |ring: &Vec<u32>| Vec::from_iter(ring.iter().filter_map(point));
        let polygons = Vec::from_iter(polygons.iter().map(|all| all.iter().map(ring).collect()));
        let tolerance = if self.exact.is_some() { Tolerance::Exact } else { Tolerance::Doubles };
        let (fills, keeps) =
            (|winding| winding % 2 != 0, |all: &[usize]| all.len() == operands.len());
        geo_check::set_operation::<Lazy>(operands, fills, keeps, &borrow(&polygons), tolerance)
    }

    /// Adds a region as valid polygons, and gives the rings of each.
    pub(crate) fn push_region<K: Kernel>(
        &mut self,
        region: &Region<K>,
    ) -> Result<Vec<Vec<Vec<u32>>>, Failure> {
        if self.exact.is_some() {
            let polygons = region.exact_polygons()?;
            return polygons
                .iter()
                .map(|all| all.rings().map(|ring| self.push::<K::Closed>(ring)).collect())
                .collect();
        }
        let mut push = |ring: &[[f64; 2]]| {
            self.doubles.extend(ring);
            ((self.doubles.len() - ring.len()) as u32..self.doubles.len() as u32).collect()
        };
        let polygons = region.polygons(Precision::Double)?;
        Ok(polygons.iter().map(|polygon| polygon.rings().map(&mut push).collect()).collect())
    }

    /// The hull of some of the doubles, which stays valid where rounding dents or flattens a convex set.
    pub(crate) fn hull(&self, indices: &[u32]) -> Geometry {
        let points: Vec<_> = indices.iter().map(|&at| self.doubles[at as usize]).collect();
        let hull = geo_hull::convex_hull(&points);
        let ring: Vec<_> =
            hull.iter().flat_map(|hull| hull.vertices()).map(|&at| indices[at]).collect();
        match ring[..] {
            [point] => Geometry::point(point),
            [_, _] => Geometry::line(ring),
            _ => Geometry::polygon([ring]),
        }
    }

    /// These shapes on its points, which are also the member `points`.
    pub(crate) fn document<'a>(&'a self, shapes: Shapes<'a>) -> Document<'a> {
        Document::new(&self.doubles, shapes).points_member(self.exact.clone(), &self.numbering)
    }
}

/// The same points for a checker, whatever kernel they came from.
pub(crate) fn lazy<K: Kernel>(points: &[K::Point]) -> Vec<LazyPoint> {
    points.iter().map(crate::mode::lazy::<K>).collect()
}

/// Where the exact size lies that a double stands for.
pub(crate) fn within_an_ulp(size: f64) -> RangeInclusive<f64> {
    size.next_down()..=size.next_up()
}

/// Polygons as the checkers take them.
pub(crate) fn borrow<P>(polygons: &[Vec<Vec<P>>]) -> Vec<Vec<&[P]>> {
    polygons.iter().map(|rings| rings.iter().map(Vec::as_slice).collect()).collect()
}

/// A point in an option, which is read as those in files are.
pub(crate) fn place<P: Vertex>(option: &str, text: &str) -> Result<P, Failure> {
    let fail = |cause: &dyn std::fmt::Display| Failure::Unusable(format!("--{option}: {cause}"));
    let (x, y) = text.split_once(',').ok_or_else(|| fail(&"expected X,Y"))?;
    P::parse(x.trim(), y.trim()).map_err(|error| fail(&error))
}
