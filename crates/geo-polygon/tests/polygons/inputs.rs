//! Seeded polygons that are degenerate on purpose.

use geo_generate::degenerate_points;
use geo_polygon::Polygon;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

pub(crate) fn random(seed: u64) -> Pcg64Mcg {
    Pcg64Mcg::seed_from_u64(seed)
}

/// Two operands, of rings that cross, touch and overlap. Seeds take turns through a lattice, three
/// ways to make its ties near misses, and the extremes of `degenerate_points`.
pub(crate) fn operands(seed: u64) -> [Vec<Polygon>; 2] {
    let random = &mut random(seed);
    let (side, mut extremes) =
        (random.random_range(3..9), degenerate_points(84, seed / 5).into_iter());
    let point = |random: &mut Pcg64Mcg, extreme: Option<[f64; 2]>| {
        let [x, y] = [(); 2].map(|()| f64::from(random.random_range(0..=side)));
        match seed % 5 {
            0 => [x, y],
            1 => [x * 0.1, y * 0.1],
            2 => [x, y]
                .map(|v| (v + 1.0) * (1.0 + f64::from(random.random_range(-2..=2)) * f64::EPSILON)),
            3 => [0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y],
            _ => extreme.unwrap(),
        }
    };
    let mut ring = |random: &mut Pcg64Mcg| {
        (0..random.random_range(3..8)).map(|_| point(random, extremes.next())).collect()
    };
    let mut polygon =
        |random: &mut Pcg64Mcg| (0..random.random_range(1..3)).map(|_| ring(random)).collect();
    [(); 2].map(|()| (0..random.random_range(1..4)).map(|_| polygon(random)).collect())
}

/// Polygons as the checkers take them.
pub(crate) fn borrowed<'a, P: 'a>(
    polygons: impl IntoIterator<Item = &'a Polygon<P>>,
) -> Vec<Vec<&'a [P]>> {
    polygons.into_iter().map(|polygon| polygon.rings().collect()).collect()
}

pub(crate) fn odd(winding: i32) -> bool {
    winding % 2 != 0
}
