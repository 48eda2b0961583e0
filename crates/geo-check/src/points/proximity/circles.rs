//! Circles, annuli and strips around points. Where the points touch them shows whether a small move
//! could do better.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{ClosedPoint, ExactKernel, Kernel, Orientation, ToPoint, Vector};

use super::ProximityViolation::{self, NotOptimal, OffCircle, WrongCount, WrongSide};
use super::convert;
use crate::{Violation, ensure};

/// Checks that the circle around `center` through the points `rim` is the smallest that holds all.
///
/// It is if no half of it is free of points. It takes O(n + k log k) time for k points on it.
///
/// ```
/// use geo_check::{ProximityViolation, enclosing_circle};
/// use geo_kernel::{Filtered, Kernel, Lazy};
///
/// let check = |center| {
///     enclosing_circle::<Filtered>(&[[0, 0], [4, 0], [2, 1]], &Lazy::point(center).unwrap(), &[0])
/// };
/// assert_eq!(check([2.0, 0.0]), Ok(()));
/// assert_eq!(check([2.0, -1.5]), Err(ProximityViolation::NotOptimal));
/// ```
pub fn enclosing_circle<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    center: &ClosedPoint<K>,
    rim: &[usize],
) -> Result<(), ProximityViolation> {
    let contacts = contacts::<K>(&convert::<K>(points, rim)?, center, rim, Ordering::Greater)?;
    ensure(!is_cut_off::<K::Closed>(&contacts, core::slice::from_ref(center)), NotOptimal)
}

/// Checks that the circles around `center` through the points `inner` and `outer` bound an annulus of
/// least area that holds all the points.
///
/// That is a linear program. By its duality, the hulls of the points on the two circles must meet.
pub fn min_area_annulus<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    center: &ClosedPoint<K>,
    [inner, outer]: [&[usize]; 2],
) -> Result<(), ProximityViolation> {
    let [inner, outer] = annulus::<K>(points, center, [inner, outer])?;
    ensure(!is_cut_off::<K::Closed>(&outer, &inner), NotOptimal)
}

/// Checks that such an annulus holds all the points, and that its width is a local minimum to first
/// order: no line parts the directions of the points on one circle from those on the other.
///
/// A thinner annulus may lie elsewhere. No near-linear test is known to rule that out.
pub fn min_width_annulus<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    center: &ClosedPoint<K>,
    [inner, outer]: [&[usize]; 2],
) -> Result<(), ProximityViolation> {
    let [inner, outer] = annulus::<K>(points, center, [inner, outer])?;
    if K::Closed::compare_xy(&inner[0], center).is_eq() {
        // An inner point at the centre follows it as fast as any outer point comes nearer.
        return ensure(!is_cut_off::<K::Closed>(&outer, &inner), NotOptimal);
    }
    let angle = |a: &_, b: &_| K::Closed::compare_angles(center, a, center, b);
    // For each inner point, the gap between outer points that it lies in.
    let mut gaps = inner.iter().map(|point| {
        outer.binary_search_by(|other| angle(other, point)).err().map(|gap| gap % outer.len())
    });
    let first = gaps.next().flatten();
    ensure(first.is_none() || gaps.any(|gap| gap != first), NotOptimal)
}

/// Checks that all the points lie left of the line through the points `side` and no further from it
/// than the point `opposite`, and that turning the strip a little cannot narrow it.
///
/// As for [`min_width_annulus`], that does not rule out a thinner one elsewhere.
pub fn min_width_strip<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    side: [usize; 2],
    opposite: usize,
) -> Result<(), ProximityViolation> {
    let points = convert::<K>(points, &[side[0], side[1], opposite])?;
    let [from, to] = side.map(|row| &points[row]);
    ensure(K::compare_xy(from, to).is_ne(), Violation::ZeroLength(side))?;
    let along = |a: &&K::Point, b: &&K::Point| K::sign::<Dot, 4>([from, to, b, a]);
    let span = |limit: &K::Point, forbidden| {
        let mut on_line = Vec::new();
        for (row, point) in points.iter().enumerate() {
            let turn = K::turn(from, to, limit, point);
            ensure(turn != forbidden, WrongSide(row))?;
            on_line.extend((turn == Orientation::Collinear).then_some(point));
        }
        let (first, last) =
            (on_line.iter().copied().min_by(along), on_line.into_iter().max_by(along));
        first.zip(last).ok_or(NotOptimal)
    };
    let near = span(from, Orientation::Clockwise)?;
    let far = span(&points[opposite], Orientation::CounterClockwise)?;
    ensure(along(&near.0, &far.1).is_le() && along(&far.0, &near.1).is_le(), NotOptimal)
}

/// The dot product of two directions.
pub(super) struct Dot;

impl Predicate<4> for Dot {
    fn value<R: Ring>([a, b, c, d]: &[Vector<R>; 4]) -> R {
        (b - a).dot(&(d - c))
    }
}

/// The contacts of the inner and the outer circle, if the annulus holds all the points.
fn annulus<K: Kernel>(
    points: &[impl ToPoint<K>],
    center: &ClosedPoint<K>,
    [inner, outer]: [&[usize]; 2],
) -> Result<[Vec<ClosedPoint<K>>; 2], ProximityViolation> {
    let points = convert::<K>(points, &[inner, outer].concat())?;
    let inner = contacts::<K>(&points, center, inner, Ordering::Less)?;
    Ok([inner, contacts::<K>(&points, center, outer, Ordering::Greater)?])
}

/// The distinct points on a circle, by angle, if they include `rim` and no point's distance has the
/// forbidden order against the radius.
pub(super) fn contacts<K: Kernel>(
    points: &[K::Point],
    center: &ClosedPoint<K>,
    rim: &[usize],
    forbidden: Ordering,
) -> Result<Vec<ClosedPoint<K>>, ProximityViolation> {
    let known = K::lift(&points[*rim.first().ok_or(WrongCount { expected: 1 })?]);
    let mut rows = Vec::new();
    for (row, point) in points.iter().enumerate() {
        let order = K::Closed::compare_distances(center, &K::lift(point), center, &known);
        ensure(order != forbidden, WrongSide(row))?;
        rows.extend(order.is_eq().then_some(row));
    }
    rim.iter().try_for_each(|row| ensure(rows.binary_search(row).is_ok(), OffCircle(*row)))?;
    let mut contacts: Vec<_> = rows.iter().map(|&row| K::lift(&points[row])).collect();
    contacts.sort_by(|a, b| K::Closed::compare_angles(center, a, center, b));
    contacts.dedup_by(|a, b| K::Closed::compare_xy(a, b).is_eq());
    Ok(contacts)
}

/// Whether the hull of some points within a circle misses a polygon that is inscribed in it.
///
/// The rest of the disc falls into caps, one beyond each edge, so they must all lie in one.
fn is_cut_off<K: Kernel>(polygon: &[K::Point], within: &[K::Point]) -> bool {
    if let [only] = polygon {
        return within.iter().all(|point| K::compare_xy(point, only).is_ne());
    }
    let mut edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
    edges.any(|(a, b)| within.iter().all(|c| K::orientation(a, b, c) == Orientation::Clockwise))
}
