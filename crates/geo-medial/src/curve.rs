//! Edges as curves in doubles. Nothing here decides anything about the diagram.

use alloc::vec::Vec;

use geo_kernel::formula::{Length, Lengths, Real};
use geo_kernel::{Error, Kernel, Vector};
use libm::{ceil, hypot, sqrt};
use ordered_float::OrderedFloat;

use crate::circle::Meeting;
use crate::sites::{Id, Sites};

/// A point with its clearance: the distance to the nearest site.
///
/// At a vertex, each number is the double nearest to the true one, and infinite beyond their range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Disc {
    /// The point.
    pub center: [f64; 2],
    /// The clearance.
    pub radius: f64,
}

/// A piece of a line or of a parabola.
///
/// ```
/// use geo_medial::{EdgeKind, PlaneMap};
///
/// let diagram = geo_medial::voronoi(&[[[-2, 0], [2, 0]], [[0, 2], [0, 2]]])?;
/// let arc = diagram.edges().find(|&dart| diagram.kind(dart) == EdgeKind::Parabola).unwrap();
/// let samples = diagram.curve(arc)?.polyline(0.3)?;
/// assert_eq!(samples.len(), 3);
/// assert_eq!((samples[1].center, samples[1].radius), ([0.0, 1.0], 1.0));
/// # Ok::<(), geo_medial::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Curve {
    ends: [Option<Disc>; 2],
    /// The coefficients of 1, s and s² in the position.
    terms: [[f64; 2]; 3],
    /// The values of s at the ends.
    span: [f64; 2],
    /// The clearance of a parabola is this plus s².
    apex: Option<f64>,
}

const OUT_OF_RANGE: Error = Error::Invalid("a vertex is beyond the range of doubles");

impl Curve {
    /// The most pieces that one parabola is cut into.
    pub const MAX_PIECES: usize = 1 << 20;

    /// The error for a tolerance that asks for more.
    #[doc(hidden)]
    pub const TOO_FINE: Error =
        Error::Invalid("the tolerance cuts a parabola into over a million pieces");

    /// The start and the end; `None` at infinity.
    pub fn ends(&self) -> [Option<Disc>; 2] {
        self.ends
    }

    /// Points of the curve, from end to end, whose polyline is within `tolerance` of it.
    ///
    /// A straight curve gives its two ends. It is an error if the tolerance is not positive, or asks
    /// for more than [`MAX_PIECES`](Self::MAX_PIECES), or if the curve is unbounded.
    pub fn polyline(&self, tolerance: f64) -> Result<Vec<Disc>, Error> {
        let [Some(start), Some(end)] = self.ends else {
            return Err(Error::Invalid("an unbounded edge must be clipped"));
        };
        let apex = self.apex.unwrap_or(0.0);
        let inner = self.between(self.span, tolerance)?;
        let inner = inner.map(|s| Disc { center: self.at(s), radius: apex + s * s });
        let discs: Vec<_> = [start].into_iter().chain(inner).chain([end]).collect();
        let is_finite = |disc: &Disc| disc.center.iter().all(|value| value.is_finite());
        if discs.iter().all(is_finite) { Ok(discs) } else { Err(OUT_OF_RANGE) }
    }

    /// How many points the [`polyline`](Self::polyline) has between its ends. It takes constant time.
    pub fn inner_points(&self, tolerance: f64) -> Result<usize, Error> {
        Ok(self.between(self.span, tolerance)?.len())
    }

