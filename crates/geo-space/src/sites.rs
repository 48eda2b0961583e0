//! The points of a hull or a complex, and the predicates within the flat that they span.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::space::{self, Flat, Point, Points, Scalar, SpaceKernel, ToSpacePoint};
use geo_kernel::{Error, Rational};
use ordered_float::OrderedFloat;

use crate::MAX_DIMENSION;
use crate::complex::{Complex, GHOST};

/// The most points that a predicate takes.
const ARITY: usize = MAX_DIMENSION + 2;

const MAX_POINTS: usize = GHOST as usize - 1;

#[derive(Clone, Debug)]
pub(crate) struct Sites<K: SpaceKernel> {
    pub(crate) points: Points<K>,
    pub(crate) flat: Flat<K>,
    /// The corners of a positive simplex that spans the flat.
    pub(crate) basis: Vec<u32>,
}

impl<K: SpaceKernel> Default for Sites<K> {
    fn default() -> Self {
        Self { points: Points::default(), flat: Flat::default(), basis: Vec::new() }
    }
}

fn check_dimension<K: SpaceKernel>(point: &impl ToSpacePoint<K>) -> Result<(), Error> {
    match point.to_scalars().len() {
        ..=MAX_DIMENSION => Ok(()),
        _ => Err(Error::Invalid(
            "the dimension is above the limit of 10, as results grow exponentially with it",
        )),
    }
}

/// The caller's points in the kernel's scalars.
pub(crate) fn convert<K: SpaceKernel>(points: &[impl ToSpacePoint<K>]) -> Result<Points<K>, Error> {
    points.first().map_or(Ok(()), check_dimension)?;
    Error::check_size(points.len(), MAX_POINTS)?;
    Points::new(points)
}

impl<K: SpaceKernel> Sites<K> {
    pub(crate) fn new(points: Points<K>) -> Self {
        let (mut flat, mut basis) = (Flat::default(), Vec::new());
        for (index, point) in (0..).zip(points.iter()) {
            basis.extend(flat.extend(point).then_some(index));
            if basis.len() > points.dimension() {
                break;
            }
        }
        let mut sites = Self { points, flat, basis };
        let corners = Vec::from_iter(sites.basis.iter().map(|&corner| sites.at(corner)));
        if corners.len() > 1 && sites.flat.orientation(&corners).sign().is_lt() {
            sites.basis.swap(0, 1);
        }
        sites
    }

    /// Turns the sites of `all.select(rows)` into those of `all`.
    pub(crate) fn widen(&mut self, all: Points<K>, rows: &[u32]) {
        self.basis.iter_mut().for_each(|corner| *corner = rows[*corner as usize]);
        self.points = all;
    }

    /// Adds a point without extending the flat, and returns its index.
    pub(crate) fn push(&mut self, point: &impl ToSpacePoint<K>) -> Result<u32, Error> {
        check_dimension(point)?;
        let index = self.points.len();
        Error::check_size(index + 1, MAX_POINTS)?;
        self.points.push(point).map(|()| index as u32)
    }

    /// A caller's query point, which must have the dimension of the sites if there are any.
    pub(crate) fn query(&self, point: &impl ToSpacePoint<K>) -> Result<Point<K::Scalar>, Error> {
        let point = Point::of::<K>(point).ok_or(Error::NotFinite { index: 0 })?;
        self.check_query(point.len()).map(|()| point)
    }

    pub(crate) fn check_query(&self, dimension: usize) -> Result<(), Error> {
        match self.points.is_empty() || dimension == self.points.dimension() {
            true => Ok(()),
            false => Err(Error::Invalid("a query must have the dimension of the points")),
        }
    }

    #[inline]
    pub(crate) fn at(&self, vertex: u32) -> &[K::Scalar] {
        &self.points[vertex as usize]
    }

    /// The points, if they have three coordinates and span their space.
    pub(crate) fn in_3d(&self) -> Option<&[[K::Scalar; 3]]> {
        let solid = self.points.dimension() == 3 && self.basis.len() == 4;
        solid.then(|| self.points.scalars().as_chunks().0)
    }

