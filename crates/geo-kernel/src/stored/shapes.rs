//! The stored form of each primitive.

use alloc::vec::Vec;
use core::convert::Infallible;

use geo_support::stored_as;

use super::number::{Double, Ratio};
use crate::shape::Definition;
use crate::space::{self, Fraction, Scalar};
use crate::{
    Affine, Circle, Coordinates, Kernel, LazyPoint, Line, Point, Rational, RationalPoint, Ray,
    Segment, Vector,
};

const NOT_FINITE: &str = "a coordinate is NaN or infinite";

/// The outcome of loading a form whose every value is valid.
fn valid<T>(value: T) -> Result<T, Infallible> {
    Ok(value)
}

stored_as! {
    impl[] Vector<f64> as [Double; 2],
    |vector| [vector.x, vector.y].map(Double),
    |[x, y]| valid(Self { x: x.0, y: y.0 }),
}

stored_as! {
    impl[] Vector<Rational> as [Ratio; 2],
    |vector| [vector.x.clone(), vector.y.clone()].map(Ratio),
    |[x, y]| valid(Self { x: x.0, y: y.0 }),
}

stored_as! {
    impl[] Point as Vector<f64>,
    |point| point.coordinates().into(),
    |Vector { x, y }| Self::new([x, y]).ok_or(NOT_FINITE),
}

stored_as! {
    impl[] RationalPoint as Vector<Rational>,
    |point| point.to_vector(),
    |vector| valid(vector.into()),
}

stored_as! {
    impl[] LazyPoint as RationalPoint,
    |point| point.to_rational(),
    |point| valid(Self::from(&point)),
}

stored_as! {
    impl[] space::Point<f64> as Vec<Double>,
    |point| point.iter().copied().map(Double).collect(),
    |all| Self::new(&Vec::from_iter(all.iter().map(|double| double.0))).ok_or(NOT_FINITE),
}

stored_as! {
    impl[] space::Point<Fraction> as Vec<Ratio>,
    |point| point.iter().map(Scalar::to_rational).map(Ratio).collect(),
    |all| valid(all.into_iter().map(|ratio| Fraction::from(ratio.0)).collect()),
}

stored_as! {
    impl[K: Kernel] Segment<K> as [K::Point; 2] where K::Point,
    |segment| [segment.start.clone(), segment.end.clone()],
    |[start, end]| valid(Self::new(start, end)),
}

stored_as! {
    impl[K: Kernel] Line<K> as [K::Point; 2] where K::Point,
    |line| line.points().clone(),
    |[from, to]| Self::new(from, to).ok_or("a line needs two different points"),
}

stored_as! {
    impl[K: Kernel] Ray<K> as [K::Point; 2] where K::Point,
    |ray| ray.line().points().clone(),
    |[start, through]| Self::new(start, through).ok_or("a ray needs two different points"),
}

stored_as! {
    impl[K: Kernel] Circle<K> as Definition<K::Point> where K::Point,
    |circle| circle.definition.clone(),
    |definition| match definition {
        Definition::Around { center, rim } => Ok(Self::new(center, rim)),
        Definition::Through([a, b, c]) => {
            Self::through(a, b, c).ok_or("no circle goes through collinear points")
        }
    },
}

stored_as! {
    impl[] Affine as [Vector<Rational>; 3],
    |map| [map.x_axis.clone(), map.y_axis.clone(), map.offset.clone()],
    |[x_axis, y_axis, offset]| valid(Self::new(x_axis, y_axis, offset)),
}
