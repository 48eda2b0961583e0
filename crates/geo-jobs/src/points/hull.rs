//! Rings through input points: the convex hull and a star.

use geo_hull::{Algorithm, ConvexPolygon, Hull};
use geo_kernel::{Filtered, Kernel, Lazy, Orientation};
use geo_polygon::Ring;

use crate::door::{Checker, Door};
use crate::error::Verdict;
use crate::{Error, Job, Points};

/// Which points a hull lists.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HullKind {
    /// The extreme ones, as this algorithm finds them.
    Extreme(Algorithm),
    /// Also those inside an edge.
    Boundary,
}

impl Default for HullKind {
    fn default() -> Self {
        Self::Extreme(Algorithm::default())
    }
}

/// A convex hull.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outline {
    /// Counter-clockwise from the lexicographically smallest.
    pub vertices: Vec<usize>,
    /// Whether it has no area.
    pub is_flat: bool,
}

impl Job<'_> {
    /// The convex hull of points.
    pub fn hull(&self, points: Points, kind: HullKind) -> Result<Outline, Error> {
        let vertices = under_kernel!(self, points.is_exact(), hull(points, kind))?;
        self.verify(&|| under_checker!(points.is_exact(), check_hull(points, &vertices, kind)))?;
        let is_straight = |third: usize| match [0, 1, third].map(|at| points.lazy(vertices[at])) {
            [Some(a), Some(b), Some(c)] => Lazy::orientation(&a, &b, &c) == Orientation::Collinear,
            _ => false,
        };
        let outline = Outline { is_flat: (2..vertices.len()).all(is_straight), vertices };
        match self.must_redo(points, &|| outline.is_valid_on(points.doubles(), kind)) {
            true => self.hull(points.doubles().into(), kind),
            false => Ok(outline),
        }
    }

    /// Judges the vertices of a hull.
    pub fn check_hull(
        &self,
        points: Points,
        vertices: &[usize],
        kind: HullKind,
    ) -> Result<(), Error> {
        self.judge(&|| under_checker!(points.is_exact(), check_hull(points, vertices, kind)))
    }

    /// A simple polygon through all the points, which the first of it sees. Collinear points have none.
    pub fn star(&self, points: Points) -> Result<Vec<usize>, Error> {
        let ring = under_kernel!(self, points.is_exact(), star(points))?;
        self.verify(&|| under_checker!(points.is_exact(), check_star(points, &ring)))?;
        match self
            .must_redo(points, &|| ring.is_empty() || is_shell(&corners(points.doubles(), &ring)))
        {
            true => self.star(points.doubles().into()),
            false => Ok(ring),
        }
    }
}

fn hull<K: Door>(points: Points, kind: HullKind) -> Result<Vec<usize>, Error> {
    let points = &K::convert(points)?;
    let hull = match kind {
        HullKind::Extreme(algorithm) => Hull::<K>::with_algorithm(points, algorithm)?,
        HullKind::Boundary => Hull::with_boundary_points(points)?,
    };
    Ok(hull.vertices().to_vec())
}

fn check_hull<C: Checker>(points: Points, vertices: &[usize], kind: HullKind) -> Verdict {
    let points = &C::convert(points)?;
    Ok(match kind {
        HullKind::Extreme(_) => geo_check::hull::<C>(points, vertices),
        HullKind::Boundary => geo_check::hull_boundary::<C>(points, vertices),
    }?)
}

fn star<K: Door>(points: Points) -> Result<Vec<usize>, Error> {
    Ok(geo_polygon::star_polygon::<K>(&K::convert(points)?)?)
}

fn check_star<C: Checker>(points: Points, ring: &[usize]) -> Verdict {
    Ok(geo_check::star_polygon::<C>(&C::convert(points)?, ring)?)
}

impl Outline {
    /// Whether it is valid on other points, and its vertices are still extreme if they were.
    fn is_valid_on(&self, points: &[[f64; 2]], kind: HullKind) -> bool {
        let ring = corners(points, &self.vertices);
        let is_strictly_convex = || {
            <ConvexPolygon>::new(&ring).is_ok_and(|convex| convex.vertices().len() == ring.len())
        };
        match &ring[..] {
            [] | [_] => true,
            [first, .., last] if self.is_flat => first != last,
            _ => is_shell(&ring) && (kind == HullKind::Boundary || is_strictly_convex()),
        }
    }
}

fn corners(points: &[[f64; 2]], ring: &[usize]) -> Vec<[f64; 2]> {
    ring.iter().map(|&vertex| points[vertex]).collect()
}

/// Whether a ring is valid and counter-clockwise.
fn is_shell(ring: &[[f64; 2]]) -> bool {
    geo_check::valid_polygons::<Filtered>(&[vec![ring]]).is_ok()
        && <Ring>::new(ring).is_ok_and(|ring| ring.orientation() == Orientation::CounterClockwise)
}
