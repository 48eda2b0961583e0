//! The sweep triangulation, flipping, furthest sites and diagrams.

use geo_delaunay::{
    Delaunay, EdgeLabel, Error, PlaneMap, Proximity, Triangulation, sweep_triangulation,
    triangulate,
};
use geo_generate::Points;
use geo_generate::strategies::{config, points};
use geo_kernel::{Exact, Filtered};
use proptest::prelude::*;

/// Tests a law on small degenerate inputs, and on a larger one of each kind.
fn for_all_inputs(law: fn(Vec<[f64; 2]>)) {
    proptest!(config(800), |(points in points(0..40))| law(points));
    Points::ALL.iter().for_each(|kind| law(kind.generate(500, 1)));
}

#[test]
fn flipping_turns_the_sweep_triangulation_into_the_delaunay_one() {
    for_all_inputs(|points| {
        let (swept, duplicates) = sweep_triangulation::<Filtered>(&points).unwrap();
        assert_eq!(geo_check::triangulation::<Filtered>(&points, &swept), Ok(()));
        let flipped =
            Delaunay::<Filtered>::by_flipping(&points, &swept).unwrap().into_triangulation();
        assert_eq!(geo_check::delaunay::<Filtered>(&points, &flipped, Proximity::Nearest), Ok(()));
        let direct = triangulate(&points).unwrap();
        assert_eq!(flipped.sorted_triangles(), direct.triangulation().sorted_triangles());
        assert_eq!(duplicates, direct.duplicates());
    });
}

#[test]
fn flipping_refuses_what_is_not_a_triangulation_of_a_convex_polygon() {
    let points = [[0, 0], [4, 0], [4, 4], [0, 4], [2, 1], [9, 0], [9, 9], [8, 9], [2, 0]];
    let meshes: [&[[usize; 3]]; 4] =
        [&[[0, 2, 1]], &[[0, 4, 3], [4, 1, 2], [4, 2, 3]], &[[0, 1, 2], [5, 6, 7]], &[[0, 8, 1]]];
    let meshes = meshes.map(|mesh| Triangulation::from_triangles(9, mesh.iter().copied()));
    let paths = [&[0, 1, 2][..], &[0, 1, 8]].map(|path| Triangulation::from_path(9, path));
    let other_points = Triangulation::from_triangles(4, [[0, 1, 2]]);
    for start in meshes.into_iter().chain(paths).chain([other_points]) {
        let result = Delaunay::<Filtered>::by_flipping(&points, &start.unwrap());
        assert!(matches!(result, Err(Error::Invalid(_))), "{result:?}");
    }
}

#[test]
fn furthest_site_triangles_hold_every_point_whatever_the_input_order() {
    for_all_inputs(|points| {
        let map = Delaunay::<Filtered>::furthest(&points).unwrap().into_triangulation();
        assert_eq!(geo_check::delaunay::<Filtered>(&points, &map, Proximity::Furthest), Ok(()));
        assert_eq!(Delaunay::<Exact>::furthest(&points).unwrap().triangulation(), &map);

        let reversed: Vec<_> = points.iter().rev().copied().collect();
        let other = Delaunay::<Filtered>::furthest(&reversed).unwrap();
        let corners = map.triangles().map(|triangle| triangle.map(|row| points[row]));
        assert!(corners.eq(other.triangles().map(|triangle| triangle.map(|row| reversed[row]))));
    });
}

#[test]
fn diagrams_and_their_labels_pass_the_checker() {
    for_all_inputs(|points| {
        for delaunay in [triangulate(&points), Delaunay::furthest(&points)].map(Result::unwrap) {
            let proximity = delaunay.proximity();
            let diagram = delaunay.into_diagram(&points).unwrap();
            let (map, label) = (diagram.delaunay().triangulation(), |dart| diagram.label(dart));
            assert_eq!(
                geo_check::delaunay_labels::<Filtered, _>(&points, map, label, proximity),
                Ok(())
            );
            assert_eq!(
                geo_check::delaunay_diagram::<Filtered>(&points, &diagram, proximity),
                Ok(())
            );
            let faces: Vec<Vec<_>> = diagram.faces().map(Iterator::collect).collect();
            assert_eq!(geo_check::delaunay_faces::<Filtered>(&points, &faces, proximity), Ok(()));
        }
    });
}

#[test]
fn the_diagram_of_a_grid_is_its_squares() {
    let points = Points::Grid.generate(100, 1);
    let diagram = triangulate(&points).unwrap().into_diagram(&points).unwrap();
    assert_eq!(Vec::from_iter(diagram.faces().map(Iterator::count)), [4; 81]);
    let map = diagram.delaunay().triangulation();
    let count = |label| map.edges().filter(|&dart| diagram.label(dart) == label).count();
    assert_eq!(
        [EdgeLabel::Hull, EdgeLabel::Diagram, EdgeLabel::NonDiagram].map(count),
        [36, 144, 81]
    );
    assert!(matches!(
        triangulate(&points).unwrap().into_diagram(&points[1..]),
        Err(Error::Invalid(_))
    ));
}
