//! The shapes of point sets, weighted sites and relaxation.

use serde_json::json;

use crate::harness::Folder;

const DART: &str = "name,x,y\nA,0,0\nB,,\nC,4,1\nD,8,0\nE,4,4\n";
const DISCS: &str = "name,x,y,w\nA,0,0,9\nB,,,\nC,4,0,9\nD,0,4,9\nE,1,1,0\nF,0,0,9\n";

#[test]
fn a_concave_hull_runs_from_tight_to_convex() {
    let folder = Folder::with(&[("p.csv", DART), ("line.csv", "x,y\n1,1\n0,0\n2,2\n")]);
    let call = "concave-hull p.csv --skip-empty --check";
    for kernel in ["filtered", "exact", "float"] {
        let hull = folder.text(&format!("{call} --ratio 0 --kernel {kernel}"));
        assert_eq!(hull, "POLYGON ((0 0, 4 1, 8 0, 4 4, 0 0))\n");
    }
    assert_eq!(folder.json(&format!("{call} --ratio 1"))["polygons"], json!([[[0, 3, 4]]]));
    assert_eq!(folder.json(&format!("{call} --max-length 7"))["polygons"], json!([[[0, 2, 3, 4]]]));
    assert_eq!(folder.text("concave-hull line.csv --ratio 0.5 --check"), "LINESTRING (0 0, 2 2)\n");
    folder.fails(&format!("{call} --ratio 1.5"), 2, "from 0 to 1");
    folder.fails(&format!("{call} --max-length -1"), 2, "not negative");
    folder.fails(call, 2, "--ratio");
}

#[test]
fn holes_open_on_request() {
    let ring = "MULTIPOINT (10 0, 5 9, -5 9, -10 0, -5 -9, 5 -9, 8 0, -4 7, -4 -7)";
    let folder = Folder::with(&[("ring.wkt", ring)]);
    let hull = folder.json("concave-hull ring.wkt --max-length 11 --holes --check");
    assert_eq!(hull["polygons"], json!([[[0, 1, 2, 3, 4, 5], [6, 8, 7]]]));
}

#[test]
fn each_row_gets_its_own_hull_with_its_properties_and_heights() {
    let rows = "name,wkt\nA,\"MULTIPOINT Z (0 0 1, 4 1 2, 8 0 3, 4 4 4)\"\nB,POINT EMPTY\nC,POINT Z (0 0 7)\n";
    let folder = Folder::with(&[("rows.csv", rows)]);
    let call = "concave-hull rows.csv --ratio 0 --each --check";
    let hulls = folder.text(call);
    let hulls = Vec::from_iter(hulls.lines());
    assert_eq!(hulls[0], "POLYGON Z ((0 0 1, 4 1 2, 8 0 3, 4 4 4, 0 0 1))");
    assert!(hulls[1].ends_with("EMPTY") && hulls[2] == "POINT Z (0 0 7)", "{hulls:?}");
    let table = folder.text(&format!("{call} --to csv"));
    assert_eq!(
        String::from_iter(table.lines().skip(1).filter_map(|row| row.chars().last())),
        "ABC"
    );
}

#[test]
fn an_alpha_shape_reports_what_no_triangle_holds() {
    let folder = Folder::with(&[("p.csv", "x,y\n0,0\n3,0\n0,4\n-4,-1\n20,20\n")]);
    let call = "alpha-shape p.csv --radius 2.5 --check";
    let run = folder.run(call);
    assert_eq!(run.stdout, "MULTIPOLYGON (((0 0, 3 0, 0 4, 0 0)))\n");
    assert!(run.stderr.contains("1 loose edge and 1 loose point"), "{run:?}");
    let shape = folder.json(&format!("{call} --kernel exact"));
    assert_eq!((&shape["loose_edges"], &shape["loose_points"]), (&json!([[0, 3]]), &json!([4])));
    assert!(folder.text(&format!("{call} --loose")).ends_with("(0 0, -4 -1), POINT (20 20))\n"));
    assert_eq!(folder.text("alpha-shape p.csv --radius 0"), "MULTIPOLYGON EMPTY\n");
    folder.fails("alpha-shape p.csv --radius -1", 2, "not negative");
}

