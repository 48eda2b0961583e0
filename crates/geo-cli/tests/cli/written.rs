//! What `--check` passes is true of the doubles that are written, and the summary says how much.

use std::fmt::Write;

use geo_kernel::{Filtered, Kernel, Orientation, Point, Rational, Vector};
use serde_json::{Value, json};

use crate::harness::Folder;

type Xy = [f64; 2];

/// The points (0.1 i, 0.1 j) below a bound, turned by 0.3 radians.
fn turned_grid(side: u32) -> Vec<Xy> {
    let (sin, cos) = (0.295_520_206_661_339_55, 0.955_336_489_125_606);
    let grid = (0..side * side).map(|at| [at / side, at % side].map(|step| 0.1 * f64::from(step)));
    grid.map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]).collect()
}

fn csv(points: &[Xy]) -> String {
    points.iter().fold("x,y\n".to_owned(), |mut text, [x, y]| {
        writeln!(text, "{x:?},{y:?}").unwrap();
        text
    })
}

/// The shell of each polygon in some GeoJSON, without its closing point.
fn shells(geojson: &str) -> Vec<Vec<Xy>> {
    let all: Value = serde_json::from_str(geojson).unwrap();
    let shell = |feature: &Value| {
        let ring = feature["geometry"]["coordinates"][0].clone();
        serde_json::from_value::<Vec<Xy>>(ring).unwrap().split_off(1)
    };
    all["features"].as_array().unwrap().iter().map(shell).collect()
}

fn turn(corners: [Xy; 3]) -> Orientation {
    let [a, b, c] = corners.map(|corner| Point::new(corner).unwrap());
    Filtered::orientation(&a, &b, &c)
}

fn squared_distance(a: Xy, b: Xy) -> Rational {
    let [a, b] = [a, b].map(|at| Vector::from(at.map(|x| Rational::from_float(x).unwrap())));
    (&a - &b).squared_length()
}

#[test]
fn triangles_on_typed_points_are_counter_clockwise_in_doubles() {
    let folder = Folder::with(&[("grid.csv", &csv(&turned_grid(20)))]);
    let run = folder.run("delaunay grid.csv --as-typed --check --to geojson");
    assert!(run.stderr.contains("that of the rounded points"), "{}", run.stderr);
    let is_upright =
        |shell: &Vec<Xy>| turn(*shell.as_array().unwrap()) == Orientation::CounterClockwise;
    assert!(shells(&run.stdout).iter().all(is_upright));

    folder.write("exact.json", folder.text("delaunay grid.csv --as-typed --to json"));
    folder.text("check delaunay grid.csv exact.json --as-typed");
    folder.fails("check delaunay grid.csv exact.json", 1, "the check failed");
}

#[test]
fn polygons_on_typed_points_are_valid_in_doubles() {
    let close = "x,y\n1,1\n1.00000000000000000001,1\n1,1.00000000000000000001\n";
    let folder = Folder::with(&[("grid.csv", &csv(&turned_grid(20))), ("close.csv", close)]);
    for job in
        ["star", "hull", "hull --all-boundary-points", "delaunay --diagram", "delaunay --furthest"]
    {
        for input in ["grid.csv", "close.csv"] {
            folder.write("out.wkt", folder.text(&format!("{job} {input} --as-typed --check")));
            folder.text("validate out.wkt");
        }
    }
    assert_eq!(folder.text("hull close.csv --as-typed"), "POINT (1 1)\n");
    assert_eq!(folder.json("hull close.csv --as-typed"), json!({"vertices": [0, 1, 2]}));
    assert_eq!(folder.text("delaunay close.csv --as-typed --dimension 2"), "POINT (1 1)\n");
    assert_eq!(folder.text("hull close.csv --as-typed --dimension 2"), "");
}

#[test]
fn a_typed_result_that_is_valid_in_doubles_stands() {
    let folder = Folder::with(&[("line.csv", "x,y\n0,0\n0.1,0.3\n0.3,0.9\n")]);
    let run = folder.run("hull line.csv --as-typed --check");
    assert_eq!(run.stdout, "LINESTRING (0 0, 0.3 0.9)\n");
    assert!(run.stderr.contains("it proves the exact result, and that it is still valid"));
}

#[test]
fn converting_notes_a_polygon_that_rounding_breaks() {
    let sliver = "POLYGON ((0 0, 2 2, 1 1.00000000000000000001, 0 0))";
    let run = Folder::with(&[("sliver.wkt", sliver)]).run("convert sliver.wkt --as-typed");
    assert!(run.stderr.contains("rounding makes 1 row invalid"), "{run:?}");
}

#[test]
fn rectangles_and_strips_hold_every_point_as_written() {
    for seed in 0..6 {
        let points = geo_generate::Points::Disc.generate(12, seed);
        let folder = Folder::with(&[("p.csv", &csv(&points))]);
        for job in ["rectangle", "width"] {
            let shell = &shells(&folder.text(&format!("{job} p.csv --check --to geojson")))[0];
            for (&from, &to) in shell.iter().zip(shell.iter().cycle().skip(1)) {
                assert!(
                    points.iter().all(|&point| turn([from, to, point]) != Orientation::Clockwise)
                );
            }
        }
    }
}

