use geo_generate::Points;
use geo_generate::strategies::{config, simple_polygon};
use geo_kernel::{Affine, Line, Orientation, Point, Rational, Segment, Side};
use geo_polygon::{FillRule, Meeting, Region, Ring};
use proptest::collection::vec;
use proptest::prelude::*;

fn ring(points: &[[i32; 2]]) -> Ring {
    Ring::new(points).unwrap()
}

fn point(x: f64, y: f64) -> Point {
    Point::new([x, y]).unwrap()
}

/// Up to seven points of a small lattice, none equal to the next.
fn on_lattice() -> impl Strategy<Value = Vec<[i32; 2]>> {
    prop_oneof![vec([0..3, 0..2], 3..8), vec([0..3, 0..3], 3..8)].prop_map(|mut points| {
        points.dedup();
        points.truncate(points.len() - usize::from(points.first() == points.last()));
        points
    })
}

fn turn(a: [i32; 2], b: [i32; 2], c: [i32; 2]) -> i64 {
    let [ux, uy, vx, vy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]].map(i64::from);
    (ux * vy - uy * vx).signum()
}

fn is_simple(points: &[[i32; 2]]) -> bool {
    let n = points.len();
    let edge = |i: usize| (points[i], points[(i + 1) % n]);
    let holds =
        |(a, b): ([i32; 2], [i32; 2]), p| turn(a, b, p) == 0 && a.min(b) <= p && p <= a.max(b);
    let is_clear = |i: usize, j: usize| {
        let ((a, b), (c, d)) = (edge(i), edge(j));
        let crosses = turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
        !crosses && (j == i || j == (i + 1) % n || !holds((a, b), c))
    };
    n >= 3 && (0..n).all(|i| (0..n).all(|j| is_clear(i, j)))
}

#[test]
fn simple_and_convex_rings_are_those_of_brute_force() {
    proptest!(config(3000), |(points in on_lattice())| {
        let (ring, simple, n) = (ring(&points), is_simple(&points), points.len());
        assert_eq!(ring.is_simple(), Ok(simple));
        let turns = Vec::from_iter(
            (0..n).map(|i| turn(points[i], points[(i + 1) % n], points[(i + 2) % n])),
        );
        assert_eq!(ring.is_convex(), simple && !(turns.contains(&1) && turns.contains(&-1)));
        if ring.is_weakly_simple().unwrap() {
            assert_eq!(ring.orientation().sign(), ring.signed_area().cmp(&Rational::default()));
        }
    });
}

#[test]
fn a_ring_is_weakly_simple_if_a_nudge_makes_it_simple() {
    let offsets = Points::Square.generate(200_000, 1);
    let nudge = |(point, offset): (&[i32; 2], &[f64; 2])| {
        [0, 1].map(|axis| (point[axis] << 16) + (offset[axis] * 16_000.0) as i32 - 8000)
    };
    proptest!(config(1500), |(points in on_lattice())| {
        if points.len() < 3 {
            return Ok(());
        }
        let weakly = ring(&points).is_weakly_simple().unwrap();
        let mut tries = offsets.windows(points.len()).take(if weakly { usize::MAX } else { 300 });
        let found = tries.any(|by| is_simple(&Vec::from_iter(points.iter().zip(by).map(nudge))));
        assert_eq!(weakly, found);
    });
}

#[test]
fn a_simple_ring_has_the_area_of_its_region_and_the_opposite_when_reversed() {
    proptest!(config(60), |(points in simple_polygon(12))| {
        let mut ring = <Ring>::new(&points).unwrap();
        assert_eq!(
            (ring.is_simple(), ring.orientation()),
            (Ok(true), Orientation::CounterClockwise)
        );
        let area = <Region>::from_rings([&points], FillRule::Positive).unwrap().area().unwrap();
        assert_eq!(ring.signed_area(), area);
        ring.reverse();
        assert_eq!((ring.signed_area(), ring.orientation()), (-area, Orientation::Clockwise));
    });
}

#[test]
fn rings_that_cross_along_a_shared_stretch_are_not_weakly_simple() {
    let there = [[0, 1], [1, 0], [2, 0], [3, 0]];
    let weakly = |rest: &[[i32; 2]]| ring(&[&there, rest].concat()).is_weakly_simple().unwrap();
    assert!(weakly(&[[4, 1], [4, -1], [3, 0], [1, 0], [0, -1]]));
    assert!(!weakly(&[[4, -1], [4, 1], [3, 0], [1, 0], [0, -1]]));
    assert!(!weakly(&there), "twice around");
}

#[test]
fn a_pentagram_winds_twice_around_its_centre() {
    let mut star = ring(&[[0, 10], [-6, -8], [10, 3], [-10, 3], [6, -8]]);
    let centre = point(0.0, 0.0);
    assert_eq!((star.winding_number(&centre), star.is_convex()), (Some(2), false));
    let sides =
        |star: &Ring| Vec::from_iter(FillRule::ALL.iter().map(|&rule| star.side(&centre, rule)));
    assert_eq!(sides(&star), [Side::Outside, Side::Inside, Side::Inside, Side::Outside]);
    star.reverse();
    assert_eq!(sides(&star), [Side::Outside, Side::Inside, Side::Outside, Side::Inside]);
    assert_eq!(star.winding_number(&point(9.0, 3.0)), None);
}

#[test]
fn area_and_centroid_follow_an_affine_map() {
    let ell = ring(&[[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2], [0, 0]]);
    assert_eq!(format!("{:?}", ell.centroid().unwrap()), "RationalPoint(5/6, 5/6)");
    let map = Affine::scaling(Rational::new(1.into(), 3.into()))
        .then(&Affine::rotation(1.0, 1e-3).unwrap());
    let image = ell.transformed(&map).unwrap();
    assert_eq!(
        (image.signed_area().to_string(), image.orientation()),
        ("1/3".into(), Orientation::CounterClockwise)
    );
    let moved = map.apply_to_vector(&ell.centroid().unwrap().to_vector());
    assert_eq!(image.centroid().unwrap().to_vector(), moved);
    assert!(
        ring(&[]).centroid().is_none()
            && !ring(&[]).is_convex()
            && ring(&[]).is_simple() == Ok(false)
    );
}

#[test]
fn a_line_meets_more_edges_than_a_segment_on_it() {
    let step = ring(&[[0, 0], [6, 0], [6, 1], [4, 1], [4, 3], [0, 3]]);
    let (from, to) = (point(-1.0, 1.0), point(5.0, 1.0));
    let spans = |found: Vec<(usize, Meeting<geo_kernel::LazyPoint>)>| {
        Vec::from_iter(found.into_iter().map(|(edge, meeting)| match meeting {
            Meeting::Point(at) => (edge, at.nearest()[0], at.nearest()[0]),
            Meeting::Overlap(low, high) => (edge, low.nearest()[0], high.nearest()[0]),
        }))
    };
    let on_line = spans(step.line_crossings(&Line::new(from, to).unwrap()));
    assert_eq!(on_line, [(1, 6.0, 6.0), (2, 4.0, 6.0), (3, 4.0, 4.0), (5, 0.0, 0.0)]);
    let on_segment = spans(step.segment_crossings(&Segment::new(from, to)));
    assert_eq!(on_segment, [(2, 4.0, 5.0), (3, 4.0, 4.0), (5, 0.0, 0.0)]);
}
