//! Triangulations, Voronoi diagrams and proximity of fixed points.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_delaunay::*;

use crate::v0_1_0::{BOX, CROSS, FAN, FAN_TRIANGLES, SQUARE, Verdict, Xy, ratio, sorted};

exhaustive!(VoronoiVertex, VoronoiVertex::Finite(0..) | VoronoiVertex::Infinite);
exhaustive!(
    VoronoiEdge,
    VoronoiEdge::Segment(Segment::<Lazy> { .. })
        | VoronoiEdge::Ray(Ray::<Lazy> { .. })
        | VoronoiEdge::Line(Line::<Lazy> { .. })
);

#[test]
fn every_algorithm_gives_the_triangulation() -> Verdict {
    assert_names!(Algorithm: Blocks "blocks", Flipping "flipping", GuibasStolfi "guibas-stolfi",
        Dwyer "dwyer", Fortune "fortune", Frontier "frontier");
    for &algorithm in Algorithm::ALL {
        let mesh: Delaunay = Delaunay::with_algorithm(&FAN, algorithm)?;
        assert_eq!(mesh.into_triangulation().sorted_triangles(), FAN_TRIANGLES);
    }
    let points = [FAN[0], FAN[1], FAN[2], FAN[3], FAN[1]];
    let mesh: Delaunay = triangulate(&points)?;
    assert_eq!(mesh, Delaunay::new(&points)?);
    assert_eq!((mesh.triangles().len(), mesh.proximity()), (3, Proximity::Nearest));
    assert_eq!(mesh.duplicates(), [Duplicate { index: 4, first: 1 }]);

    let (start, duplicates) = sweep_triangulation::<Filtered>(&points)?;
    assert_eq!(duplicates, mesh.duplicates());
    let flipped = Delaunay::<Filtered>::by_flipping(&points, &start)?;
    assert_eq!(flipped.triangulation().sorted_triangles(), FAN_TRIANGLES);
    let furthest = Delaunay::<Filtered>::furthest(&FAN)?;
    assert_eq!(furthest.triangulation().sorted_triangles(), [[0, 1, 2]]);
    Ok(())
}

#[test]
fn a_diagram_leaves_a_square_whole() -> Verdict {
    let diagram: Diagram = triangulate(&SQUARE)?.into_diagram(&SQUARE)?;
    assert_eq!(Vec::from_iter(diagram.faces().map(sorted)), [[0, 1, 2, 3]]);
    assert_eq!(diagram.edges().count(), 4);
    let edges = diagram.delaunay().triangulation().edges();
    assert_eq!(edges.filter(|&dart| diagram.label(dart) == EdgeLabel::NonDiagram).count(), 1);
    assert_eq!(diagram.into_voronoi(&SQUARE)?.vertices().count(), 2);
    Ok(())
}

#[test]
fn crossing_constraints_add_a_point() -> Verdict {
    let mesh: Constrained = Constrained::from_edges(&SQUARE, &[[0, 2], [3, 1]])?;
    assert_eq!((mesh.point_count(), mesh.triangles().len(), mesh.duplicates()), (5, 4, &[][..]));
    assert_eq!([mesh.point(4).nearest(), mesh.nearest_doubles(4)], [[2.0, 2.0]; 2]);
    let covers = sorted(mesh.constrained_edges().map(|dart| mesh.constraint(dart).unwrap()));
    assert_eq!(covers, [0, 0, 1, 1].map(|segment| Cover { segment, forward: true }));
    assert_eq!(
        mesh.rounded()?.triangulation().sorted_triangles(),
        [[0, 1, 4], [0, 4, 3], [1, 2, 4], [2, 3, 4]]
    );

    let [a, b, c, _] = FAN;
    assert_eq!(
        Constrained::<Filtered>::new(&FAN, &[[a, b], [b, c], [c, a]])?.inner_triangles().count(),
        3
    );
    assert!(matches!(
        Constrained::<Filtered>::with_limit(&SQUARE, &CROSS, 0),
        Err(Error::TooLarge { .. })
    ));
    Ok(())
}

