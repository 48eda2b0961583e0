//! Giving each hole its shell. A shapefile lists rings in any order, with shells clockwise.

use std::ops::Range;

use geo_kernel::{Filtered, Kernel, Orientation, Point};
use ordered_float::OrderedFloat;

use crate::geometry::Role;

struct Ring<'a> {
    vertices: Range<usize>,
    points: &'a [Point],
    low: [f64; 2],
    high: [f64; 2],
    clockwise: bool,
}

/// Each shell, followed by its holes. A hole that lies in no shell is a shell itself.
pub(super) fn nest(points: &[Point], rings: Vec<Range<usize>>) -> Vec<(Role, Range<usize>)> {
    let rings: Vec<_> = rings.into_iter().map(|vertices| Ring::new(points, vertices)).collect();
    // The widest ring is a shell, which exposes a writer that winds them all the other way.
    let widest = rings.iter().reduce(|a, b| if a.size() < b.size() { b } else { a });
    let is_shell = |ring: &Ring| widest.is_some_and(|widest| widest.clockwise == ring.clockwise);
    let mut shells: Vec<_> = (0..rings.len()).filter(|&ring| is_shell(&rings[ring])).collect();
    shells.sort_by_key(|&shell| OrderedFloat(rings[shell].size()));

    let owner = |hole: &Ring| {
        let mut around = shells.iter().copied().filter(|&shell| rings[shell].bounds(hole));
        // A polygon holds what its rings enclose an odd number of times, so a ring that is left with
        // the last candidate keeps its meaning, and a large shell is not walked for every hole.
        let last = around.next_back()?;
        around.find(|&shell| rings[shell].encloses(hole)).or(Some(last))
    };
    let place = |(position, ring): (usize, &Ring)| {
        let shell = if is_shell(ring) { None } else { owner(ring) };
        (shell.unwrap_or(position), shell.is_some(), position)
    };
    let mut places: Vec<_> = rings.iter().enumerate().map(place).collect();
    places.sort_unstable();
    let role = |is_hole| if is_hole { Role::Hole } else { Role::Shell };
    places.into_iter().map(|(_, hole, ring)| (role(hole), rings[ring].vertices.clone())).collect()
}

impl<'a> Ring<'a> {
    fn new(points: &'a [Point], vertices: Range<usize>) -> Self {
        let points = &points[vertices.clone()];
        let (mut low, mut high, mut least) = (xy(&points[0]), xy(&points[0]), 0);
        for (position, point) in points.iter().map(xy).enumerate() {
            low = [0, 1].map(|axis| low[axis].min(point[axis]));
            high = [0, 1].map(|axis| high[axis].max(point[axis]));
            least = if point < xy(&points[least]) { position } else { least };
        }
        // The turn at an extreme vertex is the ring's.
        let corner = &points[least];
        let mut others =
            points[least..].iter().chain(&points[..least]).filter(|point| xy(point) != xy(corner));
        let clockwise = others.next().zip(others.next_back()).is_none_or(|(next, previous)| {
            Filtered::orientation(previous, corner, next) != Orientation::CounterClockwise
        });
        Self { vertices, points, low, high, clockwise }
    }

    /// It never shrinks from a ring to one around it.
    fn size(&self) -> f64 {
        (self.high[0] - self.low[0]) + (self.high[1] - self.low[1])
    }

    fn bounds(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.low[axis] <= other.low[axis] && other.high[axis] <= self.high[axis])
    }

    /// Judges by the other's first vertex that is not on this ring, which they may touch.
    fn encloses(&self, other: &Self) -> bool {
        other.points.iter().find_map(|point| self.holds(point)).unwrap_or(true)
    }

    /// Whether a point is inside, or `None` if it is on the ring.
    fn holds(&self, point: &Point) -> Option<bool> {
        let mut inside = false;
        for (a, b) in self.points.iter().zip(self.points.iter().cycle().skip(1)) {
            let (left, right) = if xy(a) < xy(b) { (a, b) } else { (b, a) };
            if xy(left) <= xy(point) && xy(point) <= xy(right) {
                match Filtered::orientation(left, right, point) {
                    Orientation::Collinear => return None,
                    turn => inside ^= turn == Orientation::Clockwise,
                }
            }
        }
        Some(inside)
    }
}

/// Arrays compare lexicographically.
fn xy(point: &Point) -> [f64; 2] {
    [point.x(), point.y()]
}
