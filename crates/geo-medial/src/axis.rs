use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, Filtered, Kernel};
use geo_map::{PlaneMap, Site};
use geo_polygon::Region;
use ordered_float::OrderedFloat;

use crate::sites::Sites;
use crate::{Dart, Disc, EdgeKind, SegmentVoronoi};

/// The points of a region that have more than one nearest point on its boundary, and their limits.
///
/// It is the part of the boundary's [`diagram`](Self::diagram) that lies inside, less the normals at
/// reflex and straight corners. It reaches every convex corner, and has a cycle around every hole.
///
/// ```
/// use geo_medial::Polygon;
///
/// let room = Polygon::from(vec![[0, 0], [4, 0], [4, 2], [0, 2]]);
/// let lines = geo_medial::medial_axis(&[room])?.polylines(0.01)?;
/// let spine = lines.iter().find(|line| line.iter().all(|disc| disc.radius == 1.0)).unwrap();
/// assert_eq!([spine[0].center, spine[1].center], [[1.0, 1.0], [3.0, 1.0]]);
/// # Ok::<(), geo_medial::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MedialAxis<K: Kernel = Filtered> {
    diagram: SegmentVoronoi<K>,
    branches: Vec<Dart>,
}

impl<K: Kernel> MedialAxis<K> {
    /// The axis of a region, or [`Error::Invalid`] if that is unbounded. Its cost is the diagram's.
    pub fn new(region: &Region<K>) -> Result<Self, Error> {
        if !region.is_bounded() {
            return Err(Error::Invalid("an unbounded region has no medial axis"));
        }
        let (sites, sources) = boundary(region);
        let diagram = SegmentVoronoi::from_sites(sites, sources)?;
        let mut branches = inner_bisectors(&diagram);
        let ends =
            |dart| diagram.ends(dart).map(|end| diagram.discs[end].0.center.map(OrderedFloat));
        for dart in &mut branches {
            let [start, end] = ends(*dart);
            *dart = if end < start { diagram.reverse(*dart) } else { *dart };
        }
        branches.sort_by_cached_key(|&dart| (ends(dart), diagram.sites(dart)));
        Ok(Self { diagram, branches })
    }

    /// The Voronoi diagram of the boundary. Its segments are the region's edges, cycle after cycle,
    /// with the region on their left.
    pub fn diagram(&self) -> &SegmentVoronoi<K> {
        &self.diagram
    }

    /// A dart of each edge of the axis. Each starts at its lexicographically lesser end, and they are
    /// sorted by their ends.
    pub fn branches(&self) -> &[Dart] {
        &self.branches
    }

    /// The [`polyline`](crate::Curve::polyline) of each branch, with the clearance at its points.
    pub fn polylines(&self, tolerance: f64) -> Result<Vec<Vec<Disc>>, Error> {
        self.polylines_with_limit(tolerance, usize::MAX)
    }

    /// The same, but [`Error::TooLarge`] as soon as the parabolas need more than `limit`
    /// [inner points](crate::Curve::inner_points) in all.
    pub fn polylines_with_limit(
        &self,
        tolerance: f64,
        limit: usize,
    ) -> Result<Vec<Vec<Disc>>, Error> {
        let mut total = 0usize;
        let polyline = |&dart: &Dart| {
            let curve = self.diagram.curve(dart)?;
            total = total.saturating_add(curve.inner_points(tolerance)?);
            Error::check_size(total, limit)?;
            curve.polyline(tolerance)
        };
        self.branches.iter().map(polyline).collect()
    }

    /// The largest disc in the region, or `None` if that is empty.
    ///
    /// It is at a vertex, since no branch has more clearance inside than at both ends. Of those whose
    /// radii round alike, it has the lexicographically least centre.
    pub fn largest_disc(&self) -> Option<Disc> {
        let ends = self.branches.iter().flat_map(|&dart| self.diagram.ends(dart));
        let key = |disc: &Disc| [-disc.radius, disc.center[0], disc.center[1]].map(OrderedFloat);
        ends.filter_map(|end| self.diagram.disc(end)).min_by_key(key)
    }
}

/// The corners and edges of a region, and the first edge that holds each.
fn boundary<K: Kernel>(region: &Region<K>) -> (Sites<K::Closed>, [Vec<u32>; 2]) {
    let corners: Vec<_> = region.cycles().flat_map(|cycle| cycle.points()).collect();
    let (distinct, repeats) = geo_kernel::distinct::<K::Closed>(&corners);
    let mut numbers = vec![0; corners.len()];
    distinct.iter().zip(0..).for_each(|(&corner, number)| numbers[corner] = number);
    repeats.iter().for_each(|repeat| numbers[repeat.index] = numbers[repeat.first]);
    let mut segments = Vec::with_capacity(corners.len());
    for cycle in region.cycles() {
        let ring = &numbers[segments.len()..][..cycle.edges().len()];
        segments.extend(ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&a, &b)| [a, b]));
    }
    let mut sources = vec![0; distinct.len()];
    for (edge, ends) in segments.iter().enumerate().rev() {
        ends.iter().for_each(|&end| sources[end as usize] = edge as u32);
    }
    let points = distinct.iter().map(|&corner| corners[corner].clone()).collect();
    (Sites { points, segments }, [sources, (0..corners.len() as u32).collect()])
}

/// A side tells whether its edges are inside. An edge between two points never reaches the boundary,
/// so it is inside if its neighbours are.
fn inner_bisectors<K: Kernel>(diagram: &SegmentVoronoi<K>) -> Vec<Dart> {
    let is_left = |dart| diagram.sites(dart).iter().any(|site| matches!(site, Site::Left(_)));
    let joins_points = |dart| diagram.sites(dart).iter().all(|site| matches!(site, Site::Point(_)));
    let mut is_inside = vec![false; diagram.vertex_bound()];
    let mut pending: Vec<_> = diagram.darts().filter(|&dart| is_left(dart)).collect();
    while let Some(dart) = pending.pop() {
        if !core::mem::replace(&mut is_inside[diagram.origin(dart)], true) {
            let onward = diagram.star(dart).filter(|&other| joins_points(other));
            pending.extend(onward.map(|other| diagram.reverse(other)));
        }
    }
    let is_branch = |&dart: &Dart| match diagram.kind(dart) {
        EdgeKind::Segment | EdgeKind::Normal => false,
        _ => is_left(dart) || (joins_points(dart) && is_inside[diagram.origin(dart)]),
    };
    diagram.edges().filter(is_branch).collect()
}
