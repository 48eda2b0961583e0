//! `geo-map`.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_map::*;

use super::{FAN, FAN_TRIANGLES, SQUARE, Verdict, point, sorted};

exhaustive!(Corner, Corner::At(_) | Corner::LeftOf(_));
exhaustive!(Proximity, Proximity::Nearest | Proximity::Furthest);
exhaustive!(EdgeLabel, EdgeLabel::Hull | EdgeLabel::Diagram | EdgeLabel::NonDiagram);
exhaustive!(Site, Site::Point(0..) | Site::Left(0..) | Site::Right(0..));
exhaustive!(Dimension, Dimension::Empty | Dimension::Point | Dimension::Line | Dimension::Plane);
exhaustive!(
    Location,
    Location::Vertex(_)
        | Location::Edge([_, _])
        | Location::Face([_, _, _])
        | Location::Outside([_, _])
        | Location::Beyond(_)
        | Location::Empty
);

/// A triangle with only the required methods. The darts below 3 run counter-clockwise.
struct Triangle;

impl PlaneMap for Triangle {
    type Vertex = usize;
    type Dart = usize;

    fn vertices(&self) -> impl Iterator<Item = usize> {
        0..3
    }
    fn darts(&self) -> impl Iterator<Item = usize> {
        0..6
    }
    fn origin(&self, dart: usize) -> usize {
        [0, 1, 2, 1, 2, 0][dart]
    }
    fn reverse(&self, dart: usize) -> usize {
        (dart + 3) % 6
    }
    fn next(&self, dart: usize) -> usize {
        [1, 2, 0, 5, 3, 4][dart]
    }
    fn previous(&self, dart: usize) -> usize {
        [2, 0, 1, 4, 5, 3][dart]
    }
    fn vertex_index(&self, vertex: usize) -> usize {
        vertex
    }
    fn vertex_bound(&self) -> usize {
        3
    }
    fn dart_index(&self, dart: usize) -> usize {
        dart
    }
    fn dart_bound(&self) -> usize {
        6
    }
}

#[test]
fn ten_methods_make_a_plane_map() {
    let map = Triangle;
    assert_eq!((map.target(0), map.ends(1), map.is_filled(0)), (1, [1, 2], None));
    assert_eq!((map.edges().count(), map.counter_clockwise(0), map.clockwise(0)), (3, 5, 5));
    assert_eq!(Vec::from_iter(map.star(0)), [0, 5]);
    assert_eq!(Vec::from_iter(map.cycle(1)), [1, 2, 0]);
    assert_eq!(vertex_darts(&map)[2].map(|dart| map.origin(dart)), Some(2));
    assert_eq!((face_cycles(&map).count(), components(&map).len(), genus(&map)), (2, 1, 0));
    assert_eq!(geo_check::triangulation::<Filtered>(&FAN[..3], &map), Ok(()));
}

#[test]
fn plain_enums_keep_their_order_and_defaults() {
    let dimensions = [Dimension::Empty, Dimension::Point, Dimension::Line, Dimension::Plane];
    assert_eq!(dimensions.map(|dimension| dimension as i32), [-1, 0, 1, 2]);
    assert!(Site::Point(9) < Site::Left(5) && Site::Left(5) < Site::Right(0));
    assert_eq!(Proximity::default(), Proximity::Nearest);
    assert_eq!(Location::Edge([0, 1]).map(|vertex| ["a", "b"][vertex]), Location::Edge(["a", "b"]));
}

#[test]
fn darts_sort_by_angle() {
    let corners = SQUARE.map(|[x, y]| point(x, y));
    let mut targets = [3, 1, 2];
    sort_by_angle::<Filtered, _>(&mut targets, |target| [&corners[0], &corners[target]]);
    assert_eq!(targets, [1, 2, 3]);
}

