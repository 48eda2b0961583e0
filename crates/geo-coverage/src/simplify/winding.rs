//! Whether a shortcut passes over a point, without a look at every edge of its span.

use alloc::vec;
use alloc::vec::Vec;
use core::mem::replace;

use geo_support::box_tree::Bounds;

use super::arcs::Stop;
use super::thinning::{Shortcut, Span, Thinning};
use crate::chord::SLACK;

/// The logarithm of how many blocks of one level make a block of the next.
const FAN: usize = 3;

/// The boxes of aligned runs of edges, in levels of growing length. A run winds around a point outside
/// its box as its chord does.
pub(super) struct Blocks(Vec<Vec<Bounds<2>>>);

impl Blocks {
    pub(super) fn new(stops: &[Stop]) -> Self {
        let around = |run: &[Bounds<2>]| run.iter().copied().fold(run[0], Bounds::union);
        let first = (0..(stops.len().saturating_sub(1) >> FAN)).map(|block| {
            let run = stops[block << FAN..=(block + 1) << FAN].iter();
            run.map(|stop| Bounds::at(stop.at))
                .fold(Bounds::at(stops[block << FAN].at), Bounds::union)
        });
        let mut levels = vec![Vec::from_iter(first)];
        while let Some(below) = levels.last().filter(|level| level.len() >> FAN > 0) {
            levels.push(below.chunks_exact(1 << FAN).map(around).collect());
        }
        Self(levels)
    }

    /// The furthest stop up to `last` that one edge or one block leads to, past a point.
    fn leap(&self, from: usize, last: usize, point: Stop) -> usize {
        let mut reached = from + 1;
        for (level, shift) in self.0.iter().zip((FAN..).step_by(FAN)) {
            let end = from + (1 << shift);
            let fits = from.is_multiple_of(1 << shift) && end <= last;
            if !fits || level[from >> shift].meets(Bounds::at(point.at)) {
                break;
            }
            reached = end;
        }
        reached
    }

    /// Counts the edges below a point, with their directions. Ranks stand in for x, so none is vertical.
    pub(super) fn passes_over(
        &self,
        thinning: &Thinning,
        shortcut: &Shortcut,
        point: Stop,
    ) -> bool {
        let (span @ Span { mut from, to, .. }, stops) = (shortcut.span, &thinning.arcs.stops);
        let [start, end] = thinning.ends(span);
        let is_far = || thinning.chord(span).distance(point.at) > shortcut.reach + SLACK;
        if point.site == start.site || point.site == end.site || is_far() {
            return false;
        }
        // It is `None` if the point lies on the edge.
        let winding = |a: Stop, b: Stop| {
            let (left, right, sign) = if a.rank < b.rank { (a, b, 1) } else { (b, a, -1) };
            if point.rank < left.rank || right.rank < point.rank {
                return Some(0);
            }
            let side = thinning.oracle.orientation([left.site, right.site, point.site]);
            side.is_ne().then_some(sign * i32::from(side.is_gt()))
        };
        let mut total = winding(end, start);
        while let Some(sum) = total.filter(|_| from < to) {
            let next = self.leap(from, to, point);
            total = winding(stops[replace(&mut from, next)], stops[next]).map(|more| sum + more);
        }
        total != Some(0)
    }
}
