//! The edges at each vertex, and which of them could run along a segment.
//!
//! Doubles only narrow the search here. A slip would lose a path, and so could never pass a wrong result.

use core::ops::Range;

use ordered_float::OrderedFloat;

use crate::groups::Groups;

/// A star with no more edges than this is searched in full.
const SMALL: usize = 16;

/// An edge as seen from one of its ends.
#[derive(Clone, Copy, Default)]
pub(super) struct Spoke {
    pub(super) target: u32,
    pub(super) edge: u32,
}

/// A large star is sorted by the lengths of its edges, to within a factor of two, and then by slope.
pub(super) struct Stars<'a> {
    points: &'a [[f64; 2]],
    spokes: Groups<Spoke>,
}

/// A power of two that is at most the distance of two points, and a measure of their line's angle
/// that runs from 0 to 2 in a half turn and grows no faster than the angle does.
fn heading(from: [f64; 2], to: [f64; 2]) -> (f64, f64) {
    let scale = if from.iter().chain(&to).any(|value| value.abs() > 1e300) { 0.125 } else { 1.0 };
    let [dx, dy] = [0, 1].map(|axis| to[axis] * scale - from[axis] * scale);
    let length = f64::from_bits(dx.abs().max(dy.abs()).to_bits() & f64::INFINITY.to_bits());
    let rise = dy.abs() / (dx.abs() + dy.abs()).max(f64::from_bits(1));
    (length, if (dx < 0.0) == (dy < 0.0) { rise } else { 2.0 - rise })
}

impl<'a> Stars<'a> {
    pub(super) fn new(points: &'a [[f64; 2]], edges: &[[usize; 2]]) -> Self {
        let spokes = edges.iter().zip(0u32..).flat_map(|(&[a, b], edge)| {
            [(a, Spoke { target: b as u32, edge }), (b, Spoke { target: a as u32, edge })]
        });
        let mut spokes = Groups::new(points.len(), spokes);
        for (vertex, &point) in points.iter().enumerate() {
            if spokes.of(vertex).len() > SMALL {
                spokes.of_mut(vertex).sort_by_cached_key(|spoke| {
                    let (length, slope) = heading(point, points[spoke.target as usize]);
                    (OrderedFloat(length), OrderedFloat(slope))
                });
            }
        }
        Self { points, spokes }
    }

    pub(super) fn is_isolated(&self, vertex: usize) -> bool {
        self.spokes.of(vertex).is_empty()
    }

    /// Visits the edges at a vertex: at least those that fit in a strip along the line through two
    /// points, with half its width being `reach`.
    #[inline]
    pub(super) fn along(
        &self,
        vertex: usize,
        [from, to]: [[f64; 2]; 2],
        reach: f64,
        mut visit: impl FnMut(Spoke),
    ) {
        let mut rest = self.spokes.of(vertex);
        if rest.len() <= SMALL {
            return rest.iter().copied().for_each(visit);
        }
        let of = |spoke: &Spoke| heading(self.points[vertex], self.points[spoke.target as usize]);
        let slope = heading(from, to).1;
        while let Some(first) = rest.first() {
            let length = of(first).0;
            let alike;
            (alike, rest) =
                rest.split_at(rest.partition_point(|spoke| of(spoke).0 <= length).max(1));
            // The sine of the angle to the line is at most 2 * reach / length.
            let window = 8.0 * (reach / length + f64::EPSILON);
            let within = |center: f64| -> Range<usize> {
                let before = |bound: f64| alike.partition_point(|spoke| of(spoke).1 < bound);
                before(center - window)..before(center + window)
            };
            let opposite = if slope < 1.0 { slope + 2.0 } else { slope - 2.0 };
            let ranges = match window < 1.0 {
                true => [within(slope), within(opposite)],
                false => [0..alike.len(), 0..0],
            };
            ranges.into_iter().flatten().for_each(|position| visit(alike[position]));
        }
    }
}
