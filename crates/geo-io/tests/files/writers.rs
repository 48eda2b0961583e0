use std::io::ErrorKind;

use geo_io::{Document, Format, Shapes, Value};

use crate::{layer, text};

const CORNERS: [[f64; 2]; 3] = [[0.0, 0.0], [2.0, 0.0], [0.0, 1.5]];

#[test]
fn numbers_read_back_as_the_same_bits() {
    let points = [[0.1 + 0.2, -0.0], [5e-324, f64::MAX], [1e21, -1.0 / 3.0], [1e15, 1234.0]];
    let document = Document::new(&points, Shapes::Points(&[0, 1, 2, 3]));
    let bits = |points: &[[f64; 2]]| Vec::from_iter(points.iter().map(|p| p.map(f64::to_bits)));
    for format in [Format::Csv, Format::Wkt, Format::GeoJson] {
        assert_eq!(bits(layer(text(&document, format)).points()), bits(&points));
    }
}

#[test]
fn a_mesh_is_written_in_each_format() {
    let mesh = Document::new(&CORNERS, Shapes::Triangles(&[[0, 1, 2]])).member("count", 1);
    assert_eq!(text(&mesh, Format::Json), "{\"count\":1}\n");
    assert_eq!(text(&mesh, Format::Csv), "WKT\n\"POLYGON ((0 0, 2 0, 0 1.5, 0 0))\"\n");
    assert_eq!(crate::as_wkt(text(&mesh, Format::GeoJson)), "POLYGON ((0 0, 2 0, 0 1.5, 0 0))");
    let mesh = mesh.heights(&[7.0, 8.0, 9.0]);
    assert_eq!(text(&mesh, Format::Obj), "v 0 0 7\nv 2 0 8\nv 0 1.5 9\nf 1 2 3\n");
    assert_eq!(text(&mesh, Format::Wkt), "POLYGON Z ((0 0 7, 2 0 8, 0 1.5 9, 0 0 7))\n");
    assert!(text(&mesh, Format::Svg).contains("M32.00 932.00L1232.00 932.00L32.00 32.00z"));
}

#[test]
fn text_stays_text() {
    let with = |name: &str, cell: &'static str, format| {
        let document = Document::new(&CORNERS, Shapes::Points(&[0]));
        text(&document.property(name, move |_| Some(Value::Text(cell))), format)
    };
    for formula in ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1"] {
        assert_eq!(
            with(formula, formula, Format::Csv),
            format!("x,y,'{formula}\n0,0,'{formula}\n")
        );
    }
    assert_eq!(with("a", "-2.5", Format::Csv), "x,y,a\n0,0,-2.5\n");
    assert_eq!(with("a", "b;=1\"", Format::Csv), "x,y,a\n0,0,\"b;=1\"\"\"\n");
    let picture = with("<b>", "</title>&\u{1}", Format::Svg);
    assert!(picture.contains("<title>&lt;b&gt;: &lt;/title&gt;&amp;\u{fffd}</title>"), "{picture}");
}

#[test]
fn what_cannot_be_written_is_an_error() {
    let far = [[f64::INFINITY, 0.0]];
    for (points, index) in [(&CORNERS[..], [3]), (&far, [0])] {
        let written = Document::new(points, Shapes::Points(&index)).write(Format::Wkt, &mut vec![]);
        assert_eq!(written.unwrap_err().kind(), ErrorKind::InvalidData);
    }
}
