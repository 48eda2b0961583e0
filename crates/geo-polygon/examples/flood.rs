//! Which parcels a flood reaches, and exactly how much land stays dry.

use geo_kernel::Error;
use geo_polygon::{Polygon, Precision, Region};

fn main() -> Result<(), Error> {
    let parcel = |x: i32| Polygon::from(vec![[x, 0], [x + 10, 0], [x + 10, 20], [x, 20]]);
    let parcels = [0, 10, 20].map(parcel);
    let flood = [Polygon::from(vec![[-5, -3], [19, 4], [3, 26]])];

    for face in geo_polygon::overlay(&parcels, &flood)? {
        if let ([parcel], [_]) = (&face.a[..], &face.b[..]) {
            println!("parcel {parcel} is flooded in {:?}", face.polygon.shell);
        }
    }

    let dry = <Region>::new(&parcels)?.difference(&Region::new(&flood)?)?;
    if let Some(area) = dry.area() {
        println!("{area} square metres stay dry; to the centimetre, they are");
    }
    for polygon in dry.polygons(Precision::Grid(0.01))? {
        println!("  {:?}", polygon.shell);
    }
    Ok(())
}
