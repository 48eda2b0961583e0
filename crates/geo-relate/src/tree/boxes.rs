//! Boxes around nearest doubles. They rule things out, and decide nothing else.

pub(crate) type Bounds = geo_support::box_tree::Bounds<2>;

/// The box of nothing.
pub(crate) const NOWHERE: Bounds = Bounds { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };

#[inline]
pub(crate) fn holds(outer: Bounds, inner: Bounds) -> bool {
    let along = |at: usize| (outer.low[at] <= inner.low[at]) & (inner.high[at] <= outer.high[at]);
    along(0) & along(1)
}

/// What two boxes share.
#[inline]
pub(crate) fn common(a: Bounds, b: Bounds) -> Bounds {
    let low = [0, 1].map(|axis| a.low[axis].max(b.low[axis]));
    let high = [0, 1].map(|axis| a.high[axis].min(b.high[axis]));
    if a.meets(b) { Bounds { low, high } } else { NOWHERE }
}

/// A box around all that is within `reach` of the points whose nearest doubles lie in this one.
#[inline]
pub(crate) fn widened(Bounds { low, high }: Bounds, reach: f64) -> Bounds {
    Bounds {
        low: low.map(|at| (at.next_down() - reach).next_down()),
        high: high.map(|at| (at.next_up() + reach).next_up()),
    }
}

#[inline]
pub(crate) fn size(Bounds { low, high }: Bounds) -> f64 {
    (high[0] - low[0]) + (high[1] - low[1])
}

/// A lower bound on the distance between any points whose nearest doubles lie in two boxes.
///
/// A coordinate is within half an ulp of its double, and each step here adds as little. `max` drops the
/// NaN that coordinates beyond the range of doubles give.
#[inline]
pub(crate) fn gap(a: Bounds, b: Bounds) -> f64 {
    let between = |low: f64, high: f64| {
        (high - low) - (4.0 * f64::EPSILON * (low.abs() + high.abs()) + f64::MIN_POSITIVE)
    };
    let [x, y] = [0, 1].map(|axis| {
        between(a.high[axis], b.low[axis]).max(between(b.high[axis], a.low[axis])).max(0.0)
    });
    let square = x * x + y * y;
    if square.is_normal() { libm::sqrt(square) * (1.0 - 4.0 * f64::EPSILON) } else { x.max(y) }
}
