//! Points that are given outright or as the crossing of two lines: where the checkers' sweeps stop.

use core::cmp::Ordering;

use geo_kernel::{ClosedPoint, Kernel};

/// An exact point that costs little until its nearest doubles leave a doubt.
pub(crate) struct Spot<'a, K: Kernel> {
    pub(crate) nearest: [f64; 2],
    source: Source<'a, K>,
}

enum Source<'a, K: Kernel> {
    Point(&'a K::Point),
    /// It equals its nearest doubles.
    Doubles,
    Crossing([&'a K::Point; 4]),
}

// Deriving these would ask the points themselves to be `Copy`.
impl<K: Kernel> Clone for Spot<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Kernel> Copy for Spot<'_, K> {}

impl<K: Kernel> Clone for Source<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Kernel> Copy for Source<'_, K> {}

impl<'a, K: Kernel> Spot<'a, K> {
    #[inline]
    pub(crate) fn at(point: &'a K::Point) -> Self {
        Self { nearest: K::nearest(point), source: Source::Point(point) }
    }

    /// Where the line through the first two points crosses that through the others, unless they are
    /// parallel.
    #[inline]
    pub(crate) fn crossing(points: [&'a K::Point; 4]) -> Option<Self> {
        let rounded = K::nearest_crossing(points)?;
        let source = if rounded.exact { Source::Doubles } else { Source::Crossing(points) };
        Some(Self { nearest: rounded.nearest, source })
    }

    pub(crate) fn exact(&self) -> ClosedPoint<K> {
        match self.source {
            Source::Point(point) => Some(K::lift(point)),
            Source::Doubles => K::Closed::point(self.nearest),
            Source::Crossing([a, b, c, d]) => K::crossing(a, b, c, d),
        }
        .expect("lines with a nearest crossing have an exact one")
    }

    /// The lexicographic order.
    #[inline(always)]
    pub(crate) fn compare(&self, other: &Self) -> Ordering {
        let along = |axis: usize| {
            let (a, b) = (self.nearest[axis], other.nearest[axis]);
            (a > b).cmp(&(a < b))
        };
        along(0).then_with(|| match self.is_doubles() && other.is_doubles() {
            true => along(1),
            false => self.compare_exactly(other),
        })
    }

    #[inline(always)]
    fn is_doubles(&self) -> bool {
        match self.source {
            Source::Point(point) => K::is_doubles(point),
            Source::Doubles => true,
            Source::Crossing(_) => false,
        }
    }

    #[inline(never)]
    fn compare_exactly(&self, other: &Self) -> Ordering {
        match (self.source, other.source) {
            (Source::Point(a), Source::Point(b)) => K::compare_xy(a, b),
            (Source::Crossing([a, b, c, d]), _)
                if other.is_defined_by([a, b]) && other.is_defined_by([c, d]) =>
            {
                Ordering::Equal
            }
            _ => K::Closed::compare_xy(&self.exact(), &other.exact()),
        }
    }

    /// Whether it is a crossing of this very line. No filter can prove that it lies on it.
    fn is_defined_by(&self, [from, to]: [&K::Point; 2]) -> bool {
        let Source::Crossing([a, b, c, d]) = self.source else { return false };
        let is_line = |p, q| K::compare_xy(p, from).is_eq() && K::compare_xy(q, to).is_eq();
        is_line(a, b) || is_line(c, d)
    }

    /// `Greater` if it lies above a segment that runs past it in lexicographic order. The answer is
    /// quickest if it is the `likely` one.
    #[inline(always)]
    pub(crate) fn side(&self, [a, b]: &[K::Point; 2], likely: Ordering) -> Ordering {
        let [x, y] = self.nearest;
        if let Source::Point(point) = self.source {
            return side_of_heights(y, [K::nearest(a)[1], K::nearest(b)[1]])
                .unwrap_or_else(|| K::orientation(a, b, point).sign());
        }
        // The crossing lies in a box around its nearest doubles. This corner is the least likely.
        let is_exact = matches!(self.source, Source::Doubles);
        let margin = |value: f64| match is_exact {
            true => 0.0,
            false => value.abs() * f64::EPSILON + f64::MIN_POSITIVE,
        };
        let down = if likely.is_gt() { 1.0 } else { -1.0 };
        let right = core::hint::select_unpredictable(K::compare_y(a, b).is_lt(), down, -down);
        let corner = K::point([x + right * margin(x), y - down * margin(y)]);
        match corner.map(|corner| K::orientation(a, b, &corner).sign()) {
            Some(side) if is_exact || side == likely => side,
            _ => self.exact_side(a, b),
        }
    }

    #[inline(never)]
    fn exact_side(&self, a: &K::Point, b: &K::Point) -> Ordering {
        if self.is_defined_by([a, b]) {
            return Ordering::Equal;
        }
        K::Closed::orientation(&K::lift(a), &K::lift(b), &self.exact()).sign()
    }
}

/// Whether a height is above or below both of two others, if it is. Rounding is monotone, so nearest
/// doubles prove that.
#[inline(always)]
pub(crate) fn side_of_heights(y: f64, [first, second]: [f64; 2]) -> Option<Ordering> {
    // Differences of doubles have the right signs, and one test predicts better than two.
    let (from, to) = (y - first, y - second);
    let side = core::hint::select_unpredictable(from > 0.0, Ordering::Greater, Ordering::Less);
    (from * to > 0.0).then_some(side)
}
