use geo_delaunay::{Constrained, Error, PlaneMap};
use geo_generate::{Points, degenerate_points};
use geo_kernel::{Exact, Filtered, Float, Kernel, Lazy, LazyPoint};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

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
fn planar_chords(points: &[[f64; 2]], tries: usize, seed: u64) -> Vec<Ends> {
    let (mut random, mut chords) = (Pcg32::seed_from_u64(seed), Vec::<Ends>::new());
    let parts = |line: Ends, ends: Ends| {
        let [a, b] = line.map(|at| Filtered::point(at).unwrap());
        let side = |at| Filtered::orientation(&a, &b, &Filtered::point(at).unwrap()).sign() as i8;
        side(ends[0]) * side(ends[1]) < 0
    };
    for _ in 0..tries {
        let new = [(); 2].map(|()| points[random.random_range(0..points.len())]);
        if !chords.iter().any(|&old| parts(old, new) && parts(new, old)) {
            chords.push(new);
        }
    }
    chords
}

#[test]
fn constraints_that_do_not_cross_add_no_point_and_their_order_does_not_matter() {
    for seed in 0..900 {
        let points = match seed % 3 {
            0 => degenerate_points(3 + seed as usize / 10, seed),
            1 => Points::Clusters.generate(150, seed),
            _ => Points::Square
                .generate(150, seed)
                .iter()
                .map(|[x, y]| [(x * 60.0).floor(), (y * y * 5.0).floor()])
                .collect(),
        };
        let mut chords = planar_chords(&points, 1 + seed as usize % 40, seed);
        let mesh = check(&points, &chords);
        assert_eq!(mesh.point_count(), points.len());
        chords.reverse();
        let other = Constrained::<Filtered>::new(&points, &chords).unwrap();
        assert_eq!(
            other.triangulation().sorted_triangles(),
            mesh.triangulation().sorted_triangles(),
            "seed {seed}"
        );
    }
}

#[test]
fn crossings_are_exact_and_the_rounded_mesh_is_right_in_its_own_doubles() {
    for seed in 0..250 {
        let all = degenerate_points(6 + seed as usize % 22, seed);
        let (points, ends) = all.split_at(seed as usize % 6);
        let segments = ends.as_chunks().0;
        let mesh = check(points, segments);
        if seed % 10 == 0 {
            let exact = Constrained::<Exact>::new(points, segments).unwrap();
            assert_eq!(exact.triangulation(), mesh.triangulation());
            assert_eq!(edges(&exact), edges(&mesh));
        }
    }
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
    for seed in 0..1500 {
        let points = degenerate_points(40, seed);
        let crossing = points.as_chunks().0[..4].to_vec();
        let segments = if seed % 4 == 0 { crossing } else { planar_chords(&points, 20, seed) };
        match Constrained::<Float>::new(&points, &segments) {
            Ok(mesh) => assert_eq!(geo_map::genus(mesh.triangulation()), 0),
            Err(error) => assert_eq!(error, Error::Inconsistent),
        }
    }
}
