//! The numbers of FlatGeobuf 3, which its reader and its writer share.
//!
//! A file is the signature, a header, perhaps an index, and the features. The header and each
//! feature is a FlatBuffer, after its length.

/// The fourth byte is the version, and the last one a revision that readers ignore.
pub(crate) const SIGNATURE: [u8; 8] = *b"fgb\x03fgb\0";

/// Where the layout of a table tells the place of a field.
pub(crate) type Slot = u16;

/// The slot of a field, by its position in the schema.
const fn slot(position: u16) -> Slot {
    4 + 2 * position
}

pub(crate) mod header {
    use super::{Slot, slot};

    pub(crate) const NAME: Slot = slot(0);
    pub(crate) const ENVELOPE: Slot = slot(1);
    pub(crate) const GEOMETRY_TYPE: Slot = slot(2);
    pub(crate) const HAS_Z: Slot = slot(3);
    pub(crate) const HAS_T: Slot = slot(5);
    pub(crate) const HAS_TM: Slot = slot(6);
    pub(crate) const COLUMNS: Slot = slot(7);
    pub(crate) const FEATURES_COUNT: Slot = slot(8);
    pub(crate) const INDEX_NODE_SIZE: Slot = slot(9);
    pub(crate) const CRS: Slot = slot(10);
}

pub(crate) mod crs {
    use super::{Slot, slot};

    pub(crate) const ORG: Slot = slot(0);
    pub(crate) const CODE: Slot = slot(1);
    pub(crate) const WKT: Slot = slot(4);
}

pub(crate) mod column {
    use super::{Slot, slot};

    pub(crate) const NAME: Slot = slot(0);
    pub(crate) const TYPE: Slot = slot(1);
}

pub(crate) mod feature {
    use super::{Slot, slot};

    pub(crate) const GEOMETRY: Slot = slot(0);
    pub(crate) const PROPERTIES: Slot = slot(1);
    pub(crate) const COLUMNS: Slot = slot(2);
}

pub(crate) mod geometry {
    use super::{Slot, slot};

    pub(crate) const ENDS: Slot = slot(0);
    pub(crate) const XY: Slot = slot(1);
    pub(crate) const Z: Slot = slot(2);
    pub(crate) const M: Slot = slot(3);
    pub(crate) const TYPE: Slot = slot(6);
    pub(crate) const PARTS: Slot = slot(7);
}

/// The type of a column, in the order of the codes.
#[derive(Clone, Copy)]
pub(crate) enum ColumnType {
    Byte,
    UByte,
    Bool,
    Short,
    UShort,
    Int,
    UInt,
    Long,
    ULong,
    Float,
    Double,
    String,
    Json,
    DateTime,
    Binary,
}

impl ColumnType {
    pub(crate) fn from_code(code: u8) -> Option<Self> {
        use ColumnType::*;
        let all = [
            Byte, UByte, Bool, Short, UShort, Int, UInt, Long, ULong, Float, Double, String, Json,
            DateTime, Binary,
        ];
        all.get(usize::from(code)).copied()
    }
}
