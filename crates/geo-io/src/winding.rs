//! Which way a ring runs, by the exact sign of its area.

use std::cmp::Ordering;

use geo_kernel::Rational;

use crate::Number;

/// The sign of the area of a ring of finite points, open or closed: positive if it runs
/// counter-clockwise. A spike or a repeated point changes nothing.
pub(crate) fn winding(ring: impl Iterator<Item = [f64; 2]> + Clone) -> Ordering {
    estimate(ring.clone()).unwrap_or_else(|| exact(&Vec::from_iter(ring)))
}

/// The sign, if doubles prove it.
fn estimate(mut ring: impl Iterator<Item = [f64; 2]>) -> Option<Ordering> {
    let origin = ring.next()?;
    let (mut previous, mut area, mut magnitude, mut count) = ([0.0; 2], 0.0, 0.0, 0.0);
    for point in ring {
        let next = [point[0] - origin[0], point[1] - origin[1]];
        let (left, right) = (previous[0] * next[1], previous[1] * next[0]);
        area += left - right;
        magnitude += left.abs() + right.abs();
        (previous, count) = (next, count + 1.0);
    }
    // A product passes through three roundings, the subtraction and at most `count` additions, each
    // of half an `EPSILON`. The other half covers the terms of higher order. A product that
    // underflows is off by less than `MIN_POSITIVE`, and an overflow leaves no finite bound.
    let error = (count + 4.0) * f64::EPSILON * magnitude + count * f64::MIN_POSITIVE;
    (area.abs() > error).then(|| area.total_cmp(&0.0))
}

fn exact(ring: &[[f64; 2]]) -> Ordering {
    let fraction = |value| Rational::from_double(value).unwrap_or_default();
    let mut area = Rational::default();
    for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        area = area + fraction(from[0]) * fraction(to[1]) - fraction(from[1]) * fraction(to[0]);
    }
    area.cmp(&Rational::default())
}

#[cfg(test)]
mod tests {
    use geo_generate::strategies::config;
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn the_estimate_never_contradicts_exact_arithmetic() {
        let scales = prop::sample::select(vec![1.0, 1e-160, 1e160]);
        proptest!(config(256), |(steps in prop::collection::vec(0..50_u8, 3..8), scale in scales)| {
            let on_a_line = |&step: &u8| [0.1, 0.3].map(|slope| f64::from(step) * slope * scale);
            let ring = Vec::from_iter(steps.iter().map(on_a_line));
            prop_assert_eq!(winding(ring.iter().copied()), exact(&ring));
        });
    }
}
