use std::path::{Path, PathBuf};

use clap::Args;
use geo_check::Tolerance;
use geo_io::{Layer, Shapes, Value, Vertex};
use geo_polygon::Triangulator;
use rayon::prelude::*;
use serde::Deserialize;

use super::features::Coordinate;
use super::source::read;
use super::tiles::{Filling, Shape, Tiles, Want, tile};
use crate::commands::{Command, Files, Outcome};
use crate::context::Context;
use crate::failure::Failure;
use crate::indices::narrow;
use crate::mode::Mode;
use crate::options::one_of;
use crate::terminal::counted;

/// Triangles that tile each polygon
///
/// A valid polygon gets no new vertex, and any other is resolved first. The JSON form has "points",
/// counter-clockwise "triangles", and for each the number of its polygon in "polygons".
#[derive(Args, Debug)]
pub(super) struct Triangulate {
    /// Polygons, valid or not
    polygons: PathBuf,

    /// How to cut them; the first is the fastest, and the default
    #[arg(long, value_parser = one_of(Triangulator::ALL, Triangulator::name))]
    algorithm: Option<Triangulator>,

    /// Give the constrained Delaunay triangles, whose least angle is the greatest
    #[arg(long, conflicts_with = "algorithm")]
    delaunay: bool,

    #[command(flatten)]
    filling: Filling,
}

/// Vertices that together see each polygon: at most n/3 for a simple one
///
/// The JSON form has "points", the "guards" among them, and for each the number of its polygon in "polygons".
#[derive(Args, Debug)]
pub(super) struct Guards {
    /// Polygons, valid or not
    polygons: PathBuf,

    #[command(flatten)]
    filling: Filling,
}

/// "points" and counter-clockwise "triangles", which tile the union unless "polygons" says whose each is
#[derive(Args, Debug)]
pub(super) struct Check {
    #[command(flatten)]
    files: Files,

    /// Require the constrained Delaunay triangles
    #[arg(long)]
    delaunay: bool,

    #[command(flatten)]
    filling: Filling,
}

impl Command for Triangulate {
    const NAME: &str = "triangulate";
    const EXAMPLE: &str = "lakes.geojson -o lakes.obj";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let want = if self.delaunay {
            Want::Delaunay
        } else {
            Want::Triangles(self.algorithm.unwrap_or_default())
        };
        run::<M>(context, &read(context, &self.polygons)?, &self.filling, want)
    }
}

impl Command for Guards {
    const NAME: &str = "guards";
    const EXAMPLE: &str = "gallery.wkt -o guards.svg";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        run::<M>(context, &read(context, &self.polygons)?, &self.filling, Want::Guards)
    }
}

fn run<M: Mode>(
    context: &Context,
    layer: &Layer<M::Point>,
    filling: &Filling,
    want: Want,
) -> Outcome {
    let shapes = context.compute(|| filling.shapes(layer));
    let tiles = tile::<M::Kernel>(context, &shapes, want)?;
    context.check(|| check::<M>(context, &shapes, &tiles, want))?;
    let count = match want {
        Want::Guards => counted(tiles.iter().map(|tiles| tiles.guards.len()).sum(), "guard"),
        _ => counted(tiles.iter().map(|tiles| tiles.triangles.len()).sum(), "triangle"),
    };
    write(context, layer, &shapes, tiles, matches!(want, Want::Guards))?;
    Ok(format!(
        "{}, {count}",
        counted(layer.features().flat_map(|row| row.polygons()).count(), "polygon")
    ))
}

fn check<M: Mode>(
    context: &Context,
    shapes: &[Shape<M::Point>],
    tiles: &[Tiles],
    want: Want,
) -> Result<(), String> {
    let each = shapes.par_iter().zip(tiles);
    let verdicts: Vec<_> =
        each.map(|(shape, tiles)| tiles.check::<M::Checker, _>(shape, want)).collect();
    let needed = verdicts.into_iter().collect::<Result<Vec<_>, _>>()?;
    if needed.iter().any(|&needed| needed != Tolerance::Exact) {
        context.proves_only(
            "that the triangles fit together, and cover the polygons to within a few ulps",
        );
    }
    Ok(())
}

