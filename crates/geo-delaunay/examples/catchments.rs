//! Shares an L-shaped town among its fire stations, and finds the place between them that is worst off.

use geo_delaunay::{Clip, Error, largest_empty_circle, voronoi_cells};

fn main() -> Result<(), Error> {
    let stations = [[1, 1], [8, 2], [2, 8], [3, 3]];
    let town = Clip::region(&[[[0, 0], [10, 0], [10, 4], [4, 4], [4, 10], [0, 10]]])?;
    for ring in voronoi_cells(&stations, &town)?.all_rings() {
        println!("station {} serves {:?}", ring.site(), Vec::from_iter(ring.points()));
    }
    if let Some(gap) = largest_empty_circle(&stations)? {
        println!("{:?} is {} from stations {:?}", gap.center().nearest(), gap.radius(), gap.rim());
    }
    Ok(())
}
