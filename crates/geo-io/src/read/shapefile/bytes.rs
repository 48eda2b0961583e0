use crate::ReadError;

/// What is left to read of a binary file.
pub(super) struct Bytes<'a>(pub(super) &'a [u8]);

impl<'a> Bytes<'a> {
    pub(super) fn take(&mut self, length: usize) -> Result<&'a [u8], ReadError> {
        self.0.split_off(..length).ok_or_else(|| ReadError::new("the data is cut short"))
    }

    /// So many items of `N` bytes. No count is trusted further than the bytes that are there.
    pub(super) fn items<const N: usize>(
        &mut self,
        count: usize,
    ) -> Result<&'a [[u8; N]], ReadError> {
        Ok(self.take(count.saturating_mul(N))?.as_chunks().0)
    }

    pub(super) fn short(&mut self) -> Result<usize, ReadError> {
        Ok(u16::from_le_bytes(self.items(1)?[0]).into())
    }

    pub(super) fn integer(&mut self) -> Result<usize, ReadError> {
        Ok(u32::from_le_bytes(self.items(1)?[0]) as usize)
    }

    /// A length or an offset in bytes, which the file gives big-endian and in pairs of bytes.
    pub(super) fn length(&mut self) -> Result<usize, ReadError> {
        Ok((u32::from_be_bytes(self.items(1)?[0]) as usize).saturating_mul(2))
    }

    pub(super) fn doubles(
        &mut self,
        count: usize,
    ) -> Result<impl Iterator<Item = f64> + use<'a>, ReadError> {
        Ok(self.items(count)?.iter().map(|&bytes| f64::from_le_bytes(bytes)))
    }
}
