//! The edges of a convex window that matter within a box.
//!
//! The boundary falls into four arcs, each monotone in x and in y, so the edges of an arc whose boxes
//! meet the box are one run. If the box meets the window, their half-planes cut from it all that lies
//! outside. If not, one of them does, or the edge before an empty run.

use core::ops::Range;

use geo_kernel::Kernel;

use super::Line;

/// A window with no more edges is not searched.
const FEW: usize = 16;

/// The way in which each arc runs along x and y, from the least vertex on.
const WAYS: [[f64; 2]; 4] = [[1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]];

/// Edges of a window, in order, whose half-planes hold just as much of the hull of some points as the
/// window does. `None` means that it holds nothing. It takes O(n + log m) time.
pub(super) fn edges_near<'a, K: Kernel>(
    window: &'a [K::Point],
    points: &[K::Point],
) -> Option<impl Iterator<Item = Line<'a, K>> + use<'a, K>> {
    let runs = match window.len() <= FEW {
        true => [0..window.len(), 0..0, 0..0, 0..0],
        false => runs::<K>(window, points)?,
    };
    Some(runs.into_iter().flatten().map(|at| [&window[at], &window[(at + 1) % window.len()]]))
}

fn runs<K: Kernel>(window: &[K::Point], points: &[K::Point]) -> Option<[Range<usize>; 4]> {
    let (mut low, mut high) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
    for [x, y] in points.iter().map(K::nearest) {
        (low, high) = ([low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]);
    }
    let vertex = |at: usize| &window[at % window.len()];
    let arc_of = |edge: usize| {
        let rise = K::compare_y(vertex(edge + 1), vertex(edge));
        match K::compare_x(vertex(edge + 1), vertex(edge)).is_gt() {
            true => usize::from(rise.is_ge()),
            false => 2 + usize::from(rise.is_le()),
        }
    };
    let starts = [0, 1, 2, 3, 4].map(|arc| first(0..window.len(), &|edge| arc_of(edge) >= arc));
    // Rounding is monotone, so nearest doubles may stand for the vertices and the points.
    let nearest = |at: usize| K::nearest(vertex(at));
    let [left, bottom, right, top] = [0, 1, 2, 3].map(|arc| nearest(starts[arc])[arc % 2]);
    let is_apart = high[0] < left || high[1] < bottom || low[0] > right || low[1] > top;
    let run = |arc: usize| {
        let (edges, way) = (starts[arc]..starts[arc + 1], WAYS[arc]);
        let ends = |i: usize| if way[i] > 0.0 { [low[i], high[i]] } else { [-high[i], -low[i]] };
        let reaches = |at| (0..2).all(|i| way[i] * nearest(at)[i] >= ends(i)[0]);
        let is_past = |at| (0..2).any(|i| way[i] * nearest(at)[i] > ends(i)[1]);
        let end = first(edges.clone(), &is_past);
        first(edges.start..end.saturating_sub(1), &|edge| reaches(edge + 1))..end
    };
    (!is_apart).then(|| [0, 1, 2, 3].map(run))
}

/// The first number of a range from which on a test holds, or its end.
fn first(Range { mut start, mut end }: Range<usize>, holds: &dyn Fn(usize) -> bool) -> usize {
    while start < end {
        let middle = start.midpoint(end);
        if holds(middle) {
            end = middle;
        } else {
            start = middle + 1;
        }
    }
    start
}
