//! The centre line of a lake with an island, and the place furthest from any shore.

use geo_medial::Polygon;

fn main() -> Result<(), geo_kernel::Error> {
    let shore = vec![[0, 0], [90, 10], [120, 50], [60, 45], [10, 70]];
    let island = vec![[25, 20], [40, 25], [28, 35]];
    let axis = geo_medial::medial_axis(&[Polygon::new(shore, vec![island])])?;

    for line in axis.polylines(0.1)? {
        let (start, end) = (line[0], line[line.len() - 1]);
        let least = line.iter().map(|disc| disc.radius).fold(f64::INFINITY, f64::min);
        println!("{:.1?} to {:.1?}: {least:.1} from the shore", start.center, end.center);
    }
    if let Some(disc) = axis.largest_disc() {
        println!("{:.2?} is {:.2} from any shore", disc.center, disc.radius);
    }
    Ok(())
}
