use core::fmt;

use geo_kernel::Error;

use super::layers::text;

/// Why a matrix, a distance or a join is wrong. A pair is a row of the first layer and one of the second.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RelationViolation {
    /// The question itself has no answer.
    Input(Error),
    /// There is not one answer for each of this many pairs.
    AnswerCount(usize),
    /// This pair names a row that its layer does not have.
    OutOfRange([u32; 2]),
    /// This pair of a join comes too late, or twice.
    Unsorted([u32; 2]),
    /// The answer for a pair does not agree with its matrix.
    WrongMatrix {
        /// The pair.
        pair: [u32; 2],
        /// The nine letters of its true matrix.
        matrix: [u8; 9],
    },
    /// This pair has another distance, or none.
    WrongDistance([u32; 2]),
    /// The points for this pair are not on its rows, or do not have its distance.
    WrongPoints([u32; 2]),
    /// A join lists this pair, which does not belong in it.
    Stray([u32; 2]),
    /// A join leaves out this pair, which belongs in it.
    Missed([u32; 2]),
}

impl From<Error> for RelationViolation {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

impl fmt::Display for RelationViolation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(error) => error.fmt(f),
            Self::AnswerCount(count) => write!(f, "there must be {count} answers"),
            Self::OutOfRange(pair) => write!(f, "the pair {pair:?} names a row that is not there"),
            Self::Unsorted(pair) => write!(f, "the pair {pair:?} is out of order, or repeated"),
            Self::WrongMatrix { pair, matrix } => {
                write!(f, "the pair {pair:?} has the matrix {}", text(matrix))
            }
            Self::WrongDistance(pair) => write!(f, "the distance of the pair {pair:?} is wrong"),
            Self::WrongPoints(pair) => {
                write!(f, "the nearest points of the pair {pair:?} are wrong")
            }
            Self::Stray(pair) => write!(f, "the pair {pair:?} does not belong in the join"),
            Self::Missed(pair) => write!(f, "the pair {pair:?} is missing from the join"),
        }
    }
}

impl core::error::Error for RelationViolation {}
