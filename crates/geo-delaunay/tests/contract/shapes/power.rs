use geo_check::ProximityViolation::Trespass;
use geo_check::SiteViolation::{self, *};
use geo_delaunay::{Clip, Triangulation, WeightedDelaunay, power_cells, triangulate};
use geo_delaunay::{voronoi_cells, weighted_delaunay};
use geo_generate::Points;
use geo_generate::strategies::{config, points, ring};
use geo_kernel::{Coordinates, Error, Exact, Filtered, Float};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{Whole, area, extent, lattice, rings, squared_distance};

/// The triangulation, once it and its cells in each clip have passed their checks.
fn checked(points: &[impl Coordinates], weights: &[f64], clips: &[Clip]) -> WeightedDelaunay {
    let mesh = weighted_delaunay(points, weights).unwrap();
    let proof = mesh.triangulation();
    geo_check::weighted_delaunay::<Filtered>(points, weights, proof, mesh.hidden()).unwrap();
    for clip in clips {
        let rings = rings(&mesh.cells(clip).unwrap()).into_iter();
        let verdict =
            geo_check::power_cells::<Filtered>(points, weights, proof, rings, extent(clip));
        assert_eq!(verdict, Ok(()), "{clip:?}");
    }
    mesh
}

/// Whether a site is lifted strictly above a point, a chord or a triangle of others.
fn is_hidden(points: &[Whole], weights: &[i64], site: usize) -> bool {
    let (at, all) = (points[site], 0..points.len());
    let lift = |other: usize| squared_distance(at, points[other]) - weights[other] + weights[site];
    let is_below = |[a, b, c]: [usize; 3]| {
        let [p, q, r] = [a, b, c].map(|other| points[other]);
        let shares = [area([at, q, r]), area([p, at, r]), area([p, q, at])];
        let on_chord = |axis: usize| {
            let [before, after] = [at[axis] - p[axis], q[axis] - at[axis]].map(i64::from);
            shares[2] == 0 && before > 0 && after > 0 && after * lift(a) + before * lift(b) < 0
        };
        let height = shares[0] * lift(a) + shares[1] * lift(b) + shares[2] * lift(c);
        let in_triangle = shares.iter().all(|&share| share > 0) && height < 0;
        p == at && lift(a) < 0 || on_chord(0) || on_chord(1) || in_triangle
    };
    all.clone().any(|a| all.clone().any(|b| all.clone().any(|c| is_below([a, b, c]))))
}

#[test]
fn hidden_sites_are_those_of_brute_force_and_cells_without_area_leave_no_gap() {
    let boxes = [([0, 0], [3, 3]), ([1, 1], [2, 4]), ([-9, -9], [30, 30]), ([2, 0], [5, 2])];
    let clips = boxes.map(|(low, high)| Clip::rectangle(low, high).unwrap());
    proptest!(config(400), |(points in lattice(16), steps in vec(-2..3_i64, 16), style in 0..4)| {
        // The last style lifts most sites to one plane.
        let weight = |(at, step): (&Whole, &i64)| match style {
            3 => squared_distance(*at, [1, 2]) - step / 2,
            _ => step << style,
        };
        let whole = Vec::from_iter(points.iter().zip(&steps).map(weight));
        let mut weights = Vec::from_iter(whole.iter().map(|&weight| weight as f64));
        let mesh = checked(&points, &weights, &clips);
        let hidden = (0..points.len()).filter(|&site| is_hidden(&points, &whole, site));
        assert_eq!(mesh.hidden(), Vec::from_iter(hidden));

        let places = |points: &[Whole], mesh: WeightedDelaunay| {
            let triangles = mesh.triangles().map(|corners| corners.map(|at| points[at]));
            let mut all = Vec::from_iter(triangles.flat_map(|[a, b, c]| [[a, b], [b, c], [c, a]]));
            all.sort_unstable();
            all
        };
        let reversed = Vec::from_iter(points.iter().rev().copied());
        weights.reverse();
        assert_eq!(places(&points, mesh), places(&reversed, checked(&reversed, &weights, &[])));
    });
}

#[test]
fn equal_weights_give_the_delaunay_triangles_and_the_voronoi_cells() {
    proptest!(config(100), |(points in points(0..40), weight in prop_oneof![Just(0.0), Just(-1e300)])| {
        let (mesh, plain) = (checked(&points, &vec![weight; points.len()], &[]), triangulate(&points).unwrap());
        assert_eq!(mesh.triangulation().sorted_triangles(), plain.triangulation().sorted_triangles());
        assert_eq!((mesh.hidden(), mesh.duplicates()), (&[][..], plain.duplicates()));
        let clip = Clip::around::<Filtered>(&points);
        let [power, voronoi] = [mesh.cells(&clip), voronoi_cells(&points, &clip)].map(|cells| {
            let corners = rings(&cells.unwrap()).into_iter();
            let mut corners = Vec::from_iter(corners.flat_map(|(site, ring)| ring.into_iter().map(move |at| (site, at))));
            corners.sort_by(|a, b| a.partial_cmp(b).unwrap());
            corners
        });
        assert_eq!(power, voronoi);
    });
}

#[test]
fn weights_that_shift_the_diagram_break_ties_as_delaunay_does() {
    proptest!(config(100), |(points in lattice(40))| {
        let weights = Vec::from_iter(points.iter().map(|[x, y]| f64::from(3 * x - y)));
        let (mesh, plain) = (checked(&points, &weights, &[]), triangulate(&points).unwrap());
        assert_eq!(mesh.triangulation().sorted_triangles(), plain.triangulation().sorted_triangles());
    });
}

