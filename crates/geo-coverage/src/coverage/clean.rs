//! Giving each sliver to a row.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;
use core::mem::take;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel};
use geo_polygon::{Polygon, Precision};
use geo_sweep::topology::{Tile, Tiling};
use ordered_float::OrderedFloat;

use super::Coverage;
use super::ground::Ground;
use super::slivers::Sliver;

/// What cleaning did to the area of a row, summed in doubles.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Change {
    /// The area of the gaps that went to it.
    pub gained: f64,
    /// The area of its overlaps that went to other rows.
    pub lost: f64,
}

/// An exact coverage, with a row for each of those that it was made from.
#[derive(Clone, Debug)]
pub struct Cleaned<K: Kernel = Filtered> {
    /// Its labels are rows.
    tiling: Tiling<K>,
    changes: Vec<Change>,
}

impl<K: Kernel> Cleaned<K> {
    /// Each row as valid polygons with the chosen precision, rounded so that they are still a coverage.
    /// A row that has lost all its ground has none.
    pub fn polygons(&self, precision: Precision) -> Result<Vec<Vec<Polygon>>, Error> {
        Ok(self.by_row(self.tiling.round(precision)?))
    }

    /// The same, with exact vertices.
    pub fn exact_polygons(&self) -> Result<Vec<Vec<Polygon<ClosedPoint<K>>>>, Error> {
        Ok(self.by_row(self.tiling.exact()?))
    }

    /// How much area each row gained and lost.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    fn by_row<P: Clone>(&self, tiles: Vec<Tile<P>>) -> Vec<Vec<Polygon<P>>> {
        let mut rows = vec![Vec::new(); self.changes.len()];
        for tile in tiles {
            rows[tile.label as usize].push(Polygon::new(tile.shell, tile.holes));
        }
        rows
    }
}

impl<K: Kernel> Coverage<K> {
    /// The coverage in which each row keeps the ground that it alone covers, and has the vertices of
    /// its neighbours. An overlap goes to one of its rows, and a narrow gap to a row beside it:
    ///
    /// 1. A row that has no ground of its own takes its overlaps, so that an enclave stays. Of several
    ///    such rows, the smallest does.
    /// 2. Any other sliver goes to the row whose ground shares the longest border with it. One that
    ///    borders only other slivers waits until some of those have gone.
    /// 3. Ties go to the first row. Lengths and areas are compared in doubles.
    pub fn clean(&self) -> Result<Cleaned<K>, Error> {
        let ground = Ground::new(&self.scene, self.limit)?;
        let claims =
            ground.slivers(self.gap)?.into_iter().map(|sliver| Claim::new(sliver, &ground));
        let claims = Vec::from_iter(claims);
        let sole_row = |face| ground.rows(face).next().filter(|_| ground.depth(face) == 1);
        let owners = (0..ground.labels.len()).map(sole_row).collect();
        let owners = Auction::new(&claims, owners).run(self.row_count);
        let mut changes = vec![Change::default(); self.row_count];
        for Claim { sliver, area, .. } in &claims {
            let Some(owner) = owners[sliver.faces[0]] else { continue };
            if sliver.is_gap {
                changes[owner as usize].gained += area;
            } else {
                let losers = sliver.rows.iter().filter(|&&row| row != owner);
                losers.for_each(|&row| changes[row as usize].lost += area);
            }
        }
        Ok(Cleaned { tiling: ground.network.select_faces(&owners)?, changes })
    }
}

/// A sliver, with all that the rules ask about it.
struct Claim {
    sliver: Sliver,
    area: f64,
    /// The face beyond each of its edges, and the length of that edge.
    borders: Vec<(usize, f64)>,
}

impl Claim {
    fn new<K: Kernel>(sliver: Sliver, ground: &Ground<K>) -> Self {
        let length = |[a, b]: &[[f64; 2]; 2]| libm::hypot(b[0] - a[0], b[1] - a[1]);
        let darts = sliver.faces.iter().flat_map(|&face| ground.darts(face));
        let border =
            |dart| (ground.beyond(dart), ground.path(dart).array_windows().map(length).sum());
        Self {
            borders: darts.map(border).collect(),
            area: ground.outline(&sliver.faces).area(),
            sliver,
        }
    }

