//! Networks of points, paths and areas on a small lattice, against brute force.
//!
//! There, features that differ are more than 1e-5 apart and directions more than 1e-2, so the answers
//! can be worked out in doubles.

use geo_sweep::topology::{Network, Scene};
use geo_sweep::{
    Arrangement, ClosedPoint, Exact, FillRule, Filtered, Float, Kernel, PlaneMap, Precision, Side,
};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

type At = [f64; 2];

struct Operand {
    /// Each ends with its first point, and is a part of its own.
    rings: Vec<Vec<At>>,
    paths: Vec<Vec<At>>,
}

/// Even seeds scatter small figures, which nest. Odd ones make a tangle.
fn operands(seed: u64) -> [Operand; 2] {
    let random = &mut Pcg64Mcg::seed_from_u64(seed);
    let mut chains = |most, is_ring| {
        Vec::from_iter((0..random.random_range(0..=most)).map(|_| {
            let size = if is_ring || seed % 2 == 1 { 6 } else { 1 };
            let corner = [(); 2].map(|()| random.random_range(0..=6 - size));
            let length = [0, 1, 1, 2, 3, 4, 5, 8, 9][random.random_range(0..9)];
            let point = |_| corner.map(|low| f64::from(low + random.random_range(0..=size)));
            let mut points = Vec::from_iter((0..length).map(point));
            points.extend(points.first().copied().filter(|_| is_ring));
            points
        }))
    };
    [(); 2].map(|()| Operand { rings: chains(2, true), paths: chains(3, false) })
}

/// Every third seed has a heap of points far away, which makes the engine sweep.
fn scene<K: Kernel>(seed: u64, place: fn(At) -> At) -> Scene<K> {
    let mut scene = Scene::default();
    let placed =
        |points: &Vec<At>| Vec::from_iter(points.iter().map(|&at| K::point(place(at)).unwrap()));
    for Operand { rings, paths } in operands(seed) {
        for ring in &rings {
            scene.push_rings([placed(ring)], FillRule::EvenOdd, |_| {}).unwrap();
        }
        paths.iter().for_each(|path| scene.push_path(&placed(path)).unwrap());
        scene.end_operand();
    }
    if seed.is_multiple_of(3) {
        (0..200).for_each(|_| scene.push_path(&placed(&vec![[9.0, 9.0]])).unwrap());
        assert!(Network::new(&scene, 0).is_err(), "only a sweep minds the limit");
    }
    scene
}

fn arrangement(operands: &[Operand]) -> Arrangement {
    let rings = operands.iter().flat_map(|operand| &operand.rings);
    let paths = operands.iter().flat_map(|operand| &operand.paths);
    let points = paths.clone().flatten().map(|&point| [point; 2]);
    let steps = rings.chain(paths).flat_map(|chain| chain.array_windows().copied());
    let steps = steps.filter(|[from, to]| from != to);
    geo_sweep::arrange(&Vec::from_iter(steps.chain(points))).unwrap()
}

fn nearest<K: Kernel>(point: ClosedPoint<K>) -> At {
    K::Closed::nearest(&point)
}

fn distance(a: At, b: At) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

fn middle(a: At, b: At) -> At {
    [a[0].midpoint(b[0]), a[1].midpoint(b[1])]
}

fn is_on(p: At, [a, b]: [At; 2]) -> bool {
    distance(a, p) + distance(p, b) - distance(a, b) < 1e-13
}

/// A point very near `p`, just left of the direction from `a` to `b`.
fn beside(p: At, [a, b]: [At; 2]) -> At {
    let angle = (b[1] - a[1]).atan2(b[0] - a[0]) + 1e-3;
    [p[0] + 1e-6 * angle.cos(), p[1] + 1e-6 * angle.sin()]
}

impl Operand {
    fn covers(&self, [x, y]: At) -> bool {
        let is_below = |[a, b]: &&[At; 2]| {
            (a[0] < x) != (b[0] < x) && a[1] + (x - a[0]) / (b[0] - a[0]) * (b[1] - a[1]) < y
        };
        self.rings.iter().any(|ring| ring.array_windows().filter(is_below).count() % 2 == 1)
    }

    fn side(&self, p: At) -> Side {
        let edges = self.rings.iter().flat_map(|ring| ring.array_windows());
        let rays = edges.filter(|&&edge| is_on(p, edge)).flat_map(|&[a, b]| [[a, b], [b, a]]);
        let around = Vec::from_iter(rays.chain([[p, p]]).map(|ray| self.covers(beside(p, ray))));
        let ends = self.paths.iter().flat_map(|path| [path.first(), path.last()]).flatten();
        let ends = ends.filter(|&&end| end == p).count();
        let mut steps = self.paths.iter().flat_map(|path| path.array_windows());
        match (around.contains(&true), around.contains(&false)) {
            (true, true) => Side::On,
            (true, false) => Side::Inside,
            _ if ends % 2 == 1 => Side::On,
            _ if ends > 0 || steps.any(|&step| is_on(p, step)) => Side::Inside,
            _ => Side::Outside,
        }
    }
}

