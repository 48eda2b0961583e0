use geo_buffer::{Cap, Flank, Geometry, Join, Polygon, Style};
use geo_check::{Core, Reach};
use geo_kernel::{Error, Filtered, Kernel};

use super::polygons::borrowed;
use crate::source::Source;

pub(crate) fn geometry(source: &mut Source) -> Geometry {
    let most = source.size(8, 40);
    Geometry {
        paths: source.list(2, |source| source.points(most)),
        polygons: source.list(2, |source| source.polygon(most)),
        points: source.points(2),
    }
}

/// A distance, and a tolerance that goes with it.
pub(crate) fn lengths(source: &mut Source) -> (f64, f64) {
    let distance = source.length() * source.pick(&[1.0, 0.25, 0.01, -0.25, -0.01]);
    (distance, distance.abs() * source.pick(&[0.02, 0.005, 0.3, 1.0]))
}

fn polygons<K: Kernel>(
    input: &Geometry,
    distance: f64,
    style: Style,
) -> Result<Vec<Polygon>, Error> {
    style.polygons::<K>(input, distance)
}

pub(crate) fn buffer(source: &mut Source) {
    let (join, cap, flank) = match source.flag() {
        true => (source.pick(Join::ALL), source.pick(Cap::ALL), source.pick(Flank::ALL)),
        false => Default::default(),
    };
    let ((distance, tolerance), input) = (lengths(source), geometry(source));
    let style = Style::default().tolerance(tolerance).join(join).cap(cap).flank(flank);
    source.show(&(&input, distance, style));

    let mut reach = Reach::round(distance, tolerance);
    reach.stretch = match (join, cap) {
        (Join::Mitre, _) => 26f64.sqrt(),
        (_, Cap::Square) => 2f64.sqrt(),
        _ => 1.0,
    };
    if join == Join::Bevel || cap == Cap::Flat || flank != Flank::Both {
        reach.core = Core::Rectangles { left: flank != Flank::Right, right: flank != Flank::Left };
    }
    match under_each_kernel!(source, polygons(&input, distance, style)) {
        Ok(result) => geo_check::buffer::<Filtered>(&input, reach, &borrowed(&result)).unwrap(),
        Err(error) => {
            let parts = input.polygons.iter().flatten().chain(&input.paths).flatten();
            let values = parts.chain(&input.points).flatten();
            let largest = values.fold(0.0, |most, value| value.abs().max(most));
            return assert!((largest + 6.0 * distance.abs()).is_infinite(), "{error}");
        }
    }
    for path in input.paths.iter().filter(|_| join == Join::Round) {
        let Ok(lines) = style.offset_curve::<Filtered>(path, distance) else { continue };
        let lines = Vec::from_iter(lines.iter().map(Vec::as_slice));
        geo_check::offset_curve(path, Reach::round(distance, tolerance), &lines).unwrap();
    }
}
