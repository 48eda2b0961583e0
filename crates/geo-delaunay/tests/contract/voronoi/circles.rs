use std::cell::Cell;

use geo_check::ProximityViolation;
use geo_delaunay::{
    Annulus, Band, Delaunay, Disc, min_area_annulus, min_width_annulus, smallest_enclosing_circle,
    triangulate,
};
use geo_generate::Points;
use geo_generate::strategies::{config, points};
use geo_kernel::{Exact, Filtered, Float, Kernel, Lazy};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{exactly, squared_distance};

fn rims(annulus: &Annulus) -> [&[usize]; 2] {
    [annulus.inner().rim(), annulus.outer().rim()]
}

#[test]
fn every_circle_passes_its_checker_on_degenerate_input() {
    let inputs = prop_oneof![5 => points(1..8), 2 => points(8..41)];
    proptest!(config(84), |(points in inputs)| {
        let disc = smallest_enclosing_circle(&points).unwrap().unwrap();
        let verdict = geo_check::enclosing_circle::<Filtered>(&points, disc.center(), disc.rim());
        assert_eq!(verdict, Ok(()));

        let mesh = triangulate(&points).unwrap();
        let (disc, proof) =
            (mesh.largest_empty_circle(&points).unwrap().unwrap(), mesh.triangulation());
        let verdict =
            geo_check::empty_circle::<Filtered>(&points, proof, disc.center(), disc.rim());
        assert_eq!(verdict, Ok(()));

        // Far-flung exponents make the annuli of many points slow.
        let is_extreme = |&value: &f64| value != 0.0 && !(1e-30..1e30).contains(&value.abs());
        if points.len() > 15 && points.iter().flatten().any(is_extreme) {
            return Ok(());
        }
        let ring = min_area_annulus(&points).unwrap().unwrap();
        let verdict =
            geo_check::min_area_annulus::<Filtered>(&points, ring.inner().center(), rims(&ring));
        assert_eq!(verdict, Ok(()));

        let verdict = match min_width_annulus(&points).unwrap().unwrap() {
            Band::Annulus(ring) => geo_check::min_width_annulus::<Filtered>(
                &points,
                ring.inner().center(),
                rims(&ring),
            ),
            Band::Strip { side, opposite, .. } => {
                geo_check::min_width_strip::<Filtered>(&points, side, opposite)
            }
        };
        assert_eq!(verdict, Ok(()));
    });
}

#[test]
fn exact_kernels_agree_and_float_does_not_panic() {
    fn all<K: Kernel>(points: &[[f64; 2]]) -> [Option<([f64; 2], f64)>; 4] {
        let disc = |disc: &Disc<K>| (K::Closed::nearest(disc.center()), disc.radius());
        let empty = Delaunay::<K>::new(points).and_then(|mesh| mesh.largest_empty_circle(points));
        [
            Disc::<K>::smallest_enclosing(points).ok().flatten().as_ref().map(disc),
            empty.ok().flatten().as_ref().map(disc),
            Annulus::<K>::min_area(points).ok().flatten().map(|ring| disc(ring.inner())),
            Band::<K>::min_width(points).ok().flatten().map(|band| match band {
                Band::Annulus(ring) => disc(ring.outer()),
                Band::Strip { width, .. } => ([0.0; 2], width),
            }),
        ]
    }
    proptest!(config(20), |(points in points(0..8))| {
        assert_eq!(all::<Filtered>(&points), all::<Exact>(&points));
    });
    proptest!(config(36), |(points in points(0..31))| {
        _ = all::<Float>(&points);
    });
}

/// The least width over the crossings of all pairs of bisectors, and over all strips.
fn least_width(points: &[[f64; 2]]) -> f64 {
    let pairs =
        || points.iter().flat_map(|&a| points.iter().map(move |&b| (a, b))).filter(|(a, b)| a < b);
    let spread = |measure: &dyn Fn(&[f64; 2]) -> f64| {
        let values = || points.iter().map(measure);
        values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
    };
    let bisector = |(a, b): ([f64; 2], [f64; 2])| {
        let [x, y] = [b[0] - a[0], b[1] - a[1]];
        [x, y, (x * (a[0] + b[0]) + y * (a[1] + b[1])) / 2.0]
    };
    let mut least = f64::MAX;
    for [a, b, c] in pairs().map(bisector) {
        least = least.min(spread(&|p| (a * p[1] - b * p[0]) / a.hypot(b)));
        for [d, e, f] in pairs().map(bisector).filter(|[d, e, _]| a * e != b * d) {
            let [x, y] = [c * e - b * f, a * f - c * d].map(|value| value / (a * e - b * d));
            least = least.min(spread(&|p| (p[0] - x).hypot(p[1] - y)));
        }
    }
    least
}

