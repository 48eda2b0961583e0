//! Polygons, regions, set operations and overlay.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_polygon::*;

use crate::v0_1_0::{SQUARE, Verdict, Xy, doubles, point, ratio, sorted};

exhaustive!(
    Operation,
    Operation::Union | Operation::Intersection | Operation::Difference | Operation::Xor
);

const SHIFTED: [Xy; 4] = [[2.0, 2.0], [6.0, 2.0], [6.0, 6.0], [2.0, 6.0]];
const COMMON: [Xy; 4] = [[2.0, 2.0], [4.0, 2.0], [4.0, 4.0], [2.0, 4.0]];

fn layer(shell: [Xy; 4]) -> Vec<Polygon> {
    vec![Polygon::from(shell.to_vec())]
}

fn area(polygons: &[Polygon]) -> Rational {
    Region::<Filtered>::new(polygons).unwrap().area().unwrap()
}

#[test]
fn a_polygon_is_plain_lists() {
    let mut polygon = Polygon { shell: vec![1, 2, 3], holes: vec![vec![4, 5, 6]] };
    assert_eq!(polygon, Polygon::from_iter(polygon.rings().map(<[i32]>::to_vec)));
    assert_eq!((&polygon).into_iter().count(), 2);
    polygon.reverse();
    assert_eq!(polygon.map(|point| -point), Polygon::new(vec![-1, -3, -2], vec![vec![-4, -6, -5]]));
    assert_eq!(polygon.as_ref().len(), 1);
    assert_eq!(Polygon::<Xy>::default().shell.len(), 0);
}

#[test]
fn set_operations_give_valid_polygons() -> Verdict {
    assert_names!(Operation: Union "union", Intersection "intersection", Difference "difference",
        Xor "xor");
    let (a, b) = (&layer(SQUARE), &layer(SHIFTED));
    assert_eq!(intersection(a, b)?, layer(COMMON));
    let results = [union(a, b)?, difference(a, b)?, xor(a, b)?];
    assert_eq!(results.map(|result| area(&result)), [28, 12, 24].map(|area| ratio(area, 1)));
    assert_eq!(repair(&layer([SQUARE[0], SQUARE[2], SQUARE[1], SQUARE[3]]))?.len(), 2);
    Ok(())
}

#[test]
fn operands_come_in_three_forms() -> Verdict {
    let mut operands: Operands = Operands::new();
    operands.push_polygons(&layer(SQUARE))?;
    operands.push_rings([SHIFTED], FillRule::Positive)?;
    operands.push_region(&Region::plane())?;
    assert_eq!(operands.polygons(Operation::Intersection, Precision::Double)?, layer(COMMON));
    assert!(operands.region(Operation::Union)?.is_plane());
    Ok(())
}

#[test]
fn regions_combine_exactly() -> Verdict {
    let a: Region = Region::from_rings([SQUARE], FillRule::NonZero)?;
    let b = Region::from_rectangles(&[[SHIFTED[0], SHIFTED[2]]])?;
    let results = [a.union(&b)?, a.intersection(&b)?, a.difference(&b)?, a.xor(&b)?];
    assert_eq!(
        results.map(|region| region.area()),
        [28, 4, 12, 24].map(|area| Some(ratio(area, 1)))
    );
    let common = Region::combine(Operation::Intersection, [&a, &b])?;
    assert_eq!(common.polygons(Precision::default())?, layer(COMMON));
    assert_eq!(sorted(doubles(&common.exact_polygons()?[0].shell)), sorted(COMMON));
    assert!(Region::<Filtered>::empty().is_empty() && !a.complement()?.is_bounded());
    assert_eq!(a.side(&SHIFTED[0])?, Side::Inside);

    let relation: Relation = a.relation(&common)?;
    assert!(relation.intersects() && relation.contains());
    assert!(!relation.touches() && !relation.is_within() && !relation.equals());
    Ok(())
}

#[test]
fn edges_know_their_input_edges() -> Verdict {
    let common =
        Region::<Filtered>::new(&layer(SQUARE))?.intersection(&Region::new(&layer(SHIFTED))?)?;
    let cycle: Cycle<'_> = common.cycles().next().unwrap();
    assert_eq!((common.edge_count(), cycle.points().len(), cycle.is_hole()), (4, 4, false));
    let top: Edge<'_> = cycle.edges().find(|edge| edge.nearest_ends()[0] == COMMON[2]).unwrap();
    assert_eq!(doubles(&top.ends()), COMMON[2..]);
    assert_eq!(top.line(), [&point(4.0, 4.0), &point(0.0, 4.0)]);
    let Origin { input, edge, .. } = top.origin();
    assert_eq!([input, edge], [0_u32, 2]);

    let stretches = common.clip(&[[[0.0, 3.0], [9.0, 3.0]]], &[Side::Inside])?;
    let Stretch { path, points, .. } = &stretches[0];
    assert_eq!((*path, doubles(points)), (0, vec![[2.0, 3.0], [4.0, 3.0]]));
    Ok(())
}

#[test]
fn an_overlay_names_the_features_of_each_face() -> Verdict {
    let (a, b) = (&layer(SQUARE), &layer(SHIFTED));
    let faces = overlay(a, b)?;
    let summary =
        faces.iter().map(|Face { polygon, a, b, .. }| (a.clone(), b.clone(), polygon.shell.len()));
    assert_eq!(
        sorted(summary),
        [(vec![], vec![0], 6), (vec![0], vec![], 6), (vec![0], vec![0], 4)]
    );
    let laid: Overlay = Overlay::new(a, b)?;
    assert_eq!((laid.faces(Precision::Double)?, laid.exact_faces().len()), (faces, 3));

    let mut features: Operands = Operands::default();
    features.push_polygons(a)?;
    assert_eq!(Overlay::from_operands(&features, 1)?.features(Precision::Double)?, [layer(SQUARE)]);
    assert_eq!(area(&dissolve(&[[a[0].clone(), b[0].clone()]])?[0]), ratio(28, 1));
    Ok(())
}

#[test]
fn a_convex_window_clips() -> Verdict {
    let window: ConvexPolygon = ConvexPolygon::new(&SQUARE)?;
    assert_eq!(doubles(&intersect_convex(&window, &ConvexPolygon::new(&SHIFTED)?)?), COMMON);
    assert_eq!(sorted(doubles(&clip_ring(&window, &SHIFTED)?)), sorted(COMMON));
    assert_eq!(doubles(&clip_segment(&window, &[SHIFTED[0], SHIFTED[1]])?.unwrap()), COMMON[..2]);
    Ok(())
}
