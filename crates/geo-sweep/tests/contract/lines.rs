use std::cell::RefCell;
use std::collections::HashSet;

use geo_generate::strategies::{config, segments};
use geo_kernel::{
    Error, Exact, Filtered, Float, Kernel, Lazy, Line, Orientation, Point, RationalPoint,
};
use geo_map::{PlaneMap, genus};
use geo_sweep::lines::{LineArrangement, collinear_triple, dual_line, dual_point};
use proptest::prelude::*;

use crate::inputs::{Rows, degenerate, on_lattice};

fn lines<K: Kernel>(rows: &Rows) -> Vec<Line<K>> {
    rows.iter().filter_map(|&[a, b]| Line::new(K::point(a)?, K::point(b)?)).collect()
}

/// Up to seven rows, which are sometimes all level.
fn few_lines() -> impl Strategy<Value = Rows> {
    let level = |count| (0..count).map(|y| [[0.0, f64::from(y)], [1.0, f64::from(y)]]).collect();
    let few = degenerate().prop_map(|rows| rows.into_iter().take(7).collect());
    prop_oneof![1 => (0..4).prop_map(level), 7 => few]
}

/// The side of each line on which a face lies, read off one of its darts.
fn sides(
    arrangement: &LineArrangement,
    lines: &[Line<Exact>],
    dart: geo_sweep::Dart,
) -> Vec<Orientation> {
    let mut own = lines[arrangement.line(dart)].points().clone();
    own.sort_by(Exact::compare_xy);
    own.rotate_left(dart.index() % 2);
    let [from, to] = own.each_ref().map(RationalPoint::to_vector);
    let along = &to - &from;
    let ends = arrangement.ends(dart).map(|end| Some(arrangement.point(end)?.to_rational()));
    let inside = match ends {
        [Some(start), Some(end)] => Exact::midpoint(&start, &end).unwrap(),
        [Some(start), None] => (&start.to_vector() + &along).into(),
        [None, Some(end)] => (&end.to_vector() - &along).into(),
        [None, None] => own[0].clone(),
    };
    let left = RationalPoint::from(&from + &along.clone().perpendicular());
    let side = |line: &Line<Exact>| match line.side(&inside) {
        Orientation::Collinear => line.side(&left),
        side => side,
    };
    lines.iter().map(side).collect()
}

#[test]
fn each_crossing_is_one_vertex_and_each_face_has_its_own_sides() {
    proptest!(config(42), |(rows in few_lines())| {
        let (exact, arrangement) =
            (lines::<Exact>(&rows), LineArrangement::new(&lines(&rows)).unwrap());
        let all = exact.iter().flat_map(|a| exact.iter().filter_map(|b| a.crossing(b)));
        let expected: HashSet<_> = all.collect();
        let found = arrangement.vertices().filter_map(|vertex| arrangement.point(vertex));
        assert_eq!(
            found.map(|point: <Lazy as Kernel>::Point| point.to_rational()).collect::<HashSet<_>>(),
            expected
        );
        assert_eq!((arrangement.vertex_bound(), genus(&arrangement)), (expected.len() + 1, 0));
        let labelled = arrangement
            .darts()
            .map(|dart| (arrangement.face_of(dart), sides(&arrangement, &exact, dart)));
        let labelled: HashSet<_> = labelled.collect();
        let distinct: HashSet<_> = labelled.iter().map(|(_, sides)| sides).collect();
        assert_eq!([labelled.len().max(1), distinct.len().max(1)], [arrangement.face_count(); 2]);
        let used: HashSet<_> = arrangement.darts().map(|dart| arrangement.line(dart)).collect();
        assert_eq!(used.len() + arrangement.duplicates().len(), exact.len());
    });
}

