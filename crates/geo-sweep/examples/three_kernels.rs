//! Runs one generic function under all three kernels.

use geo_sweep::{Arrangement, Error, Exact, Filtered, Float, Kernel, PlaneMap};

/// The numbers of vertices, edges and faces that the segments induce.
fn census<K: Kernel>(segments: &[[[f64; 2]; 2]]) -> Result<[usize; 3], Error> {
    let arrangement = Arrangement::<K>::new(segments)?;
    let map = arrangement.map();
    Ok([map.vertices().count(), map.edge_count(), map.face_count()])
}

fn main() {
    // Each segment misses the point (0.3, 0.7) by a rounding error of its own.
    let spoke = |i: i32| {
        let (x, y) = (f64::from(i) / 10.0, 1.0 - f64::from(i) / 7.0);
        [[0.3 - x, 0.7 - y], [0.3 + x, 0.7 + y]]
    };
    let spokes: Vec<_> = (0..12).map(spoke).collect();

    println!("Filtered: {:?}", census::<Filtered>(&spokes));
    println!("Exact:    {:?}", census::<Exact>(&spokes));
    println!("Float:    {:?}", census::<Float>(&spokes));
}
