//! Exact measures beside the shoelace formula in doubles, and Minkowski sums.

use std::f64::consts::TAU;

use criterion::Criterion;
use geo_generate::Rings;
use geo_kernel::{Exact, Filtered, Float, Kernel};
use geo_polygon::{Polygon, Region, Ring};
use geox_benches::{group, time};

fn main() {
    geox_benches::run(&[measures, minkowski]);
}

fn measures(criterion: &mut Criterion) {
    let places = [("origin", [0.0; 2]), ("map", [5e5, 6e6])];
    for (count, (place, [x, y])) in [10, 100_000].into_iter().flat_map(|n| places.map(|at| (n, at)))
    {
        let coast = Polygon::from(Rings::Coast.generate(count, 1)).map(|at| [at[0] + x, at[1] + y]);
        let ring = <Ring>::new(&coast.shell).unwrap();
        let group = &mut group(criterion, format!("measures/{place}/{count}"));
        time(group, "area", || geo_polygon::area(&coast));
        time(group, "length", || geo_polygon::length(&coast));
        time(group, "centroid", || geo_polygon::centroid(&coast));
        time(group, "exact-centroid", || ring.centroid());
        time(group, "inside", || geo_polygon::point_inside(&coast));
        #[cfg(feature = "peers")]
        {
            use geo::{Area, Centroid, InteriorPoint};
            let peer = geo::Polygon::new(coast.shell.clone().into(), Vec::new());
            time(group, "geo-area", || peer.unsigned_area());
            time(group, "geo-centroid", || peer.centroid());
            time(group, "geo-inside", || peer.interior_point());
        }
    }
}

fn minkowski(criterion: &mut Criterion) {
    fn sum<K: Kernel>([a, b]: [&Polygon; 2]) -> Option<usize> {
        let (a, b) = (Region::<K>::new(a.as_ref()).ok()?, Region::new(b.as_ref()).ok()?);
        Some(a.minkowski_sum(&b, usize::MAX).ok()?.edge_count())
    }
    let corner = |step| (f64::from(step) * TAU / 12.0).sin_cos();
    let robot =
        Polygon::from(Vec::from_iter((0..12).map(corner).map(|(y, x)| [x / 50.0, y / 50.0])));
    let star = Polygon::from(Rings::Star.generate(40, 2));
    let cases =
        [(Rings::Coast, 1000, &robot), (Rings::Coast, 10_000, &robot), (Rings::Star, 40, &star)];
    for (kind, count, moving) in cases {
        let fixed = Polygon::from(kind.generate(count, 1));
        let group = &mut group(criterion, format!("minkowski/{kind}/{count}"));
        time(group, "filtered", || sum::<Filtered>([&fixed, moving]).unwrap());
        time(group, "float", || sum::<Float>([&fixed, moving]));
        if count < 100 {
            time(group, "exact", || sum::<Exact>([&fixed, moving]).unwrap());
        }
    }
}
