//! Points, predicates and shapes in any dimension.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use std::cmp::Ordering::{Equal, Greater, Less};

use geo_kernel::formula::Ring;
use geo_kernel::space::*;
use geo_kernel::{Exact, Filtered, Float, Lazy, RationalPoint, Side};

use crate::v0_1_0::{TETRAHEDRON, Verdict, ratio};

exhaustive!(Orientation, Orientation::Negative | Orientation::Flat | Orientation::Positive);
exhaustive!(Viewpoint<u8>, Viewpoint::At(_) | Viewpoint::Far(_));
implement!([SpaceKernel<Scalar = f64>] for Filtered, Float);
implement!([SpaceKernel<Scalar = Fraction, ClosedSpace = Lazy>] for Lazy);
implement!([SpaceKernel<Scalar = Fraction, ClosedSpace = Exact>] for Exact);
implement!([SpaceCoordinates] for [f32; 5], Vec<i32>, &[f64], (f64, f64), (u8, u8, u8), Point,
    geo_kernel::Point);
implement!([ToSpacePoint<Lazy>] for Point<Fraction>, RationalPoint);

const CORNERS: [&[f64]; 4] = [&TETRAHEDRON[0], &TETRAHEDRON[1], &TETRAHEDRON[2], &TETRAHEDRON[3]];
const INSIDE: [f64; 3] = [1.0; 3];

fn vector(components: &[f64]) -> Vector {
    Vector::from_point(components)
}

fn nearest(point: Option<ClosedPoint<Filtered>>) -> Vec<f64> {
    point.unwrap().nearest()
}

#[test]
fn predicates_work_in_space() {
    let [a, b, c, d] = &TETRAHEDRON;
    assert_eq!(orientation::<Filtered>(&CORNERS), Some(Orientation::Positive));
    assert_eq!(Filtered::orientation_3d([a, b, c, d]), Orientation::Positive);
    assert_eq!(Filtered::in_sphere_3d([a, b, c, d, &INSIDE]), Side::Inside);
    assert_eq!(side_of_sphere::<Filtered>(&CORNERS, &[6.0; 3]), Some(Side::On));
    assert_eq!(side_of_simplex::<Filtered>(&CORNERS, &[6.0; 3]), Some(Side::Outside));
    assert_eq!(affine_rank::<Filtered>(&CORNERS[..3]), Some(3));
    assert_eq!(compare_points(b, c), Greater);
    assert_eq!(compare_distances::<Filtered>(a, b, &[6.0], &[0.0]), Equal);
    assert_eq!(volume([CORNERS]), Some(ratio(36, 1)));
    assert_eq!(Viewpoint::At(*d).orientation::<Filtered>([a, b, c]), Orientation::Positive);
    assert_eq!([Filtered::ROUNDS, Float::ROUNDS], [false, true]);

    let signs = [Orientation::Negative, Orientation::Flat, Orientation::Positive];
    assert_eq!(signs.map(|sign| sign as i32), [-1, 0, 1]);
    assert_eq!(signs.map(|sign| sign.reversed().sign()), [Greater, Equal, Less]);
}

#[test]
fn a_kernel_evaluates_the_callers_formula() {
    struct Rise;
    impl Formula for Rise {
        fn value<R: Ring>(&self, at: impl Fn(usize, usize) -> R) -> R {
            at(1, 2) - at(0, 2)
        }
    }
    assert_eq!(Filtered::formula_sign(&Rise, &[CORNERS[0], CORNERS[3]]), Greater);
}

#[test]
fn scalars_and_points_convert() {
    let third = Fraction::from(ratio(1, 3));
    assert_eq!((third.nearest(), third.is_double()), (1.0 / 3.0, false));
    assert_eq!(third.to_fraction().to_rational(), ratio(1, 3));
    assert_eq!(third.compare(&Fraction::from_double(0.5).unwrap()), Less);
    assert_eq!(f64::from_fraction(&third), Some(1.0 / 3.0));

    let double: Point = Point::new(&INSIDE).unwrap();
    assert_eq!(*double, *Point::from(&INSIDE[..]));
    assert_eq!(*Point::<f64>::from_rationals([ratio(1, 2)]).unwrap(), [0.5]);
    assert_eq!(Point::<Fraction>::from_scalars(&INSIDE).unwrap().nearest(), INSIDE);
    assert_eq!(Point::from_iter([third]).nearest(), [1.0 / 3.0]);
}

