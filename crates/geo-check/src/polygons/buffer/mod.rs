//! Buffers and offset curves, by distances to their input.
//!
//! Nothing is too far if each trapezoid that the result adds to the polygons of the input is
//! [`cover`]ed by what lies near the input's [`sites`]. Nothing is missing if the result holds those
//! polygons and one point of each connected part, and its boundary keeps clear of all the sites.
//! For an erosion, inside and outside trade places.

mod cover;
mod sites;
#[cfg(test)]
mod tests;
mod violation;

use alloc::vec::Vec;

use geo_kernel::{Coordinates, ExactKernel, Filtered, Kernel, Point, Rows, ToParts, ToPoint};
use sites::{Frame, Sites};
pub use violation::BufferViolation;

use super::chains::Chains;
use super::gaps::Gaps;
use super::outline::Outline;
use super::pile::Pile;
use super::sweep::entry;
use super::validity::valid_and_oriented;
use super::{PolygonRule, PolygonViolation};
use crate::{SearchViolation, ensure, features_at};

type Xy = [f64; 2];
type Verdict = Result<(), BufferViolation>;

/// How far a buffer reaches from its input, or an erosion into it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reach {
    /// It erodes if this is negative.
    pub distance: f64,
    /// How far its boundary may stray.
    pub tolerance: f64,
    /// How many times the distance its joins and caps may reach.
    pub stretch: f64,
    /// What it reaches for sure.
    pub core: Core,
}

/// What a buffer must hold, or an erosion leave out, apart from the tolerance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Core {
    /// All that is within the distance.
    Discs,
    /// The rectangle beside each edge of a polygon, and those on the named sides of each edge of a path.
    Rectangles {
        /// Whether those on the left count.
        left: bool,
        /// Whether those on the right do.
        right: bool,
    },
}

impl Reach {
    /// That of round joins and caps.
    pub fn round(distance: f64, tolerance: f64) -> Self {
        Self { distance, tolerance, stretch: 1.0, core: Core::Discs }
    }

    fn least(&self) -> f64 {
        self.distance.abs() - self.tolerance
    }

    fn most(&self) -> f64 {
        self.distance.abs() * self.stretch + self.tolerance
    }

    fn is_usable(&self) -> bool {
        self.distance.is_finite()
            && (0.0..=f64::MAX).contains(&self.tolerance)
            && (1.0..=f64::MAX).contains(&self.stretch)
    }
}

/// Checks that `result` is a valid multipolygon, shells counter-clockwise and holes clockwise, that
/// has this reach around a geometry. A polygon of that is what its rings enclose an odd number of times.
///
/// For a [round](Reach::round) reach it proves that every point within d - t of the geometry is held,
/// and none beyond d + t. Distances are measured in doubles: it accepts what is wrong by 8 ulps of
/// the largest coordinate, and rejects what is wrong by 32.
///
/// It takes two sweeps, and some searches of a tree of boxes for each vertex. A search is slow where
/// the boxes of many long edges overlap.
///
/// ```
/// use geo_check::{BufferViolation, Filtered, Reach};
///
/// let square = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
/// let check = |d, t| geo_check::buffer::<Filtered>(&[0.0, 0.0], Reach::round(d, t), &[vec![&square]]);
/// assert_eq!(check(1.2, 0.25), Ok(()));
/// assert!(matches!(check(1.0, 0.25), Err(BufferViolation::Excess(_))));
/// assert!(matches!(check(1.4, 0.25), Err(BufferViolation::Missing(_))));
/// ```
pub fn buffer<K: ExactKernel>(
    input: &(impl ToParts<Vertex: ToPoint<K>> + ?Sized),
    reach: Reach,
    result: &[Vec<&[[f64; 2]]>],
) -> Result<(), BufferViolation> {
    let rows = Rows::convert::<K>([input]).map_err(|_| PolygonRule::NotFinite.anywhere())?;
    Input::new::<K>(&rows)?.check(reach, result)
}

