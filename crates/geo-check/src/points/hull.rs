//! A convex polygon on input points that holds them all is their hull.

use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, Orientation, ToPoint};

use super::Violation;
use super::convex::{corners, require_convex};
use super::sites::Sites;
use crate::ensure;

/// Checks that `vertices` are the extreme points of the convex hull, counter-clockwise from the
/// lexicographically smallest, each by its first row.
///
/// Collinear points have two, equal points one. It takes O(n log h) time for h vertices.
///
/// ```
/// use geo_check::{Violation, hull};
/// use geo_kernel::Filtered;
///
/// let points = [[0, 0], [2, 0], [2, 2], [0, 2], [1, 0]];
/// assert_eq!(hull::<Filtered>(&points, &[0, 1, 2, 3]), Ok(()));
/// assert_eq!(hull::<Filtered>(&points, &[0, 1, 2]), Err(Violation::Outside(3)));
/// assert_eq!(hull::<Filtered>(&points, &[0, 4, 1, 2, 3]), Err(Violation::NotExtreme(4)));
/// ```
pub fn hull<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    vertices: &[usize],
) -> Result<(), Violation> {
    require_hull(&Sites::new(points)?, vertices, Keep::Extreme)
}

/// As [`hull`], but every distinct point on the boundary must be a vertex.
///
/// Collinear points come once each, in lexicographic order.
pub fn hull_boundary<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    vertices: &[usize],
) -> Result<(), Violation> {
    require_hull(&Sites::new(points)?, vertices, Keep::Boundary)
}

/// Which points of the hull's boundary are vertices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    Extreme,
    Boundary,
}

pub(super) fn require_hull<K: Kernel>(
    sites: &Sites<K, impl ToPoint<K>>,
    vertices: &[usize],
    keep: Keep,
) -> Result<(), Violation> {
    sites.require(vertices)?;
    let by_place = |&a: &usize, &b: &usize| sites.compare(vertices[a], vertices[b]);
    let positions = 0..vertices.len();
    let (Some(least), Some(greatest)) =
        (positions.clone().min_by(by_place), positions.max_by(by_place))
    else {
        return ensure(sites.len() == 0, Violation::Outside(0));
    };
    ensure(least == 0, Violation::WrongStart(vertices[least]))?;
    let is_straight = |corner| sites.orientation(corner) == Orientation::Collinear;
    let (lower, upper) = if corners(vertices).all(is_straight) {
        require_path(sites, vertices)?;
        if keep == Keep::Extreme && vertices.len() > 2 {
            return Err(Violation::NotExtreme(vertices[1]));
        }
        (vertices, vertices.to_vec())
    } else {
        require_convex(sites, vertices)?;
        let straight = corners(vertices).find(|&corner| is_straight(corner));
        if let (Keep::Extreme, Some([_, vertex, _])) = (keep, straight) {
            return Err(Violation::NotExtreme(vertex));
        }
        let back = vertices[greatest..].iter().chain(&vertices[..1]).rev();
        (&vertices[..=greatest], back.copied().collect())
    };
    let chains = [(lower, Orientation::Clockwise), (&upper, Orientation::CounterClockwise)].map(
        |(rows, outside)| Chain::<K> {
            rows,
            points: rows.iter().map(|&row| sites.at(row)).collect(),
            outside,
        },
    );
    (0..sites.len()).try_for_each(|row| {
        let point = sites.at(row);
        chains.iter().try_for_each(|chain| chain.require_within(row, &point, keep))
    })
}

/// Requires that collinear vertices come in increasing order.
fn require_path<K: Kernel>(
    sites: &Sites<K, impl ToPoint<K>>,
    path: &[usize],
) -> Result<(), Violation> {
    path.array_windows().try_for_each(|&edge @ [a, b]| {
        ensure(sites.compare(a, b).is_ne(), Violation::ZeroLength(edge))?;
        ensure(sites.compare(a, b).is_lt(), Violation::NotAPath(edge))
    })
}

/// The lower or the upper side of a hull, in lexicographic order.
struct Chain<'a, K: Kernel> {
    rows: &'a [usize],
    points: Vec<K::Point>,
    outside: Orientation,
}

impl<K: Kernel> Chain<'_, K> {
    #[inline]
    fn require_within(&self, row: usize, point: &K::Point, keep: Keep) -> Result<(), Violation> {
        match self.points.binary_search_by(|vertex| K::compare_xy(vertex, point)) {
            Ok(at) => {
                let vertex = self.rows[at];
                ensure(vertex <= row, Violation::NotFirstRow { vertex, first: row })
            }
            Err(at) if at == 0 || at == self.points.len() => Err(Violation::Outside(row)),
            Err(at) => match K::orientation(&self.points[at - 1], &self.points[at], point) {
                Orientation::Collinear => {
                    ensure(keep == Keep::Extreme, Violation::MissingPoint(row))
                }
                side => ensure(side != self.outside, Violation::Outside(row)),
            },
        }
    }
}
