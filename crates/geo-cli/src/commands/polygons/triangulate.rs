use std::path::{Path, PathBuf};

use clap::Args;
use geo_io::{Shapes, Value};
use geo_jobs::geo_polygon::{FillRule, Triangulator};
use geo_jobs::{Origins, Relief, Tiles, Tiling};
use serde::Deserialize;

use super::source::read;
use crate::command::{Command, Files};
use crate::context::Context;
use crate::failure::Outcome;
use crate::limit::Crossings;
use crate::options::one_of;
use crate::places;
use crate::places::Place;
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

    #[command(flatten)]
    limit: Crossings,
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

    #[command(flatten)]
    limit: Crossings,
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

#[derive(Args, Debug)]
struct Filling {
    /// Pool all the rings, as they wind [default: each polygon by itself, even-odd]
    #[arg(long, value_name = "RULE", value_parser = one_of(FillRule::ALL, FillRule::name))]
    fill_rule: Option<FillRule>,
}

impl Command for Triangulate {
    const NAME: &str = "triangulate";
    const EXAMPLE: &str = "lakes.geojson -o lakes.obj";

    fn measures(&self) -> bool {
        self.delaunay
    }

    fn run(self, context: &Context) -> Outcome {
        let tiles = if self.delaunay {
            Tiles::Delaunay
        } else {
            Tiles::Any(self.algorithm.unwrap_or_default())
        };
        run(context, &self.polygons, &self.filling, tiles, self.limit)
    }
}

impl Command for Guards {
    const NAME: &str = "guards";
    const EXAMPLE: &str = "gallery.wkt -o guards.svg";

    fn run(self, context: &Context) -> Outcome {
        run(context, &self.polygons, &self.filling, Tiles::Guards, self.limit)
    }
}

fn run(
    context: &Context,
    path: &Path,
    filling: &Filling,
    tiles: Tiles,
    limit: Crossings,
) -> Outcome {
    let layer = read(context, path)?;
    let tiling = limit.run(context, |job| job.triangulate(&layer, filling.fill_rule, tiles))?;
    let Tiling { triangles, guards, .. } = &tiling;
    let (owners, noun) = match tiles {
        Tiles::Guards => (&tiling.guard_shapes, "guard"),
        _ => (&tiling.triangle_shapes, "triangle"),
    };
    context.write(|writer| {
        let (points, row) =
            (tiling.places.doubles(), |at: usize| tiling.rows.get(owners[at] as usize).copied());
        let document = match tiles {
            Tiles::Guards => places::document(&tiling.places, Shapes::Points(guards))
                .member("guards", guards)
                .backdrop(points, Shapes::Triangles(triangles))
                .highlight(points, Shapes::Points(guards)),
            _ => places::document(&tiling.places, Shapes::Triangles(triangles))
                .member("triangles", triangles),
        };
        let document = document
            .rows(layer.rows(), row)
            .property("index", |at| row(at).map(Value::Index))
            .member("polygons", owners);
        writer.write_draped(document, &|| Relief::of([&layer]), &|| origins(&tiling))
    })?;
    let polygons = layer.rows().features().flat_map(|row| row.polygons()).count();
    Ok(format!("{}, {}", counted(polygons, "polygon"), counted(owners.len(), noun)))
}

/// The row of each polygon's points. Rings that were pooled have none.
fn origins(tiling: &Tiling) -> Origins {
    let (mut origins, mut triangles) = (Origins::default(), &tiling.triangles[..]);
    for run in tiling.triangle_shapes.chunk_by(|a, b| a == b) {
        let own = triangles.split_off(..run.len()).unwrap_or_default();
        if let Some(&row) = tiling.rows.get(run[0] as usize) {
            origins.push([row], own.as_flattened().iter().copied());
        }
    }
    origins
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    points: Vec<Place>,
    triangles: Vec<[u32; 3]>,
    polygons: Option<Vec<usize>>,
}

impl Command for Check {
    const NAME: &str = "triangulate";
    const EXAMPLE: &str = "lakes.geojson mesh.json";

    fn run(self, context: &Context) -> Outcome {
        let layer = read(context, &self.files.input)?;
        let Claim { points, triangles, polygons } = context.read_json(&self.files.result)?;
        let tiles =
            if self.delaunay { Tiles::Delaunay } else { Tiles::Any(Triangulator::default()) };
        let (wanted, points) =
            ((self.filling.fill_rule, tiles), Place::all(&points, &self.files.result)?);
        context.job().check_tiling(
            &layer,
            wanted,
            (points.points(), &triangles),
            polygons.as_deref(),
        )?;
        Ok(format!("a tiling with {}", counted(triangles.len(), "triangle")))
    }
}
