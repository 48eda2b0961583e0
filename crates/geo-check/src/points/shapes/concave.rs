//! A concave hull by where it ends: nothing more can give way, and nothing went that could not.

use alloc::vec::Vec;

use geo_kernel::formula::{Predicate, Real, Ring, RootPredicate};
use geo_kernel::space::Scalar;
use geo_kernel::{ExactKernel, Kernel, Role, Row, ToPoint, Vector};
use geo_map::{Concavity, Dart, Dimension, EdgeLimit, PlaneMap, Triangulation};
use geo_support::Partition;

use super::SiteViolation::{self, BadParameter, LeftOut, Pinched, TooLong, TooTight, WrongParts};
use super::outline::{Selection, apex, ring_edges};
use super::{Verdict, size};
use crate::bits::Bits;
use crate::ensure;
use crate::points::proximity::certify;

/// Checks that a geometry on the indices of points is a concave hull of them.
///
/// It must be one valid polygon of Delaunay triangles that holds every point, and whose rings do not
/// touch. No long edge of a ring may have a triangle whose third corner is on no ring, and if holes are
/// wanted, no triangle that touches no ring may have a long edge. Long edges must lead to each
/// triangle that is left out. The order in which the edges gave way is not checked.
///
/// For collinear points it must be the path between the extreme two, and for equal points the first.
/// `proof` is the Delaunay triangulation of the points. It takes O(n log n) time.
pub fn concave_hull<K: ExactKernel<Closed: ExactKernel>>(
    points: &[impl ToPoint<K>],
    proof: &Triangulation,
    concavity: &Concavity<impl Scalar>,
    shape: Row<usize>,
) -> Result<(), SiteViolation> {
    let sites = certify::<K>(points, proof, shape.vertices())?;
    let (EdgeLimit::Ratio(number) | EdgeLimit::Length(number)) = &concavity.limit;
    let (limit, is_ratio) = (&size::<K>(number)?, matches!(concavity.limit, EdgeLimit::Ratio(_)));
    let [from_zero, from_one] =
        [0.0, 1.0].map(|end| number.to_fraction().compare(&end.to_fraction()));
    ensure(!is_ratio || from_one.is_le(), BadParameter)?;

    let by_length = |first: &Dart, second: &Dart| {
        let [[a, b], [c, d]] = [first, second].map(|&dart| proof.ends(dart).map(|at| &sites[at]));
        K::compare_distances(a, b, c, d)
    };
    let extremes = proof.edges().min_by(by_length).zip(proof.edges().max_by(by_length));
    let Some((shortest, longest)) = extremes.filter(|_| proof.dimension() == Dimension::Plane)
    else {
        return require_flat(proof, shape);
    };
    let ends = |dart: Dart| proof.ends(dart).map(|at| K::lift(&sites[at]));
    let ([c, d], [e, f]) = &(ends(shortest), ends(longest));
    let is_long = |dart: Dart| match (is_ratio, &ends(dart)) {
        (false, [a, b]) => K::Closed::sign::<Within, 3>([a, b, limit]).is_lt(),
        (true, _) if from_zero.is_eq() || from_one.is_eq() => from_zero.is_eq(),
        (true, [a, b]) => K::Closed::root_sign::<Short, 7>([a, b, c, d, e, f, limit]).is_le(),
    };

    let holes = shape.parts().filter(|part| part.0 == Role::Hole).count();
    let is_one_polygon = shape.members().count() == 1 && shape.polygons().count() == 1;
    ensure(is_one_polygon && (concavity.holes || holes == 0), WrongParts)?;
    let selection = enclosed(proof, shape)?;
    selection.require_union::<K>(&sites, shape)?;
    require_stuck(&selection, concavity.holes, &is_long)?;
    require_reached(&selection, holes, &is_long)
}

/// Requires the ends of a path, or its only vertex, or nothing.
fn require_flat(map: &Triangulation, shape: Row<usize>) -> Verdict {
    let is_end = |&dart: &Dart| map.counter_clockwise(dart) == dart;
    let mut expected = Vec::from_iter(map.darts().filter(is_end).map(|dart| map.origin(dart)));
    let role = if expected.is_empty() { Role::Point } else { Role::Path };
    expected.extend(map.vertices().filter(|_| role == Role::Point));
    let given = shape.vertices();
    let is_same = given.len() == expected.len() && expected.iter().all(|end| given.contains(end));
    let is_one_part = shape.parts().len() <= 1 && shape.parts().all(|part| part.0 == role);
    ensure(is_same && is_one_part, WrongParts)
}