    /// The [`polyline`](Self::polyline) of each part of the curve in the box between a low and a high corner.
    ///
    /// A straight edge is left out if its clearance is beyond the range of doubles all along.
    pub fn clipped(
        &self,
        [low, high]: [[f64; 2]; 2],
        tolerance: f64,
    ) -> Result<Vec<Vec<[f64; 2]>>, Error> {
        if !(0..2)
            .all(|axis| low[axis] <= high[axis] && low[axis].is_finite() && high[axis].is_finite())
        {
            return Err(Error::Invalid("a box needs finite corners, the low one first"));
        }
        if !self.terms.as_flattened().iter().all(|value| value.is_finite()) {
            let is_remote = self.ends.iter().flatten().all(|disc| disc.radius.is_infinite());
            return if is_remote && self.apex.is_none() {
                Ok(Vec::new())
            } else {
                Err(OUT_OF_RANGE)
            };
        }
        let [first, last] = self.span;
        let sides = (0..2).flat_map(|axis| [(axis, low[axis]), (axis, high[axis])]);
        let mut cuts: Vec<_> = sides.flat_map(|(axis, level)| self.reaching(axis, level)).collect();
        cuts.retain(|&s| first < s && s < last);
        cuts.extend(self.span);
        cuts.sort_unstable_by_key(|&cut| OrderedFloat(cut));

        let place = |s: f64, end: usize| {
            let vertex = self.ends[end].filter(|_| s == self.span[end]);
            let at = vertex.map_or_else(|| self.at(s), |disc| disc.center);
            [0, 1].map(|axis| at[axis].clamp(low[axis], high[axis]) + 0.0)
        };
        let mut parts = Vec::new();
        for pair in cuts.windows(2) {
            let middle = self.at(pair[0].midpoint(pair[1]));
            if (0..2).all(|axis| (low[axis]..=high[axis]).contains(&middle[axis])) {
                let inner = self.between([pair[0], pair[1]], tolerance)?.map(|s| place(s, 0));
                let mut part: Vec<_> = [place(pair[0], 0)]
                    .into_iter()
                    .chain(inner)
                    .chain([place(pair[1], 1)])
                    .collect();
                part.dedup();
                parts.extend((part.len() > 1).then_some(part));
            }
        }
        Ok(parts)
    }

    fn at(&self, s: f64) -> [f64; 2] {
        let [constant, linear, square] = self.terms;
        [0, 1].map(|axis| constant[axis] + (linear[axis] + square[axis] * s) * s)
    }

    /// Where a coordinate has a value. Solutions that do not exist are infinite or NaN.
    fn reaching(&self, axis: usize, level: f64) -> [f64; 2] {
        let [constant, b, a] = self.terms.map(|term| term[axis]);
        let (c, half) = (constant - level, b / 2.0);
        if a == 0.0 {
            return [-c / b, f64::NAN];
        }
        let q = -(half + sqrt(half * half - a * c).copysign(half));
        [q / a, c / q]
    }

    /// Equal steps strictly inside a span. The chord over a step d strays at most d²/4.
    fn between(
        &self,
        [first, last]: [f64; 2],
        tolerance: f64,
    ) -> Result<impl ExactSizeIterator<Item = f64>, Error> {
        if tolerance.is_nan() || tolerance <= 0.0 {
            return Err(Error::Invalid("the tolerance must be positive"));
        }
        let pieces = self.apex.map_or(1.0, |_| ceil((last - first) / (2.0 * sqrt(tolerance))));
        if pieces > Self::MAX_PIECES as f64 {
            return Err(Self::TOO_FINE);
        }
        Ok((1..pieces as u32).map(move |step| first + (last - first) * (f64::from(step) / pieces)))
    }

    /// The part of a line between two ends that lie on it.
    fn straight(anchor: [f64; 2], direction: [f64; 2], ends: [Option<Disc>; 2]) -> Self {
        let along = |disc: Disc| {
            let moving = (0..2).filter(|&axis| direction[axis] != 0.0);
            let s: f64 =
                moving.map(|axis| (disc.center[axis] - anchor[axis]) * direction[axis]).sum();
            (!s.is_nan()).then_some(s)
        };
        let [first, last] = ends.map(|end| end.and_then(along));
        let span = [first.unwrap_or(f64::NEG_INFINITY), last.unwrap_or(f64::INFINITY)];
        Self { ends, terms: [anchor, direction, [0.0; 2]], span, apex: None }
    }
}

/// Half the vector between two points, which cannot overflow, and all of it, which cannot vanish.
struct Step;

impl Lengths<2, 4> for Step {
    fn quotients<R: Real>([a, b]: &[Vector<R>; 2]) -> ([R; 4], R) {
        let Vector { x, y } = b - a;
        ([x.clone(), y.clone(), x.plus(&x), y.plus(&y)], R::from_integer(2))
    }
}

