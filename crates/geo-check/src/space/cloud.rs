//! The input points, within the flat that they span.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::space::{Flat, Points, Scalar, SpaceKernel, ToSpacePoint, compare_points};
use geo_kernel::{Error, Side};

use super::Violation;
use crate::ensure;

pub(super) struct Cloud<K: SpaceKernel> {
    pub(super) points: Points<K>,
    flat: Flat<K>,
    /// Points that span the flat.
    pub(super) basis: Vec<u32>,
}

impl<K: SpaceKernel> Cloud<K> {
    pub(super) fn new(points: &[impl ToSpacePoint<K>]) -> Result<Self, Violation> {
        Error::check_size(points.len(), u32::MAX as usize).map_err(Violation::Input)?;
        let points = Points::<K>::new(points).map_err(Violation::Input)?;
        if points.dimension() >= 64 {
            return Err(Violation::Input(Error::Invalid("the dimension must be below 64")));
        }
        let mut flat = Flat::default();
        let spanning = (0..points.len() as u32).filter(|&row| flat.extend(&points[row as usize]));
        let basis = spanning.take(points.dimension() + 1).collect();
        Ok(Self { points, flat, basis })
    }

    /// The dimension of the flat; zero if it is empty.
    pub(super) fn dimension(&self) -> usize {
        self.flat.axes().len()
    }

    #[inline]
    pub(super) fn at(&self, row: u32) -> &[K::Scalar] {
        &self.points[row as usize]
    }

    #[inline]
    pub(super) fn require(&self, rows: &[u32]) -> Result<(), Violation> {
        let count = self.points.scalars().len();
        let beyond = rows.iter().find(|&&row| row as usize * self.points.dimension() >= count);
        beyond.map_or(Ok(()), |&row| Err(Violation::OutOfRange(row as usize)))
    }

    /// For each axis, the least and the greatest nearest double of some points.
    pub(super) fn bounds(&self, rows: impl Iterator<Item = u32>) -> Vec<[f64; 2]> {
        let mut bounds = alloc::vec![[f64::INFINITY, f64::NEG_INFINITY]; self.points.dimension()];
        for row in rows {
            for ([low, high], scalar) in bounds.iter_mut().zip(self.at(row)) {
                (*low, *high) = (low.min(scalar.nearest()), high.max(scalar.nearest()));
            }
        }
        bounds
    }

    /// The number of affinely independent points among some.
    pub(super) fn rank(&self, rows: &[u32]) -> usize {
        Flat::<K>::spanning(rows.iter().map(|&row| self.at(row))).map_or(0, |flat| flat.rank())
    }

    /// The points, if they span three dimensions and have no more.
    #[inline]
    fn in_3d(&self) -> Option<&[[K::Scalar; 3]]> {
        let solid = self.points.dimension() == 3 && self.dimension() == 3;
        solid.then(|| self.points.scalars().as_chunks().0)
    }

    /// The orientation of a point followed by a facet, of which another point may replace a corner.
    #[inline(always)]
    pub(super) fn orientation(
        &self,
        first: &[K::Scalar],
        facet: &[u32],
        replacement: Option<(usize, &[K::Scalar])>,
    ) -> Ordering {
        if let (Some(points), Some(first), &[a, b, c]) = (self.in_3d(), first.as_array(), facet) {
            let mut corners =
                [first, &points[a as usize], &points[b as usize], &points[c as usize]];
            if let Some((corner, Some(point))) = replacement.map(|(at, p)| (at, p.as_array())) {
                corners[corner + 1] = point;
            }
            return K::orientation_3d(corners).sign();
        }
        self.orientation_in_flat(first, facet, replacement)
    }

    fn orientation_in_flat(
        &self,
        first: &[K::Scalar],
        facet: &[u32],
        replacement: Option<(usize, &[K::Scalar])>,
    ) -> Ordering {
        let mut corners =
            Vec::from_iter([first].into_iter().chain(facet.iter().map(|&v| self.at(v))));
        if let Some((corner, point)) = replacement {
            corners[corner + 1] = point;
        }
        self.flat.orientation(&corners).sign()
    }

    /// Where a point lies relative to the sphere of a simplex, were that positive.
    #[inline(always)]
    pub(super) fn in_sphere(&self, simplex: &[u32], point: u32) -> Side {
        if let (Some(points), &[a, b, c, d]) = (self.in_3d(), simplex) {
            let at = |row: u32| &points[row as usize];
            return K::in_sphere_3d([at(a), at(b), at(c), at(d), at(point)]);
        }
        self.flat.in_sphere(&Vec::from_iter(simplex.iter().chain([&point]).map(|&v| self.at(v))))
    }

    /// Requires the vertices to be the first rows of the two ends of a flat that is a line.
    pub(super) fn require_ends(&self, vertices: &[u32]) -> Result<(), Violation> {
        let rows = || 0..self.points.len() as u32;
        let order = |&a: &u32, &b: &u32| compare_points(self.at(a), self.at(b));
        let ends = [rows().min_by(order), rows().rev().max_by(order)].map(|end| end.unwrap_or(0));
        for end in ends {
            ensure(vertices.contains(&end), Violation::MissingPoint(end))?;
        }
        match vertices.iter().find(|vertex| !ends.contains(vertex)) {
            Some(&vertex) => Err(Violation::NotExtreme(vertex)),
            None => ensure(vertices.len() == 2, Violation::Overlap(Vec::new())),
        }
    }
}
