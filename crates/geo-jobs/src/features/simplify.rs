//! Simplification, and the dropping of collinear vertices.

use std::iter::once;

use geo_coverage::{Algorithm, Simplifier};
use geo_kernel::{Filtered, Lazy, Rows, ToPoint};
use geo_polygon::Polygon;

use crate::door::{Checker, Door, each};
use crate::error::{Verdict, Witness};
use crate::{Error, Features, Job, Layer, Polygons};

/// How to simplify a layer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Simplification {
    /// No vertex is further than this from the result.
    pub tolerance: f64,
    /// Which vertices matter most.
    pub algorithm: Algorithm,
    /// Whether each row is simplified alone, as if there were no others.
    pub each: bool,
}

impl Simplification {
    /// All rows together, by the default algorithm.
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance, algorithm: Algorithm::default(), each: false }
    }
}

impl Job<'_> {
    /// Each row with some of its vertices, which keep their heights. [`geo_coverage::simplify`] has the
    /// guarantees, and the limit is on the crossings.
    pub fn simplify(&self, layer: &Layer, how: Simplification) -> Result<Features, Error> {
        let keeps = under_kernel!(self, layer.is_exact(), keeps(layer, how, self.polygon_limit))?;
        let rounded = || Layer::from(layer.rows().clone());
        let at_any_distance = Simplification { tolerance: f64::MAX, ..how };
        let is_valid = || check::<Filtered>(&rounded(), at_any_distance, &keeps).is_ok();
        if self.must_redo(layer.points(), &is_valid) {
            return self.simplify(&rounded(), how);
        }
        self.verify(&|| under_checker!(layer.is_exact(), check(layer, how, &keeps)))?;
        Features::subset(self, layer, &keeps)
    }

    /// Drops from a result each vertex that lies on the segment between its neighbours, unless rings of
    /// any of its features join or leave each other there. The test is exact under every kernel.
    pub fn drop_collinear(&self, result: &mut Polygons) -> Result<(), Error> {
        match result {
            Polygons::Rounded(features) => self.straighten::<Filtered, _>(features),
            Polygons::Exact(features) => self.straighten::<Lazy, _>(features),
        }
    }

    fn straighten<C: Checker, P: ToPoint<C>>(
        &self,
        features: &mut [Vec<Polygon<P>>],
    ) -> Result<(), Error> {
        let rows = Rows::convert::<C>(&*features)?;
        let keeps = Simplifier::new(0.0).keeps::<C>(rows.together())?;
        self.verify(&|| Ok(geo_check::simplification::<C>(rows.together(), &keeps, 0.0)?))?;
        let mut keeps = keeps.into_iter();
        for Polygon { shell, holes } in features.iter_mut().flatten() {
            once(shell).chain(holes).for_each(|ring| ring.retain(|_| keeps.next() == Some(true)));
        }
        Ok(())
    }
}

/// For each vertex of a layer, whether it stays.
fn keeps<K: Door>(layer: &Layer, how: Simplification, limit: usize) -> Result<Vec<bool>, Error> {
    let rows = layer.convert::<K>()?;
    let simplifier = Simplifier::new(how.tolerance).algorithm(how.algorithm).limit(limit);
    Ok(match how.each && !rows.is_empty() {
        true => each(rows.len(), &|row| simplifier.keeps::<K>(rows.row(row)))?.concat(),
        false => simplifier.keeps::<K>(rows.together())?,
    })
}

fn check<C: Checker>(layer: &Layer, how: Simplification, keeps: &[bool]) -> Verdict {
    let rows = layer.convert::<C>().map_err(|_| "the input is not finite")?;
    let check = |row, keeps| geo_check::simplification::<C>(row, keeps, how.tolerance);
    if !how.each {
        return Ok(check(rows.together(), keeps)?);
    }
    let alone = |at| {
        let verdict = check(rows.row(at), &keeps[rows.row(at).span()]);
        verdict.map_err(|violation| Witness::from(violation).in_feature(at))
    };
    each(rows.len(), &alone).map(drop)
}
