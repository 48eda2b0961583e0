//! `delaunay --constraints` and `check constrained`.

use std::path::{Path, PathBuf};

use clap::Args;
use geo_delaunay::{Constrained, PlaneMap};
use geo_io::{Document, Numbering, Shapes, Value, Vertex};
use geo_kernel::{Error, Filtered, Kernel, Lazy, RationalPoint};
use serde::Deserialize;

use crate::commands::{Command, Files, Outcome};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::indices::{self, witness};
use crate::input::Expect;
use crate::mode::{Mode, lazy};
use crate::terminal::counted;

/// A result in the order in which it is written.
struct Mesh {
    doubles: Vec<[f64; 2]>,
    /// The unrounded points, if the mesh is of those.
    exact: Option<Vec<RationalPoint>>,
    triangles: Vec<[u32; 3]>,
    constrained: Vec<[u32; 2]>,
}

impl Mesh {
    fn new<K: Kernel>(mesh: &Constrained<K>, exact: bool) -> Self {
        let (map, points) = (mesh.triangulation(), 0..mesh.point_count());
        let ends = mesh.constrained_edges().map(|dart| map.ends(dart).map(|end| end as u32));
        let mut constrained: Vec<_> = ends.map(|[a, b]| [a.min(b), a.max(b)]).collect();
        constrained.sort_unstable();
        let exact_point = |index| K::Closed::to_rational(&mesh.point(index));
        Self {
            doubles: points.clone().map(|index| mesh.nearest_doubles(index)).collect(),
            exact: exact.then(|| points.map(exact_point).collect()),
            triangles: map.indices().to_vec(),
            constrained,
        }
    }

    fn write(mut self, writer: Writer, numbering: &Numbering) -> Result<(), Failure> {
        indices::sort_faces(&mut self.triangles);
        let numbers = numbering.numbers(self.triangles.as_flattened());
        let (numbers, fixed) =
            (numbers.as_chunks::<3>().0, numbering.numbers(self.constrained.as_flattened()));
        let corner =
            |corner: usize| move |i: usize| Some(Value::Index(numbers[i][corner] as usize));
        let document = Document::new(&self.doubles, Shapes::Triangles(&self.triangles))
            .property("a", corner(0))
            .property("b", corner(1))
            .property("c", corner(2))
            .points_member(self.exact, numbering)
            .member("triangles", numbers)
            .member("constrained", fixed.as_chunks::<2>().0)
            .highlight(&self.doubles, Shapes::Segments(&self.constrained));
        writer.write(document.dots(&self.doubles))
    }
}

pub(super) fn run<M: Mode>(files: [&Path; 2], limit: usize, context: &Context) -> Outcome {
    let (layer, numbering) = context.read_points::<M::Point>(files[0])?;
    let (points, segments) =
        (layer.points(), context.read::<M::Point>(files[1], Expect::Segments)?.segments());
    let built = context.compute(|| Constrained::<M::Kernel>::with_limit(points, &segments, limit));
    let exact = built.map_err(|error| match error {
        Error::TooLarge { limit: reached } if reached == limit => Failure::Unusable(format!(
            "the constraints have more than {limit} crossings; --limit allows more"
        )),
        other => other.into(),
    })?;
    let explain = |violation| witness(violation, &numbering);
    context.check(|| {
        let vertex = |index| lazy::<<M::Kernel as Kernel>::Closed>(&exact.point(index));
        let vertices: Vec<_> = (0..exact.point_count()).map(vertex).collect();
        let edges = edges(&exact);
        geo_check::constrained_delaunay::<Lazy>(&vertices, exact.triangles(), &edges)
            .and_then(|()| {
                geo_check::constraints::<Lazy>(&vertices, points.len(), &edges, &segments)
            })
            .map_err(explain)
    })?;
    let mesh = if context.options.output.fractions {
        context.compute(|| Mesh::new(&exact, true))
    } else {
        let rounded = context.compute(|| exact.rounded())?;
        let mesh = context.compute(|| Mesh::new(&rounded, false));
        context.check(|| {
            let (triangles, constrained) = (rounded.triangles().collect(), edges(&rounded));
            let written = Written { points: mesh.doubles.clone(), triangles, constrained };
            written.judge::<M>(points, &segments).map_err(|cause| witness(cause, &numbering))
        })?;
        mesh
    };
    let summary = format!(
        "{}, {}, {}",
        counted(mesh.doubles.len(), "point"),
        counted(mesh.constrained.len(), "constrained edge"),
        counted(mesh.triangles.len(), "triangle")
    );
    context.write(|writer| mesh.write(writer, &numbering))?;
    Ok(summary)
}

fn edges<K: Kernel>(mesh: &Constrained<K>) -> Vec<[usize; 2]> {
    mesh.constrained_edges().map(|dart| mesh.triangulation().ends(dart)).collect()
}

/// "points", "triangles" and "constrained", in doubles
#[derive(Args, Debug)]
pub(super) struct Check {
    #[command(flatten)]
    files: Files,

    /// The segments that the result was computed from
    #[arg(long, value_name = "SEGMENTS")]
    constraints: PathBuf,
}

/// The JSON form, where a row without coordinates has null for its point.
#[derive(Deserialize)]
struct Written<P = [f64; 2]> {
    points: Vec<P>,
    triangles: Vec<[usize; 3]>,
    constrained: Vec<[usize; 2]>,
}

impl Written {
    fn judge<M: Mode>(self, input: &[M::Point], segments: &[[M::Point; 2]]) -> Result<(), String> {
        let Self { points, triangles, constrained } = self;
        let input = M::Point::to_doubles(input);
        if let Some(index) = (0..input.len()).find(|&at| points.get(at) != Some(&input[at])) {
            return Err(format!("point {index} is not that of the input"));
        }
        geo_check::constrained_delaunay::<Filtered>(&points, triangles, &constrained)
            .map_err(|violation| violation.to_string())?;
        geo_check::rounded_constraints::<M::Checker>(&points, input.len(), &constrained, segments)
            .map_err(|violation| violation.to_string())
    }
}

impl Command for Check {
    const NAME: &str = "constrained";
    const EXAMPLE: &str = "wells.csv mesh.json --constraints faults.wkt";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points::<M::Point>(&self.files.input)?;
        let segments = context.read::<M::Point>(&self.constraints, Expect::Segments)?.segments();
        let Written::<Option<_>> { points, mut triangles, mut constrained } =
            context.read_json(&self.files.result)?;
        let points: Vec<_> = points.into_iter().flatten().collect();
        let numbers = triangles.iter_mut().flatten().chain(constrained.iter_mut().flatten());
        indices::resolve(numbers, &numbering, points.len())?;
        let count = counted(triangles.len(), "triangle");
        context.judge(|| {
            let written = Written { points, triangles, constrained };
            written
                .judge::<M>(layer.points(), &segments)
                .map_err(|cause| witness(cause, &numbering))
        })?;
        Ok(format!("a constrained Delaunay triangulation with {count}"))
    }
}
