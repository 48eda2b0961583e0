//! The editable map: its records, and how to read them.

mod edit;
mod handle;
mod links;
mod order;
#[cfg(feature = "serde")]
mod stored;
mod table;

pub use handle::{Corner, DartId, EditError, FaceId, VertexId};
use table::Table;

use crate::PlaneMap;

/// A plane map that can be changed, with an attribute on each vertex, dart and face.
///
/// A face is one cycle of darts, so each component has its own outer face, and a vertex without
/// darts has none. Loops and parallel edges are allowed. A handle stays good until its own part is
/// removed. After that the methods here answer it with an [`EditError`]; those of [`PlaneMap`], which
/// cannot fail, panic.
///
/// ```
/// use geo_map::{EditableMap, PlaneMap};
///
/// let mut map = EditableMap::<char, (), &str>::new();
/// let [a, b, c] = ['a', 'b', 'c'].map(|name| map.add_vertex(name));
/// let ab = map.add_edge(a, b)?;
/// map.add_edge(b, c)?;
/// map.add_edge(c, a)?;
/// *map.face_mut(map.face_of(ab)?)? = "field";
///
/// let half = map.split_edge(ab, 'm')?;
/// let path = map.split_face(half, map.previous(ab))?;
/// assert_eq!(map.faces().len(), 3);
/// assert_eq!(map.face(map.face_of(path)?)?, &"field");
///
/// map.remove_vertex(c)?;
/// assert!(map.dart(path).is_err());
/// # Ok::<(), geo_map::EditError>(())
/// ```
#[derive(Clone, Debug)]
pub struct EditableMap<V = (), D = (), F = ()> {
    vertices: Table<VertexId, VertexRecord<V>>,
    darts: Table<DartId, DartRecord<D>>,
    faces: Table<FaceId, FaceRecord<F>>,
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
struct VertexRecord<V> {
    /// The first dart of its star.
    dart: Option<DartId>,
    attribute: V,
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
struct DartRecord<D> {
    origin: VertexId,
    reverse: DartId,
    next: DartId,
    previous: DartId,
    /// The same all along a cycle, and different on every other.
    face: FaceId,
    attribute: D,
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
struct FaceRecord<F> {
    dart: DartId,
    attribute: F,
}

impl<V, D, F> EditableMap<V, D, F> {
    /// A map with no vertex.
    pub fn new() -> Self {
        Self { vertices: Table::new(), darts: Table::new(), faces: Table::new() }
    }

    /// Every face, once.
    pub fn faces(&self) -> impl ExactSizeIterator<Item = FaceId> {
        self.faces.keys()
    }

    /// The face on the left of a dart.
    pub fn face_of(&self, dart: DartId) -> Result<FaceId, EditError> {
        self.darts.get(dart).map(|record| record.face).ok_or(EditError::StaleDart(dart))
    }

    /// The darts around a face, in order.
    pub fn boundary(&self, face: FaceId) -> Result<impl Iterator<Item = DartId>, EditError> {
        Ok(self.cycle(self.faces.get(face).ok_or(EditError::StaleFace(face))?.dart))
    }

    /// The darts that leave a vertex, counter-clockwise.
    pub fn darts_from(&self, vertex: VertexId) -> Result<impl Iterator<Item = DartId>, EditError> {
        let record = self.vertices.get(vertex).ok_or(EditError::StaleVertex(vertex))?;
        Ok(record.dart.into_iter().flat_map(|first| self.star(first)))
    }

    /// The attribute of a vertex.
    pub fn vertex(&self, vertex: VertexId) -> Result<&V, EditError> {
        Ok(&self.vertices.get(vertex).ok_or(EditError::StaleVertex(vertex))?.attribute)
    }

    /// The attribute of a vertex, to change.
    pub fn vertex_mut(&mut self, vertex: VertexId) -> Result<&mut V, EditError> {
        Ok(&mut self.vertices.get_mut(vertex).ok_or(EditError::StaleVertex(vertex))?.attribute)
    }

    /// The attribute of a dart. Its reverse has its own.
    pub fn dart(&self, dart: DartId) -> Result<&D, EditError> {
        Ok(&self.darts.get(dart).ok_or(EditError::StaleDart(dart))?.attribute)
    }

    /// The attribute of a dart, to change.
    pub fn dart_mut(&mut self, dart: DartId) -> Result<&mut D, EditError> {
        Ok(&mut self.darts.get_mut(dart).ok_or(EditError::StaleDart(dart))?.attribute)
    }

    /// The attribute of a face.
    pub fn face(&self, face: FaceId) -> Result<&F, EditError> {
        Ok(&self.faces.get(face).ok_or(EditError::StaleFace(face))?.attribute)
    }

    /// The attribute of a face, to change.
    pub fn face_mut(&mut self, face: FaceId) -> Result<&mut F, EditError> {
        Ok(&mut self.faces.get_mut(face).ok_or(EditError::StaleFace(face))?.attribute)
    }
}

impl<V, D, F> Default for EditableMap<V, D, F> {
    fn default() -> Self {
        Self::new()
    }
}

/// Vertices are numbered from zero as they are added, but reuse the numbers of removed ones first.
impl<V, D, F> PlaneMap for EditableMap<V, D, F> {
    type Vertex = VertexId;
    type Dart = DartId;

    fn vertices(&self) -> impl Iterator<Item = VertexId> {
        self.vertices.keys()
    }

    fn darts(&self) -> impl Iterator<Item = DartId> {
        self.darts.keys()
    }

    fn origin(&self, dart: DartId) -> VertexId {
        self.darts[dart].origin
    }

    fn reverse(&self, dart: DartId) -> DartId {
        self.darts[dart].reverse
    }

    fn next(&self, dart: DartId) -> DartId {
        self.darts[dart].next
    }

    fn previous(&self, dart: DartId) -> DartId {
        self.darts[dart].previous
    }

    fn vertex_index(&self, vertex: VertexId) -> usize {
        self.vertices.number(vertex)
    }

    fn vertex_bound(&self) -> usize {
        self.vertices.bound()
    }

    fn dart_index(&self, dart: DartId) -> usize {
        self.darts.number(dart)
    }

    fn dart_bound(&self) -> usize {
        self.darts.bound()
    }
}
