//! The commands whose results are edges between input points.

use std::path::{Path, PathBuf};

use clap::Args;
use geo_check::Measure;
use geo_delaunay::{Delaunay, Proximity};
use geo_io::{Document, Layer, Numbering, Shapes, Value, Vertex};
use geo_kernel::formula::Distance;
use geo_kernel::{Kernel, Lazy, ToPoint};
use rayon::prelude::*;
use serde::Deserialize;

use super::proof;
use crate::commands::{Command, Files, Outcome};
use crate::context::{Context, Writer};
use crate::drawing::within_an_ulp;
use crate::failure::Failure;
use crate::indices::{self, witness};
use crate::mode::Mode;
use crate::terminal::counted;

/// The shortest tree that joins all the points
///
/// Its edges come by length, and then by index. A repeated point hangs on its first row.
#[derive(Args, Debug)]
pub(super) struct SpanningTree {
    /// Points, or any geometry for its vertices
    points: PathBuf,
}

/// The two points that are closest together
///
/// Of pairs that are equally close it gives the least. A repeated point is at distance zero.
#[derive(Args, Debug)]
pub(super) struct ClosestPair {
    /// Points, or any geometry for its vertices
    points: PathBuf,
}

/// The nearest other point to each point
///
/// There is a segment from each point to its neighbour, with the properties of its row. Of points
/// that are equally near it takes the first.
#[derive(Args, Debug)]
pub(super) struct AllNearest {
    /// Points, or any geometry for its vertices
    points: PathBuf,
}

/// The curves that points were sampled from
///
/// It joins two points if a circle through them holds no other point and no Voronoi vertex.
#[derive(Args, Debug)]
pub(super) struct Crust {
    /// Points, or any geometry for its vertices
    points: PathBuf,
}

/// "edges": index pairs, in any order, with ties broken either way
#[derive(Args, Debug)]
pub(super) struct CheckSpanningTree {
    #[command(flatten)]
    files: Files,
}

/// "pair": two indices, or null for fewer than two points
#[derive(Args, Debug)]
pub(super) struct CheckClosestPair {
    #[command(flatten)]
    files: Files,
}

/// "neighbors": for each row an index, or null if it has no point or no other
#[derive(Args, Debug)]
pub(super) struct CheckAllNearest {
    #[command(flatten)]
    files: Files,
}

/// "edges": index pairs, in any order
#[derive(Args, Debug)]
pub(super) struct CheckCrust {
    #[command(flatten)]
    files: Files,
}

/// The JSON form of a tree or a crust.
#[derive(Deserialize)]
struct Edges {
    edges: Vec<[usize; 2]>,
}

#[derive(Deserialize)]
struct Pair {
    #[serde(deserialize_with = "Option::deserialize")]
    pair: Option<[usize; 2]>,
}

#[derive(Deserialize)]
struct Neighbors {
    neighbors: Vec<Option<usize>>,
}

/// Points that were read, and their triangulation.
pub(super) struct Input<M: Mode> {
    pub(super) layer: Layer<M::Point>,
    pub(super) numbering: Numbering,
    pub(super) delaunay: Delaunay<M::Kernel>,
}

impl<M: Mode> Input<M> {
    pub(super) fn read(context: &Context, path: &Path) -> Result<Self, Failure> {
        let (layer, numbering) = context.read_points::<M::Point>(path)?;
        let delaunay = context.compute(|| Delaunay::new(layer.points()))?;
        Ok(Self { layer, numbering, delaunay })
    }
}

impl Command for SpanningTree {
    const NAME: &str = "spanning-tree";
    const EXAMPLE: &str = "towns.csv -o cables.svg";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let Input::<M> { layer, numbering, delaunay } = Input::read(context, &self.points)?;
        let (points, proof) = (layer.points(), delaunay.triangulation());
        let edges = context.compute(|| delaunay.spanning_tree(points))?;
        context.check(|| {
            geo_check::spanning_tree::<M::Checker>(points, proof, &edges)
                .map_err(|violation| witness(violation, &numbering))
        })?;
        let total = total_length(points, &edges);
        report(context, &layer, &numbering, &edges, Form::Edges)?;
        let (all, joined) = (counted(points.len(), "point"), counted(edges.len(), "edge"));
        Ok(format!("{all}, a tree of {joined} and length {total:?}"))
    }
}

