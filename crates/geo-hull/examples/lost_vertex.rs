//! Four points whose hull plain doubles get wrong.

use geo_hull::{Error, Hull};
use geo_kernel::{Filtered, Float};

fn main() -> Result<(), Error> {
    let size = 2f64.powi(40);
    let points = [[1.0 - size, -size], [0.0, 0.0], [size, size + 1.0], [0.0, -2.0]];
    let exact = Hull::<Filtered>::new(&points)?;
    let rounded = Hull::<Float>::new(&points)?;
    for (kernel, vertices) in [("filtered", exact.vertices()), ("float", rounded.vertices())] {
        match geo_check::hull::<Filtered>(&points, vertices) {
            Ok(()) => println!("{kernel}: {vertices:?} is the hull"),
            Err(violation) => println!("{kernel}: {vertices:?} is wrong: {violation}"),
        }
    }
    Ok(())
}
