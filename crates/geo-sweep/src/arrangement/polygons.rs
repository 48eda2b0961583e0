//! The faces of an arrangement as polygons with simple rings.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Kernel;
use geo_map::PlaneMap;

use super::Arrangement;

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
        let (mut path, mut is_on_path) = (Vec::new(), vec![false; map.vertex_bound()]);
        (1..map.face_count()).map(move |face| {
            let mut rings = vec![Vec::new()];
            for first in map.outer_boundary(face).into_iter().chain(map.holes(face)) {
                for vertex in map.cycle(first).chain([first]).map(|dart| map.origin(dart)) {
                    if is_on_path[vertex] {
                        let start = path.iter().rposition(|&earlier| earlier == vertex);
                        let ring = path.split_off(start.expect("it is on the path"));
                        ring.iter().for_each(|&vertex| is_on_path[vertex] = false);
                        // The outer boundary starts with an edge of the shell.
                        if path.is_empty() && rings[0].is_empty() {
                            rings[0] = ring;
                        } else if ring.len() > 2 {
                            rings.push(ring);
                        }
                    }
                    is_on_path[vertex] = true;
                    path.push(vertex);
                }
                path.drain(..).for_each(|vertex| is_on_path[vertex] = false);
            }
            rings
        })
    }
}
