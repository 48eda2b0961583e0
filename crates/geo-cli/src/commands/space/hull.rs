//! `geox hull --dimension`.

use std::path::Path;

use geo_check::space as check;
use geo_io::Numbering;
use geo_kernel::space::{SpaceKernel, ToSpacePoint};
use geo_kernel::{ExactKernel, Filtered};
use geo_space::Hull;
use serde::Deserialize;

use super::cloud::{self, Lists};
use crate::commands::{Files, Outcome};
use crate::context::Context;
use crate::failure::Failure;
use crate::indices::{narrow, witness};
use crate::mode::{Coordinate, Mode, Plain};
use crate::terminal::counted;
use crate::typed;

pub(in crate::commands) fn run<M: Mode>(
    path: &Path,
    dimension: usize,
    triangulate: bool,
    context: &Context,
) -> Outcome {
    let format = cloud::format(dimension, context)?;
    let cloud = cloud::read::<M>(path, dimension, context)?;
    let mut hull =
        Listing::new::<M>(context, &cloud.numbers, dimension, triangulate, &cloud.numbering)?;
    let is_valid = |rounded: &[f64]| {
        hull.check::<Filtered>(&Plain::space_points(rounded, dimension), triangulate).is_ok()
    };
    let drawn = if format.is_none() { &cloud.numbers[..] } else { &[] };
    if let Some(rounded) = typed::numbers_to_redo(context, path, drawn, &is_valid) {
        hull = Listing::new::<Plain>(context, &rounded, dimension, triangulate, &cloud.numbering)?;
    }
    context.write_or(format, |writer| {
        let facets = Vec::from_iter(hull.facets().map(|facet| canonical(facet, hull.width)));
        let lists = facets.iter().map(Vec::as_slice).collect();
        let (vertices, dimension) = (Some(&hull.vertices[..]), hull.dimension);
        let shape = cloud::flat_shape;
        cloud.write(writer, Lists { name: "facets", lists, vertices, dimension, shape })
    })?;
    Ok(format!(
        "{}, a hull of dimension {} with {} and {}",
        counted(cloud.len(), "point"),
        hull.dimension.unwrap_or(0),
        counted(hull.vertices.len(), "vertex"),
        counted(hull.facets().len(), "facet"),
    ))
}

/// A hull without its kernel.
struct Listing {
    corners: Vec<u32>,
    /// Where each facet starts among the corners, and where the last one ends.
    starts: Vec<usize>,
    /// The number of corners of a facet that is a simplex.
    width: usize,
    vertices: Vec<u32>,
    dimension: Option<usize>,
}

impl Listing {
    /// Computes and checks it.
    fn new<M: Mode>(
        context: &Context,
        numbers: &[Coordinate<M>],
        dimension: usize,
        triangulate: bool,
        numbering: &Numbering,
    ) -> Result<Self, Failure> {
        let points = &context.compute(|| M::space_points(numbers, dimension));
        let hull = context.compute(|| Hull::<M::Kernel>::new(points))?;
        let (mut corners, mut starts) = (Vec::new(), vec![0]);
        let push = |facet: &[u32]| {
            corners.extend_from_slice(facet);
            starts.push(corners.len());
        };
        context.compute(|| match triangulate {
            true => hull.boundary().iter().for_each(push),
            false => hull.facets().iter().for_each(push),
        });
        let (width, vertices) = (hull.boundary().width(), narrow(hull.vertices()));
        let listing = Self { corners, starts, width, vertices, dimension: hull.dimension() };
        context.check(|| {
            let verdict = listing.check::<M::Checker>(points, triangulate);
            verdict.map_err(|violation| witness(violation, numbering))
        })?;
        Ok(listing)
    }

    fn facets(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        self.starts.array_windows().map(|&[start, end]| &self.corners[start..end])
    }

    fn check<K: SpaceKernel + ExactKernel>(
        &self,
        points: &[impl ToSpacePoint<K>],
        triangulate: bool,
    ) -> Result<(), check::Violation> {
        match triangulate {
            true => check::hull::<K>(points, self.facets())?,
            false => check::merged_hull::<K>(points, self.facets())?,
        }
        check::hull_vertices(points.len(), self.facets(), &self.vertices)?;
        check::dimension::<K>(points, self.dimension)?;
        check::outward_facets::<K>(points, self.facets())
    }
}

/// Only the corners of a simplex come in an order that depends on the insertions.
fn canonical(facet: &[u32], width: usize) -> Vec<u32> {
    let mut facet = facet.to_vec();
    if facet.len() == width {
        cloud::sort_corners(&mut facet);
    }
    facet
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    facets: Vec<Vec<usize>>,
    vertices: Option<Vec<usize>>,
}

pub(in crate::commands) fn check<M: Mode>(
    files: &Files,
    dimension: usize,
    context: &Context,
) -> Outcome {
    let cloud = cloud::read::<M>(&files.input, dimension, context)?;
    let Claim { facets, vertices } = context.read_json(&files.result)?;
    let (facets, vertices) =
        (cloud.resolve(facets)?, cloud.resolve(vertices.into_iter().collect())?);
    context.judge(|| {
        let are_extreme = |all: &Vec<u32>| check::hull_vertices(cloud.len(), &facets, all);
        check::hull::<M::Checker>(&M::space_points(&cloud.numbers, dimension), &facets)
            .and_then(|()| vertices.iter().try_for_each(are_extreme))
            .map_err(|violation| witness(violation, &cloud.numbering))
    })?;
    Ok(format!("a hull with {}", counted(facets.len(), "facet")))
}
