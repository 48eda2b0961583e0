//! A triangulation under construction.
//!
//! Each hull edge has a ghost triangle outside it, whose third corner is the [`GHOST`] vertex. The
//! mesh is thus a sphere, and n ≥ 2 points have 2n - 2 triangles even if they are collinear. The
//! ghost has no coordinates. The dart of a ghost triangle that joins two points is an outer dart;
//! those run clockwise around the hull.

mod finish;
mod merge;

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use geo_map::{Dart, PlaneMap, Triangulation};
pub(crate) use merge::{Axis, merge};

pub(crate) const GHOST: u32 = u32::MAX;

/// The dart after this one in its triangle. Triangle `t` has the darts from `3t` to `3t + 2`.
#[inline(always)]
pub(crate) fn next(dart: u32) -> u32 {
    select_unpredictable(dart % 3 == 2, dart.wrapping_sub(2), dart + 1)
}

#[inline(always)]
pub(crate) fn previous(dart: u32) -> u32 {
    select_unpredictable(dart.is_multiple_of(3), dart + 2, dart.wrapping_sub(1))
}

/// Room for two triangles a point.
#[derive(Clone, Debug, Default)]
pub(crate) struct Storage {
    origins: Vec<u32>,
    reverses: Vec<u32>,
}

impl Storage {
    pub(crate) fn new(point_count: usize) -> Self {
        Self { origins: vec![0; 6 * point_count], reverses: vec![0; 6 * point_count] }
    }

    /// Makes it hold this many darts, with any contents.
    #[inline]
    pub(crate) fn resize(&mut self, darts: usize) {
        self.origins.resize(darts, 0);
        self.reverses.resize(darts, 0);
    }

    /// The corners and the reverses of each triangle.
    #[inline]
    pub(crate) fn triangles(&self) -> impl Iterator<Item = ([u32; 3], [u32; 3])> {
        let [origins, reverses] = [&self.origins, &self.reverses].map(|array| array.as_chunks().0);
        origins.iter().copied().zip(reverses.iter().copied())
    }

    #[inline]
    pub(crate) fn mesh(&mut self) -> Mesh<'_> {
        Mesh { origins: &mut self.origins, reverses: &mut self.reverses, base: 0 }
    }

    /// Gives every vertex another number.
    pub(crate) fn rename(&mut self, name: impl Fn(u32) -> u32) {
        self.origins.iter_mut().filter(|vertex| **vertex != GHOST).for_each(|v| *v = name(*v));
    }
}

/// The part of a [`Storage`] that belongs to a run of points. Darts keep their global numbers.
pub(crate) struct Mesh<'a> {
    origins: &'a mut [u32],
    reverses: &'a mut [u32],
    base: u32,
}

