//! The triangulation that refinement starts from.
//!
//! The segments are cut where they meet, and rounded to doubles. The pieces are triangulated in a
//! frame, and bent through the vertices that they all but touch. Then each triangle learns its region.

mod regions;
mod seeds;
mod snap;

use alloc::vec;
use alloc::vec::Vec;

use geo_delaunay::Constrained;
use geo_kernel::{Error, Kernel, to_points};
use geo_map::PlaneMap;
use geo_map::mesh::{Flag, GHOST, Mesh, Triangles, triangle, triangle_of};
use geo_sweep::{Arrangement, Cover, Options, Precision, Rounding, Segments};

use crate::Domain;
use crate::canvas::{Canvas, OUTSIDE, Piece};
use crate::domain::Fill;
use crate::gauge::Gauge;

pub(crate) struct Start<'a, K: Kernel> {
    pub(crate) canvas: Canvas<'a, K>,
    /// For each of the first points, the first vertex of the domain that went there.
    pub(crate) sources: Vec<u32>,
    /// The pieces and the lone points that lie outside. The canvas no longer has them flagged.
    pub(crate) omitted: Vec<[[f64; 2]; 2]>,
}

impl<'a, K: Kernel> Start<'a, K> {
    pub(crate) fn new(domain: &'a Domain, limit: usize) -> Result<Self, Error> {
        let graph = Graph::new(domain, &node::<K>(domain, limit)?);
        let Graph { mut points, sources, pieces, covers } = graph;
        let (gauge, own_points) = (Gauge::new(&domain.vertices), points.len());
        points.extend(frame(&points, gauge));
        let points = to_points::<K>(&points)?;
        let mesh = triangulate::<K>(&points, &pieces)?;
        let (regions, hosts, changed) =
            (vec![OUTSIDE; mesh.triangles().len()], Vec::new(), Vec::new());
        let mut canvas =
            Canvas { domain, gauge, mesh, points, hosts, regions, pieces, covers, changed };
        snap::to_vertices(&mut canvas, limit)?;
        match &domain.fill {
            Fill::Rows => regions::by_winding(&mut canvas, None),
            Fill::Pooled(rule) => regions::by_winding(&mut canvas, Some(*rule)),
            Fill::Seeds { holes, regions } => seeds::sow(&mut canvas, holes, regions)?,
        }
        require_walls(&canvas)?;
        let omitted = omit_outside(&mut canvas, own_points)?;
        canvas.changed.clear();
        Ok(Self { canvas, sources, omitted })
    }
}

/// The arrangement of the segments and of the vertices that are on none, in doubles.
fn node<K: Kernel>(domain: &Domain, limit: usize) -> Result<Rounding, Error> {
    let mut is_lone = vec![true; domain.vertices.len()];
    domain.segments.as_flattened().iter().for_each(|&end| is_lone[end as usize] = false);
    let lone = domain.vertices.iter().zip(is_lone).filter_map(|(&at, is)| is.then_some([at; 2]));
    let segments = (0..domain.segments.len()).map(|segment| domain.ends(segment));
    let segments = Vec::from_iter(segments.chain(lone));
    if domain.segments.len().saturating_pow(2) / 2 > limit {
        require_few_meetings::<K>(&segments, limit)?;
    }
    Rounding::new(&segments, Precision::Double)
}

/// Refuses segments that cross or overlap more than `limit` times, at a cost that the limit bounds.
fn require_few_meetings<K: Kernel>(segments: &[[[f64; 2]; 2]], limit: usize) -> Result<(), Error> {
    let most = limit.saturating_add(2 * segments.len());
    let options = Options::default().limit(most);
    let is_excessive = match Arrangement::from_segments(Segments::<K>::new(segments)?, options) {
        Ok(all) => all.map().edges().flat_map(|dart| all.covers(dart).skip(1)).nth(most).is_some(),
        Err(Error::TooLarge { .. }) => true,
        Err(other) => return Err(other),
    };
    if is_excessive { Err(Error::TooLarge { limit }) } else { Ok(()) }
}

/// Pieces that meet only at their ends.
#[derive(Default)]
struct Graph {
    /// The vertices of the domain in their order, each once, and then the crossings.
    points: Vec<[f64; 2]>,
    sources: Vec<u32>,
    pieces: Vec<Piece>,
    covers: Vec<Cover>,
}

