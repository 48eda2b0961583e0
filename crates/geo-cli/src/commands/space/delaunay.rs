//! `geox delaunay --dimension`.

use std::path::Path;

use geo_io::Geometry;
use geo_jobs::SpaceMesh;
use geo_jobs::geo_delaunay::Proximity;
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
    proximity: Proximity,
    limit: Option<usize>,
    context: &Context,
) -> Outcome {
    let format = cloud::format(dimension, context)?;
    let table = Table::read(path, dimension, context)?;
    let job = if format.is_some() { context.job_for(false) } else { context.job() };
    let limit = limit.unwrap_or(SpaceMesh::default_limit(table.points().len(), dimension));
    let mesh = job.space_delaunay(table.points(), proximity, limit);
    let SpaceMesh { complex, dimension, repeats, .. } =
        mesh.map_err(|error| refusal(error, limit, "simplices"))?;
    let (width, count) = (complex.width().max(1), complex.len());
    context.write_or(format, |writer| {
        let mut corners = complex.into_indices();
        corners.chunks_exact_mut(width).for_each(cloud::sort_corners);
        let lists = corners.chunks_exact(width).collect();
        table.write(writer, Lists { name: "simplices", lists, vertices: None, dimension, shape })
    })?;
    let repeats =
        if repeats > 0 { format!(" ({})", counted(repeats, "repeat")) } else { String::new() };
    let (points, simplices) = (counted(table.points().len(), "point"), counted(count, "simplex"));
    Ok(format!("{points}{repeats}, {simplices} of dimension {}", width - 1))
}

/// A tetrahedron is its four triangles, counter-clockwise from outside.
fn shape(corners: &[u32]) -> Geometry {
    let &[a, b, c, d] = corners else { return flat_shape(corners) };
    Geometry::multi_polygon([[a, c, b], [a, b, d], [a, d, c], [b, c, d]].map(|t| vec![t.to_vec()]))
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    simplices: Vec<Vec<usize>>,
}

pub(in crate::commands) fn check(
    files: &Files,
    dimension: usize,
    proximity: Proximity,
    context: &Context,
) -> Outcome {
    let table = Table::read(&files.input, dimension, context)?;
    let simplices = table.indices(context.read_json::<Claim>(&files.result)?.simplices)?;
    context.job().check_space_delaunay(table.points(), &simplices, proximity)?;
    Ok(format!("a Delaunay complex with {}", counted(simplices.len(), "simplex")))
}
