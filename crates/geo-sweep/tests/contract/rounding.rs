use geo_generate::strategies::{config, segments};
use geo_kernel::{Contact, Error, Place, Point, Rational, RationalPoint, Segment};
use geo_map::PlaneMap;
use geo_sweep::{Precision, Rounding};
use proptest::prelude::*;

use crate::inputs::{Rows, degenerate, largest, moved, on_lattice};

fn is_within(reach: f64, segment: [[f64; 2]; 2], point: [f64; 2]) -> bool {
    let exact = |xy| RationalPoint::from(Point::new(xy).unwrap()).to_vector();
    let (start, reach) = (exact(segment[0]), Rational::from_float(reach).unwrap());
    let (along, offset) = (&exact(segment[1]) - &start, &exact(point) - &start);
    let (progress, length, bound) = (along.dot(&offset), along.squared_length(), reach.pow(2));
    if progress <= Rational::default() {
        offset.squared_length() <= bound
    } else if progress >= length {
        (&offset - &along).squared_length() <= bound
    } else {
        along.cross(&offset).pow(2) <= bound * length
    }
}

/// Edges meet only at their ends, and each segment has a path between its ends that stays close.
fn assert_contract(rows: &Rows, precision: Precision, reach: f64, allowed: impl Fn(f64) -> bool) {
    let rounding = Rounding::new(rows, precision).unwrap();
    let (arrangement, map) = (rounding.arrangement(), rounding.arrangement().map());
    assert!(map.vertices().flat_map(|vertex| arrangement.nearest_doubles(vertex)).all(allowed));

    let point = |vertex| Point::new(arrangement.nearest_doubles(vertex)).unwrap();
    let edges =
        map.edges().map(|dart| Segment::new(point(map.origin(dart)), point(map.target(dart))));
    let edges: Vec<Segment> = edges.collect();
    for (count, edge) in edges.iter().enumerate() {
        assert!(edges[..count].iter().all(|other| match edge.contact(other) {
            Contact::Touch(_, places) => !places.contains(&Place::Interior),
            contact => contact == Contact::Disjoint,
        }));
    }

    let mut balance = vec![vec![0; map.vertex_bound()]; rows.len()];
    for dart in map.darts() {
        for cover in rounding.covers(dart).filter(|cover| cover.forward) {
            balance[cover.segment][map.origin(dart)] += 1;
            balance[cover.segment][map.target(dart)] -= 1;
            assert!(is_within(
                reach,
                rows[cover.segment],
                arrangement.nearest_doubles(map.target(dart))
            ));
        }
    }
    for (row, balance) in rows.iter().zip(&mut balance) {
        for (end, step) in row.iter().zip([-1, 1]) {
            let vertex = rounding.vertex_of(end).unwrap();
            assert!(is_within(reach, [*end; 2], arrangement.nearest_doubles(vertex)));
            balance[vertex] += step;
        }
        assert!(balance.iter().all(|&sum| sum == 0), "{rows:?}");
    }
}

/// Long segments whose ends differ by a few multiples of `ulp`, so that they cross at tiny angles.
fn bundle(ulp: f64) -> impl Strategy<Value = Rows> {
    let row = move |[[a, b], [c, d]]: [[f64; 2]; 2]| {
        [[0.125 + a * ulp, 0.25 + b * ulp], [1.75 + c * ulp, 1.125 + d * ulp]]
    };
    on_lattice(2..=12, 8).prop_map(move |rows| rows.into_iter().map(row).collect())
}

/// Degenerate segments that singles can hold.
fn bounded() -> impl Strategy<Value = Rows> {
    degenerate().prop_map(|rows| moved(&rows, |end| end.map(|value| value % 1e9)))
}

