use mint::{Point2, Point3, Vector2, Vector3};

use crate::space::SpaceCoordinates;
use crate::{Coordinates, Point, Vector};

/// Libraries for games use vectors as positions, so both kinds serve as points.
macro_rules! points {
    ($($plane:ident and $space:ident),*) => {$(
        impl<T: Copy + Into<f64> + Sync> Coordinates for $plane<T> {
            #[inline]
            fn coordinates(&self) -> [f64; 2] {
                [self.x.into(), self.y.into()]
            }
        }

        impl<T: Copy + Into<f64> + Sync> SpaceCoordinates for $space<T> {
            #[inline]
            fn dimension(&self) -> usize {
                3
            }

            #[inline]
            fn coordinate(&self, axis: usize) -> f64 {
                [self.x, self.y, self.z][axis].into()
            }
        }
    )*};
}

points!(Point2 and Point3, Vector2 and Vector3);

impl From<Point> for Point2<f64> {
    fn from(point: Point) -> Self {
        point.coordinates().into()
    }
}

impl<R> From<Vector<R>> for Vector2<R> {
    fn from(Vector { x, y }: Vector<R>) -> Self {
        Self { x, y }
    }
}

impl<R> From<Vector2<R>> for Vector<R> {
    fn from(Vector2 { x, y }: Vector2<R>) -> Self {
        Self { x, y }
    }
}
