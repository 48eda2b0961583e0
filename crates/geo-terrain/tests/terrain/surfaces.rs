use geo_check::BreaklineCrossing;
use geo_generate::strategies::{config, points, segments};
use geo_terrain::geo_delaunay::PlaneMap;
use geo_terrain::{Breaklines, Error, Filtered, Grid, Interpolation, Surface};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::judge::Xy;

fn with_lines(points: &[Xy], heights: &[f64], segments: &[[Xy; 2]], ends: &[Xy]) -> Surface {
    Surface::with_breaklines(points, heights, Breaklines { segments, heights: ends }).unwrap()
}

#[test]
fn the_first_height_at_a_place_counts() {
    let line = [[[0.0, 0.0], [4.0, 0.0]]];
    let points = [[0.0, 0.0], [0.0, 4.0], [0.0, 4.0], [2.0, 0.0]];
    let surface = with_lines(&points, &[1.0, 2.0, 99.0, 3.0], &line, &[[-99.0, 4.0]]);
    let heights = surface.heights_at(&[[0, 0], [0, 4], [2, 0], [4, 0]], Interpolation::default());
    assert_eq!(heights.unwrap(), [1.0, 2.0, 3.0, 4.0].map(Some));
    assert_eq!(surface.range(), Some([1.0, 4.0]));
}

#[test]
fn a_crossing_has_the_height_of_its_first_breakline() {
    let (ramp, road) = ([[0.0, 0.0], [3.0, 1.0]], [[1.0, -1.0], [1.0, 1.0]]);
    let crossing = |lines: [_; 2], ends: [_; 2]| with_lines(&[], &[], &lines, &ends).heights()[4];
    assert_eq!(crossing([ramp, road], [[0.0, 6.0], [7.3, 7.3]]), 2.0);
    assert_eq!(crossing([road, ramp], [[7.3, 7.3], [0.0, 6.0]]), 7.3);
}

#[test]
fn bad_input_is_named() {
    let new = |height: f64, end: f64| {
        let (segments, heights) = (&[[[0.0, 0.0], [end, 1.0]]], &[[0.0, height]]);
        Surface::with_breaklines(&[[5, 5]], &[0.0], Breaklines { segments, heights }).err()
    };
    assert_eq!(new(f64::NAN, 1.0), Some(Error::NotFinite { index: 1 }));
    assert_eq!(new(1.0, f64::INFINITY), Some(Error::NotFinite { index: 1 }));
    assert!(geo_terrain::surface(&[[0, 0]], &[]).is_err());
}

#[test]
fn a_plane_is_reproduced_whatever_the_breaklines() {
    let shapes = points(0..12).and(segments(0..4)).and(points(8)).on_integers();
    proptest!(config(60), |(((points, segments), queries) in shapes)| {
        let plane = |[x, y]: Xy| 3.0 * x - 2.0 * y + 1.0;
        let heights = Vec::from_iter(points.iter().copied().map(plane));
        let ends = Vec::from_iter(segments.iter().map(|ends| ends.map(plane)));
        let surface = with_lines(&points, &heights, &segments, &ends);
        for &method in Interpolation::ALL {
            for (&query, height) in queries.iter().zip(surface.heights_at(&queries, method).unwrap()) {
                prop_assert!(height.is_none_or(|height| (height - plane(query)).abs() < 1e-9));
            }
        }
    });
}

#[test]
fn heights_pass_their_checkers_and_spoilt_ones_do_not() {
    let shapes = points(0..12).and(segments(0..5)).and(points(8));
    proptest!(config(100), |(((points, segments), queries) in shapes, numbers in vec(1.0..9.0, 22))| {
        let (heights, rest) = numbers.split_at(points.len());
        let ends = &rest.as_chunks().0[..segments.len()];
        let surface = with_lines(&points, heights, &segments, ends);
        let (mesh, points, numbers) = (surface.mesh(), surface.points(), surface.heights());

        for (&breakline, at) in surface.crossings().iter().rev().zip((0..points.len()).rev()) {
            let check = |height| {
                let crossing = BreaklineCrossing { point: points[at], height, breakline };
                geo_check::breakline_crossings::<Filtered>(&segments, ends, &[crossing])
            };
            prop_assert!(check(numbers[at]).is_ok() && check(10.0).is_err());
        }

        let triangles = &Vec::from_iter(mesh.triangles());
        let walls = Vec::from_iter(mesh.constrained_edges().map(|at| mesh.triangulation().ends(at)));
        for &method in Interpolation::ALL {
            let is_natural = method == Interpolation::NaturalNeighbor;
            let claim = geo_check::Surface { points, numbers, triangles, is_natural };
            let check = |values: &[_]| {
                geo_check::constrained_interpolation::<Filtered, _>(claim, &walls, &queries, values)
            };
            let mut values = surface.heights_at(&queries, method).unwrap();
            prop_assert_eq!(check(&values), Ok(()));
            values[0] = Some(values[0].map_or(1.0, |value| value + 1e-10));
            prop_assert!(check(&values).is_err());
            values[0] = None;
            prop_assert_eq!(check(&values).is_ok(), surface.heights_at(&queries, method).unwrap()[0].is_none());
        }
    });
}

#[test]
fn a_grid_lies_on_multiples_of_its_cell_and_starts_at_the_top() {
    let grid = Grid::covering(&[[-1, 3], [2, 5]], 2.0, 4).unwrap();
    assert!(grid.centers().eq([[-1.0, 5.0], [1.0, 5.0], [-1.0, 3.0], [1.0, 3.0]]));
    assert_eq!(Grid::covering(&[[-1, 3], [2, 5]], 2.0, 3), Err(Error::TooLarge { limit: 3 }));
    assert_eq!(Grid::covering(&[[0, 0], [1, 1]], 5e-324, 9), Err(Error::TooLarge { limit: 9 }));
    assert_eq!(Grid::covering(&[[2, 2]], 2.0, 9).unwrap().centers().count(), 1);
    assert!(Grid::covering(&[[f64::MAX, 0.0]], 1e308, 9).is_err());
}
