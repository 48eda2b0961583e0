//! Rasters as ASCII grids, and values as colours.

use geo_io::{Document, Format, Raster, Shapes};

fn text(document: Document, format: Format) -> std::io::Result<String> {
    let mut bytes = Vec::new();
    document.write(format, &mut bytes).map(|()| String::from_utf8(bytes).unwrap())
}

fn grid(columns: usize, values: &[Option<f64>]) -> Document<'_> {
    let raster = Raster { corner: [-1.5, 20.0], cell: 0.1, columns, values };
    Document::new(&[], Shapes::Points(&[])).raster(raster)
}

#[test]
fn a_grid_has_its_header_and_a_line_for_each_row() {
    let written = text(grid(2, &[Some(1.0), None, Some(0.1), Some(-3.0)]), Format::AsciiGrid);
    let header = "ncols 2\nnrows 2\nxllcorner -1.5\nyllcorner 20\ncellsize 0.1\nNODATA_value -9999";
    assert_eq!(written.unwrap(), format!("{header}\n1 -9999\n0.1 -3\n"));
}

#[test]
fn no_value_is_taken_for_an_empty_cell() {
    let written = text(grid(2, &[Some(-9999.0001), None]), Format::AsciiGrid).unwrap();
    assert!(written.ends_with("NODATA_value -99999\n-9999.0001 -99999\n"), "{written}");
}

#[test]
fn a_broken_raster_or_none_is_refused() {
    for format in [Format::AsciiGrid, Format::Svg] {
        for (columns, values) in [(0, &[None][..]), (2, &[None]), (1, &[]), (1, &[Some(f64::NAN)])]
        {
            assert!(text(grid(columns, values), format).is_err());
        }
    }
    assert!(text(Document::new(&[], Shapes::Points(&[])), Format::AsciiGrid).is_err());
}

#[test]
fn a_picture_colours_shapes_by_value_and_has_a_legend() {
    let (points, values) = ([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]], [Some(0.0), Some(40.0), None]);
    let document = Document::new(&points, Shapes::Points(&[0, 1, 2]));
    let svg = text(document.colors("a<b", [0.0, 40.0], &values), Format::Svg).unwrap();
    for part in [r##"stroke="#2c2466""##, r##"stroke="#f0c434""##, ">a&lt;b</text>", ">35</text>"] {
        assert!(svg.contains(part), "{part} in {svg}");
    }
}
