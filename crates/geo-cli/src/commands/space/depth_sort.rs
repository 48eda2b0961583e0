use std::path::PathBuf;

use clap::{Args, ValueEnum};
use geo_io::{Document, Format, Geometry, Model, Number, Picture, Shapes, Value};
use geo_kernel::Lazy;
use geo_kernel::space::Scalar;
use geo_space::{BspTree, Viewpoint};
use serde::Serialize;

use crate::commands::{Command, Outcome};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::mode::{Coordinate, Mode};
use crate::terminal::counted;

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

    /// How to order it
    #[arg(long, default_value = "graph")]
    algorithm: Algorithm,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Axis {
    X,
    Y,
    Z,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Algorithm {
    /// Sort by what hides what, and cut only the cycles
    Graph,
    /// Traverse a binary space partition
    Bsp,
}

/// A fragment, by the face of the model that it is part of.
struct Piece<S> {
    face: usize,
    corners: Vec<[S; 3]>,
}

impl Command for DepthSort {
    const NAME: &str = "depth-sort";
    const EXAMPLE: &str = "model.obj --eye 4,3,8 -o view.svg";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (option, text) = self.eye.as_ref().map_or(("--from", &self.from), |eye| ("--eye", eye));
        let numbers: [Coordinate<M>; 3] =
            triple(text).map_err(|why| Failure::in_file(option, why))?;
        let eye = &M::space_points(&numbers, 3)[0];
        let Model { vertices, faces, .. } = context.read_mesh(&self.model)?;
        let vertices = M::space_points(vertices.as_flattened(), 3);
        let (mut triangles, mut owners) = (Vec::new(), Vec::new());
        let order = context.compute(|| {
            for (index, face) in faces.iter().enumerate() {
                let corners = Vec::from_iter(face.iter().map(|&v| vertices[v as usize].clone()));
                for triangle in geo_space::face_triangles::<M::Checker>(&corners)? {
                    triangles.push(triangle.map(|at| corners[at].clone()));
                    owners.push(index);
                }
            }
            let viewpoint = self.viewpoint(eye.clone());
            match self.algorithm {
                Algorithm::Graph => geo_space::depth_sort::<M::Kernel>(&triangles, viewpoint),
                Algorithm::Bsp => BspTree::<M::Kernel>::new(&triangles).and_then(|tree| {
                    Ok(tree.back_to_front(viewpoint)?.into_iter().cloned().collect())
                }),
            }
        })?;
        context.check(|| {
            let fragments = order.iter().map(|fragment| (fragment.triangle(), fragment.corners()));
            geo_check::space::depth_order::<Lazy, _>(
                &triangles,
                self.viewpoint(eye.clone()),
                fragments,
            )
        })?;
        context.proves_only(match context.options.output.fractions {
            true => "the fragments of the triangles, and not how the faces are cut into those",
            false => "the exact fragments of the triangles, and not their rounding or how the faces are cut into triangles",
        });
        context.write_or(Some(Format::Svg), |writer| {
            let pieces = order.iter().map(|fragment| Piece {
                face: owners[fragment.triangle()],
                corners: fragment.corners().to_vec(),
            });
            self.write(writer, &Vec::from_iter(pieces), numbers.each_ref().map(Number::to_double))
        })?;
        let (faces, triangles) = (counted(faces.len(), "face"), counted(owners.len(), "triangle"));
        Ok(format!("{faces}, {triangles}, {}", counted(order.len(), "fragment")))
    }
}

fn triple<N: Number>(text: &str) -> Result<[N; 3], String> {
    let numbers: Result<Vec<_>, _> = text.split(',').map(|word| N::parse(word.trim())).collect();
    let numbers = numbers.map_err(|error| error.to_string())?;
    numbers.try_into().map_err(|_| "expected three numbers with commas between".to_owned())
}

/// A fragment in the JSON form.
#[derive(Serialize)]
struct Entry<T> {
    face: usize,
    corners: Vec<[T; 3]>,
}

impl<S> Piece<S> {
    fn spelled<T>(&self, spell: impl Fn(&S) -> T) -> Entry<T> {
        let corners = self.corners.iter().map(|corner| corner.each_ref().map(&spell));
        Entry { face: self.face, corners: corners.collect() }
    }
}

impl DepthSort {
    fn viewpoint<P>(&self, point: P) -> Viewpoint<P> {
        if self.eye.is_some() { Viewpoint::At(point) } else { Viewpoint::Far(point) }
    }

    fn write<S: Scalar>(
        &self,
        writer: Writer,
        pieces: &[Piece<S>],
        eye: [f64; 3],
    ) -> Result<(), Failure> {
        let json = Document::new(&[], Shapes::Points(&[]));
        if writer.wants_fractions() {
            let exact = pieces.iter().map(|piece| piece.spelled(|x| x.to_rational().to_string()));
            return writer.write(json.member("fragments", Vec::from_iter(exact)));
        }
        let rounded = Vec::from_iter(pieces.iter().map(|piece| piece.spelled(S::nearest)));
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
                let ring = |piece: &Piece<S>| indices.by_ref().take(piece.corners.len()).collect();
                let shapes =
                    Vec::from_iter(pieces.iter().map(ring).map(|ring| Geometry::polygon([ring])));
                let document = Document::new(&points, Shapes::Geometries(&shapes));
                writer.write(document.heights(&heights).property("face", face))
            }
        }
    }
}
