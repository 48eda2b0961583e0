//! Each target on seeded bytes, which proptest shrinks on a fault.

use std::fs;

use geo_generate::strategies::config;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::{algorithms, checkers, readers, source};

macro_rules! targets {
    ($($name:ident: $body:path, $cases:literal;)*) => {
        $(proptest! {
            #![proptest_config(config($cases))]

            #[test]
            fn $name(bytes in vec(any::<u8>(), 0..300)) {
                source::run($body, &bytes);
            }
        })*

        const TARGETS: &[(&str, &str)] = &[$((stringify!($name), stringify!($body))),*];
    };
}

targets! {
    predicates: algorithms::kernel::predicates, 400;
    hull: algorithms::convex::hull, 100;
    convex: algorithms::convex::convex, 100;
    delaunay: algorithms::delaunay::delaunay, 60;
    point_set: algorithms::delaunay::point_set, 100;
    constraints: algorithms::delaunay::constraints, 60;
    editable: algorithms::editable::editable, 100;
    voronoi: algorithms::voronoi::voronoi, 60;
    proximity: algorithms::voronoi::proximity, 60;
    shapes: algorithms::shapes::shapes, 100;
    power: algorithms::shapes::power, 60;
    doubles: algorithms::doubles::doubles, 100;
    intersection: algorithms::segments::intersection, 40;
    rounding: algorithms::segments::rounding, 60;
    lines: algorithms::lines::lines, 60;
    set_operations: algorithms::polygons::set_operations, 60;
    overlay: algorithms::polygons::overlay, 60;
    measures: algorithms::measures::measures, 100;
    minkowski: algorithms::measures::minkowski, 30;
    mixed: algorithms::mixed::mixed, 200;
    triangulation: algorithms::interior::triangulation, 60;
    visibility: algorithms::interior::visibility, 40;
    buffer: algorithms::buffer::buffer, 60;
    medial: algorithms::medial::medial, 40;
    terrain: algorithms::terrain::terrain, 60;
    simplify: algorithms::layers::simplify, 100;
    coverage: algorithms::layers::coverage, 40;
    mesh: algorithms::mesh::mesh, 40;
    search: algorithms::search::search, 60;
    locate: algorithms::search::locate, 60;
    relate: algorithms::relate::relate, 60;
    space: algorithms::space::space, 60;
    depth: algorithms::space::depth, 30;
    check_hull: checkers::points::hull, 2000;
    check_delaunay: checkers::points::delaunay, 2000;
    check_proximity: checkers::points::proximity, 200;
    check_segments: checkers::segments::segments, 500;
    check_polygons: checkers::polygons::polygons, 200;
    check_tiling: checkers::polygons::tiling, 300;
    check_buffer: checkers::buffer::buffer, 60;
    check_medial: checkers::medial::medial, 100;
    check_search: checkers::space::search, 300;
    check_space: checkers::space::space, 300;
    check_garbage: checkers::garbage::garbage, 2000;
    csv: readers::text::csv, 1000;
    wkt: readers::text::wkt, 1000;
    geojson: readers::text::geojson, 1000;
    obj: readers::text::obj, 1000;
    poly: readers::text::poly, 1000;
    system: readers::system::system, 500;
    flatgeobuf: readers::typed::flatgeobuf, 500;
    geopackage: readers::typed::geopackage, 200;
    wkb: readers::binary::wkb, 1000;
    shapefile: readers::binary::shapefile, 300;
    archive: readers::packed::archive, 200;
    las: readers::packed::las, 300;
    stored: readers::stored::stored, 500;
}

#[test]
fn each_target_has_one_binary_that_runs_the_same_body() {
    let read = |path: &str| fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR")));
    let manifest = read("Cargo.toml").unwrap();
    assert_eq!(manifest.matches("[[bin]]").count(), TARGETS.len());
    for (name, body) in TARGETS {
        let name = name.replace('_', "-");
        let path = format!("fuzz_targets/{name}.rs");
        assert!(
            manifest.contains(&format!("name = {name:?}\npath = {path:?}\ntest = false")),
            "{name}"
        );
        assert!(read(&path).unwrap().contains(&format!("target!({body})")), "{name}");
    }
}
