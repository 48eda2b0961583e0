//! Delaunay triangulations: the kernels, the algorithms, the peers and the checker.

use criterion::Criterion;
use geo_delaunay::{Algorithm, Delaunay, Proximity, triangulate};
use geo_generate::Points;
use geo_kernel::{Exact, Filtered, Float};
use geox_benches::{POINT_SETS, group, time};

fn main() {
    geox_benches::run(&[kernels, algorithms, small, large]);
}

fn kernels(criterion: &mut Criterion) {
    for kind in POINT_SETS {
        let points = kind.generate(10_000, 1);
        let group = &mut group(criterion, format!("delaunay/kernels/{kind}"));
        if Delaunay::<Float>::new(&points).is_ok() {
            time(group, "float", || Delaunay::<Float>::new(&points));
        } else {
            eprintln!(
                "delaunay/kernels/{kind}/float: no result, as its predicates contradict each other"
            );
        }
        time(group, "filtered", || Delaunay::<Filtered>::new(&points).unwrap());
        time(group, "exact", || Delaunay::<Exact>::new(&points).unwrap());
    }
}

fn algorithms(criterion: &mut Criterion) {
    for kind in POINT_SETS {
        let points = kind.generate(20_000, 1);
        let group = &mut group(criterion, format!("delaunay/algorithms/{kind}"));
        for &algorithm in Algorithm::ALL {
            let build = || Delaunay::<Filtered>::with_algorithm(&points, algorithm).unwrap();
            time(group, algorithm.name(), build);
        }
    }
}

/// Many different inputs in turn, so that the processor cannot learn the branches of one.
fn small(criterion: &mut Criterion) {
    for size in [10, 100, 1000] {
        let seeds = 0..50_000 / size as u64;
        let inputs: Vec<_> = seeds.map(|seed| Points::Square.generate(size, seed)).collect();
        let group = &mut group(criterion, format!("delaunay/small/{size}"));
        let mut turns = inputs.iter().cycle();
        time(group, "geox", || turns.next().map(|points| triangulate(points).unwrap()));
        #[cfg(feature = "peers")]
        {
            let convert = |&[x, y]: &[f64; 2]| delaunator::Point { x, y };
            let inputs: Vec<Vec<_>> =
                inputs.iter().map(|it| it.iter().map(convert).collect()).collect();
            let mut turns = inputs.iter().cycle();
            time(group, "delaunator", || {
                turns.next().map(|points| delaunator::triangulate(points))
            });
        }
    }
}

fn large(criterion: &mut Criterion) {
    let two_threads = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    for kind in POINT_SETS {
        let points = kind.generate(if kind == Points::Circle { 100_000 } else { 1_000_000 }, 1);
        let group = &mut group(criterion, format!("delaunay/large/{kind}"));
        time(group, "geox", || triangulate(&points).unwrap());
        time(group, "geox-2-threads", || two_threads.install(|| triangulate(&points).unwrap()));
        let map = triangulate(&points).unwrap().into_triangulation();
        time(group, "check", || {
            geo_check::delaunay::<Filtered>(&points, &map, Proximity::Nearest).unwrap()
        });
        #[cfg(feature = "peers")]
        {
            use spade::{DelaunayTriangulation, Point2, Triangulation};
            let theirs: Vec<_> = points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect();
            time(group, "delaunator", || delaunator::triangulate(&theirs));
            let theirs: Vec<_> = points.iter().map(|&[x, y]| Point2::new(x, y)).collect();
            time(group, "spade", || DelaunayTriangulation::<_>::bulk_load(theirs.clone()).unwrap());
        }
    }
}
