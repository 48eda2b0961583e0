//! The intersection of two convex sets is the hull of their common vertices and of the crossings of
//! their edges. Each of those is found by itself, and looked up in the result.

use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, ToPoint};

use super::{ConvexViolation, finite};
use crate::ensure;

/// Checks that `result` lists the extreme points of what two convex polygons share.
///
/// All three list their extreme points, counter-clockwise from the lexicographically smallest, and may
/// be a segment, a point or empty. It takes O((n + m) log(n + m)) time.
///
/// ```
/// use geo_check::{ConvexViolation, convex_intersection};
/// use geo_check::Lazy;
///
/// let (a, b) = ([[0, 0], [2, 0], [0, 2]], [[0, 2], [2, 0], [2, 2]]);
/// assert_eq!(convex_intersection::<Lazy>(&a, &b, &[[0, 2], [2, 0]]), Ok(()));
/// assert_eq!(convex_intersection::<Lazy>(&a, &b, &[[0, 2]]), Err(ConvexViolation::Incomplete));
/// ```
pub fn convex_intersection<K: ExactKernel<Closed = K>>(
    a: &[impl ToPoint<K>],
    b: &[impl ToPoint<K>],
    result: &[impl ToPoint<K>],
) -> Result<(), ConvexViolation> {
    require_common(&Convex::<K>::new(a)?, &Convex::new(b)?, &Convex::new(result)?)
}

/// Checks that `result` is the part of a segment in a closed convex window, and runs the same way.
///
/// The window is as in [`convex_intersection`].
pub fn clipped_segment<K: ExactKernel<Closed = K>>(
    window: &[impl ToPoint<K>],
    segment: &[impl ToPoint<K>; 2],
    result: Option<&[impl ToPoint<K>; 2]>,
) -> Result<(), ConvexViolation> {
    let mut ends = [finite::<K>(&segment[0])?, finite::<K>(&segment[1])?].to_vec();
    let mut kept = result.into_iter().flatten().map(finite::<K>).collect::<Result<Vec<_>, _>>()?;
    let is_reversed = K::compare_xy(&ends[0], &ends[1]).is_gt();
    for points in [&mut ends, &mut kept] {
        if is_reversed {
            points.reverse();
        }
        points.dedup_by(|a, b| K::compare_xy(a, b).is_eq());
    }
    require_common(&Convex::<K>::new(window)?, &Convex::new(&ends)?, &Convex::new(&kept)?)
}

fn require_common<K: ExactKernel<Closed = K>>(
    a: &Convex<K>,
    b: &Convex<K>,
    result: &Convex<K>,
) -> Result<(), ConvexViolation> {
    for (at, vertex) in result.vertices.iter().enumerate() {
        ensure(a.holds(vertex) && b.holds(vertex), ConvexViolation::NotCommon(at))?;
    }
    let require = |point: &K::Point| {
        let is_kept = !a.holds(point) || !b.holds(point) || result.holds(point);
        ensure(is_kept, ConvexViolation::Incomplete)
    };
    a.vertices.iter().chain(&b.vertices).try_for_each(require)?;
    for edge in a.chains.iter().flat_map(|chain| chain.windows(2)) {
        for chain in &b.chains {
            let first = chain.partition_point(|point| K::compare_xy(point, &edge[0]).is_lt());
            let others = chain[first.saturating_sub(1)..].windows(2);
            for other in others.take_while(|other| K::compare_xy(&other[0], &edge[1]).is_lt()) {
                let parts = |line: &[K::Point], ends: &[K::Point]| {
                    let side = |end| K::orientation(&line[0], &line[1], end) as i8;
                    side(&ends[0]) * side(&ends[1]) < 0
                };
                if parts(edge, other) && parts(other, edge) {
                    K::crossing(&edge[0], &edge[1], &other[0], &other[1])
                        .iter()
                        .try_for_each(require)?;
                }
            }
        }
    }
    Ok(())
}

struct Convex<K: Kernel> {
    vertices: Vec<K::Point>,
    /// The lower and the upper, both in lexicographic order.
    chains: [Vec<K::Point>; 2],
}

impl<K: ExactKernel> Convex<K> {
    fn new(ring: &[impl ToPoint<K>]) -> Result<Self, ConvexViolation> {
        let all: Vec<_> = (0..ring.len()).collect();
        crate::hull::<K>(ring, &all).map_err(ConvexViolation::Hull)?;
        let vertices = ring.iter().map(finite::<K>).collect::<Result<Vec<_>, _>>()?;
        let rises = |pair: &&[K::Point]| K::compare_xy(&pair[0], &pair[1]).is_lt();
        let top = vertices.windows(2).take_while(rises).count();
        let lower = vertices.iter().take(top + 1).cloned().collect();
        let upper = vertices.first().into_iter().chain(vertices[top..].iter().rev()).cloned();
        Ok(Self { chains: [lower, upper.collect()], vertices })
    }

    fn holds(&self, point: &K::Point) -> bool {
        self.chains.iter().zip([1, -1]).all(|(chain, inward)| {
            let at = chain.partition_point(|vertex| K::compare_xy(vertex, point).is_lt());
            chain.get(at).is_some_and(|end| {
                K::compare_xy(end, point).is_eq()
                    || (at > 0 && inward * K::orientation(&chain[at - 1], end, point) as i8 >= 0)
            })
        })
    }
}
