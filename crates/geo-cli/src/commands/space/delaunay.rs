//! `geox delaunay --dimension`.

use std::path::Path;

use geo_check::{Proximity, space as check};
use geo_io::Geometry;
use geo_space::Delaunay;
use serde::Deserialize;

use super::cloud::{self, Lists};
use crate::commands::{Files, Outcome};
use crate::context::Context;
use crate::indices::witness;
use crate::mode::Mode;
use crate::terminal::counted;

pub(in crate::commands) fn run<M: Mode>(
    path: &Path,
    dimension: usize,
    proximity: Proximity,
    context: &Context,
) -> Outcome {
    let format = cloud::format(dimension, context)?;
    let cloud = cloud::read::<M>(path, dimension, context)?;
    let points = &context.compute(|| M::space_points(&cloud.numbers, dimension));
    let mesh = context.compute(|| match proximity {
        Proximity::Nearest => Delaunay::<M::Kernel>::new(points),
        Proximity::Furthest => Delaunay::furthest(points),
    })?;
    let (span, repeats) = (mesh.dimension(), mesh.duplicates().len());
    let (width, count) = (mesh.complex().width().max(1), mesh.complex().len());
    let complex = mesh.into_complex();
    context.check(|| {
        let (bound, row) = (complex.index_bound(), |index| complex.row(index));
        check::linked_delaunay::<M::Checker>(points, bound, row, proximity)
            .map_err(|violation| witness(violation, &cloud.numbering))
    })?;
    context.write_or(format, |writer| {
        let mut corners = complex.into_indices();
        corners.chunks_exact_mut(width).for_each(cloud::sort_corners);
        let lists = corners.chunks_exact(width).collect();
        cloud.write(
            writer,
            Lists { name: "simplices", lists, vertices: None, dimension: span, shape },
        )
    })?;
    let repeats =
        if repeats > 0 { format!(" ({})", counted(repeats, "repeat")) } else { String::new() };
    let (points, simplices) = (counted(cloud.len(), "point"), counted(count, "simplex"));
    Ok(format!("{points}{repeats}, {simplices} of dimension {}", width - 1))
}

/// A tetrahedron is its four triangles, counter-clockwise from outside.
fn shape(corners: &[u32]) -> Geometry {
    let &[a, b, c, d] = corners else { return cloud::flat_shape(corners) };
    Geometry::multi_polygon([[a, c, b], [a, b, d], [a, d, c], [b, c, d]].map(|t| vec![t.to_vec()]))
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    simplices: Vec<Vec<usize>>,
}

pub(in crate::commands) fn check<M: Mode>(
    files: &Files,
    dimension: usize,
    proximity: Proximity,
    context: &Context,
) -> Outcome {
    let cloud = cloud::read::<M>(&files.input, dimension, context)?;
    let simplices = cloud.resolve(context.read_json::<Claim>(&files.result)?.simplices)?;
    context.judge(|| {
        let points = M::space_points(&cloud.numbers, dimension);
        check::delaunay::<M::Checker>(&points, &simplices, proximity)
            .map_err(|violation| witness(violation, &cloud.numbering))
    })?;
    Ok(format!("a Delaunay complex with {}", counted(simplices.len(), "simplex")))
}
