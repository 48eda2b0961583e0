//! The intersection of convex polygons.

use geo_kernel::{Lazy, LazyPoint};
use geo_polygon::ConvexPolygon;

use super::ConvexShape;
use crate::door::{Door, all_lazy};
use crate::{Error, Job, Points};

impl Job<'_> {
    /// What two convex rings share. One that is not convex is [`Error::Item`] 0 or 1.
    pub fn overlap(&self, rings: [Points; 2]) -> Result<ConvexShape, Error> {
        let [a, b, common] =
            under_kernel!(self, rings.iter().any(|ring| ring.is_exact()), overlap(rings))?;
        let shape = ConvexShape::new::<Lazy>(self, &common)?;
        self.verify(&|| Ok(geo_check::convex_intersection::<Lazy>(&a, &b, &common)?))?;
        self.own_up(&shape.places);
        Ok(shape)
    }
}

fn convex<K: Door>(ring: Points, index: usize) -> Result<ConvexPolygon<K>, Error> {
    let polygon = K::convert(ring).and_then(|ring| ConvexPolygon::new(&ring));
    polygon.map_err(|cause| Error::Item { index, cause })
}

/// The vertices of both polygons and of what they share.
fn overlap<K: Door>([a, b]: [Points; 2]) -> Result<[Vec<LazyPoint>; 3], Error> {
    let (a, b) = (convex::<K>(a, 0)?, convex::<K>(b, 1)?);
    let common = geo_polygon::intersect_convex(&a, &b)?;
    Ok([all_lazy::<K>(a.points()), all_lazy::<K>(b.points()), all_lazy::<K::Closed>(&common)])
}
