//! Keeping the decoder of GPS times within its stack.
//!
//! It calls itself for each symbol that switches to another sequence of times. A sound stream has
//! one such symbol at a time. In a damaged one the adaptive model learns to expect them, until one
//! byte spells tens of thousands, and an overflow of the stack is no panic that could be caught.

use std::io::{self, Read};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::ReadError;

/// Room for the calls that the guards let through. Only what is used takes memory.
const STACK: usize = 128 << 20;

/// More stack than the decoder needs for a sound stream.
const MAX_DESCENT: usize = 256 << 10;

/// A switch is the last symbol of its model, so a chain of them is a run of set bits. No time is
/// spelt with so many.
const ENDLESS_SWITCH: [u8; 12] = [0xff; 12];

/// As many threads as the current pool has, with large stacks.
pub(super) fn roomy_pool(tasks: usize) -> Result<ThreadPool, ReadError> {
    let threads = rayon::current_num_threads().min(tasks.max(1));
    let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK).build();
    pool.map_err(|error| ReadError::new(format!("the decoder did not start: {error}")))
}

/// Whether a layer of times would lead the decoder too deep. It copies its layers, so that no
/// [`Shallow`] can watch it.
pub(super) fn switches_without_end(layer: &[u8]) -> bool {
    memchr::memmem::find(layer, &ENDLESS_SWITCH).is_some()
}

/// Bytes that fail to be read from far deeper in the stack than where they were made.
pub(super) struct Shallow<'a> {
    pub(super) rest: &'a [u8],
    base: usize,
}

impl<'a> Shallow<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes, base: stack_position() }
    }
}

impl Read for Shallow<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.rest.read(buffer)
    }

    #[inline]
    fn read_exact(&mut self, buffer: &mut [u8]) -> io::Result<()> {
        if stack_position().abs_diff(self.base) > MAX_DESCENT {
            return Err(io::ErrorKind::InvalidData.into());
        }
        self.rest.read_exact(buffer)
    }
}

#[inline]
fn stack_position() -> usize {
    let local = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&local)).addr()
}
