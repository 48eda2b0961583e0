//! Welzl's smallest enclosing circle, without recursion.
//!
//! A point outside the circle of those before it lies on the circle of them all. In random order
//! that is rare enough for linear expected time.

use alloc::vec::Vec;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{Error, Filtered, Kernel, Orientation, Side, ToPoint, Vector, to_points};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg32;

use super::Disc;

/// The smallest circle around some points under the default kernel: [`Disc::smallest_enclosing`].
///
/// ```
/// let disc = geo_delaunay::smallest_enclosing_circle(&[[0, 0], [6, 8], [3, 3], [6, 0]])?.unwrap();
/// assert_eq!((disc.center().nearest(), disc.radius()), ([3.0, 4.0], 5.0));
/// assert_eq!(disc.rim(), [0, 1, 3]);
/// # Ok::<(), geo_delaunay::Error>(())
/// ```
pub fn smallest_enclosing_circle(points: &[impl ToPoint<Filtered>]) -> Result<Option<Disc>, Error> {
    Disc::smallest_enclosing(points)
}

/// An attempt is expected to take at most 10 tests a point, so it overruns this many less than a
/// quarter of the time.
const BUDGET: usize = 40;

/// Only a kernel that contradicts itself overruns this often.
const ATTEMPTS: usize = 48;

impl<K: Kernel> Disc<K> {
    /// The smallest circle that holds all the points, in expected linear time; `None` for no points.
    pub fn smallest_enclosing(points: &[impl ToPoint<K>]) -> Result<Option<Self>, Error> {
        let points = to_points::<K>(points)?;
        if points.is_empty() {
            return Ok(None);
        }
        let mut shuffled: Vec<_> = points.iter().cloned().zip(0..).collect();
        let mut random = Pcg32::seed_from_u64(0);
        let support = (0..ATTEMPTS).find_map(|_| {
            shuffled.shuffle(&mut random);
            welzl::<K>(&shuffled)
        });
        let [a, b, c] = support.ok_or(Error::Inconsistent)?.map(|at| shuffled[at].1);
        let center = match b == c {
            true => K::midpoint(&points[a], &points[b]),
            false => K::circumcenter(&points[a], &points[b], &points[c]),
        };
        Self::new(center.ok_or(Error::Inconsistent)?, a, &points).map(Some)
    }
}

/// The positions of three counter-clockwise points on the circle or, with the last two equal, of the
/// ends of a diameter. It is `None` if the budget runs out.
fn welzl<K: Kernel>(points: &[(K::Point, usize)]) -> Option<[usize; 3]> {
    let at = |position: usize| &points[position].0;
    let is_outside = |[a, b, c]: [usize; 3], point: usize| match b == c {
        true => K::sign::<Acute, 3>([at(a), at(point), at(b)]).is_gt(),
        false => K::in_circle(at(a), at(b), at(c), at(point)) == Side::Outside,
    };
    let (mut support, mut budget) = ([0; 3], BUDGET * points.len());
    for first in 1..points.len() {
        if !is_outside(support, first) {
            continue;
        }
        (support, budget) = ([first; 3], budget.checked_sub(first)?);
        for second in 0..first {
            if !is_outside(support, second) {
                continue;
            }
            (support, budget) = ([first, second, second], budget.checked_sub(second)?);
            for third in 0..second {
                if is_outside(support, third) {
                    support = match K::orientation(at(first), at(second), at(third)) {
                        Orientation::Clockwise => [first, third, second],
                        _ => [first, second, third],
                    };
                }
            }
        }
    }
    Some(support)
}

/// Positive if the middle point lies outside the circle with the other two on a diameter.
struct Acute;

impl Predicate<3> for Acute {
    #[inline(always)]
    fn value<R: Ring>([a, b, c]: &[Vector<R>; 3]) -> R {
        (a - b).dot(&(c - b))
    }
}
