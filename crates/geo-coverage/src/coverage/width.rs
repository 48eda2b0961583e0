//! Whether some faces hold a disc.
//!
//! Nearly always their area, perimeter and breadth tell. If not, the medial axis does.

use alloc::vec::Vec;

use geo_kernel::{Error, FillRule, Kernel};
use geo_medial::MedialAxis;
use geo_polygon::Region;
use ordered_float::OrderedFloat;

use super::ground::Ground;
use crate::chord::{SLACK, cross, dot, scale_of, step};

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

    /// The ends of each edge, scaled and as seen from the least point.
    fn edges(&self) -> impl Iterator<Item = [[f64; 2]; 2]> {
        let pairs = self.rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        pairs.map(|(from, to)| [from, to].map(|&end| step(self.least, end, self.scale)))
    }

    fn scaled_area(&self) -> f64 {
        self.edges().map(|[from, to]| cross(from, to)).sum::<f64>() / 2.0
    }

    pub(super) fn area(&self) -> f64 {
        self.scaled_area().max(0.0) / self.scale / self.scale
    }

    /// Whether the exact faces hold a disc of some diameter, if doubles prove it either way.
    ///
    /// Faces that do have at least its area and its breadth. Faces that do not lie within its radius r
    /// of their rings, so they have an area of at most r times their perimeter, and πr² for each ring.
    fn holds_disc(&self, diameter: f64) -> Option<bool> {
        let (radius, length) = (diameter * self.scale / 2.0, |way| libm::sqrt(dot(way, way)));
        let (mut perimeter, mut terms, mut count, mut axis) = (0.0, 0.0, 0.0, [0.0; 2]);
        for [from, to] in self.edges() {
            // No point is off by half the slack.
            perimeter += length(step(from, to, 1.0)) + SLACK;
            terms += (from[0] * to[1]).abs() + (from[1] * to[0]).abs();
            count += 1.0;
            axis = if dot(to, to) > dot(axis, axis) { to } else { axis };
        }
        let rounding = (count + 8.0) * f64::EPSILON;
        let (area, error) = (self.scaled_area(), perimeter * SLACK + terms * rounding);
        let heights = self.edges().map(|[point, _]| cross(axis, point));
        let [low, high] = heights.fold([0.0; 2], |[low, high], at| [at.min(low), at.max(high)]);
        let is_thin =
            length(axis) > SLACK && (high - low) / length(axis) + 2.0 * SLACK < 2.0 * radius;
        if is_thin || area + error < 3.0 * radius * radius {
            return Some(false);
        }
        let rim = perimeter * (1.0 + rounding) + 4.0 * radius * self.rings.len() as f64;
        (area - error > radius * rim).then_some(true)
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
