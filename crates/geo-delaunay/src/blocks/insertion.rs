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
use core::hint::select_unpredictable;

use geo_kernel::{Error, Kernel, Orientation};
use geo_map::Proximity;

use crate::criterion::is_illegal;
use crate::mesh::{GHOST, Mesh};

/// The most points in a batch. A set of lanes is a `u64`.
pub(super) const LANES: usize = 64;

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
        lanes: &mut [Lane],
    ) -> Result<u64, Error> {
        let mut batch = [&points[0]; LANES];
        batch
            .iter_mut()
            .zip(&*lanes)
            .for_each(|(point, lane)| *point = &points[lane.vertex as usize]);
        let repeated = self.locate::<K>(points, &batch, lanes)?;
        let edges = self.dig::<K>(points, &batch, lanes, repeated)?;
        Ok(self.fill(lanes, edges))
    }

    /// Walks each lane to a triangle whose circle holds its point, and which touches it or is a ghost.
    /// In a Delaunay triangulation such a walk visits no triangle twice. Returns the set of lanes
    /// whose points are there already.
    #[inline(never)]
    fn locate<K: Kernel>(
        &mut self,
        points: &[K::Point],
        batch: &[&K::Point; LANES],
        lanes: &mut [Lane],
    ) -> Result<u64, Error> {
        let triangles = &self.triangles[..];
        let mut walking: [u8; LANES] = core::array::from_fn(|lane| lane as u8);
        let (mut head, mut tail, mut repeated) = (0, lanes.len(), 0);
        while head < tail {
            if head > LANES * triangles.len() {
                return Err(Error::Inconsistent);
            }
            let number = usize::from(walking[head % LANES]) % LANES;
            let (lane, point) = (&mut lanes[number], batch[number]);
            let Triangle { origins, reverses } = &triangles[lane.near as usize];
            let (arrived, exit) = match [0, 1, 2].map(|corner| points.get(origins[corner] as usize))
            {
                [Some(a), Some(b), Some(c)] => {
                    let sides = [
                        K::orientation(point, a, b),
                        K::orientation(point, b, c),
                        K::orientation(point, c, a),
                    ];
                    if sides.contains(&Orientation::Collinear)
                        && let Some(corner) = find_equal::<K>([a, b, c], point)
                    {
                        self.repeats.push([lane.vertex, origins[corner]]);
                        repeated |= 1 << number;
                        head += 1;
                        continue;
                    }
                    let [first, second, third] = sides.map(|side| side == Orientation::Clockwise);
                    (!(first | second | third), usize::from(!first) << usize::from(!second))
                }
                corners => ghost_test::<K>(corners, point),
            };
            lane.near = select_unpredictable(arrived, lane.near, reverses[exit % 4] / 4);
            walking[tail % LANES] = number as u8;
            tail += usize::from(!arrived);
            head += 1;
        }
        Ok(repeated)
    }

    /// Finds the cavities breadth first, and returns the number of edges in `self.rim`.
    #[inline(never)]
    fn dig<K: Kernel>(
        &mut self,
        points: &[K::Point],
        batch: &[&K::Point; LANES],
        lanes: &[Lane],
        repeated: u64,
    ) -> Result<usize, Error> {
        let (mut head, mut tail, mut edges) = (0, 0, 0);
        self.make_room(4 * LANES);
        for (lane, &Lane { vertex, near }) in (0..).zip(lanes) {
            if repeated >> lane & 1 == 0 {
                let slots = [near, 2 * self.room(vertex), 2 * self.room(vertex) + 1];
                let darts = &self.triangles[near as usize].reverses;
                let fronts = [0, 1, 2].map(|at| Front { dart: darts[at], slot: slots[at], lane });
                self.fronts[tail..tail + 3].copy_from_slice(&fronts);
                tail += 3;
            }
        }
        loop {
            let (triangles, fronts) = (&self.triangles[..], &mut self.fronts[..]);
            let rim = &mut self.rim[..fronts.len()];
            while head < tail && tail + 2 <= fronts.len() {
                let front @ Front { dart, slot, lane } = fronts[head];
                let point = batch[lane as usize % LANES];
                let Triangle { origins, reverses } = &triangles[dart as usize / 4];
                let [own, next, previous] = corners_from(dart);
                let corners = [origins[own], origins[next], origins[previous]];
                let (falls, ends) = match corners.map(|vertex| points.get(vertex as usize)) {
                    [Some(a), Some(b), Some(c)] => (
                        is_illegal::<K>([a, b, c, point], Proximity::Nearest),
                        [corners[0] + LANES as u32, corners[1] + LANES as u32],
                    ),
                    ghost => (
                        ghost_test::<K>(ghost, point).0,
                        [key(corners[0], lane), key(corners[1], lane)],
                    ),
                };
                rim[edges] = Rim { front, ends };
                fronts[tail] = Front { dart: reverses[next], slot, lane };
                fronts[tail + 1] = Front { dart: reverses[previous], slot: dart / 4, lane };
                edges += usize::from(!falls);
                tail += 2 * usize::from(falls);
                head += 1;
            }
            if head == tail {
                return Ok(edges);
            } else if tail > 4 * lanes.len() * triangles.len() {
                return Err(Error::Inconsistent);
            }
            self.make_room(2 * tail);
        }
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
    fn fill(&mut self, lanes: &[Lane], edges: usize) -> u64 {
        let (rim, rim_at) = (&self.rim[..edges], &mut self.rim_at[..]);
        for (position, edge) in (0..).zip(rim) {
            rim_at[edge.ends[1] as usize] = position;
        }
        let mut waiting = 0;
        for (position, edge) in (0..).zip(rim) {
            waiting |= u64::from(rim_at[edge.ends[1] as usize] != position) << edge.front.lane;
        }
        let triangles = &mut self.triangles[..];
        for &Rim { front: Front { dart, slot, lane }, ends: [origin, target] } in rim {
            if waiting >> lane & 1 == 0 {
                let neighbor = rim[rim_at[origin as usize] as usize].front.slot;
                let triangle = &mut triangles[slot as usize];
                triangle.origins[0] = vertex_of(target);
                triangle.origins[1] = vertex_of(origin);
                triangle.origins[2] = lanes[lane as usize].vertex;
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

#[cold]
fn find_equal<K: Kernel>(corners: [&K::Point; 3], point: &K::Point) -> Option<usize> {
    corners.iter().position(|corner| K::compare_xy(corner, point).is_eq())
}

/// Whether the circle of a ghost triangle holds the point, and the corner where its outer dart starts.
#[cold]
fn ghost_test<K: Kernel>(corners: [Option<&K::Point>; 3], point: &K::Point) -> (bool, usize) {
    let (a, b, outer) = match corners {
        [Some(a), Some(b), _] => (a, b, 0),
        [_, Some(a), Some(b)] => (a, b, 1),
        [Some(b), _, Some(a)] => (a, b, 2),
        _ => return (false, 0),
    };
    let holds = match K::orientation(a, b, point) {
        Orientation::Collinear => K::compare_xy(a, point) == K::compare_xy(point, b),
        turn => turn == Orientation::CounterClockwise,
    };
    (holds, outer)
}
