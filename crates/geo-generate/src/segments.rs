use alloc::vec::Vec;
use core::fmt;

use crate::points::{on_lattice, side};
use crate::random::Random;

type Segment = [[f64; 2]; 2];

/// A kind of segment set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Segments {
    /// From a point in the unit square, about 1/√n long: O(n) pairs cross.
    Short,
    /// Between two points in the unit square: nearly a quarter of all pairs cross.
    Long,
    /// Parallel diagonals: all the bounding boxes overlap, and no two segments meet.
    Hatching,
    /// Between integers near 2⁴⁰, all passing within a few units of one point: every pair crosses,
    /// and the crossings are hard to tell apart.
    Pencil,
    /// Between small integers: shared ends, overlaps, vertical and zero-length segments abound.
    Lattice,
}

impl Segments {
    /// Every kind.
    pub const ALL: &[Self] =
        &[Self::Short, Self::Long, Self::Hatching, Self::Pencil, Self::Lattice];

    /// The name in lower case, which is also how the kind is displayed.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Short => "short",
            Self::Long => "long",
            Self::Hatching => "hatching",
            Self::Pencil => "pencil",
            Self::Lattice => "lattice",
        }
    }

    /// Exactly `count` segments of this kind, each as its two ends, in random order and O(n) time.
    pub fn generate(self, count: usize, seed: u64) -> Vec<[[f64; 2]; 2]> {
        let random = &mut Random::new(seed);
        let side = side(count);
        let segment = |index: usize| {
            let share = index as f64 / count as f64;
            match self {
                Self::Short => short(2.0 / side as f64, random),
                Self::Long => [random.in_square(), random.in_square()],
                Self::Hatching => hatch(share),
                Self::Pencil => spoke(share, random),
                Self::Lattice => [on_lattice(side + 1, random), on_lattice(side + 1, random)],
            }
        };
        let mut segments: Vec<_> = (0..count).map(segment).collect();
        random.shuffle(&mut segments);
        segments
    }
}

impl fmt::Display for Segments {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

fn short(reach: f64, random: &mut Random) -> Segment {
    let start = random.in_square();
    [start, start.map(|value| value + reach * (2.0 * random.unit() - 1.0))]
}

fn hatch(share: f64) -> Segment {
    // Subtracting 1 again is exact, so every slope is exactly 1.
    let top = share + 1.0;
    [[top - 1.0, 0.0], [top, 1.0]]
}

fn spoke(share: f64, random: &mut Random) -> Segment {
    const SIZE: f64 = (1u64 << 40) as f64;
    let rise = libm::floor(2.0 * SIZE * share);
    let ends = [[SIZE, SIZE + rise], [3.0 * SIZE, 3.0 * SIZE - rise]];
    ends.map(|end| end.map(|value| value + random.below(21) as f64 - 10.0))
}
