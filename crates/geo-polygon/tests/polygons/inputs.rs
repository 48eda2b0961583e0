//! Polygons that are degenerate on purpose.

use geo_generate::strategies::{Shapes, polygon};
use geo_polygon::{Operation, Polygon, Region};
use proptest::prelude::*;
use proptest::sample::select;

/// Operands of one to three polygons, whose rings cross, touch and overlap.
pub(crate) fn operands<const N: usize>() -> BoxedStrategy<[Vec<Polygon>; N]> {
    operands_of(polygon(9))
}

/// The same, of polygons from this strategy.
pub(crate) fn operands_of<const N: usize>(
    polygons: Shapes<Vec<Vec<[f64; 2]>>>,
) -> BoxedStrategy<[Vec<Polygon>; N]> {
    let operand = |list: &Vec<Vec<_>>| list.iter().cloned().map(Polygon::from_iter).collect();
    let lists = polygons.many(1..=3).many(N);
    lists.prop_map(move |lists| std::array::from_fn(|at| operand(&lists[at]))).boxed()
}

/// Two operands without extreme exponents, so that a grid holds them and exact measures are cheap.
pub(crate) fn moderate_operands() -> BoxedStrategy<[Vec<Polygon>; 2]> {
    let tame = |value: f64| if value.abs() < 1e-20 { 0.0 } else { value % 1e7 };
    operands().prop_map(move |lists| lists.map(|list| moved(&list, |at| at.map(tame)))).boxed()
}

pub(crate) fn operations() -> impl Strategy<Value = Operation> {
    select(Operation::ALL)
}

/// The polygons with each vertex moved.
pub(crate) fn moved(polygons: &[Polygon], to: impl Fn([f64; 2]) -> [f64; 2]) -> Vec<Polygon> {
    let ring = |ring: &[[f64; 2]]| Vec::from_iter(ring.iter().copied().map(&to));
    polygons.iter().map(|polygon| polygon.rings().map(ring).collect()).collect()
}

pub(crate) fn regions<const N: usize>(lists: &[Vec<Polygon>; N]) -> [Region; N] {
    lists.each_ref().map(|polygons| Region::new(polygons).unwrap())
}

/// Whether two regions have the same points, which two ways of asking must agree on.
pub(crate) fn equal(a: &Region, b: &Region) -> bool {
    let equals = a.relation(b).unwrap().equals();
    assert_eq!(equals, a.xor(b).unwrap().is_empty());
    equals
}

/// Polygons as the checkers take them.
pub(crate) fn borrowed<'a, P: 'a>(
    polygons: impl IntoIterator<Item = &'a Polygon<P>>,
) -> Vec<Vec<&'a [P]>> {
    polygons.into_iter().map(|polygon| polygon.rings().collect()).collect()
}

pub(crate) fn odd(winding: i32) -> bool {
    winding % 2 != 0
}
