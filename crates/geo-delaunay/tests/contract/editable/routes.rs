use std::cell::Cell;

use geo_delaunay::{EditableTriangulation, Error, FillRule, Route};
use geo_generate::strategies::config;
use geo_kernel::{Exact, Filtered, Kernel, Lazy, LazyPoint, Point};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::{Edit, Model, Xy, edits, rectangle};

/// The shortest path, once the checker has accepted it.
fn checked<T>(
    mesh: &EditableTriangulation<T>,
    ends: &[LazyPoint; 2],
    rule: FillRule,
) -> Option<Route> {
    let mut walls = Vec::new();
    for (number, corners) in mesh.inner_triangles(rule) {
        for (side, beyond) in mesh.adjacent(number).into_iter().enumerate() {
            if beyond.is_none_or(|beyond| !mesh.is_inside(beyond, rule)) {
                walls.push(
                    [side, (side + 1) % 3].map(|at| mesh.point(corners[at]).unwrap().clone()),
                );
            }
        }
    }
    let route = mesh.shortest_path(ends, rule).unwrap();
    let points = route.as_ref().map(|route| &route.points[..]);
    assert_eq!(geo_check::shortest_route::<Lazy>(&walls, true, ends, points), Ok(()), "{ends:?}");
    route
}

fn lazy(point: Xy) -> LazyPoint {
    Point::new(point).unwrap().into()
}

#[test]
fn paths_between_vertices_are_the_shortest_under_every_rule() {
    let bends = Cell::new(0);
    let ends = vec(any::<[Index; 2]>(), 4);
    proptest!(config(250), |(edits in edits(9), ends in ends, rule in select(FillRule::ALL))| {
        let mesh = Model::<Filtered>::of(&edits).mesh;
        let points = Vec::from_iter(mesh.vertices().map(|at| at.1.clone()).chain([lazy([1.5, 2.0])]));
        for ends in ends {
            let route = checked(&mesh, &ends.map(|end| end.get(&points).clone()), rule);
            bends.update(|count| count + route.map_or(0, |route| route.points.len().saturating_sub(2)));
        }
    });
    assert!(bends.get() > 30, "{bends:?}");
}

#[test]
fn paths_among_obstacles_on_a_lattice_are_the_shortest_at_any_scale_and_under_any_kernel() {
    let bends = Cell::new(0);
    let obstacles = vec(([0..11, 0..11], [0..4, 1..4], 0..4), 0..14);
    let frame =
        select(&[(1.0, 0.0), (1.0, 0.0), (0.1, 0.3), (2.0, 4e15), (1e307, 0.0), (1e-323, 0.0)][..]);
    let ends = vec([[0..25, 0..25], [0..25, 0..25]], 3);
    proptest!(config(120), |(obstacles in obstacles, ends in ends, (scale, shift) in frame)| {
        let at = |point: [i32; 2]| point.map(|value| f64::from(value) * scale + shift);
        let mut edits = vec![Edit::Ring(rectangle(at([0, 0]), at([12, 12])))];
        for ([x, y], [width, height], kind) in obstacles {
            let mut ring = rectangle(at([x, y + height]), at([x + width, y]));
            ring.truncate(3 + usize::from(kind > 1));
            edits.push(if kind == 0 { Edit::Point(ring[0]) } else { Edit::Ring(ring) });
        }
        let mesh = Model::<Filtered>::of(&edits).mesh;
        for ends in ends {
            let ends = ends.map(|end| lazy(end.map(|value| f64::from(value) / 2.0 * scale + shift)));
            let Some(route) = checked(&mesh, &ends, FillRule::Positive) else { continue };
            bends.update(|count| count + route.points.len().saturating_sub(2));
            if scale == 1.0 && route.points.len() > 5 {
                let exact = Model::<Exact>::of(&edits).mesh.shortest_path(&ends, FillRule::Positive);
                assert!(route.points.iter().map(Lazy::to_rational).eq(exact.unwrap().unwrap().points));
            }
        }
    });
    assert!(bends.get() > 100, "{bends:?}");
}

#[test]
fn doubles_do_not_decide_between_two_ways_and_a_tie_goes_to_the_least_vertex() {
    for (tilt, side) in [(1e-15, -1.0), (-1e-15, 1.0), (0.0, -1.0)] {
        let rock = vec![[-1.0, 0.0], [0.0, tilt + 1e-9], [1.0, 0.0], [0.0, tilt - 1e-9]];
        let (mesh, _) =
            <EditableTriangulation>::from_rings(&[rectangle([-3., -3.], [3., 3.]), rock]).unwrap();
        let route =
            checked(&mesh, &[[-2.0, 0.0], [2.0, 0.0]].map(lazy), FillRule::Positive).unwrap();
        assert_eq!((route.points.len(), route.length), (3, 4.0));
        assert_eq!(route.points[1].nearest()[1].signum(), side);
        let error = mesh.shortest_path(&[[0.0, 0.0], [0.0, f64::NAN]], FillRule::Positive);
        assert_eq!(error.unwrap_err(), Error::NotFinite { index: 1 });
    }
}
