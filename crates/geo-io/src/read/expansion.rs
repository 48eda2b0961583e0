//! How far compressed data may expand.

use crate::ReadError;

/// So many bytes may come of any file.
const ALLOWANCE: u64 = 128 << 20;

/// So many more may come of each compressed byte. Deflate reaches 1,032 on a run of one byte.
const RATIO: u64 = 250;

/// Refuses data that has expanded too far from so many compressed bytes.
pub(super) fn check_ratio(expanded: u64, compressed: u64) -> Result<(), ReadError> {
    if expanded > compressed.saturating_mul(RATIO).saturating_add(ALLOWANCE) {
        return Err(ReadError::new(format!(
            "it expands past the limit of {} MiB plus {RATIO} times its size; unpack it first",
            ALLOWANCE >> 20
        )));
    }
    Ok(())
}
