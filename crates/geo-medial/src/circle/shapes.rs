//! The circle that touches three sites, in counter-clockwise order of its contacts.
//!
//! A segment stands for its directed line, with the circle on the left. The direction and the order
//! leave one solution of each problem of Apollonius, so no formula has a choice of roots. A height
//! is the distance from a line times the length of its segment.

use geo_kernel::Vector;
use geo_kernel::formula::{Real, Ring};

/// A circle in homogeneous form, seen from the first point of its definition.
pub(super) struct Solution<R> {
    /// The offset of the centre, times the weight.
    pub(super) offset: Vector<R>,
    /// Positive.
    pub(super) weight: R,
    /// The square of the radius times that of the weight.
    pub(super) square: R,
}

impl<R: Ring> Solution<R> {
    /// The circle through the first point.
    #[inline(always)]
    fn through_first(offset: Vector<R>, weight: R) -> Self {
        Self { square: offset.squared_length(), offset, weight }
    }
}

/// A way to find a circle from the first six points at most.
pub(super) trait Shape {
    fn solve<R: Real>(points: &[Vector<R>; 6]) -> Solution<R>;
}

#[inline(always)]
fn twice<R: Ring>(value: R) -> R {
    value.plus(&value)
}

/// Three points.
pub(super) struct Points;

impl Shape for Points {
    fn solve<R: Real>([a, b, c, ..]: &[Vector<R>; 6]) -> Solution<R> {
        let (b, c) = (b - a, c - a);
        let offset = &b.scaled(&c.squared_length()) - &c.scaled(&b.squared_length());
        Solution::through_first(offset.perpendicular(), twice(b.cross(&c)))
    }
}

/// Two points and a line. `AGAINST` is whether the step between the points opposes the line.
///
/// The centre is (e + t e⊥) / 2, for the step e. Let w be e's dot product with the line's direction
/// d, and g and h the heights of the points. Then t = (w(g + h) + 2√(gh|d|²|e|²)) / (h - g)². For
/// negative w that cancels, and may be 0/0, so its conjugate serves.
pub(super) struct PointsAndLine<const AGAINST: bool>;

impl<const AGAINST: bool> Shape for PointsAndLine<AGAINST> {
    fn solve<R: Real>([a, b, from, to, ..]: &[Vector<R>; 6]) -> Solution<R> {
        let (step, line) = (b - a, to - from);
        let (first, second) = (line.cross(&(a - from)), line.cross(&(b - from)));
        let (along, product) = (line.dot(&step), first.times(&second));
        let root = twice((product.times(&line.squared_length()) * step.squared_length()).sqrt());
        let whole = along.times(&(first + second));
        let (numerator, denominator) = if AGAINST {
            (twice(twice(product)) - along.times(&along), root - whole)
        } else {
            let rise = line.cross(&step);
            (whole + root, rise.times(&rise))
        };
        let offset = &step.scaled(&denominator) + &step.perpendicular().scaled(&numerator);
        Solution::through_first(offset, twice(denominator))
    }
}

/// A point, a line that is touched at that point, and another point.
pub(super) struct EndAndPoint;

impl Shape for EndAndPoint {
    fn solve<R: Real>([end, from, to, other, ..]: &[Vector<R>; 6]) -> Solution<R> {
        let (line, step) = (to - from, other - end);
        let weight = twice(line.cross(&step));
        Solution::through_first(line.perpendicular().scaled(&step.squared_length()), weight)
    }
}

/// A point, a line that is touched at that point, and another line.
pub(super) struct EndAndLine;

impl Shape for EndAndLine {
    fn solve<R: Real>([end, from, to, start, stop, _]: &[Vector<R>; 6]) -> Solution<R> {
        let (own, other) = (to - from, stop - start);
        let weight = (own.squared_length() * other.squared_length()).sqrt() - own.dot(&other);
        Solution::through_first(own.perpendicular().scaled(&other.cross(&(end - start))), weight)
    }
}

/// A point and two lines.
///
/// With unit directions s and t, distances g and h, and k = 1 - s·t, the centre is
/// (h s⊥ + g t⊥ + √(2gh/k) (s - t)) / k.
pub(super) struct PointAndLines;

impl Shape for PointAndLines {
    fn solve<R: Real>([point, a, b, c, d, _]: &[Vector<R>; 6]) -> Solution<R> {
        let (first, second) = (b - a, d - c);
        let heights = (first.cross(&(point - a)), second.cross(&(point - c)));
        let lengths = (first.squared_length().sqrt(), second.squared_length().sqrt());
        let spread = lengths.0.times(&lengths.1) - first.dot(&second);
        let root = twice(heights.0.times(&heights.1).times(&spread)).sqrt();
        let middle = (&first.scaled(&heights.1) + &second.scaled(&heights.0)).perpendicular();
        let axis = &first.scaled(&lengths.1) - &second.scaled(&lengths.0);
        let offset = &middle.scaled(&spread) + &axis.scaled(&root);
        Solution::through_first(offset, spread.times(&spread))
    }
}

/// Three lines: a linear system in the centre and the radius, by Cramer's rule.
pub(super) struct Lines;

impl Shape for Lines {
    fn solve<R: Real>([a, b, c, d, e, f]: &[Vector<R>; 6]) -> Solution<R> {
        let (u, v, w) = (b - a, d - c, f - e);
        let length = |line: &Vector<R>| line.squared_length().sqrt();
        let lengths = (length(&u), length(&v), length(&w));
        let (wu, uv) = (w.cross(&u), u.cross(&v));
        let heights = (v.cross(&(a - c)), w.cross(&(a - e)));
        let first = &u.scaled(&lengths.2) - &w.scaled(&lengths.0);
        let second = &v.scaled(&lengths.0) - &u.scaled(&lengths.1);
        let radius = heights.0.times(&wu) + heights.1.times(&uv);
        Solution {
            offset: &first.scaled(&heights.0) + &second.scaled(&heights.1),
            weight: lengths.0 * v.cross(&w) + lengths.1 * wu + lengths.2 * uv,
            square: radius.times(&radius),
        }
    }
}
