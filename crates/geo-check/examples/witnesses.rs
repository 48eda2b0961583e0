//! Judges one right and three wrong triangulations of a kite.

use geo_check::{Proximity, delaunay_triangles};
use geo_kernel::Filtered;

fn main() {
    let kite = [[0, 0], [2, -1], [4, 0], [2, 1]];
    let claims: [&[[usize; 3]]; 4] =
        [&[[0, 1, 3], [1, 2, 3]], &[[0, 1, 2], [0, 2, 3]], &[[0, 3, 1], [1, 3, 2]], &[[0, 1, 3]]];
    for claim in claims {
        match delaunay_triangles::<Filtered>(&kite, claim.iter().copied(), Proximity::Nearest) {
            Ok(()) => println!("{claim:?} is the Delaunay triangulation"),
            Err(witness) => println!("{claim:?} is wrong: {witness}"),
        }
    }
}
