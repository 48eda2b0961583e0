//! What rows of polygons mean, to the library and to the checkers.

use geo_check::Tolerance;
use geo_io::Feature;
use geo_kernel::{Lazy, LazyPoint};
use geo_polygon::{FillRule, Operands, Operation, Precision};

use super::structure::Rings;
use crate::data::borrowed;
use crate::door::{Checker, Door, Operand, borrow};
use crate::error::Verdict;
use crate::job::ROUNDED_POLYGONS;
use crate::{Error, Job, Layer, Places, Polygons};

/// How polygons are read and rounded.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rules {
    /// Pool the rings of each operand, as they wind. Without it, an operand is the union of its
    /// polygons, each what its rings enclose an odd number of times.
    pub fill_rule: Option<FillRule>,
    /// Round the result to multiples of this step, and keep it valid.
    pub grid: Option<f64>,
}

impl Rules {
    /// One operand from some rows.
    pub(crate) fn operand<'a>(
        self,
        rows: impl IntoIterator<Item = Feature<'a, [f64; 2]>>,
    ) -> Operand<'a, [f64; 2]> {
        let polygons = rows.into_iter().flat_map(|row| row.polygons());
        if self.fill_rule.is_some() {
            vec![polygons.flatten().collect()]
        } else {
            polygons.collect()
        }
    }

    /// An operand for each row of some layers.
    pub(crate) fn rows<'a>(self, layers: &[&'a Layer]) -> Vec<Operand<'a, [f64; 2]>> {
        let rows = layers.iter().flat_map(|layer| layer.rows().features());
        rows.map(|row| self.operand([row])).collect()
    }

    /// What to round to, or `None` if the result is to stay exact.
    pub(super) fn precision(self, job: &Job) -> Option<Precision> {
        self.grid.map(Precision::Grid).or((!job.wants_fractions()).then_some(Precision::Double))
    }

    /// How far a rounded result may move: what the grid costs, and this much more.
    pub(super) fn tolerance(self, more: f64) -> Tolerance {
        Tolerance::Distance(1.5 * self.grid.unwrap_or(0.0) + more)
    }

    /// Says how near the check proves a result to be.
    pub(super) fn own_up(self, job: &Job, result: &Polygons) {
        match (result, self.grid) {
            (Polygons::Exact(_), _) => {}
            (_, Some(_)) => job
                .observer
                .proves_only("that the polygons are valid, and right to within 1.5 steps"),
            (_, None) => job.observer.proves_only(ROUNDED_POLYGONS),
        }
    }

    /// That, and checks that our own result is on the grid if there is one.
    pub(super) fn finish(self, job: &Job, result: &Polygons) -> Result<(), Error> {
        self.own_up(job, result);
        let (Polygons::Rounded(features), Some(step)) = (result, self.grid) else { return Ok(()) };
        let rings = || features.iter().flatten().flatten();
        job.verify(&|| Ok(rings().try_for_each(|ring| geo_check::on_grid(ring, step))?))
    }
}

/// Operands whose rings are borrowed from the doubles of some layers, which may have fractions too.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    layers: &'a [&'a Layer],
    pub(crate) operands: &'a [Operand<'a, [f64; 2]>],
    fill_rule: Option<FillRule>,
    pub(super) limit: usize,
    /// Whether each polygon is its shell less the union of its holes.
    is_structured: bool,
}

impl<'a> Source<'a> {
    pub(crate) fn new(
        layers: &'a [&'a Layer],
        operands: &'a [Operand<'a, [f64; 2]>],
        fill_rule: Option<FillRule>,
    ) -> Self {
        Self { layers, operands, fill_rule, limit: usize::MAX, is_structured: false }
    }

    /// The same, with a job's limit on what the library computes.
    pub(crate) fn limited(self, job: &Job) -> Self {
        Self { limit: job.polygon_limit, ..self }
    }

    /// The same, with each polygon read as its shell less the union of its holes, or not.
    pub(super) fn structured(self, is_structured: bool) -> Self {
        Self { is_structured, ..self }
    }

    /// Polygons that are just their doubles.
    pub(crate) fn of_doubles(operands: &'a [Operand<'a, [f64; 2]>]) -> Self {
        Self::new(&[], operands, None)
    }

    pub(crate) fn is_exact(self) -> bool {
        self.layers.iter().any(|layer| layer.is_exact())
    }

    /// One of the operands by itself.
    pub(crate) fn only(self, operand: usize) -> Self {
        Self { operands: &self.operands[operand..=operand], ..self }
    }

    pub(crate) fn rule(self) -> FillRule {
        self.fill_rule.unwrap_or_default()
    }

    /// The checkers' own reading of the rule.
    pub(crate) fn fills(self) -> impl Fn(i32) -> bool + Sync + Copy {
        fills(self.rule())
    }

    /// Hands over the operands in the input of a kernel.
    pub(crate) fn with<K: Door, T, E: From<geo_kernel::Error>>(
        self,
        work: impl FnOnce(&[Operand<K::Input>]) -> Result<T, E>,
    ) -> Result<T, E> {
        if let Some(operands) = K::borrow(self.operands) {
            return work(operands);
        }
        let owned = self.convert::<K>()?;
        work(&Vec::from_iter(owned.iter().map(|polygons| borrow(polygons))))
    }

    #[expect(clippy::type_complexity, reason = "operands, polygons, rings and points")]
    fn convert<K: Door>(self) -> Result<Vec<Vec<Vec<Vec<K::Input>>>>, geo_kernel::Error> {
        let ring = |&ring: &&[[f64; 2]]| {
            let own = self.layers.iter().find_map(|layer| layer.part(ring));
            K::convert(own.unwrap_or(ring.into())).map(|points| points.into_owned())
        };
        let polygon = |rings: &Vec<_>| rings.iter().map(ring).collect();
        self.operands.iter().map(|polygons| polygons.iter().map(polygon).collect()).collect()
    }

    pub(crate) fn push<K: Door>(self) -> Result<Operands<K>, geo_kernel::Error> {
        self.with::<K, _, _>(|all| {
            let mut operands = Operands::default();
            operands.set_limit(self.limit);
            all.iter().try_for_each(|polygons| match self.fill_rule {
                Some(rule) => operands.push_rings(polygons.iter().flatten(), rule),
                None if self.is_structured => operands.push_structured(polygons),
                None => operands.push_polygons(polygons),
            })?;
            Ok(operands)
        })
    }

    /// The result of an operation, as one feature.
    pub(crate) fn combine<K: Door>(
        self,
        operation: Operation,
        precision: Option<Precision>,
    ) -> Result<Polygons, geo_kernel::Error> {
        let operands = self.push::<K>()?;
        Ok(match precision {
            Some(precision) => Polygons::Rounded(vec![operands.polygons(operation, precision)?]),
            None => Polygons::exact::<K>(&operands.region(operation)?.exact_polygons()?),
        })
    }
}

