//! Whole constraints: their corners, their segments and the direction of their rings.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::{Error, Kernel, Rational, Role, Row, Rows};

use super::ConstraintId;
use super::engine::{Engine, Holds};
use super::walls::Segment;
use crate::blocks::shuffle;
use crate::{PointId, PointSet};

/// A point, a path or a ring of a constraint. Each of its corners is a hold on a vertex.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize))]
pub(super) struct Chain {
    pub(super) corners: Vec<PointId>,
    /// What it adds to the winding numbers on its left: 1 or -1 for a ring, and otherwise 0.
    pub(super) rise: i32,
}

/// What the rings of a geometry do to the winding numbers.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sense {
    AsGiven,
    /// One more in shells, and one less in holes.
    Adding,
    Subtracting,
}

impl Sense {
    fn rise<K: Kernel>(self, role: Role, corners: &[K::Point]) -> i32 {
        if !role.is_ring() {
            return 0;
        }
        let should_add = (role == Role::Shell) == (self == Self::Adding);
        if self == Self::AsGiven || direction::<K>(corners).is_ge() == should_add { 1 } else { -1 }
    }
}

/// The sign of the turn at a ring's least corner, or that of its area if it has a spike there.
fn direction<K: Kernel>(ring: &[K::Point]) -> Ordering {
    let least = (0..ring.len()).min_by(|&a, &b| K::compare_xy(&ring[a], &ring[b])).unwrap_or(0);
    let around = ring[least..].iter().chain(&ring[..least]);
    let mut others = around.clone().filter(|corner| K::compare_xy(corner, &ring[least]).is_ne());
    let (Some(after), Some(before)) = (others.next(), others.next_back()) else {
        return Ordering::Equal;
    };
    K::orientation(before, &ring[least], after).sign().then_with(|| {
        let exact = |corner| K::to_rational(corner).to_vector();
        let edges = around.clone().zip(around.cycle().skip(1));
        edges.map(|(a, b)| exact(a).cross(&exact(b))).sum::<Rational>().cmp(&Rational::default())
    })
}

impl<K: Kernel<Closed = K>> Engine<K> {
    /// A constraint for each row, all at once.
    pub(super) fn build(
        rows: &Rows<K::Point>,
        sense: Sense,
        limit: usize,
    ) -> Result<(Self, Vec<ConstraintId>), Error> {
        let points = rows.vertices();
        Error::check_size(points.len(), Self::MAX_LEN)?;
        let (set, corners) = PointSet::from_points(points, |_| Holds::default())?;
        let mut engine = Self::on(set, limit);
        let handles = rows.iter().map(|row| {
            let chains = row.spans().map(|(role, span)| Chain {
                corners: corners[span.clone()].to_vec(),
                rise: sense.rise::<K>(role, &points[span]),
            });
            engine.constraints.insert(chains.collect())
        });
        let handles = handles.collect();
        engine.lay_all(Self::MAX_LEN)?;
        Ok((engine, handles))
    }

    /// Puts all the constraints into a triangulation of their corners. It is [`Error::TooLarge`] as
    /// soon as there are more than `most` vertices.
    pub(super) fn lay_all(&mut self, most: usize) -> Result<(), Error> {
        let (mut segments, mut corners) = (Vec::new(), Vec::<PointId>::new());
        for (handle, chains) in &self.constraints {
            for chain in chains {
                segments.extend(self.segments(handle, chain).map(|segment| (segment, chain.rise)));
                corners.extend(&chain.corners);
            }
        }
        corners.into_iter().for_each(|corner| self.hold(corner));
        Error::check_size(segments.len(), self.limit)?;
        // In a random order, an edge of the mesh is seldom crossed twice.
        let mut order = Vec::new();
        shuffle(segments.len(), &mut order);
        for (segment, rise) in order.into_iter().map(|at| segments[at as usize]) {
            self.lay(segment, rise)?;
            self.check_size().and(Error::check_size(self.set.len(), most))?;
        }
        self.wind_all()
    }

    /// The segments of a chain that have a length.
    pub(super) fn segments(
        &self,
        constraint: ConstraintId,
        chain: &Chain,
    ) -> impl Iterator<Item = Segment> {
        let closing = chain.corners.first().filter(|_| chain.rise != 0);
        let ends = chain.corners.iter().zip(chain.corners.iter().skip(1).chain(closing));
        ends.filter(|(from, to)| from != to).map(move |(&from, &to)| Segment {
            constraint,
            ends: [self.vertex(from), self.vertex(to)],
        })
    }

    fn all_segments(&self, handle: ConstraintId) -> Vec<Segment> {
        let chains = &self.constraints[handle];
        let mut segments = Vec::with_capacity(chains.iter().map(|chain| chain.corners.len()).sum());
        chains.iter().for_each(|chain| segments.extend(self.segments(handle, chain)));
        segments
    }

    pub(super) fn insert_part(
        &mut self,
        role: Role,
        points: Vec<K::Point>,
    ) -> Result<ConstraintId, Error> {
        let mut rows = Rows::default();
        rows.push_part(role, points);
        self.insert(rows.together(), Sense::AsGiven)
    }

    pub(super) fn insert(
        &mut self,
        row: Row<'_, K::Point>,
        sense: Sense,
    ) -> Result<ConstraintId, Error> {
        Error::check_size(self.set.len() + row.vertices().len(), Self::MAX_LEN)?;
        self.edit(|engine| {
            let mut chains = Vec::with_capacity(row.parts().len());
            for (role, points) in row.parts() {
                let rise = sense.rise::<K>(role, points);
                chains.push(Chain { corners: engine.hold_corners(points)?, rise });
            }
            let handle = engine.constraints.insert(chains);
            let (segments, mut laid) = (engine.all_segments(handle), 0);
            while engine.check_size().is_ok() && laid < segments.len() {
                engine.lay(segments[laid], 0)?;
                laid += 1;
            }
            if let Err(error) = engine.check_size() {
                engine.erase(handle, &segments[..laid])?;
                return Err(error);
            }
            engine.wind(handle, 1).map(|()| handle)
        })
    }

    /// Each is found by a walk from the one before, which is no longer than their segment's.
    fn hold_corners(&mut self, points: &[K::Point]) -> Result<Vec<PointId>, Error> {
        let (mut corners, mut last) = (Vec::with_capacity(points.len()), None);
        for point in points {
            let near = last.map(|last| self.level().locate(last, point));
            let vertex = self.vertex_at(near.unwrap_or_else(|| self.set.spot(point)), point)?;
            let handle = self.level().vertex(vertex).member;
            self.hold(handle);
            corners.push(handle);
            last = Some(vertex);
        }
        Ok(corners)
    }

    pub(super) fn remove(&mut self, handle: ConstraintId) -> Result<(), Error> {
        const STALE: Error = Error::Invalid("the handle is not that of a constraint");
        self.constraints.get(handle).ok_or(STALE)?;
        self.edit(|engine| {
            engine.wind(handle, -1)?;
            engine.erase(handle, &engine.all_segments(handle))
        })
    }

    /// Takes out a constraint that winds around nothing, and of which these segments are laid.
    fn erase(&mut self, handle: ConstraintId, segments: &[Segment]) -> Result<(), Error> {
        self.lift(segments)?;
        let chains = self.constraints.remove(handle).into_iter().flatten();
        chains.flat_map(|chain| chain.corners).try_for_each(|corner| self.release(corner))
    }
}
