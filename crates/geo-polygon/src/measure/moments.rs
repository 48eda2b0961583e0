//! The exact area and first moments of the rings of a geometry.

use geo_kernel::{
    BigInt, Error, Kernel, Rational, RationalPoint, Role, ToPoint, Vector, nearest_double,
};
use num_traits::{Signed, Zero};

use super::fixed::{Grid, Sums};
use super::{Parts, Survey, fractions};

/// Whether a ring adds or takes away.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Counted {
    /// It adds if it runs counter-clockwise.
    ByWinding,
    /// It adds if it is a shell.
    ByRole,
}

pub(crate) struct Moments(Kept);

enum Kept {
    Doubles(Grid, Sums),
    /// Twice the area, and six times the moments.
    Fractions([Rational; 3]),
}

impl Moments {
    /// Those of the rings. Without `FIRST`, only the area is right.
    pub(crate) fn of<K: Kernel, P: ToPoint<K>, const FIRST: bool>(
        geometry: Parts<P>,
        counted: Counted,
    ) -> Result<Self, Error> {
        let survey = Survey::of::<K, P>(geometry)?;
        let is_negated = |role, is_negative: bool| {
            counted == Counted::ByRole && is_negative != (role == Role::Hole)
        };
        if survey.is_doubles {
            let grid = Grid::new(survey.largest, survey.first.unwrap_or_default());
            let mut total = Sums::default();
            geometry.visit_parts(&mut |role, ring| {
                if role.is_ring() {
                    let sums = grid.sum::<FIRST>(ring.iter().map(P::to_nearest));
                    let is_negated = is_negated(role, sums.is_negative(&grid));
                    total.merge(sums, is_negated);
                }
            });
            return Ok(Self(Kept::Doubles(grid, total)));
        }
        let mut total = [(); 3].map(|()| Rational::zero());
        geometry.visit_parts(&mut |role, ring| {
            let points = ring.iter().filter(|_| role.is_ring()).filter_map(P::to_point);
            let sums = fractions::sum(&mut points.map(|point| K::to_rational(&point)), FIRST);
            let is_negated = is_negated(role, sums[0].is_negative());
            for (total, sum) in total.iter_mut().zip(sums) {
                fractions::add(total, &if is_negated { -sum } else { sum });
            }
        });
        Ok(Self(Kept::Fractions(total)))
    }

    pub(crate) fn area(&self) -> Rational {
        match &self.0 {
            Kept::Doubles(grid, sums) => sums.area(grid),
            Kept::Fractions([twice, ..]) => twice / BigInt::from(2),
        }
    }

    pub(super) fn nearest_area(&self) -> f64 {
        let quick = match &self.0 {
            Kept::Doubles(grid, sums) => sums.quick_area(grid),
            Kept::Fractions(_) => None,
        };
        quick.unwrap_or_else(|| nearest_double(&self.area()))
    }

    /// The centroid as a numerator and a denominator, unless the area is zero.
    fn quotient(&self) -> Option<(Vector<Rational>, Rational)> {
        let (moments, weight) = match &self.0 {
            Kept::Doubles(grid, sums) => sums.moments(grid),
            Kept::Fractions([twice, x, y]) => {
                (Vector { x: x.clone(), y: y.clone() }, twice * BigInt::from(3))
            }
        };
        (!weight.is_zero()).then_some((moments, weight))
    }

    pub(crate) fn centroid(&self) -> Option<RationalPoint> {
        let (Vector { x, y }, weight) = self.quotient()?;
        Some(RationalPoint::new(&(x / &weight), &(y / &weight)))
    }

    pub(super) fn nearest_centroid(&self) -> Option<[f64; 2]> {
        if let Kept::Doubles(grid, sums) = &self.0
            && let Some(centroid) = sums.quick_centroid(grid)
        {
            return Some(centroid);
        }
        let (Vector { x, y }, weight) = self.quotient()?;
        // Rounding needs a positive denominator, but no lowest terms.
        let inverse = weight.recip();
        let times = |top: Rational| {
            Rational::new_raw(top.numer() * inverse.numer(), top.denom() * inverse.denom())
        };
        Some([x, y].map(|moment| nearest_double(&times(moment))))
    }
}
