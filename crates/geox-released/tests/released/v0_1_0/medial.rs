//! `geo-medial`.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use geo_medial::*;

use super::{SQUARE, Verdict, Xy, doubles, sorted};

exhaustive!(EdgeKind, EdgeKind::Segment | EdgeKind::Normal | EdgeKind::Line | EdgeKind::Parabola);

/// A segment, and a point above its start.
const SITES: [[Xy; 2]; 2] = [[[0.0, 0.0], [4.0, 0.0]], [[0.0, 2.0]; 2]];

#[test]
fn a_point_and_a_segment_are_parted_by_a_parabola() -> Verdict {
    let diagram: SegmentVoronoi = voronoi(&SITES)?;
    assert_eq!(doubles(diagram.points()), [[0.0, 0.0], [0.0, 2.0], [4.0, 0.0]]);
    assert_eq!(diagram.segments(), [[0_u32, 2]]);
    assert_eq!((diagram.source(Site::Point(1)), diagram.nearest(&[3.0, 1.0])?), (1, Some(0)));

    let dart = diagram
        .darts()
        .find(|&dart| diagram.sites(dart) == [Site::Point(1), Site::Left(0)])
        .unwrap();
    assert_eq!((diagram.kind(dart), diagram.site(dart)), (EdgeKind::Parabola, Site::Point(1)));
    let start = diagram.origin(dart);
    assert_eq!(sorted(diagram.touched(start)), [Site::Point(0), Site::Point(1), Site::Left(0)]);
    assert_eq!(diagram.leaving(start).map(|dart| diagram.origin(dart)), Some(start));

    let ends = [Disc { center: [0.0, 1.0], radius: 1.0 }, Disc { center: [4.0, 5.0], radius: 5.0 }];
    let curve: Curve = diagram.curve(dart)?;
    assert_eq!((diagram.disc(start), curve.ends()), (Some(ends[0]), ends.map(Some)));
    assert_eq!(curve.polyline(0.1)?.last(), Some(&ends[1]));
    assert_eq!(curve.clipped([[-9.0; 2], [9.0; 2]], 0.1)?[0][0], ends[0].center);
    const { assert!(Curve::MAX_PIECES >= 1 << 20) };
    Ok(())
}

#[test]
fn a_diagram_is_built_from_segments_or_their_arrangement() -> Verdict {
    let direct = SegmentVoronoi::<Filtered>::new(&SITES)?;
    let arranged = SegmentVoronoi::<Filtered>::from_arrangement(&Arrangement::new(&SITES)?)?;
    assert_eq!(direct.segments(), arranged.segments());
    Ok(())
}

#[test]
fn the_axis_of_a_square_is_its_half_diagonals() -> Verdict {
    let square = [Polygon::from(SQUARE.to_vec())];
    let axis: MedialAxis = medial_axis(&square)?;
    let middle = Disc { center: [2.0, 2.0], radius: 2.0 };
    assert_eq!((axis.branches().len(), axis.diagram().segments().len()), (4, 4));
    assert_eq!(axis.polylines(0.1)?[0], [Disc { center: [0.0, 0.0], radius: 0.0 }, middle]);
    assert_eq!(MedialAxis::<Filtered>::new(&Region::new(&square)?)?.largest_disc(), Some(middle));
    Ok(())
}
