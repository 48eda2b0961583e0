use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use geo_generate::strategies::config;
use geo_kernel::{Contact, Error, Exact, Filtered, Float, Kernel, Lazy, RationalPoint, Segment};
use geo_map::{PlaneMap, components, genus};
use geo_sweep::{Algorithm, Arrangement, Cover, Options, Segments};
use proptest::bool::weighted;
use proptest::prelude::*;

use crate::inputs::{Rows, degenerate, lattice, on_lattice, star};

/// Vertices in order, the segments through each, and the covers of each edge from left to right.
#[derive(Debug, PartialEq)]
struct Graph {
    points: Vec<RationalPoint>,
    edges: BTreeMap<[usize; 2], Vec<Cover>>,
}

fn exact_ends<K: Kernel>(segments: &Segments<K>) -> Vec<Segment<Exact>> {
    let ends = (0..segments.len()).map(|index| segments.ends(index));
    ends.map(|[a, b]| Segment::new(K::Closed::to_rational(&a), K::Closed::to_rational(&b)))
        .collect()
}

/// The graph, and the segments through each of its vertices.
fn plain_graph(segments: &[Segment<Exact>]) -> (Graph, Vec<Vec<usize>>) {
    let mut points = Vec::new();
    for (count, first) in segments.iter().enumerate() {
        points.extend([first.start.clone(), first.end.clone()]);
        for second in
            segments[..count].iter().filter(|other| first.contact(other) == Contact::Cross)
        {
            points.extend(Exact::crossing(&first.start, &first.end, &second.start, &second.end));
        }
    }
    points.sort_by(Exact::compare_xy);
    points.dedup();
    let (mut edges, mut through) = (BTreeMap::<_, Vec<_>>::new(), vec![vec![]; points.len()]);
    for (segment, line) in segments.iter().enumerate() {
        let on: Vec<_> =
            (0..points.len()).filter(|&at| line.locate(&points[at]).is_some()).collect();
        let forward = Exact::compare_xy(&line.start, &line.end).is_lt();
        on.iter().for_each(|&vertex| through[vertex].push(segment));
        for &ends in on.array_windows() {
            edges.entry(ends).or_default().push(Cover { segment, forward });
        }
    }
    (Graph { points, edges }, through)
}

fn graph_of<K: Kernel>(arrangement: &Arrangement<K>) -> Graph {
    let map = arrangement.map();
    let covers = |dart| {
        let mut covers: Vec<_> = arrangement.covers(dart).collect();
        covers.sort();
        (map.ends(dart), covers)
    };
    let points = map.vertices().map(|vertex| K::Closed::to_rational(&arrangement.point(vertex)));
    Graph { points: points.collect(), edges: map.edges().map(covers).collect() }
}

/// The laws of a plane map, and Euler's formula.
fn assert_plane<K: Kernel>(arrangement: &Arrangement<K>) {
    let map = arrangement.map();
    for dart in map.darts() {
        assert_eq!(map.previous(map.next(dart)), dart);
        assert_eq!(map.origin(map.next(dart)), map.target(dart));
        assert_eq!(map.face_of(map.next(dart)), map.face_of(dart));
    }
    let (faces, parts) = (0..map.face_count(), components(map).len());
    let inside = |face| map.holes(face).count() + map.isolated_vertices(face).count();
    assert_eq!((genus(map), faces.map(inside).sum()), (0, parts));
    assert_eq!(map.vertex_bound() + map.face_count(), map.edge_count() + parts + 1);
}

