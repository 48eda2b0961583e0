//! Arrangements as a [`Subdivision`], whose numbering is that of the replay.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Filtered, Kernel, Orientation, Point, Segment, ToPoint};
use geo_map::{Dart, PlaneMap, Subdivision};
use geo_support::parallel;

use super::SegmentViolation::{self, *};
use super::faces::Parts;
use super::input::{self, convert, end_point};
use super::replay::Replay;
use super::{MAX_SIZE, NONE};
use crate::bits::Bits;
use crate::ensure;
use crate::groups::Groups;
use crate::spot::Spot;

/// For how many vertices ahead the segments are brought into the cache.
const LOOKAHEAD: usize = 128;

/// Checks that a map is the exact arrangement of the segments: its vertices, its edges and their
/// order around each vertex, its faces, and what lies inside each face.
///
/// `ends` gives the vertices at the start and the end of each segment. The other vertices need no
/// coordinates, since the edges that end at one tell which segments cross there. If `doubles` are
/// given, they must be the nearest to each vertex and must draw the same map, with the vertices in the
/// same order. It takes O(n log n + v) time for n segments and v vertices.
///
/// ```
/// use geo_check::SegmentViolation;
/// use geo_check::Filtered;
///
/// let mut builder = geo_map::SubdivisionBuilder::default();
/// builder.add_vertex(None, &[], 1);
/// builder.add_vertex(Some(0), &[], 1);
/// builder.add_vertex(None, &[0], 0);
/// builder.add_vertex(None, &[1], 0);
/// let two_edges = builder.finish()?;
///
/// let check = |segments: [[[i32; 2]; 2]; 2]| {
///     geo_check::arrangement::<Filtered>(&segments, &[[0, 2], [1, 3]], &two_edges, None)
/// };
/// assert_eq!(check([[[0, 0], [2, 0]], [[1, 1], [3, 1]]]), Ok(()));
/// let crossing = [[[0, 0], [3, 2]], [[1, 1], [4, 1]]];
/// assert_eq!(check(crossing), Err(SegmentViolation::MissingCrossing([0, 1])));
/// # Ok::<(), geo_check::Error>(())
/// ```
pub fn arrangement<K: ExactKernel>(
    segments: &[[impl ToPoint<K>; 2]],
    ends: &[[usize; 2]],
    map: &Subdivision,
    doubles: Option<&[[f64; 2]]>,
) -> Result<(), SegmentViolation> {
    let (beside, inexact) = walk(&convert::<K>(segments)?, ends, map, doubles)?;
    let (faces, drawing) = parallel::join(
        parallel::parts(beside.len(), 1 << 13) > 1,
        || require_faces(map, &beside),
        || match (inexact, doubles) {
            (Some(vertex), _) => Err(WrongCoordinates(vertex)),
            (None, Some(doubles)) => require_drawing(map, &beside, doubles),
            (None, None) => Ok(()),
        },
    );
    faces.and(drawing)
}

/// Checks that `covers` gives, for each edge's dart to the right, the segments that the edge lies on,
/// once each and with whether they run the same way. The other arguments are as for [`arrangement`].
///
/// ```
/// use geo_check::Filtered;
///
/// let mut builder = geo_map::SubdivisionBuilder::default();
/// builder.add_vertex(None, &[], 1);
/// builder.add_vertex(None, &[0], 0);
/// let (edge, ends) = (builder.finish().unwrap(), [[0, 1], [1, 0]]);
/// let both_ways = [[[0, 0], [1, 0]], [[1, 0], [0, 0]]];
/// let check = |covers: Vec<(usize, bool)>| {
///     geo_check::edge_covers::<Filtered, _>(&both_ways, &ends, &edge, |_| covers.clone())
/// };
/// assert!(check(vec![(0, true), (1, false)]).is_ok());
/// assert!(check(vec![(0, true)]).is_err());
/// ```
pub fn edge_covers<K: ExactKernel, I: IntoIterator<Item = (usize, bool)>>(
    segments: &[[impl ToPoint<K>; 2]],
    ends: &[[usize; 2]],
    map: &Subdivision,
    covers: impl Fn(Dart) -> I,
) -> Result<(), SegmentViolation> {
    let segments = convert::<K>(segments)?;
    let mut last_edge = vec![NONE; segments.len()];
    follow(&segments, ends, map, |_, replay| {
        replay.leaving.iter().try_for_each(|&id| {
            let (bundle, mut count) = (&replay.bundles[id as usize], 0);
            let mut listed = covers(map.edge(bundle.edge as usize)).into_iter();
            let all_right = listed.all(|(segment, forward)| {
                count += 1;
                replay.bundle_of.get(segment) == Some(&id)
                    && forward == (ends[segment][0] < ends[segment][1])
                    && core::mem::replace(&mut last_edge[segment], bundle.edge) != bundle.edge
            });
            ensure(all_right && count == bundle.members, WrongCovers(bundle.edge as usize))
        })
    })
}

