//! Rounding that keeps segments from crossing.
//!
//! Each round moves the vertices to the nearest allowed points and arranges the edges again, exactly.
//! A round that finds no new crossing is the last, and is itself the proof. If a few rounds do not
//! settle it, [snap rounding](snap) starts over from the input, and always ends.

mod precision;
mod snap;

use alloc::vec::Vec;

use geo_kernel::{Coordinates, Error, Kernel};
use geo_map::{Dart, PlaneMap};
pub use precision::Precision;
use precision::{Grid, Target};

use crate::{Arrangement, Cover, Options, Segments};

/// Rounding the ends, and each round after that, moves a point by at most √½ ulps. Five such moves
/// stay below the four ulps that are promised.
pub(crate) const ROUNDS: usize = 4;

type Test = fn(&Arrangement) -> bool;

/// Segments after rounding: an arrangement whose vertices all have the chosen [`Precision`].
///
/// - Each segment has become a path of edges, or has shrunk to a vertex. Edges meet only at their
///   ends.
/// - No point of a path is more than 4 ulps of the largest coordinate from its segment, or 1.5 steps
///   of a grid.
/// - Unless snap rounding is needed, ends that have the precision keep their values. Snap rounding
///   puts everything on the grid of those ulps.
///
/// Paths may merge, and an edge then has several [`covers`](Self::covers). Any payload, such as a
/// winding number or an origin, survives as a table by segment:
///
/// ```
/// use geo_sweep::PlaneMap;
/// use geo_sweep::{Precision, Rounding};
///
/// let segments = [[[0.0, 0.1], [5.0, 0.2]], [[4.9, -0.1], [2.1, 0.0]]];
/// let flow = [10, 3];
/// let rounding = Rounding::new(&segments, Precision::Grid(1.0))?;
/// let net_flows = rounding.arrangement().map().edges().map(|dart| {
///     let signed = |cover: geo_sweep::Cover| flow[cover.segment] * if cover.forward { 1 } else { -1 };
///     rounding.covers(dart).map(signed).sum::<i32>()
/// });
/// assert!(net_flows.eq([10, 7]));
/// # Ok::<(), geo_sweep::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Rounding {
    arrangement: Arrangement,
    /// For each segment of the arrangement, the input segment that it is a piece of.
    sources: Vec<u32>,
    /// How the ends were rounded, in this order.
    targets: [Target; 2],
}

/// Segments, each with the index of the input segment that it stands for and runs along with.
#[derive(Default)]
struct Pieces {
    points: Vec<[f64; 2]>,
    /// Positions in `points`.
    ends: Vec<[u32; 2]>,
    sources: Vec<u32>,
}

impl Pieces {
    /// No pieces yet, but the nearest doubles of the vertices of an arrangement.
    fn on_vertices<K: Kernel>(arrangement: &Arrangement<K>) -> Self {
        let points = arrangement.map().vertices().map(|vertex| arrangement.nearest_doubles(vertex));
        let room = || arrangement.map().edge_count();
        Self {
            points: points.collect(),
            ends: Vec::with_capacity(room()),
            sources: Vec::with_capacity(room()),
        }
    }

    fn push(&mut self, ends: [usize; 2], source: usize) {
        self.ends.push(ends.map(|end| end as u32));
        self.sources.push(source as u32);
    }

    fn moved(mut self, function: impl Fn(f64) -> f64) -> Self {
        self.points.as_flattened_mut().iter_mut().for_each(|value| *value = function(*value));
        self
    }

    #[inline]
    fn arranged(self) -> Result<Rounding, Error> {
        let Self { points, ends, sources } = self;
        let segments = Segments::between(&points, &ends)?;
        drop((points, ends));
        let arrangement = Arrangement::from_segments(segments, Options::default())?;
        Ok(Rounding { arrangement, sources, targets: [Target::Double; 2] })
    }
}

impl Rounding {
    /// Rounds segments, which may cross. For ends that are constructed, pass their nearest doubles;
    /// the bounds allow for that. A segment of zero length keeps its point as a vertex.
    ///
    /// It usually costs one or two arrangements. [`Error::Invalid`] tells that the precision cannot
    /// hold the coordinates.
    pub fn new<P: Coordinates>(segments: &[[P; 2]], precision: Precision) -> Result<Self, Error> {
        Self::unless(segments, precision, |_| false)
    }

    /// As [`new`](Self::new), but it may stop a round early at an arrangement that `is_enough`. The
    /// vertices of that have yet to be rounded.
    pub(crate) fn unless<P: Coordinates>(
        segments: &[[P; 2]],
        precision: Precision,
        is_enough: Test,
    ) -> Result<Self, Error> {
        Error::check_size(segments.len(), <Segments>::MAX_LEN)?;
        let count = segments.len() as u32;
        let input = || Pieces {
            points: segments.as_flattened().iter().map(P::coordinates).collect(),
            ends: (0..count).map(|segment| [2 * segment, 2 * segment + 1]).collect(),
            sources: (0..count).collect(),
        };
        Self::of_pieces(&input, precision, is_enough)
    }

