use alloc::vec::Vec;

use geo_kernel::formula::Distance;
use geo_kernel::{ClosedPoint, Error, Filtered, Kernel};

/// An exact circle that some input points determine, with the points that lie on it.
#[derive(Clone, Debug)]
pub struct Disc<K: Kernel = Filtered> {
    center: ClosedPoint<K>,
    rim: Vec<usize>,
    radius: f64,
}

impl<K: Kernel> Disc<K> {
    /// The circle around `center` through the point with the index `on_rim`.
    pub(super) fn new(
        center: ClosedPoint<K>,
        on_rim: usize,
        points: &[K::Point],
    ) -> Result<Self, Error> {
        let known = K::lift(&points[on_rim]);
        let radius = K::Closed::nearest_length::<Distance, 2>([&center, &known]);
        let is_on_rim = |&index: &usize| {
            index == on_rim
                || K::Closed::compare_distances(&center, &K::lift(&points[index]), &center, &known)
                    .is_eq()
        };
        let rim = (0..points.len()).filter(is_on_rim).collect();
        Ok(Self { center, rim, radius: radius.ok_or(Error::Inconsistent)? })
    }

    /// Its exact centre.
    pub fn center(&self) -> &ClosedPoint<K> {
        &self.center
    }

    /// The index of every point on the circle, repeats included, in increasing order. There is at
    /// least one.
    pub fn rim(&self) -> &[usize] {
        &self.rim
    }

    /// The double nearest to its radius; infinite beyond the range of doubles.
    ///
    /// For a circle in doubles that keeps every point on its side, see [`safe_radii`](crate::safe_radii).
    pub fn radius(&self) -> f64 {
        self.radius
    }
}
