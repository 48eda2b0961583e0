//! Interpolated values. Each query is found in the proven triangulation by a walk from the one
//! before, and its value is held against the mean under [weights](super::weights) found here.

use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, ToPoint, to_points};
use geo_map::{Dart, PlaneMap, Proximity, Triangulation};

use super::NumberViolation::{self, Delaunay, NotFinite, WrongCount, WrongValue};
use super::weights::{self, Weight};
use crate::{Violation, ensure};
use geo_support::box_tree::sort_by_place;

/// Numbers at scattered points, and how they are blended in between.
#[derive(Clone, Copy, Debug)]
pub struct Surface<'a, P> {
    /// The samples. Of equal ones the first counts.
    pub points: &'a [P],
    /// The number at each.
    pub numbers: &'a [f64],
    /// A Delaunay triangulation of the points, by counter-clockwise corners. It is checked too.
    pub triangles: &'a [[usize; 3]],
    /// Whether the weights are Sibson's, of natural neighbours, and not those of a triangle's corners.
    pub is_natural: bool,
}

/// Checks that each value is that of a surface at its query, and is `None` just outside the hull.
///
/// A value with m terms in its weights may be off by 4m + 16 ulps of the largest number that counts
/// towards it. It takes O(n) time, and for each query a short walk and O(m log m) more.
///
/// ```
/// use geo_check::{Filtered, NumberViolation, Surface, interpolation};
///
/// let surface = Surface {
///     points: &[[0, 0], [4, 0], [4, 4], [0, 4]],
///     numbers: &[1.0, 1.0, 9.0, 1.0],
///     triangles: &[[0, 1, 2], [0, 2, 3]],
///     is_natural: true,
/// };
/// let check = |values: [_; 2]| interpolation::<Filtered, _>(surface, &[[2, 2], [5, 1]], &values);
/// assert_eq!(check([Some(3.0), None]), Ok(()));
/// assert_eq!(check([Some(5.0), None]), Err(NumberViolation::WrongValue(0)));
/// ```
pub fn interpolation<K: ExactKernel, P: ToPoint<K>>(
    surface: Surface<'_, P>,
    queries: &[impl ToPoint<K>],
    values: &[Option<f64>],
) -> Result<(), NumberViolation> {
    let Surface { points, numbers, triangles, is_natural } = surface;
    require_counts(numbers, points.len(), values, queries.len())?;
    let triangles = || triangles.iter().copied();
    crate::delaunay_triangles::<K>(points, triangles(), Proximity::Nearest).map_err(Delaunay)?;
    let mesh = Triangulation::from_triangles(points.len(), triangles());
    let mesh = mesh.map_err(|error| Delaunay(Violation::Mesh(error)))?;
    let points = to_points::<K>(points).map_err(|_| NotFinite)?;
    let queries = to_points::<K>(queries).map_err(|_| NotFinite)?;

    let mut walk = Walk::<K>::new(&points, &mesh);
    let mut order = Vec::from_iter(0..queries.len());
    sort_by_place(&mut order, &|query| K::nearest(&queries[query]));
    order.into_iter().try_for_each(|query| {
        require_value(query, values[query], &walk.weights(&queries[query], is_natural), numbers)
    })
}

/// Requires a finite number for each of so many points, and a value for each of so many queries.
pub(super) fn require_counts(
    numbers: &[f64],
    points: usize,
    values: &[Option<f64>],
    queries: usize,
) -> Result<(), NumberViolation> {
    ensure(numbers.len() == points, WrongCount { expected: points })?;
    ensure(values.len() == queries, WrongCount { expected: queries })?;
    ensure(numbers.iter().all(|number| number.is_finite()), NotFinite)
}

pub(super) fn require_value(
    query: usize,
    value: Option<f64>,
    weights: &[Weight],
    numbers: &[f64],
) -> Result<(), NumberViolation> {
    let is_right = match value {
        Some(value) => !weights.is_empty() && is_mean(value, weights, numbers),
        None => weights.is_empty(),
    };
    ensure(is_right, WrongValue(query))
}

