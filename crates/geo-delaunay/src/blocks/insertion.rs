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
//! A cavity has no vertex inside, so its triangles form a tree and need no marks.

use alloc::vec::Vec;

use geo_kernel::batch::{Column, WIDTH, first_rows, rows};
use geo_kernel::{Error, Kernel};

use super::circles::{Tests, ghost_test};
use crate::mesh::{GHOST, Mesh};

/// The most points in a batch. A set of lanes is a `u64`.
pub(super) const LANES: usize = WIDTH;

/// Triangle `t` has the darts `4t` to `4t + 2`.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Triangle {
    /// The first corner comes again at the end, so that each dart's target follows its origin.
    origins: [u32; 4],
    reverses: [u32; 4],
}

impl Triangle {
    /// Its corners, and then a vertex to test.
    #[inline(always)]
    fn with(&self, vertex: u32) -> [u32; 4] {
        [self.origins[0], self.origins[1], self.origins[2], vertex]
    }
}

/// One insertion of a batch.
#[derive(Clone, Copy, Default)]
pub(super) struct Lane {
    pub(super) vertex: u32,
    /// A triangle near the vertex: before the insertion a guess, and after it one that touches it.
    pub(super) near: u32,
}

/// The sets of lanes whose vertices are not yet inserted.
pub(super) struct Waiting {
    pub(super) walking: u64,
    /// Their rims met others.
    pub(super) blocked: u64,
}

/// An edge of a cavity, which either joins its rim or gives way to the two edges beyond.
#[derive(Clone, Copy, Default)]
struct Front {
    /// Its dart outside the cavity.
    dart: u32,
    /// Where the triangle on this edge will go.
    slot: u32,
    lane: u32,
    vertex: u32,
}

#[derive(Clone, Copy, Default)]
struct Rim {
    front: Front,
    /// The origin and the target of the dart.
    ends: [u32; 2],
}

/// The rim edge of the earliest lane that ends at a vertex.
#[derive(Clone, Copy, Default)]
struct Claim {
    /// Its batch times [`LANES`], plus its lane.
    stamp: u32,
    slot: u32,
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

#[derive(Default)]
pub(super) struct Inserter {
    /// Each vertex brings the two triangles of its [room](Self::room), which keeps them in the order
    /// of the curve.
    triangles: Vec<Triangle>,
    /// The vertex whose room the last vertex takes, so that the last room stays free.
    spare: u32,
    fronts: Vec<Front>,
    rim: Vec<Rim>,
    claims: Vec<Claim>,
    /// The stamp of this batch's first lane.
    stamp: u32,
    /// Each vertex that repeats a point, and the vertex that is there.
    pub(super) repeats: Vec<[u32; 2]>,
}

impl Inserter {
    /// Starts from a counter-clockwise triangle of `count` points, and returns that triangle.
    pub(super) fn start(&mut self, count: usize, [a, b, c]: [u32; 3]) -> u32 {
        self.triangles.resize(2 * count, Triangle::default());
        self.claims.resize(count, Claim::default());
        self.repeats.clear();
        self.spare = c;
        let [first, second] = [a, b].map(|vertex| 2 * self.room(vertex));
        let slots = [first, first + 1, second, second + 1];
        let tetrahedron = [
            ([a, b, c, a], [(1, 0), (2, 0), (3, 0), (0, 0)]),
            ([b, a, GHOST, b], [(0, 0), (3, 2), (2, 1), (0, 0)]),
            ([c, b, GHOST, c], [(0, 1), (1, 2), (3, 1), (0, 0)]),
            ([a, c, GHOST, a], [(0, 2), (2, 2), (1, 1), (0, 0)]),
        ];
        for (slot, (origins, neighbors)) in slots.into_iter().zip(tetrahedron) {
            let reverses = neighbors.map(|(triangle, corner)| 4 * slots[triangle] + corner);
            self.triangles[slot as usize] = Triangle { origins, reverses };
        }
        first
    }

    /// The number of the pair of triangles that a vertex brings.
    #[inline(always)]
    pub(super) fn room(&self, vertex: u32) -> u32 {
        if 2 * vertex as usize + 2 == self.triangles.len() { self.spare } else { vertex }
    }

    /// Inserts some of the vertices.
    #[inline]
    pub(super) fn insert<K: Kernel>(
        &mut self,
        points: &[K::Point],
        tests: &mut Tests<K>,
        lanes: &mut [Lane],
    ) -> Result<Waiting, Error> {
        let (located, walking) = self.locate(points, tests, lanes)?;
        self.stamp = self.stamp.checked_add(LANES as u32).unwrap_or_else(|| {
            self.claims.fill(Claim::default());
            LANES as u32
        });
        let (edges, blocked) = self.dig(points, tests, lanes, located)?;
        self.fill(edges, blocked);
        Ok(Waiting { walking, blocked })
    }

