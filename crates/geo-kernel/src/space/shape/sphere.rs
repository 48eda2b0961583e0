use alloc::vec::Vec;

use super::{Affine, Vector};
use crate::space::{
    ClosedPoint, Orientation, Point, SpaceKernel, compare_distances, orientation, side_of_sphere,
};
use crate::{Filtered, Rational, Side};

/// A sphere in any dimension: a circle in the plane, and two points on a line.
///
/// ```
/// use geo_kernel::Side;
/// use geo_kernel::space::Sphere;
///
/// let ball: Sphere = Sphere::new(&[0.0; 4], &[2.0, 0.0, 0.0, 0.0]).unwrap();
/// assert_eq!(ball.side(&[1.0; 4]), Some(Side::On));
/// ```
#[derive(Clone, Debug)]
pub struct Sphere<K: SpaceKernel = Filtered> {
    /// If there is none, the points on the surface are the corners of a simplex.
    center: Option<Point<K::Scalar>>,
    surface: Vec<Point<K::Scalar>>,
}

impl<K: SpaceKernel> Sphere<K> {
    /// The sphere through d + 1 affinely independent points of dimension d; otherwise `None`.
    pub fn through(corners: &[&[K::Scalar]]) -> Option<Self> {
        let surface = corners.iter().map(|&corner| corner.into());
        (orientation::<K>(corners)? != Orientation::Flat)
            .then(|| Self { center: None, surface: surface.collect() })
    }

    /// The sphere around `center` through `point`, or `None` if they differ in dimension.
    pub fn new(center: &[K::Scalar], point: &[K::Scalar]) -> Option<Self> {
        (center.len() == point.len())
            .then(|| Self { center: Some(center.into()), surface: [point.into()].into() })
    }

    /// Where a point lies, or `None` if it has another dimension.
    pub fn side(&self, point: &[K::Scalar]) -> Option<Side> {
        let Some(center) = &self.center else {
            return side_of_sphere::<K>(&Vec::from_iter(self.surface.iter().map(|p| &**p)), point);
        };
        (center.len() == point.len()).then(|| {
            Side::from_sign(compare_distances::<K>(center, &self.surface[0], center, point))
        })
    }

    /// The centre. It is `None` only if a kernel that rounds overflows or took a flat simplex.
    pub fn center(&self) -> Option<ClosedPoint<K>> {
        (&Vector::from_point(&self.surface[0]) + &self.radius()?).into_point::<K>()
    }

    /// The square of the radius. It is `None` only if a kernel that rounds took a flat simplex.
    pub fn squared_radius(&self) -> Option<Rational> {
        Some(self.radius()?.squared_length())
    }

    /// The vector r from the first point to the centre. For the offset v of any other, 2v·r = v·v.
    fn radius(&self) -> Option<Vector> {
        let offset = |point: &Point<K::Scalar>| Vector::between(&self.surface[0], point);
        if let Some(center) = &self.center {
            return Some(offset(center));
        }
        let rows: Vec<_> = self.surface[1..].iter().map(offset).collect();
        let lifts: Vector = rows.iter().map(Vector::squared_length).collect();
        let doubled = Affine::linear(rows.iter().map(|row| row + row).collect())?;
        doubled.inverse()?.apply_to_vector(&lifts)
    }
}
