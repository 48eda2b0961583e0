//! What half-planes share, and linear programs.

use geo_hull::{ConvexSet, HalfPlane, Outcome, Shape};
use geo_kernel::{Exact, Float, Kernel, Lazy, LazyPoint, Rational, RationalPoint};

use super::ConvexShape;
use crate::door::all_lazy;
use crate::{Cloud, Error, Job, KernelName, Output, Places, Points};

/// Closed half-planes.
#[derive(Clone, Copy, Debug)]
pub enum HalfPlanes<'a> {
    /// The points (a, b, c) stand for ax + by ≤ c.
    Inequalities(Cloud<'a>),
    /// What lies left of each segment.
    LeftOf(Points<'a>),
}

/// What some half-planes share.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Feasible {
    /// What kind of set it is.
    pub kind: Shape,
    /// Its vertices.
    pub shape: ConvexShape,
    /// The half-planes that are its sides or, if it is empty, that contradict each other.
    pub sides: Vec<usize>,
    /// If it is unbounded and to be drawn, the part of it in a frame.
    pub framed: Option<ConvexShape>,
}

/// The answer to a linear program.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Optimum {
    /// The best point; or the start and the direction of a ray that has no best; or none.
    pub places: Places,
    /// The half-planes that hold the best point where it is, or that contradict each other.
    pub proof: Vec<usize>,
    /// The nearest double to the objective at the best point.
    pub value: Option<f64>,
}

impl Job<'_> {
    /// The intersection of half-planes.
    pub fn half_planes(&self, planes: HalfPlanes) -> Result<Feasible, Error> {
        let own = planes.convert::<Lazy>()?;
        let (kind, sides, vertices) = match self.kernel {
            KernelName::Filtered => intersect(&own),
            KernelName::Exact => intersect(&planes.convert::<Exact>()?),
            KernelName::Float => intersect(&planes.convert::<Float>()?),
        }?;
        let shape = ConvexShape::new::<Lazy>(self, &vertices)?;
        self.verify(&|| {
            Ok(match kind {
                Shape::Empty => geo_check::half_plane_conflict::<Lazy>(&lines(&own), &sides),
                _ => geo_check::half_plane_intersection::<Lazy>(&lines(&own), &sides, &vertices),
            }?)
        })?;
        let is_open = matches!(kind, Shape::Ray | Shape::Line | Shape::Unbounded);
        let is_framed = is_open && self.output == Output::Geometry;
        let framed = is_framed.then(|| frame(&own, &sides, shape.places.doubles())).transpose()?;
        match is_framed {
            true => self.observer.proves_only("the exact set, and not how the frame cuts it off"),
            false => self.own_up(&shape.places),
        }
        Ok(Feasible { kind, shape, sides, framed })
    }

    /// The part of that intersection in a frame around its vertices and these points, for a picture.
    pub fn frame_half_planes(
        &self,
        planes: HalfPlanes,
        around: &[[f64; 2]],
    ) -> Result<ConvexShape, Error> {
        let planes = planes.convert::<Lazy>()?;
        let (_, sides, vertices) = intersect(&planes)?;
        let shown = vertices.iter().map(LazyPoint::nearest).chain(around.iter().copied());
        frame(&planes, &sides, &Vec::from_iter(shown))
    }

    /// The feasible point that lies furthest in a direction; of several, the nearest to the origin.
    pub fn maximize(
        &self,
        planes: HalfPlanes,
        objective: &RationalPoint,
    ) -> Result<Optimum, Error> {
        let own = planes.convert::<Lazy>()?;
        let (points, proof) = match self.kernel {
            KernelName::Filtered => maximize(&own, objective),
            KernelName::Exact => maximize(&planes.convert::<Exact>()?, objective),
            KernelName::Float => maximize(&planes.convert::<Float>()?, objective),
        }?;
        self.verify(&|| {
            let (lines, objective) = (lines(&own), &LazyPoint::from(objective));
            Ok(match &points[..] {
                [point] => geo_check::optimum::<Lazy>(&lines, objective, point, &proof),
                [point, way] => geo_check::unbounded_ray::<Lazy>(&lines, objective, point, way),
                _ => geo_check::half_plane_conflict::<Lazy>(&lines, &proof),
            }?)
        })?;
        let value = |point: &LazyPoint| point.to_rational().to_vector().dot(&objective.to_vector());
        let value = (points.len() == 1).then(|| geo_kernel::nearest_double(&value(&points[0])));
        let places = Places::new::<Lazy>(self, &points)?;
        self.own_up(&places);
        Ok(Optimum { places, proof, value })
    }
}

impl HalfPlanes<'_> {
    fn convert<K: Kernel<Closed = K>>(self) -> Result<Vec<HalfPlane<K>>, Error> {
        let count = match self {
            Self::Inequalities(rows) => rows.len(),
            Self::LeftOf(ends) => ends.len() / 2,
        };
        let plane = |index| self.plane(index).map_err(|cause| Error::Item { index, cause });
        (0..count).map(plane).collect()
    }

    fn plane<K: Kernel<Closed = K>>(self, index: usize) -> Result<HalfPlane<K>, geo_kernel::Error> {
        let not_finite = || geo_kernel::Error::NotFinite { index };
        match self {
            Self::Inequalities(rows) => {
                let term = |term: usize| -> Result<Rational, _> {
                    rows.fraction(3 * index + term).ok_or_else(not_finite)
                };
                HalfPlane::from_rationals(&term(0)?, &term(1)?, &term(2)?)
            }
            Self::LeftOf(ends) => {
                let end = |end: usize| {
                    let exact = ends.lazy(2 * index + end).ok_or_else(not_finite)?.to_rational();
                    K::from_rational(&exact).ok_or(geo_kernel::Error::Inconsistent)
                };
                HalfPlane::left_of(&end(0)?, &end(1)?)
            }
        }
    }
}

/// Two points of each boundary.
fn lines(planes: &[HalfPlane<Lazy>]) -> Vec<[LazyPoint; 2]> {
    planes.iter().flat_map(HalfPlane::boundary).collect()
}

fn frame(
    planes: &[HalfPlane<Lazy>],
    sides: &[usize],
    around: &[[f64; 2]],
) -> Result<ConvexShape, Error> {
    let sides = Vec::from_iter(sides.iter().map(|&side| planes[side].clone()));
    Ok(ConvexShape::on(geo_hull::frame_half_planes(&sides, around)?.into()))
}

/// The kind of set, its sides and its vertices.
fn intersect<K: Kernel<Closed = K>>(
    planes: &[HalfPlane<K>],
) -> Result<(Shape, Vec<usize>, Vec<LazyPoint>), Error> {
    let common = ConvexSet::<K>::new(planes)?;
    Ok((common.shape(), common.sides().to_vec(), all_lazy::<K>(common.vertices())))
}

/// The points and the proof of an [`Optimum`].
fn maximize<K: Kernel<Closed = K>>(
    planes: &[HalfPlane<K>],
    objective: &RationalPoint,
) -> Result<(Vec<LazyPoint>, Vec<usize>), Error> {
    let objective = K::from_rational(objective).ok_or(geo_kernel::Error::Inconsistent)?;
    Ok(match geo_hull::maximize::<K>(planes, &objective)? {
        Outcome::Optimal { point, basis } => (all_lazy::<K>(&[point]), basis),
        Outcome::Unbounded { point, direction } => (all_lazy::<K>(&[point, direction]), Vec::new()),
        Outcome::Infeasible { conflict } => (Vec::new(), conflict),
    })
}
