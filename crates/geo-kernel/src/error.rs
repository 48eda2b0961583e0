use core::fmt;

/// Why an algorithm gave no result. All the algorithm crates share this type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// An input item has a coordinate that is NaN or infinite.
    NotFinite {
        /// The position of the first such item in the input.
        index: usize,
    },
    /// The input or the result has more items than its indices can number.
    TooLarge {
        /// The most items allowed.
        limit: usize,
    },
    /// The arguments break a documented requirement, which the text names.
    Invalid(&'static str),
    /// Predicates contradicted each other. Only a kernel that rounds can cause this.
    Inconsistent,
}

impl Error {
    /// Fails with [`Error::TooLarge`] if `count` exceeds `limit`.
    #[doc(hidden)]
    pub fn check_size(count: usize, limit: usize) -> Result<(), Self> {
        if count <= limit { Ok(()) } else { Err(Self::TooLarge { limit }) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFinite { index } => write!(f, "item {index} has a NaN or infinite coordinate"),
            Self::TooLarge { limit } => write!(f, "more than {limit} items"),
            Self::Invalid(reason) => f.write_str(reason),
            Self::Inconsistent => {
                f.write_str("rounded predicates contradict each other; use an exact kernel")
            }
        }
    }
}

impl core::error::Error for Error {}
