use geo_io::{DecimalMark, Format, Setting, Value};

use crate::{as_wkt, encodings, layer, layer_with, options, refusal, rewritten};

const POINTS: [[f64; 2]; 2] = [[7.45, -46.95], [1015.5, 47.0]];

#[test]
fn every_form_of_a_point_table_gives_the_same_points() {
    let forms = [
        "x,y\n7.45,-46.95\n1015.5,47\n",
        "7.45,-46.95\n1015.5,47\n",
        "7.45, -46.95\n1015.5, 47\n",
        "x;y\n7.45;-46.95\n1015.5;47\n",
        "x;y\n7,45;-46,95\n1015,5;47\n",
        "7,45;-46,95\n1.015,5;47\n",
        "x\ty\n7,45\t-46,95\n1 015,5\t47\n",
        "x|y\n7.45|-46.95\n1015.5|47\n",
        "  7.45   -46.95\n1015.5 \t 47\n",
        "7,45 -46,95\n1015,5 47\n",
        "\"x\",\"y\"\n\"7,45\",\"-46,95\"\n\"1015,5\",\"47\"\n",
        "x,y\n+7.45,-4.695E+01\n\"1,015.50\",47.\n",
        "sep=;\nx;y\n7,45;-46,95\n1015,5;47\n",
        "Wells of 2024, by depth\n\nx,y\n\n7.45,-46.95\n,\n1015.5,47\n\n",
        "Survey 12,,\n,,\nx,y,\n7.45,-46.95,\n1015.5,47,\n",
        "# made by \"hand\n# x y\n7.45 -46.95\n// more\n1015.5 47\n",
        "x,y\n7.45,-46.95\nx,y\n1015.5,47\n",
        "Wells,\n7.45,-46.95\n1015.5,47\n",
        "```csv\nx,y\n7.45,-46.95\n1015.5,47\n```\n",
        "longitude,latitude\ndegrees_east,degrees_north\n7.45,-46.95\n1015.5,47\n",
        "name,x,y\na,7.45,-46.95\nb,1015.5,47\nTotal,1022.95,0.05\n,,\n",
        "name,x,y,cost\na,7.45,-46.95,1\nb,1015.5,47,2\nSum:,,,3\n",
        "name,x,y\nShell,7.45,-46.95\nTotal,1015.5,47\n",
        "Y,X\n-46.95,7.45\n47,1015.5\n",
        "id,LAT,name,Lon\n1,-46.95,\"Zürich, \"\"old\"\"\ntown\",7.45\n2,47,b,1015.5\n",
        "lat,lng\n-46.95,7.45\n47,1015.5\n",
        "Latitude (°),Longitude (°)\n-46.95,7.45\n47,1015.5\n",
        "No;Northing [m];Easting [m];Height\n1;-46,95;7,45;3\n2;47;1015,5;4\n",
        "OBJECTID,POINT_Y,POINT_X\n1,-46.95,7.45\n2,47,1015.5\n",
        ",u,v\n0,7.45,-46.95\n1,1015.5,47\n",
        "A,7.45,-46.95\nB,1015.5,47\n",
        "7.45 -46.95 3\n1015.5 47 4\n",
        "   x    |   y\n--------+--------\n   7.45 | -46.95\n 1015.5 |     47\n(2 rows)\n",
        "id,geom\n1,POINT (7.45 -46.95)\n2,\"POINT(1015.5 47)\"\n",
    ];
    for file in forms.into_iter().flat_map(encodings) {
        assert_eq!(layer(&file).points(), POINTS, "{:?}", String::from_utf8_lossy(&file));
    }
}

#[test]
fn every_form_of_a_segment_table_gives_the_same_segments() {
    let forms = [
        "x1,y1,x2,y2\n7.45,-46.95,1015.5,47\n",
        "7.45,-46.95,1015.5,47\n",
        "7,45;-46,95;1015,5;47\n",
        "ID\tX1\tX2\tY1\tY2\n9\t7.45\t1015.5\t-46.95\t47\n",
        "to_lat,to_lon,from_lat,from_lon\n47,1015.5,-46.95,7.45\n",
        "Roads\nstartX,startY,endX,endY\n7.45,-46.95,1015.5,47\n",
        "name,WKT\nmain,LINESTRING (7.45 -46.95, 1015.5 47)\n",
    ];
    for file in forms.into_iter().flat_map(encodings) {
        assert_eq!(layer_with(&file, &options(|o| o.expect_segments = true)).segments(), [POINTS]);
    }
    let segments = options(|o| o.expect_segments = true);
    assert!(geo_io::read::<[f64; 2]>("x1,y1,x2\n1,2,3\n", &segments).is_err());
}

#[test]
fn a_column_may_hold_polygons() {
    let forms = [
        "WKT,name\n\"POLYGON ((0 0,4 0,0 3,0 0))\",café\n",
        "name;shape\ncafé;POLYGON ((0 0, 4 0, 0 3, 0 0))\n",
        "name,shape\ncafé,\"SRID=4326;polygon((0 0,\n4 0,\n0 3))\"\n",
    ];
    for file in forms.into_iter().flat_map(encodings) {
        assert_eq!(as_wkt(&file), "POLYGON ((0 0, 4 0, 0 3, 0 0))");
        assert_eq!(layer(&file).properties().get(0, 0), Some(Value::Text("café")));
    }
}

