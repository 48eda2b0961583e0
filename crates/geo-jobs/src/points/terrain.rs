//! Surfaces with breaklines: their contours, and their values at queries or on a grid.

use geo_check::{BreaklineCrossing, ContourLine, FilledBand, Tin};
use geo_delaunay::{Interpolation, PlaneMap};
use geo_kernel::Filtered;
use geo_terrain::{Band, Bands, Breaklines, Contour, Grid, Surface};

use crate::door::{Door, each};
use crate::error::{Verdict, ensure};
use crate::{Error, Interpolated, Job, Points};

/// What a surface goes through. [`Surface`] says which number counts where they disagree.
#[derive(Clone, Copy, Debug, Default)]
pub struct Terrain<'a> {
    /// Scattered points.
    pub samples: Points<'a>,
    /// One for each sample.
    pub numbers: &'a [f64],
    /// The ends of the segments that the surface must follow, two by two.
    pub breaklines: Points<'a>,
    /// One for each end.
    pub breakline_numbers: &'a [f64],
}

/// Where to cut a surface.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Levels<'a> {
    /// At the base, and at each multiple of the interval above and below it.
    Every {
        /// How far apart they are.
        interval: f64,
        /// One of them.
        base: f64,
    },
    /// At these, in any order.
    These(&'a [f64]),
}

/// A surface, cut at some levels.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Contours {
    /// The areas between the levels.
    pub bands: Vec<Band>,
    /// The borders between those, if they were asked for.
    pub lines: Vec<Contour>,
    /// The least and the greatest value of the surface, unless it has no point.
    pub range: Option<[f64; 2]>,
    /// How many distinct vertices it has.
    pub vertices: usize,
}

/// Values at the centres of the cells of a raster.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Gridded {
    /// The cells.
    pub grid: Grid,
    /// A value for each of its [`centers`](Grid::centers).
    pub interpolated: Interpolated,
}

impl Job<'_> {
    /// The contour lines of a surface, and its bands. There may be at most `limit` levels, crossings
    /// of breaklines and points of lines.
    pub fn contours(
        &self,
        terrain: Terrain,
        levels: Levels,
        limit: usize,
    ) -> Result<Contours, Error> {
        self.cut_at_levels(terrain, levels, limit, true)
    }

    /// The same, without the lines.
    pub fn bands(&self, terrain: Terrain, levels: Levels, limit: usize) -> Result<Contours, Error> {
        self.cut_at_levels(terrain, levels, limit, false)
    }

    /// As [`interpolate`](Self::interpolate), with breaklines that cross at most `limit` times. If there
    /// are any, the surface and the queries are taken at their nearest doubles.
    pub fn interpolate_on(
        &self,
        terrain: Terrain,
        queries: Points,
        method: Interpolation,
        limit: usize,
    ) -> Result<Interpolated, Error> {
        if terrain.breaklines.is_empty() {
            return self.interpolate(terrain.samples, terrain.numbers, queries, method);
        }
        let (surface, queries) = (self.surface(terrain, limit)?, queries.doubles());
        let (locator, numbers) = (surface.mesh().locator()?, surface.heights());
        let values = each(queries.len(), &|at| locator.interpolate(&queries[at], method, numbers))?;
        let triangles = Vec::from_iter(surface.mesh().triangles());
        self.verify(&|| {
            let is_natural = method == Interpolation::NaturalNeighbor;
            let (points, triangles, walls) = (surface.points(), &triangles, walls(&surface));
            let claim = geo_check::Surface { points, numbers, triangles, is_natural };
            Ok(geo_check::constrained_interpolation::<Filtered, _>(
                claim, &walls, queries, &values,
            )?)
        })?;
        self.observer.proves_only("each value to within the roundings of its sum");
        let added = surface.points()[terrain.samples.len()..].to_vec();
        Ok(Interpolated { values, triangles, samples: vertex_count(&surface), added })
    }

    /// The same, at the cells of the [`Grid`] that covers the samples and the breaklines. It may have
    /// at most `limit` cells.
    pub fn interpolate_grid(
        &self,
        terrain: Terrain,
        cell: f64,
        method: Interpolation,
        limit: usize,
    ) -> Result<Gridded, Error> {
        let points = [terrain.samples.doubles(), terrain.breaklines.doubles()].concat();
        let grid = Grid::covering(&points, cell, limit)?;
        let centers = Vec::from_iter(grid.centers());
        let interpolated = self.interpolate_on(terrain, centers[..].into(), method, limit)?;
        Ok(Gridded { grid, interpolated })
    }

    fn cut_at_levels(
        &self,
        terrain: Terrain,
        levels: Levels,
        limit: usize,
        wants_lines: bool,
    ) -> Result<Contours, Error> {
        let surface = self.surface(terrain, limit)?;
        if surface.mesh().triangles().len() == 0 {
            self.observer.note("the points span no area, and so have no contours");
        }
        let levels = match levels {
            Levels::Every { interval, base } => surface.levels(interval, base, limit)?,
            Levels::These(levels) => levels.to_vec(),
        };
        let bands = surface.bands_with_limit(&levels, limit)?;
        let lines = wants_lines.then(|| bands.contours()).transpose()?;
        self.verify(&|| check_contours(&surface, &bands, lines.as_deref()))?;
        self.observer
            .proves_only("that no borders cross, and that each is right to within a few ulps");
        let (range, vertices) = (surface.range(), vertex_count(&surface));
        Ok(Contours {
            bands: bands.into_polygons(),
            lines: lines.unwrap_or_default(),
            range,
            vertices,
        })
    }

    /// The surface, checked on request, with notes on what it could not keep.
    fn surface(&self, terrain: Terrain, limit: usize) -> Result<Surface, Error> {
        let Terrain { samples, breaklines, .. } = terrain;
        let is_exact = samples.is_exact() || breaklines.is_exact();
        let surface = under_kernel!(self, is_exact, build(terrain, limit))?;
        if samples.is_rounded() || breaklines.is_rounded() {
            self.observer.note("the surface is that of the nearest doubles of its points");
        }
        let (heights, repeats) = (surface.heights(), surface.mesh().duplicates().iter());
        let lost = repeats.filter(|repeat| heights[repeat.index] != heights[repeat.first]).count();
        if lost > 0 {
            let rule = "where a point is repeated with another value, the first counts";
            self.observer.note(&format!("{rule} ({lost} in all)"));
        }
        if self.check {
            let given = [samples.doubles(), breaklines.doubles()].concat();
            let triangles = Vec::from_iter(surface.mesh().triangles());
            let claim = (surface.points(), &triangles[..], &walls(&surface)[..]);
            self.check_constrained(given[..].into(), breaklines, claim)?;
            self.judge(&|| check_heights(terrain, &surface))?;
        }
        Ok(surface)
    }
}

