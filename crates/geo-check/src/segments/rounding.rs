//! Roundings: each segment has become a path of edges that stays close to it.
//!
//! The points within a distance of a segment form a convex set, so an edge is in it if its ends are.
//! A path in that set from near one end to near the other also passes close to every point between.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::formula::{Predicate, Ring};
use geo_kernel::{ExactKernel, Filtered, Kernel, Segment, ToPoint, Vector};
use ordered_float::OrderedFloat;

use super::NONE;
use super::SegmentViolation::{self, *};
use super::graph::{Graph, require_plane, vertices};
use super::input::convert;
use super::stars::Stars;
use crate::bits::Bits;
use crate::ensure;

/// Checks that a graph in doubles is a valid rounding of the segments.
///
/// Its vertices must differ, its edges may meet only at their ends, it must pass [`rounded_paths`],
/// and a vertex without edges must be within `reach` of an end.
///
/// ```
/// use geo_check::{Graph, SegmentViolation};
/// use geo_check::Filtered;
///
/// let segments = [[[0, 0], [3, 1]], [[1, 0], [1, 1]]];
/// let check = |y: f64| {
///     let points = &[[0.0, 0.0], [3.0, 1.0], [1.0, 0.0], [1.0, 1.0], [1.0, y]];
///     let graph = Graph { points, edges: &[[0, 4], [1, 4], [2, 4], [3, 4]], faces: None };
///     geo_check::rounding::<Filtered>(&segments, &graph, None)
/// };
/// assert_eq!(check(1.0 / 3.0), Ok(()));
/// assert_eq!(check(0.3333), Err(SegmentViolation::LostSegment(0)));
/// ```
pub fn rounding<K: ExactKernel>(
    segments: &[[impl ToPoint<K>; 2]],
    graph: &Graph<[f64; 2]>,
    reach: Option<f64>,
) -> Result<(), SegmentViolation> {
    let Graph { points, edges, faces } = *graph;
    require_plane::<Filtered>(&vertices::<Filtered>(points, edges)?, edges, faces)?;
    let stray = follow(&convert::<K>(segments)?, points, 0, edges, reach)?;
    stray.map_or(Ok(()), |vertex| Err(NeedlessVertex(vertex)))
}

/// Checks that each segment has a path of edges that stays within `reach` of it, from within `reach` of
/// one end to within `reach` of the other, and that every edge is joined to such a path and as close.
///
/// `None` stands for 4 ulps of the segments' largest coordinate. A short segment's path may be one
/// point. Other points may repeat and lie anywhere, and edges may cross, so this suits a result that
/// has its own test of that, such as a [constrained triangulation](crate::constrained_delaunay). It takes
/// near-linear time in the total length of the paths, unless many points crowd within `reach`.
///
/// ```
/// use geo_check::Filtered;
///
/// let (segment, bent) = ([[[0, 0], [4, 0]]], [[0.0, 0.0], [2.0, 0.5], [4.0, 0.0]]);
/// let check = |reach| geo_check::rounded_paths::<Filtered>(&segment, &bent, &[[0, 1], [1, 2]], reach);
/// assert!(check(Some(0.5)).is_ok());
/// assert!(check(None).is_err());
/// ```
pub fn rounded_paths<K: ExactKernel>(
    segments: &[[impl ToPoint<K>; 2]],
    points: &[[f64; 2]],
    edges: &[[usize; 2]],
    reach: Option<f64>,
) -> Result<(), SegmentViolation> {
    follow(&convert::<K>(segments)?, points, 0, edges, reach).map(drop)
}

/// As [`constraints`](crate::constraints), for a triangulation in doubles: the constrained edges pass
/// [`rounded_paths`], and each point from `first_added` on is on one of them or near a segment's end.
pub fn rounded_constraints<K: ExactKernel>(
    points: &[[f64; 2]],
    first_added: usize,
    constrained: &[[usize; 2]],
    segments: &[[impl ToPoint<K>; 2]],
) -> Result<(), SegmentViolation> {
    let stray = follow(&convert::<K>(segments)?, points, first_added, constrained, None)?;
    stray.map_or(Ok(()), |vertex| Err(NeedlessVertex(vertex)))
}

