//! Insertion into one level by flips, and removal by filling the hole.

use alloc::vec::Vec;

use geo_kernel::Orientation::{Clockwise, Collinear, CounterClockwise};
use geo_kernel::{Error, Kernel, Side};
use geo_map::Dart;
use geo_map::mesh::{
    Cavity, Flag, GHOST, Mesh, RimEdge, Triangles, next, previous, sides, triangle, triangle_of,
};

use super::level::{Level, NONE, Vertex};
use super::walk::Spot;
use crate::polygon::Polygon;

/// Buffers that spare each update its allocations.
#[derive(Clone, Debug, Default)]
pub(super) struct Scratch {
    suspects: Vec<Dart>,
    hole: Cavity,
    polygon: Polygon,
}

impl<K: Kernel> Level<K> {
    /// Adds a vertex whose point lies at this spot.
    pub(super) fn insert(
        &mut self,
        spot: Spot,
        vertex: Vertex<K::Point>,
        scratch: &mut Scratch,
    ) -> u32 {
        let new = self.add_vertex(vertex);
        match spot {
            Spot::Empty => {}
            // Only rounded predicates ask to insert at a vertex.
            Spot::Beyond(end) | Spot::Vertex(end) => self.extend(end, new),
            // A point on an edge leaves a flat triangle, which the first flip removes.
            Spot::Edge(dart) | Spot::Face(dart) | Spot::Outside(dart) => {
                self.split(dart, new, &mut scratch.suspects);
            }
        }
        new
    }

    /// Joins a new vertex to the end of a path.
    fn extend(&mut self, end: u32, new: u32) {
        // The ghost is the greatest of all vertices.
        let spoke = self.star(end).max_by_key(|&dart| self.mesh.target(dart));
        let beyond = spoke.map_or(GHOST, |dart| self.mesh.target(dart));
        let room = [self.mesh.add_triangle(), self.mesh.add_triangle()];
        self.mesh.sprout([end, new, beyond], spoke, room);
        self.anchor_origins(&room[1]);
    }

    /// Joins a new vertex to the corners of a triangle, and flips until all edges are legal.
    #[inline]
    fn split(&mut self, dart: Dart, new: u32, suspects: &mut Vec<Dart>) {
        let [second, third] = [self.mesh.add_triangle(), self.mesh.add_triangle()];
        self.mesh.split(dart, new, [second, third]);
        self.anchor_origins(&[second[0], third[0], third[1], third[2]]);
        suspects.extend([dart, second[0], third[0]]);
        let vertices = &mut self.vertices[..];
        self.mesh.legalize(suspects, |mesh, dart| prepare_flip::<K>(mesh, vertices, dart));
    }

    /// Makes each dart that of its origin.
    #[inline]
    fn anchor_origins(&mut self, darts: &[Dart]) {
        darts.iter().for_each(|&dart| anchor(&mut self.vertices, self.mesh.origin(dart), dart));
    }

    /// Takes out a vertex whose edges are free, in expected time linear in its degree. On an error
    /// nothing has changed.
    pub(super) fn remove(&mut self, vertex: u32, scratch: &mut Scratch) -> Result<(), Error> {
        let heir = self.neighbors(vertex).next().unwrap_or(GHOST);
        let folds_back = |dart| self.mesh.apex(self.mesh.reverse(next(dart))) == vertex;
        if self.len() > 2 && self.star(vertex).any(folds_back) {
            // Next to the end of a path the hole would border on itself. That end moves up instead.
            let is_end = |&other: &u32| self.star(other).nth(2).is_none();
            let end = self.neighbors(vertex).find(is_end).ok_or(Error::Inconsistent)?;
            self.close_hole(end, scratch)?;
            for dart in Vec::from_iter(self.star(vertex)) {
                self.mesh.set_origin(dart, end);
                self.anchor_origins(&sides(dart));
            }
        } else {
            self.close_hole(vertex, scratch)?;
        }
        self.free_vertex(vertex, heir);
        Ok(())
    }

    /// Replaces the triangles around a vertex by two fewer that do without it.
    fn close_hole(&mut self, vertex: u32, scratch: &mut Scratch) -> Result<(), Error> {
        let Scratch { hole, polygon, .. } = scratch;
        hole.triangles.clear();
        hole.rim.clear();
        for dart in self.star(vertex) {
            hole.triangles.push(triangle(triangle_of(dart)));
            hole.rim.push(RimEdge::new(&self.mesh, next(dart)));
        }
        match hole.rim[..] {
            [] => {}
            [a, b] if self.len() == 2 => anchor(&mut self.vertices, a.origin.min(b.origin), NONE),
            [a, b] => {
                let outside = [b, a].map(|edge| self.mesh.reverse(edge.inside));
                self.mesh.link(outside[0], outside[1]);
                self.anchor_origins(&outside);
            }
            _ => self.fill(hole, polygon)?,
        }
        hole.triangles.iter().rev().take(2).for_each(|&sides| self.mesh.free_triangle(sides));
        Ok(())
    }

