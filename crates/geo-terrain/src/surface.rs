//! The surface: a triangulation in doubles, and a height at each vertex.

use alloc::vec;
use alloc::vec::Vec;

use geo_delaunay::{Constrained, Interpolation};
use geo_kernel::{Coordinates, Error, Filtered, Kernel, Point, ToPoint, to_points};
use geo_map::PlaneMap;

use crate::steps::Steps;

/// The surface through points with one height each, in expected O(n log n) time.
pub fn surface(points: &[impl Coordinates], heights: &[f64]) -> Result<Surface, Error> {
    Surface::with_breaklines(points, heights, Breaklines::<Point> { segments: &[], heights: &[] })
}

/// Segments that a surface must follow, such as ridges, banks and ditches. They may cross and overlap.
#[derive(Clone, Copy, Debug)]
pub struct Breaklines<'a, P> {
    /// The ends of each.
    pub segments: &'a [[P; 2]],
    /// The heights of those ends.
    pub heights: &'a [[f64; 2]],
}

/// Heights over the convex hull of some points and breaklines, which vary linearly on each triangle of
/// their constrained Delaunay triangulation.
///
/// The vertices are doubles: the points, then both ends of each breakline, then the places where
/// breaklines cross. There a breakline bends by up to 4 ulps. Where heights disagree, the first wins:
///
/// - Of several vertices at one place the first counts, so a point goes before the end of a breakline.
/// - A point or an end that lies within a breakline keeps its own height.
/// - A crossing has the height that the first of its breaklines has there, between its two ends.
///
/// Collinear points span no area, and have no contours.
///
/// ```
/// use geo_terrain::{Breaklines, Interpolation, Surface};
///
/// let (segments, heights) = (&[[[0, 2], [4, 2]], [[1, 0], [1, 4]]], &[[8.0, 4.0], [0.0, 0.0]]);
/// let dam = Surface::with_breaklines(&[[4, 0]], &[0.0], Breaklines { segments, heights })?;
/// let heights = dam.heights_at(&[[1, 2], [3, 2], [5, 2]], Interpolation::Barycentric)?;
/// assert_eq!(heights, [Some(7.0), Some(5.0), None]);
/// # Ok::<(), geo_terrain::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Surface {
    mesh: Constrained,
    points: Vec<[f64; 2]>,
    heights: Vec<f64>,
    /// The breakline that gives each crossing its height.
    sources: Vec<usize>,
}

impl Surface {
    /// The surface through points and along breaklines. [`Error::NotFinite`] is for a height as for a
    /// coordinate, and counts the breaklines after the points.
    pub fn with_breaklines(
        points: &[impl Coordinates],
        heights: &[f64],
        breaklines: Breaklines<'_, impl Coordinates>,
    ) -> Result<Self, Error> {
        Self::with_kernel::<Filtered>(points, heights, breaklines, usize::MAX)
    }

    /// The same, triangulated under a kernel, and [`Error::TooLarge`] as soon as the breaklines cross
    /// more than `limit` times. Exact points become their nearest doubles.
    pub fn with_kernel<K: Kernel>(
        points: &[impl ToPoint<K>],
        heights: &[f64],
        breaklines: Breaklines<'_, impl ToPoint<K>>,
        limit: usize,
    ) -> Result<Self, Error> {
        if heights.len() != points.len() || breaklines.heights.len() != breaklines.segments.len() {
            return Err(Error::Invalid("each point and each end of a breakline needs one height"));
        }
        let count = points.len();
        let not_finite = |at: usize| Error::NotFinite {
            index: at.checked_sub(count).map_or(at, |end| count + end / 2),
        };
        let heights = [heights, breaklines.heights.as_flattened()].concat();
        if let Some(at) = heights.iter().position(|height| !height.is_finite()) {
            return Err(not_finite(at));
        }
        let mut points = to_points::<K>(points)?;
        for end in breaklines.segments.as_flattened() {
            points.push(end.to_point().ok_or_else(|| not_finite(points.len()))?);
        }
        let mesh = match points[count..].as_chunks().0 {
            [] => Constrained::<K>::from_edges(&points, &[]),
            segments => Constrained::<K>::with_limit(&points, segments, limit),
        };
        Ok(Self::on_mesh(mesh?.rounded()?, heights, count))
    }

    /// Its triangulation, whose constraints are the breaklines.
    pub fn mesh(&self) -> &Constrained {
        &self.mesh
    }

