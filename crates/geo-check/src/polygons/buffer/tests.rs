use geo_kernel::Role;

use super::BufferViolation::{Excess, Invalid, Missing, TooFar, TooNear, UnusableReach};
use super::*;

fn rectangle([x0, y0, x1, y1]: [f64; 4]) -> Vec<Xy> {
    vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]]
}

fn square(radius: f64) -> Vec<Xy> {
    rectangle([-radius, -radius, radius, radius])
}

fn hole(mut ring: Vec<Xy>) -> Vec<Xy> {
    ring.reverse();
    ring
}

fn check(parts: &[(Role, Vec<Xy>)], reach: Reach, result: &[Vec<Vec<Xy>>]) -> Verdict {
    let mut rows = Rows::default();
    parts.iter().for_each(|(role, points)| rows.push_part(*role, points.iter().copied()));
    rows.end_row();
    let result = result.iter().map(|rings| rings.iter().map(Vec::as_slice).collect());
    buffer::<Filtered>(&rows.row(0), reach, &Vec::from_iter(result))
}

fn mitred(distance: f64) -> Reach {
    Reach { stretch: 1.5, ..Reach::round(distance, 0.01) }
}

#[test]
fn both_bounds_are_tight_at_every_scale() {
    for scale in [1e-310, 1.0, 1e307] {
        let (point, result) = ([(Role::Point, vec![[0.0; 2]])], [vec![square(scale)]]);
        let between = |least: f64, most: f64| {
            let reach = Reach::round((most + least) / 2.0 * scale, (most - least) / 2.0 * scale);
            check(&point, reach, &result)
        };
        assert_eq!(between(1.0, 2f64.sqrt()), Ok(()));
        assert!(matches!(between(1.0 + 1e-11, 1.5), Err(Missing(_))));
        assert!(matches!(between(0.9, 2f64.sqrt() - 1e-11), Err(Excess(_))));
    }
}

#[test]
fn a_filled_hole_is_found_though_every_edge_is_right() {
    let lap = [(Role::Path, [square(1.02), vec![[-1.02; 2]]].concat())];
    let reach = Reach::round(1.0, 0.01);
    let cut = |[x, y]: Xy| [[2.02 * x, 1.02 * y], [1.02 * x, 2.02 * y]];
    let shell = square(1.0).into_iter().flat_map(|corner| match corner[0] == corner[1] {
        true => cut(corner),
        false => [cut(corner)[1], cut(corner)[0]],
    });
    let (shell, core) = (Vec::from_iter(shell), Core::Rectangles { left: true, right: true });
    let reach = Reach { core, ..reach };
    assert_eq!(check(&lap, reach, &[vec![shell.clone(), hole(square(0.02))]]), Ok(()));
    let Err(Excess([x, y])) = check(&lap, reach, &[vec![shell]]) else { panic!() };
    assert!(x.abs().max(y.abs()) < 0.01);
}

#[test]
fn a_false_hole_is_found_near_the_boundary_and_deep_inside() {
    let land = [(Role::Shell, square(10.0))];
    assert_eq!(check(&land, mitred(1.0), &[vec![square(11.0)]]), Ok(()));
    for x in [0.0, 10.5] {
        let pin = hole(rectangle([x, 0.0, x + 1e-9, 1e-9]));
        assert!(matches!(check(&land, mitred(1.0), &[vec![square(11.0), pin]]), Err(Missing(_))));
    }
}

#[test]
fn a_lost_part_and_a_stray_part_are_found() {
    let (one, far) = ((Role::Point, vec![[0.0; 2]]), [7.0, 7.0, 9.0, 9.0]);
    let two = [one.clone(), (Role::Point, vec![[8.0; 2]])];
    assert_eq!(check(&two, mitred(1.0), &[vec![square(1.0)]]), Err(Missing([8.0; 2])));
    for stray in [rectangle(far), rectangle(far.map(|value| value * 1e300))] {
        let verdict = check(&two[..1], mitred(1.0), &[vec![square(1.0)], vec![stray]]);
        assert!(matches!(verdict, Err(Excess(_))));
    }
}

