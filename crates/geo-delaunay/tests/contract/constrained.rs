use geo_delaunay::{Constrained, Error, PlaneMap};
use geo_generate::Points;
use geo_generate::strategies::{config, points, segments};
use geo_kernel::{Exact, Filtered, Float, Kernel, Lazy, LazyPoint};
use proptest::bool::weighted;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

type Ends = [[f64; 2]; 2];

fn edges<K: Kernel>(mesh: &Constrained<K>) -> Vec<[usize; 2]> {
    let mut edges: Vec<_> =
        mesh.constrained_edges().map(|d| mesh.triangulation().ends(d)).collect();
    edges.sort_unstable();
    edges
}

fn check(points: &[[f64; 2]], segments: &[Ends]) -> Constrained {
    let mesh = Constrained::<Filtered>::new(points, segments).unwrap();
    let exact: Vec<LazyPoint> = (0..mesh.point_count()).map(|at| mesh.point(at)).collect();
    let verdict = geo_check::constrained_delaunay::<Lazy>(&exact, mesh.triangles(), &edges(&mesh))
        .and(geo_check::constraints::<Lazy>(&exact, points.len(), &edges(&mesh), segments));
    assert_eq!(verdict, Ok(()), "{points:?} {segments:?}");
    assert_eq!(geo_map::genus(mesh.triangulation()), 0);
    for dart in mesh.constrained_edges() {
        let [a, b] = mesh.triangulation().ends(dart).map(|end| &exact[end]);
        let [from, to] = segments[mesh.constraint(dart).unwrap().segment];
        assert_eq!(Lazy::compare_xy(a, b), from.partial_cmp(&to).unwrap());
    }

    let rounded = mesh.clone().rounded().unwrap();
    let doubles: Vec<_> =
        (0..rounded.point_count()).map(|at| rounded.nearest_doubles(at)).collect();
    assert_eq!(&doubles[..points.len()], points);
    let triangles = rounded.triangles();
    assert_eq!(
        geo_check::constrained_delaunay::<Filtered>(&doubles, triangles, &edges(&rounded)),
        Ok(())
    );
    mesh
}

/// Chords between the points, as far as they do not cross those before them.
fn planar_chords(points: &[[f64; 2]], tries: &[[Index; 2]]) -> Vec<Ends> {
    let mut chords = Vec::<Ends>::new();
    let parts = |line: Ends, ends: Ends| {
        let [a, b] = line.map(|at| Filtered::point(at).unwrap());
        let side = |at| Filtered::orientation(&a, &b, &Filtered::point(at).unwrap()).sign() as i8;
        side(ends[0]) * side(ends[1]) < 0
    };
    for ends in tries {
        let new = ends.map(|end| *end.get(points));
        if !chords.iter().any(|&old| parts(old, new) && parts(new, old)) {
            chords.push(new);
        }
    }
    chords
}

#[test]
fn constraints_that_do_not_cross_add_no_point_and_their_order_does_not_matter() {
    let clusters = (1..200usize, any::<u64>())
        .prop_map(|(count, seed)| Points::Clusters.generate(count, seed));
    // A chord along these rows crosses many edges, and passes through vertices.
    let rows = (0..60, 0..100).prop_map(|(x, y)| [x, y * y / 2000].map(f64::from));
    let inputs = prop_oneof![points(1..94), vec(rows, 1..200), clusters];
    proptest!(config(900), |(points in inputs, tries in vec(any::<[Index; 2]>(), 1..=40))| {
        let mut chords = planar_chords(&points, &tries);
        let mesh = check(&points, &chords);
        assert_eq!(mesh.point_count(), points.len());
        chords.reverse();
        let other = Constrained::<Filtered>::new(&points, &chords).unwrap();
        assert_eq!(
            other.triangulation().sorted_triangles(),
            mesh.triangulation().sorted_triangles()
        );
    });
}

#[test]
fn crossings_are_exact_and_the_rounded_mesh_is_right_in_its_own_doubles() {
    let inputs = (points(0..6).and(segments(0..13)), weighted(0.1));
    proptest!(config(400), |(((points, segments), with_exact) in inputs)| {
        let mesh = check(&points, &segments);
        if with_exact {
            let exact = Constrained::<Exact>::new(&points, &segments).unwrap();
            assert_eq!(exact.triangulation(), mesh.triangulation());
            assert_eq!(edges(&exact), edges(&mesh));
        }
    });
}

