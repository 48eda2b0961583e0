use alloc::vec::Vec;
use core::iter::once;

use geo_kernel::{Coordinates, Error};
use geo_types::{CoordNum, LineString, MultiPolygon};

use crate::{Geometry, Polygon};

impl<T: CoordNum + Into<f64> + Sync> From<&geo_types::Polygon<T>> for Polygon {
    fn from(polygon: &geo_types::Polygon<T>) -> Self {
        let rings = once(polygon.exterior()).chain(polygon.interiors());
        rings.map(|ring| ring.coords().map(Coordinates::coordinates).collect()).collect()
    }
}

impl<P: Coordinates> From<Polygon<P>> for geo_types::Polygon {
    fn from(polygon: Polygon<P>) -> Self {
        let ring = |ring: &Vec<P>| LineString::from_iter(ring.iter().map(P::coordinates));
        Self::new(ring(&polygon.shell), polygon.holes.iter().map(ring).collect())
    }
}

/// Exact set operations on the polygons of `geo-types`, under the names that `geo` gives them.
///
/// The operands need not be valid, and the result is. An error names a polygon that is not finite.
///
/// ```
/// use geo_polygon::BooleanOps;
/// use geo_types::Rect;
///
/// let [a, b] = [0.0, 1.0].map(|x| Rect::new((x, x), (x + 2.0, x + 2.0)).to_polygon());
/// let rim = a.union(&b)?.difference(&a.intersection(&b)?)?;
/// assert_eq!(rim, a.xor(&b)?);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
pub trait BooleanOps {
    /// The polygons whose union this is.
    fn to_polygons(&self) -> Vec<Polygon>;

    /// What either covers.
    fn union(&self, other: &impl BooleanOps) -> Result<MultiPolygon, Error> {
        crate::union(&self.to_polygons(), &other.to_polygons()).map(MultiPolygon::from_iter)
    }

    /// What both cover.
    fn intersection(&self, other: &impl BooleanOps) -> Result<MultiPolygon, Error> {
        crate::intersection(&self.to_polygons(), &other.to_polygons()).map(MultiPolygon::from_iter)
    }

    /// What this covers and the other does not.
    fn difference(&self, other: &impl BooleanOps) -> Result<MultiPolygon, Error> {
        crate::difference(&self.to_polygons(), &other.to_polygons()).map(MultiPolygon::from_iter)
    }

    /// What just one of them covers.
    fn xor(&self, other: &impl BooleanOps) -> Result<MultiPolygon, Error> {
        crate::xor(&self.to_polygons(), &other.to_polygons()).map(MultiPolygon::from_iter)
    }
}

impl<T: CoordNum + Into<f64> + Sync> BooleanOps for geo_types::Polygon<T> {
    fn to_polygons(&self) -> Vec<Polygon> {
        alloc::vec![self.into()]
    }
}

impl<T: CoordNum + Into<f64> + Sync> BooleanOps for MultiPolygon<T> {
    fn to_polygons(&self) -> Vec<Polygon> {
        self.iter().map(Polygon::from).collect()
    }
}

/// What any of these polygons of `geo-types` cover. See [`BooleanOps`].
pub fn unary_union<'a, B: BooleanOps + 'a>(
    all: impl IntoIterator<Item = &'a B>,
) -> Result<MultiPolygon, Error> {
    let polygons: Vec<_> = all.into_iter().flat_map(B::to_polygons).collect();
    crate::repair(&polygons).map(MultiPolygon::from_iter)
}

impl<P: Coordinates> From<Geometry<P>> for geo_types::Geometry {
    /// Its one member, the multiple of its one kind of members, or else their collection.
    fn from(Geometry { points, paths, polygons }: Geometry<P>) -> Self {
        let points = points.iter().map(|point| geo_types::Point::from(point.coordinates()));
        let paths = paths.iter().map(|path| LineString::from_iter(path.iter().map(P::coordinates)));
        let polygons = polygons.into_iter().map(geo_types::Polygon::from);
        match (polygons.len(), paths.len(), points.len()) {
            (2.., 0, 0) => Self::MultiPolygon(polygons.collect()),
            (0, 2.., 0) => Self::MultiLineString(paths.collect()),
            (0, 0, 2..) => Self::MultiPoint(points.collect()),
            _ => {
                let members = polygons.map(Self::Polygon).chain(paths.map(Self::LineString));
                match <[Self; 1]>::try_from(Vec::from_iter(members.chain(points.map(Self::Point))))
                {
                    Ok([only]) => only,
                    Err(members) => Self::GeometryCollection(members.into_iter().collect()),
                }
            }
        }
    }
}
