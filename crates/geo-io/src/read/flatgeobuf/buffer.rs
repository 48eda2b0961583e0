//! Tables in a FlatBuffer, with every offset checked.

use std::borrow::Cow;
use std::cell::Cell;

use crate::ReadError;
use crate::flatgeobuf::Slot;
use crate::read::typed::text;

/// The header, or one feature.
pub(super) struct Buffer<'a> {
    bytes: &'a [u8],
    /// The bytes that no vector has yet been read from. Offsets may share a target, so a few nested
    /// tables could otherwise stand for any number of vertices.
    unclaimed: Cell<usize>,
}

impl<'a> Buffer<'a> {
    /// Takes a buffer off the start of the bytes.
    pub(super) fn take(rest: &mut &'a [u8]) -> Result<Self, ReadError> {
        let bytes = take_counted(rest).ok_or_else(cut_short)?;
        Ok(Self { bytes, unclaimed: Cell::new(bytes.len()) })
    }

    pub(super) fn root(&self) -> Result<Table<'_>, ReadError> {
        self.table(self.follow(0)?)
    }

    fn table(&self, start: usize) -> Result<Table<'_>, ReadError> {
        let back = i32::from_le_bytes(self.array(start)?);
        let layout = usize::try_from(start as i64 - i64::from(back)).map_err(|_| damaged())?;
        let length = u16::from_le_bytes(self.array(layout)?);
        let layout = self.bytes[layout..].get(..length.into()).filter(|layout| layout.len() >= 4);
        Ok(Table { buffer: self, start, layout: layout.ok_or_else(damaged)? })
    }

    /// Where the offset at a place points.
    fn follow(&self, place: usize) -> Result<usize, ReadError> {
        let offset = u32::from_le_bytes(self.array(place)?) as usize;
        place.checked_add(offset).filter(|_| offset > 0).ok_or_else(damaged)
    }

    fn array<const N: usize>(&self, place: usize) -> Result<[u8; N], ReadError> {
        self.bytes.get(place..).and_then(<[u8]>::first_chunk).copied().ok_or_else(damaged)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Table<'a> {
    buffer: &'a Buffer<'a>,
    start: usize,
    /// For each slot, how far after the start its field lies, or 0 if that is absent.
    layout: &'a [u8],
}

impl<'a> Table<'a> {
    /// The bytes of a number, least significant first.
    pub(super) fn number<const N: usize>(self, slot: Slot) -> Result<Option<[u8; N]>, ReadError> {
        self.place(slot).map(|place| self.buffer.array(place)).transpose()
    }

    /// A code or a flag, which is 0 if it is absent.
    pub(super) fn byte(self, slot: Slot) -> Result<u8, ReadError> {
        Ok(self.number(slot)?.map_or(0, u8::from_le_bytes))
    }

    /// The items of a vector, which has none if it is absent.
    pub(super) fn vector<const N: usize>(self, slot: Slot) -> Result<&'a [[u8; N]], ReadError> {
        Ok(self.claim(slot, N)?.1.as_chunks().0)
    }

    pub(super) fn text(self, slot: Slot) -> Result<Cow<'a, str>, ReadError> {
        Ok(text(self.claim(slot, 1)?.1))
    }

    pub(super) fn table(self, slot: Slot) -> Result<Option<Self>, ReadError> {
        self.place(slot).map(|place| self.buffer.table(self.buffer.follow(place)?)).transpose()
    }

    pub(super) fn tables(self, slot: Slot) -> Result<Vec<Self>, ReadError> {
        let (first, offsets) = self.claim(slot, 4)?;
        let places = (first..first + offsets.len()).step_by(4);
        places.map(|place| self.buffer.table(self.buffer.follow(place)?)).collect()
    }

    /// Where the items of a vector start, and their bytes.
    fn claim(self, slot: Slot, width: usize) -> Result<(usize, &'a [u8]), ReadError> {
        let Some(place) = self.place(slot) else { return Ok((0, &[])) };
        let Buffer { bytes, unclaimed } = self.buffer;
        let start = self.buffer.follow(place)?;
        let length = (u32::from_le_bytes(self.buffer.array(start)?) as usize).saturating_mul(width);
        unclaimed.set(unclaimed.get().checked_sub(length).ok_or_else(damaged)?);
        Ok((start + 4, bytes[start + 4..].get(..length).ok_or_else(damaged)?))
    }

    fn place(self, slot: Slot) -> Option<usize> {
        let offset = u16::from_le_bytes(*self.layout.get(slot.into()..)?.first_chunk()?);
        (offset > 0).then(|| self.start + usize::from(offset))
    }
}

/// Takes some bytes off the start, if there are so many.
pub(super) fn take<const N: usize>(rest: &mut &[u8]) -> Option<[u8; N]> {
    rest.split_off(..N)?.first_chunk().copied()
}

/// Takes a length off the start, and then so many bytes.
pub(super) fn take_counted<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length = u32::from_le_bytes(take(rest)?);
    rest.split_off(..length as usize)
}

pub(super) fn cut_short() -> ReadError {
    ReadError::new("the FlatGeobuf is cut short")
}

pub(super) fn damaged() -> ReadError {
    ReadError::new("the FlatGeobuf is damaged")
}
