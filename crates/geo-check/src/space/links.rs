//! The local tests of a Delaunay complex: each simplex, and each pair of neighbours.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::Side;
use geo_kernel::space::SpaceKernel;
use geo_map::Proximity;
use geo_support::parallel;

use super::cloud::Cloud;
use super::{SHARE, Violation};

/// The corners of a simplex, and the index of the neighbour opposite each.
pub(super) type Row<'a> = (&'a [u32], &'a [u32]);

/// A simplex, and its corner that is off a facet without a neighbour.
pub(super) type Rim<'a> = (&'a [u32], usize);

/// Tests the simplices below an index, and returns the facets of their boundary, and for each
/// point whether it is a corner.
pub(super) fn require_local<'a, K: SpaceKernel>(
    cloud: &Cloud<K>,
    bound: usize,
    row: &(impl Fn(usize) -> Option<Row<'a>> + Sync),
    proximity: Proximity,
) -> Result<(Vec<Rim<'a>>, Vec<bool>), Violation> {
    let width = cloud.basis.len();
    let (mut signs, mut used) = (vec![0; bound], vec![false; cloud.points.len()]);
    let marks = parallel::rows_mut(&mut signs, 1, SHARE, |first, signs| {
        let mut used = vec![false; used.len()];
        for (sign, index) in signs.iter_mut().zip(first..) {
            let Some((corners, neighbors)) = row(index) else { continue };
            for &corner in corners {
                *used.get_mut(corner as usize).ok_or(Violation::OutOfRange(corner as usize))? =
                    true;
            }
            if corners.len() == width && neighbors.len() == width && width > 0 {
                *sign = cloud.orientation(cloud.at(corners[0]), &corners[1..], None) as i8;
            }
            if *sign == 0 {
                return Err(Violation::WrongDimension(corners.to_vec()));
            }
        }
        Ok(used)
    });
    for share in marks {
        used.iter_mut().zip(share?).for_each(|(all, own)| *all |= own);
    }
    let wrong = if proximity == Proximity::Nearest { Side::Inside } else { Side::Outside } as i8;
    let pairs = Pairs { cloud, row, signs, wrong };
    let (mut boundary, mut balance) = (Vec::new(), 0);
    for share in parallel::shares(bound, SHARE, |share| match width {
        4 => pairs.test::<4>(share),
        _ => pairs.test::<0>(share),
    }) {
        let (rims, excess) = share?;
        boundary.extend(rims);
        balance += excess;
    }
    // Each link upwards was found to have its own link downwards, so none of those may be left.
    if balance == 0 { Ok((boundary, used)) } else { Err(Violation::Unlinked) }
}

/// The links of so many simplices are tested together.
const BATCH: usize = 64;

/// The simplex at an index, its corners, one of those, and the neighbour opposite that.
#[derive(Clone, Copy, Default)]
struct Link<'a> {
    index: usize,
    own: &'a [u32],
    corner: usize,
    other: usize,
}

struct Pairs<'c, K: SpaceKernel, F> {
    cloud: &'c Cloud<K>,
    row: &'c F,
    /// The orientation of the simplex at each index, or zero if there is none.
    signs: Vec<i8>,
    /// The side of a positive simplex's sphere on which no point may lie.
    wrong: i8,
}

impl<'a, K: SpaceKernel, F: Fn(usize) -> Option<Row<'a>>> Pairs<'_, K, F> {
    /// Tests the links from some simplices to later ones. Returns their facets without a neighbour,
    /// and how many more of their links go up than down.
    ///
    /// `WIDTH` is the number of corners, or zero if that is not a constant.
    fn test<const WIDTH: usize>(
        &self,
        share: core::ops::Range<usize>,
    ) -> Result<(Vec<Rim<'a>>, i64), Violation> {
        let width = if WIDTH == 0 { self.cloud.basis.len() } else { WIDTH };
        let (mut rims, mut balance, mut others) = (Vec::new(), 0, Vec::new());
        let mut links = vec![Link::default(); BATCH * width + 1];
        for start in share.clone().step_by(BATCH) {
            // Which links go up is a coin toss, so they are listed first, without a branch.
            let mut count = 0;
            for index in start..share.end.min(start + BATCH) {
                let Some((own, neighbors)) = (self.row)(index) else { continue };
                for (corner, &other) in neighbors[..width].iter().enumerate() {
                    let other = other as usize;
                    if self.signs.get(other).is_none_or(|&sign| sign == 0) {
                        rims.push((own, corner));
                        continue;
                    }
                    links[count] = Link { index, own, corner, other };
                    count += usize::from(other > index);
                    balance -= 1;
                }
            }
            balance += 2 * count as i64;
            // In a loop of their own, the cache misses overlap.
            others.clear();
            others.extend(links[..count].iter().map(|link| (self.row)(link.other)));
            for (link, other) in links.iter().zip(&others) {
                self.test_link(link, other.ok_or(Violation::Unlinked)?, width)?;
            }
        }
        Ok((rims, balance))
    }

    #[inline(always)]
    fn test_link(&self, link: &Link, (other, back): Row, width: usize) -> Result<(), Violation> {
        let Link { index, own, corner, .. } = *link;
        let (own, other, back) = (&own[..width], &other[..width], &back[..width]);
        // The corners of `other`, as positions in `own`; its tip takes the place of `corner`.
        let (mut seen, mut inversions, mut tips, mut mirror) = (0u64, 0, 0, 0);
        for (at, &vertex) in other.iter().enumerate() {
            let place = (0..width).fold(0, |set, k| set | u64::from(own[k] == vertex) << k);
            let is_tip = place == 0;
            let place = place | u64::from(is_tip) << corner;
            (tips, mirror) = (tips + usize::from(is_tip), mirror + usize::from(is_tip) * at);
            inversions ^= seen & place.wrapping_neg();
            seen |= place;
        }
        if tips != 1 || seen != u64::MAX >> (64 - width) || back[mirror] as usize != index {
            return Err(Violation::Unlinked);
        }
        let (sign, point) = (self.signs[index], other[mirror]);
        if (sign == self.signs[link.other]) != (inversions.count_ones() % 2 == 1) {
            return Err(Violation::Overlap([&own[..corner], &own[corner + 1..]].concat()));
        }
        if self.cloud.in_sphere(own, point) as i8 * sign == self.wrong {
            return Err(Violation::NotDelaunay { simplex: own.to_vec(), point });
        }
        Ok(())
    }
}
