//! Convex pieces of triangles, and cutting them.

use alloc::vec::Vec;
use core::cell::Cell;
use core::cmp::Ordering;

use geo_kernel::space::{Flat, Hyperplane, Line, Point, Scalar, SpaceKernel, ToSpacePoint};
use geo_kernel::{Error, Lazy};

/// A point in three dimensions.
pub(super) type Corner<C> = [<C as SpaceKernel>::Scalar; 3];

/// The plane through three points. Its positive side is that from which they run counter-clockwise.
pub(super) type Plane<C> = [Corner<C>; 3];

/// A triangle, or a convex piece of one, with exact corners in the closed kernel `C`.
///
/// Each corner is where three planes of the input meet, so its size is bounded however often the
/// triangle is cut.
#[derive(Clone, Debug)]
pub struct Fragment<C: SpaceKernel = Lazy> {
    triangle: usize,
    corners: Vec<Corner<C>>,
}

/// Where a fragment lies relative to a plane.
pub(super) enum Parts<C: SpaceKernel> {
    Within(Fragment<C>),
    /// What it has on the negative side and on the positive side.
    Sides([Option<Fragment<C>>; 2]),
}

/// Counts cuts against a limit.
pub(super) struct Cuts {
    count: Cell<usize>,
    pub(super) limit: usize,
}

impl Cuts {
    pub(super) fn new(limit: usize) -> Self {
        Self { count: Cell::new(0), limit }
    }

    pub(super) fn add_one(&self) -> Result<(), Error> {
        self.count.update(|count| count.saturating_add(1));
        Error::check_size(self.count.get(), self.limit)
    }
}

impl<C: SpaceKernel> Fragment<C> {
    /// The index of the triangle that it is part of.
    pub fn triangle(&self) -> usize {
        self.triangle
    }

    /// The exact corners, in the triangle's own sense of rotation.
    pub fn corners(&self) -> &[[C::Scalar; 3]] {
        &self.corners
    }

    /// The nearest doubles to each corner.
    pub fn nearest_corners(&self) -> impl ExactSizeIterator<Item = [f64; 3]> {
        self.corners.iter().map(|corner| corner.each_ref().map(Scalar::nearest))
    }

    pub(super) fn whole(triangle: usize, corners: &Plane<C>) -> Self {
        Self { triangle, corners: corners.to_vec() }
    }

    /// Each edge, as its two ends.
    pub(super) fn edges(&self) -> impl Iterator<Item = (&Corner<C>, &Corner<C>)> {
        self.corners.iter().zip(self.corners.iter().cycle().skip(1))
    }

    /// Whether it has a corner strictly on the negative side of a plane, and on the positive side.
    pub(super) fn reaches(&self, plane: &Plane<C>) -> [bool; 2] {
        self.corners
            .iter()
            .map(|corner| height::<C>(plane, corner))
            .fold([false; 2], |[below, above], height| {
                [below | height.is_lt(), above | height.is_gt()]
            })
    }

    pub(super) fn cut(self, plane: &Plane<C>, cuts: &Cuts) -> Result<Parts<C>, Error> {
        Ok(match self.reaches(plane) {
            [false, false] => Parts::Within(self),
            [true, false] => Parts::Sides([Some(self), None]),
            [false, true] => Parts::Sides([None, Some(self)]),
            [true, true] => {
                cuts.add_one()?;
                Parts::Sides(self.halves(plane).ok_or(Error::Inconsistent)?.map(Some))
            }
        })
    }

    /// The parts on the negative and the positive side of a plane that passes through it.
    pub(super) fn halves(&self, plane: &Plane<C>) -> Option<[Self; 2]> {
        let hyperplane = Hyperplane::<C>::through(&plane.each_ref().map(|corner| &corner[..]))?;
        let (mut below, mut above) = (Vec::new(), Vec::new());
        for (from, to) in self.edges() {
            let (start, end) = (height::<C>(plane, from), height::<C>(plane, to));
            below.extend(start.is_le().then(|| from.clone()));
            above.extend(start.is_ge().then(|| from.clone()));
            if start.is_ne() && start == end.reverse() {
                let crossing = hyperplane.crossing(&Line::new(from, to)?)?;
                let corner = Point::from_scalars(&crossing)?.as_array()?.clone();
                below.push(corner.clone());
                above.push(corner);
            }
        }
        Some([below, above].map(|corners| Self { triangle: self.triangle, corners }))
    }
}

/// The side of a plane on which a point lies.
pub(super) fn height<C: SpaceKernel>([a, b, c]: &Plane<C>, point: &Corner<C>) -> Ordering {
    C::orientation_3d([a, b, c, point]).sign()
}

/// Whether three points span a plane.
pub(super) fn has_area<C: SpaceKernel>(corners: &Plane<C>) -> bool {
    let mut flat = Flat::<C>::default();
    corners.iter().all(|corner| flat.extend(corner))
}

/// The caller's triangles in the kernel's scalars.
pub(super) fn convert<C: SpaceKernel>(
    triangles: &[[impl ToSpacePoint<C>; 3]],
) -> Result<Vec<Plane<C>>, Error> {
    Error::check_size(triangles.len(), u32::MAX as usize)?;
    let convert = |(index, corners): (usize, &[_; 3])| {
        let [a, b, c] = corners.each_ref().map(|corner| {
            let point = Point::of::<C>(corner).ok_or(Error::NotFinite { index })?;
            point.as_array().cloned().ok_or(Error::Invalid("a corner needs three coordinates"))
        });
        Ok([a?, b?, c?])
    };
    triangles.iter().enumerate().map(convert).collect()
}
