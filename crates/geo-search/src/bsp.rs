//! Binary space partitions, by the random auto-partition of Paterson and Yao.
//!
//! The line of a random fragment splits the rest. Every fragment ends at input points or at crossings
//! of two input lines, so no error and no degree builds up.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::ops::Range;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, ToPoint};
use ordered_float::OrderedFloat;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_pcg::Pcg32;

use crate::batch::{self, finite};

const NONE: u32 = u32::MAX;

/// After this many splits in a row that leave nearly all on one side, a line along an axis takes over.
const PATIENCE: u32 = 16;

/// A partition of the plane by the lines of segments, which orders them from any viewpoint.
///
/// Segments may cross, overlap, repeat or have zero length. If none cross, there are expected
/// O(n log n) fragments. In convex position no segment's line divides the others, which would take
/// quadratic time, so there some cuts run along an axis instead.
///
/// ```
/// let walls = [[[0, 1], [4, 1]], [[0, 3], [4, 3]], [[0, 2], [4, 2]]];
/// let tree: geo_search::BspTree = geo_search::BspTree::new(&walls)?;
/// let order = tree.back_to_front(&[2, 0])?.map(|at| tree.fragments()[at].segment);
/// assert!(order.eq([1, 2, 0]));
/// # Ok::<(), geo_search::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BspTree<K: Kernel = Filtered> {
    /// The root comes first.
    nodes: Vec<Node<K>>,
    fragments: Vec<Fragment<K>>,
}

/// A piece of an input segment.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fragment<K: Kernel = Filtered> {
    /// The index of the segment.
    pub segment: usize,
    /// Its exact ends, in the direction of the segment.
    pub ends: [ClosedPoint<K>; 2],
}

#[derive(Clone, Debug)]
struct Node<K: Kernel> {
    line: [K::Point; 2],
    /// The fragments on the line, in lexicographic order of their first points.
    fragments: Range<u32>,
    /// The nodes on the right and on the left of the line.
    children: [u32; 2],
}

/// Fragments that await a node.
struct Task<K: Kernel> {
    fragments: Vec<Fragment<K>>,
    /// The node above, and its side.
    parent: Option<(usize, usize)>,
    lopsided: u32,
}

impl<K: Kernel> Fragment<K> {
    fn first_point(&self) -> &ClosedPoint<K> {
        &self.ends[usize::from(K::Closed::compare_xy(&self.ends[0], &self.ends[1]).is_gt())]
    }
}

impl<K: Kernel> BspTree<K> {
    /// Partitions the plane. The order is pseudo-random, and the same in every run.
    pub fn new<P: ToPoint<K>>(segments: &[[P; 2]]) -> Result<Self, Error> {
        let line = |(index, [a, b]): (usize, &[P; 2])| Ok([finite(a, index)?, finite(b, index)?]);
        Self::build(&segments.iter().enumerate().map(line).collect::<Result<Vec<_>, Error>>()?)
    }

    /// The pieces that the lines cut the segments into. Those of one segment tile it.
    pub fn fragments(&self) -> &[Fragment<K>] {
        &self.fragments
    }

    /// The index of each fragment, after all that it hides from the viewpoint, in linear time.
    pub fn back_to_front(
        &self,
        viewpoint: &impl ToPoint<K>,
    ) -> Result<impl Iterator<Item = usize>, Error> {
        Ok(self.order_from(finite(viewpoint, 0)?))
    }

    /// [`back_to_front`](Self::back_to_front) for each viewpoint.
    pub fn back_to_front_all(&self, views: &[impl ToPoint<K>]) -> Result<Vec<Vec<usize>>, Error> {
        batch::try_map(views.len(), |row| Ok(self.order_from(finite(&views[row], row)?).collect()))
    }

    fn order_from(&self, eye: K::Point) -> impl Iterator<Item = usize> {
        let lifted = K::lift(&eye);
        let (mut next, mut waiting) = (0, Vec::new());
        let nodes = core::iter::from_fn(move || {
            while let Some(node) = self.nodes.get(next as usize) {
                let side = K::orientation(&node.line[0], &node.line[1], &eye).sign();
                next = node.children[usize::from(side.is_lt())];
                waiting.push((node, side));
            }
            let (node, side) = waiting.pop()?;
            next = node.children[usize::from(side.is_ge())];
            Some((node.fragments.start as usize..node.fragments.end as usize, side))
        });
        // Seen along their own line, fragments hide each other from both directions.
        nodes.flat_map(move |(Range { start, end }, side)| {
            let is_before = |fragment: &Fragment<K>| {
                side.is_ne() || K::Closed::compare_xy(fragment.first_point(), &lifted).is_le()
            };
            let middle = start + self.fragments[start..end].partition_point(is_before);
            (middle..end).rev().chain(start..middle)
        })
    }

