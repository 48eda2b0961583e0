//! What a file of polygons means, to the library and to the checkers.

use std::path::Path;

use clap::Args;
use geo_check::{PolygonViolation, Tolerance};
use geo_io::{Feature, Layer, Vertex};
use geo_kernel::{Error, ExactKernel, Filtered, Kernel, ToPoint};
use geo_polygon::{FillRule, Operands, Operation, Overlay, Precision};

use super::features::{Features, borrowed};
use crate::context::Context;
use crate::drawing::ROUNDED_POLYGONS;
use crate::failure::Failure;
use crate::input::Expect;
use crate::options::{one_of, positive};
use crate::terminal::counted;

/// The polygons of an operand, each a list of rings.
pub(super) type Operand<'a, P> = Vec<Vec<&'a [P]>>;

#[derive(Args, Debug)]
pub(super) struct Rules {
    /// Pool the rings of each operand, as they wind [default: unite polygons, each even-odd]
    #[arg(long, value_name = "RULE", value_parser = one_of(FillRule::ALL, FillRule::name))]
    fill_rule: Option<FillRule>,

    /// Round the result to multiples of this step, and keep it valid
    #[arg(long, value_name = "STEP", value_parser = positive, allow_negative_numbers = true)]
    grid: Option<f64>,
}

/// Reads a file whose polygons are wanted. Other geometry is noted, and an error if it is all.
pub(super) fn read<P: Vertex>(context: &Context, path: &Path) -> Result<Layer<P>, Failure> {
    let layer = context.read::<P>(path, Expect::Points)?;
    let rows = layer.features().filter(|row| !row.vertices().is_empty());
    let has_others = |row: &Feature<P>| {
        row.polygons().flatten().map(<[P]>::len).sum::<usize>() < row.vertices().len()
    };
    let others = rows.filter(has_others).count();
    if others > 0 && layer.features().all(|row| row.polygons().next().is_none()) {
        return Err(Failure::in_file(
            crate::input::Name(path),
            "it has points or lines, but no polygon",
        ));
    } else if others > 0 {
        context.note(
            path,
            format_args!("left out the points and lines of {}", counted(others, "row")),
        );
    } else if layer.points().is_empty() {
        context.note(path, "it has no polygon, and counts as the empty set");
    }
    Ok(layer)
}

impl Rules {
    /// The rules of a result that no grid applies to.
    pub(super) fn unrounded(fill_rule: Option<FillRule>) -> Self {
        Self { fill_rule, grid: None }
    }

