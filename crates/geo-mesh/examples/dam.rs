//! The section of a dam, with a clay core that gets a finer mesh than its shoulders.

use geo_mesh::{Domain, Error, Quality};
use geo_polygon::Polygon;

fn main() -> Result<(), Error> {
    let core = Polygon::from(vec![[44, 0], [56, 0], [52, 30], [48, 30]]);
    let body = Polygon::from(vec![[0, 0], [100, 0], [55, 30], [45, 30]]);
    let quality = Quality::default().min_angle(30.0).max_areas(&[0.5, 8.0]);
    let mesh = Domain::new([core, body])?.mesh(&quality)?;
    for (region, name) in (0..).zip(["core", "shoulders"]) {
        let count = mesh.regions().iter().filter(|&&own| own == region).count();
        println!("{name}: {count} triangles");
    }
    println!("least angle: {:.1} degrees", mesh.least_angle().unwrap_or(0.0));
    Ok(())
}
