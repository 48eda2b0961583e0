//! The plane map of a scene, and its geometry.

use alloc::vec::Vec;
use core::iter::once;

use geo_kernel::{ClosedPoint, Error, Filtered, Kernel};
use geo_map::{Dart, PlaneMap};
use geo_support::parallel;

use super::graph::{Anchor, Graph, StrandId, is_forward, reverse};
use super::link::Linked;
use super::node::{Budget, Contacts, Survey, Tree, is_hatched};
use super::scene::Parts;
use super::{Labels, SHARE, Scene};
use crate::Segments;
use crate::exact::{Corner, Node, Place};

/// The subdivision of the plane that a [`Scene`] induces.
///
/// It has the faces of an [`Arrangement`](crate::Arrangement), but an edge is a whole run of
/// segments, so it costs little where rings and paths are long and seldom meet. There is a vertex at
/// each point, at each end of a path and wherever edges meet. Other points of the input may be
/// vertices too. An edge may be a loop, and the numbers of vertices and darts have gaps.
#[derive(Clone, Debug)]
pub struct Network<'a, K: Kernel = Filtered> {
    pub(super) segments: &'a Segments<K>,
    pub(super) parts: &'a Parts,
    pub(super) junctions: Vec<Node>,
    pub(super) graph: Graph,
}

impl<'a, K: Kernel> Network<'a, K> {
    /// The network of a scene, in O((n + k) log n) time for n segments that pass k times through
    /// vertices. If n + k exceeds `limit`, it may give up with [`Error::TooLarge`].
    pub fn new(scene: &'a Scene<K>, limit: usize) -> Result<Self, Error> {
        let network = match Self::by_boxes(scene)? {
            Some(network) => network,
            None => Self::swept(scene, limit)?,
        };
        debug_assert!(network.graph.is_lawful());
        Ok(network)
    }

    /// Nodes and links under a linear budget. It is `None` where that does not suffice, as on long
    /// parallel diagonals or on many segments through one point.
    fn by_boxes(scene: &'a Scene<K>) -> Result<Option<Self>, Error> {
        let (chains, segments) = (&scene.chains, scene.chains.segments());
        if segments.is_empty() || is_hatched(chains) {
            return Ok(None);
        }
        let start = |segment| segments.start_node(segment as u32).nearest;
        let is_tip = |segment| segments.is_tip(segment as u32);
        let (tree, survey) = parallel::join(
            segments.len() > SHARE,
            || Tree::new(segments.len(), chains.ranges(), start, is_tip, |_| u8::MAX),
            || Survey::new(chains),
        );
        let budget = Budget::new(segments.len());
        match Contacts::find(chains, &survey, &tree, &budget) {
            Some(contacts) => Linked::new(scene, contacts).nest(&survey, &tree, &budget),
            None => Ok(None),
        }
    }

    /// How its vertices, edges and faces lie to the operands. It takes linear time, plus the time to
    /// sort the operands that cover each face.
    pub fn labels(&self) -> Result<Labels<'_>, Error> {
        Labels::new(&self.graph, self.parts)
    }

    /// The number of faces. Face 0 is unbounded.
    pub fn face_count(&self) -> usize {
        self.graph.face_count
    }

    /// The face on the left of a dart.
    pub fn face_of(&self, dart: Dart) -> usize {
        self.graph[dart].face as usize
    }

    /// The exact position of a vertex.
    pub fn point(&self, vertex: usize) -> ClosedPoint<K> {
        self.segments.points.closed(&self.junctions[vertex])
    }

    /// The exact points of a dart's edge: its origin, the input points on the way, and its target.
    pub fn points(&self, dart: Dart) -> impl Iterator<Item = ClosedPoint<K>> {
        let node = |corner: Corner| self.segments.resolve(corner.place, &self.junctions).0;
        let corners = once(self.departure(dart)).chain(self.bends(dart));
        let nodes = corners.chain(once(self.departure(reverse(dart)))).map(node);
        nodes.map(|node| self.segments.points.closed(&node))
    }

    /// The corner at a dart's origin.
    #[inline(always)]
    pub(super) fn departure(&self, dart: Dart) -> Corner {
        let forward = is_forward(dart);
        let segment = self.graph[StrandId::of(dart)].segments[usize::from(!forward)];
        Corner { place: Place::Junction(self.graph[dart].origin), segment, forward }
    }

    /// The corners between the ends of a dart, in its order.
    #[inline(always)]
    pub(super) fn bends(&self, dart: Dart) -> impl Iterator<Item = Corner> {
        let [first, last] = self.graph[StrandId::of(dart)].segments;
        (1..last - first + 1).map(move |step| match is_forward(dart) {
            true => Corner::at_start(self.segments, first + step),
            false => Corner::at_end(self.segments, last - step),
        })
    }
}

impl<K: Kernel> PlaneMap for Network<'_, K> {
    type Vertex = usize;
    type Dart = Dart;

    fn vertices(&self) -> impl Iterator<Item = usize> {
        (0..self.vertex_bound()).filter(|&vertex| self.graph.anchors[vertex] != Anchor::Merged)
    }

    fn darts(&self) -> impl Iterator<Item = Dart> {
        self.graph.edges().flat_map(|edge| [edge, reverse(edge)])
    }

    fn origin(&self, dart: Dart) -> usize {
        self.graph[dart].origin as usize
    }

    fn reverse(&self, dart: Dart) -> Dart {
        reverse(dart)
    }

    fn next(&self, dart: Dart) -> Dart {
        self.graph[dart].next
    }

    fn previous(&self, dart: Dart) -> Dart {
        self.graph[dart].previous
    }

    fn vertex_index(&self, vertex: usize) -> usize {
        vertex
    }

    fn vertex_bound(&self) -> usize {
        self.junctions.len()
    }

    fn dart_index(&self, dart: Dart) -> usize {
        dart.index()
    }

    fn dart_bound(&self) -> usize {
        self.graph.darts.len()
    }
}
