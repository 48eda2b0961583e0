//! Triangulates a gallery, places guards in it, and walks from one end to the other.

use geo_kernel::{Coordinates, Error};
use geo_polygon::{Polygon, Region, VisibilityGraph, triangulate};

fn main() -> Result<(), Error> {
    let walls = vec![[0, 0], [12, 0], [12, 8], [9, 8], [9, 3], [3, 3], [3, 8], [0, 8]];
    let gallery = Polygon::new(walls, vec![vec![[5, 1], [7, 1], [6, 2]]]);

    let mesh = triangulate(&gallery)?;
    println!("{} triangles", mesh.indices().len());
    for guard in mesh.guards() {
        let place = mesh.points()[guard as usize];
        let corners: usize = mesh.visible_from(&place)?.iter().map(|view| view.shell.len()).sum();
        println!("the guard at {:?} has a view with {corners} corners", place.coordinates());
    }

    let outside = <Region>::new(&[gallery])?.complement()?;
    let graph = VisibilityGraph::new(&outside, &[[1, 7], [11, 7]])?;
    if let Some(route) = graph.shortest_path(0, 1) {
        let stops: Vec<_> = route.points.iter().map(|&at| graph.points()[at].nearest()).collect();
        println!("the shortest walk is {:.3} long: {stops:?}", route.length);
    }
    Ok(())
}
