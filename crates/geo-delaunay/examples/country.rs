//! Divides a country among its towns: Voronoi cells, clipped to a border with a lake and an island.

use geo_delaunay::{Clip, Error};

fn main() -> Result<(), Error> {
    let mainland = vec![[0, 0], [90, 10], [100, 60], [50, 45], [10, 80]];
    let lake = vec![[20, 20], [30, 20], [25, 30]];
    let island = vec![[70, 70], [90, 75], [75, 90]];
    let country = Clip::region(&[mainland, lake, island])?;

    let names = ["Westby", "Northam", "Easton", "Abroad"];
    let towns = [[15, 10], [20, 60], [80, 30], [300, 300]];
    let cells = geo_delaunay::voronoi_cells(&towns, &country)?;

    for (town, name) in names.iter().enumerate() {
        println!("{name}");
        for ring in cells.rings(town) {
            let kind = if ring.is_hole() { "less" } else { "land" };
            println!("  {kind} {:.1?}", ring.points().collect::<Vec<_>>());
        }
    }
    Ok(())
}
