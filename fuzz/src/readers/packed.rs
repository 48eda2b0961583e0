use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use geo_io::{Document, Format, Shapes};

use super::binary::TOKENS;
use super::{edited, options, read};
use crate::source::Source;

/// A zipped shapefile or a table, within some layers of gzip, any of which may be spoilt.
pub(crate) fn archive(source: &mut Source) {
    let (mut options, mut file) = (options(source), Vec::new());
    options.layer = source.pick(&[None, None, Some("layer"), Some("")]).map(Into::into);
    let document =
        Document::new(&[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]], Shapes::Triangles(&[[0, 1, 2]]));
    document.write(source.pick(&[Format::Shapefile, Format::Csv]), &mut file).unwrap();
    let spoilt = source.below(3);
    for depth in 0..=source.below(3) {
        if depth > 0 {
            let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
            encoder.write_all(&file).unwrap();
            file = encoder.finish().unwrap();
        }
        if depth == spoilt {
            file = edited(source, &file, &TOKENS);
        }
    }
    read(source, &file, &options);
}

/// Two points of any bytes, with one described extra byte and the keys of a coordinate system.
pub(crate) fn las(source: &mut Source) {
    let options = options(source);
    let (format, width) = source.pick(&[(0, 21), (3, 35), (6, 31), (10, 68)]);
    let keys = [1, 1, 0, 1, 3072, 0, 1, 25833].map(u16::to_le_bytes).concat();
    let mut description = vec![0; 192];
    (description[2], description[3]) = (source.pick(&[1, 2, 9, 0]), source.byte());

    let mut file = [&b"LASF"[..], &[0; 371]].concat();
    for (user, id, data) in [("LASF_Projection", 34735, keys), ("LASF_Spec", 4, description)] {
        let mut head = [0; 54];
        head[2..][..user.len()].copy_from_slice(user.as_bytes());
        head[18..22].copy_from_slice(&[id, data.len() as u16].map(u16::to_le_bytes).concat());
        file.extend([&head[..], &data].concat());
    }
    let sizes = [file.len() as u32, 2].map(u32::to_le_bytes).concat();
    let (scale, offset) = (source.pick(&[0.01, 1e-7, 1.0 / 3.0]), source.pick(&[0.0, 5e6, 1e-30]));
    let frame = [[scale; 3], [offset; 3]].map(|axes| axes.map(f64::to_le_bytes).concat()).concat();
    let fields: [(usize, &[u8]); 6] = [
        (24, &[1, 4]),
        (94, &375_u16.to_le_bytes()),
        (96, &sizes),
        (104, &[format, width]),
        (131, &frame),
        (247, &[2]),
    ];
    for (offset, bytes) in fields {
        file[offset..][..bytes.len()].copy_from_slice(bytes);
    }
    file.extend((0..2 * width).map(|_| source.byte()));
    let file = edited(source, &file, &TOKENS);
    read(source, &file, &options);
}
