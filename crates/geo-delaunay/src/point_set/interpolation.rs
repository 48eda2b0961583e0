//! Interpolation. Each weight is a sum of terms that are not negative, and the kernel rounds each of
//! those correctly, so slivers and large offsets lose nothing to cancellation.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::formula::{Construction, Ring};
use geo_kernel::{ClosedPoint, Error, Kernel, Rational, Side, ToPoint, Vector, nearest_double};
use geo_map::Dart;
use geo_map::mesh::{GHOST, Triangles, next};

use super::level::Level;
use super::walk::Spot;
use super::{PointId, PointSet, finite};

/// A way to weigh the members around a point. Both reproduce linear functions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Interpolation {
    /// Sibson's: by the area that the point's Voronoi cell would take from each member's. The
    /// surface is smooth except at the members.
    #[default]
    NaturalNeighbor,
    /// By the corners of the triangle that holds the point. The surface is flat on each triangle.
    Barycentric,
}

impl Interpolation {
    /// Every method, the default first.
    pub const ALL: &[Self] = &[Self::NaturalNeighbor, Self::Barycentric];

    /// Its name in lower case, with hyphens.
    pub const fn name(self) -> &'static str {
        match self {
            Self::NaturalNeighbor => "natural-neighbor",
            Self::Barycentric => "barycentric",
        }
    }
}

impl core::fmt::Display for Interpolation {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.name())
    }
}

impl<T, K: Kernel> PointSet<T, K> {
    /// The members around a point, with weights that sum to one. There are none outside the hull.
    ///
    /// The relative error of a weight is a few roundings for each member in the list. Each costs the
    /// same, and between dense rows of members a point has hundreds of natural neighbours.
    pub fn weights(
        &self,
        point: &impl ToPoint<K>,
        method: Interpolation,
    ) -> Result<Vec<(PointId, f64)>, Error> {
        let query = &finite(point)?;
        let Some(level) = self.hierarchy.levels.first() else { return Ok(Vec::new()) };
        let shares = match self.hierarchy.descend(query)[0] {
            Spot::Empty | Spot::Outside(_) | Spot::Beyond(_) => return Ok(Vec::new()),
            Spot::Vertex(vertex) => return Ok(vec![(level.vertex(vertex).member, 1.0)]),
            Spot::Edge(dart)
                if method == Interpolation::Barycentric
                    || level.mesh.apex(level.mesh.reverse(dart)) == GHOST =>
            {
                level.edge_shares(dart, query)
            }
            Spot::Face(dart) if method == Interpolation::Barycentric => {
                level.face_shares(dart, query)
            }
            Spot::Edge(dart) | Spot::Face(dart) => level.stolen_areas(dart, query),
        };
        let weights =
            shares.and_then(|shares| normalize::<K>(&shares)).ok_or(Error::Inconsistent)?;
        Ok(weights
            .into_iter()
            .map(|(vertex, weight)| (level.vertex(vertex).member, weight))
            .collect())
    }

    /// The weighted mean of a number that each member's value gives, or `None` outside the hull. It
    /// never leaves the range of the numbers that it is made from.
    ///
    /// Its error is a few roundings for each member that has a weight, relative to the weighted mean
    /// size of the numbers. `number` may be asked twice. For many points in a row,
    /// [`natural_neighbors`](Self::natural_neighbors) is faster.
    ///
    /// ```
    /// use geo_delaunay::{Interpolation, PointSet};
    ///
    /// let (points, heights) = ([[0, 0], [4, 0], [4, 4], [0, 4]], [1.0, 1.0, 9.0, 1.0]);
    /// let (terrain, _) = PointSet::<f64>::from_points(&points, |row| heights[row])?;
    /// let height = |at| terrain.interpolate(&at, Interpolation::NaturalNeighbor, |&height| height);
    /// assert_eq!([height([2, 2])?, height([4, 1])?, height([5, 1])?], [Some(3.0), Some(3.0), None]);
    /// # Ok::<(), geo_delaunay::Error>(())
    /// ```
    pub fn interpolate(
        &self,
        point: &impl ToPoint<K>,
        method: Interpolation,
        mut number: impl FnMut(&T) -> f64,
    ) -> Result<Option<f64>, Error> {
        match method {
            Interpolation::NaturalNeighbor => self.natural_neighbors().interpolate(point, number),
            _ => self.mean(&finite(point)?, method, &mut number),
        }
    }

