use geo_kernel::Kernel;
use geo_support::sort;

/// Sorts darts counter-clockwise by direction, from the positive x axis.
///
/// `ends` gives the points where a dart starts and ends. The sort is stable, puts darts of zero
/// length first, and takes O(n log n) time under any kernel.
///
/// ```
/// use geo_kernel::{Filtered, Point};
///
/// let center = Point::default();
/// let tips = [[0.0, -1.0], [-2.0, 0.0], [1.0, 1.0]].map(|xy| Point::new(xy).unwrap());
/// let mut darts = [0, 1, 2];
/// geo_map::sort_by_angle::<Filtered, _>(&mut darts, |dart| [&center, &tips[dart]]);
/// assert_eq!(darts, [2, 1, 0]);
/// ```
pub fn sort_by_angle<'a, K: Kernel, D: Copy>(
    darts: &mut [D],
    ends: impl Fn(D) -> [&'a K::Point; 2],
) {
    sort::tolerant_by(darts, |&first, &second| {
        let ([a, b], [c, d]) = (ends(first), ends(second));
        K::compare_angles(a, b, c, d)
    });
}
