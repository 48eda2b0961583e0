//! Voronoi diagrams of segments beside the peer, and medial axes.

use criterion::Criterion;
use geo_medial::Polygon;
use geox_benches::{group, time};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

type Segment = [[i32; 2]; 2];

fn main() {
    geox_benches::run(&[diagrams]);
}

/// A random segment in each square of a grid. The peer takes no segments that cross.
fn scattered(count: usize) -> Vec<Segment> {
    let (columns, random) = (count.isqrt(), &mut Pcg64::seed_from_u64(1));
    let mut point = |at: usize| {
        [at % columns, at / columns]
            .map(|cell| 10_000 * cell as i32 + random.random_range(1..10_000))
    };
    (0..count).map(|at| [point(at), point(at)]).collect()
}

/// The edges of a star-shaped ring whose radius wanders.
fn coast(count: usize) -> Vec<Segment> {
    let (mut radius, random) = (1e8, &mut Pcg64::seed_from_u64(1));
    let step = std::f64::consts::TAU / count as f64;
    let corner = |at: usize| {
        radius += (1e8 - radius) / 100.0 + 1e8 * step * random.random_range(-2.0..2.0);
        <[f64; 2]>::from((at as f64 * step).sin_cos()).map(|value| (value * radius) as i32)
    };
    let ring: Vec<_> = (0..count).map(corner).collect();
    (0..count).map(|at| [ring[at], ring[(at + 1) % count]]).collect()
}

/// A maze on a lattice, where nearly every vertex is a tie.
fn maze(count: usize) -> Vec<Segment> {
    let (columns, random) = (count.isqrt(), &mut Pcg64::seed_from_u64(1));
    let wall = |at: usize| {
        let [x, y] = [at % columns, at / columns].map(|cell| 10 * cell as i32);
        [[x, y], if random.random() { [x + 10, y] } else { [x, y + 10] }]
    };
    (0..count).map(wall).collect()
}

fn diagrams(criterion: &mut Criterion) {
    let inputs = [("scattered", scattered as fn(_) -> _), ("coast", coast), ("maze", maze)];
    for ((name, input), count) in inputs.into_iter().flat_map(|own| [(own, 10_000), (own, 100_000)])
    {
        let segments = input(count);
        let group = &mut group(criterion, format!("medial/{name}/{count}"));
        time(group, "geox", || geo_medial::voronoi(&segments).unwrap());
        if name == "coast" {
            let polygon = [Polygon::from(Vec::from_iter(segments.iter().map(|ends| ends[0])))];
            time(group, "axis", || {
                geo_medial::medial_axis(&polygon).unwrap().polylines(100.0).unwrap()
            });
        }
        #[cfg(feature = "peers")]
        {
            let rows: Vec<_> = segments.iter().map(|&[[a, b], [c, d]]| [a, b, c, d]).collect();
            time(group, "boostvoronoi", || {
                let builder = boostvoronoi::prelude::Builder::<i32>::default();
                builder.with_segments(rows.iter()).unwrap().build().unwrap()
            });
        }
    }
}
