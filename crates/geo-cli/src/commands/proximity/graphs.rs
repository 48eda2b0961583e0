//! The commands whose results are edges between input points.

use std::path::{Path, PathBuf};

use clap::Args;
use geo_io::{Document, Numbering, Shapes, Value};
use geo_jobs::{Layer, Links};
use serde::Deserialize;

use crate::command::{Command, Files};
use crate::context::Context;
use crate::failure::{Failure, Outcome};
use crate::indices::{narrow, resolve};
use crate::terminal::counted;
use crate::writer::Writer;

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

impl Command for SpanningTree {
    const NAME: &str = "spanning-tree";
    const EXAMPLE: &str = "towns.csv -o cables.svg";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let Graph { layer, edges, .. } = Graph::run(context, &self.points, Links::SpanningTree)?;
        let at = layer.rows().points();
        let total = edges
            .iter()
            .fold(0.0, |sum, &[a, b]| sum + (at[a][0] - at[b][0]).hypot(at[a][1] - at[b][1]));
        let (all, joined) = (counted(at.len(), "point"), counted(edges.len(), "edge"));
        Ok(format!("{all}, a tree of {joined} and length {total:?}"))
    }
}

impl Command for ClosestPair {
    const NAME: &str = "closest-pair";
    const EXAMPLE: &str = "masts.csv --to json";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let Graph { layer, numbering, edges, lengths } =
            Graph::run(context, &self.points, Links::ClosestPair)?;
        let all = counted(layer.points().len(), "point");
        Ok(edges.first().map_or(format!("{all}, no pair"), |pair| {
            let [a, b] = pair.map(|index| numbering.number(index));
            format!("{all}, of which {a} and {b} are {:?} apart", lengths[0])
        }))
    }
}

impl Command for AllNearest {
    const NAME: &str = "all-nearest";
    const EXAMPLE: &str = "nests.csv -o neighbors.csv";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let Graph { layer, edges, .. } = Graph::run(context, &self.points, Links::AllNearest)?;
        Ok(format!(
            "{}, {}",
            counted(layer.points().len(), "point"),
            counted(edges.len(), "neighbour")
        ))
    }
}

impl Command for Crust {
    const NAME: &str = "crust";
    const EXAMPLE: &str = "scan.csv -o outline.svg";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let Graph { layer, edges, .. } = Graph::run(context, &self.points, Links::Crust)?;
        Ok(format!("{}, {}", counted(layer.points().len(), "point"), counted(edges.len(), "edge")))
    }
}

struct Graph {
    layer: Layer,
    numbering: Numbering,
    edges: Vec<[usize; 2]>,
    /// None, unless the format has room for them.
    lengths: Vec<f64>,
}

impl Graph {
    /// Reads the points, joins them and writes the edges.
    fn run(context: &Context, path: &Path, links: Links) -> Result<Self, Failure> {
        let (layer, numbering) = context.read_points(path)?;
        let job = context.job();
        let edges = job.links(layer.points(), links)?;
        let is_measured = context.writes_properties() || links == Links::ClosestPair;
        let lengths = job.lengths(layer.points(), if is_measured { &edges } else { &[] })?;
        let graph = Self { layer, numbering, edges, lengths };
        context.write(|writer| graph.write(writer, links)).map(|()| graph)
    }

    fn write(&self, writer: Writer, links: Links) -> Result<(), Failure> {
        let Self { layer, numbering, edges, lengths } = self;
        let (rows, ends) = (layer.rows(), narrow(edges.iter().flatten().copied()));
        let (doubles, numbers) = (rows.points(), numbering.numbers(&ends));
        let (segments, numbers) =
            (Shapes::Segments(ends.as_chunks().0), numbers.as_chunks::<2>().0);
        let end = |end: usize| move |edge: usize| Some(Value::Index(numbers[edge][end] as usize));
        let document = Document::new(doubles, segments)
            .property("from", end(0))
            .property("to", end(1))
            .property("length", |edge| lengths.get(edge).copied().map(Value::Number))
            .dots(doubles);
        let document = match links {
            Links::ClosestPair => document
                .member("pair", numbers.first())
                .member("distance", lengths.first())
                .highlight(doubles, segments)
                .highlight(doubles, Shapes::Points(&ends)),
            Links::AllNearest => {
                let all = numbering.indices(doubles.len());
                let neighbors: Vec<_> = all.map(|index| Some(numbers.get(index?)?[1])).collect();
                let document = document.member("neighbors", neighbors);
                document.rows(rows, |index| rows.row_of_point(index))
            }
            _ => document.member("edges", numbers),
        };
        writer.write_on(layer.points(), numbering, document)
    }
}

/// Judges edges by the numbers of their ends, and gives the numbers of points and of edges.
fn judge(context: &Context, files: &Files, links: Links) -> Result<[usize; 2], Failure> {
    let (layer, numbering) = context.read_points(&files.input)?;
    let mut ends = match links {
        Links::ClosestPair => {
            context.read_json::<Pair>(&files.result)?.pair.into_iter().flatten().collect()
        }
        Links::AllNearest => {
            context.read_json::<Neighbors>(&files.result)?.neighbors.into_iter().flatten().collect()
        }
        _ => context.read_json::<Edges>(&files.result)?.edges.into_flattened(),
    };
    resolve(&mut ends, &numbering, layer.points().len())?;
    let edges = match links {
        Links::AllNearest => ends.into_iter().enumerate().map(Into::into).collect(),
        _ => ends.as_chunks().0.to_vec(),
    };
    context.job().check_links(layer.points(), links, &edges)?;
    Ok([layer.points().len(), edges.len()])
}

impl Command for CheckSpanningTree {
    const NAME: &str = SpanningTree::NAME;
    const EXAMPLE: &str = "towns.csv cables.json";

    fn run(self, context: &Context) -> Outcome {
        let [_, edges] = judge(context, &self.files, Links::SpanningTree)?;
        Ok(format!("a shortest tree of {}", counted(edges, "edge")))
    }
}

impl Command for CheckClosestPair {
    const NAME: &str = ClosestPair::NAME;
    const EXAMPLE: &str = "masts.csv pair.json";

    fn run(self, context: &Context) -> Outcome {
        let [points, _] = judge(context, &self.files, Links::ClosestPair)?;
        Ok(format!("the closest pair of {}", counted(points, "point")))
    }
}

impl Command for CheckAllNearest {
    const NAME: &str = AllNearest::NAME;
    const EXAMPLE: &str = "nests.csv neighbors.json";

    fn run(self, context: &Context) -> Outcome {
        let [points, _] = judge(context, &self.files, Links::AllNearest)?;
        Ok(format!("the nearest neighbours of {}", counted(points, "point")))
    }
}

impl Command for CheckCrust {
    const NAME: &str = Crust::NAME;
    const EXAMPLE: &str = "scan.csv outline.json";

    fn run(self, context: &Context) -> Outcome {
        let [_, edges] = judge(context, &self.files, Links::Crust)?;
        Ok(format!("a crust of {}", counted(edges, "edge")))
    }
}
