//! The faces of an arrangement as polygons with simple rings.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Kernel;
use geo_map::{Dart, PlaneMap};

use super::Arrangement;
use crate::topology::Tracer;

impl<K: Kernel> Arrangement<K> {
    /// Each bounded face in turn as a valid polygon: a counter-clockwise shell of vertices, and then
    /// clockwise holes. It takes linear time.
    ///
    /// Edges with the face on both sides are left out, and a boundary is split where it touches itself.
    ///
    /// ```
    /// let flag = [[[0, 0], [4, 0]], [[4, 0], [0, 4]], [[0, 4], [0, 0]], [[0, 0], [1, 1]]];
    /// assert!(geo_sweep::arrange(&flag)?.polygons().eq([[[0, 3, 1]]]));
    /// # Ok::<(), geo_sweep::Error>(())
    /// ```
    pub fn polygons(&self) -> impl Iterator<Item = Vec<Vec<usize>>> {
        let map = self.map();
        let mut tracer = Tracer::new(map.vertex_bound());
        (1..map.face_count()).map(move |face| {
            let (mut rings, shell) = (vec![Vec::new()], map.outer_boundary(face));
            let mut add_ring = |darts: &[Dart]| {
                let ring = || darts.iter().map(|&dart| map.origin(dart)).collect();
                if darts.first() == shell.as_ref() {
                    rings[0] = ring();
                } else if darts.len() > 2 {
                    rings.push(ring());
                }
            };
            for first in shell.into_iter().chain(map.holes(face)) {
                tracer.split(map.cycle(first), |dart| Some(map.origin(dart)), &mut add_ring);
            }
            rings
        })
    }
}
