//! The nearest doubles of a crossing, for structures that keep its four points themselves.

use crate::formula::{Construction, Crossing};
use crate::number::{Homogeneous, Wide, split};
use crate::{Coordinates, Float, Kernel, LazyPoint, Point, RationalPoint, Vector};

/// The nearest doubles of a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rounded {
    /// The double nearest to each coordinate, as from [`Kernel::nearest`].
    pub nearest: [f64; 2],
    /// Whether the point is known to equal them. `false` claims nothing.
    pub exact: bool,
}

/// The coordinates that a vertical or a horizontal line among the two dictates.
#[inline(always)]
fn dictated(points: [&Point; 4]) -> [Option<f64>; 2] {
    let [a, b, c, d] = points.map(Point::coordinates);
    [0, 1].map(|axis| match (a[axis] == b[axis], c[axis] == d[axis]) {
        (true, false) => Some(a[axis] + 0.0),
        (false, true) => Some(c[axis] + 0.0),
        _ => None,
    })
}

#[inline]
pub(super) fn float(points: [&Point; 4]) -> Option<Rounded> {
    let computed = Float::construct::<Crossing, 4>(points)?;
    let [x, y] = dictated(points);
    Some(Rounded { nearest: [x.unwrap_or(computed.x()), y.unwrap_or(computed.y())], exact: true })
}

#[inline]
pub(super) fn filtered(points: [&Point; 4]) -> Option<Rounded> {
    let dictated = dictated(points);
    if let [Some(x), Some(y)] = dictated {
        // Two equal points would dictate both, and are no line.
        let [a, b, c, d] = points;
        return (a != b && c != d).then_some(Rounded { nearest: [x, y], exact: true });
    }
    let [x, y] = split::crossing(points.map(Point::coordinates));
    match (dictated[0].or(x.nearest), dictated[1].or(y.nearest)) {
        // Proving a crossing exact spares its users many ties.
        (Some(near_x), Some(near_y)) if !(x.may_be_exact & y.may_be_exact) => {
            Some(Rounded { nearest: [near_x, near_y], exact: false })
        }
        _ => refined(points),
    }
}

#[inline(never)]
fn refined(points: [&Point; 4]) -> Option<Rounded> {
    let dictated = dictated(points);
    let computed = in_double_doubles(&points.map(Point::vector::<Wide>));
    let [x, y] = [0, 1].map(|axis| dictated[axis].map_or(computed[axis], Wide::from));
    settled([x, y]).or_else(|| {
        in_integers(points.map(|point| Homogeneous::from_doubles(point.coordinates())).each_ref())
    })
}

pub(super) fn lazy(points: [&LazyPoint; 4]) -> Option<Rounded> {
    if let [Some(a), Some(b), Some(c), Some(d)] = points.map(LazyPoint::as_doubles) {
        return filtered([&a, &b, &c, &d]);
    }
    settled(in_double_doubles(&points.map(LazyPoint::wide))).or_else(|| {
        in_integers(points.map(LazyPoint::homogeneous).each_ref().map(|point| &**point))
    })
}

pub(super) fn exact(points: [&RationalPoint; 4]) -> Option<Rounded> {
    in_integers(points.map(RationalPoint::homogeneous))
}

#[inline(always)]
fn in_double_doubles(points: &[Vector<Wide>; 4]) -> [Wide; 2] {
    let (offset, divisor) = Crossing::offset(points);
    (&points[0] + &offset.map(|value| value / divisor)).map(Wide::normalized).into()
}

#[inline(always)]
fn settled([x, y]: [Wide; 2]) -> Option<Rounded> {
    Some(Rounded { nearest: [x.nearest()?, y.nearest()?], exact: x.is_double() & y.is_double() })
}

#[cold]
fn in_integers(points: [&Homogeneous; 4]) -> Option<Rounded> {
    let crossing = Homogeneous::construct::<Crossing, 4>(points)?;
    Some(Rounded { nearest: crossing.nearest(), exact: false })
}
