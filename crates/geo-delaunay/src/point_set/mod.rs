//! The dynamic Delaunay triangulation, on Devillers's hierarchy.
//!
//! Level 0 triangulates all the members, and each level above a random sample of the one below. A
//! search walks to its point in each level, from where it ended in the one above.

mod base;
#[cfg(feature = "check")]
mod checked;
mod edit;
pub(crate) mod interpolation;
pub(crate) mod level;
mod natural;
mod nearest;
mod proximity;
mod range;
#[cfg(feature = "serde")]
mod stored;
mod structure;
pub(crate) mod walk;

use alloc::vec::Vec;

#[cfg(feature = "check")]
pub use checked::{CheckedPointSet, Fault, Update};
use geo_kernel::{Error, Filtered, Kernel, ToPoint, to_points};
use geo_map::mesh::{GHOST, Triangles};
use geo_map::{Location, Triangulation};
pub use interpolation::Interpolation;
pub use natural::NaturalNeighbors;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use slotmap::SlotMap;
pub use structure::CellEdge;

use self::edit::Scratch;
use self::level::{Level, NONE, Vertex};
use self::walk::Spot;
use crate::blocks::insertion_order;

slotmap::new_key_type! {
    /// A member of a [`PointSet`]. It follows the member's moves, and never comes to mean another.
    pub struct PointId;
}

/// One member in two to this power goes up a level.
const THINNING: u32 = 4;

const MAX_LEVELS: usize = 8;

/// Distinct points, each with a value, whose Delaunay triangulation follows every change.
///
/// Location takes expected O(log n) time in any order of queries, plus the degree of the members
/// that it passes. An update then costs the edges that change. The dimension may rise and fall.
///
/// The triangles depend on the members alone, not on the history. Among cocircular members a hash of
/// the coordinates picks the diagonals, which keeps degrees low; [`delaunay`](Self::delaunay) gives
/// those of the static rule. A point that is not finite gives [`Error::NotFinite`].
///
/// ```
/// use geo_delaunay::PointSet;
///
/// let mut fleet: PointSet<&str> = PointSet::new();
/// let ferry = fleet.insert(&[0.0, 0.0], "ferry")?.handle();
/// let tug = fleet.insert(&[4.0, 1.0], "tug")?.handle();
/// assert_eq!(fleet.nearest(&[3.0, 0.0])?, Some(tug));
///
/// fleet.move_to(ferry, &[3.0, 0.5])?;
/// assert_eq!(fleet.nearest(&[3.0, 0.0])?, Some(ferry));
/// assert_eq!(fleet.remove(ferry)?, "ferry");
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PointSet<T = (), K: Kernel = Filtered> {
    members: SlotMap<PointId, Member<T>>,
    hierarchy: Hierarchy<K>,
}

#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize, serde::Serialize), serde(transparent))]
struct Member<T> {
    #[cfg_attr(feature = "serde", serde(skip))]
    tower: Tower,
    value: T,
}

/// The vertices of one member.
#[derive(Clone, Copy, Debug, Default)]
struct Tower {
    base: u32,
    top: u32,
    /// The number of levels that it is in.
    height: u8,
}

/// All that does not depend on the type of the values.
#[derive(Clone, Debug)]
struct Hierarchy<K: Kernel> {
    /// None is empty.
    levels: Vec<Level<K>>,
    random: Pcg32,
    scratch: Scratch,
}

/// What [`PointSet::insert`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Insertion<T> {
    /// The point became this member.
    Added(PointId),
    /// This member already lies there and keeps its value. The offered one comes back.
    Occupied(PointId, T),
}

impl<T> Insertion<T> {
    /// The member that now lies at the point.
    pub fn handle(&self) -> PointId {
        let (Self::Added(handle) | Self::Occupied(handle, _)) = self;
        *handle
    }
}

impl<T, K: Kernel> Default for PointSet<T, K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, K: Kernel> PointSet<T, K> {
    /// The most members.
    pub const MAX_LEN: usize = Triangulation::MAX_POINTS / 2;

