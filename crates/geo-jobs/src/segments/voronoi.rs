//! Voronoi diagrams of segments.

use geo_kernel::{Kernel, Lazy, LazyPoint};
use geo_medial::{Dart, Disc, EdgeKind, PlaneMap, SegmentVoronoi, Site};
use geo_sweep::Options;

use super::arrange::{check_exact, exactly};
use crate::door::{Door, all_lazy};
use crate::{Error, Job, Points, Skeleton};

/// The Voronoi diagram of segments in doubles, in an order that no algorithm can influence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SegmentDiagram {
    /// The sites that are points: the ends and crossings.
    pub points: Vec<[f64; 2]>,
    /// The pieces of the segments between those.
    pub segments: Vec<[u32; 2]>,
    /// x, y and the distance to the nearest site, as they come in the edges.
    pub vertices: Vec<[f64; 3]>,
    /// By their sites.
    pub edges: Vec<Bisector>,
}

impl SegmentDiagram {
    /// How many points its parabolas may take between their ends, under a limit on the sites.
    pub fn most_inner_points(limit: usize) -> usize {
        limit.saturating_mul(10).max(Skeleton::DEFAULT_LIMIT)
    }
}

/// An edge of a [`SegmentDiagram`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bisector {
    /// What curve it is.
    pub kind: EdgeKind,
    /// On its left and right.
    pub sites: [Site; 2],
    /// The first input segment that holds each.
    pub sources: [usize; 2],
    /// Its vertices, or `None` at infinity.
    pub ends: [Option<usize>; 2],
    /// The parts of it in the window.
    pub lines: Vec<Vec<[f64; 2]>>,
}

impl Job<'_> {
    /// The diagram of segments that have at most `limit` ends and crossings. Its edges are drawn within
    /// a window, and stray by at most `tolerance`, unless that takes
    /// [too many points](SegmentDiagram::most_inner_points).
    pub fn segment_voronoi(
        &self,
        ends: Points,
        window: [[f64; 2]; 2],
        tolerance: f64,
        limit: usize,
    ) -> Result<SegmentDiagram, Error> {
        let diagram =
            under_kernel!(self, ends.is_exact(), diagram(self, ends, window, tolerance, limit))?;
        self.observer.proves_only(
            "the diagram, with lengths to within 32 ulps, and not the lines drawn along it",
        );
        Ok(diagram)
    }
}

/// The coordinates and the radius.
pub(crate) fn numbers(Disc { center: [x, y], radius }: Disc) -> [f64; 3] {
    [x, y, radius]
}

/// Hands a diagram to a checker.
pub(crate) fn with_claim<K: Kernel, T>(
    diagram: &SegmentVoronoi<K>,
    checker: impl FnOnce(&geo_check::SegmentDiagram<LazyPoint, SegmentVoronoi<K>>) -> T,
) -> T {
    checker(&geo_check::SegmentDiagram {
        points: &all_lazy::<K::Closed>(diagram.points()),
        segments: diagram.segments(),
        map: diagram,
        site: &|dart| diagram.site(dart),
        disc: &|vertex| diagram.disc(vertex).map(numbers),
    })
}

fn diagram<K: Door>(
    job: &Job,
    ends: Points,
    window: [[f64; 2]; 2],
    tolerance: f64,
    limit: usize,
) -> Result<SegmentDiagram, Error> {
    let arrangement = exactly::<K>(ends, Options::default().limit(limit))?;
    let diagram = SegmentVoronoi::from_arrangement(&arrangement)?;
    job.verify(&|| {
        check_exact(ends, &arrangement, None)?;
        Ok(with_claim(&diagram, geo_check::segment_voronoi::<Lazy, _>)?)
    })?;

    let bisectors = diagram.edges().filter(|&dart| diagram.kind(dart) != EdgeKind::Segment);
    let ordered = |dart| if diagram.sites(dart).is_sorted() { dart } else { diagram.reverse(dart) };
    let mut darts = Vec::from_iter(bisectors.map(ordered));
    darts.sort_by_cached_key(|&dart| diagram.sites(dart));
    let (mut places, mut vertices) = (vec![None; diagram.vertex_bound()], Vec::new());
    let mut number = |vertex: usize| {
        let disc = diagram.disc(vertex)?;
        Some(*places[vertex].get_or_insert_with(|| {
            vertices.push(numbers(disc));
            vertices.len() - 1
        }))
    };
    let mut inner_points = 0;
    let edge = |dart: Dart| {
        let lines = diagram.curve(dart)?.clipped(window, tolerance)?;
        inner_points += lines.iter().map(|line| line.len() - 2).sum::<usize>();
        geo_kernel::Error::check_size(inner_points, SegmentDiagram::most_inner_points(limit))?;
        Ok(Bisector {
            kind: diagram.kind(dart),
            sites: diagram.sites(dart),
            sources: diagram.sites(dart).map(|site| diagram.source(site)),
            ends: diagram.ends(dart).map(&mut number),
            lines,
        })
    };
    let edges = darts.into_iter().map(edge).collect::<Result<_, Error>>()?;
    let points = diagram.points().iter().map(K::Closed::nearest).collect();
    Ok(SegmentDiagram { points, segments: diagram.segments().to_vec(), vertices, edges })
}