    /// The points of some vertices, with `stand_in` for the ghost and in the rest of the array.
    #[inline]
    pub(crate) fn gather<'a>(
        &'a self,
        vertices: impl IntoIterator<Item = &'a u32>,
        stand_in: &'a [K::Scalar],
    ) -> [&'a [K::Scalar]; ARITY] {
        let mut points = [stand_in; ARITY];
        for (point, &vertex) in points.iter_mut().zip(vertices).filter(|pair| *pair.1 != GHOST) {
            *point = self.at(vertex);
        }
        points
    }

    /// The orientation of a simplex that has `point` in place of the ghost.
    #[inline]
    pub(crate) fn orientation<'a>(
        &'a self,
        vertices: impl IntoIterator<Item = &'a u32>,
        point: &'a [K::Scalar],
    ) -> Ordering {
        self.flat.orientation(&self.gather(vertices, point)[..self.basis.len()]).sign()
    }

    /// The sign of a point's barycentric coordinate at one corner of a positive simplex.
    #[inline]
    pub(crate) fn weight<'a>(
        &'a self,
        simplex: impl IntoIterator<Item = &'a u32>,
        corner: usize,
        point: &'a [K::Scalar],
    ) -> Ordering {
        let mut corners = self.gather(simplex, point);
        corners[corner] = point;
        self.flat.orientation(&corners[..self.basis.len()]).sign()
    }

    /// What breaks ties: the first [`weight`](Self::weight) that is not zero, among the corners that
    /// are lexicographically above the point, from the largest down.
    ///
    /// Each point moves by an infinitesimal that dwarfs those of all smaller points. A tied test then
    /// compares the move of the point with the weighted moves of the corners, and this weight
    /// decides. If it is zero, the point's own move does.
    pub(crate) fn leading_weight(&self, simplex: &[u32], point: &[K::Scalar]) -> Ordering {
        if let (Some(points), &[a, b, c, d], Some(point)) =
            (self.in_3d(), simplex, point.as_array())
            // A kernel that rounds can put two ghost cells back to back.
            && !simplex.contains(&GHOST)
        {
            let corners = [a, b, c, d].map(|vertex| &points[vertex as usize]);
            return first_weight(&mut corners.map(|corner| &corner[..]), point, |corner| {
                let mut corners = corners;
                corners[corner] = point;
                K::orientation_3d(corners).sign()
            });
        }
        let corners = &mut self.gather(simplex, point)[..simplex.len()];
        first_weight(corners, point, |corner| self.weight(simplex, corner, point))
    }

    /// A simplex that lies near a point, from a sample whose size balances it against the walk.
    pub(crate) fn jump(&self, complex: &Complex, point: &[K::Scalar]) -> u32 {
        let distance = |&cell: &u32| {
            let vertex = complex.vertices(cell).iter().find(|&&vertex| vertex != GHOST);
            let offsets = vertex.map(|&vertex| self.at(vertex).iter().zip(point));
            let square = |(a, b): (&K::Scalar, &K::Scalar)| {
                (a.nearest() - b.nearest()) * (a.nearest() - b.nearest())
            };
            // NaN is the greatest key, so even a distance that overflows beats no vertex at all.
            OrderedFloat(offsets.map_or(f64::NAN, |offsets| offsets.map(square).sum()))
        };
        let cells = complex.cell_count();
        let samples = 4 << (cells.max(1).ilog2() as usize / complex.width().max(2));
        let sample = (0..cells as u32).step_by(cells.div_ceil(samples).max(1));
        [complex.latest()].into_iter().chain(sample).min_by_key(distance).unwrap_or(0)
    }

    /// The exact volume of some positive simplices, which is zero unless they span the space.
    pub(crate) fn volume<'a>(
        &'a self,
        simplices: impl Iterator<Item = impl IntoIterator<Item = &'a u32>>,
    ) -> Rational {
        let at = |&vertex: &u32| self.at(vertex);
        space::volume(simplices.map(|corners| Vec::from_iter(corners.into_iter().map(at))))
            .unwrap_or_default()
    }
}

/// The search of [`Sites::leading_weight`]. A corner that is done is overwritten by the point.
#[inline(always)]
fn first_weight<'a, S: Scalar>(
    corners: &mut [&'a [S]],
    point: &'a [S],
    weight: impl Fn(usize) -> Ordering,
) -> Ordering {
    // Ties in some coordinates are the rule here, so the comparison does not branch on them.
    let is_above = |a: &[S], b: &[S]| match (a, b) {
        ([a, b, c], [x, y, z]) => {
            4 * a.compare(x) as i8 + 2 * b.compare(y) as i8 + c.compare(z) as i8 > 0
        }
        _ => space::compare_points(a, b).is_gt(),
    };
    loop {
        let mut largest = (corners.len(), point);
        for (at, &corner) in corners.iter().enumerate() {
            largest = core::hint::select_unpredictable(
                is_above(corner, largest.1),
                (at, corner),
                largest,
            );
        }
        let Some(corner) = corners.get_mut(largest.0) else { return Ordering::Equal };
        *corner = point;
        match weight(largest.0) {
            Ordering::Equal => {}
            weight => return weight,
        }
    }
}
