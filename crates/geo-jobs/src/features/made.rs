//! What an overlay of points, lines and areas has made, as it is written and as a checker takes it.

use geo_check::{Claim, Tolerance};
use geo_kernel::{Kernel, Lazy, LazyPoint, Rows, ToParts};
use geo_polygon::{Mixed, Precision, Unrounded};

use crate::door::{each, lazy};
use crate::error::Verdict;
use crate::job::ROUNDED_POLYGONS;
use crate::{Error, Features, Job};

/// Rows, each from the row of the input with its own number.
pub(super) struct Made {
    features: Features,
    /// The exact rows, if they are to be checked.
    exact: Rows<LazyPoint>,
    /// The rows that were rounded as one overlay, in order.
    overlaid: Vec<usize>,
}

/// Judges the row with a number.
pub(super) type Judge<'a> = &'a (dyn Fn(usize, Claim<LazyPoint>) -> Verdict + Sync);

impl Job<'_> {
    pub(super) fn mixed<K: Kernel>(&self) -> Mixed<K> {
        Mixed::default().limit(self.polygon_limit)
    }
}

impl Made {
    pub(super) fn empty(job: &Job) -> Self {
        Self { features: Features::empty(job), exact: Rows::default(), overlaid: Vec::new() }
    }

    /// These rows as a job wants them. If they are rounded, they keep the borders that they share.
    pub(super) fn new<K: Kernel>(job: &Job, rows: &[Unrounded<K>]) -> Result<Self, Error> {
        let mut made = Self::empty(job);
        rows.iter().try_for_each(|row| made.push_exact(job, row))?;
        if !job.wants_fractions() {
            let rounded = Unrounded::round_together(rows).map_err(beyond_doubles)?;
            rounded.rows.iter().try_for_each(|row| made.push_rounded(&row))?;
            made.overlaid = rounded.overlaid;
            if rounded.may_have_parted {
                job.observer.note(
                    "its rows cross too often to be rounded together, so shared borders may part",
                );
            }
        }
        Ok(made)
    }

    /// Adds the exact form of a row, as far as a job writes or checks that.
    pub(super) fn push_exact<K: Kernel>(
        &mut self,
        job: &Job,
        row: &Unrounded<K>,
    ) -> Result<(), Error> {
        if job.wants_fractions() {
            self.features.push::<K>(self.features.sources.len(), row)?;
        }
        if job.check {
            row.visit_parts(&mut |role, points| {
                self.exact.push_part(role, points.iter().map(lazy::<K>))
            });
            self.exact.end_row();
        }
        Ok(())
    }

    pub(super) fn push_rounded(
        &mut self,
        row: &dyn ToParts<Vertex = [f64; 2]>,
    ) -> Result<(), Error> {
        self.features.push_rounded(self.features.sources.len(), row)
    }

    /// Hands over the claim of each row.
    pub(super) fn with_claims(&self, check: &dyn Fn(&[Claim<LazyPoint>]) -> Verdict) -> Verdict {
        let Features { places, rows, .. } = &self.features;
        if let Some(fractions) = places.points().exact() {
            let written = rows.map(|&at| LazyPoint::from(&fractions[at as usize]));
            return check(&Vec::from_iter(written.iter().map(Claim::exact)));
        }
        let written = self.features.doubles();
        let overlaid = self.overlaid.iter().flat_map(|&row| self.exact.row(row).vertices());
        let largest = overlaid.flat_map(Lazy::nearest).fold(0.0, |most, at| at.abs().max(most));
        let claim = |row| {
            let tolerance = match self.overlaid.binary_search(&row) {
                Ok(_) => Tolerance::Distance(Precision::Double.reach(largest)),
                Err(_) => Tolerance::Doubles,
            };
            Claim::written(self.exact.row(row), written.row(row), tolerance)
        };
        check(&Vec::from_iter((0..written.len()).map(claim)))
    }

    /// Judges each of `count` rows, on all threads.
    pub(super) fn judge_each(&self, count: usize, judge: Judge) -> Verdict {
        self.with_claims(&|claims| {
            let verdict = |row| judge(row, *claims.get(row).ok_or("a row is missing")?);
            each(count, &|row| verdict(row).map_err(|witness| witness.in_feature(row))).map(drop)
        })
    }

    /// The rows. It says what a check proves of them.
    pub(super) fn finish(self, job: &Job) -> Features {
        let parts = || self.features.rows.together().parts();
        if !job.wants_fractions() && parts().any(|part| part.0.is_ring()) {
            job.observer.proves_only(ROUNDED_POLYGONS);
        }
        self.features
    }
}

/// The one way in which rounding a bounded result is invalid.
pub(super) fn beyond_doubles(error: geo_kernel::Error) -> Error {
    match error {
        geo_kernel::Error::Invalid(_) => Error::BeyondDoubles,
        other => other.into(),
    }
}
