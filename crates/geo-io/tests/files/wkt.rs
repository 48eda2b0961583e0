//! Well-known text and well-known binary.

use crate::{as_wkt, encodings, layer, refusal};

#[test]
fn every_form_of_a_polygon_gives_the_same_rings() {
    let forms = [
        "POLYGON ((0 0, 4.5 0, 0 3, 0 0))\n",
        "polygon((0 0,4.5 0,0 3))\n",
        "Polygon Z ((0 0 1, 4.5 0 1, 0 3 1, 0 0 1))\n",
        "POLYGONM((0 0 1, 4.5 0 1, 0 3 1, 0 0 1))\n",
        "SRID=4326;POLYGON ZM ((0 0 1 2, 4.5 0 1 2, 0 3 1 2, 0 0 1 2));\n",
        "# plot\nPOLYGON (\n  (0 0,\n   45e-1 0,\n   0 3,\n   0 0)\n)\n\n",
        "\"POLYGON ((0 0, 4.5 0, 0 3, 0 0))\"\n",
        "st_astext\n---------\n POLYGON((0 0,4.5 0,0 3,0 0))\n(1 row)\n",
    ];
    for file in forms.into_iter().flat_map(encodings) {
        assert_eq!(as_wkt(file), "POLYGON ((0 0, 4.5 0, 0 3, 0 0))");
    }
}

#[test]
fn empty_geometries_keep_their_rows_and_collections_are_flattened() {
    let file = "POINT EMPTY\nMULTIPOINT (1 2, (3 4), EMPTY)\n\
                GEOMETRYCOLLECTION (POINT (5 6), GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1)))";
    let flat = "POINT EMPTY\nMULTIPOINT ((1 2), (3 4))\n\
                GEOMETRYCOLLECTION (POINT (5 6), LINESTRING (0 0, 1 1))";
    assert_eq!(as_wkt(file), flat);
    assert_eq!(layer(file).point_numbering().number(0), 1);
}

#[test]
fn an_open_ring_has_its_closing_edge() {
    let [a, b, c] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]];
    for file in ["POLYGON ((0 0, 1 0, 0 1))", "POLYGON ((0 0, 1 0, 0 1, 0 0))"] {
        assert_eq!(layer(file).segments(), [[a, b], [b, c], [c, a]]);
    }
}

#[test]
fn faults_have_their_line() {
    let faults = [
        "LINESTRING (0 0, 1 1 2 2)",
        "LINESTRING (0 0, 1 1",
        "POINT (1,5 2,5)",
        "POINT (nan 1)",
        "CIRCULARSTRING (0 0, 1 1, 2 0)",
    ];
    for fault in faults {
        assert_eq!(refusal(format!("POINT (0 0)\n{fault}\n")).line(), Some(2), "{fault}");
    }
}

#[test]
fn hex_wkb_is_read_in_each_dialect() {
    let forms = [
        "0101000000000000000000F03F0000000000000040",
        "\\x0101000000000000000000f03f0000000000000040",
        "00000000013FF00000000000004000000000000000",
        "0101000020E6100000000000000000F03F0000000000000040",
        "01010000A0E6100000000000000000F03F00000000000000400000000000000840",
        "01D1070000000000000000F03F00000000000000400000000000000840",
        "id,geom\n7,0101000020E6100000000000000000F03F0000000000000040",
    ];
    for form in forms {
        assert_eq!(as_wkt(form), "POINT (1 2)");
    }
    let [zero, one] = ["0000000000000000", "000000000000F03F"];
    let ring = [zero, zero, one, zero, zero, one, zero, zero].concat();
    let polygons = format!("0106000020E61000000100000001030000000100000004000000{ring}");
    assert_eq!(as_wkt(&polygons), "MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)))");
    assert!(refusal(&polygons[..polygons.len() - 2]).to_string().contains("cut short"));
}

#[test]
fn wkb_tells_its_system_its_heights_and_its_measures() {
    let numbers = "000000000000F03F00000000000000400000000000000840";
    let raised = crate::layer(format!("01010000A0E8640000{numbers}"));
    assert_eq!(raised.coordinate_system().unwrap().epsg(), Some(25832));
    assert_eq!((raised.heights(), raised.notes()), (Some(&[3.0][..]), &[][..]));
    let measured = crate::layer(format!("01D1070000{numbers}"));
    assert!(measured.heights().is_none() && measured.notes()[0].contains("(M)"));
}
