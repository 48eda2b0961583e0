use geo_buffer::{Geometry, Polygon, Style};
use geo_check::Reach;
use geo_kernel::Filtered;

use crate::algorithms::buffer::{geometry, lengths};
use crate::algorithms::polygons::borrowed;
use crate::source::Source;

/// The buffer at another distance is wrong, unless rounding or the tolerance hides that. And any
/// polygon gets a verdict.
pub(crate) fn buffer(source: &mut Source) {
    let (distance, factor) = (lengths(source).0.abs(), source.pick(&[0.9, 1.1]));
    let (input, garbage) = (geometry(source), source.polygon(6));
    source.show(&(&input, distance, factor, &garbage));
    let check = |input: &Geometry, result: &[Polygon]| {
        geo_check::buffer::<Filtered>(
            input,
            Reach::round(distance, distance / 200.0),
            &borrowed(result),
        )
    };
    _ = check(&input, &[garbage]);

    let lines = Geometry { polygons: Vec::new(), ..input };
    let values = lines.paths.iter().flatten().chain(&lines.points).flatten();
    let Some(largest) = values.map(|value| value.abs()).reduce(f64::max) else { return };
    if let Ok(other) = Style::default().buffer(&lines, factor * distance)
        && distance > 1e3 * (largest.next_up() - largest)
    {
        assert!(check(&lines, &other).is_err());
    }
}
