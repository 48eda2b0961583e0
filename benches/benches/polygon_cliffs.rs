//! Polygons on which a plain method takes quadratic time or more, each at two sizes ten times apart.

use std::f64::consts::TAU;

use criterion::Criterion;
use geo_check::Tolerance;
use geo_kernel::{Filtered, Lazy};
use geo_polygon::{ConvexPolygon, Operands, Operation, Overlay, Polygon, Precision, Region};
use geox_benches::{group, time};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

fn main() {
    geox_benches::run(&[piles, spikes, refusals, windows, paths]);
}

/// A ring about a centre, with a radius for each vertex.
fn ring(count: u32, [x, y]: [f64; 2], mut radius: impl FnMut(u32) -> f64) -> Polygon {
    let vertex = |step| {
        let ((sine, cosine), radius) =
            ((f64::from(step) * TAU / f64::from(count)).sin_cos(), radius(step));
        [x + radius * cosine, y + radius * sine]
    };
    Polygon::from(Vec::from_iter((0..count).map(vertex)))
}

fn borrowed(polygons: &[Polygon]) -> Vec<Vec<&[[f64; 2]]>> {
    polygons.iter().map(|polygon| polygon.rings().collect()).collect()
}

/// Times a union and its check.
fn unite(criterion: &mut Criterion, name: String, polygons: &[Polygon], grid: Option<f64>) {
    let union = || {
        let mut operands = <Operands>::default();
        operands.push_polygons(polygons).unwrap();
        operands
            .polygons(Operation::Union, grid.map_or(Precision::Double, Precision::Grid))
            .unwrap()
    };
    let (group, result) = (&mut group(criterion, name), union());
    time(group, "union", union);
    let (input, result) = ([borrowed(polygons)], borrowed(&result));
    let (odd, tolerance) =
        (|winding| winding % 2 != 0, Tolerance::Distance(1.5 * grid.unwrap_or(0.0)));
    time(group, "check", || {
        geo_check::set_operation::<Filtered>(&input, odd, |_| true, &result, tolerance).unwrap();
    });
}

fn piles(criterion: &mut Criterion) {
    let random = &mut Pcg64::seed_from_u64(1);
    for count in [500, 5000] {
        let disc = |_| ring(32, [(); 2].map(|()| random.random_range(-2.0..2.0)), |_| 1.0);
        unite(criterion, format!("pile/{count}"), &Vec::from_iter((0..count).map(disc)), None);
        let copy = |_| ring(32, [0.0; 2], |_| 100.0 + random.random_range(0.0..1e-6));
        unite(criterion, format!("copies/{count}"), &Vec::from_iter((0..count).map(copy)), None);
    }
}

fn spikes(criterion: &mut Criterion) {
    for count in [2000, 20_000] {
        let star = ring(count, [0.0; 2], |step| if step % 2 == 0 { 100.0 } else { 1.0 });
        unite(criterion, format!("spikes/{count}"), &[star], Some(1.0));
    }
}

/// The time to refuse must follow the limit, and not the result.
fn refusals(criterion: &mut Criterion) {
    for count in [1000, 10_000] {
        let (mut strips, mut nested) = (<Operands>::default(), <Operands>::default());
        let end = f64::from(count);
        for at in (0..count).map(f64::from) {
            let row = Polygon::from(vec![[0.0, at], [end, at], [end, at + 0.5], [0.0, at + 0.5]]);
            strips.push_polygons(&[row.map(|&[x, y]| [y, x]), row]).unwrap();
            nested.push_polygons(&[ring(16, [0.0; 2], |_| at + 1.0)]).unwrap();
        }
        strips.set_limit(100_000);
        nested.set_limit(100_000);
        let group = &mut group(criterion, format!("refusal/{count}"));
        time(group, "strips", || strips.region(Operation::Union).unwrap_err());
        let overlay = || Overlay::from_operands(&nested, 0).unwrap();
        time(group, "nested", || overlay().faces(Precision::Double).unwrap_err());
        time(group, "nested-without-lists", || overlay().features(Precision::Double).unwrap());
    }
}

fn windows(criterion: &mut Criterion) {
    for side in [32, 100] {
        let (count, half) = (side * side, f64::from(side) / 2.0);
        let window =
            <ConvexPolygon>::hull_of(&ring(count, [half; 2], |_| 0.9 * half).shell).unwrap();
        let feature = |at: u32| [ring(8, [at / side, at % side].map(f64::from), |_| 0.4)];
        let features = Vec::from_iter((0..count).map(feature));
        let clip = |feature: &[Polygon; 1]| {
            geo_polygon::clip_polygons(&window, feature, usize::MAX).unwrap().edge_count()
        };
        time(&mut group(criterion, format!("window/{count}")), "clip", || {
            features.iter().map(clip).sum::<usize>()
        });
    }
}

/// Across a round hall, and around it.
fn paths(criterion: &mut Criterion) {
    for count in [2000, 20_000] {
        let hall = <Region>::new(&[ring(count, [0.0; 2], |_| 100.0)]).unwrap();
        let walls =
            Vec::from_iter(hall.cycles().flat_map(|all| all.edges()).map(|edge| edge.ends()));
        let ways = [("across", true, [[0, 0], [1, 1]]), ("around", false, [[-110, 1], [110, 2]])];
        for (name, is_inside, ends) in ways {
            let obstacles = if is_inside { hall.complement().unwrap() } else { hall.clone() };
            let find = || geo_polygon::shortest_path(&obstacles, &ends).unwrap().unwrap();
            let (group, path) = (&mut group(criterion, format!("{name}/{count}")), find().points);
            time(group, "path", find);
            time(group, "check", || {
                geo_check::shortest_route::<Lazy>(&walls, is_inside, &ends, Some(&path)).unwrap();
            });
        }
    }
}
