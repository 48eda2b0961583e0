//! Snap rounding, after Greene and Hobby, of segments between integer points.
//!
//! The pixel of an integer point is the unit square around it, with its left and bottom sides. It is
//! hot if it holds a vertex of the arrangement. Each segment becomes the path through the centres of
//! the hot pixels that it meets, and no two such paths cross (Guibas and Marimont).

use alloc::vec::Vec;

use geo_kernel::{Error, Rational, nearest_double};
use geo_map::PlaneMap;

use super::precision::round_half_up;
use super::{Pieces, Rounding};
use crate::{Options, Segments};

/// No coordinate is larger, so every integer in reach is a double.
const LARGEST: f64 = (1u64 << 53) as f64;

/// The fragments of all the paths.
#[inline]
pub(super) fn snap(noded: &Rounding) -> Result<Pieces, Error> {
    let arrangement = &noded.arrangement;
    let mut hot: Vec<_> = arrangement.map().vertices().map(|vertex| pixel(noded, vertex)).collect();
    hot.sort_unstable();
    hot.dedup();

    // Half-integers need not be doubles, so the search uses the diagonals of a larger square.
    let diagonals = hot.iter().flat_map(|&[x, y]| {
        let corner = |dx, dy| [x + dx, y + dy].map(|at| (at as f64).clamp(-LARGEST, LARGEST));
        [[corner(-1, -1), corner(1, 1)], [corner(-1, 1), corner(1, -1)]]
    });
    let diagonals = Segments::new(&diagonals.collect::<Vec<_>>())?;
    let close = arrangement.segments().pairs_with(&diagonals, Options::default())?;

    let (mut pieces, mut path) = (Pieces::default(), Vec::new());
    let mut close = close.iter().peekable();
    for piece in 0..noded.sources.len() {
        let [from, to] = arrangement.segments().nearest_ends(piece).map(to_integers);
        path.clear();
        path.extend([from, to]);
        while let Some(&[_, diagonal]) = close.next_if(|pair| pair[0] == piece) {
            path.extend(Some(hot[diagonal / 2]).filter(|&center| meets([from, to], center)));
        }
        path.sort_unstable_by_key(|center| [0, 1].map(|axis| center[axis].abs_diff(from[axis])));
        path.dedup();
        if from == to {
            path.push(to);
        }
        let first = pieces.points.len();
        pieces.points.extend(path.iter().map(|center| center.map(|at| at as f64)));
        for start in first..pieces.points.len() - 1 {
            pieces.push([start, start + 1], noded.source(piece));
        }
    }
    Ok(pieces)
}

fn to_integers(point: [f64; 2]) -> [i64; 2] {
    point.map(|at| at as i64)
}

/// The centre of the pixel that holds a vertex.
#[inline]
fn pixel(noded: &Rounding, vertex: usize) -> [i64; 2] {
    let node = &noded.arrangement.nodes[vertex];
    // While the borders of pixels are doubles, rounding can carry a point onto one but not past it.
    let clear = |at: f64| at.abs() < LARGEST / 2.0 && at - libm::floor(at) != 0.5;
    if node.is_doubles() || node.nearest.into_iter().all(clear) {
        return to_integers(node.nearest.map(round_half_up));
    }
    let half = Rational::new(1.into(), 2.into());
    let exact = noded.arrangement.point(vertex).to_rational().to_vector();
    to_integers(exact.map(|at| nearest_double(&(at + &half).floor())).into())
}

/// Whether a segment meets a pixel.
fn meets([from, to]: [[i64; 2]; 2], center: [i64; 2]) -> bool {
    let between =
        |axis: usize| (from[axis].min(to[axis])..=from[axis].max(to[axis])).contains(&center[axis]);
    let offset = |point: [i64; 2]| [0, 1].map(|axis| i128::from(point[axis] - from[axis]));
    let ([dx, dy], [x, y]) = (offset(to), offset(center));
    // Both are in units of half a pixel, times the length of the segment. A line that only grazes
    // the square meets the pixel if it does so at the bottom left corner.
    let (distance, reach) = (2 * (dx * y - dy * x), dx.abs() + dy.abs());
    between(0) && between(1) && (distance.abs() < reach || distance == dx - dy)
}
