//! Results in the form that the checkers take.

use geo_check::{ContourLine, FilledBand, TerrainViolation, Tin};
use geo_terrain::{Band, Contour, Filtered, Surface};

pub(crate) type Xy = [f64; 2];

pub(crate) fn filled(bands: &[Band]) -> Vec<FilledBand<'_>> {
    let bounds = |band: &Band| [band.lower, band.upper];
    bands
        .iter()
        .map(|band| FilledBand { bounds: bounds(band), rings: band.rings().collect() })
        .collect()
}

pub(crate) fn check_bands(
    surface: &Surface,
    levels: &[f64],
    bands: &[Band],
) -> Result<(), TerrainViolation> {
    let triangles = &Vec::from_iter(surface.mesh().triangles());
    let tin = Tin { points: surface.points(), heights: surface.heights(), triangles };
    geo_check::contour_bands::<Filtered>(tin, levels, &filled(bands))
}

pub(crate) fn check_lines(
    levels: &[f64],
    bands: &[Band],
    lines: &[(f64, Vec<Xy>)],
) -> Result<(), TerrainViolation> {
    let lines = lines.iter().map(|(level, points)| ContourLine { level: *level, points });
    geo_check::contour_lines::<Filtered>(levels, &filled(bands), &Vec::from_iter(lines))
}

/// The bands and the lines, which must pass their checkers.
#[track_caller]
pub(crate) fn checked(surface: &Surface, levels: &[f64]) -> (Vec<Band>, Vec<(f64, Vec<Xy>)>) {
    let bands = surface.bands(levels).unwrap();
    let pair = |Contour { level, points, .. }| (level, points);
    let lines = Vec::from_iter(bands.contours().unwrap().into_iter().map(pair));
    assert_eq!(check_bands(surface, bands.levels(), bands.polygons()), Ok(()));
    assert_eq!(check_lines(bands.levels(), bands.polygons(), &lines), Ok(()));
    (bands.into_polygons(), lines)
}

/// The surface on a unit lattice, with a row of digits for each y from 0 up.
pub(crate) fn lattice(rows: &[&str]) -> Surface {
    let (mut points, mut heights) = (Vec::new(), Vec::new());
    for (row, y) in rows.iter().zip(0..) {
        for (digit, x) in row.bytes().zip(0..) {
            points.push([x, y]);
            heights.push(f64::from(digit - b'0'));
        }
    }
    geo_terrain::surface(&points, &heights).unwrap()
}

/// Twice the area that a ring encloses counter-clockwise.
pub(crate) fn twice_area(ring: &[Xy]) -> f64 {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum()
}
