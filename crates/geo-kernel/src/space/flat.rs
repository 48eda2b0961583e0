use alloc::vec::Vec;

use super::sign::Offsets;
use super::{Orientation, SpaceKernel};
use crate::{Filtered, Side};

/// An affine subspace, grown point by point, and the predicates within it.
///
/// It keeps a set of axes on which it projects one to one, and takes its orientation from them.
///
/// ```
/// use geo_kernel::space::{Flat, Orientation};
///
/// let [a, b, c]: [&[f64]; 3] = [&[0.0, 0.0, 0.0], &[1.0, 0.0, 1.0], &[0.0, 1.0, 1.0]];
/// let plane: Flat = Flat::spanning([a, b, c]).unwrap();
/// assert!(plane.contains(&[0.5, 0.25, 0.75]));
/// assert_eq!(plane.orientation(&[a, c, b]), Orientation::Negative);
/// ```
#[derive(Clone, Debug)]
pub struct Flat<K: SpaceKernel = Filtered> {
    /// The dimension of the space around it, or zero while it is empty.
    ambient: usize,
    /// Ascending.
    axes: Vec<usize>,
    /// The coordinates of points that span it, unless it is the whole space.
    basis: Vec<K::Scalar>,
}

impl<K: SpaceKernel> Default for Flat<K> {
    /// The empty flat. The first point sets its dimension.
    fn default() -> Self {
        Self::whole(0)
    }
}

impl<K: SpaceKernel> Flat<K> {
    /// The whole space of a dimension.
    pub fn whole(dimension: usize) -> Self {
        Self { ambient: dimension, axes: (0..dimension).collect(), basis: Vec::new() }
    }

    /// The affine hull of some points, or `None` unless they all have one positive dimension.
    pub fn spanning<'a>(points: impl IntoIterator<Item = &'a [K::Scalar]>) -> Option<Self> {
        let mut flat = Self::default();
        for point in points {
            flat.fits(point).then(|| flat.extend(point))?;
        }
        Some(flat)
    }

    /// The number of points that it takes to span it: one more than its dimension.
    #[inline]
    pub fn rank(&self) -> usize {
        self.axes.len() + usize::from(self.ambient > 0)
    }

    /// The axes on which it projects one to one, ascending. Of all such sets it is the first in
    /// lexicographic order, whatever points span the flat.
    #[inline]
    pub fn axes(&self) -> &[usize] {
        &self.axes
    }

    fn fits(&self, point: &[K::Scalar]) -> bool {
        !point.is_empty() && (self.ambient == 0 || self.ambient == point.len())
    }

    /// The first axis that shows the point to lie off the flat, which must not be empty.
    fn way_out(&self, point: &[K::Scalar]) -> Option<usize> {
        if self.axes.len() == self.ambient {
            return None;
        }
        let points: Vec<_> = self.basis.chunks_exact(self.ambient).chain([point]).collect();
        let mut axes = [&self.axes[..], &[0]].concat();
        (0..self.ambient).filter(|axis| !self.axes.contains(axis)).find(|&axis| {
            axes[self.axes.len()] = axis;
            K::determinant_sign(Offsets { points: &points, axes: &axes }).is_ne()
        })
    }

    /// Whether it holds the point.
    #[inline]
    pub fn contains(&self, point: &[K::Scalar]) -> bool {
        self.ambient > 0 && self.fits(point) && self.way_out(point).is_none()
    }

    /// Grows to hold the point, and says whether it had to. A point of another dimension is ignored.
    pub fn extend(&mut self, point: &[K::Scalar]) -> bool {
        if !self.fits(point) {
            return false;
        }
        if self.ambient > 0 {
            let Some(axis) = self.way_out(point) else { return false };
            self.axes.insert(self.axes.partition_point(|&other| other < axis), axis);
        }
        self.ambient = point.len();
        self.basis.extend_from_slice(point);
        true
    }

    /// Whether there are `count` points, all of the right dimension.
    #[inline]
    fn takes(&self, points: &[&[K::Scalar]], count: usize) -> bool {
        let fit = points.iter().all(|point| point.len() == self.ambient);
        fit && self.ambient > 0 && points.len() == count
    }

    /// The orientation of a simplex of [`rank`](Self::rank) corners in the flat. Any other number
    /// of corners counts as flat, and corners off the flat are projected.
    #[inline]
    pub fn orientation(&self, corners: &[&[K::Scalar]]) -> Orientation {
        if !self.takes(corners, self.rank()) {
            return Orientation::Flat;
        }
        match self.in_3d(corners) {
            Some(corners) => K::orientation_3d(corners),
            None => Orientation::from_sign(self.determinant(corners)),
        }
    }

    /// Where the last point lies relative to the sphere through the others, which are the corners of
    /// a positive simplex. Inside and outside trade places for a negative one.
    ///
    /// All must lie in the flat. Any other number of points than one more than the
    /// [`rank`](Self::rank) gives [`Side::On`].
    #[inline]
    pub fn in_sphere(&self, points: &[&[K::Scalar]]) -> Side {
        if !self.takes(points, self.rank() + 1) {
            return Side::On;
        }
        match self.in_3d(points) {
            Some(points) => K::in_sphere_3d(points),
            // The determinant is the simplex's volume times the height of the lifted point.
            None => Side::from_sign(self.determinant(points).reverse()),
        }
    }

    fn determinant(&self, points: &[&[K::Scalar]]) -> core::cmp::Ordering {
        K::determinant_sign(Offsets { points, axes: &self.axes })
    }

    #[inline]
    fn in_3d<'a, const N: usize>(
        &self,
        points: &[&'a [K::Scalar]],
    ) -> Option<[&'a [K::Scalar; 3]; N]> {
        let mut solid = [points[0].as_array().filter(|_| self.axes.len() == 3)?; N];
        for (solid, point) in solid.iter_mut().zip(points) {
            *solid = point.as_array()?;
        }
        Some(solid)
    }
}
