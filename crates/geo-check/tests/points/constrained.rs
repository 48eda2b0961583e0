use geo_check::{Location, Violation};
use geo_kernel::Filtered;

/// A kite whose short diagonal, from 1 to 3, is the Delaunay one.
const KITE: [[i32; 2]; 4] = [[0, 0], [2, -1], [4, 0], [2, 1]];

#[test]
fn only_a_constrained_edge_may_be_illegal() {
    let check = |constrained: &[[usize; 2]]| {
        geo_check::constrained_delaunay::<Filtered>(&KITE, [[0, 1, 2], [0, 2, 3]], constrained)
    };
    assert_eq!(check(&[[2, 0], [0, 1]]), Ok(()));
    assert_eq!(check(&[[0, 1]]), Err(Violation::NotDelaunay { triangle: [2, 0, 1], point: 3 }));
    assert_eq!(check(&[[0, 2], [3, 1]]), Err(Violation::NotAnEdge([3, 1])));
    assert_eq!(check(&[[0, 2], [3, 4]]), Err(Violation::OutOfRange(4)));
    let on_line =
        |edge| geo_check::constrained_delaunay::<Filtered>(&[[0, 0], [2, 0], [1, 0]], [], &[edge]);
    assert_eq!((on_line([1, 2]), on_line([0, 1])), (Ok(()), Err(Violation::NotAnEdge([0, 1]))));
}

#[test]
fn constrained_edges_must_be_the_segments_and_added_points_their_crossings() {
    let points = [KITE[0], KITE[1], KITE[2], KITE[3], [2, 0], [3, 0]];
    let diagonals = [[KITE[2], KITE[0]], [KITE[1], KITE[3]]];
    let check = |count: usize, edges: &[[usize; 2]], segments: &[[[i32; 2]; 2]]| {
        geo_check::constraints::<Filtered>(&points[..count], 4, edges, segments)
    };
    let cross = [[0, 4], [2, 4], [4, 3], [1, 4]];
    assert_eq!(check(5, &cross, &diagonals), Ok(()));
    assert_eq!(check(5, &cross[1..], &diagonals), Err(Violation::LostConstraint(0)));
    assert_eq!(check(5, &cross[..3], &diagonals), Err(Violation::LostConstraint(1)));
    assert_eq!(check(5, &cross, &[[[0, 0], [1, 0]]]), Err(Violation::LostConstraint(0)));
    assert_eq!(check(5, &cross, &diagonals[..1]), Err(Violation::FalseConstraint([1, 4])));
    assert_eq!(check(5, &cross[..2], &[[[0, 0], [2, 0]]]), Err(Violation::FalseConstraint([4, 2])));
    let split = [[0, 4], [2, 5], [5, 4], [4, 3], [1, 4]];
    assert_eq!(check(6, &split, &diagonals), Err(Violation::NeedlessPoint(5)));
}

#[test]
fn a_location_must_hold_its_query_and_be_a_delaunay_part() {
    let check = |query: [f64; 2], at| geo_check::location::<Filtered>(&KITE, &query, at);
    let elsewhere = Err(Violation::Elsewhere);
    assert_eq!(check([2.0, 1.0], Location::Vertex(3)), Ok(()));
    assert_eq!(check([2.0, 1.0], Location::Vertex(1)), elsewhere);
    assert_eq!(check([2.0, 1.0], Location::Edge([1, 3])), elsewhere);
    assert_eq!(check([2.0, 0.0], Location::Edge([1, 3])), Ok(()));
    assert_eq!(check([2.0, 0.0], Location::Edge([0, 2])), Err(Violation::NotAPart(1)));
    assert_eq!(check([2.0, 0.0], Location::Face([0, 1, 3])), elsewhere);
    assert_eq!(check([1.0, 0.1], Location::Face([0, 1, 3])), Ok(()));
    assert_eq!(check([1.0, 0.1], Location::Face([0, 2, 3])), Err(Violation::NotAPart(1)));
    assert_eq!(check([0.0, 1.0], Location::Outside([0, 3])), Ok(()));
    assert_eq!(check([0.0, 1.0], Location::Outside([3, 0])), elsewhere);
    assert_eq!(check([0.0, 1.0], Location::Outside([1, 3])), Err(Violation::NotAPart(0)));
    assert_eq!(check([5.0, 0.0], Location::Beyond(2)), Err(Violation::NotAPart(1)));
    assert_eq!(check([5.0, 0.0], Location::Empty), Err(Violation::NotAPart(0)));
    assert_eq!(check([5.0, 0.0], Location::Vertex(4)), Err(Violation::OutOfRange(4)));

    let on_line = |x, at| geo_check::location::<Filtered>(&[[0, 0], [2, 0], [4, 0]], &[x, 0], at);
    assert_eq!(on_line(5, Location::Beyond(2)), Ok(()));
    assert_eq!(on_line(5, Location::Beyond(1)), Err(Violation::NotAPart(2)));
    assert_eq!(on_line(1, Location::Edge([0, 2])), Err(Violation::NotAPart(1)));
}
