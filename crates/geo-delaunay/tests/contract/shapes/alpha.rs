use geo_check::SiteViolation::*;
use geo_delaunay::{Delaunay, Fraction, PlaneMap, alpha_shape, triangulate};
use geo_generate::Points;
use geo_generate::strategies::{config, points};
use geo_kernel::Role::{Hole, Path, Point, Shell};
use geo_kernel::{Error, Exact, Filtered, Float, Rational, Role};
use proptest::prelude::*;

use super::{area, geometry, lattice, squared_distance, total_area};

#[test]
fn the_shape_is_what_brute_force_finds() {
    proptest!(config(300), |(points in lattice(40), diameter in 0..9_i64)| {
        let (mesh, radius) = (triangulate(&points).unwrap(), diameter as f64 / 2.0);
        let shape = alpha_shape(&points, radius).unwrap();
        let length = |a: usize, b: usize| squared_distance(points[a], points[b]);
        let area = |corners: [usize; 3]| area(corners.map(|at| points[at]));
        let fits = |&[a, b, c]: &[usize; 3]| {
            length(a, b) * length(b, c) * length(c, a) <= (diameter * area([a, b, c])).pow(2)
        };
        let kept = Vec::from_iter(mesh.triangles().filter(fits));
        assert_eq!(total_area(&points, shape.polygons()), kept.iter().copied().map(area).sum::<i64>());

        let sites = Vec::from_iter(mesh.triangulation().vertices());
        let is_loose = |&[a, b]: &[usize; 2]| {
            let is_clear = |&c: &usize| c == a || c == b || length(a, c) + length(b, c) > length(a, b);
            let is_held = kept.iter().any(|corners| corners.contains(&a) && corners.contains(&b));
            a < b && length(a, b) <= diameter.pow(2) && sites.iter().all(is_clear) && !is_held
        };
        let pairs = sites.iter().flat_map(|&a| sites.iter().map(move |&b| [a, b]));
        assert!(shape.loose_edges().eq(pairs.filter(is_loose)));
        let is_alone = |&a: &usize| sites.iter().all(|&b| a == b || length(a, b) > diameter.pow(2));
        assert!(shape.loose_points().eq(sites.iter().copied().filter(is_alone)));
        geo_check::alpha_shape::<Filtered>(&points, mesh.triangulation(), &radius, shape.parts()).unwrap();
    });
}

#[test]
fn kernels_agree_on_degenerate_points() {
    proptest!(config(100), |(points in points(2..24), share in 0.2..1.0)| {
        let gap = (points[0][0] / 2.0 - points[1][0] / 2.0).abs();
        let (mesh, radius) = (triangulate(&points).unwrap(), &(gap * share));
        let shape = mesh.alpha_shape(&points, radius).unwrap();
        geo_check::alpha_shape::<Filtered>(&points, mesh.triangulation(), radius, shape.parts()).unwrap();
        assert_eq!(Delaunay::<Exact>::new(&points).unwrap().alpha_shape(&points, radius), Ok(shape));
        _ = Delaunay::<Float>::new(&points).map(|mesh| mesh.alpha_shape(&points, radius));
    });
}

#[test]
fn polygons_that_touch_and_nest_are_valid() {
    let points = Points::Square.generate(1500, 3);
    let (mesh, mut holes) = (triangulate(&points).unwrap(), 0);
    for radius in [0.015, 0.02, 0.025, 0.03, 0.04, 0.05] {
        let shape = mesh.alpha_shape(&points, &radius).unwrap();
        geo_check::alpha_shape::<Filtered>(&points, mesh.triangulation(), &radius, shape.parts())
            .unwrap();
        holes += shape.polygons().map(|rings| rings.len() - 1).sum::<usize>();
    }
    assert!(holes > 50, "{holes}");
}

#[test]
fn a_radius_is_compared_exactly_and_must_be_a_size() {
    // The circumradius is 25/6, and the nearest double is above it.
    let points = [[-4, 0], [4, 0], [0, 3]];
    let mesh = triangulate(&points).unwrap();
    let count = |radius: Fraction| mesh.alpha_shape(&points, &radius).unwrap().polygons().count();
    let (exact, tiny) = (Rational::new(25.into(), 6.into()), Rational::from_float(1e-99).unwrap());
    assert_eq!([count((&exact - tiny).into()), count(exact.into())], [0, 1]);
    for radius in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(alpha_shape(&points, radius), Err(Error::Invalid(_))));
    }
}

#[test]
fn the_checker_rejects_wrong_shapes() {
    let points = [[0, 0], [3, 0], [0, 4], [-4, -1], [20, 20]];
    let proof = triangulate(&points).unwrap().into_triangulation();
    let check = |radius: f64, parts: &[(Role, &[usize])]| {
        geo_check::alpha_shape::<Filtered>(&points, &proof, &radius, geometry(parts).together())
    };
    let (shell, path, point) = ((Shell, &[0, 1, 2][..]), (Path, &[3, 0][..]), (Point, &[4][..]));
    assert_eq!(check(2.5, &[shell, path, point]), Ok(()));
    assert_eq!(check(2.5_f64.next_down(), &[shell, path, point]), Err(ExtraEdge([0, 1])));
    assert_eq!(check(2.5, &[(Shell, &[0, 2, 1]), path, point]), Err(MissingEdge([0, 1])));
    assert_eq!(check(2.5, &[shell, (Hole, &[0, 1, 2]), path, point]), Err(ExtraEdge([0, 1])));
    assert_eq!(check(2.5, &[shell, point]), Err(MissingEdge([0, 3])));
    assert_eq!(check(2.5, &[shell, path, path, point]), Err(ExtraEdge([0, 3])));
    assert_eq!(check(2.5, &[shell, (Path, &[3]), point]), Err(WrongParts));
    assert_eq!(check(2.5, &[shell, path]), Err(WronglyListed(4)));
    assert_eq!(check(2.5, &[shell, path, (Point, &[3, 4])]), Err(WronglyListed(3)));
    assert_eq!(check(f64::NAN, &[]), Err(BadParameter));
    assert!(matches!(check(2.5, &[(Point, &[9])]), Err(Mesh(_))));

    let bow = [[0, 0], [2, 1], [0, 2], [9, 1], [11, 0], [11, 2]];
    let proof = triangulate(&bow).unwrap().into_triangulation();
    let claim = geometry(&[(Shell, &[0, 1, 2]), (Hole, &[3, 4, 5])]);
    let verdict = geo_check::alpha_shape::<Filtered>(&bow, &proof, &2.0, claim.together());
    assert!(matches!(verdict, Err(Polygon(_))), "{verdict:?}");
}
