//! The Voronoi diagram of segments, by local tests alone.
//!
//! Each cell is swept by spokes from its site. If every edge is equally far from its two sites and
//! moves forward in both cells, the cells cover the plane a whole number of times, which the
//! unbounded edges count. If that is once, the length of the spoke is a function of the place that is
//! zero on all sites and has slope one. So no site is nearer than the cell's own.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::mem::replace;

use geo_kernel::{ExactKernel, Kernel, ToPoint, to_points};
use geo_map::{PlaneMap, Site, face_cycles};

use super::MedialViolation as Violation;
use super::measure::{Disc, Frame, Shape, length};
use crate::ensure;
use crate::points::laws::require_links;

/// A claim to be the Voronoi diagram of some points and of the sides of open segments between them.
pub struct SegmentDiagram<'a, P, M: PlaneMap> {
    /// Distinct points.
    pub points: &'a [P],
    /// The start and the end of each segment, among the points.
    pub segments: &'a [[u32; 2]],
    /// The cells. Each segment is an edge, between its own two sides.
    pub map: &'a M,
    /// The site on the left of a dart.
    pub site: &'a dyn Fn(M::Dart) -> Site,
    /// The coordinates and the clearance of a vertex; `None` at infinity.
    pub disc: &'a dyn Fn(M::Vertex) -> Option<[f64; 3]>,
}

impl<P, M: PlaneMap> fmt::Debug for SegmentDiagram<'_, P, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SegmentDiagram").field("segments", &self.segments).finish_non_exhaustive()
    }
}

/// Checks a Voronoi diagram of segments to within rounding, in linear time.
///
/// Each length may be off by 32 ulps of the largest number that it depends on, so an edge shorter
/// than that is not judged. To tie split segments to their input, use [`arrangement`](crate::arrangement).
///
/// ```
/// use geo_check::{MedialViolation, SegmentDiagram, Site};
///
/// let no_cells = geo_map::Triangulation::from_triangles(0, [[0; 3]; 0]).unwrap();
/// let (site, disc) = (&|_| Site::Point(0), &|_| None);
/// let claim = SegmentDiagram { points: &[[0, 0], [1, 0]], segments: &[], map: &no_cells, site, disc };
/// let verdict = geo_check::segment_voronoi::<geo_kernel::Filtered, _>(&claim);
/// assert_eq!(verdict, Err(MedialViolation::WrongCell(Site::Point(0))));
/// ```
pub fn segment_voronoi<K: ExactKernel, M: PlaneMap + Sync>(
    claim: &SegmentDiagram<impl ToPoint<K>, M>,
) -> Result<(), Violation> {
    Judge::<K, _, M>::new(claim).map(drop)
}

/// A diagram that has passed.
pub(super) struct Judge<'a, K: Kernel, P, M: PlaneMap> {
    claim: &'a SegmentDiagram<'a, P, M>,
    pub(super) points: Vec<K::Point>,
}

/// What an edge is, as its sites tell.
pub(super) enum Course {
    /// A segment.
    Segment([usize; 2]),
    /// The normal of a side at one of its ends, which leads away from the side or to it.
    Normal { side: [usize; 2], end: usize, is_outward: bool },
    /// The bisector of the points on the left and on the right.
    Points([usize; 2]),
    /// The bisector of a side and something else.
    Other,
}

