//! A result, exact and as it is written.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, Row, ToPoint};
use ordered_float::OrderedFloat;

use super::{MixedViolation, Verdict};
use crate::{Tolerance, ensure, overlay, set_operation};

/// A result of points, lines and polygons, on the points of a closed kernel.
#[derive(Debug)]
pub struct Claim<'a, P> {
    exact: Row<'a, P>,
    written: Option<(Row<'a>, Tolerance)>,
}

impl<P> Clone for Claim<'_, P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for Claim<'_, P> {}

pub(super) type Polygons<'a, P> = Vec<Vec<&'a [P]>>;

fn is_odd(winding: i32) -> bool {
    winding % 2 != 0
}

impl<'a, P> Claim<'a, P> {
    /// One that must be exactly right.
    pub fn exact(exact: Row<'a, P>) -> Self {
        Self { exact, written: None }
    }

    /// One in doubles, with the exact one as a proof.
    ///
    /// Its lines and points must be the nearest doubles of the exact ones, without repeats in place; a
    /// line that shrinks to a point may become one or vanish. Its polygons must be valid, and right
    /// within the tolerance. Of pieces that means that they fit, and tile what the exact ones do.
    pub fn written(exact: Row<'a, P>, written: Row<'a>, tolerance: Tolerance) -> Self {
        Self { exact, written: Some((written, tolerance)) }
    }

    pub(super) fn row(self) -> Row<'a, P> {
        self.exact
    }

    /// Checks the written lines and points against the exact ones.
    pub(super) fn check_rounding<K: Kernel<Point = P>>(self) -> Verdict {
        let Some((written, _)) = self.written else { return Ok(()) };
        let (mut lines, mut allowed, mut needed) = (written.paths(), Vec::new(), Vec::new());
        for (_, exact) in self.exact.parts().filter(|part| !part.0.is_ring()) {
            let mut line = Vec::from_iter(exact.iter().map(K::nearest));
            line.dedup();
            if let [point] = line[..] {
                allowed.push(point.map(OrderedFloat));
                needed.extend((exact.len() == 1).then_some(point.map(OrderedFloat)));
            } else {
                ensure(lines.next() == Some(&line[..]), MixedViolation::Misrounded)?;
            }
        }
        let mut points = Vec::from_iter(written.points().map(|point| point.map(OrderedFloat)));
        [&mut allowed, &mut needed, &mut points].into_iter().for_each(|all| all.sort_unstable());
        let is_among = |some: &[_], all: &[[OrderedFloat<f64>; 2]]| {
            let mut rest = all.iter();
            some.iter().all(|point| rest.any(|other| other == point))
        };
        let fits =
            lines.next().is_none() && is_among(&needed, &points) && is_among(&points, &allowed);
        ensure(fits, MixedViolation::Misrounded)
    }

    /// Checks that its polygons are the area that some operands cover as it `keeps`.
    pub(super) fn check_area<K: ExactKernel<Closed = K, Point = P>>(
        self,
        operands: &[Polygons<K::Point>],
        keeps: &(dyn Fn(&[usize]) -> bool + Sync),
    ) -> Verdict
    where
        P: ToPoint<K>,
    {
        Ok(match self.written {
            Some((row, tolerance)) => set_operation::<K>(
                operands,
                is_odd,
                keeps,
                &Vec::from_iter(row.polygons()),
                tolerance,
            ),
            None => {
                let polygons = Vec::from_iter(self.exact.polygons());
                set_operation::<K>(operands, is_odd, keeps, &polygons, Tolerance::Exact)
            }
        }?)
    }

    /// Checks that its polygons fit each other and tile an area.
    pub(super) fn check_pieces<K: ExactKernel<Closed = K, Point = P>>(
        self,
        area: Polygons<K::Point>,
    ) -> Verdict
    where
        P: ToPoint<K>,
    {
        let (area, pieces) = ([area], Vec::from_iter(self.exact.polygons()));
        overlay::<K>(&area, is_odd, &pieces, &vec![vec![0]; pieces.len()], Tolerance::Exact)?;
        let Some((row, tolerance)) = self.written else { return Ok(()) };
        let pieces = Vec::from_iter(row.polygons());
        Ok(overlay::<K>(&area, is_odd, &pieces, &vec![vec![0]; pieces.len()], tolerance)?)
    }
}
