//! The constrained edges, and the segments that lie on each.

use alloc::vec::Vec;

use geo_map::mesh::Flag;

use super::ConstraintId;

/// A segment of a constraint, between two distinct vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Segment {
    pub(super) constraint: ConstraintId,
    pub(super) ends: [u32; 2],
}

/// A segment on a wall, and whether it runs the wall's way.
type Cover = (Segment, bool);

/// A constrained edge. Its darts are flagged with its number.
#[derive(Clone, Debug, Default)]
struct Wall {
    /// In order. Only a wall that is not in use has none.
    covers: Vec<Cover>,
    /// The winding number on its left, less that on its right.
    rise: i32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Walls {
    walls: Vec<Wall>,
    /// The numbers of those that are not in use. They keep their room.
    free: Vec<usize>,
    /// The number of covers in all.
    pieces: usize,
}

impl Walls {
    pub(super) fn len(&self) -> usize {
        self.walls.len() - self.free.len()
    }

    pub(super) fn pieces(&self) -> usize {
        self.pieces
    }

    fn covers(&self, flag: Flag) -> &[Cover] {
        flag.constraint().map_or(&[], |wall| &self.walls[wall].covers)
    }

    /// The segments on the edge of a dart with this flag, by constraint.
    pub(super) fn segments(&self, flag: Flag) -> impl Iterator<Item = Segment> {
        self.covers(flag).iter().map(|cover| cover.0)
    }

    /// Whether a segment runs along the dart.
    pub(super) fn carries(&self, flag: Flag, segment: Segment) -> bool {
        self.covers(flag).binary_search(&(segment, flag.is_forward())).is_ok()
    }

    /// The winding number left of the dart, less that on its right.
    #[inline]
    pub(super) fn rise(&self, flag: Flag) -> i32 {
        let rise = flag.constraint().map_or(0, |wall| self.walls[wall].rise);
        if flag.is_forward() { rise } else { -rise }
    }

    pub(super) fn raise(&mut self, flag: Flag, rise: i32) {
        if let Some(wall) = flag.constraint() {
            self.walls[wall].rise += if flag.is_forward() { rise } else { -rise };
        }
    }

    fn spare(&mut self) -> usize {
        self.free.pop().unwrap_or_else(|| {
            self.walls.push(Wall::default());
            self.walls.len() - 1
        })
    }

    /// Lays a segment along the dart, and returns the flag that the dart is to have.
    pub(super) fn cover(&mut self, flag: Flag, segment: Segment) -> Flag {
        let wall = flag.constraint().unwrap_or_else(|| self.spare());
        let flag = if flag == Flag::FREE { Flag::along(wall) } else { flag };
        let (covers, cover) = (&mut self.walls[wall].covers, (segment, flag.is_forward()));
        covers.reserve_exact(usize::from(covers.is_empty()));
        covers.insert(covers.partition_point(|other| *other <= cover), cover);
        self.pieces += 1;
        flag
    }

    /// Takes a segment off the dart, and returns whether it was the last.
    pub(super) fn uncover(&mut self, flag: Flag, segment: Segment) -> bool {
        let Some(wall) = flag.constraint() else { return false };
        let covers = &mut self.walls[wall].covers;
        if let Ok(at) = covers.binary_search(&(segment, flag.is_forward())) {
            covers.remove(at);
            self.pieces -= 1;
        }
        let is_bare = covers.is_empty();
        if is_bare {
            self.discard(flag);
        }
        is_bare
    }

    /// The flag of a new wall that is like that of the dart.
    pub(super) fn duplicate(&mut self, flag: Flag) -> Flag {
        let Some(wall) = flag.constraint() else { return flag };
        let copy = self.spare();
        self.walls[copy] = self.walls[wall].clone();
        self.pieces += self.walls[copy].covers.len();
        if flag.is_forward() { Flag::along(copy) } else { Flag::along(copy).reversed() }
    }

    /// Gives up a wall that no dart has any more.
    pub(super) fn discard(&mut self, flag: Flag) {
        if let Some(wall) = flag.constraint() {
            self.pieces -= self.walls[wall].covers.len();
            self.walls[wall].covers.clear();
            self.walls[wall].rise = 0;
            self.free.push(wall);
        }
    }
}
