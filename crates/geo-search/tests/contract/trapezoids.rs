//! Point location in arrangements.

use std::cell::RefCell;

use geo_generate::strategies::{config, points, segments};
use geo_kernel::{Error, Filtered, Float, Kernel, Lazy, LazyPoint, Orientation, Point};
use geo_map::{Dart, PlaneMap};
use geo_search::{Part, TrapezoidalMap};
use geo_sweep::Arrangement;
use proptest::prelude::*;

use crate::holds;
use crate::inputs::{half_steps, on_lattice};

/// What a point lies on, or its face; and the rightward darts below and above it.
type Answer = (Option<usize>, Option<Dart>, Option<usize>, [Option<Dart>; 2]);

fn brute_force(arrangement: &Arrangement, vertices: &[LazyPoint], point: &LazyPoint) -> Answer {
    let map = arrangement.map();
    let ends = |dart| map.ends(dart).map(|vertex| &vertices[vertex]);
    let side = |dart, point| Lazy::orientation(ends(dart)[0], ends(dart)[1], point);
    let spans = |&dart: &Dart| {
        Lazy::compare_xy(ends(dart)[0], point).is_lt()
            && Lazy::compare_xy(point, ends(dart)[1]).is_lt()
    };
    let spanning = || map.darts().filter(spans);
    // Two edges over one point do not cross, so the one that starts later is on one side of the other.
    let height = |&a: &Dart, &b: &Dart| match map.origin(a).cmp(&map.origin(b)) {
        std::cmp::Ordering::Less => side(a, ends(b)[0]).sign().reverse(),
        std::cmp::Ordering::Equal => side(b, ends(a)[1]).sign(),
        std::cmp::Ordering::Greater => side(b, ends(a)[0]).sign(),
    };
    let with = |wanted| spanning().filter(move |&dart| side(dart, point) == wanted);
    let (below, above) = (
        with(Orientation::CounterClockwise).max_by(height),
        with(Orientation::Clockwise).min_by(height),
    );
    let vertex = vertices.iter().position(|vertex| Lazy::compare_xy(vertex, point).is_eq());
    let edge = with(Orientation::Collinear).next();
    let face =
        (vertex.is_none() && edge.is_none()).then(|| below.map_or(0, |dart| map.face_of(dart)));
    (vertex, edge, face, [below, above])
}

fn compare<K: Kernel>(
    segments: &[[[f64; 2]; 2]],
    queries: &[[f64; 2]],
    build: impl Fn(&Arrangement) -> TrapezoidalMap<K, usize, Dart>,
) {
    let arrangement = geo_sweep::arrange(segments).unwrap();
    let vertices: Vec<_> =
        arrangement.map().vertices().map(|vertex| arrangement.point(vertex)).collect();
    let map = build(&arrangement);
    assert_eq!(map.trapezoids().len(), vertices.len() + arrangement.map().edge_count() + 1);
    for trapezoid in map.trapezoids() {
        assert_eq!(
            trapezoid.face,
            trapezoid.bottom.map_or(0, |dart| arrangement.map().face_of(dart))
        );
    }
    for (&query, found) in queries.iter().zip(map.locate_all(queries).unwrap()) {
        let beside = [found.below, found.above];
        let found = match found.part {
            Part::Vertex(vertex) => (Some(vertex), None, None, beside),
            Part::Edge(dart) => (None, Some(dart), None, beside),
            Part::Face(trapezoid) => (None, None, Some(trapezoid.face), beside),
        };
        let point = Point::new(query).unwrap().into();
        assert_eq!(
            found,
            brute_force(&arrangement, &vertices, &point),
            "{query:?} in {segments:?}"
        );
    }
}

/// The ends of the segments come in pairs, and are queries too.
fn compare_on_crossings<K: Kernel>((ends, queries): (Vec<[f64; 2]>, Vec<[f64; 2]>)) {
    let build = |arrangement: &Arrangement| {
        let point = |vertex| Lazy::to_rational(&arrangement.point(vertex));
        TrapezoidalMap::<K::Closed, _, _>::from_map(arrangement.map(), point).unwrap()
    };
    compare(ends.as_chunks().0, &[&ends[..], &queries].concat(), build);
}

#[test]
fn locations_in_arrangements_match_brute_force() {
    let lattices = (on_lattice(0..=28, 4), Just(half_steps(4)));
    let inputs = prop_oneof![points(0..=22).and(points(0..28)), lattices];
    under_exact_kernels!(compare_on_crossings, 96, &inputs);
}

/// Segments along the axes cross at doubles.
fn compare_on_streets<K: Kernel>(ends: Vec<[f64; 2]>) {
    let street = |(at, &[a, b]): (usize, &[[f64; 2]; 2])| [a, [[a[0], b[1]], [b[0], a[1]]][at % 2]];
    let streets: Vec<_> = ends.as_chunks().0.iter().enumerate().map(street).collect();
    compare::<K>(&streets, &half_steps(6), |all| {
        TrapezoidalMap::from_map(all.map(), |v| all.nearest_doubles(v)).unwrap()
    });
}

#[test]
fn vertical_edges_and_equal_x_are_no_special_case() {
    under_exact_kernels!(compare_on_streets, 12, on_lattice(0..50, 6));
    holds(compare_on_streets::<Float>, 12, on_lattice(0..50, 6));
}

#[test]
fn segments_are_refused_just_if_they_meet_elsewhere_than_at_their_ends() {
    let (accepted, refused) = (RefCell::new(0), RefCell::new(0));
    proptest!(config(3000), |(points in on_lattice(4..12, 5))| {
        let segments = points.as_chunks::<2>().0;
        let arrangement = geo_sweep::arrange(segments).unwrap();
        let covers = arrangement.map().edges().flat_map(|dart| arrangement.covers(dart)).count();
        let is_plane = covers == segments.iter().filter(|[a, b]| a != b).count();
        *accepted.borrow_mut() += usize::from(is_plane);
        *refused.borrow_mut() += usize::from(!is_plane);
        match TrapezoidalMap::<Filtered>::new(segments) {
            Ok(_) => assert!(is_plane),
            Err(error) => {
                assert!(!is_plane && matches!(error, Error::Invalid(_)), "{error}")
            }
        }
    });
    assert!((1..=5 * accepted.take()).contains(&refused.take()));
}

#[test]
fn rounded_predicates_never_panic() {
    let built = RefCell::new(0);
    proptest!(config(600), |((segments, queries) in segments(2..9).and(points(0..30)))| {
        if let Ok(map) = TrapezoidalMap::<Float>::new(&segments) {
            *built.borrow_mut() += map.locate_all(&queries).map_or(0, |_| 1);
        }
    });
    assert!(*built.borrow() > 20);
}
