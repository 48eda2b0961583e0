//! Heights inside triangles whose corners have them.

use geo_support::box_tree::{Bounds, BoxTree, sort_by_place};

use super::relief::offset;

/// The height at each query of the triangle that holds it, or all but does. It is NaN if a corner's is.
pub(crate) fn interpolated(
    (points, heights): (&[[f64; 2]], &[f64]),
    triangles: &[[u32; 3]],
    queries: &[[f64; 2]],
) -> Vec<f64> {
    let corners = |triangle: usize| triangles[triangle].map(|corner| points[corner as usize]);
    let mut order = Vec::from_iter(0..triangles.len());
    sort_by_place(&mut order, &|triangle| corners(triangle)[0]);
    let around = |[a, b, c]: [[f64; 2]; 3]| Bounds::at(a).union(Bounds::at(b)).union(Bounds::at(c));
    let tree = BoxTree::new(order.iter().map(|&triangle| around(corners(triangle))).collect());
    let height = |&query: &[f64; 2]| {
        let gap = |Bounds { low, high }: &Bounds<2>| {
            let along = |axis: usize| (low[axis] - query[axis]).max(query[axis] - high[axis]);
            along(0).max(along(1)).max(0.0)
        };
        // The least weight of the best triangle so far, and its height.
        let mut best = (f64::NEG_INFINITY, f64::NAN);
        tree.visit_near(&gap, f64::INFINITY, &mut |at| {
            let weights = weights(corners(order[at]), query);
            let least = weights[0].min(weights[1]).min(weights[2]);
            if least > best.0 {
                best = (least, mixed(triangles[order[at]].map(|at| heights[at as usize]), weights));
            }
            // A bound below 0 ends the search.
            if best.0 >= 0.0 { -1.0 } else { gap(&tree.bounds(at)) }
        });
        best.1
    };
    queries.iter().map(height).collect()
}

/// The barycentric coordinates of a point.
fn weights(corners: [[f64; 2]; 3], point: [f64; 2]) -> [f64; 3] {
    let spokes = corners.map(|corner| offset(corner, point));
    let size = spokes.as_flattened().iter().fold(0.0, |most: f64, value| most.max(value.abs()));
    let [a, b, c] = spokes.map(|spoke| spoke.map(|value| value / size));
    let areas = [[b, c], [c, a], [a, b]].map(|[from, to]| from[0] * to[1] - from[1] * to[0]);
    // A triangle that is flat to these estimates gets equal weights.
    let total = areas[0] + areas[1] + areas[2];
    areas.map(|area| if total > 0.0 { area / total } else { -1.0 })
}

/// It stays between the least and the greatest height, so a level triangle stays level.
fn mixed(heights @ [a, b, c]: [f64; 3], weights: [f64; 3]) -> f64 {
    let weights = weights.map(|weight| weight.max(f64::MIN_POSITIVE));
    let total = weights[0] + weights[1] + weights[2];
    let sum: f64 = (0..3).map(|corner| heights[corner] * (weights[corner] / total)).sum();
    if sum.is_nan() { sum } else { sum.clamp(a.min(b).min(c), a.max(b).max(c)) }
}
