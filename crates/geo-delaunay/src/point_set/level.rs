//! One triangulation of the hierarchy, with its points.
//!
//! Two or more points have triangles even if they are collinear, so the dimension changes without
//! a special case. Whatever the predicates say, no triangle has a vertex twice.

use alloc::vec::Vec;

use geo_kernel::Kernel;
use geo_map::Dart;
use geo_map::mesh::{GHOST, Mesh, Triangles};

use super::PointId;

/// The dart of a vertex that is alone.
pub(crate) const NONE: Dart = Dart(u32::MAX);

#[derive(Clone, Debug)]
#[repr(align(32))]
pub(crate) struct Vertex<P> {
    pub(crate) point: P,
    /// A dart that leaves it.
    pub(crate) dart: Dart,
    /// The same point in the level below.
    pub(crate) below: u32,
    pub(crate) member: PointId,
}

#[derive(Clone, Debug)]
pub(crate) struct Level<K: Kernel> {
    pub(crate) mesh: Mesh,
    pub(crate) vertices: Vec<Vertex<K::Point>>,
    free: Vec<u32>,
    /// Some vertex, unless there is none.
    pub(crate) entry: u32,
}

impl<K: Kernel> Level<K> {
    pub(crate) fn new() -> Self {
        Self { mesh: Mesh::default(), vertices: Vec::new(), free: Vec::new(), entry: GHOST }
    }

    /// The number of points.
    pub(crate) fn len(&self) -> usize {
        self.vertices.len() - self.free.len()
    }

    /// Only rounded predicates lead to the point of the ghost, for which any other will do.
    #[inline(always)]
    pub(crate) fn vertex(&self, vertex: u32) -> &Vertex<K::Point> {
        self.vertices.get(vertex as usize).unwrap_or_else(|| {
            core::hint::cold_path();
            &self.vertices[0]
        })
    }

    #[inline(always)]
    pub(crate) fn point(&self, vertex: u32) -> &K::Point {
        &self.vertex(vertex).point
    }

    /// The darts that leave a vertex, counter-clockwise.
    #[inline]
    pub(crate) fn star(&self, vertex: u32) -> impl Iterator<Item = Dart> {
        self.mesh.star(Some(self.vertex(vertex).dart).filter(|&dart| dart != NONE))
    }

    #[inline]
    pub(crate) fn neighbors(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.star(vertex).map(|dart| self.mesh.target(dart)).filter(|&vertex| vertex != GHOST)
    }

    /// The corners of the triangles that are not ghosts.
    pub(crate) fn triangles(&self) -> impl Iterator<Item = [u32; 3]> {
        self.mesh.triangles().iter().copied().filter(|corners| !corners.contains(&GHOST))
    }

    pub(crate) fn add_vertex(&mut self, vertex: Vertex<K::Point>) -> u32 {
        self.entry = self.free.pop().unwrap_or(self.vertices.len() as u32);
        match self.vertices.get_mut(self.entry as usize) {
            Some(slot) => *slot = vertex,
            None => self.vertices.push(vertex),
        }
        self.entry
    }

    /// Frees a vertex that has no triangle left. `heir` is another, if there is one.
    pub(crate) fn free_vertex(&mut self, vertex: u32, heir: u32) {
        self.vertices[vertex as usize].member = PointId::default();
        self.free.push(vertex);
        self.entry = heir;
    }
}
