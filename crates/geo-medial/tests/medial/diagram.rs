use geo_generate::strategies::{config, segments};
use geo_kernel::{Error, Exact, Float, Kernel, Rational, RationalPoint};
use geo_medial::{Disc, EdgeKind, PlaneMap, SegmentVoronoi, Site, voronoi};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::inputs::{Segment, lattice, nearly_degenerate};
use crate::judge::{check, clearance, distance, due_verdict};

const WINDOW: [[f64; 2]; 2] = [[-20.0; 2], [20.0; 2]];

fn edges<K: Kernel>(diagram: &SegmentVoronoi<K>) -> Vec<([Site; 2], [Option<Disc>; 2])> {
    let edge = |dart| (diagram.sites(dart), diagram.ends(dart).map(|end| diagram.disc(end)));
    diagram.darts().map(edge).collect()
}

/// The least index of a nearest segment, in fractions.
fn nearest(query: [f64; 2], segments: &[Segment]) -> Option<usize> {
    let exact = |at| RationalPoint::to_vector(&Exact::point(at).unwrap());
    let square = |&index: &usize| {
        let [from, to] = segments[index].map(exact);
        let (line, spoke) = (&to - &from, &exact(query) - &from);
        let (along, length) = (line.dot(&spoke), line.squared_length());
        match along > Rational::default() {
            true if along < length => spoke.squared_length() - &along * &along / length,
            true => (&spoke - &line).squared_length(),
            false => spoke.squared_length(),
        }
    };
    let least = clearance(query, segments);
    let close = (0..segments.len()).filter(|&at| distance(query, segments[at]) <= least + 1e-9);
    close.min_by_key(square)
}

/// Points of the lattice and halfway between, where several segments are often equally near.
fn queries() -> impl Strategy<Value = Vec<[f64; 2]>> {
    vec([-6..20, -6..20].prop_map(|query| query.map(|halves| f64::from(halves) / 2.0)), 0..=12)
}

/// What must hold for any finite segments of moderate size.
fn holds(segments: &[Segment], queries: &[[f64; 2]]) {
    let diagram = voronoi(segments).unwrap_or_else(|error| panic!("{error}: {segments:?}"));
    assert_eq!(check(&diagram), Ok(()), "{segments:?}");
    assert_eq!(geo_map::genus(&diagram), 0, "{segments:?}");
    for dart in diagram.edges() {
        for place in diagram.curve(dart).unwrap().clipped(WINDOW, 0.05).unwrap().concat() {
            for site in diagram.sites(dart) {
                let own = distance(place, segments[diagram.source(site)]);
                assert!(own <= clearance(place, segments) + 1e-9, "{place:?}: {segments:?}");
            }
        }
    }
    for &query in queries {
        assert_eq!(
            diagram.nearest(&query),
            Ok(nearest(query, segments)),
            "{query:?}: {segments:?}"
        );
    }
    if let Ok(rounded) = SegmentVoronoi::<Float>::new(segments) {
        rounded
            .edges()
            .for_each(|dart| drop(rounded.curve(dart).map(|edge| edge.clipped(WINDOW, 0.1))));
        rounded.vertices().for_each(|vertex| rounded.touched(vertex).for_each(drop));
        drop(rounded.nearest(&[1.0, 1.0]));
    }
}

#[test]
fn lattice_segments_agree_with_brute_force() {
    proptest!(config(280), |(segments in lattice(), queries in queries())| {
        holds(&segments, &queries);
    });
}

#[test]
fn nearly_degenerate_segments_agree_with_brute_force() {
    proptest!(config(130), |(segments in nearly_degenerate(), queries in queries())| {
        holds(&segments, &queries);
    });
}

#[test]
fn the_checker_finds_no_fault_in_a_diagram_at_any_scale() {
    proptest!(config(50), |(segments in segments(0..6))| {
        let diagram = voronoi(&segments).unwrap();
        assert_eq!((check(&diagram), geo_map::genus(&diagram)), (due_verdict(&diagram), 0));
    });
}

#[test]
fn neither_the_order_nor_the_direction_of_the_segments_changes_the_diagram() {
    proptest!(config(30), |(segments in prop_oneof![lattice(), nearly_degenerate()])| {
        let backwards = Vec::from_iter(segments.iter().rev().map(|&[from, to]| [to, from]));
        assert_eq!(edges(&voronoi(&backwards).unwrap()), edges(&voronoi(&segments).unwrap()));
    });
}

#[test]
fn filtered_agrees_with_exact() {
    proptest!(config(32), |(segments in prop_oneof![lattice(), nearly_degenerate()])| {
        let exact = SegmentVoronoi::<Exact>::new(&segments).unwrap();
        assert_eq!(edges(&voronoi(&segments).unwrap()), edges(&exact));
    });
}

#[test]
fn a_lattice_has_no_edge_without_length() {
    proptest!(config(200), |(segments in lattice())| {
        for (sites, [start, end]) in edges(&voronoi(&segments).unwrap()) {
            assert!(start.is_none() || start != end, "{sites:?}");
        }
    });
}

