//! Natural-neighbour values in plain doubles, where a running bound proves them accurate.
//!
//! The area that a query takes from a site is a polygon. Seen from the midpoint of the two, each side
//! is dual to an edge of the query's cavity. With the query as origin, the edge from the site a to b
//! gives a an area in proportion to t b·(b - a). There t is the sum of the cotangents of the angles
//! opposite the edge; on the rim, the angle at the query stands for the outer one, with a minus.
//!
//! Errors are counted to first order, in units of u = 2⁻⁵³. Where the bound is too wide, the exact
//! weights take over. Nothing here depends on the kernel, so the exact ones still agree.

use alloc::vec::Vec;

use geo_kernel::{Error, Filtered, Kernel, Side, ToPoint};
use geo_map::Dart;
use geo_map::mesh::{GHOST, Triangles, next, previous, triangle, triangle_of};

use super::level::{Level, Vertex};
use super::walk::Spot;
use super::{Interpolation, PointId, PointSet, finite};
use crate::constrained::equals_nearest;

/// A walk from the last point gives way to a search after this many triangles.
const NEAR: usize = 8;

/// Added to the size of some products, it makes u times that exceed what underflow can lose.
const FLOOR: f64 = 1e-270;

/// Beside a sum of this size, underflow in its terms does not count.
const SMALL: f64 = 1e-240;

/// While no error exceeds this many u of its number, the terms of second order fit in `SLACK`.
const FIRST_ORDER: f64 = 1e9;
const SLACK: f64 = 1.01;

/// How often a term of a [`dot`] product of differences is rounded, the sum included.
const EXACT_DIFFERENCES: f64 = 2.0;
const ROUNDED_DIFFERENCES: f64 = 4.0;

/// The roundings for each neighbour that the weights may cost a value.
const ALLOWANCE: f64 = 12.0;

/// Interpolates a [`PointSet`] at one point after another: [`PointSet::natural_neighbors`].
#[derive(Clone, Debug)]
pub struct NaturalNeighbors<'a, T, K: Kernel = Filtered> {
    set: &'a PointSet<T, K>,
    /// A dart between two points, near the last query.
    last: Option<Dart>,
    areas: Areas,
}

impl<T, K: Kernel> PointSet<T, K> {
    /// A sampler, which finds each point from the one before. Along a raster or a track a value then
    /// takes constant time, and no allocation.
    ///
    /// ```
    /// use geo_delaunay::PointSet;
    ///
    /// let (points, heights) = ([[0, 0], [4, 0], [4, 4], [0, 4]], [1.0, 1.0, 9.0, 1.0]);
    /// let (terrain, _) = PointSet::<f64>::from_points(&points, |row| heights[row])?;
    /// let mut sampler = terrain.natural_neighbors();
    /// let profile = [0, 2, 4, 6].map(|x| sampler.interpolate(&[x, 2], |&height| height));
    /// assert_eq!(profile, [Some(1.0), Some(3.0), Some(5.0), None].map(Ok));
    /// # Ok::<(), geo_delaunay::Error>(())
    /// ```
    pub fn natural_neighbors(&self) -> NaturalNeighbors<'_, T, K> {
        let (sites, pending) = (Vec::with_capacity(12), Vec::with_capacity(12));
        let areas = Areas { sites, pending, ..Areas::default() };
        NaturalNeighbors { set: self, last: None, areas }
    }
}