    /// Walks most lanes to a triangle whose circle holds their point. In a Delaunay triangulation such
    /// a walk visits no triangle twice. Returns the set of those lanes, and of those that still walk.
    /// The others have met a vertex at their point.
    #[inline(never)]
    fn locate<K: Kernel>(
        &mut self,
        points: &[K::Point],
        tests: &mut Tests<K>,
        lanes: &mut [Lane],
    ) -> Result<(u64, u64), Error> {
        let triangles = &self.triangles[..];
        let mut walking: [u8; LANES] = core::array::from_fn(|lane| lane as u8);
        let (mut count, mut located) = (lanes.len(), first_rows(lanes.len()));
        for _ in 0..triangles.len() {
            let corners = |lane: Lane| triangles[lane.near as usize].with(lane.vertex);
            let mut ghosts = 0;
            for (row, &number) in walking[..count].iter().enumerate() {
                ghosts |= tests.set(row, points, corners(lanes[usize::from(number)]));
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
                let (holds, outer) = ghost_test::<K>(points, corners(lanes[walking[row] as usize]));
                moving |= u64::from(!holds) << row;
                beyond[outer % 2] |= u64::from(outer < 2) << row;
            }
            // Of a triangle, only the corners are not inside its circle.
            for row in rows(sides.zero & !(ghosts | beyond[0] | beyond[1])) {
                let is_same = |corner: &Column<_>| K::compare_xy(&corner[row], &p[row]).is_eq();
                if let Some(corner) = [a, b, c].into_iter().position(is_same) {
                    let vertices = corners(lanes[usize::from(walking[row])]);
                    self.repeats.push([vertices[3], vertices[corner]]);
                    located &= !(1 << walking[row]);
                    moving &= !(1 << row);
                }
            }
            count = 0;
            for row in rows(moving) {
                let exit = (!beyond[0] >> row & 1) << (!beyond[1] >> row & 1);
                let near = &mut lanes[usize::from(walking[row])].near;
                *near = triangles[*near as usize].reverses[exit as usize] / 4;
                walking[count % LANES] = walking[row];
                count += 1;
            }
            // The longest walks go on in the next batch, so as not to hold up this one.
            if count <= lanes.len() / 4 {
                let late = walking[..count].iter().fold(0, |set, number| set | 1 << number);
                return Ok((located & !late, late));
            }
        }
        Err(Error::Inconsistent)
    }

    /// Finds the cavities breadth first, and returns the number of edges in `self.rim`.
    ///
    /// It also returns the set of lanes whose rim meets that of an earlier lane or, as rounded predicates
    /// can make it, itself.
    #[inline(never)]
    fn dig<K: Kernel>(
        &mut self,
        points: &[K::Point],
        tests: &mut Tests<K>,
        lanes: &[Lane],
        located: u64,
    ) -> Result<(usize, u64), Error> {
        let (mut head, mut tail, mut edges, mut blocked) = (0, 0, 0, 0);
        self.make_room(3 * LANES);
        for lane in rows(located) {
            let Lane { vertex, near } = lanes[lane];
            let [first, second, third, _] = self.triangles[near as usize].reverses;
            let front = |dart, slot| Front { dart, slot, lane: lane as u32, vertex };
            let room = 2 * self.room(vertex);
            let fronts = [front(first, near), front(second, room), front(third, room + 1)];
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

            let falling = tests.holding(points, fronts, |front| {
                (triangles[front.dart as usize / 4].with(front.vertex), front.dart as usize % 4)
            });
            for (pair, row) in new.iter_mut().zip(rows(falling)) {
                let front = fronts[row];
                let (slot, side) = (front.dart / 4, front.dart as usize % 4);
                let reverses = &triangles[slot as usize].reverses;
                *pair = [
                    Front { dart: reverses[usize::from(side == 0)], ..front },
                    Front { dart: reverses[2 - side / 2], slot, ..front },
                ];
            }
            let (claims, stamp) = (&mut self.claims[..], self.stamp);
            for (edge, row) in rim.iter_mut().zip(rows(first_rows(fronts.len()) & !falling)) {
                let front = fronts[row];
                let origins = &triangles[front.dart as usize / 4].origins;
                let side = front.dart as usize % 4;
                let ends = [origins[side], origins[(side + 1) % 4]];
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
        Ok((edges, blocked))
    }

    fn make_room(&mut self, size: usize) {
        if self.fronts.len() < size {
            self.fronts.resize(size, Front::default());
            self.rim.resize(size, Rim::default());
        }
    }

    /// Joins the vertex of each lane that is not blocked to the edges of its rim.
    #[inline(never)]
    fn fill(&mut self, edges: usize, blocked: u64) {
        let (triangles, claims) = (&mut self.triangles[..], &mut self.claims[..]);
        for &Rim { front, ends: [origin, target] } in &self.rim[..edges] {
            let Front { dart, slot, lane, vertex } = front;
            if blocked >> lane & 1 == 0 {
                let neighbor = claim(claims, origin, &front).slot;
                let triangle = &mut triangles[slot as usize];
                triangle.origins = [target, origin, vertex, target];
                triangle.reverses[0] = dart;
                triangle.reverses[1] = 4 * neighbor + 2;
                triangles[neighbor as usize].reverses[2] = 4 * slot + 1;
                triangles[dart as usize / 4].reverses[dart as usize % 4] = 4 * slot;
            }
        }
    }

    /// Copies the triangles into `mesh` under the given vertex names.
    pub(super) fn export(&self, mesh: &mut Mesh<'_>, names: &[u32]) {
        let base = mesh.room(0);
        let renumber = |dart: u32| base.wrapping_add(dart - dart / 4);
        let name = |vertex: u32| names.get(vertex as usize).copied().unwrap_or(GHOST);
        mesh.fill(self.triangles.iter().map(|triangle| {
            let Triangle { origins: [a, b, c, _], reverses: [ab, bc, ca, _] } = *triangle;
            ([name(a), name(b), name(c)], [renumber(ab), renumber(bc), renumber(ca)])
        }));
    }
}
