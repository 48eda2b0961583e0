//! Minkowski sums and differences, against their definition.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, ExactKernel, Rational, RationalPoint, ToPoint, Vector};

use super::{PolygonRule, PolygonViolation, Tolerance, set_operation, valid_polygons};

/// What is made of two polygonal sets A and B.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Minkowski {
    /// Every a + b.
    Sum,
    /// Every a − b: the moves that make B meet A.
    NoFit,
    /// The moves that put B within A, where it has some play.
    Difference,
}

type Rings<P> = Vec<Vec<P>>;

/// Checks that `result` is the valid multipolygon that two valid ones make.
///
/// Two polygons meet if two of their edges do, or if one holds a vertex of a ring of the other. So
/// the sum is the union of the parallelograms of all nm pairs of edges, and of copies of each set at
/// those vertices of the other. That union is judged by [`set_operation`], which gives the cost.
///
/// ```
/// use geo_check::{Filtered, Minkowski, Tolerance, minkowski};
///
/// let (small, large) = ([[0, 0], [1, 0], [0, 1]], [[0, 0], [2, 0], [0, 2]]);
/// let (small, large) = ([vec![&small[..]]], [vec![&large[..]]]);
/// let check = |kind| minkowski::<Filtered, _>(kind, [&small, &small], &large, Tolerance::Exact);
/// assert!(check(Minkowski::Sum).is_ok() && check(Minkowski::NoFit).is_err());
/// ```
pub fn minkowski<K: ExactKernel<Closed: ExactKernel>, P: ToPoint<K>>(
    kind: Minkowski,
    sets: [&[Vec<&[P]>]; 2],
    result: &[Vec<&[impl ToPoint<K::Closed>]>],
    tolerance: Tolerance,
) -> Result<(), PolygonViolation> {
    sets.into_iter().try_for_each(valid_polygons::<K>)?;
    let [a, b] = sets.map(|polygons| {
        let exact = |point: &P| Some(K::to_rational(&point.to_point()?).to_vector());
        Vec::from_iter(
            polygons.iter().flatten().map(|ring| ring.iter().filter_map(exact).collect()),
        )
    });
    let operands = pieces(kind, &a, b)?;
    let point = |at: &RationalPoint| K::from_rational(at);
    let polygon = |rings: &Rings<_>| {
        Vec::from_iter(rings.iter().map(|ring| ring.iter().filter_map(point).collect()))
    };
    let operands: Vec<Vec<Rings<ClosedPoint<K>>>> =
        operands.iter().map(|polygons| polygons.iter().map(polygon).collect()).collect();
    let borrowed = Vec::from_iter(operands.iter().map(|polygons| {
        Vec::from_iter(polygons.iter().map(|rings| rings.iter().map(Vec::as_slice).collect()))
    }));
    let copies = operands.len() - 1;
    let keeps = |covering: &[usize]| {
        kind != Minkowski::Difference || (covering.len() == copies && covering[0] != 0)
    };
    set_operation::<K::Closed>(&borrowed, |winding| winding % 2 != 0, keeps, result, tolerance)
}

/// First the operand of the moves at which B meets the boundary of A, and then an operand for each
/// ring of B: the moves that put its first vertex into A.
fn pieces(
    kind: Minkowski,
    a: &Rings<Vector<Rational>>,
    mut b: Rings<Vector<Rational>>,
) -> Result<Vec<Vec<Rings<RationalPoint>>>, PolygonViolation> {
    if kind != Minkowski::Sum {
        b.iter_mut().flatten().for_each(|at| *at = Vector { x: -&at.x, y: -&at.y });
    }
    if kind == Minkowski::Difference && b.is_empty() {
        // Nothing fits everywhere, and no polygons are the whole plane.
        return Err(PolygonRule::Missing.anywhere());
    }
    let sum = |a: &Vector<Rational>, b: &Vector<Rational>| {
        RationalPoint::new(&(&a.x + &b.x), &(&a.y + &b.y))
    };
    let copies = |rings: &Rings<_>, anchors: &Rings<_>| {
        let moved =
            |by| rings.iter().map(|ring| ring.iter().map(|at| sum(at, by)).collect()).collect();
        Vec::<Rings<_>>::from_iter(anchors.iter().filter_map(|ring| ring.first()).map(moved))
    };
    let mut meeting = copies(&b, a);
    for (ring, other) in a.iter().flat_map(|ring| b.iter().map(move |other| (ring, other))) {
        let row = |at| Vec::from_iter(other.iter().chain(other.first()).map(|with| sum(at, with)));
        let rows = Vec::from_iter(ring.iter().chain(ring.first()).map(row));
        for pair in rows.windows(2) {
            for (near, far) in pair[0].windows(2).zip(pair[1].windows(2)) {
                meeting
                    .push(vec![[&near[0], &near[1], &far[1], &far[0]].map(Clone::clone).to_vec()]);
            }
        }
    }
    let inside = copies(a, &b).into_iter().map(|copy| vec![copy]);
    Ok([meeting].into_iter().chain(inside).collect())
}