fn check_labels<K: Kernel>(seed: u64) {
    let (operands, scene) = (operands(seed), scene::<K>(seed, |at| at));
    let (network, plain) = (Network::new(&scene, usize::MAX).unwrap(), arrangement(&operands));
    let (labels, map) = (network.labels().unwrap(), plain.map());
    let mut points = Vec::from_iter(network.vertices().map(|at| nearest::<K>(network.point(at))));
    for (index, operand) in (0..).zip(&operands) {
        for (vertex, &point) in network.vertices().zip(&points) {
            assert_eq!(labels.vertex(vertex, index), operand.side(point), "{seed}");
        }
    }
    let mut steps = 0;
    for dart in network.darts() {
        assert_eq!(network.previous(network.next(dart)), dart);
        assert!(network.star(dart).all(|other| network.origin(other) == network.origin(dart)));
        let run = Vec::from_iter(network.points(dart).map(nearest::<K>));
        for (index, operand) in (0..).zip(&operands) {
            let is_covered = labels.face(network.face_of(dart)).contains(&index);
            for &[a, b] in run.array_windows() {
                assert_eq!(labels.edge(dart, index), operand.side(middle(a, b)), "{seed}");
                assert_eq!(is_covered, operand.covers(beside(middle(a, b), [a, b])), "{seed}");
            }
        }
        steps += run.len() - 1;
        points.extend(&run[1..run.len() - 1]);
    }
    assert_eq!((steps, network.face_count()), (2 * map.edge_count(), map.face_count()), "{seed}");
    let mut input = operands.iter().flat_map(|operand| operand.paths.iter().flatten());
    assert!(input.all(|point| points.contains(point)), "{seed}");
}

#[test]
fn each_vertex_edge_and_face_lies_to_an_operand_as_its_points_do() {
    (0..900).for_each(check_labels::<Filtered>);
    (1..9).for_each(check_labels::<Exact>);
}

#[test]
fn stretches_keep_the_order_direction_and_multiplicity_of_the_paths() {
    for seed in 0..450 {
        let (operands, scene) = (operands(seed), scene::<Filtered>(seed, |at| at));
        let (side, plain) = (
            [Side::Inside, Side::On, Side::Outside][seed as usize / 6 % 3],
            arrangement(&operands),
        );
        let mut expected: Vec<(usize, Vec<At>)> = Vec::new();
        for (index, path) in operands.iter().flat_map(|operand| &operand.paths).enumerate() {
            let mut goes_on = false;
            for &[from, to] in path.array_windows() {
                let vertices = plain.map().vertices().map(|vertex| plain.nearest_doubles(vertex));
                let mut stops = Vec::from_iter(vertices.filter(|&at| is_on(at, [from, to])));
                stops.sort_by(|&a, &b| distance(from, a).total_cmp(&distance(from, b)));
                for &[a, b] in stops.array_windows() {
                    let is_kept = operands[0].side(middle(a, b)) == side;
                    match expected.last_mut() {
                        Some((_, points)) if is_kept && goes_on => {
                            points.truncate(points.len() - usize::from(a != from));
                            points.push(b);
                        }
                        _ => expected.extend(is_kept.then(|| (index, vec![a, b]))),
                    }
                    goes_on = is_kept;
                }
            }
        }
        let network = Network::new(&scene, usize::MAX).unwrap();
        let labels = network.labels().unwrap();
        let found = network.stretches(&mut |dart| labels.edge(dart, 0) == side).into_iter();
        let found = found.map(|at| (at.path, at.points.iter().map(|at| at.nearest()).collect()));
        assert_eq!(Vec::from_iter(found), expected, "{seed}");
    }
}

#[test]
fn a_label_for_each_face_polygonizes_the_lines_even_of_a_copy() {
    for seed in 0..300 {
        let copy = scene::<Filtered>(seed, |at| at).split(1).next().unwrap();
        let (network, mut labels) = (Network::new(&copy, usize::MAX).unwrap(), 0_u32..);
        let (tiling, _) = network.select(&mut |_| labels.next().filter(|&at| at > 0)).unwrap();
        let tiles = tiling.round(Precision::Double).unwrap();
        let mut found = Vec::from_iter(tiles.iter().map(|tile| tile.holes.len() + 1));
        let mut expected = Vec::from_iter(arrangement(&operands(seed)).polygons().map(|p| p.len()));
        found.sort_unstable();
        expected.sort_unstable();
        assert_eq!(found, expected, "{seed}");
    }
}

#[test]
fn a_kernel_that_rounds_gets_an_error_or_a_lawful_map() {
    for seed in 0..900 {
        let scene = scene::<Float>(seed, |[x, y]| [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]);
        let Ok(network) = Network::new(&scene, usize::MAX) else { continue };
        assert!(network.darts().all(|dart| network.star(dart).count() <= network.dart_bound()));
        let Ok(labels) = network.labels() else { continue };
        assert!(network.vertices().all(|vertex| labels.vertex(vertex, 3) == Side::Outside));
        assert!(network.stretches(&mut |_| true).iter().all(|stretch| stretch.points.len() > 1));
        let _ = network.into_tiles(&mut |covering| covering.first().copied(), Precision::Double);
    }
}

#[test]
fn hatching_is_swept_at_once_and_cut_by_an_area() {
    let mut scene = <Scene>::default();
    scene.push_rings([[[0, 1], [900, 1], [900, 2], [0, 2]]], FillRule::EvenOdd, |_| {}).unwrap();
    scene.end_operand();
    (0..20).for_each(|x| scene.push_path(&[[x + 99, 99], [x, 0]]).unwrap());
    assert!(Network::new(&scene, 0).is_err(), "only a sweep minds the limit");
    let network = Network::new(&scene, usize::MAX).unwrap();
    let labels = network.labels().unwrap();
    let inside = network.stretches(&mut |dart| labels.edge(dart, 0) == Side::Inside);
    let found = inside.iter().flat_map(|stretch| &stretch.points).map(|point| point.nearest());
    assert!(found.eq((0..20).map(f64::from).flat_map(|x| [[x + 2.0, 2.0], [x + 1.0, 1.0]])));
}
