//! Voronoi diagrams of points, and their cells.

use geo_check::{Extent, Tolerance};
use geo_delaunay::{
    Algorithm, Cells, Clip, Delaunay, PlaneMap, Proximity, Triangulation, VoronoiVertex,
};
use geo_kernel::{Filtered, Lazy, LazyPoint};
use geo_polygon::{Operation, Polygon};

use crate::door::{Checker, Door, lazy};
use crate::error::Verdict;
use crate::points::triangulate;
use crate::polygons::{Source, check_operation};
use crate::{Error, Job, Layer, Points, Polygons, Rules};

/// What was asked for of a Voronoi diagram.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Voronoi {
    /// The cells in the clip, in doubles.
    pub cells: Option<Cells>,
    /// The whole diagram.
    pub graph: Option<VoronoiGraph>,
}

/// A whole Voronoi diagram, in an order that no algorithm can influence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VoronoiGraph {
    /// The exact vertices, as they come in the edges.
    pub vertices: Vec<LazyPoint>,
    /// By their sites.
    pub edges: Vec<VoronoiEdge>,
}

/// An edge of a [`VoronoiGraph`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct VoronoiEdge {
    /// The sites of the cells on its left and right. The first is the lesser.
    pub sites: [usize; 2],
    /// Its vertices, or `None` at infinity.
    pub ends: [Option<usize>; 2],
}

impl Job<'_> {
    /// The Voronoi diagram of points: its cells if there is a clip, and its graph if that is wanted.
    pub fn voronoi(
        &self,
        points: Points,
        (proximity, algorithm): (Proximity, Algorithm),
        clip: Option<&Clip>,
        wants_graph: bool,
    ) -> Result<Voronoi, Error> {
        under_kernel!(
            self,
            points.is_exact(),
            voronoi(self, points, (proximity, algorithm), clip, wants_graph)
        )
    }

    /// Judges the rings of the cells, each with its site.
    pub fn check_voronoi(
        &self,
        points: Points,
        proximity: Proximity,
        clip: &Clip,
        rings: &[(usize, Vec<[f64; 2]>)],
    ) -> Result<(), Error> {
        self.judge(&|| {
            under_checker!(points.is_exact(), check_rings(points, proximity, clip, rings))
        })
    }

    /// The box of some points, with a margin of a tenth.
    pub fn clip_around(&self, points: Points) -> Clip {
        Clip::around::<Filtered>(points.doubles())
    }

    /// The union of the polygons of a layer, at their nearest doubles.
    pub fn clip_within(&self, layer: &Layer) -> Result<Clip, Error> {
        let operands = [Rules::default().operand(layer.rows().features())];
        let source = Source::of_doubles(&operands).limited(self);
        let union = source.combine::<Filtered>(Operation::Union, Some(Default::default()))?;
        self.verify(&|| {
            check_operation::<Filtered>(source, Operation::Union, (&union, 0), Tolerance::Doubles)
        })?;
        let Polygons::Rounded(union) = &union else { return Err(Error::BeyondDoubles) };
        Ok(Clip::region(&Vec::from_iter(union.iter().flatten().flat_map(Polygon::rings)))?)
    }
}

fn voronoi<K: Door>(
    job: &Job,
    points: Points,
    (proximity, algorithm): (Proximity, Algorithm),
    clip: Option<&Clip>,
    wants_graph: bool,
) -> Result<Voronoi, Error> {
    let sites = &K::convert(points)?;
    let delaunay = triangulate::<K>(sites, proximity, algorithm)?;
    let cells = clip.map(|clip| Cells::new(&delaunay, sites, clip)).transpose()?;
    if let Some((cells, clip)) = cells.as_ref().zip(clip) {
        let proof = delaunay.triangulation();
        job.verify(&|| {
            under_checker!(points.is_exact(), check_cells(points, proof, proximity, clip, cells))
        })?;
    }
    let graph = wants_graph.then(|| graph(job, points, sites, delaunay)).transpose()?;
    Ok(Voronoi { cells, graph })
}

fn graph<K: Door>(
    job: &Job,
    points: Points,
    sites: &[K::Input],
    delaunay: Delaunay<K>,
) -> Result<VoronoiGraph, Error> {
    let proximity = delaunay.proximity();
    let map = delaunay.into_diagram(sites)?.into_voronoi(sites)?;
    let center = |vertex| map.center(vertex).as_ref().map(lazy::<K::Closed>);
    let centers = Vec::from_iter(map.vertices().map(center));
    job.verify(&|| {
        let (site, center) = (|dart| map.site(dart), |at| centers[map.vertex_index(at)].clone());
        Ok(geo_check::voronoi::<Lazy, _>(&Lazy::convert(points)?, &map, site, center, proximity)?)
    })?;
    let edges = map.darts().map(|dart| VoronoiEdge {
        sites: [dart, map.reverse(dart)].map(|side| map.site(side)),
        ends: map.ends(dart).map(|end| match end {
            VoronoiVertex::Finite(vertex) => Some(vertex),
            VoronoiVertex::Infinite => None,
        }),
    });
    VoronoiGraph::new(edges.filter(|edge| edge.sites[0] < edge.sites[1]).collect(), centers)
}

impl VoronoiGraph {
    fn new(
        mut edges: Vec<VoronoiEdge>,
        mut centers: Vec<Option<LazyPoint>>,
    ) -> Result<Self, Error> {
        edges.sort_unstable_by_key(|edge| edge.sites);
        let (mut numbers, mut vertices) = (vec![None; centers.len()], Vec::new());
        for end in edges.iter_mut().flat_map(|edge| &mut edge.ends).flatten() {
            let number = *numbers[*end].get_or_insert(vertices.len());
            if number == vertices.len() {
                vertices.push(centers[*end].take().ok_or(geo_kernel::Error::Inconsistent)?);
            }
            *end = number;
        }
        Ok(Self { vertices, edges })
    }
}

pub(crate) fn extent(clip: &Clip) -> Extent<'_> {
    clip.rings().map_or(Extent::Box(clip.bounds()), Extent::Region)
}

pub(crate) fn check_cells<C: Checker>(
    points: Points,
    proof: &Triangulation,
    proximity: Proximity,
    clip: &Clip,
    cells: &Cells,
) -> Verdict {
    let rings = cells.all_rings().map(|ring| (ring.site(), ring.points()));
    Ok(geo_check::voronoi_cells::<C>(&C::convert(points)?, proof, proximity, rings, extent(clip))?)
}

fn check_rings<C: Checker>(
    points: Points,
    proximity: Proximity,
    clip: &Clip,
    rings: &[(usize, Vec<[f64; 2]>)],
) -> Verdict {
    let points = &C::convert(points)?;
    let proof = triangulate::<C>(points, proximity, Algorithm::default())?;
    let rings = rings.iter().map(|(site, ring)| (*site, ring.iter().copied()));
    Ok(geo_check::voronoi_cells::<C>(
        points,
        proof.triangulation(),
        proximity,
        rings,
        extent(clip),
    )?)
}
