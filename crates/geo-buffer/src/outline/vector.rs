//! Arithmetic in doubles that gives the same bits everywhere. Lengths are in units of the distance.

use geo_kernel::{Filtered, Kernel, Orientation, Point};

use crate::Xy;

#[inline]
pub(super) fn dot(a: Xy, b: Xy) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

#[inline]
pub(super) fn cross(a: Xy, b: Xy) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

#[inline]
pub(super) fn scaled(a: Xy, factor: f64) -> Xy {
    [a[0] * factor, a[1] * factor]
}

/// `a` plus `factor` times `b`.
#[inline]
pub(super) fn plus(a: Xy, factor: f64, b: Xy) -> Xy {
    [a[0] + factor * b[0], a[1] + factor * b[1]]
}

/// The squared distance between two vectors.
#[inline]
pub(super) fn spread(a: Xy, b: Xy) -> f64 {
    let difference = plus(a, -1.0, b);
    dot(difference, difference)
}

/// The direction of the edge that has this normal on its right.
#[inline]
pub(super) fn ahead(normal: Xy) -> Xy {
    [-normal[1], normal[0]]
}

/// The vector between two points, in a unit.
#[inline]
pub(super) fn step(from: Xy, to: Xy, unit: f64) -> Xy {
    match plus(to, -1.0, from) {
        [x, y] if x.is_finite() & y.is_finite() => [x / unit, y / unit],
        _ => plus(scaled(to, 0.5), -0.5, from).map(|half| half / unit * 2.0),
    }
}

/// How a segment lies.
#[derive(Clone, Copy)]
pub(super) struct Heading {
    /// Of length one, to its right.
    pub(super) normal: Xy,
    pub(super) length: f64,
}

impl Heading {
    /// That of two distinct points, however near or far apart they are.
    #[inline]
    pub(super) fn new(from: Xy, to: Xy, unit: f64) -> Self {
        let (mut along, mut size) = (plus(to, -1.0, from), 1.0);
        if !(1e-200..1e200).contains(&dot(along, along)) {
            size = along[0].abs().max(along[1].abs()).min(f64::MAX);
            along = step(from, to, size);
        }
        let length = libm::sqrt(dot(along, along));
        Self { normal: [along[1] / length, -along[0] / length], length: length * (size / unit) }
    }
}

/// The exact way that three points turn. One that is not finite makes them collinear.
pub(super) fn orientation(points: [Xy; 3]) -> Orientation {
    match points.map(Point::new) {
        [Some(a), Some(b), Some(c)] => Filtered::orientation(&a, &b, &c),
        _ => Orientation::Collinear,
    }
}
