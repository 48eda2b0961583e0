//! Bowyer and Watson's insertion, for many points at once.
//!
//! To insert a point: walk to it, dig out the triangles whose circles hold it, and join it to the rim
//! of that cavity. Each step waits for the one before and takes a branch that is a coin toss, so one
//! insertion leaves a processor idle. Here a batch of points that lie far apart goes through each
//! stage together, on one queue and without such branches.
//!
//! Cavities whose rims share no point are neither overlapping nor adjacent, so filling one does not
//! change the other. Where two rims meet, the later lane waits for the next batch.
//!
//! A cavity has no vertex inside, so its triangles form a tree and need no marks. The plain form of
//! all this is in `scalar.rs`, and the tests require the same triangles of both.

use alloc::vec::Vec;

use geo_kernel::batch::{Column, WIDTH, first_rows, rows};
use geo_kernel::{Error, Kernel};
use geo_map::mesh::{GHOST, Part};

use super::circles::{Case, GhostTest, Tests, ghost_test, has_row, row_if};
use super::padded::{Side, Slot, Triangle};

/// The most points in a batch. A set of lanes is a `u64`.
pub(super) const LANES: usize = WIDTH;

/// One insertion of a batch.
#[derive(Clone, Copy, Default)]
pub(super) struct Lane {
    pub(super) vertex: u32,
    /// A triangle near the vertex: before the insertion a guess, and after it one that touches it.
    pub(super) near: Slot,
}

/// The sets of lanes whose vertices are not yet inserted.
pub(super) struct Waiting {
    pub(super) walking: u64,
    /// Their rims met others.
    pub(super) blocked: u64,
}

/// A vertex at whose point there is another already.
#[derive(Clone, Copy)]
pub(super) struct Repeat {
    pub(super) vertex: u32,
    pub(super) original: u32,
}

/// An edge of a cavity, which either joins its rim or gives way to the two edges beyond.
#[derive(Clone, Copy, Default)]
struct Front {
    /// Its side outside the cavity.
    side: Side,
    /// Where the triangle on this edge will go.
    slot: Slot,
    lane: u32,
    vertex: u32,
}

#[derive(Clone, Copy, Default)]
struct Rim {
    front: Front,
    /// The origin and the target of that side.
    ends: [u32; 2],
}

/// The rim edge of the earliest lane that ends at a vertex.
#[derive(Clone, Copy, Default)]
struct Claim {
    /// Its batch times [`LANES`], plus its lane.
    stamp: u32,
    slot: Slot,
}

/// The claim on a vertex of a rim. Each lane has a ghost of its own, in the place of its new vertex.
#[inline(always)]
fn claim<'a>(claims: &'a mut [Claim], vertex: u32, front: &Front) -> &'a mut Claim {
    if (vertex as usize) < claims.len() {
        return &mut claims[vertex as usize];
    }
    core::hint::cold_path();
    &mut claims[front.vertex as usize]
}

/// The corner of the side by which a walk leaves the triangle `abc` of a row: that of the first of
/// `ab` and `bc` that its point lies beyond, or else that of `ca`. It takes no branch.
#[inline(always)]
fn exit([beyond_ab, beyond_bc]: [u64; 2], row: usize) -> usize {
    usize::from(has_row(!beyond_ab, row)) << usize::from(has_row(!beyond_bc, row))
}

#[derive(Default)]
pub(super) struct Inserter {
    /// Each vertex brings the two triangles of its [room](Self::room), which keeps them in the order
    /// of the curve.
    triangles: Vec<Triangle>,
    /// The vertex whose room the last vertex takes, so that the last room stays free.
    spare: u32,
    fronts: Vec<Front>,
    /// Its first `rim_len` edges are those of this batch.
    rim: Vec<Rim>,
    rim_len: usize,
    claims: Vec<Claim>,
    /// The stamp of this batch's first lane.
    stamp: u32,
    pub(super) repeats: Vec<Repeat>,
}

impl Inserter {
    /// Starts from a counter-clockwise triangle of `count` points, and returns that triangle.
    pub(super) fn start(&mut self, count: usize, [a, b, c]: [u32; 3]) -> Slot {
        self.triangles.resize(2 * count, Triangle::default());
        self.claims.resize(count, Claim::default());
        self.repeats.clear();
        self.spare = c;
        let ([abc, ba], [cb, ac]) = (self.slots(a), self.slots(b));
        for (slot, corners, [first, second, third]) in [
            (abc, [a, b, c], [ba.side(0), cb.side(0), ac.side(0)]),
            (ba, [b, a, GHOST], [abc.side(0), ac.side(2), cb.side(1)]),
            (cb, [c, b, GHOST], [abc.side(1), ba.side(2), ac.side(1)]),
            (ac, [a, c, GHOST], [abc.side(2), cb.side(2), ba.side(1)]),
        ] {
            self.triangles[slot.index()].set_corners(corners);
            self.triangles[slot.index()].reverses = [first, second, third, Side::default()];
        }
        abc
    }