fn write<P: Vertex>(
    context: &Context,
    layer: &Layer<P>,
    shapes: &[Shape<P>],
    tiles: Vec<Tiles>,
    are_guards: bool,
) -> Result<(), Failure> {
    context.write(|writer| {
        let (drawing, Tiles { triangles, guards, .. }, owners) = Tiles::concat(tiles, context);
        let owners = &owners[usize::from(are_guards)];
        let row = |at: usize| shapes[owners[at] as usize].row;
        let document = match are_guards {
            true => drawing
                .document(Shapes::Points(&guards))
                .member("guards", &guards)
                .backdrop(&drawing.doubles, Shapes::Triangles(&triangles))
                .highlight(&drawing.doubles, Shapes::Points(&guards)),
            false => {
                drawing.document(Shapes::Triangles(&triangles)).member("triangles", &triangles)
            }
        };
        let document = document
            .properties(layer.properties(), row)
            .property("index", |at| row(at).map(Value::Index))
            .member("polygons", owners);
        writer.write(document)
    })
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    points: Vec<[Coordinate; 2]>,
    triangles: Vec<[u32; 3]>,
    polygons: Option<Vec<usize>>,
}

impl Claim {
    /// The triangles of each of some shapes, on just the points that they use.
    fn tiles(self, path: &Path, shapes: usize) -> Result<Vec<Tiles>, Failure> {
        let reject = |fault: String| Failure::Rejected(format!("the check failed: {fault}"));
        let (doubles, fractions) = Coordinate::points(&self.points, path)?;
        let owners = self.polygons.unwrap_or_else(|| vec![0; self.triangles.len()]);
        if owners.len() != self.triangles.len() {
            return Err(reject("the polygons and the triangles differ in number".to_owned()));
        }
        let mut all: Vec<_> = (0..shapes).map(|_| Tiles::default()).collect();
        for (corners, owner) in self.triangles.into_iter().zip(owners) {
            if let Some(absent) = corners.iter().find(|&&at| at as usize >= self.points.len()) {
                return Err(reject(format!("there is no point {absent}")));
            }
            all.get_mut(owner)
                .ok_or_else(|| reject(format!("there is no polygon {owner}")))?
                .triangles
                .push(corners);
        }
        for tiles in &mut all {
            // A lone shape keeps all the points, so that a witness names them as the file does.
            let mut used =
                if shapes == 1 { narrow(0..self.points.len()) } else { tiles.triangles.concat() };
            used.sort_unstable();
            used.dedup();
            tiles
                .triangles
                .as_flattened_mut()
                .iter_mut()
                .for_each(|at| *at = used.partition_point(|other| other < at) as u32);
            match fractions.is_empty() {
                true => tiles.doubles = used.iter().map(|&at| doubles[at as usize]).collect(),
                false => {
                    tiles.exact =
                        Some(used.iter().map(|&at| fractions[at as usize].clone()).collect())
                }
            }
        }
        Ok(all)
    }
}

impl Command for Check {
    const NAME: &str = "triangulate";
    const EXAMPLE: &str = "lakes.geojson mesh.json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let layer = read::<M::Point>(context, &self.files.input)?;
        let claim: Claim = context.read_json(&self.files.result)?;
        let (mut shapes, count) = (self.filling.shapes(&layer), claim.triangles.len());
        if claim.polygons.is_none() {
            shapes = vec![Shape::union(shapes)];
        }
        let tiles = claim.tiles(&self.files.result, shapes.len())?;
        let want =
            if self.delaunay { Want::Delaunay } else { Want::Triangles(Triangulator::default()) };
        context.judge(|| check::<M>(context, &shapes, &tiles, want))?;
        Ok(format!("a tiling with {}", counted(count, "triangle")))
    }
}