    /// The points that the triangulation numbers, repeats included.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.points
    }

    /// The height of each of those. A repeat has the one that it was given, though that does not count.
    pub fn heights(&self) -> &[f64] {
        &self.heights
    }

    /// For each crossing, which are the last of the [`points`](Self::points), the breakline that it
    /// has its height from.
    pub fn crossings(&self) -> &[usize] {
        &self.sources
    }

    /// The least and the greatest height, unless there is no point.
    pub fn range(&self) -> Option<[f64; 2]> {
        let heights = || self.mesh().triangulation().vertices().map(|at| self.heights()[at]);
        Some([heights().reduce(f64::min)?, heights().reduce(f64::max)?])
    }

    /// The levels `base` + k `interval`, from the last that is at most the least height to the first
    /// that is above the greatest. More than `limit` of them are [`Error::TooLarge`].
    ///
    /// Both numbers stand for their shortest decimals, so the third multiple of 0.1 is 0.3.
    pub fn levels(&self, interval: f64, base: f64, limit: usize) -> Result<Vec<f64>, Error> {
        let steps = Steps::new(interval, base)?;
        self.range().map_or(Ok(Vec::new()), |range| steps.around(range, limit))
    }

    /// The height at each place, or `None` outside the hull. Natural neighbours give a smoother
    /// surface than this one, which still follows the breaklines.
    ///
    /// It builds a [locator](Constrained::locator); keep one of those to ask again and again.
    pub fn heights_at(
        &self,
        places: &[impl Coordinates],
        method: Interpolation,
    ) -> Result<Vec<Option<f64>>, Error> {
        let (places, locator) = (to_points::<Filtered>(places)?, self.mesh().locator()?);
        places.iter().map(|place| locator.interpolate(place, method, self.heights())).collect()
    }

    /// The `heights` are those of `count` points, and then those of the ends of the breaklines.
    fn on_mesh(mesh: Constrained, mut heights: Vec<f64>, count: usize) -> Self {
        let points = Vec::from_iter((0..mesh.point_count()).map(|at| mesh.nearest_doubles(at)));
        let (given, crossings) = points.split_at(heights.len());
        let (segments, end_heights) =
            (given[count..].as_chunks().0, heights[count..].as_chunks().0);

        let mut firsts = vec![usize::MAX; crossings.len()];
        for dart in mesh.triangulation().darts() {
            let crossing = mesh.triangulation().origin(dart).checked_sub(given.len());
            if let (Some(crossing), Some(cover)) = (crossing, mesh.constraint(dart)) {
                firsts[crossing] = firsts[crossing].min(cover.segment);
            }
        }
        let source = |(first, &point)| match first {
            usize::MAX => nearest_start(segments, point),
            first => first,
        };
        let sources = Vec::from_iter(firsts.into_iter().zip(crossings).map(source));
        let height =
            |(&row, &point): (&usize, _)| height_on(segments[row], end_heights[row], point);
        let added = Vec::from_iter(sources.iter().zip(crossings).map(height));
        heights.extend(added);
        Self { mesh, points, heights, sources }
    }
}

/// The breakline of a vertex that is on no constrained edge. Snap rounding has shrunk it to that point.
fn nearest_start(segments: &[[[f64; 2]; 2]], [x, y]: [f64; 2]) -> usize {
    let gap = |[[from_x, from_y], _]: [[f64; 2]; 2]| (from_x - x).abs().max((from_y - y).abs());
    (0..segments.len()).min_by_key(|&row| gap(segments[row]).to_bits()).unwrap_or_default()
}

/// The height of a segment beside a point that is within a few ulps of it.
fn height_on([a, b]: [[f64; 2]; 2], heights: [f64; 2], point: [f64; 2]) -> f64 {
    let extent = |axis: usize, scale: f64| (scale * b[axis] - scale * a[axis]).abs();
    let scale = if (extent(0, 1.0) + extent(1, 1.0)).is_finite() { 1.0 } else { 0.5 };
    let axis = usize::from(extent(1, scale) > extent(0, scale));
    let at = point[axis].clamp(a[axis].min(b[axis]), a[axis].max(b[axis]));
    linear([a[axis], b[axis]], heights, at)
}

/// The double nearest to what the linear function with these `values` at these `places` gives `at` a
/// place between them. Where the places are equal it is the first value.
pub(crate) fn linear(places: [f64; 2], values: [f64; 2], at: f64) -> f64 {
    if at == places[0] || values[0] == values[1] {
        return values[0];
    }
    let crossing = || {
        let [a, b] = [0, 1].map(|end| Point::new([values[end], places[end]]));
        let [c, d] = [0.0, 1.0].map(|value| Point::new([value, at]));
        Filtered::nearest_crossing([&a?, &b?, &c?, &d?])
    };
    crossing().map_or(values[0], |crossing| crossing.nearest[0])
}
