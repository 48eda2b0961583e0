//! A tree of boxes over the segments of chains, eight to a block.
//!
//! A leaf holds consecutive segments of one chain. Coordinates pass through one monotone map to
//! singles, so the boxes of segments that meet always overlap, and nothing here decides anything.

use alloc::vec::Vec;
use core::ops::Range;

use geo_support::parallel;
use ordered_float::OrderedFloat;

use crate::topology::SHARE;

pub(super) const LANES: usize = 8;

/// Eight boxes, by axis and then by lane. An empty lane is NaN, and overlaps nothing.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub(super) struct Block {
    pub(super) low: [[f32; LANES]; 2],
    pub(super) high: [[f32; LANES]; 2],
}

impl Block {
    const EMPTY: Self = Self { low: [[f32::NAN; LANES]; 2], high: [[f32::NAN; LANES]; 2] };

    /// The least and the greatest corner of the box around all the lanes.
    #[inline(always)]
    fn extent(&self) -> [[f32; 2]; 2] {
        let low = |lanes: &[f32; LANES]| lanes.iter().fold(lanes[0], |a, &b| least(b, a));
        let high = |lanes: &[f32; LANES]| lanes.iter().fold(lanes[0], |a, &b| greatest(b, a));
        [[low(&self.low[0]), low(&self.low[1])], [high(&self.high[0]), high(&self.high[1])]]
    }
}

