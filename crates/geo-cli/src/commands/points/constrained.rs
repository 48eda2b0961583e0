//! `delaunay --constraints` and `check constrained`.

use std::path::{Path, PathBuf};

use clap::Args;
use geo_io::{Document, Shapes, Value};
use geo_jobs::{Origins, Relief};
use serde::Deserialize;

use crate::command::{Command, Files};
use crate::context::Context;
use crate::failure::{Outcome, refusal};
use crate::indices::{resolve, sort_faces};
use crate::input::Expect;
use crate::terminal::counted;

/// Triangles, with the numbers of their corners as properties.
pub(super) fn document<'a>(
    points: &'a [[f64; 2]],
    triangles: &'a [[u32; 3]],
    numbers: &'a [u32],
) -> Document<'a> {
    let corner =
        |corner: usize| move |i: usize| Some(Value::Index(numbers[3 * i + corner] as usize));
    Document::new(points, Shapes::Triangles(triangles))
        .property("a", corner(0))
        .property("b", corner(1))
        .property("c", corner(2))
        .dots(points)
}

pub(super) fn run([points, segments]: [&Path; 2], limit: usize, context: &Context) -> Outcome {
    let (layer, numbering) = context.read_points(points)?;
    let (ends, _) = context.read(segments, Expect::Segments)?.segments();
    let mesh = context.job().constrained(layer.points(), ends.points(), limit);
    let mut mesh = mesh.map_err(|error| refusal(error, limit, "crossings"))?;
    context.write(|writer| {
        sort_faces(&mut mesh.triangles);
        let [numbers, fixed] = [mesh.triangles.as_flattened(), mesh.constrained.as_flattened()]
            .map(|all| numbering.numbers(all));
        let document = document(mesh.places.doubles(), &mesh.triangles, &numbers)
            .points_member(mesh.places.points().exact().map(<[_]>::to_vec), &numbering)
            .member("triangles", numbers.as_chunks::<3>().0)
            .member("constrained", fixed.as_chunks::<2>().0)
            .highlight(mesh.places.doubles(), Shapes::Segments(&mesh.constrained));
        let relief = || Relief::default().with_points(layer.points()).with_segments(ends.points());
        writer.write_draped(document, &relief, &Origins::default)
    })?;
    Ok(format!(
        "{}, {}, {}",
        counted(mesh.places.doubles().len(), "point"),
        counted(mesh.constrained.len(), "constrained edge"),
        counted(mesh.triangles.len(), "triangle")
    ))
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
struct Claim {
    points: Vec<Option<[f64; 2]>>,
    triangles: Vec<[usize; 3]>,
    constrained: Vec<[usize; 2]>,
}

impl Command for Check {
    const NAME: &str = "constrained";
    const EXAMPLE: &str = "wells.csv mesh.json --constraints faults.wkt";

    fn run(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points(&self.files.input)?;
        let (ends, _) = context.read(&self.constraints, Expect::Segments)?.segments();
        let Claim { points, mut triangles, mut constrained } =
            context.read_json(&self.files.result)?;
        let points: Vec<_> = points.into_iter().flatten().collect();
        let numbers = triangles.iter_mut().flatten().chain(constrained.iter_mut().flatten());
        resolve(numbers, &numbering, points.len())?;
        context.job().check_constrained(
            layer.points(),
            ends.points(),
            (&points, &triangles, &constrained),
        )?;
        Ok(format!(
            "a constrained Delaunay triangulation with {}",
            counted(triangles.len(), "triangle")
        ))
    }
}
