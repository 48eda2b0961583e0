//! Rings, their triangles, and what is seen within them.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_polygon::*;

use crate::v0_1_0::{FAN, SQUARE, Verdict, Xy, doubles, point, ratio, sorted};

/// An arrowhead, whose one triangulation has the diagonal from the tip 0 to the notch 2.
const ARROW: [Xy; 4] = [FAN[0], FAN[1], FAN[3], FAN[2]];

fn arrow() -> Polygon {
    ARROW.to_vec().into()
}

#[test]
fn a_ring_is_measured() -> Verdict {
    let mut ring: Ring = Ring::new(&SQUARE)?;
    assert_eq!(
        (ring.signed_area(), ring.centroid().unwrap().nearest()),
        (ratio(16, 1), [2.0, 2.0])
    );
    assert!(ring.is_convex() && ring.is_simple()? && ring.is_weakly_simple()?);
    assert_eq!(
        ring.transformed(&Affine::scaling(ratio(1, 2))).unwrap().points()[2].nearest(),
        [2.0, 2.0]
    );
    ring.reverse();
    assert_eq!(
        (ring.orientation(), ring.winding_number(&point(1.0, 1.0))),
        (Orientation::Clockwise, Some(-1))
    );
    assert_eq!(ring.side(&point(1.0, 1.0), FillRule::Positive), Side::Outside);
    Ok(())
}

#[test]
fn a_ring_meets_lines_and_segments() -> Verdict {
    let summary = |meetings: Vec<(usize, Meeting<LazyPoint>)>| {
        Vec::from_iter(meetings.into_iter().map(|(edge, meeting)| match meeting {
            Meeting::Point(at) => (edge, doubles(&[at])),
            Meeting::Overlap(from, to) => (edge, doubles(&[from, to])),
        }))
    };
    let ring: Ring = Ring::new(&SQUARE)?;
    let line = Line::new(point(1.0, 1.0), point(2.0, 1.0)).unwrap();
    assert_eq!(summary(ring.line_crossings(&line)), [(1, vec![[4.0, 1.0]]), (3, vec![[0.0, 1.0]])]);
    let segment = Segment::new(point(1.0, 0.0), point(2.0, 0.0));
    assert_eq!(summary(ring.segment_crossings(&segment)), [(0, vec![[1.0, 0.0], [2.0, 0.0]])]);
    Ok(())
}

#[test]
fn every_triangulator_tiles_a_polygon() -> Verdict {
    assert_names!(Triangulator: Monotone "monotone", EarClipping "ear-clipping");
    let expected = [[0, 1, 2], [0, 2, 3]];
    for &triangulator in Triangulator::ALL {
        let mesh: Mesh = Mesh::from_rings([ARROW], FillRule::EvenOdd, triangulator)?;
        assert_eq!(sorted(mesh.triangles().map(sorted)), expected);
    }
    let mesh: Mesh = triangulate(&arrow())?;
    assert_eq!(sorted(mesh.boundary()), [[0_u32, 1], [1, 2], [2, 3], [3, 0]]);
    let (points, indices) = Mesh::<Filtered>::new(&arrow())?.into_parts();
    assert_eq!((mesh.points(), mesh.indices()), (&points[..], &indices[..]));

    let region: Region = Region::new(&[arrow()])?;
    assert_eq!(Mesh::from_region(&region, Triangulator::default())?.triangles().len(), 2);
    assert_eq!(sorted(monotone_pieces::<Filtered, _>([SQUARE])?.concat()), [0_u32, 1, 2, 3]);
    assert_eq!(triangulate_monotone::<Filtered>(&SQUARE)?.len(), 2);
    Ok(())
}

#[test]
fn the_tip_of_an_arrowhead_sees_it_all() -> Verdict {
    let mesh = triangulate(&arrow())?;
    assert_eq!(sorted(doubles(&mesh.visible_from(&ARROW[0])?[0].shell)), sorted(ARROW));
    assert!(matches!(mesh.guards()[..], [0_u32 | 2]));
    assert_eq!(star_polygon::<Filtered>(&FAN)?, [0, 1, 3, 2]);
    let kernel: ConvexSet = Region::new(&[arrow()])?.kernel()?.unwrap();
    assert_eq!(doubles(kernel.vertices()), [[0.0, 0.0], [1.5, 0.0], [1.0, 1.0], [0.0, 4.0 / 3.0]]);
    Ok(())
}

#[test]
fn the_shortest_path_goes_around_an_obstacle() -> Verdict {
    let obstacle: Region = Region::from_rings([SQUARE], FillRule::EvenOdd)?;
    let graph =
        VisibilityGraph::new(&obstacle, &[[-4.0, 1.0], [8.0, 1.0], [-3.0, 0.0], [4.0, 7.0]])?;
    assert_eq!((graph.points().len(), graph.walls().len()), (8, 4));
    assert_eq!(graph.edges().next(), Some([0_u32, 2]));
    let Route { points, length, .. } = graph.shortest_path(2, 3).unwrap();
    let bends = Vec::from_iter(points.iter().map(|&index| graph.points()[index].nearest()));
    assert_eq!((bends, length), (vec![[-3.0, 0.0], [0.0, 4.0], [4.0, 7.0]], 10.0));
    Ok(())
}
