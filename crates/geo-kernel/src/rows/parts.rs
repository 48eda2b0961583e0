use alloc::vec::Vec;
use core::slice;

/// What a run of vertices is in a geometry.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// One point.
    Point,
    /// A chain of straight edges, which encloses nothing even if it is closed.
    Path,
    /// The first ring of a polygon. A ring's last vertex may repeat its first.
    Shell,
    /// A further ring of the last polygon.
    Hole,
}

impl Role {
    /// The role of a polygon's ring, by its position.
    pub fn of_ring(position: usize) -> Self {
        if position == 0 { Self::Shell } else { Self::Hole }
    }

    /// Whether it is a shell or a hole.
    pub fn is_ring(self) -> bool {
        matches!(self, Self::Shell | Self::Hole)
    }
}

/// A geometry of any kind: the union of some points, paths and polygons.
///
/// A pair of doubles is a point, and a list of geometries is their collection. With the feature
/// `geo-types`, every geometry of that crate has it too.
pub trait ToParts {
    /// The type of its vertices.
    type Vertex;

    /// Tells each point, path and ring, in order.
    fn visit_parts(&self, visit: &mut dyn FnMut(Role, &[Self::Vertex]));
}

impl ToParts for [f64; 2] {
    type Vertex = Self;

    fn visit_parts(&self, visit: &mut dyn FnMut(Role, &[Self])) {
        visit(Role::Point, slice::from_ref(self));
    }
}

impl<G: ToParts + ?Sized> ToParts for &G {
    type Vertex = G::Vertex;

    fn visit_parts(&self, visit: &mut dyn FnMut(Role, &[G::Vertex])) {
        (**self).visit_parts(visit);
    }
}

macro_rules! collections {
    ($([$($parameters:tt)*] $type:ty),*) => {$(
        impl<G: ToParts, $($parameters)*> ToParts for $type {
            type Vertex = G::Vertex;

            fn visit_parts(&self, visit: &mut dyn FnMut(Role, &[G::Vertex])) {
                self.iter().for_each(|member| member.visit_parts(visit));
            }
        }
    )*};
}

collections!([] [G], [] Vec<G>, [const N: usize] [G; N]);