fn assert_arrangement<K: Kernel>(segments: &Segments<K>) {
    let (expected, through) = plain_graph(&exact_ends(segments));
    let meetings = expected.points.iter().cloned().zip(through).filter(|(_, on)| on.len() > 1);
    let meetings: Vec<_> = meetings.collect();
    let default = Arrangement::from_segments(segments.clone(), Algorithm::Auto).unwrap();
    assert_plane(&default);
    for &algorithm in Algorithm::ALL {
        let arrangement = Arrangement::from_segments(segments.clone(), algorithm).unwrap();
        assert_eq!(graph_of(&arrangement), expected, "{algorithm:?} {segments:?}");
        assert_eq!(arrangement.map(), default.map());
        for (index, Segment { start, end }) in exact_ends(segments).iter().enumerate() {
            let ends = arrangement.vertices_of(index).map(|vertex| &expected.points[vertex]);
            assert_eq!(ends, [start, end]);
        }
        let found = segments.intersections(algorithm).unwrap().into_iter();
        let found = found.map(|at| (K::Closed::to_rational(&at.point), at.segments));
        assert_eq!(found.collect::<Vec<_>>(), meetings);
    }
}

fn list<K: Kernel>(rows: &Rows) -> Segments<K> {
    Segments::new(rows).unwrap()
}

#[test]
fn vertices_edges_and_covers_are_the_plain_ones() {
    proptest!(config(150), |(rows in degenerate(), under_every_kernel in weighted(0.15))| {
        assert_arrangement(&list::<Filtered>(&rows));
        if under_every_kernel {
            assert_arrangement(&list::<Lazy>(&rows));
            assert_arrangement(&list::<Exact>(&rows));
        }
    });
}

#[test]
fn segments_with_constructed_ends_are_as_good_as_any() {
    proptest!(config(38), |(rows in degenerate())| {
        let arrangement = geo_sweep::arrange(&rows).unwrap();
        let darts = arrangement.map().darts().step_by(7).take(12);
        let mut pieces = arrangement.cut(darts.map(|dart| [dart; 2])).unwrap();
        let crosswise: Rows = rows.array_windows().take(6).map(|[a, b]| [a[0], b[1]]).collect();
        pieces.append(&list(&crosswise)).unwrap();
        pieces.append(&list(&rows.iter().copied().take(3).collect())).unwrap();
        assert_arrangement(&pieces);
        let expected = pieces.pairs(Algorithm::AllPairs);
        Algorithm::ALL.iter().for_each(|&algorithm| assert_eq!(pieces.pairs(algorithm), expected));
    });
}

#[test]
fn many_segments_through_one_point_cost_no_more_than_their_edges() {
    let arrangement = geo_sweep::arrange(&star(100_000)).unwrap();
    assert_eq!(arrangement.map().vertex_bound(), 200_001);
    assert_eq!(arrangement.nearest_doubles(100_000), [1.0 / 3.0; 2]);
}

#[test]
fn many_segments_on_one_line_cost_no_more_than_their_edges() {
    let nested: Vec<_> = (1..=100_000).map(|size| [[-size, 0], [size, 0]]).collect();
    let arrangement = geo_sweep::arrange(&nested).unwrap();
    let covers = |edge| arrangement.covers(arrangement.map().edges().nth(edge).unwrap()).count();
    assert_eq!([0, 99_999, 199_997, 199_998].map(covers), [1, 100_000, 2, 1]);
}

#[test]
fn the_limit_counts_vertices() {
    let segments = list::<Filtered>(&star(20));
    for &algorithm in Algorithm::ALL {
        let within = |limit| {
            Arrangement::from_segments(segments.clone(), Options::from(algorithm).limit(limit))
        };
        assert!(within(41).is_ok());
        assert_eq!(within(40).unwrap_err(), Error::TooLarge { limit: 40 });
    }
}

#[test]
fn float_gives_a_plane_map_or_an_error() {
    proptest!(config(170), |(rows in prop_oneof![7 => degenerate(), 1 => on_lattice(..=150, 10)])| {
        for &algorithm in Algorithm::ALL {
            match Arrangement::from_segments(list::<Float>(&rows), algorithm) {
                Ok(arrangement) => {
                    assert_plane(&arrangement);
                    assert!(graph_of(&arrangement).edges.values().all(|covers| !covers.is_empty()));
                }
                Err(error) => assert_eq!(error, Error::Inconsistent),
            }
        }
    });
}

