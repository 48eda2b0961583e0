//! The row that holds each point.

use geo_polygon::FillRule;
use geo_search::Locator;

use crate::door::{Checker, Door};
use crate::error::Verdict;
use crate::polygons::Source;
use crate::{Error, Job, Layer, Points, Rules};

impl Job<'_> {
    /// For each point, the first row whose closure holds it. Rows may overlap or be invalid.
    pub fn locate(
        &self,
        layer: &Layer,
        fill_rule: Option<FillRule>,
        points: Points,
    ) -> Result<Vec<Option<usize>>, Error> {
        let (layers, is_exact) = ([layer], layer.is_exact() || points.is_exact());
        let rows = Rules { fill_rule, ..Rules::default() }.rows(&layers);
        let source = Source::new(&layers, &rows, fill_rule);
        let found = under_kernel!(self, is_exact, locate(source, points))?;
        self.verify(&|| under_checker!(is_exact, check(source, points, &found)))?;
        Ok(found)
    }

    /// Judges such answers.
    pub fn check_located(
        &self,
        layer: &Layer,
        fill_rule: Option<FillRule>,
        points: Points,
        found: &[Option<usize>],
    ) -> Result<(), Error> {
        let (layers, is_exact) = ([layer], layer.is_exact() || points.is_exact());
        let rows = Rules { fill_rule, ..Rules::default() }.rows(&layers);
        self.judge(&|| {
            under_checker!(is_exact, check(Source::new(&layers, &rows, fill_rule), points, found))
        })
    }
}

fn locate<K: Door>(source: Source, points: Points) -> Result<Vec<Option<usize>>, Error> {
    let locator = source.with::<K, _, _>(|rows| {
        Locator::<K>::for_queries::<K::Input>(rows, source.rule(), points.len())
    })?;
    Ok(locator.locate_all(&K::convert(points)?)?)
}

fn check<C: Checker>(source: Source, points: Points, found: &[Option<usize>]) -> Verdict {
    source.with::<C, _, _>(|rows| {
        Ok(geo_check::features_at::<C, C::Input>(
            rows,
            source.fills(),
            &C::convert(points)?,
            found,
        )?)
    })
}
