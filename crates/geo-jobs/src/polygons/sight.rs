//! What can be seen in the union of a layer's polygons, and the ways around it.

use geo_check::Tolerance;
use geo_kernel::{Kernel, Lazy, LazyPoint, Side};
use geo_polygon::{Mesh, Operation, Region, Triangulator, VisibilityGraph};

use super::{Rules, Source, check_drawn, check_operation};
use crate::door::{Door, all_lazy, lazy};
use crate::error::{Verdict, ensure};
use crate::job::ROUNDED_POLYGONS;
use crate::{ConvexShape, Error, Job, Layer, Places, Points, Polygons};

/// What an eye sees.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct View {
    /// The vertices.
    pub places: Places,
    /// Valid polygons, each a shell and then its holes.
    pub polygons: Vec<Vec<Vec<u32>>>,
    /// Whether the eye is outside, and sees nothing.
    pub is_outside: bool,
}

/// A visibility graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sights {
    /// The sites, and then the corners.
    pub places: Places,
    /// The pairs that see each other with no point between, sorted.
    pub edges: Vec<[u32; 2]>,
}

/// A shortest path.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Route {
    /// The points that it passes, which are none if there is no path.
    pub places: Places,
    /// Its length, summed in doubles.
    pub length: Option<f64>,
}

impl Job<'_> {
    /// What the first of some points sees within the polygons.
    pub fn visibility(&self, layer: &Layer, eye: Points) -> Result<View, Error> {
        let view = under_kernel!(self, layer.is_exact() || eye.is_exact(), view(self, layer, eye))?;
        if !self.wants_fractions() {
            self.observer.proves_only(ROUNDED_POLYGONS);
        }
        Ok(view)
    }

    /// The points that see all of the polygons.
    pub fn polygon_kernel(&self, layer: &Layer) -> Result<ConvexShape, Error> {
        let shape = under_kernel!(self, layer.is_exact(), kernel(self, layer))?;
        self.own_up(&shape.places);
        Ok(shape)
    }

    /// Which sites and corners see each other, among the polygons or `inside` them.
    pub fn visibility_graph(
        &self,
        layer: &Layer,
        sites: Points,
        inside: bool,
    ) -> Result<Sights, Error> {
        let sights = under_kernel!(
            self,
            layer.is_exact() || sites.is_exact(),
            sights(self, layer, sites, inside)
        )?;
        self.own_up(&sights.places);
        Ok(sights)
    }

    /// The shortest path between the first two of some points, among the polygons or `inside` them. If
    /// that is not said, it stays inside just if it starts there.
    pub fn shortest_path(
        &self,
        layer: &Layer,
        ends: Points,
        inside: Option<bool>,
    ) -> Result<Route, Error> {
        if ends.len() < 2 {
            return Err(geo_kernel::Error::Invalid("a path needs two ends").into());
        }
        let route = under_kernel!(
            self,
            layer.is_exact() || ends.is_exact(),
            route(self, layer, ends, inside)
        )?;
        self.own_up(&route.places);
        if route.places.doubles.len() > 1 {
            self.observer.proves_only("the path, and not its length, which is summed in doubles");
        }
        Ok(route)
    }
}

/// The exact union of a layer's polygons, checked.
fn union<K: Door>(job: &Job, layer: &Layer) -> Result<Region<K>, Error> {
    let (layers, operands) = ([layer], [Rules::default().operand(layer.rows().features())]);
    let source = Source::new(&layers, &operands, None).limited(job);
    let region = source.push::<K>()?.region(Operation::Union)?;
    job.verify(&|| check_union(source, &region))?;
    Ok(region)
}

pub(super) fn check_union<K: Kernel>(source: Source, region: &Region<K>) -> Verdict {
    let union = Polygons::exact::<K>(&region.exact_polygons()?);
    check_operation::<Lazy>(source, Operation::Union, (&union, 0), Tolerance::Exact)
}

/// The edges of the boundary, for a checker.
fn walls<K: Kernel>(region: &Region<K>) -> Vec<[LazyPoint; 2]> {
    let edges = region.cycles().flat_map(|cycle| cycle.edges());
    edges.map(|edge| edge.ends().each_ref().map(lazy::<K::Closed>)).collect()
}

