//! Three questions about a few towns: the nearest, those nearby, and the county of each.

use geo_search::{Error, KdTree};

fn main() -> Result<(), Error> {
    let names = ["Ash", "Birch", "Cedar", "Elm"];
    let towns = [[1.0, 1.0], [4.0, 5.0], [6.0, 2.0], [12.0, 3.0]];

    let tree: KdTree = KdTree::new(&towns)?;
    for town in tree.k_nearest(&[5.0, 3.0], 2)? {
        println!("{} is near the crossroads", names[town]);
    }
    for [a, b] in geo_search::pairs_within(&towns, 5.0)? {
        println!("{} is within 5 of {}", names[a as usize], names[b as usize]);
    }

    // Birch lies on the border, so the first county has it.
    let county = |left: f64| [[[[left, 0.0], [left + 4.0, 0.0], [left + 4.0, 6.0], [left, 6.0]]]];
    for (name, found) in names.iter().zip(geo_search::locate([county(0.0), county(4.0)], &towns)?) {
        println!("{name} lies in county {found:?}");
    }
    Ok(())
}
