//! The set operations on points, lines and areas.

use geo_check::{Claim, Combination};
use geo_kernel::{Lazy, LazyPoint, Row, Rows};
use geo_polygon::Operation;

use super::made::{Made, beyond_doubles};
use crate::door::{Door, each};
use crate::error::Verdict;
use crate::{Error, Features, Job, Layer};

/// Which rows of some layers are the operands of each result.
#[derive(Clone, Copy)]
enum Grouping {
    /// There is one result, and each layer is an operand.
    Whole,
    /// Each layer gives its row with the number of the result, or its only row.
    Rows,
}

impl Grouping {
    fn count<P>(self, layers: &[Rows<P>]) -> usize {
        match self {
            Self::Whole => 1,
            Self::Rows => layers.iter().map(Rows::len).find(|&count| count != 1).unwrap_or(1),
        }
    }

    fn operands<P>(self, layers: &[Rows<P>], result: usize) -> Vec<Row<'_, P>> {
        let operands = layers.iter().map(|rows| match self {
            Self::Rows if rows.len() != 1 => rows.row(result),
            _ => rows.together(),
        });
        operands.collect()
    }
}

impl Job<'_> {
    /// The result of a set operation on points, lines and areas as one row, as by
    /// [`geo_polygon::combine`]. Each layer is an operand, so the union of one unites all its rows.
    pub fn combine_mixed(
        &self,
        layers: &[&Layer],
        operation: Operation,
    ) -> Result<Features, Error> {
        self.combine_groups(layers, operation, Grouping::Whole)
    }

    /// That result for each row of one layer and the row with its number in another. A layer of one row
    /// gives that to all; else their lengths must agree. Each result is rounded by itself.
    pub fn combine_rows(
        &self,
        layers: [&Layer; 2],
        operation: Operation,
    ) -> Result<Features, Error> {
        let [a, b] = layers.map(|layer| layer.rows().features().len());
        if a != b && a != 1 && b != 1 {
            return Err(
                geo_kernel::Error::Invalid("the layers differ in their numbers of rows").into()
            );
        }
        let mut features = self.combine_groups(&layers, operation, Grouping::Rows)?;
        if a == 1 {
            features.sources.fill(0);
        }
        Ok(features)
    }

    fn combine_groups(
        &self,
        layers: &[&Layer],
        operation: Operation,
        grouping: Grouping,
    ) -> Result<Features, Error> {
        let is_exact = layers.iter().any(|layer| layer.is_exact());
        let made = under_kernel!(self, is_exact, combine(self, layers, operation, grouping))?;
        self.verify(&|| {
            let layers =
                layers.iter().map(|layer| layer.lazy_rows()).collect::<Result<Vec<_>, _>>()?;
            let judge =
                |row, claim: Claim<_>| check(&grouping.operands(&layers, row), operation, claim);
            made.judge_each(grouping.count(&layers), &judge)
        })?;
        Ok(made.finish(self))
    }
}

fn combine<K: Door>(
    job: &Job,
    layers: &[&Layer],
    operation: Operation,
    grouping: Grouping,
) -> Result<Made, Error> {
    let layers = layers.iter().map(|layer| layer.convert::<K>()).collect::<Result<Vec<_>, _>>()?;
    let (mixed, count, mut made) = (job.mixed::<K>(), grouping.count(&layers), Made::empty(job));
    if job.wants_fractions() || job.check {
        let rows = each(count, &|row| mixed.combine(&grouping.operands(&layers, row), operation))?;
        rows.iter().try_for_each(|row| made.push_exact(job, row))?;
    }
    if !job.wants_fractions() {
        let rows =
            each(count, &|row| mixed.combine_rounded(&grouping.operands(&layers, row), operation));
        rows.map_err(beyond_doubles)?.iter().try_for_each(|row| made.push_rounded(row))?;
    }
    Ok(made)
}

fn check(operands: &[Row<LazyPoint>], operation: Operation, claim: Claim<LazyPoint>) -> Verdict {
    let combination = match operation {
        Operation::Union => Combination::Union,
        Operation::Intersection => Combination::Intersection,
        Operation::Difference => Combination::Difference,
        Operation::Xor => Combination::Xor,
    };
    Ok(geo_check::combination::<Lazy>(operands, combination, claim)?)
}
