//! What a point's record holds beside its coordinates.

use std::fmt;
use std::ops::Range;

use super::axis::Scaling;
use super::header::{Header, little_endian, terminated};
use crate::properties::{FieldType, Packed};
use crate::{Properties, Value};

/// The first of the formats that version 1.4 added.
pub(super) const FIRST_EXTENDED: usize = 6;

/// A name, the byte at which the value starts, its first bit and its number of bits.
type Bits = (&'static str, usize, u32, u32);

const LEGACY: [Bits; 11] = [
    ("intensity", 12, 0, 16),
    ("classification", 15, 0, 5),
    ("return_number", 14, 0, 3),
    ("number_of_returns", 14, 3, 3),
    ("synthetic", 15, 5, 1),
    ("key_point", 15, 6, 1),
    ("withheld", 15, 7, 1),
    ("scan_direction_flag", 14, 6, 1),
    ("edge_of_flight_line", 14, 7, 1),
    ("user_data", 17, 0, 8),
    ("point_source_id", 18, 0, 16),
];

const EXTENDED: [Bits; 13] = [
    ("intensity", 12, 0, 16),
    ("classification", 16, 0, 8),
    ("return_number", 14, 0, 4),
    ("number_of_returns", 14, 4, 4),
    ("synthetic", 15, 0, 1),
    ("key_point", 15, 1, 1),
    ("withheld", 15, 2, 1),
    ("overlap", 15, 3, 1),
    ("scanner_channel", 15, 4, 2),
    ("scan_direction_flag", 15, 6, 1),
    ("edge_of_flight_line", 15, 7, 1),
    ("user_data", 17, 0, 8),
    ("point_source_id", 20, 0, 16),
];

/// The length of the description of an attribute in the extra bytes.
const DESCRIPTION: usize = 192;

/// The records of all points.
pub(super) struct Attributes {
    pub(super) records: Vec<u8>,
    pub(super) width: usize,
    pub(super) fields: Vec<Field>,
}

#[derive(Debug)]
pub(super) struct Field {
    /// They lie within a record, and are eight at most.
    bytes: Range<usize>,
    storage: Storage,
    scaling: Option<Scaling>,
    /// The value that stands for none, widened to eight bytes.
    missing: Option<u64>,
}

#[derive(Clone, Copy, Debug)]
enum Storage {
    Unsigned { first_bit: u32, bits: u32 },
    Signed,
    Float,
}

/// Adds a column for each attribute that the points have, and gives their fields.
pub(super) fn declare(
    header: &Header,
    properties: &mut Properties,
    notes: &mut Vec<String>,
) -> Vec<Field> {
    let standard = standard(header.format).into_iter().map(|(name, field)| (name.into(), field));
    let fields = standard.chain(extra(header, notes)).map(|(name, field): (String, Field)| {
        properties.declare_column(&name, field.field_type());
        field
    });
    let fields = fields.collect();
    if matches!(header.format, 4 | 5 | 9 | 10) {
        notes.push("the waveforms were dropped".to_owned());
    }
    fields
}

fn standard(format: usize) -> Vec<(&'static str, Field)> {
    let is_extended = format >= FIRST_EXTENDED;
    let counts: &[Bits] = if is_extended { &EXTENDED } else { &LEGACY };
    let count = |&(name, start, first_bit, bits): &Bits| {
        (name, Field::new(start, bits.div_ceil(8) as usize, Storage::Unsigned { first_bit, bits }))
    };
    let mut fields = Vec::from_iter(counts.iter().map(count));
    let (degrees, mut end) = match is_extended {
        true => {
            (Field { scaling: Scaling::new(0.006, 0.0), ..Field::new(18, 2, Storage::Signed) }, 22)
        }
        false => (Field::new(16, 1, Storage::Signed), 20),
    };
    fields.push(("scan_angle", degrees));
    if !matches!(format, 0 | 2) {
        fields.push(("gps_time", Field::new(end, 8, Storage::Float)));
        end += 8;
    }
    let bands: &[&str] = match format {
        2 | 3 | 5 | 7 => &["red", "green", "blue"],
        8 | 10 => &["red", "green", "blue", "nir"],
        _ => &[],
    };
    fields.extend((0..).zip(bands).map(|(band, &name)| count(&(name, end + 2 * band, 0, 16))));
    fields
}

/// The single numbers that the header describes in the extra bytes.
fn extra(header: &Header, notes: &mut Vec<String>) -> Vec<(String, Field)> {
    let (mut fields, mut rest) = (Vec::new(), header.extra_bytes());
    let descriptions = header.entry("LASF_Spec", 4).unwrap_or_default();
    for description in descriptions.as_chunks::<DESCRIPTION>().0 {
        let (code, options) = (usize::from(description[2]), description[3]);
        // The types come three times: for one number, for two and for three.
        let length = match code {
            0 => options.into(),
            1..=30 => [1, 1, 2, 2, 4, 4, 8, 8, 4, 8][(code - 1) % 10] * code.div_ceil(10),
            _ => break,
        };
        if length > rest.len() {
            break;
        }
        let storage = match code {
            1 | 3 | 5 | 7 => Some(Storage::Unsigned { first_bit: 0, bits: 8 * length as u32 }),
            2 | 4 | 6 | 8 => Some(Storage::Signed),
            9 | 10 => Some(Storage::Float),
            _ => None,
        };
        fields.extend(
            storage.map(|storage| described(description, Field::new(rest.start, length, storage))),
        );
        rest.start += length;
    }
    let kept: usize = fields.iter().map(|(_, field)| field.bytes.len()).sum();
    let dropped = header.extra_bytes().len() - kept;
    if dropped > 0 {
        notes.push(format!(
            "extra bytes that are no single numbers were dropped ({dropped} a point)"
        ));
    }
    fields
}

/// A field with the name, the scaling and the missing value of its description.
fn described(description: &[u8; DESCRIPTION], field: Field) -> (String, Field) {
    let option = |bit: u8, offset: usize| {
        (description[3] & (1 << bit) != 0).then(|| little_endian(&description[offset..][..8]))
    };
    let [scale, offset] = [option(3, 112), option(4, 136)].map(|bits| bits.map(f64::from_bits));
    let scaling =
        scale.or(offset).and_then(|_| Scaling::new(scale.unwrap_or(1.0), offset.unwrap_or(0.0)));
    let name = String::from_utf8_lossy(terminated(&description[4..36])).into_owned();
    (name, Field { scaling, missing: option(0, 40), ..field })
}

impl Field {
    fn new(start: usize, length: usize, storage: Storage) -> Self {
        Self { bytes: start..start + length, storage, scaling: None, missing: None }
    }

    fn field_type(&self) -> FieldType {
        match (self.storage, &self.scaling) {
            (Storage::Unsigned { bits: ..32, .. }, None) => FieldType::Integer,
            (Storage::Unsigned { .. }, None) => FieldType::Long,
            _ => FieldType::Real,
        }
    }

    fn get(&self, record: &[u8]) -> Value<'static> {
        let stored = little_endian(&record[self.bytes.clone()]);
        let unused = 64 - 8 * self.bytes.len() as u32;
        let widened = match self.storage {
            Storage::Unsigned { first_bit, bits } => {
                (stored >> first_bit) & (u64::MAX >> (64 - bits))
            }
            Storage::Signed => ((stored << unused).cast_signed() >> unused).cast_unsigned(),
            Storage::Float if unused > 0 => f64::from(f32::from_bits(stored as u32)).to_bits(),
            Storage::Float => stored,
        };
        match (self.storage, &self.scaling) {
            _ if self.missing == Some(widened) => Value::Null,
            (Storage::Float, None) => Value::Number(f64::from_bits(widened)),
            (Storage::Float, Some(scaling)) => {
                Value::Number(scaling.of_double(f64::from_bits(widened)))
            }
            (Storage::Signed, None) => Value::Number(widened.cast_signed() as f64),
            (Storage::Signed, Some(scaling)) => {
                Value::Number(scaling.nearest(widened.cast_signed().into()))
            }
            (Storage::Unsigned { .. }, Some(scaling)) => {
                Value::Number(scaling.nearest(widened.into()))
            }
            (Storage::Unsigned { .. }, None) => {
                usize::try_from(widened).map_or(Value::Number(widened as f64), Value::Index)
            }
        }
    }
}

impl Packed for Attributes {
    fn get(&self, row: usize, column: usize) -> Option<Value<'static>> {
        let record = self.records.chunks_exact(self.width).nth(row)?;
        Some(self.fields.get(column)?.get(record))
    }
}

impl fmt::Debug for Attributes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Attributes").field("fields", &self.fields).finish_non_exhaustive()
    }
}
