//! Every violation, with what it carries.
//!
//! Released in 0.1.0: never edit this file to get a pass.

use std::fmt::Display;

use geo_check::*;

const PAIR: [usize; 2] = [0, 1];
const TRIPLE: [usize; 3] = [0, 1, 2];
const SITE: Site = Site::Point(0);

implement!([From<Violation>] for ProximityViolation);
implement!([From<Error>] for SearchViolation);

fn assert_shown(violations: &[impl Display]) {
    assert!(violations.iter().all(|violation| !violation.to_string().is_empty()));
}

#[test]
fn violations_of_convex_sets_are_built_and_shown() {
    use ConvexViolation::*;
    assert_shown(&[
        Hull(Violation::Elsewhere),
        NotFinite,
        OutOfRange(0),
        Further(PAIR),
        NotARectangle,
        Uncovered(0),
        NotLeast(PAIR),
        NoDirection(0),
        MisplacedSide(0),
        WrongVertex(0),
        Violates(0),
        NoConflict,
        Slack(0),
        NotOptimal,
        NoGain,
        NotCommon(0),
        Incomplete,
    ]);
}

#[test]
fn violations_of_interiors_are_built_and_shown() {
    use InteriorViolation::*;
    assert_shown(&[
        NotFinite,
        OutOfRange(0_u32),
        NotPositive([0_u32; 3]),
        Overlap([0_u32; 2]),
        StrayEdge([0_u32; 2]),
        BareEdge(0),
        NotDelaunay([0_u32; 2]),
        Unguarded([0_u32; 3]),
        TooManyGuards(0),
        NotThroughAll,
        NotStarShaped(0),
        WrongView(0),
        IncompleteView,
        WrongSight([0_u32; 2]),
        NotAPath,
        NotShortest,
    ]);
}

#[test]
fn violations_of_medial_axes_are_built_and_shown() {
    use MedialViolation::*;
    assert_shown(&[
        NotFinite,
        BrokenMap,
        UnknownSite(SITE),
        WrongCell(SITE),
        NotTouching { site: SITE, place: [0.0_f64; 2] },
        Folded([SITE; 2]),
        NotOnceAround,
        WrongBoundary,
        WrongBranch([SITE; 2]),
        Strays([0.0_f64; 2]),
        NotLargest,
    ]);
}

#[test]
fn violations_of_proximity_are_built_and_shown() {
    use ProximityViolation::*;
    assert_shown(&[
        Delaunay(Violation::Elsewhere),
        WrongCount { expected: 0 },
        WrongVertex(PAIR),
        NotFinite,
        NoCell(0),
        BrokenCell { site: 0, near: Point::default() },
        Trespass(PAIR),
        NotTiled(Point::default()),
        Cycle(PAIR),
        Shorter { edge: PAIR, than: PAIR },
        OffCircle(0),
        WrongSide(0),
        NotOptimal,
        CenterOutside(PAIR),
        Larger(PAIR),
        MissingEdge(PAIR),
        ExtraEdge(PAIR),
    ]);
}

#[test]
fn violations_of_maps_on_points_are_built_and_shown() {
    use Violation::*;
    assert_shown(&[
        NotFinite(0),
        OutOfRange(0),
        Mesh(TriangulationError::TooLarge),
        BrokenDart(0),
        MissingPoint(0),
        NotFirstRow { vertex: 0, first: 0 },
        IsolatedVertex(0),
        NotExtreme(0),
        WrongStart(0),
        Outside(0),
        ZeroLength(PAIR),
        NotConvex(TRIPLE),
        WindsTwice(0),
        TooFewVertices(0),
        NotAPath(PAIR),
        NotCollinear(TRIPLE),
        NotATriangle(PAIR),
        NotCounterClockwise(TRIPLE),
        NotATiling(PAIR),
        NotDelaunay { triangle: TRIPLE, point: 0 },
        NotCocircular([0_usize; 4]),
        NeedlessEdge(PAIR),
        WrongLabel { edge: PAIR, expected: EdgeLabel::Hull },
        NotAnEdge(PAIR),
        LostConstraint(0),
        FalseConstraint(PAIR),
        NeedlessPoint(0),
        Elsewhere,
        NotAPart(0),
    ]);
}

#[test]
fn violations_of_polygons_are_built_and_shown() {
    use PolygonRule::*;
    assert_shown(&[
        NotFinite,
        TooLarge,
        TooFewPoints,
        Crossing,
        Overlap,
        SelfTouch,
        HoleOutsideShell,
        NestedHoles,
        NestedShells,
        DisconnectedInterior,
        Orientation,
        NestingOrder,
        UnsharedVertex,
        OverlappingFaces,
        Missing,
        Excess,
    ]);
}

#[test]
fn violations_of_searches_are_built_and_shown() {
    use SearchViolation::*;
    assert_shown(&[
        Input(Error::Inconsistent),
        AnswerCount(0),
        OutOfRange(0),
        Unsorted(0),
        WrongCount { query: 0, expected: 0 },
        Stray { query: 0, point: 0 },
        Missed { query: 0, point: 0 },
        NotHeld { point: 0, feature: 0 },
        Overlooked { point: 0, feature: 0 },
    ]);
}

#[test]
fn violations_of_segments_are_built_and_shown() {
    use SegmentViolation::*;
    assert_shown(&[
        NotFinite(0),
        TooLarge,
        OutOfRange(0),
        UnsortedPair(PAIR),
        FalsePair(PAIR),
        MissingPair(PAIR),
        MissingEnd(0),
        MissingCrossing(PAIR),
        NeedlessVertex(0),
        RepeatedVertex(PAIR),
        UnsortedVertex(0),
        WrongCoordinates(0),
        Distorted(0),
        WrongStar(0),
        MissingEdge(PAIR),
        FalseEdge(PAIR),
        EdgesCross([PAIR; 2]),
        WrongCovers(0),
        WrongFace(0),
        FaceCount { expected: 0, found: 0 },
        LostSegment(0),
        StrayEdge(PAIR),
        BadReach,
    ]);
}

#[test]
fn violations_of_space_are_built_and_shown() {
    use space::Violation::*;
    assert_shown(&[
        Input(Error::Inconsistent),
        OutOfRange(0),
        WrongDimension(vec![0_u32]),
        Open(vec![0_u32]),
        Unlinked,
        Overlap(vec![0_u32]),
        Beyond { facet: vec![0_u32], point: 0_u32 },
        WindsTwice([vec![0_u32], vec![1]]),
        NotExtreme(0_u32),
        Unmerged(PAIR),
        MissingPoint(0_u32),
        NotFirstRow { vertex: 0_u32, first: 0_u32 },
        NotDelaunay { simplex: vec![0_u32], point: 0_u32 },
        NotTiled(0),
        Hides(PAIR),
    ]);
}