#[test]
fn a_zone_has_a_face_before_and_after_each_crossing() {
    proptest!(config(40), |(rows in on_lattice(1..=8, 3), mut queries in on_lattice(..=8, 3))| {
        let (exact, arrangement) =
            (lines::<Exact>(&rows), LineArrangement::new(&lines(&rows)).unwrap());
        queries.push(rows[0]);
        for (query, line) in lines::<Filtered>(&queries).iter().zip(lines::<Exact>(&queries)) {
            let [from, to] = line.points().each_ref().map(RationalPoint::to_vector);
            let along = &to - &from;
            let crossings = exact.iter().filter_map(|other| line.crossing(other));
            let mut stops: Vec<_> = crossings.map(|point| point.to_vector()).collect();
            stops.sort_by_key(|stop| stop.dot(&along));
            stops.dedup();
            stops.insert(0, stops.first().map_or(from, |first| first - &along));
            stops.push(&stops[stops.len() - 1] + &along);
            let mut expected = Vec::<Vec<_>>::new();
            for [before, after] in stops.array_windows() {
                let inside =
                    Exact::midpoint(&before.clone().into(), &after.clone().into()).unwrap();
                let is_own =
                    exact.iter().any(|other| other.side(&inside) == Orientation::Collinear);
                let [left, right] = [
                    &(before + &along.clone().perpendicular()),
                    &(before - &along.clone().perpendicular()),
                ]
                .map(|point| RationalPoint::from(point.clone()));
                for beside in [left, right].iter().take(1 + usize::from(is_own)) {
                    let side = |other: &Line<Exact>| match other.side(&inside) {
                        Orientation::Collinear => other.side(beside),
                        side => side,
                    };
                    expected.push(exact.iter().map(side).collect());
                }
            }
            let zone = arrangement.zone(query).unwrap().into_iter();
            let darts = zone.map(|face| arrangement.boundary(face));
            let found =
                darts.map(|dart| dart.map_or(vec![], |dart| sides(&arrangement, &exact, dart)));
            assert_eq!(found.collect::<Vec<_>>(), expected, "{query:?}");
        }
    });
}

#[test]
fn lines_in_general_position_have_the_most_faces() {
    let tangents: Rows =
        (0..300).map(f64::from).map(|t| [[0.0, -t * t], [1.0, 2.0 * t - t * t]]).collect();
    let arrangement = LineArrangement::<Filtered>::new(&lines(&tangents)).unwrap();
    assert_eq!(arrangement.face_count(), 1 + 300 + 300 * 299 / 2);
}

#[test]
fn duality_keeps_above_and_below() {
    proptest!(config(30), |(rows in segments(1..8))| {
        for (line, row) in lines::<Filtered>(&rows).iter().zip(rows.iter().rev()).take(4) {
            let ([from, to], point) = (line.points(), Point::new(row[0]).unwrap());
            let Some(dual) = dual_point(line) else {
                assert_eq!(from.x(), to.x());
                continue;
            };
            let above =
                if from.x() < to.x() { line.side(&point) } else { line.side(&point).reversed() };
            assert_eq!(dual_line::<Filtered>(&point).unwrap().side(&dual), above);
        }
    });
}

#[test]
fn a_collinear_triple_is_found_exactly_if_there_is_one() {
    let sparse = |side| on_lattice(2..14, side);
    let outcomes = RefCell::new([0, 0]);
    let inputs = prop_oneof![degenerate(), sparse(4), sparse(20), sparse(90)];
    proptest!(config(750), |(rows in inputs)| {
        let points: Vec<_> =
            rows.as_flattened().iter().map(|&xy| Point::new(xy).unwrap()).collect();
        let is_triple = |triple: [usize; 3]| {
            let [a, b, c] = triple.map(|index| &points[index]);
            a != b && b != c && a != c && Filtered::orientation(a, b, c) == Orientation::Collinear
        };
        let mut all = (0..points.len())
            .flat_map(|k| (0..k).flat_map(move |j| (0..j).map(move |i| [i, j, k])));
        let found = collinear_triple::<Filtered>(&points).unwrap();
        assert!(found.map_or_else(|| !all.any(is_triple), is_triple));
        assert_eq!(collinear_triple::<Lazy>(&points), Ok(found));
        assert!(collinear_triple::<Float>(&points).is_ok());
        outcomes.borrow_mut()[usize::from(found.is_some())] += 1;
    });
    assert!(outcomes.borrow().iter().all(|&count| count > 200), "{outcomes:?}");
}

#[test]
fn one_triple_among_many_points_is_found() {
    // A line meets a parabola twice at most, over the integers modulo a prime as well.
    let mut points: Vec<_> = (0..1009).map(|x| [x, x * x % 1009]).collect();
    assert_eq!(collinear_triple::<Filtered>(&points), Ok(None));
    let [from, to] = [points[17], points[700]];
    points.push([0, 1].map(|axis| from[axis] + 100_000 * (to[axis] - from[axis])));
    assert_eq!(collinear_triple::<Filtered>(&points), Ok(Some([17, 700, 1009])));
}

#[test]
fn float_gives_a_map_of_lines_or_an_error() {
    proptest!(config(150), |(rows in degenerate())| {
        let lines = lines::<Float>(&rows);
        match LineArrangement::new(&lines[..lines.len().saturating_sub(2)]) {
            Ok(arrangement) => {
                assert_eq!(genus(&arrangement), 0);
                let mut zones = lines.iter().map(|line| arrangement.zone(line));
                assert!(zones.all(|zone| matches!(zone, Ok(_) | Err(Error::Inconsistent))));
            }
            Err(error) => assert_eq!(error, Error::Inconsistent),
        }
    });
}