/// The distance of the third point from the line through the first two.
struct Height;

impl Length<3> for Height {
    fn quotient<R: Real>([a, b, point]: &[Vector<R>; 3]) -> (R, R) {
        ((b - a).cross(&(point - a)), (b - a).squared_length().sqrt())
    }
}

/// The unit vector along one, or zero.
fn unit(vector: [f64; 2]) -> [f64; 2] {
    let largest = vector[0].abs().max(vector[1].abs());
    if largest == 0.0 {
        return vector;
    }
    let [x, y] = vector.map(|value| value / largest);
    [x, y].map(|value| value / hypot(x, y))
}

impl<K: Kernel> Sites<K> {
    /// The edge from the meeting of `[right, left, _]` to that of `[left, right, _]`.
    pub(crate) fn curve(&self, triangles: [[Id; 3]; 2], ends: [Option<Disc>; 2]) -> Option<Curve> {
        let [right, left, _] = triangles[0];
        let place = |point: u32| K::nearest(&self.points[point as usize]);
        let (point, side) = (self.ends(left.min(right))[0], left.max(right));
        if left.is_side() && right.is_side() {
            // The end with less clearance is the nearer to the input, and so the more precise.
            let (start, end) = (ends[0]?, ends[1]?);
            let anchor = if start.radius <= end.radius { start } else { end };
            let step = [0, 1].map(|axis| end.center[axis] / 2.0 - start.center[axis] / 2.0);
            let direction = match step.iter().all(|value| value.is_finite()) {
                true => unit(step),
                false => self.bisecting([left, right], start.radius <= end.radius)?,
            };
            return Some(Curve::straight(anchor.center, direction, ends));
        }
        if !side.is_side() {
            let pair @ [from, to] = [left, right].map(|site| self.ends(site)[0]);
            let middle = [0, 1].map(|axis| place(from)[axis].midpoint(place(to)[axis]));
            let [x, y] = self.direction(pair)?;
            return Some(Curve::straight(middle, [-y, x], ends));
        }
        let line @ [from, to] = self.ends(side);
        let [x, y] = self.direction(line)?;
        if line.contains(&point) {
            let sign = if (point == to) == (side == left) { 1.0 } else { -1.0 };
            return Some(Curve::straight(place(point), [-y * sign, x * sign], ends));
        }

        // A cell runs counter-clockwise, so a parabola with the side on its left opposes the side.
        let sign = if side == left { -1.0 } else { 1.0 };
        let height = K::nearest_length::<Height, 3>(self.at([from, to, point]))?;
        let width = sqrt(2.0 * height.max(f64::from_bits(1)));
        let [first, last] = triangles.map(|sites| match self.meeting(sites) {
            Meeting::Circle(circle) => Some(sign * self.advance(&circle, line, point)? / width),
            _ => None,
        });
        let ([focus_x, focus_y], apex) = (place(point), height / 2.0);
        let lowest = [focus_x + y * apex, focus_y - x * apex];
        let terms = [lowest, [x, y].map(|value| value * sign * width), [-y, x]];
        Some(Curve { ends, terms, span: [first?, last?], apex: Some(apex) })
    }

    /// The unit vector of the bisector that has these sides on its left and its right.
    fn bisecting(&self, sides: [Id; 2], is_widening: bool) -> Option<[f64; 2]> {
        let [left, right] = sides.map(|side| self.direction(self.ends(side)));
        let ([a, b], [c, d]) = (left?, right?);
        // The difference cancels if the sides run alike. The sum of their normals then does not.
        let sign = if is_widening { 1.0 } else { -1.0 };
        let is_opposed = a * c + b * d <= 0.0;
        Some(unit(if is_opposed { [c - a, d - b] } else { [-sign * (b + d), sign * (a + c)] }))
    }

    /// The unit vector from one point to another, however close they are.
    fn direction(&self, ends: [u32; 2]) -> Option<[f64; 2]> {
        let [half_x, half_y, x, y] = K::nearest_lengths::<Step, 2, 4>(self.at(ends))?;
        Some(unit(if x.is_finite() && y.is_finite() { [x, y] } else { [half_x, half_y] }))
    }
}