    fn admits(&self, row: u32) -> bool {
        self.sliver.is_gap || self.sliver.rows.binary_search(&row).is_ok()
    }

    /// The row that it admits and has the longest border with, if it has one with any.
    fn best_neighbor(&self, owners: &[Option<u32>]) -> Option<u32> {
        let owned = self.borders.iter().filter_map(|&(face, length)| {
            Some((owners[face].filter(|&row| self.admits(row))?, OrderedFloat(length)))
        });
        let mut owned = Vec::from_iter(owned);
        owned.sort_unstable();
        let totals = owned.chunk_by(|a, b| a.0 == b.0).map(|edges| {
            (Reverse(edges.iter().map(|edge| edge.1).sum::<OrderedFloat<f64>>()), edges[0].0)
        });
        totals.min().map(|(_, row)| row)
    }
}

/// Gives slivers away in rounds. Those of one round do not see each other, so their order is nothing.
struct Auction<'a> {
    claims: &'a [Claim],
    /// By face.
    owners: Vec<Option<u32>>,
    claim_of: Vec<Option<usize>>,
    /// The claims that may have come to border a row that they admit.
    due: Vec<usize>,
}

impl<'a> Auction<'a> {
    fn new(claims: &'a [Claim], owners: Vec<Option<u32>>) -> Self {
        let mut claim_of = vec![None; owners.len()];
        for (number, claim) in claims.iter().enumerate() {
            claim.sliver.faces.iter().for_each(|&face| claim_of[face] = Some(number));
        }
        Self { claims, owners, claim_of, due: (0..claims.len()).collect() }
    }

    /// The owner of each face.
    fn run(mut self, row_count: usize) -> Vec<Option<u32>> {
        let (mut has_ground, mut sizes) = (vec![false; row_count], vec![0.0; row_count]);
        self.owners.iter().flatten().for_each(|&row| has_ground[row as usize] = true);
        for claim in self.claims.iter().filter(|claim| !claim.sliver.is_gap) {
            claim.sliver.rows.iter().for_each(|&row| sizes[row as usize] += claim.area);
        }
        self.give_overlaps(&|rows| {
            let landless = rows.iter().copied().filter(|&row| !has_ground[row as usize]);
            landless.min_by_key(|&row| OrderedFloat(sizes[row as usize]))
        });
        self.spread();
        self.give_overlaps(&|rows| rows.first().copied());
        self.spread();
        self.owners
    }

    fn is_open(&self, claim: usize) -> bool {
        self.owners[self.claims[claim].sliver.faces[0]].is_none()
    }

    /// Gives each open overlap to the one of its rows that is chosen, if any is.
    fn give_overlaps(&mut self, choose: &dyn Fn(&[u32]) -> Option<u32>) {
        for (number, Claim { sliver, .. }) in self.claims.iter().enumerate() {
            if !sliver.is_gap
                && self.is_open(number)
                && let Some(row) = choose(&sliver.rows)
            {
                self.give(number, row);
            }
        }
    }

    /// Gives slivers to their best neighbours, until none that is open has one.
    fn spread(&mut self) {
        while !self.due.is_empty() {
            let mut round = take(&mut self.due);
            round.sort_unstable();
            round.dedup();
            let open = round.into_iter().filter(|&claim| self.is_open(claim));
            let awards =
                open.filter_map(|at| Some((at, self.claims[at].best_neighbor(&self.owners)?)));
            Vec::from_iter(awards).into_iter().for_each(|(claim, row)| self.give(claim, row));
        }
    }

    fn give(&mut self, claim: usize, row: u32) {
        let Claim { sliver, borders, .. } = &self.claims[claim];
        sliver.faces.iter().for_each(|&face| self.owners[face] = Some(row));
        let neighbors = borders.iter().filter_map(|&(face, _)| self.claim_of[face]);
        self.due.extend(neighbors.filter(|&other| self.claims[other].admits(row)));
    }
}
