//! Points of any dimension, and the results on them that are lists of indices.

use std::path::Path;

use geo_io::{Document, Format, Geometry, Numbering, Shapes};
use geo_jobs::geo_space::MAX_DIMENSION;
use geo_jobs::{Cloud, Numbers};
use rayon::slice::ParallelSliceMut;

use crate::context::Context;
use crate::failure::Failure;
use crate::indices::resolve_lists;
use crate::writer::Writer;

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

/// The points of a file.
pub(super) struct Table {
    numbers: Numbers,
    dimension: usize,
    numbering: Numbering,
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

impl Table {
    /// Reads a file for its points. A model in OBJ gives its vertices.
    pub(super) fn read(path: &Path, dimension: usize, context: &Context) -> Result<Self, Failure> {
        let is_model =
            path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("obj"));
        let (numbers, numbering) = match is_model && dimension == 3 {
            true => (context.read_mesh(path)?.coordinates, Numbering::default()),
            false => context.read_columns(path, dimension)?,
        };
        Ok(Self { numbers, dimension, numbering })
    }

    pub(super) fn points(&self) -> Cloud<'_> {
        self.numbers.cloud(self.dimension)
    }

    /// Turns the lists of row numbers in a result that was read into lists of indices.
    pub(super) fn indices(&self, lists: Vec<Vec<usize>>) -> Result<Vec<Vec<u32>>, Failure> {
        resolve_lists(lists, &self.numbering, self.points().len())
    }

    pub(super) fn write(&self, writer: Writer, mut result: Lists) -> Result<(), Failure> {
        result.lists.par_sort_unstable();
        if writer.format == Format::Json {
            return self.write_json(writer, &result);
        }
        let at = |point: &[f64], axis: usize| point.get(axis).copied().unwrap_or_default();
        let points =
            Vec::from_iter(self.points().doubles().map(|point| [at(point, 0), at(point, 1)]));
        let heights = Vec::from_iter(self.points().doubles().map(|point| at(point, 2)));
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
            let points = self.numbering.indices(self.points().len());
            let points = points.map(|index| Some(spell(&self.numbers, index?, self.dimension)));
            document = document.member("points", Vec::from_iter(points));
        }
        writer.write(document)
    }
}

/// The exact coordinates of one of the points that some numbers make.
pub(super) fn spell(numbers: &Numbers, point: usize, dimension: usize) -> Vec<String> {
    let fractions = (0..dimension).filter_map(|axis| numbers.fraction(point * dimension + axis));
    fractions.map(|fraction| fraction.to_string()).collect()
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
