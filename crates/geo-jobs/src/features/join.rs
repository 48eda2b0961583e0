//! The pairs of rows of two layers that meet a condition.

use geo_relate::{Condition, Joined, Predicate, Ties};

use super::relate::{Reach, checked_rows, indices, is_exact, satisfies, writable};
use crate::door::{Checker, Door};
use crate::error::Verdict;
use crate::{Error, Job, Layer, Numbers};

/// Which rows of the second layer go with a row of the first. A distance is the first of some numbers.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum JoinBy<'a> {
    /// Those of which a predicate holds. [`Predicate::Disjoint`] is refused.
    Predicate(Predicate),
    /// Those that are at most so far away.
    Distance(&'a Numbers),
    /// The nearest.
    Nearest {
        /// Which of several that are exactly as near.
        ties: Ties,
        /// The greatest distance that counts, if any.
        within: Option<&'a Numbers>,
    },
}

/// The same, with its distance read.
enum Rule {
    Predicate(Predicate),
    Distance(Reach),
    Nearest(Ties, Option<Reach>),
}

impl Rule {
    fn new(by: JoinBy) -> Result<Self, Error> {
        Ok(match by {
            JoinBy::Predicate(predicate) => Self::Predicate(predicate),
            JoinBy::Distance(most) => Self::Distance(Reach::new(most)?),
            JoinBy::Nearest { ties, within } => {
                Self::Nearest(ties, within.map(Reach::new).transpose()?)
            }
        })
    }

    fn is_exact(&self) -> bool {
        matches!(self, Self::Distance(most) | Self::Nearest(_, Some(most)) if most.is_exact)
    }
}

impl Job<'_> {
    /// The sorted pairs of a row of the first layer and a row of the second that go together, if there
    /// are at most `limit`. An empty row is in no pair.
    pub fn join(&self, layers: [&Layer; 2], by: JoinBy, limit: usize) -> Result<Joined, Error> {
        let rule = Rule::new(by)?;
        let joined = under_kernel!(
            self,
            is_exact(layers) || rule.is_exact(),
            join(self, layers, &rule, limit)
        )?;
        joined.distances.iter().try_for_each(|&distance| writable(distance).map(drop))?;
        if self.check {
            self.check_join(layers, by, &joined.pairs, &joined.distances)?;
        }
        Ok(joined)
    }

    /// Judges such pairs, with their distances if the join is by the nearest.
    pub fn check_join(
        &self,
        layers: [&Layer; 2],
        by: JoinBy,
        pairs: &[[u32; 2]],
        distances: &[f64],
    ) -> Result<(), Error> {
        let rule = Rule::new(by)?;
        self.judge(&|| under_checker!(is_exact(layers), check(layers, &rule, pairs, distances)))
    }
}

fn join<K: Door>(
    job: &Job,
    layers: [&Layer; 2],
    rule: &Rule,
    limit: usize,
) -> Result<Joined, Error> {
    let condition = match rule {
        Rule::Predicate(predicate) => Condition::Holds(*predicate),
        Rule::Distance(most) => Condition::Within(most.convert::<K>()?),
        Rule::Nearest(ties, most) => Condition::Nearest {
            ties: *ties,
            within: most.as_ref().map(Reach::convert).transpose()?,
        },
    };
    let [first, second] = indices::<K>(job, layers)?;
    Ok(first.join(&second, &condition, limit)?)
}

fn check<C: Checker>(
    layers: [&Layer; 2],
    rule: &Rule,
    pairs: &[[u32; 2]],
    distances: &[f64],
) -> Verdict {
    let rows = checked_rows::<C>(layers)?;
    let rows = rows.each_ref();
    Ok(match rule {
        Rule::Predicate(own) => {
            geo_check::join::<C>(rows, &|matrix| satisfies(matrix, *own), pairs)
        }
        Rule::Distance(most) => geo_check::join_within::<C>(rows, &most.fraction, pairs),
        Rule::Nearest(ties, most) => {
            let within = most.as_ref().map(|most| &most.fraction);
            geo_check::join_nearest::<C>(rows, *ties == Ties::All, within, pairs, distances)
        }
    }?)
}
