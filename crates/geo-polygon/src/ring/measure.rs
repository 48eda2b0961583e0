//! Exact areas and centroids.

use core::iter::once;

use geo_kernel::{BigInt, Kernel, Rational, RationalPoint, Vector};
use num_integer::Integer;
use num_traits::Zero;

use super::Ring;

impl<K: Kernel> Ring<K> {
    /// The exact area, with each point counted by its winding number: positive for a simple ring
    /// that runs counter-clockwise.
    pub fn signed_area(&self) -> Rational {
        signed_area(once(self.points.iter().map(K::to_rational)))
    }

    /// The exact centre of that area, or `None` if it is zero.
    pub fn centroid(&self) -> Option<RationalPoint> {
        let [mut twice, mut x, mut y] = [(); 3].map(|()| Rational::zero());
        for_each_edge(self.points.iter().map(K::to_rational), |from, to| {
            let (weight, sum) = (from.cross(to), from + to);
            add(&mut x, &(sum.x * &weight));
            add(&mut y, &(sum.y * &weight));
            add(&mut twice, &weight);
        });
        let divisor = twice * BigInt::from(3);
        (!divisor.is_zero()).then(|| RationalPoint::new(&(x / &divisor), &(y / &divisor)))
    }
}

/// The sum of the signed areas of some rings.
pub(crate) fn signed_area(rings: impl Iterator<Item: Iterator<Item = RationalPoint>>) -> Rational {
    let mut area = Rational::zero();
    for ring in rings {
        for_each_edge(ring, |from, to| add(&mut area, &(from.cross(to) / BigInt::from(2))));
    }
    area
}

fn for_each_edge(
    ring: impl Iterator<Item = RationalPoint>,
    mut visit: impl FnMut(&Vector<Rational>, &Vector<Rational>),
) {
    let mut points = ring.map(|point| point.to_vector());
    let Some(first) = points.next() else { return };
    points.chain([first.clone()]).fold(first, |from, to| {
        visit(&from, &to);
        to
    });
}

/// Henrici's sum in lowest terms. It takes no gcd of two long numbers, so adding a short term costs
/// time linear in the length of the total.
fn add(total: &mut Rational, term: &Rational) {
    let shared = (total.denom() % term.denom()).gcd(term.denom());
    let own = total.denom() / &shared;
    let numerator = total.numer() * (term.denom() / &shared) + term.numer() * &own;
    let common = (&numerator % &shared).gcd(&shared);
    *total = Rational::new_raw(numerator / &common, own * (term.denom() / common));
}
