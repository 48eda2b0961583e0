use geo_io::Model;
use geo_kernel::Rational;

use super::{edited, options, read};
use crate::source::Source;

/// What may stand in any text: marks, odd numbers and letters of several bytes. `~` parts them.
const TOKENS: &str = ",~;~\t~ ~\n~\r\n~\r~\"~\"\"~#~|~.~-~+~e~0~-0~1e308~1e309~1e-400~5e-324~NaN~inf~\
    7/3~1/0~1,5~1.000,5~1e99999999999~18446744073709551616~é~\u{2212}~\u{a0}~\u{feff}~\0~°~\\";

/// An edited sample, in UTF-8 or now and then in UTF-16.
fn file(source: &mut Source, samples: &[&str], words: &str) -> Vec<u8> {
    let tokens = Vec::from_iter(TOKENS.split('~').chain(words.split('~')).map(str::as_bytes));
    let (sample, is_wide) = (source.pick(samples), source.below(16) == 15);
    let file = edited(source, sample.as_bytes(), &tokens);
    if is_wide { file.iter().flat_map(|&byte| [byte, 0]).collect() } else { file }
}

fn text(source: &mut Source, samples: &[&str], words: &str) {
    let options = options(source);
    let file = file(source, samples, words);
    read(source, &file, &options);
}

pub(crate) fn csv(source: &mut Source) {
    let samples = [
        "0,0\n1.5,2\n-3e2,4\n",
        "name,x,y,z\n\"a, \"\"b\"\"\nc\",1,2,3\nd,4,5,6\n,,,\n",
        "sep=;\r\nid;Lat;Lon\r\n1;1,5;2,25\r\n2;1.000,5;3\r\n",
        "# a title\n\n 1   2  3 4\n 5 6 7 8 # a remark\n",
        "x1\ty1\tx2\ty2\n0\t0\t1\t1\n2\t1/3\t4\t5\n",
        "id,WKT,note\n1,\"POLYGON ((0 0,1 0,0 1,0 0))\",é\n2,POINT (1 2),\n3,,x\n",
        "3\n0 0\n1 0\n0 1\n",
        "\"x\" \"y\" \"z\" \"v\"\n\"1\" 1,5 2 1.200 NA\n\"2\" 3 4 ,5 \" 7 \"\n",
        "#f00,0.5,1\n#0f0,2,3\n",
    ];
    text(source, &samples, "x~y~z~lon~lat~geometry~sep=~POINT(1 2)~easting~X (m)~NA~//~%");
}

pub(crate) fn wkt(source: &mut Source) {
    let samples = [
        "POINT (1 2)\nLINESTRING (0 0, 1.5 -2e3)\nPOINT EMPTY\n",
        "SRID=4326;MULTIPOLYGON (((0 0,4 0,0 4,0 0),(1 1,1 2,2 1,1 1)),EMPTY)",
        "GEOMETRYCOLLECTION Z (POINT Z (1 2 3), MULTIPOINT Z ((1 2 3), (4 5 6)))",
        "multilinestring zm((0 0 1 2,1 1 3 4),\n(2 2 0 0,3 3 0 0))\r\nMULTIPOINT (1 2, 3 4)",
    ];
    let words = "(~)~()~EMPTY~ Z ~ M ~POINT~POLYGON~TRIANGLE~TIN~LINEARRING~GEOMETRYCOLLECTION(";
    text(source, &samples, words);
}

pub(crate) fn geojson(source: &mut Source) {
    let samples = [
        r#"{"type":"Polygon","coordinates":[[[0,0],[4,0],[0,4.5e0],[0,0]],[[1,1],[1,2],[2,1]]]}"#,
        r#"{"type":"FeatureCollection","crs":{"a":1},"features":[{"type":"Feature","id":7,
        "properties":{"n":"\u00e9\n","m":[1,{}],"k":1.5},"geometry":{"coordinates":[1,2,3],
        "type":"Point"}},{"type":"Feature","properties":null,"geometry":null}]}"#,
        r#"{"type":"GeometryCollection","geometries":[{"type":"MultiPoint","coordinates":[[1,2]]}]}
        {"type":"MultiLineString","coordinates":[[[0,0],[1,1]],[]]}"#,
        r#"[{"type":"MultiPolygon","coordinates":[[[[0,0],[1,0],[0,1],[0,0]]],[]]}]"#,
    ];
    let words =
        "[~]~[]~{~}~{}~:~null~true~\\ud800~\\u0000~\u{1e}~[1,2],~\"type\":\"Point\",~\"id\":1,";
    text(source, &samples, words);
}

pub(crate) fn obj(source: &mut Source) {
    let samples = [
        "v 0 0 0\nv 1 0 0\nv 0 1.5 0 1\nf 1 2 3\nf -1/1 -2//2 -3/1/1\n",
        "# a\no b\nv 0 0 0 1 1 1\nv 1 \\\n0 0\nvn 0 0 1\nv 1 1 0\nv 0 1 0\nl 1 2\nf 1 2 3 4\n",
    ];
    let options = options(source);
    let file =
        file(source, &samples, "v ~f ~l ~p ~/~\\\n~-9~4294967296~-9223372036854775808~curv ");
    read(source, &file, &options);
    let exact = Model::<Rational>::read(&file[..], &options);
    if let Ok(mesh) = Model::<f64>::read(file, &options) {
        assert!(mesh.vertices.iter().flatten().all(|value| value.is_finite()));
        assert!(mesh.faces.iter().flatten().all(|&at| (at as usize) < mesh.vertices.len()));
        assert!(exact.is_err() || exact.is_ok_and(|exact| exact.faces == mesh.faces));
    }
}

pub(crate) fn poly(source: &mut Source) {
    let samples = [
        "3 2 0 0\n1 0 0\n2 4 0\n3 0 2.5\n3 0\n1 1 2\n2 2 3\n3 3 1\n0\n",
        "# a\n2 2 2 1\n0 0 0 5 6 7\n1, 4, 0, 6, 1\n\n1 1\n0 0 1 -3 # b\n1\n0 1 .5\n1\n0 1 1 9 0.25\n",
    ];
    let options = options(source);
    let file = file(source, &samples, "2~ 1~END~4294967296~99999999999999~0 2 0 0\n");
    read(source, &file, &options);
}