    /// The empty set.
    pub fn new() -> Self {
        let (levels, scratch) = Default::default();
        let hierarchy = Hierarchy { levels, random: Pcg32::seed_from_u64(0), scratch };
        Self { members: SlotMap::with_key(), hierarchy }
    }

    /// The set of these points, and the member at each. It is faster than inserting them one by one,
    /// and so are later queries. `value` is asked for the first index of each distinct point.
    pub fn from_points(
        points: &[impl ToPoint<K>],
        mut value: impl FnMut(usize) -> T,
    ) -> Result<(Self, Vec<PointId>), Error> {
        Error::check_size(points.len(), Self::MAX_LEN)?;
        let points = to_points::<K>(points)?;
        let mut rows = PointSet::<usize, K>::new();
        let mut handles = alloc::vec![PointId::default(); points.len()];
        for row in insertion_order::<K>(&points) {
            handles[row] = rows.insert_point(points[row].clone(), row).handle();
            let first = &mut rows.members[handles[row]].value;
            *first = row.min(*first);
        }
        // Slot maps that have only grown give out the same keys in the same order.
        let mut members = SlotMap::with_capacity_and_key(rows.len());
        for (_, Member { tower, value: row }) in rows.members {
            members.insert(Member { tower, value: value(row) });
        }
        Ok((Self { members, hierarchy: rows.hierarchy }, handles))
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.members.len()
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// Every member, with its point and its value.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (PointId, &K::Point, &T)> {
        let point = |member: &Member<T>| self.hierarchy.levels[0].point(member.tower.base);
        self.members.iter().map(move |(handle, member)| (handle, point(member), &member.value))
    }

    /// Where a member lies, or `None` if it has been removed.
    pub fn point(&self, handle: PointId) -> Option<&K::Point> {
        self.vertex(handle).map(|(level, vertex)| level.point(vertex))
    }

    /// The value of a member, or `None` if it has been removed.
    pub fn value(&self, handle: PointId) -> Option<&T> {
        self.members.get(handle).map(|member| &member.value)
    }

    /// The same, to change.
    pub fn value_mut(&mut self, handle: PointId) -> Option<&mut T> {
        self.members.get_mut(handle).map(|member| &mut member.value)
    }

    /// Adds a point, unless a member lies there.
    pub fn insert(&mut self, point: &impl ToPoint<K>, value: T) -> Result<Insertion<T>, Error> {
        Error::check_size(self.len() + 1, Self::MAX_LEN)?;
        Ok(self.insert_point(finite(point)?, value))
    }

    fn insert_point(&mut self, point: K::Point, value: T) -> Insertion<T> {
        let spots = self.hierarchy.descend(&point);
        if let Some(handle) = self.hierarchy.member_at(spots[0]) {
            return Insertion::Occupied(handle, value);
        }
        Insertion::Added(self.members.insert_with_key(|handle| Member {
            tower: self.hierarchy.attach(&spots, &point, handle),
            value,
        }))
    }

    /// Takes out a member and returns its value. A handle of no member is [`Error::Invalid`].
    pub fn remove(&mut self, handle: PointId) -> Result<T, Error> {
        self.hierarchy.detach(&mut self.members.get_mut(handle).ok_or(STALE)?.tower)?;
        self.members.remove(handle).map(|member| member.value).ok_or(STALE)
    }

    /// Moves a member, unless another lies at the point. Returns the one that lies there afterwards.
    pub fn move_to(&mut self, handle: PointId, point: &impl ToPoint<K>) -> Result<PointId, Error> {
        let point = finite(point)?;
        let (hierarchy, member) = (&mut self.hierarchy, self.members.get_mut(handle).ok_or(STALE)?);
        if let Some(there) = hierarchy.member_at(hierarchy.descend(&point)[0]) {
            return Ok(there);
        }
        hierarchy.detach(&mut member.tower)?;
        member.tower = hierarchy.attach(&hierarchy.descend(&point), &point, handle);
        Ok(handle)
    }

    /// The member that lies exactly at a point.
    pub fn find(&self, point: &impl ToPoint<K>) -> Option<PointId> {
        self.hierarchy.member_at(self.hierarchy.descend(&point.to_point()?)[0])
    }

