//! Well-known binary in hexadecimal, in the dialects of ISO and of PostGIS.

use super::check_depth;
use super::wkt::Width;
use crate::geometry::Role;
use crate::{Kind, Layer, ReadError, Vertex};

/// The flags that PostGIS sets in a type's code.
const HAS_Z: u32 = 1 << 31;
const HAS_M: u32 = 1 << 30;
const HAS_SRID: u32 = 1 << 29;

/// Whether a cell is hexadecimal and starts with a byte order and a type.
pub(super) fn recognizes(cell: &str) -> bool {
    let digits = without_prefix(cell);
    digits.len() >= 18
        && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
        && Digits { rest: digits.as_bytes(), big_endian: false }.header().is_ok()
}

/// Reads a table's cell as a row.
pub(super) fn read_cell<P: Vertex>(cell: &str, layer: &mut Layer<P>) -> Result<(), ReadError> {
    let mut digits = Digits { rest: without_prefix(cell).as_bytes(), big_endian: false };
    let kind = digits.geometry(layer, None, 0)?;
    if !digits.rest.is_empty() {
        return Err(ReadError::new("the WKB goes on after its geometry"));
    }
    layer.end_row(kind);
    Ok(())
}

fn without_prefix(cell: &str) -> &str {
    ["\\x", "\\\\x", "0x"].iter().find_map(|prefix| cell.strip_prefix(prefix)).unwrap_or(cell)
}

struct Digits<'a> {
    rest: &'a [u8],
    big_endian: bool,
}

impl Digits<'_> {
    fn geometry<P: Vertex>(
        &mut self,
        layer: &mut Layer<P>,
        required: Option<Kind>,
        depth: usize,
    ) -> Result<Kind, ReadError> {
        check_depth(depth)?;
        let (kind, width) = self.header()?;
        if required.is_some_and(|required| required != kind) {
            return Err(ReadError::new(format!("the WKB has a {} out of place", kind.name())));
        }
        match kind {
            Kind::Point => {
                let position = self.position(width)?;
                // The empty point is written as two NaNs.
                if !position[..2].iter().all(|value| value.is_nan()) {
                    layer.push_doubles(&position[..width[1]])?;
                    layer.end_part(Role::Point);
                }
            }
            Kind::LineString => self.path(layer, width, Role::Line)?,
            Kind::Polygon => {
                let start = layer.points().len();
                for _ in 0..self.integer()? {
                    self.path(layer, width, Role::of_ring(layer.points().len() - start))?;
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

    /// Reads the byte order, the type and any SRID. Gives the type and the numbers in a position.
    fn header(&mut self) -> Result<(Kind, Width), ReadError> {
        let [order] = self.bytes()?;
        self.big_endian = order == 0;
        let flagged = self.integer()?;
        let code = (flagged & !(HAS_Z | HAS_M | HAS_SRID)) as usize;
        let kind = Kind::ALL.get((code % 1000).wrapping_sub(1)).filter(|_| order <= 1);
        let (Some(&kind), Some(flags)) = (kind, [0, HAS_Z, HAS_M, HAS_Z | HAS_M].get(code / 1000))
        else {
            return Err(ReadError::new(format!("WKB of type {code} has no straight edges")));
        };
        if flagged & HAS_SRID != 0 {
            self.integer()?;
        }
        let [z, m] = [HAS_Z, HAS_M].map(|flag| usize::from((flagged | flags) & flag != 0));
        Ok((kind, [2 + z + m, 2 + z + z * m]))
    }

    fn path<P: Vertex>(
        &mut self,
        layer: &mut Layer<P>,
        width: Width,
        role: Role,
    ) -> Result<(), ReadError> {
        for _ in 0..self.integer()? {
            layer.push_doubles(&self.position(width)?[..width[1]])?;
        }
        layer.end_part(role);
        Ok(())
    }

    fn position(&mut self, [numbers, _]: Width) -> Result<[f64; 4], ReadError> {
        let mut position = [0.0; 4];
        for number in &mut position[..numbers] {
            *number = f64::from_le_bytes(self.bytes()?);
        }
        Ok(position)
    }

    fn integer(&mut self) -> Result<u32, ReadError> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// The next bytes, least significant first.
    fn bytes<const N: usize>(&mut self) -> Result<[u8; N], ReadError> {
        let digits =
            self.rest.split_off(..2 * N).ok_or_else(|| ReadError::new("the WKB is cut short"))?;
        let mut bytes = [0; N];
        for (position, &digit) in digits.iter().enumerate() {
            let value = char::from(digit).to_digit(16);
            let value = value.ok_or_else(|| ReadError::new("the WKB is not hexadecimal"))?;
            bytes[position / 2] = bytes[position / 2] << 4 | value as u8;
        }
        if self.big_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }
}
