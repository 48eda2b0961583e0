//! Laws that hold exactly from one operation to the next.

use geo_generate::Layers;
use geo_generate::strategies::config;
use geo_kernel::{
    Affine, Filtered, Kernel, Lazy, Orientation, Point, Rational, RationalPoint, Side,
};
use geo_polygon::{FillRule, Operation, Region};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;

use crate::inputs::{equal, moderate_operands, operands, operations, regions};

#[test]
fn de_morgans_laws_hold() {
    proptest!(config(150), |(lists in operands())| {
        let ([a, b], not) = (regions(&lists), |region: &Region| region.complement().unwrap());
        assert!(equal(&not(&a.union(&b).unwrap()), &not(&a).intersection(&not(&b)).unwrap()));
        assert!(equal(&not(&a.intersection(&b).unwrap()), &not(&a).union(&not(&b)).unwrap()));
        assert!(a.union(&not(&a)).unwrap().is_plane() && !equal(&a, &not(&a)));
    });
}

#[test]
fn a_region_is_what_it_shares_and_what_it_keeps() {
    proptest!(config(200), |(lists in operands())| {
        let [a, b] = regions(&lists);
        let again = a.intersection(&b).unwrap().union(&a.difference(&b).unwrap()).unwrap();
        assert!(equal(&again, &a));
    });
}

fn combined(operation: Operation, a: &Region, b: &Region) -> Region {
    Region::combine(operation, [a, b]).unwrap()
}

#[test]
fn operands_combine_at_once_as_in_turn_and_the_later_two_commute() {
    proptest!(config(50), |(lists in operands(), operation in operations())| {
        let [a, b, c] = regions(&lists);
        let at_once = Region::combine(operation, [&a, &c, &b]).unwrap();
        assert!(equal(&combined(operation, &combined(operation, &a, &b), &c), &at_once));
        // To take away one and then the other is to take away their union.
        let inner = if operation == Operation::Difference { Operation::Union } else { operation };
        assert!(equal(&combined(operation, &a, &combined(inner, &b, &c)), &at_once));
    });
}

#[test]
fn intersection_distributes_over_every_operation() {
    proptest!(config(50), |(lists in operands(), operation in operations())| {
        let [a, b, c] = regions(&lists);
        let within = |region: &Region| a.intersection(region).unwrap();
        let whole = within(&combined(operation, &b, &c));
        assert!(equal(&whole, &combined(operation, &within(&b), &within(&c))));
    });
}

#[test]
fn a_region_lies_between_its_intersections_and_its_unions() {
    proptest!(config(50), |(lists in operands())| {
        let [a, b] = regions(&lists);
        assert!(a.relation(&a.intersection(&b).unwrap()).unwrap().contains());
        assert!(a.relation(&b.union(&a).unwrap()).unwrap().is_within());
        assert_eq!(a.relation(&b).unwrap().is_within(), a.difference(&b).unwrap().is_empty());
    });
}

/// Each step combines the region with a rectangle, or takes its complement.
#[test]
fn a_chain_of_operations_on_rectangles_keeps_the_cells_that_booleans_keep() {
    let corner = || [0..5, 0..5];
    let step = option::weighted(0.85, (operations(), [corner(), corner()]));
    proptest!(config(100), |(steps in vec(step, 0..12))| {
        // The last row and column are beyond every rectangle.
        let mut cells = Vec::from_iter((0..25).map(|at| ([at % 5, at / 5], false)));
        let mut region = <Region>::empty();
        for step in steps {
            if let Some((operation, corners @ [a, b])) = step {
                let rectangle = [corners.map(|corner| corner.map(f64::from))];
                region =
                    combined(operation, &region, &Region::from_rectangles(&rectangle).unwrap());
                for (cell, is_kept) in &mut cells {
                    let spans = |axis: usize| (a[axis] <= cell[axis]) != (b[axis] <= cell[axis]);
                    let is_covered = spans(0) && spans(1);
                    *is_kept = match operation {
                        Operation::Union => *is_kept || is_covered,
                        Operation::Intersection => *is_kept && is_covered,
                        Operation::Difference => *is_kept && !is_covered,
                        Operation::Xor => *is_kept != is_covered,
                    };
                }
            } else {
                region = region.complement().unwrap();
                cells.iter_mut().for_each(|(_, is_kept)| *is_kept = !*is_kept);
            }
            for &(cell, is_kept) in &cells {
                let side = region.side(&cell.map(|low| f64::from(low) + 0.5));
                assert_eq!(side, Ok(if is_kept { Side::Inside } else { Side::Outside }));
            }
        }
    });
}

