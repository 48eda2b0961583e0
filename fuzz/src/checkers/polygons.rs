//! A region is a valid multipolygon in just one way, up to order and to vertices where a ring runs
//! straight on. So polygons are valid if they are those of their own region.

use geo_check::{Tolerance, set_operation, valid_polygons};
use geo_kernel::{Filtered, Kernel, Lazy, LazyPoint, Point};
use geo_polygon::{FillRule, Mesh, Operation, Polygon, Precision, Region, Triangulator};

use super::{assert_verdict, disturbed, is_mesh, misname, spoil};
use crate::algorithms::interior::{resolved, rings};
use crate::algorithms::polygons::{borrowed, keeps, odd};
use crate::algorithms::sorted;
use crate::source::{Source, Xy};

pub(crate) fn polygons(source: &mut Source) {
    let (operation, lists) = (source.pick(Operation::ALL), [(); 2].map(|()| [source.polygon(6)]));
    let operands = lists.each_ref().map(|list| <Region>::new(list).unwrap());
    let region = Region::combine(operation, &operands).unwrap();
    let mut answer = region.polygons(Precision::Double).unwrap();
    spoil(source, &mut answer, |source, polygon| match source.below(5) {
        0 => *polygon = source.polygon(5),
        1 => polygon.holes.push(source.polygon(5).shell),
        2 => polygon.holes.clear(),
        3 => polygon.shell.reverse(),
        _ => spoil(source, &mut polygon.shell, |source, point| *point = source.point()),
    });
    answer.retain(|polygon| polygon.rings().all(|ring| !ring.is_empty()));
    source.show(&(&lists, operation, &answer));

    let lifted = answer.iter().map(|p| p.map(|&xy| LazyPoint::from(Point::new(xy).unwrap())));
    let (lifted, own) = (Vec::from_iter(lifted), <Region>::new(&answer).unwrap());
    let is_valid = outline(&lifted, true) == outline(&own.exact_polygons().unwrap(), true);
    assert_verdict(valid_polygons::<Filtered>(&borrowed(&answer)), is_valid);

    let is_right = outline(&lifted, false) == outline(&region.exact_polygons().unwrap(), false);
    let (input, keeps) = (lists.each_ref().map(borrowed), keeps(operation, 2));
    let check = |within| set_operation::<Filtered>(&input, odd, keeps, &borrowed(&answer), within);
    assert_verdict(check(Tolerance::Exact), is_right);
    let verdict = check(Tolerance::Doubles);
    assert!(if verdict.is_ok() { is_valid } else { !is_right }, "{verdict:?}");
}

/// Polygons in a form that depends on no order, nor on direction if that `is_free`.
fn outline(polygons: &[Polygon<LazyPoint>], is_free: bool) -> Vec<Vec<Vec<String>>> {
    let ring = |ring: &[LazyPoint]| {
        let forward = corners(ring);
        let backward = Vec::from_iter(forward.iter().rev().cloned());
        let ways = [forward, backward].into_iter().take(1 + usize::from(is_free));
        let turns =
            ways.flat_map(|way| (0..way.len()).map(move |at| [&way[at..], &way[..at]].concat()));
        turns.min().unwrap_or_default()
    };
    sorted(polygons.iter().map(|polygon| {
        let mut rings = Vec::from_iter(polygon.rings().map(ring));
        rings[1..].sort();
        rings
    }))
}

/// The exact coordinates of the vertices at which a ring does not run straight on.
fn corners(ring: &[LazyPoint]) -> Vec<String> {
    let at = |index: usize| &ring[index % ring.len()];
    let distinct = (0..ring.len()).filter(|&i| Lazy::compare_xy(at(i), at(i + 1)).is_ne());
    let ring = Vec::from_iter(distinct.map(at));
    let corners = (0..ring.len()).filter_map(|index| {
        let [a, b, c] = [0, 1, 2].map(|step| ring[(index + step) % ring.len()]);
        let is_corner = Lazy::compare_angles(a, b, b, c).is_ne();
        is_corner.then(|| format!("{:?}", b.to_rational().to_vector()))
    });
    corners.collect()
}

pub(crate) fn tiling(source: &mut Source) {
    let rings = resolved(&rings(source, 6), FillRule::EvenOdd);
    let mesh = <Mesh>::from_rings(&rings, FillRule::EvenOdd, Triangulator::Monotone).unwrap();
    let (points, mut answer) = (disturbed(source, &rings.concat()), mesh.indices().to_vec());
    spoil(source, &mut answer, |source, corners| misname(source, corners, points.len()));
    source.show(&(&rings, &points, &answer));
    let triangles = Vec::from_iter(answer.iter().map(|corners| corners.map(|at| at as usize)));
    let is_mesh = is_mesh(&points, &triangles);
    assert_verdict(geo_check::tiling_boundary::<Filtered>(&points, &answer).map(drop), is_mesh);

    let region = |rings: &[Vec<Xy>]| <Region>::from_rings(rings, FillRule::EvenOdd).unwrap();
    let is_right = is_mesh && {
        let tiles = triangles.iter().map(|corners| corners.map(|at| points[at]).to_vec());
        region(&Vec::from_iter(tiles)).relation(&region(&rings)).unwrap().equals()
    };
    // A tiling that passes over a straight vertex of a ring may be refused.
    let is_used = |xy| is_mesh && triangles.iter().flatten().any(|&at| points[at] == xy);
    let verdict = geo_check::tiling::<Filtered, _>(&rings, &points, &answer);
    if !is_right || rings.concat().into_iter().all(is_used) {
        assert_verdict(verdict, is_right);
    }
}
