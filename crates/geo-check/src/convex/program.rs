//! The certificates of linear programming: duality for an optimum, and a ray where there is none.

use geo_kernel::{ExactKernel, Kernel, ToPoint};

use super::half_planes::Planes;
use super::{ConvexViolation, cross, dot, finite};
use crate::ensure;

/// Checks that `point` maximises the dot product with `objective` over half-planes, in O(n) time.
///
/// A half-plane is what lies on or left of a line through two points. The basis is at most two of
/// them that are tight at the point, and whose outward normals have the objective in their cone.
///
/// ```
/// use geo_check::{ConvexViolation, optimum};
/// use geo_check::Lazy;
///
/// let quadrant = [[[0, 1], [0, 0]], [[0, 0], [1, 0]]];
/// assert_eq!(optimum::<Lazy>(&quadrant, &[-1, -2], &[0, 0], &[0, 1]), Ok(()));
/// let wrong = optimum::<Lazy>(&quadrant, &[1, -2], &[0, 0], &[0, 1]);
/// assert_eq!(wrong, Err(ConvexViolation::NotOptimal));
/// ```
pub fn optimum<K: ExactKernel<Closed = K>>(
    lines: &[[impl ToPoint<K>; 2]],
    objective: &impl ToPoint<K>,
    point: &impl ToPoint<K>,
    basis: &[usize],
) -> Result<(), ConvexViolation> {
    let (planes, point) = feasible::<K>(lines, point)?;
    planes.require(basis)?;
    for &plane in basis {
        ensure(planes.side(plane, &point).is_eq(), ConvexViolation::Slack(plane))?;
    }
    let objective = [&finite::<K>(&[0, 0])?, &finite::<K>(objective)?];
    let gain = |plane| dot::<K>(objective, planes.line(plane));
    let is_bounded = match *basis {
        [] => K::compare_xy(objective[0], objective[1]).is_eq(),
        [a] => gain(a).is_eq() && cross::<K>(objective, planes.line(a)).is_ge(),
        [a, b] => {
            let turn = planes.turn(a, b);
            let (arriving, leaving) = if turn.is_gt() { (a, b) } else { (b, a) };
            turn.is_ne() && gain(arriving).is_ge() && gain(leaving).is_le()
        }
        _ => false,
    };
    ensure(is_bounded, ConvexViolation::NotOptimal)
}

/// Checks that a ray lies in all the half-planes, and that the objective grows along it, in O(n) time.
pub fn unbounded_ray<K: ExactKernel<Closed = K>>(
    lines: &[[impl ToPoint<K>; 2]],
    objective: &impl ToPoint<K>,
    point: &impl ToPoint<K>,
    direction: &impl ToPoint<K>,
) -> Result<(), ConvexViolation> {
    let (planes, _) = feasible::<K>(lines, point)?;
    let origin = &finite::<K>(&[0, 0])?;
    let (objective, ray) = ([origin, &finite::<K>(objective)?], [origin, &finite::<K>(direction)?]);
    ensure(dot::<K>(objective, ray).is_gt(), ConvexViolation::NoGain)?;
    (0..lines.len()).try_for_each(|plane| {
        ensure(cross::<K>(planes.line(plane), ray).is_ge(), ConvexViolation::Violates(plane))
    })
}

fn feasible<K: Kernel<Closed = K>>(
    lines: &[[impl ToPoint<K>; 2]],
    point: &impl ToPoint<K>,
) -> Result<(Planes<K>, K::Point), ConvexViolation> {
    let (planes, point) = (Planes::<K>::new(lines)?, finite::<K>(point)?);
    match (0..lines.len()).find(|&plane| planes.side(plane, &point).is_lt()) {
        Some(plane) => Err(ConvexViolation::Violates(plane)),
        None => Ok((planes, point)),
    }
}
