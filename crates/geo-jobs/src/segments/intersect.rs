//! Which segments meet, and where.

use std::convert::Infallible;

use geo_sweep::{Algorithm, Options, Segments};

use crate::door::{Checker, Door, each};
use crate::error::{Verdict, ensure};
use crate::{Error, Job, Output, Points};

/// Which pairs of segments are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// All that share a point.
    All,
    /// Only their number, which takes no memory and has no limit.
    Count,
    /// The first two through the lexicographically least point that any share.
    First,
    /// Those of one of the first so many segments and one of the rest.
    Across(usize),
}

/// Pairs of segments that share a point.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Meetings {
    /// How many there are.
    pub count: u64,
    /// Each with its lesser index first, sorted.
    pub pairs: Vec<[usize; 2]>,
    /// If they are to be drawn, the ends of what each pair shares. A kernel that rounds may find nothing.
    pub parts: Vec<Option<[[f64; 2]; 2]>>,
}

impl Job<'_> {
    /// The pairs of segments that meet, if there are at most `limit`.
    pub fn intersect(
        &self,
        ends: Points,
        question: Question,
        algorithm: Algorithm,
        limit: usize,
    ) -> Result<Meetings, Error> {
        let is_drawn = self.output == Output::Geometry;
        let found = under_kernel!(
            self,
            ends.is_exact(),
            find(ends, question, (algorithm, limit), is_drawn)
        )?;
        // A part of the pairs is held against a list of them all, which must keep to the limit too.
        let all = match question {
            Question::Count | Question::Across(_) if self.check => {
                self.observer.enter(crate::Phase::Check);
                under_checker!(
                    ends.is_exact(),
                    find(ends, Question::All, (algorithm, limit), false)
                )?
            }
            _ => Meetings::default(),
        };
        self.verify(&|| {
            under_checker!(ends.is_exact(), check(ends, question, &found, &all.pairs))
        })?;
        Ok(found)
    }

    /// Judges a sorted list of all the pairs that meet.
    pub fn check_pairs(&self, ends: Points, pairs: Vec<[usize; 2]>) -> Result<(), Error> {
        let claim = Meetings { pairs, ..Meetings::default() };
        self.judge(&|| under_checker!(ends.is_exact(), check(ends, Question::All, &claim, &[])))
    }
}

fn find<K: Door>(
    ends: Points,
    question: Question,
    (algorithm, limit): (Algorithm, usize),
    is_drawn: bool,
) -> Result<Meetings, Error> {
    let (ends, options) = (K::convert(ends)?, Options::from(algorithm).limit(limit));
    let (rows, list) = (ends.as_chunks().0, Segments::<K>::new);
    let pairs = match question {
        Question::Count => {
            return Ok(Meetings {
                count: list(rows)?.count_pairs(algorithm)?,
                ..Meetings::default()
            });
        }
        Question::All => list(rows)?.pairs(options)?,
        Question::First => list(rows)?.any_pair()?.into_iter().collect(),
        Question::Across(split) => {
            let (first, rest) = rows.split_at(split.min(rows.len()));
            let mut pairs = list(first)?.pairs_with(&list(rest)?, options)?;
            pairs.iter_mut().for_each(|pair| pair[1] += split);
            pairs
        }
    };
    let (drawn, segments) = if is_drawn { (pairs.len(), list(rows)?) } else { (0, list(&[])?) };
    let Ok(parts) = each::<_, Infallible>(drawn, &|pair| Ok(segments.shared(pairs[pair])));
    Ok(Meetings { count: pairs.len() as u64, pairs, parts })
}

fn check<C: Checker>(
    ends: Points,
    question: Question,
    found: &Meetings,
    all: &[[usize; 2]],
) -> Verdict {
    const DIFFERS: &str = "the list of all pairs differs";
    let ends = C::convert(ends)?;
    let rows = ends.as_chunks().0;
    match question {
        Question::All => geo_check::pairs::<C>(rows, &found.pairs)?,
        Question::First => geo_check::first_pair::<C>(rows, found.pairs.first().copied())?,
        Question::Count => {
            geo_check::pairs::<C>(rows, all)?;
            ensure(all.len() as u64 == found.count, DIFFERS)?;
        }
        Question::Across(split) => {
            geo_check::pairs::<C>(rows, all)?;
            ensure(
                all.iter().filter(|[a, b]| *a < split && split <= *b).eq(&found.pairs),
                DIFFERS,
            )?;
        }
    }
    if found.parts.is_empty() {
        return Ok(());
    }
    let parts = Vec::from_iter(found.parts.iter().map_while(|&part| part));
    Ok(geo_check::shared_parts::<C>(rows, &found.pairs, &parts)?)
}
