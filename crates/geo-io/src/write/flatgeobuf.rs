//! FlatGeobuf without an index, since one would put the rows in its own order.

use std::io::{self, BufWriter, Write};

use flatbuffers::{FlatBufferBuilder, TableFinishedWIPOffset, WIPOffset};

use super::layout::{self, Layout, Reference};
use super::schema::{self, Field, Typed};
use super::{Document, Sink};
use crate::flatgeobuf::{ColumnType, SIGNATURE, Slot, column, crs, feature, geometry, header};
use crate::geometry::Part;
use crate::properties::FieldType;
use crate::{Geometry, Kind, hex};

/// A column goes by a number of 16 bits.
const MAX_PROPERTIES: usize = 1 << 16;

/// The most bytes in a feature. A builder panics when it must grow past twice this.
const MAX_FEATURE: usize = 1 << 30;

type Builder = FlatBufferBuilder<'static>;
type Table = WIPOffset<TableFinishedWIPOffset>;

pub(super) fn write(document: &Document, sink: Sink, notes: &mut Vec<String>) -> io::Result<()> {
    if document.columns.len() > MAX_PROPERTIES {
        return Err(io::Error::other(format!("FlatGeobuf holds {MAX_PROPERTIES} properties")));
    }
    let (fields, mut layout) = (schema::fields(document, notes), Layout::new(document));
    if let Some(multiple) = common_multiple(&layout) {
        let name = multiple.name();
        notes.push(format!(
            "each shape became a {name}, so that the layer with heights has one type"
        ));
        layout.kinds = vec![multiple];
    }
    if layout.raised > 0 && layout.flat > 0 {
        let cause = "FlatGeobuf has heights in all rows or none, so those without were put at 0";
        notes.push(format!("{cause} ({} in all)", layout.flat));
    }
    for field in fields.iter().filter(|field| field.field_type == FieldType::Date) {
        notes.push(format!(
            "FlatGeobuf has no type for days, so {:?} has that of times",
            field.name
        ));
    }

    let (mut sink, mut builder) = (BufWriter::with_capacity(1 << 16, sink), Builder::new());
    let root = build_header(&mut builder, document, &layout, &fields, notes);
    sink.write_all(&SIGNATURE)?;
    finish(&mut builder, root, &mut sink)?;
    let mut values = Vec::new();
    layout::each_shape(document, &mut |position, shape| {
        encode_values(&fields, position, &mut values);
        check_size(shape, &values)?;
        let (points, heights) = (document.points, document.heights_for(shape));
        let shapes = Shapes { points, heights, has_z: layout.raised > 0 };
        let kind = layout.kind().unwrap_or(shape.kind);
        let shape = (!layout::is_null(shape)).then(|| shapes.build(&mut builder, kind, shape));
        let values = (!values.is_empty()).then(|| builder.create_vector(&values));
        let start = builder.start_table();
        link(&mut builder, feature::GEOMETRY, shape);
        link(&mut builder, feature::PROPERTIES, values);
        let root = builder.end_table(start);
        finish(&mut builder, root, &mut sink)
    })?;
    sink.flush()
}

/// The multiple of a type, if the layer has heights and mixes just these two. GeoPandas cannot open a
/// layer of mixed types with heights.
fn common_multiple(layout: &Layout) -> Option<Kind> {
    let (1.., &[a, b]) = (layout.raised, &layout.kinds[..]) else { return None };
    (a.member() == Some(b)).then_some(a).or((b.member() == Some(a)).then_some(b))
}

/// Writes a buffer after its length, and leaves the builder ready for the next.
fn finish(builder: &mut Builder, root: Table, sink: &mut dyn Write) -> io::Result<()> {
    builder.finish_size_prefixed(root, None);
    sink.write_all(builder.finished_data())?;
    builder.reset();
    Ok(())
}

/// Gives the open table a field that points to something, if that is there.
fn link<T>(builder: &mut Builder, slot: Slot, target: Option<WIPOffset<T>>) {
    if let Some(target) = target {
        builder.push_slot_always(slot, target.as_union_value());
    }
}

fn check_size(shape: &Geometry, values: &[u8]) -> io::Result<()> {
    // Three doubles to a vertex, and for each part a closing vertex and a table at the most.
    let bound = shape.parts.iter().map(|part| 24 * part.vertices.len() as u64 + 128).sum::<u64>();
    if bound + values.len() as u64 > MAX_FEATURE as u64 {
        return Err(io::Error::other(format!("a row would pass the limit of {MAX_FEATURE} bytes")));
    }
    Ok(())
}

