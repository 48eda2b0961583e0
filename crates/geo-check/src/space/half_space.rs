//! Proves that some boxes of vectors lie in one open half-space, whose plane holds the origin.
//!
//! The normal is a guess: the axis of the narrowest cone around a few of the vectors, which widens to
//! take in one that it has missed. Only [`Product::is_positive`] decides, so a bad guess costs time alone.

use core::array;

use geo_support::box_tree::Bounds;
use ordered_float::OrderedFloat;

type Vector = [f64; 3];

/// How many normals are tried.
const GUESSES: usize = 16;

/// True only if one normal has a positive product with every vector of every box. A bound may be the
/// nearest double of a difference of two doubles, in place of that difference.
pub(super) fn holds_all(boxes: &[Bounds<3>]) -> bool {
    let Some(first) = boxes.first().and_then(|first| unit(first.low)) else { return false };
    let mut cone = Cone { axis: first, rim: [Some(first), None, None] };
    for _ in 0..GUESSES {
        let products = boxes.iter().map(|bounds| Product::least(cone.axis, bounds));
        let missed = products.filter(|product| !product.is_positive());
        let Some(worst) = missed.min_by_key(|product| OrderedFloat(product.value)) else {
            return true;
        };
        let Some(wider) = unit(worst.corner).and_then(|vector| cone.widened(vector)) else { break };
        cone = wider;
    }
    false
}

/// The product of a normal with a corner of a box.
struct Product {
    corner: Vector,
    value: f64,
    /// The sum of the magnitudes of its terms.
    size: f64,
}

impl Product {
    fn least(normal: Vector, Bounds { low, high }: &Bounds<3>) -> Self {
        let corner = array::from_fn(|at| if normal[at] < 0.0 { high[at] } else { low[at] });
        let [x, y, z] = array::from_fn(|at| normal[at] * corner[at]);
        Self { corner, value: x + y + z, size: x.abs() + y.abs() + z.abs() }
    }

    /// A term passes four roundings: its bound's, the product and two sums. They put the value off by
    /// little more than 2ε of the size, and underflow by less than the least normal double. A term that
    /// is not finite fails.
    fn is_positive(&self) -> bool {
        self.value - f64::MIN_POSITIVE > 3.0 * f64::EPSILON * self.size
    }
}

/// A round cone that is narrower than a half-space, in unit vectors.
struct Cone {
    axis: Vector,
    /// The vectors that keep it from being narrower.
    rim: [Option<Vector>; 3],
}

impl Cone {
    /// The narrowest around its rim and a vector outside it, which is on the new rim.
    fn widened(&self, new: Vector) -> Option<Self> {
        let (mut best, mut best_cosine) = (None, 0.0);
        let mut offer = |axis: Vector, rim| {
            let Some(axis) = unit(axis) else { return };
            let held = self.rim.iter().flatten();
            let cosine = held.fold(dot(axis, new), |least, &old| least.min(dot(axis, old)));
            if cosine > best_cosine {
                (best, best_cosine) = (Some(Self { axis, rim }), cosine);
            }
        };
        for (at, &a) in self.rim.iter().flatten().enumerate() {
            offer(array::from_fn(|axis| new[axis] + a[axis]), [Some(new), Some(a), None]);
            for &b in self.rim[..at].iter().flatten() {
                offer(equally_far(new, a, b), [new, a, b].map(Some));
            }
        }
        best
    }
}

/// A vector at the same acute angle to three unit vectors.
fn equally_far(a: Vector, b: Vector, c: Vector) -> Vector {
    let [u, v]: [Vector; 2] = [b, c].map(|to| array::from_fn(|axis| to[axis] - a[axis]));
    let normal = [[1, 2], [2, 0], [0, 1]].map(|[i, j]| u[i] * v[j] - u[j] * v[i]);
    if dot(normal, a) < 0.0 { normal.map(|x| -x) } else { normal }
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// `None` for a vector that is zero or not finite.
fn unit([x, y, z]: Vector) -> Option<Vector> {
    let largest = x.abs().max(y.abs()).max(z.abs());
    let scaled = [x / largest, y / largest, z / largest];
    let length = libm::sqrt(dot(scaled, scaled));
    length.is_finite().then(|| scaled.map(|x| x / length))
}

#[cfg(test)]
mod tests {
    use geo_generate::Points;
    use geo_kernel::Rational;

    use super::*;

    #[test]
    fn a_product_is_positive_only_where_the_exact_one_is() {
        let exact = |value: f64| Rational::from_float(value).unwrap();
        let (numbers, mut proofs, mut traps) = (Points::Square.generate(12_000, 1), 0, 0);
        for (row, &[a, b, c, x, y, shift]) in
            numbers.as_flattened().as_chunks().0.iter().enumerate()
        {
            let (normal, shift) = ([a, b, -c], shift / 1e3);
            let level = (a * (x - shift) + b * (y - shift)) / c;
            let end = [
                x,
                y,
                shift
                    + level
                        * (1.0 - (usize::from(row % 8 == 0) * (row % 64)) as f64 * f64::EPSILON),
            ];
            let term = |axis: usize| exact(normal[axis]) * (exact(end[axis]) - exact(shift));
            let is_positive = (0..3).map(term).sum::<Rational>() > Rational::default();
            let product = Product::least(normal, &Bounds::at(end.map(|x| x - shift)));
            assert!(is_positive || !product.is_positive(), "row {row}");
            proofs += usize::from(product.is_positive());
            traps += usize::from(!is_positive && product.value > 0.0);
        }
        assert!(proofs > 100 && traps > 10, "{proofs}, {traps}");
    }

    #[test]
    fn opposite_zero_and_unbounded_vectors_are_in_no_half_space() {
        let holds = |last: Vector| holds_all(&[[1.0, 2.0, 3.0], last].map(Bounds::at));
        assert!(holds([-1.0, -2.0, -2.999]));
        for last in [[-1.0, -2.0, -3.0], [0.0; 3], [f64::INFINITY; 3], [1.0, f64::NAN, 3.0]] {
            assert!(!holds(last), "{last:?}");
        }
    }
}