    /// `input` is called again if snap rounding has to start over.
    #[inline]
    fn of_pieces(
        input: &dyn Fn() -> Pieces,
        precision: Precision,
        is_enough: Test,
    ) -> Result<Self, Error> {
        let pieces = input();
        let is_finite = |end: u32| pieces.points[end as usize].iter().all(|at| at.is_finite());
        if let Some(index) =
            pieces.ends.iter().position(|ends| !ends.iter().copied().all(is_finite))
        {
            return Err(Error::NotFinite { index });
        }
        let largest =
            pieces.points.as_flattened().iter().fold(0.0, |most: f64, at| most.max(at.abs()));
        let target = Target::new(precision, largest)?;
        // On a grid every vertex moves anyway, and snapping moves edges least.
        if !matches!(target, Target::Grid(_))
            && let Some(rounding) = settle(pieces, target, is_enough)?
        {
            return Ok(Self { targets: [target; 2], ..rounding });
        }
        let grid = target.grid(largest);
        let snapped = snap_to(input().moved(|value| target.round(value)), grid)?;
        // Multiples of a step such as 0.1 are rounded in turn, which could bring edges to cross.
        let rounding = settle(snapped, Target::Grid(grid), |_| false)?
            .ok_or(Error::Invalid("the grid is too fine for doubles at these coordinates"))?;
        Ok(Self { targets: [target, Target::Grid(grid)], ..rounding })
    }

    /// The result. Its own segments are pieces of the paths; see [`source`](Self::source).
    pub fn arrangement(&self) -> &Arrangement {
        &self.arrangement
    }

    /// The input segment whose path holds a segment of the arrangement. They run the same way.
    #[inline]
    pub fn source(&self, piece: usize) -> usize {
        self.sources[piece] as usize
    }

    /// The input segments whose paths run along a dart's edge, once for each time that they do.
    pub fn covers(&self, dart: Dart) -> impl Iterator<Item = Cover> {
        let covers = self.arrangement.covers(dart);
        covers.map(|cover| Cover { segment: self.source(cover.segment), ..cover })
    }

    /// The vertex that an end of an input segment went to, in O(log n) time. For other points there
    /// may be none.
    pub fn vertex_of(&self, end: &impl Coordinates) -> Option<usize> {
        let [first, second] = self.targets;
        let rounded = end.coordinates().map(|value| second.round(first.round(value)));
        let nodes = &self.arrangement.nodes;
        let vertex = nodes.partition_point(|node| node.nearest < rounded);
        nodes.get(vertex).filter(|node| node.nearest == rounded).map(|_| vertex)
    }

    /// The number of vertices that are not known to have the precision.
    #[inline]
    fn unsettled(&self, target: Target) -> usize {
        let allowed = |at: [f64; 2]| at.map(|value| target.round(value)) == at;
        let nodes = self.arrangement.nodes.iter();
        nodes.filter(|node| !(node.is_doubles() && allowed(node.nearest))).count()
    }

    /// A piece for each cover of each edge, between nearest doubles; and the segments of zero length.
    #[inline]
    fn into_pieces(self) -> Pieces {
        let arrangement = &self.arrangement;
        let mut pieces = Pieces::on_vertices(arrangement);
        for dart in arrangement.map().edges() {
            let [left, right] = arrangement.map().ends(dart);
            for Cover { segment, forward } in self.covers(dart) {
                pieces.push(if forward { [left, right] } else { [right, left] }, segment);
            }
        }
        for piece in 0..self.sources.len() {
            let ends = arrangement.vertices_of(piece);
            if ends[0] == ends[1] {
                pieces.push(ends, self.source(piece));
            }
        }
        pieces
    }
}

/// Rounds and arranges until nothing crosses, or gives up when the rounds stop making headway.
#[inline]
fn settle(mut pieces: Pieces, target: Target, is_enough: Test) -> Result<Option<Rounding>, Error> {
    let mut before = usize::MAX;
    for round in 0..=ROUNDS {
        let rounding = pieces.moved(|value| target.round(value)).arranged()?;
        match rounding.unsettled(target) {
            0 => return Ok(Some(rounding)),
            count if round == ROUNDS || count / 2 > before => break,
            _ if is_enough(&rounding.arrangement) => return Ok(Some(rounding)),
            count => before = count,
        }
        pieces = rounding.into_pieces();
    }
    Ok(None)
}

/// Pieces between points of the grid that, in units of its step, meet only at their ends.
#[inline]
fn snap_to(pieces: Pieces, grid: Grid) -> Result<Pieces, Error> {
    let noded = pieces.moved(|value| grid.index(value)).arranged()?;
    // A path may pass through the centre of a pixel that its segment missed.
    let snapped = snap::snap(&noded)?.arranged()?;
    Ok(snapped.into_pieces().moved(|index| grid.value(index)))
}

impl<K: Kernel> Arrangement<K> {
    /// Rounds the edges. The [`covers`](Rounding::covers) of the result name edges of this
    /// arrangement, directed from left to right; its isolated vertices are kept.
    pub fn rounded(&self, precision: Precision) -> Result<Rounding, Error> {
        let map = self.map();
        let input = || {
            let isolated = map.vertices().filter(|&vertex| map.leaving(vertex).is_none());
            let ends = map.edges().map(|dart| map.ends(dart)).chain(isolated.map(|at| [at; 2]));
            let mut pieces = Pieces::on_vertices(self);
            ends.enumerate().for_each(|(source, ends)| pieces.push(ends, source));
            pieces
        };
        Rounding::of_pieces(&input, precision, |_| false)
    }
}
