//! Lengths and areas, against the doubles on either side of them.

use core::cmp::Ordering;
use core::ops::RangeInclusive;

use geo_kernel::formula::{Predicate, Real, Ring, RootPredicate};
use geo_kernel::{ExactKernel, Kernel, ToPoint, Vector};

use super::NumberViolation::{self, NotFinite, Overstated, Understated};
use crate::ensure;

/// A size that some points determine.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Measure<P> {
    /// The distance between two points.
    Distance([P; 2]),
    /// The distance of the last point from the line through the first two, which differ.
    Height([P; 3]),
    /// How much further from the first point the last is than the second, which is not further.
    Gap([P; 3]),
    /// The area of the parallelogram that has these three corners, counter-clockwise.
    Area([P; 3]),
}

/// Checks that an exact size lies in a range, whose ends may be infinite.
///
/// ```
/// use geo_check::{Filtered, Measure, NumberViolation, measure};
///
/// let (diagonal, root) = (Measure::Distance([&[0, 0], &[1, 1]]), 2.0_f64.sqrt());
/// assert_eq!(measure::<Filtered, _>(diagonal, root.next_down()..=root), Ok(()));
/// assert_eq!(measure::<Filtered, _>(diagonal, root..=2.0), Err(NumberViolation::Overstated));
/// ```
pub fn measure<K: ExactKernel, P: ToPoint<K>>(
    measure: Measure<&P>,
    range: RangeInclusive<f64>,
) -> Result<(), NumberViolation> {
    let at = |point: &P| point.to_point().ok_or(NotFinite);
    let three = |[a, b, c]: [&P; 3]| Ok([at(a)?, at(b)?, at(c)?]);
    let measure = match measure {
        Measure::Distance([a, b]) => Measure::Distance([at(a)?, at(b)?]),
        Measure::Height(points) => Measure::Height(three(points)?),
        Measure::Gap(points) => Measure::Gap(three(points)?),
        Measure::Area(points) => Measure::Area(three(points)?),
    };
    let (least, most) = range.into_inner();
    ensure(!least.is_nan() && !most.is_nan(), NotFinite)?;
    ensure(against::<K>(&measure, least).is_ge(), Overstated)?;
    ensure(against::<K>(&measure, most).is_le(), Understated)
}

/// The order of a size against a number that is not NaN.
fn against<K: Kernel>(measure: &Measure<K::Point>, number: f64) -> Ordering {
    if number < 0.0 {
        return Ordering::Greater;
    }
    // The number is the x of a point. Its y, one, lets an area be compared with it too.
    let Some(bound) = &K::point([number, 1.0]) else { return Ordering::Less };
    match measure {
        Measure::Distance([a, b]) => K::sign::<Distance, 3>([a, b, bound]),
        Measure::Height([a, b, c]) => K::sign::<Height, 4>([a, b, c, bound]),
        Measure::Gap([a, b, c]) => K::root_sign::<Gap, 4>([a, b, c, bound]),
        Measure::Area([a, b, c]) => K::sign::<Area, 4>([a, b, c, bound]),
    }
}

struct Distance;

impl Predicate<3> for Distance {
    fn value<R: Ring>([a, b, bound]: &[Vector<R>; 3]) -> R {
        (b - a).squared_length() - bound.x.times(&bound.x)
    }
}

struct Height;

impl Predicate<4> for Height {
    fn value<R: Ring>([a, b, c, bound]: &[Vector<R>; 4]) -> R {
        let area = (b - a).cross(&(c - a));
        area.times(&area) - (b - a).squared_length() * bound.x.times(&bound.x)
    }
}

struct Gap;

impl RootPredicate<4> for Gap {
    fn value<R: Real>([center, near, far, bound]: &[Vector<R>; 4]) -> R {
        let radius = |point: &Vector<R>| (point - center).squared_length().sqrt();
        (radius(far) - radius(near)).minus(&bound.x)
    }
}

struct Area;

impl Predicate<4> for Area {
    fn value<R: Ring>([a, b, c, bound]: &[Vector<R>; 4]) -> R {
        (b - a).cross(&(c - a)) - bound.x.times(&bound.y)
    }
}
