//! Reading rows of text on several threads.
//!
//! A chunk starts at the start of a line, on the guess that a row starts there too. The guess is
//! wrong where a quoted cell or a geometry spans lines. So a chunk counts only if the one before it
//! ended where it starts, and the result is always that of one thread.

use std::ops::Range;

use rayon::prelude::*;

use crate::{Layer, ReadError, Vertex};

/// The bytes that one thread reads at a time.
const CHUNK: usize = 1 << 19;

/// Reads the rows that start in a range of the text, and gives the offset after them.
type Rows<'a, P> = &'a (dyn Fn(Range<usize>, &mut Layer<P>) -> Result<usize, ReadError> + Sync);

/// Adds all the rows from `start` on, using the current `rayon` pool. Gives the offset after them.
pub(super) fn read<P: Vertex>(
    text: &str,
    mut start: usize,
    layer: &mut Layer<P>,
    rows: Rows<P>,
) -> Result<usize, ReadError> {
    let chunk = |start: usize| {
        let tail = text.as_bytes().get(start + CHUNK..).unwrap_or_default();
        let end = memchr::memchr(b'\n', tail).map_or(text.len(), |line| start + CHUNK + line + 1);
        (start < text.len()).then_some(start..end)
    };
    while let Some(first) = chunk(start) {
        let later = std::iter::successors(chunk(first.end), |last| chunk(last.end));
        // Threads wait for each other after each round, so each gets several chunks in one.
        let later = later.take(16 * (rayon::current_num_threads().min(8) - 1));
        let later: Vec<_> = later.map(|range| (range, layer.sequel())).collect();
        let guess = |(range, mut sequel): (Range<usize>, _)| {
            (range.clone(), rows(range, &mut sequel), sequel)
        };
        let (end, guesses): (_, Vec<_>) =
            rayon::join(|| rows(first, layer), || later.into_par_iter().map(guess).collect());
        start = end?;
        for (guessed, end, sequel) in guesses {
            if guessed.start == start {
                start = end?;
                layer.append(sequel);
            } else if start < guessed.end {
                start = rows(start..guessed.end, layer)?;
            }
        }
    }
    Ok(start)
}
