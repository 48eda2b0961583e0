//! `geox hull --dimension`.

use std::path::Path;

use geo_check::space as check;
use geo_space::Hull;
use serde::Deserialize;

use super::cloud::{self, Lists};
use crate::commands::{Files, Outcome};
use crate::context::Context;
use crate::indices::{narrow, witness};
use crate::mode::Mode;
use crate::terminal::counted;

pub(in crate::commands) fn run<M: Mode>(
    path: &Path,
    dimension: usize,
    triangulate: bool,
    context: &Context,
) -> Outcome {
    let format = cloud::format(dimension, context)?;
    let cloud = cloud::read::<M>(path, dimension, context)?;
    let points = &context.compute(|| M::space_points(&cloud.numbers, dimension));
    let hull = context.compute(|| Hull::<M::Kernel>::new(points))?;
    let (merged, vertices) =
        context.compute(|| ((!triangulate).then(|| hull.facets()), narrow(hull.vertices())));
    let facets: Vec<_> = match &merged {
        Some(merged) => merged.iter().collect(),
        None => hull.boundary().iter().collect(),
    };
    context.check(|| {
        let verdict = match triangulate {
            true => check::hull::<M::Checker>(points, &facets),
            false => check::merged_hull::<M::Checker>(points, &facets),
        };
        verdict.map_err(|violation| witness(violation, &cloud.numbering))
    })?;
    context.write_or(format, |writer| {
        let width = hull.boundary().width();
        let facets = Vec::from_iter(facets.iter().map(|facet| canonical(facet, width)));
        let lists = facets.iter().map(Vec::as_slice).collect();
        let (vertices, dimension) = (Some(&vertices[..]), hull.dimension());
        let shape = cloud::flat_shape;
        cloud.write(writer, Lists { name: "facets", lists, vertices, dimension, shape })
    })?;
    Ok(format!(
        "{}, a hull of dimension {} with {} and {}",
        counted(cloud.len(), "point"),
        hull.dimension().unwrap_or(0),
        counted(vertices.len(), "vertex"),
        counted(facets.len(), "facet"),
    ))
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
}

pub(in crate::commands) fn check<M: Mode>(
    files: &Files,
    dimension: usize,
    context: &Context,
) -> Outcome {
    let cloud = cloud::read::<M>(&files.input, dimension, context)?;
    let facets = cloud.resolve(context.read_json::<Claim>(&files.result)?.facets)?;
    context.judge(|| {
        check::hull::<M::Checker>(&M::space_points(&cloud.numbers, dimension), &facets)
            .map_err(|violation| witness(violation, &cloud.numbering))
    })?;
    Ok(format!("a hull with {}", counted(facets.len(), "facet")))
}