#[test]
fn radii_and_weights_are_exact_as_typed() {
    let line = "x,y,w\n0,0,0\n0.1,0,-0.01\n0.2,0,0\n0.3,0,-0.0100000000000000000001\n0.4,0,0\n";
    let folder = Folder::with(&[("p.csv", "x,y\n0,0\n0.6,0\n0,0.8\n"), ("line.csv", line)]);
    let polygons =
        |options| folder.json(&format!("alpha-shape p.csv --check {options}"))["polygons"].clone();
    assert_eq!(polygons("--radius 0.5"), json!([]));
    assert_eq!(polygons("--radius 1/2 --as-typed"), json!([[[0, 1, 2]]]));
    assert_eq!(
        folder.json("delaunay line.csv --weight w --as-typed --check")["hidden"],
        json!([3])
    );
}

#[test]
fn a_hull_that_rounding_would_break_is_that_of_the_rounded_points() {
    let folder = Folder::with(&[("p.csv", "x,y\n0,1\n2,1\n1,1.00000000000000000001\n")]);
    let run = folder.run("concave-hull p.csv --ratio 0 --as-typed --check");
    assert!(run.stdout == "LINESTRING (0 1, 2 1)\n" && run.stderr.contains("rounded"), "{run:?}");
}

#[test]
fn weights_hide_sites_and_move_borders() {
    let folder = Folder::with(&[("p.csv", DISCS), ("two.csv", "x,y,w\n1,1,4\n3,1,0\n")]);
    let mesh = folder.json("delaunay p.csv --weight w --skip-empty --check");
    assert_eq!((&mesh["triangles"], &mesh["hidden"]), (&json!([[0, 2, 3]]), &json!([4])));
    let call = "voronoi p.csv --weight w --skip-empty --check";
    let run = folder.run(call);
    let empty = Vec::from_iter(run.stdout.lines().map(|cell| cell.ends_with("EMPTY")));
    assert_eq!(empty, [false, true, false, false, true, true]);
    assert!(run.stderr.contains("hide 1 point: 4"), "{run:?}");
    assert_eq!(folder.text(&format!("{call} --kernel exact")), run.stdout);
    assert_eq!(folder.json(call)["hidden"], json!([4]));
    assert_eq!(
        folder.text("voronoi two.csv --weight w --clip=0,0,4,2"),
        "POLYGON ((0 0, 3 0, 3 2, 0 2, 0 0))\nPOLYGON ((3 0, 4 0, 4 2, 3 2, 3 0))\n"
    );
    folder.fails("voronoi p.csv --weight name --skip-empty", 2, "row 0 has no finite number");
    folder.fails("delaunay two.csv --weight mass", 2, "mass");
    folder.fails("voronoi two.csv --weight w --furthest", 2, "cannot be used with");
}

#[test]
fn relaxed_points_keep_their_rows_and_tell_which_stayed() {
    let frame = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 1 3, 3 3, 3 1, 1 1))";
    let points = "name,x,y\nA,1,0\nB,3,0\nC,50,0\n";
    let folder =
        Folder::with(&[("p.csv", points), ("frame.wkt", frame), ("one.wkt", "POINT Z (0 0 5)")]);
    let run = folder.run("relax p.csv --clip=0,0,4,2 --check --to csv");
    assert_eq!(run.stdout, "x,y,name\n1,1,A\n3,1,B\n50,0,C\n");
    assert!(
        run.stderr.contains("1 point without a cell") && run.stderr.contains("settled after 2")
    );
    assert_eq!(folder.text("relax one.wkt --clip=0,0,4,2"), "POINT Z (2 1 5)\n");
    assert_eq!(folder.json("relax one.wkt --within frame.wkt --check")["held_back"], json!([0]));
    let call = "relax p.csv --within frame.wkt --steps 5 --check";
    assert_eq!(folder.text(call), folder.text(&format!("{call} --kernel exact --threads 1")));
}
