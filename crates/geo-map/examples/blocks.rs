//! Finds the blocks between some streets, and then closes a street.

use geo_kernel::{Filtered, Point};
use geo_map::{EditError, EditableMap, PlaneMap};

fn print_faces(map: &EditableMap<(char, Point)>) -> Result<(), EditError> {
    for face in map.faces() {
        let corners = map.boundary(face)?.map(|dart| Ok(map.vertex(map.origin(dart))?.0));
        println!("  {}", corners.collect::<Result<String, EditError>>()?);
    }
    Ok(())
}

fn main() -> Result<(), EditError> {
    let mut map = EditableMap::new();
    let [a, b, c, d, e] =
        [('a', [0, 0]), ('b', [4, 0]), ('c', [4, 4]), ('d', [0, 4]), ('e', [2, 2])].map(
            |(name, xy)| {
                map.add_vertex((name, Point::new(xy.map(f64::from)).expect("integers are finite")))
            },
        );
    for (from, to) in [(a, b), (c, d), (e, a), (d, a), (e, c), (b, c)] {
        map.add_edge(from, to)?;
    }
    let lane = map.add_edge(e, b)?;
    map.sort_by_angle::<Filtered>(|(_, point)| point);
    println!("Three blocks, counter-clockwise, and the outside, clockwise:");
    print_faces(&map)?;

    map.join_faces(lane)?;
    println!("Without the lane from e to b:");
    print_faces(&map)
}