#[test]
fn the_voronoi_diagram_of_a_square_is_four_rays() -> Verdict {
    let map: Voronoi = voronoi(&SQUARE)?;
    let middle = VoronoiVertex::Finite(0);
    assert_eq!(map.center(middle).unwrap().nearest(), [2.0, 2.0]);
    assert_eq!(map.circle(middle).unwrap().squared_radius(), ratio(8, 1));
    let leaving = Vec::from_iter(map.darts().filter(|&dart| map.origin(dart) == middle));
    assert_eq!(sorted(leaving.iter().map(|&dart| map.site(dart))), [0, 1, 2, 3]);
    assert!(matches!(map.edge(leaving[0]), Some(VoronoiEdge::Ray(_))));
    assert_eq!(map.diagram(), &Voronoi::new(&SQUARE)?.into_diagram());
    assert_eq!(
        Voronoi::<Filtered>::with_algorithm(&SQUARE, Algorithm::Fortune)?.edges().count(),
        4
    );
    assert_eq!(Voronoi::<Filtered>::furthest(&SQUARE)?.proximity(), Proximity::Furthest);
    Ok(())
}

#[test]
fn cells_tile_their_clip() -> Verdict {
    let clip = Clip::rectangle(SQUARE[0], SQUARE[2])?;
    assert_eq!((clip.bounds(), clip.rings()), (CROSS[0], None));
    let cells: Cells = voronoi_cells(&SQUARE, &clip)?;
    assert_eq!((cells.len(), cells.is_empty(), cells.all_rings().len()), (4, false, 4));
    let ring: CellRing<'_> = cells.rings(0).next().unwrap();
    assert_eq!((ring.site(), ring.is_hole()), (0, false));
    assert_eq!(sorted(ring.points().rev()), [[0.0, 0.0], [0.0, 2.0], [2.0, 0.0], [2.0, 2.0]]);

    let region = Clip::region(&[BOX])?;
    assert_eq!(region.rings().map(<[Vec<Xy>]>::len), Some(1));
    assert_eq!(Cells::new(&triangulate(&SQUARE)?, &SQUARE, &region)?.len(), 4);
    assert_eq!(Clip::around::<Filtered>(&SQUARE[..1]).bounds(), [[-1.0; 2], [1.0; 2]]);
    Ok(())
}

#[test]
fn proximity_graphs_come_from_points_or_a_triangulation() -> Verdict {
    let mesh = triangulate(&FAN)?;
    assert_eq!([closest_pair(&FAN)?, mesh.closest_pair(&FAN)?], [Some([0, 3]); 2]);
    assert_eq!([nearest_neighbors(&FAN)?, mesh.nearest_neighbors(&FAN)?], [[3, 3, 3, 0]; 2]);
    assert_eq!([spanning_tree(&FAN)?, mesh.spanning_tree(&FAN)?], [[[0, 3], [2, 3], [1, 3]]; 2]);
    let curve: Crust = crust(&SQUARE)?;
    assert_eq!(curve.edges(), [[0, 1], [0, 3], [1, 2], [2, 3]]);
    assert_eq!(curve.refinement().triangles().len(), 4);
    assert_eq!(triangulate(&SQUARE)?.crust(&SQUARE)?, curve);
    Ok(())
}

#[test]
fn every_circle_of_a_box_runs_through_its_corners() -> Verdict {
    let is_circumcircle = |disc: &Disc| {
        assert_eq!((disc.center().nearest(), disc.radius()), ([2.0, 1.5], 2.5));
        assert_eq!(disc.rim(), [0, 1, 2, 3]);
    };
    is_circumcircle(&smallest_enclosing_circle(&BOX)?.unwrap());
    is_circumcircle(&Disc::smallest_enclosing(&BOX)?.unwrap());
    is_circumcircle(&largest_empty_circle(&BOX)?.unwrap());
    is_circumcircle(&triangulate(&BOX)?.largest_empty_circle(&BOX)?.unwrap());
    is_circumcircle(min_area_annulus(&BOX)?.unwrap().inner());
    is_circumcircle(Annulus::min_area(&BOX)?.unwrap().outer());
    Ok(())
}

#[test]
fn the_thinnest_band_is_an_annulus_or_a_strip() -> Verdict {
    let summary = |band: Option<Band>| match band.unwrap() {
        Band::Annulus(annulus) => (None, annulus.width()),
        Band::Strip { side: [_, _], opposite, width, .. } => (Some(opposite < 3), width),
    };
    assert_eq!(summary(min_width_annulus(&BOX)?), (None, 0.0));
    assert_eq!(summary(Band::min_width(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0]])?), (Some(true), 0.0));
    Ok(())
}
