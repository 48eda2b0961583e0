//! The layers. Each runs a job under the kernel on show, with its exact checker, and draws the result.

mod diagrams;
mod points;
mod polygons;
mod segments;

use geo_jobs::geo_delaunay::Proximity;
use geo_jobs::geo_polygon::Operation;
use geo_jobs::{Error, Job, Least, Links, Observer, Points, Probe, Tiles, Witness, geo_kernel};
use serde::Deserialize;

use super::scene::{Place, Scene, site};
use super::sheet::Sheet;
use super::watch::Watch;
use crate::failure::Failure;
use crate::options::Options;

/// The most vertices in an arrangement of the segments, or of the polygons' edges.
const MAX_CROSSINGS: usize = 500_000;

/// How many of the nearest points are shown.
const NEIGHBORS: usize = 8;

#[derive(Debug, Deserialize)]
pub(super) struct Request {
    layer: Layer,
    scene: Scene,
    /// The eye and the goal; or the pointer, and how far a range reaches from it.
    #[serde(default)]
    probe: [Place; 2],
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Layer {
    Delaunay,
    FurthestDelaunay,
    Voronoi,
    FurthestVoronoi,
    Hull,
    Width,
    SpanningTree,
    Crust,
    EnclosingCircle,
    EmptyCircle,
    AreaAnnulus,
    WidthAnnulus,
    Locate,
    Nearest,
    Disc,
    Rectangle,
    Arrangement,
    SegmentVoronoi,
    Union,
    Intersection,
    Difference,
    Xor,
    Triangulation,
    Guards,
    MedialAxis,
    Visibility,
    ShortestPath,
}

/// What a layer is drawn with, and on.
struct Easel<'a> {
    job: Job<'a>,
    watch: &'a Watch,
    scene: &'a Scene,
    points: Points<'a>,
    sheet: Sheet,
}

pub(super) fn draw(request: &Request, options: &Options) -> Result<Sheet, Failure> {
    let Request { layer, ref scene, probe: probe @ [at, reach] } = *request;
    scene.require_size()?;
    site(at)?;
    let (sites, watch, mut job) =
        (scene.sites(options.input.as_typed)?, Watch::default(), Job::default());
    (job.kernel, job.check, job.observer) = (options.kernel, true, &watch);
    let mut easel =
        Easel { job, watch: &watch, scene, points: sites.points(), sheet: Sheet::default() };
    let drawn = match layer {
        Layer::Delaunay => easel.delaunay(Proximity::Nearest),
        Layer::FurthestDelaunay => easel.delaunay(Proximity::Furthest),
        Layer::Voronoi => easel.voronoi(Proximity::Nearest),
        Layer::FurthestVoronoi => easel.voronoi(Proximity::Furthest),
        Layer::Hull => easel.hull(),
        Layer::Width => easel.width(),
        Layer::SpanningTree => easel.links(Links::SpanningTree),
        Layer::Crust => easel.links(Links::Crust),
        Layer::EnclosingCircle => easel.round(Least::Circle),
        Layer::EmptyCircle => easel.round(Least::EmptyCircle),
        Layer::AreaAnnulus => easel.round(Least::Area),
        Layer::WidthAnnulus => easel.round(Least::Width),
        Layer::Locate => easel.locate(at),
        Layer::Nearest => easel.probe(at, Probe::Nearest(NEIGHBORS)),
        Layer::Disc => easel.probe(at, Probe::Ball(reach[0])),
        Layer::Rectangle => easel.probe(at, Probe::Box(reach)),
        Layer::Arrangement => easel.arrangement(),
        Layer::SegmentVoronoi => easel.segment_voronoi(),
        Layer::Union => easel.combine(Operation::Union),
        Layer::Intersection => easel.combine(Operation::Intersection),
        Layer::Difference => easel.combine(Operation::Difference),
        Layer::Xor => easel.combine(Operation::Xor),
        Layer::Triangulation => easel.tile(Tiles::Any(Default::default())),
        Layer::Guards => easel.tile(Tiles::Guards),
        Layer::MedialAxis => easel.medial_axis(),
        Layer::Visibility => easel.look(at),
        Layer::ShortestPath => easel.travel(probe),
    };
    match drawn {
        // That is what the page is there to show.
        Err(Error::Geometry(error @ geo_kernel::Error::Inconsistent)) => {
            watch.rejects(Witness::Unchecked(error))?
        }
        Err(Error::Geometry(geo_kernel::Error::TooLarge { limit })) => {
            return Err(Failure::Unusable(format!("the demo draws {limit} vertices at most")));
        }
        other => other?,
    }
    let mut sheet = easel.sheet;
    sheet.close(watch, scene);
    Ok(sheet)
}

impl Easel<'_> {
    fn run<T>(&self, work: impl FnOnce(&Job) -> T) -> T {
        self.watch.time(|| work(&self.job))
    }

    fn at(&self, indices: &[usize]) -> Vec<Place> {
        indices.iter().map(|&index| self.points.doubles()[index]).collect()
    }

    fn link(&mut self, edges: impl IntoIterator<Item = [usize; 2]>) {
        self.sheet.graph(self.points.doubles().iter().copied(), edges);
    }
}

/// The edges of some faces, each once.
fn sides<'a>(faces: impl Iterator<Item = &'a [usize]>) -> Vec<[usize; 2]> {
    let sides = faces.flat_map(|face| face.iter().zip(face.iter().cycle().skip(1)));
    let mut edges = Vec::from_iter(sides.map(|(&a, &b)| [a.min(b), a.max(b)]));
    edges.sort_unstable();
    edges.dedup();
    edges
}
