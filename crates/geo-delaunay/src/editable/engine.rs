//! How vertices and segments come and go.
//!
//! Between edits the bottom level is the constrained Delaunay triangulation of its vertices and walls.
//! Each vertex is held or is a crossing, and a segment covers a path of walls between its ends.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};
use geo_map::Dart;
use geo_map::mesh::{Flag, Triangles};
use slotmap::SlotMap;

use super::ConstraintId;
use super::shapes::Chain;
use super::walls::{Segment, Walls};
use super::winding::Windings;
use crate::constrained::insertion::{Buffers, Progress, Step};
use crate::point_set::level::Level;
use crate::point_set::walk::Spot;
use crate::{PointId, PointSet};

/// The numbers of walls, and the sums of their rises, stay far from overflow below this.
const MAX_PIECES: usize = 1 << 28;

/// How many values and corners of constraints need a vertex. It is counted again on loading.
#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
pub(super) struct Holds {
    #[cfg_attr(feature = "serde", serde(skip))]
    pub(super) count: usize,
}

/// All that does not depend on the type of the values. Its kernel is closed.
#[derive(Clone, Debug)]
pub(super) struct Engine<K: Kernel> {
    pub(super) set: PointSet<Holds, K>,
    pub(super) constraints: SlotMap<ConstraintId, Vec<Chain>>,
    pub(super) walls: Walls,
    pub(super) windings: Windings,
    /// The most pieces of segments.
    pub(super) limit: usize,
    /// Whether rounded predicates have stopped an edit halfway.
    pub(super) is_broken: bool,
    buffers: Buffers,
}

impl<K: Kernel<Closed = K>> Engine<K> {
    /// A segment can add three crossings for each vertex before the size is next looked at.
    pub(super) const MAX_LEN: usize = PointSet::<Holds, K>::MAX_LEN / 4;

    pub(super) fn new() -> Self {
        Self::on(PointSet::new(), MAX_PIECES)
    }

    /// The vertices of a set, still without holds and constraints.
    pub(super) fn on(set: PointSet<Holds, K>, limit: usize) -> Self {
        let (constraints, walls, windings, buffers) = Default::default();
        let limit = limit.min(MAX_PIECES);
        Self { set, constraints, walls, windings, limit, is_broken: false, buffers }
    }

    pub(super) fn set_limit(&mut self, limit: usize) {
        self.limit = limit.min(MAX_PIECES).max(self.walls.pieces());
    }

    /// The triangles, for a caller that has a vertex in hand.
    pub(super) fn level(&self) -> &Level<K> {
        self.set.base().expect("there is a vertex")
    }

    fn level_mut(&mut self) -> &mut Level<K> {
        self.set.base_mut().expect("there is a vertex")
    }

    /// The vertex of a handle that is held.
    pub(super) fn vertex(&self, handle: PointId) -> u32 {
        self.set.vertex(handle).expect("a vertex stays while it is held").1
    }

    /// Makes an edit, unless an earlier one has stopped halfway.
    pub(super) fn edit<R>(
        &mut self,
        edit: impl FnOnce(&mut Self) -> Result<R, Error>,
    ) -> Result<R, Error> {
        let result = if self.is_broken { Err(Error::Inconsistent) } else { edit(self) };
        self.is_broken = matches!(result, Err(Error::Inconsistent));
        result
    }

    pub(super) fn check_size(&self) -> Result<(), Error> {
        Error::check_size(self.walls.pieces(), self.limit)?;
        Error::check_size(self.set.len(), Self::MAX_LEN)
    }

    /// Holds the vertex at a point, which may be new.
    pub(super) fn hold_point(&mut self, point: &K::Point) -> Result<PointId, Error> {
        self.edit(|engine| {
            let vertex = engine.vertex_at(engine.set.spot(point), point)?;
            let handle = engine.level().vertex(vertex).member;
            engine.hold(handle);
            if let Err(error) = engine.check_size() {
                engine.release(handle)?;
                return Err(error);
            }
            Ok(handle)
        })
    }

    pub(super) fn release_point(&mut self, handle: PointId) -> Result<(), Error> {
        self.edit(|engine| engine.release(handle))
    }

    pub(super) fn hold(&mut self, handle: PointId) {
        self.set.value_mut(handle).into_iter().for_each(|holds| holds.count += 1);
    }

    pub(super) fn release(&mut self, handle: PointId) -> Result<(), Error> {
        self.set.value_mut(handle).into_iter().for_each(|holds| holds.count -= 1);
        self.prune(handle)
    }

    /// The vertex at a point that lies at this spot. If it is new, it cuts the wall that it lies on.
    pub(super) fn vertex_at(&mut self, spot: Spot, point: &K::Point) -> Result<u32, Error> {
        let cut = match spot {
            Spot::Vertex(vertex) => return Ok(vertex),
            Spot::Edge(dart) if self.level().mesh.flag(dart) != Flag::FREE => {
                let mesh = &self.level().mesh;
                Some(([mesh.origin(dart), mesh.target(dart)], self.unflag(dart)))
            }
            _ => None,
        };
        let new = self.set.insert_at(spot, point, Holds::default());
        if let Some(([from, to], flag)) = cut {
            for (end, flag) in [(from, flag.reversed()), (to, self.walls.duplicate(flag))] {
                let level = self.level_mut();
                let spoke = level.star(new).find(|&dart| level.mesh.target(dart) == end);
                level.mesh.constrain(spoke.ok_or(Error::Inconsistent)?, flag);
            }
        }
        self.wind_star(new);
        Ok(new)
    }

