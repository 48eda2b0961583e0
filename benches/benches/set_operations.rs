//! Unions of polygons, rounding included: the kernels, the threads, the checker and the peers.

use std::f64::consts::TAU;
use std::{env, fs};

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, Throughput};
use geo_check::Tolerance;
use geo_generate::Layers;
use geo_kernel::{Affine, Exact, Filtered, Float, Kernel, Lazy, Point, ToPoint};
use geo_polygon::{Operands, Operation, Polygon, Precision, Region};
use geox_benches::{group, time};

type Pair<P = [f64; 2]> = [Vec<Polygon<P>>; 2];

fn main() {
    geox_benches::run(&[large, small, maps, circles, chains]);
}

fn union<K: Kernel>(pair: &Pair<impl ToPoint<K>>) -> Option<Vec<Polygon>> {
    let mut operands = Operands::<K>::default();
    pair.iter().for_each(|polygons| operands.push_polygons(polygons).unwrap());
    operands.polygons(Operation::Union, Precision::Double).ok()
}

fn generate(kind: Layers, count: usize, seed: u64) -> Pair {
    kind.generate(count, seed).map(|rings| rings.into_iter().map(Polygon::from).collect())
}

fn borrowed(polygons: &[Polygon]) -> Vec<Vec<&[[f64; 2]]>> {
    polygons.iter().map(|polygon| polygon.rings().collect()).collect()
}

fn large(criterion: &mut Criterion) {
    let two = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    for (kind, count) in Layers::ALL.iter().copied().zip([262_144, 200_000, 320_000, 20_000]) {
        let (pair, tenth) = (generate(kind, count, 1), generate(kind, count / 10, 1));
        let group = &mut group(criterion, format!("union/{kind}"));
        time(group, "filtered", || union::<Filtered>(&pair).unwrap());
        peers(group, std::slice::from_ref(&pair), kind == Layers::Ngons);
        time(group, "float", || union::<Float>(&pair));
        time(group, "two-threads", || two.install(|| union::<Filtered>(&pair).unwrap()));
        time(group, "tenth", || union::<Filtered>(&tenth).unwrap());
        let result = union::<Filtered>(&pair).unwrap();
        let (operands, result) = (pair.each_ref().map(|layer| borrowed(layer)), borrowed(&result));
        let check = || {
            let odd = |winding| winding % 2 != 0;
            geo_check::set_operation::<Filtered>(
                &operands,
                odd,
                |_| true,
                &result,
                Tolerance::Doubles,
            )
            .unwrap();
        };
        time(group, "check", check);
        time(group, "check-two-threads", || two.install(check));
    }
}

/// A thousand unions of two overlapping polygons.
fn small(criterion: &mut Criterion) {
    for count in [8, 100] {
        let pair = |seed: u64| {
            let ([a, b], (y, x)) = (generate(Layers::Coasts, count, seed), (seed as f64).sin_cos());
            [a, vec![b[0].map(|point| [point[0] + 0.7 * x, point[1] + 0.7 * y])]]
        };
        let pairs: Vec<_> = (0..1000).map(pair).collect();
        let group = &mut group(criterion, format!("union/{count}-gons"));
        time(group, "filtered", || {
            pairs.iter().map(|[a, b]| geo_polygon::union(a, b).unwrap().len()).sum::<usize>()
        });
        peers(group, &pairs, false);
    }
}

/// The first of the files in `GEOX_MAPS`, a list like `PATH`, with each of the others.
fn maps(criterion: &mut Criterion) {
    let Some(paths) = env::var_os("GEOX_MAPS") else { return };
    let read = |path: std::path::PathBuf| {
        let layer: geo_io::Layer =
            geo_io::read(fs::read(&path).unwrap(), &Default::default()).unwrap();
        let polygons = layer.features().flat_map(|feature| feature.polygons());
        let polygons = polygons.map(|rings| rings.into_iter().map(Vec::from).collect());
        (path.file_stem().unwrap().display().to_string(), polygons.collect::<Vec<Polygon>>())
    };
    let mut layers = env::split_paths(&paths).map(read);
    let (_, first) = layers.next().unwrap();
    for (name, second) in layers {
        let (pair, group) =
            ([first.clone(), second], &mut group(criterion, format!("union/{name}")));
        time(group, "filtered", || union::<Filtered>(&pair).unwrap());
        peers(group, &[pair], false);
    }
}

