use alloc::vec::Vec;

use crate::{Error, Kernel};

/// A point that two doubles describe exactly. Implement it to pass your own type to any algorithm
/// of the plane. Those of any dimension take [`SpaceCoordinates`](crate::space::SpaceCoordinates).
///
/// Arrays and pairs of `f64`, `f32`, the integers of up to 32 bits, and `ordered-float`'s
/// `OrderedFloat<f64>` and `NotNan<f64>` have it already. So has a reference to any point that has it.
///
/// ```
/// struct Tree {
///     easting: f64,
///     northing: f64,
/// }
///
/// impl geo_kernel::Coordinates for Tree {
///     fn coordinates(&self) -> [f64; 2] {
///         [self.easting, self.northing]
///     }
/// }
/// ```
pub trait Coordinates: Sync {
    /// The x and y coordinates.
    fn coordinates(&self) -> [f64; 2];
}

impl<T: Copy + Into<f64> + Sync> Coordinates for [T; 2] {
    #[inline]
    fn coordinates(&self) -> [f64; 2] {
        [self[0].into(), self[1].into()]
    }
}

impl<T: Copy + Into<f64> + Sync> Coordinates for (T, T) {
    #[inline]
    fn coordinates(&self) -> [f64; 2] {
        [self.0.into(), self.1.into()]
    }
}

impl<P: Coordinates + ?Sized> Coordinates for &P {
    #[inline]
    fn coordinates(&self) -> [f64; 2] {
        (**self).coordinates()
    }
}

/// An input point for algorithms that run under the kernel `K`.
///
/// Anything with [`Coordinates`] serves every kernel. A [`RationalPoint`](crate::RationalPoint) or a
/// [`LazyPoint`](crate::LazyPoint) serves the closed kernels.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a point of the kernel `{K}`",
    note = "implement `Coordinates` for a point that two doubles describe",
    note = "constructed and rational points need a closed kernel: `Lazy`, `Exact` or `K::Closed`"
)]
pub trait ToPoint<K: Kernel>: Sync {
    /// The kernel's point, or `None` if a coordinate is not finite.
    fn to_point(&self) -> Option<K::Point>;

    /// What [`Kernel::nearest`] gives for that point, without the cost of making it.
    fn to_nearest(&self) -> [f64; 2];
}

impl<K: Kernel, T: Coordinates> ToPoint<K> for T {
    #[inline]
    fn to_point(&self) -> Option<K::Point> {
        K::point(self.coordinates())
    }

    #[inline]
    fn to_nearest(&self) -> [f64; 2] {
        self.coordinates()
    }
}

/// Converts every point, or names the first that is not finite.
pub fn to_points<K: Kernel>(points: &[impl ToPoint<K>]) -> Result<Vec<K::Point>, Error> {
    let mut converted = Vec::with_capacity(points.len());
    for (index, point) in points.iter().enumerate() {
        converted.push(point.to_point().ok_or(Error::NotFinite { index })?);
    }
    Ok(converted)
}
