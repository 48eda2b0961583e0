//! Triangulates a square, a point above it and a repeated corner.

use geo_delaunay::Error;

fn main() -> Result<(), Error> {
    let points = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0], [1.0, 5.0], [2.0, 0.0]];
    let mesh = geo_delaunay::triangulate(&points)?;
    for triangle in mesh.triangles() {
        println!("triangle {triangle:?}");
    }
    for duplicate in mesh.duplicates() {
        println!("point {} repeats point {}", duplicate.index, duplicate.first);
    }
    // The corners of the square share a circle, so the diagram leaves it whole.
    for face in mesh.into_diagram(&points)?.faces() {
        println!("face {:?}", Vec::from_iter(face));
    }
    Ok(())
}
