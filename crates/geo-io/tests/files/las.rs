use std::io::Cursor;

use geo_io::{Layer, Number, Rational, RationalPoint, ReadOptions, Value};
use laz::{LasZipCompressor, LazVlrBuilder};

use crate::{layer, layer_with, options, refusal};

/// A file of version 1.4, with a scale of 0.01.
#[derive(Clone)]
struct Survey {
    format: u8,
    extra_bytes: u16,
    offset: f64,
    records: Vec<Vec<u8>>,
    entries: Vec<(&'static str, u16, Vec<u8>)>,
}

fn put(bytes: &mut [u8], offset: usize, value: &[u8]) {
    bytes[offset..][..value.len()].copy_from_slice(value);
}

impl Survey {
    /// Point `i` is `i` steps east, `7 i` south and 35 up, and has the intensity `i`.
    fn new(format: u8, count: i32) -> Self {
        let record = |i: i32| {
            let mut record = [i, -7 * i, 35, i].map(i32::to_le_bytes).concat();
            record.resize([20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67][usize::from(format)], 0);
            record
        };
        let records = (0..count).map(record).collect();
        Self { format, extra_bytes: 0, offset: 0.0, records, entries: Vec::new() }
    }

    fn las(&self) -> Vec<u8> {
        [self.preamble(), self.records.concat()].concat()
    }

    /// In chunks of ten points.
    fn laz(&self) -> Vec<u8> {
        let builder = LazVlrBuilder::default().with_point_format(self.format, self.extra_bytes);
        let (description, mut entry) = (builder.unwrap().with_fixed_chunk_size(10).build(), vec![]);
        description.write_to(&mut entry).unwrap();
        let mut marked = Self { format: self.format | 0x80, ..self.clone() };
        marked.entries.push(("laszip encoded", 22204, entry));
        let mut file = Cursor::new(marked.preamble());
        file.set_position(file.get_ref().len() as u64);
        let mut compressor = LasZipCompressor::new(file, description).unwrap();
        compressor.compress_many(&self.records.concat()).unwrap();
        compressor.done().unwrap();
        compressor.into_inner().into_inner()
    }

    fn preamble(&self) -> Vec<u8> {
        let mut file = [&b"LASF"[..], &[0; 371]].concat();
        for (user, id, data) in &self.entries {
            let mut head = [0; 54];
            put(&mut head, 2, user.as_bytes());
            put(&mut head, 18, &[*id, data.len() as u16].map(u16::to_le_bytes).concat());
            file.extend([&head[..], data].concat());
        }
        let sizes = [file.len(), self.entries.len()].map(|size| (size as u32).to_le_bytes());
        put(&mut file, 24, &[1, 4]);
        put(&mut file, 94, &375_u16.to_le_bytes());
        put(&mut file, 96, &sizes.concat());
        put(&mut file, 104, &[self.format, self.records[0].len() as u8]);
        let frame = [0.01, 0.01, 0.01, self.offset, 0.0, 0.0, 1e3, -1e3, 1e3, -1e3, 1e3, -1e3];
        put(&mut file, 131, &frame.map(f64::to_le_bytes).concat());
        put(&mut file, 247, &(self.records.len() as u64).to_le_bytes());
        file
    }
}

fn value<'a>(layer: &'a Layer, row: usize, name: &str) -> Value<'a> {
    let column = layer.properties().names().iter().position(|own| own == name).unwrap();
    layer.properties().get(row, column).unwrap()
}

#[test]
fn every_format_gives_its_points_and_heights_plain_or_compressed() {
    let points = Vec::from_iter((0..25).map(|i| [i, -7 * i].map(|n| f64::from(n) / 100.0)));
    for survey in (0..=10).map(|format| Survey::new(format, 25)) {
        for file in [survey.las(), survey.laz()] {
            let bare = layer_with(&file, &options(|o| o.skip_properties = true));
            assert!(bare.properties().names().is_empty() && bare.notes().is_empty());
            assert_eq!(value(&layer(&file), 24, "intensity"), Value::Index(24));
            for layer in [bare, layer(&file)] {
                assert_eq!((layer.points(), layer.heights()), (&points[..], Some(&[0.35; 25][..])));
            }
        }
    }
}

#[test]
fn a_coordinate_is_the_decimal_that_the_scale_and_the_offset_spell() {
    for offset in ["0.1", "512345.67890123453", "-1e-40", "1e30"] {
        let file = Survey { offset: offset.parse().unwrap(), ..Survey::new(0, 40) }.las();
        let exact: Layer<RationalPoint> = geo_io::read(&*file, &ReadOptions::default()).unwrap();
        let offset = Rational::parse(&offset.parse::<f64>().unwrap().to_string()).unwrap();
        for (i, point) in exact.points().iter().enumerate() {
            assert_eq!(point.to_vector().x, Rational::new(i.into(), 100.into()) + &offset);
        }
        assert_eq!(layer(file).points(), exact.to_doubles().points());
    }
}

