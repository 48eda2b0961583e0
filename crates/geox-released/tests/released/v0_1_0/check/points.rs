//! The checkers of results on points accept right answers, and name what is wrong with others.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_check::*;

use crate::v0_1_0::{BOX, CROSS, FAN, FAN_TRIANGLES, SQUARE, TETRAHEDRON, Verdict, point};

exhaustive!(Found, Found::Points(_) | Found::Count(_));

const NEAREST: Proximity = Proximity::Nearest;

fn fan() -> Triangulation {
    Triangulation::from_triangles(4, FAN_TRIANGLES).unwrap()
}

#[test]
fn hulls_and_their_measures_are_judged() -> Verdict {
    hull::<Filtered>(&FAN, &[0, 1, 2])?;
    hull_boundary::<Filtered>(&FAN, &[0, 1, 2])?;
    convex_face::<Filtered>(&FAN, &[0, 1, 3])?;
    diameter::<Filtered>(&FAN, &[0, 1, 2], [1, 2])?;
    narrowest_strip::<Filtered>(&BOX, &[0, 1, 2, 3], &BOX)?;
    smallest_rectangle::<Filtered>(&BOX, &[0, 1, 2, 3], &BOX)?;
    assert_eq!(hull::<Filtered>(&FAN, &[0, 1, 3]), Err(Violation::Outside(2)));
    assert!(matches!(
        diameter::<Filtered>(&FAN, &[0, 1, 2], [0, 1]),
        Err(ConvexViolation::Further(_))
    ));
    Ok(())
}

#[test]
fn triangulations_are_judged() -> Verdict {
    let mesh = &fan();
    triangulation::<Filtered>(&FAN, mesh)?;
    triangles::<Filtered>(&FAN, FAN_TRIANGLES)?;
    convex_subdivision::<Filtered>(&FAN, mesh)?;
    delaunay::<Filtered>(&FAN, mesh, NEAREST)?;
    delaunay_triangles::<Filtered>(&FAN, FAN_TRIANGLES, NEAREST)?;
    delaunay_diagram::<Filtered>(&FAN, mesh, NEAREST)?;
    delaunay_faces::<Filtered>(&SQUARE, &[[0, 1, 2, 3]], NEAREST)?;
    let label =
        |dart| if mesh.ends(dart).contains(&3) { EdgeLabel::Diagram } else { EdgeLabel::Hull };
    delaunay_labels::<Filtered, _>(&FAN, mesh, label, NEAREST)?;
    constrained_delaunay::<Filtered>(&FAN, FAN_TRIANGLES, &[[0, 3]])?;
    constraints::<Filtered>(&FAN, 4, &[[0, 3]], &[[FAN[0], FAN[3]]])?;
    location::<Filtered>(&FAN, &[2.0, 0.0], Location::Edge([0, 1]))?;
    assert_eq!(triangles::<Filtered>(&FAN, [[0, 1, 2]]), Err(Violation::MissingPoint(3)));
    Ok(())
}

#[test]
fn voronoi_diagrams_are_judged() -> Verdict {
    let map = geo_delaunay::voronoi(&FAN)?;
    voronoi::<Filtered, _>(
        &FAN,
        &map,
        |dart| map.site(dart),
        |vertex| map.center(vertex),
        NEAREST,
    )?;
    let (sites, proof) = ([[2.0, 2.0], [2.0, 4.0]], Triangulation::from_path(2, &[0, 1])?);
    let cells = [(0, BOX), (1, [BOX[3], BOX[2], SQUARE[2], SQUARE[3]])];
    let check =
        |extent| voronoi_cells::<Filtered>(&sites, &proof, NEAREST, cells.into_iter(), extent);
    let [whole, part] = [[SQUARE.to_vec()], [BOX.to_vec()]];
    check(Extent::Box(CROSS[0]))?;
    check(Extent::Region(&whole))?;
    assert!(check(Extent::Region(&part)).is_err());
    Ok(())
}

#[test]
fn proximity_is_judged() -> Verdict {
    let mesh = &fan();
    closest_pair::<Filtered>(&FAN, mesh, Some([0, 3]))?;
    nearest_neighbors::<Filtered>(&FAN, mesh, &[3, 3, 3, 0])?;
    spanning_tree::<Filtered>(&FAN, mesh, &[[0, 3], [2, 3], [1, 3]])?;
    assert!(matches!(
        closest_pair::<Filtered>(&FAN, mesh, Some([0, 1])),
        Err(ProximityViolation::Shorter { .. })
    ));

    let proof = geo_delaunay::triangulate(&BOX)?;
    let curve = proof.crust(&BOX)?;
    crust::<Filtered>(&BOX, [proof.triangulation(), curve.refinement()], curve.edges())?;
    let (center, rim) = (&point(2.0, 1.5).into(), &[0, 1, 2, 3]);
    enclosing_circle::<Filtered>(&BOX, center, rim)?;
    empty_circle::<Filtered>(&BOX, proof.triangulation(), center, rim)?;
    min_area_annulus::<Filtered>(&BOX, center, [rim, rim])?;
    min_width_annulus::<Filtered>(&BOX, center, [rim, rim])?;
    min_width_strip::<Filtered>(&FAN, [1, 2], 0)?;
    Ok(())
}

#[test]
fn searches_are_judged() -> Verdict {
    k_nearest::<Filtered>(&FAN, &FAN[..1], 2, &[&[0, 3]])?;
    in_boxes::<Filtered>(&FAN, &[[FAN[0], FAN[3]]], &[Found::Points(&[0, 3])])?;
    in_balls::<Filtered>(&FAN, &FAN[..1], 3.0, &[Found::Count(3)])?;
    pairs_within::<Filtered>(&FAN, 2.0, &[[0, 3]])?;
    let check =
        |found| features_at::<Filtered, _>([[[BOX]]], |winding| winding != 0, &FAN[3..], &[found]);
    check(Some(0))?;
    assert_eq!(check(None), Err(SearchViolation::Overlooked { point: 0, feature: 0 }));
    Ok(())
}

#[test]
fn results_in_space_are_judged() -> Verdict {
    let facets = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
    space::hull::<Filtered>(&TETRAHEDRON, facets)?;
    space::merged_hull::<Filtered>(&TETRAHEDRON, facets)?;
    space::delaunay::<Filtered>(&TETRAHEDRON, [[0, 1, 2, 3]], NEAREST)?;
    let row = |index| (index == 0).then_some((&[0, 1, 2, 3][..], &[1; 4][..]));
    space::linked_delaunay::<Filtered>(&TETRAHEDRON, 2, row, NEAREST)?;

    let floors = [0.0, 1.0].map(|z| [[0.0, 0.0, z], [6.0, 0.0, z], [0.0, 6.0, z]]);
    let check = |order: [usize; 2]| {
        let fragments = order.map(|index| (index, &floors[index][..]));
        space::depth_order::<Lazy, _>(&floors, Viewpoint::Far([0.0, 0.0, 1.0]), fragments)
    };
    check([0, 1])?;
    assert!(matches!(check([1, 0]), Err(space::Violation::Hides(_))));
    Ok(())
}
