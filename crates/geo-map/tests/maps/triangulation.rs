use std::cell::Cell;

use geo_generate::strategies::config;
use geo_map::{
    Dimension, EditableMap, PlaneMap, Triangulation, TriangulationError, components, face_cycles,
    genus,
};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::assert_laws;

#[test]
fn outer_darts_run_clockwise_around_the_triangles() {
    let mesh = Triangulation::from_triangles(6, [[4, 0, 2], [1, 2, 0]]).unwrap();
    assert_laws(&mesh);
    assert_eq!(mesh.dimension(), Dimension::Plane);
    assert_eq!(mesh.vertices().collect::<Vec<_>>(), [0, 1, 2, 4]);
    assert_eq!(mesh.sorted_triangles(), [[0, 1, 2], [0, 2, 4]]);
    let first = mesh.outer_darts().find(|&dart| mesh.origin(dart) == 0).unwrap();
    assert_eq!(mesh.cycle(first).map(|dart| mesh.origin(dart)).collect::<Vec<_>>(), [0, 4, 2, 1]);
    assert_eq!((mesh.triangle_of(first), mesh.is_filled(first)), (None, Some(false)));
    let darts = mesh.darts_of(1).unwrap();
    assert_eq!(darts.map(|dart| mesh.origin(dart)), [1, 2, 0]);
    assert_eq!(darts.map(|dart| mesh.triangle_of(dart)), [Some(1); 3]);
    assert_eq!(mesh.darts_of(2), None);
}

#[test]
fn paths_have_one_face_and_the_dimension_of_their_length() {
    let dimensions = [Dimension::Empty, Dimension::Point, Dimension::Line, Dimension::Line];
    for (length, dimension) in dimensions.into_iter().enumerate() {
        let path = Triangulation::from_path(5, &[3, 0, 4][..length]).unwrap();
        assert_laws(&path);
        assert_eq!(path.dimension(), dimension);
        assert_eq!(face_cycles(&path).count(), usize::from(length > 1));
        assert_eq!((components(&path).len(), genus(&path)), (length.min(1), 0));
    }
}

#[test]
fn a_torus_has_genus_one_and_a_sphere_beside_it_adds_none() {
    let torus =
        (0..7).flat_map(|at| [[0, 1, 3], [0, 3, 2]].map(|steps| steps.map(|s| (at + s) % 7)));
    let sphere = [[7, 8, 9], [7, 9, 10], [7, 10, 8], [8, 10, 9]];
    let mesh = Triangulation::from_triangles(11, torus.chain(sphere)).unwrap();
    assert_laws(&mesh);
    assert_eq!(components(&mesh).iter().map(Vec::len).collect::<Vec<_>>(), [7, 4]);
    assert_eq!((genus(&mesh), mesh.outer_darts().len()), (1, 0));

    let copy = EditableMap::<usize>::from_map(&mesh, |vertex| vertex);
    assert_laws(&copy);
    assert_eq!((genus(&copy), copy.faces().len()), (1, 18));
}

#[test]
fn each_kind_of_bad_mesh_gets_its_error() {
    for (triangles, error) in [
        (&[[0, 1, 5]][..], TriangulationError::OutOfRange(5)),
        (&[[0, 1, usize::MAX]], TriangulationError::OutOfRange(usize::MAX)),
        (&[[0, 1, 0]], TriangulationError::RepeatedVertex(0)),
        (&[[0, 1, 2], [3, 0, 1]], TriangulationError::RepeatedDart([0, 1])),
        (&[[0, 1, 2], [2, 3, 4]], TriangulationError::Pinched(2)),
    ] {
        assert_eq!(Triangulation::from_triangles(5, triangles.iter().copied()), Err(error));
    }
    assert_eq!(Triangulation::from_triangles(usize::MAX, []), Err(TriangulationError::TooLarge));
    assert_eq!(Triangulation::from_path(2, &[0, 2]), Err(TriangulationError::OutOfRange(2)));
    assert_eq!(Triangulation::from_path(2, &[0, 1, 0]), Err(TriangulationError::RepeatedVertex(0)));
}

/// Whether no dart repeats, and the triangles at each vertex form one fan.
fn is_surface(triangles: &[[usize; 3]]) -> bool {
    if triangles.iter().any(|[a, b, c]| a == b || b == c || c == a) {
        return false;
    }
    let corners: Vec<_> =
        triangles.iter().flat_map(|&[a, b, c]| [[a, b, c], [b, c, a], [c, a, b]]).collect();
    let is_single =
        |own: &[usize; 3]| corners.iter().filter(|other| other[..2] == own[..2]).count() == 1;
    let next = |&[vertex, _, last]: &[usize; 3]| {
        corners.iter().copied().find(|other| other[..2] == [vertex, last])
    };
    let leads = |from: &[usize; 3], to: &[usize; 3]| {
        std::iter::successors(Some(*from), next).take(corners.len()).any(|at| at == *to)
    };
    let is_in_fan = |own: &[usize; 3]| {
        corners.iter().all(|other| own[0] != other[0] || leads(own, other) || leads(other, own))
    };
    corners.iter().all(is_single) && corners.iter().all(is_in_fan)
}

#[test]
fn triangles_form_a_lawful_map_just_if_they_are_a_surface() {
    let accepted = Cell::new(0);
    proptest!(config(800), |(all in vec([0..6usize, 0..6, 0..6], 0..40))| {
        // Few lists are surfaces, so each run of two to five triangles is tried.
        for triangles in (2..=5).flat_map(|count| all.windows(count)) {
            let mesh = Triangulation::from_triangles(6, triangles.iter().copied());
            assert_eq!(mesh.is_ok(), is_surface(triangles), "{triangles:?}");
            if let Ok(mesh) = mesh {
                assert_laws(&mesh);
                assert!(mesh.triangles().eq(triangles.iter().copied()));
                accepted.update(|count| count + 1);
            }
        }
    });
    assert!(accepted.get() > 1000);
}