/// These give `b` if either is NaN.
#[inline(always)]
fn least(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

#[inline(always)]
fn greatest(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// What a block stands for.
#[derive(Clone, Copy)]
pub(super) struct Header {
    /// In a leaf, the segment in the first lane. Elsewhere, the position of that child in `children`.
    pub(super) first: u32,
    /// In a leaf: its chain, and the segment that follows its last one there. A tip follows itself.
    pub(super) chain: u32,
    pub(super) after: u32,
    pub(super) lanes: u8,
    /// One bit for each lane that holds a marked segment.
    pub(super) marked: u8,
}

/// A block, as its parent sees it.
#[derive(Clone, Copy)]
pub(super) struct Child {
    extent: [[f32; 2]; 2],
    pub(super) block: u32,
}

pub(crate) struct Tree {
    /// The leaves, then each level above them, and the root last.
    pub(super) blocks: Vec<Block>,
    pub(super) headers: Vec<Header>,
    pub(super) children: Vec<Child>,
    /// The number of levels above the leaves.
    pub(super) height: u32,
    center: [f64; 2],
    scale: f64,
}

impl Tree {
    /// The tree of `count` segments, at least one. `start` gives the nearest doubles where each
    /// starts, `is_tip` tells one that ends a path, and `marks` gives the marked ones among up to
    /// eight, as bits.
    #[inline]
    pub(crate) fn new(
        count: usize,
        chains: impl ExactSizeIterator<Item = Range<usize>>,
        start: impl Fn(usize) -> [f64; 2],
        is_tip: impl Fn(usize) -> bool,
        marks: impl Fn(Range<usize>) -> u8,
    ) -> Self {
        let (chain_count, leaves) = (chains.len(), count / LANES + chains.len());
        let mut tree = Self::around([0, 1, count / 3, 2 * count / 3].map(|at| start(at % count)));
        tree.blocks.reserve(leaves + leaves / 7 + 2);
        tree.headers.reserve(leaves + leaves / 7 + 2);
        tree.children.reserve(leaves + leaves / 7 + 2);
        for (chain, segments) in chains.enumerate() {
            let mut first = segments.start;
            while first < segments.end {
                let end = segments.end.min(first + LANES);
                let after = match end == segments.end {
                    false => end,
                    true if is_tip(end - 1) => end - 1,
                    true => segments.start,
                };
                let mut corners = [[f32::NAN; LANES + 1]; 2];
                for (lane, at) in (first..end).chain([after]).enumerate() {
                    [corners[0][lane], corners[1][lane]] = tree.map(start(at));
                }
                let mut block = Block::EMPTY;
                for (axis, corners) in corners.iter().enumerate() {
                    for lane in 0..LANES {
                        block.low[axis][lane] = least(corners[lane], corners[lane + 1]);
                        block.high[axis][lane] = greatest(corners[lane], corners[lane + 1]);
                    }
                }
                let (lanes, marked) = ((end - first) as u8, marks(first..end));
                let (chain, after) = (chain as u32, after as u32);
                tree.push(block, Header { first: first as u32, chain, after, lanes, marked });
                first = end;
            }
        }
        // Along a few long chains, the order is as good as any.
        if chain_count > LANES && !is_gathered(&tree.children) {
            gather(&mut tree.children);
        }
        tree.add_levels();
        tree
    }

    /// An empty tree whose map is finest among these points.
    fn around(sample: [[f64; 2]; 4]) -> Self {
        let [a, _, b, c] = sample;
        let median = |axis: usize| a[axis].min(b[axis]).max(a[axis].max(b[axis]).min(c[axis]));
        let center = [median(0), median(1)].map(|value| value.clamp(f64::MIN, f64::MAX));
        let distance = |p: &[f64; 2]| (p[0] - center[0]).abs().max((p[1] - center[1]).abs());
        let spread = sample.iter().map(distance).fold(0.0, f64::max);
        let scale = spread.recip().clamp(f64::MIN_POSITIVE, f64::MAX);
        let (blocks, headers, children) = (Vec::new(), Vec::new(), Vec::new());
        Self { blocks, headers, children, height: 0, center, scale }
    }

    #[inline(always)]
    fn map(&self, [x, y]: [f64; 2]) -> [f32; 2] {
        [((x - self.center[0]) * self.scale) as f32, ((y - self.center[1]) * self.scale) as f32]
    }

    #[inline(always)]
    fn push(&mut self, block: Block, header: Header) {
        self.children.push(Child { extent: block.extent(), block: self.blocks.len() as u32 });
        self.blocks.push(block);
        self.headers.push(header);
    }

    fn add_levels(&mut self) {
        let mut level = 0..self.blocks.len();
        while level.len() > 1 {
            for first in level.clone().step_by(LANES) {
                let children = &self.children[first..level.end.min(first + LANES)];
                let (mut block, mut marked, lanes) = (Block::EMPTY, 0, children.len() as u8);
                for (lane, child) in children.iter().enumerate() {
                    [block.low[0][lane], block.low[1][lane]] = child.extent[0];
                    [block.high[0][lane], block.high[1][lane]] = child.extent[1];
                    marked |= u8::from(self.headers[child.block as usize].marked != 0) << lane;
                }
                self.push(block, Header { first: first as u32, chain: 0, after: 0, lanes, marked });
            }
            (level, self.height) = (level.end..self.blocks.len(), self.height + 1);
        }
    }

    /// The segments whose boxes overlap that around two points, or `most` of them and a few more.
    pub(super) fn near(&self, ends: [[f64; 2]; 2], most: usize) -> Vec<u32> {
        let [a, b] = ends.map(|end| self.map(end));
        let (mut found, mut pending) = (Vec::new(), Vec::with_capacity(8 * LANES));
        pending.push((self.blocks.len() - 1, self.height));
        while let Some((at, height)) = pending.pop().filter(|_| found.len() < most) {
            let Block { low, high } = &self.blocks[at];
            let overlaps = |&lane: &usize| {
                let along = |i: usize| {
                    (low[i][lane] <= greatest(a[i], b[i])) & (high[i][lane] >= least(a[i], b[i]))
                };
                along(0) & along(1)
            };
            let items =
                (0..LANES).filter(overlaps).map(|lane| self.headers[at].first + lane as u32);
            let child = |item: u32| self.children[item as usize].block as usize;
            match height.checked_sub(1) {
                Some(below) => pending.extend(items.map(|item| (child(item), below))),
                None => found.extend(items),
            }
        }
        found
    }

    /// Hands to `visit` the chain and the number of each segment whose box meets the ray that falls
    /// from `from`, roughly from the top down. `visit` may answer with a height at which the ray
    /// ends. The result is the number of boxes visited.
    pub(crate) fn descend(
        &self,
        from: [f64; 2],
        visit: &mut impl FnMut(u32, u32) -> Option<f64>,
    ) -> u64 {
        let mut ray = Ray { top: self.map(from), bottom: f32::NEG_INFINITY, work: 0 };
        self.descend_in(self.blocks.len() - 1, self.height, &mut ray, visit);
        ray.work
    }

    fn descend_in(
        &self,
        at: usize,
        height: u32,
        ray: &mut Ray,
        visit: &mut impl FnMut(u32, u32) -> Option<f64>,
    ) {
        let (Block { low, high }, header, [x, y]) = (&self.blocks[at], self.headers[at], ray.top);
        let mut lanes = 0u32;
        for lane in 0..LANES {
            let meets = (low[0][lane] <= x) & (high[0][lane] >= x) & (low[1][lane] <= y);
            lanes |= u32::from(meets & (high[1][lane] >= ray.bottom)) << lane;
        }
        while lanes != 0 {
            let (mut top, mut rest) = (lanes.trailing_zeros() as usize, without_first(lanes));
            while rest != 0 {
                let lane = rest.trailing_zeros() as usize;
                top = if high[1][lane] > high[1][top] { lane } else { top };
                rest = without_first(rest);
            }
            if high[1][top] < ray.bottom {
                return;
            }
            (lanes, ray.work) = (lanes & !(1 << top), ray.work + 1);
            let item = header.first + top as u32;
            if height > 0 {
                self.descend_in(
                    self.children[item as usize].block as usize,
                    height - 1,
                    ray,
                    visit,
                );
            } else if let Some(end) = visit(header.chain, item) {
                ray.bottom = self.map([0.0, end])[1];
            }
        }
    }
}

/// A set of lanes, one to a bit, less the first of them.
#[inline(always)]
fn without_first(lanes: u32) -> u32 {
    lanes & (lanes - 1)
}

struct Ray {
    top: [f32; 2],
    bottom: f32,
    work: u64,
}

/// Orders leaves so that each aligned run of 8, 64, ... lies close together: they are halved across
/// the longer side of a sample's box, again and again.
fn gather(leaves: &mut [Child]) {
    if leaves.len() <= LANES {
        return;
    }
    let [mut low, mut high] = [leaves[0].extent[0]; 2];
    for Child { extent: [corner, _], .. } in leaves.iter().step_by(leaves.len() / LANES) {
        low = [least(low[0], corner[0]), least(low[1], corner[1])];
        high = [greatest(high[0], corner[0]), greatest(high[1], corner[1])];
    }
    let axis = usize::from(high[1] - low[1] > high[0] - low[0]);
    let unit = LANES.pow((leaves.len() - 1).ilog(LANES));
    let middle = leaves.len().div_ceil(unit) / 2 * unit;
    leaves.select_nth_unstable_by_key(middle, |leaf| OrderedFloat(leaf.extent[0][axis]));
    let (first, second) = leaves.split_at_mut(middle);
    parallel::join(first.len() > SHARE / LANES, || gather(first), || gather(second));
}

/// Whether the order is good as it is: on each level, the boxes cover the whole a few times at most.
/// Keeping it then lets the later stages go through memory in order.
fn is_gathered(leaves: &[Child]) -> bool {
    fn around(boxes: impl Iterator<Item = [[f32; 2]; 2]>) -> [[f32; 2]; 2] {
        boxes.fold([[f32::INFINITY; 2], [f32::NEG_INFINITY; 2]], |[a, b], [c, d]| {
            [[least(a[0], c[0]), least(a[1], c[1])], [greatest(b[0], d[0]), greatest(b[1], d[1])]]
        })
    }
    let area = |[low, high]: &[[f32; 2]; 2]| (high[0] - low[0]) * (high[1] - low[1]);
    let mut level: Vec<_> =
        leaves.chunks(LANES).map(|run| around(run.iter().map(|leaf| leaf.extent))).collect();
    let limit = 4.0 * area(&around(level.iter().copied()));
    while level.len() > 1 && level.iter().map(area).sum::<f32>() < limit {
        level = level.chunks(LANES).map(|run| around(run.iter().copied())).collect();
    }
    level.len() == 1
}
