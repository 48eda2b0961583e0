use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use geo_io::{Document, Format, Layer, Model, ReadOptions, Setting, Shapes, Value};

use crate::shapefile::{point, read, shp};
use crate::{layer, layer_with, options, refusal};

fn gzip(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(content.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// An archive that stores its files as they are.
fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for &(name, content) in files {
        let (mut entry, config) = archive.new_file(name).start().unwrap();
        let mut data = config.wrap(&mut entry);
        data.write_all(content).unwrap();
        let (_, descriptor) = data.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

/// An archive with other bytes at an offset in the first entry of its directory.
fn patched(mut archive: Vec<u8>, offset: usize, bytes: &[u8]) -> Vec<u8> {
    let entry = archive.windows(4).position(|start| start == b"PK\x01\x02").unwrap();
    archive[entry + offset..][..bytes.len()].copy_from_slice(bytes);
    archive
}

fn well() -> Document<'static> {
    Document::new(&[[1.0, 2.0]], Shapes::Points(&[0]))
        .property("kind", |_| Some(Value::Text("dry")))
}

fn zipped(document: &Document) -> Vec<u8> {
    let mut archive = Vec::new();
    document.write(Format::Shapefile, &mut archive).unwrap();
    archive
}

#[track_caller]
fn assert_well(layer: &Layer) {
    assert_eq!(layer.points(), [[1.0, 2.0]]);
    assert_eq!(layer.properties().get(0, 0), Some(Value::Text("dry")));
    assert!(layer.notes().is_empty(), "{:?}", layer.notes());
}

#[test]
fn gzip_holds_any_format_in_any_number_of_members() {
    assert_well(&layer([gzip("x,y,kind\n1,"), gzip(""), gzip("2,dry\n"), vec![0; 9]].concat()));
    assert_well(&layer(gzip(zipped(&well()))));
    let mesh = Model::<f64>::read(gzip("v 1 2 3\n"), &ReadOptions::default()).unwrap();
    assert_eq!(mesh.vertices, [[1.0, 2.0, 3.0]]);
}

#[test]
fn a_shapefile_in_gzip_finds_its_companions_packed_or_not() {
    let shapefile = well().shapefile().unwrap();
    let [main, _, table, _] = Vec::from_iter(shapefile.files().map(|file| file.1))[..] else {
        panic!()
    };
    assert_well(&read(&[("a.b.shp.gz", gzip(main)), ("a.b.dbf.gz", gzip(table))]).unwrap());
    assert_well(&read(&[("a.shp.gz", gzip(main)), ("a.dbf", table.into())]).unwrap());
    assert!(layer(gzip(main)).notes()[0].contains("no .dbf"));
}

#[test]
fn a_zipped_shapefile_is_found_in_a_folder_and_in_any_case() {
    let shapefile = well().shapefile().unwrap();
    let [main, _, table, _] = Vec::from_iter(shapefile.files().map(|file| file.1))[..] else {
        panic!()
    };
    let archive = zip(&[
        ("__MACOSX/v1.0/._Wells.shp", b"junk"),
        ("readme.txt", b"Wells"),
        ("wells.dbf", b"another"),
        ("v1.0/Wells.SHP", main),
        ("v1.0/WELLS.dbf", table),
    ]);
    assert_well(&layer(&archive));
    assert_eq!(layer(&archive).name(), None);
    assert_well(&layer(zip(&[("readme.txt", b"Wells"), ("wells.csv", b"x,y,kind\n1,2,dry")])));
}

#[test]
fn the_name_of_a_document_leads_to_no_other_folder() {
    let archive = zipped(&well().name(Some("../up")));
    assert_well(&layer_with(archive, &options(|o| o.layer = Some("___up".into()))));
}

#[test]
fn one_of_several_layers_must_be_named() {
    let [a, b, c] = [1.0, 2.0, 3.0].map(|x| shp(&[point(x, 0.0)]));
    let archive = zip(&[("old/roads.shp", &a), ("new/roads.shp", &b), ("new/Wells.shp", &c)]);
    let named = |name: Option<&str>| -> Result<Layer, _> {
        geo_io::read(&*archive, &options(|o| o.layer = name.map(Into::into)))
    };
    for (name, x, stem) in [("old/roads", 1.0, "roads"), ("wells.shp", 3.0, "Wells")] {
        let layer = named(Some(name)).unwrap();
        assert_eq!((layer.points()[0][0], layer.name()), (x, Some(stem)));
    }
    for name in [None, Some("roads"), Some("rivers")] {
        let error = named(name).unwrap_err();
        assert_eq!(error.setting(), Some(Setting::Layer));
        assert!(error.to_string().contains(r#""old/roads.shp", "new/roads.shp""#), "{error}");
    }
}

#[test]
fn what_cannot_be_unpacked_is_refused_with_the_cause() {
    let plain = zip(&[("a.csv", b"1,2")]);
    for (file, cause) in [
        (zip(&[("xl/workbook.xml", b"")]), "workbook; save it as CSV"),
        (zip(&[]), "no shapefile"),
        (patched(plain.clone(), 8, &[9]), "encrypted"),
        (patched(plain.clone(), 10, &[12]), "method"),
        (patched(plain.clone(), 24, &[2]), "damaged"),
        (patched(plain, 24, &[0, 0, 0, 0x40]), "limit of 128 MiB plus 250 times"),
        (gzip(gzip(gzip(gzip("1,2")))), "limit of 3"),
        (gzip([&[0; 257][..], b"ustar\0"].concat()), "tar"),
        (gzip("PAR1"), "Parquet"),
        (gzip(vec![0; 1 << 20]).repeat(4000), "limit of 128 MiB plus 250 times"),
    ] {
        let error = refusal(file).to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn damage_is_refused_or_changes_no_point() {
    for file in [gzip("x,y,kind\n1,2,dry\n"), zipped(&well())] {
        for cut in 4..file.len() {
            assert!(refusal(&file[..cut]).to_string().contains("damaged"));
            for flip in [1, 0xff] {
                let damaged = [&file[..cut], &[file[cut] ^ flip], &file[cut + 1..]].concat();
                if let Ok(layer) = geo_io::read::<[f64; 2]>(damaged, &ReadOptions::default()) {
                    assert_eq!(layer.points(), [[1.0, 2.0]]);
                }
            }
        }
    }
}
