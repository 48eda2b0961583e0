//! The distance from a vertex to an edge, kept as the points that define it.

use core::cmp::Ordering;

use geo_kernel::formula::{self, Construction, Length, Predicate, Real, Ring};
use geo_kernel::{ClosedPoint, Kernel, Vector};

#[derive(Clone, Copy, Debug)]
pub(super) enum Gap<P> {
    Points([P; 2]),
    /// From the first point to the line through the others, which differ.
    Normal([P; 3]),
}

impl<P> Gap<P> {
    pub(super) fn as_ref(&self) -> Gap<&P> {
        match self {
            Self::Points(points) => Gap::Points(points.each_ref()),
            Self::Normal(points) => Gap::Normal(points.each_ref()),
        }
    }
}

impl<P: Clone> Gap<&P> {
    pub(super) fn cloned(self) -> Gap<P> {
        match self {
            Self::Points(points) => Gap::Points(points.map(P::clone)),
            Self::Normal(points) => Gap::Normal(points.map(P::clone)),
        }
    }
}

/// Which end of a segment is its nearest point to `p`, unless that lies between them.
pub(super) fn nearest_end<K: Kernel>(p: &K::Point, [a, b]: [&K::Point; 2]) -> Option<usize> {
    let is_behind = |end, other| K::sign::<Ahead, 3>([p, end, other]).is_le();
    if K::compare_xy(a, b).is_eq() || is_behind(a, b) {
        return Some(0);
    }
    is_behind(b, a).then_some(1)
}

pub(super) fn compare<K: Kernel>(first: Gap<&K::Point>, second: Gap<&K::Point>) -> Ordering {
    match (first, second) {
        (Gap::Points([a, b]), Gap::Points([c, d])) => K::compare_distances(a, b, c, d),
        (Gap::Points(_), Gap::Normal(_)) => compare::<K>(second, first).reverse(),
        (Gap::Normal([p, a, b]), Gap::Points([c, d])) => K::sign::<Longer, 5>([p, a, b, c, d]),
        (Gap::Normal([p, a, b]), Gap::Normal([q, c, d])) => {
            K::sign::<Longer, 6>([p, a, b, q, c, d])
        }
    }
}

/// The nearest double, or infinity beyond their range.
pub(super) fn value<K: Kernel>(gap: Gap<&K::Point>) -> f64 {
    let length = match gap {
        Gap::Points([a, b]) if K::compare_xy(a, b).is_eq() => Some(0.0),
        Gap::Points(points) => K::nearest_length::<formula::Distance, 2>(points),
        Gap::Normal(points) => K::nearest_length::<Normal, 3>(points),
    };
    length.map_or(f64::INFINITY, f64::abs)
}

/// Its two ends. They are `None` only if a kernel that rounds overflows.
pub(super) fn ends<K: Kernel>(gap: Gap<&K::Point>) -> Option<[ClosedPoint<K>; 2]> {
    match gap {
        Gap::Points(points) => Some(points.map(K::lift)),
        Gap::Normal([p, a, b]) => Some([K::lift(p), K::construct::<Normal, 3>([a, b, p])?]),
    }
}

/// A lower and an upper bound on the distance from a point to a segment, from their nearest doubles.
///
/// With coordinates up to m, rounding them moves each point by under εm. The foot that is found here is
/// within 20εm of the true one, and the last steps add under 8εm. The constant covers all underflow.
pub(super) fn bracket(p: [f64; 2], [a, b]: [[f64; 2]; 2]) -> [f64; 2] {
    let largest = [p, a, b].as_flattened().iter().fold(0.0, |most, value| value.abs().max(most));
    if largest > 1e150 {
        return [0.0, f64::INFINITY];
    }
    let [[x, y], [dx, dy]] = [p, b].map(|at| [at[0] - a[0], at[1] - a[1]]);
    let share = ((x * dx + y * dy) / (dx * dx + dy * dy).max(1e-290)).clamp(0.0, 1.0);
    let [x, y] = [x - share * dx, y - share * dy];
    let (estimate, slack) = (libm::sqrt(x * x + y * y), 64.0 * f64::EPSILON * largest + 1e-140);
    [estimate - slack, estimate + slack]
}

/// Positive if the first point lies ahead of the second, seen toward the third.
struct Ahead;

impl Predicate<3> for Ahead {
    fn value<R: Ring>([p, a, b]: &[Vector<R>; 3]) -> R {
        (p - a).dot(&(b - a))
    }
}

/// The square of the distance from `p` to the line `ab`, as a numerator and a denominator.
fn squared_normal<R: Ring>(p: &Vector<R>, a: &Vector<R>, b: &Vector<R>) -> (R, R) {
    let along = b - a;
    let area = along.cross(&(p - a));
    (area.times(&area), along.squared_length())
}

/// Positive if a normal is longer than a segment, or than another normal.
struct Longer;

impl Predicate<5> for Longer {
    fn value<R: Ring>([p, a, b, c, d]: &[Vector<R>; 5]) -> R {
        let (numerator, denominator) = squared_normal(p, a, b);
        numerator - denominator * (d - c).squared_length()
    }
}

impl Predicate<6> for Longer {
    fn value<R: Ring>([p, a, b, q, c, d]: &[Vector<R>; 6]) -> R {
        let (first, second) = (squared_normal(p, a, b), squared_normal(q, c, d));
        first.0 * second.1 - second.0 * first.1
    }
}

/// The normal from `p` to the line `ab`: its length with a sign, and its foot.
struct Normal;

impl Length<3> for Normal {
    fn quotient<R: Real>([p, a, b]: &[Vector<R>; 3]) -> (R, R) {
        let along = b - a;
        (along.cross(&(p - a)), along.squared_length().sqrt())
    }
}

impl Construction<3> for Normal {
    fn offset<R: Ring>([a, b, p]: &[Vector<R>; 3]) -> (Vector<R>, R) {
        let along = b - a;
        (along.scaled(&along.dot(&(p - a))), along.squared_length())
    }
}
