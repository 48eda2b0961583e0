//! The checkers refuse what is wrong.

use geo_check::{MedialViolation, SegmentDiagram};
use geo_kernel::{Filtered, Lazy};
use geo_medial::{Disc, EdgeKind, MedialAxis, PlaneMap, Polygon, Region, Site, voronoi};

use crate::judge::{Branches, branches, check_axis, numbers};

const SEGMENTS: [[[i32; 2]; 2]; 4] =
    [[[0, 0], [9, 1]], [[9, 1], [7, 8]], [[1, 5], [3, 9]], [[4, 4], [4, 4]]];

#[test]
fn a_moved_vertex_or_a_wrong_site_is_refused() {
    let diagram = voronoi(&SEGMENTS).unwrap();
    let (points, segments, map) = (diagram.points(), diagram.segments(), &diagram);
    let (site, disc) = (&|dart| map.site(dart), &|vertex| map.disc(vertex).map(numbers));
    let passes = |claim| geo_check::segment_voronoi::<Lazy, _>(claim).is_ok();
    let right = SegmentDiagram { points, segments, map, site, disc };
    assert!(passes(&right));
    for (moved, axis) in map.vertices().flat_map(|vertex| [0, 1, 2].map(|axis| (vertex, axis))) {
        let disc = &|vertex| match disc(vertex) {
            own if vertex != moved => own,
            Some(mut numbers) => {
                numbers[axis] += 1e-9;
                Some(numbers)
            }
            None => Some([0.0; 3]),
        };
        assert!(geo_check::segment_voronoi::<Lazy, _>(&SegmentDiagram { disc, ..right }).is_err());
    }
    for (wrong, other) in
        map.darts().flat_map(|dart| [(dart, Site::Left(9)), (dart, map.sites(dart)[1])])
    {
        let site = &|dart| if dart == wrong { other } else { site(dart) };
        assert!(geo_check::segment_voronoi::<Lazy, _>(&SegmentDiagram { site, ..right }).is_err());
    }
}

#[test]
fn a_missing_site_or_a_mirror_image_is_refused() {
    let map = &voronoi(&[[0, 0], [4, 0], [1, 3], [6, 5]].map(|point| [point; 2])).unwrap();
    let check = |points: &[[f64; 2]], sign: f64| {
        let disc = &|vertex| map.disc(vertex).map(numbers).map(|[x, y, r]| [sign * x, y, r]);
        let claim =
            SegmentDiagram { points, segments: &[], map, site: &|dart| map.site(dart), disc };
        geo_check::segment_voronoi::<Filtered, _>(&claim)
    };
    let mut points: Vec<_> = map.points().iter().map(|point| point.nearest()).collect();
    assert_eq!(check(&points, 1.0), Ok(()));
    let mirrored: Vec<_> = points.iter().map(|&[x, y]| [-x, y]).collect();
    assert!(matches!(check(&mirrored, -1.0), Err(MedialViolation::Folded(_))));
    points.push([2.0, 1.0]);
    assert_eq!(check(&points, 1.0), Err(MedialViolation::WrongCell(Site::Point(4))));
}

#[test]
fn a_wrong_axis_is_refused() {
    let corners = vec![[0, 0], [9, 0], [9, 4], [4, 4], [4, 9], [0, 9]];
    let region: Region = Region::new(&[Polygon::from(corners)]).unwrap();
    let axis = MedialAxis::new(&region).unwrap();
    let (lines, largest, diagram) = (branches(&axis, 0.001), axis.largest_disc(), axis.diagram());
    let check = |lines: &Branches| check_axis(&region, &axis, lines, 0.001, largest);
    assert_eq!(check(&lines), Ok(()));
    assert!(matches!(check(&branches(&axis, 0.004)), Err(MedialViolation::Strays(_))));
    assert!(matches!(check(&lines[1..].to_vec()), Err(MedialViolation::WrongBranch(_))));
    assert!(matches!(check(&[&lines, &lines[..1]].concat()), Err(MedialViolation::WrongBranch(_))));

    let mut bent = lines.clone();
    bent.iter_mut().find(|line| line.1.len() > 2).unwrap().1[1][2] += 1e-9;
    assert!(matches!(check(&bent), Err(MedialViolation::Strays(_))));

    let side = diagram.edges().find(|&dart| diagram.kind(dart) == EdgeKind::Segment).unwrap();
    let line =
        diagram.curve(side).unwrap().polyline(1.0).unwrap().into_iter().map(numbers).collect();
    let extra = [lines.clone(), vec![(side, line)]].concat();
    assert!(matches!(check(&extra), Err(MedialViolation::WrongBranch(_))));

    let lesser = Some(Disc { center: [7.0, 2.0], radius: 2.0 });
    assert_eq!(check_axis(&region, &axis, &lines, 0.001, lesser), Err(MedialViolation::NotLargest));
    let other = Region::from_rectangles(&[[[0, 0], [9, 9]]]).unwrap();
    assert_eq!(
        check_axis(&other, &axis, &lines, 0.001, largest),
        Err(MedialViolation::WrongBoundary)
    );
}