#[test]
fn areas_add_up() {
    proptest!(config(48), |(lists in moderate_operands())| {
        let [a, b] = regions(&lists);
        let area = |operation| Region::combine(operation, [&a, &b]).unwrap().area().unwrap();
        let (common, first, second) =
            (area(Operation::Intersection), a.area().unwrap(), b.area().unwrap());
        assert_eq!(area(Operation::Union) + &common, &first + &second);
        assert_eq!(area(Operation::Difference) + &common, first);
        assert_eq!(area(Operation::Xor) + &common + &common, first + second);
    });
}

#[test]
fn each_edge_lies_on_the_input_edge_that_it_names() {
    proptest!(config(100), |(lists in operands())| {
        let [a, b] = regions(&lists);
        let edges =
            lists.map(|polygons| {
                let rings = polygons.iter().flatten();
                Vec::from_iter(rings.flat_map(|ring| {
                    (0..ring.len()).map(|i| [ring[i], ring[(i + 1) % ring.len()]])
                }))
            });
        for edge in a.xor(&b).unwrap().cycles().flat_map(|cycle| cycle.edges()) {
            let ends = edges[edge.origin().input as usize][edge.origin().edge as usize];
            let [from, to] = ends.map(|end| Lazy::point(end).unwrap());
            assert!(
                edge.ends()
                    .iter()
                    .all(|end| Lazy::orientation(&from, &to, end) == Orientation::Collinear)
            );
        }
    });
}

#[test]
fn a_polygon_on_a_circle_and_its_turned_copy_cross_at_every_edge() {
    let (count, east) = (20_000, Point::new([1.0, 0.0]).unwrap());
    let on_circle = |index| {
        let angle = f64::from(index) * std::f64::consts::TAU / f64::from(count);
        Affine::rotation(angle, 1e-7).unwrap().apply::<Filtered>(&east).unwrap()
    };
    let (ring, turn) =
        (Vec::from_iter((0..count).map(on_circle)), Affine::rotation(1e-12, 1e-14).unwrap());
    let turned = Vec::from_iter(ring.iter().map(|point| turn.apply::<Lazy>(point).unwrap()));
    let radius = |point: RationalPoint| point.to_vector().squared_length();
    assert_eq!(radius(turned[777].to_rational()), Rational::from_integer(1.into()));
    let union = Region::<Lazy>::from_rings([ring, turned], FillRule::NonZero).unwrap();
    assert_eq!((union.cycles().count(), union.edge_count()), (1, 80_000));
}

#[test]
fn a_chain_of_a_thousand_operations_needs_no_stack_and_keeps_its_edges_on_the_input() {
    let chain = || {
        let (mut region, mut rings) = (<Region>::empty(), Vec::new());
        for step in 0..1000 {
            let [mut layer, _] = Layers::Coasts.generate(100, step);
            let next = Region::from_rings(&layer, FillRule::NonZero).unwrap();
            region = Region::combine(Operation::ALL[step as usize % 2], [&region, &next]).unwrap();
            rings.append(&mut layer);
        }
        assert!(region.edge_count() >= 100);
        for edge in region.cycles().flat_map(|cycle| cycle.edges()) {
            let start = rings[edge.origin().input as usize][edge.origin().edge as usize];
            assert_eq!(Filtered::nearest(edge.line()[0]), start);
        }
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(chain).unwrap().join().unwrap();
}
