//! Measures, sums of properties, pairs of features, shapes around each row, and Minkowski sums.

use serde_json::json;

use crate::harness::Folder;

const PLOTS: &str = "wkt,owner,use,people,tax,name
\"POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))\",ann,farm,9007199254740993,0.1,a
\"POLYGON ((1 0, 3 0, 3 2, 1 2, 1 0))\",ann,farm,2,1e17,b
\"POLYGON ((5 0, 6 0, 6 2, 5 2, 5 0))\",ann,farm,,-1e17,c
\"POLYGON ((7 0, 8 0, 8 2, 7 2, 7 0))\",ann,wood,,,d
";

const KINDS: &str = "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))
LINESTRING (0 0, 3 4, 6 0)
POINT EMPTY
POLYGON ((0 0, 1 0, 2 0, 0 0))
MULTIPOINT (0 0, 1 1, 5 2)
";

#[test]
fn an_invalid_polygon_is_measured_as_what_it_encloses() {
    let folder = Folder::with(&[("kinds.wkt", KINDS)]);
    for options in ["", "--kernel exact", "--as-typed"] {
        let found = folder.json(&format!("measure kinds.wkt --check {options}"));
        assert_eq!(found["areas"], json!([8.0, 0.0, 0.0, 0.0, 0.0]));
        assert_eq!(
            found["centroids"],
            json!([[2.0, 2.0], [3.0, 2.0], null, [1.0, 0.0], [2.0, 1.0]])
        );
        assert_eq!(
            (&found["lengths"][1], &found["insides"][1]),
            (&json!(10.0), &json!([3.0, 4.0]))
        );
    }
    let run = folder.run("measure kinds.wkt");
    assert!(run.stderr.contains("repaired for measuring (row 0; 2 in all)"), "{run:?}");
    assert!(run.stdout.lines().next().unwrap().contains("area,length,centroid_x"), "{run:?}");
    assert!(
        folder
            .text("measure kinds.wkt --at centroid")
            .starts_with("POINT (2 2)\nPOINT (3 2)\nPOINT EMPTY")
    );
}

#[test]
fn a_dissolve_adds_up_exactly_and_names_what_it_drops() {
    let folder = Folder::with(&[("plots.csv", PLOTS)]);
    let run = folder
        .run("union plots.csv --by owner,use --sum people --sum tax --count --to geojson --check");
    assert!(run.stderr.contains("dropped \"name\""), "{run:?}");
    let features =
        serde_json::from_str::<serde_json::Value>(&run.stdout).unwrap()["features"].take();
    let farm = json!({"owner": "ann", "use": "farm", "people": 9_007_199_254_740_995_u64, "tax": 0.1, "count": 3});
    assert_eq!(
        (&features[0]["properties"], &features[1]["properties"]["people"]),
        (&farm, &json!(null))
    );
    folder.fails(
        "union plots.csv --sum name",
        2,
        "row 0 has \"a\" as \"name\", which is no number",
    );
    folder.fails("union plots.csv --by tax --sum tax", 2, "a key and a sum");
}

#[test]
fn each_pair_of_overlapping_features_gets_all_that_it_shares() {
    let folder =
        Folder::with(&[("plots.csv", PLOTS), ("zone.wkt", "POLYGON ((0 0, 4 0, 4 1, 0 1, 0 0))")]);
    for options in ["", "--fractions"] {
        let pairs =
            folder.json(&format!("overlay plots.csv zone.wkt --pairs --check {options}"))["pairs"]
                .take();
        assert_eq!(
            pairs,
            json!([[0, 0], [0, null], [1, 0], [1, null], [2, null], [3, null], [null, 0]])
        );
    }
    folder.text("overlay plots.csv zone.wkt --pairs -o pairs.geojson");
    assert_eq!(
        folder.json("measure pairs.geojson")["areas"],
        json!([2.0, 2.0, 2.0, 2.0, 2.0, 2.0, 1.0])
    );
}

#[test]
fn each_row_gets_its_own_hull_rectangle_and_circle() {
    let folder = Folder::with(&[("kinds.wkt", KINDS), ("plots.csv", PLOTS)]);
    let hulls = folder.text("hull kinds.wkt --each --check");
    let expected = ["POLYGON ((0 0, 6 0, 3 4, 0 0))", "POLYGON EMPTY", "LINESTRING (0 0, 2 0)"];
    assert!(hulls.lines().skip(1).take(3).eq(expected), "{hulls}");
    assert_eq!(folder.json("rectangle kinds.wkt --each --check")["area"][0], json!(16.0));
    assert_eq!(folder.json("enclosing-circle kinds.wkt --each --check")["radius"][3], json!(1.0));
    assert!(folder.text("enclosing-circle plots.csv --each").contains("ann,wood"));
}

#[test]
fn a_part_fits_against_a_plate_and_into_it() {
    let plate = "POLYGON ((0 0, 5 0, 5 4, 0 4, 0 0))";
    let folder = Folder::with(&[
        ("plate.wkt", plate),
        ("part.wkt", "POLYGON ((0 0, 1 0, 0 1, 0 0))"),
        ("none.wkt", "POLYGON EMPTY"),
    ]);
    let made = |options| folder.text(&format!("minkowski plate.wkt part.wkt --check {options}"));
    assert_eq!(made("--kind inner-fit"), "MULTIPOLYGON (((0 0, 4 0, 4 3, 0 3, 0 0)))\n");
    assert_eq!(made("--kind no-fit"), made("--kind no-fit --kernel exact"));
    folder.write("sum.wkt", made("--as-typed"));
    assert_eq!(folder.json("measure sum.wkt")["areas"], json!([29.5]));
    folder.fails("minkowski plate.wkt part.wkt --limit 5", 2, "--limit");
    folder.fails("minkowski plate.wkt none.wkt --kind difference", 2, "fits everywhere");
}
