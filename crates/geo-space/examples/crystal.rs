//! The hull and the Delaunay complex of a body-centred cubic lattice, which is full of ties.

fn main() -> Result<(), geo_space::Error> {
    let sites = (0..7 * 7 * 7).map(|i| [i % 7, i / 7 % 7, i / 49]);
    let atoms: Vec<[i32; 3]> = sites.filter(|[x, y, z]| x % 2 == y % 2 && y % 2 == z % 2).collect();

    let hull = geo_space::convex_hull(&atoms)?;
    println!("{} atoms, {} facets, volume {}", atoms.len(), hull.facets().len(), hull.volume());

    let mesh = geo_space::triangulate(&atoms)?;
    println!("{} tetrahedra, volume {}", mesh.complex().len(), mesh.volume());

    let probe = [2.7, 3.2, 2.9];
    if let Some(atom) = mesh.nearest(&probe)? {
        println!("the atom nearest to {probe:?} is at {:?}", atoms[atom]);
    }
    Ok(())
}