impl Mesh<'_> {
    /// The parts that belong to the first `count` of its points and to the rest.
    pub(crate) fn split(&mut self, count: usize) -> [Mesh<'_>; 2] {
        let origins = self.origins.split_at_mut(6 * count);
        let reverses = self.reverses.split_at_mut(6 * count);
        [
            Mesh { origins: origins.0, reverses: reverses.0, base: self.base },
            Mesh { origins: origins.1, reverses: reverses.1, base: self.base + 6 * count as u32 },
        ]
    }

    /// The first dart of the two triangles that belong to its point of this number.
    pub(crate) fn room(&self, point: usize) -> u32 {
        self.base + 6 * point as u32
    }

    /// The number of darts that it has room for.
    pub(crate) fn len(&self) -> usize {
        self.origins.len()
    }

    /// Overwrites its triangles, from the first, with these corners and reverses.
    pub(crate) fn fill(&mut self, triangles: impl Iterator<Item = ([u32; 3], [u32; 3])>) {
        let slots = self.origins.as_chunks_mut().0.iter_mut().zip(self.reverses.as_chunks_mut().0);
        for ((origins, reverses), triangle) in slots.zip(triangles) {
            (*origins, *reverses) = triangle;
        }
    }

    #[inline(always)]
    pub(crate) fn origin(&self, dart: u32) -> u32 {
        self.origins[(dart - self.base) as usize]
    }

    #[inline(always)]
    pub(crate) fn target(&self, dart: u32) -> u32 {
        self.origin(next(dart))
    }

    /// The corner opposite a dart.
    #[inline(always)]
    pub(crate) fn apex(&self, dart: u32) -> u32 {
        self.origin(previous(dart))
    }

    #[inline(always)]
    pub(crate) fn reverse(&self, dart: u32) -> u32 {
        self.reverses[(dart - self.base) as usize]
    }

    /// The outer dart that starts where this one ends.
    #[inline(always)]
    pub(crate) fn next_outer(&self, outer: u32) -> u32 {
        next(self.reverse(next(outer)))
    }

    /// The outer dart that ends where this one starts.
    #[inline(always)]
    pub(crate) fn previous_outer(&self, outer: u32) -> u32 {
        previous(self.reverse(previous(outer)))
    }

    #[inline(always)]
    fn set_origin(&mut self, dart: u32, vertex: u32) {
        self.origins[(dart - self.base) as usize] = vertex;
    }

    /// Sets the corners of the triangle whose first dart is `first`.
    #[inline(always)]
    pub(crate) fn set_corners(&mut self, first: u32, corners: [u32; 3]) {
        self.origins[(first - self.base) as usize..][..3].copy_from_slice(&corners);
    }

    #[inline(always)]
    pub(crate) fn link(&mut self, dart: u32, reverse: u32) {
        self.reverses[(dart - self.base) as usize] = reverse;
        self.reverses[(reverse - self.base) as usize] = dart;
    }

    /// Makes the path through two or more vertices, in the room of all its points but the last.
    /// Returns the outer dart that ends at the last vertex.
    pub(crate) fn path(&mut self, vertices: &[u32]) -> u32 {
        let mut forward = self.base;
        for (edge, ends) in vertices.windows(2).enumerate() {
            forward = self.room(edge);
            let backward = forward + 3;
            self.set_corners(forward, [ends[0], ends[1], GHOST]);
            self.set_corners(backward, [ends[1], ends[0], GHOST]);
            self.link(forward, backward);
            self.link(forward + 1, backward + 2);
            if edge == 0 {
                self.link(forward + 2, backward + 1);
            } else {
                self.link(forward + 2, forward - 6 + 1);
                self.link(backward + 1, backward - 6 + 2);
            }
        }
        forward
    }

    /// Copies a triangulated disc or a path, with its vertices renumbered. Returns an outer dart.
    pub(crate) fn load(&mut self, map: &Triangulation, numbers: &[u32]) -> u32 {
        let inner = 3 * map.triangles().len();
        let place = |dart: Dart| (dart.index() + 2 * dart.index().saturating_sub(inner)) as u32;
        for dart in map.darts() {
            self.set_origin(place(dart), numbers[map.origin(dart)]);
            self.link(place(dart), place(map.reverse(dart)));
        }
        for dart in map.outer_darts() {
            self.set_origin(place(dart) + 1, numbers[map.target(dart)]);
            self.set_origin(place(dart) + 2, GHOST);
            self.link(place(dart) + 1, place(map.next(dart)) + 2);
        }
        inner as u32
    }

    /// Joins a new vertex to both ends of an outer dart, which thereby gets a real triangle.
    /// Returns the outer dart that ends at the new vertex.
    pub(crate) fn attach(&mut self, outer: u32, vertex: u32, room: u32) -> u32 {
        let (entering, leaving) = (room, room + 3);
        self.set_corners(entering, [self.origin(outer), vertex, GHOST]);
        self.set_corners(leaving, [vertex, self.target(outer), GHOST]);
        self.link(entering + 2, self.reverse(previous(outer)));
        self.link(leaving + 1, self.reverse(next(outer)));
        self.link(entering + 1, leaving + 2);
        self.set_origin(previous(outer), vertex);
        self.link(entering, previous(outer));
        self.link(leaving, next(outer));
        entering
    }

    /// Replaces the edge of `dart` by the other diagonal of its two triangles, which must share no
    /// other edge. Afterwards `dart` runs from d to b, and `previous(dart)` from c to d.
    ///
    /// ```text
    ///       c                 c
    ///     /   \             / | \
    ///    a-----b    →      a  |  b
    ///     \   /             \ | /
    ///       d                 d
    /// ```
    #[inline(always)]
    pub(crate) fn flip(&mut self, dart: u32) {
        let reverse = self.reverse(dart);
        let (from_c, from_d) = (previous(dart), previous(reverse));
        let (beyond_c, beyond_d) = (self.reverse(from_c), self.reverse(from_d));
        self.set_origin(dart, self.origin(from_d));
        self.set_origin(reverse, self.origin(from_c));
        self.link(dart, beyond_d);
        self.link(reverse, beyond_c);
        self.link(from_c, from_d);
    }
}
