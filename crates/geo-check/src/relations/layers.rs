//! The true matrices and distances of many pairs of rows.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Kernel, Rows};
use geo_support::box_tree::Bounds;
use geo_support::parallel;

use super::figure::{Figure, Reach, Separation};
use super::{RelationViolation, Verdict};
use crate::ensure;
use crate::polygons::matrices::{Symbols, with_host};

/// A row of the first layer, and a row of the second.
pub(super) type Pair = [u32; 2];

/// How many steps a sweep may take for each vertex, before its guests are taken in two halves. They may
/// cross each other far more often than they cross the host.
const ALLOWANCE: usize = 64;

/// The fewest pairs that repay a thread.
const SHARE: usize = 64;

pub(super) fn text(matrix: &Symbols) -> &str {
    core::str::from_utf8(matrix).unwrap_or_default()
}

pub(super) fn meets(matrix: &Symbols) -> bool {
    [0, 1, 3, 4].into_iter().any(|cell| matrix[cell] != b'F')
}

pub(super) struct Layers<'a, K: Kernel> {
    rows: [&'a Rows<K::Point>; 2],
    /// The box of each row that has vertices.
    pub(super) boxes: [Vec<Option<Bounds<2>>>; 2],
}

/// A pair, as its larger row sees it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Visit {
    /// The layer of the larger row, and its number.
    side: usize,
    host: u32,
    /// The position of the pair.
    at: usize,
}

impl<'a, K: Kernel> Layers<'a, K> {
    /// Fails unless the layers have the rows that some pairs name.
    pub(super) fn new(
        rows: [&'a Rows<K::Point>; 2],
        pairs: &[Pair],
    ) -> Result<Self, RelationViolation> {
        Error::check_size(rows[0].len().max(rows[1].len()), u32::MAX as usize)?;
        for &pair in pairs {
            let exists = |side: usize| (pair[side] as usize) < rows[side].len();
            ensure(exists(0) && exists(1), RelationViolation::OutOfRange(pair))?;
        }
        let around = |vertices: &[K::Point]| {
            vertices.iter().map(|vertex| Bounds::at(K::nearest(vertex))).reduce(Bounds::union)
        };
        let boxes = rows.map(|rows| rows.iter().map(|row| around(row.vertices())).collect());
        Ok(Self { rows, boxes })
    }

    /// The matrix of each pair. A large row is swept once with as many smaller ones as weigh the same.
    pub(super) fn matrices(&self, pairs: &[Pair]) -> Result<Vec<Symbols>, Error> {
        let size = |side: usize, pair: Pair| self.rows[side].row(pair[side] as usize).span().len();
        let visit = |(at, &pair): (usize, &Pair)| {
            let side = usize::from(size(0, pair) < size(1, pair));
            Visit { side, host: pair[side], at }
        };
        let mut visits = Vec::from_iter(pairs.iter().enumerate().map(visit));
        visits.sort_unstable();
        let mut parties = Vec::new();
        for own in visits.chunk_by(|a, b| (a.side, a.host) == (b.side, b.host)) {
            let (side, mut load) = (own[0].side, 0);
            let room = size(side, pairs[own[0].at]);
            let is_full = |visit: &Visit| {
                load += size(1 - side, pairs[visit.at]);
                let is_full = load >= room;
                load *= usize::from(!is_full);
                is_full
            };
            // Each visit is asked once, in order.
            parties.extend(own.split_inclusive(is_full));
        }
        let shares = parallel::shares(parties.len(), SHARE, |share| {
            let mut found = Vec::new();
            parties[share].iter().try_for_each(|party| self.sweep(pairs, party, &mut found))?;
            Ok::<_, Error>(found)
        });
        let (mut matrices, mut visits) = (vec![[0; 9]; pairs.len()], visits.iter());
        for share in shares {
            for (matrix, visit) in share?.into_iter().zip(&mut visits) {
                let transposed = core::array::from_fn(|cell| matrix[cell / 3 + cell % 3 * 3]);
                matrices[visit.at] = if visit.side == 0 { matrix } else { transposed };
            }
        }
        Ok(matrices)
    }

    /// Adds the matrices of one host with some guests.
    fn sweep(
        &self,
        pairs: &[Pair],
        party: &[Visit],
        found: &mut Vec<Symbols>,
    ) -> Result<(), Error> {
        let Visit { side, host, .. } = party[0];
        let host = self.rows[side].row(host as usize);
        let guest = |visit: &Visit| self.rows[1 - side].row(pairs[visit.at][1 - side] as usize);
        let guests = Vec::from_iter(party.iter().map(guest));
        let allowed = (host.span().len() + party.len()).saturating_mul(ALLOWANCE);
        match with_host::<K>(host, &guests, if party.len() > 1 { allowed } else { usize::MAX })? {
            Some(matrices) => found.extend(matrices),
            None => {
                let mut halves = party.chunks(party.len().div_ceil(2));
                halves.try_for_each(|half| self.sweep(pairs, half, found))?;
            }
        }
        Ok(())
    }
}

/// Two layers that are ready to be measured.
pub(super) struct Gauge<'a, K: Kernel> {
    pub(super) layers: Layers<'a, K>,
    pub(super) figures: [Vec<Figure<'a, K>>; 2],
}

impl<'a, K: Kernel> Gauge<'a, K> {
    pub(super) fn new(layers: Layers<'a, K>) -> Self {
        let figures = layers.rows.map(|rows| rows.iter().map(Figure::new).collect());
        Self { layers, figures }
    }

