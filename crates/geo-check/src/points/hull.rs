//! A convex polygon on input points that holds them all is their hull.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use geo_kernel::{ExactKernel, Kernel, Orientation, ToPoint};
use geo_support::parallel;

use super::Violation;
use super::convex::{corner, require_corners};
use super::sites::Sites;
use crate::bits::Bits;
use crate::ensure;

/// The fewest vertices that repay a thread, and an eighth of the fewest points.
const SHARE: usize = 1 << 12;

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
    check(points, vertices, Keep::Extreme)
}

/// As [`hull`], but every distinct point on the boundary must be a vertex.
///
/// Collinear points come once each, in lexicographic order.
pub fn hull_boundary<K: ExactKernel>(
    points: &[impl ToPoint<K>],
    vertices: &[usize],
) -> Result<(), Violation> {
    check(points, vertices, Keep::Boundary)
}

/// One pass over the points is most of the cost, so none is spent on finding them finite beforehand.
fn check<K: Kernel>(
    points: &[impl ToPoint<K>],
    vertices: &[usize],
    keep: Keep,
) -> Result<(), Violation> {
    require_hull(&Sites::unchecked(points), vertices, keep)
        .or_else(|violation| Sites::new(points).and(Err(violation)))
}

/// Which points of the hull's boundary are vertices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    Extreme,
    Boundary,
}

/// The sites may be unchecked.
pub(super) fn require_hull<K: Kernel>(
    sites: &Sites<K, impl ToPoint<K>>,
    vertices: &[usize],
    keep: Keep,
) -> Result<(), Violation> {
    if vertices.is_empty() {
        return ensure(sites.len() == 0, Violation::Outside(0));
    }
    let (mut is_vertex, mut others) = (Bits::new(sites.len()), sites.len());
    for &vertex in vertices {
        sites.require_finite(vertex)?;
        others -= usize::from(is_vertex.insert(vertex));
    }
    let chains = require_polygon(sites, vertices, keep)?;
    let slabs = Slabs::new(sites, &chains, others);
    let verdicts = parallel::shares(sites.len(), 8 * SHARE, |share| {
        for row in share {
            let [x, y] = sites.nearest(row);
            let slab = slabs.number(x);
            let [floor, ceiling] = slabs.clear[slab];
            if (floor < y) & (y < ceiling) || is_vertex.contains(row) {
                continue;
            }
            sites.require_finite(row)?;
            for (chain, starts) in chains.iter().zip(&slabs.starts) {
                chain.require_within(sites, starts[slab]..starts[slab + 1], row, keep)?;
            }
        }
        Ok(())
    });
    verdicts.into_iter().collect()
}

/// Requires a convex polygon or a straight path from the least vertex, and gives its two sides.
fn require_polygon<'a, K: Kernel>(
    sites: &Sites<K, impl ToPoint<K>>,
    vertices: &'a [usize],
    keep: Keep,
) -> Result<[Chain<'a>; 2], Violation> {
    // A left turn on the way from one end to the other needs no further thought.
    let is_plain = |at: usize| {
        let [a, b, c] = corner(vertices, at).map(|vertex| sites.at(vertex));
        K::orientation(&a, &b, &c) == Orientation::CounterClockwise
            && K::compare_xy(&a, &b) == K::compare_xy(&b, &c)
    };
    let others = |share: Range<usize>| Vec::from_iter(share.filter(|&at| !is_plain(at)));
    let others = parallel::shares(vertices.len(), SHARE, others).concat();
    let by_place = |&a: &usize, &b: &usize| sites.compare(vertices[a], vertices[b]);
    let least = others.iter().copied().min_by(by_place).unwrap_or(0);
    let greatest = others.iter().copied().max_by(by_place).unwrap_or(0);
    ensure(least == 0, Violation::WrongStart(vertices[least]))?;

    let corners = || others.iter().map(|&at| corner(vertices, at));
    let is_straight = |corner| sites.orientation(corner) == Orientation::Collinear;
    let (lower, upper) = if others.len() == vertices.len() && corners().all(is_straight) {
        require_path(sites, vertices)?;
        if keep == Keep::Extreme && vertices.len() > 2 {
            return Err(Violation::NotExtreme(vertices[1]));
        }
        (vertices, Cow::from(vertices))
    } else {
        require_corners(sites, corners())?;
        let straight = corners().find(|&corner| is_straight(corner));
        if let (Keep::Extreme, Some([_, vertex, _])) = (keep, straight) {
            return Err(Violation::NotExtreme(vertex));
        }
        let back = vertices[greatest..].iter().chain(&vertices[..1]).rev();
        (&vertices[..=greatest], back.copied().collect())
    };
    Ok([
        Chain { rows: lower.into(), outside: Orientation::Clockwise },
        Chain { rows: upper, outside: Orientation::CounterClockwise },
    ])
}

