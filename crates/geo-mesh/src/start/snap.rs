//! A vertex that was meant to lie on a slanting segment misses it by a rounding. No mesh could fill
//! that gap, so the segment is led through the vertex.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_map::Dart;
use geo_map::mesh::{Flag, GHOST, Triangles, next, previous, triangle, triangle_of};
use geo_sweep::Cover;

use crate::canvas::{Canvas, Piece};
use crate::formulas::Cosine;

/// How many ulps rounding can part a point from a segment: √½ for the point, and √½ for the ends.
const REACH: f64 = 1.5;

/// Replaces each piece whose apex lies on it, up to rounding, by the two shorter sides of that triangle.
pub(super) fn to_vertices<K: Kernel>(canvas: &mut Canvas<K>, limit: usize) -> Result<(), Error> {
    let (mut pending, covers) = (Vec::from_iter(canvas.flagged()), canvas.covers.len());
    while let Some(dart) = pending.pop() {
        if !is_touched(canvas, dart) {
            continue;
        }
        for side in [next(dart), previous(dart)] {
            let detour = canvas.covers(dart).map(|at| Cover { forward: !at.forward, ..at });
            let mut all = Vec::from_iter(detour.chain(canvas.covers(side)));
            all.sort_unstable();
            let (start, flag) = (canvas.covers.len(), Flag::along(canvas.pieces.len()));
            canvas.covers.extend(all);
            let ends = [canvas.mesh.origin(side), canvas.mesh.target(side)];
            canvas.pieces.push(Piece { ends, covers: start..canvas.covers.len() });
            canvas.set_flag(side, flag);
            pending.push(canvas.mesh.reverse(side));
        }
        Error::check_size((canvas.covers.len() - covers).saturating_sub(4 * covers), limit)?;
        canvas.set_flag(dart, Flag::FREE);
        canvas.changed.push(triangle_of(dart));
        canvas.restore(vec![dart])?;
        pending.extend(canvas.changed.drain(..).flat_map(triangle));
    }
    Ok(())
}

fn is_touched<K: Kernel>(canvas: &Canvas<K>, dart: Dart) -> bool {
    let [a, b, apex] = canvas.mesh.corners(dart);
    canvas.mesh.flag(dart) != Flag::FREE
        && apex != GHOST
        && canvas.gauge.is_flat(&canvas.shape(triangle_of(dart)), 1.0)
        && K::sign::<Cosine, 3>([apex, a, b].map(|vertex| canvas.point(vertex))).is_lt()
        && canvas.is_along(dart, canvas.point(apex), REACH)
}
