#![allow(unsafe_code, reason = "the traits ask for the keyword; the bodies are safe")]

use alloc::vec::Vec;

use geo_kernel::traits::{self, Path};
use geo_kernel::{Coordinates, geometry_trait};
use geo_traits::{GeometryTrait, MultiPolygonTrait, PolygonTrait};

use crate::Polygon;

impl Polygon {
    /// The polygons, rectangles and triangles in any geometry that implements `geo-traits`.
    pub fn all_in(geometry: &impl GeometryTrait<T: Into<f64>>) -> Vec<Self> {
        traits::polygons(geometry).into_iter().map(Self::from_iter).collect()
    }
}

/// A list of polygons as one geometry of `geo-traits`.
///
/// ```
/// use geo_polygon::{MultiPolygon, Polygon};
///
/// let halves = geo_polygon::repair(&[Polygon::from(vec![[0, 0], [2, 2], [2, 0], [0, 2]])])?;
/// assert_eq!(Polygon::all_in(&MultiPolygon(&halves)).len(), 2);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct MultiPolygon<'a, P = [f64; 2]>(pub &'a [Polygon<P>]);

geometry_trait!(impl[P: Coordinates] MultiPolygon<'_, P> as MultiPolygon);

impl<P: Coordinates> MultiPolygonTrait for MultiPolygon<'_, P> {
    type InnerPolygonType<'a>
        = &'a Polygon<P>
    where
        Self: 'a;

    fn num_polygons(&self) -> usize {
        self.0.len()
    }

    unsafe fn polygon_unchecked(&self, position: usize) -> &Polygon<P> {
        &self.0[position]
    }
}

macro_rules! polygon_trait {
    ($($type:ty),*) => {$(
        geometry_trait!(impl[P: Coordinates] $type as Polygon);

        /// Its rings are closed.
        impl<P: Coordinates> PolygonTrait for $type {
            type RingType<'a> = Path<'a, P> where Self: 'a;

            fn exterior(&self) -> Option<Path<'_, P>> {
                (!self.shell.is_empty()).then(|| Path::closed(&self.shell))
            }

            fn num_interiors(&self) -> usize {
                self.holes.len()
            }

            unsafe fn interior_unchecked(&self, position: usize) -> Path<'_, P> {
                Path::closed(&self.holes[position])
            }
        }
    )*};
}

polygon_trait!(Polygon<P>, &Polygon<P>);
