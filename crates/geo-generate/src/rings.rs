use alloc::vec::Vec;
use core::f64::consts::TAU;
use core::fmt;

use crate::random::Random;

/// A kind of simple polygon.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rings {
    /// Near the unit circle, at a radius that wanders at random.
    Coast,
    /// At random distances from the origin: any line through the middle meets many long edges.
    Star,
    /// A corridor that winds about √n / 4 times around the origin.
    Spiral,
    /// Slanted teeth of random lengths: a sweep along either axis meets a share of all the edges.
    Comb,
}

impl Rings {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Coast, Self::Star, Self::Spiral, Self::Comb];

    /// The name in lower case, which is also how the kind is displayed.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Coast => "coast",
            Self::Star => "star",
            Self::Spiral => "spiral",
            Self::Comb => "comb",
        }
    }

    /// A ring of exactly `count` vertices, in O(n) time. From three on, it is simple.
    pub fn generate(self, count: usize, seed: u64) -> Vec<[f64; 2]> {
        let random = &mut Random::new(seed);
        let (size, mut drift) = (count as f64, 0.0);
        let turns = libm::sqrt(size) / 4.0 - 0.25;
        let vertex = |index: usize| match self {
            Self::Coast => {
                drift += (random.unit() - 0.5) / libm::sqrt(size) - 4.0 * drift / size;
                polar(index as f64 / size, libm::exp(drift))
            }
            Self::Star => polar(index as f64 / size, 0.1 + random.unit()),
            Self::Spiral => {
                let outer = count.div_ceil(2);
                let step = if index < outer { index } else { count - 1 - index };
                let angle = turns * step as f64 / outer as f64;
                polar(angle, angle + if index < outer { 1.5 } else { 1.0 })
            }
            Self::Comb => {
                let [along, up] = match count - index {
                    1 => [0.0, 0.0],
                    2 => [size, 0.0],
                    _ if index % 2 == 1 => [index as f64, 1.0],
                    _ => [index as f64, size * (0.5 + random.unit())],
                };
                [up + along, up - along]
            }
        };
        (0..count).map(vertex).collect()
    }
}

impl fmt::Display for Rings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

fn polar(turns: f64, radius: f64) -> [f64; 2] {
    let (sine, cosine) = libm::sincos(TAU * turns);
    [radius * cosine, radius * sine]
}
