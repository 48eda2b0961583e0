use std::iter::repeat_n;
use std::path::PathBuf;

use clap::Args;
use geo_check::{Extent, Tolerance};
use geo_delaunay::{
    Algorithm, Cells, Clip, Delaunay, PlaneMap, Proximity, Triangulation, VoronoiVertex,
};
use geo_io::{Figure, Format, Layer, Numbering, Vertex};
use geo_kernel::{ExactKernel, Filtered, Kernel, ToPoint};
use geo_polygon::Polygon;
use serde::{Deserialize, Serialize};

use super::place::Place;
use super::proof;
use crate::commands::{Command, Files, Outcome, segments};
use crate::context::{Context, Writer};
use crate::failure::Failure;
use crate::indices::{self, witness};
use crate::input::Expect;
use crate::mode::{Mode, lazy};
use crate::options::{one_of, positive};
use crate::terminal::counted;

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

    /// Take the file as segments, and write the edges of their diagram as lines
    #[arg(long, conflicts_with_all = ["algorithm", "furthest", "within"])]
    segments: bool,

    /// How far a line may stray from a parabola [default: 1/10,000 of the clip]
    #[arg(long, value_name = "DISTANCE", value_parser = positive, allow_negative_numbers = true, requires = "segments")]
    tolerance: Option<f64>,

    /// Refuse segments with more ends and crossings than this [default: 2000000]
    #[arg(long, value_name = "N", requires = "segments")]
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
    /// Cut the cells to this box [default: that of the points, with a margin of a tenth]
    #[arg(long, value_name = "X0,Y0,X1,Y1", value_parser = rectangle, allow_hyphen_values = true)]
    clip: Option<Clip>,

    /// Cut the cells to the union of the polygons in this file
    #[arg(long, value_name = "POLYGONS", conflicts_with = "clip")]
    within: Option<PathBuf>,

    /// Give each point the places that are further from it than from any other
    #[arg(long)]
    furthest: bool,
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

    /// The clip that was asked for, if any.
    fn clip(&self, context: &Context) -> Result<Option<Clip>, Failure> {
        let Some(path) = &self.within else { return Ok(self.clip.clone()) };
        let layer: Layer = context.read(path, Expect::Points)?;
        let polygons = layer.features().flat_map(|feature| feature.polygons());
        let polygons: Vec<Polygon> =
            polygons.map(|rings| rings.into_iter().map(<[_]>::to_vec).collect()).collect();
        if polygons.is_empty() {
            return Err(Failure::in_file(path.display(), "it has no polygon to cut the cells to"));
        }
        let union = context.compute(|| geo_polygon::repair(&polygons))?;
        context.check(|| {
            let [input, union] = [&polygons, &union]
                .map(|all| Vec::from_iter(all.iter().map(|one| Vec::from_iter(one.rings()))));
            let (fills, keeps) = (|winding| winding % 2 != 0, |_: &[usize]| true);
            geo_check::set_operation::<Filtered>(&[input], fills, keeps, &union, Tolerance::Doubles)
        })?;
        let rings = Vec::from_iter(union.iter().flat_map(Polygon::rings));
        Ok(Some(context.compute(|| Clip::region(&rings))?))
    }
}

impl Command for Voronoi {
    const NAME: &str = "voronoi";
    const EXAMPLE: &str = "stations.csv --within city.geojson -o catchments.geojson";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        if self.segments {
            let clip = self.variant.clip.as_ref();
            return segments::voronoi::run::<M>(
                context,
                &self.points,
                clip,
                self.tolerance,
                self.limit,
            );
        }
        let (layer, numbering) = context.read_points::<M::Point>(&self.points)?;
        let (points, numbering, clip) = (layer.points(), &numbering, self.variant.clip(context)?);
        let clip = context.compute(|| clip.unwrap_or_else(|| Clip::around::<M::Kernel>(points)));
        let delaunay = context.compute(|| match self.variant.furthest {
            true => Delaunay::<M::Kernel>::furthest(points),
            false => Delaunay::with_algorithm(points, self.algorithm.unwrap_or_default()),
        })?;
        let (mesh, proximity) = (delaunay.triangulation(), delaunay.proximity());
        let cells = context.compute(|| Cells::new(&delaunay, points, &clip))?;
        context.check(|| {
            let rings = cells.all_rings().map(|ring| (ring.site(), ring.points()));
            check::<M::Checker>(points, mesh, proximity, rings, &clip, numbering)
        })?;

