//! Offset curves: the stretches of the outline of a buffer that lie on one side of its path.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};

use crate::fill::Filled;
use crate::outline::Outline;
use crate::{Cap, Flank, Style, Xy};

/// An edge of a buffer.
struct Step {
    ends: [Xy; 2],
    /// Its position in the outline, if it is on the right of the path.
    position: Option<usize>,
}

pub(crate) fn beside<K: Kernel>(
    mut path: Vec<Xy>,
    distance: f64,
    style: &Style,
) -> Result<Vec<Vec<Xy>>, Error> {
    let mut outline = Outline::new(distance.abs(), &style.cap(Cap::Round).flank(Flank::Both))?;
    if let Some(index) = path.iter().position(|[x, y]| !(x.is_finite() && y.is_finite())) {
        return Err(Error::NotFinite { index });
    }
    path.dedup();
    if path.len() < 2 {
        return Ok(Vec::new());
    } else if outline.is_too_thin_for(&path) {
        return Ok(vec![path]);
    }
    // The right side comes first in the outline, so it wins where both sides run along one line.
    let is_left = distance > 0.0;
    if is_left {
        path.reverse();
    }
    outline.push_path(path)?;
    let filled = Filled::<K>::new(&outline)?;
    let mut curves = Vec::new();
    for cycle in filled.region.cycles() {
        let steps = cycle.edges().map(|edge| Step {
            ends: edge.nearest_ends(),
            position: filled.start_of(edge.origin()).filter(|&at| outline.is_outbound(at)),
        });
        add_stretches(steps.collect(), &mut curves);
    }
    Ok(in_order(curves, is_left))
}

/// Adds each longest stretch of a cycle that is on the right, with its first position.
fn add_stretches(mut cycle: Vec<Step>, curves: &mut Vec<(usize, Vec<Xy>)>) {
    let start = (0..cycle.len()).min_by_key(|&at| cycle[at].position).unwrap_or(0);
    cycle.rotate_left(start);
    for steps in cycle.chunk_by(|a, b| a.position.is_some() == b.position.is_some()) {
        let mut points = vec![steps[0].ends[0]];
        points.extend(steps.iter().map(|step| step.ends[1]));
        points.iter_mut().flatten().for_each(|value| *value += 0.0);
        points.dedup();
        curves.extend(steps[0].position.filter(|_| points.len() > 1).map(|at| (at, points)));
    }
}

fn in_order(mut curves: Vec<(usize, Vec<Xy>)>, is_reversed: bool) -> Vec<Vec<Xy>> {
    // Stretches that start on one edge of the outline follow each other in its direction.
    let key = |(position, points): &(usize, Vec<Xy>)| {
        let ahead = |axis: usize| match points[1][axis] < points[0][axis] {
            true => -points[0][axis],
            false => points[0][axis],
        };
        (*position, ahead(0) + ahead(1))
    };
    curves.sort_by(|a, b| key(a).0.cmp(&key(b).0).then(key(a).1.total_cmp(&key(b).1)));
    let mut curves = Vec::from_iter(curves.into_iter().map(|(_, points)| points));
    if is_reversed {
        curves.reverse();
        curves.iter_mut().for_each(|curve| curve.reverse());
    }
    curves
}
