//! The area, length, centroid and inner point of a geometry, against sums of big fractions.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{
    BigInt, ExactKernel, Kernel, Rational, Role, Row, ToPoint, Vector, nearest_double,
};

use super::NumberViolation::{self, NotFinite, NotInside, OffCentre, Overstated, Understated};
use crate::ensure;

/// What is claimed of a geometry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measures<P> {
    /// That of its shells less that of their holes.
    pub area: f64,
    /// That of its paths and rings.
    pub length: f64,
    /// The centre of its area, or without one of its edges, or else of its vertices.
    pub centroid: Option<[f64; 2]>,
    /// A point strictly inside one of its polygons, or else a vertex.
    pub inside: Option<P>,
}

/// Checks the measures of a row, in O(n) operations on big integers.
///
/// The area and the centre of an area must be the nearest doubles. The length may be off by 4 ulps,
/// and another centre by 16 ulps of the largest coordinate. Only an empty row has no points.
///
/// ```
/// use geo_check::geo_kernel::{Role, Rows};
/// use geo_check::{Filtered, Measures, NumberViolation, measures};
///
/// let mut rows = Rows::default();
/// rows.push_part(Role::Shell, [[0, 0], [9, 0], [0, 12]]);
/// let right = Measures { area: 54.0, length: 36.0, centroid: Some([3.0, 4.0]), inside: Some([1, 1]) };
/// let check = |claim| measures::<Filtered, _>(rows.together(), &claim);
/// assert_eq!(check(right), Ok(()));
/// assert_eq!(check(Measures { area: 54_f64.next_up(), ..right }), Err(NumberViolation::Overstated));
/// assert_eq!(check(Measures { length: 36.0 - 1e-13, ..right }), Err(NumberViolation::Understated));
/// assert_eq!(check(Measures { centroid: None, ..right }), Err(NumberViolation::OffCentre));
/// assert_eq!(check(Measures { inside: Some([1, 0]), ..right }), Err(NumberViolation::NotInside));
/// ```
pub fn measures<K: ExactKernel, P: ToPoint<K>>(
    row: Row<P>,
    claim: &Measures<P>,
) -> Result<(), NumberViolation> {
    let convert = |(role, vertices): (Role, &[P])| {
        Some((role, vertices.iter().map(P::to_point).collect::<Option<Vec<_>>>()?))
    };
    let parts = row.parts().map(convert).collect::<Option<Vec<_>>>().ok_or(NotFinite)?;
    let exact = |points: &[K::Point]| {
        points.iter().map(|at| Vertex::new(K::to_rational(at).to_vector())).collect()
    };
    let sizes = row.vertices().iter().flat_map(P::to_nearest).map(f64::abs);
    let fractions = Vec::from_iter(parts.iter().map(|(role, points)| (*role, exact(points))));
    numbers(&fractions, sizes.fold(0.0, f64::max), [claim.area, claim.length], claim.centroid)?;
    match &claim.inside {
        None => ensure(row.is_empty(), NotInside),
        Some(point) => ensure(holds::<K>(&parts, &point.to_point().ok_or(NotFinite)?), NotInside),
    }
}

fn numbers(
    parts: &[(Role, Vec<Vertex>)],
    largest: f64,
    [area, length]: [f64; 2],
    centroid: Option<[f64; 2]>,
) -> Result<(), NumberViolation> {
    let rings = parts.iter().filter(|part| part.0.is_ring());
    let of_area = Mass::total(rings.map(|(role, ring)| {
        let mass = Mass::total(edges(*role, ring).map(Mass::under_edge));
        if (mass.weight < BigInt::ZERO) == (*role == Role::Hole) { mass } else { mass.negated() }
    }));
    let all_edges = parts.iter().flat_map(|(role, vertices)| edges(*role, vertices));
    let of_edges = Mass::total(all_edges.map(Mass::of_edge));
    near(area, of_area.nearest_weight(), 0)?;
    near(length, of_edges.nearest_weight(), 4)?;
    let of_vertices = || Mass::total(parts.iter().flat_map(|part| &part.1).map(Mass::of_vertex));
    let is_right = match (of_area.centre(), centroid) {
        (Some(exact), _) => centroid == Some(exact),
        (None, None) => parts.is_empty(),
        (None, Some(claimed)) => {
            of_edges.centre().or_else(|| of_vertices().centre()).is_some_and(|exact| {
                let largest = largest.min(f64::MAX.next_down());
                (0..2)
                    .all(|k| (claimed[k] - exact[k]).abs() <= 16.0 * (largest.next_up() - largest))
            })
        }
    };
    ensure(is_right, OffCentre)
}

fn near(claimed: f64, nearest: f64, ulps: usize) -> Result<(), NumberViolation> {
    ensure(!claimed.is_nan(), NotFinite)?;
    ensure(claimed <= (0..ulps).fold(nearest, |bound, _| bound.next_up()), Overstated)?;
    ensure(claimed >= (0..ulps).fold(nearest, |bound, _| bound.next_down()), Understated)
}

fn edges<P>(role: Role, vertices: &[P]) -> impl Iterator<Item = [&P; 2]> {
    let ends = vertices.iter().skip(1).chain(vertices.first().filter(|_| role.is_ring()));
    vertices.iter().zip(ends).map(|(from, to)| [from, to])
}

