//! Rectangles and circles in doubles, against the points that they must hold.

use core::cmp::Ordering;

use geo_kernel::{ExactKernel, Kernel, ToPoint};

use super::NumberViolation::{self, Loose, NotEnclosed, NotFinite};
use crate::ensure;

/// Checks that the points lie within the counter-clockwise corners `rounded`, and that each of those
/// is within 4 ulps of its `exact` one. It takes O(n) time.
///
/// ```
/// use geo_check::{Filtered, NumberViolation, rounded_rectangle};
///
/// let exact = [[0.0, 0.0], [3.0, 0.0], [3.0, 1.0], [0.0, 1.0]];
/// let check = |top: f64| {
///     let rounded = exact.map(|[x, y]| [x, y * top]);
///     rounded_rectangle::<Filtered>(&[[0, 0], [2, 1]], &exact, &rounded)
/// };
/// assert_eq!(check(1.0_f64.next_up()), Ok(()));
/// assert_eq!(check(1.0_f64.next_down()), Err(NumberViolation::NotEnclosed(1)));
/// ```
pub fn rounded_rectangle<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    exact: &[impl ToPoint<K::Closed>; 4],
    rounded: &[[f64; 2]; 4],
) -> Result<(), NumberViolation> {
    let [Some(a), Some(b), Some(c), Some(d)] = rounded.map(K::point) else { return Err(NotFinite) };
    for (exact, rounded) in exact.iter().zip(rounded) {
        let [x, y] = exact.to_nearest();
        let largest = x.abs().max(y.abs()).min(f64::MAX.next_down());
        let reach = 4.0 * (largest.next_up() - largest);
        ensure((rounded[0] - x).abs() <= reach && (rounded[1] - y).abs() <= reach, Loose)?;
    }
    let sides = [[&a, &b], [&b, &c], [&c, &d], [&d, &a]];
    points.iter().enumerate().try_for_each(|(index, point)| {
        let point = &point.to_point().ok_or(NotFinite)?;
        let turns = sides.map(|[from, to]| K::orientation(from, to, point).sign());
        // A point in line with every side belongs to a flat rectangle only if it is on one of them.
        let is_on = |&[from, to]: &[&K::Point; 2]| {
            K::compare_xy(from, point).is_le() && K::compare_xy(point, to).is_le()
        };
        let is_held = match turns == [Ordering::Equal; 4] {
            true => sides.iter().any(is_on),
            false => !turns.contains(&Ordering::Less),
        };
        ensure(is_held, NotEnclosed(index))
    })
}

/// Checks that `inner` is the greatest double that no point is nearer to the centre than, and `outer`
/// the least that none is further than. Either may be left out. It takes O(n) time.
///
/// ```
/// use geo_check::{Filtered, NumberViolation, safe_radii};
///
/// let check = |outer| safe_radii::<Filtered>(&[[1, 0], [3, 4]], &[0, 0], Some(1.0), Some(outer));
/// assert_eq!(check(5.0), Ok(()));
/// assert_eq!(check(5.0_f64.next_down()), Err(NumberViolation::NotEnclosed(1)));
/// assert_eq!(check(5.0_f64.next_up()), Err(NumberViolation::Loose));
/// ```
pub fn safe_radii<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    center: &impl ToPoint<K>,
    inner: Option<f64>,
    outer: Option<f64>,
) -> Result<(), NumberViolation> {
    let center = &center.to_point().ok_or(NotFinite)?;
    let require = |radius: f64, tighter: f64, forbidden: Ordering| {
        ensure(!radius.is_nan(), NotFinite)?;
        let mut is_tight = false;
        for (index, point) in points.iter().enumerate() {
            let point = &point.to_point().ok_or(NotFinite)?;
            if against::<K>(center, point, tighter) == forbidden {
                ensure(against::<K>(center, point, radius) != forbidden, NotEnclosed(index))?;
                is_tight = true;
            }
        }
        ensure(is_tight, Loose)
    };
    inner.map_or(Ok(()), |radius| require(radius, radius.next_up(), Ordering::Less))?;
    outer.map_or(Ok(()), |radius| require(radius, radius.next_down(), Ordering::Greater))
}

/// The order of the distance between two points against a number.
fn against<K: Kernel>(a: &K::Point, b: &K::Point, length: f64) -> Ordering {
    match (K::point([0.0; 2]), K::point([length, 0.0])) {
        _ if length < 0.0 => Ordering::Greater,
        (Some(origin), Some(end)) => K::compare_distances(a, b, &origin, &end),
        _ => Ordering::Less,
    }
}