#[test]
fn no_annulus_or_strip_is_thinner_than_the_thinnest() {
    let strips = Cell::new(0);
    let on_lattice = [0..4, 0..4].prop_map(|point| point.map(f64::from));
    let inputs = prop_oneof![vec(on_lattice, 6..13), vec([0.0..1.0, 0.0..1.0], 6..13)];
    proptest!(config(80), |(points in inputs, stretch in 1..=5)| {
        let points: Vec<_> = points.iter().map(|&[x, y]| [x * f64::from(stretch), y]).collect();
        prop_assume!(points.iter().any(|&point| point != points[0]));
        let width = match min_width_annulus(&points).unwrap().unwrap() {
            Band::Annulus(ring) => ring.width(),
            Band::Strip { width, .. } => {
                strips.update(|count| count + 1);
                width
            }
        };
        assert!((width - least_width(&points)).abs() < 1e-9);
    });
    assert!(strips.get() > 0);
}

#[test]
fn no_place_in_a_square_is_further_from_its_points_than_the_empty_circle_allows() {
    proptest!(config(10), |(mut points in vec([0.0..1.0, 0.0..1.0], 0..12))| {
        points.extend([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]]);
        let disc = geo_delaunay::largest_empty_circle(&points).unwrap().unwrap();
        let center = disc.center().to_rational().to_vector();
        let nearest = points.iter().map(|&point| squared_distance(&center, &exactly(point))).min();
        assert_eq!(nearest, Some(squared_distance(&center, &exactly(points[disc.rim()[0]]))));
        for [x, y] in (0..33 * 33).map(|at| [at % 33, at / 33].map(|step| f64::from(step) / 32.0)) {
            assert!(points.iter().any(|p| (p[0] - x).hypot(p[1] - y) <= disc.radius() + 1e-12));
        }
    });
}

#[test]
fn the_checkers_reject_circles_that_are_not_the_best() {
    let at = |center| Lazy::point(center).unwrap();
    let points = [[0, 0], [10, 0], [2, 1]];
    let mesh = triangulate(&points).unwrap();
    let empty = |center, rim: &[usize]| {
        geo_check::empty_circle::<Filtered>(&points, mesh.triangulation(), &at(center), rim)
    };
    assert!(matches!(empty([1.25, 0.0], &[0, 2]), Err(ProximityViolation::Larger(_))));
    assert!(matches!(empty([5.0, -7.5], &[0, 1]), Err(ProximityViolation::CenterOutside(_))));
    assert_eq!(empty([5.0, 0.0], &[0, 1]), Err(ProximityViolation::WrongSide(2)));

    let (rhombus, aside) = ([[5, 0], [0, 4], [-5, 0], [0, -4]], at([0.0, 0.5]));
    let not_optimal = Err(ProximityViolation::NotOptimal);
    assert_eq!(
        geo_check::min_area_annulus::<Filtered>(&rhombus, &aside, [&[1], &[0]]),
        not_optimal
    );
    assert_eq!(
        geo_check::min_width_annulus::<Filtered>(&rhombus, &aside, [&[1], &[0]]),
        not_optimal
    );
    assert_eq!(geo_check::min_width_strip::<Filtered>(&points, [2, 0], 1), not_optimal);
}

#[test]
fn a_wheel_where_every_point_nearly_decides_has_its_thinnest_annulus() {
    let mut points = Points::Circle.generate(400, 1);
    points.push([0.0, 0.0]);
    let Some(Band::Annulus(ring)) = min_width_annulus(&points).unwrap() else { panic!("a strip") };
    assert!(0.999 < ring.width() && ring.width() < 1.0, "{}", ring.width());
    geo_check::min_width_annulus::<Filtered>(&points, ring.inner().center(), rims(&ring)).unwrap();
}

#[test]
fn a_wheel_whose_points_all_matter_gets_its_annulus() {
    let spoke = |at: u32| {
        let (sin, cos) = (f64::from(at) * std::f64::consts::TAU / 600.0).sin_cos();
        [cos, sin].map(|value| (value * 1e8).round() / 1e6)
    };
    let points = Vec::from_iter((0..600).map(spoke).chain([[0.0; 2]]));
    let Ok(Some(Band::Annulus(ring))) = min_width_annulus(&points) else { panic!("no annulus") };
    let center = ring.inner().center();
    assert_eq!(geo_check::min_width_annulus::<Filtered>(&points, center, rims(&ring)), Ok(()));
    // The best centre is halfway to the gap between two spokes, where the far side is a gap too.
    let half = (std::f64::consts::PI / 600.0).cos();
    let inner = 50.0 / half;
    let outer = (inner * inner + 20_000.0).sqrt();
    assert!((ring.width() - (outer - inner)).abs() < 1e-5, "{}", ring.width());
}
