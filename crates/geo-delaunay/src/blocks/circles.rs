//! Whether the circles of many triangles hold a point each.
//!
//! The circle of a ghost triangle is the open half-plane beyond its hull edge, and the inside of that
//! edge.

use geo_kernel::batch::{Column, WIDTH, rows};
use geo_kernel::{Kernel, Orientation};

use crate::criterion::loses_tie;
use crate::mesh::GHOST;

/// The arguments of a batch of predicates.
pub(super) struct Tests<K: Kernel> {
    /// The three corners of the triangles, and the points to test.
    pub(super) columns: [Column<K::Point>; 4],
}

impl<K: Kernel> Tests<K> {
    pub(super) fn new(any: &K::Point) -> Self {
        Self { columns: core::array::from_fn(|_| core::array::from_fn(|_| any.clone())) }
    }

    /// The set of cases whose circle holds their point.
    ///
    /// `describe` gives the corners and the vertex, and the side of the triangle that faces the vertex.
    #[inline(always)]
    pub(super) fn holding<Case>(
        &mut self,
        points: &[K::Point],
        cases: &[Case],
        describe: impl Fn(&Case) -> ([u32; 4], usize),
    ) -> u64 {
        let mut ghosts = 0;
        for (row, case) in cases.iter().enumerate() {
            ghosts |= self.set(row, points, describe(case).0);
        }
        let [a, b, c, p] = &self.columns;
        let sides = K::in_circles([a, b, c, p], cases.len());
        let mut holding = sides.positive & !ghosts;
        for row in rows(sides.zero & !ghosts) {
            let (corners, side) = ([a, b, c, a, b], describe(&cases[row]).1 % 3);
            let [a, b, c] = [corners[side], corners[side + 1], corners[side + 2]];
            holding |= u64::from(loses_tie::<K>([&a[row], &b[row], &c[row], &p[row]])) << row;
        }
        for row in rows(ghosts) {
            holding |= u64::from(ghost_test::<K>(points, describe(&cases[row]).0).0) << row;
        }
        holding
    }

    /// Fills a row or, if the triangle is a ghost, returns the set of that row.
    #[inline(always)]
    pub(super) fn set(&mut self, row: usize, points: &[K::Point], vertices: [u32; 4]) -> u64 {
        for (column, vertex) in self.columns.iter_mut().zip(vertices) {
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
pub(super) fn ghost_test<K: Kernel>(points: &[K::Point], vertices: [u32; 4]) -> (bool, usize) {
    let (from, to, outer) = match vertices {
        [a, b, GHOST, _] => (a, b, 0),
        [GHOST, b, c, _] => (b, c, 1),
        [a, _, c, _] => (c, a, 2),
    };
    let [from, to, point] = [from, to, vertices[3]].map(|vertex| &points[vertex as usize]);
    let holds = match K::orientation(from, to, point) {
        Orientation::Collinear => K::compare_xy(from, point) == K::compare_xy(point, to),
        turn => turn == Orientation::CounterClockwise,
    };
    (holds, outer)
}
