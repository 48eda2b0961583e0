//! Which feature holds a point, from the definition: each edge adds to the winding numbers above it.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{Error, ExactKernel, Kernel, Orientation, ToPoint, to_points};
use geo_support::{parallel, sort};

use super::packed::Packed;
use super::regions::Bounds;
use super::{SearchViolation, Verdict};
use crate::bits::Bits;
use crate::ensure;

/// Proves that each point is given the first feature whose closure holds it, or `None` if none does.
///
/// A feature is a list of polygons, each a list of rings, valid or not. A polygon holds the points
/// whose winding number `fills` accepts. An edge is tested against the points in its polygon's box
/// that lie straight above or below it. On maps those are few; on a stack of long edges they are not.
///
/// ```
/// use geo_check::{SearchViolation, features_at};
/// use geo_check::Filtered;
///
/// let (triangle, points) = ([[0, 0], [4, 0], [0, 4]], [[2, 2], [3, 3]]);
/// let check = |found| features_at::<Filtered, _>([[[triangle]]], |w| w % 2 != 0, &points, found);
/// assert_eq!(check(&[Some(0), None]), Ok(()));
/// assert_eq!(check(&[None, None]), Err(SearchViolation::Overlooked { point: 0, feature: 0 }));
/// ```
pub fn features_at<K: ExactKernel, P: ToPoint<K>>(
    features: impl IntoIterator<Item: IntoIterator<Item: IntoIterator<Item: AsRef<[P]>>>>,
    fills: impl Fn(i32) -> bool + Sync,
    points: &[impl ToPoint<K>],
    found: &[Option<usize>],
) -> Verdict {
    ensure(!fills(0), Error::Invalid("a fill rule must leave winding number zero empty"))?;
    let mut polygons = Vec::new();
    for (feature, members) in features.into_iter().enumerate() {
        for rings in members {
            let rings: Result<_, _> =
                rings.into_iter().map(|ring| to_points::<K>(ring.as_ref())).collect();
            let rings = rings.map_err(|_| Error::NotFinite { index: feature })?;
            polygons.push(Polygon::<K> { feature, rings, fills: &fills });
        }
    }
    Error::check_size(points.len(), u32::MAX as usize)?;
    if let Some(index) = points.iter().position(|point| point.to_point().is_none()) {
        return Err(Error::NotFinite { index }.into());
    }
    ensure(found.len() == points.len(), SearchViolation::AnswerCount(points.len()))?;
    let faults = parallel::shares(points.len(), 1 << 12, |share| {
        first_fault(&polygons, points, found, share)
    });
    faults.into_iter().flatten().next().map_or(Ok(()), Err)
}

struct Polygon<'a, K: Kernel> {
    feature: usize,
    rings: Vec<Vec<K::Point>>,
    fills: &'a (dyn Fn(i32) -> bool + Sync),
}

fn first_fault<K: Kernel>(
    polygons: &[Polygon<K>],
    points: &[impl ToPoint<K>],
    found: &[Option<usize>],
    share: Range<usize>,
) -> Option<SearchViolation> {
    let (start, points, found) = (share.start, &points[share.clone()], &found[share]);
    let nearest = Vec::from_iter(points.iter().map(ToPoint::to_nearest));
    let (tree, mut holders) = (Packed::new(nearest.as_flattened(), 2), vec![None; points.len()]);
    let (mut is_held, mut open, mut sorted) = (Bits::new(points.len()), Vec::new(), Vec::new());
    for polygon in polygons {
        open.clear();
        tree.search(&polygon.bounds(), &mut |index| {
            open.extend((!is_held.contains(index)).then_some(index));
        });
        let open = open.iter().filter_map(|&index| Some((points[index].to_point()?, index)));
        let open = Vec::from_iter(open);
        let point = |at: u32| &open[at as usize].0;
        let (x, by_x) = (|at| K::nearest(point(at))[0], |a, b| K::compare_x(point(a), point(b)));
        let order = sort::by_estimate(0..open.len() as u32, x, by_x);
        sorted.clear();
        sorted.extend(order.iter().map(|&at| open[at as usize].clone()));
        polygon.visit_held(&sorted, |index| {
            is_held.insert(index);
            holders[index] = Some(polygon.feature);
        });
    }
    let at = (0..points.len()).find(|&at| holders[at] != found[at])?;
    Some(match (holders[at], found[at]) {
        (Some(feature), given) if given.is_none_or(|given| feature < given) => {
            SearchViolation::Overlooked { point: start + at, feature }
        }
        (_, given) => SearchViolation::NotHeld { point: start + at, feature: given? },
    })
}

impl<K: Kernel> Polygon<'_, K> {
    fn bounds(&self) -> Bounds {
        let widen = |[low, high]: [f64; 2], at: f64| [low.min(at), high.max(at)];
        let (points, empty) = (self.rings.iter().flatten(), [f64::INFINITY, f64::NEG_INFINITY]);
        let grow = |[xs, ys]: [[f64; 2]; 2], [x, y]: [f64; 2]| [widen(xs, x), widen(ys, y)];
        Bounds(points.map(K::nearest).fold([empty; 2], grow))
    }

    /// Visits those that its closure holds, of some points that are in order of x.
    fn visit_held(&self, points: &[(K::Point, usize)], mut visit: impl FnMut(usize)) {
        // The winding number a little below each point and far less to its right, and the rays along
        // the edges through it, with the change that crossing each counter-clockwise makes.
        let (mut windings, mut rays) = (vec![0; points.len()], Vec::new());
        for ring in &self.rings {
            for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let is_forward = K::compare_xy(from, to).is_lt();
                let (left, right, weight) = if is_forward { (from, to, 1) } else { (to, from, -1) };
                let start = points.partition_point(|point| K::compare_x(&point.0, left).is_lt());
                let spanned = points[start..]
                    .iter()
                    .take_while(|point| K::compare_x(&point.0, right).is_le());
                for ((point, _), at) in spanned.zip(start..) {
                    match K::orientation(left, right, point) {
                        Orientation::Collinear => {
                            if K::compare_xy(left, point).is_le()
                                && K::compare_xy(point, right).is_le()
                            {
                                let ends = [(at, to, 1), (at, from, -1)].into_iter();
                                rays.extend(ends.filter(|ray| K::compare_xy(ray.1, point).is_ne()));
                            }
                        }
                        side => {
                            let is_above = side == Orientation::CounterClockwise;
                            windings[at] +=
                                weight * i32::from(is_above & K::compare_x(point, right).is_lt());
                        }
                    }
                }
            }
        }
        let by_angle = |&(at, a, _): &Ray<K>, &(other, b, _): &Ray<K>| {
            let center = &points[at].0;
            let by_half = || K::compare_xy(center, a).cmp(&K::compare_xy(center, b));
            at.cmp(&other).then_with(by_half).then_with(|| K::orientation(center, b, a).sign())
        };
        rays.sort_unstable_by(by_angle);
        for same in rays.chunk_by(|a, b| by_angle(a, b).is_eq()) {
            let winding = &mut windings[same[0].0];
            if !(self.fills)(*winding) {
                *winding += same.iter().map(|ray| ray.2).sum::<i32>();
            }
        }
        points
            .iter()
            .zip(windings)
            .filter(|(_, winding)| (self.fills)(*winding))
            .for_each(|(point, _)| visit(point.1));
    }
}

/// The position of its start, a point that it passes, and its weight.
type Ray<'a, K> = (usize, &'a <K as Kernel>::Point, i32);
