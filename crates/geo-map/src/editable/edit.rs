//! Local edits. Each checks its arguments before it changes anything.

use super::{Corner, DartId, EditError, EditableMap, FaceId, VertexId, VertexRecord};
use crate::PlaneMap;

impl<V, D, F> EditableMap<V, D, F> {
    /// Adds a vertex with no edge.
    pub fn add_vertex(&mut self, attribute: V) -> VertexId {
        self.vertices.insert(VertexRecord { dart: None, attribute })
    }

    /// Adds an edge, and returns its dart from the first corner to the second.
    ///
    /// Corners of one face [split](Self::split_face) it. Corners of two faces join them, and the
    /// second's is removed; if they are of one component, that raises the [genus](crate::genus).
    /// The time follows the length of the face that is made or removed.
    ///
    /// ```text
    /// o---o   o---o        o---o-->o---o
    /// ```
    pub fn add_edge(
        &mut self,
        from: impl Into<Corner>,
        to: impl Into<Corner>,
    ) -> Result<DartId, EditError>
    where
        D: Default,
        F: Clone + Default,
    {
        let corners = [from.into(), to.into()];
        let faces = [self.face_at(corners[0])?, self.face_at(corners[1])?];
        let darts @ [there, back] = self.loose_edge(Default::default());
        // Each corner is fixed first, since the other end may join the same star.
        let corners = corners.map(|corner| match corner {
            Corner::At(vertex) => self.last_dart(vertex).map_or(corner, Corner::LeftOf),
            Corner::LeftOf(_) => corner,
        });
        for (dart, corner) in darts.into_iter().zip(corners) {
            match corner {
                Corner::At(vertex) => self.attach(dart, vertex),
                Corner::LeftOf(neighbor) => self.attach_left_of(dart, neighbor),
            }
        }
        match faces {
            [Some(first), Some(second)] if first == second => {
                self.extend_face(first, back);
                self.add_face(there, self.faces[first].attribute.clone());
            }
            [Some(first), second] => {
                self.extend_face(first, there);
                second.map(|second| self.faces.remove(second));
            }
            [None, Some(second)] => self.extend_face(second, back),
            [None, None] => {
                self.add_face(there, F::default());
                if self.next(there) != back {
                    self.add_face(back, F::default());
                }
            }
        }
        Ok(there)
    }

    /// Adds an edge across a face, from the origin of one of its darts to that of another.
    ///
    /// The face left of the returned dart is new, with a copy of the attribute.
    ///
    /// ```text
    /// o<--to--o        o<------o
    /// |       |        | new / |
    /// |       |        |   /   |
    /// |       |        | / old |
    /// o-from->o        o------>o
    /// ```
    pub fn split_face(&mut self, from: DartId, to: DartId) -> Result<DartId, EditError>
    where
        D: Default,
        F: Clone + Default,
    {
        if self.face_of(from)? != self.face_of(to)? {
            return Err(EditError::DifferentFaces);
        }
        self.add_edge(from, to)
    }

    /// Removes an edge, and returns the attributes of the dart and of its reverse.
    ///
    /// Two faces are [joined](Self::join_faces). If it has one face on both sides, the part at the
    /// dart's target becomes a new face with a copy of the attribute. A face left without darts is
    /// removed. The time follows the length of the face that is made or removed.
    ///
    /// ```text
    /// o---o-->o---o        o---o   o---o
    /// ```
    pub fn remove_edge(&mut self, dart: DartId) -> Result<[D; 2], EditError>
    where
        F: Clone,
    {
        let [left, right] = self.sides(dart)?;
        if left != right {
            return Ok(self.dissolve(dart, left, right).0);
        }
        let (attributes, remains) = self.cut(dart, left);
        if let [Some(_), Some(at_target)] = remains {
            self.add_face(at_target, self.faces[left].attribute.clone());
        }
        Ok(attributes)
    }

    /// Removes the edge between two faces. The one on the dart's left takes in the other, whose
    /// attribute is returned.
    ///
    /// ```text
    /// o-------o        o-------o
    /// | left  |        |       |
    /// o-dart->o        o left  o
    /// | right |        |       |
    /// o-------o        o-------o
    /// ```
    pub fn join_faces(&mut self, dart: DartId) -> Result<F, EditError> {
        let [left, right] = self.two_sides(dart)?;
        Ok(self.dissolve(dart, left, right).1)
    }

    /// Removes a vertex with all its edges, and returns its attribute.
    ///
    /// ```text
    /// o---o        o---o
    /// |\ /|        |   |
    /// | v |        |   |
    /// |/ \|        |   |
    /// o---o        o---o
    /// ```
    pub fn remove_vertex(&mut self, vertex: VertexId) -> Result<V, EditError>
    where
        F: Clone,
    {
        self.vertex(vertex)?;
        // Clockwise, one face takes in all the others, so that no dart changes its face twice.
        while let Some(dart) = self.last_dart(vertex) {
            self.remove_edge(dart)?;
        }
        Ok(self.vertices.remove(vertex).attribute)
    }

