//! Maps and triangulations keep their numbers, attributes and handles.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_delaunay::{Delaunay, Duplicate};
use geo_map::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::load;
use crate::v0_1_0::{Verdict, sorted};

// One form serves every kernel.
implement!([Serialize + DeserializeOwned] for Delaunay<Exact>, Delaunay<Float>, Delaunay<Lazy>);

/// For each dart by its number: the numbers of its origin, its reverse and the next dart.
fn links<M: PlaneMap>(map: &M) -> Vec<[usize; 3]> {
    let mut darts = Vec::from_iter(map.darts());
    darts.sort_by_key(|&dart| map.dart_index(dart));
    let links = darts.into_iter().map(|dart| {
        assert_eq!(map.previous(map.next(dart)), dart);
        let [reverse, next] = [map.reverse(dart), map.next(dart)].map(|dart| map.dart_index(dart));
        [map.vertex_index(map.origin(dart)), reverse, next]
    });
    links.collect()
}

#[test]
fn a_triangulation_keeps_its_numbers() {
    for mesh in load::<Triangulation>("triangulation") {
        assert_eq!(Vec::from_iter(mesh.triangles()), [[4, 0, 1], [1, 2, 4]]);
        assert_eq!((sorted(mesh.vertices()), mesh.vertex_bound()), (vec![0, 1, 2, 4], 5));
        assert_eq!(
            links(&mesh),
            [
                [4, 6, 1],
                [0, 7, 2],
                [1, 5, 0],
                [1, 8, 4],
                [2, 9, 5],
                [4, 2, 3],
                [0, 0, 9],
                [1, 1, 6],
                [2, 3, 7],
                [4, 4, 8]
            ]
        );
    }
}

#[test]
fn a_triangulation_without_triangles_keeps_its_dimension() {
    for path in load::<Triangulation>("triangulation-path") {
        assert_eq!((path.dimension(), path.vertex_bound()), (Dimension::Line, 4));
        assert_eq!(links(&path), [[2, 3, 1], [0, 2, 2], [3, 1, 3], [0, 0, 0]]);
    }
    for point in load::<Triangulation>("triangulation-point") {
        assert_eq!((point.dimension(), sorted(point.vertices())), (Dimension::Point, vec![1]));
    }
    assert_eq!(
        load::<Triangulation>("triangulation-empty").map(|mesh| mesh.dimension()),
        [Dimension::Empty; 2]
    );
}

#[test]
fn a_delaunay_triangulation_keeps_its_repeats_and_its_proximity() {
    let repeats = &[Duplicate { index: 4, first: 1 }][..];
    for mesh in load::<Delaunay>("delaunay") {
        assert_eq!((mesh.proximity(), mesh.duplicates()), (Proximity::Nearest, repeats));
        assert_eq!(Vec::from_iter(mesh.triangles()), [[2, 0, 3], [3, 0, 1], [2, 3, 1]]);
        assert_eq!(
            links(mesh.triangulation()),
            [
                [2, 11, 1],
                [0, 3, 2],
                [3, 6, 0],
                [3, 1, 4],
                [0, 9, 5],
                [1, 7, 3],
                [2, 2, 7],
                [3, 5, 8],
                [1, 10, 6],
                [1, 4, 11],
                [2, 8, 9],
                [0, 0, 10]
            ]
        );
    }
    for mesh in load::<Delaunay>("delaunay-furthest") {
        assert_eq!((mesh.proximity(), mesh.duplicates()), (Proximity::Furthest, repeats));
        assert_eq!(
            links(mesh.triangulation()),
            [[2, 3, 1], [0, 4, 2], [1, 5, 0], [0, 0, 5], [1, 1, 3], [2, 2, 4]]
        );
    }
}

#[test]
fn a_subdivision_keeps_the_edge_and_the_vertex_inside_its_triangle() {
    for map in load::<Subdivision>("subdivision") {
        assert_eq!((map.vertex_bound(), map.edge_count(), map.face_count()), (6, 4, 2));
        assert_eq!(
            links(&map),
            [
                [0, 1, 5],
                [5, 0, 2],
                [0, 3, 4],
                [1, 2, 0],
                [1, 5, 1],
                [5, 4, 3],
                [2, 7, 7],
                [3, 6, 6]
            ]
        );
        assert_eq!(
            Vec::from_iter(map.darts().map(|dart| map.face_of(dart))),
            [1, 0, 0, 1, 0, 1, 1, 1]
        );
        assert_eq!([0, 1].map(|face| map.outer_boundary(face).map(Dart::index)), [None, Some(0)]);
        assert_eq!([0, 1].map(|face| sorted(map.holes(face).map(Dart::index))), [[4], [6]]);
        assert_eq!([0, 1].map(|face| sorted(map.isolated_vertices(face))), [vec![], vec![4]]);
    }
}

#[test]
fn an_editable_map_keeps_its_attributes_and_handles() -> Verdict {
    for (format, mut map) in
        load::<EditableMap<char, u8, String>>("editable-map").into_iter().enumerate()
    {
        let vertices @ [a, b, c, lone] = load::<[VertexId; 4]>("vertex-ids")[format];
        let darts = load::<[DartId; 3]>("dart-ids")[format];
        let [inside, outside] = load::<[FaceId; 2]>("face-ids")[format];
        assert_eq!(
            (map.vertices().count(), map.faces().len(), map.darts_from(lone)?.count()),
            (4, 2, 0)
        );
        assert_eq!(
            vertices.map(|vertex| map.vertex(vertex).copied()),
            ['a', 'b', 'c', 'l'].map(Ok)
        );
        assert_eq!(vertices.map(|vertex| map.vertex_index(vertex)), [0, 2, 3, 1]);
        assert_eq!(links(&map), [[0, 1, 2], [2, 0, 5], [2, 3, 4], [3, 2, 1], [3, 5, 0], [0, 4, 3]]);
        assert_eq!(darts.map(|dart| map.ends(dart)), [[a, b], [b, c], [c, a]]);

        let reverses = darts.map(|dart| map.reverse(dart));
        let summary = |dart| (*map.dart(dart).unwrap(), map.face_of(dart).unwrap());
        assert_eq!(darts.map(summary), [(1, inside), (2, inside), (3, inside)]);
        assert_eq!(reverses.map(summary), [(11, outside), (12, outside), (13, outside)]);
        assert_eq!([map.face(inside)?, map.face(outside)?], ["inside", "outside"]);

        let added = map.add_vertex('n');
        map.add_edge(lone, added)?;
        let (vertex, dart, face) = load::<(VertexId, DartId, FaceId)>("removed-ids")[format];
        assert_eq!(map.vertex(vertex), Err(EditError::StaleVertex(vertex)));
        assert_eq!(map.dart(dart), Err(EditError::StaleDart(dart)));
        assert_eq!(map.face(face), Err(EditError::StaleFace(face)));
    }
    Ok(())
}
