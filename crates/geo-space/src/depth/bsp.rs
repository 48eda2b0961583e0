//! Binary space partitions, after Fuchs, Kedem and Naylor.
//!
//! A node is cut by the plane of one of its triangles. On a convex surface all such planes have the
//! rest on one side, so a large node is cut across an axis instead where that halves it better.

use alloc::vec::Vec;
use core::array;
use core::ops::Range;

use geo_kernel::space::{Scalar, SpaceKernel, ToSpacePoint, Viewpoint};
use geo_kernel::{Error, Filtered};
use ordered_float::OrderedFloat;

use super::fragment::{self, Cuts, Fragment, Parts, Plane};

/// How many planes are tried for a node, and on how many of its fragments.
const CANDIDATES: usize = 6;
const SAMPLE: usize = 48;

/// A node with fewer fragments is never cut across an axis.
const LARGE: usize = 64;

/// A partition of triangles that gives an order from back to front for any viewpoint.
///
/// It has O(n²) fragments at worst, and a few times n on surfaces.
///
/// ```
/// use geo_space::{BspTree, Viewpoint};
///
/// let roof = [[0, 0, 5], [4, 0, 5], [0, 4, 5]];
/// let floor = [[0, 0, 0], [4, 0, 0], [0, 4, 0]];
/// let tree: BspTree = BspTree::new(&[roof, floor])?;
/// assert_eq!(tree.back_to_front(Viewpoint::At([1, 1, 9]))?[0].triangle(), 1);
/// assert_eq!(tree.back_to_front(Viewpoint::At([1, 1, -9]))?[0].triangle(), 0);
/// # Ok::<(), geo_space::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BspTree<K: SpaceKernel = Filtered> {
    /// Those without area, and then those of each node.
    fragments: Vec<Fragment<K::ClosedSpace>>,
    /// The root is the first.
    nodes: Vec<Node<K::ClosedSpace>>,
}

#[derive(Clone, Debug)]
struct Node<C: SpaceKernel> {
    plane: Plane<C>,
    /// The fragments in the plane.
    within: Range<usize>,
    /// On the negative and the positive side.
    children: [Option<usize>; 2],
}

impl<K: SpaceKernel> BspTree<K> {
    /// Partitions triangles, whose corners must have three finite coordinates.
    pub fn new(triangles: &[[impl ToSpacePoint<K::ClosedSpace>; 3]]) -> Result<Self, Error> {
        Self::with_limit(triangles, usize::MAX)
    }

    /// The same, but [`Error::TooLarge`] as soon as it takes more than `limit` cuts.
    pub fn with_limit(
        triangles: &[[impl ToSpacePoint<K::ClosedSpace>; 3]],
        limit: usize,
    ) -> Result<Self, Error> {
        Self::build(&fragment::convert(triangles)?, limit)
    }

    fn build(planes: &[Plane<K::ClosedSpace>], limit: usize) -> Result<Self, Error> {
        let cuts = &Cuts::new(limit);
        let wholes = planes.iter().enumerate().map(|(index, plane)| Fragment::whole(index, plane));
        let (proper, mut fragments): (Vec<_>, Vec<_>) =
            wholes.partition(|f| fragment::has_area::<K::ClosedSpace>(&planes[f.triangle()]));
        let mut nodes = Vec::<Node<_>>::new();
        let mut pending = Vec::from([(proper, None::<(usize, usize)>)]);
        while let Some((members, parent)) = pending.pop() {
            if members.is_empty() {
                continue;
            }
            let (splitter, lopsided) = choose_splitter(planes, &members);
            let (plane, splitter) = match lopsided.then(|| across_axis(&members)).flatten() {
                Some(plane) => (plane, None),
                None => (planes[members[splitter].triangle()].clone(), Some(splitter)),
            };
            let (start, mut sides) = (fragments.len(), [Vec::new(), Vec::new()]);
            for (at, member) in members.into_iter().enumerate() {
                match if Some(at) == splitter {
                    Parts::Within(member)
                } else {
                    member.cut(&plane, cuts)?
                } {
                    Parts::Within(member) => fragments.push(member),
                    Parts::Sides(parts) => {
                        sides.iter_mut().zip(parts).for_each(|(s, p)| s.extend(p))
                    }
                }
            }
            let node = nodes.len();
            nodes.push(Node { plane, within: start..fragments.len(), children: [None; 2] });
            if let Some((parent, side)) = parent {
                nodes[parent].children[side] = Some(node);
            }
            pending.extend(sides.into_iter().zip([Some((node, 0)), Some((node, 1))]));
        }
        Ok(Self { fragments, nodes })
    }

