use std::iter::repeat_n;
use std::path::PathBuf;

use clap::Args;
use geo_io::{Document, Figure, Format, Numbering, Shapes};
use geo_jobs::geo_delaunay::{Algorithm, Cells, Clip, Proximity};
use geo_jobs::{Points, VoronoiGraph};
use serde::{Deserialize, Serialize};

use crate::command::{Command, Files};
use crate::commands::segments;
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::indices::resolve;
use crate::input::Expect;
use crate::limit::{CROSSINGS, limited};
use crate::options::{one_of, positive};
use crate::places::Place;
use crate::terminal::counted;
use crate::weights::Weighted;
use crate::writer::Writer;

/// The Voronoi cell of each point, or the diagram of segments
///
/// There is one polygon for each row, in order and with the row's properties. The cells tile the
/// clip and share their vertices. That of a repeated point, or one that misses the clip, is empty.
///
/// The JSON form also has the whole diagram: "vertices", and "edges" with the "sites" on their left
/// and right and their two "ends", which are null at infinity.
#[derive(Args, Debug)]
pub(super) struct Voronoi {
    /// Points, or any geometry for its vertices
    points: PathBuf,

    /// How to build it; the first is the fastest, and the default
    #[arg(long, value_parser = one_of(Algorithm::ALL, Algorithm::name), conflicts_with = "furthest")]
    algorithm: Option<Algorithm>,

    #[command(flatten)]
    variant: Variant,

    /// Take this property off each point's squared distances, which gives the power diagram; the JSON
    /// form has "cells" and "hidden"
    #[arg(long, value_name = "PROPERTY", conflicts_with_all = ["algorithm", "furthest", "segments"])]
    weight: Option<String>,

    /// Take the file as segments, and write the edges of their diagram as lines
    #[arg(long, conflicts_with_all = ["algorithm", "furthest", "within"])]
    segments: bool,

    /// How far a line may stray from a parabola [default: 1/10,000 of the clip]
    #[arg(long, value_name = "DISTANCE", value_parser = positive, allow_negative_numbers = true, requires = "segments")]
    tolerance: Option<f64>,

    /// Refuse --segments with more ends and crossings than this, or --within with more crossings [default: 2000000]
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
}

/// "cells": for each row its polygons, each a counter-clockwise shell and its clockwise holes
#[derive(Args, Debug)]
pub(super) struct Check {
    #[command(flatten)]
    files: Files,

    #[command(flatten)]
    variant: Variant,
}

#[derive(Args, Debug)]
struct Variant {
    #[command(flatten)]
    window: Window,

    /// Give each point the places that are further from it than from any other
    #[arg(long)]
    furthest: bool,
}

// What cells are cut to. A doc comment would replace the commands' help.
#[derive(Args, Debug)]
pub(super) struct Window {
    /// Cut the cells to this box [default: that of the points, with a margin of a tenth]
    #[arg(long, value_name = "X0,Y0,X1,Y1", value_parser = rectangle, allow_hyphen_values = true)]
    clip: Option<Clip>,

    /// Cut the cells to the union of the polygons in this file
    #[arg(long, value_name = "POLYGONS", conflicts_with = "clip")]
    within: Option<PathBuf>,
}

fn rectangle(text: &str) -> Result<Clip, String> {
    let numbers: Result<Vec<f64>, _> = text.split(',').map(|value| value.trim().parse()).collect();
    let Ok(&[x0, y0, x1, y1]) = numbers.as_deref() else {
        return Err("expected four numbers with commas between; --within takes a file".to_owned());
    };
    Clip::rectangle([x0, y0], [x1, y1]).map_err(|error| error.to_string())
}

impl Variant {
    fn proximity(&self) -> Proximity {
        if self.furthest { Proximity::Furthest } else { Proximity::Nearest }
    }
}

impl Window {
    pub(super) fn clip(
        &self,
        context: &Context,
        points: Points,
        limit: usize,
    ) -> Result<Clip, Failure> {
        let Some(path) = &self.within else {
            return Ok(self.clip.clone().unwrap_or_else(|| context.job().clip_around(points)));
        };
        let layer = context.read(path, Expect::Points)?;
        if layer.rows().features().all(|row| row.polygons().next().is_none()) {
            return Err(Failure::in_file(path.display(), "it has no polygon to cut the cells to"));
        }
        limited(context, limit, "crossings", |job| job.clip_within(&layer))
    }
}

impl Command for Voronoi {
    const NAME: &str = "voronoi";
    const EXAMPLE: &str = "stations.csv --within city.geojson -o catchments.geojson";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        if self.segments {
            let clip = self.variant.window.clip.as_ref();
            return segments::voronoi::run(context, &self.points, clip, self.tolerance, self.limit);
        }
        if let Some(property) = &self.weight {
            return self.run_weighted(context, property);
        }
        let (layer, numbering) = context.read_points(&self.points)?;
        let (points, clip) = (
            layer.points(),
            self.variant.window.clip(context, layer.points(), self.limit.unwrap_or(CROSSINGS))?,
        );
        let way = (self.variant.proximity(), self.algorithm.unwrap_or_default());
        let result = context.job().voronoi(
            points,
            way,
            Some(&clip),
            context.format() == Some(Format::Json),
        )?;
        let cells = result.cells.as_ref().expect("there is a clip");
        context.write(|writer| match &result.graph {
            Some(graph) => write_graph(writer, &numbering, cells, graph),
            None => write_cells(writer, layer.rows(), &numbering, cells, &clip),
        })?;
        Ok(format!("{}, {}", counted(points.len(), "point"), count_filled(cells)))
    }
}

