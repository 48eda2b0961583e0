//! An exact result, and its doubles.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Lazy, Role, ToParts};
use geo_sweep::Precision;
use geo_sweep::topology::Tiling;

use crate::{Geometry, Polygon};

/// Points, lines and polygons on the exact points of a closed kernel.
///
/// Its [parts](ToParts) are its lines and points in the order in which they were found, and then its
/// polygons. So [`Geometry::of`] gives it as plain data.
#[derive(Clone, Debug)]
pub struct Unrounded<K: Kernel = Lazy> {
    pub(super) form: Form,
    /// One vertex is a point.
    trails: Vec<Vec<K::Point>>,
    pub(super) polygons: Vec<Polygon<K::Point>>,
    /// Those polygons rounded by themselves, unless doubles cannot hold them.
    pub(super) alone: Result<Vec<Polygon>, Error>,
}

/// What a result is, as far as rounding must know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// One geometry.
    Whole,
    /// What some geometries share. That they do must not be lost, so a line may shrink to a point.
    Common,
    /// Each member is a geometry of its own.
    Pieces,
}

impl<K: Kernel> Unrounded<K> {
    pub(super) fn new(form: Form, trails: Vec<Vec<K::Point>>) -> Self {
        Self { form, trails, polygons: Vec::new(), alone: Ok(Vec::new()) }
    }

    pub(super) fn with_area<Open: Kernel<Closed = K>>(
        self,
        tiling: &Tiling<Open>,
    ) -> Result<Self, Error> {
        let polygons = tiling.exact()?.into_iter().map(Polygon::of_tile).collect();
        let alone = tiling.round(Precision::Double);
        let alone = alone.map(|tiles| tiles.into_iter().map(Polygon::of_tile).collect());
        Ok(Self { polygons, alone, ..self })
    }

    /// The result in doubles, or [`Error::Invalid`] if it is beyond their range.
    ///
    /// The polygons are rounded as by [`Region::polygons`](crate::Region::polygons), and those that
    /// shared an edge still do. The other vertices move to their nearest doubles. A line whose vertices
    /// all move to one point becomes that point in a clip or an intersection, and else vanishes.
    pub fn round(&self) -> Result<Geometry, Error> {
        let mut geometry = Geometry::from(self.alone.clone()?);
        self.round_trails(&mut |role, points| match role {
            Role::Point => geometry.points.extend(points),
            _ => geometry.paths.push(points.to_vec()),
        })?;
        Ok(geometry)
    }

    pub(super) fn round_trails(
        &self,
        visit: &mut dyn FnMut(Role, &[[f64; 2]]),
    ) -> Result<(), Error> {
        let mut points = Vec::new();
        for trail in &self.trails {
            points.clear();
            points.extend(trail.iter().map(K::nearest));
            points.dedup();
            if !points.as_flattened().iter().all(|value| value.is_finite()) {
                return Err(Error::Invalid("a coordinate is too large for doubles"));
            } else if points.len() > 1 || trail.len() == 1 || self.form == Form::Common {
                visit(role_of(&points), &points);
            }
        }
        Ok(())
    }
}

fn role_of<P>(trail: &[P]) -> Role {
    if trail.len() == 1 { Role::Point } else { Role::Path }
}

impl<K: Kernel> ToParts for Unrounded<K> {
    type Vertex = K::Point;

    fn visit_parts(&self, visit: &mut dyn FnMut(Role, &[K::Point])) {
        self.trails.iter().for_each(|trail| visit(role_of(trail), trail));
        self.polygons.visit_parts(visit);
    }
}
