//! Segments, rays, lines, circles and affine maps.

use std::f64::consts::PI;

use geo_kernel::{
    Affine, Circle, Contact, Exact, Filtered, Float, Kernel, Lazy, Line, Orientation, Place,
    Rational, Ray, Segment, Side, Vector, nearest_double,
};

type Site = [i32; 2];

fn lattice() -> impl Iterator<Item = Site> + Clone {
    (0..16).map(|code| [code / 4, code % 4])
}

fn pairs() -> impl Iterator<Item = [Site; 2]> {
    lattice().flat_map(|a| lattice().map(move |b| [a, b]))
}

fn point<K: Kernel>(site: Site) -> K::Point {
    K::point(site.map(f64::from)).unwrap()
}

fn area(a: Site, b: Site, c: Site) -> i32 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

fn dot(a: Site, b: Site, c: Site) -> i32 {
    (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1])
}

fn place([a, b]: [Site; 2], site: Site) -> Option<Place> {
    let is_between = area(a, b, site) == 0 && dot(site, a, b) < 0;
    let places =
        [(site == a, Place::Start), (site == b, Place::End), (is_between, Place::Interior)];
    places.into_iter().find_map(|(holds, place)| holds.then_some(place))
}

fn contact(first @ [a, b]: [Site; 2], second @ [c, d]: [Site; 2]) -> Contact<Site> {
    let shared =
        [a, b, c, d].into_iter().filter(|&p| place(first, p).and(place(second, p)).is_some());
    match shared.clone().min().zip(shared.max()) {
        Some((low, high)) if low < high => Contact::Overlap(low, high),
        Some((only, _)) => Contact::Touch(only, [first, second].map(|s| place(s, only).unwrap())),
        None if area(a, b, c) * area(a, b, d) < 0 && area(c, d, a) * area(c, d, b) < 0 => {
            Contact::Cross
        }
        None => Contact::Disjoint,
    }
}

#[test]
fn every_pair_of_lattice_segments_is_classified_rightly() {
    fn check<K: Kernel>() {
        let segment = |[a, b]: [Site; 2]| Segment::<K>::new(point::<K>(a), point::<K>(b));
        let site = |point| K::nearest(point).map(|value| value as i32);
        let all: Vec<_> = pairs().map(|ends| (ends, segment(ends))).collect();
        for (first, own) in &all {
            for (second, other) in &all {
                let found = match own.contact(other) {
                    Contact::Disjoint => Contact::Disjoint,
                    Contact::Cross => Contact::Cross,
                    Contact::Touch(only, places) => Contact::Touch(site(only), places),
                    Contact::Overlap(low, high) => Contact::Overlap(site(low), site(high)),
                };
                assert_eq!(found, contact(*first, *second), "{first:?} {second:?}");
            }
            assert!(lattice().all(|p| own.locate(&point::<K>(p)) == place(*first, p)));
        }
    }
    check::<Float>();
    check::<Filtered>();
    check::<Lazy>();
    check::<Exact>();
}

#[test]
fn rays_lines_and_circles_know_the_side_of_every_lattice_point() {
    let at = point::<Filtered>;
    for [a, b] in pairs() {
        let (ray, line) = (Ray::<Filtered>::new(at(a), at(b)), Line::<Filtered>::new(at(a), at(b)));
        assert_eq!([ray.is_none(), line.is_none()], [a == b; 2]);
        for c in lattice() {
            let around = Circle::<Filtered>::new(at(a), at(b)).side(&at(c));
            assert_eq!(around as i32, (dot(a, b, b) - dot(a, c, c)).signum());
            let (Some(ray), Some(line)) = (&ray, &line) else { continue };
            assert_eq!(ray.contains(&at(c)), area(a, b, c) == 0 && dot(a, b, c) >= 0);
            assert_eq!(line.side(&at(c)) as i32, area(a, b, c).signum());
        }
    }
}

#[test]
fn a_circle_through_three_points_does_not_depend_on_their_order() {
    let at = point::<Filtered>;
    for [a, b, c] in [[[6, 2], [1, 7], [-2, 6]], [[6, 2], [-2, 6], [1, 7]]] {
        let circle = Circle::<Filtered>::through(at(a), at(b), at(c)).unwrap();
        assert_eq!(circle.center().nearest(), [1.0, 2.0]);
        assert_eq!(circle.squared_radius(), Rational::from_integer(25.into()));
        let sides = [[1, 2], [4, -2], [7, 2]].map(|site| circle.side(&at(site)));
        assert_eq!(sides, [Side::Inside, Side::On, Side::Outside]);
        let turned = circle.point_at(2.0, 1e-9).unwrap();
        let [a, b, c] = [a, b, c].map(point::<Lazy>);
        assert_eq!(Lazy::in_circle(&a, &b, &c, &turned), Side::On);
        assert_eq!(Lazy::orientation(circle.center(), &a, &turned), Orientation::CounterClockwise);
    }
    assert!(Circle::<Filtered>::through(at([0, 0]), at([1, 1]), at([3, 3])).is_none());
}

fn vector(x: i32, y: i32) -> Vector<Rational> {
    Vector { x, y }.map(|value| Rational::from_integer(value.into()))
}

#[test]
fn rotations_are_exact_and_within_their_tolerance() {
    let steps = (-40..40).map(|step| f64::from(step) * 0.1637);
    for angle in steps.chain([PI, -PI, PI / 2.0, 1e300, 1e-12, -1e-40, 1e-280]) {
        let finest = 1e-15 * angle.abs().clamp(1e-285, 1.0);
        for tolerance in [f64::INFINITY, 1.0, 0.03, 1e-9, finest, 5e-324] {
            let axis = Affine::rotation(angle, tolerance).unwrap().apply_to_vector(&vector(1, 0));
            assert_eq!(axis.squared_length(), vector(1, 0).x);
            let wanted = Vector { x: angle.cos(), y: angle.sin() };
            let wanted = wanted.map(|value| Rational::from_float(value).unwrap());
            let error =
                nearest_double(&axis.cross(&wanted)).atan2(nearest_double(&axis.dot(&wanted)));
            assert!(error.abs() <= tolerance.max(finest), "{angle} {tolerance}");
        }
    }
    for (angle, tolerance) in [(f64::NAN, 1.0), (f64::INFINITY, 1.0), (1.0, 0.0), (1.0, f64::NAN)] {
        assert_eq!(Affine::rotation(angle, tolerance), None);
    }
}

#[test]
fn affine_maps_compose_in_order_and_invert() {
    let shear = Affine::new(vector(2, 1), vector(7, 2), vector(5, -1));
    let both =
        shear.then(&Affine::translation(vector(0, 3))).then(&Affine::scaling(vector(2, 0).x));
    let image = both.apply::<Filtered>(&point::<Filtered>([1, 1])).unwrap();
    assert_eq!(image.nearest(), [28.0, 10.0]);
    assert_eq!(both.determinant(), vector(-12, 0).x);
    assert_eq!(both.then(&both.inverse().unwrap()), Affine::default());
    assert_eq!(Affine::new(vector(1, 2), vector(2, 4), vector(0, 0)).inverse(), None);
}
