//! The checkers of results on half-planes, segments and polygons.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_check::*;

use crate::v0_1_0::{BOX, CROSS, FAN, SQUARE, Verdict, Xy, point};

const SIDES: [[Xy; 2]; 3] = [[FAN[0], FAN[1]], [FAN[1], FAN[2]], [FAN[2], FAN[0]]];

#[test]
fn convex_sets_are_judged() -> Verdict {
    convex_intersection::<Lazy>(&SQUARE, &BOX, &BOX)?;
    clipped_segment::<Lazy>(&BOX, &CROSS[0], Some(&[[0.0, 0.0], [3.0, 3.0]]))?;
    half_plane_intersection::<Lazy>(&SIDES, &[0, 1, 2], &FAN[..3])?;
    half_plane_conflict::<Lazy>(&[[BOX[1], BOX[0]], [BOX[3], BOX[2]]], &[0, 1])?;
    optimum::<Lazy>(&SIDES, &[1.0, 0.0], &FAN[1], &[0, 1])?;
    unbounded_ray::<Lazy>(&SIDES[..1], &[1.0, 0.0], &FAN[0], &[1.0, 0.0])?;
    assert_eq!(half_plane_conflict::<Lazy>(&SIDES, &[0, 1]), Err(ConvexViolation::NoConflict));
    Ok(())
}

#[test]
fn results_on_segments_are_judged() -> Verdict {
    pairs::<Filtered>(&CROSS, &[[0, 1]])?;
    assert_eq!(pairs::<Filtered>(&CROSS, &[]), Err(SegmentViolation::MissingPair([0, 1])));

    let points = &[SQUARE[0], SQUARE[3], [2.0, 2.0], SQUARE[1], SQUARE[2]];
    let edges = &[[0, 2], [1, 2], [2, 3], [2, 4]];
    let graph = Graph { points, edges, faces: Some(&[]) };
    arrangement_graph::<Filtered>(&CROSS, &graph)?;
    rounding::<Filtered>(&CROSS, &graph, None)?;
    rounded_paths::<Filtered>(&CROSS, points, edges, Some(0.5))?;
    rounded_constraints::<Filtered>(points, 0, edges, &CROSS)?;

    let (cross, ends) = (geo_sweep::arrange(&CROSS)?, &[[0, 4], [1, 3]]);
    arrangement::<Filtered>(&CROSS, ends, cross.map(), Some(points))?;
    let covers = |dart| cross.covers(dart).map(|cover| (cover.segment, cover.forward));
    edge_covers::<Filtered, _>(&CROSS, ends, cross.map(), covers)?;
    Ok(())
}

#[test]
fn polygons_are_judged() -> Verdict {
    let (square, lower) = (|| vec![&SQUARE[..]], || vec![&BOX[..]]);
    let fills = |winding| winding != 0;
    valid_polygons::<Filtered>(&[square()])?;
    boundary::<Filtered>(&square(), true)?;
    for tolerance in [Tolerance::Exact, Tolerance::Doubles, Tolerance::Distance(0.5)] {
        let operands = [vec![square()], vec![lower()]];
        set_operation::<Filtered>(
            &operands,
            fills,
            |covering| covering.len() == 2,
            &[lower()],
            tolerance,
        )?;
    }
    overlay::<Filtered>(&[vec![square()]], fills, &[square()], &[vec![0]], Tolerance::Exact)?;
    let bow_tie = [SQUARE[0], SQUARE[2], SQUARE[1], SQUARE[3]];
    let PolygonViolation { rule, place, .. } =
        valid_polygons::<Filtered>(&[vec![&bow_tie[..]]]).unwrap_err();
    assert_eq!((rule, place), (PolygonRule::Crossing, Some([2.0, 2.0])));
    Ok(())
}

#[test]
fn interiors_are_judged() -> Verdict {
    let halves = &[[0, 1, 2], [0, 2, 3]];
    tiling::<Filtered, _>([SQUARE], &SQUARE, halves)?;
    delaunay_tiling::<Filtered>(&SQUARE, halves)?;
    assert_eq!(tiling_boundary::<Filtered>(&SQUARE, halves)?[0][0].len(), 4);
    guards(halves, 1, &[0])?;
    assert_eq!(guards(halves, 1, &[1]), Err(InteriorViolation::Unguarded([0, 2, 3])));
    star_polygon::<Filtered>(&FAN, &[0, 1, 3, 2])?;
    visibility_polygon::<Lazy, _>(&SIDES, &FAN[3], [&FAN[..3]])?;
    let edges = &[[0, 1], [0, 2], [1, 2]];
    visibility_graph::<Lazy>(&FAN[..3], &[[0, 1], [1, 2], [2, 0]], true, edges)?;
    shortest_path::<Filtered>(&FAN[..3], edges, [1, 2], Some(&[1, 2]))?;
    Ok(())
}

#[test]
fn a_medial_axis_is_judged() -> Verdict {
    let axis = geo_medial::medial_axis(&[SQUARE.to_vec().into()])?;
    let map = axis.diagram();
    let numbers = |geo_medial::Disc { center: [x, y], radius }| [x, y, radius];
    let proof = SegmentDiagram {
        points: map.points(),
        segments: map.segments(),
        map,
        site: &|dart| map.site(dart),
        disc: &|vertex| map.disc(vertex).map(numbers),
    };
    segment_voronoi::<Lazy, _>(&proof)?;

    let corner = |&[start, _]: &[u32; 2]| map.points()[start as usize].nearest();
    let ring = Vec::from_iter(map.segments().iter().map(corner).map(|[x, y]| point(x, y).into()));
    let lines =
        axis.polylines(0.1)?.into_iter().map(|line| line.into_iter().map(numbers).collect());
    let branches = Vec::from_iter(axis.branches().iter().copied().zip(lines));
    let check = |largest| medial_axis::<Lazy, _>(&[&ring], &proof, &branches, 0.1, largest);
    check(Some([2.0; 3]))?;
    assert_eq!(check(Some([0.0; 3])), Err(MedialViolation::NotLargest));
    Ok(())
}
