//! A triangulation is regular if its lift to the heights x² + y² − weight is convex at every edge, and
//! passes below the lift of each site that it leaves out.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::formula::{Construction, Predicate, Ring};
use geo_kernel::space::Scalar;
use geo_kernel::{ClosedPoint, ExactKernel, Kernel, Orientation, ToPoint, Vector};
use geo_map::{Dart, PlaneMap, Triangulation};
use geo_support::box_tree::sort_by_place;

use super::SiteViolation::{self, BadParameter, NotRegular, WronglyListed};
use super::outline::apex;
use super::{Verdict, with_unit};
use crate::bits::Bits;
use crate::points::convex::require_convex;
use crate::points::laws::require_links;
use crate::points::sites::Sites;
use crate::points::triangulation::require_triangles;
use crate::{Violation, ensure};

/// Checks that a map is a weighted Delaunay triangulation, and that `hidden` lists the sites that have
/// less power than all others at no place, not even in a tie.
///
/// The power of a place to a site is their squared distance less the weight. Every site must be a
/// vertex, be hidden, or equal an earlier vertex in place and weight. Diagonals may break ties either
/// way. It takes linear time, and for each site that is no vertex a walk from one that is near.
///
/// ```
/// use geo_check::{Filtered, SiteViolation, Triangulation, weighted_delaunay};
///
/// let points = [[0, 0], [4, 0], [0, 4], [1, 1]];
/// let map = Triangulation::from_triangles(4, [[0, 1, 2]]).unwrap();
/// let check = |weight| weighted_delaunay::<Filtered>(&points, &[9.0, 9.0, 9.0, weight], &map, &[3]);
/// assert_eq!((check(2.0), check(4.0)), (Ok(()), Err(SiteViolation::NotRegular(3))));
/// ```
pub fn weighted_delaunay<K: ExactKernel<Closed: ExactKernel>>(
    points: &[impl ToPoint<K>],
    weights: &[impl Scalar],
    map: &Triangulation,
    hidden: &[usize],
) -> Result<(), SiteViolation> {
    let mut found = Lifts::new::<K>(points, weights)?.require_regular(map)?;
    let mut given = hidden.to_vec();
    found.sort_unstable();
    given.sort_unstable();
    let same = found.iter().zip(&given).take_while(|(found, given)| found == given).count();
    let first = found.get(same).into_iter().chain(given.get(same)).min();
    first.map_or(Ok(()), |&site| Err(WronglyListed(site)))
}

/// Finite sites under a closed kernel, each with its weight and [one](with_unit).
pub(super) struct Lifts<C: Kernel> {
    pub(super) points: Vec<C::Point>,
    pub(super) weights: Vec<C::Point>,
}

/// The vertices of the part of the map that holds a site, and the order of its lift against theirs.
type Seat = ([usize; 3], Ordering);

impl<C: Kernel> Lifts<C> {
    pub(super) fn new<K: Kernel<Closed = C>>(
        points: &[impl ToPoint<K>],
        weights: &[impl Scalar],
    ) -> Result<Self, SiteViolation> {
        ensure(points.len() == weights.len(), BadParameter)?;
        let sites = Sites::<K, _>::new(points)?;
        let weight = |site| with_unit::<K>(&weights[site]).ok_or(Violation::NotFinite(site));
        Ok(Self {
            points: (0..sites.len()).map(|site| K::lift(&sites.at(site))).collect(),
            weights: (0..sites.len()).map(weight).collect::<Result<_, _>>()?,
        })
    }

