//! Tuned tiers for the two hot predicates of three dimensions.
//!
//! Write u = 2⁻⁵³ and η = 2⁻¹⁰⁷⁵. An operation multiplies its exact result by a factor within u of
//! one, and a product may also lose η to underflow. The last addition cannot change a sign.

use core::cmp::Ordering;

use super::{integers, refined};
use crate::kernels::compare;
use crate::number::{Limbs, ROUNDOFF, UNDERFLOW, power_of_two};
use crate::space::Formula;
use crate::space::formula::{InSphere, Volume};

#[inline(always)]
fn sign_if(certain: bool, value: f64) -> Option<Ordering> {
    certain.then_some(if value > 0.0 { Ordering::Greater } else { Ordering::Less })
}

/// The sign of [`Volume`], if doubles prove it.
///
/// Each of its six terms passes three differences, two products and two additions, so the error is
/// at most (7u + O(u²)) times the same sum with every term taken positive. Underflow costs a minor
/// 2η, which the last factor magnifies: τ covers that. After an overflow the bound is not finite.
#[inline(always)]
pub(in crate::space) fn floating_volume(points: [&[f64; 3]; 4]) -> Option<Ordering> {
    const TAU: f64 = power_of_two(-600);
    let value = Volume.value(|point, axis| points[point][axis]);
    let offset = |point: usize, axis: usize| points[point][axis] - points[0][axis];
    let term = |a, b, c| {
        let minor = (offset(b, 0) * offset(c, 1)).abs() + (offset(b, 1) * offset(c, 0)).abs();
        offset(a, 2).abs() * (minor + TAU)
    };
    let permanent = term(1, 2, 3) + term(2, 3, 1) + term(3, 1, 2);
    sign_if(value.abs() > 8.0 * ROUNDOFF * permanent + UNDERFLOW, value)
}

/// The sign of [`InSphere`], if doubles prove it.
///
/// With the lifts A = |a|² and so on, it is a sum of four terms like A det(b, c, d). A lift passes
/// five roundings, a determinant eight, their product one and the first sum one. The error is thus
/// below 16u times the same sum with every product taken positive. By Cauchy and Schwarz, that is at
/// most √(2BCD) for a determinant, and √(8ABCDS) in all, where S = A + B + C + D. Comparing squares
/// spares the root.
///
/// While S < 2¹⁵⁰, nothing overflows, and underflow costs the value less than 2⁻⁸⁴⁰ and the squared
/// bound less than 2⁻⁵⁶⁰. The constant term covers both.
#[inline(always)]
pub(in crate::space) fn floating_in_sphere(points: [&[f64; 3]; 5]) -> Option<Ordering> {
    const FACTOR: f64 = 8.0 * (16.0 * ROUNDOFF) * (16.0 * ROUNDOFF);
    let (value, [a, b, c, d]) = InSphere::with_lifts(|point, axis| points[point][axis]);
    let sum = (a + b) + (c + d);
    let bound = (a * b) * (c * d) * (FACTOR * sum) + const { power_of_two(-540) };
    sign_if((value * value > bound) & (sum < const { power_of_two(150) }), value)
}

/// The sign of a formula in the offsets from the first point, if they are so few multiples of one
/// power of two that doubles are exact: fewer than 2^`bits`. That is the case on lattices.
#[inline(always)]
fn in_exact_doubles<const N: usize>(
    formula: &impl Formula,
    points: [&[f64; 3]; N],
    bits: u64,
) -> Option<Ordering> {
    let mut span = 0.0;
    for point in &points[1..] {
        span += (0..3).map(|axis| (point[axis] - points[0][axis]).abs()).fold(0.0, larger);
    }
    // The span is below 2^bits units, and adding 2^52 units rounds a magnitude to whole units. Within
    // the range of exponents, products of five offsets neither overflow nor underflow.
    let exponent =
        Some(f64::to_bits(span) >> 52).filter(|exponent| (873..1173).contains(exponent))?;
    let rounder = f64::from_bits((exponent + 53 - bits) << 52);
    let is_whole = |x: &f64| (x.abs() + rounder) - rounder == x.abs();
    let whole =
        points.iter().fold(true, |all, point| point.iter().fold(all, |all, x| all & is_whole(x)));
    whole.then(|| compare(formula.value(|point, axis| points[point][axis]), 0.0))
}

#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

/// The sign of [`Volume`] if the points share a coordinate, two are equal, or doubles are exact. With offsets below
/// 2¹⁶, every partial result is below 2⁵¹.
#[inline(always)]
pub(in crate::space) fn plain_volume(points: [&[f64; 3]; 4]) -> Option<Ordering> {
    let [a, b, c, d] = points;
    let is_level = |k: usize| (a[k] == b[k]) & (a[k] == c[k]) & (a[k] == d[k]);
    let repeats = || a == b || a == c || a == d || b == c || b == d || c == d;
    if is_level(0) | is_level(1) | is_level(2) || repeats() {
        return Some(Ordering::Equal);
    }
    in_exact_doubles(&Volume, points, 16)
}

/// The sign of [`InSphere`] if doubles are exact. The span bounds the offsets from the last point too.
/// With those below 2⁹, every partial result is below 2⁵².
#[inline(always)]
pub(in crate::space) fn plain_in_sphere(points: [&[f64; 3]; 5]) -> Option<Ordering> {
    in_exact_doubles(&InSphere, points, 9)
}

#[inline(always)]
fn in_limbs<const N: usize>(formula: &impl Formula, offsets: &[i64]) -> Ordering {
    formula.value(|point, axis| Limbs::<N>::from(offsets[3 * point + axis])).sign()
}

/// The sign of [`Volume`] in integers of fixed width. With offsets below 2ᵇ it is below 2³ᵇ⁺³.
#[inline]
pub(in crate::space) fn fixed_volume(points: [&[f64; 3]; 4]) -> Option<Ordering> {
    let mut offsets = [0; 12];
    Some(match integers::small(&points.map(|point| &point[..]), &mut offsets)? {
        ..=20 => in_limbs::<1>(&Volume, &offsets),
        _ => in_limbs::<3>(&Volume, &offsets),
    })
}

/// The sign of [`InSphere`] in integers of fixed width. With offsets below 2ᵇ it is below 2⁵ᵇ⁺⁷.
#[inline]
pub(in crate::space) fn fixed_in_sphere(points: [&[f64; 3]; 5]) -> Option<Ordering> {
    // The value is the same from any origin.
    let mut offsets = [0; 15];
    Some(match integers::small(&points.map(|point| &point[..]), &mut offsets)? {
        ..=11 => in_limbs::<1>(&InSphere, &offsets),
        12..=24 => in_limbs::<2>(&InSphere, &offsets),
        _ => in_limbs::<5>(&InSphere, &offsets),
    })
}

#[cold]
#[inline]
pub(in crate::space) fn exact_volume(points: [&[f64; 3]; 4]) -> Ordering {
    plain_volume(points)
        .or_else(|| fixed_volume(points))
        .unwrap_or_else(|| refined(&Volume, &points.map(|point| &point[..])))
}

#[cold]
#[inline]
pub(in crate::space) fn exact_in_sphere(points: [&[f64; 3]; 5]) -> Ordering {
    plain_in_sphere(points)
        .or_else(|| fixed_in_sphere(points))
        .unwrap_or_else(|| refined(&InSphere, &points.map(|point| &point[..])))
}
