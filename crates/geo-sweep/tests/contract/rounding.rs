use geo_kernel::{Contact, Error, Place, Point, Rational, RationalPoint, Segment};
use geo_map::PlaneMap;
use geo_sweep::{Precision, Rounding};

use crate::inputs::{Rows, degenerate, lattice};

fn largest(rows: &Rows) -> f64 {
    rows.as_flattened().as_flattened().iter().fold(0.0, |most, value| most.max(value.abs()))
}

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
fn bundle(seed: u64, ulp: f64) -> Rows {
    let row = |&[[a, b], [c, d]]: &[[f64; 2]; 2]| {
        [[0.125 + a * ulp, 0.25 + b * ulp], [1.75 + c * ulp, 1.125 + d * ulp]]
    };
    lattice(seed, 10, 8).iter().map(row).collect()
}

#[test]
fn doubles_keep_the_contract() {
    let moderate = degenerate().filter(|rows| (1e-9..1e9).contains(&largest(rows))).step_by(2);
    let extreme = degenerate().skip(6).step_by(19);
    for rows in moderate.chain(extreme).chain((0..8).map(|seed| bundle(seed, f64::EPSILON))) {
        let ulp = largest(&rows).next_up() - largest(&rows);
        assert_contract(&rows, Precision::Double, 4.0 * ulp, |_| true);
    }
}

#[test]
fn singles_keep_the_contract() {
    let moderate = degenerate().filter(|rows| (1e-9..1e9).contains(&largest(rows))).step_by(3);
    for rows in moderate.chain((0..8).map(|seed| bundle(seed, 1e-7))) {
        let ulp = f64::from((largest(&rows) as f32).next_up() - largest(&rows) as f32);
        assert_contract(&rows, Precision::Single, 4.0 * ulp, |at| f64::from(at as f32) == at);
    }
}

#[test]
fn grids_keep_the_contract() {
    for seed in 0..20 {
        let rows = lattice(seed, 16, 12);
        assert_contract(&rows, Precision::Grid(1.0), 0.75, |at| at.fract() == 0.0);
        assert_contract(&rows, Precision::Grid(2.5), 3.75, |at| at % 2.5 == 0.0);
        let is_short = |at: f64| format!("{at:.1}").parse() == Ok(at);
        assert_contract(&rows, Precision::Grid(0.3), 0.45, is_short);
    }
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
