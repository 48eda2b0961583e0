//! Searching: building and querying at two sizes, beside the peers.

use criterion::Criterion;
use geo_generate::Points;
use geo_kernel::{Filtered, Float};
use geo_search::{BspTree, KdTree, Locator, Quadtree, RangeTree, TrapezoidalMap};
use geox_benches::{group, time};

const SIZES: [usize; 2] = [100_000, 1_000_000];
const QUERIES: usize = 100_000;

fn main() {
    geox_benches::run(&[points, maps]);
}

fn quadtree(points: &[[f64; 2]]) -> Quadtree {
    let mut tree = Quadtree::new([0.0; 2], [1.0; 2]).unwrap();
    points.iter().for_each(|point| _ = tree.insert(point).unwrap());
    tree
}

fn points(criterion: &mut Criterion) {
    let queries = Points::Square.generate(QUERIES, 2);
    for size in SIZES {
        let points = Points::Square.generate(size, 1);
        // A box holds about ten points, and a point lies in about one pair.
        let side = (10.0 / size as f64).sqrt();
        let boxes: Vec<_> = queries.iter().map(|&[x, y]| [[x, y], [x + side, y + side]]).collect();
        let halves: Vec<_> = queries[..QUERIES / 10]
            .iter()
            .map(|&[x, y]| [[x / 2.0, y / 2.0], [x / 2.0 + 0.5, y / 2.0 + 0.5]])
            .collect();
        let (tree, float) =
            (KdTree::<Filtered>::new(&points).unwrap(), KdTree::<Float>::new(&points).unwrap());
        let (ranges, quads) = (RangeTree::<Filtered>::new(&points).unwrap(), quadtree(&points));
        #[cfg(feature = "peers")]
        let (kiddo, rstar) = (
            kiddo::ImmutableKdTree::<f64, 2>::new_from_slice(&points).unwrap(),
            rstar::RTree::bulk_load(points.clone()),
        );

        let mut rivals = group(criterion, format!("search/build/{size}"));
        time(&mut rivals, "kd-tree", || KdTree::<Filtered>::new(&points));
        time(&mut rivals, "range-tree", || RangeTree::<Filtered>::new(&points));
        time(&mut rivals, "quadtree", || quadtree(&points));
        #[cfg(feature = "peers")]
        {
            time(&mut rivals, "kiddo", || {
                kiddo::ImmutableKdTree::<f64, 2>::new_from_slice(&points)
            });
            time(&mut rivals, "rstar", || rstar::RTree::bulk_load(points.clone()));
        }
        rivals.finish();

        let mut rivals = group(criterion, format!("search/ten-nearest/{size}"));
        time(&mut rivals, "kd-tree", || tree.k_nearest_all(&queries, 10));
        time(&mut rivals, "float", || float.k_nearest_all(&queries, 10));
        time(&mut rivals, "one-by-one", || {
            total(&queries, |at| tree.k_nearest(at, 10).unwrap().len())
        });
        #[cfg(feature = "peers")]
        {
            type Metric = kiddo::SquaredEuclidean<f64>;
            let ten = std::num::NonZero::new(10).unwrap();
            time(&mut rivals, "kiddo", || {
                total(&queries, |at| kiddo.query(at).nearest_n::<Metric>(ten).execute().len())
            });
            time(&mut rivals, "rstar", || {
                total(&queries, |&at| rstar.nearest_neighbor_iter(at).take(10).count())
            });
        }
        rivals.finish();

        let mut rivals = group(criterion, format!("search/small-boxes/{size}"));
        time(&mut rivals, "kd-tree", || tree.in_boxes(&boxes));
        time(&mut rivals, "range-tree", || ranges.in_boxes(&boxes));
        time(&mut rivals, "quadtree", || quads.in_boxes(&boxes));
        #[cfg(feature = "peers")]
        time(&mut rivals, "rstar", || {
            total(&boxes, |&[low, high]| {
                rstar.locate_in_envelope(rstar::AABB::from_corners(low, high)).count()
            })
        });
        rivals.finish();

        let mut rivals = group(criterion, format!("search/count-large-boxes/{size}"));
        time(&mut rivals, "kd-tree", || tree.count_in_boxes(&halves));
        time(&mut rivals, "range-tree", || ranges.count_in_boxes(&halves));
        rivals.finish();

        let mut rivals = group(criterion, format!("search/pairs/{size}"));
        time(&mut rivals, "grid", || geo_search::pairs_within(&points, side / 4.0));
    }
}

/// The edges and the triangles of a Delaunay triangulation, as a plane map and as a layer.
fn maps(criterion: &mut Criterion) {
    let queries = Points::Square.generate(QUERIES, 2);
    for size in SIZES.map(|size| size / 10) {
        let points = Points::Square.generate(size / 3, 1);
        let mesh = geo_delaunay::triangulate(&points).unwrap();
        let rings: Vec<_> = mesh.triangles().map(|corners| corners.map(|at| points[at])).collect();
        let sides = rings.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
        let edges: Vec<_> = sides.filter(|[from, to]| from < to).collect();
        let layer = || Locator::<Filtered>::new(rings.iter().map(|ring| [[ring]])).unwrap();
        let (map, locator) = (TrapezoidalMap::<Filtered>::new(&edges).unwrap(), layer());

        let mut rivals = group(criterion, format!("search/build-map/{size}"));
        time(&mut rivals, "trapezoids", || TrapezoidalMap::<Filtered>::new(&edges));
        time(&mut rivals, "locator", layer);
        time(&mut rivals, "bsp", || BspTree::<Filtered>::new(&edges));
        rivals.finish();

        let partition = BspTree::<Filtered>::new(&edges).unwrap();
        let mut rivals = group(criterion, format!("search/query-map/{size}"));
        time(&mut rivals, "trapezoids", || map.locate_all(&queries));
        time(&mut rivals, "locator", || locator.locate_all(&queries));
        time(&mut rivals, "bsp", || partition.back_to_front_all(&queries[..1]));
    }
}

fn total<T>(queries: &[T], count: impl Fn(&T) -> usize) -> usize {
    queries.iter().map(count).sum()
}
