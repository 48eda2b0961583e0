//! Points of the plane, borrowed and owned.

use geo_kernel::{Kernel, LazyPoint, Point, RationalPoint};
use geo_polygon::{Precision, Region};

use crate::{Error, Job};

/// Points as a job takes them. Segments are their ends, two by two.
#[derive(Clone, Copy, Debug, Default)]
pub struct Points<'a> {
    pub(super) doubles: &'a [[f64; 2]],
    /// As many, if the points are fractions.
    pub(super) exact: Option<&'a [RationalPoint]>,
    /// As many, if any point has a height.
    pub(super) heights: Option<&'a [f64]>,
}

impl<'a> Points<'a> {
    /// The nearest doubles.
    pub fn doubles(self) -> &'a [[f64; 2]] {
        self.doubles
    }

    /// The fractions, if the points were given as such.
    pub fn exact(self) -> Option<&'a [RationalPoint]> {
        self.exact
    }

    /// The height of each, with NaN for none, if they come from a layer that has heights. No job
    /// looks at them.
    pub fn heights(self) -> Option<&'a [f64]> {
        self.heights
    }

    /// The exact coordinates of the finite points, however they were given.
    pub fn to_fractions(self) -> Vec<RationalPoint> {
        let doubles = self.doubles.iter().filter_map(|&at| Point::new(at));
        self.exact.map_or_else(|| doubles.map(RationalPoint::from).collect(), <[_]>::to_vec)
    }

    /// The number of points.
    pub fn len(self) -> usize {
        self.doubles.len()
    }

    /// Whether there are none.
    pub fn is_empty(self) -> bool {
        self.doubles.is_empty()
    }

    pub(crate) fn is_exact(self) -> bool {
        self.exact.is_some()
    }

    pub(crate) fn slice(self, range: std::ops::Range<usize>) -> Self {
        Self {
            doubles: &self.doubles[range.clone()],
            exact: self.exact.map(|all| &all[range.clone()]),
            heights: self.heights.map(|all| &all[range]),
        }
    }

    /// Whether the doubles are finite, and are not all the points themselves.
    pub(crate) fn is_rounded(self) -> bool {
        let is_moved = |point: &RationalPoint| {
            Point::new(point.nearest()).is_some_and(|near| RationalPoint::from(near) != *point)
        };
        self.exact.is_some_and(|exact| exact.iter().any(is_moved)) && self.are_finite()
    }

    pub(crate) fn are_finite(self) -> bool {
        self.doubles.as_flattened().iter().all(|value| value.is_finite())
    }

    /// The point at an index, if it is finite.
    pub(crate) fn lazy(self, index: usize) -> Option<LazyPoint> {
        match self.exact {
            Some(exact) => exact.get(index).map(LazyPoint::from),
            None => Point::new(*self.doubles.get(index)?).map(LazyPoint::from),
        }
    }
}

impl<'a> From<&'a [[f64; 2]]> for Points<'a> {
    fn from(doubles: &'a [[f64; 2]]) -> Self {
        Self { doubles, ..Self::default() }
    }
}

/// Points that own their coordinates, as those of a result do.
#[derive(Clone, Debug, Default)]
pub struct Places {
    pub(crate) doubles: Vec<[f64; 2]>,
    pub(crate) exact: Option<Vec<RationalPoint>>,
    /// As many as the doubles, if the points come from a layer that has heights.
    pub(super) heights: Option<Vec<f64>>,
    /// Whether the doubles stand alone for points that they are not.
    pub(crate) is_rounded: bool,
}

impl Places {
    /// The points, as a job takes them.
    pub fn points(&self) -> Points<'_> {
        Points {
            doubles: &self.doubles,
            exact: self.exact.as_deref(),
            heights: self.heights.as_deref(),
        }
    }

    /// The nearest doubles.
    pub fn doubles(&self) -> &[[f64; 2]] {
        &self.doubles
    }

    /// Adds more. If either has fractions, all will.
    pub fn append(&mut self, more: Self) {
        if self.exact.is_some() || more.exact.is_some() {
            let mut exact = self.exact.take().unwrap_or_else(|| self.points().to_fractions());
            exact.extend(more.points().to_fractions());
            self.exact = Some(exact);
        }
        if self.heights.is_some() || more.heights.is_some() {
            let heights = self.heights.get_or_insert_with(|| vec![f64::NAN; self.doubles.len()]);
            heights.extend(more.heights.unwrap_or_else(|| vec![f64::NAN; more.doubles.len()]));
        }
        match self.doubles.is_empty() {
            true => self.doubles = more.doubles,
            false => self.doubles.extend(more.doubles),
        }
    }

    /// No points yet, with room for fractions if the job wants them.
    pub(crate) fn empty(job: &Job) -> Self {
        Self { exact: job.wants_fractions().then(Vec::new), ..Self::default() }
    }

    /// These points, as the job wants them.
    pub(crate) fn new<K: Kernel>(job: &Job, points: &[K::Point]) -> Result<Self, Error> {
        let mut places = Self::empty(job);
        places.push::<K>(points).map(|_| places)
    }

    /// Adds points, and gives their indices.
    pub(crate) fn push<K: Kernel>(&mut self, points: &[K::Point]) -> Result<Vec<u32>, Error> {
        let start = self.doubles.len();
        self.doubles.extend(points.iter().map(K::nearest));
        if let Some(exact) = &mut self.exact {
            exact.extend(points.iter().map(K::to_rational));
        } else if !Points::from(&self.doubles[start..]).are_finite() {
            return Err(Error::BeyondDoubles);
        } else {
            let is_moved = |point: &K::Point| {
                K::point(K::nearest(point)).is_none_or(|near| K::compare_xy(&near, point).is_ne())
            };
            self.is_rounded = self.is_rounded || points.iter().any(is_moved);
        }
        geo_kernel::Error::check_size(self.doubles.len(), u32::MAX as usize)?;
        Ok((start as u32..self.doubles.len() as u32).collect())
    }

    /// Adds finite doubles.
    pub(super) fn extend(&mut self, doubles: &[[f64; 2]]) {
        self.doubles.extend_from_slice(doubles);
        if let Some(exact) = &mut self.exact {
            exact.extend(Points::from(doubles).to_fractions());
        }
    }

    /// Adds a region as valid polygons, and gives the rings of each.
    pub(crate) fn push_region<K: Kernel>(
        &mut self,
        region: &Region<K>,
    ) -> Result<Vec<Vec<Vec<u32>>>, Error> {
        if self.exact.is_some() {
            let polygons = region.exact_polygons()?;
            return polygons
                .iter()
                .map(|all| all.rings().map(|ring| self.push::<K::Closed>(ring)).collect())
                .collect();
        }
        let mut push = |ring: &[[f64; 2]]| {
            self.doubles.extend(ring);
            ((self.doubles.len() - ring.len()) as u32..self.doubles.len() as u32).collect()
        };
        let polygons = region.polygons(Precision::Double)?;
        Ok(polygons.iter().map(|polygon| polygon.rings().map(&mut push).collect()).collect())
    }
}

impl From<Vec<[f64; 2]>> for Places {
    fn from(doubles: Vec<[f64; 2]>) -> Self {
        Self { doubles, ..Self::default() }
    }
}

impl From<Vec<RationalPoint>> for Places {
    fn from(exact: Vec<RationalPoint>) -> Self {
        let doubles = exact.iter().map(RationalPoint::nearest).collect();
        Self { doubles, exact: Some(exact), ..Self::default() }
    }
}
