use alloc::vec::Vec;
use core::fmt;

use crate::random::Random;

/// A kind of point set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Points {
    /// Uniform in the unit square: the easy case, with a hull of O(log n) vertices.
    Square,
    /// Uniform in the unit disc, with a hull of O(∛n) vertices.
    Disc,
    /// On the unit circle, up to rounding: every in-circle test is nearly a tie.
    Circle,
    /// Normal clusters from 0.1 to 1,000 wide, as far from the origin as UTM coordinates are.
    Clusters,
    /// A square grid of step 0.1, shuffled: every cell is exactly cocircular. Unless the count is a
    /// square, the last row is short.
    Grid,
    /// Small integers, drawn with replacement: repeated, collinear and cocircular points abound.
    Lattice,
}

impl Points {
    /// Every kind.
    pub const ALL: &[Self] =
        &[Self::Square, Self::Disc, Self::Circle, Self::Clusters, Self::Grid, Self::Lattice];

    /// The name in lower case, which is also how the kind is displayed.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Square => "square",
            Self::Disc => "disc",
            Self::Circle => "circle",
            Self::Clusters => "clusters",
            Self::Grid => "grid",
            Self::Lattice => "lattice",
        }
    }

    /// Exactly `count` points of this kind, in random order and O(n) time.
    pub fn generate(self, count: usize, seed: u64) -> Vec<[f64; 2]> {
        let random = &mut Random::new(seed);
        match self {
            Self::Square => (0..count).map(|_| random.in_square()).collect(),
            Self::Disc => (0..count).map(|_| in_disc(random)).collect(),
            Self::Circle => (0..count).map(|_| random.on_circle(1.0)).collect(),
            Self::Clusters => clusters(count, random),
            Self::Grid => grid(count, random),
            Self::Lattice => {
                let side = side(count);
                (0..count).map(|_| on_lattice(side, random)).collect()
            }
        }
    }
}

impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The side of the smallest square grid that has `count` nodes.
pub(crate) fn side(count: usize) -> usize {
    count.saturating_sub(1).isqrt() + 1
}

pub(crate) fn on_lattice(side: usize, random: &mut Random) -> [f64; 2] {
    [random.below(side) as f64, random.below(side) as f64]
}

fn in_disc(random: &mut Random) -> [f64; 2] {
    let radius = libm::sqrt(random.unit());
    random.on_circle(radius)
}

fn clusters(count: usize, random: &mut Random) -> Vec<[f64; 2]> {
    let cluster = |_| {
        let [x, y] = random.in_square();
        ([5e5 + 1e5 * x, 5e6 + 1e5 * y], libm::exp10(4.0 * random.unit() - 1.0))
    };
    let clusters: Vec<_> = (0..side(count).min(200)).map(cluster).collect();
    let member = |_| {
        let ([x, y], width) = clusters[random.below(clusters.len())];
        let [dx, dy] = random.normal(width);
        [x + dx, y + dy]
    };
    (0..count).map(member).collect()
}

fn grid(count: usize, random: &mut Random) -> Vec<[f64; 2]> {
    let side = side(count);
    let node = |index| [index % side, index / side].map(|step| step as f64 * 0.1);
    let mut nodes: Vec<_> = (0..count).map(node).collect();
    random.shuffle(&mut nodes);
    nodes
}
