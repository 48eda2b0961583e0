//! Questions to a point set: values between its members, and what lies at a place.

use geo_check::Surface;
use geo_delaunay::{Interpolation, Location, PointId, PointSet};

use crate::door::{Checker, Door, each};
use crate::error::Verdict;
use crate::{Error, Job, Phase, Points};

/// Values at queries, from those at samples.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Interpolated {
    /// One for each query, or `None` outside the hull of the samples.
    pub values: Vec<Option<f64>>,
    /// The triangles on the samples, and then on the `added` points.
    pub triangles: Vec<[usize; 3]>,
    /// How many distinct samples there are.
    pub samples: usize,
    /// The ends and the crossings of the breaklines.
    pub added: Vec<[f64; 2]>,
}

/// Which points to find around a place.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Probe {
    /// So many of the nearest.
    Nearest(usize),
    /// Those within this distance.
    Ball(f64),
    /// Those within these distances along x and y.
    Box([f64; 2]),
}

impl Job<'_> {
    /// The value at each query of the surface through one number at each sample.
    pub fn interpolate(
        &self,
        samples: Points,
        numbers: &[f64],
        queries: Points,
        method: Interpolation,
    ) -> Result<Interpolated, Error> {
        if numbers.len() != samples.len() {
            return Err(geo_kernel::Error::Invalid("each sample needs one number").into());
        }
        let is_exact = samples.is_exact() || queries.is_exact();
        let result =
            under_kernel!(self, is_exact, interpolate(self, samples, numbers, queries, method))?;
        self.verify(&|| {
            under_checker!(is_exact, check_values([samples, queries], numbers, method, &result))
        })?;
        self.observer.proves_only("each value to within the roundings of its sum");
        Ok(result)
    }

    /// Where a place lies in a Delaunay triangulation of points.
    pub fn locate_among(&self, points: Points, place: [f64; 2]) -> Result<Location, Error> {
        let location = under_kernel!(self, points.is_exact(), locate(self, points, place))?;
        self.verify(&|| {
            under_checker!(points.is_exact(), check_location(points, place, location))
        })?;
        Ok(location)
    }

    /// The distinct points around a place. It has no checker.
    pub fn probe(
        &self,
        points: Points,
        place: [f64; 2],
        probe: Probe,
    ) -> Result<Vec<usize>, Error> {
        under_kernel!(self, points.is_exact(), find(self, points, place, probe))
    }
}

fn set<K: Door>(points: Points) -> Result<PointSet<usize, K>, Error> {
    Ok(PointSet::from_points(&K::convert(points)?, |row| row)?.0)
}

fn row<K: Door>(set: &PointSet<usize, K>, member: PointId) -> usize {
    set.value(member).copied().unwrap_or_default()
}

fn interpolate<K: Door>(
    job: &Job,
    samples: Points,
    numbers: &[f64],
    queries: Points,
    method: Interpolation,
) -> Result<Interpolated, Error> {
    let (set, queries) = (set::<K>(samples)?, K::convert(queries)?);
    let neighbors = |query: usize| Ok(set.weights(&queries[query], method)?.len());
    warn_of_many_neighbors(job, queries.len(), &neighbors)?;
    let value = |query: usize| set.interpolate(&queries[query], method, |&row| numbers[row]);
    let triangles =
        set.triangles().map(|corners| corners.map(|member| row(&set, member))).collect();
    Ok(Interpolated {
        values: each(queries.len(), &value)?,
        triangles,
        samples: set.len(),
        added: Vec::new(),
    })
}

/// Says so if a sample of the queries shows that their neighbours will take long.
fn warn_of_many_neighbors(
    job: &Job,
    queries: usize,
    neighbors: &dyn Fn(usize) -> Result<usize, Error>,
) -> Result<(), Error> {
    const SAMPLE: usize = 32;
    const MANY: usize = 50;
    if queries < 1000 {
        return Ok(());
    }
    let sample = (0..SAMPLE).map(|part| neighbors(part * (queries / SAMPLE)));
    let mean = sample.sum::<Result<usize, _>>()? / SAMPLE;
    if mean > MANY {
        job.observer.note(&format!(
            "a query has about {mean} natural neighbours, and each takes time; \
             --algorithm barycentric weighs three"
        ));
    }
    Ok(())
}

fn check_values<C: Checker>(
    [samples, queries]: [Points; 2],
    numbers: &[f64],
    method: Interpolation,
    Interpolated { values, triangles, .. }: &Interpolated,
) -> Verdict {
    let is_natural = method == Interpolation::NaturalNeighbor;
    let surface = Surface { points: &C::convert(samples)?, numbers, triangles, is_natural };
    Ok(geo_check::interpolation::<C, _>(surface, &C::convert(queries)?, values)?)
}

/// The set, whose building is no part of a query's time.
fn prepare<K: Door>(job: &Job, points: Points) -> Result<PointSet<usize, K>, Error> {
    job.observer.enter(Phase::Prepare);
    let set = set::<K>(points);
    job.observer.enter(Phase::Compute);
    set
}

fn locate<K: Door>(job: &Job, points: Points, place: [f64; 2]) -> Result<Location, Error> {
    let set = prepare::<K>(job, points)?;
    Ok(set.locate(&place)?.map(|member| row(&set, member)))
}

fn check_location<C: Checker>(points: Points, place: [f64; 2], location: Location) -> Verdict {
    Ok(geo_check::location::<C>(&C::convert(points)?, &place, location)?)
}

fn find<K: Door>(
    job: &Job,
    points: Points,
    place: [f64; 2],
    probe: Probe,
) -> Result<Vec<usize>, Error> {
    let set = prepare::<K>(job, points)?;
    let members = match probe {
        Probe::Nearest(count) => set.k_nearest(&place, count)?,
        Probe::Ball(radius) => set.in_ball(&place, radius)?,
        Probe::Box(reach) => set
            .in_box(&[-1.0, 1.0].map(|sign| [0, 1].map(|axis| place[axis] + sign * reach[axis])))?,
    };
    Ok(members.into_iter().map(|member| row(&set, member)).collect())
}