/// A few thousand segments with every kind of contact, also across the borders of slabs.
fn crowd(seed: u64) -> Rows {
    let steps = lattice(seed, 2500, 6).into_iter().zip(lattice(seed + 1, 2500, 60));
    let scale = [1.0, 0.1][seed as usize % 2];
    let short = steps.map(|(ends, [[x, y], _])| ends.map(|[dx, dy]| [x + dx, y + dy]));
    let level = lattice(seed, 30, 60).into_iter().map(|ends| ends.map(|[x, _]| [x, 7.0]));
    short.chain(level).map(|ends| ends.map(|end| end.map(|value| value * scale))).collect()
}

#[test]
fn neither_threads_nor_the_algorithm_change_a_large_arrangement() {
    let on_threads = |count, rows: &Rows, algorithm| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap();
        pool.install(|| {
            if let Err(error) = Arrangement::from_segments(list::<Float>(rows), algorithm) {
                assert_eq!(error, Error::Inconsistent);
            }
            let arrangement =
                Arrangement::from_segments(list::<Filtered>(rows), algorithm).unwrap();
            let map = arrangement.map();
            let points: Vec<_> =
                map.vertices().map(|vertex| arrangement.nearest_doubles(vertex)).collect();
            let covers = map.edges().map(|dart| arrangement.covers(dart).collect::<BTreeSet<_>>());
            let ends: Vec<_> =
                (0..rows.len()).map(|index| arrangement.vertices_of(index)).collect();
            (map.clone(), points, covers.collect::<Vec<_>>(), ends, arrangement.rounds_cleanly())
        })
    };
    for rows in [crowd(0), crowd(1)] {
        let expected = on_threads(1, &rows, Algorithm::Auto);
        for (&algorithm, count) in Algorithm::ALL.iter().zip([5, 2, 3, 4]) {
            assert!(on_threads(count, &rows, algorithm) == expected, "{algorithm:?}");
        }
    }
}

#[test]
fn an_arrangement_that_rounds_cleanly_is_that_of_its_rounded_edges() {
    let outcomes = RefCell::new([0, 0]);
    proptest!(config(200), |(rows in degenerate())| {
        let exact = geo_sweep::arrange(&rows).unwrap();
        let map = exact.map();
        let edges = map.edges().map(|dart| map.ends(dart)).chain(map.vertices().map(|at| [at; 2]));
        let rounded: Rows =
            edges.map(|ends| ends.map(|vertex| exact.nearest_doubles(vertex))).collect();
        let is_same = geo_sweep::arrange(&rounded).unwrap().map() == map;
        assert!(is_same || !exact.rounds_cleanly());
        outcomes.borrow_mut()[usize::from(exact.rounds_cleanly())] += 1;
    });
    assert!(outcomes.borrow().iter().all(|&count| count > 30), "{outcomes:?}");
}

#[test]
fn a_cut_segment_may_reach_past_the_points_of_its_line() {
    let steps = geo_sweep::arrange(&[[[0, 0], [1, 1]], [[1, 1], [9, 9]]]).unwrap();
    let mut segments = steps.cut([[steps.map().edge(0), steps.map().edge(1)]]).unwrap();
    segments.append(&Segments::new(&[[[5, 5], [6, 0]], [[6, 4], [7, 8]]]).unwrap()).unwrap();
    assert_eq!(segments.pairs(Algorithm::Auto), Ok(vec![[0, 1], [0, 2]]));
    assert_arrangement(&segments);
}

#[test]
fn the_first_cover_of_a_deep_overlap_is_the_least() {
    let spans = geo_generate::Points::Square.generate(1500, 1);
    let segment = |(at, span): (usize, &[f64; 2])| {
        let place = |t: f64| [[t, 2.0 * t], [t, 900.0 - t], [100.0, t]][at % 3];
        span.map(|along| place((1000.0 * along).floor()))
    };
    let segments = Vec::from_iter(spans.iter().enumerate().map(segment));
    let arrangement = geo_sweep::arrange(&segments).unwrap();
    for dart in arrangement.map().darts() {
        assert_eq!(Some(arrangement.first_cover(dart)), arrangement.covers(dart).min());
    }
}
