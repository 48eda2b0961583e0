//! Filled bands: they are an overlay of the true ones, and only the rim is without a neighbour.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, Orientation};
use geo_map::{PlaneMap, Triangulation};

use super::TerrainViolation::{self, BadHeights, BadLevels, Bands, Gap, Mesh, WrongBounds};
use super::outlines::outlines;
use super::{Place, key, reach};
use crate::{Tolerance, Violation, ensure};

/// A triangulated irregular network: heights at points, which vary linearly on each triangle.
#[derive(Clone, Copy, Debug)]
pub struct Tin<'a> {
    /// The points. Of equal ones the first counts.
    pub points: &'a [[f64; 2]],
    /// The height of each.
    pub heights: &'a [f64],
    /// Any triangulation of the points, by counter-clockwise corners. It is checked too.
    pub triangles: &'a [[usize; 3]],
}

/// A polygon in which a surface is at least as high as one level, and below the next.
#[derive(Clone, Debug)]
pub struct FilledBand<'a> {
    /// Those levels, with an infinity before the first and after the last.
    pub bounds: [f64; 2],
    /// Its shell, counter-clockwise, and then its holes, clockwise.
    pub rings: Vec<&'a [[f64; 2]]>,
}

/// Checks that polygons are the bands of a surface between increasing levels.
///
/// Each must be valid. They may not overlap or leave a gap, however thin, and neighbours must have the
/// same vertices along their border. Each point further than [a few ulps](Tolerance::Doubles) from a
/// true border must be in its own band. It takes O(n log l + k log k) time for n points, l levels and
/// k places where an edge passes a level or lies on the hull.
///
/// ```
/// use geo_check::{FilledBand, Filtered, Tin, contour_bands};
///
/// let points = &[[0.0, 0.0], [2.0, 0.0], [0.0, 2.0]];
/// let tin = Tin { points, heights: &[0.0, 4.0, 0.0], triangles: &[[0, 1, 2]] };
/// let (low, high) = ([[0., 0.], [1., 0.], [1., 1.], [0., 2.]], [[1., 0.], [2., 0.], [1., 1.]]);
/// let check = |level: f64| {
///     let low = FilledBand { bounds: [f64::NEG_INFINITY, level], rings: vec![&low] };
///     let high = FilledBand { bounds: [level, f64::INFINITY], rings: vec![&high] };
///     contour_bands::<Filtered>(tin, &[level], &[low, high])
/// };
/// assert!(check(2.0).is_ok() && check(2.001).is_err());
/// ```
pub fn contour_bands<K: ExactKernel>(
    tin: Tin<'_>,
    levels: &[f64],
    bands: &[FilledBand<'_>],
) -> Result<(), TerrainViolation> {
    let Tin { points, heights, triangles } = tin;
    let is_finite = heights.iter().chain(points.as_flattened()).all(|value| value.is_finite());
    ensure(is_finite && heights.len() == points.len(), BadHeights)?;
    let numbers = numbers(levels, bands)?;
    crate::triangles::<K>(points, triangles.iter().copied()).map_err(Mesh)?;
    let mesh = Triangulation::from_triangles(points.len(), triangles.iter().copied());
    let mesh = mesh.map_err(|error| Mesh(Violation::Mesh(error)))?;
    let hull = Vec::from_iter(mesh.outer_darts().map(|dart| mesh.ends(mesh.reverse(dart))));

    let outlines = outlines(tin, &hull, levels);
    let features = outlines.iter().map(|rings| vec![rings.iter().map(Vec::as_slice).collect()]);
    let faces = Vec::from_iter(bands.iter().map(|band| band.rings.clone()));
    let covers = Vec::from_iter(numbers.iter().map(|&number| vec![number]));
    let (features, fills) = (Vec::from_iter(features), |winding| winding > 0);
    crate::overlay::<K>(&features, fills, &faces, &covers, Tolerance::Doubles).map_err(Bands)?;

    // Depth within a convex set is concave, so an edge is at most twice as deep as its middle.
    let hull = Hull::new(hull.iter().map(|ends| ends.map(|end| points[end])), reach(points));
    edges(bands, &numbers).iter().filter(|edge| edge.right.is_none()).try_for_each(|edge| {
        let middle = [0, 1].map(|axis| edge.ends[0][axis].midpoint(edge.ends[1][axis]));
        ensure(!hull.holds_deeply::<K>(middle), Gap(middle))
    })
}

/// For each band, how many levels are at most its lower bound.
pub(super) fn numbers(
    levels: &[f64],
    bands: &[FilledBand],
) -> Result<Vec<usize>, TerrainViolation> {
    let is_finite = levels.iter().all(|level| level.is_finite());
    ensure(is_finite && levels.is_sorted_by(|a, b| a < b), BadLevels)?;
    let number = |(index, band): (usize, &FilledBand)| {
        let number = levels.partition_point(|&level| level <= band.bounds[0]);
        let lower = levels[..number].last().copied().unwrap_or(f64::NEG_INFINITY);
        let upper = levels.get(number).copied().unwrap_or(f64::INFINITY);
        ensure(band.bounds == [lower, upper], WrongBounds(index)).map(|()| number)
    };
    bands.iter().enumerate().map(number).collect()
}

/// An edge of a ring, with the numbers of the bands beside it.
pub(super) struct Edge {
    pub(super) ends: [Place; 2],
    pub(super) left: usize,
    pub(super) right: Option<usize>,
}

/// The edges of all rings.
pub(super) fn edges(bands: &[FilledBand], numbers: &[usize]) -> Vec<Edge> {
    let mut edges = Vec::new();
    for (band, &left) in bands.iter().zip(numbers) {
        for ring in &band.rings {
            let ends = ring.iter().zip(ring.iter().cycle().skip(1)).filter(|(from, to)| from != to);
            edges.extend(ends.map(|(&from, &to)| Edge { ends: [from, to], left, right: None }));
        }
    }
    let undirected = |edge: &Edge| {
        let [a, b] = edge.ends.map(key);
        [a.min(b), a.max(b)]
    };
    edges.sort_unstable_by_key(undirected);
    for same in edges.chunk_by_mut(|a, b| undirected(a) == undirected(b)) {
        if let [a, b] = same
            && a.ends[0] == b.ends[1]
        {
            (a.right, b.right) = (Some(b.left), Some(a.left));
        }
    }
    edges
}

/// A convex polygon as its lower and its upper chain, each in the order of the lesser ends.
struct Hull {
    chains: [Vec<[Place; 2]>; 2],
    reach: f64,
}

impl Hull {
    fn new(edges: impl Iterator<Item = [Place; 2]>, reach: f64) -> Self {
        let mut chains = <[Vec<_>; 2]>::from(edges.partition(|[from, to]| from < to));
        chains.iter_mut().for_each(|chain| chain.sort_unstable_by_key(lesser_end));
        Self { chains, reach }
    }

    /// Whether all the square within reach of a point lies strictly inside.
    fn holds_deeply<K: Kernel>(&self, [x, y]: Place) -> bool {
        let steps = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
        steps.map(|[dx, dy]| [x + dx * self.reach, y + dy * self.reach]).iter().all(|&corner| {
            self.chains.iter().all(|chain| {
                let before = &chain[..chain.partition_point(|edge| lesser_end(edge) < key(corner))];
                let side = |&[from, to]: &[Place; 2]| {
                    Some(K::orientation(&K::point(from)?, &K::point(to)?, &K::point(corner)?))
                };
                before.last().and_then(side) == Some(Orientation::CounterClockwise)
            })
        })
    }
}

fn lesser_end(&[from, to]: &[Place; 2]) -> [u64; 2] {
    key(from).min(key(to))
}
