//! The points of a LAZ file, which come in chunks that are compressed one by one.
//!
//! The crate `laz` decodes them. It trusts its input, so every count and length that it allocates
//! by is checked here first, and a panic that is left becomes an error.

use std::io::Cursor;
use std::panic::catch_unwind;

use laz::laszip::ChunkTable;
use laz::record::{
    LayeredPointRecordDecompressor, RecordDecompressor, SequentialPointRecordDecompressor,
};
use laz::{DecompressionSelection, LazItem, LazItemRecordBuilder, LazItemType, LazVlr};
use rayon::prelude::*;

use super::attributes::FIRST_EXTENDED;
use super::header::{Header, at, cut_short, unsigned};
use super::recursion::{Shallow, roomy_pool, switches_without_end};
use crate::ReadError;
use crate::read::Content;
use crate::read::expansion::check_ratio;

/// The longest record. The decoder keeps tables of some kilobytes for each extra byte.
const MAX_WIDTH: usize = 1024;

/// How many chunks are decoded at once.
const BATCH: usize = 64;

/// The code of the first compressor, which knew no chunks.
const UNCHUNKED: usize = 1;

/// No sound stream starts so: its value would lie beyond the decoder's interval.
const BEYOND_INTERVAL: [u8; 4] = [0xff; 4];

/// The layers of a point's standard attributes. The last has its time.
const POINT_LAYERS: usize = 9;

struct Chunk<'a> {
    bytes: &'a [u8],
    count: usize,
}

/// How the records of one file are compressed.
struct Codec<'a> {
    items: &'a Vec<LazItem>,
    width: usize,
    /// Whether each attribute has a stream of its own, which is a layer.
    is_layered: bool,
    selection: DecompressionSelection,
}

/// The records as a LAS file has them, or at least their coordinates.
pub(super) fn expand(
    content: &Content,
    header: &Header,
    only_coordinates: bool,
) -> Result<Vec<u8>, ReadError> {
    if header.count == 0 {
        return Ok(Vec::new());
    }
    let entry = header.entry(LazVlr::USER_ID, LazVlr::RECORD_ID).ok_or_else(damaged)?;
    let description = LazVlr::from_buffer(entry).map_err(|_| damaged())?;
    let codec = Codec::new(header, description.items(), only_coordinates)?;
    let chunks = match unsigned::<2>(entry, 0)? {
        UNCHUNKED => vec![Chunk { bytes: &content.bytes[header.start..], count: header.count }],
        _ => chunks(&content.bytes, header, &description)?,
    };
    check_ratio((header.count as u64).saturating_mul(header.width as u64), content.stored as u64)?;
    let (mut records, pool) = (Vec::new(), roomy_pool(chunks.len())?);
    for batch in chunks.chunks(BATCH) {
        let decode = |chunk| catch_unwind(|| codec.decode(chunk)).ok().flatten();
        for decoded in pool.install(|| batch.par_iter().map(decode).collect::<Vec<_>>()) {
            let decoded = decoded.ok_or_else(damaged)?;
            let room = records.try_reserve(decoded.len());
            room.map_err(|_| ReadError::new("the points do not fit in memory"))?;
            records.extend(decoded);
        }
    }
    Ok(records)
}

/// The chunks by their table, which together have as many points as the header counts.
fn chunks<'a>(
    file: &'a [u8],
    header: &Header,
    description: &LazVlr,
) -> Result<Vec<Chunk<'a>>, ReadError> {
    // A writer that cannot seek puts the offset of the table at the end.
    let is_at_end = at(file, header.start)? == (-1_i64).to_le_bytes();
    let offset = unsigned::<8>(file, if is_at_end { file.len() - 8 } else { header.start })?;
    let mut body = file.get(header.start + 8..offset).ok_or_else(cut_short)?;
    let table = &file[offset..];
    // Each chunk starts with a plain record, except for an empty one at the end.
    if unsigned::<4>(table, 4)? > body.len() / header.width + 1 {
        return Err(damaged());
    }
    let is_variable = description.uses_variable_size_chunks();
    let table = catch_unwind(|| ChunkTable::read(&mut Cursor::new(table), is_variable).ok());
    let (mut chunks, mut left) = (Vec::new(), header.count);
    for entry in table.ok().flatten().ok_or_else(damaged)?.as_ref() {
        let length = usize::try_from(entry.byte_count).map_err(|_| damaged())?;
        let bytes = body.split_off(..length).ok_or_else(damaged)?;
        let count = match is_variable {
            true => usize::try_from(entry.point_count).map_err(|_| damaged())?,
            false => left.min(description.chunk_size() as usize),
        };
        left = left.checked_sub(count).ok_or_else(damaged)?;
        if count > 0 {
            chunks.push(Chunk { bytes, count });
        } else if length > header.width && !is_variable {
            return Err(damaged());
        }
    }
    if left > 0 { Err(damaged()) } else { Ok(chunks) }
}

