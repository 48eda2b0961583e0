//! One triangulation of the hierarchy, as a sphere whose extra vertex is the ghost.
//!
//! Two or more points have triangles even if they are collinear, so the dimension changes without
//! a special case. Whatever the predicates say, no triangle has a vertex twice.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use geo_kernel::Kernel;

use super::PointId;

/// The vertex beyond the hull. Its point is never asked about.
pub(super) const GHOST: u32 = 0;

/// The dart of a vertex that is alone, or of a slot that is free.
pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Debug)]
#[repr(align(32))]
pub(super) struct Vertex<P> {
    pub(super) point: P,
    /// A dart that leaves it.
    pub(super) dart: u32,
    /// The same point in the level below.
    pub(super) below: u32,
    pub(super) member: PointId,
}

/// Triangle `t` has the darts `4t` to `4t + 2`. A free one has only ghosts for corners.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
struct Triangle {
    origins: [u32; 4],
    reverses: [u32; 4],
}

#[inline(always)]
pub(super) fn next(dart: u32) -> u32 {
    if dart % 4 == 2 { dart - 2 } else { dart + 1 }
}

#[inline(always)]
pub(super) fn previous(dart: u32) -> u32 {
    if dart.is_multiple_of(4) { dart + 2 } else { dart - 1 }
}

#[derive(Clone, Debug)]
pub(super) struct Level<K: Kernel> {
    vertices: Vec<Vertex<K::Point>>,
    triangles: Vec<Triangle>,
    free_vertices: Vec<u32>,
    free_triangles: Vec<u32>,
    /// Some vertex, unless there is none.
    pub(super) entry: u32,
}

impl<K: Kernel> Level<K> {
    pub(super) fn new(any: &K::Point) -> Self {
        let ghost =
            Vertex { point: any.clone(), dart: NONE, below: NONE, member: PointId::default() };
        let (triangles, free_vertices, free_triangles) = Default::default();
        Self { vertices: vec![ghost], triangles, free_vertices, free_triangles, entry: GHOST }
    }

    /// The number of points.
    pub(super) fn len(&self) -> usize {
        self.vertices.len() - self.free_vertices.len() - 1
    }

    #[inline(always)]
    pub(super) fn vertex(&self, vertex: u32) -> &Vertex<K::Point> {
        &self.vertices[vertex as usize]
    }

    #[inline(always)]
    pub(super) fn point(&self, vertex: u32) -> &K::Point {
        &self.vertex(vertex).point
    }

    #[inline(always)]
    pub(super) fn origin(&self, dart: u32) -> u32 {
        self.triangles[dart as usize / 4].origins[dart as usize % 4]
    }

    #[inline(always)]
    pub(super) fn target(&self, dart: u32) -> u32 {
        self.origin(next(dart))
    }

    #[inline(always)]
    pub(super) fn apex(&self, dart: u32) -> u32 {
        self.origin(previous(dart))
    }

    /// The origin, the target and the apex.
    #[inline(always)]
    pub(super) fn corners(&self, dart: u32) -> [u32; 3] {
        [self.origin(dart), self.target(dart), self.apex(dart)]
    }

    #[inline(always)]
    pub(super) fn reverse(&self, dart: u32) -> u32 {
        self.triangles[dart as usize / 4].reverses[dart as usize % 4]
    }

    /// The first dart from this one along its triangle that joins two points.
    #[inline]
    pub(super) fn solid(&self, dart: u32) -> u32 {
        match self.corners(dart) {
            [GHOST, _, _] => next(dart),
            [_, GHOST, _] => previous(dart),
            _ => dart,
        }
    }

    /// The darts that leave a vertex, counter-clockwise.
    #[inline]
    pub(super) fn star(&self, vertex: u32) -> impl Iterator<Item = u32> {
        let first = self.vertex(vertex).dart;
        successors(Some(first).filter(|&dart| dart != NONE), move |&dart| {
            Some(self.reverse(previous(dart))).filter(|&dart| dart != first)
        })
    }

    #[inline]
    pub(super) fn neighbors(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.star(vertex).map(|dart| self.target(dart)).filter(|&vertex| vertex != GHOST)
    }

    /// Every dart, those of ghost triangles included.
    pub(super) fn darts(&self) -> impl Iterator<Item = u32> {
        let slots = 0..4 * self.triangles.len() as u32;
        slots.filter(|&dart| dart % 4 < 3 && self.origin(dart) != self.target(dart))
    }

    /// The corners of the triangles that are not ghosts.
    pub(super) fn triangles(&self) -> impl Iterator<Item = [u32; 3]> {
        let all = self.triangles.iter().map(|&Triangle { origins: [a, b, c, _], .. }| [a, b, c]);
        all.filter(|corners| !corners.contains(&GHOST))
    }

    pub(super) fn add_vertex(&mut self, vertex: Vertex<K::Point>) -> u32 {
        self.entry = occupy(&mut self.vertices, &mut self.free_vertices, vertex);
        self.entry
    }

    /// Frees a vertex that has no triangle left. `heir` is another, if there is one.
    pub(super) fn free_vertex(&mut self, vertex: u32, heir: u32) {
        self.vertices[vertex as usize].member = PointId::default();
        self.free_vertices.push(vertex);
        self.entry = heir;
    }

    /// The first dart of a new triangle.
    pub(super) fn add_triangle(&mut self) -> u32 {
        4 * occupy(&mut self.triangles, &mut self.free_triangles, Triangle::default())
    }

    pub(super) fn free_triangle(&mut self, dart: u32) {
        self.triangles[dart as usize / 4] = Triangle::default();
        self.free_triangles.push(dart / 4);
    }

    /// Sets the corners of a triangle, from the origin of `dart`, and gives each its dart there.
    #[inline(always)]
    pub(super) fn set_corners(&mut self, dart: u32, corners: [u32; 3]) {
        for (dart, vertex) in [dart, next(dart), previous(dart)].into_iter().zip(corners) {
            self.triangles[dart as usize / 4].origins[dart as usize % 4] = vertex;
            self.anchor(vertex, dart);
        }
    }

    #[inline(always)]
    pub(super) fn anchor(&mut self, vertex: u32, dart: u32) {
        self.vertices[vertex as usize].dart = dart;
    }

    #[inline(always)]
    pub(super) fn link(&mut self, dart: u32, reverse: u32) {
        self.triangles[dart as usize / 4].reverses[dart as usize % 4] = reverse;
        self.triangles[reverse as usize / 4].reverses[reverse as usize % 4] = dart;
    }
}

/// Puts an item in a free slot, or else in a new one.
fn occupy<T>(slots: &mut Vec<T>, free: &mut Vec<u32>, item: T) -> u32 {
    let Some(slot) = free.pop() else {
        slots.push(item);
        return slots.len() as u32 - 1;
    };
    slots[slot as usize] = item;
    slot
}