#[test]
fn heavy_overlaps_are_merged_and_go_by_the_first_segment() {
    let points: Vec<_> = (0..200).map(|x| [f64::from(x), 0.0]).chain([[5.0, 1.0]]).collect();
    let segments: Vec<_> = (0..90).map(|at| [points[199 - at], points[at]]).collect();
    let mesh = check(&points, &segments);
    assert!(mesh.constrained_edges().all(|dart| mesh.constraint(dart).unwrap().segment == 0));
    assert_eq!((edges(&mesh).len(), mesh.point_count()), (199, 201));
}

#[test]
fn inner_triangles_leave_out_holes_and_keep_islands() {
    let corners = |r: i32| [[-r, -r], [r, -r], [r, r], [-r, r]];
    let points: Vec<_> = [9, 4, 3, 1].into_iter().flat_map(corners).collect();
    let rings: Vec<_> = (4..16).map(|at| [at, at / 4 * 4 + (at + 1) % 4]).collect();
    let mesh = Constrained::<Filtered>::from_edges(&points, &rings).unwrap();
    let doubled_area = |corners: [usize; 3]| {
        let [a, b, c] = corners.map(|corner| points[corner]);
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    assert_eq!(mesh.inner_triangles().map(doubled_area).sum::<i32>(), 2 * (64 - 36 + 4));
}

#[test]
fn bad_input_is_named_and_crossings_are_limited() {
    let segments = [[[0.0, 0.0], [1.0, 1.0]], [[0.0, 1.0], [f64::NAN, 0.0]]];
    let error = Constrained::<Filtered>::new(&[[5.0, 5.0]], &segments).unwrap_err();
    assert_eq!(error, Error::NotFinite { index: 2 });
    assert!(matches!(
        Constrained::<Filtered>::from_edges(&[[0, 0]], &[[0, 1]]),
        Err(Error::Invalid(_))
    ));
    let grid: Vec<_> = (1..4).flat_map(|at| [[[at, 0], [at, 9]], [[0, at], [9, at]]]).collect();
    assert!(Constrained::<Filtered>::with_limit(&[], &grid, 9).is_ok());
    let error = Constrained::<Filtered>::with_limit(&[], &grid, 8).unwrap_err();
    assert_eq!(error, Error::TooLarge { limit: 8 });
}

#[test]
fn float_gives_a_plane_map_or_an_error() {
    let tries = vec(any::<[Index; 2]>(), 0..30);
    proptest!(config(1500), |(points in points(1..60), tries in tries, crosses in weighted(0.25))| {
        let crossing = points.as_chunks().0.iter().copied().take(4).collect();
        let segments = if crosses { crossing } else { planar_chords(&points, &tries) };
        match Constrained::<Float>::new(&points, &segments) {
            Ok(mesh) => assert_eq!(geo_map::genus(mesh.triangulation()), 0),
            Err(error) => assert_eq!(error, Error::Inconsistent),
        }
    });
}

#[test]
fn an_edge_under_many_constraints_names_the_first() {
    let on_line = |row: usize, [from, to]: [f64; 2]| {
        let at = |along: f64| {
            let along = (80.0 * along).floor() - 40.0;
            [[along, 2.0 * along], [along, 2.0 * along + 1.0], [3.0, along]][row % 3]
        };
        [at(from), at(to)]
    };
    let spans = Points::Square.generate(300, 1).into_iter().enumerate();
    let segments = Vec::from_iter(spans.map(|(row, span)| on_line(row, span)));
    let mesh = check(&[[0.5, 1.0]], &segments);
    for dart in mesh.constrained_edges() {
        let ends = mesh.triangulation().ends(dart).map(|end| mesh.nearest_doubles(end));
        let holds = |&[[a, b], [c, d]]: &Ends| {
            ends.iter().all(|&[x, y]| {
                (x - a) * (d - b) == (y - b) * (c - a)
                    && (x - a) * (x - c) + (y - b) * (y - d) <= 0.0
            })
        };
        let first = segments.iter().position(|ends| ends[0] != ends[1] && holds(ends));
        assert_eq!(mesh.constraint(dart).map(|cover| cover.segment), first);
    }
}
