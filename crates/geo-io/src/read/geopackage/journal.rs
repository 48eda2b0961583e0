//! Makes one whole database of a file and the journal beside it, in memory.
//!
//! SQLite would do this too, but only by creating and changing files in the user's folder.

use std::io::ErrorKind;
use std::path::Path;

use crate::ReadError;

/// Where the header of a database has the length of a page, the two bytes that say whether it has a
/// write-ahead log, and the number of its pages.
const PAGE_SIZE: usize = 16;
const MODE: std::ops::Range<usize> = 18..20;
const PAGE_COUNT: usize = 28;
const HEADER: usize = 100;

/// The start of a rollback journal whose transaction has begun to change the database.
const ROLLBACK: [u8; 8] = [0xd9, 0xd5, 0x05, 0xf9, 0x20, 0xa1, 0x63, 0xd7];

/// The start of a write-ahead log. Its last bit is set if the checksums are of big-endian words.
const LOG: u32 = 0x377f_0682;
const LOG_HEADER: usize = 32;
const FRAME_HEADER: usize = 24;

/// The database as of its last finished transaction, marked as one that has no log.
pub(super) fn settle(
    mut database: Vec<u8>,
    path: Option<&Path>,
    notes: &mut Vec<String>,
) -> Result<Vec<u8>, ReadError> {
    let page_size = page_size(&database)?;
    if beside(path, "-journal")?.starts_with(&ROLLBACK) {
        return Err(ReadError::new(
            "the -journal file beside it holds an unfinished change; \
             open and close it in the program that wrote it",
        ));
    }
    if database[MODE] == [2, 2] {
        if path.is_none() {
            notes.push("changes that are still in a -wal file were not read".to_owned());
        }
        replay(&beside(path, "-wal")?, page_size, &mut database)?;
        database[MODE].fill(1);
    }
    // SQLite would fill the rest of a last page with zeros.
    let declared = word(&database, PAGE_COUNT) as usize;
    if !database.len().is_multiple_of(page_size) || database.len() / page_size < declared {
        return Err(cut_short());
    }
    Ok(database)
}

fn page_size(database: &[u8]) -> Result<usize, ReadError> {
    let header = database.get(..HEADER).ok_or_else(cut_short)?;
    match u16::from_be_bytes([header[PAGE_SIZE], header[PAGE_SIZE + 1]]) {
        1 => Ok(1 << 16),
        size @ 512.. if size.is_power_of_two() => Ok(size.into()),
        _ => Err(ReadError::new("the header of the GeoPackage is damaged")),
    }
}

/// The content of the file whose name goes on with a suffix, or nothing if there is none.
fn beside(path: Option<&Path>, suffix: &str) -> Result<Vec<u8>, ReadError> {
    // A journal lies beside the target of a link. A pipe has no such place.
    let Some(Ok(path)) = path.map(Path::canonicalize) else { return Ok(Vec::new()) };
    let mut name = path.into_os_string();
    name.push(suffix);
    std::fs::read(name).or_else(|error| match error.kind() {
        ErrorKind::NotFound | ErrorKind::InvalidFilename => Ok(Vec::new()),
        _ => Err(ReadError::from(error).within(format_args!("the {suffix} file"))),
    })
}

/// A page as a transaction left it.
struct Frame<'a> {
    /// From 1.
    number: usize,
    /// The pages in the database if this frame ends its transaction, and else 0.
    page_count: usize,
    page: &'a [u8],
}

/// Copies the pages of each finished transaction into the database.
fn replay(log: &[u8], page_size: usize, database: &mut Vec<u8>) -> Result<(), ReadError> {
    let frames = frames(log, page_size);
    let Some(last) = frames.iter().rposition(|frame| frame.page_count > 0) else { return Ok(()) };
    let page_count = frames[last].page_count;
    if page_count > database.len() / page_size + frames.len() {
        return Err(ReadError::new("the -wal file does not fit the GeoPackage"));
    }
    database.resize(page_count * page_size, 0);
    for frame in frames[..=last].iter().filter(|frame| frame.number <= page_count) {
        database[(frame.number - 1) * page_size..][..page_size].copy_from_slice(frame.page);
    }
    Ok(())
}

/// The frames of a log up to the first that is stale or torn, which is where any log ends.
fn frames(log: &[u8], page_size: usize) -> Vec<Frame<'_>> {
    let Some((header, body)) = log.split_at_checked(LOG_HEADER) else { return Vec::new() };
    let (signature, salts) = (word(header, 0), &header[16..24]);
    let mut checksum = Checksum { sums: [0; 2], big_endian: signature & 1 == 1 };
    checksum.add(&header[..24]);
    if signature & !1 != LOG || word(header, 8) as usize != page_size || !checksum.ends(header) {
        return Vec::new();
    }
    let frames = body.chunks_exact(FRAME_HEADER + page_size).map_while(|frame| {
        let (header, page) = frame.split_at(FRAME_HEADER);
        checksum.add(&header[..8]);
        checksum.add(page);
        let [number, page_count] = [0, 4].map(|offset| word(header, offset) as usize);
        let is_sound = number > 0 && header[8..16] == *salts && checksum.ends(header);
        is_sound.then_some(Frame { number, page_count, page })
    });
    frames.collect()
}

/// The checksum that runs through a log.
struct Checksum {
    sums: [u32; 2],
    big_endian: bool,
}

impl Checksum {
    fn add(&mut self, bytes: &[u8]) {
        let value = if self.big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
        let [first, second] = &mut self.sums;
        for &[a, b] in bytes.as_chunks().0.as_chunks().0 {
            *first = first.wrapping_add(value(a)).wrapping_add(*second);
            *second = second.wrapping_add(value(b)).wrapping_add(*first);
        }
    }

    /// Whether a header ends in these sums.
    fn ends(&self, header: &[u8]) -> bool {
        header.ends_with(self.sums.map(u32::to_be_bytes).as_flattened())
    }
}

/// The big-endian number at an offset in a header.
fn word(header: &[u8], offset: usize) -> u32 {
    u32::from_be_bytes(std::array::from_fn(|byte| header[offset + byte]))
}

fn cut_short() -> ReadError {
    ReadError::new("the GeoPackage is cut short")
}
