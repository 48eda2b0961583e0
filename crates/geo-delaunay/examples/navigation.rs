//! Keeps the navigation mesh of a warehouse while a cart rolls through it, and finds the way across.

use geo_delaunay::{EditableTriangulation, Error, FillRule};

/// A clockwise ring, which takes its inside from the floor.
fn obstacle([x, y]: [f64; 2], [width, depth]: [f64; 2]) -> [[f64; 2]; 4] {
    [[x, y], [x, y + depth], [x + width, y + depth], [x + width, y]]
}

fn main() -> Result<(), Error> {
    let hall = [[0.0, 0.0], [20.0, 0.0], [20.0, 12.0], [0.0, 12.0]];
    // These shelves stand against the walls, and leave one gap between them.
    let shelves = [obstacle([9.0, 0.0], [2.0, 5.0]), obstacle([9.0, 7.0], [2.0, 5.0])];
    let (mut floor, _) = <EditableTriangulation>::from_rings(&[hall, shelves[0], shelves[1]])?;

    let (door, dock) = ([1.0, 2.0], [19.0, 10.0]);
    for second in 0..7 {
        // The cart overlaps the shelves, and the crossings go when it does.
        let cart = floor.insert_ring(&obstacle([8.5, 1.5 + f64::from(second)], [3.0, 3.0]))?;
        let triangles = floor.inner_triangles(FillRule::Positive).count();
        match floor.shortest_path(&[door, dock], FillRule::Positive)? {
            Some(route) => {
                let way: Vec<_> = route.points.iter().map(|point| point.nearest()).collect();
                println!("{second} s, {triangles} triangles: {:.2} m by {way:?}", route.length);
            }
            None => println!("{second} s, {triangles} triangles: the cart blocks the gap"),
        }
        floor.remove_constraint(cart)?;
    }
    Ok(())
}