    /// One operand from some rows.
    pub(super) fn operand<'a, P: Vertex>(
        &self,
        rows: impl IntoIterator<Item = Feature<'a, P>>,
    ) -> Operand<'a, P> {
        let polygons = rows.into_iter().flat_map(|row| row.polygons());
        if self.fill_rule.is_some() {
            vec![polygons.flatten().collect()]
        } else {
            polygons.collect()
        }
    }

    pub(super) fn operands<K: Kernel>(
        &self,
        all: &[Operand<impl ToPoint<K>>],
    ) -> Result<Operands<K>, Error> {
        let mut operands = Operands::default();
        all.iter().try_for_each(|polygons| match self.fill_rule {
            Some(rule) => operands.push_rings(polygons.iter().flatten(), rule),
            None => operands.push_polygons(polygons),
        })?;
        Ok(operands)
    }

    /// What to round to, or `None` if the result is to stay exact.
    pub(super) fn precision(&self, context: &Context) -> Option<Precision> {
        let doubles = (!context.options.output.fractions).then_some(Precision::Double);
        self.grid.map(Precision::Grid).or(doubles)
    }

    /// The result of an operation, as one feature.
    pub(super) fn combine<K: Kernel>(
        &self,
        operation: Operation,
        operands: &[Operand<impl ToPoint<K>>],
        precision: Option<Precision>,
    ) -> Result<Features, Error> {
        let operands = self.operands::<K>(operands)?;
        Ok(match precision {
            Some(precision) => Features::Rounded(vec![operands.polygons(operation, precision)?]),
            None => Features::exact::<K>([operands.region(operation)?.exact_polygons()?]),
        })
    }

    /// How far a rounded result may move: what the grid costs, and this much more.
    pub(super) fn tolerance(&self, more: f64) -> Tolerance {
        Tolerance::Distance(1.5 * self.grid.unwrap_or(0.0) + more)
    }

    /// Checks that a result is on the grid, if there is one, and has the summary say how near it is.
    pub(super) fn check_rounding(
        &self,
        context: &Context,
        result: &Features,
    ) -> Result<(), Failure> {
        let Features::Rounded(features) = result else { return Ok(()) };
        context.proves_only(self.nearness());
        let Some(step) = self.grid else { return Ok(()) };
        let mut rings = features.iter().flatten().flatten();
        context.check(|| rings.try_for_each(|ring| geo_check::on_grid(ring, step)))
    }

    /// What the checker proves of a rounded result.
    pub(super) fn nearness(&self) -> &'static str {
        match self.grid {
            Some(_) => "that the polygons are valid, and right to within 1.5 steps",
            None => ROUNDED_POLYGONS,
        }
    }

    /// Whether the result is rounded to a grid.
    pub(super) fn has_grid(&self) -> bool {
        self.grid.is_some()
    }

    /// Each operand as a feature, all rounded together so that they keep the borders that they share.
    pub(super) fn round_together<K: Kernel>(
        &self,
        operands: &[Operand<impl ToPoint<K>>],
        precision: Precision,
    ) -> Result<Features, Error> {
        let overlay = Overlay::from_operands(&self.operands::<K>(operands)?, operands.len())?;
        overlay.features(precision).map(Features::Rounded)
    }

    /// Checks that each feature is its operand, and that those rounded together still fit.
    ///
    /// A gap or an overlap along a shared border would change whether an odd number cover it, far from
    /// where that changes in the input.
    pub(super) fn check_each<K: ExactKernel, P: Vertex + ToPoint<K>>(
        &self,
        operands: &[Operand<P>],
        result: &Features,
        are_together: bool,
    ) -> Result<(), String> {
        let points = operands.iter().flatten().flatten().flat_map(|ring| *ring);
        let largest = points.flat_map(P::to_nearest).fold(0.0, |most, value| value.abs().max(most));
        // What is rounded together moves by the ulps of the largest coordinate of all.
        let more = if are_together { Precision::Double.reach(largest) } else { 0.0 };
        let tolerance = self.tolerance(more);
        operands.chunks(1).enumerate().try_for_each(|(at, own)| {
            let verdict = self.check::<K>(Operation::Union, own, (result, at), tolerance);
            verdict.map_err(|witness| format!("feature {at}: {witness}"))
        })?;
        let (Features::Rounded(features), true) = (result, are_together) else { return Ok(()) };
        let (rounded, plain) =
            (Vec::from_iter(features.iter().map(borrowed)), Self::unrounded(None));
        let odd = plain.combine::<Filtered>(Operation::Xor, &rounded, Some(Precision::Double));
        let odd = (&odd.map_err(|error| error.to_string())?, 0);
        plain
            .check::<Filtered>(Operation::Xor, &rounded, odd, Tolerance::Doubles)
            .and_then(|()| self.check::<K>(Operation::Xor, operands, odd, tolerance))
            .map_err(|witness| format!("the features no longer fit together: {witness}"))
    }

    pub(super) fn fills(&self, winding: i32) -> bool {
        match self.fill_rule.unwrap_or_default() {
            FillRule::EvenOdd => winding & 1 == 1,
            FillRule::NonZero => winding != 0,
            FillRule::Positive => winding > 0,
            FillRule::Negative => winding < 0,
        }
    }

    /// Checks that one of some features is the result of an operation.
    pub(super) fn check<K: ExactKernel>(
        &self,
        operation: Operation,
        operands: &[Operand<impl ToPoint<K>>],
        (features, index): (&Features, usize),
        tolerance: Tolerance,
    ) -> Result<(), PolygonViolation> {
        let fills = |winding| self.fills(winding);
        let keeps = |covering: &[usize]| match operation {
            Operation::Union => true,
            Operation::Intersection => covering.len() == operands.len(),
            Operation::Difference => covering == [0],
            Operation::Xor => covering.len() % 2 == 1,
        };
        match features {
            Features::Rounded(all) => geo_check::set_operation::<K>(
                operands,
                fills,
                keeps,
                &borrowed(&all[index]),
                tolerance,
            ),
            Features::Exact(all) => {
                let result = borrowed(&all[index]);
                geo_check::set_operation::<K>(operands, fills, keeps, &result, Tolerance::Exact)
            }
        }
    }
}
