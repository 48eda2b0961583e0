//! Lengths between nearest doubles. One that overflows is infinite, and then rules nothing out.

type Xy = [f64; 2];

/// More than a coordinate and the few operations on it can lose, as a share of its size.
const BLUR: f64 = 16.0 * f64::EPSILON;

fn offset(from: Xy, to: Xy) -> Xy {
    [to[0] - from[0], to[1] - from[1]]
}

fn size([x, y]: Xy) -> f64 {
    x.abs() + y.abs()
}

fn length([x, y]: Xy) -> f64 {
    let square = x * x + y * y;
    if (1e-290..1e290).contains(&square) { libm::sqrt(square) } else { libm::hypot(x, y) }
}

pub(super) fn distance(from: Xy, to: Xy) -> f64 {
    length(offset(from, to)).min(f64::INFINITY)
}

/// How much longer than another a way can seem, and yet be part of a shortest path.
///
/// The search settles each corner once, in the order of rounded estimates. So the length that it has
/// for one is off by the errors of a step and of two estimates, for each of up to n steps before it.
/// Those follow the size of the coordinates, which is at most that of the start plus the lengths.
#[derive(Clone, Copy)]
pub(super) struct Doubt {
    share: f64,
    least: f64,
}

impl Doubt {
    pub(super) fn new(vertices: usize, [start, goal]: [Xy; 2]) -> Self {
        let steps = (vertices + 2) as f64;
        let share = 4.0 * BLUR * steps;
        Self {
            share,
            least: share * (size(start) + distance(start, goal)) + steps * f64::MIN_POSITIVE,
        }
    }

    /// Whether a length is longer than the best, beyond doubt.
    pub(super) fn rules_out(self, length: f64, best: f64) -> bool {
        length > best + self.share * best + self.least
    }
}

/// A lower bound on the distance from a point to an edge.
pub(super) fn clearance(point: Xy, [a, b]: [Xy; 2]) -> f64 {
    let (edge, to_point) = (offset(a, b), offset(a, point));
    let span = length(edge);
    let unit = edge.map(|value| value / span);
    let along = (unit[0] * to_point[0] + unit[1] * to_point[1]).max(0.0).min(span);
    let blur = BLUR * (size(a) + size(b) + size(point)) + f64::MIN_POSITIVE;
    (length(offset(unit.map(|value| value * along), to_point)) - blur).max(0.0)
}

/// A lower bound on the way from `root` to `goal` that first goes at least `reach` in the direction of
/// a ray, or in one that is further from the goal's.
pub(super) fn detour(root: Xy, [tail, head]: [Xy; 2], reach: f64, goal: Xy) -> f64 {
    let ray = offset(tail, head);
    let span = length(ray);
    let turn = ray.map(|value| value / span * reach);
    let tilt = (BLUR * (size(tail) + size(head)) + f64::MIN_POSITIVE) / span;
    (reach + length(offset(turn, offset(root, goal))) - reach * tilt).max(0.0)
}
