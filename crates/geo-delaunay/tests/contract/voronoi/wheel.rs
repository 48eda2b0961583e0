//! The work of an annulus, counted by a kernel.

use std::cmp::Ordering;
use std::f64::consts::TAU;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use geo_delaunay::{Annulus, Band};
use geo_kernel::formula::{Construction, Predicate};
use geo_kernel::{Filtered, Kernel, Lazy, LazyPoint, Point, RationalPoint};

/// One test alone uses it.
static WORK: AtomicUsize = AtomicUsize::new(0);

/// Counts its predicates and constructions, and the points that it lifts for those of [`Lazy`].
#[derive(Clone, Copy, Debug, Default)]
struct Counting;

fn counted<T>(result: T) -> T {
    WORK.fetch_add(1, Relaxed);
    result
}

impl Kernel for Counting {
    type Point = Point;
    type Closed = Lazy;

    fn point(coordinates: [f64; 2]) -> Option<Point> {
        Filtered::point(coordinates)
    }

    fn lift(point: &Point) -> LazyPoint {
        counted(Filtered::lift(point))
    }

    fn nearest(point: &Point) -> [f64; 2] {
        Filtered::nearest(point)
    }

    fn to_rational(point: &Point) -> RationalPoint {
        Filtered::to_rational(point)
    }

    fn from_rational(point: &RationalPoint) -> Option<LazyPoint> {
        Filtered::from_rational(point)
    }

    fn sign<F: Predicate<N>, const N: usize>(points: [&Point; N]) -> Ordering {
        counted(Filtered::sign::<F, N>(points))
    }

    fn construct<F: Construction<N>, const N: usize>(points: [&Point; N]) -> Option<LazyPoint> {
        counted(Filtered::construct::<F, N>(points))
    }
}

/// Points of six decimals on a circle, and its centre.
fn wheel(spokes: u32) -> Vec<[f64; 2]> {
    let rim = (0..spokes).map(|spoke| (TAU * f64::from(spoke) / f64::from(spokes)).sin_cos());
    let rim = rim.map(|(y, x)| [x, y].map(|value| (value * 1e8).round() / 1e6));
    rim.chain([[0.0; 2]]).collect()
}

#[test]
fn the_work_on_the_annulus_of_a_wheel_is_nearly_linear() {
    type Job = fn(&[[f64; 2]]) -> bool;
    let jobs: [Job; 2] = [
        |points| Band::<Counting>::min_width(points).unwrap().is_some(),
        |points| Annulus::<Counting>::min_area(points).unwrap().is_some(),
    ];
    for job in jobs {
        let [few, many] = [500, 4000].map(|spokes| {
            assert!(job(&wheel(spokes)));
            WORK.swap(0, Relaxed)
        });
        assert!(few > 500 && many < 12 * few && many < 1000 * 4000, "{few}, then {many}");
    }
}
