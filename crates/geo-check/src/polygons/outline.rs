//! An exact boundary at its nearest doubles, and what is left of it once a claim is taken away.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{Filtered, Kernel, Point};
use ordered_float::OrderedFloat;

use super::chains::Chains;
use super::compare::Claim;
use super::gaps::Stretch;
use super::pile::{Label, Pile};
use super::{NONE, PolygonRule, PolygonViolation};

/// How many places of the table a search tries. A path that it misses merely fails to cancel.
const PROBES: usize = 16;

pub(super) struct Outline {
    points: Vec<[f64; 2]>,
    paths: Vec<Path>,
    /// The sides of the paths, hashed by their first edges: twice the path, plus one if it is upper.
    table: Vec<u32>,
}

/// A [`Stretch`] at its nearest doubles.
struct Path {
    /// Where its points start and end.
    points: [u32; 2],
    /// The labels below and above it that no claimed ring has cancelled, or `NONE`.
    sides: [u32; 2],
}

impl Outline {
    /// The boundary between the labels among some polygons.
    pub(super) fn new<K: Kernel>(input: Pile<K>, label: Label) -> Result<Self, PolygonViolation> {
        let (mut points, mut paths) = (Vec::with_capacity(input.chains.points.len()), Vec::new());
        input.outline(label, &mut |stretch| {
            let Some(Stretch { ends: [from, to], inner, sides, .. }) = stretch else {
                points.clear();
                return paths.clear();
            };
            let first = points.len();
            points.push(from.nearest);
            for point in inner.iter().map(K::nearest).chain([to.nearest]) {
                if point != points[points.len() - 1] {
                    points.push(point);
                }
            }
            if points.len() == first + 1 {
                points.push(to.nearest);
            }
            paths.push(Path { points: [first as u32, points.len() as u32], sides });
        });
        drop(input);
        crate::ensure(points.len() < 1 << 31, PolygonRule::TooLarge.anywhere())?;
        Ok(Self { points, paths, table: Vec::new() }.indexed())
    }

    fn indexed(mut self) -> Self {
        let labels = self.paths.iter().flat_map(|path| path.sides);
        let mut table = vec![NONE; 2 * labels.clone().filter(|&at| at != NONE).count() + PROBES];
        for (side, _) in (0..).zip(labels).filter(|&(_, label)| label != NONE) {
            let edge = self.directed(side).next().expect("a path has an edge");
            let home = home(edge, table.len());
            if let Some(free) = table[home..home + PROBES].iter_mut().find(|at| **at == NONE) {
                *free = side;
            }
        }
        self.table = table;
        self
    }

    /// The edges of one side of a path, each with that side on its left.
    #[inline]
    fn directed(&self, side: u32) -> impl ExactSizeIterator<Item = [[f64; 2]; 2]> {
        let [first, end] = self.paths[side as usize / 2].points;
        let points = &self.points[first as usize..end as usize];
        let point = move |at: usize| points[if side % 2 == 1 { at } else { points.len() - 1 - at }];
        (1..points.len()).map(move |at| [point(at - 1), point(at)])
    }

    /// The edges of all the paths.
    pub(super) fn edges(&self) -> impl Iterator<Item = [[f64; 2]; 2]> {
        (0..self.paths.len() as u32).flat_map(|path| self.directed(2 * path + 1))
    }

    /// Each edge once for each side of it that has a label, with that side on its left.
    pub(super) fn labelled_edges(&self) -> impl Iterator<Item = [[f64; 2]; 2]> {
        let labels = (0..).zip(self.paths.iter().flat_map(|path| path.sides));
        labels.filter(|&(_, label)| label != NONE).flat_map(|(side, _)| self.directed(side))
    }

    /// The claimed edges less those of the paths. Each label is a part. The claimed ones come first,
    /// and the number is that of their points.
    pub(super) fn taken_from(
        &mut self,
        claim: &Claim<[f64; 2]>,
    ) -> Result<(Chains<Filtered>, usize), PolygonViolation> {
        let mut rest = Chains::default();
        let push = |rest: &mut Chains<Filtered>, ends: [[f64; 2]; 2], label, times| {
            let [Some(from), Some(to)] = ends.map(Point::new) else {
                return Err(PolygonRule::NotFinite.anywhere());
            };
            rest.push([from, to], label, times);
            Ok(())
        };
        let mut unmatched = Vec::new();
        for &(ring, label) in claim {
            let edge = |at: usize| [ring[at], *ring.get(at + 1).unwrap_or(&ring[0])];
            let mut done = 0;
            while done < ring.len() {
                match self.cancel((done..ring.len()).map(edge), label) {
                    Some(count) => done += count,
                    None => {
                        unmatched.push((label, edge(done)));
                        done += 1;
                    }
                }
            }
        }
        for (label, edge) in without_seams(unmatched) {
            push(&mut rest, edge, label, 1)?;
        }
        let claimed = rest.points.len();
        let labels = self.paths.iter().flat_map(|path| path.sides);
        for (side, label) in (0..).zip(labels).filter(|&(_, label)| label != NONE) {
            self.directed(side).try_for_each(|edge| push(&mut rest, edge, label, -1))?;
        }
        Ok((rest, claimed))
    }

    /// Cancels a side with this label that some edges start with, and tells how many edges it has.
    #[inline]
    fn cancel(
        &mut self,
        edges: impl Iterator<Item = [[f64; 2]; 2]> + Clone,
        label: u32,
    ) -> Option<usize> {
        let home = home(edges.clone().next()?, self.table.len());
        let mut sides = self.table[home..home + PROBES].iter().take_while(|&&side| side != NONE);
        let &side = sides.find(|&&side| {
            let mut claimed = edges.clone();
            self.paths[side as usize / 2].sides[side as usize % 2] == label
                && self.directed(side).all(|edge| claimed.next() == Some(edge))
        })?;
        self.paths[side as usize / 2].sides[side as usize % 2] = NONE;
        Some(self.directed(side).len())
    }
}

/// Some edges with their labels, less the pairs that are each other's reverse. Such a seam between faces
/// of one label has no zone, so it must not be the side of a trapezoid.
fn without_seams(mut edges: Vec<(u32, [[f64; 2]; 2])>) -> Vec<(u32, [[f64; 2]; 2])> {
    let key = |&(label, edge): &(u32, [[f64; 2]; 2])| {
        let [from, to] = edge.map(|end| end.map(OrderedFloat));
        (label, from.min(to), from.max(to))
    };
    edges.sort_unstable_by_key(key);
    let is_seam = |same: &[(u32, [[f64; 2]; 2])]| matches!(same, [a, b] if a.1 != b.1);
    edges
        .chunk_by(|a, b| key(a) == key(b))
        .filter(|same| !is_seam(same))
        .flatten()
        .copied()
        .collect()
}

/// The first place to try for an edge, in a table of this length.
#[inline]
fn home(edge: [[f64; 2]; 2], length: usize) -> usize {
    let hash = edge.as_flattened().iter().fold(0, |hash: u64, value| {
        let mixed = hash ^ (value + 0.0).to_bits();
        (mixed ^ mixed >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    });
    (((hash >> 32) * (length - PROBES) as u64) >> 32) as usize
}
