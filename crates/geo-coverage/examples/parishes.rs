//! Two parishes whose common border was surveyed twice are cleaned, and then simplified.

use geo_coverage::{Error, Polygon};

fn main() -> Result<(), Error> {
    let parish = |far_side: f64, error: f64| {
        let border = (0..=100).map(f64::from).map(|y| [(y / 9.0).sin() + error * y.cos(), y]);
        Polygon::from(Vec::from_iter(border.chain([[far_side, 100.0], [far_side, 0.0]])))
    };
    let parishes = [parish(-50.0, 0.01), parish(50.0, -0.02)];
    println!("{} faults", geo_coverage::faults(&parishes, 0.1)?.len());

    let simple = geo_coverage::simplify(&geo_coverage::clean(&parishes, 0.1)?, 0.25)?;
    println!("{} faults", geo_coverage::faults(&simple, 0.1)?.len());
    println!("{} vertices in the first", simple[0].polygons[0].shell.len());
    Ok(())
}
