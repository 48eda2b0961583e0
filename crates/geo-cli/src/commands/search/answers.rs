//! Answers to queries in the JSON form, where rows without a query have null.

use geo_io::Numbering;

use crate::failure::{Failure, rejected};

/// The JSON form of the answers to some queries: each at its query's number, with null between.
pub(super) fn by_number<T>(
    numbering: &Numbering,
    count: usize,
    answer: impl Fn(usize) -> T,
) -> Vec<Option<T>> {
    numbering.indices(count).map(|query| query.map(&answer)).collect()
}

/// The answers in a JSON form, without the nulls of the rows that hold no query.
pub(super) fn by_index<T>(
    answers: Vec<Option<T>>,
    numbering: &Numbering,
    count: usize,
) -> Result<Vec<Option<T>>, Failure> {
    let (rows, mut kept) = (count + numbering.skipped(), Vec::with_capacity(count));
    if answers.len() != rows {
        return Err(rejected(format!("the number of answers is not {rows}")));
    }
    for (number, (query, answer)) in numbering.indices(count).zip(answers).enumerate() {
        match (query, answer) {
            (Some(_), answer) => kept.push(answer),
            (None, None) => {}
            (None, Some(_)) => return Err(rejected(format!("row {number} holds no query"))),
        }
    }
    Ok(kept)
}

/// As [`by_index`], where null is no answer.
pub(super) fn all_by_index<T>(
    answers: Vec<Option<T>>,
    numbering: &Numbering,
    count: usize,
) -> Result<Vec<T>, Failure> {
    let missing = |query| rejected(format!("query {} has no answer", numbering.number(query)));
    let answers = by_index(answers, numbering, count)?.into_iter().enumerate();
    answers.map(|(query, answer)| answer.ok_or_else(|| missing(query))).collect()
}
