//! The editable triangle mesh.
//!
//! Each hull edge has a ghost triangle outside it, whose third corner is the [`GHOST`] vertex. The
//! mesh is thus a sphere, and n ≥ 2 points have 2n - 2 triangles even if they are collinear. The
//! dart of a ghost triangle that joins two points is an outer dart; those run clockwise around the
//! hull. Darts are numbered and stored as in a [`Triangulation`](crate::Triangulation), so either
//! becomes the other in place.
//!
//! A vertex is any number. What it stands for is the caller's business, and so is the conflict test
//! that steers [`Triangles::legalize`] and [`Cavity::dig`].

mod cavity;
mod convert;
mod flag;
mod storage;

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::iter::successors;

pub use cavity::{Cavity, RimEdge};
pub use flag::Flag;
pub use storage::{Mesh, Part};

use crate::Dart;

/// The vertex beyond the hull.
pub const GHOST: u32 = u32::MAX;

/// The darts of a triangle, counter-clockwise from any of them.
pub type Sides = [Dart; 3];

/// The sides of the triangle with this number.
#[inline(always)]
pub fn triangle(number: usize) -> Sides {
    let first = 3 * number as u32;
    [Dart(first), Dart(first + 1), Dart(first + 2)]
}

/// The number of a dart's triangle.
#[inline(always)]
pub fn triangle_of(dart: Dart) -> usize {
    (dart.0 / 3) as usize
}

/// The dart after this one in its triangle.
#[inline(always)]
pub fn next(Dart(dart): Dart) -> Dart {
    Dart(select_unpredictable(dart % 3 == 2, dart.wrapping_sub(2), dart + 1))
}

/// The dart before this one in its triangle.
#[inline(always)]
pub fn previous(Dart(dart): Dart) -> Dart {
    Dart(select_unpredictable(dart.is_multiple_of(3), dart + 2, dart.wrapping_sub(1)))
}

/// The sides of a dart's triangle, from that dart.
#[inline(always)]
pub fn sides(dart: Dart) -> Sides {
    [dart, next(dart), previous(dart)]
}

/// The moves and the edits, on a whole [`Mesh`] or on a [`Part`] of one.
pub trait Triangles {
    /// Where a dart starts.
    fn origin(&self, dart: Dart) -> u32;

    /// The dart of the same edge that runs the other way.
    fn reverse(&self, dart: Dart) -> Dart;

    /// Changes one corner of one triangle.
    fn set_origin(&mut self, dart: Dart, vertex: u32);

    /// Makes two darts each other's reverse.
    fn link(&mut self, dart: Dart, reverse: Dart);

    /// Mends the [`Flag`]s after an edit that gave old edges to the `moved` darts and new ones to the
    /// `fresh`.
    #[inline(always)]
    fn reflag(&mut self, _moved: &[Dart], _fresh: &[Dart]) {}

    /// Where a dart ends.
    #[inline(always)]
    fn target(&self, dart: Dart) -> u32 {
        self.origin(next(dart))
    }

    /// The corner opposite a dart.
    #[inline(always)]
    fn apex(&self, dart: Dart) -> u32 {
        self.origin(previous(dart))
    }

    /// The origin, the target and the apex.
    #[inline(always)]
    fn corners(&self, dart: Dart) -> [u32; 3] {
        [self.origin(dart), self.target(dart), self.apex(dart)]
    }

    /// Those, and the apex of the reverse: a, b, c and d in the picture of a [`flip`](Self::flip).
    #[inline(always)]
    fn quad(&self, dart: Dart) -> [u32; 4] {
        [self.origin(dart), self.target(dart), self.apex(dart), self.apex(self.reverse(dart))]
    }

    /// The first dart from this one along its triangle that joins two points.
    #[inline]
    fn solid(&self, dart: Dart) -> Dart {
        match [self.origin(dart), self.target(dart)] {
            [GHOST, _] => next(dart),
            [_, GHOST] => previous(dart),
            _ => dart,
        }
    }

