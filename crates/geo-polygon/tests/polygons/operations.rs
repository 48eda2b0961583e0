use geo_check::{Tolerance, boundary, set_operation};
use geo_generate::Layers;
use geo_generate::strategies::config;
use geo_kernel::{Error, Exact, Filtered, Float, Kernel, Lazy};
use geo_polygon::{FillRule, Operands, Operation, Polygon, Precision, Region};
use proptest::bool::weighted;
use proptest::prelude::*;
use proptest::sample::select;

use crate::inputs::{borrowed, moderate_operands, odd, operands, operations};

fn pushed<K: Kernel>(lists: &[Vec<Polygon>]) -> Operands<K> {
    let mut operands = Operands::default();
    lists.iter().for_each(|list| operands.push_polygons(list).unwrap());
    operands
}

fn keeps(operation: Operation, count: usize) -> impl Fn(&[usize]) -> bool {
    move |covering| match operation {
        Operation::Union => true,
        Operation::Intersection => covering.len() == count,
        Operation::Difference => covering == [0],
        Operation::Xor => covering.len() % 2 == 1,
    }
}

#[track_caller]
fn checked(
    lists: &[Vec<Polygon>],
    operation: Operation,
    precision: Precision,
    tolerance: Tolerance,
) -> Vec<Polygon> {
    let result = pushed::<Filtered>(lists).polygons(operation, precision).unwrap();
    let (input, keeps) =
        (Vec::from_iter(lists.iter().map(borrowed)), keeps(operation, lists.len()));
    let verdict = set_operation::<Filtered>(&input, odd, keeps, &borrowed(&result), tolerance);
    assert_eq!(verdict, Ok(()), "{operation:?} of {lists:?}");
    result
}

#[test]
fn results_in_doubles_are_valid_and_within_four_ulps() {
    proptest!(config(1000), |(lists in operands::<2>(), operation in operations())| {
        let result = checked(&lists, operation, Precision::Double, Tolerance::Doubles);
        let region = pushed::<Filtered>(&lists).region(operation).unwrap();
        assert_eq!(region.polygons(Precision::Double).unwrap(), result);
    });
}

#[test]
fn results_on_a_grid_are_valid_and_within_one_and_a_half_steps() {
    let steps = select(&[1.0, 0.25, 0.1][..]);
    let inputs = moderate_operands();
    proptest!(config(120), |(lists in inputs, operation in operations(), step in steps)| {
        let result =
            checked(&lists, operation, Precision::Grid(step), Tolerance::Distance(1.5 * step));
        let mut values = result.iter().flatten().flatten().flatten();
        assert!(values.all(|&value| (value / step).round() / step.recip() == value));
    });
}

/// Not so on a grid, where each snap rounding may flatten a sliver that the last one left.
#[test]
fn rounding_a_result_again_to_doubles_or_singles_changes_nothing() {
    let precisions = select(&[Precision::Double, Precision::Single][..]);
    proptest!(config(150), |(lists in moderate_operands(), precision in precisions)| {
        let rounded = |lists: &[_]| pushed::<Filtered>(lists).polygons(Operation::Xor, precision);
        let once = rounded(&lists).unwrap();
        assert_eq!(rounded(std::slice::from_ref(&once)), Ok(once));
    });
}

#[test]
fn exact_results_and_their_boundaries_pass_the_checkers() {
    proptest!(config(100), |(lists in operands::<2>(), operation in operations())| {
        let region = pushed::<Filtered>(&lists).region(operation).unwrap();
        let (input, result) = (lists.each_ref().map(borrowed), region.exact_polygons().unwrap());
        let verdict = set_operation::<Filtered>(
            &input,
            odd,
            keeps(operation, 2),
            &borrowed(&result),
            Tolerance::Exact,
        );
        assert_eq!(verdict, Ok(()));
        for region in [region.complement().unwrap(), region] {
            let cycles =
                Vec::from_iter(region.cycles().map(|cycle| Vec::from_iter(cycle.points())));
            let cycles = Vec::from_iter(cycles.iter().map(Vec::as_slice));
            assert_eq!(boundary::<Lazy>(&cycles, region.is_bounded()), Ok(()));
        }
    });
}

#[test]
fn the_exact_kernels_agree_and_float_ends() {
    let inputs = (operands::<2>(), operations());
    proptest!(config(800), |((lists, operation) in inputs, also_exactly in weighted(0.1))| {
        let rounded = pushed::<Float>(&lists).polygons(operation, Precision::Double);
        assert!(matches!(rounded, Ok(_) | Err(Error::Inconsistent)), "{rounded:?}");
        if also_exactly {
            let filtered = pushed::<Filtered>(&lists).polygons(operation, Precision::Double);
            assert_eq!(pushed::<Exact>(&lists).polygons(operation, Precision::Double), filtered);
        }
    });
}

#[test]
fn each_fill_rule_keeps_its_winding_numbers() {
    let fills = [odd, |winding| winding != 0, |winding| winding > 0, |winding| winding < 0];
    proptest!(config(200), |([polygons] in operands(), case in 0..fills.len())| {
        let (rule, fills) = (FillRule::ALL[case], fills[case]);
        let rings = borrowed(&polygons).concat();
        let result =
            <Region>::from_rings(&rings, rule).unwrap().polygons(Precision::Double).unwrap();
        let verdict = set_operation::<Filtered>(
            &[vec![rings]],
            fills,
            |_| true,
            &borrowed(&result),
            Tolerance::Doubles,
        );
        assert_eq!(verdict, Ok(()));
    });
}