/// Searches along each segment from its start. It returns a point from `first` on that is on no edge
/// and near no end.
fn follow<K: Kernel>(
    segments: &[Segment<K>],
    doubles: &[[f64; 2]],
    first: usize,
    edges: &[[usize; 2]],
    reach: Option<f64>,
) -> Result<Option<usize>, SegmentViolation> {
    let points = vertices::<K>(doubles, edges)?;
    let nearest = |segment: &Segment<K>| [K::nearest(&segment.start), K::nearest(&segment.end)];
    let largest = segments.iter().flat_map(nearest).flatten().fold(0.0, |a: f64, b| a.max(b.abs()));
    let largest = largest.min(f64::MAX.next_down());
    let ulps = 4.0 * (largest.next_up() - largest);
    let reach = reach.unwrap_or(ulps);
    let ruler = Ruler::<K>::new(reach)?;
    // This allows for the rounding of ends and of the arithmetic that narrows each search.
    let slack = (reach + ulps).min(f64::MAX);
    let (stars, index) = (Stars::new(doubles, edges), Index::new(doubles, slack));

    let (mut is_followed, mut is_end) = (Bits::new(edges.len()), Bits::new(points.len()));
    // By vertex: the last segment that it was found close to.
    let (mut close_to, mut pending) = (vec![NONE; points.len()], Vec::new());
    for (segment, number) in segments.iter().zip(0u32..) {
        let ends = nearest(segment);
        index.around(ends[0], |vertex| {
            if ruler.is_near(&segment.start, &points[vertex]) {
                close_to[vertex] = number;
                pending.push(vertex);
                is_end.insert(vertex);
            }
        });
        while let Some(vertex) = pending.pop() {
            stars.along(vertex, ends, slack, |spoke| {
                let target = spoke.target as usize;
                if close_to[target] != number && ruler.is_along(segment, &points[target]) {
                    close_to[target] = number;
                    pending.push(target);
                }
                if close_to[target] == number {
                    is_followed.insert(spoke.edge as usize);
                }
            });
        }
        let mut arrives = false;
        index.around(ends[1], |vertex| {
            if ruler.is_near(&segment.end, &points[vertex]) {
                arrives |= close_to[vertex] == number;
                is_end.insert(vertex);
            }
        });
        ensure(arrives, LostSegment(number as usize))?;
    }
    if let Some(edge) = (0..edges.len()).find(|&edge| !is_followed.contains(edge)) {
        return Err(StrayEdge(edges[edge]));
    }
    Ok((first..points.len()).find(|&vertex| stars.is_isolated(vertex) && !is_end.contains(vertex)))
}

/// Exact comparisons of distances with one length.
struct Ruler<K: Kernel> {
    origin: K::Point,
    /// The point at that length from the origin.
    mark: K::Point,
}

/// Positive if the third point is further from the line through the first two than the fourth is
/// from the origin.
struct OffLine;

impl Predicate<4> for OffLine {
    #[inline(always)]
    fn value<R: Ring>([a, b, point, mark]: &[Vector<R>; 4]) -> R {
        let along = b - a;
        let area = along.cross(&(point - a));
        area.times(&area) - along.squared_length() * mark.x.times(&mark.x)
    }
}

/// Positive if the third point lies, along their line, strictly between the first two.
struct Abreast;

impl Predicate<3> for Abreast {
    #[inline(always)]
    fn value<R: Ring>([a, b, point]: &[Vector<R>; 3]) -> R {
        let along = b - a;
        along.dot(&(point - a)) * along.dot(&(b - point))
    }
}

impl<K: Kernel> Ruler<K> {
    fn new(reach: f64) -> Result<Self, SegmentViolation> {
        let ends = K::point([0.0; 2]).zip(K::point([reach, 0.0])).filter(|_| reach >= 0.0);
        ends.map(|(origin, mark)| Self { origin, mark }).ok_or(BadReach)
    }

    #[inline]
    fn is_near(&self, end: &K::Point, point: &K::Point) -> bool {
        K::compare_xy(end, point).is_eq()
            || K::compare_distances(end, point, &self.origin, &self.mark).is_le()
    }

    #[inline]
    fn is_along(&self, Segment { start, end }: &Segment<K>, point: &K::Point) -> bool {
        self.is_near(end, point)
            || self.is_near(start, point)
            || K::sign::<OffLine, 4>([start, end, point, &self.mark]).is_le()
                && K::sign::<Abreast, 3>([start, end, point]).is_gt()
    }
}

/// Points in columns that are each at most `slack` wide, and by y within a column.
struct Index {
    /// The least x in a point's column, the point's y, and its number.
    entries: Vec<(f64, f64, u32)>,
    slack: f64,
}

impl Index {
    fn new(points: &[[f64; 2]], slack: f64) -> Self {
        let mut entries: Vec<_> = points.iter().zip(0..).map(|(&[x, y], at)| (x, y, at)).collect();
        entries.sort_unstable_by_key(|&(x, ..)| OrderedFloat(x));
        let mut rest = &mut entries[..];
        while let Some(&(left, ..)) = rest.first() {
            let column;
            (column, rest) =
                rest.split_at_mut(rest.iter().take_while(|e| e.0 - left <= slack).count());
            column.iter_mut().for_each(|entry| entry.0 = left);
            column.sort_unstable_by_key(|&(_, y, _)| OrderedFloat(y));
        }
        Self { entries, slack }
    }

    /// Visits at least the points that are within `slack` of this one along both axes.
    fn around(&self, [x, y]: [f64; 2], mut visit: impl FnMut(usize)) {
        let Self { entries, slack } = self;
        let mut rest = &entries[entries.partition_point(|entry| x - entry.0 > 2.0 * slack)..];
        while let Some(&(left, ..)) = rest.first().filter(|entry| entry.0 - x <= *slack) {
            let column;
            (column, rest) = rest.split_at(match rest.get(1) {
                Some(next) if next.0 == left => rest.partition_point(|entry| entry.0 == left),
                _ => 1,
            });
            let above = &column[column.partition_point(|entry| y - entry.1 > *slack)..];
            above
                .iter()
                .take_while(|e| e.1 - y <= *slack)
                .for_each(|entry| visit(entry.2 as usize));
        }
    }
}
