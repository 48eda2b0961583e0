use geo_check::Graph;
use geo_kernel::{Contact, Filtered, Kernel, Lazy, LazyPoint, Place, Point, Segment};
use geo_sweep::{Precision, Rounding};

use super::{assert_verdict, disturbed, misname, spoil};
use crate::algorithms::segments::drawing;
use crate::algorithms::sorted;
use crate::source::{Source, Xy};

pub(crate) fn segments(source: &mut Source) {
    let (job, rows) = (source.below(3), source.segments(7));
    let other = disturbed(source, rows.as_flattened());
    source.show(&(job, &rows, &other));
    [pairs, arrangement, rounding][job](source, &rows, other.as_chunks().0);
}

fn segment(ends: [Xy; 2]) -> Segment {
    let [start, end] = ends.map(|xy| Point::new(xy).unwrap());
    Segment::new(start, end)
}

fn pairs(source: &mut Source, rows: &[[Xy; 2]], other: &[[Xy; 2]]) {
    let mut answer = geo_sweep::pairs(other).unwrap();
    spoil(source, &mut answer, |source, pair| misname(source, pair, rows.len()));
    source.show(&answer);
    let all = (0..rows.len()).flat_map(|i| (i + 1..rows.len()).map(move |j| [i, j]));
    let right =
        all.filter(|&[i, j]| segment(rows[i]).contact(&segment(rows[j])) != Contact::Disjoint);
    assert_verdict(geo_check::pairs::<Filtered>(rows, &answer), right.eq(answer.iter().copied()));
}

/// The exact vertices of an arrangement, in order, and its edges.
fn graph(rows: &[[Xy; 2]]) -> (Vec<LazyPoint>, Vec<[usize; 2]>) {
    let exact = geo_sweep::arrange(rows).unwrap();
    let (points, edges) = drawing(&exact);
    ((0..points.len()).map(|vertex| exact.point(vertex)).collect(), edges)
}

fn arrangement(source: &mut Source, rows: &[[Xy; 2]], other: &[[Xy; 2]]) {
    let (points, mut edges) = graph(other);
    spoil(source, &mut edges, |source, ends| misname(source, ends, points.len()));
    source.show(&edges);
    let (right_points, right_edges) = graph(rows);
    let unordered = |edges: &[[usize; 2]]| sorted(edges.iter().map(|&[a, b]| [a.min(b), a.max(b)]));
    let is_right = points.len() == right_points.len()
        && points.iter().zip(&right_points).all(|(a, b)| Lazy::compare_xy(a, b).is_eq())
        && unordered(&edges) == unordered(&right_edges);
    let graph = Graph { points: &points, edges: &edges, faces: None };
    assert_verdict(geo_check::arrangement_graph::<Lazy>(rows, &graph), is_right);
}

/// Many graphs are valid roundings, so this asks only that no accepted one has edges that meet badly.
fn rounding(source: &mut Source, rows: &[[Xy; 2]], other: &[[Xy; 2]]) {
    let (points, mut edges) = match source.flag() {
        true => drawing(Rounding::new(other, Precision::Double).unwrap().arrangement()),
        false => drawing(&geo_sweep::arrange(other).unwrap()),
    };
    spoil(source, &mut edges, |source, ends| misname(source, ends, points.len()));
    source.show(&(&points, &edges));
    let graph = Graph { points: &points, edges: &edges, faces: None };
    if geo_check::rounding::<Filtered>(rows, &graph, None).is_ok() {
        let edges = Vec::from_iter(edges.iter().map(|ends| segment(ends.map(|end| points[end]))));
        for (count, edge) in edges.iter().enumerate() {
            assert!(edges[..count].iter().all(|other| match edge.contact(other) {
                Contact::Touch(_, places) => !places.contains(&Place::Interior),
                contact => contact == Contact::Disjoint,
            }));
        }
    }
}
