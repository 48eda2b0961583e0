//! Jobs on polygons that take a short cut, under their checks.

use std::f64::consts::TAU;

use geo_jobs::{Error, Job, Layer, Rules};

fn layer(rows: impl Iterator<Item = String>) -> Layer {
    geo_io::read::<[f64; 2]>(String::from_iter(rows), &Default::default()).unwrap().into()
}

/// The closed list of vertices of a regular polygon.
fn ring(count: u32, [x, y]: [f64; 2], radius: f64) -> String {
    let turns =
        (0..=count).map(|step| (f64::from(step % count) * TAU / f64::from(count)).sin_cos());
    Vec::from_iter(turns.map(|(v, u)| format!("{} {}", x + radius * u, y + radius * v))).join(", ")
}

fn checked() -> Job<'static> {
    let mut job = Job::default();
    job.check = true;
    job
}

#[test]
fn rows_in_on_and_around_a_window_of_many_vertices_pass_the_check() {
    let corners = ring(100, [4.0; 2], 3.5);
    let window = layer([format!("POLYGON (({corners}))")].into_iter());
    let rings = || (0..81).map(|at| ring(5, [at / 9, at % 9].map(f64::from), 0.45));
    let lines = rings().map(|ring| format!("LINESTRING ({ring})\n"));
    let around = format!("POLYGON (({}))\n", ring(4, [4.0; 2], 9.0));
    let rows =
        layer(rings().map(|ring| format!("POLYGON (({ring}))\n")).chain(lines).chain([around]));
    let clipped = checked().clip(&rows, &window).unwrap().features.rows;
    let has = |row| !clipped.row(row).is_empty();
    assert!(has(40) && has(81 + 40) && !has(0) && !has(81));
    assert_eq!(clipped.row(2 * 81).vertices().len(), 100);
}

#[test]
fn nested_rows_pass_the_limit_only_where_they_are_listed() {
    let nest =
        layer((1..=4).map(|radius| format!("POLYGON (({}))\n", ring(4, [0.0; 2], radius.into()))));
    let limited = |mut job: Job<'static>, limit| {
        job.polygon_limit = limit;
        job
    };
    let (plain, rules) = (limited(Job::default(), 11), Rules::default());
    let is_refused =
        |result| matches!(result, Err(Error::Geometry(geo_kernel::Error::TooLarge { limit: 11 })));
    assert_eq!(plain.overlay_shapes([&nest; 2], rules).unwrap().faces.size().0, 4);
    assert!(is_refused(plain.overlay([&nest; 2], rules)));
    assert!(is_refused(limited(checked(), 11).overlay_shapes([&nest; 2], rules)));
    assert_eq!(
        limited(checked(), 12).overlay([&nest; 2], rules).unwrap().covers[0].concat().len(),
        10
    );
}

#[test]
fn a_path_among_many_ties_is_that_of_the_visibility_graph() {
    use geo_polygon::{FillRule, Region, shortest_path};
    use proptest::collection::vec;
    let (boxes, ends) = (vec([0..9, 0..9, 1..4, 1..4], 0..12), [[0..12, 0..12], [0..12, 0..12]]);
    let bends = std::cell::Cell::new(0);
    proptest::proptest!(geo_generate::strategies::config(300), |(boxes in boxes, ends in ends, inside: bool)| {
        let rings = Vec::from_iter(boxes.iter().map(|&[x, y, w, h]| [[x, y], [x + w, y], [x + w, y + h], [x, y + h], [x, y]]));
        let text = |ring: &[[i32; 2]; 5]| format!("POLYGON (({}))", ring.map(|[x, y]| format!("{x} {y}")).join(", "));
        let region = <Region>::from_rings(&rings, FillRule::NonZero)?;
        let obstacles = if inside { region.complement()? } else { region };
        let ends = ends.map(|end| end.map(f64::from));
        let expected = shortest_path(&obstacles, &ends)?;
        let route = checked().shortest_path(&layer(rings.iter().map(text)), ends[..].into(), Some(inside))?;
        let points = expected.iter().flat_map(|route| &route.points).map(|point| point.nearest());
        assert_eq!(route.places.doubles(), Vec::from_iter(points));
        assert_eq!(route.length, expected.map(|route| route.length));
        bends.update(|count| count + route.places.doubles().len().saturating_sub(2));
    });
    assert!(bends.get() > 50, "{bends:?}");
}

#[test]
fn a_path_that_stays_in_place_or_does_not_exist_passes_the_check() {
    let hall = layer(["POLYGON ((0 0, 4 0, 4 1, 1 1, 1 4, 0 4, 0 0))".to_owned()].into_iter());
    let path = |ends: [[f64; 2]; 2], inside| {
        checked().shortest_path(&hall, ends[..].into(), inside).unwrap().places.doubles().to_vec()
    };
    assert_eq!(path([[4.0, 0.0], [0.0, 4.0]], Some(true)), [[4.0, 0.0], [1.0, 1.0], [0.0, 4.0]]);
    assert_eq!(path([[2.0, 2.0]; 2], None), [[2.0, 2.0]]);
    assert!(path([[2.0, 2.0]; 2], Some(true)).is_empty());
    assert!(path([[2.0, 2.0], [0.5, 0.5]], None).is_empty());
}

#[test]
fn rows_are_combined_with_their_partners_or_with_an_only_row() {
    let rows = |text: &str| layer([text.to_owned()].into_iter());
    let a = rows("POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))\nLINESTRING (0 1, 4 1)\nPOINT (9 9)");
    let (b, only) = (rows("POINT (2 2)\nLINESTRING (3 0, 3 2)\nPOINT (0 0)"), rows("POINT (1 1)"));
    let common = |layers| {
        let result =
            checked().combine_rows(layers, geo_jobs::geo_polygon::Operation::Intersection)?;
        Ok::<_, Error>((result.doubles().vertices().to_vec(), result.sources))
    };
    assert_eq!(common([&a, &b]), Ok((vec![[2.0, 2.0], [3.0, 1.0]], vec![0, 1, 2])));
    assert_eq!(common([&only, &a]), Ok((vec![[1.0, 1.0]; 2], vec![0; 3])));
    assert!(common([&a, &rows("POINT (0 0)\nPOINT (0 0)")]).is_err());
}
