//! Dissolves parcels into districts, and lays a map of soils over them.

use geo_polygon::{Error, Polygon};

fn rectangle(left: i32, bottom: i32, right: i32, top: i32) -> Polygon<[i32; 2]> {
    Polygon::from(vec![[left, bottom], [right, bottom], [right, top], [left, top]])
}

fn main() -> Result<(), Error> {
    let district_names = ["Old Town", "Harbour"];
    let parcels = [
        vec![rectangle(0, 0, 2, 2), rectangle(0, 2, 2, 4), rectangle(2, 0, 4, 2)],
        vec![rectangle(2, 2, 4, 4), rectangle(4, 0, 6, 4)],
    ];
    let districts = geo_polygon::dissolve(&parcels)?;

    let soil_names = ["clay", "sand"];
    let soils = [Polygon::from(vec![[0, 0], [6, 0], [0, 3]]), rectangle(3, 3, 7, 5)];
    for face in geo_polygon::overlay(&districts, &soils)? {
        let district = face.a.first().map_or("no district", |&i| district_names[i]);
        let soil = face.b.first().map_or("unknown soil", |&i| soil_names[i]);
        println!("{district}, {soil}: {:?}", face.polygon.shell);
    }
    Ok(())
}