/// Equal steps in x. A point's step never falls as x grows, whatever the rounding.
struct Slabs {
    left: f64,
    scale: f64,
    /// For each chain, its first vertex in or after each slab.
    starts: [Vec<usize>; 2],
    /// The open range of y between the ends of all the lower edges over a slab, and all the upper. It is
    /// empty in the first and the last slab, where NaN and the infinities fall.
    clear: Vec<[f64; 2]>,
}

impl Slabs {
    /// As many as repay their cost on so many points that are no vertices.
    fn new<K: Kernel>(
        sites: &Sites<K, impl ToPoint<K>>,
        chains: &[Chain; 2],
        points: usize,
    ) -> Self {
        let [lower, upper] = [&chains[0].rows, &chains[1].rows];
        let count = (lower.len() + upper.len()).min(points).max(points.isqrt()).max(1);
        let [left, right] = [0, lower.len() - 1].map(|end| sites.nearest(lower[end])[0]);
        let scale = Some(count as f64 / (right - left)).filter(|scale| scale.is_normal());
        let clear = vec![[f64::INFINITY, f64::NEG_INFINITY]; count];
        let mut slabs =
            Self { left, scale: scale.unwrap_or(0.0), starts: Default::default(), clear };
        for (side, chain) in [lower, upper].into_iter().enumerate() {
            let start =
                |slab| chain.partition_point(|&row| slabs.number(sites.nearest(row)[0]) < slab);
            let starts = Vec::from_iter((0..=count).map(start));
            for (clear, &[start, end]) in slabs.clear.iter_mut().zip(starts.array_windows()) {
                let over = start.checked_sub(1).and_then(|before| chain.get(before..=end));
                // A convex chain is nowhere further in than at the ends of a stretch.
                let ends = over.into_iter().flat_map(|over| [over[0], over[over.len() - 1]]);
                let heights = ends.map(|row| sites.nearest(row)[1]);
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
struct Chain<'a> {
    rows: Cow<'a, [usize]>,
    outside: Orientation,
}

impl Chain<'_> {
    /// The vertices before `near` come before the point, and those after it after.
    fn require_within<K: Kernel>(
        &self,
        sites: &Sites<K, impl ToPoint<K>>,
        near: Range<usize>,
        row: usize,
        keep: Keep,
    ) -> Result<(), Violation> {
        let found = self.rows[near.clone()].binary_search_by(|&vertex| sites.compare(vertex, row));
        match found.map(|at| near.start + at).map_err(|at| near.start + at) {
            Ok(at) => {
                let vertex = self.rows[at];
                ensure(vertex <= row, Violation::NotFirstRow { vertex, first: row })
            }
            Err(at) if at == 0 || at == self.rows.len() => Err(Violation::Outside(row)),
            Err(at) => match sites.orientation([self.rows[at - 1], self.rows[at], row]) {
                Orientation::Collinear => {
                    ensure(keep == Keep::Extreme, Violation::MissingPoint(row))
                }
                side => ensure(side != self.outside, Violation::Outside(row)),
            },
        }
    }
}
