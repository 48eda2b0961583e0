//! The header of a LAS file, and the records of variable length that go with it.

use std::ops::Range;

use super::axis::Axis;
use crate::{CoordinateSystem, ReadError};

/// The length of a point's record in each format, without extra bytes.
const WIDTHS: [usize; 11] = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];

/// The lengths of the header up to version 1.2, and in version 1.4.
const SHORT_HEADER: usize = 227;
const LONG_HEADER: usize = 375;

/// The keys of GeoTIFF for the kind of system, and for the codes of systems.
const MODEL: u16 = 1024;
const GEOGRAPHIC: u16 = 2048;
const PROJECTED: u16 = 3072;
const VERTICAL: u16 = 4096;

/// The values of those keys that are codes of the EPSG.
const EPSG_CODES: Range<u16> = 1024..32767;

pub(super) struct Header<'a> {
    pub(super) format: usize,
    pub(super) is_compressed: bool,
    /// The length of a point's record.
    pub(super) width: usize,
    pub(super) count: usize,
    /// Where the points start.
    pub(super) start: usize,
    pub(super) axes: [Axis; 3],
    /// Whether anything is said to follow the points.
    has_trailer: bool,
    entries: Vec<Entry<'a>>,
}

/// A record of variable length.
struct Entry<'a> {
    user: &'a [u8],
    id: u16,
    data: &'a [u8],
}

impl<'a> Header<'a> {
    pub(super) fn read(file: &'a [u8]) -> Result<Self, ReadError> {
        let [major, minor] = at(file, 24)?;
        let (length, start) = (unsigned::<2>(file, 94)?, unsigned::<4>(file, 96)?);
        let [flagged_format] = at(file, 104)?;
        let (format, width) = (usize::from(flagged_format & 0x3f), unsigned::<2>(file, 105)?);
        if major != 1 || format >= WIDTHS.len() {
            let cause = format!("LAS {major}.{minor} with points of format {format} is not known");
            return Err(ReadError::new(cause));
        }
        if length < SHORT_HEADER || start < length || width < WIDTHS[format] {
            return Err(ReadError::new("the lengths in the header do not fit together"));
        }
        let preamble = file.get(..start).ok_or_else(cut_short)?;
        let mut entries = entries::<2>(&preamble[length..], unsigned::<4>(file, 100)?)?;
        let mut count = unsigned::<4>(file, 107)?;
        let mut has_trailer = minor >= 3 && length > SHORT_HEADER && unsigned::<8>(file, 227)? > 0;
        if minor >= 4 && length >= LONG_HEADER {
            let trailer = file.get(unsigned::<8>(file, 235)?..).unwrap_or_default();
            let extended = self::entries::<8>(trailer, unsigned::<4>(file, 243)?)?;
            has_trailer |= !extended.is_empty();
            entries.extend(extended);
            count = count.max(unsigned::<8>(file, 247)?);
        }
        let double = |offset| at(file, offset).map(f64::from_le_bytes);
        let axis = |axis: usize| {
            let bounds = [double(179 + 16 * axis)?, double(187 + 16 * axis)?];
            Axis::new(double(131 + 8 * axis)?, double(155 + 8 * axis)?, bounds)
        };
        let (axes, is_compressed) = ([axis(0)?, axis(1)?, axis(2)?], flagged_format > 0x3f);
        Ok(Self { format, is_compressed, width, count, start, axes, has_trailer, entries })
    }

    /// Where the extra bytes lie in a point's record.
    pub(super) fn extra_bytes(&self) -> Range<usize> {
        WIDTHS[self.format]..self.width
    }

    /// Where the points lie in a plain file of some length.
    pub(super) fn records(
        &self,
        length: usize,
        notes: &mut Vec<String>,
    ) -> Result<Range<usize>, ReadError> {
        let room = (length - self.start) / self.width;
        if room < self.count {
            return Err(cut_short());
        }
        if room > self.count && !self.has_trailer {
            let count = self.count;
            notes.push(format!("the header counts {count} points, and what follows was dropped"));
        }
        Ok(self.start..self.start + self.count * self.width)
    }

    /// The data of the last record with this owner and number.
    pub(super) fn entry(&self, user: &str, id: u16) -> Option<&'a [u8]> {
        let fits = |entry: &&Entry| entry.id == id && entry.user == user.as_bytes();
        self.entries.iter().rfind(fits).map(|entry| entry.data)
    }

    /// The coordinate system from the WKT, or else from the keys of GeoTIFF.
    pub(super) fn system(&self, notes: &mut Vec<String>) -> Option<CoordinateSystem> {
        let wkt = self.entry("LASF_Projection", 2112).map(terminated).filter(|wkt| !wkt.is_empty());
        let keys = self.entry("LASF_Projection", 34735);
        let system = wkt.and_then(|wkt| CoordinateSystem::parse(&String::from_utf8_lossy(wkt)));
        let system = system.or_else(|| from_keys(keys?));
        if system.is_none() && wkt.or(keys).is_some() {
            notes.push("the coordinate system was not understood, and was dropped".to_owned());
        }
        system
    }
}

/// So many records, whose lengths take `N` bytes.
fn entries<const N: usize>(mut bytes: &[u8], count: usize) -> Result<Vec<Entry<'_>>, ReadError> {
    let mut entries = Vec::new();
    for _ in 0..count {
        let head = bytes.split_off(..52 + N).ok_or_else(cut_short)?;
        let data = bytes.split_off(..unsigned::<N>(head, 20)?).ok_or_else(cut_short)?;
        let id = u16::from_le_bytes(at(head, 18)?);
        entries.push(Entry { user: terminated(&head[2..18]), id, data });
    }
    Ok(entries)
}

fn from_keys(directory: &[u8]) -> Option<CoordinateSystem> {
    let shorts = Vec::from_iter(directory.as_chunks().0.iter().copied().map(u16::from_le_bytes));
    // After a header of its own length, each entry is a key, a place, a count and a value.
    let entries = shorts.as_chunks::<4>().0.get(1..)?;
    let value = |key| entries.iter().find(|entry| entry[..2] == [key, 0]).map(|entry| entry[3]);
    let code = |key| value(key).filter(|code| EPSG_CODES.contains(code));
    // Beside a projection, the geographic system is only its base.
    let is_projected = value(MODEL) == Some(1) || value(PROJECTED).is_some_and(|code| code > 0);
    let horizontal = code(if is_projected { PROJECTED } else { GEOGRAPHIC })?;
    let compound = |vertical| CoordinateSystem::parse(&format!("EPSG:{horizontal}+{vertical}"));
    code(VERTICAL).and_then(compound).or(Some(CoordinateSystem::from_epsg(horizontal.into())))
}

/// The `N` bytes at an offset.
#[inline]
pub(super) fn at<const N: usize>(bytes: &[u8], offset: usize) -> Result<[u8; N], ReadError> {
    bytes.get(offset..).and_then(<[u8]>::first_chunk).copied().ok_or_else(cut_short)
}

/// The count or the offset in the `N` bytes at an offset.
pub(super) fn unsigned<const N: usize>(bytes: &[u8], offset: usize) -> Result<usize, ReadError> {
    Ok(little_endian(&at::<N>(bytes, offset)?).try_into().unwrap_or(usize::MAX))
}

/// The integer in up to eight bytes.
pub(super) fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |high, &byte| high << 8 | u64::from(byte))
}

/// A text up to its NUL.
pub(super) fn terminated(text: &[u8]) -> &[u8] {
    &text[..memchr::memchr(0, text).unwrap_or(text.len())]
}

pub(super) fn cut_short() -> ReadError {
    ReadError::new("the data is cut short")
}
