//! Splitting an edge on a segment at a point that doubles can hold.
//!
//! The point is measured on the whole piece, so roundings do not add up. It must also lie in one of the
//! edge's triangles. The nearest doubles do, unless both triangles are flat.

use geo_kernel::{Error, Kernel};
use geo_map::Dart;
use geo_map::mesh::Triangles;

use crate::canvas::Canvas;
use crate::gauge::Place;

/// How many ulps a new point may lie from its segments. With the √½ by which the input may have been
/// rounded, that stays below four.
const REACH: f64 = 3.25;

/// The steps to the doubles around a point, in ulps.
const NUDGES: [[f64; 2]; 5] = [[0.0, 0.0], [1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]];

/// How many places along the edge are tried. Each is rounded in its own way.
const SLIDES: u32 = 16;

/// Splits a flagged edge at about this share of the way along a dart, and tells whether doubles allow it.
pub(super) fn split<K: Kernel>(
    canvas: &mut Canvas<K>,
    dart: Dart,
    share: f64,
) -> Result<bool, Error> {
    let [from, to] = [canvas.mesh.origin(dart), canvas.mesh.target(dart)].map(|v| canvas.place(v));
    let Some(piece) = canvas.piece(dart) else { return Ok(false) };
    if (to - from).length() <= canvas.gauge.resolution {
        return Ok(false);
    }
    // Measuring from the nearer end halves the error.
    let [a, b] = piece.ends.map(|end| canvas.place(end));
    let [near, far] = if (from + to - a - b).dot(b - a) <= 0.0 { [a, b] } else { [b, a] };
    let way = far - near;
    let [first, last] = [from, to].map(|end| (end - near).dot(way) / way.square());
    for nudge in NUDGES {
        for slide in 0..SLIDES {
            let share = share + (0.5 - share).signum() * f64::from(slide) / 97.0;
            let along = first + share * (last - first);
            let place = Place(libm::fma(along, way.0, near.0), libm::fma(along, way.1, near.1));
            let [x, y] = canvas.gauge.coordinates(place);
            let point =
                K::point([x + nudge[0] * canvas.gauge.ulp, y + nudge[1] * canvas.gauge.ulp]);
            if let Some(point) = point.filter(|point| canvas.is_along(dart, point, REACH))
                && canvas.bend(dart, point)?
            {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
