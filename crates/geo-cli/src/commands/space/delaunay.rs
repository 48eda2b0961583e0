//! `geox delaunay --dimension`.

use std::path::Path;

use geo_check::{Proximity, space as check};
use geo_io::{Geometry, Numbering};
use geo_kernel::space::{SpaceKernel, ToSpacePoint};
use geo_kernel::{ExactKernel, Filtered};
use geo_space::{Complex, Delaunay};
use serde::Deserialize;

use super::cloud::{self, Lists};
use crate::commands::{Files, Outcome};
use crate::context::Context;
use crate::failure::Failure;
use crate::indices::witness;
use crate::mode::{Coordinate, Mode, Plain};
use crate::terminal::counted;
use crate::typed;

pub(in crate::commands) fn run<M: Mode>(
    path: &Path,
    dimension: usize,
    proximity: Proximity,
    context: &Context,
) -> Outcome {
    let format = cloud::format(dimension, context)?;
    let cloud = cloud::read::<M>(path, dimension, context)?;
    let mut mesh = Mesh::new::<M>(context, &cloud.numbers, dimension, proximity, &cloud.numbering)?;
    let is_valid = |rounded: &[f64]| {
        mesh.check::<Filtered>(&Plain::space_points(rounded, dimension), proximity).is_ok()
    };
    let drawn = if format.is_none() { &cloud.numbers[..] } else { &[] };
    if let Some(rounded) = typed::numbers_to_redo(context, path, drawn, &is_valid) {
        mesh = Mesh::new::<Plain>(context, &rounded, dimension, proximity, &cloud.numbering)?;
    }
    let Mesh { complex, span, repeats } = mesh;
    let (width, count) = (complex.width().max(1), complex.len());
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

/// A Delaunay complex without its kernel.
struct Mesh {
    complex: Complex,
    span: Option<usize>,
    repeats: usize,
}

impl Mesh {
    /// Computes and checks it.
    fn new<M: Mode>(
        context: &Context,
        numbers: &[Coordinate<M>],
        dimension: usize,
        proximity: Proximity,
        numbering: &Numbering,
    ) -> Result<Self, Failure> {
        let points = &context.compute(|| M::space_points(numbers, dimension));
        let delaunay = context.compute(|| match proximity {
            Proximity::Nearest => Delaunay::<M::Kernel>::new(points),
            Proximity::Furthest => Delaunay::furthest(points),
        })?;
        let (span, repeats) = (delaunay.dimension(), delaunay.duplicates().len());
        let mesh = Self { complex: delaunay.into_complex(), span, repeats };
        context.check(|| {
            let verdict = mesh.check::<M::Checker>(points, proximity);
            verdict.map_err(|violation| witness(violation, numbering))
        })?;
        Ok(mesh)
    }

    fn check<K: SpaceKernel + ExactKernel>(
        &self,
        points: &[impl ToSpacePoint<K>],
        proximity: Proximity,
    ) -> Result<(), check::Violation> {
        let (bound, row) = (self.complex.index_bound(), |index| self.complex.row(index));
        check::linked_delaunay::<K>(points, bound, row, proximity)?;
        check::dimension::<K>(points, self.span)?;
        check::positive_simplices::<K>(points, self.complex.iter())
    }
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
