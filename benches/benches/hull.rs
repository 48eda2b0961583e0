//! Convex hulls: the kernels, and the peers.

use criterion::Criterion;
use geo_hull::Hull;
use geo_kernel::{Exact, Filtered, Float};
use geox_benches::{POINT_SETS, group, time};

fn main() {
    geox_benches::run(&[hulls]);
}

fn hulls(criterion: &mut Criterion) {
    for kind in POINT_SETS {
        let count = if kind == geo_generate::Points::Circle { 100_000 } else { 1_000_000 };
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
