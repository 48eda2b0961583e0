//! `contour`, and `interpolate` on grids, heights and breaklines.

use serde_json::{Value, json};

use crate::harness::Folder;

const HILL: (&str, &str) = ("hill.csv", "x,y,z\n0,0,0\n4,0,0\n4,4,0\n0,4,0\n2,2,20\n");
const RAMP: (&str, &str) = ("ramp.wkt", "MULTIPOINT Z (0 0 0, 4 0 4, 4 2 4, 0 2 0)");
const KITE: (&str, &str) = ("kite.csv", "x,y,z\n0,0,5\n4,-1,1\n8,0,5\n4,1,1\n");
const RIDGE: (&str, &str) = ("ridge.wkt", "LINESTRING Z (0 0 5, 8 0 5)");
const MIDDLE: (&str, &str) = ("middle.csv", "x,y\n4,0\n");

fn features(folder: &Folder, call: &str) -> Vec<Value> {
    let all: Value = serde_json::from_str(&folder.text(&format!("{call} --to geojson"))).unwrap();
    all["features"].as_array().unwrap().clone()
}

#[test]
fn lines_have_their_level_and_run_counter_clockwise_around_a_hill() {
    let folder = Folder::with(&[HILL]);
    let lines = features(&folder, "contour hill.csv --interval 10 --check");
    assert_eq!((lines.len(), &lines[0]["properties"]), (1, &json!({"level": 10})));
    assert_eq!(
        lines[0]["geometry"]["coordinates"],
        json!([[1, 1], [3, 1], [3, 3], [1, 3], [1, 1]])
    );
    let lifted = folder.text("contour hill.csv --levels 10 --3d");
    assert!(lifted.starts_with("LINESTRING Z (1 1 10, 3 1 10,"), "{lifted}");
}

#[test]
fn levels_come_from_an_interval_and_a_base_or_from_a_list() {
    let folder = Folder::with(&[RAMP]);
    let levels =
        |options: &str| folder.json(&format!("contour ramp.wkt {options}"))["levels"].clone();
    assert_eq!(levels("--interval 1.1 --base -1"), json!([0.1, 1.2, 2.3, 3.4]));
    assert_eq!(levels("--levels -1,3,1,3"), json!([1.0, 3.0]));
    folder.fails("contour ramp.wkt", 2, "--interval");
    folder.fails("contour ramp.wkt --interval 1 --levels 1", 2, "cannot be used with");
    folder.fails("contour ramp.wkt --levels 1,nan", 2, "expected a number");
    folder.fails("contour ramp.wkt --interval 1e-300", 2, "--limit allows more");
    folder.fails("contour ramp.wkt --interval 1 --limit 7", 2, "--limit allows more");
}

#[test]
fn bands_have_their_bounds_and_end_where_the_surface_does() {
    let folder = Folder::with(&[HILL]);
    let bands = features(&folder, "contour hill.csv --levels 15 --bands --check");
    assert_eq!(bands[0]["properties"], json!({"lower": 0, "upper": 15}));
    assert_eq!(bands[1]["properties"], json!({"lower": 15, "upper": 20}));
    folder.text("contour hill.csv --interval 3 --bands -o bands.geojson");
    folder.text("validate bands.geojson");
}

#[test]
fn kernels_and_readings_write_the_same_contours() {
    let faults = "LINESTRING Z (0.1 0 1, 3 4.1 9)\nLINESTRING Z (0 3.3 2, 4 0.7 5)";
    let folder = Folder::with(&[HILL, ("faults.wkt", faults)]);
    let call = "contour hill.csv --breaklines faults.wkt --interval 1 --check";
    assert_eq!(folder.text(call), folder.text(&format!("{call} --kernel exact")));
    let typed = folder.run(&format!("{call} --as-typed"));
    assert!(typed.status == Some(0) && typed.stderr.contains("nearest doubles"), "{typed:?}");
}

#[test]
fn a_breakline_holds_the_surface_up() {
    let flat = ("flat.csv", "wkt,z\n\"LINESTRING (0 0, 8 0)\",5\n");
    let folder = Folder::with(&[KITE, RIDGE, MIDDLE, flat, ("bare.wkt", "LINESTRING (0 0, 8 0)")]);
    let call = "interpolate kite.csv middle.csv --algorithm barycentric --check";
    assert_eq!(folder.json(call)["values"], json!([1.0]));
    for file in ["ridge.wkt", "flat.csv"] {
        assert_eq!(folder.json(&format!("{call} --breaklines {file}"))["values"], json!([5.0]));
    }
    folder.fails(&format!("{call} --breaklines bare.wkt"), 2, "breaklines need heights");
    let lines = folder.json("contour kite.csv --levels 3 --breaklines ridge.wkt --check");
    assert_eq!(lines["lines"], json!([[[2.0, -0.5], [6.0, -0.5]], [[6.0, 0.5], [2.0, 0.5]]]));
}

