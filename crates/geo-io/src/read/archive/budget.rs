//! The limits on all that is unpacked from one file, through any nesting.

use std::io::Read;

use crate::ReadError;
use crate::read::expansion::check_ratio;

/// The most bytes that come of one file.
const MAX_BYTES: u64 = 4 << 30;

/// How many bytes are unpacked between two checks.
const STEP: usize = 1 << 20;

pub(super) struct Budget {
    /// The length of the outermost archive.
    stored: u64,
    spent: u64,
}

impl Budget {
    pub(super) fn new(stored: usize) -> Self {
        Self { stored: stored as u64, spent: 0 }
    }

    /// Refuses one stream that has these sizes.
    pub(super) fn check(&self, expanded: u64, compressed: u64) -> Result<(), ReadError> {
        if expanded > MAX_BYTES {
            let limit = MAX_BYTES >> 30;
            let cause = format!("it expands past the limit of {limit} GiB; unpack it first");
            return Err(ReadError::new(cause));
        }
        check_ratio(expanded, compressed.min(self.stored))
    }

    /// Appends the next bytes of a stream, and tells whether there were any.
    pub(super) fn inflate_some(
        &mut self,
        stream: &mut dyn Read,
        bytes: &mut Vec<u8>,
        what: &str,
    ) -> Result<bool, ReadError> {
        bytes.try_reserve(STEP).map_err(|_| ReadError::new("it does not fit in memory"))?;
        let count = stream.take(STEP as u64).read_to_end(bytes);
        let count = count.map_err(|error| ReadError::new(format!("{what} is damaged: {error}")))?;
        self.spent += count as u64;
        self.check(self.spent, self.stored)?;
        Ok(count > 0)
    }
}