#[test]
fn a_triangulation_numbers_its_triangles_and_darts() -> Verdict {
    let mesh = Triangulation::from_triangles(4, FAN_TRIANGLES)?;
    assert_eq!(Vec::from_iter(mesh.triangles()), FAN_TRIANGLES);
    assert_eq!(mesh.sorted_triangles(), FAN_TRIANGLES);
    assert_eq!(mesh.indices()[1], [0_u32, 3, 2]);
    let darts: [Dart; 3] = mesh.darts_of(1).unwrap();
    assert_eq!(darts.map(Dart::index), [3, 4, 5]);
    assert_eq!((mesh.triangle_of(darts[0]), mesh.outer_darts().len()), (Some(1), 3));
    assert_eq!(Triangulation::from_path(2, &[1, 0])?.dimension(), Dimension::Line);
    const { assert!(Triangulation::MAX_POINTS >= 700_000_000) };
    Ok(())
}

#[test]
fn bad_triangles_get_typed_errors() {
    use TriangulationError::*;
    assert!(matches!(Triangulation::from_triangles(2, FAN_TRIANGLES), Err(OutOfRange(_))));
    for error in [TooLarge, OutOfRange(0), RepeatedVertex(0), RepeatedDart([0, 1]), Pinched(0)] {
        assert!(!error.to_string().is_empty());
    }
}

#[test]
fn a_subdivision_knows_what_lies_in_each_face() -> Verdict {
    let [a, b, c, inside] = FAN;
    let arrangement = geo_sweep::arrange(&[[a, b], [b, c], [c, a], [inside, inside]])?;
    let map: &Subdivision = arrangement.map();
    assert_eq!((map.edge_count(), map.face_count()), (3, 2));
    assert_eq!((map.ends(map.edge(0)), map.face_of(map.edge(0))), ([0, 3], 1));
    assert_eq!((map.leaving(2), map.outer_boundary(0)), (None, None));
    assert_eq!(map.holes(0).count(), 1);
    assert_eq!(Vec::from_iter(map.isolated_vertices(1)), [2]);
    const { assert!(Subdivision::MAX_SIZE >= 1 << 30) };
    Ok(())
}

#[test]
fn an_editable_map_keeps_attributes_through_edits() -> Verdict {
    let mut map = EditableMap::<char, u8, u8>::new();
    let [a, b, c]: [VertexId; 3] = ['a', 'b', 'c'].map(|name| map.add_vertex(name));
    let ab: DartId = map.add_edge(a, b)?;
    let bc = map.add_edge(Corner::At(b), c)?;
    map.add_edge(c, ab)?;
    let face: FaceId = map.face_of(ab)?;
    (*map.vertex_mut(a)?, *map.dart_mut(ab)?, *map.face_mut(face)?) = ('A', 1, 2);
    assert_eq!((map.vertex(a)?, map.dart(ab)?, map.face(face)?), (&'A', &1, &2));
    assert_eq!((map.faces().len(), map.boundary(face)?.count()), (2, 3));

    let onward = map.split_edge(ab, 'm')?;
    assert_eq!((map.target(onward), map.dart(onward)?), (b, &1));
    let chord = map.split_face(onward, map.next(bc))?;
    assert_eq!(map.join_faces(chord)?, 2);
    assert_eq!(map.join_edges(ab)?, 'm');
    assert_eq!(map.remove_edge(ab)?, [1, 0]);
    assert_eq!(map.remove_vertex(a)?, 'A');
    assert_eq!(map.vertex(a), Err(EditError::StaleVertex(a)));

    use EditError::*;
    for error in [
        StaleDart(ab),
        StaleFace(face),
        DifferentFaces,
        SameFace,
        NotATriangle(face),
        NotDegreeTwo(a),
        NotTheStar(a),
    ] {
        assert!(!error.to_string().is_empty());
    }
    Ok(())
}

#[test]
fn a_copied_map_is_ordered_and_flipped() -> Verdict {
    let corners = SQUARE.map(|[x, y]| point(x, y));
    let mesh = Triangulation::from_triangles(4, [[0, 1, 2], [0, 2, 3]])?;
    let mut map: EditableMap<Point> = EditableMap::from_map(&mesh, |vertex| corners[vertex]);
    map.sort_by_angle::<Filtered>(|position| position);
    let first = map.vertices().next().unwrap();
    let star = Vec::from_iter(map.darts_from(first)?);
    map.set_order(first, &star)?;
    map.flip(star[1])?;
    let ends = map.ends(star[1]).map(|end| map.vertex(end).map(|end| [end.x(), end.y()]).unwrap());
    assert_eq!(sorted(ends), [SQUARE[3], SQUARE[1]]);
    Ok(())
}
