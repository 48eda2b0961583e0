//! Delaunay complexes of any dimension.

use geo_check::{Proximity, space as check};
use geo_kernel::Filtered;
use geo_kernel::space::SpaceKernel;
use geo_space::{Complex, Delaunay};

use crate::door::Checker;
use crate::error::Verdict;
use crate::{Cloud, Error, Job, Output};

/// A Delaunay complex of any dimension.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SpaceMesh {
    /// Its simplices, positively oriented.
    pub complex: Complex,
    /// The dimension that the points span, or `None` without points.
    pub dimension: Option<usize>,
    /// How many points repeat an earlier one.
    pub repeats: usize,
}

impl SpaceMesh {
    /// A limit on the simplices that is reached in seconds. It adds what evenly spread points need in
    /// up to five dimensions, while that fits in two gigabytes.
    pub fn default_limit(points: usize, dimension: usize) -> usize {
        let (base, per_point, most) = match dimension {
            ..=3 => (20_000_000, 10, usize::MAX),
            4 => (2_000_000, 50, 50_000_000),
            5 => (1_000_000, 250, 40_000_000),
            _ => (1_000_000, 0, usize::MAX),
        };
        points.saturating_mul(per_point).saturating_add(base).min(most)
    }
}

impl Job<'_> {
    /// The Delaunay complex of points, if it never has more than `limit` simplices.
    pub fn space_delaunay(
        &self,
        points: Cloud,
        proximity: Proximity,
        limit: usize,
    ) -> Result<SpaceMesh, Error> {
        let mesh = under_kernel!(self, points.is_exact(), mesh(points, proximity, limit))?;
        self.verify(&|| under_checker!(points.is_exact(), check_mesh(points, &mesh, proximity)))?;
        let rounded = (self.output == Output::Geometry).then(|| points.rounded()).flatten();
        match rounded.filter(|&at| {
            self.must_redo_unless(check_mesh::<Filtered>(at, &mesh, proximity).is_ok())
        }) {
            Some(rounded) => self.space_delaunay(rounded, proximity, limit),
            None => Ok(mesh),
        }
    }

    /// Judges simplices, with their corners in any order and ties broken in any way.
    pub fn check_space_delaunay(
        &self,
        points: Cloud,
        simplices: &[Vec<u32>],
        proximity: Proximity,
    ) -> Result<(), Error> {
        self.judge(&|| {
            under_checker!(points.is_exact(), check_simplices(points, simplices, proximity))
        })
    }
}

fn mesh<K: SpaceKernel>(
    points: Cloud,
    proximity: Proximity,
    limit: usize,
) -> Result<SpaceMesh, Error> {
    let delaunay = match proximity {
        Proximity::Nearest => Delaunay::<K>::with_limit(&points.rows(), limit)?,
        Proximity::Furthest => Delaunay::furthest_with_limit(&points.rows(), limit)?,
    };
    let (dimension, repeats) = (delaunay.dimension(), delaunay.duplicates().len());
    Ok(SpaceMesh { complex: delaunay.into_complex(), dimension, repeats })
}

fn check_mesh<C: Checker>(points: Cloud, mesh: &SpaceMesh, proximity: Proximity) -> Verdict {
    let (rows, complex) = (points.rows(), &mesh.complex);
    check::linked_delaunay::<C>(
        &rows,
        complex.index_bound(),
        |index| complex.row(index),
        proximity,
    )?;
    check::dimension::<C>(&rows, mesh.dimension)?;
    Ok(check::positive_simplices::<C>(&rows, complex.iter())?)
}

fn check_simplices<C: Checker>(
    points: Cloud,
    simplices: &[Vec<u32>],
    proximity: Proximity,
) -> Verdict {
    Ok(check::delaunay::<C>(&points.rows(), simplices, proximity)?)
}
