//! `geox hull --dimension`.

use std::path::Path;

use geo_jobs::SpaceHull;
use serde::Deserialize;

use super::cloud::{self, Lists, Table};
use crate::command::Files;
use crate::context::Context;
use crate::failure::{Outcome, refusal};
use crate::places::flat_shape;
use crate::terminal::counted;

pub(in crate::commands) fn run(
    path: &Path,
    dimension: usize,
    triangulate: bool,
    limit: Option<usize>,
    context: &Context,
) -> Outcome {
    let format = cloud::format(dimension, context)?;
    let table = Table::read(path, dimension, context)?;
    let job = if format.is_some() { context.job_for(false) } else { context.job() };
    let limit = limit.unwrap_or(SpaceHull::default_limit(table.points().len(), dimension));
    let hull = job.space_hull(table.points(), triangulate, limit);
    let hull = hull.map_err(|error| refusal(error, limit, "simplices on the hull"))?;
    let span = hull.dimension.unwrap_or(0);
    context.write_or(format, |writer| {
        let facets = Vec::from_iter(hull.facets().map(|facet| canonical(facet, span)));
        let (lists, vertices) =
            (facets.iter().map(Vec::as_slice).collect(), Some(&hull.vertices[..]));
        table.write(
            writer,
            Lists { name: "facets", lists, vertices, dimension: hull.dimension, shape: flat_shape },
        )
    })?;
    Ok(format!(
        "{}, a hull of dimension {span} with {} and {}",
        counted(table.points().len(), "point"),
        counted(hull.vertices.len(), "vertex"),
        counted(hull.facets().len(), "facet"),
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
    vertices: Option<Vec<usize>>,
}

pub(in crate::commands) fn check(files: &Files, dimension: usize, context: &Context) -> Outcome {
    let table = Table::read(&files.input, dimension, context)?;
    let Claim { facets, vertices } = context.read_json(&files.result)?;
    let (facets, vertices) =
        (table.indices(facets)?, table.indices(vertices.into_iter().collect())?);
    context.job().check_space_hull(table.points(), &facets, vertices.first().map(Vec::as_slice))?;
    Ok(format!("a hull with {}", counted(facets.len(), "facet")))
}