fn build<K: Door>(terrain: Terrain, limit: usize) -> Result<Surface, Error> {
    let (points, ends) = (K::convert(terrain.samples)?, K::convert(terrain.breaklines)?);
    let ((segments, []), (heights, [])) = (ends.as_chunks(), terrain.breakline_numbers.as_chunks())
    else {
        return Err(geo_kernel::Error::Invalid("each breakline needs two ends").into());
    };
    let breaklines = Breaklines { segments, heights };
    Ok(Surface::with_kernel::<K>(&points, terrain.numbers, breaklines, limit)?)
}

fn vertex_count(surface: &Surface) -> usize {
    surface.points().len() - surface.mesh().duplicates().len()
}

fn walls(surface: &Surface) -> Vec<[usize; 2]> {
    let mesh = surface.mesh();
    mesh.constrained_edges().map(|dart| mesh.triangulation().ends(dart)).collect()
}

fn check_heights(terrain: Terrain, surface: &Surface) -> Verdict {
    let given = [terrain.numbers, terrain.breakline_numbers].concat();
    let is_counted = surface.points().len() == given.len() + surface.crossings().len();
    ensure(is_counted && surface.heights().starts_with(&given), "the surface has other heights")?;
    let added = surface.points().iter().zip(surface.heights()).skip(given.len());
    let crossing = |((&point, &height), &breakline)| BreaklineCrossing { point, height, breakline };
    let crossings = Vec::from_iter(added.zip(surface.crossings()).map(crossing));
    let segments = terrain.breaklines.doubles().as_chunks().0;
    let heights = terrain.breakline_numbers.as_chunks().0;
    Ok(geo_check::breakline_crossings::<Filtered>(segments, heights, &crossings)?)
}

fn check_contours(surface: &Surface, bands: &Bands, lines: Option<&[Contour]>) -> Verdict {
    let triangles = &Vec::from_iter(surface.mesh().triangles());
    let tin = Tin { points: surface.points(), heights: surface.heights(), triangles };
    let filled = Vec::from_iter(bands.polygons().iter().map(|band| FilledBand {
        bounds: [band.lower, band.upper],
        rings: band.rings().collect(),
    }));
    geo_check::contour_bands::<Filtered>(tin, bands.levels(), &filled)?;
    let Some(lines) = lines else { return Ok(()) };
    let lines = lines.iter().map(|line| ContourLine { level: line.level, points: &line.points });
    Ok(geo_check::contour_lines::<Filtered>(bands.levels(), &filled, &Vec::from_iter(lines))?)
}
