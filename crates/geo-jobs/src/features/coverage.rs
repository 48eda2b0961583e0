//! The faults of a coverage, and its cleaning.

use geo_check::Tolerance;
use geo_coverage::{Change, Coverage, FaultKind};
use geo_kernel::Rows;
use geo_polygon::Precision;

use crate::door::{Checker, Door};
use crate::error::{Verdict, ensure};
use crate::{Error, Fault, Features, Job, Layer};

const NOT_FINITE: &str = "the input is not finite";

/// What keeps a layer from being a valid coverage.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Misfits {
    /// A fault of each row that is invalid by itself.
    pub invalid: Vec<Fault>,
    /// The overlaps, mismatched borders and narrow gaps.
    pub faults: Vec<geo_coverage::Fault>,
    /// The place of each invalid row, and then the shape of each other fault, from its first row.
    pub shapes: Features,
}

/// A layer that was made a coverage.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Mended {
    /// The polygons of each row.
    pub features: Features,
    /// How much area each row gained and lost.
    pub changes: Vec<Change>,
}

impl Job<'_> {
    /// Where rows are invalid, overlap or differ along their borders, and their gaps that are narrower
    /// than `gap`, as [`Coverage`] defines them. The test is exact under every kernel.
    pub fn validate_coverage(&self, layer: &Layer, gap: f64) -> Result<Misfits, Error> {
        let faults = under_checker!(layer.is_exact(), faults(layer, gap, self.polygon_limit))?;
        self.verify(&|| under_checker!(layer.is_exact(), check_faults(layer, &faults)))?;
        self.observer.proves_only("whether the rows are a coverage, and not each fault");
        let (invalid, mut shapes) = (self.validate(layer)?, Features::empty(self));
        invalid.iter().try_for_each(|fault| shapes.push_rounded(fault.row, &fault.place))?;
        faults.iter().try_for_each(|fault| shapes.push_rounded(fault.rows[0], &fault.shape))?;
        Ok(Misfits { invalid, faults, shapes })
    }

    /// The polygons of a layer as a valid coverage, without the gaps that are narrower than `gap`.
    /// [`Coverage::clean`] has the rule. A row that is left with no area gets a note.
    pub fn clean(&self, layer: &Layer, gap: f64) -> Result<Mended, Error> {
        let result = under_kernel!(self, layer.is_exact(), clean(self, layer, gap))?;
        let is_exact = layer.is_exact() || self.wants_fractions();
        self.verify(&|| under_checker!(is_exact, check_cleaning(layer, &result.features, gap)))?;
        self.observer.proves_only(
            "a valid coverage in which only slivers moved, and not who got them or that none is left",
        );
        let mut emptied = layer.rows().features().enumerate().filter(|(row, before)| {
            result.features.rows.row(*row).is_empty() && before.polygons().next().is_some()
        });
        if let Some((first, _)) = emptied.next() {
            let count = 1 + emptied.count();
            self.observer.note(&format!("row {first} is left with no area ({count} in all)"));
        }
        Ok(result)
    }
}

fn faults<C: Checker>(
    layer: &Layer,
    gap: f64,
    limit: usize,
) -> Result<Vec<geo_coverage::Fault>, Error> {
    Ok(Coverage::<C>::new(&layer.convert::<C>()?, gap, limit)?.faults()?)
}

fn check_faults<C: Checker>(layer: &Layer, faults: &[geo_coverage::Fault]) -> Verdict {
    let verdict = geo_check::coverage::<C>(&layer.convert::<C>().map_err(|_| NOT_FINITE)?);
    match faults.iter().all(|fault| fault.kind == FaultKind::Gap) {
        true => Ok(verdict?),
        false => ensure(verdict.is_err(), "faults are listed for a valid coverage"),
    }
}

fn clean<K: Door>(job: &Job, layer: &Layer, gap: f64) -> Result<Mended, Error> {
    let cleaned = Coverage::<K>::new(&layer.convert::<K>()?, gap, job.polygon_limit)?.clean()?;
    let mut features = Features::empty(job);
    if job.wants_fractions() {
        for (row, polygons) in cleaned.exact_polygons()?.iter().enumerate() {
            features.push::<K::Closed>(row, polygons)?;
        }
    } else {
        for (row, polygons) in cleaned.polygons(Precision::Double)?.iter().enumerate() {
            features.push_rounded(row, polygons)?;
        }
    }
    Ok(Mended { features, changes: cleaned.changes().to_vec() })
}

fn check_cleaning<C: Checker>(layer: &Layer, result: &Features, gap: f64) -> Verdict {
    let (input, places) = (layer.convert::<C>().map_err(|_| NOT_FINITE)?, result.places.points());
    let points = C::convert(places)?;
    let rows = Rows::convert::<C>(result.rows.map(|&at| points[at as usize].clone()).iter())?;
    let tolerance = if places.is_exact() { Tolerance::Exact } else { Tolerance::Doubles };
    Ok(geo_check::cleaning::<C>(&input, &rows, gap, tolerance)?)
}
