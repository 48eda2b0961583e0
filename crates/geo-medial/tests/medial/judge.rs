//! The checkers, and brute force.

use geo_check::{MedialViolation, SegmentDiagram};
use geo_kernel::Lazy;
use geo_medial::{Dart, Disc, MedialAxis, PlaneMap, Region, SegmentVoronoi};

use crate::inputs::Segment;

pub(crate) fn numbers(Disc { center: [x, y], radius }: Disc) -> [f64; 3] {
    [x, y, radius]
}

pub(crate) fn check(diagram: &SegmentVoronoi) -> Result<(), MedialViolation> {
    geo_check::segment_voronoi::<Lazy, _>(&SegmentDiagram {
        points: diagram.points(),
        segments: diagram.segments(),
        map: diagram,
        site: &|dart| diagram.site(dart),
        disc: &|vertex| diagram.disc(vertex).map(numbers),
    })
}

/// What the checkers must say of a right diagram. They cannot judge a vertex beyond the doubles.
pub(crate) fn due_verdict(diagram: &SegmentVoronoi) -> Result<(), MedialViolation> {
    let discs = diagram.vertices().filter_map(|vertex| diagram.disc(vertex));
    if discs.flat_map(numbers).all(f64::is_finite) {
        Ok(())
    } else {
        Err(MedialViolation::NotFinite)
    }
}

pub(crate) type Branches = Vec<(Dart, Vec<[f64; 3]>)>;

pub(crate) fn branches(axis: &MedialAxis, tolerance: f64) -> Branches {
    let lines = axis.polylines(tolerance).unwrap().into_iter();
    axis.branches()
        .iter()
        .copied()
        .zip(lines.map(|line| line.into_iter().map(numbers).collect()))
        .collect()
}

pub(crate) fn check_axis(
    region: &Region,
    axis: &MedialAxis,
    branches: &Branches,
    tolerance: f64,
    largest: Option<Disc>,
) -> Result<(), MedialViolation> {
    let rings: Vec<Vec<_>> = region.cycles().map(|cycle| cycle.points().collect()).collect();
    let diagram = axis.diagram();
    let proof = SegmentDiagram {
        points: diagram.points(),
        segments: diagram.segments(),
        map: diagram,
        site: &|dart| diagram.site(dart),
        disc: &|vertex| diagram.disc(vertex).map(numbers),
    };
    geo_check::medial_axis::<Lazy, _>(&rings, &proof, branches, tolerance, largest.map(numbers))
}

pub(crate) fn distance([x, y]: [f64; 2], [[ax, ay], [bx, by]]: Segment) -> f64 {
    let (dx, dy) = (bx - ax, by - ay);
    let share = ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE);
    let share = share.clamp(0.0, 1.0);
    (x - ax - share * dx).hypot(y - ay - share * dy)
}

pub(crate) fn clearance(place: [f64; 2], segments: &[Segment]) -> f64 {
    segments.iter().map(|&segment| distance(place, segment)).fold(f64::INFINITY, f64::min)
}
