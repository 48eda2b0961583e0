//! Whether one fragment hides part of another.

use core::cmp::Ordering;

use geo_kernel::Error;
use geo_kernel::formula::Ring;
use geo_kernel::space::{Formula, SpaceKernel, Viewpoint};

use super::fragment::{Corner, Cuts, Fragment, Plane};

/// Triangles, and where they are seen from.
pub(super) struct View<'a, C: SpaceKernel> {
    pub(super) planes: &'a [Plane<C>],
    pub(super) viewpoint: &'a Viewpoint<Corner<C>>,
    /// For each triangle, the side of its plane on which the viewer is.
    pub(super) facing: &'a [Ordering],
    pub(super) cuts: Cuts,
}

impl<C: SpaceKernel> View<'_, C> {
    /// The position of the viewer's side of a fragment's plane, in a pair of negative and positive.
    pub(super) fn near_side(&self, fragment: &Fragment<C>) -> usize {
        usize::from(self.facing[fragment.triangle()].is_gt())
    }

    /// Whether the plane through the viewer and some edge of one fragment parts the two.
    fn apart(&self, a: &Fragment<C>, b: &Fragment<C>) -> bool {
        let parts = |own: &Fragment<C>, other: &Fragment<C>| {
            let inner = self.facing[own.triangle()];
            own.edges().any(|(from, to)| {
                let side = |corner| self.viewpoint.orientation::<C>([from, to, corner]).sign();
                other.corners().iter().all(|corner| side(corner) != inner)
            })
        };
        parts(a, b) || parts(b, a)
    }

    /// Whether some line of sight passes through the inside of `front`, and later that of `back`.
    /// Neither may be seen edge on. It may take a cut, which counts.
    ///
    /// Two fragments that are not apart overlap, provided that they lie in one half of the view. What
    /// is behind the plane of `front` shares such a half with it.
    pub(super) fn hides(&self, front: &Fragment<C>, back: &Fragment<C>) -> Result<bool, Error> {
        if self.apart(back, front) {
            return Ok(false);
        }
        let (plane, near) = (&self.planes[front.triangle()], self.near_side(front));
        let reaches = back.reaches(plane);
        if !reaches[1 - near] || !reaches[near] {
            return Ok(reaches[1 - near]);
        }
        let (reaches, back_near) =
            (front.reaches(&self.planes[back.triangle()]), self.near_side(back));
        if !reaches[back_near] || !reaches[1 - back_near] && self.in_one_half(front, back) {
            return Ok(reaches[back_near]);
        }
        self.cuts.add_one()?;
        Ok(back.halves(plane).is_some_and(|halves| !self.apart(front, &halves[1 - near])))
    }

    /// A sufficient test that the viewer has both fragments in one open half-space.
    fn in_one_half(&self, a: &Fragment<C>, b: &Fragment<C>) -> bool {
        let Viewpoint::At(eye) = self.viewpoint else { return true };
        let is_ahead =
            |corner: &Corner<C>| C::formula_sign(&Acute, &[eye, &a.corners()[0], corner]);
        a.corners().iter().chain(b.corners()).all(|corner| is_ahead(corner).is_gt())
    }
}

/// Positive if the last two points make an acute angle at the first.
struct Acute;

impl Formula for Acute {
    fn value<R: Ring>(&self, at: impl Fn(usize, usize) -> R) -> R {
        let term = |axis| (at(1, axis) - at(0, axis)) * (at(2, axis) - at(0, axis));
        term(0) + term(1) + term(2)
    }
}
