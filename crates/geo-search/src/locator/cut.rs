//! The lines that cut cells, and the choice among them.

use alloc::vec::Vec;
use core::cmp::Ordering;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{Kernel, Vector};
use ordered_float::OrderedFloat;
use rand::RngExt;
use rand_pcg::Pcg32;

use super::cell::{Cell, Support};

#[derive(Clone, Debug)]
pub(super) enum Cut<K: Kernel> {
    Vertical(K::Point),
    Horizontal(K::Point),
    /// The line of the edge from a left vertex to a right one.
    Along([u32; 2]),
}

/// The open sides of a cut that a term may enter. The low side is the left or the lower one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reach {
    Neither,
    Low,
    High,
    Both,
}

impl Reach {
    #[inline]
    fn of(sides: [Ordering; 2]) -> Self {
        match (sides.contains(&Ordering::Less), sides.contains(&Ordering::Greater)) {
            (false, false) => Self::Neither,
            (true, false) => Self::Low,
            (false, true) => Self::High,
            (true, true) => Self::Both,
        }
    }
}

/// Positive if, at the x of the last point, the second line lies above the first. Both run right.
struct Gap;

impl Predicate<5> for Gap {
    #[inline(always)]
    fn value<R: Ring>([a, b, c, d, at]: &[Vector<R>; 5]) -> R {
        let (first, second) = (b - a, d - c);
        first.cross(&(at - a)).times(&second.x) - second.cross(&(at - c)).times(&first.x)
    }
}

impl<K: Kernel> Cut<K> {
    #[inline]
    pub(super) fn reach(&self, support: Support, cell: &Cell<K>, points: &[K::Point]) -> Reach {
        let at = |[left, right]: [u32; 2]| [&points[left as usize], &points[right as usize]];
        match (self, support) {
            (Self::Vertical(cut), Support::Step(vertex)) => {
                Reach::of([K::compare_x(&points[vertex as usize], cut); 2])
            }
            (_, Support::Everywhere | Support::Step(_)) => Reach::Both,
            (Self::Vertical(cut), Support::Edge(ends)) => {
                Reach::of(at(ends).map(|end| K::compare_x(end, cut)))
            }
            (Self::Horizontal(cut), Support::Edge(ends)) => {
                Reach::of(at(ends).map(|end| K::compare_y(end, cut)))
            }
            (Self::Along(line), Support::Edge(ends)) if *line == ends => Reach::Neither,
            (Self::Along(line), Support::Edge(ends)) => reach_in_slab(at(*line), at(ends), cell),
        }
    }

    /// The cut that parts a sample of the terms best, or else one that narrows the slab.
    pub(super) fn choose(cell: &Cell<K>, points: &[K::Point], random: &mut Pcg32) -> Option<Self> {
        let sample = sample(cell, random);
        let (mut inner, mut edges) = (Vec::with_capacity(2 * sample.len()), Vec::new());
        for &support in &sample {
            match support {
                Support::Everywhere => {}
                Support::Step(vertex) => inner.push(&points[vertex as usize]),
                Support::Edge(ends) => {
                    let both = ends.iter().map(|&end| &points[end as usize]);
                    inner.extend(both.filter(|end| cell.spans(end)));
                    edges.push(ends);
                }
            }
        }
        let mut lefts: Vec<_> = edges.iter().map(|ends| &points[ends[0] as usize]).collect();
        let vertical = median::<K>(&mut inner, 0).map(Self::Vertical);
        let horizontal = median::<K>(&mut lefts, 1).map(Self::Horizontal);
        let along = (0..edges.len().min(4)).map(|_| edges[random.random_range(0..edges.len())]);

        // The cost is the sum of the squared sizes of the parts: half of `whole` at best.
        let whole = sample.len().pow(2);
        let (mut best, mut least) = (None, whole);
        for cut in vertical.clone().into_iter().chain(horizontal).chain(along.map(Self::Along)) {
            let mut counts = [0usize; 4];
            sample.iter().for_each(|&term| counts[cut.reach(term, cell, points) as usize] += 1);
            let [_, low, high, both] = counts;
            let cost = (low + both).pow(2) + (high + both).pow(2);
            if cost < least {
                (best, least) = (Some(cut), cost);
            }
            if 3 * least <= 2 * whole {
                break;
            }
        }
        best.or(vertical).or_else(|| {
            let middle = K::nearest(&cell.slab[0])[0].midpoint(K::nearest(&cell.slab[1])[0]);
            K::point([middle, 0.0]).filter(|middle| cell.spans(middle)).map(Self::Vertical)
        })
    }
}

/// The sides of a line that the part of an edge within a cell's slab enters.
fn reach_in_slab<K: Kernel>([a, b]: [&K::Point; 2], ends: [&K::Point; 2], cell: &Cell<K>) -> Reach {
    let mut sides = ends.map(|end| K::orientation(a, b, end).sign());
    if Reach::of(sides) == Reach::Both {
        for ((side, end), bound) in sides.iter_mut().zip(ends).zip(&cell.slab) {
            if !cell.spans(end) {
                *side = K::sign::<Gap, 5>([a, b, ends[0], ends[1], bound]);
            }
        }
    }
    Reach::of(sides)
}

/// A random term from each of some equal stretches, unless it is a constant.
fn sample<K: Kernel>(cell: &Cell<K>, random: &mut Pcg32) -> Vec<Support> {
    let stride = cell.terms.len().div_ceil((cell.terms.len() / 16).clamp(16, 64));
    let drawn = cell.terms.chunks(stride).map(|run| run[random.random_range(0..run.len())]);
    drawn.map(|term| term.support()).filter(|term| !matches!(term, Support::Everywhere)).collect()
}

fn median<K: Kernel>(points: &mut [&K::Point], axis: usize) -> Option<K::Point> {
    let middle = points.len().checked_sub(1)? / 2;
    points.select_nth_unstable_by_key(middle, |point| OrderedFloat(K::nearest(point)[axis]));
    Some(points[middle].clone())
}
