use super::{edited, judge, options, read};
use crate::source::Source;

/// Counts, type codes and doubles that a reader must be wary of.
pub(super) const TOKENS: [&[u8]; 10] = [
    &[0; 4],
    &[0xff; 4],
    &[0xff, 0xff, 0xff, 0x7f],
    &[0x7f, 0xff, 0xff, 0xff],
    &[1, 0, 0, 0],
    &[1, 7, 0, 0, 0, 1, 0, 0, 0],
    &[0xeb, 3, 0, 0],
    &[15],
    &[0xe0],
    &f64::NAN.to_le_bytes(),
];

fn integers(values: &[u32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn doubles(values: &[f64]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

pub(crate) fn wkb(source: &mut Source) {
    let head = |values: &[u32]| [vec![1], integers(values)].concat();
    let ring = doubles(&[0.0, 0.0, 4.0, 0.0, 0.0, 4.0, 0.0, 0.0]);
    let point = [head(&[0xa000_0001, 4326]), doubles(&[1.0, 2.0, 3.0])].concat();
    let line = [head(&[2, 4]), ring.clone()].concat();
    let polygons = [head(&[6, 1]), head(&[3, 1, 4]), ring].concat();
    let collection = [&head(&[7, 2])[..], &line, &polygons].concat();
    let (options, sample) =
        (options(source), source.pick(&[&point, &line, &polygons, &collection]));
    let bytes = edited(source, sample, &TOKENS);
    let hex = String::from_iter(bytes.iter().map(|byte| format!("{byte:02X}")));
    read(source, format!("id,geometry\n1,{hex}\n").as_bytes(), &options);
}

/// A length as a shapefile gives it.
fn words(bytes: usize) -> [u8; 4] {
    (bytes as u32 / 2).to_be_bytes()
}

fn with_header(body: &[u8]) -> Vec<u8> {
    [&9994_u32.to_be_bytes()[..], &[0; 20], &words(100 + body.len()), &[0; 72], body].concat()
}

/// The attributes of one shape: a name, a depth, a date and a flag.
fn table() -> Vec<u8> {
    let mut table = [integers(&[3, 1]), vec![161, 0, 20, 0], vec![0; 20]].concat();
    for (name, letter, width) in
        [(b'a', b'C', 4), (b'b', b'N', 6), (b'c', b'D', 8), (b'd', b'L', 1)]
    {
        let mut field = [0; 32];
        (field[0], field[11], field[16]) = (name, letter, width);
        table.extend(field);
    }
    [&table[..], b"\r caf\xe9 2.50020240229T"].concat()
}

pub(crate) fn shapefile(source: &mut Source) {
    let (options, spoilt) = (options(source), source.below(6));
    let code = source.pick(&[5, 5, 5, 3, 15, 13, 25, 8, 1, 31]);
    let rings = source.list(4, |source| source.polygon(5).shell);
    let starts = Vec::from_iter((0..rings.len()).map(|ring| rings[..ring].concat().len() as u32));
    let (counts, values) = ([rings.len(), rings.concat().len()], rings.concat().concat());
    let counts = integers(&counts.map(|count| count as u32));
    let heights = doubles(&vec![1.0; 2 + values.len() / 2]);
    let mut shape =
        [integers(&[code]), vec![0; 32], counts, integers(&starts), doubles(&values), heights]
            .concat();
    if spoilt == 4 {
        shape = edited(source, &shape, &TOKENS);
    }
    let mut files = [
        ("shp", with_header(&[&[0; 4], &words(shape.len())[..], &shape].concat())),
        ("shx", with_header(&[words(100), words(shape.len())].concat())),
        ("dbf", table()),
        ("cpg", source.pick(&["1252", "CP852", "UTF-8", ""]).into()),
    ];
    if let Some((_, file)) = files.get_mut(spoilt) {
        *file = edited(source, file, &TOKENS);
    }
    if matches!(spoilt, 0 | 4 | 5) {
        return read(source, &files[0].1, &options);
    }
    source.show(&(&files, &options));
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("layer.shp");
    for (extension, file) in files {
        std::fs::write(path.with_extension(extension), file).unwrap();
    }
    judge(geo_io::read_file(&path, &options), geo_io::read_file(&path, &options), &options);
}