impl Command for ClosestPair {
    const NAME: &str = "closest-pair";
    const EXAMPLE: &str = "masts.csv --to json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let Input::<M> { layer, numbering, delaunay } = Input::read(context, &self.points)?;
        let (points, proof) = (layer.points(), delaunay.triangulation());
        let pair = context.compute(|| delaunay.closest_pair(points))?;
        context.check(|| {
            geo_check::closest_pair::<M::Checker>(points, proof, pair)
                .map_err(|violation| witness(violation, &numbering))
        })?;
        report(context, &layer, &numbering, pair.as_slice(), Form::Pair)?;
        let all = counted(points.len(), "point");
        Ok(pair.map_or(format!("{all}, no pair"), |pair| {
            let [a, b] = pair.map(|index| numbering.number(index));
            format!("{all}, of which {a} and {b} are {:?} apart", length(points, pair))
        }))
    }
}

impl Command for AllNearest {
    const NAME: &str = "all-nearest";
    const EXAMPLE: &str = "nests.csv -o neighbors.csv";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let Input::<M> { layer, numbering, delaunay } = Input::read(context, &self.points)?;
        let (points, proof) = (layer.points(), delaunay.triangulation());
        let neighbors = context.compute(|| delaunay.nearest_neighbors(points))?;
        context.check(|| {
            geo_check::nearest_neighbors::<M::Checker>(points, proof, &neighbors)
                .map_err(|violation| witness(violation, &numbering))
        })?;
        let edges: Vec<_> = neighbors.into_iter().enumerate().map(Into::into).collect();
        report(context, &layer, &numbering, &edges, Form::Neighbors)?;
        Ok(format!("{}, {}", counted(points.len(), "point"), counted(edges.len(), "neighbour")))
    }
}

impl Command for Crust {
    const NAME: &str = "crust";
    const EXAMPLE: &str = "scan.csv -o outline.svg";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let Input::<M> { layer, numbering, delaunay } = Input::read(context, &self.points)?;
        let (points, proof) = (layer.points(), delaunay.triangulation());
        let crust = context.compute(|| delaunay.crust(points))?;
        context.check(|| {
            geo_check::crust::<M::Checker>(points, [proof, crust.refinement()], crust.edges())
                .map_err(|violation| witness(violation, &numbering))
        })?;
        report(context, &layer, &numbering, crust.edges(), Form::Edges)?;
        Ok(format!("{}, {}", counted(points.len(), "point"), counted(crust.edges().len(), "edge")))
    }
}

/// The double nearest to the length of an edge.
fn length(points: &[impl ToPoint<Lazy>], edge: [usize; 2]) -> f64 {
    let [Some(a), Some(b)] = edge.map(|end| points[end].to_point()) else { return f64::NAN };
    Lazy::nearest_length::<Distance, 2>([&a, &b]).unwrap_or(f64::NAN)
}

/// The sum of the lengths, in doubles.
fn total_length<P: Vertex>(points: &[P], edges: &[[usize; 2]]) -> f64 {
    let at = P::to_doubles(points);
    edges.iter().fold(0.0, |sum, &[a, b]| sum + (at[a][0] - at[b][0]).hypot(at[a][1] - at[b][1]))
}

/// How edges stand in the JSON form.
enum Form {
    Edges,
    Pair,
    /// One edge leaves each point, in order.
    Neighbors,
}

/// Measures the edges if the format has room for their lengths, checks those, and writes it all.
fn report<P: Vertex + ToPoint<Lazy>>(
    context: &Context,
    layer: &Layer<P>,
    numbering: &Numbering,
    edges: &[[usize; 2]],
    form: Form,
) -> Result<(), Failure> {
    let points = layer.points();
    let is_measured = context.writes_properties() || matches!(form, Form::Pair);
    let measured = if is_measured { edges } else { &[] };
    let lengths: Vec<_> =
        context.compute(|| measured.par_iter().map(|&edge| length(points, edge)).collect());
    context.check(|| {
        measured.iter().zip(&lengths).try_for_each(|(edge, &length)| {
            let distance = Measure::Distance(edge.map(|end| &points[end]));
            geo_check::measure::<Lazy, _>(distance, within_an_ulp(length))
        })
    })?;
    context.write(|writer| write(writer, layer, numbering, (edges, &lengths), form))
}

