//! FlatGeobuf, read from the first feature to the last.
//!
//! The parser is our own because the crate `flatgeobuf` panics on a damaged property and allocates
//! whatever length a feature claims, and because `flatbuffers` reads only through unsafe code.

mod attributes;
mod buffer;
mod shapes;

use attributes::Attributes;
use buffer::{Buffer, Table, cut_short, damaged};

use super::{Content, typed, wkb};
use crate::flatgeobuf::{SIGNATURE, crs, feature, header};
use crate::{CoordinateSystem, Kind, Layer, ReadError, ReadOptions, Source, Vertex};

pub(super) fn read<P: Vertex>(
    content: Content,
    options: &ReadOptions,
) -> Result<Layer<P>, ReadError> {
    let mut rest = after_signature(&content.bytes)?;
    let header = Buffer::take(&mut rest)?;
    let header = header.root()?;
    let count = header.number(header::FEATURES_COUNT)?.map_or(0, u64::from_le_bytes);
    skip_index(header, count, &mut rest)?;
    let common_kind = match header.byte(header::GEOMETRY_TYPE)? {
        0 => None,
        code => Some(wkb::kind_of_code(code.into())?),
    };

    let mut layer = Layer::new(Source::FlatGeobuf, options.dimension);
    layer.name = Some(header.text(header::NAME)?.into_owned()).filter(|name| !name.is_empty());
    layer.system = system(header, &mut layer.notes)?;
    if header.byte(header::HAS_T)? != 0 || header.byte(header::HAS_TM)? != 0 {
        layer.notes.push("the times of the vertices were dropped".to_owned());
    }
    let mut attributes = Attributes::new(header, content.bytes.len(), &mut layer.properties)?;
    while !rest.is_empty() {
        let row = layer.row_count();
        read_feature(&mut rest, common_kind, &mut attributes, &mut layer)
            .map_err(|error| error.within(format_args!("row {row}")))?;
    }
    // A count of 0 is that of a writer who did not know it.
    let found = layer.row_count() as u64;
    if count != 0 && count != found {
        let fault = if found < count { cut_short() } else { damaged() };
        return Err(fault.within(format_args!("there are {found} rows in place of {count}")));
    }
    layer.notes.extend(attributes.cells.notes(&layer.properties));
    Ok(layer)
}

fn read_feature<P: Vertex>(
    rest: &mut &[u8],
    common_kind: Option<Kind>,
    attributes: &mut Attributes,
    layer: &mut Layer<P>,
) -> Result<(), ReadError> {
    let feature = Buffer::take(rest)?;
    let feature = feature.root()?;
    attributes.read(feature, layer.row_count(), &mut layer.properties)?;
    let kind = match feature.table(feature::GEOMETRY)? {
        Some(shape) => shapes::read(shape, common_kind, layer, 0)?,
        None => Kind::Collection,
    };
    layer.end_row(kind);
    Ok(())
}

fn after_signature(file: &[u8]) -> Result<&[u8], ReadError> {
    let (signature, rest) = file.split_at_checked(SIGNATURE.len()).ok_or_else(cut_short)?;
    let (version, known) = (signature[3], SIGNATURE[3]);
    if version != known {
        return Err(ReadError::new(format!("the FlatGeobuf is of version {version}, not {known}")));
    }
    Ok(rest)
}

/// Passes over the packed R-tree, which has a leaf for each feature and at least one level above.
fn skip_index(header: Table, count: u64, rest: &mut &[u8]) -> Result<(), ReadError> {
    const NODE_BYTES: u64 = 40;
    let fan_out = match header.number(header::INDEX_NODE_SIZE)?.map_or(16, u16::from_le_bytes) {
        fan_out if fan_out == 0 || count == 0 => return Ok(()),
        1 => return Err(damaged()),
        fan_out => u64::from(fan_out),
    };
    let above = |&level: &u64| (level > 1).then(|| level.div_ceil(fan_out));
    let levels = std::iter::successors(Some(count.div_ceil(fan_out)), above);
    let length = levels.fold(count, u64::saturating_add).saturating_mul(NODE_BYTES);
    rest.split_off(..usize::try_from(length).unwrap_or(usize::MAX)).map(drop).ok_or_else(cut_short)
}

fn system(header: Table, notes: &mut Vec<String>) -> Result<Option<CoordinateSystem>, ReadError> {
    let Some(system) = header.table(header::CRS)? else { return Ok(None) };
    let organization = system.text(crs::ORG)?;
    let organization = if organization.is_empty() { "EPSG" } else { &organization };
    let code = system.number(crs::CODE)?.map_or(0, i32::from_le_bytes);
    Ok(typed::system(organization, code.into(), &system.text(crs::WKT)?, notes))
}
