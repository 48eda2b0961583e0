//! Shapes that are known, and input that is refused.

use std::f64::consts::PI;

use geo_buffer::{Cap, Error, Filtered, Flank, Geometry, Join, Polygon, Style, buffer};

use crate::judge::{area, holds, vertex_count};

fn rectangle([x0, y0, x1, y1]: [i32; 4]) -> Polygon<[i32; 2]> {
    vec![[x0, y0], [x1, y0], [x1, y1], [x0, y1]].into()
}

#[test]
fn each_join_adds_its_own_area_at_a_corner() {
    let field = rectangle([0, 0, 4, 4]);
    let corners = |style: Style| area(&style.buffer(&field, 1.0).unwrap()) - 32.0;
    let style = Style::default();
    assert!((corners(style.tolerance(1e-6)) - PI).abs() < 1e-5);
    assert_eq!((corners(style.join(Join::Mitre)), corners(style.join(Join::Bevel))), (4.0, 2.0));
    let octagon = 8.0 * (PI / 8.0).tan();
    assert!((corners(style.join(Join::Mitre).mitre_limit(1.0)) - octagon).abs() < 1e-12);
}

#[test]
fn each_cap_and_flank_adds_its_own_area() {
    let road = Geometry::path(vec![[0, 0], [0, 0], [6, 0], [6, 6]]);
    let style = Style::default().join(Join::Mitre);
    let paved = |style: Style| area(&style.buffer(&road, 1.0).unwrap());
    assert_eq!((paved(style.cap(Cap::Flat)), paved(style.cap(Cap::Square))), (24.0, 28.0));
    assert_eq!((paved(style.flank(Flank::Left)), paved(style.flank(Flank::Right))), (11.0, 13.0));
    let dot = |cap| area(&style.cap(cap).buffer(&[3.0, 3.0], 1.0).unwrap());
    assert_eq!((dot(Cap::Flat), dot(Cap::Square)), (0.0, 4.0));
}

#[test]
fn one_side_of_a_sharp_bend_has_both_its_rectangles() {
    let bend = Geometry::path(vec![[10, 0], [0, 0], [10, 10]]);
    let inside = Style::default().flank(Flank::Right).buffer(&bend, 1.0).unwrap();
    assert!(holds(&inside, [0.1, 0.9]) && holds(&inside, [0.7, -0.5]));
}

#[test]
fn a_closed_path_has_joins_and_no_caps() {
    let lap = Geometry::path(vec![[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]]);
    let style = Style::default().join(Join::Mitre).cap(Cap::Flat);
    let covered = |flank| area(&style.flank(flank).buffer(&lap, 1.0).unwrap());
    assert_eq!(Flank::ALL.iter().copied().map(covered).collect::<Vec<_>>(), [32.0, 12.0, 20.0]);
}

#[test]
fn a_hole_closes_and_a_neck_parts() {
    let yard = Polygon::new(rectangle([0, 0, 9, 9]).shell, vec![rectangle([3, 3, 5, 6]).shell]);
    let holes = |distance| buffer(&yard, distance).unwrap()[0].holes.len();
    assert_eq!((holes(0.99), holes(1.01)), (1, 0));
    let dumbbell = [[0, 0, 6, 6], [6, 2, 9, 4], [9, 0, 15, 6]].map(rectangle);
    let parts = |distance| buffer(&dumbbell, distance).unwrap().len();
    assert_eq!((parts(0.0), parts(-0.99), parts(-1.01), parts(-3.2)), (1, 1, 2, 0));
}

#[test]
fn points_and_paths_have_nothing_to_erode() {
    let line = Geometry { points: vec![[5, 5]], ..Geometry::path(vec![[0, 0], [3, 4]]) };
    assert_eq!((buffer(&line, 0.0), buffer(&line, -1.0)), (Ok(vec![]), Ok(vec![])));
}

#[test]
fn a_disc_keeps_its_sides_when_it_is_buffered_again() {
    let disc = buffer(&[0.0, 0.0], 1.0).unwrap();
    let again = buffer(&disc, 1.0).unwrap();
    assert_eq!((vertex_count(&disc), vertex_count(&again)), (32, 32));
}

#[test]
fn a_mitred_opening_and_closing_restore_what_they_keep() {
    let (style, hall) = (Style::default().join(Join::Mitre), rectangle([0, 0, 8, 8]));
    let opened = style.opening(&[hall.clone(), rectangle([8, 0, 20, 1])], 1.0).unwrap();
    assert_eq!(opened, [hall.map(|corner| corner.map(f64::from))]);
    assert_eq!(area(&style.closing(&[hall, rectangle([9, 0, 12, 8])], -1.0).unwrap()), 96.0);
}

#[test]
fn an_offset_curve_breaks_off_where_its_path_comes_near() {
    let curve = |path: &[[i32; 2]], distance| {
        Style::default().join(Join::Mitre).offset_curve::<Filtered>(path, distance).unwrap()
    };
    let bend = [[0, 0], [5, 0], [5, 5]];
    assert_eq!(curve(&bend, -1.0), [[[0.0, -1.0], [6.0, -1.0], [6.0, 5.0]]]);
    assert_eq!(curve(&bend, 0.0), [bend.map(|point| point.map(f64::from))]);
    assert!(curve(&[[1, 1], [1, 1]], 1.0).is_empty());

    let crossing = curve(&[[0, 0], [20, 0], [20, 9], [9, 9], [9, -9]], 1.0);
    let ends = Vec::from_iter(crossing.iter().map(|line| [line[0], line[line.len() - 1]]));
    let closed = [[10.0, 1.0]; 2];
    assert_eq!(ends.len(), 3);
    assert_eq!((ends[0], ends[2]), ([[0.0, 1.0], [8.0, 1.0]], [[10.0, -1.0], [10.0, -9.0]]));
    assert_eq!(ends[1], closed);
}

#[test]
fn numbers_that_cannot_be_used_are_refused() {
    let (style, point) = (Style::default(), [0.0, 0.0]);
    let is_invalid = |result| matches!(result, Err::<Vec<Polygon>, _>(Error::Invalid(_)));
    for bad in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert!(is_invalid(buffer(&point, bad)));
        assert!(is_invalid(style.tolerance(bad).buffer(&point, 1.0)));
        assert!(is_invalid(style.mitre_limit(bad).buffer(&point, 1.0)));
        assert_eq!(buffer(&[bad, 0.0], 1.0), Err(Error::NotFinite { index: 0 }));
    }
    assert!(is_invalid(buffer(&[f64::MAX, 0.0], 1e300)));
    let limit = Style::DEFAULT_LIMIT;
    assert_eq!(style.tolerance(1e-300).buffer(&point, 1.0), Err(Error::TooLarge { limit }));
    assert_eq!(style.limit(31).buffer(&point, 1.0), Err(Error::TooLarge { limit: 31 }));
    assert!(style.limit(32).buffer(&point, 1.0).is_ok());
}
