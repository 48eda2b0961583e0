//! Points, predicates and shapes of the plane.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use std::cmp::Ordering::{Equal, Greater, Less};

use geo_kernel::*;

use crate::v0_1_0::{SQUARE, Verdict, Xy, point, ratio};

exhaustive!(
    Orientation,
    Orientation::Clockwise | Orientation::Collinear | Orientation::CounterClockwise
);
exhaustive!(Side, Side::Outside | Side::On | Side::Inside);
exhaustive!(
    FillRule,
    FillRule::EvenOdd | FillRule::NonZero | FillRule::Positive | FillRule::Negative
);
exhaustive!(Place, Place::Start | Place::Interior | Place::End);
exhaustive!(
    Contact<Point>,
    Contact::Disjoint | Contact::Cross | Contact::Touch(_, [_, _]) | Contact::Overlap(_, _)
);

fn vector(x: i32, y: i32) -> Vector<Rational> {
    Vector { x: ratio(x, 1), y: ratio(y, 1) }
}

#[test]
fn signs_keep_their_numbers() {
    let turns = [Orientation::Clockwise, Orientation::Collinear, Orientation::CounterClockwise];
    assert_eq!(turns.map(|turn| turn as i32), [-1, 0, 1]);
    assert_eq!(turns.map(|turn| turn.reversed().sign()), [Greater, Equal, Less]);
    assert_eq!([Side::Outside, Side::On, Side::Inside].map(|side| side as i32), [-1, 0, 1]);
}

#[test]
fn fill_rules_keep_their_names_and_meaning() {
    assert_names!(FillRule: EvenOdd "even-odd", NonZero "non-zero", Positive "positive",
        Negative "negative");
    assert_eq!(FillRule::default(), FillRule::EvenOdd);
    let filled = |rule: FillRule| [-1, 0, 1, 2].map(|winding| rule.fills(winding));
    assert_eq!(filled(FillRule::EvenOdd), [true, false, true, false]);
    assert_eq!(filled(FillRule::NonZero), [true, false, true, true]);
    assert_eq!(filled(FillRule::Positive), [false, false, true, true]);
    assert_eq!(filled(FillRule::Negative), [true, false, false, false]);
}

#[test]
fn errors_are_built_and_shown() {
    let not_finite = Error::NotFinite { index: 1 };
    assert_eq!(to_points::<Filtered>(&[[0.0, 0.0], [f64::NAN, 0.0]]), Err(not_finite.clone()));
    for error in
        [not_finite, Error::TooLarge { limit: 2 }, Error::Invalid("why"), Error::Inconsistent]
    {
        assert!(!error.to_string().is_empty());
    }
}

#[test]
fn points_convert_exactly() {
    let double = point(0.5, 2.0);
    assert_eq!([double.x(), double.y()], double.coordinates());
    assert_eq!(Point::new([f64::INFINITY, 0.0]), None);
    assert_eq!(Point::default(), point(0.0, 0.0));
    assert_eq!(RationalPoint::from(double), RationalPoint::new(&ratio(1, 2), &ratio(2, 1)));
    assert_eq!(LazyPoint::from(double).nearest(), [0.5, 2.0]);

    let third = RationalPoint::from(Vector { x: ratio(1, 3), y: ratio(1, 1) });
    let lazy = LazyPoint::from(&third);
    assert_eq!(third.to_vector().x, ratio(1, 3));
    assert_eq!(third.nearest(), [nearest_double(&ratio(1, 3)), 1.0]);
    assert_eq!(lazy.to_rational(), third);
    assert_eq!(ToPoint::<Exact>::to_point(&lazy), Some(third.clone()));
    assert_eq!(ToPoint::<Lazy>::to_nearest(&third), [1.0 / 3.0, 1.0]);
}

#[test]
fn a_point_of_the_callers_is_input() -> Verdict {
    struct Well(f64);
    impl Coordinates for Well {
        fn coordinates(&self) -> [f64; 2] {
            [self.0, 2.0]
        }
    }
    struct Diagonal(f64);
    impl ToPoint<Filtered> for Diagonal {
        fn to_point(&self) -> Option<Point> {
            Point::new([self.0; 2])
        }
        fn to_nearest(&self) -> [f64; 2] {
            [self.0; 2]
        }
    }
    assert_eq!(to_points::<Filtered>(&[&Well(1.0)])?, [point(1.0, 2.0)]);
    assert_eq!(to_points::<Filtered>(&[Diagonal(1.0)])?, [point(1.0, 1.0)]);
    assert_eq!([[1_i32, 2].coordinates(), (1_f32, 2_f32).coordinates()], [[1.0, 2.0]; 2]);
    Ok(())
}