/// The edges beside each vertex, and the first vertex whose doubles are not its nearest.
fn walk<K: Kernel>(
    segments: &[Segment<K>],
    ends: &[[usize; 2]],
    map: &Subdivision,
    doubles: Option<&[[f64; 2]]>,
) -> Result<(Vec<[u32; 2]>, Option<usize>), SegmentViolation> {
    let (mut beside, mut inexact) = (Vec::with_capacity(map.vertex_bound()), None);
    follow(segments, ends, map, |spot, replay| {
        let vertex = beside.len();
        if doubles.is_some_and(|doubles| doubles.get(vertex) != Some(&spot.nearest)) {
            inexact.get_or_insert(vertex);
        }
        beside.push(replay.beside);
        require_links(map, vertex, replay)
    })?;
    let surplus = doubles.filter(|doubles| doubles.len() > beside.len()).map(|_| beside.len());
    Ok((beside, inexact.or(surplus)))
}

/// Replays the vertices of a map, requires its edges to be those found, and visits each vertex.
fn follow<K: Kernel>(
    segments: &[Segment<K>],
    ends: &[[usize; 2]],
    map: &Subdivision,
    mut visit: impl FnMut(&Spot<K>, &Replay<K>) -> Result<(), SegmentViolation>,
) -> Result<(), SegmentViolation> {
    let count = map.vertex_bound();
    ensure(count.max(map.edge_count()) <= MAX_SIZE, TooLarge)?;
    ensure(ends.len() == segments.len(), MissingEnd(ends.len().min(segments.len())))?;
    ends.as_flattened().iter().try_for_each(|&end| ensure(end < count, OutOfRange(end)))?;
    let ends_at = Groups::new(count, ends.as_flattened().iter().copied().zip(0u32..));
    let target = |edge: u32| map.target(map.edge(edge as usize));
    // By vertex: a bundle whose edge is said to end there.
    let mut heading = vec![NONE; count];
    let (mut replay, mut last) = (Replay::new(segments), None);
    for vertex in map.vertices() {
        if vertex.is_multiple_of(LOOKAHEAD) {
            replay.warm(ends_at.run(vertex, LOOKAHEAD));
        }
        let (ends, first) = (ends_at.of(vertex), heading[vertex]);
        let crossing;
        let (spot, through): (_, &[u32]) = match ends {
            [end, others @ ..] => {
                let point = end_point(segments, *end);
                for &other in others {
                    let is_there = K::compare_xy(point, end_point(segments, other)).is_eq();
                    ensure(is_there, MissingEnd(other as usize / 2))?;
                }
                (Spot::at(point), &[])
            }
            [] => {
                ensure(first != NONE, NeedlessVertex(vertex))?;
                let bundle = |id: u32| &replay.bundles[id as usize];
                let mut neighbors = replay.neighbors(first).into_iter().flatten();
                let second = neighbors.find(|&id| target(bundle(id).edge) == vertex);
                crossing = [first, second.ok_or(NeedlessVertex(vertex))?];
                let lines = crossing.map(|id| &segments[bundle(id).segment as usize]);
                (input::crossing(lines).ok_or(NeedlessVertex(vertex))?, &crossing)
            }
        };
        let is_next = last.is_none_or(|last: Spot<K>| last.compare(&spot).is_lt());
        ensure(is_next, UnsortedVertex(vertex))?;
        replay.pass(&spot, through, ends)?;

        let arrive = replay.arrivals.iter().all(|arrival| target(arrival.edge) == vertex);
        ensure(arrive && replay.edge_count as usize <= map.edge_count(), WrongStar(vertex))?;
        for &id in &replay.leaving {
            let [from, to] = map.ends(map.edge(replay.bundles[id as usize].edge as usize));
            ensure(from == vertex && vertex < to && to < count, WrongStar(vertex))?;
            heading[to] = id;
        }
        visit(&spot, &replay)?;
        last = Some(spot);
    }
    match replay.edge_count as usize {
        edge if edge < map.edge_count() => Err(FalseEdge(map.ends(map.edge(edge)))),
        _ => Ok(()),
    }
}

