//! Where on the canvas a checker's witness lies.

use geo_jobs::Witness;
use geo_jobs::geo_check::{
    ConvexViolation, InteriorViolation, MedialViolation, ProximityViolation, SegmentViolation,
    Violation,
};

use super::scene::{Place, Scene};

/// Each is a point, a segment or a closed ring.
pub(super) type Marks = Vec<Vec<Place>>;

/// Where a witness lies. Its indices are of the scene, or of the vertices of the result.
pub(super) fn marks(witness: &Witness, scene: &Scene, vertices: &[Place]) -> Marks {
    match witness {
        Witness::Mesh(violation) => of_mesh(violation, &scene.points),
        Witness::Proximity(violation) => of_proximity(violation, &scene.points),
        Witness::Convex(violation) => of_convex(violation, &scene.points),
        Witness::Segment(violation) => of_arrangement(violation, &scene.segments, vertices),
        Witness::Interior(violation) => of_interior(violation, vertices),
        Witness::Polygon(violation) => vec![Vec::from_iter(violation.place)],
        Witness::Medial(
            MedialViolation::NotTouching { place, .. } | MedialViolation::Strays(place),
        ) => vec![vec![*place]],
        Witness::InFeature(_, witness) => marks(witness, scene, vertices),
        _ => Marks::new(),
    }
}

/// The mark through these points. A wrong result may name some that do not exist.
fn through(points: &[Place], indices: &[usize]) -> Marks {
    vec![indices.iter().filter_map(|&index| points.get(index).copied()).collect()]
}

fn of_mesh(violation: &Violation, points: &[Place]) -> Marks {
    use Violation::*;
    match violation {
        MissingPoint(at)
        | IsolatedVertex(at)
        | NotExtreme(at)
        | WrongStart(at)
        | Outside(at)
        | WindsTwice(at)
        | NotFirstRow { vertex: at, .. } => through(points, &[*at]),
        ZeroLength(edge)
        | NotAPath(edge)
        | NotATriangle(edge)
        | NotATiling(edge)
        | NeedlessEdge(edge)
        | WrongLabel { edge, .. } => through(points, edge),
        NotConvex(corners) | NotCollinear(corners) | NotCounterClockwise(corners) => {
            through(points, corners)
        }
        NotCocircular(corners) => through(points, corners),
        NotDelaunay { triangle, point } => {
            [through(points, triangle), through(points, &[*point])].concat()
        }
        _ => Marks::new(),
    }
}

fn of_proximity(violation: &ProximityViolation, points: &[Place]) -> Marks {
    use ProximityViolation::*;
    match violation {
        Delaunay(violation) => of_mesh(violation, points),
        OffCircle(at) | WrongSide(at) => through(points, &[*at]),
        WrongVertex(edge) | Cycle(edge) | CenterOutside(edge) | Larger(edge)
        | MissingEdge(edge) | ExtraEdge(edge) => through(points, edge),
        Shorter { edge, than } => [through(points, edge), through(points, than)].concat(),
        _ => Marks::new(),
    }
}

fn of_convex(violation: &ConvexViolation, points: &[Place]) -> Marks {
    match violation {
        ConvexViolation::Hull(violation) => of_mesh(violation, points),
        ConvexViolation::Uncovered(at) => through(points, &[*at]),
        ConvexViolation::NotLeast(edge) => through(points, edge),
        _ => Marks::new(),
    }
}

fn of_arrangement(
    violation: &SegmentViolation,
    segments: &[[Place; 2]],
    vertices: &[Place],
) -> Marks {
    use SegmentViolation::*;
    let rows =
        |rows: &[usize]| rows.iter().filter_map(|&row| Some(segments.get(row)?.to_vec())).collect();
    match violation {
        MissingEnd(row) => rows(&[*row]),
        MissingCrossing(pair) => rows(pair),
        NeedlessVertex(at) | UnsortedVertex(at) | WrongStar(at) => through(vertices, &[*at]),
        RepeatedVertex(edge) | MissingEdge(edge) | FalseEdge(edge) => through(vertices, edge),
        EdgesCross(edges) => edges.iter().flat_map(|edge| through(vertices, edge)).collect(),
        _ => Marks::new(),
    }
}

fn of_interior(violation: &InteriorViolation, points: &[Place]) -> Marks {
    use InteriorViolation::*;
    let indices: &[u32] = match violation {
        NotPositive(corners) | Unguarded(corners) => corners,
        Overlap(edge) | StrayEdge(edge) | WrongSight(edge) => edge,
        WrongView(at) => return through(points, &[*at]),
        _ => return Marks::new(),
    };
    through(points, &Vec::from_iter(indices.iter().map(|&index| index as usize)))
}
