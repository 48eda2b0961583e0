//! Whether simplices bound a convex body, after Mehlhorn, Näher, Schilz, Schirra, Seel, Seidel and
//! Uhrig.
//!
//! Seen from a centre, the simplices must meet in pairs from opposite sides of each ridge. They then
//! cover all directions equally often, and one ray shows that it is once. Such a surface is convex if
//! it is so at each ridge.
//!
//! The centre is the first point of a basis, moved towards the next by an infinitesimal, towards the
//! third by a far smaller one, and so on. It lies in no hyperplane, and needs no construction.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::space::SpaceKernel;

use super::Violation;
use super::cells::{Cells, Face};
use super::cloud::Cloud;

/// The boundary of a convex body of two or more dimensions.
pub(super) struct Surface<'a, K: SpaceKernel> {
    pub(super) cloud: &'a Cloud<K>,
    pub(super) cells: &'a Cells,
    /// For each cell, whether the centre followed by its corners is positive.
    pub(super) positive: Vec<bool>,
    /// The cell opposite each corner of each cell.
    pub(super) neighbors: Vec<u32>,
    /// The pairs of neighbours that lie in one hyperplane.
    pub(super) coplanar: Vec<[u32; 2]>,
}

impl<'a, K: SpaceKernel> Surface<'a, K> {
    pub(super) fn new(cloud: &'a Cloud<K>, cells: &'a Cells) -> Result<Self, Violation> {
        let orient = |facet| match from_center(cloud, facet, None) {
            Ordering::Equal => Err(Violation::WrongDimension(facet.to_vec())),
            sign => Ok(sign.is_gt()),
        };
        let positive = cells.iter().map(orient).collect::<Result<_, _>>()?;
        let neighbors = vec![0; cells.corners.len()];
        let mut surface = Self { cloud, cells, positive, neighbors, coplanar: Vec::new() };
        let visit = &mut |pairs: &[_]| pairs.iter().try_for_each(|&pair| surface.join(pair));
        if let Some(&ridge) = cells.match_faces(cloud.points.len(), visit)?.first() {
            return Err(Violation::Open(cells.vertices(ridge)));
        }
        surface.require_one_sheet().map(|()| surface)
    }

    #[inline]
    fn join(&mut self, [a, b]: [Face; 2]) -> Result<(), Violation> {
        let point = self.cells.tip(b);
        match self.depth(a.cell, self.cloud.at(point)) {
            _ if a.side(&self.positive) == b.side(&self.positive) => {
                return Err(Violation::Overlap(self.cells.vertices(a)));
            }
            Ordering::Less => return Err(self.beyond(a.cell, point)),
            Ordering::Equal => self.coplanar.push([a.cell, b.cell]),
            Ordering::Greater => {}
        }
        for (face, other) in [(a, b.cell), (b, a.cell)] {
            self.neighbors[face.cell as usize * self.cells.width + face.omitted as usize] = other;
        }
        Ok(())
    }

    /// The ray goes through the first cell, at a point that is made from its corners as the centre is
    /// from the basis, with far larger infinitesimals.
    fn require_one_sheet(&self) -> Result<(), Violation> {
        let Some(first) = self.cells.iter().next() else {
            return Err(Violation::MissingPoint(self.cloud.basis[0]));
        };
        let is_pierced = |&cell: &u32| {
            (0..self.cells.width).all(|corner| {
                let weights =
                    first.iter().map(|&aim| self.weight(cell, corner, self.cloud.at(aim)));
                weights.into_iter().find(|weight| weight.is_ne()) == Some(Ordering::Greater)
            })
        };
        match (1..self.positive.len() as u32).find(is_pierced) {
            Some(cell) => Err(Violation::WindsTwice([first, self.cells.at(cell)].map(Vec::from))),
            None => Ok(()),
        }
    }

    #[inline]
    fn oriented(&self, cell: u32, sign: Ordering) -> Ordering {
        if self.positive[cell as usize] { sign } else { sign.reverse() }
    }

    /// Positive on the centre's side of a cell's hyperplane.
    #[inline]
    pub(super) fn depth(&self, cell: u32, point: &[K::Scalar]) -> Ordering {
        self.oriented(cell, self.cloud.orientation(point, self.cells.at(cell), None))
    }

    /// Positive on a corner's side of the hyperplane through the centre and the cell's other corners.
    #[inline]
    pub(super) fn weight(&self, cell: u32, corner: usize, point: &[K::Scalar]) -> Ordering {
        self.oriented(cell, from_center(self.cloud, self.cells.at(cell), Some((corner, point))))
    }

    pub(super) fn beyond(&self, cell: u32, point: u32) -> Violation {
        Violation::Beyond { facet: self.cells.at(cell).to_vec(), point }
    }
}

/// [`Cloud::orientation`] from the centre.
#[inline]
fn from_center<K: SpaceKernel>(
    cloud: &Cloud<K>,
    facet: &[u32],
    replacement: Option<(usize, &[K::Scalar])>,
) -> Ordering {
    let signs = cloud.basis.iter().map(|&row| cloud.orientation(cloud.at(row), facet, replacement));
    signs.into_iter().find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
}
