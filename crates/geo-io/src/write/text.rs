//! Formatting numbers and positions quickly, and on several threads.

use std::hint::black_box;
use std::io;
use std::ops::Range;

use rayon::prelude::*;

use super::{Document, Shapes, Sink};

/// The items that one thread formats at a time: few enough for their text to stay in its cache.
const BATCH: usize = 1024;

/// Formats `count` items in batches, and writes them in order while the next are formatted.
pub(super) fn in_batches(
    sink: Sink,
    count: usize,
    format: impl Fn(Range<usize>, &mut Vec<u8>) + Sync,
) -> io::Result<()> {
    // Threads wait for each other after each round, so each gets several batches in one.
    let batches =
        count.div_ceil(BATCH).clamp(1, 32 * (rayon::current_num_threads().min(8) - 1) + 1);
    let mut write = |texts: &[Vec<u8>]| texts.iter().try_for_each(|text| sink.write_all(text));
    let (mut ready, mut next) = (vec![Vec::new(); batches], vec![Vec::new(); batches]);
    for first in (0..count).step_by(batches * BATCH) {
        let fill = |(batch, text): (usize, &mut Vec<u8>)| {
            let start = count.min(first + batch * BATCH);
            text.clear();
            format(start..count.min(start + BATCH), text);
        };
        rayon::join(|| write(&ready), || next.par_iter_mut().enumerate().for_each(fill)).0?;
        std::mem::swap(&mut ready, &mut next);
    }
    write(&ready)
}

/// Appends the shortest decimal that reads back as the same finite double.
#[inline]
pub(super) fn push_double(text: &mut Vec<u8>, value: f64) {
    let mut buffer = zmij::Buffer::new();
    let digits = buffer.format_finite(value);
    // JSON parsers take `-0` for an integer, and lose its sign.
    let whole = digits.strip_suffix(".0").filter(|whole| *whole != "-0");
    text.extend_from_slice(whole.unwrap_or(digits).as_bytes());
}

#[inline]
pub(super) fn push_integer(text: &mut Vec<u8>, value: usize) {
    text.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

pub(super) fn push_pair(text: &mut Vec<u8>, [x, y]: [f64; 2], separator: u8) {
    push_double(text, x);
    text.push(separator);
    push_double(text, y);
}

/// Two doubles of at most 24 characters each and their separator; the last byte is the length.
type Slot = [u8; 50];

/// The text of a document's points.
pub(super) struct Positions<'a> {
    pub(super) points: &'a [[f64; 2]],
    separator: u8,
    /// A mesh names each point eight times, so its points are formatted once, ahead.
    slots: Vec<Slot>,
}

impl<'a> Positions<'a> {
    pub(super) fn new(document: &Document<'a>, separator: u8) -> Self {
        let points = document.points;
        let slot = |text: &mut Vec<u8>, &point: &[f64; 2]| {
            text.clear();
            push_pair(text, point, separator);
            let mut slot: Slot = [text.len() as u8; _];
            slot[..text.len()].copy_from_slice(text);
            slot
        };
        let slots = match document.shapes {
            Shapes::Triangles(mesh) if mesh.len() > points.len() => {
                points.par_iter().map_init(Vec::new, slot).collect()
            }
            _ => Vec::new(),
        };
        Self { points, separator, slots }
    }

    /// Brings the text of some shapes into the cache. Loads that nothing waits for overlap, and
    /// those between appends do not.
    pub(super) fn fetch(&self, shapes: Shapes, range: Range<usize>) {
        if let Shapes::Triangles(mesh) = shapes {
            let slots = mesh[range].iter().flatten().filter_map(|&v| self.slots.get(v as usize));
            black_box(slots.fold(0, |seen, [first, .., last]| seen ^ first ^ last));
        }
    }

    #[inline(always)]
    pub(super) fn push(&self, text: &mut Vec<u8>, vertex: u32, heights: Option<&[f64]>) {
        match self.slots.get(vertex as usize) {
            Some(slot @ [.., length]) => {
                let end = text.len() + usize::from(*length);
                text.extend_from_slice(slot);
                text.truncate(end);
            }
            None => push_pair(text, self.points[vertex as usize], self.separator),
        }
        if let Some(heights) = heights {
            text.push(self.separator);
            push_double(text, heights[vertex as usize]);
        }
    }
}

/// Whether a ring needs its first vertex again at its end.
#[inline]
pub(super) fn is_open(ring: &[u32], points: &[[f64; 2]], heights: Option<&[f64]>) -> bool {
    let at = |vertex: u32| (points[vertex as usize], heights.map(|z| z[vertex as usize]));
    match *ring {
        [first, _, _, .., last] => at(first) != at(last),
        _ => true,
    }
}
