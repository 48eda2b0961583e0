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
use super::pieces::pieces;
use super::stars::Stars;
use crate::bits::Bits;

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
/// near-linear time, unless many points crowd within `reach`. Segments that overlap on one line are
/// followed together, and one by one only to name a fault.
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

/// A point that is on no edge and near no end, if there is no worse fault.
type Verdict = Result<Option<usize>, SegmentViolation>;

/// Judges the paths, and the points from `first` on.
fn follow<K: Kernel>(
    segments: &[Segment<K>],
    doubles: &[[f64; 2]],
    first: usize,
    edges: &[[usize; 2]],
    reach: Option<f64>,
) -> Verdict {
    let search = Search::new(segments, doubles, first, edges, reach)?;
    let steps = 8 * (segments.len() + doubles.len());
    search
        .follow(segments, steps)
        .or_else(|| {
            search.follow_pieces(segments, usize::MAX).filter(|verdict| *verdict == Ok(None))
        })
        .or_else(|| search.follow(segments, usize::MAX))
        .unwrap_or(Err(TooLarge))
}

/// A graph in doubles, ready to be searched.
struct Search<'a, K: Kernel> {
    points: Vec<K::Point>,
    /// The first point that must be needed.
    first: usize,
    edges: &'a [[usize; 2]],
    ruler: Ruler<K>,
    stars: Stars<'a>,
    index: Index,
}

impl<'a, K: Kernel> Search<'a, K> {
    fn new(
        segments: &[Segment<K>],
        doubles: &'a [[f64; 2]],
        first: usize,
        edges: &'a [[usize; 2]],
        reach: Option<f64>,
    ) -> Result<Self, SegmentViolation> {
        let points = vertices::<K>(doubles, edges)?;
        let largest =
            segments.iter().flat_map(nearest).flatten().fold(0.0, |a: f64, b| a.max(b.abs()));
        let largest = largest.min(f64::MAX.next_down());
        let ulps = 4.0 * (largest.next_up() - largest);
        let reach = reach.unwrap_or(ulps);
        let ruler = Ruler::<K>::new(reach)?;
        // This allows for the rounding of ends and of the arithmetic that narrows each search.
        let slack = (reach + ulps).min(f64::MAX);
        let (stars, index) = (Stars::new(doubles, edges), Index::new(doubles, slack));
        Ok(Self { points, first, edges, ruler, stars, index })
    }

    /// Visits the vertices within reach of an end.
    fn near(&self, end: &K::Point, mut visit: impl FnMut(usize)) {
        self.index.around(K::nearest(end), |vertex| {
            if self.ruler.is_near(end, &self.points[vertex]) {
                visit(vertex);
            }
        });
    }

    /// Searches along each segment from its start, unless that passes more vertices than `steps`.
    fn follow(&self, segments: &[Segment<K>], mut steps: usize) -> Option<Verdict> {
        let Self { points, first, edges, ruler, stars, index } = self;
        let (mut is_followed, mut is_end) = (Bits::new(edges.len()), Bits::new(points.len()));
        // By vertex: the last segment that it was found close to.
        let (mut close_to, mut pending) = (vec![NONE; points.len()], Vec::new());
        for (segment, number) in segments.iter().zip(0u32..) {
            let ends = nearest(segment);
            self.near(&segment.start, |vertex| {
                close_to[vertex] = number;
                pending.push(vertex);
                is_end.insert(vertex);
            });
            while let Some(vertex) = pending.pop() {
                steps = steps.checked_sub(1)?;
                stars.along(vertex, ends, index.slack, |spoke| {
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
            self.near(&segment.end, |vertex| {
                arrives |= close_to[vertex] == number;
                is_end.insert(vertex);
            });
            if !arrives {
                return Some(Err(LostSegment(number as usize)));
            }
        }
        let is_needless = |&vertex: &usize| stars.is_isolated(vertex) && !is_end.contains(vertex);
        Some(match (0..edges.len()).find(|&edge| !is_followed.contains(edge)) {
            Some(edge) => Err(StrayEdge(edges[edge])),
            None => Ok((*first..points.len()).find(is_needless)),
        })
    }

    /// Follows overlapping segments piece by piece. Where just one vertex is near a cut, the paths of
    /// the pieces join there. So if the pieces pass, the segments do; a fault proves nothing.
    fn follow_pieces(&self, segments: &[Segment<K>], steps: usize) -> Option<Verdict> {
        let has_one_vertex = |end: &K::Point| {
            let mut count = 0;
            self.near(end, |_| count += 1);
            count == 1
        };
        self.follow(&pieces(segments, &has_one_vertex), steps)
    }
}

fn nearest<K: Kernel>(segment: &Segment<K>) -> [[f64; 2]; 2] {
    [K::nearest(&segment.start), K::nearest(&segment.end)]
}

/// Exact comparisons of distances with one length.
pub(crate) struct Ruler<K: Kernel> {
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
    pub(crate) fn new(reach: f64) -> Result<Self, SegmentViolation> {
        let ends = K::point([0.0; 2]).zip(K::point([reach, 0.0])).filter(|_| reach >= 0.0);
        ends.map(|(origin, mark)| Self { origin, mark }).ok_or(BadReach)
    }

    #[inline]
    pub(crate) fn is_near(&self, end: &K::Point, point: &K::Point) -> bool {
        K::compare_xy(end, point).is_eq()
            || K::compare_distances(end, point, &self.origin, &self.mark).is_le()
    }

    #[inline]
    pub(crate) fn is_along(&self, Segment { start, end }: &Segment<K>, point: &K::Point) -> bool {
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

#[cfg(test)]
mod tests {
    use super::*;

    type Place = [f64; 2];

    /// Each of 100 segments covers 100 edges of a path, and every other one runs backwards.
    fn sliding() -> (Vec<[Place; 2]>, Vec<Place>, Vec<[usize; 2]>) {
        let points = Vec::from_iter((0..200).map(|at| [f64::from(at), f64::from(2 * at)]));
        let segment = |at: usize| [at % 2, 1 - at % 2].map(|end| points[at + 100 * end]);
        ((0..100).map(segment).collect(), points, (0..199).map(|at| [at, at + 1]).collect())
    }

    #[test]
    fn overlapping_segments_take_two_steps_an_edge() {
        let (segments, points, edges) = sliding();
        let segments = convert::<Filtered>(&segments).unwrap();
        let search = Search::new(&segments, &points, 0, &edges, None).unwrap();
        assert_eq!(search.follow(&segments, 10_000), None);
        assert_eq!(search.follow_pieces(&segments, 2 * edges.len()), Some(Ok(None)));
    }

    #[test]
    fn a_break_under_overlapping_segments_names_the_first_that_it_loses() {
        let (segments, mut points, mut edges) = sliding();
        let check =
            |points: &[_], edges: &[_]| rounded_paths::<Filtered>(&segments, points, edges, None);
        assert_eq!(check(&points, &edges), Ok(()));
        // The path goes on from a copy of a vertex, so each piece alone still has its edge.
        points.push(points[180]);
        edges[180][0] = 200;
        assert_eq!(check(&points, &edges), Err(LostSegment(81)));
        edges.remove(180);
        assert_eq!(check(&points, &edges), Err(LostSegment(81)));
    }
}
