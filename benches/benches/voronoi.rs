//! Voronoi cells beside the peer and the checker, and the jobs that follow from the diagram.

use criterion::Criterion;
use geo_check::Extent;
use geo_delaunay::{Cells, Clip, Proximity, triangulate, voronoi_cells};
use geo_generate::Points;
use geo_kernel::Filtered;
use geox_benches::{group, time};

fn main() {
    geox_benches::run(&[cells, proximity]);
}

fn cells(criterion: &mut Criterion) {
    for count in [1_000, 100_000, 1_000_000] {
        let points = Points::Square.generate(count, 1);
        let clip = Clip::rectangle([-1, -1], [2, 2]).unwrap();
        let group = &mut group(criterion, format!("voronoi/cells/{count}"));
        time(group, "geox", || voronoi_cells(&points, &clip).unwrap());
        let mesh = triangulate(&points).unwrap();
        let (cells, proof) = (Cells::new(&mesh, &points, &clip).unwrap(), mesh.triangulation());
        time(group, "check", || {
            let rings = cells.all_rings().map(|ring| (ring.site(), ring.points()));
            let extent = Extent::Box(clip.bounds());
            geo_check::voronoi_cells::<Filtered>(&points, proof, Proximity::Nearest, rings, extent)
                .unwrap()
        });
        #[cfg(feature = "peers")]
        {
            use voronoice::{BoundingBox, Point, VoronoiBuilder};
            let sites: Vec<_> = points.iter().map(|&[x, y]| Point { x, y }).collect();
            time(group, "voronoice", || {
                let frame = BoundingBox::new(Point { x: 0.5, y: 0.5 }, 3.0, 3.0);
                VoronoiBuilder::default()
                    .set_sites(sites.clone())
                    .set_bounding_box(frame)
                    .build()
                    .unwrap()
            });
        }
    }
}

fn proximity(criterion: &mut Criterion) {
    for kind in [Points::Square, Points::Grid, Points::Circle] {
        let points = &kind.generate(20_000, 1);
        let group = &mut group(criterion, format!("voronoi/proximity/{kind}"));
        time(group, "spanning-tree", || geo_delaunay::spanning_tree(points).unwrap());
        time(group, "all-nearest", || geo_delaunay::nearest_neighbors(points).unwrap());
        time(group, "enclosing-circle", || {
            geo_delaunay::smallest_enclosing_circle(points).unwrap()
        });
        time(group, "empty-circle", || geo_delaunay::largest_empty_circle(points).unwrap());
        time(group, "annulus", || geo_delaunay::min_width_annulus(points).unwrap());
        time(group, "crust", || geo_delaunay::crust(points).unwrap());
    }
}