    /// The number of the pair of triangles that a vertex brings.
    #[inline(always)]
    pub(super) fn room(&self, vertex: u32) -> u32 {
        if 2 * vertex as usize + 2 == self.triangles.len() { self.spare } else { vertex }
    }

    #[inline(always)]
    fn slots(&self, vertex: u32) -> [Slot; 2] {
        [Slot(2 * self.room(vertex)), Slot(2 * self.room(vertex) + 1)]
    }

    /// Inserts some of the vertices.
    #[inline]
    pub(super) fn insert<K: Kernel>(
        &mut self,
        points: &[K::Point],
        tests: &mut Tests<K>,
        lanes: &mut [Lane],
    ) -> Result<Waiting, Error> {
        let mut located = first_rows(lanes.len());
        let walking = self.locate(points, tests, lanes, &mut located)?;
        self.stamp = self.stamp.checked_add(LANES as u32).unwrap_or_else(|| {
            self.claims.fill(Claim::default());
            LANES as u32
        });
        let blocked = self.dig(points, tests, lanes, located & !walking)?;
        self.fill(blocked);
        Ok(Waiting { walking, blocked })
    }

    /// Walks most lanes to a triangle whose circle holds their point. In a Delaunay triangulation such
    /// a walk visits no triangle twice. Returns the set of lanes that still walk, and takes those that
    /// have met a vertex at their point out of `located`.
    #[inline(never)]
    fn locate<K: Kernel>(
        &mut self,
        points: &[K::Point],
        tests: &mut Tests<K>,
        lanes: &mut [Lane],
        located: &mut u64,
    ) -> Result<u64, Error> {
        let triangles = &self.triangles[..];
        // The lane of each row of the tests.
        let mut walking: [u8; LANES] = core::array::from_fn(|lane| lane as u8);
        let mut count = lanes.len();
        for _ in 0..triangles.len() {
            let case = |number: u8| {
                let Lane { vertex, near } = lanes[usize::from(number)];
                Case { corners: triangles[near.index()].corners(), vertex }
            };
            let mut ghosts = 0;
            for (row, &number) in walking[..count].iter().enumerate() {
                ghosts |= tests.set(row, points, case(number));
            }
            let [a, b, c, p] = &tests.columns;
            let sides = K::in_circles([a, b, c, p], count);
            let mut moving = first_rows(count) & !(sides.positive | ghosts);
            let mut beyond = [0; 2];
            if moving != 0 {
                beyond[0] = K::orientations([a, b, p], count).negative & moving;
                beyond[1] = K::orientations([b, c, p], count).negative & moving;
            }
            for row in rows(ghosts) {
                let GhostTest { holds, outer } = ghost_test::<K>(points, case(walking[row]));
                moving |= row_if(!holds, row);
                beyond[outer % 2] |= row_if(outer < 2, row);
            }
            // Of a triangle, only the corners are not inside its circle.
            for row in rows(sides.zero & !(ghosts | beyond[0] | beyond[1])) {
                let is_same = |corner: &Column<_>| K::compare_xy(&corner[row], &p[row]).is_eq();
                if let Some(corner) = [a, b, c].into_iter().position(is_same) {
                    let Case { corners, vertex } = case(walking[row]);
                    self.repeats.push(Repeat { vertex, original: corners[corner] });
                    *located &= !(1 << walking[row]);
                    moving &= !(1 << row);
                }
            }
            count = 0;
            for row in rows(moving) {
                let near = &mut lanes[usize::from(walking[row])].near;
                *near = triangles[near.index()].reverses[exit(beyond, row)].slot();
                walking[count % LANES] = walking[row];
                count += 1;
            }
            // The longest walks go on in the next batch, so as not to hold up this one.
            if count <= lanes.len() / 4 {
                return Ok(walking[..count].iter().fold(0, |set, number| set | 1 << number));
            }
        }
        Err(Error::Inconsistent)
    }