#[test]
fn doubles_keep_the_contract() {
    proptest!(config(70), |(rows in prop_oneof![7 => degenerate(), 1 => bundle(f64::EPSILON)])| {
        let largest = largest(&rows).min(f64::MAX.next_down());
        let ulp = largest.next_up() - largest;
        assert_contract(&rows, Precision::Double, 4.0 * ulp, |_| true);
    });
}

#[test]
fn singles_keep_the_contract() {
    proptest!(config(45), |(rows in prop_oneof![4 => bounded(), 1 => bundle(1e-7)])| {
        let ulp = f64::from((largest(&rows) as f32).next_up() - largest(&rows) as f32);
        assert_contract(&rows, Precision::Single, 4.0 * ulp, |at| f64::from(at as f32) == at);
    });
}

#[test]
fn grids_keep_the_contract() {
    let inputs = prop_oneof![segments(0..=16).on_integers(), on_lattice(16, 12)];
    proptest!(config(20), |(rows in inputs)| {
        assert_contract(&rows, Precision::Grid(1.0), 0.75, |at| at.fract() == 0.0);
        assert_contract(&rows, Precision::Grid(2.5), 3.75, |at| at % 2.5 == 0.0);
        let is_short = |at: f64| format!("{at:.1}").parse() == Ok(at);
        assert_contract(&rows, Precision::Grid(0.3), 0.45, is_short);
    });
}

/// Not so on a grid: an edge that was bent to one vertex may pass through the pixel of another.
#[test]
fn rounding_twice_to_doubles_or_singles_is_rounding_once() {
    let redrawn = |rows: &Rows, precision| -> Rows {
        let rounding = Rounding::new(rows, precision).unwrap();
        let (arrangement, map) = (rounding.arrangement(), rounding.arrangement().map());
        let parts = map.edges().map(|dart| map.ends(dart)).chain(map.vertices().map(|at| [at; 2]));
        parts.map(|ends| ends.map(|vertex| arrangement.nearest_doubles(vertex))).collect()
    };
    proptest!(config(60), |(rows in prop_oneof![5 => bounded(), 1 => bundle(f64::EPSILON)])| {
        for precision in [Precision::Double, Precision::Single] {
            let once = redrawn(&rows, precision);
            assert_eq!(redrawn(&once, precision), once, "{precision:?}");
        }
    });
}

#[test]
fn ends_keep_their_values_where_nothing_conflicts() {
    let rows = [[[1e-30, 0.1], [3e9, 1.0]], [[1.0, -1e-20], [1.1, 1e5]]];
    let rounding = Rounding::new(&rows, Precision::Double).unwrap();
    for end in rows.as_flattened() {
        assert_eq!(rounding.arrangement().nearest_doubles(rounding.vertex_of(end).unwrap()), *end);
    }
}

#[test]
fn a_rounded_arrangement_names_the_exact_edges_and_keeps_lone_points() {
    let rows = [[[0, 0], [3, 1]], [[1, -1], [1, 1]], [[7, 7], [7, 7]]];
    let exact = geo_sweep::arrange(&rows).unwrap();
    let rounding = exact.rounded(Precision::Double).unwrap();
    assert_eq!(rounding.arrangement().map(), exact.map());
    let edges = exact.map().edges().flat_map(|dart| rounding.covers(dart));
    assert!(edges.map(|cover| (cover.segment, cover.forward)).eq((0..4).map(|edge| (edge, true))));
}

#[test]
fn a_precision_that_cannot_hold_the_input_is_refused() {
    let rows = [[[0.0, 0.0], [1e300, 1.0]]];
    let grids = [0.0, -1.0, f64::NAN, f64::INFINITY, 1.0].map(Precision::Grid);
    for precision in grids.into_iter().chain([Precision::Single]) {
        assert!(matches!(Rounding::new(&rows, precision), Err(Error::Invalid(_))));
    }
    let refusal = Rounding::new(&[rows[0], [[f64::NAN; 2]; 2]], Precision::Double);
    assert_eq!(refusal.unwrap_err(), Error::NotFinite { index: 1 });
}
