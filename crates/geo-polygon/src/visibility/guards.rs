//! Fisk's proof of the art gallery theorem: give the corners of each triangle three colours, and put
//! guards on the rarest.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Kernel;

use crate::mesh::darts::grow_forest;
use crate::{Mesh, NONE};

impl<K: Kernel> Mesh<K> {
    /// Vertices that together see the whole polygon, in increasing order and O(n log n) time.
    ///
    /// Every triangle has one of them. A simple polygon of n vertices gets at most ⌊n/3⌋, and one
    /// with h holes at most ⌊(n + 2h)/3⌋. The fewest possible may be fewer.
    ///
    /// ```
    /// use geo_polygon::{Polygon, triangulate};
    ///
    /// let hall = Polygon::from(vec![[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]]);
    /// assert!(triangulate(&hall)?.guards().len() <= 2);
    /// # Ok::<(), geo_polygon::Error>(())
    /// ```
    pub fn guards(&self) -> Vec<u32> {
        let (triangles, twins) = (self.indices(), self.twins());
        let forest = grow_forest(triangles.len(), |at| 3 * at..3 * at + 3, |dart| dart / 3, &twins);
        // Around a hole a vertex may get two colours, as if the polygon were cut open there.
        let (mut colors, mut guards) = (vec![0_u8; twins.len()], Vec::new());
        let next = |dart: usize| dart - dart % 3 + (dart + 1) % 3;
        for tree in forest.chunk_by(|_, &(_, entry)| entry != NONE) {
            let mut classes = [Vec::new(), Vec::new(), Vec::new()];
            for &(triangle, entry) in tree {
                let (dart, [a, b]) = match twins.get(entry as usize) {
                    Some(&twin) => {
                        (entry as usize, [next(twin as usize), twin as usize].map(|at| colors[at]))
                    }
                    None => (3 * triangle, [0, 1]),
                };
                let corners = [(next(next(dart)), 3 - a - b), (dart, a), (next(dart), b)];
                corners.iter().for_each(|&(corner, color)| colors[corner] = color);
                for &(corner, color) in &corners[..if entry == NONE { 3 } else { 1 }] {
                    classes[usize::from(color)].push(triangles.as_flattened()[corner]);
                }
            }
            guards.extend(classes.into_iter().min_by_key(Vec::len).into_iter().flatten());
        }
        guards.sort_unstable();
        guards.dedup();
        guards
    }
}