    fn build(segments: &[[K::Point; 2]]) -> Result<Self, Error> {
        let whole = |(segment, ends): (usize, &[K::Point; 2])| Fragment {
            segment,
            ends: ends.each_ref().map(K::lift),
        };
        let mut fragments: Vec<_> = segments.iter().enumerate().map(whole).collect();
        fragments.shuffle(&mut Pcg32::seed_from_u64(0));
        let mut tree = Self { nodes: Vec::new(), fragments: Vec::new() };
        let mut tasks = vec![Task { fragments, parent: None, lopsided: 0 }];
        while let Some(Task { mut fragments, parent, lopsided }) = tasks.pop() {
            let (start, size) = (tree.fragments.len(), fragments.len());
            let across = (lopsided >= PATIENCE).then(|| across(&fragments)).flatten();
            let lopsided = if lopsided >= PATIENCE { 0 } else { lopsided };
            let line = match across {
                Some(line) => line,
                None => {
                    let Some(fragment) = fragments.pop() else { continue };
                    let line = line_of::<K>(&segments[fragment.segment])?;
                    tree.fragments.push(fragment);
                    line
                }
            };
            let sides = split(fragments, &line, segments, &mut tree.fragments);
            tree.fragments[start..]
                .sort_by(|a, b| K::Closed::compare_xy(a.first_point(), b.first_point()));
            Error::check_size(tree.fragments.len().max(tree.nodes.len()), 1 << 31)?;

            let node = tree.nodes.len();
            if let Some((parent, side)) = parent {
                tree.nodes[parent].children[side] = node as u32;
            }
            let fragments = start as u32..tree.fragments.len() as u32;
            tree.nodes.push(Node { line, fragments, children: [NONE; 2] });
            for (side, fragments) in sides.into_iter().enumerate() {
                let lopsided = if fragments.len() > size - size / 32 { lopsided + 1 } else { 0 };
                tasks.push(Task { fragments, parent: Some((node, side)), lopsided });
            }
        }
        Ok(tree)
    }
}

/// Two points on the line of a segment. Any line through a single point will do.
fn line_of<K: Kernel>([start, end]: &[K::Point; 2]) -> Result<[K::Point; 2], Error> {
    if K::compare_xy(start, end).is_ne() {
        return Ok([start.clone(), end.clone()]);
    }
    let [x, y] = K::nearest(start);
    let other = K::point([x, if y == 0.0 { 1.0 } else { 0.0 }]).or_else(|| K::point([0.0; 2]));
    Ok([start.clone(), other.ok_or(Error::Inconsistent)?])
}

/// A line that halves some fragments, across the axis along which they spread more.
fn across<K: Kernel>(fragments: &[Fragment<K>]) -> Option<[K::Point; 2]> {
    let sorted = |axis: usize| {
        let sample = fragments.iter().take(64);
        let mut values: Vec<_> = sample.map(|f| K::Closed::nearest(&f.ends[0])[axis]).collect();
        values.sort_unstable_by_key(|&value| OrderedFloat(value));
        Some((values.last()? - values[0], values[values.len() / 2]))
    };
    let ((width, x), (height, y)) = (sorted(0)?, sorted(1)?);
    let [a, b] = if width >= height { [[x, 0.0], [x, 1.0]] } else { [[0.0, y], [1.0, y]] };
    Some([K::point(a)?, K::point(b)?])
}

/// The pieces on the right and on the left of a line, in their old order. The rest go to `on_line`.
fn split<K: Kernel>(
    fragments: Vec<Fragment<K>>,
    line: &[K::Point; 2],
    segments: &[[K::Point; 2]],
    on_line: &mut Vec<Fragment<K>>,
) -> [Vec<Fragment<K>>; 2] {
    let [a, b] = line.each_ref().map(K::lift);
    let mut sides = [Vec::new(), Vec::new()];
    let mut put = |side: Ordering, fragment| match side {
        Ordering::Equal => on_line.push(fragment),
        side => sides[usize::from(side.is_gt())].push(fragment),
    };
    for fragment in fragments {
        let side = |end| K::Closed::orientation(&a, &b, end).sign();
        let (first, second) = (side(&fragment.ends[0]), side(&fragment.ends[1]));
        let [from, to] = &segments[fragment.segment];
        let is_cut = first.is_ne() && first == second.reverse();
        match is_cut.then(|| K::crossing(from, to, &line[0], &line[1])).flatten() {
            Some(middle) => {
                let Fragment { segment, ends: [start, end] } = fragment;
                put(first, Fragment { segment, ends: [start, middle.clone()] });
                put(second, Fragment { segment, ends: [middle, end] });
            }
            None => put(first.then(second), fragment),
        }
    }
    sides
}