    /// Frees the edge of a dart, and returns the flag that it had.
    fn unflag(&mut self, dart: Dart) -> Flag {
        let mesh = &mut self.level_mut().mesh;
        let flag = mesh.flag(dart);
        mesh.reflag(&[], &[dart, mesh.reverse(dart)]);
        flag
    }

    /// The first three constrained darts that leave a vertex.
    pub(super) fn walls_at(&self, vertex: u32) -> [Option<Dart>; 3] {
        let level = self.level();
        let mut darts = level.star(vertex).filter(|&dart| level.mesh.flag(dart) != Flag::FREE);
        [(); 3].map(|()| darts.next())
    }

    /// Takes out a vertex that is neither held nor a crossing, if it is still there.
    pub(super) fn prune(&mut self, handle: PointId) -> Result<(), Error> {
        if self.set.value(handle).is_none_or(|holds| holds.count > 0) {
            return Ok(());
        }
        match self.walls_at(self.vertex(handle)) {
            [None, ..] => self.set.remove(handle).map(drop),
            // No segment ends here, so the two walls have the same ones, and become one.
            [Some(back), Some(ahead), None] => {
                let level = self.set.base_mut().ok_or(Error::Inconsistent)?;
                let [spare, kept] = [back, ahead].map(|dart| level.mesh.flag(dart));
                let edge = level.inserter(&mut self.buffers).bypass([back, ahead])?;
                level.mesh.constrain(edge, kept);
                let heir = level.mesh.origin(edge);
                self.walls.discard(spare);
                self.set.remove_bypassed(handle, heir)
            }
            _ => Ok(()),
        }
    }

    fn step(&mut self, from: u32, to: u32) -> Result<Step, Error> {
        let level = self.set.base_mut().ok_or(Error::Inconsistent)?;
        level.inserter(&mut self.buffers).step(from, to)
    }

    /// Makes a segment a path of walls, whose rises grow by `rise`. The winding numbers do not follow.
    pub(super) fn lay(&mut self, segment: Segment, rise: i32) -> Result<(), Error> {
        // What is left runs the segment's way, and shrinks from either end.
        let mut rest = segment.ends;
        let mut crossings = 0..self.walls.len();
        while rest[0] != rest[1] {
            let Step { start, progress } = self.step(rest[0], rest[1])?;
            let edge = match progress {
                Progress::Edge(edge) => edge,
                Progress::Blocked(wall) => {
                    crossings.next().ok_or(Error::Inconsistent)?;
                    self.cross(start, wall, segment)?
                }
            };
            let mesh = &mut self.set.base_mut().ok_or(Error::Inconsistent)?.mesh;
            let is_backward = start != rest[0];
            rest[usize::from(is_backward)] = mesh.target(edge);
            let dart = if is_backward { mesh.reverse(edge) } else { edge };
            let flag = self.walls.cover(mesh.flag(dart), segment);
            self.walls.raise(flag, rise);
            mesh.constrain(dart, flag);
        }
        Ok(())
    }

    /// Makes the edge from a vertex on a segment to its crossing with the first wall on the way.
    ///
    /// The crossing is made of the ends of two segments, and so crossings of crossings never arise.
    fn cross(&mut self, start: u32, wall: Dart, segment: Segment) -> Result<Dart, Error> {
        let level = self.level();
        let other = self.walls.segments(level.mesh.flag(wall)).next().ok_or(Error::Inconsistent)?;
        let [[a, b], [c, d]] = [segment, other].map(|line| line.ends.map(|end| level.point(end)));
        let crossing = K::crossing(a, b, c, d).ok_or(Error::Inconsistent)?;
        let new = self.vertex_at(Spot::Edge(wall), &crossing)?;
        let Progress::Edge(edge) = self.step(start, new)?.progress else {
            return Err(Error::Inconsistent);
        };
        let mesh = &self.level().mesh;
        let is_wanted = |&dart: &Dart| [mesh.origin(dart), mesh.target(dart)] == [start, new];
        [edge, mesh.reverse(edge)].into_iter().find(is_wanted).ok_or(Error::Inconsistent)
    }

    /// Appends the darts along a segment, in order.
    pub(super) fn trace(&self, segment: Segment, darts: &mut Vec<Dart>) -> Result<(), Error> {
        let (level, [mut at, end]) = (self.level(), segment.ends);
        for _ in 0..self.walls.len() {
            let is_along = |&dart: &Dart| self.walls.carries(level.mesh.flag(dart), segment);
            let dart = level.star(at).find(is_along).ok_or(Error::Inconsistent)?;
            darts.push(dart);
            at = level.mesh.target(dart);
            if at == end {
                return Ok(());
            }
        }
        Err(Error::Inconsistent)
    }

    /// Takes up segments that add nothing to any rise, and the crossings that go with them.
    pub(super) fn lift(&mut self, segments: &[Segment]) -> Result<(), Error> {
        let (mut darts, mut passed) = (Vec::new(), Vec::new());
        let mut freed = Vec::with_capacity(2 * segments.len());
        for &segment in segments {
            darts.clear();
            self.trace(segment, &mut darts)?;
            let level = self.level();
            passed.extend(
                darts[1..].iter().map(|&dart| level.vertex(level.mesh.origin(dart)).member),
            );
            for &dart in &darts {
                if self.walls.uncover(self.level().mesh.flag(dart), segment) {
                    self.unflag(dart);
                    freed.push(dart);
                }
            }
        }
        self.set.base_mut().map_or(Ok(()), |level| level.restore(&mut freed))?;
        passed.into_iter().try_for_each(|handle| self.prune(handle))
    }
}
