//! Bowyer and Watson's insertion, for many points at once.
//!
//! To insert a point: walk to it, dig out the triangles whose circles hold it, and join it to the rim
//! of that cavity. Each step waits for the one before and takes a branch that is a coin toss, so one
//! insertion leaves a processor idle. Here a batch of points that lie far apart goes through each
//! stage together, on one queue and without such branches.
//!
//! Cavities whose rims share no point are neither overlapping nor adjacent, so filling one does not
//! change the other. Where two rims meet, a point waits for the next batch.
//!
//! The circle of a ghost triangle is the open half-plane beyond its hull edge, and the inside of that
//! edge. A cavity has no vertex inside, so its triangles form a tree and need no marks.

use alloc::vec::Vec;

use geo_kernel::batch::{Column, WIDTH, first_rows, rows};
use geo_kernel::{Error, Kernel, Orientation};

use crate::criterion::loses_tie;
use crate::mesh::{GHOST, Mesh};

/// The most points in a batch. A set of lanes is a `u64`.
pub(super) const LANES: usize = WIDTH;

/// Triangle `t` has the darts `4t` to `4t + 2`.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Triangle {
    origins: [u32; 4],
    reverses: [u32; 4],
}

/// The positions in its triangle of a dart, the next and the previous.
#[inline(always)]
fn corners_from(dart: u32) -> [usize; 3] {
    const CORNERS: [[u8; 4]; 4] = [[0, 1, 2, 0], [1, 2, 0, 0], [2, 0, 1, 0], [0; 4]];
    let [_, next, previous, _] = CORNERS[dart as usize % 4];
    [dart as usize % 4, usize::from(next) % 4, usize::from(previous) % 4]
}

/// One insertion of a batch.
#[derive(Clone, Copy, Default)]
pub(super) struct Lane {
    pub(super) vertex: u32,
    /// A triangle near the vertex: before the insertion a guess, and after it one that touches it.
    pub(super) near: u32,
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
    /// The [keys](key) of the origin and the target of the dart.
    ends: [u32; 2],
}

/// A vertex as an index into a table that begins with a ghost for each lane.
#[inline(always)]
fn key(vertex: u32, lane: u32) -> u32 {
    if vertex == GHOST { lane } else { vertex + LANES as u32 }
}

/// The vertex of a key.
#[inline(always)]
fn vertex_of(key: u32) -> u32 {
    (key.max(LANES as u32 - 1)).wrapping_sub(LANES as u32)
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
    /// For each key, the position in `rim` of an edge that ends there.
    rim_at: Vec<u32>,
    /// Each vertex that repeats a point, and the vertex that is there.
    pub(super) repeats: Vec<[u32; 2]>,
}

