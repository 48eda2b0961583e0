//! Whether the circles of many triangles hold a point each.
//!
//! The circle of a ghost triangle is the open half-plane beyond its hull edge, and the inside of that
//! edge.

use geo_kernel::batch::{Column, WIDTH, rows};
use geo_kernel::{Kernel, Orientation};
use geo_map::mesh::GHOST;

use crate::criterion::loses_tie;

/// The question whether the circle of a triangle holds a vertex.
#[derive(Clone, Copy)]
pub(super) struct Case {
    pub(super) corners: [u32; 3],
    pub(super) vertex: u32,
}

/// The answer for a ghost triangle.
pub(super) struct GhostTest {
    pub(super) holds: bool,
    /// The corner where its outer dart starts.
    pub(super) outer: usize,
}

/// The set of one row if a condition holds, and else the empty set, without a branch.
#[inline(always)]
pub(super) fn row_if(condition: bool, row: usize) -> u64 {
    u64::from(condition) << row
}

#[inline(always)]
pub(super) fn has_row(set: u64, row: usize) -> bool {
    set >> row & 1 == 1
}

/// The arguments of a batch of predicates.
pub(super) struct Tests<K: Kernel> {
    /// The three corners of the triangles, and the points to test.
    pub(super) columns: [Column<K::Point>; 4],
}

impl<K: Kernel> Tests<K> {
    pub(super) fn new(any: &K::Point) -> Self {
        Self { columns: core::array::from_fn(|_| core::array::from_fn(|_| any.clone())) }
    }

    /// The set of items whose case holds. `facing` gives the side of its triangle that faces the vertex.
    #[inline(always)]
    pub(super) fn holding<T>(
        &mut self,
        points: &[K::Point],
        items: &[T],
        case: impl Fn(&T) -> Case,
        facing: impl Fn(&T) -> usize,
    ) -> u64 {
        let mut ghosts = 0;
        for (row, item) in items.iter().enumerate() {
            ghosts |= self.set(row, points, case(item));
        }
        let [a, b, c, p] = &self.columns;
        let sides = K::in_circles([a, b, c, p], items.len());
        let mut holding = sides.positive & !ghosts;
        for row in rows(sides.zero & !ghosts) {
            let (corners, side) = ([a, b, c, a, b], facing(&items[row]) % 3);
            let [a, b, c] = [corners[side], corners[side + 1], corners[side + 2]];
            holding |= row_if(loses_tie::<K>([&a[row], &b[row], &c[row], &p[row]]), row);
        }
        for row in rows(ghosts) {
            holding |= row_if(ghost_test::<K>(points, case(&items[row])).holds, row);
        }
        holding
    }

    /// Fills a row or, if the triangle is a ghost, returns the set of that row.
    #[inline(always)]
    pub(super) fn set(&mut self, row: usize, points: &[K::Point], case: Case) -> u64 {
        let Case { corners: [a, b, c], vertex } = case;
        for (column, vertex) in self.columns.iter_mut().zip([a, b, c, vertex]) {
            let Some(point) = points.get(vertex as usize) else {
                core::hint::cold_path();
                return 1 << row;
            };
            column[row % WIDTH].clone_from(point);
        }
        0
    }
}

#[cold]
pub(super) fn ghost_test<K: Kernel>(points: &[K::Point], case: Case) -> GhostTest {
    let (from, to, outer) = match case.corners {
        [a, b, GHOST] => (a, b, 0),
        [GHOST, b, c] => (b, c, 1),
        [a, _, c] => (c, a, 2),
    };
    let [from, to, point] = [from, to, case.vertex].map(|vertex| &points[vertex as usize]);
    let holds = match K::orientation(from, to, point) {
        Orientation::Collinear => K::compare_xy(from, point) == K::compare_xy(point, to),
        turn => turn == Orientation::CounterClockwise,
    };
    GhostTest { holds, outer }
}
