//! A point inside a geometry. Doubles propose one, and exact predicates confirm it.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Role, Row};
use ordered_float::OrderedFloat;

use super::Measure;
use crate::ring::winding_step;

/// A stretch of a line that seems to lie in a polygon.
#[derive(Clone, Copy)]
struct Chord {
    middle: [f64; 2],
    half_width: f64,
}

pub(super) fn point_inside<K: Kernel>(row: Row<K::Point>) -> Result<Option<K::Point>, Error> {
    // A level line first, and an upright one for what is too flat for that.
    let inside = in_a_polygon::<K>(row, [0, 1]).or_else(|| in_a_polygon::<K>(row, [1, 0]));
    if inside.is_some() {
        return Ok(inside);
    }
    let Some(centre) = Measure::<K>::centroid(&row)? else { return Ok(None) };
    let vertices = row.parts().flat_map(|(role, vertices)| {
        vertices.iter().enumerate().map(move |(position, vertex)| {
            let is_end = position == 0 || position + 1 == vertices.len();
            let [x, y] = K::nearest(vertex);
            let distance = OrderedFloat(libm::hypot(x - centre[0], y - centre[1]));
            let is_in_path = role == Role::Path;
            ((!role.is_ring(), role == Role::Point, is_in_path && is_end, distance), vertex)
        })
    });
    Ok(vertices.min_by_key(|vertex| vertex.0).map(|vertex| vertex.1.clone()))
}

/// The middle of the widest chord that is truly inside its polygon. Chords run along the first axis.
fn in_a_polygon<K: Kernel>(row: Row<K::Point>, axes: [usize; 2]) -> Option<K::Point> {
    let (mut best, mut edges) = (None::<(f64, K::Point)>, Vec::new());
    for polygon in row.members() {
        let rings = || polygon.parts().filter(|part| part.0.is_ring()).map(|part| part.1);
        let ends = || rings().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        edges.clear();
        edges.extend(
            ends().map(|(from, to)| [from, to].map(|end| axes.map(|k| K::nearest(end)[k]))),
        );
        let is_wider = |chord: &Chord| best.as_ref().is_none_or(|best| chord.half_width > best.0);
        let Some(chord) = widest_chord(&edges).filter(is_wider) else { continue };
        let Some(point) = K::point(axes.map(|axis| chord.middle[axis])) else { continue };
        let steps = ends().map(|(from, to)| {
            let order = [K::compare_xy(from, &point), K::compare_xy(to, &point)];
            winding_step(order, || K::orientation(from, to, &point))
        });
        if steps.sum::<Option<i32>>().is_some_and(|winding| winding % 2 != 0) {
            best = Some((chord.half_width, point));
        }
    }
    best.map(|best| best.1)
}

/// The widest chord on a level line that runs between the vertices nearest to the middle height.
fn widest_chord(edges: &[[[f64; 2]; 2]]) -> Option<Chord> {
    let heights = || edges.iter().map(|[from, _]| from[1]);
    let middle = heights().reduce(f64::min)?.midpoint(heights().reduce(f64::max)?);
    let below = heights().filter(|&height| height <= middle).reduce(f64::max)?;
    let level = below.midpoint(heights().filter(|&height| height > middle).reduce(f64::min)?);
    let crossing = |&[[x0, y0], [x1, y1]]: &[[f64; 2]; 2]| {
        let share = (level / 2.0 - y0 / 2.0) / (y1 / 2.0 - y0 / 2.0);
        ((y0 > level) != (y1 > level)).then_some(OrderedFloat(x0 * (1.0 - share) + x1 * share))
    };
    let mut crossings = Vec::from_iter(edges.iter().filter_map(crossing));
    crossings.sort_unstable();
    let chords = crossings.as_chunks().0.iter().map(|&[left, right]| Chord {
        middle: [left.0.midpoint(right.0), level],
        half_width: right.0 / 2.0 - left.0 / 2.0,
    });
    chords.reduce(|best, chord| if chord.half_width > best.half_width { chord } else { best })
}
