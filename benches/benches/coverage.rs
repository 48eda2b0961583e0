//! Simplification and cleaning, at one and ten times a size, with their checkers.

use criterion::Criterion;
use geo_check::Tolerance;
use geo_coverage::{Algorithm, Filtered, Geometry, Polygon, Rows, Simplifier};
use geox_benches::{group, time};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

const SIZES: [usize; 2] = [30_000, 300_000];

fn main() {
    geox_benches::run(&[simplify, clean]);
}

/// Squares of side 25 that share wavy borders, until each vertex is moved by up to `error`.
fn quilt(count: usize, error: f64) -> Vec<Geometry> {
    let (columns, random) = ((count / 100).isqrt(), &mut Pcg64::seed_from_u64(1));
    let mut square = |at: usize| {
        let sides = (0..100).map(|step| {
            let along = step % 25;
            let [x, y] = [[along, 0], [25, along], [25 - along, 25], [0, 25 - along]][step / 25];
            let [x, y] =
                [x + 25 * (at % columns), y + 25 * (at / columns)].map(|value| value as f64);
            [x + (y * 0.7).sin() * 0.9, y + (x * 0.4).sin() * 0.9]
                .map(|value| value + error * random.random_range(-1.0..1.0))
        });
        vec![Polygon::from(Vec::from_iter(sides))].into()
    };
    (0..columns * columns).map(&mut square).collect()
}

/// Steps of one length, in turns that lie closer than the tolerance.
fn spiral(count: usize) -> Vec<Geometry> {
    let point = |at: usize| {
        let angle = (20.0 * at as f64).sqrt();
        [angle.cos(), angle.sin()].map(|value| value * angle / 10.0)
    };
    vec![Geometry::path((0..count).map(point).collect())]
}

/// The furthest vertex is always next to an end.
fn zigzag(count: usize) -> Vec<Geometry> {
    let point = |at: usize| [at as f64, (at % 2) as f64 * (3.0 + at as f64 / 100.0)];
    vec![Geometry::path((0..count).map(point).collect())]
}

fn simplify(criterion: &mut Criterion) {
    let inputs: [(_, fn(_) -> _); 3] =
        [("quilt", |count| quilt(count, 0.0)), ("spiral", spiral), ("zigzag", zigzag)];
    for ((name, input), count) in inputs.into_iter().flat_map(|own| SIZES.map(|size| (own, size))) {
        let rows = Rows::convert::<Filtered>(input(count)).unwrap();
        let group = &mut group(criterion, format!("simplify/{name}/{count}"));
        let run = |algorithm| {
            Simplifier::new(1.0).algorithm(algorithm).keeps::<Filtered>(rows.together()).unwrap()
        };
        Algorithm::ALL
            .iter()
            .for_each(|&algorithm| time(group, algorithm.name(), || run(algorithm)));
        let keeps = run(Algorithm::default());
        time(group, "check", || {
            geo_check::simplification::<Filtered>(rows.together(), &keeps, 1.0).unwrap();
        });
    }
}

fn clean(criterion: &mut Criterion) {
    for count in SIZES {
        let (rows, group) = (quilt(count, 0.01), &mut group(criterion, format!("clean/{count}")));
        time(group, "faults", || geo_coverage::faults(&rows, 0.1).unwrap());
        time(group, "clean", || geo_coverage::clean(&rows, 0.1).unwrap());
        let result = Rows::convert::<Filtered>(geo_coverage::clean(&rows, 0.1).unwrap()).unwrap();
        let input = Rows::convert::<Filtered>(&rows).unwrap();
        time(group, "check", || {
            geo_check::cleaning::<Filtered>(&input, &result, 0.1, Tolerance::Doubles).unwrap();
        });
    }
}
