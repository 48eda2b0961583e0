//! Surfaces with breaklines. The checkers must accept their contours and heights, and return on a
//! result in which one number has been replaced.

use geo_check::{BreaklineCrossing, ContourLine, FilledBand, TerrainViolation, Tin};
use geo_kernel::{Error, Filtered, Kernel};
use geo_map::PlaneMap;
use geo_terrain::{Band, Bands, Breaklines, Contour, Interpolation, Surface};

use crate::source::{Source, Xy};

#[derive(Debug)]
struct Input {
    points: Vec<Xy>,
    heights: Vec<f64>,
    segments: Vec<[Xy; 2]>,
    end_heights: Vec<[f64; 2]>,
    levels: Vec<f64>,
}

impl Input {
    fn surface<K: Kernel>(&self) -> Result<Surface, Error> {
        let breaklines = Breaklines { segments: &self.segments, heights: &self.end_heights };
        Surface::with_kernel::<K>(&self.points, &self.heights, breaklines, usize::MAX)
    }
}

pub(crate) fn terrain(source: &mut Source) {
    let (points, segments) = (source.points(16), source.segments(4));
    let is_wild = source.flag();
    let height =
        |source: &mut Source| if is_wild { source.point()[0] } else { source.below(5) as f64 };
    let heights = points.iter().map(|_| height(source)).collect();
    let end_heights = segments.iter().map(|_| [(); 2].map(|()| height(source))).collect();
    let levels = [(); 5].map(|()| height(source)).to_vec();
    let (input, queries) =
        (&Input { points, heights, segments, end_heights, levels }, source.points(4));
    source.show(&(input, &queries));

    let bands = under_each_kernel!(source, cut(input)).unwrap();
    let (surface, mut lines) = (&input.surface::<Filtered>().unwrap(), bands.contours().unwrap());
    judge_heights(input, surface, &queries, source.pick(Interpolation::ALL));
    let (levels, mut bands) = (bands.levels().to_vec(), bands.into_polygons());
    assert_eq!(judge_contours(surface, &levels, &bands, &lines), [Ok(()); 2]);

    let in_bands = bands.iter_mut().map(|band| &mut band.shell);
    let paths = in_bands.chain(lines.iter_mut().map(|line| &mut line.points));
    let mut numbers = Vec::from_iter(paths.flatten().flatten());
    if !numbers.is_empty() {
        let (at, other) = (source.below(numbers.len()), source.point()[0]);
        *numbers[at] = source.pick(&[other, f64::NAN, f64::INFINITY, f64::MAX]);
        _ = judge_contours(surface, &levels, &bands, &lines);
    }
}

fn cut<K: Kernel>(input: &Input) -> Result<Bands, Error> {
    input.surface::<K>()?.bands(&input.levels)
}

fn judge_contours(
    surface: &Surface,
    levels: &[f64],
    bands: &[Band],
    lines: &[Contour],
) -> [Result<(), TerrainViolation>; 2] {
    let triangles = &Vec::from_iter(surface.mesh().triangles());
    let tin = Tin { points: surface.points(), heights: surface.heights(), triangles };
    let bounds = |band: &Band| [band.lower, band.upper];
    let bands =
        bands.iter().map(|band| FilledBand { bounds: bounds(band), rings: band.rings().collect() });
    let lines = lines.iter().map(|line| ContourLine { level: line.level, points: &line.points });
    let (bands, lines) = (Vec::from_iter(bands), Vec::from_iter(lines));
    [
        geo_check::contour_bands::<Filtered>(tin, levels, &bands),
        geo_check::contour_lines::<Filtered>(levels, &bands, &lines),
    ]
}

fn judge_heights(input: &Input, surface: &Surface, queries: &[Xy], method: Interpolation) {
    let (mesh, points, numbers) = (surface.mesh(), surface.points(), surface.heights());
    let added = points.iter().zip(numbers).skip(points.len() - surface.crossings().len());
    let crossing = |((&point, &height), &breakline)| BreaklineCrossing { point, height, breakline };
    let crossings = Vec::from_iter(added.zip(surface.crossings()).map(crossing));
    geo_check::breakline_crossings::<Filtered>(&input.segments, &input.end_heights, &crossings)
        .unwrap();

    let triangles = &Vec::from_iter(mesh.triangles());
    let walls =
        Vec::from_iter(mesh.constrained_edges().map(|dart| mesh.triangulation().ends(dart)));
    let is_natural = method == Interpolation::NaturalNeighbor;
    let claim = geo_check::Surface { points, numbers, triangles, is_natural };
    let values = surface.heights_at(queries, method).unwrap();
    geo_check::constrained_interpolation::<Filtered, _>(claim, &walls, queries, &values).unwrap();
}
