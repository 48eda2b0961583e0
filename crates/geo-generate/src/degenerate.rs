use alloc::vec::Vec;

use crate::points::{on_lattice, side};
use crate::random::Random;

/// Points for testing robustness. Consecutive seeds take turns through the kinds of trouble.
///
/// The kinds are: a lattice; points a few ulps apart; one line; a line and a few strays; nearly one
/// line; exact circles; few distinct points; subnormal, huge and mixed exponents; and both zeros.
pub fn degenerate_points(count: usize, seed: u64) -> Vec<[f64; 2]> {
    let random = &mut Random::new(seed);
    let side = side(count) + random.below(3);
    let middle = (side / 2) as f64;
    let slope = [[1.0, 0.0], [0.0, 1.0], [3.0, -2.0]][random.below(3)];
    let point = |index: usize| {
        let [x, y] = on_lattice(side, random);
        let (along, centered) = (x * side as f64 + y, [x - middle, y - middle]);
        match seed % 12 {
            0 => centered,
            1 => centered.map(|steps| 0.5 + steps * f64::EPSILON / 2.0),
            2 => slope.map(|step| along * step),
            3 if index % 16 == 3 => centered,
            3 => slope.map(|step| along * step),
            4 => [0.1 * along, 0.3 * along],
            5 => on_exact_circle(random).map(|value| value * (1 + index % 8 / 7) as f64),
            6 => on_lattice(2, random),
            7 => centered.map(|steps| steps * f64::from_bits(1)),
            8 => centered.map(|steps| steps * (f64::MAX / (side + 1) as f64)),
            9 => centered.map(|steps| libm::ldexp(steps, 250 * random.below(9) as i32 - 1000)),
            10 => random.on_circle(1.0),
            _ => on_lattice(3, random).map(|value| [value, -value][random.below(2)]),
        }
    };
    (0..count).map(point).collect()
}

/// One of the 108 integer points at distance 1105 from the origin: a product of Gaussian integers.
fn on_exact_circle(random: &mut Random) -> [f64; 2] {
    let primes = [[2.0, 1.0], [3.0, 2.0], [4.0, 1.0]];
    let unit = [[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]][random.below(4)];
    primes.iter().chain(&primes).fold(unit, |[x, y], &[a, b]| {
        let b = [b, -b][random.below(2)];
        [x * a - y * b, x * b + y * a]
    })
}
