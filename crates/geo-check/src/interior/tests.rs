use std::cell::Cell;

use geo_generate::strategies::config;
use geo_kernel::{Filtered, Kernel, Lazy, Point, to_points};
use proptest::prelude::*;
use proptest::sample::Index;

use super::InteriorViolation::*;
use super::*;

const SQUARE: [[i32; 2]; 4] = [[0, 0], [4, 0], [4, 4], [0, 4]];
const HALL: [[i32; 2]; 6] = [[0, 0], [4, 0], [4, 2], [2, 2], [2, 4], [0, 4]];

fn walls<P: Copy>(ring: &[P]) -> Vec<[P; 2]> {
    (0..ring.len()).map(|at| [ring[at], ring[(at + 1) % ring.len()]]).collect()
}

#[test]
fn each_fault_of_a_tiling_has_its_witness() {
    let points = [&SQUARE[..], &[[2, 2], [1, 1], [2, 1], [5, 5]]].concat();
    let check = |triangles: &[[u32; 3]]| tiling::<Filtered, _>([SQUARE], &points, triangles);
    assert_eq!(check(&[[0, 1, 2], [0, 2, 3]]), Ok(()));
    assert_eq!(check(&[[0, 1, 2], [0, 2, 9]]), Err(OutOfRange(9)));
    assert_eq!(check(&[[0, 1, 2], [0, 3, 2]]), Err(NotPositive([0, 3, 2])));
    assert_eq!(check(&[[0, 1, 2], [0, 2, 3], [0, 4, 2]]), Err(NotPositive([0, 4, 2])));
    assert_eq!(check(&[[0, 1, 2]]), Err(BareEdge(2)));
    assert_eq!(check(&[]), Err(BareEdge(0)));
    let t_junction = check(&[[0, 1, 2], [0, 4, 3], [4, 2, 3]]);
    let twice = check(&[[0, 1, 2], [0, 2, 3], [0, 1, 3], [1, 2, 3]]);
    let on_top = check(&[[0, 1, 2], [0, 2, 3], [5, 6, 4]]);
    let crossing = tiling_boundary::<Filtered>(&points, &[[0, 1, 3], [6, 7, 5]]).map(drop);
    for verdict in [t_junction, twice, on_top, crossing] {
        assert!(matches!(verdict, Err(Overlap(_))), "{verdict:?}");
    }
}

#[test]
fn a_hole_must_stay_empty_and_nothing_else_may() {
    let hole = [[1, 1], [2, 1], [1, 2]];
    let points = [&SQUARE[..], &hole].concat();
    let around = [[0, 1, 5], [0, 5, 4], [1, 2, 5], [5, 2, 6], [2, 3, 6], [3, 4, 6], [3, 0, 4]];
    let rings = [&SQUARE[..], &hole];
    assert_eq!(tiling::<Filtered, _>(rings, &points, &around), Ok(()));
    assert!(matches!(tiling::<Filtered, _>([SQUARE], &points, &around), Err(StrayEdge(_))));
    let filled = [&around[..], &[[4, 5, 6]]].concat();
    assert_eq!(tiling::<Filtered, _>(rings, &points, &filled), Err(BareEdge(4)));
    let twice = [[0, 1, 2], [0, 2, 3], [4, 5, 6]];
    assert!(matches!(tiling::<Filtered, _>(rings, &points, &twice), Err(Overlap(_))));
    let boundary = tiling_boundary::<Filtered>(&points, &around);
    assert_eq!(boundary, Ok(vec![vec![vec![0, 1, 2, 3], vec![4, 6, 5]]]));
}

#[test]
fn a_ring_that_crosses_itself_has_no_tiling() {
    // The triangles are positive and the ring is their boundary, but they cover the middle twice.
    let pentagram = [[0, 10], [-6, -8], [10, 3], [-10, 3], [6, -8]];
    let points = [&pentagram[..], &[[0, 0]]].concat();
    let fan = [0, 1, 2, 3, 4].map(|corner| [corner, (corner + 1) % 5, 5]);
    assert!(matches!(tiling::<Filtered, _>([pentagram], &points, &fan), Err(Overlap(_))));
}

#[test]
fn the_short_proof_takes_a_ring_from_any_corner_and_either_way_round() {
    let triangles = [[0, 1, 3], [1, 2, 3], [0, 3, 5], [3, 4, 5]];
    let mut ring = to_points::<Filtered>(&HALL).unwrap();
    for round in 0..12 {
        assert!(plain::is_tiling::<Filtered>(&[ring.clone()], &HALL, &triangles));
        assert!(!plain::is_tiling::<Filtered>(&[ring.clone()], &HALL, &triangles[1..]));
        if round == 5 { ring.reverse() } else { ring.rotate_left(1) }
    }
}