#[test]
fn scaling_by_a_power_of_two_scales_the_diagram() {
    proptest!(config(12), |(segments in lattice(), power in select(&[900, -900, -1065][..]))| {
        let factor = libm::scalbn(1.0, power);
        let scaled = segments.iter().map(|ends| ends.map(|at| at.map(|value| value * factor)));
        let diagram = voronoi(&Vec::from_iter(scaled)).unwrap();
        assert_eq!(check(&diagram), Ok(()));
        let sites = |diagram: &SegmentVoronoi| {
            let mut sites: Vec<_> = diagram.darts().map(|dart| diagram.sites(dart)).collect();
            sites.sort_unstable();
            sites
        };
        assert_eq!(sites(&diagram), sites(&voronoi(&segments).unwrap()));
    });
}

#[test]
fn sites_on_one_circle_share_one_vertex() {
    let tangents = [[3, 4], [-4, 3], [-3, -4], [4, -3]].map(|[x, y]| {
        let ([x, y], reach) = ([x, y].map(f64::from), 0.125);
        [[x + y * reach, y - x * reach], [x - y * reach, y + x * reach]]
    });
    let points = [[5.0, 0.0], [0.0, 5.0], [-5.0, 0.0], [0.0, -5.0]].map(|point| [point; 2]);
    let diagram = voronoi(&[tangents, points].concat()).unwrap();
    let hub = Some(Disc { center: [0.0; 2], radius: 5.0 });
    let hub = diagram.vertices().find(|&vertex| diagram.disc(vertex) == hub).unwrap();
    let mut rows: Vec<_> = diagram.touched(hub).map(|site| diagram.source(site)).collect();
    let first = rows.iter().position(|&row| row == 4).unwrap();
    rows.rotate_left(first);
    assert_eq!(rows, [4, 0, 5, 1, 6, 2, 7, 3]);
}

#[test]
fn one_segment_has_four_normals() {
    let diagram = voronoi(&[[[0, 0], [3, 0]]]).unwrap();
    let normals = diagram.edges().filter(|&dart| diagram.kind(dart) == EdgeKind::Normal);
    let lines: Vec<_> = normals
        .flat_map(|dart| diagram.curve(dart).unwrap().clipped(WINDOW, 1.0).unwrap())
        .collect();
    assert_eq!((diagram.edges().count(), lines.len()), (5, 4));
    for end in [[0.0, 20.0], [0.0, -20.0], [3.0, 20.0], [3.0, -20.0]] {
        assert!(lines.iter().any(|line| line.contains(&end) && line.contains(&[end[0], 0.0])));
    }
}

#[test]
fn an_edge_that_ends_beyond_the_doubles_is_still_clipped() {
    let diagram = voronoi(&[[[-1e300, 1.0], [0.0, 0.0]], [[0.0, 0.0], [1e300, 1.0]]]).unwrap();
    let clipped = |dart| diagram.curve(dart).unwrap().clipped([[-2.0; 2], [2.0; 2]], 0.1).unwrap();
    diagram.edges().for_each(|dart| drop(clipped(dart)));
    let between = |sites| diagram.darts().find(|&dart| diagram.sites(dart) == sites).unwrap();
    assert_eq!(clipped(between([Site::Left(0), Site::Left(1)])), [[[0.0, 0.0], [0.0, 2.0]]]);
    assert_eq!(clipped(between([Site::Left(1), Site::Left(0)])), [[[0.0, 2.0], [0.0, 0.0]]]);
}

#[test]
fn hubs_combs_and_crowds_pass_the_checker() {
    let random = &mut Pcg64::seed_from_u64(1);
    let hub = (0..300).map(|at| [[0.0; 2], <[f64; 2]>::from(f64::from(at).sin_cos())]);
    let comb = (0..300).map(f64::from).map(|x| [[x, 0.0], [x + 500.0, 1000.0]]);
    let crowd = (0..1500).map(|_| {
        let start = [0, 1].map(|_| random.random_range(0.0..40.0));
        [start, start.map(|value| value + random.random_range(-1.0..1.0))]
    });
    for segments in [Vec::from_iter(hub), comb.collect(), crowd.collect()] {
        let diagram = voronoi(&segments).unwrap();
        assert_eq!(check(&diagram), Ok(()));
        for query in (0..30).map(f64::from).map(|at| [at * 1.3, 35.0 - at]) {
            assert_eq!(diagram.nearest(&query), Ok(nearest(query, &segments)));
        }
    }
}

#[test]
fn bad_arguments_are_errors_and_nothing_is_empty() {
    let broken = [[[0.0; 2]; 2], [[0.0, f64::NAN], [1.0; 2]]];
    assert_eq!(voronoi(&broken).err(), Some(Error::NotFinite { index: 1 }));
    let empty = voronoi::<[f64; 2]>(&[]).unwrap();
    assert_eq!(
        (empty.darts().count(), empty.nearest(&[0, 0]), check(&empty)),
        (0, Ok(None), Ok(()))
    );

    let diagram = voronoi(&[[[-2, 0], [2, 0]], [[0, 2], [0, 2]]]).unwrap();
    assert!(diagram.nearest(&[f64::INFINITY, 0.0]).is_err());
    let arc = diagram.edges().find(|&dart| diagram.kind(dart) == EdgeKind::Parabola).unwrap();
    for tolerance in [0.0, -1.0, f64::NAN, 1e-300] {
        assert!(diagram.curve(arc).unwrap().polyline(tolerance).is_err());
    }
}
