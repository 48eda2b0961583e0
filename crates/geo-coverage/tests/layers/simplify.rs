use std::collections::BTreeSet;

use geo_coverage::{
    Algorithm, Error, Exact, Filtered, Float, Geometry, Kernel, Polygon, Rows, Simplifier, simplify,
};
use geo_generate::strategies::config;
use geo_sweep::topology::{Network, Scene};
use geo_sweep::{FillRule, PlaneMap};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::inputs::{Xy, area, layers, path, share_of_width};

fn keeps<K: Kernel>(rows: &[Geometry], simplifier: Simplifier) -> Result<Vec<bool>, Error> {
    simplifier.keeps::<K>(Rows::convert::<K>(rows)?.together())
}

/// How many vertices each algorithm keeps, once the checker has accepted them.
#[track_caller]
fn counts(rows: &[Geometry], tolerance: f64) -> Vec<usize> {
    let points = Rows::convert::<Filtered>(rows).unwrap();
    let count = |&algorithm| {
        let keeps =
            keeps::<Filtered>(rows, Simplifier::new(tolerance).algorithm(algorithm)).unwrap();
        geo_check::simplification::<Filtered>(points.together(), &keeps, tolerance).unwrap();
        keeps.into_iter().filter(|&stays| stays).count()
    };
    Algorithm::ALL.iter().map(count).collect()
}

/// Each way in which a vertex, an edge or a face lies to two geometries. It fixes their DE-9IM matrix.
fn relation(pair: [&Geometry; 2]) -> BTreeSet<(usize, [i8; 2])> {
    let mut scene = <Scene>::default();
    for Geometry { points, paths, polygons } in pair {
        polygons
            .iter()
            .for_each(|rings| scene.push_rings(rings, FillRule::EvenOdd, |_| {}).unwrap());
        let lines = paths.iter().map(Vec::as_slice).chain(points.chunks(1));
        lines.for_each(|line| scene.push_path(line).unwrap());
        scene.end_operand();
    }
    let network = Network::new(&scene, usize::MAX).unwrap();
    let labels = network.labels().unwrap();
    let vertices = network.vertices().map(|at| (0, [0, 1].map(|row| labels.vertex(at, row) as i8)));
    let edges = network.edges().map(|at| (1, [0, 1].map(|row| labels.edge(at, row) as i8)));
    let covers = |face| [0, 1].map(|row| i8::from(labels.face(face).contains(&row)));
    let mut ways = BTreeSet::from_iter(edges);
    // A vertex in the middle of an edge tells nothing more.
    ways.extend(Vec::from_iter(vertices.filter(|&(_, sides)| !ways.contains(&(1, sides)))));
    ways.extend((0..network.face_count()).map(|face| (2, covers(face))));
    ways
}

fn is_valid(row: &Geometry) -> bool {
    let polygons = Vec::from_iter(row.polygons.iter().map(|polygon| polygon.rings().collect()));
    geo_check::valid_polygons::<Filtered>(&polygons).is_ok()
}

fn tolerance(rows: &[Geometry], share: f64) -> f64 {
    share_of_width(Rows::from_iter(rows).vertices(), share)
}