/// Whether a point is a vertex, or lies strictly within an odd number of the rings of one polygon.
fn holds<K: Kernel>(parts: &[(Role, Vec<K::Point>)], point: &K::Point) -> bool {
    let is_inside = |polygon: &[(Role, Vec<K::Point>)]| {
        let rings = polygon.iter().filter(|part| part.0.is_ring());
        let mut is_odd = false;
        for [from, to] in rings.flat_map(|(role, ring)| edges(*role, ring)) {
            let [start, end] = [from, to].map(|end| K::compare_xy(end, point));
            if start != end {
                let side = K::orientation(from, to, point).sign();
                if side.is_eq() {
                    return false;
                }
                is_odd ^= side == start;
            }
        }
        is_odd
    };
    parts.iter().flat_map(|part| &part.1).any(|vertex| K::compare_xy(vertex, point).is_eq())
        || parts.chunk_by(|_, next| next.0 == Role::Hole).any(is_inside)
}

/// A point as integers over one denominator.
struct Vertex {
    at: [BigInt; 2],
    over: BigInt,
}

impl Vertex {
    fn new(Vector { x, y }: Vector<Rational>) -> Self {
        let [for_x, for_y] = cofactors(x.denom(), y.denom());
        Self { over: x.denom() * &for_x, at: [x.numer() * for_x, y.numer() * for_y] }
    }

    /// Two points over one denominator, and that.
    fn pair([a, b]: [&Self; 2]) -> ([[BigInt; 2]; 2], BigInt) {
        let [for_a, for_b] = cofactors(&a.over, &b.over);
        let scaled = |vertex: &Self, by: &BigInt| vertex.at.each_ref().map(|value| value * by);
        ([scaled(a, &for_a), scaled(b, &for_b)], &a.over * for_a)
    }
}

/// What brings two denominators to a common one. It is the least while that is cheap to find, which
/// keeps sums of doubles and of decimals short.
fn cofactors(a: &BigInt, b: &BigInt) -> [BigInt; 2] {
    if a.bits().max(b.bits()) > 1 << 13 {
        return [b.clone(), a.clone()];
    }
    Rational::new(b.clone(), a.clone()).into_raw().into()
}

/// A weight and its first moments, as integers over one positive denominator.
struct Mass {
    weight: BigInt,
    moments: [BigInt; 2],
    over: BigInt,
}

impl Mass {
    /// That of the trapezoid between an edge and the x axis. It is positive if the edge runs left.
    fn under_edge(edge: [&Vertex; 2]) -> Self {
        let ([[x0, y0], [x1, y1]], over) = Vertex::pair(edge);
        let (width, heights) = (&x0 - &x1, &y0 + &y1);
        let across = (&x0 + &x1) * &heights + x0 * &y0 + x1 * &y1;
        let up = &heights * &heights - y0 * y1;
        let weight = &width * heights * &over * 3;
        Self { weight, moments: [&width * across, width * up], over: over.pow(3) * 6 }
    }

    /// That of an edge, whose length is cut off after 64 bits or more.
    fn of_edge(edge: [&Vertex; 2]) -> Self {
        let ([[x0, y0], [x1, y1]], over) = Vertex::pair(edge);
        let squared: BigInt = (&x1 - &x0).pow(2) + (&y1 - &y0).pow(2);
        let length = (squared << 128_u32).sqrt();
        let moments = [&length * (x0 + x1), &length * (y0 + y1)];
        Self { weight: length * &over * 2, moments, over: over.pow(2) << 65 }
    }

    fn of_vertex(Vertex { at, over }: &Vertex) -> Self {
        Self { weight: over.clone(), moments: at.clone(), over: over.clone() }
    }

    fn negated(self) -> Self {
        Self { weight: -self.weight, moments: self.moments.map(|moment| -moment), over: self.over }
    }

    fn plus(self, other: Self) -> Self {
        let [own, others] = cofactors(&self.over, &other.over);
        let sum = |a: &BigInt, b: &BigInt| a * &own + b * &others;
        let moments = [0, 1].map(|axis| sum(&self.moments[axis], &other.moments[axis]));
        Self { weight: sum(&self.weight, &other.weight), moments, over: self.over * own }
    }

    /// Adds in a balanced tree, so that unlike denominators cost no more than their product.
    fn total(terms: impl Iterator<Item = Self>) -> Self {
        let mut partial = vec![];
        for (position, mut term) in terms.enumerate() {
            let merged = partial.len() - position.trailing_ones() as usize;
            term = partial.drain(merged..).rev().fold(term, Self::plus);
            partial.push(term);
        }
        let nothing = Self { weight: BigInt::ZERO, moments: Default::default(), over: 1.into() };
        partial.into_iter().rev().fold(nothing, Self::plus)
    }

    fn nearest_weight(&self) -> f64 {
        nearest_double(&Rational::new_raw(self.weight.clone(), self.over.clone()))
    }

    /// The nearest doubles of the centre, unless there is no weight.
    fn centre(&self) -> Option<[f64; 2]> {
        let sign = if self.weight < BigInt::ZERO { -1 } else { 1 };
        let quotient = |moment: &BigInt| Rational::new_raw(moment * sign, &self.weight * sign);
        (self.weight != BigInt::ZERO)
            .then(|| self.moments.each_ref().map(|at| nearest_double(&quotient(at))))
    }
}