impl Graph {
    fn new(domain: &Domain, rounding: &Rounding) -> Self {
        let (arrangement, map) = (rounding.arrangement(), rounding.arrangement().map());
        let (mut graph, mut numbers) = (Self::default(), vec![None; map.vertex_bound()]);
        let given = (0..).zip(&domain.vertices);
        let given = given.filter_map(|(source, at)| Some((rounding.vertex_of(at)?, Some(source))));
        for (vertex, source) in given.chain(map.vertices().map(|vertex| (vertex, None))) {
            if numbers[vertex].is_none() {
                numbers[vertex] = Some(graph.points.len() as u32);
                graph.points.push(arrangement.nearest_doubles(vertex));
                graph.sources.extend(source);
            }
        }
        for dart in map.edges() {
            let start = graph.covers.len();
            graph.covers.extend(rounding.covers(dart));
            graph.covers[start..].sort_unstable();
            let ends = map.ends(dart).map(|vertex| numbers[vertex].unwrap_or(0));
            graph.pieces.push(Piece { ends, covers: start..graph.covers.len() });
        }
        graph
    }
}

/// Four corners, too far from the points to lie in the circle on any two, as far as doubles reach.
fn frame(points: &[[f64; 2]], gauge: Gauge) -> [[f64; 2]; 4] {
    let span = |axis: usize| {
        let values = points.iter().map(|point| point[axis]);
        let span = values.map(|at| [at, at]).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        span.unwrap_or_default()
    };
    let [[left, right], [bottom, top]] = [span(0), span(1)];
    let margin = (right - left).max(top - bottom) + 1024.0 * gauge.ulp;
    let [left, bottom] = [left, bottom].map(|low| (low - margin).max(f64::MIN));
    let [right, top] = [right, top].map(|high| (high + margin).min(f64::MAX));
    [[left, bottom], [right, bottom], [right, top], [left, top]]
}

fn triangulate<K: Kernel>(points: &[K::Point], pieces: &[Piece]) -> Result<Mesh, Error> {
    let edges = Vec::from_iter(pieces.iter().map(|piece| piece.ends.map(|end| end as usize)));
    let constrained = Constrained::<K>::from_edges(points, &edges)?;
    if constrained.point_count() > points.len() || constrained.triangles().len() == 0 {
        return Err(Error::Inconsistent);
    }
    let mut mesh = Mesh::from(constrained.triangulation().clone());
    for dart in (0..constrained.triangles().len()).flat_map(triangle) {
        if let Some(Cover { segment, forward }) = constrained.constraint(dart) {
            let flag = Flag::along(segment);
            mesh.constrain(dart, if forward { flag } else { flag.reversed() });
        }
    }
    Ok(mesh)
}

/// Requires a flagged edge between any two regions. Rounded predicates may have lost one.
fn require_walls<K: Kernel>(Canvas { mesh, regions, .. }: &Canvas<K>) -> Result<(), Error> {
    let region = |dart| regions[triangle_of(dart)];
    let is_sound = |dart| match mesh.origin(dart) {
        GHOST => region(dart) == OUTSIDE,
        _ => mesh.flag(dart) != Flag::FREE || region(dart) == region(mesh.reverse(dart)),
    };
    if mesh.darts().all(is_sound) { Ok(()) } else { Err(Error::Inconsistent) }
}

/// Frees the edges that have the outside on both sides. Returns them, and those of the first `count`
/// points that are on no edge and no meshed triangle.
fn omit_outside<K: Kernel>(
    canvas: &mut Canvas<K>,
    count: usize,
) -> Result<Vec<[[f64; 2]; 2]>, Error> {
    let mesh = &canvas.mesh;
    let is_omitted = |&dart: &_| {
        mesh.flag(dart).is_forward()
            && !canvas.is_inside(dart)
            && !canvas.is_inside(mesh.reverse(dart))
    };
    let darts = Vec::from_iter(canvas.flagged().filter(is_omitted));
    let mut ends = Vec::from_iter(darts.iter().map(|&dart| [mesh.origin(dart), mesh.target(dart)]));
    let mut is_used = vec![false; canvas.points.len()];
    let corners = canvas.inside().flat_map(|number| mesh.triangles()[number]);
    corners.chain(ends.concat()).for_each(|vertex| is_used[vertex as usize] = true);
    ends.extend((0..count).filter(|&vertex| !is_used[vertex]).map(|vertex| [vertex as u32; 2]));

    darts.iter().for_each(|&dart| canvas.set_flag(dart, Flag::FREE));
    canvas.restore(darts)?;
    Ok(ends.iter().map(|ends| ends.map(|end| canvas.coordinates(end))).collect())
}
