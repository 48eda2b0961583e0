//! How the number of predicates grows with the input.

use std::cell::Cell;
use std::cmp::Ordering;

use geo_delaunay::{Constrained, EditableTriangulation, FillRule};
use geo_generate::Points;
use geo_kernel::formula::{Construction, Predicate};
use geo_kernel::{Float, Kernel, Point, RationalPoint};

thread_local!(static SIGNS: Cell<usize> = const { Cell::new(0) });

/// [`Float`], which is exact on the small integers here, with a count of its predicates.
#[derive(Clone, Copy, Debug, Default)]
struct Counted;

impl Kernel for Counted {
    type Point = Point;
    type Closed = Self;

    fn point(coordinates: [f64; 2]) -> Option<Point> {
        Float::point(coordinates)
    }

    fn lift(point: &Point) -> Point {
        *point
    }

    fn nearest(point: &Point) -> [f64; 2] {
        Float::nearest(point)
    }

    fn to_rational(point: &Point) -> RationalPoint {
        Float::to_rational(point)
    }

    fn from_rational(point: &RationalPoint) -> Option<Point> {
        Float::from_rational(point)
    }

    fn sign<F: Predicate<N>, const N: usize>(points: [&Point; N]) -> Ordering {
        SIGNS.set(SIGNS.get() + 1);
        Float::sign::<F, N>(points)
    }

    fn construct<F: Construction<N>, const N: usize>(points: [&Point; N]) -> Option<Point> {
        Float::construct::<F, N>(points)
    }
}

fn signs(job: impl FnOnce()) -> usize {
    SIGNS.set(0);
    job();
    SIGNS.get()
}

#[test]
fn overlapping_collinear_constraints_take_near_linear_work() {
    let [few, many] = [200, 2000].map(|count| {
        let on_line = |along: f64| [1.0, 2.0].map(|slope| slope * (along * 1e6).floor());
        let spans = Points::Square.generate(count, 1).into_iter();
        let segments = Vec::from_iter(spans.map(|span| span.map(on_line)));
        signs(|| {
            let mesh = Constrained::<Counted>::new(&[[0.0, 1.0]], &segments).unwrap();
            assert_eq!(mesh.constrained_edges().count(), mesh.point_count() - 2);
        })
    });
    assert!(many < 20 * few, "{few} {many}");
}

/// A square floor with a small triangle in each cell of a grid.
fn field(side: usize) -> EditableTriangulation<(), Counted> {
    let mut rings = vec![
        [[0, 0], [1, 0], [1, 1], [0, 1]].map(|at| at.map(|end| (32 * side * end) as f64)).to_vec(),
    ];
    for (cell, jitter) in Points::Square.generate(side * side, 1).into_iter().enumerate() {
        let [x, y] = [0, 1]
            .map(|i| (32 * [cell % side, cell / side][i]) as f64 + (16.0 * jitter[i]).floor());
        rings.push(vec![[x + 1.0, y + 2.0], [x + 6.0, y + 15.0], [x + 15.0, y + 1.0]]);
    }
    EditableTriangulation::from_rings(&rings).unwrap().0
}

#[test]
fn an_edit_is_local_and_a_path_takes_near_linear_work() {
    let [few, many] = [10, 40].map(|side| {
        let (mut floor, far) = (field(side), 32.0 * side as f64);
        let edits = signs(|| {
            for x in (1..10).map(|cell| f64::from(32 * cell)) {
                let ring = floor.insert_ring(&[[x, 64.0], [x, 65.0], [x + 1.0, 64.0]]).unwrap();
                floor.remove_constraint(ring).unwrap();
            }
        });
        let path = signs(|| {
            let route = floor.shortest_path(&[[0.0, 0.0], [far, far]], FillRule::Positive);
            assert!(route.unwrap().unwrap().points.len() > 3);
        });
        [edits, path]
    });
    assert!(many[0] < 2 * few[0] && many[1] < 24 * few[1], "{few:?} {many:?}");
}
