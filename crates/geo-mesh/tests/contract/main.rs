//! What a mesh promises: on chosen shapes, and on random ones.

mod laws;
mod shapes;

use geo_mesh::{Domain, Error, Exact, Float, Quality, QualityMesh};

type Xy = [f64; 2];

/// The mesh under the default kernel. The checker must accept it, `Exact` agree and `Float` return.
#[track_caller]
fn checked(domain: &Domain, quality: &Quality) -> Result<QualityMesh, Error> {
    let mesh = domain.mesh(quality);
    if let Ok(mesh) = &mesh {
        assert_eq!(mesh.check(domain, quality), Ok(()));
    }
    if mesh.as_ref().is_ok_and(|mesh| mesh.triangles().len() < 300) {
        assert_eq!(QualityMesh::new::<Exact>(domain, quality), mesh);
    }
    _ = QualityMesh::new::<Float>(domain, &quality.limit(2000));
    mesh
}

fn corners(mesh: &QualityMesh) -> impl Iterator<Item = [Xy; 3]> {
    mesh.triangles().iter().map(|corners| corners.map(|at| mesh.points()[at as usize]))
}

fn area([a, b, c]: [Xy; 3]) -> f64 {
    ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2.0
}

/// In degrees, by the law of cosines.
fn least_angle([a, b, c]: [Xy; 3]) -> f64 {
    let mut sides = [[a, b], [b, c], [c, a]].map(|[p, q]| (p[0] - q[0]).hypot(p[1] - q[1]));
    sides.sort_by(f64::total_cmp);
    let [short, middle, long] = sides;
    ((middle * middle + long * long - short * short) / (2.0 * middle * long)).acos().to_degrees()
}
