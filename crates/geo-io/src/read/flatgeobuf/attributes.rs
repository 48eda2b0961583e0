//! The properties of a feature: the number of a column and then its value, for each that is not null.

use super::buffer::{Table, damaged, take, take_counted};
use crate::flatgeobuf::{ColumnType, column, feature, header};
use crate::properties::FieldType;
use crate::read::typed::{Cells, Stored};
use crate::{Properties, ReadError};

#[derive(Clone, Copy)]
struct Column {
    /// Its number among the layer's properties.
    property: u32,
    column_type: ColumnType,
}

pub(super) struct Attributes {
    columns: Vec<Column>,
    pub(super) cells: Cells,
    /// How many more absent values become nulls. They take memory but no room in the file, so past
    /// this a row just lacks the property.
    nulls_left: usize,
}

impl Attributes {
    pub(super) fn new(
        header: Table,
        file_length: usize,
        properties: &mut Properties,
    ) -> Result<Self, ReadError> {
        let declare = |name: &str, own| properties.declare_column(name, field_type(own));
        let columns = columns(header.tables(header::COLUMNS)?, declare)?;
        Ok(Self { columns, cells: Cells::default(), nulls_left: file_length.saturating_mul(4) })
    }

    pub(super) fn read(
        &mut self,
        feature: Table,
        row: usize,
        properties: &mut Properties,
    ) -> Result<(), ReadError> {
        // A feature may bring columns of its own, in place of the header's.
        let own = columns(feature.tables(feature::COLUMNS)?, |name, _| properties.column(name))?;
        let columns = if own.is_empty() { &self.columns } else { &own };
        let mut rest = feature.vector::<1>(feature::PROPERTIES)?.as_flattened();
        let mut values = Vec::new();
        // Some writers leave a spare byte at the end.
        while let Some(number) = take(&mut rest) {
            let column =
                columns.get(usize::from(u16::from_le_bytes(number))).ok_or_else(damaged)?;
            values
                .push((column.property, value(&mut rest, column.column_type).ok_or_else(damaged)?));
        }
        values.sort_by_key(|&(property, _)| property);
        if values.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return Err(damaged());
        }
        let absent = columns.len() - values.len();
        if absent > 0 && absent <= self.nulls_left {
            self.nulls_left -= absent;
            values.extend(columns.iter().map(|column| (column.property, Stored::Null)));
            values.sort_by_key(|&(property, _)| property);
            values.dedup_by_key(|&mut (property, _)| property);
        }
        for (property, value) in values {
            self.cells.push(properties, row, property, value);
        }
        Ok(())
    }
}

fn columns(
    tables: Vec<Table>,
    mut property: impl FnMut(&str, ColumnType) -> u32,
) -> Result<Vec<Column>, ReadError> {
    let column = |table: Table| {
        let column_type = ColumnType::from_code(table.byte(column::TYPE)?).ok_or_else(damaged)?;
        Ok(Column { property: property(&table.text(column::NAME)?, column_type), column_type })
    };
    tables.into_iter().map(column).collect()
}

fn field_type(column_type: ColumnType) -> FieldType {
    use ColumnType::*;
    match column_type {
        Bool => FieldType::Boolean,
        Byte | UByte | Short | UShort | Int => FieldType::Integer,
        UInt | Long | ULong => FieldType::Long,
        Float | Double => FieldType::Real,
        String => FieldType::Text,
        Json => FieldType::Json,
        DateTime => FieldType::DateTime,
        Binary => FieldType::Binary,
    }
}

/// Takes a value off the start of the bytes.
fn value<'a>(rest: &mut &'a [u8], column_type: ColumnType) -> Option<Stored<'a>> {
    use ColumnType::*;
    Some(match column_type {
        Bool => Stored::Integer((take(rest)? != [0]).into()),
        Byte => Stored::Integer(i8::from_le_bytes(take(rest)?).into()),
        UByte => Stored::Integer(u8::from_le_bytes(take(rest)?).into()),
        Short => Stored::Integer(i16::from_le_bytes(take(rest)?).into()),
        UShort => Stored::Integer(u16::from_le_bytes(take(rest)?).into()),
        Int => Stored::Integer(i32::from_le_bytes(take(rest)?).into()),
        UInt => Stored::Integer(u32::from_le_bytes(take(rest)?).into()),
        Long => Stored::Integer(i64::from_le_bytes(take(rest)?).into()),
        ULong => Stored::Integer(u64::from_le_bytes(take(rest)?).into()),
        Float => Stored::Real(f32::from_le_bytes(take(rest)?).into()),
        Double => Stored::Real(f64::from_le_bytes(take(rest)?)),
        String | Json | DateTime => Stored::Text(take_counted(rest)?),
        Binary => Stored::Bytes(take_counted(rest)?),
    })
}
