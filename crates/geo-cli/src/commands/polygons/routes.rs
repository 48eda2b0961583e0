use std::path::PathBuf;

use clap::Args;
use geo_io::{Geometry, Shapes, Value};
use geo_jobs::{Origins, Relief};

use super::source::{backdrop, read};
use crate::command::Command;
use crate::context::Context;
use crate::failure::Outcome;
use crate::indices::narrow;
use crate::limit::{Crossings, limited};
use crate::places;
use crate::terminal::counted;

/// Which corners of obstacles see each other
///
/// The JSON form has "points", the sites first, and "edges": the pairs that see each other with no
/// point between. A line of sight may graze an obstacle.
#[derive(Args, Debug)]
pub(super) struct Graph {
    #[command(flatten)]
    space: Space,

    /// More points to include
    #[arg(long, value_name = "FILE")]
    sites: Option<PathBuf>,

    /// Refuse a graph with more edges than this, or obstacles with more crossings
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    limit: usize,
}

/// The shortest path among obstacles
///
/// Lengths are compared exactly. The JSON form has its "points", none if there is no path, and "length".
#[derive(Args, Debug)]
pub(super) struct ShortestPath {
    #[command(flatten)]
    space: Space,

    /// Where it starts
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    start: String,

    /// Where it ends
    #[arg(long, value_name = "X,Y", allow_hyphen_values = true)]
    end: String,

    #[command(flatten)]
    limit: Crossings,
}

#[derive(Args, Debug)]
struct Space {
    /// The obstacles
    polygons: PathBuf,

    /// Stay within the polygons instead
    #[arg(long)]
    inside: bool,
}

impl Command for Graph {
    const NAME: &str = "visibility-graph";
    const EXAMPLE: &str = "buildings.wkt -o graph.svg";

    fn run(self, context: &Context) -> Outcome {
        let layer = read(context, &self.space.polygons)?;
        let sites = self.sites.map(|path| context.read_points(&path)).transpose()?;
        let sites = sites.as_ref().map(|sites| sites.0.points()).unwrap_or_default();
        let graph = limited(context, self.limit, "edges or crossings", |job| {
            job.visibility_graph(&layer, sites, self.space.inside)
        })?;
        let (points, edges) = (graph.places.doubles(), &graph.edges);
        context.write(|writer| {
            let end = |end: usize| move |at: usize| Some(Value::Index(edges[at][end] as usize));
            let scene = backdrop(&writer, &layer);
            let document =
                places::document(&graph.places, Shapes::Segments(edges)).member("edges", edges);
            let document = document.property("a", end(0)).property("b", end(1)).dots(points);
            let document = document.backdrop(scene.points(), scene.shapes());
            let relief = || Relief::of([&layer]).with_points(sites);
            writer.write_draped(document, &relief, &Origins::default)
        })?;
        Ok(format!("{}, {}", counted(points.len(), "point"), counted(edges.len(), "edge")))
    }
}

impl Command for ShortestPath {
    const NAME: &str = "shortest-path";
    const EXAMPLE: &str = "buildings.wkt --start 0,0 --end 90,40";

    fn measures(&self) -> bool {
        true
    }

    fn run(self, context: &Context) -> Outcome {
        let mut ends = context.options.input.place("--start", &self.start)?;
        ends.append(context.options.input.place("--end", &self.end)?);
        let layer = read(context, &self.space.polygons)?;
        let route = self.limit.run(context, |job| {
            job.shortest_path(&layer, ends.points(), Some(self.space.inside))
        })?;
        let (points, length) = (route.places.doubles(), route.length);
        context.write(|writer| {
            let (mut path, scene) = (narrow(0..points.len()), backdrop(&writer, &layer));
            path.dedup_by_key(|at| points[*at as usize]);
            let shape =
                [if let [only] = path[..] { Geometry::point(only) } else { Geometry::line(path) }];
            let document = places::document(&route.places, Shapes::Geometries(&shape))
                .property("length", |_| length.map(Value::Number))
                .member("length", length)
                .backdrop(scene.points(), scene.shapes());
            let document = document.highlight(ends.doubles(), Shapes::Points(&[0, 1]));
            writer.write_draped(document, &|| Relief::of([&layer]), &Origins::default)
        })?;
        Ok(match length {
            Some(length) => {
                format!("a path through {}, length {length:?}", counted(points.len(), "point"))
            }
            None => "there is no path".to_owned(),
        })
    }
}
