//! Grows obstacles by the radius of an agent, which can then be steered as a point.

use geo_buffer::geo_polygon::shortest_path;
use geo_buffer::{Error, Filtered, Geometry, Polygon, Style};

fn main() -> Result<(), Error> {
    let hall = Polygon::from(vec![[0.0, 0.0], [20.0, 0.0], [20.0, 12.0], [0.0, 12.0]]);
    let obstacles = Geometry {
        points: vec![[15.0, 6.0]],
        // A wall with a door that is 1 wide, and a gap of 3 at its end.
        paths: vec![vec![[10.0, 0.0], [10.0, 2.0]], vec![[10.0, 3.0], [10.0, 9.0]]],
        polygons: vec![vec![[4.0, 5.0], [7.0, 5.0], [7.0, 7.0], [4.0, 7.0]].into()],
    };
    let tolerance = 0.01;
    let style = Style::default().tolerance(tolerance);

    for radius in [0.3, 0.8, 1.6] {
        // A buffer may fall short by its tolerance, so this keeps the whole radius clear.
        let clearance = radius + tolerance;
        let floor = style.region::<Filtered>(&hall, -clearance)?;
        let blocked = floor.complement()?.union(&style.region(&obstacles, clearance)?)?;
        match shortest_path(&blocked, &[[2.0, 2.5], [18.0, 2.5]])? {
            Some(route) => println!("radius {radius}: the way is {:.2} long", route.length),
            None => println!("radius {radius}: there is no way"),
        }
    }
    Ok(())
}
