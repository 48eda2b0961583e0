//! Which faces are neighbours.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::NONE;

/// For each dart, the one that runs back between the same vertices, or `NONE`.
pub(crate) fn twins(count: usize, ends: impl Fn(usize) -> [u32; 2]) -> Vec<u32> {
    let edge = |[a, b]: [u32; 2]| u64::from(a.min(b)) << 32 | u64::from(a.max(b));
    let mut darts: Vec<_> = (0..count).map(|dart| (edge(ends(dart)), dart as u32)).collect();
    darts.sort_unstable();
    let mut twins = vec![NONE; count];
    for edge in darts.chunk_by(|a, b| a.0 == b.0) {
        if let [(_, a), (_, b)] = *edge {
            (twins[a as usize], twins[b as usize]) = (b, a);
        }
    }
    twins
}

/// A spanning forest of the faces, tree after tree. Each face comes after its parent, with its own
/// dart on the edge between them, or with `NONE` if it is a root.
pub(crate) fn grow_forest(
    faces: usize,
    darts: impl Fn(usize) -> Range<usize>,
    face_of: impl Fn(usize) -> usize,
    twins: &[u32],
) -> Vec<(usize, u32)> {
    let (mut forest, mut is_reached) = (Vec::with_capacity(faces), vec![false; faces]);
    let mut reach = |face: usize| !core::mem::replace(&mut is_reached[face], true);
    for root in 0..faces {
        let mut done = forest.len();
        forest.extend(reach(root).then_some((root, NONE)));
        while let Some(&(face, _)) = forest.get(done) {
            for twin in darts(face).map(|dart| twins[dart]).filter(|&twin| twin != NONE) {
                let neighbor = face_of(twin as usize);
                forest.extend(reach(neighbor).then_some((neighbor, twin)));
            }
            done += 1;
        }
    }
    forest
}
