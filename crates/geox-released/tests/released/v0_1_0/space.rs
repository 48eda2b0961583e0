//! `geo-space`.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_space::*;

use super::{TETRAHEDRON, Verdict, Xyz, ratio, sorted};

exhaustive!(
    Location,
    Location::Vertex(_)
        | Location::Face { simplex: _, vertices: _ }
        | Location::Simplex(_)
        | Location::Outside { simplex: _, corner: _ }
        | Location::OffSubspace
);

const INSIDE: Xyz = [1.0; 3];

#[test]
fn simplices_know_their_neighbours() -> Verdict {
    let complex = Complex::new(&[[0, 1, 2], [3, 2, 1]])?;
    assert_eq!((complex.width(), complex.len(), complex.is_empty()), (3, 2, false));
    assert_eq!(sorted(complex.iter()), [[0, 1, 2], [3, 2, 1]]);
    let first: Simplex =
        complex.simplices().find(|&simplex| complex.corners(simplex)[0] == 0).unwrap();
    let second = complex.neighbor(first, 0).unwrap();
    assert_eq!((complex.mirror(first, 0), complex.neighbor(first, 1)), (Some(0), None));
    let (corners, neighbors) = complex.row(first.index()).unwrap();
    assert_eq!((corners, neighbors[0] as usize), (&[0, 1, 2][..], second.index()));
    assert!(second.index() < complex.index_bound());
    assert_eq!(complex.vertex_set(), [0, 1, 2, 3]);
    assert_eq!(sorted(complex.into_indices()), [0, 1, 1, 2, 2, 3]);
    const { assert!(MAX_DIMENSION >= 10) };
    Ok(())
}

#[test]
fn a_hull_grows() -> Verdict {
    let mut hull: Hull = Hull::new(&TETRAHEDRON[..3])?;
    assert_eq!((hull.dimension(), hull.insert(&TETRAHEDRON[3])?), (Some(2), 3));
    assert_eq!((hull.vertices(), hull.points().len()), (vec![0, 1, 2, 3], 4));
    assert_eq!((hull.side(&INSIDE)?, hull.boundary().len()), (Side::Inside, 4));
    let facets: Facets = hull.facets();
    assert_eq!((facets.len(), facets.is_empty()), (4, false));
    let slanted = facets.containing(hull.visible_from(&[3.0; 3])?[0]).unwrap();
    assert_eq!(sorted(facets.iter().nth(slanted).unwrap().to_vec()), [1_u32, 2, 3]);
    assert_eq!(convex_hull(&TETRAHEDRON)?.volume(), ratio(36, 1));
    Ok(())
}

#[test]
fn a_delaunay_complex_grows_and_answers_queries() -> Verdict {
    let mut mesh: Delaunay = triangulate(&TETRAHEDRON)?;
    assert_eq!([mesh.insert(&INSIDE)?, mesh.insert(&INSIDE)?], [4, 5]);
    assert_eq!(mesh.duplicates(), [Duplicate { index: 5, first: 4 }]);
    assert_eq!((mesh.dimension(), mesh.points().len(), mesh.complex().len()), (Some(3), 6, 4));
    assert_eq!(
        (mesh.locate(&INSIDE)?, mesh.nearest(&[7.0, 0.0, 0.0])?),
        (Location::Vertex(4), Some(1))
    );
    assert_eq!(mesh.in_sphere(&Sphere::new(&TETRAHEDRON[0], &INSIDE).unwrap())?, [0, 4]);
    assert_eq!(mesh.in_simplex(&TETRAHEDRON[1..])?, [1, 2, 3]);
    assert_eq!(Delaunay::<Filtered>::new(&TETRAHEDRON)?.volume(), ratio(36, 1));
    assert_eq!(Delaunay::<Filtered>::furthest(&TETRAHEDRON)?.into_complex().len(), 1);
    Ok(())
}

#[test]
fn triangles_are_ordered_from_back_to_front() -> Verdict {
    let floors = [1.0, 0.0].map(|z| [[0.0, 0.0, z], [6.0, 0.0, z], [0.0, 6.0, z]]);
    let order: Vec<Fragment> = depth_sort::<Filtered>(&floors, Viewpoint::Far([0.0, 0.0, 1.0]))?;
    assert_eq!([order[0].triangle(), order[1].triangle()], [1, 0]);
    assert_eq!(sorted(order[0].nearest_corners()), sorted(floors[1]));
    assert_eq!(order[1].corners()[0][2].nearest(), 1.0);
    let tree: BspTree = BspTree::new(&floors)?;
    assert_eq!(tree.fragments().len(), 2);
    assert_eq!(tree.back_to_front(Viewpoint::At([1.0, 1.0, -5.0]))?[0].triangle(), 0);
    assert_eq!(sorted(face_triangles::<Filtered>(&floors[0])?.concat()), [0, 1, 2]);
    Ok(())
}
