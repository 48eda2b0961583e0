use geo_check::{Extent, ProximityViolation};
use geo_delaunay::{Cells, Clip, Delaunay, voronoi_cells};
use geo_generate::Points;
use geo_generate::strategies::{config, points, ring};
use geo_kernel::{Exact, Filtered, Float};
use proptest::collection::vec;
use proptest::prelude::*;

type Rings = Vec<(usize, Vec<[f64; 2]>)>;

/// The rings of valid cells, in an order that no algorithm can influence.
fn rings(cells: &Cells) -> Rings {
    for site in 0..cells.len() {
        let rings: Vec<(_, Vec<_>)> =
            cells.rings(site).map(|ring| (ring.is_hole(), ring.points().collect())).collect();
        let polygons = rings.chunk_by(|_, next| next.0);
        let polygons: Vec<_> =
            polygons.map(|rings| rings.iter().map(|ring| &ring.1[..]).collect()).collect();
        assert_eq!(geo_check::valid_polygons::<Filtered>(&polygons), Ok(()), "cell {site}");
    }
    let rings = (0..cells.len()).flat_map(|site| cells.rings(site)).map(|ring| {
        let mut points: Vec<_> = ring.points().collect();
        let least = (0..points.len()).min_by(|&a, &b| points[a].partial_cmp(&points[b]).unwrap());
        points.rotate_left(least.unwrap());
        (ring.site(), points)
    });
    rings.collect()
}

fn check(
    points: &[[f64; 2]],
    mesh: &Delaunay,
    rings: Rings,
    clip: &Clip,
) -> Result<(), ProximityViolation> {
    let (proof, proximity) = (mesh.triangulation(), mesh.proximity());
    let extent = clip.rings().map_or(Extent::Box(clip.bounds()), Extent::Region);
    geo_check::voronoi_cells::<Filtered>(points, proof, proximity, rings.into_iter(), extent)
}

fn area(cells: &Cells, site: usize) -> f64 {
    let twice = cells.rings(site).flat_map(|ring| {
        let edges = ring.points().zip(ring.points().cycle().skip(1));
        edges.map(|(a, b)| a[0] * b[1] - a[1] * b[0])
    });
    twice.sum::<f64>() / 2.0
}

/// Boxes around the points, between two of them, and unrelated to them.
fn clips(points: &[[f64; 2]]) -> Vec<Clip> {
    let between = points.array_windows().filter_map(|[a, b]| {
        Clip::rectangle([a[0].min(b[0]), a[1].min(b[1])], [a[0].max(b[0]), a[1].max(b[1])]).ok()
    });
    let fixed =
        [([-1.5, -0.5], [2.5, 1.0]), ([f64::MIN; 2], [f64::MAX; 2]), ([0.0; 2], [1e-15; 2])];
    let fixed = fixed.map(|(low, high)| Clip::rectangle(low, high).unwrap());
    between.take(2).chain(fixed).chain([Clip::around::<Filtered>(points)]).collect()
}

#[test]
fn cells_of_degenerate_sites_tile_any_box() {
    let inputs = prop_oneof![2 => points(0..10), 1 => points(10..71)];
    proptest!(config(140), |(points in inputs)| {
        for mesh in [Delaunay::new(&points).unwrap(), Delaunay::furthest(&points).unwrap()] {
            for clip in clips(&points) {
                let cells = Cells::new(&mesh, &points, &clip).unwrap();
                let verdict = check(&points, &mesh, rings(&cells), &clip);
                assert_eq!(verdict, Ok(()), "{:?}, {clip:?}", mesh.proximity());
            }
        }
    });
}

#[test]
fn exact_kernels_give_the_same_cells_and_float_does_not_panic() {
    proptest!(config(36), |(points in points(0..26))| {
        let (exact, float) = (Delaunay::<Exact>::new(&points), Delaunay::<Float>::new(&points));
        for clip in clips(&points) {
            let cells = Cells::new(exact.as_ref().unwrap(), &points, &clip).unwrap();
            assert_eq!(rings(&cells), rings(&voronoi_cells(&points, &clip).unwrap()));
            if let Ok(Ok(cells)) = float.as_ref().map(|mesh| Cells::new(mesh, &points, &clip)) {
                assert_eq!(cells.len(), points.len());
            }
        }
    });
}