#[test]
fn rings_are_apart_just_if_no_edges_meet_but_neighbours() {
    let meet = |[a, b]: &[Point; 2], [c, d]: &[Point; 2]| {
        let side = |p, q, r| Filtered::orientation(p, q, r) as i8;
        let touches = |p, q, r| {
            side(p, q, r) == 0
                && Filtered::compare_xy(p, r) as i8 * Filtered::compare_xy(r, q) as i8 >= 0
        };
        (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0)
            || [touches(a, b, c), touches(a, b, d), touches(c, d, a), touches(c, d, b)]
                .contains(&true)
    };
    let verdicts = [Cell::new(0), Cell::new(0)];
    proptest!(config(600), |(length in 2..40, moved in any::<Index>(), step in [-3..=3, -3..=3])| {
        // A zigzag band, with one corner out of place.
        let lower = (0..length).map(|x| [x, x % 2]);
        let mut ring = Vec::from_iter(lower.clone().chain(lower.rev().map(|[x, y]| [x, y + 3])));
        let moved: &mut [i32; 2] = moved.get_mut(&mut ring);
        *moved = [moved[0] + step[0], moved[1] + step[1]];
        let ring = to_points::<Filtered>(&ring).unwrap();
        let (edges, count) = (walls(&ring), ring.len());
        let expected = (0..count)
            .all(|i| (2..count - 1).all(|step| !meet(&edges[i], &edges[(i + step) % count])));
        assert_eq!(apart::are_apart::<Filtered>(&[&ring]), expected, "{ring:?}");
        verdicts[usize::from(expected)].update(|count| count + 1);
    });
    assert!(verdicts.iter().all(|count| count.get() > 100), "{verdicts:?}");
}

#[test]
fn the_long_diagonal_of_a_kite_is_not_delaunay() {
    let kite = [[0, 0], [2, -1], [4, 0], [2, 1]];
    assert_eq!(delaunay_tiling::<Filtered>(&kite, &[[0, 1, 3], [1, 2, 3]]), Ok(()));
    assert_eq!(
        delaunay_tiling::<Filtered>(&kite, &[[0, 1, 2], [0, 2, 3]]),
        Err(NotDelaunay([0, 2]))
    );
}

#[test]
fn guards_must_be_enough_and_few() {
    let triangles = [[0, 1, 2], [0, 2, 3]];
    assert_eq!(guards(&triangles, 1, &[2]), Ok(()));
    assert_eq!(guards(&triangles, 1, &[1]), Err(Unguarded([0, 2, 3])));
    assert_eq!(guards(&triangles, 1, &[1, 3]), Err(TooManyGuards(1)));
}

#[test]
fn a_star_passes_every_point_and_never_turns_back() {
    let points = [&SQUARE[..], &[[2, 0], [0, 2]]].concat();
    let check = |ring: &[usize]| star_polygon::<Filtered>(&points, ring);
    assert_eq!(check(&[0, 4, 1, 2, 3, 5]), Ok(()));
    assert_eq!(check(&[0, 4, 1, 2, 3]), Err(NotThroughAll));
    assert_eq!(check(&[0, 1, 4, 2, 3, 5]), Err(NotStarShaped(1)));
    assert_eq!(check(&[0, 4, 1, 2, 5, 3]), Err(NotStarShaped(4)));
    assert_eq!(check(&[0, 4, 2, 1, 3, 5]), Err(NotStarShaped(2)));
}

#[test]
fn a_view_must_reach_the_walls_and_no_further() {
    let check = |eye: [i32; 2], rings: &[&[[i32; 2]]]| {
        visibility_polygon::<Lazy, _>(&walls(&HALL), &eye, rings)
    };
    let seen = [[4, 0], [4, 2], [2, 2], [0, 4], [0, 0]];
    assert_eq!(check([4, 0], &[&seen]), Ok(()));
    assert_eq!(check([1, 1], &[&HALL]), Ok(()));
    assert_eq!(check([3, 3], &[]), Ok(()));
    assert_eq!(check([4, 0], &[&HALL]), Err(WrongView(3)));
    assert_eq!(check([4, 0], &[&[[4, 0], [4, 2], [2, 2], [0, 0]]]), Err(WrongView(2)));
    assert_eq!(check([4, 0], &[&[[4, 0], [4, 2], [2, 2]]]), Err(IncompleteView));
    assert_eq!(check([4, 0], &[]), Err(IncompleteView));
    assert!(check([1, 1], &[&SQUARE]).is_err());
    assert!(matches!(check([1, 1], &[&HALL, &HALL]), Err(WrongView(_))));
}

#[test]
fn a_graph_has_just_the_free_pairs_and_a_path_is_the_shortest() {
    let (dart, ring) = ([[0, 0], [2, 1], [4, 0], [2, 4]], walls(&[0, 1, 2, 3]));
    let inside = [[0, 1], [0, 3], [1, 2], [1, 3], [2, 3]];
    assert_eq!(visibility_graph::<Lazy>(&dart, &ring, true, &inside), Ok(()));
    assert_eq!(visibility_graph::<Lazy>(&dart, &ring, false, &inside), Err(WrongSight([0, 2])));
    assert_eq!(visibility_graph::<Lazy>(&dart, &ring, true, &inside[1..]), Err(WrongSight([0, 1])));
    let check = |path: Option<&[usize]>| shortest_path::<Filtered>(&dart, &inside, [0, 2], path);
    assert_eq!(check(Some(&[0, 1, 2])), Ok(()));
    assert_eq!(check(Some(&[0, 3, 2])), Err(NotShortest));
    assert_eq!(check(None), Err(NotShortest));
    assert_eq!(check(Some(&[0, 2])), Err(NotAPath));
    assert_eq!(check(Some(&[0, 9, 2])), Err(NotAPath));
}