#[test]
fn attributes_are_taken_from_their_bits_in_old_and_new_formats() {
    let (mut old, mut new) = (Survey::new(3, 1), Survey::new(8, 1));
    put(&mut old.records[0], 14, &[0b011_010, 0x80 | 9, -3_i8 as u8]);
    put(&mut new.records[0], 14, &[0x32, 0b100, 9, 0, 0x0c, 0xfe]);
    for (mut survey, time) in [(old, 20), (new, 22)] {
        put(
            &mut survey.records[0],
            time,
            &[&2.5_f64.to_le_bytes()[..], &[1, 0, 2, 0, 0, 1]].concat(),
        );
        let layer = layer(survey.las());
        let counts = ["return_number", "number_of_returns", "classification", "withheld", "blue"];
        assert_eq!(counts.map(|name| value(&layer, 0, name)), [2, 3, 9, 1, 256].map(Value::Index));
        let reals = ["scan_angle", "gps_time"].map(|name| value(&layer, 0, name));
        assert_eq!(reals, [-3.0, 2.5].map(Value::Number));
    }
}

#[test]
fn extra_bytes_are_read_as_described_and_the_others_get_a_note() {
    let (mut survey, mut description) = (Survey::new(6, 2), vec![0; 192]);
    put(&mut description, 2, b"\x04\x09depth");
    put(&mut description, 40, &(-1_i64).to_le_bytes());
    put(&mut description, 112, &0.1_f64.to_le_bytes());
    survey.entries.push(("LASF_Spec", 4, description));
    survey.records[0].extend([0xfd, 0xff, 7]);
    survey.records[1].extend([0xff, 0xff, 7]);
    let layer = layer(Survey { extra_bytes: 3, ..survey }.laz());
    assert_eq!([0, 1].map(|row| value(&layer, row, "depth")), [Value::Number(-0.3), Value::Null]);
    assert!(layer.notes()[0].contains("(1 a point)"));
}

#[test]
fn the_keys_of_geotiff_give_the_projection_and_never_its_base() {
    for (projected, expected) in [(25833, Some(25833)), (32767, None), (0, Some(4258))] {
        let keys: [u16; 12] = [1, 1, 0, 2, 2048, 0, 1, 4258, 3072, 0, 1, projected];
        let entries = vec![("LASF_Projection", 34735, keys.map(u16::to_le_bytes).concat())];
        let layer = layer(Survey { entries, ..Survey::new(0, 1) }.las());
        assert_eq!(layer.coordinate_system().and_then(|system| system.epsg()), expected);
        assert_eq!(layer.notes().is_empty(), expected.is_some());
    }
}

#[test]
fn a_header_that_does_not_fit_its_points_gets_a_note() {
    let survey = Survey::new(0, 2);
    let unfinished = [survey.las(), survey.records.concat()].concat();
    assert!(layer(unfinished).notes()[0].contains("counts 2 points"));
    assert!(
        layer(Survey { offset: 1e6, ..survey }.las()).notes()[0].contains("outside the bounds")
    );
}

#[test]
fn damage_is_refused_or_changes_no_count() {
    // Decoding is slow, so the compressed files are tried at some places after their headers.
    for (file, start, step) in [
        (Survey::new(1, 3).las(), 5, 1),
        (Survey::new(1, 12).laz(), 429, 7),
        (Survey::new(6, 12).laz(), 429, 7),
    ] {
        let count = layer(&file).points().len();
        for cut in (start..file.len()).step_by(step) {
            let filled = [&file[..cut], &vec![0xff; file.len() - cut]].concat();
            let flipped = [&file[..cut], &[!file[cut]], &file[cut + 1..]].concat();
            for damaged in [file[..cut].to_vec(), filled, flipped] {
                if let Ok(layer) = geo_io::read::<[f64; 2]>(damaged, &ReadOptions::default()) {
                    assert!(layer.points().len() == count || !layer.notes().is_empty(), "{cut}");
                }
            }
        }
        assert!(refusal(&file[..file.len() - 20]).to_string().contains("cut short"));
    }
}

#[test]
fn times_that_switch_their_sequence_without_end_overflow_no_stack() {
    for (format, time) in [(1, 20), (6, 22)] {
        let mut survey = Survey::new(format, 10);
        for (i, record) in (1..).zip(&mut survey.records) {
            put(record, time, &f64::from(i).sqrt().to_le_bytes());
        }
        let file = survey.laz();
        // The times are the last layer, and the table of chunks follows them.
        let end = file.len() - 14;
        for start in end - 110..end - 32 {
            let mut damaged = file.clone();
            damaged[start..end].fill(0xff);
            match geo_io::read::<[f64; 2]>(damaged, &ReadOptions::default()) {
                Err(error) => assert!(error.to_string().contains("damaged"), "{error}"),
                // Among other attributes, the same bits may spell points by chance.
                Ok(layer) => assert_eq!((format, layer.points().len()), (1, 10)),
            }
        }
    }
}