#[test]
fn kernels_agree_and_cells_tile_boxes_and_regions() {
    proptest!(config(100), |(points in points(1..20), shares in vec(-1.0..1.0, 20), ring in ring(7))| {
        let weight = |(at, share): (&[f64; 2], &f64)| ((at[0] - points[0][0]).powi(2).min(1e308)) * share;
        let weights = Vec::from_iter(points.iter().zip(&shares).map(weight));
        let clips = [Clip::around::<Filtered>(&points), Clip::region(&[ring]).unwrap()];
        let mesh = checked(&points, &weights, &clips);
        let exact = WeightedDelaunay::<Exact>::new(&points, &weights).unwrap();
        assert_eq!((exact.triangulation(), exact.hidden()), (mesh.triangulation(), mesh.hidden()));
        assert_eq!(rings(&exact.cells(&clips[0]).unwrap()), rings(&mesh.cells(&clips[0]).unwrap()));
        _ = WeightedDelaunay::<Float>::new(&points, &weights).map(|mesh| mesh.cells(&clips[0]));
    });
}

#[test]
fn heavy_sites_hide_many_at_once() {
    let points = Points::Square.generate(2000, 5);
    let weights = Vec::from_iter((0..2000).map(|site| if site % 97 == 5 { 0.01 } else { 0.0 }));
    let hidden = checked(&points, &weights, &[Clip::around::<Filtered>(&points)]).hidden().len();
    assert!((100..1900).contains(&hidden), "{hidden}");
}

#[test]
fn each_point_needs_a_finite_weight() {
    let points = [[0, 0], [1, 0]];
    assert!(matches!(weighted_delaunay(&points, &[0.0]), Err(Error::Invalid(_))));
    let error = weighted_delaunay(&points, &[0.0, f64::NAN]).unwrap_err();
    assert_eq!(error, Error::NotFinite { index: 1 });
}

#[test]
fn the_checker_rejects_wrong_triangulations() {
    let judge = |points: &[Whole], weights: &[f64], map: Triangulation, hidden: &[usize]| {
        geo_check::weighted_delaunay::<Filtered>(points, weights, &map, hidden)
    };
    let square = &[[0, 0], [2, 0], [2, 2], [0, 2], [1, 1]];
    let mesh =
        |triangles: &[[usize; 3]]| Triangulation::from_triangles(5, triangles.to_vec()).unwrap();
    let (cut, other) = (&[[0, 1, 2], [0, 2, 3]], &[[0, 1, 3], [1, 2, 3]]);
    let weights = |middle: f64| [2.0, 0.0, 0.0, 0.0, middle];
    assert_eq!(judge(square, &weights(-1.5), mesh(cut), &[4]), Ok(()));
    assert_eq!(judge(square, &weights(-1.5), mesh(cut), &[]), Err(WronglyListed(4)));
    assert_eq!(judge(square, &weights(-1.5), mesh(cut), &[1, 4]), Err(WronglyListed(1)));
    assert_eq!(judge(square, &weights(-1.0), mesh(cut), &[4]), Err(NotRegular(4)));
    assert!(matches!(judge(square, &weights(-9.0), mesh(other), &[4]), Err(NotRegular(0 | 2))));
    assert!(matches!(judge(square, &weights(-9.0), mesh(&cut[..1]), &[3, 4]), Err(Mesh(_))));
    assert!(matches!(
        judge(square, &weights(-9.0), mesh(&[[0, 2, 1], [0, 3, 2]]), &[4]),
        Err(Mesh(_))
    ));
    assert_eq!(judge(square, &weights(0.0), mesh(&[]), &[]), Err(NotRegular(0)));
    assert_eq!(judge(square, &[0.0], mesh(cut), &[]), Err(BadParameter));

    let (line, path) =
        (&[[0, 0], [1, 0], [2, 0]], |all: &[usize]| Triangulation::from_path(3, all).unwrap());
    assert_eq!(judge(line, &[0.0, -2.0, 0.0], path(&[0, 2]), &[1]), Ok(()));
    assert_eq!(judge(line, &[0.0, -1.0, 0.0], path(&[0, 2]), &[1]), Err(NotRegular(1)));
    assert_eq!(judge(line, &[0.0, -2.0, 0.0], path(&[0, 1, 2]), &[]), Err(NotRegular(2)));
    assert!(matches!(judge(line, &[0.0; 3], path(&[0, 2, 1]), &[]), Err(Mesh(_))));
    assert!(matches!(judge(line, &[0.0; 3], path(&[0, 1]), &[2]), Err(Mesh(_))));
}

#[test]
fn the_checker_rejects_the_cells_of_other_weights() {
    let (points, clip) = ([[1, 1], [3, 1]], Clip::rectangle([0, 0], [4, 2]).unwrap());
    let proof = Triangulation::from_path(2, &[0, 1]).unwrap();
    let cells = rings(&power_cells(&points, &[1.0, 0.0], &clip).unwrap());
    let judge = |weight: f64, count: usize| {
        let rings = cells[..count].iter().cloned();
        geo_check::power_cells::<Filtered>(&points, &[weight, 0.0], &proof, rings, extent(&clip))
    };
    assert_eq!(judge(1.0, 2), Ok(()));
    assert_eq!(judge(1.0 - 1e-12, 2), Err(SiteViolation::Cells(Trespass([0, 1]))));
    assert!(judge(1.0, 1).is_err());
}