    fn fill(&mut self, hole: &mut Cavity, polygon: &mut Polygon) -> Result<(), Error> {
        let (rim, vertices) = (&hole.rim[..], &self.vertices[..]);
        let at = |corner: usize| rim[corner].origin;
        let judge =
            |[a, b, c, d]: [usize; 4]| is_illegal::<K>(vertices, [at(a), at(b), at(c), at(d)]);
        polygon.fill(rim.len(), |_| true, |quad| judge(quad).into());
        if polygon.triangles().any(|[a, b, c]| at(a) == at(b) || at(b) == at(c) || at(c) == at(a)) {
            return Err(Error::Inconsistent);
        }
        let room = &hole.triangles[..rim.len() - 2];
        polygon.copy_to(&mut self.mesh, &mut hole.rim, room);
        hole.seal(&mut self.mesh);
        self.anchor_origins(room.as_flattened());
        Ok(())
    }
}

/// Whether an edge is free and illegal. If so, its corners get the darts that leave them once it is
/// flipped.
#[inline(always)]
pub(super) fn prepare_flip<K: Kernel>(
    mesh: &Mesh,
    vertices: &mut [Vertex<K::Point>],
    dart: Dart,
) -> bool {
    let (reverse, quad @ [a, b, c, d]) = (mesh.reverse(dart), mesh.quad(dart));
    let must_flip = mesh.flag(dart) == Flag::FREE && is_illegal::<K>(vertices, quad);
    if must_flip {
        anchor(vertices, a, next(reverse));
        anchor(vertices, b, next(dart));
        anchor(vertices, c, reverse);
        anchor(vertices, d, previous(reverse));
    }
    must_flip
}

/// Records the dart that leaves a vertex. The ghost has none.
#[inline(always)]
pub(super) fn anchor<P>(vertices: &mut [Vertex<P>], vertex: u32, dart: Dart) {
    if let Some(vertex) = vertices.get_mut(vertex as usize) {
        vertex.dart = dart;
    }
}

/// Whether the edge `ab` of the triangles `abc` and `bad` must give way to `cd`.
///
/// Lifted to the paraboloid, the rim of a hole is convex as seen from the vertex that went. Only
/// the sign of the determinant counts there, and a triangle may well be clockwise.
#[inline(always)]
pub(super) fn is_illegal<K: Kernel>(
    vertices: &[Vertex<K::Point>],
    quad @ [a, b, c, d]: [u32; 4],
) -> bool {
    let point = |vertex: u32| vertices.get(vertex as usize).map(|vertex| &vertex.point);
    match [point(a), point(b), point(c), point(d)] {
        [Some(a), Some(b), Some(c), Some(d)] if quad[2] != quad[3] => {
            match K::in_circle(a, b, c, d) {
                Side::On => loses_tie::<K>([a, b, c, d]),
                side => side == Side::Inside,
            }
        }
        _ => is_illegal_at_hull::<K>(vertices, quad),
    }
}

#[cold]
fn is_illegal_at_hull<K: Kernel>(vertices: &[Vertex<K::Point>], quad: [u32; 4]) -> bool {
    if quad[2] == quad[3] || quad[0] == quad[1] {
        return quad[2] != quad[3];
    }
    match quad.map(|vertex| vertices.get(vertex as usize).map(|vertex| &vertex.point)) {
        [None, Some(b), Some(c), Some(d)] => K::orientation(b, c, d) == CounterClockwise,
        [Some(a), None, Some(c), Some(d)] => K::orientation(c, a, d) == CounterClockwise,
        // A point inside a hull edge must be joined to the ghost.
        [Some(a), Some(b), None, Some(d)] => K::orientation(a, b, d) != Clockwise,
        [Some(a), Some(b), Some(c), None] => K::orientation(b, a, c) != Clockwise,
        _ => false,
    }
}

/// Raises each lifted point by an infinitesimal that dwarfs those of all points of lesser rank.
///
/// Ranks are hashes of the coordinates. Were they lexicographic, as in a static triangulation, the
/// points of an arc would form a fan, and removing them would take quadratic time.
#[inline(never)]
fn loses_tie<K: Kernel>(points: [&K::Point; 4]) -> bool {
    let mix = |bits: u64| (bits ^ bits >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let ranks = points.map(|point| {
        let [x, y] = K::nearest(point).map(|value| (value + 0.0).to_bits());
        mix(mix(mix(mix(x)) ^ y))
    });
    let by_rank = |&a: &usize, &b: &usize| {
        ranks[a].cmp(&ranks[b]).then_with(|| K::compare_xy(points[a], points[b]))
    };
    let is_on_edge = (0..4).max_by(by_rank) < Some(2);
    match K::orientation(points[0], points[1], points[2]) {
        Collinear => false,
        turn => is_on_edge == (turn == CounterClockwise),
    }
}
