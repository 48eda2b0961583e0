//! Convex hulls: the kernels, the peers, and each algorithm.

use criterion::Criterion;
use geo_generate::Points;
use geo_hull::{Algorithm, Hull};
use geo_kernel::{Exact, Filtered, Float};
use geox_benches::{POINT_SETS, group, time};

fn main() {
    geox_benches::run(&[hulls, algorithms]);
}

fn hulls(criterion: &mut Criterion) {
    for kind in POINT_SETS {
        let count = if kind == Points::Circle { 100_000 } else { 1_000_000 };
        let points = kind.generate(count, 1);
        let group = &mut group(criterion, format!("hull/{kind}"));
        time(group, "float", || Hull::<Float>::new(&points));
        time(group, "filtered", || Hull::<Filtered>::new(&points).unwrap());
        time(group, "exact", || Hull::<Exact>::new(&points).unwrap());
        #[cfg(feature = "peers")]
        {
            use geo::ConvexHull;
            let points = geo::MultiPoint::from(points.clone());
            time(group, "geo", || points.convex_hull());
        }
    }
}

/// An algorithm that is slow by design gets fewer points, and says so in its name.
fn algorithms(criterion: &mut Criterion) {
    const COUNT: usize = 100_000;
    for (name, kind) in
        [("random", Points::Square), ("sorted", Points::Square), ("circle", Points::Circle)]
    {
        let group = &mut group(criterion, format!("algorithms/{name}"));
        for &algorithm in Algorithm::ALL {
            let count = match algorithm {
                Algorithm::AllPairs => 300,
                Algorithm::Jarvis if kind == Points::Circle => 3000,
                _ => COUNT,
            };
            let mut points = kind.generate(count, 1);
            if name == "sorted" {
                points.sort_by(|a, b| a[0].total_cmp(&b[0]));
            }
            let name = format!("{}/{count}", algorithm.name());
            time(group, &name, || <Hull>::with_algorithm(&points, algorithm).unwrap());
        }
    }
}
