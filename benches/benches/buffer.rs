//! Buffers, rounding included: the kernels, the checker, a peer, and growth.

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion};
use geo_buffer::{Geometry, Join, Polygon, Style};
use geo_check::Reach;
use geo_generate::{Layers, Points};
use geo_kernel::{Exact, Filtered, Float, Kernel};
use geox_benches::{group, time};

fn main() {
    geox_benches::run(&[coasts, tracks]);
}

fn buffer<K: Kernel>(input: &Geometry, distance: f64) -> Option<Vec<Polygon>> {
    Style::default().polygons::<K>(input, distance).ok()
}

fn coast(count: usize) -> Geometry {
    let [rings, _] = Layers::Coasts.generate(count, 1);
    Vec::from_iter(rings.into_iter().map(Polygon::from)).into()
}

/// A random walk, which crosses itself about as often as it has vertices.
fn track(count: usize) -> Geometry {
    let mut place = [0.0; 2];
    let go = |step: [f64; 2]| {
        place = [0, 1].map(|axis| place[axis] + (step[axis] - 0.5));
        place
    };
    Geometry::path(Points::Square.generate(count, 1).into_iter().map(go).collect())
}

fn rivals(group: &mut BenchmarkGroup<WallTime>, [input, tenth]: &[Geometry; 2], distance: f64) {
    time(group, "filtered", || buffer::<Filtered>(input, distance).unwrap());
    time(group, "float", || buffer::<Float>(input, distance));
    time(group, "tenth", || buffer::<Filtered>(tenth, distance).unwrap());
    time(group, "tenth-exact", || buffer::<Exact>(tenth, distance).unwrap());
    let result = buffer::<Filtered>(input, distance).unwrap();
    let result = Vec::from_iter(result.iter().map(|polygon| polygon.rings().collect()));
    let reach = Reach::round(distance, distance.abs() / 200.0);
    time(group, "check", || geo_check::buffer::<Filtered>(input, reach, &result).unwrap());
}

fn coasts(criterion: &mut Criterion) {
    let inputs = [200_000, 20_000].map(coast);
    for distance in [0.0005, -0.0005, 0.02, -0.02] {
        let group = &mut group(criterion, format!("buffer/coast/{distance}"));
        rivals(group, &inputs, distance);
        let mitred = Style::default().join(Join::Mitre);
        time(group, "tenth-mitre", || mitred.buffer(&inputs[1], distance).unwrap());
        // It takes minutes at the larger distance.
        #[cfg(feature = "peers")]
        if distance == 0.0005 {
            use i_overlay::mesh::float::outline::offset::OutlineOffset;
            use i_overlay::mesh::float::style::{LineJoin, OutlineStyle};

            // Arcs with steps of this angle stray by a 200th of the distance too.
            let style = OutlineStyle::new(distance).line_join(LineJoin::Round(0.2));
            let shape = vec![inputs[0].polygons[0].shell.clone()];
            time(group, "i_overlay", || shape.outline(&style));
        }
    }
}

fn tracks(criterion: &mut Criterion) {
    let inputs = [20_000, 2000].map(track);
    for distance in [0.03, 1.0, 30.0] {
        rivals(&mut group(criterion, format!("buffer/track/{distance}")), &inputs, distance);
    }
}
