use geo_kernel::{Error, Filtered, Kernel, Lazy, LazyPoint, Line, Point, to_points};
use geo_map::PlaneMap;
use geo_sweep::lines::{LineArrangement, collinear_triple};

use crate::source::{Source, Xy};

/// Unbounded lines have no checker, so their counts are found by brute force.
pub(crate) fn lines(source: &mut Source) {
    let mut rows = source.segments(9);
    source.show(&rows);
    let points = to_points::<Filtered>(rows.as_flattened()).unwrap();
    let is_triple = |[a, b, c]: [&Point; 3]| {
        a != b && b != c && c != a && Filtered::orientation(a, b, c).sign().is_eq()
    };
    let has_third = |a, b| points.iter().any(|c| is_triple([a, b, c]));
    match under_each_kernel!(source, collinear_triple(rows.as_flattened())).unwrap() {
        Some(triple) => assert!(is_triple(triple.map(|at| &points[at]))),
        None => assert!(!points.iter().any(|a| points.iter().any(|b| has_third(a, b)))),
    }

    rows.retain(|[from, to]| from != to);
    let Some(probe) = rows.pop() else { return };
    let (faces, edges, zone) = under_each_kernel!(source, counts(&rows, probe)).unwrap();
    let through = |ends: [Xy; 2]| ends.map(|xy| Point::new(xy).unwrap());
    let mut distinct = Vec::new();
    for line in rows.into_iter().map(through) {
        if !distinct.iter().any(|other| is_same(&line, other)) {
            distinct.push(line);
        }
    }
    // Each piece of a line that is added cuts a face in two.
    let added = distinct.iter().enumerate().map(|(count, line)| pieces(line, &distinct[..count]));
    assert_eq!(faces, 1 + added.sum::<usize>());
    assert_eq!(edges, distinct.iter().map(|line| pieces(line, &distinct)).sum::<usize>());
    let is_own = distinct.iter().any(|line| is_same(line, &through(probe)));
    assert_eq!(zone.len(), pieces(&through(probe), &distinct) << usize::from(is_own));
    assert!(zone.iter().enumerate().all(|(count, face)| !zone[..count].contains(face)));
}

fn is_same([a, b]: &[Point; 2], other: &[Point; 2]) -> bool {
    other.iter().all(|point| Filtered::orientation(a, b, point).sign().is_eq())
}

/// Into how many pieces the others cut a line.
fn pieces([a, b]: &[Point; 2], others: &[[Point; 2]]) -> usize {
    let mut cuts: Vec<LazyPoint> =
        others.iter().filter_map(|[c, d]| Filtered::crossing(a, b, c, d)).collect();
    cuts.sort_by(Lazy::compare_xy);
    cuts.dedup_by(|a, b| Lazy::compare_xy(a, b).is_eq());
    cuts.len() + 1
}

/// The numbers of faces and of edges, and the zone of another line.
fn counts<K: Kernel>(
    rows: &[[Xy; 2]],
    probe: [Xy; 2],
) -> Result<(usize, usize, Vec<usize>), Error> {
    let line = |&[from, to]: &[Xy; 2]| {
        Line::<K>::new(K::point(from).unwrap(), K::point(to).unwrap()).unwrap()
    };
    let map = LineArrangement::new(&Vec::from_iter(rows.iter().map(line)))?;
    Ok((map.face_count(), map.edges().count(), map.zone(&line(&probe))?))
}