    /// Puts a new vertex on an edge, and returns the dart from it to the old target.
    ///
    /// The new darts have copies of the old ones' attributes.
    ///
    /// ```text
    /// o-----dart----->o        o-dart->v--new->o
    /// ```
    pub fn split_edge(&mut self, dart: DartId, attribute: V) -> Result<DartId, EditError>
    where
        D: Clone,
    {
        let (faces, reverse) = (self.sides(dart)?, self.reverse(dart));
        let vertex = self.add_vertex(attribute);
        let [onward, back] =
            self.loose_edge([dart, reverse].map(|dart| self.darts[dart].attribute.clone()));
        [self.darts[onward].face, self.darts[back].face] = faces;
        self.replace_in_star(reverse, back);
        self.attach(onward, vertex);
        self.attach(reverse, vertex);
        Ok(onward)
    }

    /// Removes the target of a dart and the one other edge there, and lengthens the dart's edge in
    /// their place. It returns the attribute of the vertex.
    ///
    /// ```text
    /// o-dart->v------>o        o-----dart----->o
    /// ```
    pub fn join_edges(&mut self, dart: DartId) -> Result<V, EditError> {
        let [left, right] = self.sides(dart)?;
        let (vertex, reverse, onward) = (self.target(dart), self.reverse(dart), self.next(dart));
        let back = self.reverse(onward);
        if onward == dart || onward == reverse || self.next(back) != reverse {
            return Err(EditError::NotDegreeTwo(vertex));
        }
        self.detach(reverse);
        self.detach(onward);
        self.replace_in_star(back, reverse);
        (self.faces[left].dart, self.faces[right].dart) = (dart, reverse);
        self.darts.remove(onward);
        self.darts.remove(back);
        Ok(self.vertices.remove(vertex).attribute)
    }

    /// Turns the edge between two triangles counter-clockwise, to join their other corners.
    ///
    /// Both darts keep their faces. The map has no coordinates, so convexity is the caller's concern.
    ///
    /// ```text
    ///    o            o
    ///  /   \        / ^ \
    /// o---->o      o  |  o
    ///  \   /        \ | /
    ///    o            o
    /// ```
    pub fn flip(&mut self, dart: DartId) -> Result<(), EditError> {
        let (faces, darts) = (self.two_sides(dart)?, [dart, self.reverse(dart)]);
        for (face, dart) in faces.into_iter().zip(darts) {
            if self.cycle(dart).take(4).count() != 3 {
                return Err(EditError::NotATriangle(face));
            }
        }
        let [left_apex, right_apex] = darts.map(|dart| self.previous(dart));
        darts.into_iter().for_each(|dart| self.detach(dart));
        self.attach_left_of(darts[0], right_apex);
        self.attach_left_of(darts[1], left_apex);
        faces.into_iter().zip(darts).for_each(|(face, dart)| self.assign_face(face, dart));
        Ok(())
    }

    fn face_at(&self, corner: Corner) -> Result<Option<FaceId>, EditError> {
        let dart = match corner {
            Corner::At(vertex) => self.vertex(vertex).map(|_| self.last_dart(vertex))?,
            Corner::LeftOf(dart) => Some(dart),
        };
        dart.map(|dart| self.face_of(dart)).transpose()
    }

    fn sides(&self, dart: DartId) -> Result<[FaceId; 2], EditError> {
        Ok([self.face_of(dart)?, self.face_of(self.reverse(dart))?])
    }

    fn two_sides(&self, dart: DartId) -> Result<[FaceId; 2], EditError> {
        Some(self.sides(dart)?).filter(|[left, right]| left != right).ok_or(EditError::SameFace)
    }

    fn replace_in_star(&mut self, old: DartId, new: DartId) {
        self.attach_left_of(new, old);
        self.detach(old);
    }

    fn dissolve(&mut self, dart: DartId, left: FaceId, right: FaceId) -> ([D; 2], F) {
        self.extend_face(left, self.reverse(dart));
        (self.cut(dart, left).0, self.faces.remove(right).attribute)
    }

    /// Removes an edge whose darts have one face. Beside their attributes it returns the darts that
    /// followed the edge at its origin and at its target. The face keeps the first that there is.
    fn cut(&mut self, dart: DartId, face: FaceId) -> ([D; 2], [Option<DartId>; 2]) {
        let edge @ [_, reverse] = [dart, self.reverse(dart)];
        let remains =
            [reverse, dart].map(|dart| Some(self.next(dart)).filter(|d| !edge.contains(d)));
        edge.into_iter().for_each(|dart| self.detach(dart));
        match remains[0].or(remains[1]) {
            Some(remaining) => self.faces[face].dart = remaining,
            None => drop(self.faces.remove(face)),
        }
        (edge.map(|dart| self.darts.remove(dart).attribute), remains)
    }
}