    fn sites(&self) -> Sites<'_, C, C::Point> {
        Sites::unchecked(&self.points)
    }

    /// The hidden sites, if the map is right.
    pub(super) fn require_regular(&self, map: &Triangulation) -> Result<Vec<usize>, SiteViolation> {
        let count = self.points.len();
        ensure(map.vertex_bound() == count, BadParameter)?;
        let mut linked = require_links(map, count)?;
        let has_darts = map.dart_bound() > 0;
        for (position, vertex) in map.vertices().enumerate() {
            let is_alone = linked.insert(vertex);
            ensure(!is_alone || !has_darts && position == 0, Violation::IsolatedVertex(vertex))?;
        }
        let (vertices, mut others): (Vec<_>, _) =
            (0..count).partition(|&site| linked.contains(site));
        let seats = if map.indices().is_empty() {
            self.along_path(map, vertices, &others)?
        } else {
            self.require_convex_lift(map)?;
            sort_by_place(&mut others, &|site| C::nearest(&self.points[site]));
            self.among_triangles(map, &others)?
        };

        let mut hidden = Vec::new();
        for (site, (corners, height)) in others.into_iter().zip(seats) {
            let repeats =
                |&corner: &usize| corner < site && self.sites().compare(corner, site).is_eq();
            match height {
                Ordering::Greater => hidden.push(site),
                Ordering::Equal if corners.iter().any(repeats) => {}
                _ => return Err(NotRegular(site)),
            }
        }
        Ok(hidden)
    }

    /// Requires the triangles to tile a convex polygon, and no edge to be a ridge.
    fn require_convex_lift(&self, map: &Triangulation) -> Verdict {
        let first = map.outer_darts().next().ok_or(Violation::TooFewVertices(0))?;
        let (mut outer, mut hull) = (Bits::new(map.dart_bound()), Vec::new());
        for dart in map.cycle(first) {
            outer.insert(dart.index());
            hull.push(map.origin(dart));
        }
        let stray = map.outer_darts().find(|dart| !outer.contains(dart.index()));
        stray.map_or(Ok(()), |dart| Err(Violation::NotATiling(map.ends(dart))))?;
        hull.reverse();
        require_convex(&self.sites(), &hull)?;
        require_triangles(&self.sites(), map, &outer, None)?;

        let is_inner = |dart: Dart| !outer.contains(dart.index());
        map.edges().filter(|&dart| is_inner(dart) && is_inner(map.reverse(dart))).try_for_each(
            |dart| {
                let ([a, b], across) = (map.ends(dart), apex(map, map.reverse(dart)));
                ensure(
                    self.against_plane([a, b, apex(map, dart)], across).is_ge(),
                    NotRegular(across),
                )
            },
        )
    }

    /// Seats each site by a walk from the last. In a regular triangulation no walk goes in a circle.
    fn among_triangles(
        &self,
        map: &Triangulation,
        sites: &[usize],
    ) -> Result<Vec<Seat>, Violation> {
        let mut here = map.darts().next().ok_or(Violation::TooFewVertices(0))?;
        let seat = |&site: &usize| {
            let is_beyond = |&side: &Dart| {
                let [from, to] = map.ends(side);
                self.sites().orientation([from, to, site]) == Orientation::Clockwise
            };
            for _ in 0..map.indices().len() {
                let Some(exit) = map.cycle(here).find(is_beyond) else {
                    let corners = [map.origin(here), map.target(here), apex(map, here)];
                    return Ok((corners, self.against_plane(corners, site)));
                };
                here = map.reverse(exit);
                map.triangle_of(here).ok_or(Violation::Outside(site))?;
            }
            Err(Violation::MissingPoint(site))
        };
        sites.iter().map(seat).collect()
    }

    /// Requires a straight path through the vertices in order, with a convex lift, and seats sites on it.
    fn along_path(
        &self,
        map: &Triangulation,
        mut path: Vec<usize>,
        others: &[usize],
    ) -> Result<Vec<Seat>, SiteViolation> {
        let sites = self.sites();
        path.sort_unstable_by(|&a, &b| sites.compare(a, b));
        let (Some(&first), Some(&last)) = (path.first(), path.last()) else {
            return others.first().map_or(Ok(Vec::new()), |&site| Err(NotRegular(site)));
        };
        for corner in (0..sites.len()).map(|site| [first, last, site]) {
            let is_straight = sites.orientation(corner) == Orientation::Collinear;
            ensure(is_straight, Violation::NotCollinear(corner))?;
        }
        let rank = |site| path.partition_point(|&vertex| sites.compare(vertex, site).is_lt());
        for &[a, b] in path.array_windows() {
            ensure(sites.compare(a, b).is_ne(), Violation::ZeroLength([a, b]))?;
        }
        for [a, b] in map.darts().map(|dart| map.ends(dart)) {
            ensure(rank(a).abs_diff(rank(b)) == 1, Violation::NotAPath([a, b]))?;
        }
        for &[a, b, c] in path.array_windows() {
            ensure(self.against_chord([a, b], c).is_ge(), NotRegular(c))?;
        }

        let seat = |&site: &usize| match (rank(site), path.get(rank(site))) {
            (_, Some(&vertex)) if sites.compare(vertex, site).is_eq() => {
                Ok(([vertex; 3], C::compare_x(&self.weights[vertex], &self.weights[site])))
            }
            (rank @ 1.., Some(&after)) => {
                Ok(([after; 3], self.against_chord([path[rank - 1], after], site)))
            }
            _ => Err(Violation::Outside(site).into()),
        };
        others.iter().map(seat).collect()
    }

    fn against_plane(&self, [a, b, c]: [usize; 3], site: usize) -> Ordering {
        let [[a, wa], [b, wb], [c, wc], [d, wd]] = [a, b, c, site].map(|site| self.site(site));
        // Among equal weights it is the question that the kernel answers fastest.
        if [wa, wb, wc].iter().all(|weight| C::compare_x(weight, wd).is_eq()) {
            return 0.cmp(&(C::in_circle(a, b, c, d) as i8));
        }
        C::sign::<AgainstPlane, 8>([a, b, c, wa, wb, wc, d, wd])
    }

    fn against_chord(&self, [a, b]: [usize; 2], site: usize) -> Ordering {
        let [[a, wa], [b, wb], [c, wc]] = [a, b, site].map(|site| self.site(site));
        C::sign::<AgainstChord, 6>([a, b, c, wa, wb, wc])
    }

    /// The place that has the same power to three sites.
    pub(super) fn center(&self, corners: [usize; 3]) -> Option<ClosedPoint<C>> {
        let [[a, wa], [b, wb], [c, wc]] = corners.map(|site| self.site(site));
        C::construct::<Center, 6>([a, b, c, wa, wb, wc])
    }

    /// The order of the power of a place to the first site against that to the second.
    pub(super) fn compare_powers(&self, place: &C::Point, pair: [usize; 2]) -> Ordering {
        let [[a, wa], [b, wb]] = pair.map(|site| self.site(site));
        C::sign::<Powers, 5>([place, a, b, wa, wb])
    }

    fn site(&self, site: usize) -> [&C::Point; 2] {
        [&self.points[site], &self.weights[site]]
    }
}