    /// The same, from the exact weights.
    pub(super) fn mean(
        &self,
        point: &K::Point,
        method: Interpolation,
        number: &mut dyn FnMut(&T) -> f64,
    ) -> Result<Option<f64>, Error> {
        let terms = self.weights(point, method)?.into_iter().map(|(member, weight)| {
            let number = number(&self.members[member].value);
            [weight * number, number, number]
        });
        let total = terms.reduce(|a, b| [a[0] + b[0], a[1].min(b[1]), a[2].max(b[2])]);
        Ok(total
            .map(|[sum, least, most]| if sum.is_nan() { sum } else { sum.max(least).min(most) }))
    }
}

/// Terms of the weights of vertices, each the x coordinate of a point. A vertex's terms are in a row.
pub(crate) type Shares<K> = Vec<(u32, ClosedPoint<K>)>;

impl<K: Kernel> Level<K> {
    fn edge_shares(&self, dart: Dart, query: &K::Point) -> Option<Shares<K>> {
        let ([zero, one], [a, b, _]) = (&unit::<K>()?, self.mesh.corners(dart));
        let share = |[own, other]: [u32; 2]| {
            let points = [zero, one, query, self.point(own), self.point(other)];
            Some((own, K::construct::<EdgeShare, 5>(points)?))
        };
        [[a, b], [b, a]].into_iter().map(share).collect()
    }

    fn face_shares(&self, dart: Dart, query: &K::Point) -> Option<Shares<K>> {
        let ([zero, one], [a, b, c]) = (&unit::<K>()?, self.mesh.corners(dart));
        let share = |corners: [u32; 3]| {
            let [a, b, c] = corners.map(|corner| self.point(corner));
            Some((corners[0], K::construct::<FaceShare, 6>([zero, one, query, a, b, c])?))
        };
        [[a, b, c], [b, c, a], [c, a, b]].into_iter().map(share).collect()
    }

    /// Walks around the triangles whose circles hold the query, of which the dart's is one.
    ///
    /// The area taken from a site is a convex polygon. Its corners are the centres of the site's
    /// triangles among those, and of the two that the query would make with it.
    fn stolen_areas(&self, mut first: Dart, query: &K::Point) -> Option<Shares<K>> {
        let mut steps = 0..12 * self.len();
        let mut falls = |dart: Dart| {
            let corners = self.mesh.corners(dart);
            let [a, b, c] = corners.map(|corner| self.point(corner));
            steps.next()?;
            Some(!corners.contains(&GHOST) && K::in_circle(a, b, c, query) == Side::Inside)
        };
        while falls(self.mesh.reverse(first))? {
            first = next(self.mesh.reverse(first));
        }
        let ([zero, one], scale) = (&unit::<K>()?, self.point(self.mesh.origin(first)));
        let (mut shares, mut dart) = (Vec::new(), first);
        loop {
            let (site, before) = (self.mesh.target(dart), self.point(self.mesh.origin(dart)));
            let (mut u, mut is_inner) = (before, true);
            while is_inner {
                dart = next(dart);
                let (v, beyond) = (self.point(self.mesh.target(dart)), self.mesh.reverse(dart));
                is_inner = falls(beyond)?;
                let w = if is_inner { self.point(self.mesh.apex(beyond)) } else { query };
                // Cocircular triangles have one centre. Only big integers could round that area of zero.
                if !is_inner || K::in_circle(self.point(site), u, v, w) != Side::On {
                    let points = [zero, one, query, scale, self.point(site), before, u, v, w];
                    shares.push((site, K::construct::<StolenArea, 9>(points)?));
                }
                (u, dart) = (v, if is_inner { beyond } else { dart });
            }
            if dart == first {
                return Some(shares);
            }
        }
    }
}