    /// Where a point lies in the triangulation.
    pub fn locate(&self, point: &impl ToPoint<K>) -> Result<Location<PointId>, Error> {
        let spot = self.hierarchy.descend(&finite(point)?)[0];
        let member = |vertex| self.hierarchy.levels[0].vertex(vertex).member;
        let corners = |dart| self.hierarchy.levels[0].mesh.corners(dart).map(member);
        let ends = |dart| [corners(dart)[0], corners(dart)[1]];
        Ok(match spot {
            Spot::Empty => Location::Empty,
            Spot::Vertex(vertex) => Location::Vertex(member(vertex)),
            Spot::Edge(dart) => Location::Edge(ends(dart)),
            Spot::Face(dart) => Location::Face(corners(dart)),
            Spot::Outside(dart) => Location::Outside(ends(dart)),
            Spot::Beyond(vertex) => Location::Beyond(member(vertex)),
        })
    }

    /// The bottom level, and a member's vertex in it.
    pub(crate) fn vertex(&self, handle: PointId) -> Option<(&Level<K>, u32)> {
        Some((self.hierarchy.levels.first()?, self.members.get(handle)?.tower.base))
    }
}

const STALE: Error = Error::Invalid("the handle is not that of a member");

pub(crate) fn finite<K: Kernel>(point: &impl ToPoint<K>) -> Result<K::Point, Error> {
    point.to_point().ok_or(Error::NotFinite { index: 0 })
}

impl<K: Kernel> Hierarchy<K> {
    /// Where a point lies in each level.
    #[inline]
    fn descend(&self, point: &K::Point) -> [Spot; MAX_LEVELS] {
        self.descend_to(0, point)
    }

    /// The same, in the levels from `lowest` up.
    fn descend_to(&self, lowest: usize, point: &K::Point) -> [Spot; MAX_LEVELS] {
        let mut spots = [Spot::Empty; MAX_LEVELS];
        let mut start = self.levels.last().map_or(GHOST, |top| top.entry);
        for (number, level) in self.levels.iter().enumerate().skip(lowest).rev() {
            spots[number] = level.locate(start, point);
            if number > lowest {
                start = level.vertex(level.near(spots[number], point)).below;
            }
        }
        spots
    }

    fn member_at(&self, spot: Spot) -> Option<PointId> {
        let Spot::Vertex(vertex) = spot else { return None };
        Some(self.levels[0].vertex(vertex).member)
    }

    fn attach(&mut self, spots: &[Spot; MAX_LEVELS], point: &K::Point, member: PointId) -> Tower {
        let height = self.draw_height();
        self.build_tower(&spots[..height], point, member)
    }

    /// The number of levels that a new member is to be in.
    fn draw_height(&mut self) -> usize {
        let luck = (self.random.next_u32().trailing_zeros() / THINNING) as usize;
        (luck.min(self.levels.len()) + 1).min(MAX_LEVELS)
    }

    fn build_tower(&mut self, spots: &[Spot], point: &K::Point, member: PointId) -> Tower {
        let mut tower = Tower::default();
        for (number, &spot) in spots.iter().enumerate() {
            if number == self.levels.len() {
                self.levels.push(Level::new());
            }
            let vertex = Vertex { point: point.clone(), dart: NONE, below: tower.top, member };
            tower.top = self.levels[number].insert(spot, vertex, &mut self.scratch);
            tower.base = if number == 0 { tower.top } else { tower.base };
            tower.height += 1;
        }
        tower
    }

    fn detach(&mut self, tower: &mut Tower) -> Result<(), Error> {
        self.lower(tower, 0)
    }

    /// It works from the top, so that a failure leaves a tower that is whole, if lower.
    fn lower(&mut self, tower: &mut Tower, height: u8) -> Result<(), Error> {
        while let Some(number) = tower.height.checked_sub(1).filter(|&number| number >= height) {
            let level = &mut self.levels[usize::from(number)];
            let below = level.vertex(tower.top).below;
            level.remove(tower.top, &mut self.scratch)?;
            (tower.top, tower.height) = (below, number);
            self.levels.pop_if(|level| level.len() == 0);
        }
        Ok(())
    }
}