/// Whether a value is the weighted mean of some numbers, but for the roundings that both sums take.
fn is_mean(value: f64, weights: &[Weight], numbers: &[f64]) -> bool {
    let counted = || weights.iter().filter(|weight| weight.share > 0.0);
    let largest = counted().map(|weight| numbers[weight.site].abs()).fold(0.0, f64::max);
    // Halves cannot overflow.
    let half: f64 = counted().map(|weight| weight.share * (0.5 * numbers[weight.site])).sum();
    let ulp = (f64::EPSILON * largest).max(f64::from_bits(1));
    (0.5 * value - half).abs() <= (2.0 * weights.len() as f64 + 8.0) * ulp
}

pub(super) struct Walk<'a, K: Kernel> {
    points: &'a [K::Point],
    mesh: &'a Triangulation,
    /// A dart of the triangle where the last walk ended, if there are triangles.
    pub(super) latest: Option<Dart>,
    /// The ends of the darts on constraints, sorted.
    pub(super) walls: Vec<[usize; 2]>,
    /// If there are none, the distinct points in their order along their line.
    line: Vec<usize>,
}

impl<'a, K: Kernel> Walk<'a, K> {
    pub(super) fn new(points: &'a [K::Point], mesh: &'a Triangulation) -> Self {
        let latest = mesh.darts_of(0).map(|darts| darts[0]);
        let line = if latest.is_some() { Vec::new() } else { geo_kernel::distinct::<K>(points).0 };
        Self { points, mesh, latest, walls: Vec::new(), line }
    }

    /// The weights at a point, which are none outside the hull.
    pub(super) fn weights(&mut self, query: &K::Point, is_natural: bool) -> Vec<Weight> {
        let (points, mesh) = (self.points, self.mesh);
        let Some(mut first) = self.latest else { return self.weights_on_line(query) };
        let side = |dart: Dart| {
            let [from, to] = mesh.ends(dart);
            K::orientation(&points[from], &points[to], query).sign()
        };
        // In a Delaunay triangulation, crossing any edge that hides the query never leads in a circle.
        while let Some(exit) = mesh.cycle(first).find(|&dart| side(dart).is_lt()) {
            first = mesh.reverse(exit);
            if mesh.triangle_of(first).is_none() {
                self.latest = Some(exit);
                return Vec::new();
            }
        }
        self.latest = Some(first);
        let mut through = mesh.cycle(first).filter(|&dart| side(dart).is_eq());
        let is_wall = |dart| self.walls.binary_search(&mesh.ends(dart)).is_ok();
        let is_on_rim_or_corner = match (through.next(), through.next()) {
            (Some(edge), None) => mesh.triangle_of(mesh.reverse(edge)).is_none() || is_wall(edge),
            (edge, _) => edge.is_some(),
        };
        if is_natural && !is_on_rim_or_corner {
            return weights::natural::<K>(points, mesh, &is_wall, first, query);
        }
        let ([a, b], c) = (mesh.ends(first), mesh.target(mesh.next(first)));
        weights::in_triangle::<K>(points, [a, b, c], query)
    }

    fn weights_on_line(&self, query: &K::Point) -> Vec<Weight> {
        let order = |site: usize| K::compare_xy(&self.points[site], query);
        let (before, after) = self.line.split_at(self.line.partition_point(|&s| order(s).is_lt()));
        match (before.last(), after.first()) {
            (_, Some(&site)) if order(site).is_eq() => Vec::from([Weight { site, share: 1.0 }]),
            (Some(&a), Some(&b))
                if K::orientation(&self.points[a], &self.points[b], query).sign().is_eq() =>
            {
                weights::on_segment::<K>(self.points, [a, b], query)
            }
            _ => Vec::new(),
        }
    }
}
