//! Each target on a few seeds. `GEOX_SEEDS=1000..9000` asks for others.

use std::ops::Range;

use geox_fuzz::{TARGETS, Target};

fn seeds(count: u64) -> Range<u64> {
    let Ok(range) = std::env::var("GEOX_SEEDS") else { return 0..count };
    let (start, end) = range.split_once("..").expect("GEOX_SEEDS is a range");
    start.parse().unwrap()..end.parse().unwrap()
}

fn holds(name: &str, count: u64) {
    let target = Target::named(&name.replace('_', "-")).unwrap();
    if let Some(fault) = target.search(seeds(count)) {
        eprintln!("{fault:?}");
        target.run(&fault.bytes);
        panic!("the fault does not repeat");
    }
}

macro_rules! targets {
    ($($name:ident: $count:literal),* $(,)?) => {
        $(#[test]
        fn $name() {
            holds(stringify!($name), $count);
        })*

        #[test]
        fn every_target_has_a_test() {
            let names = [$(stringify!($name).replace('_', "-")),*];
            assert_eq!(Vec::from_iter(TARGETS.iter().map(|target| target.name)), names);
        }
    };
}

targets! {
    predicates: 400, hull: 100, convex: 100, delaunay: 60, point_set: 100, constraints: 60,
    voronoi: 60, proximity: 60, intersection: 40, rounding: 60, lines: 60, set_operations: 60,
    overlay: 60, triangulation: 60, visibility: 40, medial: 40, search: 60, locate: 60, space: 60,
    depth: 30, check_hull: 2000, check_delaunay: 2000, check_proximity: 200, check_segments: 500,
    check_polygons: 200, check_tiling: 300, check_medial: 100, check_search: 300, check_space: 300,
    check_garbage: 2000, csv: 1000, wkt: 1000, geojson: 1000, obj: 1000, wkb: 1000, shapefile: 300,
    stored: 500,
}
