//! Points of any dimension, and the results on them that are lists of indices.

use std::path::Path;

use geo_io::{Document, Format, Geometry, Number, Numbering, Shapes};
use geo_space::MAX_DIMENSION;
use rayon::slice::ParallelSliceMut;

use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::indices;
use crate::mode::{Coordinate, Mode};

/// Parses the value of `--dimension`.
pub(in crate::commands) fn dimension(text: &str) -> Result<usize, String> {
    match text.parse() {
        Ok(dimension @ 1..=MAX_DIMENSION) => Ok(dimension),
        Ok(1..) => Err(format!(
            "the limit is {MAX_DIMENSION}, because the size of a result grows exponentially with \
             the dimension"
        )),
        _ => Err(format!("expected a whole number from 1 to {MAX_DIMENSION}")),
    }
}

/// The coordinates of a file's points, point after point.
pub(super) struct Cloud<N> {
    pub(super) numbers: Vec<N>,
    pub(super) dimension: usize,
    pub(super) numbering: Numbering,
}

/// A result in the shape of its JSON form.
pub(super) struct Lists<'a> {
    pub(super) name: &'a str,
    pub(super) lists: Vec<&'a [u32]>,
    pub(super) vertices: Option<&'a [u32]>,
    /// The dimension of the points' affine hull.
    pub(super) dimension: Option<usize>,
    /// The shape of a list, where the points have up to three coordinates.
    pub(super) shape: fn(&[u32]) -> Geometry,
}

/// Reads a file for its points. A model in OBJ gives its vertices.
pub(super) fn read<M: Mode>(
    path: &Path,
    dimension: usize,
    context: &Context,
) -> Result<Cloud<Coordinate<M>>, Failure> {
    let is_model = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("obj"));
    let (numbers, numbering) = match is_model && dimension == 3 {
        true => (context.read_mesh(path)?.vertices.into_flattened(), Numbering::default()),
        false => context.read_columns::<M::Point>(path, dimension)?,
    };
    Ok(Cloud { numbers, dimension, numbering })
}

/// The format that a result has by default, if not the usual one. It fails on a format that cannot
/// hold so many dimensions.
pub(super) fn format(dimension: usize, context: &Context) -> Result<Option<Format>, Failure> {
    let default = (dimension > 3).then_some(Format::Json);
    match context.options.output.format_or(Format::Json) {
        Some(format) if dimension > 3 && format != Format::Json => Err(Failure::Unusable(
            "only the JSON form holds more than three dimensions; give --to json".to_owned(),
        )),
        _ => Ok(default),
    }
}

/// Sorts the corners of a simplex, but for an exchange of the last two that keeps its orientation.
pub(super) fn sort_corners(corners: &mut [u32]) {
    let larger_before = |at: usize| corners[..at].iter().filter(|&&v| v > corners[at]).count();
    let is_odd = (0..corners.len()).map(larger_before).sum::<usize>() % 2 == 1;
    corners.sort_unstable();
    if is_odd {
        corners.swap(corners.len() - 2, corners.len() - 1);
    }
}

/// A point, a segment or a polygon.
pub(super) fn flat_shape(corners: &[u32]) -> Geometry {
    match corners {
        &[vertex] => Geometry::point(vertex),
        [_, _] => Geometry::line(corners.to_vec()),
        _ => Geometry::polygon([corners.to_vec()]),
    }
}

impl<N: Number> Cloud<N> {
    pub(super) fn len(&self) -> usize {
        self.numbers.len() / self.dimension
    }

    /// Turns the lists of row numbers in a result that was read into lists of indices.
    pub(super) fn resolve(&self, mut lists: Vec<Vec<usize>>) -> Result<Vec<Vec<u32>>, Failure> {
        indices::resolve(lists.iter_mut().flatten(), &self.numbering, self.len())?;
        Ok(lists.into_iter().map(indices::narrow).collect())
    }

    pub(super) fn write(&self, writer: Writer, mut result: Lists) -> Result<(), Failure> {
        result.lists.par_sort_unstable();
        if writer.format == Format::Json {
            return self.write_json(writer, &result);
        }
        let at = |point: &[N], axis: usize| point.get(axis).map_or(0.0, N::to_double);
        let rows = || self.numbers.chunks_exact(self.dimension);
        let points = Vec::from_iter(rows().map(|point| [at(point, 0), at(point, 1)]));
        let heights = Vec::from_iter(rows().map(|point| at(point, 2)));
        let shapes = Vec::from_iter(result.lists.into_iter().map(result.shape));
        let document = Document::new(&points, Shapes::Geometries(&shapes)).dots(&points);
        writer.write(if self.dimension == 3 { document.heights(&heights) } else { document })
    }

    fn write_json(&self, writer: Writer, result: &Lists) -> Result<(), Failure> {
        let numbered = Numbered { lists: &result.lists, numbering: &self.numbering };
        let mut document = Document::new(&[], Shapes::Points(&[]))
            .member(result.name, numbered)
            .member("dimension", result.dimension);
        if let Some(vertices) = result.vertices {
            document = document.member("vertices", self.numbering.numbers(vertices));
        }
        if writer.wants_fractions() {
            let spell = |index: usize| {
                let point = &self.numbers[index * self.dimension..][..self.dimension];
                Vec::from_iter(point.iter().flat_map(N::to_rational).map(|x| x.to_string()))
            };
            let points = self.numbering.indices(self.len()).map(|index| index.map(spell));
            document = document.member("points", Vec::from_iter(points));
        }
        writer.write(document)
    }
}

/// Lists of indices, written as row numbers.
struct Numbered<'a> {
    lists: &'a [&'a [u32]],
    numbering: &'a Numbering,
}

impl serde::Serialize for Numbered<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.lists.iter().map(|list| self.numbering.numbers(list)))
    }
}