/// The power of the place of one site to another, less that to itself.
fn excess<R: Ring>([a, wa]: [&Vector<R>; 2], [b, wb]: [&Vector<R>; 2]) -> R {
    (b - a).squared_length() + wa.x.minus(&wb.x).times(&wa.y)
}

/// The offset from the first site of the place that has the same power to three, by Cramer's rule.
fn solve<R: Ring>([a, b, c, wa, wb, wc]: [&Vector<R>; 6]) -> (Vector<R>, R) {
    let (first, second) = (excess([a, wa], [b, wb]), excess([a, wa], [c, wc]));
    let (b, c) = (b - a, c - a);
    let x = first.times(&c.y) - second.times(&b.y);
    let y = second.times(&b.x) - first.times(&c.x);
    (Vector { x, y }, R::from_integer(2) * b.cross(&c))
}

struct Center;

impl Construction<6> for Center {
    fn offset<R: Ring>(sites: &[Vector<R>; 6]) -> (Vector<R>, R) {
        solve(sites.each_ref())
    }
}

/// Positive if the centre of a counter-clockwise triangle has more power to a fourth site.
struct AgainstPlane;

impl Predicate<8> for AgainstPlane {
    fn value<R: Ring>([a, b, c, wa, wb, wc, d, wd]: &[Vector<R>; 8]) -> R {
        let (offset, divisor) = solve([a, b, c, wa, wb, wc]);
        excess([a, wa], [d, wd]) * divisor - R::from_integer(2) * offset.dot(&(d - a))
    }
}

/// Positive if the bisector of two sites has more power to a third on their line.
struct AgainstChord;

impl Predicate<6> for AgainstChord {
    fn value<R: Ring>([a, b, c, wa, wb, wc]: &[Vector<R>; 6]) -> R {
        let along = b - a;
        excess([a, wa], [c, wc]) * along.squared_length()
            - excess([a, wa], [b, wb]) * along.dot(&(c - a))
    }
}

struct Powers;

impl Predicate<5> for Powers {
    fn value<R: Ring>([place, a, b, wa, wb]: &[Vector<R>; 5]) -> R {
        R::from_integer(2) * (place - a).dot(&(b - a)) - excess([a, wa], [b, wb])
    }
}
