//! Commands on what can be seen in a file's polygons, taken as one set.

use std::path::PathBuf;

use clap::Args;
use geo_check::{ConvexViolation, Tolerance};
use geo_io::{Document, Figure, Geometry, Layer, Numbering, Shapes, Vertex};
use geo_kernel::{Kernel, Lazy, LazyPoint, to_points};
use geo_polygon::{Mesh, Operands, Operation, Region, Triangulator};

use super::source::read;
use crate::commands::{Command, Outcome};
use crate::context::Context;
use crate::drawing::{Drawing, ROUNDED_POLYGONS, borrow, lazy, place};
use crate::failure::Failure;
use crate::indices::{narrow, witness};
use crate::mode::{self, Mode, Plain};
use crate::terminal::counted;
use crate::typed;

/// What a point sees of the polygons around it
///
/// The JSON form has "points" and "polygons". There is none for a point outside.
#[derive(Args, Debug)]
pub(super) struct Visibility {
    /// Polygons, whose holes are obstacles
    polygons: PathBuf,

    /// The eye
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    from: String,
}

/// The points that see all of a polygon
///
/// It is convex, and may be a segment, a point or empty. The JSON form has its vertices as "points".
#[derive(Args, Debug)]
pub(super) struct PolygonKernel {
    /// Polygons, which are united
    polygons: PathBuf,
}

/// A star-shaped polygon through points
///
/// The JSON form has "vertices", counter-clockwise from the lexicographically smallest, which sees the
/// whole polygon. Collinear points have none.
#[derive(Args, Debug)]
pub(super) struct Star {
    /// Points, or any geometry for its vertices
    points: PathBuf,
}

/// The exact union of a file's polygons.
pub(super) struct Scene<K: Kernel> {
    pub(super) region: Region<K>,
    /// For pictures.
    pub(super) figure: Figure,
}

impl<K: Kernel> Scene<K> {
    pub(super) fn new<M: Mode<Kernel = K>>(
        context: &Context,
        layer: &Layer<M::Point>,
    ) -> Result<Self, Failure> {
        let operand = [Vec::from_iter(layer.features().flat_map(|row| row.polygons()))];
        let region = context.compute(|| {
            let mut operands = Operands::<K>::default();
            operands.push_polygons(&operand[0])?;
            operands.region(Operation::Union)
        })?;
        let polygons = context.compute(|| region.exact_polygons())?;
        context.check(|| {
            let ring = |ring: &&[M::Point]| {
                lazy::<M::Checker>(&to_points::<M::Checker>(ring).unwrap_or_default())
            };
            let input: Vec<_> =
                operand[0].iter().map(|rings| rings.iter().map(ring).collect()).collect();
            let united: Vec<_> =
                polygons.iter().map(|all| all.rings().map(lazy::<K::Closed>).collect()).collect();
            let (input, united) = ([borrow(&input)], borrow(&united));
            geo_check::set_operation::<Lazy>(
                &input,
                |winding| winding % 2 != 0,
                |_| true,
                &united,
                Tolerance::Exact,
            )
        })?;
        let mut figure = Figure::default();
        figure.multi_polygon(
            polygons.iter().map(|all| all.rings().map(|ring| ring.iter().map(K::Closed::nearest))),
        );
        Ok(Self { region, figure })
    }

    /// The edges of the boundary, for a checker.
    pub(super) fn walls(&self) -> Vec<[LazyPoint; 2]> {
        let edges = self.region.cycles().flat_map(|cycle| cycle.edges());
        edges.map(|edge| lazy::<K::Closed>(&edge.ends()).as_chunks::<2>().0[0].clone()).collect()
    }
}

impl Command for Visibility {
    const NAME: &str = "visibility";
    const EXAMPLE: &str = "gallery.wkt --from 3,4 -o view.svg";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let eye = to_points::<M::Kernel>(&[place::<M::Point>("from", &self.from)?])?;
        view(context, &Scene::new::<M>(context, &read(context, &self.polygons)?)?, &eye[0])
    }
}

