//! Giving each hole its shell. A shapefile lists rings in any order, with shells clockwise.
//!
//! No single vertex speaks for a ring, because it may be the tip of a spike.

use std::cmp::{Ordering, Reverse};
use std::ops::Range;

use geo_kernel::{Filtered, Kernel, Orientation, Point};
use ordered_float::OrderedFloat;

use crate::geometry::Role;
use crate::winding::winding;

struct Ring<'a> {
    vertices: Range<usize>,
    points: &'a [Point],
    low: [f64; 2],
    high: [f64; 2],
    /// The sign of its area.
    winding: Ordering,
}

/// Each shell, followed by its holes. A hole that lies in no shell is a shell itself.
pub(super) fn nest(points: &[Point], rings: Vec<Range<usize>>) -> Vec<(Role, Range<usize>)> {
    if rings.len() < 2 {
        return rings.into_iter().map(|ring| (Role::Shell, ring)).collect();
    }
    let rings: Vec<_> = rings.into_iter().map(|vertices| Ring::new(points, vertices)).collect();
    let of_shells = winding_of_shells(&rings);
    let mut shells = Vec::from_iter((0..rings.len()).filter(|&i| rings[i].winding == of_shells));
    shells.sort_by_key(|&shell| rings[shell].size());

    let place = |(position, ring): (usize, &Ring)| {
        let shell = if ring.winding == of_shells { None } else { owner(ring, &shells, &rings) };
        (shell.unwrap_or(position), shell.is_some(), position)
    };
    let mut places: Vec<_> = rings.iter().enumerate().map(place).collect();
    places.sort_unstable();
    let role = |is_hole| if is_hole { Role::Hole } else { Role::Shell };
    places.into_iter().map(|(_, hole, ring)| (role(hole), rings[ring].vertices.clone())).collect()
}

/// Shells have more area than their holes, which exposes a writer that winds all the other way.
fn winding_of_shells(rings: &[Ring]) -> Ordering {
    // The way from one point to each ring and back adds no area.
    let base = &rings[0].points[0];
    let tour = rings.iter().flat_map(|ring| ring.points.iter().chain([&ring.points[0], base]));
    winding(tour.map(xy)).then(Ordering::Less)
}

/// The innermost shell around a hole. The shells come from the smallest to the largest.
fn owner(hole: &Ring, shells: &[usize], rings: &[Ring]) -> Option<usize> {
    let mut around = shells.iter().copied().filter(|&shell| rings[shell].bounds(hole));
    let encloses = |&shell: &usize| rings[shell].encloses(hole);
    match around.next_back() {
        // A polygon holds what its rings enclose an odd number of times, so a ring that is left with
        // the last candidate keeps its meaning, and a large shell is not walked for every hole.
        Some(last) => around.find(encloses).or(Some(last)),
        // A spike may reach beyond the shell.
        None => shells.iter().copied().filter(|&shell| rings[shell].is_near(hole)).find(encloses),
    }
}

impl<'a> Ring<'a> {
    fn new(points: &'a [Point], vertices: Range<usize>) -> Self {
        let points = &points[vertices.clone()];
        let (mut low, mut high) = (xy(&points[0]), xy(&points[0]));
        for point in points.iter().map(xy) {
            low = [0, 1].map(|axis| low[axis].min(point[axis]));
            high = [0, 1].map(|axis| high[axis].max(point[axis]));
        }
        Self { vertices, points, low, high, winding: winding(points.iter().map(xy)) }
    }

    /// It grows from a box to any around it: the corners decide where the sum rounds or overflows.
    fn size(&self) -> impl Ord + use<> {
        let girth = (self.high[0] - self.low[0]) + (self.high[1] - self.low[1]);
        (OrderedFloat(girth), self.high.map(OrderedFloat), Reverse(self.low.map(OrderedFloat)))
    }

    fn bounds(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.low[axis] <= other.low[axis] && other.high[axis] <= self.high[axis])
    }

    /// Whether their boxes overlap.
    fn is_near(&self, other: &Self) -> bool {
        (0..2).all(|axis| self.low[axis] < other.high[axis] && other.low[axis] < self.high[axis])
    }

    /// Each third of the other ring has a vote, by its first vertex that is not on this one.
    ///
    /// A valid hole touches its own shell once at most, so one that has all its vertices on this
    /// ring lies around it.
    fn encloses(&self, other: &Self) -> bool {
        let open = match other.points {
            [first, rest @ ..] if rest.last() == Some(first) => rest,
            all => all,
        };
        let thirds =
            (0..3).map(|third| &open[third * open.len() / 3..(third + 1) * open.len() / 3]);
        let votes = thirds.filter_map(|third| third.iter().find_map(|point| self.holds(point)));
        votes.map(|is_inside| if is_inside { 1 } else { -1 }).sum::<i32>() > 0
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
