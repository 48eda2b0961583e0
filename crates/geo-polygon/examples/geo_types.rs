//! A program on `geo-types` that used `geo`'s boolean operations. It changes its import, and adds a
//! question mark to each call.

use geo_polygon::{BooleanOps, unary_union}; // in place of `geo::{BooleanOps, unary_union}`
use geo_types::{MultiPolygon, polygon};

fn main() -> Result<(), geo_kernel::Error> {
    let fields = [
        polygon![(x: 0.0, y: 0.0), (x: 4.0, y: 0.0), (x: 4.0, y: 3.0), (x: 0.0, y: 3.0)],
        polygon![(x: 4.0, y: 0.0), (x: 7.0, y: 1.0), (x: 4.0, y: 3.0)],
    ];
    let road = polygon![(x: 1.0, y: -1.0), (x: 2.0, y: -1.0), (x: 3.0, y: 5.0), (x: 2.0, y: 5.0)];

    let farm: MultiPolygon = unary_union(&fields)?;
    let left: MultiPolygon = farm.difference(&road)?;
    for piece in &left {
        println!("{piece:?}");
    }
    Ok(())
}