/// The recursion of Douglas and Peucker, as the paper has it.
fn textbook(line: &[Xy], tolerance: f64) -> Vec<Xy> {
    let ([ax, ay], [bx, by]) = (line[0], line[line.len() - 1]);
    let distance = |at: usize| {
        let ([x, y], [dx, dy]) = ([line[at][0] - ax, line[at][1] - ay], [bx - ax, by - ay]);
        let share = ((x * dx + y * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        (x - share * dx).hypot(y - share * dy)
    };
    match (1..line.len() - 1).max_by(|&a, &b| distance(a).total_cmp(&distance(b))) {
        Some(at) if distance(at) > tolerance => {
            [&textbook(&line[..=at], tolerance), &textbook(&line[at..], tolerance)[1..]].concat()
        }
        _ => vec![[ax, ay], [bx, by]],
    }
}

const SHARES: [f64; 5] = [0.0, 0.1, 0.25, 0.5, 1.0];

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn the_kernels_agree_and_the_checker_accepts(rows in layers(), share in 0..5_usize) {
        let tolerance = tolerance(&rows, SHARES[share]);
        counts(&rows, tolerance);
        for &algorithm in Algorithm::ALL {
            let simplifier = Simplifier::new(tolerance).algorithm(algorithm);
            prop_assert_eq!(keeps::<Filtered>(&rows, simplifier), keeps::<Exact>(&rows, simplifier));
            _ = keeps::<Float>(&rows, simplifier);
        }
    }

    #[test]
    fn any_two_rows_relate_as_they_did(rows in layers(), share in 0..5_usize) {
        let simple = simplify(&rows, tolerance(&rows, SHARES[share])).unwrap();
        for i in 0..rows.len() {
            prop_assert_eq!(is_valid(&rows[i]), is_valid(&simple[i]));
            for j in 0..i {
                prop_assert_eq!(relation([&rows[i], &rows[j]]), relation([&simple[i], &simple[j]]));
            }
        }
    }

    #[test]
    fn what_the_checker_accepts_relates_as_it_did(rows in layers(), dropped in vec(0..24_usize, 1..3)) {
        let points = Rows::convert::<Filtered>(&rows).unwrap();
        let keeps = Vec::from_iter((0..points.vertices().len()).map(|at| !dropped.contains(&at)));
        if geo_check::simplification::<Filtered>(points.together(), &keeps, f64::MAX).is_ok() {
            let (mut keeps, mut simple) = (keeps.into_iter(), rows.clone());
            for Geometry { points, paths, polygons } in &mut simple {
                let parts = polygons.iter_mut().map(|at| &mut at.shell).chain(paths).chain([points]);
                parts.for_each(|part| part.retain(|_| keeps.next().unwrap()));
            }
            for (i, j) in (0..rows.len()).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                prop_assert_eq!(relation([&rows[i], &rows[j]]), relation([&simple[i], &simple[j]]));
            }
        }
    }

    #[test]
    fn neither_order_nor_direction_matters(rows in layers(), share in 0..5_usize) {
        let kept = |rows: &[Geometry]| {
            let simple = Rows::from_iter(simplify(rows, tolerance(rows, SHARES[share])).unwrap());
            BTreeSet::from_iter(simple.vertices().iter().map(|at| at.map(|v| (v + 0.0).to_bits())))
        };
        let mut turned = Vec::from_iter(rows.iter().rev().cloned());
        for row in &mut turned {
            row.paths.iter_mut().for_each(|path| path.reverse());
            row.polygons.iter_mut().for_each(|polygon| polygon.shell.reverse());
        }
        prop_assert_eq!(kept(&rows), kept(&turned));
    }

    #[test]
    fn a_line_that_nothing_hinders_gets_the_textbook_result(heights in vec(0.0..9.0, 2..60), tolerance in 0.0..6.0) {
        let line = Vec::from_iter(heights.into_iter().zip(0..).map(|(y, x)| [f64::from(x), y]));
        let simple = simplify(&[Geometry::path(line.clone())], tolerance).unwrap();
        prop_assert_eq!(&simple[0].paths[0], &textbook(&line, tolerance));
    }
}

#[test]
fn a_vertex_at_exactly_the_tolerance_goes_at_any_scale() {
    for scale in [1.0, 2.0_f64.powi(1015), f64::MIN_POSITIVE / 4096.0] {
        // The middle vertex is 5 from the line along (3, 4).
        let line = [[0.0, 0.0], [-1.0, 7.0], [6.0, 8.0]].map(|at| at.map(|value| value * scale));
        let rows = [Geometry::path(line.to_vec())];
        assert_eq!(counts(&rows, 5.0 * scale), [2, 2]);
        assert_eq!(counts(&rows, (5.0 * scale).next_down()), [3, 3]);
    }
}

#[test]
fn tolerance_zero_drops_exactly_the_collinear_vertices() {
    let square = area(&[[2, 0], [4, 0], [4, 4], [4, 4], [0, 4], [0, 1], [0, 0], [2, 0]]);
    let crossing = path(&[[-2, 2], [-1, 2], [1, 2], [9, 2], [7, 2]]);
    let simple = [area(&[[4, 0], [4, 4], [0, 4], [0, 0]]), path(&[[-2, 2], [9, 2], [7, 2]])];
    assert_eq!(simplify(&[square, crossing], 0.0).unwrap(), simple);
    let nearly = Geometry::path(vec![[0.0, 0.0], [1.0, 1.0_f64.next_up()], [2.0, 2.0]]);
    assert_eq!(counts(&[nearly], 0.0), [3, 3]);
}

