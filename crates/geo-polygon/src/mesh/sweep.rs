//! Lee and Preparata's partition into monotone pieces, for what rings enclose an odd number of times.
//!
//! Each gap between two edges on the sweep line that lies inside holds one growing piece, or two
//! that met at a vertex and wait for the next to part them. Ties in the sweep order are broken along
//! the line, so no edge is parallel to it.
//!
//! The sweep also proves that no edges cross. Two edges stay neighbours from one vertex to another,
//! and each vertex is tested against both its neighbours. Segments that are in the same order at two
//! places are so in between.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hint::black_box;

use geo_kernel::Kernel;
use geo_support::sort;
use geo_support::status::{RIM, Slot, Status};

use super::pieces::{Chain, Pieces};
use crate::NONE;

/// Edges cross or overlap, or a kernel that rounds says so.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tangled;

/// The way that the line moves.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Axis {
    X,
    Y,
}

impl Axis {
    /// The one along which the line meets fewer edges, on average.
    pub(super) fn cheaper<K: Kernel>(points: &[K::Point]) -> Self {
        let (mut low, mut high, mut travel) = ([f64::MAX; 2], [f64::MIN; 2], [0.0; 2]);
        for pair in points.windows(2).step_by((points.len() / 1024) | 1) {
            let [a, b] = [&pair[0], &pair[1]].map(K::nearest);
            for axis in 0..2 {
                low[axis] = low[axis].min(a[axis]).min(b[axis]);
                high[axis] = high[axis].max(a[axis]).max(b[axis]);
                travel[axis] += (b[axis] - a[axis]).abs();
            }
        }
        let [x, y] = [0, 1].map(|axis| travel[axis] / (high[axis] - low[axis]));
        if x > 2.0 * y + 8.0 { Self::Y } else { Self::X }
    }

    #[inline]
    fn compare<K: Kernel>(self, a: &K::Point, b: &K::Point) -> Ordering {
        match self {
            Self::X => K::compare_xy(a, b),
            Self::Y => K::compare_y(a, b).then_with(|| K::compare_x(b, a)),
        }
    }
}

/// Fewer corners than this stay in the cache.
const CACHED: usize = 1 << 16;

/// Feeds `pieces` with the inside of some rings, each of which stops before one of the `ends`.
pub(super) fn sweep<K: Kernel, S: Pieces>(
    points: &[K::Point],
    ends: &[u32],
    axis: Axis,
    pieces: &mut S,
) -> Result<(), Tangled> {
    let corners = corners::<K>(points, ends);
    let point = |corner: u32| &points[corner as usize];
    let used = (0..points.len() as u32).filter(|&at| corners[at as usize].neighbors[0] != NONE);
    let order = sort::by_estimate(
        used,
        |corner| K::nearest(point(corner))[axis as usize],
        |a, b| axis.compare::<K>(point(a), point(b)),
    );
    let Some(first) = points.first() else { return Ok(()) };
    let rim = Edge { ends: [first.clone(), first.clone()], target: (NONE, 0), above: Gap::Outside };
    let (status, edges, leaving) = (Status::new(), vec![rim], Vec::new());
    let mut line = Line::<K, S> { points, corners, status, edges, leaving, latest: RIM, pieces };
    let same = |a: &u32, b: &u32| K::compare_xy(point(*a), point(*b)).is_eq();
    let (mut passed, mut fetched) = (0, if order.len() < CACHED { usize::MAX } else { 0 });
    order.chunk_by(same).try_for_each(|vertex| {
        if passed >= fetched {
            fetched = order.len().min(passed + 128);
            line.fetch(&order[passed..fetched]);
        }
        passed += vertex.len();
        line.pass(vertex)
    })
}

/// A point of a ring. Pairs hold what comes before it in the ring, then what comes after.
#[derive(Clone, Copy)]
struct Corner {
    neighbors: [u32; 2],
    /// The slots of the edges to them, once the line has met those.
    slots: [Slot; 2],
}

/// A corner, and which of its two edges is meant.
type End = (u32, u8);

/// A point that repeats the one before it has no neighbours.
fn corners<K: Kernel>(points: &[K::Point], ends: &[u32]) -> Vec<Corner> {
    let mut corners = vec![Corner { neighbors: [NONE; 2], slots: [RIM; 2] }; points.len()];
    let differ = |a: u32, b: u32| K::compare_xy(&points[a as usize], &points[b as usize]).is_ne();
    let mut start = 0;
    for &end in ends {
        if let Some(last) = (start..end).rfind(|&last| differ(last, start)) {
            let mut previous = start;
            for corner in (start + 1..=last).filter(|&at| differ(at - 1, at)).chain([start]) {
                corners[previous as usize].neighbors[1] = corner;
                corners[corner as usize].neighbors[0] = previous;
                previous = corner;
            }
        }
        start = end;
    }
    corners
}

