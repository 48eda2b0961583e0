//! Prepared geometries and joins at two sizes, beside the peers.

use std::f64::consts::TAU;

use criterion::Criterion;
use geo_generate::Points;
use geo_relate::{Condition, Distance, Polygon, Predicate, Prepared, Side, Ties};
use geox_benches::{group, time};

fn main() {
    geox_benches::run(&[points_in_a_polygon, joins]);
}

/// A closed ring whose radius has waves of every length.
fn coast(size: usize, center: [f64; 2], radius: f64) -> Vec<[f64; 2]> {
    let vertex = |at: usize| {
        let angle = TAU * (at % size) as f64 / size as f64;
        let waves = (1..size.ilog2()).map(|octave| f64::from(1 << octave));
        let swell: f64 = waves.map(|wave| (wave * angle + wave).sin() / wave.powf(0.8)).sum();
        let radius = radius * (1.0 + 0.2 * swell);
        [center[0] + radius * angle.cos(), center[1] + radius * angle.sin()]
    };
    (0..=size).map(vertex).collect()
}

fn points_in_a_polygon(criterion: &mut Criterion) {
    let queries = Points::Square.generate(100_000, 2);
    for size in [100, 10_000, 1_000_000] {
        let polygon = Polygon::from(coast(size, [0.5; 2], 0.4));
        let prepared: Prepared = Prepared::new(&polygon).unwrap();
        #[cfg(feature = "peers")]
        let peer =
            geo::MultiPolygon(vec![geo::Polygon::new(polygon.shell.clone().into(), Vec::new())]);

        let mut rivals = group(criterion, format!("relate/prepare/{size}"));
        time(&mut rivals, "geox", || <Prepared>::new(&polygon));
        #[cfg(feature = "peers")]
        time(&mut rivals, "geo", || geo::indexed::IntervalTreeMultiPolygon::new(&peer));
        rivals.finish();

        let mut rivals = group(criterion, format!("relate/locate/{size}"));
        time(&mut rivals, "geox", || {
            queries.iter().filter(|point| prepared.locate(point) == Ok(Side::Inside)).count()
        });
        #[cfg(feature = "peers")]
        {
            use geo::Contains;
            let tree = geo::indexed::IntervalTreeMultiPolygon::new(&peer);
            time(&mut rivals, "geo", || {
                queries.iter().filter(|&&point| tree.contains(&geo::Coord::from(point))).count()
            });
        }
    }
}

fn joins(criterion: &mut Criterion) {
    for size in [10_000, 100_000] {
        // Each island meets a few of the other layer.
        let radius = 0.5 / (size as f64).sqrt();
        let [a, b] = [1, 2].map(|seed| {
            let centers = Points::Square.generate(size, seed).into_iter();
            Vec::from_iter(centers.map(|center| Polygon::from(coast(32, center, radius))))
        });
        let mut rivals = group(criterion, format!("relate/join/{size}"));
        for (name, condition) in [
            ("intersects", Condition::Holds(Predicate::Intersects)),
            ("touches", Condition::Holds(Predicate::Touches)),
            ("within-distance", Condition::Within(Distance::new(radius).unwrap())),
            ("nearest", Condition::Nearest { ties: Ties::First, within: None }),
        ] {
            time(&mut rivals, name, || geo_relate::join(&a, &b, &condition));
        }
    }
}