fn write<P: Vertex>(
    writer: Writer,
    layer: &Layer<P>,
    numbering: &Numbering,
    (edges, lengths): (&[[usize; 2]], &[f64]),
    form: Form,
) -> Result<(), Failure> {
    let (points, ends) = (layer.points(), indices::narrow(edges.iter().flatten().copied()));
    let (doubles, numbers) = (P::to_doubles(points), numbering.numbers(&ends));
    let (segments, numbers) = (Shapes::Segments(ends.as_chunks().0), numbers.as_chunks::<2>().0);
    let end = |end: usize| move |edge: usize| Some(Value::Index(numbers[edge][end] as usize));
    let document = Document::new(&doubles, segments)
        .property("from", end(0))
        .property("to", end(1))
        .property("length", |edge| lengths.get(edge).copied().map(Value::Number))
        .dots(&doubles);
    let document = match form {
        Form::Edges => document.member("edges", numbers),
        Form::Pair => document
            .member("pair", numbers.first())
            .member("distance", lengths.first())
            .highlight(&doubles, segments)
            .highlight(&doubles, Shapes::Points(&ends)),
        Form::Neighbors => {
            let rows = numbering.indices(points.len());
            let neighbors: Vec<_> = rows.map(|index| Some(numbers.get(index?)?[1])).collect();
            let document = document.member("neighbors", neighbors);
            document.properties(layer.properties(), |index| layer.row_of_point(index))
        }
    };
    writer.write_on(points, numbering, document)
}

impl Command for CheckSpanningTree {
    const NAME: &str = SpanningTree::NAME;
    const EXAMPLE: &str = "towns.csv cables.json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points::<M::Point>(&self.files.input)?;
        let (points, Edges { mut edges }) =
            (layer.points(), context.read_json(&self.files.result)?);
        indices::resolve(edges.as_flattened_mut(), &numbering, points.len())?;
        let proof = proof::<M::Checker>(context, points, Proximity::Nearest)?;
        context.judge(|| {
            geo_check::spanning_tree::<M::Checker>(points, &proof, &edges)
                .map_err(|violation| witness(violation, &numbering))
        })?;
        Ok(format!("a shortest tree of {}", counted(edges.len(), "edge")))
    }
}

impl Command for CheckClosestPair {
    const NAME: &str = ClosestPair::NAME;
    const EXAMPLE: &str = "masts.csv pair.json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points::<M::Point>(&self.files.input)?;
        let (points, Pair { mut pair }) = (layer.points(), context.read_json(&self.files.result)?);
        indices::resolve(pair.iter_mut().flatten(), &numbering, points.len())?;
        let proof = proof::<M::Checker>(context, points, Proximity::Nearest)?;
        context.judge(|| {
            geo_check::closest_pair::<M::Checker>(points, &proof, pair)
                .map_err(|violation| witness(violation, &numbering))
        })?;
        Ok(format!("the closest pair of {}", counted(points.len(), "point")))
    }
}

impl Command for CheckAllNearest {
    const NAME: &str = AllNearest::NAME;
    const EXAMPLE: &str = "nests.csv neighbors.json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points::<M::Point>(&self.files.input)?;
        let (points, Neighbors { neighbors }) =
            (layer.points(), context.read_json(&self.files.result)?);
        let mut neighbors: Vec<_> = neighbors.into_iter().flatten().collect();
        indices::resolve(&mut neighbors, &numbering, points.len())?;
        let proof = proof::<M::Checker>(context, points, Proximity::Nearest)?;
        context.judge(|| {
            geo_check::nearest_neighbors::<M::Checker>(points, &proof, &neighbors)
                .map_err(|violation| witness(violation, &numbering))
        })?;
        Ok(format!("the nearest neighbours of {}", counted(points.len(), "point")))
    }
}

impl Command for CheckCrust {
    const NAME: &str = Crust::NAME;
    const EXAMPLE: &str = "scan.csv outline.json";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let (layer, numbering) = context.read_points::<M::Point>(&self.files.input)?;
        let (points, Edges { mut edges }) =
            (layer.points(), context.read_json(&self.files.result)?);
        indices::resolve(edges.as_flattened_mut(), &numbering, points.len())?;
        let delaunay = context.compute(|| Delaunay::<M::Checker>::new(points))?;
        let crust = context.compute(|| delaunay.crust(points))?;
        context.judge(|| {
            let proofs = [delaunay.triangulation(), crust.refinement()];
            geo_check::crust::<M::Checker>(points, proofs, &edges)
                .map_err(|violation| witness(violation, &numbering))
        })?;
        Ok(format!("a crust of {}", counted(edges.len(), "edge")))
    }
}
