//! Networks of points, paths and areas on a small lattice, against brute force.
//!
//! There, features that differ are more than 1e-5 apart and directions more than 1e-2, so the answers
//! can be worked out in doubles.

use geo_generate::strategies::config;
use geo_sweep::topology::{Network, Scene};
use geo_sweep::{
    Arrangement, ClosedPoint, Exact, FillRule, Filtered, Float, Kernel, PlaneMap, Precision, Side,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

type At = [f64; 2];

#[derive(Debug)]
struct Operand {
    /// Each ends with its first point, and is a part of its own.
    rings: Vec<Vec<At>>,
    paths: Vec<Vec<At>>,
}

#[derive(Debug)]
struct Case {
    operands: [Operand; 2],
    /// Whether a heap of points lies far away, which makes the engine sweep.
    has_heap: bool,
}

/// Up to nine points in a square of this size.
fn chain(size: u8) -> impl Strategy<Value = Vec<At>> {
    let lengths = select(&[0, 1, 1, 2, 3, 4, 5, 8, 9][..]);
    let offsets = lengths.prop_flat_map(move |length| vec([0..=size, 0..=size], length));
    ([0..=6 - size, 0..=6 - size], offsets).prop_map(|([x, y], offsets)| {
        Vec::from_iter(offsets.iter().map(|[dx, dy]| [x + dx, y + dy].map(f64::from)))
    })
}

/// Small paths scatter and nest. Large ones make a tangle.
fn cases() -> impl Strategy<Value = Case> {
    let operand = |path_size| {
        let rings = vec(chain(6).prop_map(closed), 0..=2);
        (rings, vec(chain(path_size), 0..=3)).prop_map(|(rings, paths)| Operand { rings, paths })
    };
    let operands = select(&[1, 6][..]).prop_flat_map(move |size| [operand(size), operand(size)]);
    (operands, proptest::bool::weighted(0.3))
        .prop_map(|(operands, has_heap)| Case { operands, has_heap })
}

fn closed(mut points: Vec<At>) -> Vec<At> {
    points.extend(points.first().copied());
    points
}

fn scene<K: Kernel>(case: &Case, place: fn(At) -> At) -> Scene<K> {
    let mut scene = Scene::default();
    let placed =
        |points: &Vec<At>| Vec::from_iter(points.iter().map(|&at| K::point(place(at)).unwrap()));
    for Operand { rings, paths } in &case.operands {
        for ring in rings {
            scene.push_rings([placed(ring)], FillRule::EvenOdd, |_| {}).unwrap();
        }
        paths.iter().for_each(|path| scene.push_path(&placed(path)).unwrap());
        scene.end_operand();
    }
    if case.has_heap {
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

fn check_labels<K: Kernel>(case: &Case) {
    let (operands, scene) = (&case.operands, scene::<K>(case, |at| at));
    let (network, plain) = (Network::new(&scene, usize::MAX).unwrap(), arrangement(operands));
    let (labels, map) = (network.labels().unwrap(), plain.map());
    let mut points = Vec::from_iter(network.vertices().map(|at| nearest::<K>(network.point(at))));
    for (index, operand) in (0..).zip(operands) {
        for (vertex, &point) in network.vertices().zip(&points) {
            assert_eq!(labels.vertex(vertex, index), operand.side(point));
        }
    }
    let mut steps = 0;
    for dart in network.darts() {
        assert_eq!(network.previous(network.next(dart)), dart);
        assert!(network.star(dart).all(|other| network.origin(other) == network.origin(dart)));
        let run = Vec::from_iter(network.points(dart).map(nearest::<K>));
        for (index, operand) in (0..).zip(operands) {
            let is_covered = labels.face(network.face_of(dart)).contains(&index);
            for &[a, b] in run.array_windows() {
                assert_eq!(labels.edge(dart, index), operand.side(middle(a, b)));
                assert_eq!(is_covered, operand.covers(beside(middle(a, b), [a, b])));
            }
        }
        steps += run.len() - 1;
        points.extend(&run[1..run.len() - 1]);
    }
    assert_eq!((steps, network.face_count()), (2 * map.edge_count(), map.face_count()));
    let mut input = operands.iter().flat_map(|operand| operand.paths.iter().flatten());
    assert!(input.all(|point| points.contains(point)));
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn labels_are_the_same_in_fractions(case in cases()) {
        check_labels::<Exact>(&case);
    }
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn each_vertex_edge_and_face_lies_to_an_operand_as_its_points_do(case in cases()) {
        check_labels::<Filtered>(&case);
    }

    #[test]
    fn stretches_keep_the_order_direction_and_multiplicity_of_the_paths(
        case in cases(),
        side in select(&[Side::Inside, Side::On, Side::Outside][..]),
    ) {
        let (operands, scene) = (&case.operands, scene::<Filtered>(&case, |at| at));
        let plain = arrangement(operands);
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
        assert_eq!(Vec::from_iter(found), expected);
    }

    #[test]
    fn a_label_for_each_face_polygonizes_the_lines_even_of_a_copy(case in cases()) {
        let (original, mut copy) = (scene::<Filtered>(&case, |at| at), Scene::default());
        for part in (0..original.part_count()).rev() {
            copy.push_part(&original, part).unwrap();
        }
        let (network, mut labels) = (Network::new(&copy, usize::MAX).unwrap(), 0_u32..);
        let (tiling, _) = network.select(&mut |_| labels.next().filter(|&at| at > 0)).unwrap();
        let tiles = tiling.round(Precision::Double).unwrap();
        let mut found = Vec::from_iter(tiles.iter().map(|tile| tile.holes.len() + 1));
        let mut expected = Vec::from_iter(arrangement(&case.operands).polygons().map(|p| p.len()));
        found.sort_unstable();
        expected.sort_unstable();
        assert_eq!(found, expected);
    }

    #[test]
    fn a_kernel_that_rounds_gets_an_error_or_a_lawful_map(case in cases()) {
        let scene = scene::<Float>(&case, |[x, y]| [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y]);
        let Ok(network) = Network::new(&scene, usize::MAX) else { return Ok(()) };
        assert!(network.darts().all(|dart| network.star(dart).count() <= network.dart_bound()));
        let Ok(labels) = network.labels() else { return Ok(()) };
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
