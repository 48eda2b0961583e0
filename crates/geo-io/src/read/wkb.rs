//! Well-known binary, as bytes or in hexadecimal, in the dialects of ISO and of PostGIS.
//!
//! The parser is our own because the crate `wkb` skips the SRID without telling it, and brings two
//! procedural macros to the build.

use super::check_depth;
use crate::geometry::Role;
use crate::{Kind, Layer, ReadError, Vertex, hex};

/// The flags that PostGIS sets in a type's code.
const HAS_Z: u32 = 1 << 31;
const HAS_M: u32 = 1 << 30;
const HAS_SRID: u32 = 1 << 29;

/// The bytes of a byte order, a type, and a count or an SRID. No geometry has fewer.
const SHORTEST: usize = 9;

/// Whether a cell is hexadecimal and starts with a byte order and a type.
pub(super) fn recognizes(cell: &str) -> bool {
    let digits = without_prefix(cell);
    let starts_well = |start: Vec<u8>| Reader { rest: &start, big_endian: false }.header().is_ok();
    digits.bytes().all(|digit| digit.is_ascii_hexdigit())
        && digits.get(..2 * SHORTEST).and_then(hex::decode).is_some_and(starts_well)
}

/// Reads a cell that [`recognizes`] has accepted as a row.
pub(super) fn read_cell<P: Vertex>(cell: &str, layer: &mut Layer<P>) -> Result<(), ReadError> {
    let kind = read(&hex::decode(without_prefix(cell)).ok_or_else(cut_short)?, layer)?;
    layer.end_row(kind);
    Ok(())
}

/// Reads the parts of one geometry, and leaves its row to be ended.
pub(super) fn read<P: Vertex>(bytes: &[u8], layer: &mut Layer<P>) -> Result<Kind, ReadError> {
    let mut reader = Reader { rest: bytes, big_endian: false };
    let kind = reader.geometry(layer, None, 0)?;
    if !reader.rest.is_empty() {
        return Err(ReadError::new("the WKB goes on after its geometry"));
    }
    Ok(kind)
}

/// The type with a code, which FlatGeobuf shares with WKB.
pub(super) fn kind_of_code(code: u32) -> Result<Kind, ReadError> {
    let cause = match code {
        1..=7 => return Ok(Kind::ALL[code as usize - 1]),
        8..=14 => "is curved; give it straight edges first",
        15..=17 => "is a surface of facets; make polygons of it first",
        _ => "is unknown",
    };
    Err(ReadError::new(format!("the geometry of type {code} {cause}")))
}

fn without_prefix(cell: &str) -> &str {
    ["\\x", "\\\\x", "0x"].iter().find_map(|prefix| cell.strip_prefix(prefix)).unwrap_or(cell)
}

fn cut_short() -> ReadError {
    ReadError::new("the WKB is cut short")
}

/// What each geometry starts with, also one within another.
struct Header {
    kind: Kind,
    has_z: bool,
    has_m: bool,
    srid: Option<u32>,
}

struct Reader<'a> {
    rest: &'a [u8],
    big_endian: bool,
}

impl Reader<'_> {
    fn geometry<P: Vertex>(
        &mut self,
        layer: &mut Layer<P>,
        required: Option<Kind>,
        depth: usize,
    ) -> Result<Kind, ReadError> {
        check_depth(depth)?;
        let header = self.header()?;
        let kind = header.kind;
        if required.is_some_and(|required| required != kind) {
            return Err(ReadError::new(format!("the WKB has a {} out of place", kind.name())));
        }
        layer.has_measures |= header.has_m;
        if let Some(srid) = header.srid {
            layer.name_srid(srid);
        }
        match kind {
            Kind::Point => {
                let position = self.position(&header)?;
                // The empty point is written as two NaNs.
                if !position[..2].iter().all(|value| value.is_nan()) {
                    layer.push_doubles(&position[..header.coordinates()])?;
                    layer.end_part(Role::Point);
                }
            }
            Kind::LineString => self.path(layer, &header, Role::Path)?,
            Kind::Polygon => {
                let start = layer.points().len();
                for _ in 0..self.integer()? {
                    self.path(layer, &header, Role::of_ring(layer.points().len() - start))?;
                }
            }
            _ => {
                for _ in 0..self.integer()? {
                    self.geometry(layer, kind.member(), depth + 1)?;
                }
            }
        }
        Ok(kind)
    }

    fn header(&mut self) -> Result<Header, ReadError> {
        self.big_endian = match self.bytes()? {
            [0] => true,
            [1] => false,
            _ => return Err(ReadError::new("the WKB has no byte order")),
        };
        let flagged = self.integer()?;
        let code = flagged & !(HAS_Z | HAS_M | HAS_SRID);
        // ISO counts the further dimensions in thousands.
        let (code, flags) = match [0, HAS_Z, HAS_M, HAS_Z | HAS_M].get(code as usize / 1000) {
            Some(flags) => (code % 1000, flagged | flags),
            None => (code, flagged),
        };
        Ok(Header {
            kind: kind_of_code(code)?,
            has_z: flags & HAS_Z != 0,
            has_m: flags & HAS_M != 0,
            srid: (flags & HAS_SRID != 0).then(|| self.integer()).transpose()?,
        })
    }

    fn path<P: Vertex>(
        &mut self,
        layer: &mut Layer<P>,
        header: &Header,
        role: Role,
    ) -> Result<(), ReadError> {
        for _ in 0..self.integer()? {
            layer.push_doubles(&self.position(header)?[..header.coordinates()])?;
        }
        layer.end_part(role);
        Ok(())
    }

    fn position(&mut self, header: &Header) -> Result<[f64; 4], ReadError> {
        let mut position = [0.0; 4];
        for number in &mut position[..2 + usize::from(header.has_z) + usize::from(header.has_m)] {
            *number = f64::from_le_bytes(self.bytes()?);
        }
        Ok(position)
    }

    fn integer(&mut self) -> Result<u32, ReadError> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// The next bytes, least significant first.
    fn bytes<const N: usize>(&mut self) -> Result<[u8; N], ReadError> {
        let (&(mut bytes), rest) = self.rest.split_first_chunk().ok_or_else(cut_short)?;
        self.rest = rest;
        if self.big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }
}

impl Header {
    /// How many numbers of a position are coordinates. A measure counts as the fourth, and never as
    /// the third.
    fn coordinates(&self) -> usize {
        2 + usize::from(self.has_z) + usize::from(self.has_z && self.has_m)
    }
}