impl<'a> Codec<'a> {
    /// Checks that the items are those of the points' format.
    fn new(
        header: &Header,
        items: &'a Vec<LazItem>,
        only_coordinates: bool,
    ) -> Result<Self, ReadError> {
        if header.width > MAX_WIDTH {
            let cause = format!("a compressed point is longer than the limit of {MAX_WIDTH} bytes");
            return Err(ReadError::new(cause));
        }
        let (format, extra) = (header.format as u8, header.extra_bytes().len() as u16);
        let expected = LazItemRecordBuilder::default_for_point_format_id(format, extra);
        let layout = |item: &LazItem| (item.item_type(), item.size());
        if !expected.is_ok_and(|expected| expected.iter().map(layout).eq(items.iter().map(layout)))
        {
            return Err(damaged());
        }
        let selection = match only_coordinates {
            true => DecompressionSelection(DecompressionSelection::Z),
            false => DecompressionSelection::all(),
        };
        let is_layered = header.format >= FIRST_EXTENDED;
        Ok(Self { items, width: header.width, is_layered, selection })
    }

    /// The records of a chunk, unless it is damaged.
    fn decode(&self, chunk: &Chunk) -> Option<Vec<u8>> {
        let streams = chunk.bytes.get(self.width..)?;
        if self.is_layered {
            self.check_layers(streams, chunk.count)?;
            let mut decoder = LayeredPointRecordDecompressor::new(Cursor::new(chunk.bytes));
            return self.records(&mut decoder, chunk.count);
        }
        if streams.starts_with(&BEYOND_INTERVAL) {
            return None;
        }
        let mut decoder = SequentialPointRecordDecompressor::new(Shallow::new(chunk.bytes));
        // A decoder that has lost its way hardly ever ends with its chunk.
        self.records(&mut decoder, chunk.count).filter(|_| decoder.get().rest.is_empty())
    }

    fn records<R>(&self, decoder: &mut dyn RecordDecompressor<R>, count: usize) -> Option<Vec<u8>> {
        decoder.set_fields_from(self.items).ok()?;
        decoder.set_selection(self.selection);
        let mut records = Vec::new();
        for start in (0..count).map(|point| point * self.width) {
            records.try_reserve(self.width).ok()?;
            records.resize(start + self.width, 0);
            decoder.decompress_next(&mut records[start..]).ok()?;
        }
        Some(records)
    }

    /// Checks the count, the lengths of the layers and the layers, which follow the first record.
    fn check_layers(&self, mut bytes: &[u8], count: usize) -> Option<()> {
        let layers = self.items.iter().map(|item| match item.item_type() {
            LazItemType::Point14 => POINT_LAYERS,
            LazItemType::RGBNIR14 => 2,
            LazItemType::Byte14(count) => usize::from(count),
            _ => 1,
        });
        let numbers = bytes.split_off(..4 * (1 + layers.sum::<usize>()))?.as_chunks().0;
        let mut numbers = numbers.iter().map(|&number| u32::from_le_bytes(number) as usize);
        let stated = numbers.next()?;
        let layers: Vec<_> =
            numbers.map(|length| bytes.split_off(..length)).collect::<Option<_>>()?;
        let is_sound = stated == count
            && bytes.is_empty()
            && !layers.iter().any(|layer| layer.starts_with(&BEYOND_INTERVAL))
            && !switches_without_end(layers[POINT_LAYERS - 1]);
        is_sound.then_some(())
    }
}

fn damaged() -> ReadError {
    ReadError::new("the compressed points are damaged")
}
