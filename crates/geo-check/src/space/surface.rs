//! Whether simplices bound a convex body, after Mehlhorn, Näher, Schilz, Schirra, Seel, Seidel and
//! Uhrig.
//!
//! Seen from a centre, the simplices must meet in pairs from opposite sides of each ridge. They then
//! cover all directions equally often, and one ray shows that it is once. Such a surface is convex if
//! it is so at each ridge.
//!
//! The centre is the first point of a basis, moved towards the next by an infinitesimal, towards the
//! third by a far smaller one, and so on. It lies in no hyperplane, and needs no construction.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use geo_kernel::space::SpaceKernel;
use geo_support::parallel;

use super::cells::Cells;
use super::cloud::Cloud;
use super::{SHARE, Violation};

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
        let count = cells.iter().len();
        let mut positive = alloc::vec![false; count];
        let verdicts = parallel::rows_mut(&mut positive, 1, SHARE, |first, share| {
            for (positive, facet) in share.iter_mut().zip(cells.iter().skip(first)) {
                match from_center(cloud, facet, None) {
                    Ordering::Equal => return Err(Violation::WrongDimension(facet.to_vec())),
                    sign => *positive = sign.is_gt(),
                }
            }
            Ok(())
        });
        verdicts.into_iter().collect::<Result<(), _>>()?;
        let neighbors = cells.neighbors(cloud.points.len())?;
        let mut surface = Self { cloud, cells, positive, neighbors, coplanar: Vec::new() };
        for coplanar in parallel::shares(count, SHARE, |share| surface.test_ridges(share)) {
            surface.coplanar.extend(coplanar?);
        }
        surface.require_one_sheet().map(|()| surface)
    }

    /// Tests the ridges between some cells and later ones, and returns the pairs that are coplanar.
    fn test_ridges(&self, share: Range<usize>) -> Result<Vec<[u32; 2]>, Violation> {
        let (cells, mut coplanar) = (self.cells, Vec::new());
        let links = |cell: u32| &self.neighbors[cell as usize * cells.width..][..cells.width];
        let side = |cell: u32, omitted: usize| self.positive[cell as usize] ^ (omitted % 2 == 1);
        for cell in share.start as u32..share.end as u32 {
            for (corner, &other) in links(cell).iter().enumerate().filter(|link| *link.1 > cell) {
                if other == u32::MAX {
                    return Err(Violation::Open(cells.without(cell, corner)));
                }
                // Two cells that share two ridges are equal, and overlap at whichever is found.
                let mirror = links(other).iter().position(|&back| back == cell).unwrap_or(0);
                if side(cell, corner) == side(other, mirror) {
                    return Err(Violation::Overlap(cells.without(cell, corner)));
                }
                let point = cells.at(other)[mirror];
                match self.depth(cell, self.cloud.at(point)) {
                    Ordering::Less => return Err(self.beyond(cell, point)),
                    Ordering::Equal => coplanar.push([cell, other]),
                    Ordering::Greater => {}
                }
            }
        }
        Ok(coplanar)
    }

    /// The ray goes through the first cell, at a point that is made from its corners as the centre is
    /// from the basis, with far larger infinitesimals.
    fn require_one_sheet(&self) -> Result<(), Violation> {
        let Some(first) = self.cells.iter().next() else {
            return Err(Violation::MissingPoint(self.cloud.basis[0]));
        };
        let is_pierced = |&cell: &u32| {
            (0..self.cells.width).all(|corner| {
                let mut weights =
                    first.iter().map(|&aim| self.weight(cell, corner, self.cloud.at(aim)));
                weights.find(|weight| weight.is_ne()) == Some(Ordering::Greater)
            })
        };
        let search =
            |share: Range<usize>| (share.start.max(1) as u32..share.end as u32).find(is_pierced);
        match parallel::shares(self.positive.len(), SHARE, search).into_iter().flatten().next() {
            Some(cell) => Err(Violation::WindsTwice([first, self.cells.at(cell)].map(Vec::from))),
            None => Ok(()),
        }
    }

    #[inline]
    fn oriented(&self, cell: u32, sign: Ordering) -> Ordering {
        core::hint::select_unpredictable(self.positive[cell as usize], sign, sign.reverse())
    }

    /// Positive on the centre's side of a cell's hyperplane.
    #[inline(always)]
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
    for &row in &cloud.basis {
        let sign = cloud.orientation(cloud.at(row), facet, replacement);
        if sign.is_ne() {
            return sign;
        }
    }
    Ordering::Equal
}
