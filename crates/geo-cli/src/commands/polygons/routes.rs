use std::path::PathBuf;

use clap::Args;
use geo_io::{Geometry, Shapes, Value};
use geo_kernel::{Kernel, Lazy, LazyPoint, to_points};
use geo_polygon::VisibilityGraph;

use super::sight::Scene;
use super::source::read;
use crate::commands::{Command, Outcome};
use crate::context::Context;
use crate::drawing::{Drawing, lazy, place};
use crate::failure::Failure;
use crate::mode::{self, Mode};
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
}

#[derive(Args, Debug)]
struct Space {
    /// The obstacles
    polygons: PathBuf,

    /// Stay within the polygons instead
    #[arg(long)]
    inside: bool,
}

impl Space {
    /// The graph, once it has been checked.
    fn graph<K: Kernel>(
        &self,
        context: &Context,
        scene: &Scene<K>,
        sites: &[K::Point],
    ) -> Result<VisibilityGraph<K>, Failure> {
        let graph = context.compute(|| match self.inside {
            true => VisibilityGraph::new(&scene.region.complement()?, sites),
            false => VisibilityGraph::new(&scene.region, sites),
        })?;
        context.check(|| {
            let (points, edges) = plain(&graph);
            let is_site = |(site, point)| Lazy::compare_xy(&mode::lazy::<K>(site), point).is_eq();
            if points.len() < sites.len() || !sites.iter().zip(&points).all(is_site) {
                return Err("the graph does not start with the sites".to_owned());
            }
            let walls = Vec::from_iter(graph.walls().iter().map(|wall| wall.map(|at| at as usize)));
            // Rings that touch repeat a corner, and so not every point need be an end of a wall.
            geo_check::constraints::<Lazy>(&points, points.len(), &walls, &scene.walls())
                .map_err(|violation| violation.to_string())?;
            geo_check::visibility_graph::<Lazy>(&points, graph.walls(), self.inside, &edges)
                .map_err(|violation| violation.to_string())
        })?;
        Ok(graph)
    }
}

fn plain<K: Kernel>(graph: &VisibilityGraph<K>) -> (Vec<LazyPoint>, Vec<[u32; 2]>) {
    (lazy::<K::Closed>(graph.points()), graph.edges().collect())
}

impl Command for Graph {
    const NAME: &str = "visibility-graph";
    const EXAMPLE: &str = "buildings.wkt -o graph.svg";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let scene = Scene::new::<M>(context, &read(context, &self.space.polygons)?)?;
        let sites = self.sites.map(|path| context.read_points::<M::Point>(&path)).transpose()?;
        let sites = to_points::<M::Kernel>(sites.as_ref().map_or(&[], |sites| sites.0.points()))?;
        let graph = self.space.graph(context, &scene, &sites)?;
        let (mut drawing, edges) =
            (Drawing::new(context), context.compute(|| Vec::from_iter(graph.edges())));
        drawing.push::<<M::Kernel as Kernel>::Closed>(graph.points())?;
        drawing.own_up(context);
        context.write(|writer| {
            let end = |end: usize| {
                let edges = &edges;
                move |at: usize| Some(Value::Index(edges[at][end] as usize))
            };
            let document = drawing.document(Shapes::Segments(&edges)).member("edges", &edges);
            let document =
                document.property("a", end(0)).property("b", end(1)).dots(&drawing.doubles);
            writer.write(document.backdrop(scene.figure.points(), scene.figure.shapes()))
        })?;
        Ok(format!("{}, {}", counted(graph.points().len(), "point"), counted(edges.len(), "edge")))
    }
}

impl Command for ShortestPath {
    const NAME: &str = "shortest-path";
    const EXAMPLE: &str = "buildings.wkt --start 0,0 --end 90,40";

    fn run<M: Mode>(self, context: &Context) -> Outcome {
        let ends = [place::<M::Point>("start", &self.start)?, place("end", &self.end)?];
        let scene = Scene::new::<M>(context, &read(context, &self.space.polygons)?)?;
        route(context, &self.space, &scene, &to_points::<M::Kernel>(&ends)?)
    }
}

fn route<K: Kernel>(
    context: &Context,
    space: &Space,
    scene: &Scene<K>,
    ends: &[K::Point],
) -> Outcome {
    let graph = space.graph(context, scene, ends)?;
    let route = context.compute(|| graph.shortest_path(0, 1));
    context.check(|| {
        let ((points, edges), path) =
            (plain(&graph), route.as_ref().map(|route| &route.points[..]));
        match Lazy::compare_xy(&points[0], &points[1]).is_eq() {
            true => geo_check::path_in_place::<Lazy>(&points, graph.walls(), space.inside, 0, path),
            false => geo_check::shortest_path::<Lazy>(&points, &edges, [0, 1], path),
        }
    })?;
    let points: Vec<_> = route
        .iter()
        .flat_map(|route| &route.points)
        .map(|&at| graph.points()[at].clone())
        .collect();
    let (mut drawing, length) = (Drawing::new(context), route.map(|route| route.length));
    let mut path = drawing.push::<K::Closed>(&points)?;
    path.dedup_by_key(|at| drawing.doubles[*at as usize]);
    drawing.own_up(context);
    if points.len() > 1 {
        context.proves_only("the path, and not its length, which is summed in doubles");
    }
    context.write(|writer| {
        let shape =
            [if let [only] = path[..] { Geometry::point(only) } else { Geometry::line(path) }];
        let ends: Vec<_> = ends.iter().map(K::nearest).collect();
        let document = drawing
            .document(Shapes::Geometries(&shape))
            .property("length", |_| length.map(Value::Number))
            .member("length", length)
            .backdrop(scene.figure.points(), scene.figure.shapes());
        writer.write(document.highlight(&ends, Shapes::Points(&[0, 1])))
    })?;
    Ok(match length {
        Some(length) => {
            format!("a path through {}, length {length:?}", counted(points.len(), "point"))
        }
        None => "there is no path".to_owned(),
    })
}