/// A 20,000-gon with rational vertices on a circle, and its copy turned by 10⁻¹² radians.
fn circles(criterion: &mut Criterion) {
    let (east, turn) = (Point::new([1.0, 0.0]).unwrap(), Affine::rotation(1e-12, 1e-14).unwrap());
    let rotation = |step| Affine::rotation(f64::from(step) * TAU / 20_000.0, 1e-7).unwrap();
    let ring = Polygon::from(Vec::from_iter(
        (0..20_000).map(|step| rotation(step).apply::<Filtered>(&east).unwrap()),
    ));
    let turned = ring.map(|point| turn.apply::<Lazy>(point).unwrap());
    let pair = [ring, turned].map(|polygon| vec![polygon.map(Lazy::to_rational)]);
    let group = &mut group(criterion, "union/circles");
    time(group, "float", || union::<Float>(&pair));
    time(group, "filtered", || union::<Lazy>(&pair).unwrap());
    time(group, "exact", || union::<Exact>(&pair).unwrap());
}

/// A region that grows by one 100-gon after another. The throughput is in vertices handled.
fn chains(criterion: &mut Criterion) {
    let group = &mut group(criterion, "union/chain");
    for length in [100, 1000] {
        let link = |step: u64| {
            let shifted = |&[x, y]: &[f64; 2]| [x + 0.1 * step as f64, y];
            <Region>::new(&[generate(Layers::Coasts, 100, step)[0][0].map(shifted)]).unwrap()
        };
        let links: Vec<_> = (0..length).map(link).collect();
        let chain = || {
            links.iter().fold((Region::empty(), 0), |(region, handled), link| {
                (region.union(link).unwrap(), handled + region.edge_count() + link.edge_count())
            })
        };
        group.throughput(Throughput::Elements(chain().1 as u64));
        time(group, &length.to_string(), chain);
    }
}

#[cfg(not(feature = "peers"))]
fn peers(_: &mut BenchmarkGroup<WallTime>, _: &[Pair], _: bool) {}

/// Where the input is `fine`, only 64-bit coordinates keep the vertices of the result.
#[cfg(feature = "peers")]
fn peers(group: &mut BenchmarkGroup<WallTime>, pairs: &[Pair], fine: bool) {
    use clipper2_rust::{FillRule as Fill, Point64, union_64};
    use i_overlay::core::fill_rule::FillRule::NonZero;
    use i_overlay::core::overlay_rule::OverlayRule::Union;
    use i_overlay::float::single::SingleFloatOverlay;

    let rings = |layer: &Vec<Polygon>| Vec::from_iter(layer.iter().flatten().cloned());
    let pairs = Vec::from_iter(pairs.iter().map(|pair| pair.each_ref().map(rings)));
    let overlay = |[a, b]: &[Vec<Vec<[f64; 2]>>; 2]| match fine {
        true => a.overlay_as::<i64>(b, Union, NonZero).len(),
        false => a.overlay(b, Union, NonZero).len(),
    };
    time(group, "i_overlay", || pairs.iter().map(overlay).sum::<usize>());

    let values = pairs.iter().flatten().flatten().flatten().flatten();
    let scale = (2f64.powi(40) / values.fold(0.0, |most, value| value.abs().max(most)))
        .log2()
        .floor()
        .exp2();
    let path = |ring: &Vec<[f64; 2]>| {
        Vec::from_iter(
            ring.iter().map(|p| Point64::new((p[0] * scale) as i64, (p[1] * scale) as i64)),
        )
    };
    let pairs = Vec::from_iter(
        pairs
            .iter()
            .map(|pair| pair.each_ref().map(|rings| Vec::from_iter(rings.iter().map(path)))),
    );
    time(group, "clipper2", || {
        pairs.iter().map(|[a, b]| union_64(a, b, Fill::NonZero).len()).sum::<usize>()
    });
}
