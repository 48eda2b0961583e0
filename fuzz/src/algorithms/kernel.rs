use std::cmp::Ordering;

use geo_kernel::batch::WIDTH;
use geo_kernel::space::{self, Points, SpaceKernel};
use geo_kernel::{Exact, Filtered, Float, Kernel, Side, to_points};

use crate::source::{Source, Xy};

pub(crate) fn predicates(source: &mut Source) {
    source.wants_exact = true;
    if source.flag() {
        let dimension = 1 + source.below(4);
        let mut points = source.cloud(dimension, 6);
        points.resize_with(6, || source.coordinates(dimension));
        source.show(&points);
        under_each_kernel!(source, in_space(&points));
    } else {
        let points = [(); 6].map(|()| source.point());
        source.show(&points);
        under_each_kernel!(source, in_the_plane(&points));
        assert_eq!(constructed::<Filtered>(&points), constructed::<Exact>(&points));
        constructed::<Float>(&points);
    }
}

fn signs<K: Kernel>([a, b, c, d]: [&K::Point; 4]) -> [Ordering; 7] {
    [
        K::compare_xy(c, d),
        K::orientation(b, c, d).sign(),
        K::turn(a, b, c, d).sign(),
        (K::in_circle(a, b, c, d) as i8).cmp(&0),
        K::compare_distances(a, b, c, d),
        K::compare_slopes(a, b, c, d),
        K::compare_angles(a, b, c, d),
    ]
}

/// The predicates on each four points in a row, one at a time and in batches.
fn in_the_plane<K: Kernel>(points: &[Xy; 6]) -> Plane {
    let points = to_points::<K>(points).unwrap();
    let [a, b, c, d] = [0, 1, 2, 3]
        .map(|shift| std::array::from_fn::<_, WIDTH, _>(|row| points[(row + shift) % 6].clone()));
    let rows = [0, 1, 2].map(|row| [&a[row], &b[row], &c[row], &d[row]]);
    let mut centers = [[0.0; 2]; 3];
    let found = K::nearest_circumcenters([&a, &b, &c], &mut centers);
    Plane {
        signs: rows.map(signs::<K>),
        batches: [K::orientations([&a, &b, &c], 6), K::in_circles([&a, &b, &c, &d], 6)],
        centers: found.map(|()| centers),
        crossings: rows.map(|row| K::nearest_crossing(row).map(|crossing| crossing.nearest)),
    }
}

#[derive(Debug, PartialEq)]
struct Plane {
    signs: [[Ordering; 7]; 3],
    batches: [geo_kernel::batch::Signs; 2],
    centers: Option<[Xy; 3]>,
    crossings: [Option<Xy>; 3],
}

/// The nearest doubles of some constructed points, and the predicates on them.
fn constructed<K: Kernel>(points: &[Xy; 6]) -> Vec<(Xy, [Ordering; 7])> {
    let points = to_points::<K>(points).unwrap();
    let [a, b, c, d, e, f] = std::array::from_fn(|index| &points[index]);
    let made = [K::crossing(a, b, c, d), K::crossing(a, b, e, f), K::circumcenter(a, b, c)];
    let (a, b, c) = (K::lift(a), K::lift(b), K::lift(c));
    let made = Vec::from_iter(made.into_iter().flatten());
    let tests = made.iter().flat_map(|point| {
        let rows = [[point, &a, point, &b], [&c, &a, &made[0], point]];
        rows.map(|row| (K::Closed::nearest(point), signs::<K::Closed>(row)))
    });
    tests.collect()
}

type Space = (Option<space::Orientation>, [Option<Side>; 2], Option<usize>, Ordering);

fn in_space<K: SpaceKernel>(points: &[Vec<f64>]) -> Space {
    let points = Points::<K>::new(points).unwrap();
    let (rows, dimension) = (Vec::from_iter(points.iter()), points.dimension());
    let (corners, last) = (&rows[..=dimension], rows[5]);
    (
        space::orientation::<K>(corners),
        [space::side_of_sphere::<K>(corners, last), space::side_of_simplex::<K>(&rows[..3], last)],
        space::affine_rank::<K>(&rows[1..]),
        space::compare_distances::<K>(rows[0], rows[1], rows[2], last),
    )
}