#[test]
fn large_layers_of_every_kind_pass_the_checker() {
    for (kind, &operation) in Layers::ALL.iter().copied().zip(Operation::ALL.iter().rev()) {
        let lists =
            kind.generate(20_000, 3).map(|rings| rings.into_iter().map(Polygon::from).collect());
        assert!(!checked(&lists, operation, Precision::Double, Tolerance::Doubles).is_empty());
    }
}

#[test]
fn piles_of_polygons_are_combined_in_groups() {
    let blade = |index: i32| {
        let (sine, cosine) = (f64::from(index) * 0.02).sin_cos();
        let corners = [[-9.0, -1.0], [9.0, -1.0], [9.0, 1.0], [-9.0, 1.0]];
        Polygon::from(corners.map(|[x, y]| [x * cosine - y * sine, x * sine + y * cosine]).to_vec())
    };
    let each = Vec::from_iter((0..130).map(|index| vec![blade(index)]));
    for &operation in Operation::ALL {
        checked(&each, operation, Precision::Double, Tolerance::Doubles);
    }
    checked(&[each.concat()], Operation::Union, Precision::Double, Tolerance::Doubles);
}

#[test]
fn the_checker_misses_no_small_fault_in_a_pile() {
    let square = |[x, y]: [f64; 2], side: f64| {
        Polygon::from(vec![[x, y], [x + side, y], [x + side, y + side], [x, y + side]])
    };
    let corner = |index: f64| [(2.4 * index).sin(), (3.7 * index).cos()];
    let pile = Vec::from_iter((0..300).map(|index| square(corner(index.into()), 3.0)));
    let lists = std::slice::from_ref(&pile);
    let right = checked(lists, Operation::Union, Precision::Double, Tolerance::Doubles);
    let pricked = geo_polygon::difference(&right, &[square([1.5, 1.5], 1e-9)]).unwrap();
    let mut bitten = right.clone();
    bitten[0].shell[0][0] += 1e-9;
    for wrong in [pricked, bitten] {
        let (input, claim) = ([borrowed(&pile)], borrowed(&wrong));
        let verdict = set_operation::<Filtered>(&input, odd, |_| true, &claim, Tolerance::Doubles);
        assert_eq!(verdict.unwrap_err().rule, geo_check::PolygonRule::Missing);
    }
}

#[test]
fn more_crossings_than_the_limit_are_refused() {
    for count in [2, 12, 60] {
        let end = 2.0 * count as f64;
        let strip =
            |at: f64| Polygon::from(vec![[-1.0, at], [end, at], [end, at + 1.0], [-1.0, at + 1.0]]);
        let rows = Vec::from_iter((0..count).map(|index| strip(2.0 * index as f64)));
        let columns = Vec::from_iter(rows.iter().map(|row| row.map(|&[x, y]| [y, x])));
        let (mut operands, crossings) = (pushed::<Filtered>(&[rows, columns]), 4 * count * count);
        // The largest case is a pile, in which the count is rough.
        let too_few = if count < 60 { crossings - 1 } else { crossings / 2 - 1 };
        for limit in [0, too_few, crossings] {
            operands.set_limit(limit);
            let expected = (limit < crossings).then_some(Error::TooLarge { limit });
            for &operation in Operation::ALL {
                assert_eq!(operands.polygons(operation, Precision::Double).err(), expected);
            }
            assert_eq!(geo_polygon::Overlay::from_operands(&operands, 1).err(), expected);
        }
    }
}

#[test]
fn long_parallel_diagonals_are_swept() {
    let strip = |x: f64| {
        Polygon::from(vec![[x, 0.0], [x + 1.0, 0.0], [x + 9001.0, 9000.0], [x + 9000.0, 9000.0]])
    };
    let strips = Vec::from_iter((0..1500).map(|index| strip(f64::from(2 * index))));
    let bar = Polygon::from(vec![[-1.0, 1.0], [4000.0, 2.0], [4000.0, 5.0], [-1.0, 3.0]]);
    let pieces =
        checked(&[strips, vec![bar]], Operation::Difference, Precision::Double, Tolerance::Doubles);
    assert_eq!(pieces.len(), 3000);
}

#[test]
fn valid_input_keeps_its_bits() {
    let shell = vec![[0.1, 0.1], [0.7, 0.1], [1.3, 0.1], [1e300, 1e300], [0.1, 0.9]];
    let polygon =
        [Polygon::new(shell, vec![vec![[0.2, 0.3], [0.2, 0.3f64.next_up()], [0.3, 0.3]]])];
    assert_eq!(geo_polygon::repair(&polygon).unwrap(), polygon);
}

#[test]
fn what_has_no_area_gives_nothing_and_nan_an_error() {
    let flat = [
        vec![],
        vec![[1.0, 1.0]],
        vec![[0.0, 0.0], [2.0, 2.0]],
        vec![[0.0, 0.0], [1.0, 1.0], [3.0, 3.0]],
    ];
    let mut polygons = flat.map(Polygon::from).to_vec();
    assert_eq!(geo_polygon::repair(&polygons), Ok(vec![]));
    polygons.push(Polygon::new(vec![], vec![vec![[0.0, f64::NAN]]]));
    assert_eq!(geo_polygon::repair(&polygons), Err(Error::NotFinite { index: 4 }));
    assert!(matches!(<Region>::plane().polygons(Precision::Double), Err(Error::Invalid(_))));
}