/// The triangles that can be reached from the left of the rings without crossing one.
fn enclosed<'a>(map: &'a Triangulation, shape: Row<usize>) -> Result<Selection<'a>, SiteViolation> {
    let mut successors = alloc::vec![None; map.vertex_bound()];
    for [from, to] in ring_edges(shape) {
        ensure(successors[from].replace(to).is_none(), Pinched(from))?;
    }
    let is_on_ring = |&dart: &Dart| successors[map.origin(dart)] == Some(map.target(dart));
    let mut kept = Bits::new(map.indices().len());
    let mut pending = Vec::from_iter(map.darts().filter(is_on_ring));
    while let Some(dart) = pending.pop() {
        if map.triangle_of(dart).is_some_and(|triangle| kept.insert(triangle)) {
            let open = map.cycle(dart).filter(|side| !is_on_ring(side));
            pending.extend(open.map(|side| map.reverse(side)));
        }
    }
    Ok(Selection { map, kept })
}

/// Requires every vertex to have a triangle, and no triangle to be free to go.
fn require_stuck(selection: &Selection, holes: bool, is_long: &dyn Fn(Dart) -> bool) -> Verdict {
    let map = selection.map;
    let inner = || map.darts().filter(|&dart| selection.holds(dart));
    let [mut held, mut on_ring] = [(); 2].map(|()| Bits::new(map.vertex_bound()));
    inner().for_each(|dart| _ = held.insert(map.origin(dart)));
    map.vertices().try_for_each(|vertex| ensure(held.contains(vertex), LeftOut(vertex)))?;
    selection.boundary().for_each(|dart| _ = on_ring.insert(map.origin(dart)));
    inner().filter(|&dart| !on_ring.contains(apex(map, dart))).try_for_each(|dart| {
        let is_buried = map.ends(dart).iter().all(|&end| !on_ring.contains(end));
        let is_exposed = !selection.holds(map.reverse(dart)) || holes && is_buried;
        ensure(!(is_exposed && is_long(dart)), TooLong(map.ends(dart)))
    })
}

/// Requires long edges to join the triangles of each bay to the outside, and those of each hole to
/// each other. A hole must have a long edge even if it is one triangle.
fn require_reached(selection: &Selection, holes: usize, is_long: &dyn Fn(Dart) -> bool) -> Verdict {
    let map = selection.map;
    // The outside is the member 0, and so it stands for its set.
    let member = |dart| map.triangle_of(dart).map_or(0, |triangle| triangle as u32 + 1);
    let mut joined = Partition::new(map.indices().len() as u32 + 1);
    let mut gone = Vec::new();
    for (triangle, corners) in map.triangles().enumerate() {
        if !selection.kept.contains(triangle) {
            let sides = map.darts_of(triangle).into_iter().flatten();
            let long = Vec::from_iter(sides.filter(|&side| is_long(side)));
            ensure(!long.is_empty(), TooTight(corners))?;
            for side in long.into_iter().filter(|&side| !selection.holds(map.reverse(side))) {
                joined.join(member(side), member(map.reverse(side)));
            }
            gone.push((triangle as u32 + 1, corners));
        }
    }
    let mut sets = gone.into_iter().filter(|&(member, _)| joined.find(member) == member);
    sets.nth(holes).map_or(Ok(()), |(_, corners)| Err(TooTight(corners)))
}

/// Negative if an edge is longer than the x of the last point.
struct Within;

impl Predicate<3> for Within {
    fn value<R: Ring>([a, b, length]: &[Vector<R>; 3]) -> R {
        length.x.times(&length.x) - (a - b).squared_length()
    }
}

/// Positive if the first edge is shorter than the mean of the other two that a ratio weighs.
struct Short;

impl RootPredicate<7> for Short {
    fn value<R: Real>([a, b, c, d, e, f, ratio]: &[Vector<R>; 7]) -> R {
        let length = |from: &Vector<R>, to| (from - to).squared_length().sqrt();
        length(c, d) * ratio.y.minus(&ratio.x) + length(e, f).times(&ratio.x)
            - length(a, b).times(&ratio.y)
    }
}