fn fills(rule: FillRule) -> impl Fn(i32) -> bool + Sync + Copy {
    move |winding| match rule {
        FillRule::EvenOdd => winding & 1 == 1,
        FillRule::NonZero => winding != 0,
        FillRule::Positive => winding > 0,
        FillRule::Negative => winding < 0,
    }
}

fn keeps(operation: Operation, operands: usize) -> impl Fn(&[usize]) -> bool + Sync + Copy {
    move |covering| match operation {
        Operation::Union => true,
        Operation::Intersection => covering.len() == operands,
        Operation::Difference => covering == [0],
        Operation::Xor => covering.len() % 2 == 1,
    }
}

/// Checks that one of some features is the result of an operation: exactly, if it is in fractions.
pub(crate) fn check_operation<C: Checker>(
    source: Source,
    operation: Operation,
    claim: (&Polygons, usize),
    tolerance: Tolerance,
) -> Verdict {
    let keeps = keeps(operation, source.operands.len());
    if !source.is_structured {
        return check_choice::<C>(source, &keeps, claim, tolerance);
    }
    let rings = Rings::new(source.operands);
    let keeps = |around: &[usize]| {
        let covering = rings.covering(around);
        !covering.is_empty() && keeps(&covering)
    };
    let source = Source::new(source.layers, &rings.operands, Some(FillRule::NonZero));
    check_choice::<C>(source, &keeps, claim, tolerance)
}

/// The same, for the ground that is kept by the operands that cover it.
fn check_choice<C: Checker>(
    source: Source,
    keeps: &(dyn Fn(&[usize]) -> bool + Sync),
    (features, index): (&Polygons, usize),
    tolerance: Tolerance,
) -> Verdict {
    let fills = source.fills();
    match features {
        Polygons::Rounded(all) => source.with::<C, _, _>(|operands| {
            let result = borrowed(all.get(index).ok_or("a feature is missing")?);
            Ok(geo_check::set_operation::<C>(operands, fills, keeps, &result, tolerance)?)
        }),
        Polygons::Exact(all) => source.with::<Lazy, _, _>(|operands| {
            let polygons = all.get(index).ok_or("a feature is missing")?.iter();
            let result =
                Vec::from_iter(polygons.map(|polygon| polygon.map(|at| LazyPoint::from(at))));
            Ok(geo_check::set_operation::<Lazy>(
                operands,
                fills,
                keeps,
                &borrowed(&result),
                Tolerance::Exact,
            )?)
        }),
    }
}

/// Checks that polygons on some places are, as drawn, what all of some exact operands share.
pub(crate) fn check_drawn(
    places: &Places,
    polygons: &[Vec<Vec<u32>>],
    operands: &[Operand<LazyPoint>],
) -> Verdict {
    let ring = |ring: &Vec<u32>| {
        Vec::from_iter(ring.iter().filter_map(|&at| places.points().lazy(at as usize)))
    };
    let polygons = Vec::from_iter(polygons.iter().map(|all| all.iter().map(ring).collect()));
    let tolerance = if places.exact.is_some() { Tolerance::Exact } else { Tolerance::Doubles };
    let (fills, keeps) = (fills(FillRule::EvenOdd), keeps(Operation::Intersection, operands.len()));
    Ok(geo_check::set_operation::<Lazy>(operands, fills, keeps, &borrow(&polygons), tolerance)?)
}
