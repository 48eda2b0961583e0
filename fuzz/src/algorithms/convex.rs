use geo_hull::{
    Algorithm, ConvexPolygon, ConvexSet, DynamicHull, HalfPlane, Hull, OnlineHull, Outcome, Shape,
    maximize,
};
use geo_kernel::{Error, Filtered, Kernel, Lazy, RationalPoint};
use geo_polygon::{clip_segment, intersect_convex};

use super::rationals;
use crate::source::{Source, Xy};

pub(crate) fn hull(source: &mut Source) {
    let (most, leaving) = (source.size(30, 1500), source.below(8));
    let points = source.points(most);
    source.show(&(&points, leaving));
    let hulls = under_each_kernel!(source, hulls(&points));
    let vertices = hulls[0].as_ref().unwrap();
    geo_check::hull::<Filtered>(&points, vertices).unwrap();
    assert!(hulls.iter().all(|other| *other == hulls[0]), "{hulls:?}");
    let boundary = under_each_kernel!(source, boundary(&points)).unwrap();
    geo_check::hull_boundary::<Filtered>(&points, &boundary).unwrap();

    let leaving = leaving.min(points.len());
    let left = under_each_kernel!(source, after_removal(&points, leaving)).unwrap();
    let left = Vec::from_iter(left.iter().map(|vertex| vertex - leaving));
    geo_check::hull::<Filtered>(&points[leaving..], &left).unwrap();
}

fn hulls<K: Kernel>(points: &[Xy]) -> Vec<Result<Vec<usize>, Error>> {
    let quick =
        Algorithm::ALL.iter().filter(|&&way| way != Algorithm::AllPairs || points.len() < 40);
    let hulls = quick.map(|&way| Ok(Hull::<K>::with_algorithm(points, way)?.vertices().to_vec()));
    let mut online = OnlineHull::<K>::new();
    let inserted = points.iter().try_for_each(|point| online.insert(point).map(drop));
    hulls.chain([inserted.map(|()| online.vertices())]).collect()
}

fn boundary<K: Kernel>(points: &[Xy]) -> Result<Vec<usize>, Error> {
    Ok(Hull::<K>::with_boundary_points(points)?.vertices().to_vec())
}

fn after_removal<K: Kernel>(points: &[Xy], leaving: usize) -> Result<Vec<usize>, Error> {
    let mut hull = DynamicHull::<K>::new();
    points.iter().try_for_each(|point| hull.insert(point).map(drop))?;
    (0..leaving).for_each(|number| assert!(hull.remove(number)));
    Ok(hull.vertices())
}

pub(crate) fn convex(source: &mut Source) {
    match source.below(3) {
        0 => calipers(source),
        1 => clipping(source),
        _ => half_planes(source),
    }
}

fn calipers(source: &mut Source) {
    let points = source.points(12);
    source.show(&points);
    let Some((ends, [strip, rectangle])) = under_each_kernel!(source, measures(&points)) else {
        return assert!(points.is_empty());
    };
    let hull = geo_hull::convex_hull(&points).unwrap();
    geo_check::diameter::<Filtered>(&points, hull.vertices(), ends).unwrap();
    geo_check::narrowest_strip::<Filtered>(&points, hull.vertices(), &strip).unwrap();
    geo_check::smallest_rectangle::<Filtered>(&points, hull.vertices(), &rectangle).unwrap();
}

fn measures<K: Kernel>(points: &[Xy]) -> Option<([usize; 2], [[RationalPoint; 4]; 2])> {
    let polygon = ConvexPolygon::<K>::hull_of(points).ok()?;
    let ends = polygon.diameter()?.ends;
    let boxes =
        [polygon.narrowest_strip().ok()??.corners, polygon.smallest_rectangle().ok()??.corners];
    Some((ends, boxes.map(|corners| corners.each_ref().map(K::Closed::to_rational))))
}

fn clipping(source: &mut Source) {
    let segment = [source.point(), source.point()];
    let [a, b] = [(); 2].map(|()| {
        let points = source.points(9);
        let hull = geo_hull::convex_hull(&points).unwrap();
        Vec::from_iter(hull.vertices().iter().map(|&vertex| points[vertex]))
    });
    source.show(&(&a, &b, segment));
    let [common, part] = under_each_kernel!(source, clipped(&a, &b, &segment)).unwrap();
    geo_check::convex_intersection::<Lazy>(&a, &b, &common).unwrap();
    geo_check::clipped_segment::<Lazy>(&a, &segment, part.first_chunk()).unwrap();
}

fn clipped<K: Kernel>(
    a: &[Xy],
    b: &[Xy],
    ends: &[Xy; 2],
) -> Result<[Vec<RationalPoint>; 2], Error> {
    let (a, b) = (ConvexPolygon::<K>::new(a)?, ConvexPolygon::<K>::new(b)?);
    let part = clip_segment(&a, ends)?.map_or(Vec::new(), |ends| rationals::<K>(&ends));
    Ok([rationals::<K>(&intersect_convex(&a, &b)?), part])
}

fn half_planes(source: &mut Source) {
    let (objective, mut lines) = (source.point(), source.segments(8));
    lines.retain(|[from, to]| from != to);
    source.show(&(&lines, objective));
    let (shape, sides, vertices) = under_each_kernel!(source, common(&lines)).unwrap();
    match shape {
        Shape::Empty => geo_check::half_plane_conflict::<Lazy>(&lines, &sides).unwrap(),
        _ => geo_check::half_plane_intersection::<Lazy>(&lines, &sides, &vertices).unwrap(),
    }
    let (points, named) = under_each_kernel!(source, best(&lines, objective)).unwrap();
    assert_eq!(points.is_empty(), shape == Shape::Empty);
    match &points[..] {
        [point] => geo_check::optimum::<Lazy>(&lines, &objective, point, &named).unwrap(),
        [point, way] => geo_check::unbounded_ray::<Lazy>(&lines, &objective, point, way).unwrap(),
        _ => geo_check::half_plane_conflict::<Lazy>(&lines, &named).unwrap(),
    }
}

fn planes<K: Kernel>(lines: &[[Xy; 2]]) -> Result<Vec<HalfPlane<K>>, Error> {
    lines.iter().map(|[from, to]| HalfPlane::left_of(from, to)).collect()
}

fn common<K: Kernel>(lines: &[[Xy; 2]]) -> Result<(Shape, Vec<usize>, Vec<RationalPoint>), Error> {
    let common = ConvexSet::<K>::new(&planes(lines)?)?;
    Ok((common.shape(), common.sides().to_vec(), rationals::<K>(common.vertices())))
}

fn best<K: Kernel>(lines: &[[Xy; 2]], goal: Xy) -> Result<(Vec<RationalPoint>, Vec<usize>), Error> {
    Ok(match maximize::<K>(&planes(lines)?, &goal)? {
        Outcome::Optimal { point, basis } => (rationals::<K>(&[point]), basis),
        Outcome::Unbounded { point, direction } => (rationals::<K>(&[point, direction]), vec![]),
        Outcome::Infeasible { conflict } => (vec![], conflict),
    })
}
