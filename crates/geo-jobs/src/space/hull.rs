//! Convex hulls of any dimension.

use geo_check::space as check;
use geo_kernel::Filtered;
use geo_kernel::space::SpaceKernel;
use geo_space::Hull;

use crate::door::{Checker, narrow};
use crate::error::Verdict;
use crate::{Cloud, Error, Job, Output, SpaceMesh};

/// A convex hull of any dimension.
#[derive(Clone, Debug)]
pub struct SpaceHull {
    corners: Vec<u32>,
    /// Where each facet starts among the corners, and where the last one ends.
    starts: Vec<usize>,
    /// The extreme points, ascending.
    pub vertices: Vec<u32>,
    /// The dimension of the hull itself, or `None` without points.
    pub dimension: Option<usize>,
}

impl SpaceHull {
    /// A limit on the simplices of the boundary, which is like a complex of one dimension less.
    pub fn default_limit(points: usize, dimension: usize) -> usize {
        SpaceMesh::default_limit(points, dimension.saturating_sub(1))
    }

    /// The corners of each facet. Simplices and polygons face outwards.
    pub fn facets(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.starts.array_windows().map(|&[start, end]| &self.corners[start..end])
    }
}

impl Job<'_> {
    /// The convex hull of points, with its facets whole or cut into simplices, if there are
    /// never more than `limit` of the latter.
    pub fn space_hull(
        &self,
        points: Cloud,
        triangulate: bool,
        limit: usize,
    ) -> Result<SpaceHull, Error> {
        let hull = under_kernel!(self, points.is_exact(), hull(points, triangulate, limit))?;
        self.verify(&|| {
            under_checker!(points.is_exact(), check_listed(points, &hull, triangulate))
        })?;
        let rounded = (self.output == Output::Geometry).then(|| points.rounded()).flatten();
        match rounded.filter(|&at| {
            self.must_redo_unless(check_listed::<Filtered>(at, &hull, triangulate).is_ok())
        }) {
            Some(rounded) => self.space_hull(rounded, triangulate, limit),
            None => Ok(hull),
        }
    }

    /// Judges facets, whole or cut and with their corners in any order, and any list of vertices.
    pub fn check_space_hull(
        &self,
        points: Cloud,
        facets: &[Vec<u32>],
        vertices: Option<&[u32]>,
    ) -> Result<(), Error> {
        let facets = Vec::from_iter(facets.iter().map(Vec::as_slice));
        self.judge(&|| {
            under_checker!(points.is_exact(), check_facets(points, &facets, vertices, false))
        })
    }
}

fn hull<K: SpaceKernel>(
    points: Cloud,
    triangulate: bool,
    limit: usize,
) -> Result<SpaceHull, Error> {
    let hull = Hull::<K>::with_limit(&points.rows(), limit)?;
    let (mut corners, mut starts) = (Vec::new(), vec![0]);
    let push = |facet: &[u32]| {
        corners.extend_from_slice(facet);
        starts.push(corners.len());
    };
    match triangulate {
        true => hull.boundary().iter().for_each(push),
        false => hull.facets().iter().for_each(push),
    }
    Ok(SpaceHull {
        corners,
        starts,
        vertices: narrow(hull.vertices()),
        dimension: hull.dimension(),
    })
}

fn check_facets<C: Checker>(
    points: Cloud,
    facets: &[&[u32]],
    vertices: Option<&[u32]>,
    are_merged: bool,
) -> Verdict {
    match are_merged {
        true => check::merged_hull::<C>(&points.rows(), facets)?,
        false => check::hull::<C>(&points.rows(), facets)?,
    }
    Ok(vertices.map_or(Ok(()), |vertices| check::hull_vertices(points.len(), facets, vertices))?)
}

fn check_listed<C: Checker>(points: Cloud, hull: &SpaceHull, triangulate: bool) -> Verdict {
    let (rows, facets) = (points.rows(), Vec::from_iter(hull.facets()));
    check_facets::<C>(points, &facets, Some(&hull.vertices), !triangulate)?;
    check::dimension::<C>(&rows, hull.dimension)?;
    Ok(check::outward_facets::<C>(&rows, &facets)?)
}
