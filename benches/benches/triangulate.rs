//! Polygon triangulation beside its peers, and visibility.

use criterion::Criterion;
use geo_generate::Rings;
use geo_kernel::{Filtered, Float};
use geo_polygon::{FillRule, Mesh, Polygon, Region, Triangulator, VisibilityGraph};
use geox_benches::{group, time};

fn main() {
    geox_benches::run(&[triangles, visibility]);
}

fn triangles(criterion: &mut Criterion) {
    let sizes = Rings::ALL.iter().copied().flat_map(|kind| [(kind, 100_000), (kind, 1_000_000)]);
    for (kind, count) in [(Rings::Coast, 10), (Rings::Coast, 1000)].into_iter().chain(sizes) {
        let polygon = Polygon::from(kind.generate(count, 1));
        let group = &mut group(criterion, format!("triangulate/{kind}/{count}"));
        time(group, "filtered", || <Mesh>::new(&polygon).unwrap());
        if count > 100_000 {
            continue;
        }
        time(group, "float", || Mesh::<Float>::new(&polygon));
        let mesh = <Mesh>::new(&polygon).unwrap();
        time(group, "check", || {
            geo_check::tiling::<Filtered, _>(polygon.rings(), mesh.points(), mesh.indices())
                .unwrap()
        });
        // The others take quadratic time where the boxes of most edges overlap.
        if matches!(kind, Rings::Star | Rings::Comb) {
            continue;
        }
        time(group, "ear-clipping", || {
            <Mesh>::from_rings(polygon.rings(), FillRule::EvenOdd, Triangulator::EarClipping)
                .unwrap()
        });
        #[cfg(feature = "peers")]
        {
            use i_triangle::float::triangulatable::Triangulatable;
            time(group, "i_triangle", || polygon.shell.triangulate().to_triangulation::<u32>());
        }
    }
}

fn visibility(criterion: &mut Criterion) {
    let group = &mut group(criterion, "visibility");
    let mesh = <Mesh>::new(&Polygon::from(Rings::Coast.generate(100_000, 1))).unwrap();
    time(group, "guards/100000", || mesh.guards());
    time(group, "view/100000", || mesh.visible_from(&[0, 0]).unwrap());
    let island = <Region>::new(&[Polygon::from(Rings::Coast.generate(1000, 1))]).unwrap();
    let graph = || VisibilityGraph::new(&island, &[[-3, 0], [3, 0]]).unwrap();
    time(group, "graph/1000", graph);
    let graph = graph();
    time(group, "path/1000", || graph.shortest_path(0, 1).unwrap());
}