/// Asks a kernel every named question about the corners of a square.
pub(super) fn answers_on_a_square<K: Kernel>() {
    let [a, b, c, d] = &SQUARE.map(|corner| K::point(corner).unwrap());
    let nearest = |made: Option<ClosedPoint<K>>| -> Xy { K::Closed::nearest(&made.unwrap()) };
    assert_eq!(K::nearest(b), [4.0, 0.0]);
    assert_eq!(nearest(Some(K::lift(b))), [4.0, 0.0]);
    assert_eq!(nearest(K::from_rational(&K::to_rational(b))), [4.0, 0.0]);
    assert_eq!(
        [K::compare_x(a, b), K::compare_y(a, b), K::compare_xy(d, a)],
        [Less, Equal, Greater]
    );
    assert_eq!(K::orientation(a, b, c), Orientation::CounterClockwise);
    assert_eq!(K::turn(a, c, a, b), Orientation::Clockwise);
    assert_eq!(K::in_circle(a, b, c, d), Side::On);
    assert_eq!(K::compare_distances(a, b, a, c), Less);
    assert_eq!(K::compare_slopes(a, c, a, b), Greater);
    assert_eq!(K::compare_angles(a, d, b, a), Less);
    assert_eq!(nearest(K::midpoint(a, b)), [2.0, 0.0]);
    assert_eq!(nearest(K::crossing(a, c, b, d)), [2.0, 2.0]);
    assert_eq!(nearest(K::circumcenter(a, b, c)), [2.0, 2.0]);
}

#[test]
fn every_kernel_answers_the_named_questions() {
    answers_on_a_square::<Filtered>();
    answers_on_a_square::<Exact>();
    answers_on_a_square::<Float>();
    answers_on_a_square::<Lazy>();
}

#[test]
fn each_kernel_keeps_its_point_and_its_closed_partner() {
    let _units = (Filtered, Exact, Float, Lazy);
    let origin = point(0.0, 0.0);
    let lazy: LazyPoint = Filtered::lift(&origin);
    let lazy: LazyPoint = Lazy::lift(&lazy);
    let rational: RationalPoint = Exact::lift(&lazy.to_rational());
    let float: Point = Float::lift(&origin);
    assert_eq!(rational, float.into());
}

#[test]
fn vectors_do_arithmetic() {
    let (a, b) = (Vector { x: 3.0, y: 4.0 }, Vector::from([1.0, 0.0]));
    assert_eq!([a.dot(&b), a.cross(&b), a.squared_length()], [3.0, -4.0, 25.0]);
    let made = [&a + &b, &a - &b, -a, a.scaled(&2.0), a.perpendicular()];
    assert_eq!(made.map(Xy::from), [[4.0, 4.0], [2.0, 4.0], [-3.0, -4.0], [6.0, 8.0], [-4.0, 3.0]]);
    assert_eq!(a.map(|component| component as u8), Vector { x: 3, y: 4 });
}

#[test]
fn lines_rays_and_segments_meet() {
    let [a, b, c, d] = SQUARE.map(|[x, y]| point(x, y));
    let line: Line = Line::new(a, c).unwrap();
    assert_eq!(line.points(), &[a, c]);
    assert_eq!(line.side(&d), Orientation::CounterClockwise);
    assert_eq!(line.crossing(&Line::new(b, d).unwrap()).unwrap().nearest(), [2.0, 2.0]);

    let ray: Ray = Ray::new(a, b).unwrap();
    assert_eq!((ray.start(), ray.line().points()), (&a, &[a, b]));
    assert!(ray.contains(&point(9.0, 0.0)) && !ray.contains(&point(-1.0, 0.0)));

    let segment: Segment = Segment { start: a, end: c };
    assert_eq!(segment.line().unwrap().points(), &[a, c]);
    assert_eq!(segment.locate(&point(1.0, 1.0)), Some(Place::Interior));
    assert_eq!(segment.contact(&Segment::new(b, d)), Contact::Cross);
    assert_eq!(segment.contact(&Segment::new(b, b)), Contact::Disjoint);
    assert_eq!(
        segment.contact(&Segment::new(c, d)),
        Contact::Touch(&c, [Place::End, Place::Start])
    );
    assert_eq!(segment.contact(&segment), Contact::Overlap(&a, &c));
}

#[test]
fn circles_are_exact() {
    let circle: Circle = Circle::new(point(0.0, 0.0), point(3.0, 4.0));
    assert_eq!(circle.squared_radius(), ratio(25, 1));
    assert_eq!(circle.side(&point(1.0, 1.0)), Side::Inside);
    let on_it = circle.point_at(1.0, 0.01).unwrap().to_rational();
    assert_eq!(on_it.to_vector().squared_length(), ratio(25, 1));
    let through = Circle::<Filtered>::through(point(0.0, 0.0), point(4.0, 0.0), point(0.0, 3.0));
    assert_eq!(through.unwrap().center().nearest(), [2.0, 1.5]);
}

#[test]
fn affine_maps_compose() {
    let map = Affine::scaling(ratio(2, 1)).then(&Affine::translation(vector(1, 0)));
    assert_eq!(map, Affine::new(vector(2, 0), vector(0, 2), vector(1, 0)));
    assert_eq!(map.determinant(), ratio(4, 1));
    assert_eq!(map.then(&map.inverse().unwrap()), Affine::default());
    assert_eq!(map.apply::<Filtered>(&point(1.0, 1.0)).unwrap().nearest(), [3.0, 2.0]);
    assert_eq!(map.apply_to_vector(&vector(1, 1)), vector(2, 2));
    assert_eq!(Affine::rotation(1.0, 0.01).unwrap().determinant(), ratio(1, 1));
}
