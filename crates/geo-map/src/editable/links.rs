//! The steps that edits are made of. They take live handles, and leave it to the edit to keep faces
//! and cycles in step.

use super::{DartId, DartRecord, EditableMap, FaceId, FaceRecord, VertexId};
use crate::PlaneMap;

impl<V, D, F> EditableMap<V, D, F> {
    /// An edge that belongs to no vertex and no face yet.
    pub(super) fn loose_edge(&mut self, attributes: [D; 2]) -> [DartId; 2] {
        let (origin, none, face) = Default::default();
        let [there, back] = attributes.map(|attribute| {
            let (reverse, next, previous) = (none, none, none);
            self.darts.insert(DartRecord { origin, reverse, next, previous, face, attribute })
        });
        for (dart, reverse) in [(there, back), (back, there)] {
            self.darts[dart].reverse = reverse;
            self.link(dart, reverse);
        }
        [there, back]
    }

    pub(super) fn link(&mut self, dart: DartId, next: DartId) {
        self.darts[dart].next = next;
        self.darts[next].previous = dart;
    }

    /// Joins two stars or parts one, as the splice of Guibas and Stolfi does.
    fn splice(&mut self, a: DartId, b: DartId) {
        let (before_a, before_b) = (self.previous(a), self.previous(b));
        self.link(before_a, b);
        self.link(before_b, a);
    }

    /// The last dart of a vertex's star.
    pub(super) fn last_dart(&self, vertex: VertexId) -> Option<DartId> {
        self.vertices[vertex].dart.map(|first| self.clockwise(first))
    }

    /// Puts the loose start of a dart last in a vertex's star.
    pub(super) fn attach(&mut self, dart: DartId, vertex: VertexId) {
        match self.last_dart(vertex) {
            Some(last) => self.attach_left_of(dart, last),
            None => (self.vertices[vertex].dart, self.darts[dart].origin) = (Some(dart), vertex),
        }
    }

    /// Puts the loose start of a dart counter-clockwise of another dart.
    pub(super) fn attach_left_of(&mut self, dart: DartId, neighbor: DartId) {
        self.darts[dart].origin = self.origin(neighbor);
        self.splice(dart, neighbor);
    }

    /// Takes a dart out of its origin's star.
    pub(super) fn detach(&mut self, dart: DartId) {
        let (origin, following) = (self.origin(dart), self.counter_clockwise(dart));
        if self.vertices[origin].dart == Some(dart) {
            self.vertices[origin].dart = (following != dart).then_some(following);
        }
        self.splice(dart, self.clockwise(dart));
    }

    /// Gives a face the darts from `first` up to the next that it has already.
    pub(super) fn extend_face(&mut self, face: FaceId, first: DartId) {
        self.faces[face].dart = first;
        let mut dart = first;
        while self.darts[dart].face != face {
            self.darts[dart].face = face;
            dart = self.next(dart);
        }
    }

    /// Gives a face the whole cycle of `first`.
    pub(super) fn assign_face(&mut self, face: FaceId, first: DartId) {
        self.faces[face].dart = first;
        self.darts[first].face = face;
        let mut dart = self.next(first);
        while dart != first {
            self.darts[dart].face = face;
            dart = self.next(dart);
        }
    }

    /// Makes the cycle of a dart a new face.
    pub(super) fn add_face(&mut self, dart: DartId, attribute: F) {
        let face = self.faces.insert(FaceRecord { dart, attribute });
        self.extend_face(face, dart);
    }
}
