//! What can be asked of an editable triangulation.

use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, FillRule, Kernel, ToPoint};
use geo_map::mesh::{Flag, GHOST, Mesh, Triangles, triangle, triangle_of};
use geo_map::{Dart, Location};

use super::{ConstraintId, EditableTriangulation};
use crate::PointId;
use crate::point_set::finite;
use crate::point_set::level::Level;
use crate::point_set::walk::Spot;

impl<T, K: Kernel> EditableTriangulation<T, K> {
    /// The number of vertices.
    pub fn len(&self) -> usize {
        self.engine.set.len()
    }

    /// Whether there is no vertex.
    pub fn is_empty(&self) -> bool {
        self.engine.set.is_empty()
    }

    /// Every vertex, with its exact point.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = (PointId, &ClosedPoint<K>)> {
        self.engine.set.iter().map(|(handle, point, _)| (handle, point))
    }

    /// Where a vertex lies, or `None` if it has gone.
    pub fn point(&self, handle: PointId) -> Option<&ClosedPoint<K>> {
        self.engine.set.point(handle)
    }

    /// The vertices that share an edge with one, counter-clockwise. One that has gone has none.
    pub fn neighbors(&self, handle: PointId) -> impl Iterator<Item = PointId> {
        self.engine.set.neighbors(handle)
    }

    /// The ends of each edge. Collinear vertices form a path.
    pub fn edges(&self) -> impl Iterator<Item = [PointId; 2]> {
        self.engine.set.edges()
    }

    /// The ends of each edge that lies on a constraint.
    pub fn constrained_edges(&self) -> impl Iterator<Item = [PointId; 2]> {
        self.engine.set.base().into_iter().flat_map(|level| {
            let darts = level.mesh.darts().filter(|&dart| level.mesh.flag(dart).is_forward());
            darts.map(|dart| {
                [level.mesh.origin(dart), level.mesh.target(dart)]
                    .map(|end| level.vertex(end).member)
            })
        })
    }

    /// Every constraint.
    pub fn constraints(&self) -> impl ExactSizeIterator<Item = ConstraintId> {
        self.engine.constraints.keys()
    }

    /// The vertex at each point that a constraint was given, in order. One that has gone has none.
    pub fn constraint_corners(&self, handle: ConstraintId) -> impl Iterator<Item = PointId> {
        let chains = self.engine.constraints.get(handle).into_iter().flatten();
        chains.flat_map(|chain| chain.corners.iter().copied())
    }

    /// The constraints that run along the edge between two vertices, each once for every time that it
    /// does. There are none if the edge is free, or if there is no such edge.
    pub fn constraints_on(&self, [from, to]: [PointId; 2]) -> impl Iterator<Item = ConstraintId> {
        let flag = self.engine.set.vertex(from).zip(self.engine.set.vertex(to)).and_then(
            |((level, from), (_, to))| {
                let edge = level.star(from).find(|&dart| level.mesh.target(dart) == to)?;
                Some(level.mesh.flag(edge))
            },
        );
        self.engine.walls.segments(flag.unwrap_or(Flag::FREE)).map(|segment| segment.constraint)
    }

    /// Where a point lies. It takes expected O(log n) time, and a step for each long edge between the
    /// point and the vertices near it.
    pub fn locate(&self, point: &impl ToPoint<K::Closed>) -> Result<Location<PointId>, Error> {
        self.engine.set.locate(point)
    }

    /// The number of a triangle that holds a point, or `None` if none does. For a point on an edge or
    /// a vertex it is one with the greatest winding number.
    pub fn triangle_at(&self, point: &impl ToPoint<K::Closed>) -> Result<Option<usize>, Error> {
        let spot = self.engine.set.spot(&finite(point)?);
        let around = self.engine.set.base().map(|level| triangles_at(level, spot));
        Ok(around.into_iter().flatten().max_by_key(|&number| self.winding(number)))
    }

    /// A number above that of every triangle, for tables by triangle.
    pub fn triangle_bound(&self) -> usize {
        self.engine.set.base().map_or(0, |level| level.mesh.triangles().len())
    }

    /// The number of each triangle, and its corners, counter-clockwise.
    pub fn triangles(&self) -> impl Iterator<Item = (usize, [PointId; 3])> {
        (0..self.triangle_bound()).filter_map(|number| Some((number, self.corners(number)?)))
    }

    /// Those of them that are [inside](Self::is_inside).
    pub fn inner_triangles(&self, rule: FillRule) -> impl Iterator<Item = (usize, [PointId; 3])> {
        self.triangles().filter(move |&(number, _)| self.is_inside(number, rule))
    }

    /// The corners of a triangle, or `None` if none has this number.
    pub fn corners(&self, triangle: usize) -> Option<[PointId; 3]> {
        let level = self.level_with(triangle)?;
        Some(level.mesh.triangles()[triangle].map(|corner| level.vertex(corner).member))
    }

    /// The triangles beyond the sides of one. Side i leads from corner i to the next.
    pub fn adjacent(&self, triangle: usize) -> [Option<usize>; 3] {
        self.by_side(triangle, |mesh, dart| {
            Some(triangle_of(mesh.reverse(dart))).filter(|&beyond| is_solid(mesh, beyond))
        })
    }

    /// Whether each of those sides lies on a constraint.
    pub fn constrained_sides(&self, triangle: usize) -> [bool; 3] {
        self.by_side(triangle, |mesh, dart| mesh.flag(dart) != Flag::FREE)
    }

    /// How often the rings wind around a triangle, counter-clockwise. It takes constant time, and is
    /// zero if no triangle has this number.
    pub fn winding(&self, triangle: usize) -> i32 {
        self.level_with(triangle).map_or(0, |_| self.engine.windings.numbers[triangle])
    }

    /// Whether a rule fills that winding number.
    pub fn is_inside(&self, triangle: usize, rule: FillRule) -> bool {
        rule.fills(self.winding(triangle))
    }

    fn level_with(&self, triangle: usize) -> Option<&Level<K::Closed>> {
        let is_numbered = triangle < self.engine.windings.numbers.len();
        self.engine.set.base().filter(|level| is_numbered && is_solid(&level.mesh, triangle))
    }

    fn by_side<R: Default>(&self, number: usize, ask: impl Fn(&Mesh, Dart) -> R) -> [R; 3] {
        let answers = self
            .level_with(number)
            .map(|level| triangle(number).map(|dart| ask(&level.mesh, dart)));
        answers.unwrap_or_default()
    }
}

/// Whether a number is that of a triangle between three points.
#[inline]
pub(super) fn is_solid(mesh: &Mesh, triangle: usize) -> bool {
    mesh.triangles().get(triangle).is_some_and(|corners| !corners.contains(&GHOST))
}

/// The triangles that hold a point at this spot, inside or on their boundary.
pub(super) fn triangles_at<K: Kernel>(level: &Level<K>, spot: Spot) -> Vec<usize> {
    let mut numbers = match spot {
        Spot::Empty | Spot::Outside(_) | Spot::Beyond(_) => Vec::new(),
        Spot::Vertex(vertex) => level.star(vertex).map(triangle_of).collect(),
        Spot::Edge(dart) => [dart, level.mesh.reverse(dart)].map(triangle_of).to_vec(),
        Spot::Face(dart) => [triangle_of(dart)].to_vec(),
    };
    numbers.retain(|&number| is_solid(&level.mesh, number));
    numbers
}
