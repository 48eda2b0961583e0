use geo_generate::strategies::{config, points, segments};
use geo_terrain::{Bands, Breaklines, Error, Exact, Filtered, Float, Kernel, Surface};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::judge::{Xy, checked, lattice, twice_area};

#[test]
fn lines_run_counter_clockwise_around_a_hill_and_clockwise_around_a_pit() {
    let area = |rows| twice_area(&checked(&lattice(rows), &[1.0]).1[0].1);
    assert!(area(&["000", "020", "000"]) > 0.0 && area(&["222", "202", "222"]) < 0.0);
}

#[test]
fn a_peak_or_a_ridge_that_just_reaches_a_level_has_no_line() {
    for rows in [["00000", "00100", "00000"], ["00000", "01110", "00000"], ["000", "111", "000"]] {
        let (bands, lines) = checked(&lattice(&rows), &[1.0]);
        assert_eq!((bands.len(), bands[0].upper, lines.len()), (1, 1.0, 0));
    }
}

#[test]
fn flat_ground_on_a_level_belongs_to_the_band_above() {
    let (bands, lines) = checked(&lattice(&["0112", "0112"]), &[1.0]);
    assert_eq!(lines, [(1.0, vec![[1.0, 1.0], [1.0, 0.0]])]);
    assert_eq!([0, 1].map(|band| twice_area(&bands[band].shell)), [2.0, 4.0]);

    let (bands, lines) = checked(&lattice(&["2222", "2112", "2112", "2222"]), &[1.0]);
    assert_eq!((bands.len(), bands[0].lower, lines.len()), (1, 1.0, 0));
}

#[test]
fn lines_touch_at_a_saddle_on_their_level() {
    let (_, lines) = checked(&lattice(&["00000", "02120", "00000"]), &[1.0]);
    assert_eq!(lines.len(), 2);
    assert!(lines.iter().all(|line| line.1.contains(&[2.0, 1.0]) && twice_area(&line.1) > 0.0));
}

#[test]
fn a_rim_that_closes_at_a_saddle_gives_two_simple_loops() {
    let (_, lines) = checked(&lattice(&["00000", "02220", "02020", "02120", "00000"]), &[1.0]);
    let mut areas = Vec::from_iter(lines.iter().map(|line| twice_area(&line.1).signum()));
    areas.sort_by(f64::total_cmp);
    assert_eq!(areas, [-1.0, 1.0]);
}

#[test]
fn a_cliff_thinner_than_doubles_has_every_level() {
    let (foot, top) = (1.0, 1.0_f64.next_up());
    let points = [0.0, foot, top, 2.0].map(|x| [[x, 0.0], [x, 1.0]]);
    let heights = [0.0, 0.0, 0.0, 0.0, 9.5, 9.5, 9.5, 9.5];
    let surface = geo_terrain::surface(points.as_flattened(), &heights).unwrap();
    let (_, lines) = checked(&surface, &surface.levels(1.0, 0.0, 99).unwrap());
    assert!(lines.iter().map(|line| line.0).eq((1..10).map(f64::from)));
}

#[test]
fn a_turned_survey_grid_with_whole_heights_passes() {
    let cells = (0..400).map(|at| [at % 20, at / 20].map(f64::from));
    let turned = |[x, y]: Xy| [500_000.0 + 0.8 * x - 0.6 * y, 4e6 + 0.6 * x + 0.8 * y];
    let heights = Vec::from_iter((0..400).map(|at| f64::from(at * at % 23 % 7)));
    let surface = geo_terrain::surface(&Vec::from_iter(cells.map(turned)), &heights).unwrap();
    let (_, lines) = checked(&surface, &surface.levels(0.5, 0.0, 99).unwrap());
    assert!(lines.len() > 100);
}