fn build_header(
    builder: &mut Builder,
    document: &Document,
    layout: &Layout,
    fields: &[Field],
    notes: &mut Vec<String>,
) -> Table {
    let names = layout::distinct_names(fields, &[], notes);
    let columns = Vec::from_iter(fields.iter().zip(names).map(|(field, name)| {
        let name = builder.create_string(&name);
        let start = builder.start_table();
        link(builder, column::NAME, Some(name));
        builder.push_slot_always(column::TYPE, column_type(field.field_type) as u8);
        builder.end_table(start)
    }));
    let columns = (!columns.is_empty()).then(|| builder.create_vector(&columns));
    let system = document.system.and_then(|system| Reference::new(system, notes));
    let system = system.map(|system| build_system(builder, system));
    let name = document.name.map(|name| builder.create_string(name));
    let envelope = layout.bounds.map(|bounds| builder.create_vector(bounds.as_flattened()));

    let start = builder.start_table();
    builder.push_slot_always(header::FEATURES_COUNT, document.shapes.len() as u64);
    link(builder, header::NAME, name);
    link(builder, header::ENVELOPE, envelope);
    link(builder, header::COLUMNS, columns);
    link(builder, header::CRS, system);
    builder.push_slot_always(header::INDEX_NODE_SIZE, 0_u16);
    builder.push_slot_always(header::GEOMETRY_TYPE, layout.kind().map_or(0, layout::code));
    builder.push_slot_always(header::HAS_Z, u8::from(layout.raised > 0));
    builder.end_table(start)
}

fn build_system(builder: &mut Builder, Reference { code, wkt }: Reference) -> Table {
    let organization = code.as_ref().map(|(organization, _)| builder.create_string(organization));
    let wkt = wkt.map(|wkt| builder.create_string(wkt));
    let start = builder.start_table();
    link(builder, crs::ORG, organization);
    builder.push_slot(crs::CODE, code.map_or(0, |(_, code)| code), 0);
    link(builder, crs::WKT, wkt);
    builder.end_table(start)
}

fn column_type(field_type: FieldType) -> ColumnType {
    match field_type {
        FieldType::Boolean => ColumnType::Bool,
        FieldType::Integer => ColumnType::Int,
        FieldType::Long => ColumnType::Long,
        FieldType::Real => ColumnType::Double,
        FieldType::Text => ColumnType::String,
        FieldType::Date | FieldType::DateTime => ColumnType::DateTime,
        FieldType::Json => ColumnType::Json,
        FieldType::Binary => ColumnType::Binary,
    }
}

/// Replaces the bytes by each value of a row that is not null, after the number of its column.
fn encode_values(fields: &[Field], position: usize, bytes: &mut Vec<u8>) {
    bytes.clear();
    for (number, field) in (0..=u16::MAX).zip(fields) {
        let mut push = |length: &[u8], value: &[u8]| {
            for piece in [&number.to_le_bytes()[..], length, value] {
                bytes.extend_from_slice(piece);
            }
        };
        let mut push_counted = |value: &[u8]| push(&(value.len() as u32).to_le_bytes(), value);
        match (field.get(position), field.field_type) {
            (Typed::Null, _) => {}
            (Typed::Text(digits), FieldType::Binary) => {
                push_counted(&hex::decode(&digits).unwrap_or_default());
            }
            (Typed::Text(text), _) => push_counted(text.as_bytes()),
            (Typed::Boolean(flag), _) => push(&[], &[flag.into()]),
            (Typed::Integer(whole), FieldType::Integer) => push(&[], &(whole as i32).to_le_bytes()),
            (Typed::Integer(whole), _) => push(&[], &whole.to_le_bytes()),
            (Typed::Real(real), _) => push(&[], &real.to_le_bytes()),
        }
    }
}

/// Builds geometries on some points.
struct Shapes<'a> {
    points: &'a [[f64; 2]],
    heights: Option<&'a [f64]>,
    has_z: bool,
}

impl Shapes<'_> {
    fn build(&self, builder: &mut Builder, kind: Kind, shape: &Geometry) -> Table {
        if !matches!(kind, Kind::MultiPolygon | Kind::Collection) {
            return self.build_flat(builder, kind, &shape.parts);
        }
        let member = |parts: &[Part]| self.build_flat(builder, Kind::of(parts[0].role), parts);
        let members = Vec::from_iter(shape.members().map(member));
        let members = builder.create_vector(&members);
        let start = builder.start_table();
        link(builder, geometry::PARTS, Some(members));
        builder.push_slot_always(geometry::TYPE, layout::code(kind));
        builder.end_table(start)
    }

    /// A geometry whose vertices lie in one array.
    fn build_flat(&self, builder: &mut Builder, kind: Kind, parts: &[Part]) -> Table {
        let (mut xy, mut z, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        for part in parts {
            for vertex in layout::closed(part, self.points, self.heights) {
                xy.push(self.points[vertex]);
                z.extend(self.has_z.then(|| self.heights.map_or(0.0, |heights| heights[vertex])));
            }
            ends.push(xy.len() as u32);
        }
        if kind == Kind::Point && parts.is_empty() {
            (xy, z) = (vec![[f64::NAN; 2]], vec![f64::NAN]);
        }
        let has_ends = ends.len() > 1 && kind != Kind::MultiPoint;
        let ends = has_ends.then(|| builder.create_vector(&ends));
        let xy = builder.create_vector(xy.as_flattened());
        let z = self.has_z.then(|| builder.create_vector(&z));
        let start = builder.start_table();
        link(builder, geometry::ENDS, ends);
        link(builder, geometry::XY, Some(xy));
        link(builder, geometry::Z, z);
        builder.push_slot_always(geometry::TYPE, layout::code(kind));
        builder.end_table(start)
    }
}
