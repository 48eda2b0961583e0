//! The exact order of the lengths of paths, which are sums of square roots.
//!
//! Intervals of doubles decide nearly always. If they overlap, the roots are collected by their
//! square-free parts. Those are linearly independent over the rationals, so either all cancel, or the
//! difference is not zero and enough bits will show its sign.

use alloc::vec::Vec;
use core::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use ordered_float::OrderedFloat;

use crate::{Filtered, Kernel, Rational};

/// Paths through some points. Each has a number, and shares its steps with the path that it extends.
///
/// Lengths are compared exactly under every kernel. A method panics on a number that is not of a
/// point, or of a path, as a slice does.
///
/// ```
/// use geo_kernel::{Filtered, Paths, to_points};
///
/// let points = to_points::<Filtered>(&[[0, 0], [1, 1], [3, 3]])?;
/// let mut paths = Paths::<Filtered>::new(&points);
/// let start = paths.start(0);
/// let (halfway, direct) = (paths.extend(start, 1), paths.extend(start, 2));
/// let in_steps = paths.extend(halfway, 2);
/// assert!(paths.compare(in_steps, direct).is_eq()); // √2 + √8 = √18
/// assert_eq!(paths.points(in_steps), [0, 1, 2]);
/// # Ok::<(), geo_kernel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Paths<'a, K: Kernel = Filtered> {
    points: &'a [K::Point],
    steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug)]
struct Step {
    point: usize,
    /// The path without this step. A start is its own.
    before: usize,
    length: f64,
    error: f64,
}

impl<'a, K: Kernel> Paths<'a, K> {
    /// No paths yet.
    pub fn new(points: &'a [K::Point]) -> Self {
        Self { points, steps: Vec::new() }
    }

    /// A new path of one point.
    pub fn start(&mut self, point: usize) -> usize {
        self.steps.push(Step { point, before: self.steps.len(), length: 0.0, error: 0.0 });
        self.steps.len() - 1
    }

    /// A new path that follows another, and then goes straight to a point.
    pub fn extend(&mut self, path: usize, point: usize) -> usize {
        let last = self.steps[path];
        let [a, b] = [last.point, point].map(|point| K::nearest(&self.points[point]));
        let length = last.length + libm::hypot(b[0] - a[0], b[1] - a[1]);
        // A coordinate, a difference and the sum are each off by half an ulp, and the root by one.
        let size = a[0].abs() + a[1].abs() + b[0].abs() + b[1].abs() + 4.0 * length;
        let error = last.error + size * f64::EPSILON + f64::MIN_POSITIVE;
        self.steps.push(Step { point, before: path, length, error });
        self.steps.len() - 1
    }

    /// Forgets a path and all later ones, whose numbers are then given out again.
    #[doc(hidden)]
    pub fn forget(&mut self, path: usize) {
        self.steps.truncate(path);
    }

    /// The points of a path, from its start.
    pub fn points(&self, path: usize) -> Vec<usize> {
        let before = |&path: &usize| Some(self.steps[path].before).filter(|&before| before != path);
        let paths = core::iter::successors(Some(path), before);
        let mut points: Vec<_> = paths.map(|path| self.steps[path].point).collect();
        points.reverse();
        points
    }

    /// The length of a path, summed in doubles.
    pub fn length(&self, path: usize) -> f64 {
        self.steps[path].length
    }

    /// The order of two lengths.
    pub fn compare(&self, mut a: usize, mut b: usize) -> Ordering {
        let (first, second) = (self.steps[a], self.steps[b]);
        if (first.length - second.length).abs() > first.error + second.error {
            return OrderedFloat(first.length).cmp(&OrderedFloat(second.length));
        }
        let mut sum = RootSum::default();
        let mut done = [false; 2];
        while a != b && done != [true; 2] {
            let is_first = done[1] || (!done[0] && a > b);
            let path = if is_first { &mut a } else { &mut b };
            let Step { point, before, .. } = self.steps[*path];
            done[usize::from(!is_first)] = before == *path;
            let [p, q] = [point, self.steps[before].point].map(|at| &self.points[at]);
            let offset = &K::to_rational(p).to_vector() - &K::to_rational(q).to_vector();
            sum.add(if is_first { 1 } else { -1 }, &offset.squared_length());
            *path = before;
        }
        sum.sign()
    }
}

/// Terms c√r, where no two radicands multiply to a square.
#[derive(Default)]
struct RootSum(Vec<(Rational, BigInt)>);

impl RootSum {
    fn add(&mut self, sign: i32, square: &Rational) {
        let radicand = square.numer() * square.denom();
        if radicand.is_zero() {
            return;
        }
        let factor = Rational::new(sign.into(), square.denom().clone());
        for (coefficient, known) in &mut self.0 {
            let product = &radicand * &*known;
            let root = product.sqrt();
            if &root * &root == product {
                return *coefficient += factor * Rational::new(root, known.clone());
            }
        }
        self.0.push((factor, radicand));
    }

    fn sign(mut self) -> Ordering {
        self.0.retain(|term| !term.0.is_zero());
        let error: Rational = self.0.iter().map(|term| term.0.abs()).sum();
        let mut bits = 64_usize;
        loop {
            let terms =
                self.0.iter().map(|(factor, square)| factor * (square << (2 * bits)).sqrt());
            let value: Rational = terms.sum();
            if value.abs() >= error {
                return value.cmp(&Rational::zero());
            }
            bits *= 2;
        }
    }
}
