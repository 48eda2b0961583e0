use crate::Algorithm;

/// How to search, and how large a result to accept. An [`Algorithm`] converts to this.
///
/// ```
/// use geo_kernel::Error;
/// use geo_sweep::{Options, Segments};
///
/// let star: Segments = Segments::new(&[[[0, 0], [1, 0]], [[0, 0], [1, 1]], [[0, 0], [0, 1]]])?;
/// assert_eq!(star.pairs(Options::default().limit(2)), Err(Error::TooLarge { limit: 2 }));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) limit: usize,
}

impl Options {
    /// Gives up with [`Error::TooLarge`](geo_kernel::Error::TooLarge) as soon as the result has more
    /// than this many pairs, points or vertices. By default there is no limit.
    #[must_use]
    pub fn limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }
}

impl From<Algorithm> for Options {
    fn from(algorithm: Algorithm) -> Self {
        Self { algorithm, limit: usize::MAX }
    }
}

impl Default for Options {
    fn default() -> Self {
        Algorithm::default().into()
    }
}
