//! Targets that read a file. A reader must return, and what it accepts must survive being written.
//!
//! A file is the bytes as they come, or a sample with some edits, which gets far more often past
//! the first line.

pub(crate) mod binary;
pub(crate) mod packed;
pub(crate) mod stored;
pub(crate) mod system;
pub(crate) mod text;
pub(crate) mod typed;

use geo_io::{DecimalMark, Document, Format, Layer, ReadError, ReadOptions, Shapes};
use geo_kernel::RationalPoint;

use crate::source::Source;

/// A sample in which some stretches are cut, copied, overwritten or replaced by tokens.
fn edited(source: &mut Source, sample: &[u8], tokens: &[&[u8]]) -> Vec<u8> {
    if source.below(16) == 15 {
        return source.rest().to_vec();
    }
    let (mut file, most) = (sample.to_vec(), source.pick(&[1, 2, 4, 16]));
    source.list(most, |source| {
        let start = source.below(file.len() + 1);
        let end = file.len().min(start + source.pick(&[0, 1, 1, 2, 4, 8, 24, 999]));
        match source.below(6) {
            0 => _ = file.drain(start..end),
            1 => _ = file.splice(start..start, file[start..end].to_vec()),
            2 => file[start..end].iter_mut().take(4).for_each(|byte| *byte = source.byte()),
            3 => {
                file[start..].iter_mut().zip(source.pick(tokens)).for_each(|(to, from)| *to = *from)
            }
            _ => _ = file.splice(start..end.min(start + 2), source.pick(tokens).to_vec()),
        }
    });
    file
}

/// The default options, or those with one or two changes.
fn options(source: &mut Source) -> ReadOptions {
    let mut options = ReadOptions::default();
    for _ in 0..2 {
        match source.below(32) {
            1 | 2 => options.dimension = source.below(5),
            3 => options.columns = vec![source.pick(&["1", "x", "0", "9"]).into(), "2".into()],
            4 => options.geometry = Some(source.pick(&["1", "2", "WKT", ""]).into()),
            5 => options.delimiter = Some(source.byte()),
            6 => options.decimal = Some(source.pick(&[DecimalMark::Point, DecimalMark::Comma])),
            7 => options.comments = Some(source.flag()),
            8 => options.encoding = Some(source.pick(&["utf-16le", "shift_jis", "utf-8"]).into()),
            9 | 10 => options.skip_empty = true,
            11 | 12 => options.expect_segments = true,
            13 => options.first_columns = true,
            _ => {}
        }
    }
    options
}

fn read(source: &Source, file: &[u8], options: &ReadOptions) {
    source.show(&(format_args!("{}", file.escape_ascii()), options));
    judge(geo_io::read(file, options), geo_io::read(file, options), options);
}

/// Compares the two readings of a file, and writes and reads it again.
fn judge(
    rounded: Result<Layer, ReadError>,
    exact: Result<Layer<RationalPoint>, ReadError>,
    options: &ReadOptions,
) {
    let layer = match rounded {
        Ok(layer) => layer,
        Err(error) => return assert!(!error.to_string().is_empty()),
    };
    let points = layer.points();
    assert!(points.iter().flatten().all(|value| value.is_finite()));
    if let Ok(exact) = exact {
        assert_eq!(Vec::from_iter(exact.points().iter().map(RationalPoint::nearest)), points);
    }
    assert!((0..points.len()).all(|index| layer.row_of_point(index).is_some()));
    let (segments, numbering) = (layer.segments(), layer.segment_numbering());
    assert_eq!(numbering.indices(segments.len()).flatten().count(), segments.len());

    let geometries = layer.geometries();
    let document = Document::new(points, Shapes::Geometries(&geometries));
    let document = document.properties(layer.properties(), Some).crs(layer.crs());
    for format in [Format::Wkt, Format::GeoJson, Format::Csv, Format::Svg] {
        let mut file = Vec::new();
        document.write(format, &mut file).unwrap();
        if matches!(format, Format::Wkt | Format::GeoJson) {
            let again = geo_io::read::<[f64; 2]>(&file[..], &ReadOptions::default());
            let again = again.unwrap_or_else(|error| panic!("{error}: {}", file.escape_ascii()));
            // A writer closes the rings that were left open.
            let as_stored = match format {
                Format::GeoJson => turned_back(&again, &layer),
                _ => again.points().to_vec(),
            };
            let mut rest = as_stored.iter();
            assert!(points.iter().all(|point| rest.any(|other| other == point)));
            assert!(again.points().iter().all(|point| points.contains(point)));
        }
    }
    if let Err(error) = document.known_heights(layer.heights()).shapefile() {
        assert!(error.to_string().contains("GeoPackage"), "{error}");
    }
    let count = points.len() * options.dimension;
    assert_eq!(layer.clone().into_coordinates().len(), count);
}

/// The points of a layer, with each ring reversed that does not start as the original's does.
/// GeoJSON prescribes the way that rings run.
fn turned_back(layer: &Layer, original: &Layer) -> Vec<[f64; 2]> {
    let mut points = layer.points().to_vec();
    let [rings, originals] =
        [layer, original].map(|layer| layer.features().flat_map(|row| row.polygons().flatten()));
    for (ring, _) in rings.zip(originals).filter(|(ring, original)| !ring.starts_with(original)) {
        let start = layer.points().element_offset(&ring[0]).unwrap();
        points[start..][..ring.len()].reverse();
    }
    points
}