/// Checks that every point of some lines lies at this reach from a path: outside its core, and no
/// further than its joins go. It does not prove which side they are on, or that none is missing.
///
/// The precision and the cost are those of [`buffer`].
///
/// ```
/// use geo_check::Reach;
///
/// let (path, reach) = ([[0.0, 0.0], [4.0, 0.0]], Reach::round(1.0, 0.01));
/// assert!(geo_check::offset_curve(&path, reach, &[&[[0.0, 1.0], [4.0, 1.0]]]).is_ok());
/// assert!(geo_check::offset_curve(&path, reach, &[&[[0.0, 1.0], [4.0, -1.0]]]).is_err());
/// ```
pub fn offset_curve(
    path: &[[f64; 2]],
    reach: Reach,
    lines: &[&[[f64; 2]]],
) -> Result<(), BufferViolation> {
    let points = lines.iter().copied().flatten();
    let is_finite = points.clone().chain(path).flatten().all(|value| value.is_finite());
    ensure(is_finite, PolygonRule::NotFinite.anywhere())?;
    ensure(reach.is_usable(), BufferViolation::UnusableReach)?;
    let frame = Frame::new(largest(path.iter()), largest(points.clone()), reach.most());
    let sites = Sites::new(frame, edges_of(path).map(|ends| (ends, [true; 2])));
    for edge in lines.iter().flat_map(|line| edges_of(line)) {
        sites.keep_clear(edge, reach).map_err(BufferViolation::TooNear)?;
        cover::prove(&sites, &edge, reach.most()).map_err(BufferViolation::TooFar)?;
    }
    Ok(())
}

/// A geometry at its nearest doubles.
struct Input {
    /// The boundary of the union of its polygons, which lies on the left.
    boundary: Vec<[Xy; 2]>,
    /// Its paths and points.
    paths: Vec<Vec<Xy>>,
    largest: f64,
}

impl Input {
    fn new<K: Kernel>(rows: &Rows<K::Point>) -> Result<Self, PolygonViolation> {
        let (mut chains, mut owners) = (Chains::<K>::default(), Vec::new());
        for rings in rows.together().polygons() {
            rings.iter().try_for_each(|ring| chains.push_ring(ring, owners.len()).map(drop))?;
            owners.push(0);
        }
        let pile = Pile { chains, owners, fills: &|winding| winding % 2 != 0 };
        let nearest = |points: &[K::Point]| Vec::from_iter(points.iter().map(K::nearest));
        let paths = rows.together().parts().filter(|(role, _)| !role.is_ring());
        let largest = largest(nearest(rows.vertices()).iter());
        ensure(largest.is_finite(), PolygonRule::NotFinite.anywhere())?;
        Ok(Self {
            boundary: Outline::new(pile, &mut |_| 0)?.labelled_edges().collect(),
            paths: paths.map(|(_, points)| nearest(points)).collect(),
            largest,
        })
    }

    fn check(mut self, reach: Reach, result: &[Vec<&[Xy]>]) -> Verdict {
        ensure(reach.is_usable(), BufferViolation::UnusableReach)?;
        valid_and_oriented::<Filtered>(result)?;
        let rings = result.iter().flatten();
        let edges = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let edges = Vec::from_iter(edges.map(|(&from, &to)| [from, to]));

        let erodes = reach.distance < 0.0;
        if erodes {
            self.paths.clear();
        }
        let growth = if erodes { reach.tolerance } else { reach.most() };
        let frame = Frame::new(self.largest, largest(edges.iter().flatten()), growth);
        let sides = match reach.core {
            Core::Discs => [true; 2],
            Core::Rectangles { left, right } => [left, right],
        };
        let boundary = self.boundary.iter().map(|&ends| (ends, [erodes, !erodes]));
        let paths = self.paths.iter().flat_map(|path| edges_of(path)).map(|ends| (ends, sides));
        let sites = Sites::new(frame, boundary.clone().chain(paths));

        // The faults of a result that goes too far from the sites, and of one that comes too near.
        let [too_far, too_near]: [fn(Xy) -> BufferViolation; 2] = match erodes {
            true => [BufferViolation::Missing, BufferViolation::Excess],
            false => [BufferViolation::Excess, BufferViolation::Missing],
        };
        let mut own_boundary = None;
        for_each_difference(&edges, &self.boundary, &mut |corners, is_added| {
            if is_added != erodes {
                return cover::prove(&sites, corners, reach.most()).map_err(too_far);
            }
            let sites = own_boundary.get_or_insert_with(|| Sites::new(frame, boundary.clone()));
            cover::prove(sites, corners, (-reach.least()).max(0.0)).map_err(too_near)
        })?;
        edges.iter().try_for_each(|&edge| sites.keep_clear(edge, reach)).map_err(too_near)?;
        require_side(result, &self.probes(&sites, reach), !erodes).map_err(too_near)
    }

