//! Geometries to test on.

use geo_generate::strategies::{Shapes, points, polygon};
use geo_relate::{Geometry, Polygon};
use proptest::prelude::*;

pub(crate) type Xy = [f64; 2];

/// The rings of some polygons, some paths, and some points.
type Members = ((Vec<Vec<Vec<Xy>>>, Vec<Vec<Xy>>), Vec<Xy>);

pub(crate) fn area(rings: &[&[[i32; 2]]]) -> Geometry {
    let mut rings = rings.iter().map(|ring| ring.iter().map(|at| at.map(f64::from)).collect());
    vec![Polygon::new(rings.next().unwrap(), rings.collect())].into()
}

pub(crate) fn path(vertices: &[[i32; 2]]) -> Geometry {
    Geometry::path(vertices.iter().map(|at| at.map(f64::from)).collect())
}

pub(crate) fn square([x, y]: [i32; 2], side: i32) -> Geometry {
    area(&[&[[x, y], [x + side, y], [x + side, y + side], [x, y + side]]])
}

/// Lists of so many geometries of every kind, under one degenerate layout. Rings have up to `most` vertices.
pub(crate) fn geometries(
    count: std::ops::RangeInclusive<usize>,
    most: usize,
) -> impl Strategy<Value = Vec<Geometry>> {
    let members: Shapes<_> = polygon(most).many(1..=2).and(points(1..=most).many(1..=2));
    let kinds = proptest::collection::vec(0..9u8, *count.end());
    (members.and(points(1..=3)).many(count), kinds).prop_map(|(all, kinds)| {
        let build = |(((polygons, paths), points), kind): (Members, u8)| {
            let polygon = |mut rings: Vec<Vec<Xy>>| Polygon::new(rings.remove(0), rings);
            let polygons = Vec::from_iter(polygons.into_iter().map(polygon));
            match kind {
                0 => Geometry::point(points[0]),
                1 => Geometry { points, ..Geometry::default() },
                2 => Geometry::path(paths[0].clone()),
                3 => Geometry { paths, ..Geometry::default() },
                4 | 5 => vec![polygons[0].shell.clone().into()].into(),
                6 => polygons.into(),
                7 => Geometry { points, paths, polygons: Vec::new() },
                _ => Geometry { points, paths, polygons },
            }
        };
        all.into_iter().zip(kinds).map(build).collect()
    })
}

/// A walk on a lattice, as a ring or a path, and small figures all over it. Walks fill many leaves of a
/// tree, and often run along themselves.
pub(crate) fn walk_and_figures() -> impl Strategy<Value = (Geometry, Vec<Geometry>)> {
    let steps = |count| proptest::collection::vec([-2..=2, -2..=2], count);
    let figure = |start: [i32; 2], steps: &[[i32; 2]], is_ring: bool| {
        let step = |at: &mut [i32; 2], [x, y]: &[i32; 2]| {
            *at = [at[0] + x, at[1] + y];
            Some(*at)
        };
        let vertices = Vec::from_iter(steps.iter().scan(start, step));
        if is_ring { area(&[&vertices]) } else { path(&vertices) }
    };
    let small = proptest::collection::vec(([-9..9, -9..9], steps(1..6), any::<bool>()), 12);
    (steps(20..120), 0..3, small).prop_map(move |(steps, kind, small)| {
        let small = small.iter().map(|(start, steps, is_ring)| figure(*start, steps, *is_ring));
        (figure([0, 0], &steps, kind > 0), small.collect())
    })
}
