//! The shoelace sums of rings of fractions.

use geo_kernel::{BigInt, Rational, RationalPoint, Vector};
use num_integer::Integer;
use num_traits::Zero;

/// Twice the area of a ring, and six times its first moments if they are asked for.
pub(super) fn sum(
    ring: &mut dyn Iterator<Item = RationalPoint>,
    has_moments: bool,
) -> [Rational; 3] {
    let [mut twice, mut x, mut y] = [(); 3].map(|()| Rational::zero());
    let mut points = ring.map(|point| point.to_vector());
    let Some(first) = points.next() else { return [twice, x, y] };
    let mut from: Vector<Rational> = first.clone();
    for to in points.chain([first]) {
        let weight = from.cross(&to);
        if has_moments {
            add(&mut x, &((&from.x + &to.x) * &weight));
            add(&mut y, &((&from.y + &to.y) * &weight));
        }
        add(&mut twice, &weight);
        from = to;
    }
    [twice, x, y]
}

/// The sum of the signed areas of some rings.
pub(crate) fn signed_area(rings: impl Iterator<Item: Iterator<Item = RationalPoint>>) -> Rational {
    let mut area = Rational::zero();
    for mut ring in rings {
        let [twice, ..] = sum(&mut ring, false);
        add(&mut area, &(twice / BigInt::from(2)));
    }
    area
}

/// Henrici's sum in lowest terms. It takes no gcd of two long numbers, so adding a short term costs
/// time linear in the length of the total.
pub(super) fn add(total: &mut Rational, term: &Rational) {
    let shared = (total.denom() % term.denom()).gcd(term.denom());
    let own = total.denom() / &shared;
    let numerator = total.numer() * (term.denom() / &shared) + term.numer() * &own;
    let common = (&numerator % &shared).gcd(&shared);
    *total = Rational::new_raw(numerator / &common, own * (term.denom() / common));
}
