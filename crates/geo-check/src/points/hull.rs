//! A convex polygon on input points that holds them all is their hull.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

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
/// use geo_check::Filtered;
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
    let slabs = Slabs::new(&chains, sites.len());
    (0..sites.len()).try_for_each(|row| {
        let [x, y] = sites.nearest(row);
        let slab = slabs.number(x);
        let [floor, ceiling] = slabs.clear[slab];
        if (floor < y) & (y < ceiling) {
            return Ok(());
        }
        let point = sites.at(row);
        chains.iter().zip(&slabs.starts).try_for_each(|(chain, starts)| {
            chain.require_within(starts[slab]..starts[slab + 1], row, &point, keep)
        })
    })
}

/// Equal steps in x. A point's step never falls as x grows, whatever the rounding.
struct Slabs {
    left: f64,
    scale: f64,
    /// For each chain, its first vertex in or after each slab.
    starts: [Vec<usize>; 2],
    /// The open range of y between the ends of all the lower edges over a slab, and all the upper.
    clear: Vec<[f64; 2]>,
}

impl Slabs {
    fn new<K: Kernel>(chains: &[Chain<K>; 2], points: usize) -> Self {
        let nearest =
            chains.each_ref().map(|chain| Vec::from_iter(chain.points.iter().map(K::nearest)));
        let count = (nearest[0].len() + nearest[1].len()).max(points.isqrt());
        let (left, right) = (nearest[0][0][0], nearest[0][nearest[0].len() - 1][0]);
        let scale = Some(count as f64 / (right - left)).filter(|scale| scale.is_normal());
        let clear = vec![[f64::INFINITY, f64::NEG_INFINITY]; count];
        let mut slabs =
            Self { left, scale: scale.unwrap_or(0.0), starts: Default::default(), clear };
        for (side, chain) in nearest.iter().enumerate() {
            let mut starts = Vec::with_capacity(count + 1);
            chain
                .iter()
                .enumerate()
                .for_each(|(at, &[x, _])| starts.resize(slabs.number(x) + 1, at));
            starts.resize(count + 1, chain.len());
            for (clear, &[start, end]) in slabs.clear.iter_mut().zip(starts.array_windows()) {
                let over = start.checked_sub(1).and_then(|before| chain.get(before..=end));
                let heights = over.into_iter().flatten().map(|point| point[1]);
                clear[side] = heights.reduce([f64::max, f64::min][side]).unwrap_or(clear[side]);
            }
            slabs.starts[side] = starts;
        }
        slabs
    }

    #[inline]
    fn number(&self, x: f64) -> usize {
        (((x - self.left) * self.scale) as u32 as usize).min(self.clear.len() - 1)
    }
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
    /// The vertices before `near` come before the point, and those after it after.
    #[inline]
    fn require_within(
        &self,
        near: Range<usize>,
        row: usize,
        point: &K::Point,
        keep: Keep,
    ) -> Result<(), Violation> {
        let found =
            self.points[near.clone()].binary_search_by(|vertex| K::compare_xy(vertex, point));
        match found.map(|at| near.start + at).map_err(|at| near.start + at) {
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
