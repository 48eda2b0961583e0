//! `geo-io`.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_io::*;

use super::{FAN, Verdict, Xy, point, ratio};

exhaustive!(DecimalMark, DecimalMark::Point | DecimalMark::Comma);
implement!([Number] for f64, Rational);
implement!([Vertex<Number = f64>] for Xy);
implement!([Vertex<Number = Rational>] for RationalPoint);

const WKT: &str = "POINT (1 2)\nLINESTRING (0 0, 4 0)\nPOLYGON ((0 0, 4 0, 0 3, 0 0))\n\
    MULTILINESTRING ((0 0, 4 0))\nMULTIPOLYGON (((0 0, 4 0, 0 3, 0 0)))\n";

fn layer(content: &str) -> Layer {
    read(content, &ReadOptions::default()).unwrap()
}

fn written(document: &Document<'_>, format: Format) -> String {
    let mut bytes = Vec::new();
    document.write(format, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn a_layer_has_a_feature_for_each_row() {
    let layer = layer(&format!("{WKT}MULTIPOINT (1 2)\nGEOMETRYCOLLECTION (POINT (1 2))"));
    let features: Vec<Feature<'_, Xy>> = layer.features().collect();
    let kinds = Vec::from_iter(features.iter().map(Feature::kind));
    assert_eq!(kinds[..3], [Kind::Point, Kind::LineString, Kind::Polygon]);
    assert_eq!(
        kinds[3..],
        [Kind::MultiLineString, Kind::MultiPolygon, Kind::MultiPoint, Kind::Collection]
    );
    assert_eq!((features[1].vertices(), features[1].lines().next()), (1..3, Some(&FAN[..2])));
    assert_eq!(features[2].polygons().next().unwrap()[0][..3], FAN[..3]);
    assert_eq!(features[0].geometry(), layer.geometries()[0]);
    assert_eq!((layer.source(), layer.row_of_point(3), layer.crs()), (Source::Wkt, Some(2), None));
    assert_eq!((layer.segments()[1], layer.notes().len()), ([FAN[0], FAN[1]], 0));
    assert_eq!(layer.points().to_vec(), layer.into_points());
}

#[test]
fn properties_are_read_and_passed_on() {
    let layer = layer(
        r#"{"type":"Feature","properties":{"name":"well"},
            "geometry":{"type":"Point","coordinates":[1,2]}}"#,
    );
    let properties: &Properties = layer.properties();
    assert_eq!((layer.source(), properties.names()), (Source::GeoJson, &["name".to_owned()][..]));
    assert_eq!(properties.get(0, 0), Some(Value::Text("well")));
    let document = Document::new(layer.points(), Shapes::Points(&[0]))
        .properties(properties, Some)
        .property("null", |_| Some(Value::Null))
        .property("index", |shape| Some(Value::Index(shape)))
        .property("number", |_| Some(Value::Number(0.5)))
        .property("json", |_| Some(Value::Json("true")));
    assert_eq!(
        written(&document, Format::Csv),
        "x,y,name,null,index,number,json\n1,2,well,,0,0.5,true\n"
    );
}

#[test]
fn options_settle_unusual_tables() -> Verdict {
    let mut options = ReadOptions::default();
    options.dimension = 3;
    options.columns = ["c", "b", "a"].map(String::from).to_vec();
    options.geometry = None::<String>;
    options.delimiter = Some(b';');
    options.decimal = Some(DecimalMark::Comma);
    options.comments = Some(true);
    options.encoding = Some("utf-8".to_owned());
    options.skip_empty = true;
    options.expect_segments = false;
    options.first_columns = true;
    let table: Layer = read("a;b;c\n1,5;2;3\n#4;5;6\n7;;\n", &options)?;
    assert_eq!((table.source(), table.features().len()), (Source::Table, 2));
    assert_ne!(table.source(), Source::Shapefile);
    assert_eq!(table.into_coordinates(), [3.0, 2.0, 1.5]);
    Ok(())
}

#[test]
fn a_refusal_names_its_line_and_its_remedy() {
    let options = ReadOptions::default();
    let error: ReadError = read::<Xy>("x,y\n1,2\n3,\n", &options).unwrap_err();
    assert_eq!((error.line(), error.setting()), (Some(3), Some(Setting::SkipEmpty)));
    use Setting::*;
    assert!(
        ![Columns, Geometry, Delimiter, Decimal, Comments, Encoding, Exact].contains(&SkipEmpty)
    );
    assert_eq!(read_file::<Xy>("no such file.csv", &options).unwrap_err().line(), None);
}

#[test]
fn numbers_are_read_as_doubles_or_as_typed() -> Verdict {
    let tenth = <Rational as Number>::parse("0.1")?;
    assert_eq!((Number::to_rational(&tenth), tenth.to_double()), (Some(ratio(1, 10)), 0.1));
    assert_eq!(<f64 as Number>::from_double(f64::NAN), None);

    let exact = <RationalPoint as Vertex>::parse("0.1", "7/3")?;
    assert_eq!(exact.numbers(), [tenth, ratio(7, 3)]);
    assert_eq!(
        read::<RationalPoint>("x,y\n0.1,7/3\n", &ReadOptions::default())?.points()[0],
        exact
    );
    assert_eq!(*Vertex::to_doubles(&[exact]), [[0.1, 7.0 / 3.0]]);
    let double: Xy = Vertex::new(1.0, 2.0);
    assert_eq!(Xy::from_point(point(1.0, 2.0)), double);
    assert_eq!(double.to_rational(), Some(point(1.0, 2.0).into()));
    Ok(())
}

#[test]
fn a_model_counts_its_vertices_from_zero() -> Verdict {
    let model: Model =
        Model::read("v 0 0 0\nv 1 0 0\nv 0 1 2\nf 1 2 3\n", &ReadOptions::default())?;
    let Model { vertices, faces, notes, .. } = model;
    assert_eq!(
        (vertices[2], faces, notes),
        ([0.0, 1.0, 2.0], vec![vec![0_u32, 1, 2]], Vec::<String>::new())
    );
    Ok(())
}

#[test]
fn geometries_are_given_by_indices_or_by_coordinates() {
    let (line, ring) = (|| vec![0, 1], || vec![0, 1, 2]);
    let geometries = [
        Geometry::point(3),
        Geometry::line(line()),
        Geometry::polygon([ring()]),
        Geometry::multi_line([line()]),
        Geometry::multi_polygon([vec![ring()]]),
    ];
    let [a, b, c, _] = FAN;
    let points = [a, b, c, [1.0, 2.0]];
    assert_eq!(written(&Document::new(&points, Shapes::Geometries(&geometries)), Format::Wkt), WKT);

    let mut figure = Figure::default();
    figure.point([1.0, 2.0]);
    figure.line([a, b]);
    figure.polygon([[a, b, c]]);
    figure.multi_line([[a, b]]);
    figure.multi_polygon([[[a, b, c]]]);
    assert_eq!(written(&figure.document(), Format::Wkt), WKT);
    assert_eq!(written(&Document::new(figure.points(), figure.shapes()), Format::Wkt), WKT);
}

#[test]
fn a_document_is_written_in_every_format() -> Verdict {
    let document = Document::new(&FAN[..3], Shapes::Triangles(&[[0, 1, 2]]))
        .heights(&[5.0, 6.0, 7.0])
        .crs(Some(r#"{"type":"name"}"#))
        .member("count", 1)
        .dots(&FAN)
        .backdrop(&FAN, Shapes::Segments(&[[0, 3]]))
        .highlight(&FAN, Shapes::Points(&[3]))
        .circle([2.0, 1.5], 2.5)
        .window([0.0, 0.0], [4.0, 4.0]);
    let parsed = |format| serde_json::from_str::<serde_json::Value>(&written(&document, format));
    assert_eq!(parsed(Format::Json)?["count"], 1);
    assert_eq!(parsed(Format::GeoJson)?["crs"]["type"], "name");
    assert_eq!(written(&document, Format::Wkt), "POLYGON Z ((0 0 5, 4 0 6, 0 3 7, 0 0 5))\n");
    assert_eq!(written(&document, Format::Obj), "v 0 0 5\nv 4 0 6\nv 0 3 7\nf 1 2 3\n");
    assert!(written(&document, Format::Svg).contains("<svg"));
    Ok(())
}