impl<'a, K: ExactKernel, P: ToPoint<K>, M: PlaneMap + Sync> Judge<'a, K, P, M> {
    pub(super) fn new(claim: &'a SegmentDiagram<'a, P, M>) -> Result<Self, Violation> {
        let points = to_points::<K>(claim.points).map_err(|_| Violation::NotFinite)?;
        let is_finite = |point| K::nearest(point).iter().all(|value| value.is_finite());
        ensure(points.iter().all(is_finite), Violation::NotFinite)?;
        for (index, ends) in claim.segments.iter().enumerate() {
            let [from, to] = ends.map(|end| points.get(end as usize));
            let is_sound = from.zip(to).is_some_and(|(from, to)| K::compare_xy(from, to).is_ne());
            ensure(is_sound, Violation::UnknownSite(Site::Left(index)))?;
        }
        let (judge, map) = (Self { claim, points }, claim.map);
        let in_range = map.darts().all(|dart| map.dart_index(dart) < map.dart_bound());
        ensure(in_range && require_links(map, map.vertex_bound()).is_ok(), Violation::BrokenMap)?;
        for site in map.darts().map(claim.site) {
            ensure(judge.number(site).is_some(), Violation::UnknownSite(site))?;
        }
        map.darts().try_for_each(|dart| judge.require_edge(dart))?;
        judge.require_cells()?;
        judge.require_one_turn()?;
        Ok(judge)
    }

    /// A number that no other site has.
    fn number(&self, site: Site) -> Option<usize> {
        let (points, segments) = (self.points.len(), self.claim.segments.len());
        match site {
            Site::Point(point) => (point < points).then_some(point),
            Site::Left(segment) => (segment < segments).then(|| points + segment),
            Site::Right(segment) => (segment < segments).then(|| points + segments + segment),
        }
    }

    /// The ends of a side, directed to have it on the left; or a point twice.
    fn ends(&self, site: Site) -> [usize; 2] {
        match site {
            Site::Point(point) => [point; 2],
            Site::Left(segment) => self.claim.segments[segment].map(|end| end as usize),
            Site::Right(segment) => [1, 0].map(|end| self.claim.segments[segment][end] as usize),
        }
    }

    fn between(&self, [from, to]: [usize; 2]) -> Shape {
        match from == to {
            true => Shape::point::<K>(&self.points[from]),
            false => Shape::segment::<K>(&self.points[from], &self.points[to]),
        }
    }

    pub(super) fn shape(&self, site: Site) -> Shape {
        self.between(self.ends(site))
    }

    pub(super) fn sites(&self, dart: M::Dart) -> [Site; 2] {
        [dart, self.claim.map.reverse(dart)].map(self.claim.site)
    }

    pub(super) fn discs(&self, dart: M::Dart) -> [Option<Disc>; 2] {
        self.claim.map.ends(dart).map(self.claim.disc)
    }

    pub(super) fn course(&self, dart: M::Dart) -> Course {
        let sites = self.sites(dart);
        let [left, right] = sites.map(|site| self.ends(site));
        match sites {
            [Site::Point(a), Site::Point(b)] => Course::Points([a, b]),
            [Site::Left(a), Site::Right(b)] | [Site::Right(a), Site::Left(b)] if a == b => {
                Course::Segment(left)
            }
            [Site::Point(end), _] if right.contains(&end) => {
                Course::Normal { side: right, end, is_outward: end == right[0] }
            }
            [_, Site::Point(end)] if left.contains(&end) => {
                Course::Normal { side: left, end, is_outward: end == left[1] }
            }
            _ => Course::Other,
        }
    }

    /// The ends of a dart touch its site, and it runs counter-clockwise around that.
    fn require_edge(&self, dart: M::Dart) -> Result<(), Violation> {
        let (sites @ [site, other], discs) = (self.sites(dart), self.discs(dart));
        let shape = self.shape(site);
        if let Some(disc @ [x, y, _]) = discs[0] {
            ensure(disc.iter().all(|value| value.is_finite()), Violation::NotFinite)?;
            ensure(shape.is_touched(&disc), Violation::NotTouching { site, place: [x, y] })?;
        }
        let is_finite = discs[1].is_none_or(|disc| disc.iter().all(|value| value.is_finite()));
        ensure(is_finite, Violation::NotFinite)?;
        let place = |point: usize| K::nearest(&self.points[point]);
        let is_forward = match (self.course(dart), discs) {
            (Course::Segment(ends), _) => discs == ends.map(place).map(|[x, y]| Some([x, y, 0.0])),
            (Course::Points(pair), [Some(from), Some(to)]) => {
                self.between(pair).allows(1, &from, &to)
            }
            (Course::Points(_), _) => true,
            (Course::Normal { side, end, is_outward }, [from, to]) => {
                let (side, end) = (self.between(side), place(end));
                let is_abreast =
                    |disc: Disc| side.allows(0, &end, &disc) && side.allows(2, &end, &disc);
                let (near, far) = if is_outward { (from, to) } else { (to, from) };
                near.is_some_and(|near| far.is_none_or(|far| side.allows(1, &near, &far)))
                    && from.is_none_or(is_abreast)
            }
            // A point's cell leaves the direction of a parabola to the side's cell.
            (Course::Other, [Some(from), Some(to)]) => shape.allows(2, &from, &to),
            (Course::Other, _) => false,
        };
        ensure(is_forward && site != other, Violation::Folded(sites))
    }

