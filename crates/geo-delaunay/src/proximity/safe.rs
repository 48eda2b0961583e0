//! Radii and widths in doubles that err on the side where no point is lost.

use core::cmp::Ordering;

use geo_kernel::formula::{Distance, Predicate, Ring};
use geo_kernel::{Error, Kernel, Lazy, LazyPoint, ToPoint, Vector};

/// The radii of the thinnest ring around a centre that holds all the points and has doubles for its
/// radii; `None` for no points. It takes O(n) time.
///
/// No point is nearer than the first, or further than the second, which is infinite beyond the range of
/// doubles. A [`Disc`](crate::Disc) whose centre is rounded needs these in place of its own radius.
///
/// ```
/// let points = [[0, 0], [2, 2], [1, 0]];
/// let disc = geo_delaunay::smallest_enclosing_circle(&points)?.unwrap();
/// let radii = geo_delaunay::safe_radii(&disc.center().nearest(), &points)?;
/// assert_eq!(radii, Some([1.0, 2.0_f64.sqrt()]));
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn safe_radii(
    center: &impl ToPoint<Lazy>,
    points: &[impl ToPoint<Lazy>],
) -> Result<Option<[f64; 2]>, Error> {
    let center = &center.to_point().ok_or(Error::Invalid("the centre is not finite"))?;
    let mut extremes: Option<[LazyPoint; 2]> = None;
    for (index, point) in points.iter().enumerate() {
        let point = point.to_point().ok_or(Error::NotFinite { index })?;
        let [near, far] = extremes.get_or_insert_with(|| [point.clone(), point.clone()]);
        if Lazy::compare_distances(center, &point, center, near).is_lt() {
            *near = point;
        } else if Lazy::compare_distances(center, &point, center, far).is_gt() {
            *far = point;
        }
    }
    Ok(extremes.map(|[near, far]| [bracket(center, &near)[0], bracket(center, &far)[1]]))
}

/// The doubles next below and next above a distance, or that distance twice.
#[inline]
fn bracket(a: &LazyPoint, b: &LazyPoint) -> [f64; 2] {
    let nearest = Lazy::nearest_length::<Distance, 2>([a, b]).unwrap_or(f64::INFINITY);
    let (Some(origin), Some(end)) = (Lazy::point([0.0; 2]), Lazy::point([nearest, 0.0])) else {
        return [f64::MAX, f64::INFINITY];
    };
    match Lazy::compare_distances(a, b, &origin, &end) {
        Ordering::Less => [nearest.next_down(), nearest],
        Ordering::Equal => [nearest, nearest],
        Ordering::Greater => [nearest, nearest.next_up()],
    }
}

/// The least double that is not below the width of a strip, given the nearest one.
pub(super) fn safe_width<K: Kernel>([from, to, opposite]: [&K::Point; 3], nearest: f64) -> f64 {
    let is_wider = |width: K::Point| K::sign::<Wider, 4>([from, to, opposite, &width]).is_gt();
    if K::point([nearest, 0.0]).is_some_and(is_wider) { nearest.next_up() } else { nearest }
}

/// Positive if the third point is further from the line of the first two than the x of the last.
struct Wider;

impl Predicate<4> for Wider {
    fn value<R: Ring>([from, to, opposite, width]: &[Vector<R>; 4]) -> R {
        let along = to - from;
        let area = along.cross(&(opposite - from));
        area.times(&area) - along.squared_length() * width.squared_length()
    }
}
