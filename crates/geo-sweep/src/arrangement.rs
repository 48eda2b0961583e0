use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel};
use geo_map::{Dart, PlaneMap, Subdivision, SubdivisionBuilder};

use crate::exact::Node;
use crate::sweep::{Covers, Sweep};
use crate::{Options, Segments};

/// The subdivision of the plane that segments induce.
///
/// It has a vertex at each end and each crossing, once, and the vertices are in lexicographic order.
/// Segments that overlap share their edges; one of zero length gives only a vertex. The numbering
/// of the [`map`](Self::map) follows from the geometry alone, whatever the algorithm and the order
/// of the input. Its size is linear in the segments and the vertices.
///
/// ```
/// use geo_map::PlaneMap;
///
/// let bow = [[[0, 0], [3, 1]], [[3, 1], [1, 1]], [[1, 1], [1, -1]]];
/// let arrangement = geo_sweep::arrange(&bow)?;
/// assert_eq!(arrangement.nearest(2), [1.0, 1.0 / 3.0]);
///
/// let map = arrangement.map();
/// let triangle = map.cycle(map.outer_boundary(1).unwrap());
/// assert!(triangle.map(|dart| arrangement.first_cover(dart).segment).eq([0, 1, 2]));
/// # Ok::<(), geo_kernel::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Arrangement<K: Kernel = Filtered> {
    segments: Segments<K>,
    pub(crate) nodes: Vec<Node>,
    map: Subdivision,
    /// Its ranks are vertices.
    covers: Covers,
    /// The list of covers of each edge.
    lists: Vec<u32>,
}

/// A segment that an edge lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cover {
    /// The index of the segment.
    pub segment: usize,
    /// Whether it runs the same way as the dart in question.
    pub forward: bool,
}

impl<K: Kernel> Arrangement<K> {
    /// The arrangement of these segments. By default it takes O((n + v) log n) time for n segments
    /// and v vertices, however many segments pass through each. The limit counts vertices.
    pub fn new(segments: Segments<K>, options: impl Into<Options>) -> Result<Self, Error> {
        let Options { algorithm, limit } = options.into();
        let limit = limit.min(Subdivision::MAX_SIZE / 4);
        let (sorted, crossings) = algorithm.crossings(&segments, limit)?;
        let (ends, spans) = (sorted.ends.len(), sorted.spans.len());
        let mut sweep = Sweep::new(&sorted, crossings);
        let mut builder = SubdivisionBuilder::with_capacity(ends, spans);
        let (mut nodes, mut lists) = (Vec::with_capacity(ends), Vec::with_capacity(spans));
        let mut vertex_of_end = Vec::with_capacity(ends);
        while sweep.advance()? {
            let event = &sweep.event;
            if event.is_end {
                vertex_of_end.push(nodes.len() as u32);
            }
            nodes.push(event.node);
            Error::check_size(nodes.len(), limit)?;
            event.starting_covers.iter().for_each(|&list| lists.push(list));
            Error::check_size(lists.len(), Subdivision::MAX_SIZE)?;
            builder.add_vertex(event.below, &event.ending, event.starting_covers.len() as u32);
        }
        let mut covers = sweep.covers;
        covers.rerank(&vertex_of_end);
        Ok(Self { map: builder.finish()?, segments, nodes, covers, lists })
    }

    /// The segments that it was made from.
    pub fn segments(&self) -> &Segments<K> {
        &self.segments
    }

    /// Its vertices, edges and faces.
    pub fn map(&self) -> &Subdivision {
        &self.map
    }

    /// The exact position of a vertex.
    pub fn point(&self, vertex: usize) -> ClosedPoint<K> {
        self.segments.points.closed(&self.nodes[vertex])
    }

    /// The nearest doubles of a vertex. Edges between these may cross.
    #[inline]
    pub fn nearest(&self, vertex: usize) -> [f64; 2] {
        self.nodes[vertex].nearest.map(|value| value + 0.0)
    }

    /// The segments that cover a dart's edge, in no set order. There is at least one.
    #[inline]
    pub fn covers(&self, dart: Dart) -> impl Iterator<Item = Cover> {
        let (edge, backward) = (dart.index() / 2, dart.index() % 2);
        let list = self.lists[edge];
        let left = if backward == 1 { self.map.target(dart) } else { self.map.origin(dart) };
        self.covers.reaching(list, left as u32 + 1).map(move |directed| Cover {
            segment: directed as usize / 2,
            forward: directed as usize % 2 == backward,
        })
    }

    /// The one of the [`covers`](Self::covers) with the least index.
    #[inline]
    pub fn first_cover(&self, dart: Dart) -> Cover {
        self.covers(dart).min().expect("an edge ends where its last segment does")
    }

    /// Exact segments between vertices, as input to another arrangement.
    ///
    /// Each piece is given by its first and last dart, which must run the same way along one line.
    pub fn cut(&self, pieces: impl IntoIterator<Item = [Dart; 2]>) -> Result<Segments<K>, Error> {
        let pieces = pieces.into_iter().map(|[first, last]| {
            let Cover { segment, forward } = self.first_cover(first);
            ([self.map.origin(first), self.map.target(last)], segment, forward)
        });
        self.segments.cut(&self.nodes, pieces)
    }
}
