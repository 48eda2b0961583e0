//! The arrangement of the segments.

use geo_delaunay::PlaneMap;
use geo_kernel::{Error, Filtered, Kernel};
use geo_sweep::{Arrangement, Options, Segments};

use super::MAX_CROSSINGS;
use crate::demo::scene::Place;
use crate::demo::sheet::Sheet;
use crate::demo::witness;
use crate::terminal::counted;

pub(super) fn bounded<K: Kernel>(segments: &[[Place; 2]]) -> Result<Arrangement<K>, Error> {
    Arrangement::from_segments(Segments::new(segments)?, Options::default().limit(MAX_CROSSINGS))
}

pub(super) fn arrange<K: Kernel>(segments: &[[Place; 2]], sheet: &mut Sheet) -> Result<(), Error> {
    let arrangement = sheet.compute(|| bounded::<K>(segments))?;
    let map = arrangement.map();
    let places: Vec<_> = map.vertices().map(|vertex| arrangement.nearest_doubles(vertex)).collect();
    for rings in arrangement.polygons() {
        sheet.polygon(rings.iter().map(|ring| ring.iter().map(|&vertex| places[vertex])));
    }
    sheet.graph(places.iter().copied(), map.edges().map(|dart| map.ends(dart)));
    sheet.dots(places.iter().copied());
    sheet.summary =
        format!("{}, {}", counted(places.len(), "vertex"), counted(map.face_count() - 1, "face"));
    let ends: Vec<_> = (0..segments.len()).map(|row| arrangement.vertices_of(row)).collect();
    sheet.check(
        || geo_check::arrangement::<Filtered>(segments, &ends, map, None),
        |violation| witness::of_arrangement(violation, segments, &places),
    );
    Ok(())
}