impl<T, K: Kernel> NaturalNeighbors<'_, T, K> {
    /// What [`PointSet::interpolate`] gives for [`Interpolation::NaturalNeighbor`], to the last bit.
    pub fn interpolate(
        &mut self,
        point: &impl ToPoint<K>,
        mut number: impl FnMut(&T) -> f64,
    ) -> Result<Option<f64>, Error> {
        let (set, query) = (self.set, &finite(point)?);
        let Some(level) = set.base() else { return Ok(None) };
        let near = self.last.and_then(|dart| level.walk(dart, query, NEAR));
        let inner = match near.unwrap_or_else(|| set.spot(query)) {
            Spot::Empty | Spot::Beyond(_) => return Ok(None),
            Spot::Outside(dart) => {
                self.last = Some(dart);
                return Ok(None);
            }
            Spot::Vertex(_) => None,
            // The order of the sums must not depend on where the walk came from.
            Spot::Edge(dart) => Some(dart.min(level.mesh.reverse(dart))),
            Spot::Face(dart) => Some(dart),
        };
        self.last = inner.or(self.last);
        if inner.and_then(|dart| self.areas.measure(level, triangle_of(dart), query)).is_some() {
            for site in &mut self.areas.sites {
                site.number = number(&set.members[site.member].value);
            }
            if let Some(mean) = self.areas.mean() {
                return Ok(Some(mean));
            }
        }
        set.mean(query, Interpolation::NaturalNeighbor, &mut number)
    }
}

/// The natural neighbours of one query, in buffers that serve the next too.
#[derive(Clone, Debug, Default)]
struct Areas {
    /// The query.
    origin: [f64; 2],
    /// Those of a dot product among it and the sites so far.
    roundings: f64,
    sites: Vec<Site>,
    pending: Vec<Edge>,
}

#[derive(Clone, Copy, Debug)]
struct Site {
    member: PointId,
    point: [f64; 2],
    area: Rounded,
    number: f64,
}

/// An edge with a triangle of the cavity on its left.
#[derive(Clone, Copy, Debug)]
struct Edge {
    dart: Dart,
    /// Positions among the sites.
    ends: [u32; 2],
    /// Of the opposite angle in that triangle.
    cotangent: Rounded,
}

impl Edge {
    #[inline(always)]
    fn new(dart: Dart, ends: [u32; 2], cotangent: Rounded) -> Self {
        Self { dart, ends, cotangent }
    }
}

/// A number that is off by at most `error` times u.
#[derive(Clone, Copy, Debug, Default)]
struct Rounded {
    value: f64,
    error: f64,
}

impl Areas {
    /// Floods the cavity from the triangle that holds the query. It is `None` if a point is no pair of
    /// doubles, or an angle is too flat.
    fn measure<K: Kernel>(
        &mut self,
        level: &Level<K>,
        seed: usize,
        query: &K::Point,
    ) -> Option<()> {
        let mesh = &level.mesh;
        self.sites.clear();
        self.pending.clear();
        (self.origin, self.roundings) = (K::nearest(query), EXACT_DIFFERENCES);
        equals_nearest::<K>(query).then_some(())?;
        let [a, b, c] = mesh.triangles()[seed];
        let corners =
            [self.add_site(level, a)?, self.add_site(level, b)?, self.add_site(level, c)?];
        let ([ab, bc, ca], [first, second, third]) = (triangle(seed), self.cotangents(corners)?);
        self.pending.extend([
            Edge::new(ab, [0, 1], first),
            Edge::new(bc, [1, 2], second),
            Edge::new(ca, [2, 0], third),
        ]);

        while let Some(Edge { dart, ends: [from, to], cotangent }) = self.pending.pop() {
            let (a, b) = (self.sites[from as usize].point, self.sites[to as usize].point);
            let beyond = mesh.reverse(dart);
            let [start, end, apex] = mesh.corners(beyond);
            let point = |corner| level.point(corner);
            let falls = apex != GHOST
                && K::in_circle(point(start), point(end), point(apex), query) == Side::Inside;
            let other = if falls {
                let (new, c) = (self.sites.len() as u32, self.add_site(level, apex)?);
                let [shared, right, left] = self.cotangents([b, a, c])?;
                self.pending.push(Edge::new(next(beyond), [from, new], right));
                self.pending.push(Edge::new(previous(beyond), [new, to], left));
                shared
            } else {
                let [Rounded { value, error }, ..] = self.cotangents([a, b, self.origin])?;
                Rounded { value: -value, error }
            };
            let value = cotangent.value + other.value;
            let length = Rounded { value, error: cotangent.error + other.error + value.abs() };
            self.credit(from, [a, b], length);
            self.credit(to, [b, a], length);
        }
        Some(())
    }

