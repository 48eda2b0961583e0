//! Questions about a whole map. Each takes linear time.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;

use crate::PlaneMap;

/// A dart that leaves each vertex, by [`PlaneMap::vertex_index`]; `None` where there is none.
pub fn vertex_darts<M: PlaneMap>(map: &M) -> Vec<Option<M::Dart>> {
    let mut darts = vec![None; map.vertex_bound()];
    for dart in map.darts() {
        darts[map.vertex_index(map.origin(dart))].get_or_insert(dart);
    }
    darts
}

/// The first dart of each face cycle. A face has one cycle for each piece of its boundary.
pub fn face_cycles<M: PlaneMap>(map: &M) -> impl Iterator<Item = M::Dart> {
    let mut seen = vec![false; map.dart_bound()];
    map.darts().filter(move |&first| {
        let new = !seen[map.dart_index(first)];
        if new {
            map.cycle(first).for_each(|dart| seen[map.dart_index(dart)] = true);
        }
        new
    })
}

/// The vertices of each connected component. A vertex without darts is a component.
pub fn components<M: PlaneMap>(map: &M) -> Vec<Vec<M::Vertex>> {
    let darts = vertex_darts(map);
    let mut seen = vec![false; map.vertex_bound()];
    let mut is_new = |vertex| !replace(&mut seen[map.vertex_index(vertex)], true);
    let mut components = Vec::new();
    for root in map.vertices() {
        if !is_new(root) {
            continue;
        }
        let (mut members, mut visited) = (vec![root], 0);
        while let Some(&vertex) = members.get(visited) {
            let star = darts[map.vertex_index(vertex)].into_iter().flat_map(|dart| map.star(dart));
            members.extend(star.map(|dart| map.target(dart)).filter(|&other| is_new(other)));
            visited += 1;
        }
        components.push(members);
    }
    components
}

/// The number of handles that a surface needs to carry the map, summed over its components.
///
/// It is zero exactly if the map can be drawn in the plane with its order of darts at each vertex.
pub fn genus<M: PlaneMap>(map: &M) -> usize {
    // Euler: V - E + F = 2 - 2g on each component, where a vertex without darts has one face.
    let vertices = map.vertices().count();
    let bare = vertices - vertex_darts(map).iter().flatten().count();
    let faces = face_cycles(map).count() + bare;
    (2 * components(map).len() + map.edges().count() - vertices - faces) / 2
}
