//! Seeded inputs that sit on, or within a few roundings of, a tie.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::Point;

pub(crate) struct Samples(pub(crate) Pcg64);

impl Samples {
    pub(crate) fn new() -> Self {
        Self(Pcg64::seed_from_u64(7))
    }

    /// A number between -1 and 1 that uses all its bits.
    pub(crate) fn unit(&mut self) -> f64 {
        self.0.random_range(-1.0..1.0) * self.0.random_range(0.3..1.0)
    }

    /// Any exponent, but most often one where a formula of low degree underflows or overflows.
    pub(crate) fn exponent(&mut self) -> i32 {
        match self.0.random_range(0..6) {
            0..3 => self.0.random_range(-4..4),
            3 => self.0.random_range(-1074..1024),
            _ => {
                [-1050, 1020][self.below(2)] / self.0.random_range(1..5)
                    + self.0.random_range(-20..8)
            }
        }
    }

    pub(crate) fn double(&mut self) -> f64 {
        libm::ldexp(self.unit(), self.exponent().min(1023))
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound)
    }

    /// Four points at any scale, with one coordinate often moved by a step.
    pub(crate) fn quadruple(&mut self) -> [Point; 4] {
        loop {
            let exponent = self.exponent();
            let mut points = self.shape().map(|point| point.map(|v| libm::ldexp(v, exponent)));
            let moved = &mut points[self.below(4)][self.below(2)];
            *moved = [*moved, *moved, moved.next_up(), moved.next_down()][self.below(4)];
            if let [Some(a), Some(b), Some(c), Some(d)] = points.map(Point::new) {
                return [a, b, c, d];
            }
        }
    }

    fn shape(&mut self) -> [[f64; 2]; 4] {
        let [x, y, u, v] = [(); 4].map(|()| self.unit());
        let spread = [1, 12, 70, 700][self.below(4)];
        let kind = self.below(9);
        let mut wild = || libm::ldexp(self.unit(), -self.0.random_range(0..spread));
        let [p, q, r, s] = [(); 4].map(|()| wild());
        match kind {
            // Nearly on a line, nearly on a circle, and nearly equally far apart.
            0 | 1 => [p, q, r, s].map(|t| [x * p + t * u, y * p + t * v]),
            2 | 3 => [x, y, u, v].map(|t| [p + (9.0 * t).cos(), q + (9.0 * t).sin()]),
            4 => [[p, q], [p + x, q + y], [r, s], [r - y, s + x]],
            // Exactly so, with exponents far apart.
            5 => [p, q, r, s].map(|t| [t, -2.0 * t]),
            6 => [[p, q], [r, q], [r, s], [p, s]],
            7 => [[p, wild()], [q, wild()], [r, wild()], [s, wild()]],
            _ => {
                let offset = [0.0, 1e15][self.below(2)];
                [(); 4].map(|()| [(); 2].map(|()| offset + self.below(4) as f64))
            }
        }
    }
}
