//! Keeps a fleet of boats in a point set while they move, and asks which are near.

use geo_delaunay::{Error, Point, PointSet};

fn main() -> Result<(), Error> {
    let mut fleet: PointSet<&str> = PointSet::new();
    let mut courses = Vec::new();
    for (name, start, velocity) in [
        ("Albatross", [0.0, 0.0], [1.0, 0.5]),
        ("Bittern", [9.0, 0.0], [-1.0, 1.0]),
        ("Curlew", [4.0, 8.0], [0.0, -1.0]),
        ("Dunlin", [9.0, 9.0], [-0.5, -0.5]),
    ] {
        courses.push((fleet.insert(&start, name)?.handle(), velocity));
    }

    let buoy = [5.0, 4.0];
    for hour in 1..=4 {
        for &(boat, [east, north]) in &courses {
            let here: Point = *fleet.point(boat).expect("no boat has left");
            fleet.move_to(boat, &[here.x() + east, here.y() + north])?;
        }
        let name = |boat| fleet.value(boat);
        let nearest = fleet.nearest(&buoy)?.and_then(name);
        let close: Vec<_> = fleet.in_ball(&buoy, 3.0)?.into_iter().filter_map(name).collect();
        println!("hour {hour}: {nearest:?} is nearest to the buoy, and {close:?} are within 3");
    }

    let gone = fleet.remove(courses[0].0)?;
    println!("{gone} has left; {} triangle joins the rest", fleet.triangles().count());
    Ok(())
}