fn view<K: Kernel>(context: &Context, scene: &Scene<K>, eye: &K::Point) -> Outcome {
    let seen = context
        .compute(|| Mesh::from_region(&scene.region, Triangulator::default())?.visible_from(eye))?;
    let mut drawing = Drawing::new(context);
    let polygons = context.compute(|| drawing.push_region(&Region::<K::Closed>::new(&seen)?))?;
    context.check(|| {
        let rings = Vec::from_iter(seen.iter().map(|polygon| lazy::<K::Closed>(&polygon.shell)));
        geo_check::visibility_polygon::<Lazy, _>(&scene.walls(), &mode::lazy::<K>(eye), &rings)
            .map_err(|violation| violation.to_string())?;
        let view = Vec::from_iter(rings.iter().map(|ring| vec![&ring[..]]));
        drawing.check_polygons(&polygons, &[view]).map_err(|violation| violation.to_string())
    })?;
    if drawing.exact.is_none() {
        context.proves_only(ROUNDED_POLYGONS);
    }
    context.write(|writer| {
        let shape = match &polygons[..] {
            [] | [_] => [Geometry::polygon(polygons.concat())],
            _ => [Geometry::multi_polygon(polygons.clone())],
        };
        let (eye, Scene { figure, .. }) = ([K::nearest(eye)], scene);
        let document = drawing.document(Shapes::Geometries(&shape)).member("polygons", &polygons);
        writer.write(
            document
                .backdrop(figure.points(), figure.shapes())
                .highlight(&eye, Shapes::Points(&[0])),
        )
    })?;
    Ok(match drawing.doubles.len() {
        0 if seen.is_empty() => "the eye is outside the polygons".to_owned(),
        count => format!("a view with {}", counted(count, "vertex")),
    })
}

impl Command for PolygonKernel {
    const NAME: &str = "kernel";
    const EXAMPLE: &str = "room.wkt";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        kernel(context, &Scene::new::<M>(context, &read(context, &self.polygons)?)?)
    }
}

fn kernel<K: Kernel>(context: &Context, scene: &Scene<K>) -> Outcome {
    let kernel = context.compute(|| scene.region.kernel())?;
    let mut drawing = Drawing::new(context);
    let vertices =
        drawing.push::<K::Closed>(kernel.as_ref().map_or(&[], |kernel| kernel.vertices()))?;
    context.check(|| match &kernel {
        None => scene.walls().is_empty().then_some(()).ok_or(ConvexViolation::Incomplete),
        Some(kernel) if vertices.is_empty() => {
            geo_check::half_plane_conflict::<Lazy>(&scene.walls(), kernel.sides())
        }
        Some(kernel) => {
            let vertices = lazy::<K::Closed>(kernel.vertices());
            geo_check::half_plane_intersection::<Lazy>(&scene.walls(), kernel.sides(), &vertices)
        }
    })?;
    drawing.own_up(context);
    let (shape, Scene { figure, .. }) = ([drawing.hull(&vertices)], scene);
    context.write(|writer| {
        writer.write(
            drawing.document(Shapes::Geometries(&shape)).backdrop(figure.points(), figure.shapes()),
        )
    })?;
    Ok(format!("a kernel with {}", counted(vertices.len(), "vertex")))
}

impl Command for Star {
    const NAME: &str = "star";
    const EXAMPLE: &str = "points.csv -o star.svg";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points::<M::Point>(&self.points)?;
        let points = layer.points();
        let mut ring = star::<M>(context, points, &numbering)?;
        let is_valid = |rounded: &[_]| ring.is_empty() || typed::is_shell(rounded, &ring);
        if let Some(rounded) = typed::points_to_redo(context, &self.points, points, &is_valid) {
            ring = star::<Plain>(context, &rounded, &numbering)?;
        }
        context.write(|writer| {
            let (doubles, ring) = (Vertex::to_doubles(points), narrow(ring.iter().copied()));
            let shape = [Geometry::polygon([ring.clone()])];
            let document = Document::new(&doubles, Shapes::Geometries(&shape))
                .member("vertices", numbering.numbers(&ring))
                .highlight(&doubles, Shapes::Points(&ring[..ring.len().min(1)]));
            writer.write_on(points, &numbering, document.dots(&doubles))
        })?;
        Ok(format!(
            "{}, a star with {}",
            counted(points.len(), "point"),
            counted(ring.len(), "vertex")
        ))
    }
}

/// Computes and checks the ring.
fn star<M: Mode>(
    context: &Context,
    points: &[M::Point],
    numbering: &Numbering,
) -> Result<Vec<usize>, Failure> {
    let ring = context.compute(|| geo_polygon::star_polygon::<M::Kernel>(points))?;
    context.check(|| {
        geo_check::star_polygon::<M::Checker>(points, &ring).map_err(|v| witness(v, numbering))
    })?;
    Ok(ring)
}
