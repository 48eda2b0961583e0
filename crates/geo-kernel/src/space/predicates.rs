//! The predicates of any dimension.

use core::cmp::Ordering;

use super::{Flat, Scalar, SpaceKernel};
use crate::Side;

/// The sign of a simplex's volume.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// That of the mirror image of a positive simplex.
    Negative = -1,
    /// The corners lie in one hyperplane.
    Flat = 0,
    /// That of the origin followed by the unit points of the axes, in order. In the plane this is
    /// counter-clockwise.
    Positive = 1,
}

impl Orientation {
    /// The orientation of the mirror image.
    #[inline]
    #[must_use]
    pub fn reversed(self) -> Self {
        Self::from_sign(self.sign().reverse())
    }

    /// The sign of the signed volume.
    #[inline]
    pub fn sign(self) -> Ordering {
        (self as i8).cmp(&0)
    }

    #[inline]
    pub(super) fn from_sign(sign: Ordering) -> Self {
        match sign {
            Ordering::Less => Self::Negative,
            Ordering::Equal => Self::Flat,
            Ordering::Greater => Self::Positive,
        }
    }
}

/// The lexicographic order. It is total under every kernel.
#[inline]
pub fn compare_points<S: Scalar>(a: &[S], b: &[S]) -> Ordering {
    let first = a.iter().zip(b).map(|(a, b)| a.compare(b)).find(|order| order.is_ne());
    first.unwrap_or(a.len().cmp(&b.len()))
}

/// The order of the distance from `a` to `b` against the distance from `c` to `d`.
///
/// The two pairs may differ in dimension, so `c = [r]` and `d = [0]` compare with a length r. The
/// shorter point of a pair sets its dimension.
#[inline]
pub fn compare_distances<K: SpaceKernel>(
    a: &[K::Scalar],
    b: &[K::Scalar],
    c: &[K::Scalar],
    d: &[K::Scalar],
) -> Ordering {
    K::distances_sign([a, b, c, d])
}

/// The whole space of a simplex's corners, if there are d + 1 of dimension d.
fn space_of<K: SpaceKernel>(corners: &[&[K::Scalar]]) -> Option<Flat<K>> {
    let dimension = corners.len().checked_sub(1).filter(|&dimension| dimension > 0)?;
    corners.iter().all(|corner| corner.len() == dimension).then(|| Flat::whole(dimension))
}

/// The orientation of a simplex, or `None` unless it has d + 1 corners of dimension d.
pub fn orientation<K: SpaceKernel>(corners: &[&[K::Scalar]]) -> Option<Orientation> {
    Some(space_of::<K>(corners)?.orientation(corners))
}

/// Where a point lies relative to the sphere through the corners of a simplex, in whatever order.
///
/// It is `None` if the simplex is flat, or if the dimensions do not fit.
pub fn side_of_sphere<K: SpaceKernel>(
    corners: &[&[K::Scalar]],
    point: &[K::Scalar],
) -> Option<Side> {
    let space = space_of::<K>(corners).filter(|space| space.axes().len() == point.len())?;
    let mut points = [corners, &[point]].concat();
    match space.orientation(corners) {
        Orientation::Flat => return None,
        Orientation::Negative => points.swap(0, 1),
        Orientation::Positive => {}
    }
    Some(space.in_sphere(&points))
}

/// Where a point lies relative to a simplex of any dimension, such as a triangle in space.
///
/// [`Side::Inside`] is the interior within the simplex's own flat. It is `None` unless the corners
/// are affinely independent and all the points have one dimension.
pub fn side_of_simplex<K: SpaceKernel>(
    corners: &[&[K::Scalar]],
    point: &[K::Scalar],
) -> Option<Side> {
    let flat = Flat::<K>::spanning(corners.iter().copied())?;
    if flat.rank() != corners.len() || corners[0].len() != point.len() {
        return None;
    }
    if !flat.contains(point) {
        return Some(Side::Outside);
    }
    let (whole, mut part) = (flat.orientation(corners), corners.to_vec());
    let mut side = Side::Inside;
    for (index, corner) in corners.iter().enumerate() {
        part[index] = point;
        match flat.orientation(&part) {
            Orientation::Flat => side = Side::On,
            orientation if orientation != whole => return Some(Side::Outside),
            _ => {}
        }
        part[index] = corner;
    }
    Some(side)
}

/// The greatest number of affinely independent points among these: one more than the dimension of
/// their affine hull. It is `None` unless they all have one dimension.
pub fn affine_rank<K: SpaceKernel>(points: &[&[K::Scalar]]) -> Option<usize> {
    Some(Flat::<K>::spanning(points.iter().copied())?.rank())
}
