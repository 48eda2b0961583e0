//! Arrangements as plain lists, numbered in any order.

use alloc::vec;
use alloc::vec::Vec;

use geo_kernel::{ExactKernel, Kernel, Segment, ToPoint, to_points};

use super::MAX_SIZE;
use super::SegmentViolation::{self, *};
use super::faces::Parts;
use super::input::{convert, end_point};
use super::replay::Replay;
use crate::ensure;
use crate::groups::Groups;
use crate::spot::Spot;

/// A graph with straight edges, as any program can give it.
#[derive(Clone, Copy, Debug)]
pub struct Graph<'a, P> {
    /// The vertices.
    pub points: &'a [P],
    /// The ends of each edge, either way round.
    pub edges: &'a [[usize; 2]],
    /// The bounded faces, if they are to be checked. Each is its outer ring and then its holes, as
    /// vertices with the face on their left. An edge inside a face is walked in both directions.
    pub faces: Option<&'a [Vec<Vec<usize>>]>,
}

/// Checks that a graph with exact coordinates is the arrangement of the segments, in
/// O((n + v) log (n + v)) time. Crossings need a closed kernel to hold them.
///
/// ```
/// use geo_check::{Graph, SegmentViolation};
/// use geo_check::Filtered;
///
/// let tee = [[[0, 0], [2, 0]], [[1, 0], [1, 1]]];
/// let points = &[[0, 0], [2, 0], [1, 0], [1, 1]];
/// let check = |edges| {
///     geo_check::arrangement_graph::<Filtered>(&tee, &Graph { points, edges, faces: None })
/// };
/// assert_eq!(check(&[[0, 2], [2, 1], [2, 3]]), Ok(()));
/// assert_eq!(check(&[[0, 1], [2, 3]]), Err(SegmentViolation::FalseEdge([0, 1])));
/// ```
pub fn arrangement_graph<K: ExactKernel>(
    segments: &[[impl ToPoint<K>; 2]],
    graph: &Graph<impl ToPoint<K>>,
) -> Result<(), SegmentViolation> {
    let segments = convert::<K>(segments)?;
    let points = vertices::<K>(graph.points, graph.edges)?;
    let order = distinct::<K>(&points)?;
    let rank = |end: u32| {
        let point = end_point(&segments, end);
        let found = order.binary_search_by(|&vertex| K::compare_xy(&points[vertex], point));
        found.map_err(|_| MissingEnd(end as usize / 2))
    };
    let ranks = (0..2 * segments.len() as u32).map(rank).collect::<Result<Vec<_>, _>>()?;
    Truth::replay(&segments, &ranks, &points, order)?.require(graph.edges, graph.faces)
}

/// Requires that a graph be its own arrangement: its vertices differ, and edges meet only at their ends.
pub(super) fn require_plane<K: Kernel>(
    points: &[K::Point],
    edges: &[[usize; 2]],
    faces: Option<&[Vec<Vec<usize>>]>,
) -> Result<(), SegmentViolation> {
    let order = distinct::<K>(points)?;
    let mut rank_of = vec![0; points.len()];
    order.iter().enumerate().for_each(|(rank, &vertex)| rank_of[vertex] = rank);
    let all = edges.iter().copied().chain((0..points.len()).map(|vertex| [vertex; 2]));
    let segment = |[a, b]: [usize; 2]| Segment::<K>::new(points[a].clone(), points[b].clone());
    let segments: Vec<_> = all.clone().map(segment).collect();
    ensure(segments.len() <= MAX_SIZE, TooLarge)?;
    let ranks: Vec<_> = all.flatten().map(|vertex| rank_of[vertex]).collect();
    match Truth::replay(&segments, &ranks, points, order) {
        Err(MissingCrossing(pair)) => Err(EdgesCross(pair.map(|edge| edges[edge]))),
        truth => truth?.require(edges, faces),
    }
}

/// The kernel's points, once they are known to be finite and to hold the ends of all the edges.
pub(super) fn vertices<K: Kernel>(
    points: &[impl ToPoint<K>],
    edges: &[[usize; 2]],
) -> Result<Vec<K::Point>, SegmentViolation> {
    ensure(points.len().max(edges.len()) <= MAX_SIZE, TooLarge)?;
    edges.as_flattened().iter().try_for_each(|&at| ensure(at < points.len(), OutOfRange(at)))?;
    to_points::<K>(points).map_err(|error| match error {
        geo_kernel::Error::NotFinite { index } => WrongCoordinates(index),
        _ => TooLarge,
    })
}

