use geo_coverage::{Geometry, Polygon};
use geo_generate::strategies::{points, polygon};
use proptest::collection::vec;
use proptest::prelude::*;

pub(crate) type Xy = [f64; 2];

pub(crate) fn path(points: &[[i32; 2]]) -> Geometry {
    Geometry::path(points.iter().map(|point| point.map(f64::from)).collect())
}

pub(crate) fn area(points: &[[i32; 2]]) -> Geometry {
    vec![Polygon::from(path(points).paths.remove(0))].into()
}

pub(crate) fn rectangle([x0, y0]: Xy, [x1, y1]: Xy) -> Polygon {
    vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]].into()
}

/// A point, a path or a polygon on some vertices, by how many they are.
fn any_kind(vertices: Vec<Xy>) -> Geometry {
    match vertices.len() {
        1 => Geometry::point(vertices[0]),
        count if count % 2 == 0 => Geometry::path(vertices),
        _ => vec![Polygon::from(vertices)].into(),
    }
}

/// Layers that are degenerate at every scale, and walks on a lattice that seldom cross but come close.
pub(crate) fn layers() -> impl Strategy<Value = Vec<Geometry>> {
    let walk = ([0..14, 0..14], vec([-1..3, -2..3], 0..9), any::<bool>());
    let walk = walk.prop_map(|(mut at, steps, is_upright): ([i32; 2], _, _)| {
        let mut vertices = vec![at];
        for [along, across] in steps {
            let [x, y] = if is_upright { [across, along] } else { [along, across] };
            at = [at[0] + x, at[1] + y];
            vertices.push(at);
        }
        Vec::from_iter(vertices.into_iter().map(|vertex| vertex.map(f64::from)))
    });
    let lists = prop_oneof![1 => points(1..8).many(0..4), 3 => vec(walk, 0..7)];
    lists.prop_map(|lists| lists.into_iter().map(any_kind).collect())
}

/// Any polygons, and quadrilaterals that would tile a square if their corners were not moved a little.
pub(crate) fn patchworks() -> impl Strategy<Value = Vec<Polygon>> {
    let tile = |(at, shifts): (usize, [[i32; 2]; 4])| {
        let [x, y] = [at % 3, at / 3].map(|cell| 30.0 * cell as f64);
        let corners = rectangle([x, y], [x + 30.0, y + 30.0]).shell.into_iter().zip(shifts);
        Vec::from_iter(corners.map(|([x, y], [dx, dy])| [x + f64::from(dx), y + f64::from(dy)]))
    };
    let shifts = vec(proptest::array::uniform4([-1..2, -1..2]), 0..10);
    let tiles =
        shifts.prop_map(move |all| all.into_iter().enumerate().map(tile).map(Into::into).collect());
    let any =
        polygon(6).many(0..4).prop_map(|all| all.into_iter().map(Polygon::from_iter).collect());
    prop_oneof![tiles, any]
}

/// A length at the scale of some points.
pub(crate) fn share_of_width(points: &[Xy], share: f64) -> f64 {
    let xs = || points.iter().map(|point| point[0] / 2.0);
    (xs().fold(f64::MIN, f64::max) - xs().fold(f64::MAX, f64::min)).clamp(0.0, f64::MAX) * share
}