impl Voronoi {
    fn run_weighted(&self, context: &Context, property: &str) -> Outcome {
        if context.options.output.fractions {
            let cause = "power cells are rounded, and have no form in --fractions";
            return Err(Failure::in_file("--weight", cause));
        }
        let sites = Weighted::read(context, &self.points, property)?;
        let Weighted { layer, numbering, weights } = &sites;
        let limit = self.limit.unwrap_or(CROSSINGS);
        let clip = self.variant.window.clip(context, layer.points(), limit)?;
        let diagram = context.job().power_cells(layer.points(), weights, &clip)?;
        let (cells, hidden) =
            (&diagram.cells, sites.report(context, &self.points, &diagram.hidden));
        context.write(|writer| match writer.format {
            Format::Json => {
                let all =
                    Vec::from_iter(numbering.indices(cells.len()).map(|site| cell(cells, site)));
                let document = Document::new(&[], Shapes::Points(&[]));
                writer.write(document.member("cells", all).member("hidden", hidden))
            }
            _ => write_cells(writer, layer.rows(), numbering, cells, &clip),
        })?;
        let points = counted(cells.len(), "point");
        Ok(format!("{points} ({} hidden), {}", diagram.hidden.len(), count_filled(cells)))
    }
}

/// How many cells are not empty, in words.
fn count_filled(cells: &Cells) -> String {
    let filled = cells.all_rings().map(|ring| ring.site());
    let changes = filled.clone().zip(filled.skip(1)).filter(|(a, b)| a != b).count();
    counted(changes + cells.all_rings().len().min(1), "cell")
}

#[derive(Serialize)]
struct Edge {
    sites: [usize; 2],
    ends: [Option<usize>; 2],
}

/// Polygons, each a shell and then its holes.
type Cell = Vec<Vec<Vec<[f64; 2]>>>;

/// A cell whose rings start at their least points.
fn cell(cells: &Cells, site: Option<usize>) -> Cell {
    let mut polygons = Cell::new();
    for ring in site.into_iter().flat_map(|site| cells.rings(site)) {
        let mut points: Vec<_> = ring.points().collect();
        let least = (0..points.len()).reduce(|a, b| if points[b] < points[a] { b } else { a });
        points.rotate_left(least.unwrap_or(0));
        match polygons.last_mut().filter(|_| ring.is_hole()) {
            Some(polygon) => polygon.push(points),
            None => polygons.push(vec![points]),
        }
    }
    polygons
}

fn write_graph(
    writer: Writer,
    numbering: &Numbering,
    cells: &Cells,
    graph: &VoronoiGraph,
) -> Result<(), Failure> {
    let vertices = graph.vertices.iter().map(|vertex| Place::of(vertex, writer.wants_fractions()));
    let edges = graph
        .edges
        .iter()
        .map(|edge| Edge { sites: edge.sites.map(|site| numbering.number(site)), ends: edge.ends });
    let mut document = Document::new(&[], Shapes::Points(&[]))
        .member("vertices", vertices.collect::<Result<Vec<_>, _>>()?)
        .member("edges", Vec::from_iter(edges));
    if !writer.wants_fractions() {
        let all = numbering.indices(cells.len()).map(|site| cell(cells, site));
        document = document.member("cells", Vec::from_iter(all));
    }
    writer.write(document)
}

fn write_cells(
    writer: Writer,
    layer: &geo_io::Layer,
    numbering: &Numbering,
    cells: &Cells,
    clip: &Clip,
) -> Result<(), Failure> {
    let mut figure = Figure::default();
    for polygons in numbering.indices(cells.len()).map(|site| cell(cells, site)) {
        match polygons.len() {
            0 | 1 => figure.polygon(polygons.into_iter().flatten()),
            _ => figure.multi_polygon(polygons),
        }
    }
    let numbers = layer.features().map(|feature| feature.vertices().len().max(1));
    let rows: Vec<_> = numbers.enumerate().flat_map(|(row, count)| repeat_n(row, count)).collect();
    let [low, high] = clip.bounds();
    let is_shown =
        |dot: &[f64; 2]| (0..2).all(|axis| (low[axis]..=high[axis]).contains(&dot[axis]));
    let dots = layer.points().iter().copied().take_while(|_| writer.format == Format::Svg);
    let dots = Vec::from_iter(dots.filter(is_shown));
    let document = figure.document().rows(layer, |cell| Some(rows[cell]));
    writer.write(document.dots(&dots))
}

/// The JSON form.
#[derive(Deserialize)]
struct Claim {
    cells: Vec<Cell>,
}

impl Command for Check {
    const NAME: &str = "voronoi";
    const EXAMPLE: &str = "stations.csv cells.json --clip=0,0,100,100";

    fn run(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points(&self.files.input)?;
        let (points, clip) =
            (layer.points(), self.variant.window.clip(context, layer.points(), usize::MAX)?);
        let Claim { cells } = context.read_json(&self.files.result)?;
        let rings = cells.into_iter().enumerate().flat_map(|(number, polygons)| {
            polygons.into_iter().flatten().map(move |mut ring| {
                ring.truncate(
                    ring.len() - usize::from(ring.len() > 1 && ring.first() == ring.last()),
                );
                (number, ring)
            })
        });
        let mut rings: Vec<_> = rings.collect();
        resolve(rings.iter_mut().map(|ring| &mut ring.0), &numbering, points.len())?;
        context.job().check_voronoi(points, self.variant.proximity(), &clip, &rings)?;
        Ok(format!("the Voronoi cells of {}", counted(points.len(), "point")))
    }
}
