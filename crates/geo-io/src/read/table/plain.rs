//! The fast path, for rows that are nothing but doubles and delimiters.

use std::ops::Range;

use crate::number::MAX_LENGTH;
use crate::{Layer, ReadError, Vertex};

/// A reader for a table whose every cell is a coordinate.
pub(super) struct PlainRows {
    delimiter: u8,
    /// For each cell of a row, its place among the coordinates.
    places: Vec<usize>,
    coordinates: Vec<f64>,
    /// The coordinates of one vertex.
    arity: usize,
}

impl PlainRows {
    pub(super) fn new(delimiter: u8, columns: &[usize], arity: usize) -> Self {
        let mut places = Vec::from_iter(0..columns.len());
        places.sort_by_key(|&place| columns[place]);
        Self { delimiter, places, coordinates: vec![0.0; columns.len()], arity }
    }

    /// Reads the rows that start in a range, up to the first that is not plain. Gives its offset.
    pub(super) fn read<P: Vertex>(
        &mut self,
        text: &[u8],
        range: Range<usize>,
        layer: &mut Layer<P>,
    ) -> Result<usize, ReadError> {
        let mut start = range.start;
        while start < range.end
            && let Some(length) = self.split(&text[start..])
        {
            let (first, second) = self.coordinates.split_at(self.arity);
            layer.push_doubles(first)?;
            if !second.is_empty() {
                layer.push_doubles(second)?;
            }
            layer.end_plain_row(1 + usize::from(!second.is_empty()));
            start += length;
        }
        Ok(start)
    }

    /// Takes the coordinates of a row and gives its length, if it is plain.
    #[inline]
    fn split(&mut self, row: &[u8]) -> Option<usize> {
        let mut offset = 0;
        for (column, &place) in self.places.iter().enumerate() {
            offset += usize::from(row.get(offset) == Some(&b' '));
            let (value, length) = fast_float2::parse_partial::<f64, _>(&row[offset..]).ok()?;
            let mark = if column + 1 == self.places.len() { b'\n' } else { self.delimiter };
            if *row.get(offset + length)? != mark || !value.is_finite() {
                return None;
            }
            (self.coordinates[place], offset) = (value, offset + length + 1);
        }
        (offset <= MAX_LENGTH).then_some(offset)
    }
}