fn view<K: Door>(job: &Job, layer: &Layer, eye: Points) -> Result<View, Error> {
    let (region, eyes) = (union::<K>(job, layer)?, K::convert(eye)?);
    let own = eyes.first().ok_or(geo_kernel::Error::Invalid("there is no eye"))?;
    let seen = Mesh::from_region(&region, Triangulator::default())?.visible_from(own)?;
    let mut places = Places::empty(job);
    let polygons = places.push_region(&Region::<K::Closed>::new(&seen)?)?;
    let corners = || seen.iter().flat_map(|polygon| &polygon.shell);
    job.observer.numbers(&|| corners().map(K::Closed::nearest).collect());
    job.verify(&|| {
        let rings =
            Vec::from_iter(seen.iter().map(|polygon| all_lazy::<K::Closed>(&polygon.shell)));
        geo_check::visibility_polygon::<Lazy, _>(&walls(&region), &Lazy::convert(eye)?[0], &rings)?;
        check_drawn(&places, &polygons, &[rings.iter().map(|ring| vec![&ring[..]]).collect()])
    })?;
    Ok(View { places, polygons, is_outside: seen.is_empty() })
}

fn kernel<K: Door>(job: &Job, layer: &Layer) -> Result<ConvexShape, Error> {
    let region = union::<K>(job, layer)?;
    let kernel = region.kernel()?;
    let vertices = all_lazy::<K::Closed>(kernel.as_ref().map_or(&[], |kernel| kernel.vertices()));
    let shape = ConvexShape::new::<Lazy>(job, &vertices)?;
    job.verify(&|| {
        let walls = walls(&region);
        let Some(kernel) = &kernel else { return ensure(walls.is_empty(), "there is no result") };
        Ok(match vertices.is_empty() {
            true => geo_check::half_plane_conflict::<Lazy>(&walls, kernel.sides()),
            false => geo_check::half_plane_intersection::<Lazy>(&walls, kernel.sides(), &vertices),
        }?)
    })?;
    Ok(shape)
}

/// A visibility graph as its checkers take it.
struct Plain {
    points: Vec<LazyPoint>,
    walls: Vec<[u32; 2]>,
    edges: Vec<[u32; 2]>,
}

impl Plain {
    fn new<K: Kernel>(graph: &VisibilityGraph<K>) -> Self {
        Self {
            points: all_lazy::<K::Closed>(graph.points()),
            walls: graph.walls().to_vec(),
            edges: graph.edges().collect(),
        }
    }

    fn check(&self, sites: Points, boundary: &[[LazyPoint; 2]], inside: bool) -> Verdict {
        let Self { points, walls, edges } = self;
        let is_site = |(site, point): (&LazyPoint, _)| Lazy::compare_xy(site, point).is_eq();
        let has_sites =
            points.len() >= sites.len() && Lazy::convert(sites)?.iter().zip(points).all(is_site);
        ensure(has_sites, "the graph does not start with the sites")?;
        let wide = Vec::from_iter(walls.iter().map(|wall| wall.map(|end| end as usize)));
        // Rings that touch repeat a corner, and so not every point need be an end of a wall.
        geo_check::constraints::<Lazy>(points, points.len(), &wide, boundary)?;
        Ok(geo_check::visibility_graph::<Lazy>(points, walls, inside, edges)?)
    }
}

fn sights<K: Door>(job: &Job, layer: &Layer, sites: Points, inside: bool) -> Result<Sights, Error> {
    let region = union::<K>(job, layer)?;
    let outside = inside.then(|| region.complement()).transpose()?;
    let obstacles = outside.as_ref().unwrap_or(&region);
    let graph = VisibilityGraph::with_limit(obstacles, &K::convert(sites)?, job.polygon_limit)?;
    job.verify(&|| Plain::new(&graph).check(sites, &walls(&region), inside))?;
    Ok(Sights {
        places: Places::new::<K::Closed>(job, graph.points())?,
        edges: graph.edges().collect(),
    })
}

fn route<K: Door>(
    job: &Job,
    layer: &Layer,
    ends: Points,
    inside: Option<bool>,
) -> Result<Route, Error> {
    let region = union::<K>(job, layer)?;
    let inside = match inside {
        Some(inside) => inside,
        None => region.side(&K::convert(ends)?[0])? == Side::Inside,
    };
    let (outside, own) = (inside.then(|| region.complement()).transpose()?, K::convert(ends)?);
    let route = super::route::among(
        outside.as_ref().unwrap_or(&region),
        &[own[0].clone(), own[1].clone()],
    )?;
    job.verify(&|| {
        let (ends, path) = (
            Lazy::convert(ends)?,
            route.as_ref().map(|route| all_lazy::<K::Closed>(&route.points)),
        );
        let ends = [ends[0].clone(), ends[1].clone()];
        Ok(geo_check::shortest_route::<Lazy>(&walls(&region), inside, &ends, path.as_deref())?)
    })?;
    Ok(Route {
        places: Places::new::<K::Closed>(job, route.as_ref().map_or(&[], |route| &route.points))?,
        length: route.map(|route| route.length),
    })
}
