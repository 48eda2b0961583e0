//! One closed path: its shape, its measures, and what it has in common with points and lines.

mod crossings;
mod simple;

use alloc::vec::Vec;
use core::cmp::Ordering;

pub use crossings::Meeting;
use geo_kernel::{
    Affine, Error, Filtered, Kernel, Orientation, Rational, RationalPoint, Role, Side, ToParts,
    ToPoint, to_points,
};

use crate::FillRule;
use crate::measure::{Counted, Moments};

/// A closed path of straight edges. It may cross and overlap itself.
///
/// Edge `i` runs from point `i` to the next, and the last edge back to the first point. Points may
/// repeat; an edge of zero length changes no answer. Methods take O(n) time unless they say otherwise.
///
/// ```
/// use geo_kernel::{Orientation, Point, Side};
/// use geo_polygon::{FillRule, Ring};
///
/// let dart: Ring = Ring::new(&[[0, 0], [4, 2], [0, 4], [1, 2]])?;
/// assert!(dart.is_simple()? && !dart.is_convex());
/// assert_eq!(dart.orientation(), Orientation::CounterClockwise);
/// assert_eq!(dart.signed_area().to_string(), "6");
/// assert_eq!(dart.side(&Point::new([2.0, 1.0]).unwrap(), FillRule::EvenOdd), Side::On);
/// # Ok::<(), geo_polygon::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Ring<K: Kernel = Filtered> {
    points: Vec<K::Point>,
}

impl<K: Kernel> Ring<K> {
    /// The ring through these points. An error names the first that is not finite.
    pub fn new(points: &[impl ToPoint<K>]) -> Result<Self, Error> {
        to_points(points).map(|points| Self { points })
    }

    /// Its points, as they were given.
    pub fn points(&self) -> &[K::Point] {
        &self.points
    }

    /// Makes it run the other way, from the same first point.
    pub fn reverse(&mut self) {
        self.points.get_mut(1..).unwrap_or_default().reverse();
    }

    /// Its exact image under an affine map. It is `None` only if a kernel that rounds overflows.
    pub fn transformed(&self, map: &Affine) -> Option<Ring<K::Closed>> {
        let points = self.points.iter().map(|point| map.apply::<K>(point));
        points.collect::<Option<_>>().map(|points| Ring { points })
    }

    /// Which way a simple or weakly simple ring runs: collinear if it has no area.
    ///
    /// For a ring that crosses itself, ask for the sign of the [area](Self::signed_area).
    pub fn orientation(&self) -> Orientation {
        let Some(least) = self.points.iter().min_by(|a, b| K::compare_xy(a, b)) else {
            return Orientation::Collinear;
        };
        let mut passes = self.corners().filter(|[_, at, _]| K::compare_xy(at, least).is_eq());
        match (passes.next().map(|[a, b, c]| K::orientation(a, b, c)), passes.next()) {
            (Some(turn), None) if turn != Orientation::Collinear => turn,
            _ => match self.signed_area().numer().cmp(&0.into()) {
                Ordering::Less => Orientation::Clockwise,
                Ordering::Equal => Orientation::Collinear,
                Ordering::Greater => Orientation::CounterClockwise,
            },
        }
    }

    /// The exact area, with each point counted by its winding number: positive for a simple ring
    /// that runs counter-clockwise.
    pub fn signed_area(&self) -> Rational {
        let moments = Moments::of::<K, _, false>(self, Counted::ByWinding);
        moments.map(|moments| moments.area()).unwrap_or_default()
    }

    /// The exact centre of that area, or `None` if it is zero.
    pub fn centroid(&self) -> Option<RationalPoint> {
        Moments::of::<K, _, true>(self, Counted::ByWinding).ok()?.centroid()
    }

    /// Whether it runs once, either way, around a convex set with area. It may have straight corners.
    pub fn is_convex(&self) -> bool {
        let (mut way, mut reversals) = (Orientation::Collinear, 0);
        for [a, b, c] in self.corners() {
            let reverses = K::compare_xy(a, b) != K::compare_xy(b, c);
            match K::orientation(a, b, c) {
                Orientation::Collinear if reverses => return false,
                Orientation::Collinear => {}
                turn if turn == way.reversed() => return false,
                turn => way = turn,
            }
            reversals += usize::from(reverses);
        }
        reversals == 2
    }

    /// How often it winds counter-clockwise around a point, or `None` if it passes through it.
    pub fn winding_number(&self, point: &K::Point) -> Option<i32> {
        let step = |[from, to]: [&K::Point; 2]| {
            let ends = [K::compare_xy(from, point), K::compare_xy(to, point)];
            winding_step(ends, || K::orientation(from, to, point))
        };
        self.edges().map(step).sum()
    }

    /// Where a point lies. [`FillRule::EvenOdd`] counts the crossings of a ray, and the other rules
    /// go by the [winding number](Self::winding_number). A point on any edge is `On`.
    pub fn side(&self, point: &K::Point, rule: FillRule) -> Side {
        match self.winding_number(point) {
            None => Side::On,
            Some(winding) if rule.fills(winding) => Side::Inside,
            Some(_) => Side::Outside,
        }
    }

    fn edges(&self) -> impl Iterator<Item = [&K::Point; 2]> + Clone {
        self.points.iter().zip(self.points.iter().cycle().skip(1)).map(|(from, to)| [from, to])
    }

    /// The points that start an edge of some length.
    fn distinct(&self) -> impl Iterator<Item = &K::Point> + Clone {
        self.edges().filter(|[from, to]| K::compare_xy(from, to).is_ne()).map(|[from, _]| from)
    }

    /// Each of those between its neighbours.
    fn corners(&self) -> impl Iterator<Item = [&K::Point; 3]> {
        let ahead = |steps| self.distinct().cycle().skip(steps);
        self.distinct().zip(ahead(1)).zip(ahead(2)).map(|((a, b), c)| [a, b, c])
    }
}

impl<K: Kernel> ToParts for Ring<K> {
    type Vertex = K::Point;

    /// It is the shell of a polygon.
    fn visit_parts(&self, visit: &mut dyn FnMut(Role, &[K::Point])) {
        visit(Role::Shell, &self.points);
    }
}

/// What an edge adds to the winding number of a point, or `None` if the point lies on it.
///
/// `ends` is the lexicographic order of its start and end against the point. A ray falls from the
/// point, tilted so slightly that it meets no vertex.
#[inline]
pub(crate) fn winding_step(ends: [Ordering; 2], turn: impl FnOnce() -> Orientation) -> Option<i32> {
    match ends {
        [Ordering::Equal, _] | [_, Ordering::Equal] => None,
        [from, to] if from == to => Some(0),
        [_, to] => match turn().sign() {
            Ordering::Equal => None,
            side => Some(if side == to { to as i32 } else { 0 }),
        },
    }
}