/// What lies between an edge and the next one up.
#[derive(Clone, Copy)]
enum Gap<P> {
    Outside,
    One(P),
    /// A lower and an upper piece with the same last vertex.
    Two(P, P),
}

struct Edge<K: Kernel, P> {
    /// In the order of the sweep.
    ends: [K::Point; 2],
    target: End,
    above: Gap<P>,
}

struct Line<'a, K: Kernel, S: Pieces> {
    points: &'a [K::Point],
    corners: Vec<Corner>,
    status: Status,
    /// By slot.
    edges: Vec<Edge<K, S::Piece>>,
    /// The far ends of the edges that leave the current vertex.
    leaving: Vec<End>,
    /// A slot beside the latest vertex.
    latest: Slot,
    pieces: &'a mut S,
}

impl<K: Kernel, S: Pieces> Line<'_, K, S> {
    /// Reads what some corners will need. The line meets too many chains for the processor to foresee
    /// that, but in one loop the cache misses overlap.
    #[inline(never)]
    fn fetch(&self, corners: &[u32]) {
        for &corner in corners {
            let Corner { neighbors, slots } = self.corners[corner as usize];
            for neighbor in neighbors.map(|neighbor| neighbor as usize) {
                black_box((self.corners[neighbor].slots[0], K::nearest(&self.points[neighbor])[0]));
            }
            for slot in slots {
                black_box((self.status.above(slot), self.edges[slot as usize].target.0));
            }
        }
    }

    /// Moves the line past a vertex, given as the corners that lie there.
    #[inline]
    fn pass(&mut self, corners: &[u32]) -> Result<(), Tangled> {
        let vertex = corners[0];
        let Corner { neighbors, slots } = self.corners[vertex as usize];
        if corners.len() == 1 && (slots[0] == RIM) != (slots[1] == RIM) {
            let (slot, point) = (slots[0] | slots[1], &self.points[vertex as usize]);
            let (below, above) = (self.status.below(slot), self.status.above(slot));
            if self.is_between(below, above, point) {
                let onward = usize::from(slots[1] == RIM);
                let is_floor = !matches!(self.edges[slot as usize].above, Gap::Outside);
                let (owner, chain) =
                    if is_floor { (slot, Chain::Lower) } else { (below, Chain::Upper) };
                let piece = self.touch(self.edges[owner as usize].above, vertex, chain);
                self.edges[owner as usize].above = piece.map_or(Gap::Outside, Gap::One);
                self.aim(slot, point, (neighbors[onward], 1 - onward as u8));
                return Ok(());
            }
        }
        self.pass_any(corners)
    }

    /// The same, for any number of edges that end at the vertex, start there or run through it.
    fn pass_any(&mut self, corners: &[u32]) -> Result<(), Tangled> {
        let (vertex, points) = (corners[0], self.points);
        let point = &points[vertex as usize];
        let (below, above) = self.gather(corners, point)?;
        let mut slot = self.status.above(below);
        let gap = self.edges[below as usize].above;
        let (mut lower, mut upper) = (None, None);
        if slot == above {
            (lower, upper) = self.split(gap, vertex).unzip();
        } else if !matches!(gap, Gap::Outside) {
            lower = self.touch(gap, vertex, Chain::Upper);
        }
        while slot != above {
            let gap = self.edges[slot as usize].above;
            let next = self.status.above(slot);
            match gap {
                _ if next == above => upper = self.touch(gap, vertex, Chain::Lower),
                Gap::Outside => {}
                Gap::One(piece) => self.pieces.close(piece, vertex),
                Gap::Two(a, b) => [a, b].into_iter().for_each(|p| self.pieces.close(p, vertex)),
            }
            self.status.remove(slot);
            slot = next;
        }

        self.edges[below as usize].above = match (lower, upper) {
            (Some(lower), Some(upper)) if self.leaving.is_empty() => Gap::Two(lower, upper),
            _ => lower.map_or(Gap::Outside, Gap::One),
        };
        let (mut slot, mut is_inside) = (below, lower.is_some());
        self.latest = below;
        for at in 0..self.leaving.len() {
            slot = self.status.insert(slot, 0);
            if slot as usize == self.edges.len() {
                let ends = [point.clone(), point.clone()];
                self.edges.push(Edge { ends, target: (NONE, 0), above: Gap::Outside });
            }
            is_inside = !is_inside;
            self.edges[slot as usize].above = match is_inside {
                _ if at + 1 == self.leaving.len() => upper.map_or(Gap::Outside, Gap::One),
                true => Gap::One(self.pieces.open(vertex)),
                false => Gap::Outside,
            };
            self.aim(slot, point, self.leaving[at]);
        }
        Ok(())
    }

    /// Lists the edges that leave a vertex from the bottom up, and finds the nearest slots that pass
    /// below it and above it.
    #[inline]
    fn gather(&mut self, corners: &[u32], point: &K::Point) -> Result<(Slot, Slot), Tangled> {
        self.leaving.clear();
        let (mut arriving, mut known) = (0, RIM);
        for &corner in corners {
            let Corner { neighbors, slots } = self.corners[corner as usize];
            for side in 0..2 {
                match slots[side] {
                    RIM => self.leaving.push((neighbors[side], 1 - side as u8)),
                    slot => (arriving, known) = (arriving + 1, slot),
                }
            }
        }
        let mut bounds = [RIM; 2];
        match if known == RIM { self.find(point) } else { Ok(known) } {
            Err(below) => bounds = [below, self.status.above(below)],
            Ok(known) => {
                let starts = [self.status.below(known), known];
                for (way, beyond) in [Ordering::Greater, Ordering::Less].into_iter().enumerate() {
                    let mut slot = starts[way];
                    while slot != RIM {
                        let edge = &self.edges[slot as usize];
                        if K::compare_xy(&edge.ends[1], point).is_eq() {
                            arriving -= 1;
                        } else {
                            match self.side(slot, point) {
                                Ordering::Equal => self.leaving.push(edge.target),
                                side if side == beyond => break,
                                _ => return Err(Tangled),
                            }
                        }
                        slot = [self.status.below(slot), self.status.above(slot)][way];
                    }
                    bounds[way] = slot;
                }
            }
        }
        let points = self.points;
        let order = |a: &End, b: &End| {
            K::orientation(point, &points[b.0 as usize], &points[a.0 as usize]).sign()
        };
        let overlap = match &mut self.leaving[..] {
            [] => false,
            [a, b] => {
                let order = order(a, b);
                (*a, *b) = if order.is_gt() { (*b, *a) } else { (*a, *b) };
                order.is_eq()
            }
            many => {
                sort::tolerant_by(many, order);
                many.windows(2).any(|pair| order(&pair[0], &pair[1]).is_ge())
            }
        };
        if overlap || arriving != 0 { Err(Tangled) } else { Ok((bounds[0], bounds[1])) }
    }

    /// A slot whose edge holds the point, or else the slot below it. Vertices often come in a row, so
    /// the gaps beside the latest are tried first.
    #[inline]
    fn find(&self, point: &K::Point) -> Result<Slot, Slot> {
        let mut below = self.latest;
        if below == RIM || self.side(below, point).is_gt() {
            for _ in 0..3 {
                let above = self.status.above(below);
                match if above == RIM { Ordering::Less } else { self.side(above, point) } {
                    Ordering::Less => return Err(below),
                    Ordering::Equal => return Ok(above),
                    Ordering::Greater => below = above,
                }
            }
        }
        self.status.search_slots(|slot| self.side(slot, point))
    }

    /// Greater if the point is above the edge.
    #[inline(always)]
    fn side(&self, slot: Slot, point: &K::Point) -> Ordering {
        let [from, to] = &self.edges[slot as usize].ends;
        K::orientation(from, to, point).sign()
    }

    #[inline(always)]
    fn is_between(&self, below: Slot, above: Slot, point: &K::Point) -> bool {
        (below == RIM || self.side(below, point).is_gt())
            && (above == RIM || self.side(above, point).is_lt())
    }

    /// Makes a slot hold the edge from a point to a corner.
    #[inline(always)]
    fn aim(&mut self, slot: Slot, from: &K::Point, target @ (corner, side): End) {
        let edge = &mut self.edges[slot as usize];
        (edge.ends, edge.target) = ([from.clone(), self.points[corner as usize].clone()], target);
        self.corners[corner as usize].slots[usize::from(side & 1)] = slot;
    }

    /// Adds a vertex on the floor or the ceiling of a gap, and gives the piece that goes on.
    #[inline(always)]
    fn touch(&mut self, gap: Gap<S::Piece>, vertex: u32, chain: Chain) -> Option<S::Piece> {
        let piece = match gap {
            Gap::Outside => return None,
            Gap::One(piece) => piece,
            Gap::Two(lower, upper) => {
                let (near, far) =
                    if chain == Chain::Lower { (lower, upper) } else { (upper, lower) };
                self.pieces.close(near, vertex);
                far
            }
        };
        Some(self.pieces.extend(piece, vertex, chain))
    }

    /// Joins a vertex within a gap to the latest one there, and gives the pieces on both sides.
    #[inline]
    fn split(&mut self, gap: Gap<S::Piece>, vertex: u32) -> Option<(S::Piece, S::Piece)> {
        let (lower, upper) = match gap {
            Gap::Outside => return None,
            Gap::Two(lower, upper) => (lower, upper),
            Gap::One(piece) => match self.pieces.last(piece) {
                (last, Chain::Lower) => (self.pieces.open(last), piece),
                (last, Chain::Upper) => (piece, self.pieces.open(last)),
            },
        };
        let lower = self.pieces.extend(lower, vertex, Chain::Upper);
        Some((lower, self.pieces.extend(upper, vertex, Chain::Lower)))
    }
}
