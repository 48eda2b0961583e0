//! The layers. Each computes under the kernel on show, draws, and asks an exact checker.

mod circles;
mod diagrams;
mod medial;
mod pointer;
mod points;
mod polygons;
mod segments;

use geo_delaunay::Proximity;
use geo_io::Vertex;
use geo_kernel::Error;
use geo_polygon::Operation;
use serde::Deserialize;

use super::scene::{Place, Scene, site};
use super::sheet::Sheet;
use crate::failure::Failure;
use crate::mode::Mode;

/// The most vertices in an arrangement of the segments, or of the polygons' edges.
const MAX_CROSSINGS: usize = 500_000;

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

/// The points of a scene, and where they are drawn.
struct Sites<'a, M: Mode> {
    points: &'a [M::Point],
    places: &'a [Place],
}

pub(super) fn draw<M: Mode>(request: &Request) -> Result<Sheet, Failure> {
    let Request { layer, ref scene, probe } = *request;
    scene.require_size()?;
    let (points, mut sheet) = (scene.sites::<M::Point>()?, Sheet::default());
    let (places, out) = (M::Point::to_doubles(&points), &mut sheet);
    let sites = Sites::<M> { points: &points, places: &places };
    let (at, [a, _]) = (site::<M::Point>(probe[0])?, &scene.polygons);
    let combine = |operation, out| polygons::combine::<M::Kernel>(&scene.polygons, operation, out);
    let drawn = match layer {
        Layer::Delaunay => sites.delaunay(Proximity::Nearest, out),
        Layer::FurthestDelaunay => sites.delaunay(Proximity::Furthest, out),
        Layer::Voronoi => sites.voronoi(Proximity::Nearest, out),
        Layer::FurthestVoronoi => sites.voronoi(Proximity::Furthest, out),
        Layer::Hull => sites.hull(out),
        Layer::Width => sites.width(out),
        Layer::SpanningTree => sites.spanning_tree(out),
        Layer::Crust => sites.crust(out),
        Layer::EnclosingCircle => sites.enclosing_circle(out),
        Layer::EmptyCircle => sites.empty_circle(out),
        Layer::AreaAnnulus => sites.area_annulus(out),
        Layer::WidthAnnulus => sites.width_annulus(out),
        Layer::Locate => sites.locate(at, out),
        Layer::Nearest => sites.nearest(at, probe[0], out),
        Layer::Disc => sites.in_ball(at, probe, out),
        Layer::Rectangle => sites.in_box(probe, out),
        Layer::Arrangement => segments::arrange::<M::Kernel>(&scene.segments, out),
        Layer::SegmentVoronoi => medial::voronoi::<M::Kernel>(&scene.segments, out),
        Layer::Union => combine(Operation::Union, out),
        Layer::Intersection => combine(Operation::Intersection, out),
        Layer::Difference => combine(Operation::Difference, out),
        Layer::Xor => combine(Operation::Xor, out),
        Layer::Triangulation => polygons::triangulate::<M::Kernel>(a, out),
        Layer::Guards => polygons::guard::<M::Kernel>(a, out),
        Layer::MedialAxis => medial::axis::<M::Kernel>(a, out),
        Layer::Visibility => polygons::look::<M::Kernel>(a, probe[0], out),
        Layer::ShortestPath => polygons::travel::<M::Kernel>(a, probe, out),
    };
    match drawn {
        // That is what the page is there to show.
        Err(error @ Error::Inconsistent) => sheet.check(|| Err(error), |_| Vec::new()),
        Err(Error::TooLarge { limit }) => {
            return Err(Failure::Unusable(format!("the demo draws {limit} vertices at most")));
        }
        other => other?,
    }
    Ok(sheet)
}

impl<M: Mode> Sites<'_, M> {
    fn at(&self, indices: &[usize]) -> Vec<Place> {
        indices.iter().map(|&index| self.places[index]).collect()
    }

    fn link(&self, edges: impl IntoIterator<Item = [usize; 2]>, sheet: &mut Sheet) {
        sheet.graph(self.places.iter().copied(), edges);
    }
}