#[test]
fn the_spaces_in_a_geometry_are_no_delimiter_among_many_columns_of_text() {
    let (line, names) = ("LINESTRING (1 2, 3 4, 5 6)", "a,b,c,d,e,f,g,h,i,j");
    for cell in [line, &format!("\"{line}\"")] {
        assert_eq!(as_wkt(format!("WKT,{names}\n{cell},Long Lake,b,c,d,e,f,g,h,i,j\n")), line);
        assert_eq!(as_wkt(format!("{names},WKT\n{names},{cell}\n")), line);
    }
}

#[test]
fn an_ambiguous_table_names_the_line_and_the_setting() {
    let cases = [
        ("1,10,20\n2,30,40\n", 1, Setting::Columns),
        ("id,value\n1,2.5\n2,3.5\n", 1, Setting::Columns),
        ("town,people,area\nBern,134000,51.6\n", 1, Setting::Columns),
        ("x\ty\n1,234\t5,678\n", 2, Setting::Decimal),
        ("x;y\n1,5;2\n2.5;3\n", 3, Setting::Decimal),
        ("x,y\n1,5,2,5\n", 2, Setting::Delimiter),
        ("x,y\n1,2\n3,\n", 3, Setting::SkipEmpty),
        ("id,x,y\n1,0,0\n#2,1,1\n", 3, Setting::Comments),
        ("a,b\nPOINT (0 0),POINT (1 1)\n", 1, Setting::Geometry),
        ("x,y\n1/3,2\n", 2, Setting::Exact),
    ];
    for (file, line, setting) in cases {
        let error = refusal(file);
        assert_eq!((error.line(), error.setting()), (Some(line), Some(setting)), "{file:?}");
    }
}

#[test]
fn settings_settle_what_is_ambiguous() {
    let columns = |names: [&str; 2]| options(|o| o.columns = names.map(str::to_owned).into());
    assert_eq!(layer_with("1,10,20\n", &columns(["3", "2"])).points(), [[20.0, 10.0]]);
    assert_eq!(layer_with("x,y,U,V\n1,2,3,4\n", &columns(["u", "v"])).points(), [[3.0, 4.0]]);
    for (mark, x) in [(DecimalMark::Comma, 1.234), (DecimalMark::Point, 1234.0)] {
        let marked = options(|o| o.decimal = Some(mark));
        assert_eq!(layer_with("x\ty\n1,234\t5\n", &marked).points(), [[x, 5.0]]);
    }
    let cyrillic = options(|o| o.encoding = Some("windows-1251".to_owned()));
    let named = layer_with(b"x,y,name\n0,0,\xc4\xee\xed\n", &cyrillic);
    assert_eq!(named.properties().get(0, 0), Some(Value::Text("Дон")));
}

#[test]
fn a_damaged_row_is_refused_and_not_dropped() {
    let cases = [
        ("1,2\n3,abc\n", 2),
        ("1,2x\n3,4\n5,6\n", 1),
        ("x,y\n1,2\n3\n", 3),
        ("#DIV/0!,2\n3,4\n", 1),
        ("x,y\n1,2\n#N/A,4\n", 3),
        ("x,y\n1,2\n######,4\n", 3),
        ("x,y\n1,2\nNaN,4\n", 3),
        ("x,y\n1,2\n3,-inf\n", 3),
        ("x,y,name\n1,2,\"open\n3,4,b\n", 2),
    ];
    for (file, line) in cases {
        assert_eq!(refusal(file).line(), Some(line), "{file:?}");
    }
}

#[test]
fn skipped_rows_keep_the_numbers_of_the_others() {
    let layer = layer_with("x,y\n1,2\n,5\nNA,nan\n3,4\n", &options(|o| o.skip_empty = true));
    assert_eq!(layer.points(), [[1.0, 2.0], [3.0, 4.0]]);
    let numbering = layer.point_numbering();
    assert_eq!((numbering.skipped(), numbering.number(1)), (2, 3));
}

#[test]
fn other_columns_travel_on_and_keep_their_digits() {
    let layer = layer("zip,x,y,depth\n01234,1,2,2.50\n99999,3,4,\n");
    let geojson = rewritten(&layer, Format::GeoJson);
    assert!(geojson.contains(r#"{"zip":"01234","depth":2.50}"#), "{geojson}");
    assert!(geojson.contains(r#"{"zip":"99999","depth":null}"#), "{geojson}");
}

#[test]
fn further_coordinates_are_read_on_request() {
    let point = "01E9030000000000000000F03F00000000000000400000000000000840";
    for file in ["1,2,3\n", "id,z,y,x\n7,3,2,1\n", "POINT Z (1 2 3)", "[[1,2,3]]", point] {
        let layer = layer_with(file, &options(|o| o.dimension = 3));
        assert_eq!(layer.into_coordinates(), [1.0, 2.0, 3.0], "{file}");
    }
}

#[test]
fn threads_agree_where_quoted_cells_look_like_rows() {
    let note = "\n-1,-1,decoy".repeat(50);
    let rows: String = (0..4000).map(|row| format!("{row},0.5,\"{note}\"\n")).collect();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let read = pool.install(|| layer(format!("x,y,note\n{rows}")));
    assert!(read.points().iter().copied().eq((0..4000).map(|row| [f64::from(row), 0.5])));
    assert_eq!(read.properties().get(3999, 0), Some(Value::Text(&note)));
    let error = pool.install(|| refusal(format!("x,y,note\n{rows}1,?,\n")));
    assert_eq!(error.line(), Some(2 + 4000 * 51));
}