#[test]
fn a_repeated_point_with_another_height_gets_a_note() {
    let folder = Folder::with(&[("twice.csv", &format!("{}2,2,7\n0,0,0\n", HILL.1))]);
    let notes = folder.run("contour twice.csv --interval 5").stderr;
    assert!(notes.contains("the first counts (1 in all)"), "{notes}");
}

#[test]
fn a_grid_starts_at_the_top_and_marks_what_is_outside() {
    let folder = Folder::with(&[("p.csv", "x,y,z\n0,0,0\n4,0,4\n0,4,40\n")]);
    let call = "interpolate p.csv --cell 2 --algorithm barycentric --check";
    let header = "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 2\nNODATA_value -9999\n";
    assert_eq!(folder.text(call), format!("{header}31 -9999\n11 13\n"));
    assert_eq!(folder.text(&format!("{call} --to csv")), "x,y,z\n1,3,31\n3,3,\n1,1,11\n3,1,13\n");
    folder.fails(&format!("{call} --limit 3"), 2, "more than 3 cells");
    folder.fails("interpolate p.csv p.csv --cell 2", 2, "cannot be used with");
    folder.fails("hull p.csv --to asc", 2, "only a raster");
}

#[test]
#[cfg(feature = "epsg")]
fn a_grid_has_its_system_beside_it() {
    let folder = Folder::with(&[RAMP]);
    folder.text("interpolate ramp.wkt --cell 1 -o dem.asc");
    assert!(!folder.path("dem.prj").exists());
    folder.text("interpolate ramp.wkt --cell 1 -o dem.asc --crs EPSG:25832");
    assert!(folder.read("dem.prj").contains("32N"));
    assert!(folder.run("interpolate ramp.wkt --cell 1 -o dem.asc").stderr.contains("dem.prj"));
}

#[test]
fn the_value_is_the_height_unless_queries_have_one_numeric_property_to_take() {
    let file = |property: &str| {
        let rows = ["0 0", "8 0", "0 8"].map(|at| format!("POINT Z ({at} 1),{property}\n"));
        format!("wkt,note\n{}", rows.concat())
    };
    let folder =
        Folder::with(&[MIDDLE, RAMP, ("number.csv", &file("7")), ("text.csv", &file("a"))]);
    for (call, summary) in [
        ("ramp.wkt middle.csv", "\"z\" at 1 point"),
        ("text.csv middle.csv", "\"z\" at 1 point"),
        ("number.csv middle.csv", "\"note\" at 1 point"),
        ("number.csv middle.csv --value z", "\"z\" at 1 point"),
        ("number.csv --cell 4", "\"z\" at 2 by 2 cells"),
    ] {
        let run = folder.run(&format!("interpolate {call}"));
        assert!(run.status == Some(0) && run.stderr.contains(summary), "{call}: {run:?}");
    }
}

#[test]
fn samples_without_a_value_are_skipped_on_request() {
    let gauges = ("gauges.csv", "x,y,rain\n0,0,2\n4,0,\n8,0,4\n5,5,NA\n0,8,2\n");
    let folder = Folder::with(&[gauges, MIDDLE]);
    folder.fails("interpolate gauges.csv middle.csv", 2, "--skip-empty");
    let run = folder.run("interpolate gauges.csv middle.csv --skip-empty --to json --check");
    assert!(run.stdout.contains("[3.0]") && run.stderr.contains("skipped 2 samples"), "{run:?}");
}

#[test]
fn pictures_have_a_legend() {
    let folder = Folder::with(&[HILL]);
    for call in ["contour hill.csv --interval 5", "contour hill.csv --interval 5 --bands"]
        .into_iter()
        .chain(["interpolate hill.csv --cell 1", "interpolate hill.csv hill.csv"])
    {
        let svg = folder.text(&format!("{call} --to svg"));
        assert!(svg.contains(r#"id="legend""#) && svg.contains(">10</text>"), "{call}");
    }
}
