//! The triangles of a block, each padded to half a cache line and numbered by fours.
//!
//! It is the one layout beside that of [`geo_map::mesh`], into which each finished block is copied.
//! Without the padding and numbered by threes, a triangulation of 40,000 uniform points takes 3% more
//! instructions and misses the first cache 6% more often, as callgrind counts them.

use geo_map::Dart;

/// The place of a triangle.
#[derive(Clone, Copy, Default)]
pub(super) struct Slot(pub(super) u32);

/// A dart: four times its slot, plus the corner that it leaves.
#[derive(Clone, Copy, Default)]
pub(super) struct Side(u32);

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Triangle {
    /// The first corner comes again at the end, so that each side's target follows its origin.
    origins: [u32; 4],
    /// The last is padding.
    pub(super) reverses: [Side; 4],
}

impl Slot {
    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    #[inline(always)]
    pub(super) fn side(self, corner: u32) -> Side {
        Side(4 * self.0 + corner)
    }
}

impl Side {
    #[inline(always)]
    pub(super) fn slot(self) -> Slot {
        Slot(self.0 / 4)
    }

    #[inline(always)]
    pub(super) fn corner(self) -> usize {
        self.0 as usize % 4
    }

    /// The corners of the other two sides of its triangle, the lesser first.
    #[inline(always)]
    pub(super) fn other_corners(self) -> [usize; 2] {
        [usize::from(self.corner() == 0), 2 - self.corner() / 2]
    }

    /// Its number by threes, in the part of a mesh that starts at `first`.
    #[inline(always)]
    pub(super) fn dart(self, first: Dart) -> Dart {
        Dart(first.0.wrapping_add(self.0 - self.slot().0))
    }
}

impl Triangle {
    #[inline(always)]
    pub(super) fn corners(&self) -> [u32; 3] {
        [self.origins[0], self.origins[1], self.origins[2]]
    }

    #[inline(always)]
    pub(super) fn set_corners(&mut self, [a, b, c]: [u32; 3]) {
        self.origins = [a, b, c, a];
    }

    /// The origin and the target of one of its sides.
    #[inline(always)]
    pub(super) fn ends(&self, side: Side) -> [u32; 2] {
        [self.origins[side.corner()], self.origins[(side.corner() + 1) % 4]]
    }
}