impl Inserter {
    /// Starts from a counter-clockwise triangle of `count` points, and returns that triangle.
    pub(super) fn start(&mut self, count: usize, [a, b, c]: [u32; 3]) -> u32 {
        self.triangles.resize(2 * count, Triangle::default());
        self.rim_at.resize(count + LANES, 0);
        self.repeats.clear();
        self.spare = c;
        let [first, second] = [a, b].map(|vertex| 2 * self.room(vertex));
        let slots = [first, first + 1, second, second + 1];
        let tetrahedron = [
            ([a, b, c, 0], [(1, 0), (2, 0), (3, 0), (0, 0)]),
            ([b, a, GHOST, 0], [(0, 0), (3, 2), (2, 1), (0, 0)]),
            ([c, b, GHOST, 0], [(0, 1), (1, 2), (3, 1), (0, 0)]),
            ([a, c, GHOST, 0], [(0, 2), (2, 2), (1, 1), (0, 0)]),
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

    /// Inserts some of the vertices, and returns the set of lanes that must wait.
    #[inline]
    pub(super) fn insert<K: Kernel>(
        &mut self,
        points: &[K::Point],
        tests: &mut Tests<K>,
        lanes: &mut [Lane],
    ) -> Result<u64, Error> {
        let located = self.locate(points, tests, lanes)?;
        let edges = self.dig(points, tests, lanes, located)?;
        Ok(self.fill(edges))
    }

    /// Walks each lane to a triangle whose circle holds its point, and which touches it or is a ghost.
    /// In a Delaunay triangulation such a walk visits no triangle twice. Returns the set of lanes
    /// whose points are new.
    #[inline(never)]
    fn locate<K: Kernel>(
        &mut self,
        points: &[K::Point],
        tests: &mut Tests<K>,
        lanes: &mut [Lane],
    ) -> Result<u64, Error> {
        let triangles = &self.triangles[..];
        let mut walking: [u8; LANES] = core::array::from_fn(|lane| lane as u8);
        let (mut count, mut located) = (lanes.len(), first_rows(lanes.len()));
        for _ in 0..triangles.len() {
            let mut ghosts = 0;
            for (row, &number) in walking[..count].iter().enumerate() {
                let Lane { vertex, near } = lanes[usize::from(number)];
                let [a, b, c, _] = triangles[near as usize].origins;
                ghosts |= tests.set(row, points, [a, b, c, vertex]);
            }
            let [a, b, c, p] = &tests.0;
            let side = |from, to| K::orientations([from, to, p], count);
            let sides = [side(a, b), side(b, c), side(c, a)];
            let mut beyond = sides.map(|side| side.negative & !ghosts);
            for row in rows(ghosts) {
                let Lane { vertex, near } = lanes[usize::from(walking[row])];
                let [a, b, c, _] = triangles[near as usize].origins;
                let (holds, outer) = ghost_test::<K>(points, [a, b, c, vertex]);
                beyond[outer] |= u64::from(!holds) << row;
            }
            let moving = beyond[0] | beyond[1] | beyond[2];
            // A point on the lines of two edges is their common corner.
            for (corner, other) in [(0, 2), (1, 0), (2, 1)] {
                for row in rows(sides[corner].zero & sides[other].zero & !(ghosts | moving)) {
                    let Lane { vertex, near } = lanes[usize::from(walking[row])];
                    if located >> walking[row] & 1 == 1 {
                        self.repeats.push([vertex, triangles[near as usize].origins[corner]]);
                        located &= !(1 << walking[row]);
                    }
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
            if count == 0 {
                return Ok(located);
            }
        }
        Err(Error::Inconsistent)
    }

    /// Finds the cavities breadth first, and returns the number of edges in `self.rim`.
    #[inline(never)]
    fn dig<K: Kernel>(
        &mut self,
        points: &[K::Point],
        tests: &mut Tests<K>,
        lanes: &[Lane],
        located: u64,
    ) -> Result<usize, Error> {
        let (mut head, mut tail, mut edges) = (0, 0, 0);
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
        let mut corners = [[0; 4]; WIDTH];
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

            let mut ghosts = 0;
            for (row, (front, corners)) in fronts.iter().zip(&mut corners).enumerate() {
                let [a, b, c] = corners_from(front.dart)
                    .map(|at| triangles[front.dart as usize / 4].origins[at]);
                *corners = [a, b, c, front.vertex];
                ghosts |= tests.set(row, points, [a, b, c, front.vertex]);
            }
            let sides = K::in_circles(tests.0.each_ref(), fronts.len());
            let mut falling = sides.positive & !ghosts;
            for row in rows(sides.zero & !ghosts) {
                falling |=
                    u64::from(loses_tie::<K>(tests.0.each_ref().map(|column| &column[row]))) << row;
            }
            for row in rows(ghosts) {
                falling |= u64::from(ghost_test::<K>(points, corners[row]).0) << row;
            }

            for (pair, row) in new.iter_mut().zip(rows(falling)) {
                let front = fronts[row];
                let [_, next, previous] = corners_from(front.dart);
                let reverses = &triangles[front.dart as usize / 4].reverses;
                *pair = [
                    Front { dart: reverses[next], ..front },
                    Front { dart: reverses[previous], slot: front.dart / 4, ..front },
                ];
            }
            for (edge, row) in rim.iter_mut().zip(rows(first_rows(fronts.len()) & !falling)) {
                let front = fronts[row];
                *edge = Rim { front, ends: [0, 1].map(|end| key(corners[row][end], front.lane)) };
            }
            head += fronts.len();
            edges += fronts.len() - falling.count_ones() as usize;
            tail += 2 * falling.count_ones() as usize;
        }
        Ok(edges)
    }

    fn make_room(&mut self, size: usize) {
        if self.fronts.len() < size {
            self.fronts.resize(size, Front::default());
            self.rim.resize(size, Rim::default());
        }
    }

    /// Joins each vertex to the edges of its rim, unless that meets another rim or, as rounded
    /// predicates can make it, itself. Returns the set of lanes where it does.
    #[inline(never)]
    fn fill(&mut self, edges: usize) -> u64 {
        let (rim, rim_at) = (&self.rim[..edges], &mut self.rim_at[..]);
        for (position, edge) in (0..).zip(rim) {
            rim_at[edge.ends[1] as usize] = position;
        }
        let mut waiting = 0;
        for (position, edge) in (0..).zip(rim) {
            waiting |= u64::from(rim_at[edge.ends[1] as usize] != position) << edge.front.lane;
        }
        let triangles = &mut self.triangles[..];
        for &Rim { front: Front { dart, slot, lane, vertex }, ends: [origin, target] } in rim {
            if waiting >> lane & 1 == 0 {
                let neighbor = rim[rim_at[origin as usize] as usize].front.slot;
                let triangle = &mut triangles[slot as usize];
                triangle.origins[0] = vertex_of(target);
                triangle.origins[1] = vertex_of(origin);
                triangle.origins[2] = vertex;
                triangle.reverses[0] = dart;
                triangle.reverses[1] = 4 * neighbor + 2;
                triangles[neighbor as usize].reverses[2] = 4 * slot + 1;
                triangles[dart as usize / 4].reverses[dart as usize % 4] = 4 * slot;
            }
        }
        waiting
    }

    /// Copies the triangles into `mesh` under the given vertex names.
    pub(super) fn export(&self, mesh: &mut Mesh<'_>, names: &[u32]) {
        let base = mesh.room(0);
        let renumber = |dart: u32| base.wrapping_add(dart - dart / 4);
        let name = |vertex: u32| names.get(vertex as usize).copied().unwrap_or(GHOST);
        mesh.fill(self.triangles.iter().map(|Triangle { origins, reverses }| {
            ([0, 1, 2].map(|at| name(origins[at])), [0, 1, 2].map(|at| renumber(reverses[at])))
        }));
    }
}

/// The arguments of a batch of predicates: the corners of triangles, and the points to test.
pub(super) struct Tests<K: Kernel>([Column<K::Point>; 4]);

impl<K: Kernel> Tests<K> {
    pub(super) fn new(any: &K::Point) -> Self {
        Self(core::array::from_fn(|_| core::array::from_fn(|_| any.clone())))
    }

    /// Fills a row or, if the triangle is a ghost, returns the set of that row.
    #[inline(always)]
    fn set(&mut self, row: usize, points: &[K::Point], vertices: [u32; 4]) -> u64 {
        for (column, vertex) in self.0.iter_mut().zip(vertices) {
            let Some(point) = points.get(vertex as usize) else {
                core::hint::cold_path();
                return 1 << row;
            };
            column[row % WIDTH].clone_from(point);
        }
        0
    }
}

/// Whether the circle of a ghost triangle holds a point, and the corner where its outer dart starts.
#[cold]
fn ghost_test<K: Kernel>(points: &[K::Point], [a, b, c, vertex]: [u32; 4]) -> (bool, usize) {
    let (from, to, outer) = match [a, b, c] {
        [_, _, GHOST] => (a, b, 0),
        [GHOST, _, _] => (b, c, 1),
        _ => (c, a, 2),
    };
    let [from, to, point] = [from, to, vertex].map(|vertex| &points[vertex as usize]);
    let holds = match K::orientation(from, to, point) {
        Orientation::Collinear => K::compare_xy(from, point) == K::compare_xy(point, to),
        turn => turn == Orientation::CounterClockwise,
    };
    (holds, outer)
}