    /// How far apart each pair is, unless a row is empty or the nearest double exceeds its `bound`.
    pub(super) fn separations(
        &self,
        pairs: &[Pair],
        bound: &(dyn Fn(usize) -> f64 + Sync),
    ) -> Result<Vec<Option<Separation<'a, K>>>, Error> {
        let may_meet = |&at: &usize| {
            let [a, b] = [0, 1].map(|side| self.layers.boxes[side][pairs[at][side] as usize]);
            a.zip(b).is_some_and(|(a, b)| a.meets(b))
        };
        let close = Vec::from_iter((0..pairs.len()).filter(may_meet));
        let matrices = self.layers.matrices(&Vec::from_iter(close.iter().map(|&at| pairs[at])))?;
        let mut is_meeting = vec![false; pairs.len()];
        close.iter().zip(&matrices).for_each(|(&at, matrix)| is_meeting[at] = meets(matrix));
        let measure = |at: usize| match is_meeting[at] {
            true => Some(Separation::ZERO),
            false => Figure::separation(self.figures_of(pairs[at]), bound(at)),
        };
        let shares =
            parallel::shares(pairs.len(), SHARE, |share| Vec::from_iter(share.map(measure)));
        Ok(shares.into_iter().flatten().collect())
    }

    pub(super) fn are_within(&self, pairs: &[Pair], most: &Reach) -> Result<Vec<bool>, Error> {
        let found = self.separations(pairs, &|_| most.nearest)?;
        Ok(found.iter().map(|own| own.as_ref().is_some_and(|own| own.is_at_most(most))).collect())
    }

    fn figures_of(&self, pair: Pair) -> [&Figure<'a, K>; 2] {
        [0, 1].map(|side| &self.figures[side][pair[side] as usize])
    }

    /// Whether these are the distances of the pairs.
    pub(super) fn judge(&self, pairs: &[Pair], claimed: &[Option<f64>]) -> Verdict {
        ensure(claimed.len() == pairs.len(), RelationViolation::AnswerCount(pairs.len()))?;
        let found =
            self.separations(pairs, &|at| claimed[at].map_or(0.0, |value| value.max(0.0)))?;
        for ((&pair, found), &claimed) in pairs.iter().zip(found).zip(claimed) {
            let is_empty = self.figures_of(pair).into_iter().any(Figure::is_empty);
            let is_right = is_empty == claimed.is_none() && found.map(|own| own.nearest) == claimed;
            ensure(is_right, RelationViolation::WrongDistance(pair))?;
        }
        Ok(())
    }
}