/// The vertices in lexicographic order.
fn distinct<K: Kernel>(points: &[K::Point]) -> Result<Vec<usize>, SegmentViolation> {
    let (order, repeats) = geo_kernel::distinct::<K>(points);
    repeats.first().map_or(Ok(order), |repeat| Err(RepeatedVertex([repeat.first, repeat.index])))
}

/// The arrangement as the replay found it, on the ranks of the vertices.
struct Truth {
    /// The vertex with each rank.
    order: Vec<usize>,
    edges: Vec<[usize; 2]>,
    beside: Vec<[u32; 2]>,
}

impl Truth {
    /// `ranks` tells where each end of each segment is.
    fn replay<K: Kernel>(
        segments: &[Segment<K>],
        ranks: &[usize],
        points: &[K::Point],
        order: Vec<usize>,
    ) -> Result<Self, SegmentViolation> {
        let ends_at = Groups::new(order.len(), ranks.iter().copied().zip(0u32..));
        let mut replay = Replay::new(segments);
        let (mut edges, mut beside) = (Vec::<[usize; 2]>::new(), Vec::with_capacity(order.len()));
        for (rank, &vertex) in order.iter().enumerate() {
            match replay.pass(&Spot::at(&points[vertex]), &[], ends_at.of(rank)) {
                Err(NeedlessVertex(_)) => return Err(NeedlessVertex(vertex)),
                outcome => outcome?,
            }
            replay.arrivals.iter().for_each(|arrival| edges[arrival.edge as usize][1] = rank);
            edges.extend(replay.leaving.iter().map(|_| [rank; 2]));
            beside.push(replay.beside);
        }
        Ok(Self { order, edges, beside })
    }

    fn require(
        &self,
        edges: &[[usize; 2]],
        faces: Option<&[Vec<Vec<usize>>]>,
    ) -> Result<(), SegmentViolation> {
        let darts = self.darts();
        // The position of a dart is twice that of its edge, plus one if it runs to the right.
        let find = |[from, to]: [usize; 2]| {
            let star = (from < darts.len()).then(|| darts.of(from))?;
            let at = star.binary_search_by_key(&to, |&[target, _]| target as usize).ok()?;
            Some(star[at][1] as usize)
        };
        let mut is_listed = vec![false; self.edges.len()];
        for &ends in edges {
            let dart = find(ends).filter(|dart| !is_listed[dart / 2]).ok_or(FalseEdge(ends))?;
            is_listed[dart / 2] = true;
        }
        if let Some(edge) = is_listed.iter().position(|&is_listed| !is_listed) {
            return Err(MissingEdge(self.edges[edge].map(|rank| self.order[rank])));
        }
        let Some(faces) = faces else { return Ok(()) };

        // A label is one more than the position of its face.
        let (mut labels, mut outer) = (vec![0; 2 * self.edges.len()], Vec::new());
        for (face, rings) in faces.iter().enumerate() {
            ensure(!rings.is_empty() && rings.iter().all(|ring| ring.len() > 1), WrongFace(face))?;
            for ring in rings {
                for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                    let dart = find([from, to]).filter(|&at| labels[at] == 0);
                    labels[dart.ok_or(WrongFace(face))?] = face + 1;
                }
            }
            outer.extend(find([rings[0][0], rings[0][1]]).map(|dart| self.edges[dart / 2][0]));
        }
        let edge = |at: usize| (self.edges[at], [labels[2 * at], labels[2 * at + 1]]);
        let parts = match Parts::of_labelled(&self.beside, self.edges.len(), edge, faces.len() + 1)
        {
            Err(WrongFace(label)) => return Err(WrongFace(label - 1)),
            parts => parts?,
        };
        let mut outer = outer.into_iter().enumerate();
        outer.try_for_each(|(face, rank)| ensure(!parts.lies_in(rank, face + 1), WrongFace(face)))
    }

    /// By vertex: the target and the position of each dart that leaves it, sorted.
    fn darts(&self) -> Groups<[u32; 2]> {
        let darts = self.edges.iter().zip(0u32..).flat_map(|(ranks, edge)| {
            let [left, right] = ranks.map(|rank| self.order[rank]);
            [(right, [left as u32, 2 * edge]), (left, [right as u32, 2 * edge + 1])]
        });
        let mut darts = Groups::new(self.order.len(), darts);
        (0..darts.len()).for_each(|vertex| darts.of_mut(vertex).sort_unstable());
        darts
    }
}