    /// Each side has one cell, which holds its segment. So has each point, unless a segment ends there.
    fn require_cells(&self) -> Result<(), Violation> {
        let (map, segments) = (self.claim.map, self.claim.segments);
        let (mut is_end, mut has_cell) = (vec![false; self.points.len()], Vec::new());
        segments.as_flattened().iter().for_each(|&end| is_end[end as usize] = true);
        has_cell.resize(self.points.len() + 2 * segments.len(), false);
        for first in face_cycles(map) {
            let site = (self.claim.site)(first);
            let is_segment = |&dart: &M::Dart| matches!(self.course(dart), Course::Segment(_));
            let is_whole = map.cycle(first).all(|dart| (self.claim.site)(dart) == site)
                && match site {
                    Site::Point(point) => is_end[point] || !self.is_slit(first),
                    _ => map.cycle(first).filter(is_segment).count() == 1,
                };
            let is_new = self.number(site).is_some_and(|at| !replace(&mut has_cell[at], true));
            ensure(is_whole && is_new, Violation::WrongCell(site))?;
        }
        let lone = (0..self.points.len()).filter(|&point| !is_end[point] && self.points.len() > 1);
        let sides =
            (0..segments.len()).flat_map(|segment| [Site::Left(segment), Site::Right(segment)]);
        lone.map(Site::Point).chain(sides).try_for_each(|site| {
            ensure(self.number(site).is_some_and(|at| has_cell[at]), Violation::WrongCell(site))
        })
    }

    /// Whether all the border of a point's cell is in one place, so that it cannot surround the point.
    fn is_slit(&self, first: M::Dart) -> bool {
        let point = self.shape((self.claim.site)(first)).ends[0];
        self.claim.map.cycle(first).all(|dart| {
            let [Some(from), Some(to)] = self.discs(dart) else { return false };
            let neighbor = self.shape(self.sites(dart)[1]);
            let frame = Frame::around(&[neighbor.ends.as_flattened(), &point, &from, &to]);
            let (gap, slack) = neighbor.distance(&frame, &point);
            length(&frame.step(&from, &to)) <= frame.slack && gap > 8.0 * slack
        })
    }

    /// From each unbounded edge to the next is a left turn, and together they make one revolution.
    fn require_one_turn(&self) -> Result<(), Violation> {
        let map = self.claim.map;
        // Each direction is a quarter turn from that between two points.
        let heading = |dart| match self.course(dart) {
            Course::Points(pair) | Course::Normal { side: pair, .. } => {
                Ok(pair.map(|point| &self.points[point]))
            }
            _ => Err(Violation::NotOnceAround),
        };
        let mut turns = 0;
        for dart in map.darts().filter(|&dart| self.discs(dart)[1].is_none()) {
            let ([a, b], [c, d]) = (heading(dart)?, heading(map.reverse(map.next(dart)))?);
            ensure(K::turn(a, b, c, d).sign().is_ge(), Violation::NotOnceAround)?;
            turns += usize::from(K::compare_angles(c, d, a, b).is_lt());
        }
        ensure(turns == usize::from(self.points.len() > 1), Violation::NotOnceAround)
    }
}
