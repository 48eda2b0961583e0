use core::fmt;

use geo_kernel::Error;

/// Why the answer to a search is wrong. Among pairs, the query is one of the two points.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SearchViolation {
    /// The question itself has no answer.
    Input(Error),
    /// There is not one answer for each of this many queries.
    AnswerCount(usize),
    /// An answer names this item, which the input does not have.
    OutOfRange(usize),
    /// The list of this query is out of order, or repeats a point.
    Unsorted(usize),
    /// An answer has the wrong number of points.
    WrongCount {
        /// The query.
        query: usize,
        /// The right number.
        expected: usize,
    },
    /// An answer lists a point that does not belong in it.
    Stray {
        /// The query.
        query: usize,
        /// The point.
        point: usize,
    },
    /// An answer leaves out a point that belongs in it.
    Missed {
        /// The query.
        query: usize,
        /// The point.
        point: usize,
    },
    /// A point is given a feature that does not hold it.
    NotHeld {
        /// The point.
        point: usize,
        /// The feature.
        feature: usize,
    },
    /// A feature holds a point that is given a later one, or none.
    Overlooked {
        /// The point.
        point: usize,
        /// The feature.
        feature: usize,
    },
}

impl From<Error> for SearchViolation {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

impl fmt::Display for SearchViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(error) => error.fmt(f),
            Self::AnswerCount(count) => write!(f, "the number of answers is not {count}"),
            Self::OutOfRange(index) => write!(f, "there is no item {index}"),
            Self::Unsorted(query) => write!(f, "the answer for {query} is not strictly in order"),
            Self::WrongCount { query, expected } => {
                write!(f, "the number of points for query {query} is {expected}")
            }
            Self::Stray { query, point } => {
                write!(f, "point {point} does not belong in the answer for {query}")
            }
            Self::Missed { query, point } => {
                write!(f, "point {point} is missing from the answer for {query}")
            }
            Self::NotHeld { point, feature } => {
                write!(f, "feature {feature} does not hold point {point}")
            }
            Self::Overlooked { point, feature } => {
                write!(f, "feature {feature} holds point {point}, but is passed over")
            }
        }
    }
}

impl core::error::Error for SearchViolation {}
