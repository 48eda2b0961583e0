//! Replacing some triangles by others within the same rim.

use alloc::vec::Vec;

use super::{Flag, Mesh, Sides, Triangles, next, previous, triangle, triangle_of};
use crate::Dart;

/// Triangles that are to go, in buffers that serve the next ones too.
///
/// They are found by [`dig`](Self::dig), or listed by the caller. Then [`fan`](Self::fan) replaces
/// them, or the caller does between [`open`](Self::open) and [`seal`](Self::seal).
#[derive(Clone, Debug, Default)]
pub struct Cavity {
    /// Their room is where the new ones go.
    pub triangles: Vec<Sides>,
    /// The edges around them, counter-clockwise. One with the cavity on both sides comes twice.
    pub rim: Vec<RimEdge>,
    pending: Vec<Dart>,
    /// By triangle. All are false between digs.
    is_dug: Vec<bool>,
}

/// An edge of a cavity, with the cavity on its left.
#[derive(Clone, Copy, Debug)]
pub struct RimEdge {
    /// Where it starts.
    pub origin: u32,
    /// Its dart in the cavity: at first the old, and then the new.
    pub inside: Dart,
    outside: Outside,
    flag: Flag,
}

#[derive(Clone, Copy, Debug)]
enum Outside {
    Dart(Dart),
    /// The edge has the cavity on both sides, and this is its other position on the rim.
    Rim(u32),
}

impl RimEdge {
    /// The edge of a dart in the cavity.
    #[inline]
    pub fn new(mesh: &Mesh, inside: Dart) -> Self {
        let outside = Outside::Dart(mesh.reverse(inside));
        Self { origin: mesh.origin(inside), inside, outside, flag: mesh.flag(inside) }
    }

    /// One side of a new edge that cuts the cavity in two. The other is at the position `twin`.
    #[inline]
    pub fn cut(origin: u32, twin: usize) -> Self {
        Self { origin, inside: Dart(0), outside: Outside::Rim(twin as u32), flag: Flag::FREE }
    }
}

impl Cavity {
    /// Spreads from the triangle `seed` across each free edge that `conflicts`, and changes nothing.
    /// Returns whether the triangles form a tree; if not, they would cut a vertex off.
    ///
    /// The test takes the dart beyond the edge, and whether its triangle is in the cavity already.
    #[inline]
    pub fn dig(
        &mut self,
        mesh: &Mesh,
        seed: usize,
        mut conflicts: impl FnMut(Dart, bool) -> bool,
    ) -> bool {
        let Self { triangles, rim, pending, is_dug } = self;
        is_dug.resize(mesh.triangles().len(), false);
        is_dug[seed] = true;
        triangles.clear();
        triangles.push(triangle(seed));
        rim.clear();
        pending.clear();
        pending.extend(triangle(seed).into_iter().rev());
        let is_tree = loop {
            let Some(dart) = pending.pop() else { break true };
            let beyond = mesh.reverse(dart);
            let number = triangle_of(beyond);
            if mesh.flag(dart) != Flag::FREE || !conflicts(beyond, is_dug[number]) {
                rim.push(RimEdge::new(mesh, dart));
            } else if core::mem::replace(&mut is_dug[number], true) {
                break false;
            } else {
                triangles.push(triangle(number));
                pending.extend([previous(beyond), next(beyond)]);
            }
        };
        triangles.iter().for_each(|sides| is_dug[triangle_of(sides[0])] = false);
        is_tree
    }

    /// Joins each edge of the rim to the `apex` of its position, which for a new point is the same
    /// for all. The edge becomes the first side of the triangle at that position.
    #[inline]
    pub fn fan(&mut self, mesh: &mut Mesh, apex: impl Fn(usize) -> u32) {
        self.open(mesh);
        let Self { triangles, rim, .. } = self;
        triangles.resize_with(rim.len(), || mesh.add_triangle());
        let mut after = 0;
        for (at, &sides) in triangles.iter().enumerate().rev() {
            mesh.set_corners(sides, [rim[at].origin, rim[after].origin, apex(at)]);
            mesh.link(sides[1], triangles[after][2]);
            (rim[at].inside, after) = (sides[0], at);
        }
        self.seal(mesh);
    }

    /// Pairs the edges at which the cavity borders on itself, if it may. That spoils its triangles.
    pub fn open(&mut self, mesh: &mut Mesh) {
        // Each dart on the rim becomes its own reverse, and has its position for an origin.
        for (edge, position) in self.rim.iter().zip(0..) {
            if let Outside::Dart(_) = edge.outside {
                mesh.link(edge.inside, edge.inside);
                mesh.set_origin(edge.inside, position);
            }
        }
        for edge in &mut self.rim {
            if let Outside::Dart(dart) = edge.outside
                && mesh.reverse(dart) == dart
            {
                edge.outside = Outside::Rim(mesh.origin(dart));
            }
        }
    }

    /// Links the new triangles to what lies beyond the rim, whose edges keep their flags.
    #[inline]
    pub fn seal(&self, mesh: &mut Mesh) {
        mesh.reflag(&[], self.triangles.as_flattened());
        for edge in &self.rim {
            let outside = match edge.outside {
                Outside::Dart(dart) => dart,
                Outside::Rim(twin) => self.rim[twin as usize].inside,
            };
            mesh.link(edge.inside, outside);
            if edge.flag != Flag::FREE {
                mesh.flags[edge.inside.index()] = edge.flag;
            }
        }
    }
}
