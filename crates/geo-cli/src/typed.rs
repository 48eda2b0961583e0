//! Results on points that were read as typed, and that must now be written as geometry in doubles.
//!
//! The exact result stands if it is still valid once its points are rounded. If not, the job is done
//! again on the rounded points. The JSON form has indices, and is always the exact result.

use std::path::Path;

use geo_io::{Number, Vertex};
use geo_kernel::{Filtered, Orientation};
use geo_polygon::Ring;

use crate::context::Context;

/// The rounded points, if the job must be done again on them because its result is not valid there.
pub(crate) fn points_to_redo<P: Vertex>(
    context: &Context,
    path: &Path,
    points: &[P],
    is_valid: &dyn Fn(&[[f64; 2]]) -> bool,
) -> Option<Vec<[f64; 2]>> {
    let numbers =
        is_rounded(context).then(|| Vec::from_iter(points.iter().flat_map(P::numbers)))?;
    let rounded = numbers_to_redo(context, path, &numbers, &|all| is_valid(all.as_chunks().0))?;
    Some(rounded.as_chunks().0.to_vec())
}

/// The same for the coordinates of points of any dimension.
pub(crate) fn numbers_to_redo<N: Number>(
    context: &Context,
    path: &Path,
    numbers: &[N],
    is_valid: &dyn Fn(&[f64]) -> bool,
) -> Option<Vec<f64>> {
    let is_double = |number: &N| N::from_double(number.to_double()).as_ref() == Some(number);
    if !is_rounded(context) || numbers.iter().all(is_double) {
        return None;
    }
    let rounded = Vec::from_iter(numbers.iter().map(N::to_double));
    if !rounded.iter().all(|value| value.is_finite()) {
        // The writer refuses these.
        return None;
    }
    if context.compute(|| is_valid(&rounded)) {
        context.proves_only("the exact result, and that it is still valid in doubles");
        return None;
    }
    context.note(
        path,
        "the exact result is not valid in doubles, so this is that of the rounded points; \
         --to json gives the exact one",
    );
    Some(rounded)
}

fn is_rounded(context: &Context) -> bool {
    context.options.input.as_typed && context.writes_geometry()
}

/// Whether some of the points, in this order, are a valid counter-clockwise ring.
pub(crate) fn is_shell(points: &[[f64; 2]], ring: &[usize]) -> bool {
    let ring = Vec::from_iter(ring.iter().map(|&vertex| points[vertex]));
    let is_simple = geo_check::valid_polygons::<Filtered>(&[vec![&ring[..]]]).is_ok();
    let turn = <Ring>::new(&ring).map(|ring| ring.orientation());
    is_simple && turn == Ok(Orientation::CounterClockwise)
}
