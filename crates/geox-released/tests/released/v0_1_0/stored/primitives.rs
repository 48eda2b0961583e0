//! Points, vectors and shapes keep their exact values.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_kernel::space::{Fraction, Scalar};
use geo_kernel::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::load;
use crate::v0_1_0::{point, ratio};

fn fractions(x: &str, y: &str) -> RationalPoint {
    RationalPoint::new(&x.parse().unwrap(), &y.parse().unwrap())
}

#[test]
fn doubles_keep_every_bit() {
    for Vector { x, y } in load::<Vector<f64>>("vector-doubles") {
        assert_eq!([x, y].map(f64::to_bits), [0.1 + 0.2, -0.0].map(f64::to_bits));
    }
    assert_eq!(load::<Point>("point"), [point(5e-324, f64::MAX); 2]);
    for loaded in load::<space::Point>("space-point-doubles") {
        assert_eq!(*loaded, [0.1, -2.0, 1e300]);
    }
}

#[test]
fn fractions_keep_every_digit() {
    for loaded in load::<Vector<Rational>>("vector-fractions") {
        assert_eq!(loaded, Vector { x: ratio(-7, 3), y: ratio(2, 1) });
    }
    for loaded in load::<RationalPoint>("rational-point") {
        assert_eq!(loaded, fractions("1/3", "-123456789012345678901234567890/11"));
    }
    for loaded in load::<LazyPoint>("lazy-point") {
        assert_eq!(
            (loaded.to_rational(), loaded.nearest()),
            (fractions("1", "1/3"), [1.0, 1.0 / 3.0])
        );
    }
    for loaded in load::<space::Point<Fraction>>("space-point-fractions") {
        let coordinates = Vec::from_iter(loaded.iter().map(Scalar::to_rational));
        assert_eq!(coordinates, [ratio(1, 3), ratio(-2, 1), ratio(1, 2)]);
    }
    let [x_axis, y_axis, offset] =
        [("1/3", "2"), ("-3", "4"), ("5", "6/7")].map(|(x, y)| fractions(x, y).to_vector());
    let map = Affine::new(x_axis, y_axis, offset);
    assert_eq!(load::<Affine>("affine"), [map.clone(), map]);
}

/// Requires the shapes that a kernel saved to lie on the points `a`, (4, 0) and (0, 3).
fn assert_shapes<K: Kernel<Point: DeserializeOwned + Serialize>>(kernel: &str, a: &RationalPoint) {
    let (b, c) = (&fractions("4", "0"), &fractions("0", "3"));
    let exact = |points: &[K::Point; 2]| points.each_ref().map(K::to_rational);
    for Segment { start, end } in load::<Segment<K>>(&format!("segment-{kernel}")) {
        assert_eq!(exact(&[start, end]).each_ref(), [a, b]);
    }
    for line in load::<Line<K>>(&format!("line-{kernel}")) {
        assert_eq!(exact(line.points()).each_ref(), [b, c]);
    }
    for ray in load::<Ray<K>>(&format!("ray-{kernel}")) {
        assert_eq!(exact(ray.line().points()).each_ref(), [c, a]);
    }

    let [Segment { start, end }, _] = load::<Segment<K>>(&format!("segment-{kernel}"));
    let summary =
        |circle: Circle<K>| (K::Closed::to_rational(circle.center()), circle.squared_radius());
    let around = summary(Circle::new(start.clone(), end.clone()));
    assert_eq!(load(&format!("circle-around-{kernel}")).map(summary), [around.clone(), around]);
    let through = summary(Circle::through(start, end, K::point([0.0, 3.0]).unwrap()).unwrap());
    assert_eq!(load(&format!("circle-through-{kernel}")).map(summary), [through.clone(), through]);
}

#[test]
fn shapes_keep_their_points_under_every_kernel() {
    assert_shapes::<Filtered>("filtered", &point(0.1, 0.0).into());
    assert_shapes::<Float>("float", &point(0.1, 0.0).into());
    assert_shapes::<Exact>("exact", &fractions("1/3", "0"));
    assert_shapes::<Lazy>("lazy", &fractions("1/3", "0"));
}
