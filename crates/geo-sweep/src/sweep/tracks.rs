//! How segments join and leave the tracks of a sweep.

use core::cmp::{Ordering, Reverse};

use geo_kernel::Kernel;
use geo_support::sort;
use geo_support::status::{RIM, Slot};

use super::Sweep;
use crate::NONE;
use crate::exact::{Line, Span};

/// For how many ends ahead the points of the spans are brought into the cache.
const LOOKAHEAD: u32 = 128;

/// Collinear segments that overlap, while the sweep line meets them.
pub(super) struct Track<K: Kernel> {
    /// The points of `line`, kept close for the predicates.
    pub(super) through: [K::Point; 2],
    /// That of the segment that reaches furthest.
    pub(super) line: Line,
    /// The highest rank that any of its segments reaches.
    pub(super) high: u32,
    pub(super) slot: Slot,
    /// The edge that the sweep line meets, and its list of covers.
    pub(super) edge: u32,
    pub(super) covers: u32,
    /// The segments on that list that go on, less those that have ended.
    surplus: i32,
}

impl<K: Kernel> Track<K> {
    /// Whether a point is sure to lie above every rounded edge of the track, or below if `sign` is -1.
    /// The edges must lie between the points of the line.
    #[inline(always)]
    pub(super) fn clears(&self, point: [f64; 2], sign: f64) -> bool {
        is_beyond([K::nearest(&self.through[0]), K::nearest(&self.through[1])], point, sign)
    }
}

/// With u = 2⁻⁵³ and M the greatest magnitude, rounding moves the edges and the points of the line by
/// at most uM along each axis. That and the error of the area are below 10uM(|dx| + |dy|).
#[inline(always)]
fn is_beyond([[ax, ay], [bx, by]]: [[f64; 2]; 2], [x, y]: [f64; 2], sign: f64) -> bool {
    let (dx, dy) = (bx - ax, by - ay);
    let area = sign * (dx * (y - ay) - dy * (x - ax));
    let size = (ax.abs() + bx.abs() + x.abs()) + (ay.abs() + by.abs() + y.abs());
    let bound = (8.0 * f64::EPSILON * size + f64::MIN_POSITIVE) * (dx.abs() + dy.abs());
    (area > bound + f64::MIN_POSITIVE) & (area < f64::INFINITY)
}

impl<K: Kernel> Sweep<'_, K> {
    /// Counts the segments that end while their tracks go on, and prunes lists that need it.
    #[inline(always)]
    pub(super) fn depart(&mut self) {
        let rank = self.event.rank;
        while let Some(&Reverse((_, id))) = self.departures.peek().filter(|next| next.0.0 == rank) {
            self.departures.pop();
            let track = &mut self.tracks[id as usize];
            track.surplus -= 2;
            if track.surplus < 0 && track.high > rank {
                track.covers = self.covers.pruned(track.covers, rank);
                track.surplus = self.covers.reaching(track.covers, rank).count() as i32;
            }
        }
    }

    /// Gives each segment that starts here a track: a new one, or one that leaves the same way.
    #[inline(always)]
    pub(super) fn start_segments(&mut self) {
        let going_on = self.leaving.len();
        if self.event.rank.is_multiple_of(LOOKAHEAD) {
            self.warm();
        }
        for span in self.event.starting.iter().filter(|span| span.low != span.high) {
            let id = self.new_track(span);
            self.leaving.push(id);
        }
        if self.leaving.len() > going_on.max(1) {
            self.sort_and_merge();
        }
    }

    /// Reads what the next spans will need. Their points are scattered in memory, and a loop that does
    /// nothing else waits for many at once.
    #[inline(never)]
    fn warm(&self) {
        let next = self.waiting.iter().take_while(|span| span.low <= self.event.rank + LOOKAHEAD);
        let sum = next.fold(0.0, |sum, span| {
            let (start, end) = (&self.sorted.points[span.line[0]], self.sorted.end(span.high));
            sum + K::nearest(start)[0] + end.nearest[0]
        });
        core::hint::black_box(sum);
    }

    /// A track of one span, which has no slot yet.
    #[inline(always)]
    pub(super) fn new_track(&mut self, span: &Span) -> u32 {
        let points = self.sorted.points;
        let track = Track {
            through: [points[span.line[0]].clone(), points[span.line[1]].clone()],
            line: span.line,
            high: span.high,
            slot: RIM,
            edge: NONE,
            covers: self.covers.single(span),
            surplus: 1,
        };
        let id = self.free_tracks.pop().unwrap_or(self.tracks.len() as u32);
        match self.tracks.get_mut(id as usize) {
            Some(free) => *free = track,
            None => self.tracks.push(track),
        }
        self.expect(id, span.high);
        id
    }

    /// Notes that a track reaches the end with this rank.
    #[inline(always)]
    fn expect(&mut self, id: u32, rank: u32) {
        if let Some(arriving) = self.arriving.get_mut((rank - self.ranks.start) as usize) {
            *arriving = id;
        }
    }

    /// Moves the span of a new track to a track that it overlaps.
    pub(super) fn absorb(&mut self, host_id: u32, id: u32) {
        let Track { high, covers, line, ref through, .. } = self.tracks[id as usize];
        let through = through.clone();
        let host = &mut self.tracks[host_id as usize];
        self.covers.attach(covers, host.covers);
        self.departures.push(Reverse((high.min(host.high), host_id)));
        (host.covers, host.surplus) = (covers, host.surplus + 1);
        if high > host.high {
            (host.high, host.line, host.through) = (high, line, through);
        }
        self.expect(host_id, high);
        self.free_tracks.push(id);
    }

    /// The order of two tracks that leave the current vertex.
    fn by_slope(&self, first: u32, second: u32) -> Ordering {
        let (first, second) = (&self.tracks[first as usize], &self.tracks[second as usize]);
        if first.high == second.high {
            return Ordering::Equal;
        }
        let ([a, b], [c, d]) = (&second.through, &first.through);
        K::turn(a, b, c, d).sign()
    }

    /// Sorts the leaving tracks by slope, and lets each absorb the new ones that it overlaps.
    fn sort_and_merge(&mut self) {
        let (mut leaving, mut tied) = (core::mem::take(&mut self.leaving), false);
        sort::tolerant_by(&mut leaving, |&first, &second| {
            let order = self.by_slope(first, second);
            tied |= order.is_eq();
            order
        });
        if tied {
            // The sort is stable, so a track that goes on comes before the new ones that it overlaps.
            leaving.dedup_by(|&mut id, &mut host| {
                let overlaps =
                    self.tracks[id as usize].slot == RIM && self.by_slope(host, id).is_eq();
                if overlaps {
                    self.absorb(host, id);
                }
                overlaps
            });
        }
        self.leaving = leaving;
    }
}

#[cfg(test)]
mod tests {
    use super::is_beyond;

    #[test]
    fn a_rounded_point_of_a_line_is_beyond_it_on_neither_side() {
        for start in 0..2000 {
            let at = |step: i32| [f64::from(65_600 + start + step), f64::from(7 * step)];
            let [a, point, b] = [0, 1, 3].map(|step| at(step).map(|value| value / 1023.0));
            assert!(!is_beyond([a, b], point, 1.0) && !is_beyond([a, b], point, -1.0), "{start}");
            assert!(is_beyond([a, b], [point[0], point[1] + 1e-9], 1.0));
        }
    }
}
