use alloc::vec;
use alloc::vec::Vec;

/// The Gaussian primes whose norms are the first ten primes of the form 4k + 1.
const PRIMES: [[i128; 2]; 10] =
    [[2, 1], [3, 2], [4, 1], [5, 2], [6, 1], [5, 4], [7, 2], [6, 5], [8, 3], [8, 5]];

/// Points with integer coordinates that lie exactly on one circle around the origin, in
/// counter-clockwise order. There are `count` of them, or 236,196 if that is less.
///
/// ```
/// let points = geo_generate::cocircular_points(12);
/// assert!(points.iter().all(|[x, y]| x * x + y * y == 25.0));
/// ```
pub fn cocircular_points(count: usize) -> Vec<[f64; 2]> {
    // Each prime p triples the points, and multiplies the radius by p. It ends below 2⁵¹.
    let mut points = vec![[1, 0], [0, 1], [-1, 0], [0, -1]];
    for [a, b] in PRIMES {
        if points.len() < count {
            let (real, imaginary) = (a * a - b * b, 2 * a * b);
            let factors = [[real, imaginary], [a * a + b * b, 0], [real, -imaginary]];
            let times = |&[x, y]: &[i128; 2]| factors.map(|[u, v]| [x * u - y * v, x * v + y * u]);
            points = points.iter().flat_map(times).collect();
        }
    }
    points.sort_unstable_by_key(|&[x, y]| if y >= 0 { (false, -x) } else { (true, x) });
    let count = count.min(points.len());
    let chosen =
        (0..count as u64).map(|at| points[(at * points.len() as u64 / count as u64) as usize]);
    chosen.map(|point| point.map(|value| value as f64)).collect()
}
