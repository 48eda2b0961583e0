//! Weighted Delaunay triangulations and power diagrams.

use geo_delaunay::{Cells, Clip, Fraction, Triangulation, WeightedDelaunay};

use super::survives_rounding;
use crate::door::{Checker, Door};
use crate::error::Verdict;
use crate::proximity::extent;
use crate::{Error, Job, Numbers, Points};

/// A weighted Delaunay triangulation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WeightedMesh {
    /// The triangles and their adjacency.
    pub map: Triangulation,
    /// The sites that have no cell, by increasing index.
    pub hidden: Vec<usize>,
    /// How many sites repeat a vertex in place and weight.
    pub repeats: usize,
}

/// A power diagram.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PowerCells {
    /// The cells in the clip, in doubles.
    pub cells: Cells,
    /// The sites that have no cell in the whole plane, by increasing index.
    pub hidden: Vec<usize>,
}

impl Job<'_> {
    /// The weighted Delaunay triangulation of points with a weight each.
    pub fn weighted_delaunay(
        &self,
        points: Points,
        weights: &Numbers,
    ) -> Result<WeightedMesh, Error> {
        let (mesh, _) = self.weigh(points, &fractions(weights)?, None)?;
        match self.must_redo(points, &|| survives_rounding(points, &mesh.map)) {
            true => self.weighted_delaunay(points.doubles().into(), weights),
            false => Ok(mesh),
        }
    }

    /// The cells of their power diagram in a clip.
    pub fn power_cells(
        &self,
        points: Points,
        weights: &Numbers,
        clip: &Clip,
    ) -> Result<PowerCells, Error> {
        let (mesh, cells) = self.weigh(points, &fractions(weights)?, Some(clip))?;
        Ok(PowerCells { cells: cells.expect("there is a clip"), hidden: mesh.hidden })
    }

    fn weigh(
        &self,
        points: Points,
        weights: &[Fraction],
        clip: Option<&Clip>,
    ) -> Result<(WeightedMesh, Option<Cells>), Error> {
        let (mesh, cells) = under_kernel!(self, points.is_exact(), build(points, weights, clip))?;
        let clipped = cells.as_ref().zip(clip);
        self.verify(&|| under_checker!(points.is_exact(), check(points, weights, &mesh, clipped)))?;
        Ok((mesh, cells))
    }
}

fn fractions(numbers: &Numbers) -> Result<Vec<Fraction>, geo_kernel::Error> {
    let cloud = numbers.cloud(1);
    let fraction = |index| cloud.scalar(index).ok_or(geo_kernel::Error::NotFinite { index });
    (0..cloud.len()).map(fraction).collect()
}

fn build<K: Door>(
    points: Points,
    weights: &[Fraction],
    clip: Option<&Clip>,
) -> Result<(WeightedMesh, Option<Cells>), Error> {
    let mesh = WeightedDelaunay::<K>::new(&K::convert(points)?, weights)?;
    let cells = clip.map(|clip| mesh.cells(clip)).transpose()?;
    let (hidden, repeats) = (mesh.hidden().to_vec(), mesh.duplicates().len());
    Ok((WeightedMesh { map: mesh.into_triangulation(), hidden, repeats }, cells))
}

fn check<C: Checker>(
    points: Points,
    weights: &[Fraction],
    mesh: &WeightedMesh,
    clipped: Option<(&Cells, &Clip)>,
) -> Verdict {
    let points = &C::convert(points)?;
    geo_check::weighted_delaunay::<C>(points, weights, &mesh.map, &mesh.hidden)?;
    if let Some((cells, clip)) = clipped {
        let rings = cells.all_rings().map(|ring| (ring.site(), ring.points()));
        geo_check::power_cells::<C>(points, weights, &mesh.map, rings, extent(clip))?;
    }
    Ok(())
}