    /// Finds the rims of the cavities, breadth first. Returns the set of lanes whose rim meets that of
    /// an earlier lane or, as rounded predicates can make it, itself.
    #[inline(never)]
    fn dig<K: Kernel>(
        &mut self,
        points: &[K::Point],
        tests: &mut Tests<K>,
        lanes: &[Lane],
        located: u64,
    ) -> Result<u64, Error> {
        let (mut head, mut tail, mut edges, mut blocked) = (0, 0, 0, 0);
        self.make_room(3 * LANES);
        for lane in rows(located) {
            let Lane { vertex, near } = lanes[lane];
            let [first, second, third, _] = self.triangles[near.index()].reverses;
            let front = |side, slot| Front { side, slot, lane: lane as u32, vertex };
            let room = self.slots(vertex);
            let fronts = [front(first, near), front(second, room[0]), front(third, room[1])];
            self.fronts[tail..tail + 3].copy_from_slice(&fronts);
            tail += 3;
        }
        while head < tail {
            if tail > 4 * lanes.len() * self.triangles.len() {
                return Err(Error::Inconsistent);
            }
            self.make_room(tail + 2 * WIDTH);
            let triangles = &self.triangles[..];
            let (old, new) = self.fronts.split_at_mut(tail);
            let new = new[..2 * WIDTH].as_chunks_mut().0;
            let rim = &mut self.rim[edges..][..WIDTH];
            let fronts = &old[head..tail.min(head + WIDTH)];

            let beyond = |front: &Front| &triangles[front.side.slot().index()];
            let case =
                |front: &Front| Case { corners: beyond(front).corners(), vertex: front.vertex };
            let falling = tests.holding(points, fronts, case, |front| front.side.corner());
            for (pair, row) in new.iter_mut().zip(rows(falling)) {
                // One new edge inherits the slot of the old, and one gets that of the fallen triangle.
                let front = fronts[row];
                let (reverses, [low, high]) =
                    (&beyond(&front).reverses, front.side.other_corners());
                *pair = [
                    Front { side: reverses[low], ..front },
                    Front { side: reverses[high], slot: front.side.slot(), ..front },
                ];
            }
            let (claims, stamp) = (&mut self.claims[..], self.stamp);
            for (edge, row) in rim.iter_mut().zip(rows(first_rows(fronts.len()) & !falling)) {
                let front = fronts[row];
                let ends = beyond(&front).ends(front.side);
                *edge = Rim { front, ends };
                let claim = claim(claims, ends[1], &front);
                if claim.stamp >= stamp {
                    core::hint::cold_path();
                    let rival = claim.stamp - stamp;
                    blocked |= 1 << front.lane.max(rival);
                    if rival < front.lane {
                        continue;
                    }
                }
                *claim = Claim { stamp: stamp + front.lane, slot: front.slot };
            }
            head += fronts.len();
            edges += fronts.len() - falling.count_ones() as usize;
            tail += 2 * falling.count_ones() as usize;
        }
        debug_assert_eq!(2 * edges, tail + 3 * located.count_ones() as usize, "a cavity is a tree");
        self.rim_len = edges;
        Ok(blocked)
    }

    fn make_room(&mut self, size: usize) {
        if self.fronts.len() < size {
            self.fronts.resize(size, Front::default());
            self.rim.resize(size, Rim::default());
        }
    }

    /// Joins the vertex of each lane that is not blocked to the edges of its rim.
    #[inline(never)]
    fn fill(&mut self, blocked: u64) {
        let (triangles, claims) = (&mut self.triangles[..], &mut self.claims[..]);
        for &Rim { front, ends: [origin, target] } in &self.rim[..self.rim_len] {
            let Front { side, slot, lane, vertex } = front;
            if !has_row(blocked, lane as usize) {
                let Claim { stamp, slot: neighbor } = *claim(claims, origin, &front);
                debug_assert_eq!(
                    stamp,
                    self.stamp + lane,
                    "a lane that is not blocked owns its rim"
                );
                let triangle = &mut triangles[slot.index()];
                triangle.set_corners([target, origin, vertex]);
                triangle.reverses[0] = side;
                triangle.reverses[1] = neighbor.side(2);
                triangles[neighbor.index()].reverses[2] = slot.side(1);
                triangles[side.slot().index()].reverses[side.corner()] = slot.side(0);
            }
        }
    }

    /// Copies the triangles into `mesh` under the given vertex names.
    pub(super) fn export(&self, mesh: &mut Part<'_>, names: &[u32]) {
        let [[first, ..], _] = mesh.room(0);
        let name = |vertex: u32| names.get(vertex as usize).copied().unwrap_or(GHOST);
        mesh.fill(self.triangles.iter().map(|triangle| {
            let ([a, b, c], [ab, bc, ca, _]) = (triangle.corners(), triangle.reverses);
            ([name(a), name(b), name(c)], [ab.dart(first), bc.dart(first), ca.dart(first)])
        }));
    }
}