/// Requires the darts from a vertex to be linked in the order in which the replay found them.
#[inline]
fn require_links<K: Kernel>(
    map: &Subdivision,
    vertex: usize,
    replay: &Replay<K>,
) -> Result<(), SegmentViolation> {
    let end = replay.edge_count as usize;
    let rightward = (end - replay.leaving.len()..end).map(|edge| map.edge(edge));
    let leftward = replay.arrivals.iter().rev().map(|at| map.reverse(map.edge(at.edge as usize)));
    let star = rightward.chain(leftward);
    let linked = star.clone().next_back().is_none_or(|mut clockwise| {
        star.into_iter().all(|dart| {
            let (before, back) = (core::mem::replace(&mut clockwise, dart), map.reverse(dart));
            map.next(back) == before && map.previous(before) == back
        })
    });
    let is_isolated = replay.leaving.is_empty() && replay.arrivals.is_empty();
    let is_named = map.leaving(vertex).map_or(is_isolated, |dart| map.origin(dart) == vertex);
    ensure(linked && is_named, WrongStar(vertex))
}

fn require_faces(map: &Subdivision, beside: &[[u32; 2]]) -> Result<(), SegmentViolation> {
    let edge = |edge| {
        let dart = map.edge(edge);
        (map.ends(dart), [map.face_of(map.reverse(dart)), map.face_of(dart)])
    };
    let parts = Parts::of_labelled(beside, map.edge_count(), edge, map.face_count())?;
    let mut listed = Bits::new(parts.around.len());
    for face in 0..map.face_count() {
        let encloses = |dart| map.face_of(dart) == face && !parts.lies_in(map.origin(dart), face);
        ensure(map.outer_boundary(face).map_or(face == 0, encloses), WrongFace(face))?;
        let holes = map.holes(face).map(|dart| (map.origin(dart), map.face_of(dart) == face));
        let isolated = map.isolated_vertices(face).map(|at| (at, map.leaving(at).is_none()));
        for (vertex, fits) in holes.chain(isolated) {
            let is_new = parts.lies_in(vertex, face) && listed.insert(parts.part(vertex));
            ensure(fits && is_new, WrongFace(face))?;
        }
    }
    let mut all = parts.around.iter().enumerate();
    all.try_for_each(|(part, &face)| ensure(listed.contains(part), WrongFace(face)))
}

/// Requires of the doubles what the replay required of the exact vertices. Two edges from one vertex
/// are then in order too, since the vertex that parts them is tested against one or both.
fn require_drawing(
    map: &Subdivision,
    beside: &[[u32; 2]],
    doubles: &[[f64; 2]],
) -> Result<(), SegmentViolation> {
    let point = |vertex: usize| Point::new(doubles[vertex]).ok_or(WrongCoordinates(vertex));
    let require_side = |edge: usize, vertex: usize, side: Orientation| {
        let [from, to] = map.ends(map.edge(edge));
        let found = Filtered::orientation(&point(from)?, &point(to)?, &point(vertex)?);
        ensure(found == side, Distorted(vertex))
    };
    for (vertex, &[below, above]) in beside.iter().enumerate() {
        point(vertex)?;
        ensure(vertex == 0 || doubles[vertex - 1] < doubles[vertex], Distorted(vertex))?;
        if below != NONE {
            require_side(below as usize, vertex, Orientation::CounterClockwise)?;
        }
        if above != NONE {
            require_side(above as usize, vertex, Orientation::Clockwise)?;
        }
    }
    Ok(())
}