#[test]
fn a_point_of_the_callers_is_input() {
    struct Axes;
    impl SpaceCoordinates for Axes {
        fn dimension(&self) -> usize {
            3
        }
        fn coordinate(&self, axis: usize) -> f64 {
            axis as f64
        }
    }
    struct Level(f64);
    impl ToSpacePoint<Filtered> for Level {
        fn to_scalars(&self) -> impl ExactSizeIterator<Item = Option<f64>> {
            [Some(self.0)].into_iter()
        }
    }
    assert_eq!(*Point::of::<Filtered>(&Axes).unwrap(), [0.0, 1.0, 2.0]);
    assert_eq!(*Point::of::<Filtered>(&Level(7.0)).unwrap(), [7.0]);
}

#[test]
fn points_lie_in_one_array() -> Verdict {
    let mut points: Points = Points::new(&TETRAHEDRON)?;
    points.truncate(2);
    points.push(&INSIDE)?;
    assert_eq!((points.len(), points.dimension(), points.is_empty()), (3, 3, false));
    assert_eq!(points.iter().last(), Some(&points[2]));
    assert_eq!(points.select(&[2]).scalars(), INSIDE);
    assert_eq!(points.into_scalars()[3..], [6.0, 0.0, 0.0, 1.0, 1.0, 1.0]);
    Ok(())
}

#[test]
fn a_flat_grows() {
    let mut flat: Flat = Flat::spanning(CORNERS.into_iter().take(3)).unwrap();
    assert_eq!((flat.rank(), flat.axes()), (3, &[0, 1][..]));
    assert_eq!(flat.orientation(&CORNERS[..3]), Orientation::Positive);
    assert_eq!(flat.in_sphere(&[CORNERS[0], CORNERS[1], CORNERS[2], &[6.0, 6.0, 0.0]]), Side::On);
    assert!(!flat.contains(&INSIDE) && flat.extend(&INSIDE));
    assert_eq!(flat.rank(), Flat::<Filtered>::whole(3).rank());
}

#[test]
fn shapes_meet() {
    let [low, high] = [[1.0, 1.0, -1.0], INSIDE];
    let foot = [1.0, 1.0, 0.0];
    let line: Line = Line::new(&low, &high).unwrap();
    let ray: Ray = Ray::new(&low, &high).unwrap();
    let segment: Segment = Segment::new(&low, &high).unwrap();
    assert_eq!([line.points(), ray.line().points(), segment.ends()], [[low, high]; 3]);
    assert_eq!(segment.line().unwrap().direction(), vector(&[0.0, 0.0, 2.0]));
    assert!(line.contains(&foot) && ray.contains(&foot) && segment.contains(&foot));

    let floor: Hyperplane = Hyperplane::through(&CORNERS[..3]).unwrap();
    assert_eq!(Vec::from_iter(floor.points()), CORNERS[..3]);
    assert_eq!(floor.side(&high), Some(Orientation::Positive));
    assert!(floor.normal()[2] > ratio(0, 1));
    let crossings =
        [floor.crossing(&line), floor.ray_crossing(&ray), floor.segment_crossing(&segment)];
    assert_eq!(crossings.map(nearest), [foot; 3]);

    let sphere: Sphere = Sphere::through(&CORNERS).unwrap();
    assert_eq!(nearest(sphere.center()), [3.0; 3]);
    assert_eq!(sphere.squared_radius(), Some(ratio(27, 1)));
    assert_eq!(Sphere::<Filtered>::new(&low, &high).unwrap().side(&foot), Some(Side::Inside));
}

#[test]
fn vectors_and_affine_maps_are_exact() {
    let (a, b) = (Vector::between(&[1.0, 1.0], &[4.0, 5.0]), vector(&[1.0, 0.0]));
    assert_eq!(a, Vector::from_iter([ratio(3, 1), ratio(4, 1)]));
    assert_eq!([a.dot(&b), a.squared_length()], [ratio(3, 1), ratio(25, 1)]);
    assert_eq!(&(&a + &a) - &b, &a.scaled(&ratio(2, 1)) + &-b.clone());
    assert_eq!(nearest(a.into_point::<Filtered>()), [3.0, 4.0]);

    let rows = vec![vector(&[2.0, 0.0]), vector(&[0.0, 2.0])];
    let scaling = Affine::scaling(2, &ratio(2, 1));
    assert_eq!(Affine::linear(rows.clone()).unwrap(), scaling);
    let map = Affine::new(rows, b.clone()).unwrap();
    assert_eq!(scaling.then(&Affine::translation(b.clone())).unwrap(), map);
    assert_eq!(map.inverse().unwrap().determinant(), ratio(1, 4));
    assert_eq!(nearest(map.apply::<Filtered>(&[1.0, 1.0])), [3.0, 2.0]);
    assert_eq!(map.apply_to_vector(&b), Some(vector(&[2.0, 0.0])));
}