#[test]
fn circles_keep_every_point_on_its_side_as_written() {
    for seed in 0..4 {
        let points = geo_generate::Points::Circle.generate(9, seed);
        let points = Vec::from_iter(points.iter().map(|[x, y]| [5e5 + x, 5e6 + y]));
        let folder = Folder::with(&[("p.csv", &csv(&points))]);
        for (job, name, is_outer) in [
            ("enclosing-circle", "radius", true),
            ("empty-circle", "radius", false),
            ("annulus", "outer_radius", true),
            ("annulus --minimize area", "inner_radius", false),
        ] {
            let circle = folder.json(&format!("{job} p.csv --check"));
            let center = serde_json::from_value(circle["center"].clone()).unwrap();
            let limit = squared_distance([0.0; 2], [circle[name].as_f64().unwrap(), 0.0]);
            for distance in points.iter().map(|&point| squared_distance(center, point)) {
                assert!(if is_outer { distance <= limit } else { distance >= limit }, "{job}");
            }
        }
    }
}

#[test]
fn rows_that_share_a_border_still_do_on_a_grid() {
    // Only the upper row has a vertex in the middle of the border, and rounding lifts it off the line.
    let rows = "POLYGON ((0 0, 0 -5, 10 -5, 10 1, 0 0))\nPOLYGON ((0 0, 7.5 0.75, 10 1, 10 5, 0 5, 0 0))\n";
    let folder = Folder::with(&[("rows.wkt", rows)]);
    folder.write("out.wkt", folder.text("repair rows.wkt --grid 1 --check"));
    assert_eq!(folder.json("union out.wkt")["polygons"].as_array().unwrap().len(), 1);
    assert_eq!(folder.json("union out.wkt")["polygons"][0].as_array().unwrap().len(), 1);
    assert_eq!(folder.text("xor out.wkt"), folder.text("union out.wkt"));
}

#[test]
fn a_path_from_a_point_to_itself_is_checked() {
    let folder = Folder::with(&[("box.wkt", "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))")]);
    for (place, path) in
        [("5,5", "POINT (5 5)\n"), ("4,1", "POINT (4 1)\n"), ("1,1", "LINESTRING EMPTY\n")]
    {
        let call = format!("shortest-path box.wkt --start {place} --end {place} --check");
        assert_eq!(folder.text(&call), path);
    }
}

#[test]
fn the_vertices_of_a_hull_in_space_are_judged() {
    let folder = Folder::with(&[("p.csv", "x,y,z\n0,0,0\n4,0,0\n0,4,0\n0,0,4\n1,1,1\n")]);
    let mut hull = folder.json("hull p.csv --dimension 3 --check");
    hull["vertices"] = json!([0, 1, 2, 4]);
    folder.write("hull.json", hull.to_string());
    folder.fails("check hull p.csv hull.json --dimension 3", 1, "vertex 4 is not an extreme point");
}

#[test]
fn values_and_crossings_that_rounding_gets_wrong_fail_the_check() {
    let samples = "x,y,z\n0,0,0\n1,1.000000000001,1\n3,3,2\n1.5,1.499999999997,7\n";
    let segments = "x1,y1,x2,y2\n0,0,3,1\n0.1,0.0333333,2.9,0.9666667\n";
    let queries = ("q.csv", "x,y\n1.3,1.3\n");
    let folder = Folder::with(&[("samples.csv", samples), ("segments.csv", segments), queries]);
    for (job, witness) in [
        ("interpolate samples.csv q.csv --algorithm barycentric", "the value at query 0 is wrong"),
        ("intersect segments.csv", "segments 0 and 1 meet somewhere else"),
        ("intersect segments.csv --any", "segments 0 and 1 meet somewhere else"),
    ] {
        folder.text(&format!("{job} --check"));
        folder.fails(&format!("{job} --check --kernel float"), 1, witness);
    }
}

#[test]
fn the_summary_says_where_a_check_proves_less_than_all() {
    let limits = ("limits.csv", "a,b,c\n2,1,1\n1,2,1\n");
    let folder = Folder::with(&[("p.csv", "x,y\n0,0\n4,0\n0,3\n5,5\n"), limits]);
    for (call, words) in [
        ("annulus p.csv", "a thinner one may lie elsewhere)"),
        ("nearest p.csv p.csv --to csv", "not their distances"),
        ("maximize limits.csv --objective 1,1", "written as their nearest doubles)"),
        ("maximize limits.csv --objective 1,1 --to json --fractions", "the check passed\n"),
        ("half-planes limits.csv", "not how the frame cuts it off)"),
    ] {
        let summary = folder.run(&format!("{call} --check")).stderr;
        assert!(summary.contains(words), "{call}: {summary}");
    }
}
