//! Lengths in doubles, each with the most that rounding can account for.

use geo_kernel::{Kernel, Vector};
use libm::{frexp, hypot, scalbn};

/// A centre and a radius.
pub(super) type Disc = [f64; 3];

const ALLOWANCE: f64 = 32.0 * f64::EPSILON;
const LEAST: f64 = f64::from_bits(1);

/// A scale at which some numbers are at most one, so that nothing overflows.
pub(super) struct Frame {
    exponent: i32,
    /// What rounding may have added to a length at this scale.
    pub(super) slack: f64,
}

impl Frame {
    pub(super) fn around(groups: &[&[f64]]) -> Self {
        let largest = groups.iter().copied().flatten().fold(LEAST, |most, x| most.max(x.abs()));
        let exponent = -frexp(largest).1;
        Self { exponent, slack: ALLOWANCE + scalbn(8.0 * LEAST, exponent) }
    }

    pub(super) fn scaled(&self, value: f64) -> f64 {
        scalbn(value, self.exponent)
    }

    /// The vector between two points or centres.
    pub(super) fn step(&self, from: &[f64], to: &[f64]) -> Vector<f64> {
        [0, 1].map(|axis| self.scaled(to[axis]) - self.scaled(from[axis])).into()
    }
}

pub(super) fn length(vector: &Vector<f64>) -> f64 {
    hypot(vector.x, vector.y)
}

/// A directed segment or a point, in doubles.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) ends: [[f64; 2]; 2],
    /// Of unit length; `None` for a point.
    pub(super) direction: Option<Vector<f64>>,
    /// How far rounding its ends may have turned it.
    wobble: f64,
}

impl Shape {
    pub(super) fn point<K: Kernel>(point: &K::Point) -> Self {
        Self { ends: [K::nearest(point); 2], direction: None, wobble: 0.0 }
    }

    pub(super) fn segment<K: Kernel>(from: &K::Point, to: &K::Point) -> Self {
        let ends @ [start, end] = [from, to].map(K::nearest);
        let frame = Frame::around(&[&start, &end]);
        let (scaled, plain) = (frame.step(&start, &end), [end[0] - start[0], end[1] - start[1]]);
        // Scaling down could lose a short step, and only a long one can overflow.
        let step = match plain.iter().all(|value| value.is_finite()) {
            true => Frame::around(&[&plain]).step(&[0.0; 2], &plain),
            false => scaled,
        };
        let size = length(&step).max(f64::MIN_POSITIVE);
        let is_rounded = !(K::is_doubles(from) && K::is_doubles(to));
        let wobble = if is_rounded { (frame.slack / length(&scaled)).min(2.0) } else { 0.0 };
        Self { ends, direction: Some(step.map(|value| value / size)), wobble }
    }

    /// What rounding may add to a product of the direction with a vector.
    pub(super) fn slack(&self, frame: &Frame, vector: &Vector<f64>) -> f64 {
        frame.slack + self.wobble * length(vector)
    }

    /// The distance to a point, or the height above a segment, and what rounding may have added.
    pub(super) fn distance(&self, frame: &Frame, place: &[f64]) -> (f64, f64) {
        let spoke = frame.step(&self.ends[0], place);
        let distance = self.direction.map_or_else(|| length(&spoke), |along| along.cross(&spoke));
        (distance, self.slack(frame, &spoke))
    }

    /// Whether a disc touches it: a segment from the left, and between its ends.
    pub(super) fn is_touched(&self, disc: &Disc) -> bool {
        let frame = Frame::around(&[self.ends.as_flattened(), disc]);
        let (distance, slack) = self.distance(&frame, disc);
        let is_abreast = |along: Vector<f64>| {
            let [start, end] = self.ends.map(|end| along.dot(&frame.step(&end, disc)));
            start >= -slack && end <= slack
        };
        (distance - frame.scaled(disc[2])).abs() <= slack
            && disc[2] >= 0.0
            && self.direction.is_none_or(is_abreast)
    }

    /// Whether the step between two places does not oppose the direction, turned left so many times.
    pub(super) fn allows(&self, quarters: usize, from: &[f64], to: &[f64]) -> bool {
        let frame = Frame::around(&[self.ends.as_flattened(), from, to]);
        let (step, along) = (frame.step(from, to), self.direction.unwrap_or_default());
        let forward = (0..quarters).fold(along, |vector, _| vector.perpendicular());
        forward.dot(&step) >= -self.slack(&frame, &step)
    }
}
