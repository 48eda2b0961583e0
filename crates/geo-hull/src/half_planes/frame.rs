//! Convex sets as bounded, valid geometry in doubles.

use alloc::vec::Vec;

use geo_kernel::{Error, Kernel};

use super::{ConvexSet, HalfPlane};
use crate::convex_hull;

/// What some half-planes share within a frame around some points, in doubles.
///
/// The frame is the box of the points with its longer side for a margin. Without points, one of each
/// boundary stands in. The result is the hull of the corners' nearest doubles, counter-clockwise, so it
/// is valid even where rounding dents or flattens the set.
///
/// ```
/// use geo_hull::{HalfPlane, Lazy, frame_half_planes};
///
/// let quadrant = [HalfPlane::<Lazy>::new(-1.0, 0.0, 0.0)?, HalfPlane::new(0.0, -1.0, 0.0)?];
/// let ring = frame_half_planes(&quadrant, &[[0.0, 0.0], [2.0, 0.0]])?;
/// assert_eq!(ring, [[0.0, 0.0], [4.0, 0.0], [4.0, 2.0], [0.0, 2.0]]);
/// # Ok::<(), geo_hull::Error>(())
/// ```
pub fn frame_half_planes<K: Kernel<Closed = K>>(
    planes: &[HalfPlane<K>],
    around: &[[f64; 2]],
) -> Result<Vec<[f64; 2]>, Error> {
    let lines = planes.iter().filter(|_| around.is_empty()).flat_map(HalfPlane::boundary);
    let points: Vec<_> = lines.map(|line| K::nearest(&line[0])).chain(around.to_vec()).collect();
    let ranges @ [[left, right], [bottom, top]] = [0, 1].map(|axis| {
        let values = || points.iter().map(|point| point[axis]);
        [values().reduce(f64::min), values().reduce(f64::max)].map(Option::unwrap_or_default)
    });
    let size = (right - left).max(top - bottom);
    let margin = if size > 0.0 { size } else { left.abs().max(bottom.abs()).max(1.0) };

    let mut planes = planes.to_vec();
    for ([low, high], [a, b]) in ranges.into_iter().zip([[1.0, 0.0], [0.0, 1.0]]) {
        planes.push(HalfPlane::new(a, b, (high + margin).clamp(f64::MIN, f64::MAX))?);
        planes.push(HalfPlane::new(-a, -b, (margin - low).clamp(f64::MIN, f64::MAX))?);
    }
    let corners: Vec<_> = ConvexSet::new(&planes)?.vertices().iter().map(K::nearest).collect();
    Ok(convex_hull(&corners)?.vertices().iter().map(|&vertex| corners[vertex]).collect())
}
