//! The distributions that the generators draw from.

use core::f64::consts::TAU;

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// A seeded stream. It takes its functions from `libm`, whose results do not vary by platform.
pub(crate) struct Random(Pcg64Mcg);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        Self(Pcg64Mcg::seed_from_u64(seed))
    }

    /// Uniform in [0, 1).
    pub(crate) fn unit(&mut self) -> f64 {
        self.0.random()
    }

    /// Uniform among the integers below `bound`, which is positive.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound as u64) as usize
    }

    /// Uniform in the unit square.
    pub(crate) fn in_square(&mut self) -> [f64; 2] {
        [self.unit(), self.unit()]
    }

    /// Uniform on a circle about the origin, up to rounding.
    pub(crate) fn on_circle(&mut self, radius: f64) -> [f64; 2] {
        let (sine, cosine) = libm::sincos(TAU * self.unit());
        [radius * cosine, radius * sine]
    }

    /// Normal about the origin, by the method of Box and Muller.
    pub(crate) fn normal(&mut self, deviation: f64) -> [f64; 2] {
        let radius = libm::sqrt(-2.0 * libm::log(1.0 - self.unit()));
        self.on_circle(deviation * radius)
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        items.shuffle(&mut self.0);
    }
}
