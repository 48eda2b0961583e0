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

impl Job<'_> {
    /// The Delaunay complex of points.
    pub fn space_delaunay(&self, points: Cloud, proximity: Proximity) -> Result<SpaceMesh, Error> {
        let mesh = under_kernel!(self, points.is_exact(), mesh(points, proximity))?;
        self.verify(&|| under_checker!(points.is_exact(), check_mesh(points, &mesh, proximity)))?;
        let rounded = (self.output == Output::Geometry).then(|| points.rounded()).flatten();
        match rounded.filter(|&at| {
            self.must_redo_unless(check_mesh::<Filtered>(at, &mesh, proximity).is_ok())
        }) {
            Some(rounded) => self.space_delaunay(rounded, proximity),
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

fn mesh<K: SpaceKernel>(points: Cloud, proximity: Proximity) -> Result<SpaceMesh, Error> {
    let delaunay = match proximity {
        Proximity::Nearest => Delaunay::<K>::new(&points.rows())?,
        Proximity::Furthest => Delaunay::furthest(&points.rows())?,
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
