//! Lloyd's relaxation: each site moves to the centroid of its Voronoi cell, again and again.

mod centroid;

use alloc::vec::Vec;

use geo_kernel::{Coordinates, Error, Filtered, Kernel, Point};
use geo_support::parallel;

use self::centroid::{centroid, surrounds};
use crate::{Cells, Clip, Delaunay};

/// The fewest sites that are worth a thread.
const SHARE: usize = 1 << 11;

/// Takes [steps](Relaxation::step) under the default kernel: so many, or until no site moves.
///
/// ```
/// use geo_delaunay::{Clip, relax};
///
/// let relaxed = relax(&[[1, 0], [3, 0], [50, 0]], &Clip::rectangle([0, 0], [4, 2])?, 10)?;
/// assert_eq!(relaxed.points(), [[1.0, 1.0], [3.0, 1.0], [50.0, 0.0]]);
/// assert!(relaxed.is_settled() && relaxed.without_cell() == [2]);
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn relax(points: &[impl Coordinates], clip: &Clip, steps: usize) -> Result<Relaxation, Error> {
    let mut relaxation = Relaxation::new(points)?;
    while relaxation.steps() < steps && !relaxation.is_settled() {
        relaxation.step::<Filtered>(clip)?;
    }
    Ok(relaxation)
}

/// Sites in doubles that spread evenly over a box or a region, step by step.
///
/// A step moves each site to the nearest doubles of the exact centroid of its cell, as [`Cells`] gives
/// it. So the bits are the same on every machine, for any number of threads, under every exact kernel.
/// Two kinds of site stay where they are for that step:
///
/// - One [without a cell](Self::without_cell), since it repeats an earlier site or its cell misses the
///   clip. A repeat gets a cell once the earlier site has moved off.
/// - One that is [held back](Self::held_back), since the centroid is not strictly inside the cell.
///   That happens where a cell bends around a bay or a hole of the region, or is a few ulps thin.
///
/// A site that has moved thus lies in the clip, up to the rounding of the cells.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Relaxation {
    points: Vec<[f64; 2]>,
    steps: usize,
    is_settled: bool,
    without_cell: Vec<usize>,
    held_back: Vec<usize>,
}

/// What a step does with a site.
enum Move {
    To([f64; 2]),
    NoCell,
    HeldBack,
}

impl Relaxation {
    /// The sites before the first step. An error names the first that is not finite.
    pub fn new(points: &[impl Coordinates]) -> Result<Self, Error> {
        let points = Vec::from_iter(points.iter().map(Coordinates::coordinates));
        match points.iter().position(|&point| Point::new(point).is_none()) {
            Some(index) => Err(Error::NotFinite { index }),
            None => Ok(Self { points, ..Self::default() }),
        }
    }

    /// Moves the sites once, and returns the triangulation and the cells that they had before.
    ///
    /// It costs what those two do, and fails as they do.
    pub fn step<K: Kernel>(&mut self, clip: &Clip) -> Result<(Delaunay<K>, Cells), Error> {
        let delaunay = Delaunay::<K>::new(&self.points)?;
        let cells = Cells::new(&delaunay, &self.points, clip)?;
        let moves = parallel::shares(cells.len(), SHARE, |share| {
            let choose = |site| match centroid::<K>(&cells, site) {
                Some(target) if surrounds::<K>(&cells, site, target) => Move::To(target),
                Some(_) => Move::HeldBack,
                None => Move::NoCell,
            };
            Vec::from_iter(share.map(choose))
        });
        self.apply(moves);
        Ok((delaunay, cells))
    }

    fn apply(&mut self, moves: Vec<Vec<Move>>) {
        self.without_cell.clear();
        self.held_back.clear();
        (self.steps, self.is_settled) = (self.steps + 1, true);
        for (site, step) in moves.into_iter().flatten().enumerate() {
            match step {
                Move::To(target) => {
                    self.is_settled &= target == self.points[site];
                    self.points[site] = target;
                }
                Move::NoCell => self.without_cell.push(site),
                Move::HeldBack => self.held_back.push(site),
            }
        }
    }

    /// Where the sites are now, in the order of the input.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.points
    }

    /// How many steps were taken.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// Whether the last step moved no site, so that no further one would.
    pub fn is_settled(&self) -> bool {
        self.is_settled
    }

    /// The sites whose cell was empty in the last step, by increasing index.
    pub fn without_cell(&self) -> &[usize] {
        &self.without_cell
    }

    /// The sites whose cell did not surround its centroid in the last step, by increasing index.
    pub fn held_back(&self) -> &[usize] {
        &self.held_back
    }
}
