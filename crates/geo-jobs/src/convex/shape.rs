use geo_kernel::Kernel;

use crate::door::narrow;
use crate::{Error, Job, Places};

/// A convex polygon, a segment, a point or nothing.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ConvexShape {
    /// Its vertices, counter-clockwise.
    pub places: Places,
    /// The hull of their doubles, which stays valid where rounding dents or flattens the shape.
    pub ring: Vec<u32>,
}

impl ConvexShape {
    pub(crate) fn new<K: Kernel>(job: &Job, vertices: &[K::Point]) -> Result<Self, Error> {
        Places::new::<K>(job, vertices).map(Self::on)
    }

    pub(crate) fn on(places: Places) -> Self {
        let hull = geo_hull::convex_hull(places.doubles());
        Self { ring: narrow(hull.iter().flat_map(|hull| hull.vertices()).copied()), places }
    }
}
