//! Finds the junctions and the blocks of a small street plan, and rounds it to a grid.

use geo_kernel::Error;
use geo_map::PlaneMap;
use geo_sweep::{Options, Precision, Rounding, Segments};

fn main() -> Result<(), Error> {
    let streets = [
        [[0, 1], [10, 2]],
        [[0, 7], [10, 5]],
        [[2, 0], [3, 9]],
        [[8, 0], [7, 9]],
        [[0, 0], [9, 9]],
    ];

    for junction in <Segments>::new(&streets)?.intersections(Options::default())? {
        println!("streets {:?} meet at {:?}", junction.segments, junction.point.nearest());
    }

    let rounding = Rounding::new(&streets, Precision::Grid(0.1))?;
    let (plan, map) = (rounding.arrangement(), rounding.arrangement().map());
    for first in (0..map.face_count()).filter_map(|face| map.outer_boundary(face)) {
        let corners: Vec<_> =
            map.cycle(first).map(|dart| plan.nearest_doubles(map.origin(dart))).collect();
        println!("a block has the corners {corners:?}");
    }
    Ok(())
}
