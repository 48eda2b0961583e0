use std::cell::Cell;

use geo_generate::strategies::config;
use geo_kernel::{Filtered, Point};
use geo_map::{
    DartId, EditError, EditableMap, PlaneMap, Triangulation, components, face_cycles, genus,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::assert_laws;

type Map = EditableMap<usize, u8, u8>;

fn assert_sound(map: &Map) {
    assert_laws(map);
    assert_eq!(map.faces().len(), face_cycles(map).count());
    for face in map.faces() {
        assert!(map.boundary(face).unwrap().all(|dart| map.face_of(dart) == Ok(face)));
    }
    for vertex in map.vertices() {
        let degree = map.darts().filter(|&dart| map.origin(dart) == vertex).count();
        assert_eq!(map.darts_from(vertex).unwrap().count(), degree);
    }
}

/// A square with the diagonal from 0 to 2.
fn square() -> Map {
    Map::from_map(&Triangulation::from_triangles(4, [[0, 1, 2], [0, 2, 3]]).unwrap(), |row| row)
}

fn between(map: &Map, ends: [usize; 2]) -> DartId {
    map.darts().find(|&dart| map.ends(dart).map(|end| *map.vertex(end).unwrap()) == ends).unwrap()
}

fn around(map: &Map, first: DartId) -> Vec<usize> {
    map.cycle(first).map(|dart| *map.vertex(map.origin(dart)).unwrap()).collect()
}

#[test]
fn a_flip_turns_the_diagonal_counter_clockwise_and_keeps_its_faces() {
    let mut map = square();
    let diagonal = between(&map, [0, 2]);
    let left = map.face_of(diagonal);
    map.flip(diagonal).unwrap();
    assert_eq!((around(&map, diagonal), map.face_of(diagonal)), (vec![1, 3, 0], left));
    let outer = between(&map, [1, 0]);
    assert_eq!(map.flip(outer), Err(EditError::NotATriangle(map.face_of(outer).unwrap())));
}

#[test]
fn joining_keeps_the_left_face_and_splitting_copies_it() {
    let mut map = square();
    let (diagonal, base) = (between(&map, [0, 2]), between(&map, [0, 1]));
    let [left, right] = [diagonal, base].map(|dart| map.face_of(dart).unwrap());
    *map.face_mut(left).unwrap() = 1;
    *map.face_mut(right).unwrap() = 2;
    assert_eq!(map.split_face(base, diagonal), Err(EditError::DifferentFaces));
    assert_eq!(map.join_faces(diagonal), Ok(2));
    assert_eq!((around(&map, base), map.face_of(base)), (vec![0, 1, 2, 3], Ok(left)));
    assert_eq!(map.face(right), Err(EditError::StaleFace(right)));
    assert_eq!(map.flip(diagonal), Err(EditError::StaleDart(diagonal)));

    let again = map.split_face(base, between(&map, [2, 3])).unwrap();
    assert_eq!((around(&map, again), map.face_of(base)), (vec![0, 2, 3], Ok(left)));
    assert_eq!(map.face(map.face_of(again).unwrap()), Ok(&1));
}

#[test]
fn joining_edges_undoes_splitting_one() {
    let mut map = square();
    let diagonal = between(&map, [0, 2]);
    *map.dart_mut(diagonal).unwrap() = 7;
    let onward = map.split_edge(diagonal, 9).unwrap();
    assert_eq!((around(&map, onward), map.dart(onward)), (vec![9, 2, 3, 0], Ok(&7)));
    assert_eq!(map.join_edges(onward), Err(EditError::NotDegreeTwo(map.target(onward))));
    assert_eq!(map.join_edges(diagonal), Ok(9));
    assert_eq!(around(&map, diagonal), [0, 2, 3]);
    assert_eq!(map.remove_edge(diagonal), Ok([7, 0]));
}

#[test]
fn an_order_must_list_the_star_and_decides_the_genus() {
    let mut map = square();
    map.split_face(between(&map, [1, 0]), between(&map, [3, 2])).unwrap();
    let [a, b, c] = [1, 2, 3].map(|end| between(&map, [0, end]));
    let (vertex, faces) = (map.origin(a), [a, b, c].map(|dart| map.face_of(dart)));
    for wrong in [&[a, b][..], &[a, b, b], &[a, b, c, a], &[a, b, map.reverse(c)]] {
        assert_eq!(map.set_order(vertex, wrong), Err(EditError::NotTheStar(vertex)));
    }
    map.set_order(vertex, &[b, c, a]).unwrap();
    assert_eq!((genus(&map), [a, b, c].map(|dart| map.face_of(dart))), (0, faces));
    map.set_order(vertex, &[a, c, b]).unwrap();
    assert_eq!((genus(&map), map.darts_from(vertex).unwrap().collect()), (1, vec![a, c, b]));
}

#[test]
fn sorting_by_angle_finds_the_faces_of_a_drawing() {
    let place = |at: usize| Point::new([(at % 5) as f64, (at / 5) as f64]).unwrap();
    let edges: Vec<_> =
        (0..20).flat_map(|at| [[at, at + 5], [0, 1].map(|s| at + at / 4 + s)]).collect();
    let tangled = Cell::new(0);
    proptest!(config(16), |(edges in Just(edges).prop_shuffle())| {
        let mut map = EditableMap::<Point>::new();
        let vertices: Vec<_> = (0..25).map(|at| map.add_vertex(place(at))).collect();
        edges.iter().for_each(|&[a, b]| _ = map.add_edge(vertices[a], vertices[b]).unwrap());
        tangled.update(|count| count + usize::from(genus(&map) > 0));

        map.sort_by_angle::<Filtered>(|point| point);
        let mut lengths: Vec<_> =
            map.faces().map(|face| map.boundary(face).unwrap().count()).collect();
        lengths.sort_unstable();
        assert_eq!(lengths, [&[4; 16][..], &[16]].concat());
        let inner = map.darts().find(|&dart| map.ends(dart) == [vertices[0], vertices[1]]).unwrap();
        assert_eq!(map.target(map.next(inner)), vertices[6]);
    });
    assert!(tangled.get() > 0);
}

/// Puts items in the order that has this number. Zero leaves them as they are.
fn permute(items: &mut [DartId], mut number: usize) {
    for at in 0..items.len() {
        let choices = items.len() - at;
        items.swap(at, at + number % choices);
        number /= choices;
    }
}

/// Handles are drawn from all that ever existed, so many are stale.
#[test]
fn random_edits_keep_the_map_sound_and_refused_ones_change_nothing() {
    let accepted: [Cell<usize>; 9] = Default::default();
    let step = (0..9usize, any::<[Index; 2]>(), any::<u32>());
    proptest!(config(300), |(steps in vec(step, 0..64))| {
        let (mut map, mut darts, mut vertices) = (square(), vec![], vec![]);
        for (edit, picks, order) in steps {
            darts.extend(map.darts());
            vertices.extend(map.vertices());
            let [d, e] = picks.map(|pick| *pick.get(&darts));
            let [v, w] = picks.map(|pick| *pick.get(&vertices));
            let before = map.clone();
            let outcome = match edit {
                0 => map.split_face(d, e).map(drop),
                1 => map.join_faces(d).map(drop),
                2 => map.split_edge(d, 0).map(drop),
                3 => map.join_edges(d).map(drop),
                4 => map.flip(d),
                5 => map.add_edge(v, w).map(drop),
                6 => map.remove_edge(d).map(drop),
                7 => map.remove_vertex(v).map(|_| _ = map.add_vertex(0)),
                _ => {
                    let mut star: Vec<_> = map.darts_from(v).into_iter().flatten().collect();
                    permute(&mut star, order as usize);
                    map.set_order(v, &star)
                }
            };
            assert_sound(&map);
            if outcome.is_err() {
                assert!(map.darts().all(|dart| map.next(dart) == before.next(dart)));
                assert!(map.darts().eq(before.darts()) && map.vertices().eq(before.vertices()));
            } else if edit <= 4 {
                let shape = |map| (genus(map), components(map).len());
                assert_eq!(shape(&map), shape(&before));
            }
            if outcome.is_ok() {
                let degree = before.edges().filter(|&dart| before.ends(dart).contains(&v)).count();
                let new_edges = [1, -1, 1, -1, 0, 1, -1, -(degree as isize), 0][edit];
                let new_vertices = [0, 0, 1, -1, 0, 0, 0, 0, 0][edit];
                let size = |map: &Map| {
                    [map.edges().count(), map.vertices().count()].map(|count| count as isize)
                };
                assert_eq!(
                    size(&map),
                    [size(&before)[0] + new_edges, size(&before)[1] + new_vertices]
                );
                accepted[edit].update(|count| count + 1);
            }
        }
    });
    assert!(accepted.iter().all(|count| count.get() > 20), "{accepted:?}");
}
