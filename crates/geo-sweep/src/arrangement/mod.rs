mod polygons;
mod slabs;

use alloc::vec::Vec;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel, Orientation, Point, ToPoint};
use geo_map::{Dart, PlaneMap, Subdivision};
use geo_support::parallel;

use self::slabs::{CloseCall, Slab};
use crate::exact::Node;
use crate::sweep::{Covers, First};
use crate::{NONE, Options, Segments};

/// The subdivision of the plane that segments induce.
///
/// It has a vertex at each end and each crossing, once, and the vertices are in lexicographic order.
/// Segments that overlap share their edges; one of zero length gives only a vertex. The numbering
/// of the [`map`](Self::map) follows from the geometry alone, whatever the algorithm and the order
/// of the input. Its size is linear in the segments and the vertices.
///
/// ```
/// use geo_sweep::PlaneMap;
///
/// let bow = [[[0, 0], [3, 1]], [[3, 1], [1, 1]], [[1, 1], [1, -1]]];
/// let arrangement = geo_sweep::arrange(&bow)?;
/// assert_eq!(arrangement.nearest_doubles(2), [1.0, 1.0 / 3.0]);
///
/// let map = arrangement.map();
/// let triangle = map.cycle(map.outer_boundary(1).unwrap());
/// assert!(triangle.map(|dart| arrangement.first_cover(dart).segment).eq([0, 1, 2]));
/// # Ok::<(), geo_sweep::Error>(())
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
    /// The edges whose lists are too long to search, in order.
    firsts: Vec<First>,
    close_calls: Vec<CloseCall>,
    /// The vertices at the start and the end of each segment.
    ends: Vec<[u32; 2]>,
}

/// A segment that an edge lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cover {
    /// The index of the segment.
    pub segment: usize,
    /// Whether it runs the same way as the dart in question.
    pub forward: bool,
}

impl Cover {
    /// From twice the index of a segment, plus one if it runs against the first dart of the edge.
    #[inline]
    fn along(dart: Dart, directed: u32) -> Self {
        Self { segment: directed as usize / 2, forward: directed as usize % 2 == dart.index() % 2 }
    }
}

impl<K: Kernel> Arrangement<K> {
    /// The arrangement of these segments. It takes O((n + v) log n) time for n segments and v
    /// vertices, however many segments pass through each.
    ///
    /// With the `rayon` feature, threads sweep a slab each. The result is the same.
    pub fn new<P: ToPoint<K>>(segments: &[[P; 2]]) -> Result<Self, Error> {
        Self::from_segments(Segments::new(segments)?, Options::default())
    }

    /// The same arrangement, by the given algorithm or under a limit on its vertices.
    pub fn from_segments(
        segments: Segments<K>,
        options: impl Into<Options>,
    ) -> Result<Self, Error> {
        let Options { algorithm, limit } = options.into();
        let limit = limit.min(Subdivision::MAX_SIZE / 4);
        let (sorted, crossings) = algorithm.crossings(&segments, limit)?;
        let (map, slab, ends) = slabs::sweep(sorted, crossings, limit, segments.len())?;
        let Slab { nodes, close_calls, lists, covers, .. } = slab;
        let firsts = covers.firsts(&lists, &|edge| map.origin(map.edge(edge)) as u32 + 1);
        Ok(Self { segments, nodes, map, covers, lists, firsts, close_calls, ends })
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

    /// The nearest doubles of a vertex. Edges between these may cross, unless it
    /// [`rounds_cleanly`](Self::rounds_cleanly).
    #[inline]
    pub fn nearest_doubles(&self, vertex: usize) -> [f64; 2] {
        self.nodes[vertex].nearest.map(|value| value + 0.0)
    }

    /// Whether the [nearest doubles](Self::nearest_doubles) are sure to draw the same map, in linear time.
    ///
    /// They do if the sweep would see the same: the vertices in their order, and each between the same
    /// two edges. If not, use [`rounded`](Self::rounded).
    pub fn rounds_cleanly(&self) -> bool {
        let point = |vertex: usize| Point::new(self.nodes[vertex].nearest);
        let side = |[from, to]: [usize; 2], vertex: usize| {
            Some(Filtered::orientation(&point(from)?, &point(to)?, &point(vertex)?))
        };
        let keeps_place = |&CloseCall { vertex, beside: [below, above] }: &CloseCall| {
            let is_on = |edge: u32, expected| {
                let ends = || self.map.ends(self.map.edge(edge as usize));
                edge == NONE || side(ends(), vertex as usize) == Some(expected)
            };
            is_on(below, Orientation::CounterClockwise) && is_on(above, Orientation::Clockwise)
        };
        let keeps_order = |vertex: usize| {
            point(vertex).is_some()
                && (vertex == 0 || self.nodes[vertex - 1].nearest < self.nodes[vertex].nearest)
        };
        parallel::all(0..self.nodes.len(), keeps_order) && self.close_calls.iter().all(keeps_place)
    }

    /// The vertices at the start and the end of a segment.
    #[inline]
    pub fn vertices_of(&self, segment: usize) -> [usize; 2] {
        self.ends[segment].map(|vertex| vertex as usize)
    }

    /// The segments that cover a dart's edge, in no set order. There is at least one.
    #[inline]
    pub fn covers(&self, dart: Dart) -> impl Iterator<Item = Cover> {
        let (edge, backward) = (dart.index() / 2, dart.index() % 2);
        let list = self.lists[edge];
        let left = if backward == 1 { self.map.target(dart) } else { self.map.origin(dart) };
        let reaching = self.covers.reaching(list, left as u32 + 1);
        reaching.map(move |directed| Cover::along(dart, directed))
    }

    /// The one of the [`covers`](Self::covers) with the least index, in O(log n) time however many
    /// they are.
    #[inline]
    pub fn first_cover(&self, dart: Dart) -> Cover {
        match self.firsts.binary_search_by_key(&(dart.index() / 2), |first| first.edge as usize) {
            Ok(at) => Cover::along(dart, self.firsts[at].directed),
            Err(_) => self.covers(dart).min().expect("an edge ends where its last segment does"),
        }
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