/// Twice the area of the part of a triangle that is at least as high as a level.
fn area_above(corners: [(Xy, f64); 3], level: f64) -> f64 {
    let mut part = Vec::new();
    for ((a, own), (b, next)) in [0, 1, 2].map(|at| (corners[at], corners[(at + 1) % 3])) {
        part.extend((own >= level).then_some(a));
        let cut = [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * (level - own) / (next - own));
        part.extend(((own >= level) != (next >= level)).then_some(cut));
    }
    twice_area(&part)
}

#[test]
fn each_band_has_the_area_that_the_triangles_give_it() {
    proptest!(config(150), |(points in points(3..40).on_integers(), digits in vec(0..5, 40))| {
        let heights = Vec::from_iter(digits[..points.len()].iter().map(|&digit| f64::from(digit)));
        let surface = geo_terrain::surface(&points, &heights).unwrap();
        let levels = [0.0, 1.0, 1.7, 2.0, 4.0];
        let (bands, _) = checked(&surface, &levels);
        for level in levels {
            let corners = |all: [usize; 3]| all.map(|at| (points[at], heights[at]));
            let parts = surface.mesh().triangles().map(|all| area_above(corners(all), level));
            let rings = bands.iter().filter(|band| band.lower >= level).flat_map(|band| band.rings());
            prop_assert!((parts.sum::<f64>() - rings.map(twice_area).sum::<f64>()).abs() < 1e-5);
        }
    });
}

fn bands<K: Kernel>(
    points: &[Xy],
    heights: &[f64],
    breaklines: Breaklines<Xy>,
    levels: &[f64],
) -> Result<Bands, Error> {
    Surface::with_kernel::<K>(points, heights, breaklines, usize::MAX)?.bands(levels)
}

#[test]
fn degenerate_surfaces_pass_and_the_kernels_agree() {
    let scale = prop::sample::select(&[1.0, 0.1, 5e-324, 4e307][..]);
    let shapes = points(0..20).and(segments(0..4));
    proptest!(config(200), |((points, segments) in shapes, digits in vec(-4..5, 28), scale in scale)| {
        let numbers = Vec::from_iter(digits.iter().map(|&digit| f64::from(digit) * scale));
        let (heights, rest) = numbers.split_at(points.len());
        let breaklines = Breaklines { segments: &segments, heights: &rest.as_chunks().0[..segments.len()] };
        let levels = [-3.0, -1.0, 0.0, 0.3, 1.0, 1.0_f64.next_up(), 2.0].map(|level| level * scale);
        let surface = Surface::with_breaklines(&points, heights, breaklines).unwrap();
        checked(&surface, &levels);
        let filtered = bands::<Filtered>(&points, heights, breaklines, &levels);
        prop_assert_eq!(filtered, bands::<Exact>(&points, heights, breaklines, &levels));
        _ = bands::<Float>(&points, heights, breaklines, &levels).map(|bands| bands.contours());
    });
}

#[test]
fn too_many_points_and_bad_levels_are_refused() {
    let ramp = lattice(&["09", "09"]);
    let levels = ramp.levels(1.0, 0.5, 99).unwrap();
    assert!(ramp.bands_with_limit(&levels, 27).is_ok());
    assert_eq!(ramp.bands_with_limit(&levels, 26), Err(Error::TooLarge { limit: 26 }));
    assert_eq!(ramp.levels(1e-300, 0.0, 99), Err(Error::TooLarge { limit: 99 }));
    assert!(ramp.bands(&[f64::NAN]).is_err() && ramp.levels(0.0, 0.0, 99).is_err());
}

#[test]
fn levels_are_decimals_and_enclose_the_heights() {
    let surface = geo_terrain::surface(&[[0, 0], [1, 0]], &[0.3, 0.7]).unwrap();
    assert_eq!(surface.levels(0.1, 0.0, 99).unwrap(), [0.3, 0.4, 0.5, 0.6, 0.7, 0.8]);
    assert_eq!(surface.levels(0.3, -10.0, 99).unwrap(), [0.2, 0.5, 0.8]);
    assert_eq!(checked(&surface, &[0.5]), (vec![], vec![]));
}
