//! Segments and polygons that are full of ties and near ties. They are of moderate size, so that a
//! brute force in doubles can judge them.

use geo_medial::Polygon;
use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::*;

pub(crate) type Segment = [[f64; 2]; 2];

/// Short segments on a small lattice, which cross, overlap, share ends and have no length.
pub(crate) fn lattice() -> BoxedStrategy<Vec<Segment>> {
    let row = ([0.0..1.0, 0.0..1.0], [-1.0..1.0, -1.0..1.0], weighted(0.8));
    let place = |(side, reach, rows): (u8, u8, Vec<_>)| {
        let segment = |(start, step, has_length): ([f64; 2], [f64; 2], bool)| {
            let start = start.map(|share| (share * f64::from(side)).floor());
            let step = step.map(|share| (share * (f64::from(reach) + 0.5)).round());
            [start, if has_length { [start[0] + step[0], start[1] + step[1]] } else { start }]
        };
        rows.into_iter().map(segment).collect()
    };
    (2..10u8, 1..5u8, vec(row, 1..10)).prop_map(place).boxed()
}

/// The same, scaled, turned or nudged, so that the ties only nearly hold.
pub(crate) fn nearly_degenerate() -> BoxedStrategy<Vec<Segment>> {
    let blur = |(mut segments, way, angle, nudges): (Vec<Segment>, u8, f64, Vec<[i8; 2]>)| {
        let (sine, cosine) = angle.sin_cos();
        for (end, nudge) in segments.as_flattened_mut().iter_mut().zip(nudges) {
            let ([x, y], [dx, dy]) = (*end, nudge.map(|steps| f64::from(steps) * 2e-15));
            *end = match way {
                0 => [x * 0.1 + 0.3, y * 0.1 + 0.7],
                1 => [x * cosine - y * sine, x * sine + y * cosine],
                _ => [x + dx, y + dy],
            };
        }
        segments
    };
    (lattice(), 0..3u8, 0.0..1.0, vec([-1..=1i8, -1..=1i8], 18)).prop_map(blur).boxed()
}

/// A few rings or rectangles on a lattice, which may cross and touch. Half are scaled by a tenth.
pub(crate) fn polygon() -> BoxedStrategy<Polygon> {
    let place = |(rings, are_boxes, is_scaled): (Vec<Vec<[u8; 2]>>, bool, bool)| {
        let scale = if is_scaled { 0.1 } else { 1.0 };
        let ring = |mut corners: Vec<[u8; 2]>| {
            if are_boxes {
                let ([left, bottom], [right, top]) = (corners[0], corners[1]);
                corners = vec![[left, bottom], [right, bottom], [right, top], [left, top]];
            }
            Vec::from_iter(corners.iter().map(|at| at.map(|value| f64::from(value) * scale)))
        };
        rings.into_iter().map(ring).collect()
    };
    (vec(vec([0..7u8, 0..7u8], 3..7), 1..4), any::<bool>(), any::<bool>()).prop_map(place).boxed()
}
