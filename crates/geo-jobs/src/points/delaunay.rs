//! Delaunay triangulations and diagrams.

use geo_delaunay::{Algorithm, Delaunay, Proximity, Triangulation};
use geo_kernel::Filtered;

use crate::door::{Checker, Door, narrow};
use crate::error::Verdict;
use crate::{Error, Job, Points};

/// A Delaunay triangulation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DelaunayMesh {
    /// The triangles and their adjacency.
    pub map: Triangulation,
    /// How many points repeat an earlier one.
    pub repeats: usize,
}

/// A Delaunay diagram, in which each set of cocircular points is one face.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DelaunayFaces {
    /// Each by its counter-clockwise corners.
    pub faces: Vec<Vec<usize>>,
    /// How many points repeat an earlier one.
    pub repeats: usize,
}

impl Job<'_> {
    /// The Delaunay triangulation of points. That of the furthest sites has one algorithm only.
    pub fn delaunay(
        &self,
        points: Points,
        proximity: Proximity,
        algorithm: Algorithm,
    ) -> Result<DelaunayMesh, Error> {
        let mesh = under_kernel!(self, points.is_exact(), mesh(points, proximity, algorithm))?;
        self.verify(&|| {
            under_checker!(points.is_exact(), check_map(points, &mesh.map, proximity))
        })?;
        match self.must_redo(points, &|| is_tiling(points.doubles(), mesh.map.indices())) {
            true => self.delaunay(points.doubles().into(), proximity, algorithm),
            false => Ok(mesh),
        }
    }

    /// The Delaunay diagram of points.
    pub fn delaunay_faces(
        &self,
        points: Points,
        proximity: Proximity,
        algorithm: Algorithm,
    ) -> Result<DelaunayFaces, Error> {
        let diagram = under_kernel!(self, points.is_exact(), faces(points, proximity, algorithm))?;
        if self.check {
            self.check_delaunay_faces(points, &diagram.faces, proximity)?;
        }
        // A face is valid if its fan is.
        let fan = |face: &Vec<usize>| {
            narrow(face[1..].array_windows().flat_map(|&[b, c]| [face[0], b, c]))
        };
        let fans = || Vec::from_iter(diagram.faces.iter().flat_map(fan));
        match self.must_redo(points, &|| is_tiling(points.doubles(), fans().as_chunks().0)) {
            true => self.delaunay_faces(points.doubles().into(), proximity, algorithm),
            false => Ok(diagram),
        }
    }

    /// Judges counter-clockwise triangles, whichever way they break ties.
    pub fn check_delaunay(
        &self,
        points: Points,
        triangles: &[[usize; 3]],
        proximity: Proximity,
    ) -> Result<(), Error> {
        self.judge(&|| {
            under_checker!(points.is_exact(), check_triangles(points, triangles, proximity))
        })
    }

    /// Judges the faces of a Delaunay diagram.
    pub fn check_delaunay_faces(
        &self,
        points: Points,
        faces: &[Vec<usize>],
        proximity: Proximity,
    ) -> Result<(), Error> {
        self.judge(&|| under_checker!(points.is_exact(), check_faces(points, faces, proximity)))
    }
}

pub(crate) fn triangulate<K: Door>(
    points: &[K::Input],
    proximity: Proximity,
    algorithm: Algorithm,
) -> Result<Delaunay<K>, geo_kernel::Error> {
    match proximity {
        Proximity::Nearest => Delaunay::with_algorithm(points, algorithm),
        Proximity::Furthest => Delaunay::furthest(points),
    }
}

fn mesh<K: Door>(
    points: Points,
    proximity: Proximity,
    algorithm: Algorithm,
) -> Result<DelaunayMesh, Error> {
    let delaunay = triangulate::<K>(&K::convert(points)?, proximity, algorithm)?;
    Ok(DelaunayMesh { repeats: delaunay.duplicates().len(), map: delaunay.into_triangulation() })
}

fn faces<K: Door>(
    points: Points,
    proximity: Proximity,
    algorithm: Algorithm,
) -> Result<DelaunayFaces, Error> {
    let points = &K::convert(points)?;
    let delaunay = triangulate::<K>(points, proximity, algorithm)?;
    let repeats = delaunay.duplicates().len();
    let faces = delaunay.into_diagram(points)?.faces().map(Vec::from_iter).collect();
    Ok(DelaunayFaces { faces, repeats })
}

fn check_map<C: Checker>(points: Points, map: &Triangulation, proximity: Proximity) -> Verdict {
    Ok(geo_check::delaunay::<C>(&C::convert(points)?, map, proximity)?)
}

fn check_triangles<C: Checker>(
    points: Points,
    triangles: &[[usize; 3]],
    proximity: Proximity,
) -> Verdict {
    Ok(geo_check::delaunay_triangles::<C>(
        &C::convert(points)?,
        triangles.iter().copied(),
        proximity,
    )?)
}

fn check_faces<C: Checker>(points: Points, faces: &[Vec<usize>], proximity: Proximity) -> Verdict {
    Ok(geo_check::delaunay_faces::<C>(&C::convert(points)?, faces, proximity)?)
}

/// Whether triangles are counter-clockwise and do not overlap.
fn is_tiling(points: &[[f64; 2]], triangles: &[[u32; 3]]) -> bool {
    geo_check::tiling_boundary::<Filtered>(points, triangles).is_ok()
}