#[test]
fn a_junction_on_a_straight_border_stays() {
    let hall = area(&[[0, 0], [4, 0], [4, 2], [4, 4], [0, 4]]);
    let rows = [hall, area(&[[4, 0], [6, 0], [4, 2]]), area(&[[4, 2], [6, 4], [4, 4]])];
    assert_eq!(simplify(&rows, 0.0).unwrap(), rows);
}

#[test]
fn a_ring_keeps_three_vertices_and_a_lens_stays_open() {
    assert_eq!(counts(&[area(&[[0, 0], [4, -1], [9, 0], [9, 3], [4, 4], [0, 3]])], 99.0), [3, 3]);
    let lens = [path(&[[0, 0], [4, 1], [9, 0]]), path(&[[9, 0], [4, -2], [0, 0]])];
    assert_eq!(simplify(&lens, 99.0).unwrap(), [path(&[[0, 0], [9, 0]]), lens[1].clone()]);
}

#[test]
fn lines_that_cross_keep_their_crossing_and_lose_the_rest() {
    let wave = Vec::from_iter((-20..20).map(|at| [4 * at + 2, at & 1]));
    let upright = Vec::from_iter(wave.iter().map(|&[x, y]| [y, x]));
    assert_eq!(counts(&[path(&wave), path(&upright)], 2.0), [8, 8]);
}

#[test]
fn lines_side_by_side_do_not_hinder_each_other() {
    let wave = |row| path(&Vec::from_iter((0..=40).map(|at| [10 * at, row + 5 * (at & 1)])));
    assert_eq!(counts(&Vec::from_iter((0..20).map(wave)), 6.0), [40, 40]);
}

#[test]
fn one_point_holds_up_a_whole_stack_of_arches() {
    let arch = |row: i32| path(&[[-500, 2 * row], [0, 2 * row + 3], [500, 2 * row]]);
    let mut rows = Vec::from_iter((0..300).map(arch));
    assert_eq!(counts(&rows, 4.0), [600, 600]);
    rows.push(Geometry::point([0.0, 1.0]));
    assert_eq!(counts(&rows, 4.0), [901, 901]);
}

#[test]
fn points_along_a_long_span_stay_on_their_sides() {
    let bowl = path(&Vec::from_iter((-300..=300).map(|x| [1000 * x, x * x])));
    let below = (-299..300).map(|x| [f64::from(1000 * x), f64::from(x * x - 1)]);
    let mut rows = [bowl, Geometry { points: below.collect(), ..Geometry::default() }];
    assert_eq!(counts(&rows, 1e6), [601, 601]);
    rows[1].points.push([123_000.0, 15_130.0]);
    assert!(counts(&rows, 1e6).iter().all(|count| (603..640).contains(count)));
}

#[test]
fn a_growing_zigzag_keeps_what_exceeds_the_tolerance() {
    let zigzag = path(&Vec::from_iter((0..3000).map(|at| [3000 * at, at * (at % 2)])));
    assert!(counts(&[zigzag], 1000.0).iter().all(|count| (1900..2020).contains(count)));
}

#[test]
fn visvalingam_keeps_a_broad_bend_where_douglas_and_peucker_keep_a_spike() {
    let line = [path(&[[0, 0], [30, 9], [58, 6], [60, 10], [62, 5], [90, 0]])];
    let kept = |algorithm| keeps::<Filtered>(&line, Simplifier::new(8.0).algorithm(algorithm));
    assert_eq!(kept(Algorithm::DouglasPeucker).unwrap(), [true, false, false, true, false, true]);
    assert_eq!(kept(Algorithm::Visvalingam).unwrap(), [true, true, false, false, false, true]);
}

#[test]
fn bad_arguments_and_too_many_crossings_are_refused() {
    let star = [area(&[[0, 0], [3, 9], [6, 0], [-2, 6], [8, 6]])];
    for tolerance in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(simplify(&star, tolerance), Err(Error::Invalid(_))));
    }
    let limited = |limit| keeps::<Filtered>(&star, Simplifier::new(9.0).limit(limit)).err();
    assert_eq!([limited(4), limited(5)], [Some(Error::TooLarge { limit: 4 }), None]);
    let rows = [Polygon::default(), vec![[0.0, f64::NAN]].into()];
    assert_eq!(simplify(&rows, 1.0), Err(Error::NotFinite { index: 1 }));
}
