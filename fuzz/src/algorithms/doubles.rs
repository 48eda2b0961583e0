//! What exact results become in doubles. The checker must accept it, and reject it once it is spoilt.

use geo_check::{Measure, Surface};
use geo_delaunay::{Band, Interpolation, PointSet};
use geo_hull::ConvexPolygon;
use geo_kernel::{Filtered, Float, Lazy, LazyPoint};

use crate::source::{Source, Xy};

pub(crate) fn doubles(source: &mut Source) {
    let (job, mut points) = (source.below(4), source.points(10));
    points.push(source.point());
    source.show(&(job, &points));
    match job {
        0 => rectangles(&points),
        1 => radii(&points),
        _ => interpolation(source, &points, Interpolation::ALL[job - 2]),
    }
}

fn rectangles(points: &[Xy]) {
    _ = ConvexPolygon::<Float>::hull_of(points).map(|polygon| polygon.smallest_rectangle());
    let polygon = <ConvexPolygon>::hull_of(points).unwrap();
    let strip = polygon.narrowest_strip().unwrap().unwrap();
    let rectangle = polygon.smallest_rectangle().unwrap().unwrap();
    for (exact, rounded) in
        [(&strip.corners, strip.rounded), (&rectangle.corners, rectangle.rounded)]
    {
        match rounded {
            Some(rounded) => {
                geo_check::rounded_rectangle::<Filtered>(points, exact, &rounded).unwrap()
            }
            None => assert!(exact.iter().flat_map(LazyPoint::nearest).any(|at| at.abs() > 1e308)),
        }
    }
    let ([_, b, c, _], [p, q, r, _]) = (&strip.corners, &rectangle.corners);
    for (size, double) in
        [(Measure::Distance([b, c]), strip.width), (Measure::Area([p, q, r]), rectangle.area)]
    {
        geo_check::measure::<Lazy, _>(size, double.next_down()..=double.next_up()).unwrap();
    }
}

fn radii(points: &[Xy]) {
    let disc = geo_delaunay::smallest_enclosing_circle(points).unwrap().unwrap();
    let center = disc.center().nearest();
    let [inner, outer] = geo_delaunay::safe_radii(&center, points).unwrap().unwrap();
    let check =
        |inner, outer| geo_check::safe_radii::<Filtered>(points, &center, Some(inner), Some(outer));
    check(inner, outer).unwrap();
    assert!(check(inner.next_up(), outer).is_err() && check(inner, outer.next_down()).is_err());

    let band = geo_delaunay::min_width_annulus(&points[..points.len().min(5)]).unwrap();
    if let Some(Band::Strip { side: [from, to], opposite, safe_width, .. }) = band {
        let height = Measure::Height([from, to, opposite].map(|row| &points[row]));
        geo_check::measure::<Filtered, _>(height, safe_width.next_down()..=safe_width).unwrap();
    }
}

fn interpolation(source: &mut Source, points: &[Xy], method: Interpolation) {
    let queries = [(); 3].map(|()| source.point());
    let numbers = Vec::from_iter(points.iter().map(|_| source.point()[0]));
    source.show(&(queries, &numbers));
    let (set, _) = PointSet::<usize>::from_points(points, |row| row).unwrap();
    let rows = |corners: [_; 3]| corners.map(|member| *set.value(member).unwrap());
    let surface = Surface {
        points,
        numbers: &numbers,
        triangles: &Vec::from_iter(set.triangles().map(rows)),
        is_natural: method == Interpolation::NaturalNeighbor,
    };
    let mut values =
        queries.map(|query| set.interpolate(&query, method, |&row| numbers[row]).unwrap());
    geo_check::interpolation::<Filtered, _>(surface, &queries, &values).unwrap();

    let largest = numbers.iter().fold(1e-300, |most, number| number.abs().max(most));
    let spoilt = |value: f64| value - (1e-12 * largest).copysign(value);
    values[0] = Some(values[0].map_or(0.0, spoilt));
    assert!(geo_check::interpolation::<Filtered, _>(surface, &queries, &values).is_err());
}