        let mut diagram = None;
        if context.format() == Some(Format::Json) {
            let map = context.compute(|| delaunay.into_diagram(points)?.into_voronoi(points))?;
            let centers: Vec<_> = context.compute(|| {
                let centers = map.vertices().map(|vertex| map.center(vertex));
                centers.map(|at| at.as_ref().map(lazy::<<M::Kernel as Kernel>::Closed>)).collect()
            });
            context.check(|| {
                let center = |vertex| centers[map.vertex_index(vertex)].clone();
                geo_check::voronoi::<M::Checker, _>(
                    points,
                    &map,
                    |d| map.site(d),
                    center,
                    proximity,
                )
                .map_err(|violation| witness(violation, numbering))
            })?;
            let edges = map.darts().map(|dart| Edge {
                sites: [dart, map.reverse(dart)].map(|side| numbering.number(map.site(side))),
                ends: map.ends(dart).map(|end| match end {
                    VoronoiVertex::Finite(vertex) => Some(vertex),
                    VoronoiVertex::Infinite => None,
                }),
            });
            let edges = edges.filter(|edge| edge.sites[0] < edge.sites[1]).collect();
            diagram = Some(Diagram::new(edges, &centers, context.options.output.fractions)?);
        }
        context.write(|writer| write(writer, &layer, numbering, &cells, diagram))?;
        let filled = cells.all_rings().map(|ring| ring.site());
        let changes = filled.clone().zip(filled.skip(1)).filter(|(a, b)| a != b).count();
        let count = changes + cells.all_rings().len().min(1);
        Ok(format!("{}, {}", counted(points.len(), "point"), counted(count, "cell")))
    }
}

fn check<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    proof: &Triangulation,
    proximity: Proximity,
    rings: impl Iterator<Item = (usize, impl IntoIterator<Item = [f64; 2]>)> + Clone + Sync,
    clip: &Clip,
    numbering: &Numbering,
) -> Result<(), String> {
    let extent = clip.rings().map_or(Extent::Box(clip.bounds()), Extent::Region);
    geo_check::voronoi_cells::<K>(points, proof, proximity, rings, extent)
        .map_err(|violation| witness(violation, numbering))
}

/// The whole diagram in the JSON form, in an order that no algorithm can influence.
struct Diagram {
    vertices: Vec<Place>,
    edges: Vec<Edge>,
    is_exact: bool,
}

#[derive(Serialize)]
struct Edge {
    sites: [usize; 2],
    ends: [Option<usize>; 2],
}

impl Diagram {
    /// Sorts the edges by their sites, and numbers the vertices as they then come.
    fn new(
        mut edges: Vec<Edge>,
        centers: &[Option<geo_kernel::LazyPoint>],
        is_exact: bool,
    ) -> Result<Self, Failure> {
        edges.sort_unstable_by_key(|edge| edge.sites);
        let (mut numbers, mut vertices) = (vec![None; centers.len()], Vec::new());
        for end in edges.iter_mut().flat_map(|edge| &mut edge.ends).flatten() {
            let number = *numbers[*end].get_or_insert(vertices.len());
            if number == vertices.len() {
                let center = centers[*end].as_ref().ok_or(geo_kernel::Error::Inconsistent)?;
                vertices.push(Place::of(center, is_exact)?);
            }
            *end = number;
        }
        Ok(Self { vertices, edges, is_exact })
    }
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

fn write<P: Vertex>(
    writer: Writer,
    layer: &Layer<P>,
    numbering: &Numbering,
    cells: &Cells,
    diagram: Option<Diagram>,
) -> Result<(), Failure> {
    let mut figure = Figure::default();
    let all = numbering.indices(cells.len()).map(|site| cell(cells, site));
    if let Some(Diagram { vertices, edges, is_exact }) = diagram {
        let document = figure.document().member("vertices", vertices).member("edges", edges);
        return writer.write(match is_exact {
            true => document,
            false => document.member("cells", all.collect::<Vec<_>>()),
        });
    }
    for polygons in all {
        match polygons.len() {
            0 | 1 => figure.polygon(polygons.into_iter().flatten()),
            _ => figure.multi_polygon(polygons),
        }
    }
    let numbers = layer.features().map(|feature| feature.vertices().len().max(1));
    let rows: Vec<_> = numbers.enumerate().flat_map(|(row, count)| repeat_n(row, count)).collect();
    let mut dots = P::to_doubles(layer.points()).into_owned();
    if writer.format == Format::Svg && !figure.points().is_empty() {
        let [low, high] = Clip::around::<Filtered>(figure.points()).bounds();
        dots.retain(|dot| (0..2).all(|axis| (low[axis]..=high[axis]).contains(&dot[axis])));
    }
    let document = figure.document().properties(layer.properties(), |cell| Some(rows[cell]));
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

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points::<M::Point>(&self.files.input)?;
        let (points, proximity) = (layer.points(), self.variant.proximity());
        let clip = self.variant.clip(context)?;
        let clip = clip.unwrap_or_else(|| Clip::around::<M::Checker>(points));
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
        indices::resolve(rings.iter_mut().map(|ring| &mut ring.0), &numbering, points.len())?;
        let proof = proof::<M::Checker>(context, points, proximity)?;
        context.judge(|| {
            let rings = rings.iter().map(|(site, ring)| (*site, ring.iter().copied()));
            check::<M::Checker>(points, &proof, proximity, rings, &clip, &numbering)
        })?;
        Ok(format!("the Voronoi cells of {}", counted(points.len(), "point")))
    }
}