#[test]
fn an_erosion_is_judged_from_inside() {
    let land = [(Role::Shell, square(10.0)), (Role::Path, square(1.0))];
    let eroded = |distance, result: &[_]| check(&land, Reach::round(distance, 0.01), result);
    assert_eq!(eroded(-2.0, &[vec![square(8.0)]]), Ok(()));
    assert_eq!((eroded(-9.995, &[]), eroded(-1e300, &[])), (Ok(()), Ok(())));
    assert!(matches!(eroded(-9.98, &[]), Err(Missing(_))));
    assert!(matches!(eroded(-2.0, &[vec![square(7.98)]]), Err(Missing(_))));
    assert!(matches!(eroded(-2.0, &[vec![square(8.02)]]), Err(Excess(_))));
    assert!(matches!(eroded(-2.0, &[vec![square(13.0)]]), Err(Excess(_))));
}

#[test]
fn at_distance_zero_the_result_is_the_area() {
    let (land, reach) = ([(Role::Shell, hole(square(1.0)))], Reach::round(0.0, 0.0));
    assert_eq!(check(&land, reach, &[vec![square(1.0)]]), Ok(()));
    assert!(matches!(check(&land, reach, &[vec![square(1.0 - 1e-13)]]), Err(Missing(_))));
    assert!(matches!(check(&land, reach, &[vec![square(1.0 + 1e-13)]]), Err(Excess(_))));
}

#[test]
fn one_side_needs_its_own_rectangle() {
    let road = [(Role::Path, vec![[0.0, 0.0], [9.0, 0.0]])];
    let left = Reach { core: Core::Rectangles { left: true, right: false }, ..mitred(1.0) };
    let paved = |corners| check(&road, left, &[vec![rectangle(corners)]]);
    assert_eq!(paved([0.0, 0.0, 9.0, 1.0]), Ok(()));
    assert!(matches!(paved([0.0, -1.0, 9.0, 0.0]), Err(Missing(_))));
    assert!(matches!(paved([0.0, 0.0, 8.9, 1.0]), Err(Missing(_))));
}

#[test]
fn a_long_ridge_between_two_lines_is_proven_at_once() {
    let line = |y: f64| (Role::Path, vec![[0.0, y], [4e9, 3e9 + y]]);
    let band = vec![[0.0, 0.0], [4e9, 3e9], [4e9, 3e9 + 2.5], [0.0, 2.5]];
    let reach = Reach { core: Core::Rectangles { left: false, right: false }, ..mitred(1.0) };
    let lines = [line(0.0), line(2.5), (Role::Path, vec![[0.0, 0.0], [0.0, 2.5]])];
    let closed = [&lines[..], &[(Role::Path, vec![[4e9, 3e9], [4e9, 3e9 + 2.5]])]].concat();
    let within = |distance| Reach { distance, stretch: 1.0, ..reach };
    assert_eq!(check(&closed, within(1.0), &[vec![band.clone()]]), Ok(()));
    assert!(matches!(check(&closed, within(0.98), &[vec![band]]), Err(Excess(_))));
}

#[test]
fn garbage_is_refused() {
    let point = [(Role::Point, vec![[0.0; 2]])];
    assert_eq!(check(&point, mitred(f64::NAN), &[]), Err(UnusableReach));
    assert!(matches!(check(&point, mitred(1.0), &[vec![hole(square(1.0))]]), Err(Invalid(_))));
    assert!(matches!(check(&point, mitred(1.0), &[vec![square(f64::NAN)]]), Err(Invalid(_))));
    assert!(matches!(check(&[], mitred(1.0), &[vec![square(1.0)]]), Err(Excess(_))));
}

#[test]
fn an_offset_curve_must_keep_its_distance_between_its_vertices() {
    let (path, reach) = ([[0.0, 0.0], [0.0, 5.0], [9.0, 5.0], [9.0, 0.0]], Reach::round(1.0, 0.01));
    let check = |line: &[Xy]| offset_curve(&path, reach, &[line]);
    assert_eq!(check(&[[1.0, 0.0], [1.0, 4.0], [8.0, 4.0]]), Ok(()));
    assert!(matches!(check(&[[1.0, 0.0], [8.0, 0.0]]), Err(TooFar(_))));
    assert!(matches!(check(&[[-1.0, 5.0], [0.0, 6.0]]), Err(TooNear(_))));
}
