//! From the rings around the bands to valid polygons.
//!
//! The rounded rings go through the topology engine, where a face takes the lowest band that winds
//! around it. Every line is in two rings, once each way, so the winding numbers of all bands add up to
//! that of the hull, and no face inside is left without a band.

use alloc::vec::Vec;

use geo_kernel::{Error, FillRule, Filtered};
use geo_sweep::Precision;
use geo_sweep::topology::{Network, Scene, Tile};

use crate::borders::Borders;
use crate::lines::{self, Contour};
use crate::rings::rings;
use crate::{MAX_POINTS, Surface};

/// A connected area where a surface is at least as high as one level, and below the next. It is an
/// OGC-valid polygon, and no ring repeats its first point.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Band {
    /// The one level, or minus infinity below them all.
    pub lower: f64,
    /// The next, or infinity above them all.
    pub upper: f64,
    /// Its outer ring, counter-clockwise.
    pub shell: Vec<[f64; 2]>,
    /// Its inner rings, clockwise.
    pub holes: Vec<Vec<[f64; 2]>>,
}

impl Band {
    /// The shell, and then the holes.
    pub fn rings(&self) -> impl Iterator<Item = &[[f64; 2]]> {
        core::iter::once(&self.shell).chain(&self.holes).map(Vec::as_slice)
    }
}

/// Polygons that tile a surface, cut at some levels. Neighbours have the same vertices along the
/// border that they share.
///
/// Flat ground on a level belongs to the band above. A point of a border is the double nearest to the
/// true one, unless rounding makes borders cross. Then none moves by more than 4 ulps of the largest
/// coordinate further, and what is thinner than that may vanish.
#[derive(Clone, Debug, PartialEq)]
pub struct Bands {
    levels: Vec<f64>,
    polygons: Vec<Band>,
    limit: usize,
}

impl Bands {
    /// The distinct levels, in increasing order.
    pub fn levels(&self) -> &[f64] {
        &self.levels
    }

    /// The polygons, from the lowest band up, and within a band by their least points.
    pub fn polygons(&self) -> &[Band] {
        &self.polygons
    }

    /// The same, to keep.
    pub fn into_polygons(self) -> Vec<Band> {
        self.polygons
    }

    /// The borders between the polygons, from the lowest level up, in O(k log k) time for k points.
    /// The limit of the bands holds for them too.
    pub fn contours(&self) -> Result<Vec<Contour>, Error> {
        lines::join(&Borders::new(&self.polygons, &self.levels)?, &self.levels, self.limit)
    }

    fn new(levels: Vec<f64>, mut tiles: Vec<Tile>, limit: usize) -> Self {
        tiles.sort_by_key(|tile| tile.label);
        let band = |Tile { label, shell, holes, .. }: Tile| Band {
            lower: label.checked_sub(1).map_or(f64::NEG_INFINITY, |level| levels[level as usize]),
            upper: levels.get(label as usize).copied().unwrap_or(f64::INFINITY),
            shell,
            holes,
        };
        Self { polygons: tiles.into_iter().map(band).collect(), levels, limit }
    }
}

impl Surface {
    /// The lines at some finite levels, which may come in any order. See [`Contour`].
    pub fn contours(&self, levels: &[f64]) -> Result<Vec<Contour>, Error> {
        self.bands(levels)?.contours()
    }

    /// The areas between some finite levels, which may come in any order.
    ///
    /// It takes O(n log l + k log k) time for n vertices, l levels and k points of borders. Those
    /// include the crossings of rounded lines, which are many only among long rows of slivers.
    pub fn bands(&self, levels: &[f64]) -> Result<Bands, Error> {
        self.bands_with_limit(levels, usize::MAX)
    }

    /// The same, but [`Error::TooLarge`] if the lines have more than `limit` points. That is known
    /// before any is made, except for those where rounded lines cross.
    pub fn bands_with_limit(&self, levels: &[f64], limit: usize) -> Result<Bands, Error> {
        let (levels, limit) = (in_order(levels)?, limit.min(MAX_POINTS));
        let mut scene = Scene::<Filtered>::default();
        for band in rings(self, &levels, limit)? {
            scene.push_rings(&band, FillRule::Positive, |_| {})?;
            scene.end_operand();
        }
        let network = Network::new(&scene, limit + scene.segment_count()).map_err(|error| {
            if matches!(error, Error::TooLarge { .. }) { Error::TooLarge { limit } } else { error }
        })?;
        network.check_crossings(limit)?;
        let tiles =
            network.into_tiles(&mut |bands| bands.iter().copied().min(), Precision::Double)?;
        Ok(Bands::new(levels, tiles, limit))
    }
}

fn in_order(levels: &[f64]) -> Result<Vec<f64>, Error> {
    Error::check_size(levels.len(), MAX_POINTS)?;
    if !levels.iter().all(|level| level.is_finite()) {
        return Err(Error::Invalid("a level is NaN or infinite"));
    }
    let mut levels = Vec::from_iter(levels.iter().map(|level| level + 0.0));
    levels.sort_unstable_by(f64::total_cmp);
    levels.dedup();
    Ok(levels)
}
