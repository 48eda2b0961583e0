//! The duality between the point (a, b) and the line y = ax - b.

use geo_kernel::{ClosedPoint, Kernel, Line, Rational, RationalPoint, Vector};

/// The line y = ax - b of the point (a, b), directed to the right.
///
/// A point lies above a line exactly if the line's [dual](dual_point) lies above the point's, so the
/// duals of collinear points are concurrent or parallel. It is `None` only under a kernel that rounds.
///
/// ```
/// use geo_kernel::{Filtered, Point};
/// use geo_sweep::lines::{dual_line, dual_point};
///
/// let line = dual_line::<Filtered>(&Point::new([0.1, 3e20]).unwrap()).unwrap();
/// assert_eq!(dual_point(&line).unwrap().nearest(), [0.1, 3e20]);
/// ```
pub fn dual_line<K: Kernel>(point: &K::Point) -> Option<Line<K::Closed>> {
    let Vector { x: a, y: b } = K::to_rational(point).to_vector();
    let [from, to] = [0, 1].map(|x| {
        let x = Rational::from_integer(x.into());
        K::from_rational(&RationalPoint::new(&x, &(&a * &x - &b)))
    });
    Line::new(from?, to?)
}

/// The point (a, b) of the line y = ax - b, or `None` if the line is vertical. See [`dual_line`].
pub fn dual_point<K: Kernel>(line: &Line<K>) -> Option<ClosedPoint<K>> {
    let [from, to] = line.points().each_ref().map(|point| K::to_rational(point).to_vector());
    let a = (from.x != to.x).then(|| (&to.y - &from.y) / (&to.x - &from.x))?;
    K::from_rational(&RationalPoint::new(&a, &(&a * from.x - from.y)))
}
