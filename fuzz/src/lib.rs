//! The bodies of the fuzz targets. Each decodes bytes into an input and panics on a fault.
//!
//! libFuzzer drives them through `fuzz/run`, and the tests with [seeded](Target::search) bytes.

mod algorithms;
mod checkers;
mod readers;
mod source;
mod target;

pub use target::{Fault, Target};

/// Every target.
pub const TARGETS: &[Target] = &[
    Target::new("predicates", algorithms::kernel::predicates),
    Target::new("hull", algorithms::convex::hull),
    Target::new("convex", algorithms::convex::convex),
    Target::new("delaunay", algorithms::delaunay::delaunay),
    Target::new("point-set", algorithms::delaunay::point_set),
    Target::new("constraints", algorithms::delaunay::constraints),
    Target::new("voronoi", algorithms::voronoi::voronoi),
    Target::new("proximity", algorithms::voronoi::proximity),
    Target::new("intersection", algorithms::segments::intersection),
    Target::new("rounding", algorithms::segments::rounding),
    Target::new("lines", algorithms::lines::lines),
    Target::new("set-operations", algorithms::polygons::set_operations),
    Target::new("overlay", algorithms::polygons::overlay),
    Target::new("triangulation", algorithms::interior::triangulation),
    Target::new("visibility", algorithms::interior::visibility),
    Target::new("medial", algorithms::medial::medial),
    Target::new("search", algorithms::search::search),
    Target::new("locate", algorithms::search::locate),
    Target::new("space", algorithms::space::space),
    Target::new("depth", algorithms::space::depth),
    Target::new("check-hull", checkers::points::hull),
    Target::new("check-delaunay", checkers::points::delaunay),
    Target::new("check-proximity", checkers::points::proximity),
    Target::new("check-segments", checkers::segments::segments),
    Target::new("check-polygons", checkers::polygons::polygons),
    Target::new("check-tiling", checkers::polygons::tiling),
    Target::new("check-medial", checkers::medial::medial),
    Target::new("check-search", checkers::space::search),
    Target::new("check-space", checkers::space::space),
    Target::new("check-garbage", checkers::garbage::garbage),
    Target::new("csv", readers::text::csv),
    Target::new("wkt", readers::text::wkt),
    Target::new("geojson", readers::text::geojson),
    Target::new("obj", readers::text::obj),
    Target::new("wkb", readers::binary::wkb),
    Target::new("shapefile", readers::binary::shapefile),
    Target::new("stored", readers::stored::stored),
];