    /// A point in each connected part of the core.
    fn probes(&self, sites: &Sites, reach: Reach) -> Vec<Xy> {
        if reach.core != Core::Discs {
            return sites.middles(reach).collect();
        } else if !sites.frame.resolves(reach.least()) {
            return Vec::new();
        }
        let mut probes = Vec::from_iter(self.paths.iter().map(|path| path[0]));
        let mut reached = None;
        for &[from, to] in &self.boundary {
            probes.extend(Some(from).filter(|&from| reached != Some(from)));
            reached = Some(to);
        }
        probes
    }
}

fn largest<'a>(points: impl Iterator<Item = &'a Xy>) -> f64 {
    points.flatten().fold(0.0, |most, value| value.abs().max(most))
}

/// A lone point is an edge without length.
fn edges_of(path: &[Xy]) -> impl Iterator<Item = [Xy; 2]> {
    let lone = path.first().filter(|_| path.len() == 1).map(|&point| [point; 2]);
    path.array_windows().copied().chain(lone)
}

/// Gives a point that is not on this side of some valid polygons, if there is one.
fn require_side(polygons: &[Vec<&[Xy]>], points: &[Xy], is_inside: bool) -> Result<(), Xy> {
    let Some(&first) = points.first() else { return Ok(()) };
    let found = alloc::vec![is_inside.then_some(0); points.len()];
    let verdict = features_at::<Filtered, _>([polygons], |winding| winding != 0, points, &found);
    verdict.map_err(|violation| match violation {
        SearchViolation::NotHeld { point, .. } | SearchViolation::Overlooked { point, .. } => {
            points[point]
        }
        _ => first,
    })
}

/// Visits the corners of the trapezoids around which two boundaries wind differently, and tells
/// whether the first winds more.
fn for_each_difference(
    first: &[[Xy; 2]],
    second: &[[Xy; 2]],
    visit: &mut dyn FnMut(&[Xy], bool) -> Verdict,
) -> Verdict {
    ensure(first.len() + second.len() < 1 << 30, PolygonRule::TooLarge.anywhere())?;
    let mut chains = Chains::<Filtered>::default();
    for (edges, times) in [(first, 1), (second, -1)] {
        for edge in edges {
            let [Some(from), Some(to)] = edge.map(Point::new) else {
                return Err(PolygonRule::NotFinite.anywhere().into());
            };
            chains.push([from, to], 0, times);
        }
    }
    // Each edge is a chain of its own, so a gap is a trapezoid from one stop to the next.
    let mut gaps = Gaps::new(&chains);
    let mut open: Vec<Option<Trapezoid>> = Vec::new();
    while let Some(stop) = gaps.advance() {
        let (sweep, x) = (&gaps.sweep, stop.nearest[0]);
        for slot in sweep.arriving.iter().map(|at| at.track.slot).chain([sweep.below]) {
            if let Some(Trapezoid { start, sides, is_added }) = entry(&mut open, slot).take()
                && start < x
            {
                let edge = |left: usize| [left, left + 1].map(|at| chains.points[at].coordinates());
                let [bottom, top] = sides.map(edge);
                let corners = [(bottom, start), (bottom, x), (top, x), (top, start)];
                visit(&corners.map(|(edge, x)| point_at(edge, x)), is_added)?;
            }
        }
        for slot in gaps.opening().chain([sweep.below]) {
            *entry(&mut open, slot) = gaps.above(slot).first().map(|&(_, winding)| Trapezoid {
                start: x,
                sides: [slot, sweep.status.above(slot)].map(|slot| sweep.position_in(slot)),
                is_added: winding > 0,
            });
        }
    }
    Ok(())
}

/// A gap whose right wall is not known yet.
struct Trapezoid {
    start: f64,
    /// The positions of the left ends of its bottom and its top.
    sides: [usize; 2],
    is_added: bool,
}

/// The point of an edge that is not upright at some x.
fn point_at([left, right]: [Xy; 2], x: f64) -> Xy {
    let share = match right[0] - left[0] {
        f64::INFINITY => (x / 2.0 - left[0] / 2.0) / (right[0] / 2.0 - left[0] / 2.0),
        width => (x - left[0]) / width,
    };
    let y = left[1] * (1.0 - share) + right[1] * share;
    [x, y.clamp(left[1].min(right[1]), left[1].max(right[1]))]
}