    /// Returns its coordinates. Only rounded predicates find more sites than there are.
    #[inline(always)]
    fn add_site<K: Kernel>(&mut self, level: &Level<K>, vertex: u32) -> Option<[f64; 2]> {
        let Vertex { point: exact, member, .. } = level.vertices.get(vertex as usize)?;
        let (point, origin) = (K::nearest(exact), self.origin);
        // Doubles within a factor of two have an exact difference, by Sterbenz's lemma.
        let is_close = |i: usize| (point[i] - origin[i]).abs() <= 0.25 * origin[i].abs();
        if !(is_close(0) && is_close(1)) {
            self.roundings = ROUNDED_DIFFERENCES;
        }
        self.sites.push(Site { member: *member, point, area: Rounded::default(), number: 0.0 });
        (self.sites.len() <= level.len() && equals_nearest::<K>(exact)).then_some(point)
    }

    /// The cotangents of the angles opposite `ab`, `bc` and `ca`, in a counter-clockwise triangle.
    #[inline(always)]
    fn cotangents(&self, [a, b, c]: [[f64; 2]; 3]) -> Option<[Rounded; 3]> {
        let [ab, bc, ca] = [offset(a, b), offset(b, c), offset(c, a)];
        let (area, size) = dot(bc, [ca[1], -ca[0]]);
        let inverse = 1.0 / area;
        let per_size = self.roundings * inverse;
        // The inverse and the product with it round too.
        let relative = per_size * size + 2.0;
        let cotangent = |(product, size): (f64, f64)| {
            let value = -product * inverse;
            Rounded { value, error: per_size * size + relative * value.abs() }
        };
        // A huge area would have a subnormal inverse.
        (inverse > SMALL && relative < FIRST_ORDER)
            .then(|| [cotangent(dot(bc, ca)), cotangent(dot(ca, ab)), cotangent(dot(ab, bc))])
    }

    /// Gives the site at `a` the area that its edge to `b` adds.
    #[inline(always)]
    fn credit(&mut self, site: u32, [a, b]: [[f64; 2]; 2], length: Rounded) {
        let (height, size) = dot(offset(self.origin, b), offset(a, b));
        let area = &mut self.sites[site as usize].area;
        area.value += length.value * height;
        area.error += length.error * height.abs()
            + length.value.abs() * (self.roundings + 1.0) * size
            + area.value.abs();
    }

    /// The weighted mean of the numbers, if it is accurate enough. An error in an area moves it by that
    /// share of the total, times the distance of the site's number from the mean.
    #[inline]
    fn mean(&self) -> Option<f64> {
        let (mut total, mut sum, mut size) = (0.0, 0.0, 0.0);
        let (mut least, mut most) = (f64::INFINITY, f64::NEG_INFINITY);
        for &Site { area, number, .. } in &self.sites {
            total += area.value;
            sum += area.value * number;
            size += area.value * number.abs();
            least = if number < least { number } else { least };
            most = if number > most { number } else { most };
        }
        let (mean, largest) = (sum / total, most.max(-least));
        let (mut blur, mut error) = (0.0, 0.0);
        for &Site { area, number, .. } in &self.sites {
            blur += area.error;
            error += area.error * (number - mean).abs();
        }
        let allowed = ALLOWANCE * self.sites.len() as f64 * (largest * total).min(2.0 * size);
        let is_in_range = total > SMALL && (size > SMALL || largest == 0.0) && allowed.is_finite();
        let is_accurate = blur < FIRST_ORDER * total && SLACK * error <= allowed;
        (is_in_range && is_accurate).then(|| mean.max(least).min(most))
    }
}

#[inline(always)]
fn offset(from: [f64; 2], to: [f64; 2]) -> [f64; 2] {
    [to[0] - from[0], to[1] - from[1]]
}

/// A dot product, and the size of its two terms together.
#[inline(always)]
fn dot(a: [f64; 2], b: [f64; 2]) -> (f64, f64) {
    let (x, y) = (a[0] * b[0], a[1] * b[1]);
    (x + y, x.abs() + y.abs() + FLOOR)
}
