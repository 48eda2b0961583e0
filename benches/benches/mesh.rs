//! Quality meshes, and their check.

use criterion::Criterion;
use geo_generate::Rings;
use geo_mesh::{Domain, Mode, Quality};
use geo_polygon::Polygon;
use geox_benches::{group, time};

fn main() {
    geox_benches::run(&[by_area, by_angle]);
}

/// Nearly all points are inside, and the area asks for them.
fn by_area(criterion: &mut Criterion) {
    let coast = Domain::new([Polygon::from(Rings::Coast.generate(5000, 1))]).unwrap();
    for area in [5e-5, 5e-6] {
        let quality = Quality::default().min_angle(28.0).max_area(area);
        let group = &mut group(criterion, format!("mesh/area/{area:e}"));
        time(group, "filtered", || coast.mesh(&quality).unwrap());
        time(group, "conforming", || coast.mesh(&quality.mode(Mode::Conforming)).unwrap());
        let mesh = coast.mesh(&quality).unwrap();
        time(group, "check", || mesh.check(&coast, &quality).unwrap());
    }
}

/// The boundary asks for the points.
fn by_angle(criterion: &mut Criterion) {
    let quality = Quality::default().min_angle(30.0);
    for kind in [Rings::Coast, Rings::Star] {
        for count in [1000, 10_000] {
            let domain = Domain::new([Polygon::from(kind.generate(count, 1))]).unwrap();
            let group = &mut group(criterion, format!("mesh/angle/{kind}/{count}"));
            time(group, "filtered", || domain.mesh(&quality).unwrap());
        }
    }
}
