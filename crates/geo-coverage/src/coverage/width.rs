//! Whether some faces hold a disc.
//!
//! Nearly always their area and perimeter tell, or the areas and breadths of their pieces.
//! If not, the medial axis does.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Error, FillRule, Kernel};
use geo_medial::MedialAxis;
use geo_polygon::Region;
use geo_support::box_tree::Bounds;
use ordered_float::OrderedFloat;

use super::ground::Ground;
use crate::chord::{SLACK, cross, dot, scale_of, step};

/// How many times the points of an outline may be looked at, which costs less than its medial axis.
const EFFORT: usize = 256;

/// The rings around some faces, at their nearest doubles.
pub(super) struct Outline {
    pub(super) rings: Vec<Vec<[f64; 2]>>,
    /// The lexicographically least point.
    pub(super) least: [f64; 2],
    scale: f64,
}

impl Outline {
    pub(super) fn new(rings: Vec<Vec<[f64; 2]>>) -> Self {
        let points = || rings.iter().flatten().copied();
        let least = points().min_by_key(|point| point.map(OrderedFloat)).unwrap_or_default();
        Self { scale: scale_of(points()), least, rings }
    }

    fn whole(&self) -> Piece {
        let ring =
            |ring: &Vec<_>| ring.iter().map(|&at| step(self.least, at, self.scale)).collect();
        Piece { rings: self.rings.iter().map(ring).collect(), slack: SLACK }
    }

    pub(super) fn area(&self) -> f64 {
        self.whole().measure().area.max(0.0) / self.scale / self.scale
    }

    /// Whether the exact faces hold a disc of some diameter, if doubles prove it either way.
    ///
    /// Faces that do not lie within its radius r of their rings, so they have an area of at most r times
    /// their perimeter, and πr² for each ring. Faces that do have it in one of two halves that overlap.
    fn holds_disc(&self, diameter: f64) -> Option<bool> {
        let (whole, radius) = (self.whole(), diameter * self.scale / 2.0);
        let Measure { area, error, perimeter } = whole.measure();
        if area - error > radius * (perimeter + 4.0 * radius * self.rings.len() as f64) {
            return Some(true);
        }
        let (mut budget, mut pending) = (EFFORT * whole.size(), vec![whole]);
        while let Some(piece) = pending.pop() {
            budget = budget.checked_sub(piece.size())?;
            if !piece.is_too_small(radius) {
                pending.extend(piece.halves(radius)?);
            }
        }
        Some(false)
    }
}

/// What some rings wind around, scaled and as seen from a point of the outline.
struct Piece {
    rings: Vec<Vec<[f64; 2]>>,
    /// No ring is further than half this from the exact one.
    slack: f64,
}

struct Measure {
    area: f64,
    /// The most by which that is wrong.
    error: f64,
    /// At least the exact one.
    perimeter: f64,
}

fn length(way: [f64; 2]) -> f64 {
    libm::sqrt(dot(way, way))
}

fn edges(ring: &[[f64; 2]]) -> impl Iterator<Item = ([f64; 2], [f64; 2])> {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

impl Piece {
    fn points(&self) -> impl Iterator<Item = [f64; 2]> {
        self.rings.iter().flatten().copied()
    }

    fn size(&self) -> usize {
        self.rings.iter().map(Vec::len).sum()
    }

    fn measure(&self) -> Measure {
        let (mut twice, mut terms, mut perimeter) = (0.0, 0.0, 0.0);
        for (from, to) in self.rings.iter().flat_map(|ring| edges(ring)) {
            twice += cross(from, to);
            terms += (from[0] * to[1]).abs() + (from[1] * to[0]).abs();
            perimeter += length(step(from, to, 1.0)) + self.slack;
        }
        let rounding = (self.size() + 8) as f64 * f64::EPSILON;
        let error = 2.0 * perimeter * self.slack + terms * rounding;
        Measure { area: twice / 2.0, error, perimeter: perimeter * (1.0 + rounding) }
    }

    /// Whether it has less area than a disc, or less breadth across a long chord.
    fn is_too_small(&self, radius: f64) -> bool {
        let Some(first) = self.points().next() else { return true };
        let ways = || self.points().map(|point| step(first, point, 1.0));
        let axis = ways().max_by_key(|&way| OrderedFloat(dot(way, way))).unwrap_or_default();
        let heights = ways().map(|way| cross(axis, way));
        let [low, high] = heights.fold([0.0; 2], |[low, high], at| [at.min(low), at.max(high)]);
        let breadth = if length(axis) > SLACK { (high - low) / length(axis) } else { 2.0 * SLACK };
        let Measure { area, error, .. } = self.measure();
        breadth + 2.0 * self.slack < 2.0 * radius || area + error < 3.0 * radius * radius
    }

    /// Two pieces, of which one holds any disc that this does, unless they would be hardly smaller.
    fn halves(&self, radius: f64) -> Option<[Self; 2]> {
        let Bounds { low, high } = self.points().map(Bounds::at).reduce(Bounds::union)?;
        let axis = usize::from(high[1] - low[1] > high[0] - low[0]);
        let (middle, overlap) = (low[axis].midpoint(high[axis]), radius + 2.0 * self.slack);
        let half = |side: f64| self.clipped(axis, middle + side * overlap, side);
        (high[axis] - low[axis] > 2.25 * overlap).then(|| [1.0, -1.0].map(half))
    }

    /// What lies below a level if `side` is positive, or else above it (Sutherland and Hodgman).
    fn clipped(&self, axis: usize, level: f64, side: f64) -> Self {
        let is_inside = |point: [f64; 2]| side * (point[axis] - level) <= 0.0;
        let clip = |ring: &Vec<_>| {
            let mut rest = Vec::new();
            for (from, to) in edges(ring) {
                rest.extend(is_inside(from).then_some(from));
                if is_inside(from) != is_inside(to) {
                    let share = (level - from[axis]) / (to[axis] - from[axis]);
                    rest.push([0, 1].map(|at| from[at] + share * (to[at] - from[at])));
                }
            }
            (!rest.is_empty()).then_some(rest)
        };
        Self { rings: self.rings.iter().filter_map(clip).collect(), slack: self.slack + SLACK }
    }
}

impl<K: Kernel> Ground<'_, K> {
    /// Whether the union of some bounded faces holds no disc of this diameter.
    pub(super) fn is_narrow(&self, faces: &[usize], diameter: f64) -> Result<bool, Error> {
        if let Some(holds) = self.outline(faces).holds_disc(diameter) {
            return Ok(!holds);
        }
        let region = Region::<K::Closed>::from_rings(self.rings(faces), FillRule::EvenOdd)?;
        Ok(MedialAxis::new(&region)?.largest_disc().is_none_or(|disc| 2.0 * disc.radius < diameter))
    }
}
