//! Constrained Delaunay triangulations.

use geo_delaunay::{Constrained, PlaneMap};
use geo_kernel::{Filtered, Kernel, Lazy};

use crate::door::{Checker, Door, lazy};
use crate::error::Verdict;
use crate::{Error, Job, Places, Points, Witness};

/// A constrained Delaunay triangulation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ConstrainedMesh {
    /// The input, and then the ends and crossings of the segments.
    pub places: Places,
    /// Counter-clockwise.
    pub triangles: Vec<[u32; 3]>,
    /// The edges on segments, sorted.
    pub constrained: Vec<[u32; 2]>,
}

/// The points, the triangles and the constrained edges of a result in doubles.
pub type ConstrainedClaim<'a> = (&'a [[f64; 2]], &'a [[usize; 3]], &'a [[usize; 2]]);

impl Job<'_> {
    /// The triangulation in which each segment is a path of edges, if they cross at most `limit` times.
    ///
    /// Unless it is in fractions, it is a true one of its doubles, and a segment bends by up to 4 ulps.
    pub fn constrained(
        &self,
        points: Points,
        segments: Points,
        limit: usize,
    ) -> Result<ConstrainedMesh, Error> {
        let is_exact = points.is_exact() || segments.is_exact();
        let mesh = under_kernel!(self, is_exact, constrain(self, points, segments, limit))?;
        if !self.wants_fractions() {
            self.verify(&|| {
                let triangles =
                    Vec::from_iter(mesh.triangles.iter().map(|at| at.map(|at| at as usize)));
                let edges =
                    Vec::from_iter(mesh.constrained.iter().map(|at| at.map(|at| at as usize)));
                let result = (mesh.places.doubles(), &triangles[..], &edges[..]);
                under_checker!(segments.is_exact(), check_rounded(points, segments, result))
            })?;
        }
        Ok(mesh)
    }

    /// Judges such a triangulation in doubles.
    pub fn check_constrained(
        &self,
        points: Points,
        segments: Points,
        result: ConstrainedClaim,
    ) -> Result<(), Error> {
        self.judge(&|| under_checker!(segments.is_exact(), check_rounded(points, segments, result)))
    }
}

fn constrain<K: Door>(
    job: &Job,
    points: Points,
    segments: Points,
    limit: usize,
) -> Result<ConstrainedMesh, Error> {
    let (sites, ends) = (K::convert(points)?, K::convert(segments)?);
    let exact = Constrained::<K>::with_limit(&sites, ends.as_chunks().0, limit)?;
    let vertices = || (0..exact.point_count()).map(|index| exact.point(index));
    job.verify(&|| {
        let vertices = Vec::from_iter(vertices().map(|vertex| lazy::<K::Closed>(&vertex)));
        let (edges, ends) = (edges(&exact), Lazy::convert(segments)?);
        let triangles = Vec::from_iter(exact.triangles());
        geo_check::constrained_delaunay::<Lazy>(&vertices, triangles.iter().copied(), &edges)?;
        Ok(geo_check::constraints::<Lazy>(&vertices, points.len(), &edges, ends.as_chunks().0)?)
    })?;
    if job.wants_fractions() {
        let fractions = Vec::from_iter(vertices().map(|vertex| K::Closed::to_rational(&vertex)));
        return Ok(ConstrainedMesh::new(&exact, fractions.into()));
    }
    let rounded = exact.rounded()?;
    let doubles = Vec::from_iter((0..rounded.point_count()).map(|at| rounded.nearest_doubles(at)));
    Ok(ConstrainedMesh::new(&rounded, doubles.into()))
}

impl ConstrainedMesh {
    fn new<K: Kernel>(mesh: &Constrained<K>, places: Places) -> Self {
        let ordered = |[a, b]: [usize; 2]| [a.min(b) as u32, a.max(b) as u32];
        let mut constrained = Vec::from_iter(edges(mesh).into_iter().map(ordered));
        constrained.sort_unstable();
        Self { places, triangles: mesh.triangulation().indices().to_vec(), constrained }
    }
}

fn edges<K: Kernel>(mesh: &Constrained<K>) -> Vec<[usize; 2]> {
    mesh.constrained_edges().map(|dart| mesh.triangulation().ends(dart)).collect()
}

fn check_rounded<C: Checker>(
    input: Points,
    segments: Points,
    (points, triangles, edges): ConstrainedClaim,
) -> Verdict {
    if let Some(index) = (0..input.len()).find(|&at| points.get(at) != Some(&input.doubles()[at])) {
        return Err(Witness::MovedPoint(index));
    }
    geo_check::constrained_delaunay::<Filtered>(points, triangles.iter().copied(), edges)?;
    let ends = C::convert(segments)?;
    Ok(geo_check::rounded_constraints::<C>(points, input.len(), edges, ends.as_chunks().0)?)
}
