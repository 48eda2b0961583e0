//! The four set operations, dissolving and repair.

use geo_check::Tolerance;
use geo_kernel::Filtered;
use geo_polygon::{Operation, Overlay, Precision};
use geo_sweep::{Options, Segments};

use super::{Rules, Source, check_operation};
use crate::data::borrowed;
use crate::door::{Checker, Door, each};
use crate::error::Verdict;
use crate::{Error, Job, Layer, Polygons};

impl Job<'_> {
    /// The result of a set operation as one feature. Each layer is an operand.
    pub fn combine(
        &self,
        layers: &[&Layer],
        operation: Operation,
        rules: Rules,
    ) -> Result<Polygons, Error> {
        let operands =
            Vec::from_iter(layers.iter().map(|layer| rules.operand(layer.rows().features())));
        let source = Source::new(layers, &operands, rules.fill_rule).limited(self);
        let result = under_kernel!(
            self,
            source.is_exact(),
            combine(source, operation, rules.precision(self))
        )?;
        let (claim, tolerance) = ((&result, 0), rules.tolerance(0.0));
        self.verify(&|| {
            under_checker!(source.is_exact(), check_operation(source, operation, claim, tolerance))
        })?;
        rules.finish(self, &result).map(|()| result)
    }

    /// Judges such a result. Fractions must be exactly right.
    pub fn check_combination(
        &self,
        layers: &[&Layer],
        operation: Operation,
        rules: Rules,
        result: &Polygons,
    ) -> Result<(), Error> {
        let operands =
            Vec::from_iter(layers.iter().map(|layer| rules.operand(layer.rows().features())));
        let (source, tolerance) =
            (Source::new(layers, &operands, rules.fill_rule), rules.tolerance(0.0));
        rules.own_up(self, result);
        self.judge(&|| {
            under_checker!(
                source.is_exact(),
                check_operation(source, operation, (result, 0), tolerance)
            )
        })
    }

    /// The union of each group of rows, which go by their layer and their number. Groups that shared a
    /// border still do.
    pub fn dissolve(
        &self,
        layers: &[&Layer],
        groups: &[Vec<(usize, usize)>],
        rules: Rules,
    ) -> Result<Polygons, Error> {
        let row = |&(layer, row): &(usize, usize)| layers.get(layer)?.rows().row(row);
        if groups.iter().flatten().any(|at| row(at).is_none()) {
            return Err(
                geo_kernel::Error::Invalid("a group names a row that does not exist").into()
            );
        }
        let operands =
            Vec::from_iter(groups.iter().map(|group| rules.operand(group.iter().filter_map(row))));
        self.unite_each(Source::new(layers, &operands, rules.fill_rule), rules, true)
    }

    /// Each row as the valid union of its polygons. On a grid, rows that shared a border still do,
    /// unless they are piled up, which gets a note.
    pub fn repair(&self, layer: &Layer, rules: Rules) -> Result<Polygons, Error> {
        self.repair_rows(layer, rules, false)
    }

    /// The same, if each polygon is its shell less the union of its holes, and a ring holds all that it
    /// winds around. That leaves no room for a fill rule.
    pub fn repair_structure(&self, layer: &Layer, rules: Rules) -> Result<Polygons, Error> {
        if rules.fill_rule.is_some() {
            return Err(geo_kernel::Error::Invalid("repair by structure takes no fill rule").into());
        }
        self.repair_rows(layer, rules, true)
    }

    fn repair_rows(
        &self,
        layer: &Layer,
        rules: Rules,
        by_structure: bool,
    ) -> Result<Polygons, Error> {
        let are_together = rules.grid.is_some() && !is_pile(layer)?;
        if rules.grid.is_some() && !are_together {
            self.observer.note(
                "its rows cross too often to be rounded together, so shared borders may part",
            );
        }
        self.unite_each(
            Source::new(&[layer], &rules.rows(&[layer]), rules.fill_rule).structured(by_structure),
            rules,
            are_together,
        )
    }

    /// A feature for each operand, rounded together or one by one.
    fn unite_each(
        &self,
        source: Source,
        rules: Rules,
        are_together: bool,
    ) -> Result<Polygons, Error> {
        let source = source.limited(self);
        let (precision, is_exact) = (rules.precision(self), source.is_exact());
        let result = match precision.filter(|_| are_together) {
            Some(precision) => under_kernel!(self, is_exact, round_together(source, precision))?,
            None => under_kernel!(self, is_exact, one_by_one(source, precision))?,
        };
        self.verify(&|| {
            under_checker!(is_exact, check_each(source, rules, &result, are_together))
        })?;
        rules.finish(self, &result).map(|()| result)
    }
}

fn combine<K: Door>(
    source: Source,
    operation: Operation,
    precision: Option<Precision>,
) -> Result<Polygons, Error> {
    Ok(source.combine::<K>(operation, precision)?)
}

fn one_by_one<K: Door>(source: Source, precision: Option<Precision>) -> Result<Polygons, Error> {
    let alone = |operand| combine::<K>(source.only(operand), Operation::Union, precision);
    each(source.operands.len(), &alone).map(Polygons::concat)
}

fn round_together<K: Door>(source: Source, precision: Precision) -> Result<Polygons, Error> {
    let overlay = Overlay::from_operands(&source.push::<K>()?, source.operands.len())?;
    Ok(Polygons::Rounded(overlay.features(precision)?))
}

/// Checks that each feature is its operand, and that those rounded together still fit.
///
/// A gap or an overlap along a shared border would change whether an odd number cover it, far from
/// where that changes in the input.
fn check_each<C: Checker>(
    source: Source,
    rules: Rules,
    result: &Polygons,
    are_together: bool,
) -> Verdict {
    let coordinates =
        source.operands.iter().flatten().flatten().flat_map(|ring| ring.as_flattened());
    let largest = coordinates.fold(0.0, |most, value| value.abs().max(most));
    // What is rounded together moves by the ulps of the largest coordinate of all.
    let tolerance =
        rules.tolerance(if are_together { Precision::Double.reach(largest) } else { 0.0 });
    (0..source.operands.len()).try_for_each(|at| {
        let verdict =
            check_operation::<C>(source.only(at), Operation::Union, (result, at), tolerance);
        verdict.map_err(|witness| witness.in_feature(at))
    })?;
    let (Polygons::Rounded(features), true) = (result, are_together) else { return Ok(()) };
    let rounded = Vec::from_iter(features.iter().map(|polygons| borrowed(polygons)));
    let rounded = Source::of_doubles(&rounded);
    let odd = (&rounded.combine::<Filtered>(Operation::Xor, Some(Precision::Double))?, 0);
    check_operation::<Filtered>(rounded, Operation::Xor, odd, Tolerance::Doubles)?;
    check_operation::<C>(source, Operation::Xor, odd, tolerance)
}

/// Whether the edges have far more ends and crossings than vertices, so that their overlay explodes.
fn is_pile(layer: &Layer) -> Result<bool, Error> {
    let options = Options::default().limit(8 * layer.points().len() + (1 << 16));
    match <Segments>::new(&layer.rows().segments())?.intersections(options) {
        Err(geo_kernel::Error::TooLarge { .. }) => Ok(true),
        crossings => Ok(crossings.map(|_| false)?),
    }
}
