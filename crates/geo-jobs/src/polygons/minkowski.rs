//! Minkowski sums and differences.

use geo_check::{Minkowski, Tolerance};
use geo_kernel::{Kernel, Lazy, LazyPoint};
use geo_polygon::{Operation, Polygon, Precision, Region};

use super::{Rules, Source, check_operation};
use crate::data::borrowed;
use crate::door::{Checker, Door};
use crate::error::Verdict;
use crate::{Error, Job, Layer, Polygons};

impl Job<'_> {
    /// What the polygons of two layers make, as one feature. Each layer is an operand.
    ///
    /// The check takes every pair of their edges, and those count against the limit.
    pub fn minkowski(
        &self,
        layers: [&Layer; 2],
        kind: Minkowski,
        rules: Rules,
    ) -> Result<Polygons, Error> {
        let operands = layers.map(|layer| rules.operand(layer.rows().features()));
        let source = Source::new(&layers, &operands, rules.fill_rule).limited(self);
        if self.check {
            let [n, m] = layers.map(|layer| layer.points().len());
            geo_kernel::Error::check_size(n.saturating_mul(m).saturating_mul(4), source.limit)?;
        }
        let result =
            under_kernel!(self, source.is_exact(), combine(source, kind, rules.precision(self)))?;
        self.verify(&|| under_checker!(source.is_exact(), check(source, kind, rules, &result)))?;
        rules.finish(self, &result).map(|()| result)
    }
}

fn region<K: Door>(source: Source, operand: usize) -> Result<Region<K>, geo_kernel::Error> {
    source.only(operand).push::<K>()?.region(Operation::Union)
}

fn combine<K: Door>(
    source: Source,
    kind: Minkowski,
    precision: Option<Precision>,
) -> Result<Polygons, Error> {
    let (a, b) = (region::<K>(source, 0)?, region::<K>(source, 1)?);
    let result = match kind {
        Minkowski::Sum => a.minkowski_sum(&b, source.limit)?,
        Minkowski::NoFit => a.no_fit_polygon(&b, source.limit)?,
        _ if b.is_empty() => {
            return Err(geo_kernel::Error::Invalid(
                "the second operand has no area, and so fits everywhere",
            )
            .into());
        }
        _ => a.minkowski_difference(&b, source.limit)?,
    };
    Ok(match precision {
        Some(precision) => Polygons::Rounded(vec![result.polygons(precision)?]),
        None => Polygons::exact::<K::Closed>(&result.exact_polygons()?),
    })
}

/// The checker takes valid polygons, so each operand is resolved, and that is checked first.
fn check<C: Checker>(source: Source, kind: Minkowski, rules: Rules, result: &Polygons) -> Verdict {
    let resolve = |operand| -> Result<_, crate::Witness> {
        let polygons = region::<C>(source, operand)?.exact_polygons()?;
        let claim = (&Polygons::exact::<C>(&polygons), 0);
        check_operation::<C>(source.only(operand), Operation::Union, claim, Tolerance::Exact)?;
        Ok(polygons)
    };
    let (a, b) = (resolve(0)?, resolve(1)?);
    let (claim, tolerance): (Vec<Polygon<LazyPoint>>, _) = match result {
        Polygons::Exact(all) => {
            let lazy = |polygon: &Polygon<_>| polygon.map(|at| LazyPoint::from(at));
            (all.iter().flatten().map(lazy).collect(), Tolerance::Exact)
        }
        Polygons::Rounded(all) => {
            let ring = |ring: &[[f64; 2]]| ring.iter().filter_map(|&at| Lazy::point(at)).collect();
            let lazy = |polygon: &Polygon| polygon.rings().map(ring).collect();
            (all.iter().flatten().map(lazy).collect(), rules.tolerance(0.0))
        }
    };
    let sets = [borrowed(&a), borrowed(&b)];
    Ok(geo_check::minkowski::<Lazy, _>(kind, [&sets[0], &sets[1]], &borrowed(&claim), tolerance)?)
}