    /// The darts that leave the origin of `first`, if there is one, counter-clockwise from it.
    #[inline]
    fn star(&self, first: impl Into<Option<Dart>>) -> impl Iterator<Item = Dart> {
        let first = first.into();
        let end = first.unwrap_or(Dart(0));
        successors(first, move |&dart| Some(self.reverse(previous(dart))).filter(|&at| at != end))
    }

    /// The outer dart that starts where this one ends.
    #[inline(always)]
    fn next_outer(&self, outer: Dart) -> Dart {
        next(self.reverse(next(outer)))
    }

    /// The outer dart that ends where this one starts.
    #[inline(always)]
    fn previous_outer(&self, outer: Dart) -> Dart {
        previous(self.reverse(previous(outer)))
    }

    /// Sets the origins of a triangle's sides.
    #[inline(always)]
    fn set_corners(&mut self, [ab, bc, ca]: Sides, [a, b, c]: [u32; 3]) {
        self.set_origin(ab, a);
        self.set_origin(bc, b);
        self.set_origin(ca, c);
    }

    /// Puts the edge from a vertex to a new one into two spare triangles, which both have `apex`.
    /// They go into the edge of `spoke`, from the vertex to `apex`, unless the vertex is alone.
    #[inline]
    fn sprout(&mut self, [end, new, apex]: [u32; 3], spoke: Option<Dart>, [out, back]: [Sides; 2]) {
        self.set_corners(out, [end, new, apex]);
        self.set_corners(back, [new, end, apex]);
        self.link(out[0], back[0]);
        self.link(out[1], back[2]);
        if let Some(spoke) = spoke {
            self.link(back[1], self.reverse(spoke));
        }
        self.link(out[2], spoke.unwrap_or(back[1]));
    }

    /// Joins a new vertex to the corners of a triangle. The dart `ab` stays, and `bc` and `ca` move
    /// to the first sides of two spare triangles.
    #[inline(always)]
    fn split(&mut self, ab: Dart, new: u32, [second, third]: [Sides; 2]) {
        let (first, [a, b, c]) = (sides(ab), self.corners(ab));
        self.link(second[0], self.reverse(first[1]));
        self.link(third[0], self.reverse(first[2]));
        self.set_origin(first[2], new);
        self.set_corners(second, [b, c, new]);
        self.set_corners(third, [c, a, new]);
        self.link(first[1], second[2]);
        self.link(second[1], third[2]);
        self.link(third[1], first[2]);
        let spokes = [first[1], first[2], second[1], second[2], third[1], third[2]];
        self.reflag(&[second[0], third[0]], &spokes);
    }

    /// Replaces the edge `ab` of `dart` by the other diagonal of its two triangles, which must share
    /// no other edge. Afterwards `dart` runs from d to b, and what was its reverse from c to a.
    ///
    /// ```text
    ///       c                 c
    ///     /   \             / | \
    ///    a-----b    →      a  |  b
    ///     \   /             \ | /
    ///       d                 d
    /// ```
    #[inline(always)]
    fn flip(&mut self, dart: Dart) {
        let reverse = self.reverse(dart);
        let (from_c, from_d) = (previous(dart), previous(reverse));
        let (beyond_c, beyond_d) = (self.reverse(from_c), self.reverse(from_d));
        let (c, d) = (self.origin(from_c), self.origin(from_d));
        self.set_origin(dart, d);
        self.set_origin(reverse, c);
        self.link(dart, beyond_d);
        self.link(reverse, beyond_c);
        self.link(from_c, from_d);
        self.reflag(&[dart, reverse], &[from_c, from_d]);
    }

    /// Flips each of the `suspects`, whose apex is a new vertex, if it `conflicts`. The two darts
    /// that then face the vertex are suspects in turn.
    #[inline(always)]
    fn legalize(
        &mut self,
        suspects: &mut Vec<Dart>,
        mut conflicts: impl FnMut(&Self, Dart) -> bool,
    ) {
        while let Some(dart) = suspects.pop() {
            let reverse = self.reverse(dart);
            if conflicts(self, dart) {
                self.flip(dart);
                suspects.extend([dart, next(reverse)]);
            }
        }
    }
}
