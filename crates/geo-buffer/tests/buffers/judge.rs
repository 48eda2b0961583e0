//! What the tests hold a buffer to.

use geo_buffer::{Filtered, Geometry, Polygon, Style};
use geo_check::Reach;

pub(crate) type Xy = [f64; 2];

#[track_caller]
pub(crate) fn require(input: &Geometry, reach: Reach, result: &[Polygon]) {
    let result = Vec::from_iter(result.iter().map(|polygon| polygon.rings().collect()));
    assert_eq!(geo_check::buffer::<Filtered>(input, reach, &result), Ok(()), "{reach:?}");
}

/// The default buffer, once the checker has accepted it.
#[track_caller]
pub(crate) fn checked(input: &Geometry, distance: f64) -> Vec<Polygon> {
    let result = Style::default().buffer(input, distance).unwrap();
    require(input, Reach::round(distance, distance.abs() / 200.0), &result);
    result
}

pub(crate) fn edges(ring: &[Xy]) -> impl Iterator<Item = [Xy; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

pub(crate) fn distance([x, y]: Xy, [a, b]: [Xy; 2]) -> f64 {
    let (dx, dy) = (b[0] - a[0], b[1] - a[1]);
    let share = ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy);
    let share = if share.is_nan() { 0.0 } else { share.clamp(0.0, 1.0) };
    (x - a[0] - share * dx).hypot(y - a[1] - share * dy)
}

pub(crate) fn holds(polygons: &[Polygon], [x, y]: Xy) -> bool {
    let crosses = |[a, b]: &[Xy; 2]| {
        (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
    };
    polygons.iter().flat_map(Polygon::rings).flat_map(edges).filter(crosses).count() % 2 == 1
}

pub(crate) fn area(polygons: &[Polygon]) -> f64 {
    let edges = polygons.iter().flat_map(Polygon::rings).flat_map(edges);
    edges.map(|[a, b]| (a[0] * b[1] - a[1] * b[0]) / 2.0).sum()
}

pub(crate) fn vertex_count(polygons: &[Polygon]) -> usize {
    polygons.iter().flatten().map(Vec::len).sum()
}
