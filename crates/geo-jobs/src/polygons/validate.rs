//! Validity by the rules of the OGC.

use geo_check::{PolygonRule, PolygonViolation};
use geo_io::{Feature, Kind};
use geo_kernel::{Filtered, Lazy};

use super::Source;
use crate::door::{Checker, each};
use crate::{Error, Job, Layer};

/// Why a row is invalid.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// Its number.
    pub row: usize,
    /// The rule that it breaks.
    pub rule: PolygonRule,
    /// The nearest doubles of a point where it does.
    pub place: [f64; 2],
}

impl Job<'_> {
    /// A fault of each invalid row. The test is exact under every kernel.
    pub fn validate(&self, layer: &Layer) -> Result<Vec<Fault>, Error> {
        let fault = |row| under_checker!(layer.is_exact(), fault(layer, row));
        Ok(each(layer.rows().features().len(), &fault)?.into_iter().flatten().collect())
    }

    /// The rows that are valid, but not at their nearest doubles.
    pub fn spoilt_by_rounding(&self, layer: &Layer) -> Result<Vec<usize>, Error> {
        let is_spoilt = |row| {
            let is_broken = fault::<Filtered>(layer, row)?.is_some();
            Ok::<_, Error>((is_broken && fault::<Lazy>(layer, row)?.is_none()).then_some(row))
        };
        let count = if layer.points().is_rounded() { layer.rows().features().len() } else { 0 };
        Ok(each(count, &is_spoilt)?.into_iter().flatten().collect())
    }
}

fn fault<C: Checker>(layer: &Layer, row: usize) -> Result<Option<Fault>, Error> {
    let Some(feature) = layer.rows().row(row) else { return Ok(None) };
    let parts = [vec![feature.lines().collect()], feature.polygons().collect()];
    Source::new(&[layer], &parts, None).with::<C, _, _>(|parts| {
        let violation = first_violation::<C>(&feature, &parts[0][0], &parts[1]).err();
        let start = || layer.rows().points()[feature.vertices().start];
        Ok(violation.map(|found| Fault {
            row,
            rule: found.rule,
            place: found.place.unwrap_or_else(start),
        }))
    })
}

fn first_violation<C: Checker>(
    feature: &Feature<[f64; 2]>,
    lines: &[&[C::Input]],
    polygons: &[Vec<&[C::Input]>],
) -> Result<(), PolygonViolation> {
    geo_check::valid_paths::<C, _>(lines, &polygons.concat())?;
    // The members of a collection may overlap.
    let together = if feature.kind() == Kind::Collection { 1 } else { polygons.len().max(1) };
    polygons.chunks(together).try_for_each(geo_check::valid_polygons::<C>)
}
