use std::panic::catch_unwind;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

use crate::TARGETS;
use crate::source::Source;

/// A property that must hold for any bytes.
#[derive(Debug)]
pub struct Target {
    /// Its name on the command line.
    pub name: &'static str,
    body: fn(&mut Source),
}

/// Bytes on which a target fails.
#[derive(Debug)]
pub struct Fault {
    /// The seed that they came from.
    pub seed: u64,
    /// The bytes, shrunk.
    pub bytes: Vec<u8>,
}

impl Target {
    pub(crate) const fn new(name: &'static str, body: fn(&mut Source)) -> Self {
        Self { name, body }
    }

    /// The target with this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        TARGETS.iter().find(|target| target.name == name)
    }

    /// Runs it once. On a fault it prints the decoded input and panics.
    pub fn run(&self, bytes: &[u8]) {
        if self.fails(bytes) {
            (self.body)(&mut Source::new(bytes, true));
        }
    }

    /// Runs it on the random bytes of each seed, up to the first fault.
    pub fn search(&self, seeds: impl IntoIterator<Item = u64>) -> Option<Fault> {
        seeds.into_iter().find_map(|seed| {
            let mut random = Pcg32::seed_from_u64(seed);
            let bytes = Vec::from_iter((0..random.random_range(8..300)).map(|_| random.random()));
            self.fails(&bytes).then(|| Fault { seed, bytes: self.shrink(bytes) })
        })
    }

    fn fails(&self, bytes: &[u8]) -> bool {
        catch_unwind(|| (self.body)(&mut Source::new(bytes, false))).is_err()
    }

    /// Cuts out runs of bytes for as long as the target still fails.
    fn shrink(&self, mut bytes: Vec<u8>) -> Vec<u8> {
        for width in [64, 24, 12, 9, 6, 4, 3, 2, 1] {
            let mut end = bytes.len();
            while end >= width {
                let shorter = [&bytes[..end - width], &bytes[end..]].concat();
                if self.fails(&shorter) {
                    (bytes, end) = (shorter, end - width);
                } else {
                    end -= width.div_ceil(3);
                }
            }
        }
        bytes
    }
}
