//! The local tests of a Delaunay complex: each simplex, and each pair of neighbours.

use alloc::vec::Vec;

use geo_kernel::space::SpaceKernel;
use geo_kernel::{Side, parallel};
use geo_map::Proximity;

use super::Violation;
use super::cloud::Cloud;

/// The fewest simplices that repay a thread.
const SHARE: usize = 1 << 13;

/// The corners of a simplex, and the index of the neighbour opposite each.
pub(super) type Row<'a> = (&'a [u32], &'a [u32]);

/// A simplex, and its corner that is off a facet without a neighbour.
pub(super) type Rim<'a> = (&'a [u32], usize);

/// Tests the simplices below an index, and returns the facets of their boundary.
pub(super) fn require_local<'a, K: SpaceKernel>(
    cloud: &Cloud<K>,
    bound: usize,
    row: &(impl Fn(usize) -> Option<Row<'a>> + Sync),
    proximity: Proximity,
) -> Result<Vec<Rim<'a>>, Violation> {
    let width = cloud.basis.len();
    let orient = |index: usize| {
        let Some((corners, neighbors)) = row(index) else { return Ok(0) };
        cloud.require(corners)?;
        let fits = corners.len() == width && neighbors.len() == width && width > 0;
        match fits.then(|| cloud.orientation(cloud.at(corners[0]), &corners[1..], None) as i8) {
            None | Some(0) => Err(Violation::WrongDimension(corners.to_vec())),
            Some(sign) => Ok(sign),
        }
    };
    let mut signs = Vec::with_capacity(bound);
    for share in
        parallel::shares(bound, SHARE, |share| Result::<Vec<_>, _>::from_iter(share.map(orient)))
    {
        signs.extend(share?);
    }
    let wrong = if proximity == Proximity::Nearest { Side::Inside } else { Side::Outside } as i8;
    let pairs = Pairs { cloud, row, signs, wrong };
    let (mut boundary, mut balance) = (Vec::new(), 0);
    for share in parallel::shares(bound, SHARE, |share| match width {
        4 => pairs.test(share, 4),
        _ => pairs.test(share, width),
    }) {
        let (rims, excess) = share?;
        boundary.extend(rims);
        balance += excess;
    }
    // Each link upwards was found to have its own link downwards, so none of those may be left.
    if balance == 0 { Ok(boundary) } else { Err(Violation::Unlinked) }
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
    #[inline(always)]
    fn test(
        &self,
        share: core::ops::Range<usize>,
        width: usize,
    ) -> Result<(Vec<Rim<'a>>, i64), Violation> {
        let (mut rims, mut balance) = (Vec::new(), 0);
        // Which links go up is a coin toss, so they are listed first, without a branch.
        let mut links = alloc::vec![(0, 0); 64 * width + 1];
        for start in share.clone().step_by(64) {
            let mut count = 0;
            for index in start..share.end.min(start + 64) {
                let Some((corners, neighbors)) = (self.row)(index) else { continue };
                for (corner, &other) in neighbors[..width].iter().enumerate() {
                    if self.signs.get(other as usize).is_none_or(|&sign| sign == 0) {
                        rims.push((corners, corner));
                        continue;
                    }
                    links[count] = (index, corner);
                    count += usize::from(other as usize > index);
                    balance -= 1;
                }
            }
            balance += 2 * count as i64;
            links[..count].iter().try_for_each(|&(index, at)| self.test_link(index, at, width))?;
        }
        Ok((rims, balance))
    }

    #[inline(always)]
    fn test_link(&self, index: usize, corner: usize, width: usize) -> Result<(), Violation> {
        let Some((own, links)) = (self.row)(index) else { return Err(Violation::Unlinked) };
        let Some((other, back)) = (self.row)(links[corner] as usize) else {
            return Err(Violation::Unlinked);
        };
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
        if (sign == self.signs[links[corner] as usize]) != (inversions.count_ones() % 2 == 1) {
            return Err(Violation::Overlap([&own[..corner], &own[corner + 1..]].concat()));
        }
        if self.cloud.in_sphere(own, point) as i8 * sign == self.wrong {
            return Err(Violation::NotDelaunay { simplex: own.to_vec(), point });
        }
        Ok(())
    }
}
