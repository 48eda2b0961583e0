use std::path::PathBuf;

use clap::{Args, ValueEnum};
use geo_io::{Document, Format, Geometry, Picture, Shapes, Value};
use geo_jobs::geo_space::Viewpoint;
use geo_jobs::{DepthAlgorithm, Piece};
use serde::Serialize;

use super::cloud::spell;
use crate::command::Command;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::options::one_of;
use crate::terminal::counted;
use crate::writer::Writer;

/// Order the faces of a model from back to front, and draw it
///
/// Faces are cut into triangles, and those are cut further where they pierce each other or overlap
/// in a cycle. It writes SVG unless told otherwise; other formats list the fragments in space.
#[derive(Args, Debug)]
pub(super) struct DepthSort {
    /// A model in Wavefront OBJ
    model: PathBuf,

    /// See it in perspective from this point
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, conflicts_with = "from")]
    eye: Option<String>,

    /// See it in parallel projection, from far along this vector
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, default_value = "3,2,5")]
    from: String,

    /// The axis that points up in the picture
    #[arg(long, value_name = "AXIS", default_value = "y")]
    up: Axis,

    /// How to order it: by what hides what, cutting only cycles, or by a binary space partition
    #[arg(long, value_parser = one_of(DepthAlgorithm::ALL, DepthAlgorithm::name), default_value = "graph")]
    algorithm: DepthAlgorithm,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Axis {
    X,
    Y,
    Z,
}

impl Command for DepthSort {
    const NAME: &str = "depth-sort";
    const EXAMPLE: &str = "model.obj --eye 4,3,8 -o view.svg";

    fn run(self, context: &Context) -> Outcome {
        let (option, text) = self.eye.as_ref().map_or(("--from", &self.from), |eye| ("--eye", eye));
        let eye = context.options.input.numbers(option, &Vec::from_iter(text.split(',')))?;
        let Ok(&doubles) = eye.doubles().try_into() else {
            return Err(Failure::in_file(option, "expected three numbers with commas between"));
        };
        let model = context.read_mesh(&self.model)?;
        let (vertices, viewpoint) = (model.coordinates.cloud(3), self.viewpoint(&eye));
        let order = context.job().depth_sort(vertices, &model.faces, viewpoint, self.algorithm)?;
        context.write_or(Some(Format::Svg), |writer| self.write(writer, &order.pieces, doubles))?;
        let (faces, triangles) =
            (counted(model.faces.len(), "face"), counted(order.triangles, "triangle"));
        Ok(format!("{faces}, {triangles}, {}", counted(order.pieces.len(), "fragment")))
    }
}

/// A fragment in the JSON form.
#[derive(Serialize)]
struct Entry<T> {
    face: usize,
    corners: Vec<T>,
}

impl DepthSort {
    fn viewpoint<P>(&self, point: P) -> Viewpoint<P> {
        if self.eye.is_some() { Viewpoint::At(point) } else { Viewpoint::Far(point) }
    }

    fn write(&self, writer: Writer, pieces: &[Piece], eye: [f64; 3]) -> Result<(), Failure> {
        let json = Document::new(&[], Shapes::Points(&[]));
        if writer.wants_fractions() {
            let exact = pieces.iter().map(|Piece { face, corners, .. }| {
                let spelled = (0..corners.cloud(3).len()).map(|corner| spell(corners, corner, 3));
                Entry { face: *face, corners: spelled.collect() }
            });
            return writer.write(json.member("fragments", Vec::from_iter(exact)));
        }
        let entry = |piece: &Piece| Entry {
            face: piece.face,
            corners: piece.corners.doubles().as_chunks::<3>().0.to_vec(),
        };
        let rounded = Vec::from_iter(pieces.iter().map(entry));
        let corners = || rounded.iter().flat_map(|entry| &entry.corners);
        if !corners().flatten().all(|x| x.is_finite()) {
            return Err(Failure::Unusable("a corner is beyond the range of doubles".to_owned()));
        }
        let face = |at: usize| Some(Value::Index(pieces[at].face));
        match writer.format {
            Format::Json => writer.write(json.member("fragments", rounded)),
            Format::Svg => {
                let polygons = Vec::from_iter(rounded.into_iter().map(|entry| entry.corners));
                let up = std::array::from_fn(|axis| f64::from(axis == self.up as usize));
                let picture = Picture::new(&polygons, self.viewpoint(eye), up);
                writer.write(picture.document().property("face", face))
            }
            _ => {
                let (points, heights): (Vec<_>, Vec<_>) =
                    corners().map(|&[x, y, z]| ([x, y], z)).unzip();
                let mut indices = 0..;
                let ring = |entry: &Entry<_>| indices.by_ref().take(entry.corners.len()).collect();
                let shapes =
                    Vec::from_iter(rounded.iter().map(ring).map(|ring| Geometry::polygon([ring])));
                let document = Document::new(&points, Shapes::Geometries(&shapes));
                writer.write(document.heights(&heights).property("face", face))
            }
        }
    }
}
