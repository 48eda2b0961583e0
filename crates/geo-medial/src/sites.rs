//! The sites: points, the two sides of each open segment, and one at infinity.

use alloc::vec::Vec;

use geo_kernel::Kernel;
use geo_map::mesh::{GHOST, Mesh, Triangles};
use geo_map::{Dart, Site};

/// A site as a vertex of the mesh. A side is its segment, directed to have that side on its left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Id(pub(crate) u32);

impl Id {
    /// The site that every empty half-plane touches.
    pub(crate) const INFINITY: Self = Self(GHOST);
    const SIDE: u32 = 1 << 31;

    /// The sites of a link's triangle, from its origin on.
    #[inline(always)]
    pub(crate) fn around(mesh: &Mesh, link: Dart) -> [Self; 3] {
        mesh.corners(link).map(Self)
    }

    #[inline]
    pub(crate) fn point(index: u32) -> Self {
        Self(index)
    }

    #[inline]
    pub(crate) fn left(segment: u32) -> Self {
        Self(Self::SIDE + 2 * segment)
    }

    #[inline]
    pub(crate) fn is_side(self) -> bool {
        (Self::SIDE..GHOST).contains(&self.0)
    }

    /// The other side of the same segment.
    #[inline]
    pub(crate) fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// Twice the number of a side's segment, plus one for the right side.
    #[inline]
    fn side(self) -> Option<u32> {
        self.is_side().then(|| self.0 - Self::SIDE)
    }

    #[inline]
    pub(crate) fn site(self) -> Site {
        match self.side() {
            None => Site::Point(self.0 as usize),
            Some(side) if side % 2 == 0 => Site::Left(side as usize / 2),
            Some(side) => Site::Right(side as usize / 2),
        }
    }
}

/// Distinct points, and segments between them that cross no other and hold no point inside.
#[derive(Clone, Debug)]
pub(crate) struct Sites<K: Kernel> {
    pub(crate) points: Vec<K::Point>,
    pub(crate) segments: Vec<[u32; 2]>,
}

impl<K: Kernel> Sites<K> {
    /// The most points, and the most segments, whose darts `u32` can number.
    pub(crate) const MAX_LEN: usize = 1 << 27;

    /// The start and the end of a side, or a point twice.
    #[inline]
    pub(crate) fn ends(&self, id: Id) -> [u32; 2] {
        let Some(side) = id.side() else { return [id.0; 2] };
        let (ends, start) = (&self.segments[side as usize / 2], side as usize % 2);
        [ends[start], ends[1 - start]]
    }

    #[inline]
    pub(crate) fn at<const N: usize>(&self, indices: [u32; N]) -> [&K::Point; N] {
        indices.map(|index| &self.points[index as usize])
    }

    /// Whether one site is an end of the other.
    #[inline]
    pub(crate) fn are_incident(&self, a: Id, b: Id) -> bool {
        let (point, side) = (a.min(b), a.max(b));
        side.is_side() && self.ends(side).contains(&point.0)
    }
}