/// Adds up each vertex's terms, and divides by their total.
pub(crate) fn normalize<K: Kernel>(shares: &Shares<K>) -> Option<Vec<(u32, f64)>> {
    let runs = || shares.chunk_by(|a, b| a.0 == b.0);
    let rounded = |run: &[(u32, _)]| run.iter().map(|term| K::Closed::nearest(&term.1)[0]).sum();
    let mut weights: Vec<(u32, f64)> = runs().map(|run| (run[0].0, rounded(run))).collect();
    let total: f64 = weights.iter().map(|weight| weight.1).sum();
    if total.is_finite() && total >= f64::MIN_POSITIVE / f64::EPSILON {
        weights.iter_mut().for_each(|weight| weight.1 /= total);
        return Some(weights);
    }
    // The terms have left the range of doubles.
    let exact = |run: &[(u32, _)]| -> Rational {
        run.iter().map(|term| K::Closed::to_rational(&term.1).to_vector().x).sum()
    };
    let total = Some(exact(shares)).filter(|total| *total > Rational::default())?;
    Some(runs().map(|run| (run[0].0, nearest_double(&(exact(run) / &total)))).collect())
}

/// The points that make a ratio of equal degrees into an x coordinate.
pub(crate) fn unit<K: Kernel>() -> Option<[K::Point; 2]> {
    Some([K::point([0.0, 0.0])?, K::point([1.0, 0.0])?])
}

pub(crate) struct EdgeShare;

impl Construction<5> for EdgeShare {
    fn offset<R: Ring>([_, one, query, own, other]: &[Vector<R>; 5]) -> (Vector<R>, R) {
        let edge = own - other;
        (one.scaled(&(query - other).dot(&edge)), edge.squared_length())
    }
}

pub(crate) struct FaceShare;

impl Construction<6> for FaceShare {
    fn offset<R: Ring>([_, one, query, own, b, c]: &[Vector<R>; 6]) -> (Vector<R>, R) {
        let opposite = c - b;
        (one.scaled(&opposite.cross(&(query - b))), opposite.cross(&(own - b)))
    }
}

/// The area between the centres of the triangles that a site makes with the query and the neighbour
/// before, with `u` and `v`, and with `v` and `w`. Its unit is a square on the query and `scale`.
pub(crate) struct StolenArea;

impl Construction<9> for StolenArea {
    fn offset<R: Ring>(points: &[Vector<R>; 9]) -> (Vector<R>, R) {
        let [_, one, query, scale, site, before, u, v, w] = points;
        let [query_spoke, before, u, v, w] = [
            Spoke::new(site, query),
            Spoke::new(site, before),
            Spoke::new(site, u),
            Spoke::new(site, v),
            Spoke::new(site, w),
        ];
        let [(a, p), (b, q), (c, r)] = [query_spoke.center(&before), u.center(&v), v.center(&w)];
        let area = p.times(&c.cross(&b)) + q.times(&a.cross(&c)) + r.times(&b.cross(&a));
        (one.scaled(&area), p * q * r * (scale - query).squared_length())
    }
}

/// The vector from a site to another point, and its squared length.
struct Spoke<R>(Vector<R>, R);

impl<R: Ring> Spoke<R> {
    #[inline]
    fn new(site: &Vector<R>, point: &Vector<R>) -> Self {
        let vector = point - site;
        let square = vector.squared_length();
        Self(vector, square)
    }

    /// Twice the offset of the centre of their triangle, turned by a right angle, as a fraction.
    #[inline]
    fn center(&self, other: &Self) -> (Vector<R>, R) {
        (&self.0.scaled(&other.1) - &other.0.scaled(&self.1), self.0.cross(&other.0))
    }
}
