//! Edits that set whole stars, and then find the faces anew.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Kernel;

use super::{DartId, EditError, EditableMap, VertexId};
use crate::{PlaneMap, face_cycles, sort_by_angle};

impl<V, D, F> EditableMap<V, D, F> {
    /// A copy of any map, in linear time. Darts and faces get default attributes.
    ///
    /// The vertices are added in the order of [`PlaneMap::vertices`].
    pub fn from_map<M: PlaneMap>(source: &M, mut attribute: impl FnMut(M::Vertex) -> V) -> Self
    where
        D: Default,
        F: Default,
    {
        let mut map = Self::new();
        let mut vertices = vec![VertexId::default(); source.vertex_bound()];
        for vertex in source.vertices() {
            vertices[source.vertex_index(vertex)] = map.add_vertex(attribute(vertex));
        }
        let mut darts = vec![DartId::default(); source.dart_bound()];
        for dart in source.edges() {
            let [there, back] = [dart, source.reverse(dart)].map(|dart| source.dart_index(dart));
            [darts[there], darts[back]] = map.loose_edge(Default::default());
        }
        let copy = |dart| darts[source.dart_index(dart)];
        for dart in source.darts() {
            let origin = vertices[source.vertex_index(source.origin(dart))];
            map.darts[copy(dart)].origin = origin;
            map.vertices[origin].dart = Some(copy(dart));
            map.link(copy(dart), copy(source.next(dart)));
        }
        face_cycles(source).for_each(|dart| map.add_face(copy(dart), F::default()));
        map
    }

    /// Sets the counter-clockwise order of the darts that leave a vertex.
    ///
    /// Each face at the vertex goes to a cycle with one of its darts, or is removed. A cycle that
    /// gets none becomes a new face, with a copy of the attribute that one of its darts had. A cycle
    /// that does not change keeps its face. It takes O(k log k) time for k darts on those faces.
    ///
    /// ```text
    ///     b                c
    ///     |                |
    /// c---v---a        b---v---a
    /// ```
    pub fn set_order(&mut self, vertex: VertexId, darts: &[DartId]) -> Result<(), EditError>
    where
        F: Clone,
    {
        let star: BTreeSet<_> = self.darts_from(vertex)?.collect();
        if darts.len() != star.len() || star != darts.iter().copied().collect() {
            return Err(EditError::NotTheStar(vertex));
        }
        self.link_star(vertex, darts);
        self.retrace(darts);
        Ok(())
    }

    /// [Orders](Self::set_order) every star by direction, from the positive x axis, in O(n log n) time.
    ///
    /// If the straight edges between the positions do not cross, the faces are then the drawing's.
    pub fn sort_by_angle<K: Kernel>(&mut self, position: impl Fn(&V) -> &K::Point)
    where
        F: Clone,
    {
        let mut darts = Vec::new();
        for vertex in self.vertices().collect::<Vec<_>>() {
            let start = darts.len();
            darts.extend(self.darts_from(vertex).into_iter().flatten());
            let ends = |dart| self.ends(dart).map(|end| position(&self.vertices[end].attribute));
            sort_by_angle::<K, _>(&mut darts[start..], ends);
            self.link_star(vertex, &darts[start..]);
        }
        self.retrace(&darts);
    }

    fn link_star(&mut self, vertex: VertexId, darts: &[DartId]) {
        self.vertices[vertex].dart = darts.first().copied();
        for (&dart, &following) in darts.iter().zip(darts.iter().cycle().skip(1)) {
            self.link(self.reverse(following), dart);
        }
    }

    /// Gives a face to each cycle through these darts, among which is one of every changed cycle.
    fn retrace(&mut self, darts: &[DartId])
    where
        F: Clone,
    {
        let mut unclaimed: BTreeSet<_> = darts.iter().map(|&dart| self.darts[dart].face).collect();
        let mut untraced: BTreeSet<_> = darts.iter().copied().collect();
        while let Some(first) = untraced.pop_first() {
            self.cycle(first).for_each(|dart| _ = untraced.remove(&dart));
            let face = self.darts[first].face;
            if unclaimed.remove(&face) {
                self.assign_face(face, first);
            } else {
                self.add_face(first, self.faces[face].attribute.clone());
            }
        }
        unclaimed.into_iter().for_each(|face| drop(self.faces.remove(face)));
    }
}