#[test]
fn cells_that_rounding_tangles_are_mended() {
    let turned = |[x, y]: [f64; 2]| [0.6 * x - 0.8 * y, 0.8 * x + 0.6 * y];
    let mut sets = Points::ALL.iter().map(|kind| kind.generate(1500, 2)).collect::<Vec<_>>();
    sets.push(Points::Grid.generate(900, 1).into_iter().map(turned).collect());
    let small = Points::Circle.generate(30, 1).into_iter().map(|at| at.map(|v| 0.5 + v / 64.0));
    let far = |at: &[f64; 2]| (at[0] - 0.5).hypot(at[1] - 0.5) > 0.02;
    sets.push(Points::Square.generate(2000, 1).into_iter().filter(far).chain(small).collect());
    for (number, points) in sets.iter().enumerate() {
        let (mesh, clip) = (Delaunay::new(points).unwrap(), Clip::around::<Filtered>(points));
        let cells = Cells::new(&mesh, points, &clip).unwrap();
        assert_eq!(check(points, &mesh, rings(&cells), &clip), Ok(()), "set {number}");
    }
}

#[test]
fn a_region_gives_cells_with_holes_and_in_pieces() {
    let arch = vec![[0, 0], [12, 0], [12, 2], [5, 2], [5, 4], [12, 4], [12, 6], [0, 6]];
    let clip = Clip::region(&[arch, vec![[1, 1], [2, 1], [2, 2], [1, 2]]]).unwrap();
    let cells = voronoi_cells(&[[2, 3], [10, 3], [40, 3]], &clip).unwrap();
    let holes = |site| cells.rings(site).map(|ring| ring.is_hole()).collect::<Vec<_>>();
    assert_eq!([0, 1, 2].map(holes), [vec![false, true], vec![false, false], vec![]]);
    assert_eq!([0, 1, 2].map(|site| area(&cells, site)), [33.0, 24.0, 0.0]);
}

#[test]
fn the_checker_rejects_each_kind_of_damage() {
    let points = Points::Square.generate(60, 3);
    let (mesh, clip) = (Delaunay::new(&points).unwrap(), Clip::around::<Filtered>(&points));
    let right = rings(&Cells::new(&mesh, &points, &clip).unwrap());
    let damages: [fn(&mut Rings, usize); 7] = [
        |rings, at| _ = rings.remove(at),
        |rings, at| rings[at].1.reverse(),
        |rings, at| rings[at].1.swap(0, 1),
        |rings, at| rings[at].1[0][1] = rings[at].1[0][1].next_up(),
        |rings, at| rings.insert(at, rings[at].clone()),
        |rings, at| (rings[at].0, rings[(at + 1) % 60].0) = (rings[(at + 1) % 60].0, rings[at].0),
        // The cells still tile the box, or would if the vertex were not one of its corners.
        |rings, at| {
            let moved = rings[at].1[1];
            let all = rings.iter_mut().flat_map(|ring| &mut ring.1);
            all.filter(|vertex| **vertex == moved).for_each(|at| *at = at.map(|v| v + 1e-13));
        },
    ];
    for (kind, damage) in damages.iter().enumerate() {
        for at in 0..right.len() {
            let mut rings = right.clone();
            damage(&mut rings, at);
            assert!(check(&points, &mesh, rings, &clip).is_err(), "damage {kind} to cell {at}");
        }
    }
}

/// The regions inside an outline, and inside a ring whose vertices are shares of the points' box.
fn regions(points: &[[f64; 2]], outline: Vec<[f64; 2]>, shares: &[[f64; 2]]) -> [Clip; 2] {
    let [low, high] = Clip::around::<Filtered>(points).bounds();
    let spread = |at: &[f64; 2]| [0, 1].map(|i| low[i] * (1.0 - at[i]) + high[i] * at[i]);
    [outline, shares.iter().map(spread).collect()].map(|ring| Clip::region(&[ring]).unwrap())
}

#[test]
fn cells_tile_any_region() {
    let inputs = (points(1..24).and(ring(12)), vec([0.0..1.0, 0.0..1.0], 3..9));
    proptest!(config(44), |(((points, outline), shares) in inputs)| {
        let mesh = Delaunay::new(&points).unwrap();
        for clip in regions(&points, outline, &shares) {
            let cells = rings(&Cells::new(&mesh, &points, &clip).unwrap());
            assert_eq!(check(&points, &mesh, cells, &clip), Ok(()));
        }
    });
}

#[test]
fn a_cell_that_is_missing_from_a_region_is_noticed() {
    let inputs = (points(1..30).and(ring(12)).on_integers(), vec([0.0..1.0, 0.0..1.0], 3..9));
    proptest!(config(8), |(((points, outline), shares) in inputs)| {
        let mesh = Delaunay::new(&points).unwrap();
        for clip in regions(&points, outline, &shares) {
            let cells = rings(&Cells::new(&mesh, &points, &clip).unwrap());
            assert_eq!(check(&points, &mesh, cells.clone(), &clip), Ok(()));
            if let [_, rest @ ..] = &cells[..] {
                assert!(check(&points, &mesh, rest.to_vec(), &clip).is_err());
            }
        }
    });
}
