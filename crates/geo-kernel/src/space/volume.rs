use alloc::collections::BTreeMap;

use num_bigint::BigInt;

use super::Scalar;
use super::sign::{bareiss, integers};
use crate::Rational;

/// The exact sum of the signed volumes of some simplices, or `None` unless each has d + 1 corners of
/// dimension d.
///
/// ```
/// use geo_kernel::{Rational, space};
///
/// let corners: [&[f64]; 4] = [&[0.0; 3], &[0.5, 0.0, 0.0], &[0.0, 1.0, 0.0], &[0.0, 0.0, 1.0]];
/// assert_eq!(space::volume([corners]), Some(Rational::new(1.into(), 12.into())));
/// ```
pub fn volume<'a, S: Scalar>(
    simplices: impl IntoIterator<Item = impl AsRef<[&'a [S]]>>,
) -> Option<Rational> {
    // Determinants in the same unit add up without a gcd.
    let mut sums = BTreeMap::<_, BigInt>::new();
    for simplex in simplices {
        let corners = simplex.as_ref();
        let dimension = corners.len().checked_sub(1)?;
        corners.iter().all(|corner| corner.len() == dimension).then_some(())?;
        let (corners, unit) = integers::big(corners);
        *sums.entry((unit, dimension as u32)).or_default() += bareiss::big_volume(&corners);
    }
    let volumes = sums
        .into_iter()
        .map(|((unit, dimension), sum)| unit.measure(sum, &(1..=dimension).product(), dimension));
    Some(volumes.sum())
}
