//! The bounded faces of an arrangement, as rings of vertices in flat arrays.

use geo_kernel::Filtered;
use geo_map::{PlaneMap, Subdivision};

use crate::Witness;
use crate::error::{Verdict, ensure};

/// The bounded faces of an arrangement, as rings of vertices.
#[derive(Clone, Debug)]
pub struct Faces {
    vertices: Vec<u32>,
    /// Where each ring starts among the vertices, and where the last one ends.
    rings: Vec<usize>,
    /// The same for the faces among the rings.
    faces: Vec<usize>,
}

impl Faces {
    /// Each face by its outer cycle and then its inner ones.
    pub(super) fn cycles(map: &Subdivision) -> Self {
        let ring = |first| map.cycle(first).map(|dart| map.origin(dart));
        let rings = |face| map.outer_boundary(face).into_iter().chain(map.holes(face)).map(ring);
        Self::new((1..map.face_count()).map(rings))
    }

    pub(super) fn polygons(polygons: &mut dyn Iterator<Item = Vec<Vec<usize>>>) -> Self {
        Self::new(polygons)
    }

    fn new(faces: impl Iterator<Item: IntoIterator<Item: IntoIterator<Item = usize>>>) -> Self {
        let mut all = Self { vertices: Vec::new(), rings: vec![0], faces: vec![0] };
        for face in faces {
            for ring in face {
                all.vertices.extend(ring.into_iter().map(|vertex| vertex as u32));
                all.rings.push(all.vertices.len());
            }
            all.faces.push(all.rings.len() - 1);
        }
        all
    }

    /// The number of faces.
    pub fn len(&self) -> usize {
        self.faces.len() - 1
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The rings of a face, the outer one first. It panics on a number that is not below [`len`](Self::len).
    pub fn rings(&self, face: usize) -> impl Iterator<Item = &[u32]> {
        let bounds = &self.rings[self.faces[face]..=self.faces[face + 1]];
        bounds.array_windows().map(|&[start, end]| &self.vertices[start..end])
    }

    /// Checks that each is a valid polygon, on just the darts that part its face from another.
    pub(super) fn check(&self, map: &Subdivision, points: &[[f64; 2]]) -> Verdict {
        ensure(self.len() + 1 == map.face_count(), "the number of faces is wrong")?;
        (0..self.len()).try_for_each(|face| {
            let corners = |ring: &[u32]| Vec::from_iter(ring.iter().map(|&at| points[at as usize]));
            let rings = Vec::from_iter(self.rings(face).map(corners));
            geo_check::valid_polygons::<Filtered>(&[rings.iter().map(Vec::as_slice).collect()])
                .map_err(|violation| Witness::from(violation).in_feature(face))?;

            let own = face + 1;
            let firsts = map.outer_boundary(own).into_iter().chain(map.holes(own));
            let darts = firsts.flat_map(|first| map.cycle(first));
            let parting = darts.filter(|&dart| map.face_of(map.reverse(dart)) != own);
            let mut expected = Vec::from_iter(parting.map(|dart| map.ends(dart)));
            let edges =
                self.rings(face).flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
            let mut found = Vec::from_iter(edges.map(|(&from, &to)| [from as usize, to as usize]));
            expected.sort_unstable();
            found.sort_unstable();
            ensure(found == expected, "the face has the wrong edges")
                .map_err(|at| at.in_feature(face))
        })
    }
}
