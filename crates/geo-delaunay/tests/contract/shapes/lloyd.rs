use geo_check::SiteViolation::{BadParameter, Misplaced};
use geo_delaunay::{Clip, Relaxation, closest_pair, relax};
use geo_generate::Points;
use geo_generate::strategies::{config, points, ring};
use geo_kernel::{Error, Exact, Filtered, Float};
use proptest::prelude::*;

use super::rings;

#[test]
fn each_step_passes_its_check_and_kernels_give_the_same_bits() {
    let bits =
        |sites: &Relaxation| Vec::from_iter(sites.points().iter().map(|at| at.map(f64::to_bits)));
    proptest!(config(60), |(points in points(0..10), ring in ring(14))| {
        for clip in [Clip::around::<Filtered>(&points), Clip::region(&[&ring]).unwrap()] {
            let mut sites = Relaxation::new(&points).unwrap();
            for _ in 0..2 {
                let (before, mut exact) = (sites.clone(), sites.clone());
                let (_, cells) = sites.step::<Filtered>(&clip).unwrap();
                geo_check::relaxation_step(before.points(), rings(&cells).into_iter(), sites.points()).unwrap();
                exact.step::<Exact>(&clip).unwrap();
                assert_eq!((bits(&exact), &exact), (bits(&sites), &sites));
                _ = exact.step::<Float>(&clip);
            }
        }
    });
}

#[test]
fn sites_spread_out_whatever_their_order() {
    let (mut points, clip) =
        (Points::Square.generate(60, 2), Clip::rectangle([0, 0], [1, 1]).unwrap());
    let relaxed = relax(&points, &clip, 20).unwrap();
    let [a, b] = closest_pair(relaxed.points()).unwrap().unwrap().map(|at| relaxed.points()[at]);
    assert!((a[0] - b[0]).hypot(a[1] - b[1]) > 0.09 && relaxed.steps() == 20);
    points.reverse();
    assert!(relax(&points, &clip, 20).unwrap().points().iter().rev().eq(relaxed.points()));
}

#[test]
fn a_site_moves_to_the_nearest_doubles_of_its_centroid_at_any_scale() {
    for scale in [1.0, 2.0_f64.powi(1000), 2.0_f64.powi(-1000)] {
        let triangle = Clip::region(&[[[0.0, 0.0], [scale, 0.0], [0.0, 2.0 * scale]]]).unwrap();
        let relaxed = relax(&[[-5, 7]], &triangle, 9).unwrap();
        assert_eq!((relaxed.points(), relaxed.steps()), (&[[scale / 3.0, scale / 1.5]][..], 2));
    }
    let frame = [[[0, 0], [4, 0], [4, 4], [0, 4]], [[2, 2], [3, 2], [3, 3], [2, 3]]];
    let relaxed = relax(&[[1, 1]], &Clip::region(&frame).unwrap(), 1).unwrap();
    assert_eq!(relaxed.points(), [[59.0 / 30.0; 2]]);
}

#[test]
fn a_site_stays_without_a_cell_or_if_its_centroid_leaves_the_region() {
    let frame = [[[0, 0], [4, 0], [4, 4], [0, 4]], [[1, 1], [3, 1], [3, 3], [1, 3]]];
    let points = [[0.5, 0.5], [0.5, 0.5], [90.0, 90.0]];
    let relaxed = relax(&points, &Clip::region(&frame).unwrap(), 5).unwrap();
    assert_eq!((relaxed.points(), relaxed.steps()), (&points[..], 1));
    assert_eq!((relaxed.held_back(), relaxed.without_cell()), (&[0][..], &[1, 2][..]));

    let parted = relax(&points[..2], &Clip::rectangle([0, 0], [4, 4]).unwrap(), 2).unwrap();
    assert!(parted.without_cell().is_empty() && parted.points()[1] != points[1]);
    assert_eq!(Relaxation::new(&[[0.0, f64::NAN]]), Err(Error::NotFinite { index: 0 }));
}

#[test]
fn the_checker_rejects_wrong_moves() {
    let judge = |ring: &[[i32; 2]], after: &[[f64; 2]]| {
        let rings = [(0, ring.iter().map(|at| at.map(f64::from)))];
        geo_check::relaxation_step(&[[0.0, 0.0], [9.0, 9.0]], rings.into_iter(), after)
    };
    let (square, rest) = (&[[0, 0], [2, 0], [2, 2], [0, 2]], [9.0, 9.0]);
    assert_eq!(judge(square, &[[1.0, 1.0], rest]), Ok(()));
    assert_eq!(judge(square, &[[1.0, 1.0_f64.next_up()], rest]), Err(Misplaced(0)));
    assert_eq!(judge(square, &[[0.0, 0.0], rest]), Err(Misplaced(0)));
    assert_eq!(judge(square, &[[1.0, 1.0], [8.0, 9.0]]), Err(Misplaced(1)));
    assert_eq!(judge(square, &[[1.0, 1.0]]), Err(BadParameter));
    let chevron = &[[0, 0], [3, 5], [6, 0], [3, 7]];
    assert_eq!(judge(chevron, &[[0.0, 0.0], rest]), Ok(()));
    assert_eq!(judge(chevron, &[[3.0, 4.0], rest]), Err(Misplaced(0)));
}
