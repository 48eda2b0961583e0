//! Medial axes.

use std::sync::atomic::{AtomicUsize, Ordering};

use geo_kernel::{Kernel, Lazy};
use geo_medial::{Dart, Disc, MedialAxis};
use geo_polygon::{FillRule, Operation, Region};

use super::sight::check_union;
use super::{Rules, Source};
use crate::door::{Door, all_lazy, each};
use crate::error::Verdict;
use crate::segments::{numbers, with_claim};
use crate::{Error, Job, Layer};

/// A medial axis in doubles.
#[derive(Clone, Debug)]
pub struct Skeleton {
    /// The coordinates and the clearance along each branch.
    branches: Vec<(Dart, Vec<[f64; 3]>)>,
    largest: Option<Disc>,
    tolerance: f64,
}

impl Job<'_> {
    /// The medial axis of each row. By default its lines stray from a parabola by at most a thousandth of
    /// its largest clearance. The parabolas of all rows may take `limit` points between their ends.
    pub fn medial_axes(
        &self,
        layer: &Layer,
        fill_rule: Option<FillRule>,
        tolerance: Option<f64>,
        limit: usize,
    ) -> Result<Vec<Skeleton>, Error> {
        let (layers, rules) = ([layer], Rules { fill_rule, ..Rules::default() });
        let rows = rules.rows(&layers);
        let skeletons = under_kernel!(
            self,
            layer.is_exact(),
            axes(self, Source::new(&layers, &rows, fill_rule).limited(self), tolerance, limit)
        )?;
        self.observer.proves_only("the structure exactly, and its lengths to within 32 ulps");
        Ok(skeletons)
    }
}

fn axes<K: Door>(
    job: &Job,
    source: Source,
    tolerance: Option<f64>,
    limit: usize,
) -> Result<Vec<Skeleton>, Error> {
    let total = AtomicUsize::new(0);
    let admit = |count: usize| match count {
        0 => Ok(()),
        _ => {
            geo_kernel::Error::check_size(total.fetch_add(count, Ordering::Relaxed) + count, limit)
        }
    };
    let keeps_proof = job.check;
    let results = each(source.operands.len(), &|row| {
        let region = source.only(row).push::<K>()?.region(Operation::Union)?;
        let axis = MedialAxis::new(&region)?;
        let skeleton = Skeleton::new(&axis, tolerance, &admit)?;
        Ok::<_, Error>((skeleton, keeps_proof.then_some((region, axis))))
    })?;
    let check = |row: usize| {
        let (skeleton, Some((region, axis))) = &results[row] else { return Ok(()) };
        let verdict =
            check_union(source.only(row), region).and_then(|()| skeleton.check(region, axis));
        verdict.map_err(|witness| witness.in_feature(row))
    };
    job.verify(&|| each(results.len(), &check).map(drop))?;
    Ok(results.into_iter().map(|(skeleton, _)| skeleton).collect())
}

impl Skeleton {
    /// A limit on the points of parabolas that keeps the lines within a gigabyte.
    pub const DEFAULT_LIMIT: usize = 20_000_000;

    /// The number of its branches.
    pub fn branch_count(&self) -> usize {
        self.branches.len()
    }

    /// The largest inscribed circle, unless there is no area.
    pub fn largest(&self) -> Option<Disc> {
        self.largest
    }

    /// x, y and the clearance along each branch, without repeated points. A branch that rounds to one
    /// point is left out.
    pub fn lines(&self) -> impl Iterator<Item = Vec<[f64; 3]>> {
        self.branches.iter().filter_map(|(_, line)| {
            let mut line = line.clone();
            line.dedup_by(|a, b| a[..2] == b[..2]);
            (line.len() > 1).then_some(line)
        })
    }

    /// `admit` hears how many inner points each branch needs, before they are made.
    fn new<K: Kernel>(
        axis: &MedialAxis<K>,
        tolerance: Option<f64>,
        admit: &dyn Fn(usize) -> Result<(), geo_kernel::Error>,
    ) -> Result<Self, Error> {
        let largest = axis.largest_disc();
        let default = largest.map_or(0.0, |disc| disc.radius / 1e3).max(f64::MIN_POSITIVE);
        let tolerance = tolerance.unwrap_or(default);
        let branch = |&dart: &Dart| {
            let curve = axis.diagram().curve(dart)?;
            admit(curve.inner_points(tolerance)?)?;
            Ok((dart, curve.polyline(tolerance)?.into_iter().map(numbers).collect()))
        };
        Ok(Self {
            branches: axis.branches().iter().map(branch).collect::<Result<_, Error>>()?,
            largest,
            tolerance,
        })
    }

    fn check<K: Kernel>(&self, region: &Region<K>, axis: &MedialAxis<K>) -> Verdict {
        let ring =
            |cycle: geo_polygon::Cycle<K>| all_lazy::<K::Closed>(&Vec::from_iter(cycle.points()));
        let (rings, largest) =
            (Vec::from_iter(region.cycles().map(ring)), self.largest.map(numbers));
        Ok(with_claim(axis.diagram(), |claim| {
            geo_check::medial_axis::<Lazy, _>(
                &rings,
                claim,
                &self.branches,
                self.tolerance,
                largest,
            )
        })?)
    }
}