    /// All the fragments, which tile the triangles.
    pub fn fragments(&self) -> &[Fragment<K::ClosedSpace>] {
        &self.fragments
    }

    /// The fragments in an order in which none hides part of a later one. It takes linear time.
    pub fn back_to_front(
        &self,
        viewpoint: Viewpoint<impl ToSpacePoint<K::ClosedSpace>>,
    ) -> Result<Vec<&Fragment<K::ClosedSpace>>, Error> {
        let viewpoint = viewpoint.to_scalars()?;
        let without_area =
            self.nodes.first().map_or(self.fragments.len(), |root| root.within.start);
        let mut order = Vec::from_iter(&self.fragments[..without_area]);
        // The nodes whose far sides are being listed, each with its near side.
        let (mut path, mut next) = (Vec::new(), (!self.nodes.is_empty()).then_some(0));
        loop {
            while let Some(node) = next.map(|node| &self.nodes[node]) {
                let facing = viewpoint.orientation::<K::ClosedSpace>(node.plane.each_ref());
                let near = usize::from(facing.sign().is_gt());
                path.push((node, node.children[near]));
                next = node.children[1 - near];
            }
            let Some((node, near)) = path.pop() else { return Ok(order) };
            order.extend(&self.fragments[node.within.clone()]);
            next = near;
        }
    }
}

/// Up to `count` positions, spread evenly among `len`.
fn spread(len: usize, count: usize) -> impl Iterator<Item = usize> {
    (0..len).step_by(len.div_ceil(count).max(1))
}

/// How many of some fragments reach each side of a plane, and how many reach both.
fn tally<'a, C: SpaceKernel + 'a>(
    plane: &Plane<C>,
    fragments: impl Iterator<Item = &'a Fragment<C>>,
) -> [usize; 3] {
    fragments.map(|fragment| fragment.reaches(plane)).fold([0; 3], |sums, [below, above]| {
        array::from_fn(|at| sums[at] + usize::from([below, above, below && above][at]))
    })
}

/// The position of a fragment whose plane cuts few others and parts them evenly, as far as a sample
/// shows; and whether it still leaves most on one side.
pub(super) fn choose_splitter<C: SpaceKernel>(
    planes: &[Plane<C>],
    fragments: &[Fragment<C>],
) -> (usize, bool) {
    let sample = || spread(fragments.len(), SAMPLE);
    let score = |at: usize| {
        let others = sample().filter(|&other| other != at).map(|other| &fragments[other]);
        let [below, above, cut] = tally(&planes[fragments[at].triangle()], others);
        (4 * cut + below.max(above), at, 4 * below.max(above) > 3 * sample().count())
    };
    let best = spread(fragments.len(), CANDIDATES).map(score).min().unwrap_or_default();
    (best.1, best.2)
}

/// A plane across an axis that has at most two thirds of a large node on each side.
fn across_axis<C: SpaceKernel>(fragments: &[Fragment<C>]) -> Option<Plane<C>> {
    (fragments.len() >= LARGE).then_some(())?;
    let through_median = |axis: usize| {
        let value = |fragment: &Fragment<C>| OrderedFloat(fragment.corners()[0][axis].nearest());
        let mut values = Vec::from_iter(fragments.iter().map(value));
        let (_, &mut OrderedFloat(median), _) = values.select_nth_unstable(fragments.len() / 2);
        let [median, zero, one] = [median, 0.0, 1.0].map(C::Scalar::from_double);
        let values = [median?, zero?, one?];
        let plane = [[0, 1, 1], [0, 2, 1], [0, 1, 2]]
            .map(|picks: [usize; 3]| array::from_fn(|k| values[picks[(k + 3 - axis) % 3]].clone()));
        let [below, above, cut] = tally(&plane, fragments.iter());
        (3 * below.max(above) <= 2 * fragments.len()).then_some((cut, plane))
    };
    (0..3).filter_map(through_median).min_by_key(|best| best.0).map(|best| best.1)
}
