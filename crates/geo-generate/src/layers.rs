use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::TAU;
use core::fmt;

use crate::points::side;
use crate::random::Random;

type Ring = Vec<[f64; 2]>;

/// A kind of input to a set operation: two layers of simple, counter-clockwise rings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layers {
    /// Squares in rows and columns, each overlapping four of the other layer at their corners.
    Checkerboard,
    /// One ring each, whose distance from the origin is fractal noise.
    Coasts,
    /// Regular 32-gons of random size and place, which overlap within a layer too.
    Discs,
    /// A regular polygon, and its copy turned by 1.6e-12 radians: each edge crosses two others.
    Ngons,
}

impl Layers {
    /// Every kind.
    pub const ALL: &[Self] = &[Self::Checkerboard, Self::Coasts, Self::Discs, Self::Ngons];

    /// The name in lower case, which is also how the kind is displayed.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Checkerboard => "checkerboard",
            Self::Coasts => "coasts",
            Self::Discs => "discs",
            Self::Ngons => "ngons",
        }
    }

    /// Two layers of this kind, with about `count` vertices each, in O(n) time.
    pub fn generate(self, count: usize, seed: u64) -> [Vec<Ring>; 2] {
        let random = &mut Random::new(seed);
        [0, 1].map(|layer| match self {
            Self::Checkerboard => {
                squares(side(count / 4).saturating_sub(layer), 15.0 * layer as f64)
            }
            Self::Coasts => vec![coast(count, random)],
            Self::Discs => discs(count / 32, random),
            Self::Ngons => vec![star(count, 1.6e-12 * layer as f64, |_| 1.0)],
        })
    }
}

impl fmt::Display for Layers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

fn squares(side: usize, shift: f64) -> Vec<Ring> {
    let square = |index: usize| {
        let [x, y] = [index / side, index % side].map(|step| 30.0 * step as f64 + shift);
        vec![[x, y], [x + 20.0, y], [x + 20.0, y + 20.0], [x, y + 20.0]]
    };
    (0..side * side).map(square).collect()
}

/// Vertices at even angles about the origin.
fn star(count: usize, turn: f64, radius: impl Fn(usize) -> f64) -> Ring {
    let vertex = |index| {
        let (sine, cosine) = libm::sincos(index as f64 * TAU / count as f64 + turn);
        [radius(index) * cosine, radius(index) * sine]
    };
    (0..count).map(vertex).collect()
}

/// Midpoint displacement, with a Hurst exponent of 0.8.
fn coast(count: usize, random: &mut Random) -> Ring {
    let (mut noise, mut spans) = (vec![0.0; count + 1], vec![(0, count)]);
    while let Some((start, end)) = spans.pop() {
        if end - start > 1 {
            let (middle, share) = (start.midpoint(end), (end - start) as f64 / count as f64);
            let shift = random.normal(libm::pow(share, 0.8))[0];
            noise[middle] = f64::midpoint(noise[start], noise[end]) + shift;
            spans.extend([(start, middle), (middle, end)]);
        }
    }
    let mean = noise.iter().sum::<f64>() / noise.len() as f64;
    let reach = noise.iter().fold(f64::MIN_POSITIVE, |most, value| most.max((value - mean).abs()));
    star(count, 0.0, |index| 1.0 + 0.3 * (noise[index] - mean) / reach)
}

fn discs(count: usize, random: &mut Random) -> Vec<Ring> {
    let (unit, side) = (star(32, 0.0, |_| 1.0), side(count) as f64);
    let disc = |_| {
        let (radius, center) = (0.3 + 0.5 * random.unit(), random.in_square());
        unit.iter().map(|at| [0, 1].map(|axis| at[axis] * radius + center[axis] * side)).collect()
    };
    (0..count).map(disc).collect()
}
