//! GeoPackage and FlatGeobuf, from files that GDAL wrote.

use geo_io::{Document, Format, Layer, ReadOptions, Shapes};

use super::binary::TOKENS;
use super::{edited, judge, options, read};
use crate::source::Source;

macro_rules! sample {
    ($name:literal) => {
        &include_bytes!(concat!("../../../crates/geo-io/tests/files/gdal/", $name))[..]
    };
}

/// A sample with some short stretches overwritten. Both formats go by offsets, so little is left of
/// a file in which bytes have moved.
fn overwritten(source: &mut Source, sample: &[u8]) -> Vec<u8> {
    let mut file = sample.to_vec();
    source.list(4, |source| {
        let start = usize::from(u16::from_le_bytes([source.byte(), source.byte()])) % file.len();
        let end = file.len().min(start + 8);
        let stretch = edited(source, &file[start..end], &TOKENS);
        file[start..end].iter_mut().zip(stretch).for_each(|(to, from)| *to = from);
    });
    file
}

/// What is read has the same rows once it is written in the same format.
fn rewrite(file: &[u8], options: &ReadOptions, format: Format) {
    let Ok(layer) = geo_io::read::<[f64; 2]>(file, options) else { return };
    let (geometries, mut file) = (layer.geometries(), Vec::new());
    let document = Document::new(layer.points(), Shapes::Geometries(&geometries));
    let document = document.known_heights(layer.heights()).name(layer.name()).rows(&layer, Some);
    document.coordinate_system(layer.coordinate_system()).write(format, &mut file).unwrap();
    let again: Layer = geo_io::read(file, &ReadOptions::default()).unwrap();
    assert_eq!(again.features().len(), layer.features().len());
    // A writer closes the rings that were left open.
    let mut rest = again.points().iter();
    assert!(layer.points().iter().all(|point| rest.any(|other| other == point)));
}

pub(crate) fn flatgeobuf(source: &mut Source) {
    let options = options(source);
    let sample = source.pick(&[sample!("shapes.fgb"), sample!("wells.fgb")]);
    let file = overwritten(source, sample);
    read(source, &file, &options);
    rewrite(&file, &options, Format::FlatGeobuf);
}

pub(crate) fn geopackage(source: &mut Source) {
    let mut options = options(source);
    if source.below(4) < 3 {
        options.layer = Some(source.pick(&["shapes", "wells"]).into());
        let file = overwritten(source, sample!("layers.gpkg"));
        read(source, &file, &options);
        return rewrite(&file, &options, Format::GeoPackage);
    }
    let samples = [sample!("logged.gpkg"), sample!("logged.gpkg-wal")];
    let files = samples.map(|sample| overwritten(source, sample));
    source.show(&(&files, &options));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("layer.gpkg");
    for (extension, file) in ["gpkg", "gpkg-wal"].into_iter().zip(files) {
        std::fs::write(path.with_extension(extension), file).unwrap();
    }
    judge(geo_io::read_file(&path, &options), geo_io::read_file(&path, &options), &options);
}
